"""Solving one row of a batch. What goes in and comes out is plain data, so any worker can."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from selector.batch.inputs import Common
from selector.batch.sheet import Job
from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.slots import PARTS
from selector.explain.explanation import explain_space
from selector.present import explanations
from selector.result.drive import Drive
from selector.result.solution import Result, load_of, rank_keys, ranked

_FIGURES = ("mass_kg", "cost", "lifetime_cost", "speed_rpm", "speed_error", "efficiency", "delta")
_WHEEL = ("shaft", "inertia_kgm2", "mass_kg")
_WORDS = ("currency", "unknown", "estimated", "advice", "notes")
_FIRST = ("motor", "input_coupling", "belt", "reducer", "output_coupling", "chain")
_CODES = tuple(f"{slot}_code" for slot in _FIRST)
# Programs read the columns by position and by name, so these come last and yield to a kept one.
_FURTHER = (
    *(f"{slot}_{name}" for slot in ("motor", "reducer") for name in PARTS[slot].figures),
    "service_factor",
    *(slot + end for slot in PARTS if slot not in _FIRST for end in ("", "_code")),
)
DRIVE_COLUMNS = (
    "load_torque_Nm",
    "load_speed_rpm",
    *_FIRST,
    "layout_input",
    "layout_output",
    *_FIGURES,
    *(f"flywheel_{name}" for name in _WHEEL),
    *_WORDS,
    *_CODES,
)


@dataclass(frozen=True)
class BatchRow:
    """The answer to one row. `best` holds the best drive's cells, or `reason` says why not.

    `row` is the line in the sheet, or the place in the list from 1. `kept` holds copied columns.
    `notes` are remarks on the sheet, the catalogs, the prices and the rules.
    """

    row: int
    name: str
    status: Literal["ok", "none", "error"]
    feasible: int | None = None
    reason: str = ""
    best: Mapping[str, Any] = field(default_factory=dict)
    kept: Mapping[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """One flat record, with the columns of the written table."""
        own = {name: getattr(self, name) for name in ("row", "name", "status", "feasible")}
        own |= {column: self.best.get(column) for column in DRIVE_COLUMNS}
        own |= {"notes": "; ".join(self.notes), "reason": self.reason}
        own |= {f"input {h}" if h in own else h: text for h, text in self.kept.items()}
        return own | {f"drive {c}" if c in own else c: self.best.get(c) for c in _FURTHER}


def best_of_row(common: Common, job: Job) -> BatchRow:
    space = common.space(job)
    return row_of(job, space, ranked(space, rank_keys(space, common.rank), 1))


def failed(job: Job, reason: str) -> BatchRow:
    return BatchRow(job.row, job.name, "error", reason=reason, kept=job.kept)


def row_of(job: Job, space: DesignSpace, result: Result) -> BatchRow:
    load = load_of(space)
    cells: dict[str, Any] = {f"load_{name}": load[name] for name in ("torque_Nm", "speed_rpm")}
    if result.best is None:
        reason = " ".join(explanations.reasons(explain_space(space, remedies=False), "program"))
        return BatchRow(job.row, job.name, "none", 0, reason, cells, job.kept, space.notes)
    cells |= _cells(result.best) | {"currency": space.currency}
    return BatchRow(job.row, job.name, "ok", result.feasible, "", cells, job.kept, space.notes)


def _cells(drive: Drive) -> dict[str, Any]:
    cells: dict[str, Any] = {name: getattr(drive, name) for name in (*_FIGURES, "service_factor")}
    for slot, part in drive.parts.items():
        cells |= {slot: part.id, f"{slot}_code": part.designation}
        cells |= {f"{slot}_{name}": value for name, value in part.figures.items()}
    cells |= {f"layout_{end}": element for end, element in drive.layout.items()}
    if drive.flywheel:
        cells |= {f"flywheel_{name}": getattr(drive.flywheel, name) for name in _WHEEL}
    return cells | {name: " ".join(getattr(drive, name)) for name in _WORDS[1:4]}
