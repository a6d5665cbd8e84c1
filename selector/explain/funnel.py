"""How many candidates each rule removes, when the rules are applied one after another."""

from collections.abc import Callable
from dataclasses import dataclass
from math import prod

from selector.drivetrain.design_space import DesignSpace
from selector.search.solvers import search

SPEED = "drive.speed"


@dataclass(frozen=True)
class Stage:
    """`removed` and `left` count whole drives; `pairs` counts the motor and reducer pairs left."""

    rule: str
    removed: int
    left: int
    pairs: int


def rules_in_turn(space: DesignSpace) -> list[str]:
    """The rulebook's order, but with the speed first and then the rules that size a flywheel.

    The wheel is then settled before any other rule reads it, so no later rule adds a candidate.
    """
    rules, is_cyclic = space.rules, space.models[0].is_cyclic
    sizing = {name for name in rules if is_cyclic and rules[name].definition.sizes_flywheel}
    return sorted(rules, key=lambda name: (name != SPEED, name not in sizing))


def funnel(space: DesignSpace, tick: Callable[[], None]) -> tuple[Stage, ...]:
    """It ends where nothing is left."""
    left = sum(prod(len(m.domains[s]) for s in (*m.core, *m.leaves)) for m in space.models)
    stages, order = [], rules_in_turn(space)
    for count, rule in enumerate(order, 1):
        tally = search(space.only(order[:count]), progress=lambda _: tick())
        stages.append(Stage(rule, left - tally.drives, tally.drives, tally.pairs))
        if not (left := tally.drives):
            break
    return tuple(stages)
