"""Reading a user's catalog, and saying how it was read."""

from dataclasses import dataclass, replace
from pathlib import PureWindowsPath

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.fields import FIELDS, Field, Kind
from selector.catalog.own.cells import Faults
from selector.catalog.own.column_choice import choose_columns, detect_kind
from selector.catalog.own.columns import Column
from selector.catalog.own.extra_columns import read_extras
from selector.catalog.own.reading_notes import ColumnReport, column_reports, notes_on, unrated_note
from selector.catalog.own.reducers import estimate_efficiencies
from selector.catalog.own.rows import Row, estimated_names, name_rows
from selector.catalog.own.rows_to_parts import Fault, assemble
from selector.catalog.own.sheet_rows import fill, open_sheet, read_rows, with_evidence
from selector.catalog.parts import Parts
from selector.catalog.records import build_parts
from selector.errors import InputError, located
from selector.files import Sheet, Source

_MOTOR_TORQUE = Field("rated_torque", "rated_torque_Nm", "Nm")


@dataclass(frozen=True)
class Reading:
    """`places` has each part's first row. A part with a fatal fault is not among the parts.

    `warnings` are those of the notes that every result must carry.
    """

    kind: Kind
    parts: Parts
    places: list[str]
    columns: list[ColumnReport]
    notes: list[str]
    faults: list[Fault]
    warnings: list[str]

    def sound(self) -> "Reading":
        """The reading itself, unless a fault forbids using it."""
        errors = [fault.error for fault in self.faults if fault.is_fatal]
        if not errors:
            return self
        more = f" (the first of {len(errors):,} faults; `selector catalog check` lists them)"
        first = errors[0]
        raise InputError(first.problem + more * (len(errors) > 1), first.file, first.place)


def read_parts(kind: Kind, entry: CatalogFile, source: Source) -> Parts:
    reading = read_catalog(kind, entry, source).sound()
    file = PureWindowsPath(source.name).name  # a result is passed on, so it names no folder
    return replace(reading.parts, notes=tuple(f"{file}: {text}." for text in reading.warnings))


def read_catalog(kind: Kind | None, entry: CatalogFile, source: Source) -> Reading:
    """With no kind given, the headers tell it."""
    with located(source.name):
        sheet = open_sheet(entry, source)
        kind = kind or detect_kind(sheet, entry.columns)
        columns = choose_columns(kind, sheet, entry.columns)
        return _read(kind, entry, with_evidence(sheet, columns), columns)


def _read(kind: Kind, entry: CatalogFile, sheet: Sheet, columns: list[Column]) -> Reading:
    bad_cells: Faults = {}
    rows = read_rows(sheet, columns, bad_cells)
    listed = _rows_of_parts(columns, rows, {index for index, _ in bad_cells})
    if not listed:
        raise InputError(f"the file lists no {kind}s: no row has a figure")
    extras = read_extras(kind, sheet, {place for column in columns for place in column.places})
    for extra in extras:
        fill(rows, extra.field.name, extra.values)
    name_rows(kind, listed)
    records, firsts, faults = assemble(kind, sheet, columns, listed, bad_cells)
    if not records:  # there is nothing to go on with
        faults = [
            fault._replace(is_fatal=True) if fault.test == "missing" else fault for fault in faults
        ]
    for record in records:
        values = record.values
        values["catalog"] = entry.name or values.get("catalog") or entry.stem
        if "estimated" in values:
            record.estimated |= estimated_names(kind, values["estimated"])
    if kind == "reducer":
        estimate_efficiencies(records)

    fields = FIELDS[kind] | {extra.field.name: extra.field for extra in extras}
    if kind == "motor" and any(column.meaning.name == "rated_torque" for column in columns):
        fields[_MOTOR_TORQUE.name] = _MOTOR_TORQUE
    for record in records:
        record.estimated &= fields.keys()
    parts = build_parts(fields, records)
    skipped = sorted({row.index for row in rows} - {row.index for row in listed})
    unrated = unrated_note(kind, faults)
    notes = [*notes_on(kind, sheet, columns, parts, skipped), *unrated]
    places = [sheet.place(row.index) for row in firsts]
    reports = column_reports(kind, sheet, columns, extras)
    return Reading(kind, parts, places, reports, notes, faults, [*sheet.warnings, *unrated])


def _rows_of_parts(columns: list[Column], rows: list[Row], faulty: set[int]) -> list[Row]:
    """A row with no figure is a subheading or a footnote."""
    figures = {
        key
        for column in columns
        if column.places and column.meaning.form not in ("text", "word")
        for key in (column.key, column.meaning.name)
    }
    return [row for row in rows if row.index in faulty or not figures.isdisjoint(row.values)]
