"""The work on one row of a plant. What goes in and comes out is plain data, so any worker can."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from selector.batch.inputs import Common
from selector.batch.rows import BatchRow, row_of
from selector.batch.sheet import Job
from selector.drivetrain.design_space import DesignSpace
from selector.errors import InputError
from selector.present.summary import OrderLine, order_lines
from selector.result.drive import Drive
from selector.result.solution import Result, rank_keys, ranked
from selector.search.motion_memory import remembering
from selector.standardise.offers import Offer, best_offers, offer_of
from selector.standardise.variants import Variant

FIGURE_OF = {"mass": "mass_kg", "cost": "cost"}
_ROUNDING = 2e-6


@dataclass(frozen=True)
class Prospects:
    """A machine's drive when it is chosen alone, and its best on every variant.

    `simulated` has what simulations have settled so far, for each layout of a cyclic task.
    """

    alone: BatchRow
    variant: Variant
    offers: Mapping[Variant, Offer]
    simulated: tuple[Mapping[Any, Any], ...]

    @property
    def total(self) -> float:
        return self.offers[self.variant].total


@dataclass(frozen=True)
class Machine:
    """A row of the plant: its `drive` as standardised, and as it would be chosen `alone`.

    `variant` counts from 1, and is None for a row with no drive. `motor_use` is the share of
    the motor's rating that the machine needs, and `is_oversized` says that this is too little.
    """

    drive: BatchRow
    alone: BatchRow
    variant: int | None = None
    order_lines: tuple[OrderLine, ...] = ()
    motor_use: float | None = None
    is_oversized: bool = False

    @property
    def name(self) -> str:
        return self.drive.name or f"row {self.drive.row}"

    def extra(self, column: str) -> float | None:
        """By what share a figure, such as "mass_kg", exceeds that of the drive chosen alone."""
        now, before = self.drive.best.get(column), self.alone.best.get(column)
        return round(now / before - 1, 6) if now is not None and before else None

    def to_dict(self) -> dict[str, Any]:
        """One flat record: how it compares with the drive chosen alone, then a batch's columns."""
        cells = self.drive.to_dict()
        del cells["feasible"]
        leading = {name: cells.pop(name) for name in ("row", "name", "status")}
        leading |= {"variant": self.variant} | {s: cells.pop(s) for s in ("motor", "reducer")}
        leading |= {
            "extra_mass": self.extra("mass_kg"),
            "extra_cost": self.extra("cost"),
            "extra_power": self.extra("motor_power_kW"),
            "motor_use": self.motor_use,
        }
        compared = ("motor", "reducer", "mass_kg", "cost", "service_factor")
        leading |= {f"{name}_alone": self.alone.best.get(name) for name in compared}
        return leading | {f"input {h}" if h in leading else h: cell for h, cell in cells.items()}


@remembering()
def prospects_of(common: Common, measure: str, job: Job) -> Prospects | BatchRow:
    space = common.space(job)
    if space.task.sections.engine:
        raise space.task.error("only drives with an electric motor can be standardised", "engine")
    keys = rank_keys(space, common.rank)
    result = ranked(space, keys if keys[0] == measure else (measure,), 1)
    alone = row_of(job, space, result)
    if result.best is None:
        return alone
    if keys[0] != measure:
        note = f"Rows that rank by {keys[0]} are ranked by {measure} here, like the whole plant."
        alone = replace(alone, notes=(*alone.notes, note))
    if (total := alone.best[FIGURE_OF[measure]]) is None:
        raise InputError(f"the {measure} of its best drive is not known, so it cannot be summed")
    variant, offer = offer_of(space, result.best, total)
    offers = best_offers(space, measure, result.best.unknown)
    return Prospects(alone, variant, offers | {variant: offer}, _simulated(space))


@remembering()
def machine_of(
    common: Common, measure: str, picks: Mapping[int, tuple[Prospects, Variant]], job: Job
) -> Machine | Prospects:
    """The solver itself spells out the drive on the variant picked, and simulates a cyclic one.

    Where that takes a larger flywheel or rejects the drive, this gives the offers of its motor
    and reducer as they then stand.
    """
    (known, variant), space = picks[job.row], common.space(job)
    for model, settled in zip(space.models, known.simulated, strict=True):
        model.simulated.update(settled)
    offer, unknown = known.offers[variant], known.alone.best["unknown"].split()
    result = ranked(offer.only(space), (measure,), 1)
    if (drive := result.best) and set(drive.unknown) <= set(unknown):
        found, real = offer_of(space, drive, getattr(drive, FIGURE_OF[measure]))
        if found == variant and math.isclose(real.total, offer.total, abs_tol=_ROUNDING):
            return _machine(job, space, result, known.alone)
    assert variant != known.variant, "the drive chosen alone does not hold"
    offers = best_offers(offer.with_its_pair(space), measure, unknown)
    if _simulated(space) == known.simulated:
        offers.pop(variant, None)  # nothing new was learnt, so it would only be picked again
    return replace(known, offers=offers, simulated=_simulated(space))


def _simulated(space: DesignSpace) -> tuple[Mapping[Any, Any], ...]:
    return tuple(dict(model.simulated) for model in space.models)


def _machine(job: Job, space: DesignSpace, result: Result, alone: BatchRow) -> Machine:
    drive, use = result.drives[0], result.drives[0].value("motor_use")
    return Machine(
        replace(row_of(job, space, result), feasible=None, notes=alone.notes),
        alone,
        order_lines=_in_kilograms(drive),
        motor_use=use and round(use, 4),
        is_oversized=bool(drive._advice_on("motor.oversized")),
    )


def _in_kilograms(drive: Drive) -> tuple[OrderLine, ...]:
    *lines, _ = order_lines(drive)
    parts = (drive.parts.get(line.slot) or drive.flywheel for line in lines)
    return tuple(
        line._replace(mass=part.mass_kg if part else None)
        for line, part in zip(lines, parts, strict=True)
    )
