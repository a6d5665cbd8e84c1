"""The work on one row of a plant. What goes in and comes out is plain data, so any worker can."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from selector.batch.inputs import Common
from selector.batch.rows import BatchRow, row_of
from selector.batch.sheet import Job
from selector.errors import InputError
from selector.figures import figure
from selector.result.drive import Drive, Part
from selector.result.solution import rank_keys, ranked
from selector.search.motion_memory import remembering
from selector.standardise.offers import Offer, best_offers, offer_of
from selector.standardise.variants import Variant

FIGURE_OF = {"mass": "mass_kg", "cost": "cost"}


@dataclass(frozen=True)
class Prospects:
    """A machine's drive when it is chosen alone, and its best on every variant."""

    alone: BatchRow
    variant: Variant
    offers: Mapping[Variant, Offer]


@dataclass(frozen=True)
class Machine:
    """A row of the plant: its `drive` as standardised, and as it would be chosen `alone`.

    `variant` counts from 1, and is None for a row with no drive. `parts` is by slot, and has any
    flywheel too. `motor_use` is the share of the motor's rating that the machine needs.
    """

    drive: BatchRow
    alone: BatchRow
    variant: int | None = None
    parts: Mapping[str, Part] = field(default_factory=dict)
    motor_use: float | None = None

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
    return Prospects(alone, variant, offers | {variant: offer})


def machine_of(common: Common, offers: Mapping[int, Offer], job: Job) -> Machine:
    """The solver itself spells out the drive that was chosen, and so checks it once more."""
    space = offers[job.row].only(common.space(job))
    result = ranked(space, ("mass",), 1)
    drive = result.best
    assert drive is not None
    row = row_of(job, space, result)
    use = next((check.utilisation for check in drive.checks if check.rule == "motor.power"), None)
    return Machine(row, row, parts=drive.parts | _flywheel(drive), motor_use=use and round(use, 4))


def _flywheel(drive: Drive) -> dict[str, Part]:
    if (wheel := drive.flywheel) is None:
        return {}
    kind = f"{wheel.material.replace('_', ' ')} {wheel.shape}"
    size = f"{wheel.diameter_mm:.0f} × {wheel.width_mm:.0f} mm, {figure(wheel.inertia_kgm2)} kg m²"
    return {"flywheel": Part("", f"{kind} {size}", None, wheel.mass_kg, wheel.cost, ("cost",))}
