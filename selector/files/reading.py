"""From a file of any supported format to a sheet."""

import re
from collections import Counter
from itertools import pairwise, zip_longest

from selector.errors import InputError, located, quoted
from selector.figures import some_of
from selector.files.cells import Cell, Grid, Row, cell_text
from selector.files.decimals import Decimals, least_whole, marks_shown
from selector.files.decoding import decode
from selector.files.delimited import read_delimited
from selector.files.heading import (
    extent,
    find_header,
    is_all_numbers,
    is_blank,
    is_remark,
    is_total,
    same_names,
    units_in,
    with_unit,
)
from selector.files.json_tables import read_json_table
from selector.files.limits import check_extent, check_size
from selector.files.questions import which_sheet
from selector.files.sheet import Sheet
from selector.files.sources import Source
from selector.files.two_row_headers import two_row_header
from selector.units import DecimalMark

_MOST_NAMED = 5
_ZIP = b"PK\x03\x04"
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_JSON_START = re.compile(r'\s*(?:\[\s*[{\]]|\{\s*")')
_MARKUP_START = re.compile(r"\s*<(?:\?xml|!doctype|html|table)", re.IGNORECASE)


def read_sheet(
    source: Source,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    lenient: bool = False,
) -> Sheet:
    """The table in a CSV, TSV, XLSX, ODS, XLS or JSON file; its content tells which it is.

    With `lenient`, a row with too many cells stays in `rows` and its error goes to `faults`.
    """
    with located(source.name):
        grids = _read_grids(source, sheet, encoding)
        if len(grids) > 1:
            raise which_sheet([grid.name or "" for grid in grids])
        return _as_sheet(grids[0], source.name, decimal, lenient)


def read_sheets(
    source: Source,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    lenient: bool = False,
) -> list[Sheet]:
    """As `read_sheet`, but the sheets of a pattern, or all of them if they have one header."""
    with located(source.name):
        grids = _read_grids(source, sheet, encoding)
        if len(grids) == 1:
            return [_as_sheet(grids[0], source.name, decimal, lenient)]
        question = which_sheet([grid.name or "" for grid in grids], may_take_all=True)
        sheets = []
        for grid in grids:
            grid.row_name = f"sheet {quoted(grid.name)}, {grid.row_name}"
            try:
                with located(place=f"sheet {quoted(grid.name)}"):
                    sheets.append(_as_sheet(grid, source.name, decimal, lenient))
            except InputError as error:
                raise (question if sheet is None else error) from None
        if sheet is None and any(s.bare_headers != sheets[0].bare_headers for s in sheets):
            raise question
        return sheets


def _read_grids(source: Source, sheet: str | None, encoding: str | None) -> list[Grid]:
    check_size(len(source.data), source.name)
    if source.data.startswith((_ZIP, _OLD_OFFICE)):
        from selector.files.workbooks import read_workbook

        return read_workbook(source.data, sheet)
    text, encoding, guessed = decode(source, encoding)
    if _MARKUP_START.match(text):
        raise InputError("this is HTML or XML; save the table as XLSX, ODS or CSV")
    is_json = source.name.lower().endswith(".json") or _JSON_START.match(text)
    grid = read_json_table(text, sheet) if is_json else read_delimited(text)
    grid.notes.insert(0, f"encoding {encoding}" + (", told from its letters" if guessed else ""))
    return [grid]


def _as_sheet(grid: Grid, file: str, decimal: DecimalMark | None, lenient: bool) -> Sheet:
    if not grid.rows:
        raise grid.fault or InputError("the file holds no table")
    header, names, body = _part_heading(grid)
    check_extent(len(body), len(names), spare_rows=0)
    faults = _overlong_rows(grid, header, body, file)
    if faults and not lenient:
        raise next(iter(faults.values()))
    _warn_of_marked_rows(grid, body)

    padded = [(row.cells + [None] * (len(names) - len(row.cells)))[: len(names)] for row in body]
    sound = [cells for index, cells in enumerate(padded) if index not in faults]
    used = [
        col for col, name in enumerate(names) if name or any(row[col] is not None for row in sound)
    ]
    headers = [names[col] or f"column {col + 1}" for col in used]
    _refuse_duplicates(headers, used, _place(grid, header))
    rows = padded if len(used) == len(names) else [[row[col] for col in used] for row in padded]

    columns = [[row[col] for row in sound] for col in used]
    decimals = Decimals(
        tuple(map(marks_shown, columns)),
        decimal,
        point_is_usual=grid.delimiter == "," or grid.row_name == "item",
        mute=frozenset(col for col, name in enumerate(headers) if is_remark(name)),
        least_whole=tuple(map(least_whole, columns)),
    )
    lines = [row.line for row in body]
    about = (grid.notes, faults, grid.row_name, grid.warnings, grid.name)
    return Sheet(file, headers, rows, lines, decimals, *about)


