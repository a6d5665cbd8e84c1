"""Finding a table's header among titles, and the row of units under it."""

import re
from itertools import zip_longest

from selector.errors import InputError, quoted
from selector.files.cells import Cell, Row, cell_text, is_dashes, is_numeric, means_no_value
from selector.units import currency_of, is_unit, kinds_of, parse_quantity, split_header

_MOST_TITLE_ROWS = 40
_TOTAL = re.compile(r"(?:(?:grand )?total|sum|summe|gesamt|итого|всего|iš viso):?", re.IGNORECASE)
_UNIT_ROW_LABEL = re.compile(r"units?:?|einheit(en)?|ед\.? ?изм\.?|vienetai|\[1\]", re.IGNORECASE)
_REMARK = re.compile(
    r"(?:note|comment|remark|pastab[ao])s?|(?:bemerk|anmerk)ung(?:en)?|(?:kommentar|hinweis)e?|notiz"
    r"|примечани[ея]|комментари[йи]|komentaras",
    re.IGNORECASE,
)


def is_remark(header: str) -> bool:
    """Whether the header names a column of free text."""
    return bool(_REMARK.fullmatch(header.strip()))


def filled(row: Row) -> int:
    return len(row.cells) - row.cells.count(None)


def extent(row: Row) -> int:
    """The number of cells up to the last that is filled."""
    end = len(row.cells)
    while end and row.cells[end - 1] is None:
        end -= 1
    return end


def find_header(rows: list[Row]) -> int:
    """The index of the header: the first row, unless a later one shows that to be a title."""
    header = 0
    for index, row in enumerate(rows[1:_MOST_TITLE_ROWS], 1):
        below = rows[index + 1 : index + 6]
        if _outranks(row, rows[header], below):
            header = index
        elif _numbers(row) and filled(row) > 2 and filled(rows[header]) > 2:
            break  # the data has begun
    return header


def is_all_numbers(row: Row) -> bool:
    return _numbers(row) == filled(row)


def is_blank(row: Row) -> bool:
    """Whether the row is nothing but dashes, as a rule under the header is."""
    return all(cell is None or (isinstance(cell, str) and is_dashes(cell)) for cell in row.cells)


def is_total(row: Row) -> bool:
    first = next(cell for cell in row.cells if cell is not None)
    return bool(_TOTAL.fullmatch(cell_text(first)))


def same_names(row: Row, header: Row) -> bool:
    """Whether the row names the header's columns, in whatever units."""
    return all(
        _bare_name(cell) == _bare_name(name) for cell, name in zip_longest(row.cells, header.cells)
    )


def units_in(row: Row, below: Row | None) -> list[str | None] | None:
    """The unit of each column if this is a row of units, or else None."""
    if _numbers(row):
        return None
    units = [_unit_text(cell) for cell in row.cells]
    known = sum(
        # A column of currencies or units holds one in the next row as well.
        is_unit(unit) and not is_unit(cell_text(next_cell))
        for unit, next_cell in zip_longest(units, below.cells if below else ())
        if unit
    )
    unknown = len(units) - units.count(None) - known
    # A row of units usually leaves the column of ids empty, and that breaks a tie.
    return units if known > unknown or (known == unknown > 0 and units[0] is None) else None


def with_unit(name: str, unit: str | None) -> str:
    """A header joined with the unit that stands under it."""
    if not unit or not name or name.endswith((f"[{unit}]", f"({unit})")):
        return name
    own = split_header(name)[1]
    if own and _size(own) == _size(unit):
        return name
    if own and (
        set(kinds_of(own)) & set(kinds_of(unit)) or (currency_of(own) and currency_of(unit))
    ):
        raise InputError(f"the header {quoted(name)} and the unit {quoted(unit)} under it disagree")
    return f"{name} [{unit}]"


def _bare_name(cell: Cell) -> str:
    text = cell_text(cell)
    return split_header(text)[0].casefold() if text[:1].isalpha() else text


def _size(unit: str) -> object:
    return currency_of(unit) or [(k, parse_quantity(f"1 {unit}", k)) for k in kinds_of(unit)]


def _unit_text(cell: Cell) -> str | None:
    text = cell_text(cell)
    if _UNIT_ROW_LABEL.fullmatch(text):
        return None
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    return None if means_no_value(text) else text


def _numbers(row: Row) -> int:
    return sum(map(is_numeric, row.cells))


def _outranks(row: Row, title: Row, below: list[Row]) -> bool:
    """Whether the row is a better header than an earlier one, which is then a title."""
    if is_all_numbers(row) or units_in(row, below[0] if below else None):
        return False
    if filled(title) == 1 and filled(row) > 1:
        return True
    if _numbers(row) or not below:
        return False
    if cell_text(title.cells[0]).startswith("# ") and filled(row) >= max(map(filled, below)):
        return True  # a comment
    if 2 * _headers_with_units(row) >= filled(row) > 1 and not _headers_with_units(title):
        return True
    data_is_wider = 2 * sum(extent(other) > extent(title) for other in below) >= len(below)
    return filled(row) > filled(title) and (data_is_wider or filled(row) >= 2 * filled(title))


def _headers_with_units(row: Row) -> int:
    return sum(split_header(cell_text(cell))[1] is not None for cell in row.cells)
