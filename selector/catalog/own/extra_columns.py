"""The columns that mean nothing to us, kept for the user's own rules."""

import keyword
import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass

from selector.catalog.fields import FIELDS, Field, Kind
from selector.catalog.own.known_columns import MEANINGS
from selector.errors import InputError
from selector.files import Sheet
from selector.files.cells import Cell, Displayed, cell_text, fault_in, is_dashes

_LEADING_ZERO = re.compile(r"0\d")


@dataclass(frozen=True)
class Extra:
    place: int
    field: Field
    values: list[float | str | None]


def read_extras(kind: Kind, sheet: Sheet, used: Collection[int]) -> list[Extra]:
    """Numbers stay as written, with no unit converted; a column with any other text is text."""
    taken = {*FIELDS[kind], *MEANINGS[kind]}
    taken |= {field.label.lower() for field in FIELDS[kind].values()}
    taken |= {meaning.label.lower() for meaning in MEANINGS[kind].values()}
    extras = []
    for place, header in enumerate(sheet.headers):
        if place in used:
            continue
        name = re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", header).lower()).strip("_")
        while name in taken or not name.isidentifier() or keyword.iskeyword(name):
            name = "own_" + "".join(sign for sign in name if f"a{sign}".isidentifier())
        taken.add(name)
        label = header if header.lower() == name else name
        numbers = _numbers(sheet, place)
        values = numbers or [_text(row[place]) for row in sheet.rows]
        extras.append(Extra(place, Field(name, label, "", "number" if numbers else "text"), values))
    return extras


def _numbers(sheet: Sheet, place: int) -> list[float | str | None]:
    """The column's numbers; none if a cell is something else."""
    shown = {cell for row in sheet.rows if isinstance(cell := row[place], Displayed)}
    if len({cell.partition(" ")[2] for cell in shown}) > 1:
        return []
    known: dict[Cell, float | None] = {cell: float(cell.partition(" ")[0]) for cell in shown}
    for row, cells in enumerate(sheet.rows):
        if (cell := cells[place]) not in known:
            if isinstance(cell, str) and _LEADING_ZERO.match(cell):
                return []
            try:
                known[cell] = None if fault_in(cell) else sheet.number(row, place)
            except InputError:
                return []
    return [known[cells[place]] for cells in sheet.rows]


def _text(cell: Cell) -> str | None:
    text = cell_text(cell)
    return None if fault_in(cell) or is_dashes(text) else text
