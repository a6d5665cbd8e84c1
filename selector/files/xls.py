"""The values and the markup of an XLS workbook, Excel's format until 2007."""

import io
from datetime import datetime
from itertools import pairwise
from typing import Any

import xlrd

from selector.files.markup import Markup, Position
from selector.files.number_formats import number_format
from selector.files.rich_text import Look, doubt_about


class XlsWorkbook:
    def __init__(self, data: bytes) -> None:
        try:
            self._book = xlrd.open_workbook(
                file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        except Exception as error:  # it has no one way to say that a file is damaged
            raise ValueError from error
        self.is_visible = {sheet.name: not sheet.visibility for sheet in self._book.sheets()}

    def values(self, name: str) -> list[list[Any]]:
        return [[self._value(c) for c in row] for row in self._book.sheet_by_name(name).get_rows()]

    def markup(self, name: str) -> Markup:
        sheet, markup = self._book.sheet_by_name(name), Markup()
        for row, cells in enumerate(sheet.get_rows()):
            for column, cell in enumerate(cells):
                if cell.value != "":
                    runs = sheet.rich_text_runlist_map.get((row, column), [])
                    self._note(markup, (row, column), cell, runs)
        markup.hidden = [range(at, at + 1) for at, row in sheet.rowinfo_map.items() if row.hidden]
        for top, bottom, left, right in sheet.merged_cells:
            markup.merge(range(top + 1, min(bottom, markup.height) + 1), range(left, right))
        return markup

    def _value(self, cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype != xlrd.XL_CELL_DATE:
            return cell.value
        moment: datetime = xlrd.xldate_as_datetime(cell.value, self._book.datemode)
        return moment if cell.value % 1 else moment.date()

    def _note(
        self, markup: Markup, position: Position, cell: Any, runs: list[tuple[int, int]]
    ) -> None:
        """`runs` are where each font begins in the cell's text."""
        row, column = position
        style = self._book.xf_list[cell.xf_index]
        markup.reach(row + 1, column + 1)
        looks = [self._look(style.font_index)]
        if cell.ctype == xlrd.XL_CELL_ERROR:
            markup.errors.add(position)
        elif cell.ctype == xlrd.XL_CELL_NUMBER:
            code = self._book.format_map[style.format_key].format_str
            markup.note_format(position, number_format(code or ""))
        elif cell.ctype == xlrd.XL_CELL_TEXT:
            markup.characters += len(cell.value)
            looks += [self._look(font) for _, font in runs]
            ends = pairwise([0, *(start for start, _ in runs), len(cell.value)])
            texts = [cell.value[start:end] for start, end in ends]
            if runs and (doubt := doubt_about(zip(texts, looks, strict=True))):
                markup.doubts[position] = doubt
        if any(look.is_struck for look in looks):
            markup.struck.append(range(row, row + 1))

    def _look(self, index: int) -> Look:
        font = self._book.font_list[index]
        traits = (font.name, font.height, font.weight, font.italic, font.colour_index)
        return Look(bool(font.escapement), bool(font.struck_out), traits)
