"""What a cell can hold, and a table as it lies in its file."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from selector.errors import InputError, quoted
from selector.units import is_unit, readings, split_number

Cell = str | float | None

_NO_VALUE = {"", "n/a", "n.a.", "na", "nan", "null", "none", "k.a.", "н/д", "нет", "nėra"}
_DASHES = "-‐‑‒–—―−"


class Percentage(float):
    """A fraction that a workbook shows in percent: 0.85 for 85 %."""


class Displayed(str):
    """A workbook's number with the unit that its format shows. Its decimal mark is the point."""


class DateText(str):
    """A workbook's date or time, in ISO form."""


class Unreadable(str):
    """A cell with no value to read. Its text says why."""


class Doubtful(str):
    """A workbook's text that its look puts in doubt. It will do as a header, but not as a value."""

    reason = ""


FORMULA_ERROR = Unreadable("a formula's error, such as #DIV/0! or #N/A")
# As spreadsheets write them out, in any language.
_FORMULA_ERROR = re.compile(r"#[¡¿]?[^\W\d]+(?:/0)?[!?]|#(?:N/?[AVD]|Н/Д|N/B)|Err:\d{3}")


class Row(NamedTuple):
    line: int
    cells: list[Cell]


@dataclass
class Grid:
    """A file's rows that are not empty, before any is taken as the header."""

    rows: list[Row]
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    row_name: str = "line"
    name: str | None = None  # of a workbook's sheet
    fault: InputError | None = None  # why the sheet could not be laid out
    delimiter: str | None = None
    merged: list[tuple[range, int]] = field(default_factory=list)  # lines, and their column
    spans: list[tuple[int, range]] = field(default_factory=list)  # a line, and its merged columns
    marked: dict[str, set[int]] = field(default_factory=dict)  # lines, by what sets them apart


def cell_text(cell: Cell) -> str:
    if cell is None or isinstance(cell, str):
        return cell or ""
    return str(int(cell)) if cell.is_integer() and abs(cell) < 1e18 else f"{cell:.15g}"


def trimmed(text: str) -> str | None:
    text = text.strip().strip("\u200b\ufeff")
    return FORMULA_ERROR if is_formula_error(text) else text or None


def is_formula_error(text: str) -> bool:
    return text.startswith(("#", "Err:")) and bool(_FORMULA_ERROR.fullmatch(text))


def fault_in(cell: Cell) -> str | None:
    """Why the cell gives no value."""
    if isinstance(cell, Doubtful):
        return f"{quoted(cell)} {cell.reason}"
    return f"the cell holds {cell}" if isinstance(cell, Unreadable) else None


def is_dashes(text: str) -> bool:
    return not text.strip(_DASHES)


def means_no_value(text: str) -> bool:
    return text.strip(_DASHES).casefold() in _NO_VALUE


def is_numeric(cell: Cell) -> bool:
    """Whether the cell is a number, with or without a unit."""
    if not isinstance(cell, str) or isinstance(cell, Displayed):
        return cell is not None
    number, rest = split_number(cell)
    return bool(readings(number)) and (not rest or is_unit(rest)) and not is_unit(cell)
