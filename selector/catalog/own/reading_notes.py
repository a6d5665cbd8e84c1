"""How a user's catalog was read, column by column."""

from dataclasses import dataclass

import numpy as np

from selector.catalog.fields import FIELDS, Kind
from selector.catalog.own.columns import Column
from selector.catalog.own.extra_columns import Extra
from selector.catalog.own.rows_to_parts import RATED_BY, Fault
from selector.catalog.parts import Parts
from selector.errors import quoted
from selector.figures import counted, listed, some_of
from selector.files import Sheet

_METHODS = {
    "synchronous_speed": "the only usual one at 50 or 60 Hz within 15 % above the rated speed",
    "efficiencies": "output over input power, at the rated speed where that is lowest",
    "ratio": "the nominal ratio, for want of the true one",
}
# The figures whose absence leaves a common check unknown, or a ranking open.
_MISSED: dict[Kind, tuple[str, ...]] = {
    "motor": ("shaft", "start_torque_ratio", "breakdown_torque_ratio", "inertia", "mass"),
    "reducer": ("efficiencies", "input_shaft", "output_shaft", "output_radial", "type", "mass"),
    "coupling": ("bores", "max_speed", "radial_offset", "mass"),
}
_MOST_LINES = 5


@dataclass(frozen=True)
class ColumnReport:
    """`header` is None for a constant. An extra column is read as its name in house rules."""

    header: str | None
    read_as: str
    unit: str | None = None
    constant: str | None = None
    extra: bool = False


def column_reports(
    kind: Kind, sheet: Sheet, columns: list[Column], extras: list[Extra]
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
    slot = "input_coupling" if kind == "coupling" else kind
    reports += [
        (e.place, ColumnReport(sheet.headers[e.place], f"{slot}.{e.field.name}", extra=True))
        for e in extras
    ]
    return [report for _, report in sorted(reports, key=lambda pair: pair[0])]


def notes_on(
    kind: Kind, sheet: Sheet, columns: list[Column], parts: Parts, skipped: list[int]
) -> list[str]:
    notes = list(sheet.notes)
    if skipped:
        lines = some_of([sheet.place(row) for row in skipped], _MOST_LINES)
        notes.append(f"skipped for having no figure: {lines}")
    if all(column.meaning.name != "estimated" for column in columns):
        for name, method in _METHODS.items():
            if count := sum(name in names for names in parts.estimated):
                notes.append(
                    f"{_label(kind, name)} is estimated for {counted(count, kind)}: {method}"
                )
    if kind == "reducer" and np.isnan(parts.columns["speeds"]).any():
        notes.append(
            "ratings with no input speed can reject a reducer but never pass one; "
            'state the speed under `columns`, as in input_speed = "1400 rpm"'
        )
    absent = [_label(kind, name) for name in _MISSED[kind] if not parts.stated(name).any()]
    if absent and len(parts):
        notes.append(f"not given, so their checks and totals are unknown: {listed(absent)}")
    return notes


def unrated_note(kind: Kind, faults: list[Fault]) -> list[str]:
    parts = [f"{quoted(f.part)} ({f.error.place})" for f in faults if f.test == "missing"]
    named = some_of(parts, _MOST_LINES)
    return [f"left out for having no {RATED_BY[kind][0]}: {named}"] if parts else []


def _label(kind: Kind, name: str) -> str:
    return "efficiency" if name == "efficiencies" else FIELDS[kind][name].label
