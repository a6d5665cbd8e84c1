"""A sheet with one drive a row, as the settings of each row's task."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from selector.batch.headers import Column
from selector.errors import InputError
from selector.files import Sheet
from selector.files.cells import Percentage, cell_text, means_no_value
from selector.units import split_number


@dataclass(frozen=True)
class Job:
    """One row. `fault` is set where it could not be read."""

    row: int
    settings: dict[str, Any]
    kept: dict[str, str] = field(default_factory=dict)
    fault: str = ""

    @property
    def name(self) -> str:
        return str(self.settings.get("name") or "")


def jobs_of(sheet: Sheet, columns: Sequence[Column]) -> Iterator[Job]:
    sheet = sheet.with_figures_in([k for k, column in enumerate(columns) if column.holds_figures])
    for row, cells in enumerate(sheet.rows):
        settings, kept, faults = {}, {}, [sheet.faults[row]] if row in sheet.faults else []
        for place, column in enumerate(columns):
            try:
                if column.is_kept:
                    kept[sheet.headers[place]] = cell_text(cells[place])
                if column.key and (setting := _setting(sheet, row, place, column)):
                    settings[column.key] = setting
            except InputError as error:
                faults.append(error)
        fault = f"{faults[0].place}: {faults[0].problem}" if faults else ""
        yield Job(
            sheet.line(row), settings, kept, fault.removeprefix(sheet.place(row)).lstrip(",: ")
        )


def _setting(sheet: Sheet, row: int, place: int, column: Column) -> str:
    """The cell as it would be typed after --set; empty where it gives no value."""
    cell, text = sheet.rows[row][place], sheet.text(row, place)
    if column.key != "name" and text != "none" and means_no_value(text):
        return ""
    if not column.holds_figures:
        return text
    number, own_unit = split_number(text)
    if isinstance(cell, str) and (own_unit or not number):
        return sheet.text_with_point(row, place)
    # The sheet as a whole tells which mark is the decimal one.
    unit = "" if isinstance(cell, Percentage) else column.unit or ""
    return f"{sheet.number(row, place)!r}".removesuffix(".0") + f" {unit}".rstrip()
