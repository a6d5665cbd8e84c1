"""XLSX, ODS and XLS workbooks: which sheets to read, and their cells as they show."""

import io
import zlib
from datetime import date, time, timedelta
from fnmatch import fnmatchcase
from typing import Any, Protocol
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from selector.errors import InputError, did_you_mean, quoted
from selector.files.cells import (
    FORMULA_ERROR,
    Cell,
    DateText,
    Doubtful,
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
from selector.files.questions import ALL_SHEETS
from selector.files.xlsx import xlsx_markup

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


class _Workbook(Protocol):
    is_visible: dict[str, bool]  # by sheet, in the workbook's order

    def markup(self, name: str) -> Markup: ...

    def values(self, name: str) -> list[list[Any]]: ...


class _ZippedWorkbook:
    def __init__(self, data: bytes) -> None:
        archive = ZipFile(io.BytesIO(data))
        check_unpacked(sum(member.file_size for member in archive.infolist()))
        if "xl/workbook.xml" in archive.namelist():
            self._markup = xlsx_markup(archive)
        elif "content.xml" in archive.namelist():
            self._markup = ods_markup(archive)
        else:
            raise InputError("this archive is not an XLSX or ODS workbook")
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = self._book.sheets_metadata
        self.is_visible = {s.name: s.visible == SheetVisibleEnum.Visible for s in sheets}

    def markup(self, name: str) -> Markup:
        return self._markup(name)

    def values(self, name: str) -> list[list[Any]]:
        return self._book.get_sheet_by_name(name).to_python(skip_empty_area=False)


def read_workbook(data: bytes, name: str | None) -> list[Grid]:
    """The named sheet; or else the visible sheets that have figures, of all or of a pattern."""
    try:
        if data.startswith(b"PK"):
            return _grids(_ZippedWorkbook(data), name)
        from selector.files.xls import XlsWorkbook

        return _grids(XlsWorkbook(data), name)
    except InputError:
        raise
    except BaseException as error:
        # A panic of the Rust reader is no Exception, and its class cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise InputError("the workbook is damaged or has a password; save it again") from None


def _grids(workbook: _Workbook, wanted: str | None) -> list[Grid]:
    names = _matching(ALL_SHEETS if wanted is None else wanted, list(workbook.is_visible))
    markups = {name: workbook.markup(name) for name in names}
    check_unpacked(sum(markup.footprint for markup in markups.values() if not markup.fault))
    grids = {name: _grid(workbook, name, markup) for name, markup in markups.items()}
    grids = {name: grid for name, grid in grids.items() if grid.rows or grid.fault}
    names = [name for name in grids if workbook.is_visible[name]] or list(grids)
    names = [name for name in names if _has_figures(grids[name], markups[name])] or names
    chosen = [grids.pop(name) for name in names] or [Grid([])]
    chosen[0].notes.extend(
        f"skipped the {'' if workbook.is_visible[name] else 'hidden '}sheet {quoted(name)}"
        for name in grids
    )
    return chosen


def _matching(name: str, names: list[str]) -> list[str]:
    """No sheet's own name has a star, so one makes a pattern."""
    if name in names:
        return [name]
    pattern = name.strip().casefold().replace("[", "[[]")
    if found := [known for known in names if fnmatchcase(known.strip().casefold(), pattern)]:
        return found
    listed = ", ".join(map(quoted, names))
    raise InputError(f"no sheet {quoted(name)} among {listed}{did_you_mean(name, names)}")


def _has_figures(grid: Grid, markup: Markup) -> bool:
    """False for a sheet of remarks."""
    if grid.fault:
        return markup.width > 1
    return any(filled(row) > 1 and any(map(is_numeric, row.cells)) for row in grid.rows)


def _grid(workbook: _Workbook, name: str, markup: Markup) -> Grid:
    if markup.fault or not markup.height:
        return Grid([], name=name, fault=markup.fault)
    table = [[_cell(value) for value in row] for row in workbook.values(name)]
    width = max([markup.width, *map(len, table)])
    table += [[] for _ in range(markup.height - len(table))]
    for cells in table:
        cells += [None] * (width - len(cells))
    _apply(markup, table)
    rows = [Row(line, cells) for line, cells in enumerate(table, 1) if cells.count(None) < width]
    marks = {"hidden": markup.hidden, "struck through": markup.struck}
    return Grid(
        rows,
        [f"sheet {quoted(name)}"],
        row_name="row",
        name=name,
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
        table[row][col] = FORMULA_ERROR
    for (row, col), reason in markup.doubts.items():
        if type(text := table[row][col]) is str:
            table[row][col] = doubtful = Doubtful(text)
            doubtful.reason = reason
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
