"""How a user's catalog was read, column by column."""

from dataclasses import dataclass

import numpy as np

from selector.catalog.own.column_questions import NO_INPUT_SPEED
from selector.catalog.own.columns import Column
from selector.catalog.own.extra_columns import Extra
from selector.catalog.own.known_columns import FIELDS_OF, Listed
from selector.catalog.own.rows_to_parts import RATED_BY, Fault
from selector.catalog.parts import Parts
from selector.errors import quoted
from selector.figures import counted, listed, some_of
from selector.files import Sheet

_METHODS = {
    "synchronous_speed": "the only usual one at 50 or 60 Hz within 15 % above the rated speed",
    "efficiencies": "output over input power, at the rated speed where that is lowest",
    "ratio": "the nominal ratio, for want of the true one",
    "motor_speed": "the ratio times the output speed",
    "efficiency": "output power over the motor's",
}
# The figures whose absence leaves a common check unknown, or a ranking open.
_MISSED: dict[Listed, tuple[str, ...]] = {
    "motor": ("shaft", "start_torque_ratio", "breakdown_torque_ratio", "inertia", "mass"),
    "reducer": ("efficiencies", "input_shaft", "output_shaft", "output_radial", "type", "mass"),
    "coupling": ("bores", "max_speed", "radial_offset", "mass"),
    "brake": ("engage_time", "max_work", "max_speed", "mass"),
    "inverter": ("heavy_duty_current", "overload_ratio", "mass"),
    "gearmotor": ("output_shaft", "output_radial", "type", "start_torque_ratio", "mass"),
}
_MOST_LINES, _MOST_EXPLAINED = 5, 10


@dataclass(frozen=True)
class ColumnReport:
    """`header` is None for a constant. An extra column is read as its name in house rules."""

    header: str | None
    read_as: str
    unit: str | None = None
    constant: str | None = None
    extra: bool = False


def column_reports(
    kind: Listed, sheet: Sheet, columns: list[Column], extras: list[Extra]
) -> list[ColumnReport]:
    reports = [
        (
            min(column.places, default=len(sheet.headers)),
            ColumnReport(
                " + ".join(sheet.headers[place] for place in column.places) or None,
                column.label,
                column.unit,
                column.constant,
            ),
        )
        for column in columns
    ]
    slot = {"coupling": "input_coupling", "gearmotor": "reducer"}.get(kind, kind)
    reports += [
        (e.place, ColumnReport(sheet.headers[e.place], f"{slot}.{e.field.name}", extra=True))
        for e in extras
    ]
    return [report for _, report in sorted(reports, key=lambda pair: pair[0])]


def notes_on_sheet(sheet: Sheet, skipped: list[int]) -> list[str]:
    lines = some_of([sheet.place(row) for row in skipped], _MOST_LINES)
    return sheet.notes + [f"skipped for having no figure: {lines}"] * bool(skipped)


def notes_on_parts(kind: Listed, columns: list[ColumnReport], parts: Parts) -> list[str]:
    """What is estimated, and what is missing."""
    notes = []
    read = {column.read_as for column in columns}
    by_speeds = (
        {"ratio": "the input speed over the output speed"} if "output_speed_rpm" in read else {}
    )
    if "estimated" not in read:
        for name, method in (_METHODS | by_speeds).items():
            if count := sum(name in names for names in parts.estimated):
                notes.append(
                    f"{_label(kind, name)} is estimated for {counted(count, kind)}: {method}"
                )
    if kind == "reducer" and np.isnan(parts.columns["speeds"]).any():
        notes.append(NO_INPUT_SPEED)
    absent = [_label(kind, name) for name in _MISSED[kind] if not parts.stated(name).any()]
    if absent and len(parts):
        notes.append(f"not given, so their checks and totals are unknown: {listed(absent)}")
    return notes


def unrated_note(kind: Listed, faults: list[Fault]) -> list[str]:
    parts = [f"{quoted(f.part)} ({f.error.place})" for f in faults if f.test == "missing"]
    named = some_of(parts, _MOST_LINES)
    return [f"left out for having no {RATED_BY[kind][0]}: {named}"] if parts else []


def bad_row_notes(faults: list[Fault]) -> list[str]:
    """Every row that is left out for a fault: the first few with their reasons."""
    named = [
        (f"{quoted(f.part)} ({f.error.place})" if f.part else f"{f.error.place}", f.error.problem)
        for f in faults
        if f.is_fatal
    ]
    notes = [f"left out {name}: {problem}" for name, problem in named[:_MOST_EXPLAINED]]
    rest = [name for name, _ in named[_MOST_EXPLAINED:]]
    return [*notes, f"also left out for a fault: {some_of(rest, 200)}"] if rest else notes


def _label(kind: Listed, name: str) -> str:
    return "efficiency" if name == "efficiencies" else FIELDS_OF[kind][name].label
