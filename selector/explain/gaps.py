"""Why no coupling, brake or other part suits a motor and reducer, and which sizes come nearest."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from selector.drivetrain.model import Model
from selector.drivetrain.slots import SLOTS
from selector.explain.conflicts import Requirement, minimal
from selector.explain.misses import misses, nearest_offered, offers_sizes
from selector.figures import finite
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame
from selector.rules.working import Working

_NEAREST = 2


@dataclass(frozen=True)
class Shortfall:
    """What a test needs and what a size offers: its limit, or its nearest bore."""

    rule: str
    needed: float | None
    offered: float | None
    unit: str


@dataclass(frozen=True)
class NearSize:
    id: str
    shortfalls: tuple[Shortfall, ...]


@dataclass(frozen=True)
class Gap:
    """No size meets these requirements together. The two figures are set where they matter."""

    slot: str
    requirements: tuple[Requirement, ...]
    bores_mm: tuple[float, ...]
    torque_Nm: float | None
    nearest: tuple[NearSize, ...]


def find_gap(model: Model, core: Frame, slot: str, tests: Sequence[BoundTest]) -> Gap | None:
    parts, table = model.domains[slot], model.tables[slot]
    if mate := SLOTS[slot].made_for:
        parts = parts[table.parts.columns["made_for"][parts] == core.index[mate][0]]
    others = Frame(core.tables, {name: rows for name, rows in core.index.items() if name != slot})
    sizes = others.join(np.zeros(len(parts), np.intp), slot, table, parts)
    missed = misses(sizes, tests, model.strict)
    if not missed.all():
        return None
    own = {r.id: mine for r in model.rules if (mine := [t for t in r.tests if t in tests])}

    def can_meet(*rules: str) -> bool:
        return bool(model.admitted(sizes, (test for rule in rules for test in own[rule])).any())

    rules = minimal(list(own), can_meet)
    working = Working(core, 0)
    asks = {rule: model.binder.book.rules[rule] for rule in rules}

    def needs(kind: str) -> list[float]:
        sides = (
            (test.sides[0] for test in own[f"{slot}.{kind}"]) if f"{slot}.{kind}" in rules else ()
        )
        values = (working.value(side) for side in sides if slot not in side.scope)
        return [value for value in values if isinstance(value, float) and finite(value)]

    nearest = np.lexsort((table.parts.id_order[parts], missed))[:_NEAREST]
    return Gap(
        slot,
        tuple(
            Requirement(r, working.fill(d.asks, model.binder) or d.title) for r, d in asks.items()
        ),
        tuple(dict.fromkeys(needs("bore"))),
        max(needs("torque"), default=None),
        tuple(_near_size(model, sizes.take([row]), slot, own) for row in nearest),
    )


def _near_size(model: Model, size: Frame, slot: str, own: dict[str, list[BoundTest]]) -> NearSize:
    shortfalls = (
        _shortfall(rule, test, size, slot)
        for rule, tests in own.items()
        for test in tests
        if not model.admitted(size, [test])[0]
    )
    name = model.tables[slot].parts.ids[size.index[slot][0]]
    return NearSize(name, tuple(dict.fromkeys(shortfalls)))


def _shortfall(rule: str, test: BoundTest, size: Frame, slot: str) -> Shortfall:
    if test.form == "demand":
        needed, offered = (size.column(side)[0] for side in test.sides)
        if slot not in test.sides[1].scope:  # such as a stopping time, which the task limits
            needed, offered = offered, needed
    elif offers_sizes(test, size):
        needed = size.column(test.sides[0])[0]
        offered = nearest_offered(needed, size.value(test.sides[1]))[0]
    else:
        needed = offered = None
    return Shortfall(rule, finite(needed), finite(offered), test.unit)
