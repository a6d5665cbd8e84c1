"""A workbook: the verdict with its caveats, the parts, the checks and the working behind them."""

import io
import math
from collections.abc import Iterator, Sequence
from datetime import datetime
from functools import cache
from typing import Any

import xlsxwriter

from selector.present.summary import ESTIMATE
from selector.report.document import (
    COLOURS,
    Amount,
    Calculation,
    Document,
    Line,
    Table,
    Verdict,
    printable,
)
from selector.report.notation import Stage
from selector.report.shapes import SHADE

_NO_DATE = datetime(2000, 1, 1)  # so that the same report gives the same bytes
_CHECKS = {"Rule": 24, "Check": 44, "Test": 10, "Verdict": 11, "Used": 8, "Demand": 12}
_CHECKS |= {"Limit": 16, "Unit": 7, "Formula": 44, "Numbers": 44, "Source": 44}
_WORKING = {"Symbol": 22, "Quantity": 48, "Formula": 52, "Numbers": 52, "Result": 14, "Unit": 9}
_WORKING |= {"Source": 44}
_HEAD_ROW = 2
_LONGEST_TEXT = 32_000

Row = Sequence[object]


def render(document: Document) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        workbook.set_properties({"created": _NO_DATE, "comments": document.maker})
        book = _Book(workbook, document)
        book.add("Summary", {"Topic": 24, "Remark": 110}, list(_summary(document)))
        blocks = list(document.own_blocks())
        tables = {block.sheet: block for block in blocks if isinstance(block, Table)}
        worked = [(b, line) for b in blocks if isinstance(b, Calculation) for line in b.lines]
        book.add_table(tables.get("Parts"))
        book.add("Checks", _CHECKS, [_test(b, line) for b, line in worked if line.verdict])
        book.add_table(tables.get("Figures"))
        book.add("Working", _WORKING, [_step(line) for _, line in worked if not line.verdict])
    return buffer.getvalue()


def _summary(document: Document) -> Iterator[Row]:
    yield "Task", document.subtitle
    yield from (("Verdict", line) for line in document.banner.lines)
    for remarks in document.banner.remarks:
        yield from ((remarks.title, item) for item in remarks.items)
    yield "Program", document.maker


def _result(stage: Stage) -> object:
    written = stage.math.linear().removesuffix(f" {stage.unit}")
    if stage.value is None or not math.isfinite(stage.value):
        return written
    return Amount(stage.value, written.startswith(ESTIMATE), len(written.partition(".")[2]))


def _written(side: Sequence[Stage], role: str) -> str:
    """One side's formula or numbers; where it has none, its result stands for them."""
    stage = next((stage for stage in side if stage.role == role), side[-1])
    text = stage.math.linear()
    return text.partition(f" {stage.unit}")[0] if stage.unit else text


def _test(check: Calculation, line: Line) -> Row:
    assert line.verdict
    sides = line.sides
    relation = f" {sides[1][0].lead} " if len(sides) == 2 else ""
    figures = [_result(side[-1]) for side in sides] if relation else ["", ""]
    texts = (
        relation.join(_written(side, role) for side in sides) for role in ("formula", "numbers")
    )
    verdict, unit = line.verdict, sides[0][-1].unit
    used = verdict.utilisation if math.isfinite(verdict.utilisation or 0) else verdict.used
    return check.rule, check.title, line.label, verdict, used, *figures, unit, *texts, check.source


def _step(line: Line) -> Row:
    name, *side = line.stages
    texts = (_written(side, role) for role in ("formula", "numbers"))
    source = ". ".join(filter(None, [line.table_row, line.note]))
    return name.math.linear(), line.label, *texts, _result(side[-1]), side[-1].unit, source


class _Book:
    def __init__(self, workbook: Any, document: Document) -> None:
        self._workbook, self._document = workbook, document
        self._format = cache(lambda **style: workbook.add_format({"valign": "top", **style}))

    def add_table(self, table: Table | None) -> None:
        if table:
            widths = {column.title: 1.3 * column.share for column in table.columns}
            self.add(table.sheet, widths, table.rows, table.bold)

    def add(
        self, name: str, widths: dict[str, Any], rows: Sequence[Row], bold: Sequence[int] = ()
    ) -> None:
        """Each sheet begins with the verdict, since it may be copied or printed alone."""
        if not rows:
            return
        sheet, banner = self._workbook.add_worksheet(name), self._document.banner
        ink, ground = COLOURS[banner.status]
        stamp = self._format(bold=True, font_size=14, font_color=ink, bg_color=ground)
        sheet.set_row(0, 22, stamp)
        sheet.write_string(0, 0, printable(f"{banner.stamp}: {self._document.title}"), stamp)
        sheet.write_string(1, 0, f"{ESTIMATE} marks an estimate. The caveats are under Summary.")
        for column, (title, width) in enumerate(widths.items()):
            sheet.set_column(column, column, width)
            sheet.write_string(_HEAD_ROW, column, title, self._format(bold=True, bg_color=SHADE))
        for number, row in enumerate(rows):
            for column, cell in enumerate(row):
                self._write(sheet, (_HEAD_ROW + 1 + number, column), cell, number in bold)
        sheet.freeze_panes(_HEAD_ROW + 1, 0)
        sheet.repeat_rows(0, _HEAD_ROW)
        sheet.set_landscape()
        sheet.set_paper(9)  # A4
        sheet.fit_to_pages(1, 0)

    def _write(self, sheet: Any, place: tuple[int, int], cell: object, bold: bool) -> None:
        if isinstance(cell, Verdict):
            ink, ground = COLOURS[cell.status]
            style = self._format(bold=True, font_color=ink, bg_color=ground)
            sheet.write_string(*place, cell.word, style)
        elif isinstance(cell, Amount) and cell.value is not None:
            pattern = f'"{ESTIMATE}"' * cell.estimated + f"{0:.{cell.decimals}f}"
            sheet.write_number(*place, cell.value, self._format(num_format=pattern, bold=bold))
        elif isinstance(cell, float):
            sheet.write_number(*place, cell, self._format(num_format="0%"))
        elif cell:
            # As a string it is never run, whatever it begins with.
            words = "?" if isinstance(cell, Amount) else printable(str(cell))[:_LONGEST_TEXT]
            sheet.write_string(*place, words, self._format(text_wrap=True, bold=bold))
