"""Reading a user's catalog, and saying how it was read."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import PureWindowsPath
from typing import Any

import numpy as np

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.fields import Field
from selector.catalog.own.cells import Faults
from selector.catalog.own.column_choice import choose_columns
from selector.catalog.own.column_questions import is_weighty, short_duty_of
from selector.catalog.own.columns import Column
from selector.catalog.own.extra_columns import read_extras
from selector.catalog.own.kind_of_catalog import detect_kind
from selector.catalog.own.known_columns import FIELDS_OF, Listed
from selector.catalog.own.reading_notes import (
    ColumnReport,
    bad_row_notes,
    column_reports,
    notes_on_parts,
    notes_on_sheet,
    unrated_note,
)
from selector.catalog.own.reducers import estimate_efficiencies, ratio_from_speeds
from selector.catalog.own.rows import Row, estimated_names, name_key, name_rows
from selector.catalog.own.rows_to_parts import Fault, assemble
from selector.catalog.own.sheet_rows import fill, read_rows, reading_options, with_evidence
from selector.catalog.parts import Parts
from selector.catalog.records import build_parts, join_parts
from selector.errors import InputError, located, quoted
from selector.figures import counted, some_of
from selector.files import Sheet, Source, read_sheets
from selector.files.questions import Choice, Question, asking, questions_of, which_sheet

_MOTOR_TORQUE = Field("rated_torque", "rated_torque_Nm", "Nm")
_DERATED = ("power", "output_power", "torque", "rated_torque", "current", "heavy_duty_current")
_MOST_NAMED = 8
_OF_ONE_SHEET = re.compile(r"sheet '|(?:header on|units taken from) sheet ")


@dataclass(frozen=True)
class Reading:
    """`places` has each part's first row. A part with a fatal fault is not among the parts.

    `warnings` are those of the notes that every result must carry. `questions` may stay open.
    """

    kind: Listed
    parts: Parts
    places: list[str]
    columns: list[ColumnReport]
    sheet_notes: list[str]
    faults: list[Fault]
    warnings: list[str]
    questions: list[Question]
    skips_bad_rows: bool = False

    @property
    def notes(self) -> list[str]:
        on_parts = notes_on_parts(self.kind, self.columns, self.parts)
        asked = (question.problem for question in self.questions)
        return list(dict.fromkeys([*self.sheet_notes, *on_parts, *asked]))

    def sound(self) -> "Reading":
        """The reading itself, unless a fault forbids using it."""
        errors = [fault.error for fault in self.faults if fault.is_fatal]
        if not errors or (self.skips_bad_rows and len(self.parts)):
            return self
        first, problem = errors[0], errors[0].problem
        if len(errors) > 1:
            problem += (
                f" (the first of {len(errors):,} faults; `selector catalog check` lists them)"
            )
        questions = list({q.key: q for error in errors for q in questions_of(error)}.values())
        if len(self.parts) and not questions:
            questions = [_whether_to_skip(errors, len(self.parts))]
            problem += f"\n{questions[0].problem}"
        raise asking(questions, problem, first.file, first.place)


def read_parts(kind: Listed, entry: CatalogFile, source: Source) -> Parts:
    reading = read_catalog(kind, entry, source, for_rules=True).sound()
    file = PureWindowsPath(source.name).name  # a result is passed on, so it names no folder
    return replace(reading.parts, notes=tuple(f"{file}: {text}." for text in reading.warnings))


def read_files(kind: Listed, files: Sequence[tuple[CatalogFile, Source]]) -> list[Parts]:
    """Each entry's parts. Where sheets of one workbook share ids, their names tell them apart."""
    tables = [read_parts(kind, entry, source) for entry, source in files]
    for file in {entry.file for entry, _ in files}:
        sheets = {at: e.sheet for at, (e, _) in enumerate(files) if e.file == file and e.sheet}
        if len(set(sheets.values())) > 1 and _share_ids([tables[at] for at in sheets]):
            for at, sheet in sheets.items():
                tables[at] = _named_after(sheet, tables[at])
    return tables


def read_catalog(
    kind: Listed | None, entry: CatalogFile, source: Source, *, for_rules: bool = False
) -> Reading:
    """With no kind given, the headers tell it. `for_rules` keeps tentative columns as extras."""
    with located(source.name):
        sheets = read_sheets(source, **reading_options(entry))
        kind = kind or detect_kind(sheets[0], entry.columns)
        by_sheet = len(sheets) > 1 or entry.sheet is not None
        readings = [_read(kind, entry, sheet, by_sheet, for_rules) for sheet in sheets]
        return readings[0] if len(sheets) == 1 else _joined(entry, sheets, readings)


