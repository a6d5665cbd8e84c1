"""What a workbook's bare values do not show, found in a pass over its XML.

The reader of values lays each sheet out in full, so the extent is checked here first. It also
gives errors and uncomputed formulas as empty cells and drops formats; those are noted here.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from selector.errors import InputError
from selector.files.limits import MAX_UNPACKED_BYTES, MEGABYTE, check_extent
from selector.files.number_formats import Display, NumberFormat

Attributes = dict[str, str]
Position = tuple[int, int]  # row and column, from zero

_BYTES_PER_CELL = 32


@dataclass
class Markup:
    """What one sheet's values do not show."""

    errors: set[Position] = field(default_factory=set)
    formulas: set[Position] = field(default_factory=set)
    percentages: set[Position] = field(default_factory=set)
    zero_padded: dict[Position, int] = field(default_factory=dict)
    displays: dict[Position, Display] = field(default_factory=dict)
    doubts: dict[Position, str] = field(default_factory=dict)  # about rich text
    hidden: list[range] = field(default_factory=list)  # rows from zero
    struck: list[range] = field(default_factory=list)
    spans: list[tuple[int, range]] = field(default_factory=list)  # a row from one, and columns
    merged: list[tuple[range, int]] = field(default_factory=list)  # rows from one, and a column
    never_computed: bool = False  # scripts store 0 for each formula and ask for a recalculation
    height: int = 0
    width: int = 0
    characters: int = 0  # with shared and repeated text counted at each use
    merged_cells: int = 0
    fault: InputError | None = None  # why it must not be laid out; other sheets may still be

    @property
    def footprint(self) -> int:
        """About how many bytes the sheet takes when laid out."""
        return (self.height * self.width + self.merged_cells) * _BYTES_PER_CELL + self.characters

    def reach(self, height: int, width: int) -> None:
        if height > self.height or width > self.width:
            self.height, self.width = max(self.height, height), max(self.width, width)
            try:
                check_extent(self.height, self.width)
            except InputError as error:
                self.fault = error

    def note_format(self, position: Position, number_format: NumberFormat) -> None:
        if number_format.is_percent:
            self.percentages.add(position)
        elif number_format.display:
            self.displays[position] = number_format.display
        elif number_format.padded_to:
            self.zero_padded[position] = number_format.padded_to

    def merge(self, rows: range, columns: range) -> None:
        if len(columns) > 1:
            self.spans.append((rows.start, columns))
        if len(rows) > 1:
            self.merged.append((rows, columns.start))
            self.merged_cells += len(rows)


def check_unpacked(size: int) -> None:
    if size > MAX_UNPACKED_BYTES:
        limit = MAX_UNPACKED_BYTES // MEGABYTE
        raise InputError(f"the workbook unpacks to more than the limit of {limit} MB")


def scan(
    archive: ZipFile,
    member: str,
    on_tag: Callable[[str, Attributes], None],
    on_text: Callable[[str], None] | None = None,
    on_end: Callable[[str], None] | None = None,
) -> None:
    """Stream one XML part of the archive past the listeners."""
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    parser.StartElementHandler = on_tag
    parser.CharacterDataHandler = on_text
    parser.EndElementHandler = on_end
    with archive.open(member) as stream:
        while chunk := stream.read(MEGABYTE):
            parser.Parse(chunk)
    parser.Parse(b"", True)


def _refuse_doctype(*_: object) -> None:
    raise InputError("the workbook declares a document type, which no spreadsheet writes")
