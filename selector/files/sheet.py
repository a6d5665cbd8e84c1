"""A table from a user's file, whose cells are read on demand and name their place when bad."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from selector.errors import InputError, quoted
from selector.files.cells import (
    Cell,
    DateText,
    Displayed,
    Percentage,
    cell_text,
    fault_in,
    means_no_value,
)
from selector.files.decimals import Decimals
from selector.units import (
    DecimalMark,
    QuantityKind,
    convert,
    parse_money,
    parse_number,
    parse_quantity,
    readings,
    split_money,
    split_number,
)
from selector.units.numerals import plain, split_fraction
from selector.units.quantities import comes_in_fractions

_SAMPLES, _LONGEST_SAMPLE = 4, 40
_DATE = re.compile(
    r"\d{1,4}([./-])\d\d?\1\d{2,4}(?:[ T][\d:]+)?|\d\d?[.-] ?[^\W\d]{3}|[^\W\d]{3}[. -]\d\d"
)


@dataclass
class Sheet:
    """Rows and columns count from zero, and every row is as long as `headers`.

    `warnings` are the notes that every result from the file must carry.
    """

    file: str
    headers: list[str]
    rows: list[list[Cell]]
    lines: list[int]
    decimals: Decimals
    layout_notes: list[str] = field(default_factory=list)
    faults: dict[int, InputError] = field(default_factory=dict)
    row_name: str = "line"
    warnings: list[str] = field(default_factory=list)
    name: str | None = None  # of a workbook's sheet

    @property
    def bare_headers(self) -> list[str]:
        """The headers without the sheet's name, which a table of one size has in its corner."""
        corner = f"{self.name} "
        return [h.removeprefix(corner) if self.name else h for h in self.headers]

    def samples(self, col: int) -> tuple[str, ...]:
        """The column's first few different cells."""
        texts = dict.fromkeys(cell_text(row[col])[:_LONGEST_SAMPLE] for row in self.rows[:200])
        return tuple(filter(None, texts))[:_SAMPLES]

    @property
    def notes(self) -> list[str]:
        """How the file was read."""
        return [*self.layout_notes, *filter(None, [self.decimals.note()]), *self.warnings]

    def with_figures_in(self, columns: Collection[int]) -> "Sheet":
        """The sheet with only these columns as evidence of its decimal mark."""
        mute = frozenset(range(len(self.headers))).difference(columns)
        return replace(self, decimals=replace(self.decimals, mute=mute))

    def line(self, row: int) -> int:
        """The row's number in the user's editor; for JSON, its number in the list."""
        return self.lines[row]

    def place(self, row: int, col: int | None = None) -> str:
        """A row or a cell, as messages name it."""
        place = f"{self.row_name} {self.lines[row]}"
        return place if col is None else f"{place}, column {quoted(self.headers[col])}"

    def text(self, row: int, col: int) -> str:
        cell = self.rows[row][col]
        if fault := fault_in(cell):
            raise InputError(fault, self.file, self.place(row, col))
        return cell_text(cell)

    def text_with_point(self, row: int, col: int) -> str:
        """The cell's text, with a number such as `1.200` spelled as the file means it."""
        text = self.text(row, col)
        number = split_money(text)[0]
        try:
            mark = self._mark(number, row, col) if readings(number) else None
            value = repr(parse_number(number, mark)).removesuffix(".0") if mark else None
        except InputError as error:
            raise self._located(error, row, col) from None
        return text if value is None else plain(text).replace(number, value, 1)

    def number(self, row: int, col: int) -> float | None:
        """The cell's number; None if it is empty, a dash or n/a."""
        try:
            cell = self._value(row, col)
            if not isinstance(cell, str):
                return None if cell is None else float(cell)
            return parse_number(cell, self._mark(cell, row, col))
        except InputError as error:
            raise self._located(error, row, col) from None

    def quantity(self, row: int, col: int, kind: QuantityKind, unit: str | None) -> float | None:
        """The cell in the working unit of its kind. Its own unit outranks the header's, `unit`."""
        try:
            cell = self._value(row, col)
            if cell is None:
                return None
            if isinstance(cell, Percentage):
                return convert(cell, "" if kind == "fraction" else "%", kind)
            if isinstance(cell, str):
                fraction = split_fraction(cell) if unit and comes_in_fractions(unit, kind) else None
                if fraction and not fraction[1]:
                    return convert(fraction[0], unit or "", kind)
                number, own_unit = split_number(cell)
                mark = self._mark(number, row, col)
                if own_unit or not number:
                    return parse_quantity(cell, kind, mark)
                cell = parse_number(number, mark)
            return convert(cell, unit or "", kind)
        except InputError as error:
            raise self._located(error, row, col) from None

    def money(self, row: int, col: int) -> tuple[float, str | None] | None:
        """The cell's amount, and its currency if the cell names one."""
        try:
            cell = self._value(row, col)
            if not isinstance(cell, str):
                return None if cell is None else (float(cell), None)
            return parse_money(cell, self._mark(split_money(cell)[0], row, col))
        except InputError as error:
            raise self._located(error, row, col) from None

    def _value(self, row: int, col: int) -> Cell:
        if row in self.faults:
            raise self.faults[row]
        cell = self.rows[row][col]
        if isinstance(cell, str):
            if fault := fault_in(cell):
                raise InputError(fault)
            return None if means_no_value(cell) else cell
        if cell is not None and not math.isfinite(cell):
            raise InputError(f"{cell} is not a finite number")
        return cell

    def _mark(self, number: str, row: int, col: int) -> DecimalMark | None:
        if isinstance(self.rows[row][col], Displayed):
            return "."
        return self.decimals.mark_for(number, col) if "," in number or "." in number else None

    def _located(self, error: InputError, row: int, col: int) -> InputError:
        cell = self.rows[row][col]
        if row not in self.faults and _looks_like_date(cell):
            error = InputError(
                f"{quoted(cell)} looks like a date where a number was expected; spreadsheets turn "
                "entries such as 7.5 into dates, so format the cell as a number and type it again"
            )
        return error.at(self.file, self.place(row, col))


def _looks_like_date(cell: Cell) -> bool:
    return isinstance(cell, DateText) or (isinstance(cell, str) and bool(_DATE.fullmatch(cell)))
