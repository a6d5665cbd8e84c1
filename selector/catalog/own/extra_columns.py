"""The columns that mean nothing to us, kept for the user's own rules."""

import keyword
import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass

from selector.catalog.fields import Field
from selector.catalog.own.known_columns import FIELDS_OF, MEANINGS, Listed
from selector.errors import InputError
from selector.files import Sheet
from selector.files.cells import Cell, Displayed, cell_text, fault_in, is_dashes

_LEADING_ZERO = re.compile(r"0\d")


@dataclass(frozen=True)
class Extra:
    place: int
    field: Field
    values: list[float | str | None]

    @property
    def key(self) -> str:
        """Its key in a row, where it must not pass for a column that we read."""
        return f"extra {self.field.name}"


def read_extras(kind: Listed, sheet: Sheet, places: Collection[int]) -> list[Extra]:
    """Numbers stay as written, with no unit converted; a column with any other text is text."""
    sure = [meaning for meaning in MEANINGS[kind].values() if meaning.trust == "sure"]
    taken = {*FIELDS_OF[kind], *(m.name for m in sure), *(m.label.lower() for m in sure)}
    labels = {field.label for field in FIELDS_OF[kind].values()}
    extras = []
    for place in places:
        header = sheet.headers[place]
        name = re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", header).lower()).strip("_")
        while name in taken or not name.isidentifier() or keyword.iskeyword(name):
            name = "own_" + "".join(sign for sign in name if f"a{sign}".isidentifier())
        taken.add(name)
        label = header if header.lower() == name and header not in labels else name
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