def _read(
    kind: Listed, entry: CatalogFile, sheet: Sheet, by_sheet: bool, for_rules: bool
) -> Reading:
    columns, questions = choose_columns(kind, sheet, entry.columns, may_name_by_sheet=by_sheet)
    sheet = with_evidence(sheet, columns)
    bad_cells: Faults = {}
    rows = read_rows(sheet, columns, bad_cells)
    listed = _rows_of_parts(columns, rows, {index for index, _ in bad_cells})
    if not listed:
        raise InputError(f"the file lists no {kind}s: no row has a figure")
    used = {at for c in columns if not (for_rules and c.is_tentative) for at in c.places}
    extras = read_extras(kind, sheet, [at for at in range(len(sheet.headers)) if at not in used])
    for extra in extras:
        fill(rows, extra.key, extra.values)
    _work_out(kind, columns, listed)
    name_rows(kind, listed)
    records, firsts, faults = assemble(kind, sheet, columns, listed, bad_cells)
    if not records:  # there is nothing to go on with
        faults = [
            fault._replace(is_fatal=True) if fault.test == "missing" else fault for fault in faults
        ]
    fields = FIELDS_OF[kind] | {extra.field.name: extra.field for extra in extras}
    if kind == "motor" and any(column.meaning.name == "rated_torque" for column in columns):
        fields[_MOTOR_TORQUE.name] = _MOTOR_TORQUE
    for record, first in zip(records, firsts, strict=True):
        values = record.values
        if duty := short_duty_of(sheet.rows[first.index], sheet, questions):
            values["short_duty"] = duty
        values["catalog"] = entry.name or values.get("catalog") or entry.stem
        values |= {extra.field.name: values.get(extra.key) for extra in extras}
        if "estimated" in values:
            record.estimated |= estimated_names(kind, values["estimated"])
        record.estimated &= fields.keys()
    if kind == "reducer":
        estimate_efficiencies(records)

    parts = build_parts(fields, records)
    skipped = sorted({row.index for row in rows} - {row.index for row in listed})
    left_out = unrated_note(kind, faults) + (bad_row_notes(faults) if entry.skip_bad_rows else [])
    return Reading(
        kind,
        parts,
        [sheet.place(row.index) for row in firsts],
        column_reports(kind, sheet, columns, extras),
        [*notes_on_sheet(sheet, skipped), *left_out],
        faults,
        [*sheet.warnings, *left_out, *(q.problem for q in questions if is_weighty(q))],
        questions,
        entry.skip_bad_rows,
    )


def _rows_of_parts(columns: list[Column], rows: list[Row], faulty: set[int]) -> list[Row]:
    """A row with no figure is a subheading or a footnote."""
    figures = {
        key
        for column in columns
        if column.places and column.meaning.form not in ("text", "word") and not column.is_tentative
        for key in (column.key, column.meaning.name)
    }
    return [row for row in rows if row.index in faulty or not figures.isdisjoint(row.values)]


def _work_out(kind: Listed, columns: list[Column], rows: list[Row]) -> None:
    """Apply the columns that only serve to give or to change another figure."""
    rated_at = next((column.speed for column in columns if column.speed), None)
    for values in (row.values for row in rows):
        if "gd2" in values:
            values.setdefault("inertia", values.pop("gd2") / 4)
        factor = values.pop("derating", None)
        for key in values if factor else ():
            if _name_in(key) in _DERATED:
                values[key] *= factor
        if "output_speed" in values and "nominal_ratio" not in values:
            given = values.get("input_speed" if kind == "reducer" else "motor_speed")
            ratio_from_speeds(values, given or rated_at)


def _name_in(key: Any) -> Any:
    return key[0] if isinstance(key, tuple) else key


def _joined(entry: CatalogFile, sheets: list[Sheet], readings: list[Reading]) -> Reading:
    names = [sheet.name or "" for sheet in sheets]
    tables = [reading.parts for reading in readings]
    if _share_ids(tables):
        if entry.sheet is None:  # they may be the same parts, at another date or frequency
            raise which_sheet(names, may_take_all=True)
        tables = [_named_after(name, table) for name, table in zip(names, tables, strict=True)]
    as_one = f"the sheets {some_of([*map(quoted, names)], _MOST_NAMED)} are read as one catalog"
    notes = (
        note
        for reading in readings
        for note in reading.sheet_notes
        if not _OF_ONE_SHEET.match(note)
    )
    warnings = [
        warning if "sheet '" in warning else f"sheet {quoted(name)}: {warning}"
        for name, reading in zip(names, readings, strict=True)
        for warning in reading.warnings
    ]
    return replace(
        readings[0],
        parts=join_parts(tables),
        places=[place for reading in readings for place in reading.places],
        sheet_notes=[as_one, *dict.fromkeys(notes)],
        questions=list({q.key: q for reading in readings for q in reading.questions}.values()),
        faults=[fault for reading in readings for fault in reading.faults],
        warnings=[as_one, *warnings] if entry.sheet is None else warnings,
    )


def _share_ids(tables: list[Parts]) -> bool:
    counts = Counter(name_key(name) for table in tables for name in table.ids)
    return max(counts.values(), default=0) > 1


def _named_after(sheet: str, parts: Parts) -> Parts:
    names = {
        column: np.array([f"{sheet}{sign}{name}".strip() for name in parts.columns[column]], object)
        for column, sign in (("id", "-"), ("designation", " "), ("unit", " "))
        if column in parts.columns
    }
    return replace(parts, columns={**parts.columns, **names})


def _whether_to_skip(errors: list[InputError], sound: int) -> Question:
    return Question(
        "skip_bad_rows",
        f"The file has {counted(len(errors), 'fault')}. Leave those parts out, and go on with "
        f"the other {sound:,}?",
        "To go on without the bad rows, say skip_bad_rows = true beside the file in the task.",
        (Choice("Yes; every result will name them", "skip_bad_rows", True),),
        samples=tuple(f"{error.place}: {error.problem}" for error in errors[:4]),
    )
