"""The markup of an ODS workbook: formats, errors, formulas and rich text."""

import re
from collections.abc import Callable
from zipfile import ZipFile

from selector.files.cells import is_formula_error
from selector.files.limits import MAX_COLUMNS
from selector.files.markup import Attributes, Markup, Position, check_unpacked, scan
from selector.files.number_formats import Display, display_of_text
from selector.files.rich_text import Look, Run, doubt_about

_DEFAULT_STYLE = "table:default-cell-style-name"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_ZERO_PADDED = re.compile(r"0\d{1,29}")


def ods_markup(archive: ZipFile) -> Callable[[str], Markup]:
    styles = _Styles()
    if "styles.xml" in archive.namelist():
        scan(archive, "styles.xml", styles.on_tag)
    scanner = _Scanner(styles)
    scan(archive, "content.xml", scanner.on_tag, scanner.on_text, scanner.on_end)
    # The reader of values lays out every sheet of an ODS, wanted or not.
    check_unpacked(sum(markup.footprint for markup in scanner.markups.values()))
    return scanner.markups.__getitem__


class _Styles:
    """How each named style makes text look."""

    def __init__(self) -> None:
        self.looks: dict[str | None, Look] = {}
        self.name = ""

    def look(self, name: str | None) -> Look:
        return self.looks.get(name, Look())

    def on_tag(self, tag: str, attributes: Attributes) -> None:
        if tag in ("style:style", "style:default-style"):
            self.name = attributes.get("style:name", "")
            self.looks[self.name] = self.look(attributes.get("style:parent-style-name"))
        elif self.name and tag == "style:text-properties":
            look = self.look(self.name)._replace(font=self.name)
            if line := attributes.get("style:text-line-through-style"):
                look = look._replace(is_struck=line != "none")
            if height := attributes.get("style:text-position"):
                look = look._replace(is_raised=not re.match(r"0+%", height))
            self.looks[self.name] = look


class _Scanner:
    def __init__(self, styles: _Styles) -> None:
        self.markups: dict[str, Markup] = {}
        self.markup = Markup()
        self.rows = self.columns = range(0)
        self.styles = styles
        self.column_styles: list[str | None] = []
        self.row_style: str | None = None
        self.cell: Attributes = {}  # the one in hand, if it holds anything
        self.runs: list[Run] | None = None  # its text; None until it has a paragraph
        self.looks: list[Look] = []  # of the open paragraph and its open spans

    def on_tag(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELLS:
            self.columns = _after(self.columns, attributes.get("table:number-columns-repeated"))
            self._begin_cell(attributes)
        elif tag == "text:p":
            self.runs = [*self.runs, ("\n", Look())] if self.runs else []
            self.looks = [Look()]
        elif tag == "text:span" and self.looks:
            outer, own = self.looks[-1], self.styles.look(attributes.get("text:style-name"))
            raised, struck = outer.is_raised or own.is_raised, outer.is_struck or own.is_struck
            self.looks.append(Look(raised, struck, own.font))
        elif tag == "table:table-row":
            self.rows = _after(self.rows, attributes.get("table:number-rows-repeated"))
            self.columns, self.row_style = range(0), attributes.get(_DEFAULT_STYLE)
            if attributes.get("table:visibility", "visible") != "visible":
                self.markup.hidden.append(self.rows)
        elif tag == "table:table-column":
            repeats = int(attributes.get("table:number-columns-repeated", 1))
            room = MAX_COLUMNS - len(self.column_styles)
            self.column_styles += [attributes.get(_DEFAULT_STYLE)] * min(repeats, room)
        elif tag == "table:table":
            self.markup = self.markups.setdefault(attributes.get("table:name", ""), Markup())
            self.rows, self.column_styles = range(0), []
        elif tag == "text:s":
            self._count(int(attributes.get("text:c", 1)))
            self.on_text(" ")
        elif tag.startswith("style:"):
            self.styles.on_tag(tag, attributes)

    def on_text(self, text: str) -> None:
        self._count(len(text.strip()))
        if self.looks and self.runs is not None:
            self.runs.append((text, self.looks[-1]))

    def on_end(self, tag: str) -> None:
        if tag == "text:p":
            self.looks = []
        elif tag == "text:span":
            del self.looks[-1:]
        elif tag == "office:annotation":
            self.runs = None  # a comment's paragraphs come before the cell's own
        elif tag in _CELLS and self.cell and not self.markup.fault:
            self._end_cell(self.cell, self.runs or [])

    def _count(self, characters: int) -> None:
        self.markup.characters += max(characters, 0) * len(self.rows) * len(self.columns)

    def _begin_cell(self, attributes: Attributes) -> None:
        self.cell, self.runs = {}, None
        if not any(name.startswith("office:") or name == "table:formula" for name in attributes):
            return
        self.cell = attributes
        self.markup.reach(self.rows.stop, self.columns.stop)
        self._count(len(attributes.get("office:string-value", "")))
        top, left = self.rows.start + 1, self.columns.start
        self.markup.merge(
            range(top, top + int(attributes.get("table:number-rows-spanned", 1))),
            range(left, left + int(attributes.get("table:number-columns-spanned", 1))),
        )

    def _end_cell(self, cell: Attributes, runs: list[Run]) -> None:
        markup, value_type = self.markup, cell.get("office:value-type")
        shown = "".join(text for text, _ in runs).strip()
        if self._look(cell).is_struck or any(look.is_struck for _, look in runs):
            markup.struck.append(self.rows)
        has_value = "office:value" in cell or "office:string-value" in cell
        if cell.get("calcext:value-type") == "error" or is_formula_error(shown):
            markup.errors.update(self._positions())
        elif "table:formula" in cell and not (has_value or (value_type and self.runs is not None)):
            markup.formulas.update(self._positions())
        elif value_type == "percentage":
            markup.percentages.update(self._positions())
        elif value_type in ("float", "currency") and "office:value" in cell:
            self._note_number(cell, shown)
        elif len(runs) > 1 and (doubt := doubt_about(runs)):
            markup.doubts |= dict.fromkeys(self._positions(), doubt)

    def _note_number(self, cell: Attributes, shown: str) -> None:
        if shown == cell["office:value"] and "office:currency" not in cell:
            return
        display = display_of_text(shown, float(cell["office:value"]))
        if currency := cell.get("office:currency"):
            display = Display(currency, display.divisor if display else 1)
        if display:
            self.markup.displays |= dict.fromkeys(self._positions(), display)
        elif _ZERO_PADDED.fullmatch(shown):
            self.markup.zero_padded |= dict.fromkeys(self._positions(), len(shown))

    def _positions(self) -> list[Position]:
        return [(row, column) for row in self.rows for column in self.columns]

    def _look(self, cell: Attributes) -> Look:
        of_column = self.column_styles[self.columns.start : self.columns.start + 1]
        name = cell.get("table:style-name") or self.row_style or next(iter(of_column), None)
        return self.styles.look(name)


def _after(previous: range, repeats: str | None) -> range:
    return range(previous.stop, previous.stop + max(int(repeats or 1), 1))
