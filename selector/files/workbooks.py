"""XLSX and ODS workbooks."""

import io
import zlib
from datetime import date, time, timedelta
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetVisibleEnum

from selector.errors import InputError, did_you_mean, quoted
from selector.files.cells import (
    Cell,
    DateText,
    Grid,
    Percentage,
    Row,
    Unreadable,
    is_numeric,
    trimmed,
)
from selector.files.heading import filled
from selector.files.markup import Markup, check_unpacked
from selector.files.ods import ods_markup
from selector.files.xlsx import xlsx_markup

_ERROR = Unreadable("a formula's error, such as #DIV/0! or #N/A")
_UNCOMPUTED = Unreadable("a formula with no stored result; recalculate the workbook and save it")
# Archives and parsers have many ways to say that a file is damaged.
_DAMAGE = (
    ArithmeticError,
    BadZipFile,
    CalamineError,
    EOFError,
    ExpatError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
    zlib.error,
)


def read_workbook(data: bytes, name: str | None) -> Grid:
    """The named sheet, or else the only visible one that has figures."""
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            markups = _markup(archive)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if name is not None:
            name = _match_name(name, workbook.sheet_names)
            return _grid(workbook.get_sheet_by_name(name), markups[name])
        return _only_grid(workbook, markups)
    except InputError:
        raise
    except _DAMAGE:
        raise InputError("the workbook is damaged or has a password; save it again") from None


def _markup(archive: ZipFile) -> dict[str, Markup]:
    check_unpacked(sum(member.file_size for member in archive.infolist()))
    if "xl/workbook.xml" in archive.namelist():
        markups = xlsx_markup(archive)
    elif "content.xml" in archive.namelist():
        markups = ods_markup(archive)
    else:
        raise InputError("this archive is not an XLSX or ODS workbook")
    check_unpacked(sum(markup.footprint for markup in markups.values()))
    return markups


def _match_name(name: str, names: list[str]) -> str:
    for known in [name] if name in names else names:
        if known.strip().casefold() == name.strip().casefold():
            return known
    listed = ", ".join(map(quoted, names))
    raise InputError(f"no sheet {quoted(name)} among {listed}{did_you_mean(name, names)}")


def _only_grid(workbook: CalamineWorkbook, markups: dict[str, Markup]) -> Grid:
    grids = {
        name: grid
        for name in workbook.sheet_names
        if markups[name].height
        and (grid := _grid(workbook.get_sheet_by_name(name), markups[name])).rows
    }
    visible = {s.name for s in workbook.sheets_metadata if s.visible == SheetVisibleEnum.Visible}
    names = [name for name in grids if name in visible] or list(grids)
    if not names:
        return Grid([])
    names = [name for name in names if _has_figures(grids[name])] or names
    if len(names) > 1:
        listed = ", ".join(map(quoted, names))
        raise InputError(f"the workbook has several sheets, {listed}; name the sheet to read")
    grid = grids.pop(names[0])
    grid.notes.extend(
        f"skipped the {'' if name in visible else 'hidden '}sheet {quoted(name)}" for name in grids
    )
    return grid


def _has_figures(grid: Grid) -> bool:
    """False for a sheet of remarks."""
    return any(filled(row) > 1 and any(map(is_numeric, row.cells)) for row in grid.rows)


def _grid(sheet: CalamineSheet, markup: Markup) -> Grid:
    values = sheet.to_python(skip_empty_area=False)
    table = [[_cell(value) for value in row] for row in values]
    width = max(markup.width, len(table[0]) if table else 0)
    table += [[] for _ in range(markup.height - len(table))]
    for cells in table:
        cells += [None] * (width - len(cells))
    _apply(markup, table)
    rows = [Row(line, cells) for line, cells in enumerate(table, 1) if cells.count(None) < width]
    marks = {"hidden": markup.hidden, "struck through": markup.struck}
    return Grid(
        rows,
        [f"sheet {quoted(sheet.name)}"],
        row_name="row",
        merged=markup.merged,
        spans=markup.spans,
        marked={mark: _lines(runs, len(table)) for mark, runs in marks.items()},
    )


def _lines(runs: list[range], height: int) -> set[int]:
    return {row + 1 for run in set(runs) for row in range(run.start, min(run.stop, height))}


def _cell(value: float | str | date | time | timedelta) -> Cell:
    if isinstance(value, str):
        return trimmed(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return float(value)
    return DateText(value)


def _apply(markup: Markup, table: list[list[Cell]]) -> None:
    for row, col in markup.errors:
        table[row][col] = _ERROR
    for row, col in markup.formulas:
        if table[row][col] is None or (markup.never_computed and table[row][col] == 0):
            table[row][col] = _UNCOMPUTED
    for row, col in markup.percentages:
        if isinstance(cell := table[row][col], float):
            table[row][col] = Percentage(cell)
    for (row, col), display in markup.displays.items():
        if isinstance(cell := table[row][col], float):
            table[row][col] = display.of(cell)
    for (row, col), digits in markup.zero_padded.items():
        if isinstance(cell := table[row][col], float) and cell.is_integer():
            table[row][col] = f"{cell:0{digits}.0f}"
