"""Minimal sets of requirements that no drive can meet together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.explain.existence import Relaxations, without_idle_sizing
from selector.explain.funnel import rules_in_turn
from selector.explain.narrowing import SPEED, is_quick
from selector.rules.working import Working
from selector.search import vector
from selector.search.ranking import pair_codes

_MOST_CONFLICTS = 4


@dataclass(frozen=True)
class Requirement:
    """A rule, and what it asks in the task's own figures."""

    rule: str
    text: str


@dataclass(frozen=True)
class Survivors:
    """The pairs that meet all of a conflict but its last requirement, and their motors' ranges."""

    pairs: int
    motor_power_kW: tuple[float, float]
    motor_speed_rpm: tuple[float, float]


@dataclass(frozen=True)
class Conflict:
    """No drive meets all these requirements, and some drive meets all but any one of them.

    Only the speed may stand here without need, where the catalogs are too large to tell.
    """

    requirements: tuple[Requirement, ...]
    survivors: Survivors | None

    @property
    def rules(self) -> tuple[str, ...]:
        return tuple(requirement.rule for requirement in self.requirements)


@dataclass(frozen=True)
class Diagnosis:
    """`workable` is a set of rules that can be met, to which no other rule can be added.

    It is empty where the speed is out of reach.
    """

    conflicts: tuple[Conflict, ...]
    workable: tuple[str, ...]


def diagnose(space: DesignSpace, relaxations: Relaxations) -> Diagnosis:
    """Take the rules in turn; each that cannot join those before it ends one conflict."""
    can_meet = relaxations.can_meet

    def could_meet(*rules: str) -> bool:
        # With any speed allowed, there may be too many candidates to try.
        is_free = SPEED in workable and SPEED not in rules
        return can_meet(*rules, if_slow=True if is_free else None)

    workable: list[str] = []
    conflicts: list[Conflict] = []
    for rule in rules_in_turn(space):
        if can_meet(*workable, rule):
            workable.append(rule)
        elif len(conflicts) < _MOST_CONFLICTS:
            members = minimal(_culprits(workable, rule, can_meet), could_meet)
            asked = tuple(requirement(space, member) for member in members)
            conflicts.append(Conflict(asked, _survivors(space, members[:-1])))
            # Without the speed, every pair would have to be tried against every later rule.
            if is_out_of_reach(members) and not is_one_pair(space):
                workable.clear()
                break
    conflicts.sort(key=lambda conflict: len(conflict.requirements))
    return Diagnosis(tuple(conflicts), tuple(workable))


def is_out_of_reach(rules: Sequence[str]) -> bool:
    """Whether a conflict is of the speed alone, or only motors for another supply could give it."""
    return SPEED in rules and set(rules) <= {SPEED, "motor.frequency"}


def _culprits(workable: Sequence[str], rule: str, can_meet: Callable[..., bool]) -> list[str]:
    """The earliest rules that stand against this one.

    Each is found by adding rules until nothing is left, since to find a drive is quick and to
    prove that there is none is slow.
    """
    kept, end = [rule], len(workable)
    while end > 0:
        end = next((k for k in range(1, end) if not can_meet(*workable[:k], *kept)), end) - 1
        kept.insert(0, workable[end])
    return kept


def minimal(rules: Sequence[str], can_meet: Callable[..., bool]) -> list[str]:
    """Drop rules, the last first, as long as what is left still cannot be met."""
    kept, before = list(rules), None
    # Dropping a rule can shrink a flywheel and so fail another: repeat until nothing changes.
    while kept != before:
        before = kept
        for rule in reversed(before):
            if not can_meet(*(rest := [other for other in kept if other != rule])):
                kept = rest
    return kept


def is_one_pair(space: DesignSpace) -> bool:
    sizes = (len(m.domains.get(slot, [0])) for m in space.models for slot in ("motor", "reducer"))
    return all(size == 1 for size in sizes)


def requirement(space: DesignSpace, rule: str) -> Requirement:
    model = next(m for m in space.models if any(bound.id == rule for bound in m.rules))
    settled = {slot: rows for slot, rows in model.domains.items() if len(rows) == 1}
    definition = space.book.rules[rule]
    text = Working(model.frame(settled), 0).fill(definition.asks, model.binder)
    is_whole = text and "?" not in text  # a figure may differ from part to part
    return Requirement(rule, text if is_whole else definition.title)


def _survivors(space: DesignSpace, rules: Sequence[str]) -> Survivors | None:
    if SPEED not in rules or len(space.models[0].domains["motor"]) == 1:
        return None
    if not all(map(is_quick, space.models)):
        return None  # with belts and chains nearly every pair reaches the speed
    codes = [
        np.unique(pair_codes(model, block.cores.where(block.counts > 0)))
        for model in space.only(rules).models
        for block in vector.blocks(without_idle_sizing(model))
    ]
    pairs = np.unique(np.concatenate(codes))
    motors = space.tables["motor"].parts.take(np.unique(pairs % len(space.tables["motor"])))
    power, speed = (motors.columns[name] for name in ("power", "rated_speed"))
    if np.isnan(power).any() or np.isnan(speed).any():
        return None
    return Survivors(len(pairs), *((float(c.min()), float(c.max())) for c in (power, speed)))