def _part_heading(grid: Grid) -> tuple[Row, list[str], list[Row]]:
    """The header's row, the names with their units, and the rows of data. Adds to the notes."""
    has_layout = grid.row_name != "item"
    start = find_header(grid.rows) if has_layout else 0
    two_rows = two_row_header(grid, start)
    start, header = two_rows or (start, grid.rows[start])
    end = start + (2 if two_rows else 1)
    heading, body = [_content(row) for row in grid.rows[start:end]], grid.rows[end:]
    names = [" ".join(cell_text(cell).split()) for cell in header.cells]
    if not has_layout:
        return header, names, body
    if is_all_numbers(header):
        raise InputError("expected a row of column names, not numbers", place=_place(grid, header))
    if start:
        grid.notes.append(f"header on {_place(grid, header)}; skipped the title above it")
    if two_rows:
        grid.notes.append("the header has two rows, which are read as one")

    body = [row for row in body if not is_blank(row)]
    if body and (units := units_in(body[0], body[1] if len(body) > 1 else None)):
        unit_row = body.pop(0)
        heading.append(_content(unit_row))
        grid.notes.append(f"units taken from {_place(grid, unit_row)}")
        try:
            names = [with_unit(name or "", unit) for name, unit in zip_longest(names, units)]
        except InputError as error:
            raise error.at(place=_place(grid, unit_row)) from None

    data = _without_repeated_headings(grid, header, heading, body)
    if len(data) > 1 and is_total(data[-1]):
        grid.warnings.append(f"skipped {_place(grid, data.pop())}, which is named like a total")
    return header, names, _with_merged_cells(grid, data)


def _warn_of_marked_rows(grid: Grid, body: list[Row]) -> None:
    """A hidden row may be withdrawn or only filtered out, so the user must judge."""
    for mark, lines in grid.marked.items():
        if found := [str(row.line) for row in body if row.line in lines]:
            named = some_of(found, _MOST_NAMED)
            rows = f"rows {named} are" if len(found) > 1 else f"row {named} is"
            grid.warnings.append(f"{rows} {mark}, but read; delete what no longer holds")


def _without_repeated_headings(
    grid: Grid, header: Row, heading: list[list[Cell]], body: list[Row]
) -> list[Row]:
    """Drop the headings that printed pages repeat. One with other units would mislead."""
    data = []
    initial = _initials(header)
    for above, row in pairwise([header, *body]):
        if _content(row) in heading:
            continue
        under_header = above is not header and _content(above) == heading[0]
        if (under_header and units_in(row, None)) or (
            _initials(row) == initial and same_names(row, header)
        ):
            raise InputError(
                "the units differ from those at the top; keep one set of units to a table",
                place=_place(grid, row),
            )
        data.append(row)
    if len(data) < len(body):
        grid.notes.append(f"repeated header rows skipped: {len(body) - len(data)}")
    return data


def _initials(row: Row) -> list[str]:
    """A quick first test of whether a row may be a header."""
    return [cell[:1] for cell in row.cells[:4] if isinstance(cell, str)]


def _with_merged_cells(grid: Grid, data: list[Row]) -> list[Row]:
    """Give the value of a cell merged over several rows to each of them."""
    cells_on = {row.line: row.cells for row in data} if grid.merged else {}
    for lines, col in grid.merged:
        top = cells_on.get(lines.start, [])
        for line in lines if col < len(top) else ():
            if line in cells_on:
                cells_on[line][col] = top[col]
    return data


def _overlong_rows(grid: Grid, header: Row, body: list[Row], file: str) -> dict[int, InputError]:
    """Rows whose cells may have slipped into the wrong columns."""
    if grid.delimiter is None or not body:
        return {}
    named = extent(header)
    usual = Counter(len(row.cells) for row in body).most_common(1)[0][0]
    faults = {}
    for index, row in enumerate(body):
        if len(row.cells) <= len(header.cells):
            continue
        # A decimal comma before an empty last column leaves nothing but an empty cell over.
        slipped = grid.delimiter == "," and len(row.cells) > usual and _may_be_split(row)
        if extent(row) > named or slipped:
            faults[index] = InputError(
                f"the row has {len(row.cells)} cells and the header {len(header.cells)}; "
                f"put quotes around a value that contains {grid.delimiter!r}",
                file,
                _place(grid, row),
            )
    return faults


def _may_be_split(row: Row) -> bool:
    texts = map(cell_text, row.cells)
    return any(a.lstrip("-").isdigit() and b[:1].isdigit() for a, b in pairwise(texts))


def _refuse_duplicates(headers: list[str], columns: list[int], place: str | None) -> None:
    first: dict[str, int] = {}
    for name, col in zip(headers, columns, strict=True):
        if first.setdefault(name, col) != col:
            raise InputError(
                f"columns {first[name] + 1} and {col + 1} are both named {quoted(name)}; "
                "rename or remove one",
                place=place,
            )


def _content(row: Row) -> list[Cell]:
    return row.cells[: extent(row)]


def _place(grid: Grid, row: Row) -> str | None:
    return f"{grid.row_name} {row.line}" if row.line else None
