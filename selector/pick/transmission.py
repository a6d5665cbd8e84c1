"""What picking a belt drive and a chain drive share: two wheels, and the size for them."""

from dataclasses import replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from selector.catalog.fields import FIELDS
from selector.catalog.parts import Parts
from selector.drivetrain.slots import SLOTS
from selector.drivetrain.standard_sizes import fields_of
from selector.pick.picked_parts import PickResult
from selector.pick.picking import pick_among
from selector.pick.procedure import Column, Procedure, Request, narrowed
from selector.rules.binding import Binder
from selector.rules.rulebook import shipped_rulebook
from selector.rules.terms import Frame, Rows
from selector.rules.working import Working
from selector.search.sizing import best_sizes, made_for
from selector.task import values as v
from selector.task.layout import check_centres
from selector.task.loads import Load
from selector.task.sections import Character


class TransmissionDuty(Request):
    power: v.Power
    input_speed: v.Speed
    output_speed: v.Speed
    character: Character
    hours_per_day: Annotated[float, v.Measure(most=24)]
    speed_tolerance: v.Fraction = Load().speed_tolerance
    driving_shaft: v.Length | None = None
    driven_shaft: v.Length | None = None
    centre: v.Length | None = None
    min_centre: v.Length | None = None
    max_centre: v.Length | None = None
    max_diameter: v.Length | None = None

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        check_centres(self)
        return self

    def facts(self, part: str) -> dict[str, Any]:
        """The duty as that of a drive with no reducer."""
        room = ("centre", "min_centre", "max_centre", "max_diameter")
        return {
            **{f"layout.{part}_{key}": getattr(self, key) for key in room},
            "duty.character": self.character,
            "duty.hours_per_day": self.hours_per_day,
            "motor.rated_speed": self.input_speed,
            "motor.shaft": self.driving_shaft,
            "n_wanted": self.output_speed,
            "load.speed_tolerance": self.speed_tolerance,
            "load.shaft_diameter": self.driven_shaft,
        }


class _Procedure(Procedure):
    """Each row holds a pair of wheels and a size, so it answers to the names of both slots."""

    def binder(self, parts: Parts) -> Binder:
        binder = super().binder(parts)
        own = binder.names.columns[self.kind]
        columns = {name: own for name, slot in SLOTS.items() if self.kind in (name, slot.part_of)}
        units = {**binder.names.units, **{f"motor.{n}": f.unit for n, f in FIELDS["motor"].items()}}
        return Binder(binder.book, replace(binder.names, columns=columns, units=units))


def procedure_of(
    kind: Literal["belt", "chain"], facts: dict[str, Any], rating: str, **restated: str
) -> Procedure:
    """Its columns are the figures that the part has in a drive."""
    totals = {"shaft_load_kN": f"F_{kind}", "output_rpm": "n_load", "mass_kg": f"m_{kind}"}
    figures = {**SLOTS[kind].figures, **totals}
    shown = {"centre_mm": "Centres", "output_rpm": "rpm", "mass_kg": "kg"}
    columns = tuple(Column(key, name, shown.get(key, "")) for key, name in figures.items())
    book = narrowed(shipped_rulebook(), ("drive.speed", f"{kind}."), **restated)
    del book.advice[f"{kind}.motor_pull"]  # no motor is known

    def order_line(parts: Parts, row: int) -> str:
        binder = procedure.binder(parts.take([row]))
        frame = Frame(binder.names.tables, {kind: np.arange(1)})
        return Working(frame, 0).fill(SLOTS[kind].order_line, binder)

    procedure = _Procedure(kind, book, facts, (f"m_{kind}",), rating, columns, order_line)
    return procedure


def side_by_side(
    pairs: Parts, pair: Rows, sizes: Parts, size: Rows, ids: str, catalog: str
) -> Parts:
    """Pair `pair[k]` with size `size[k]`. `ids` makes a row's id from {pair} and {size}."""
    pairs, sizes = pairs.take(pair), sizes.take(size)
    named = [ids.format(pair=a, size=b) for a, b in zip(pairs.ids, sizes.ids, strict=True)]
    own = {"id": np.array(named, object), "catalog": np.full(len(pair), catalog, object)}
    fields = {**pairs.fields, **sizes.fields, **fields_of(catalog=None, made_for="")}
    columns = {**pairs.columns, **sizes.columns, **own, "made_for": pair}
    return Parts(fields, columns, sizes.estimated)


def pick_transmission(procedure: Procedure, parts: Parts, top: int, strict: bool) -> PickResult:
    """A pair of wheels counts once, with the size that a whole drive would get."""
    binder, kind, pairs = procedure.binder(parts), procedure.kind, parts.columns["made_for"]
    rules = filter(None, map(binder.rule, binder.book.rules.values()))
    grid = Frame(binder.names.tables, {kind: made_for(pairs, np.unique(pairs))})
    tests = (test for rule in rules for test in rule.tests)
    best = best_sizes(grid, kind, tests, binder.term(f"mass.{kind}"))
    return pick_among(procedure, parts.take(best), top, strict)
