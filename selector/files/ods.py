"""The markup of an ODS workbook."""

from zipfile import ZipFile

from selector.files.limits import MAX_COLUMNS
from selector.files.markup import Attributes, Markup, scan
from selector.files.number_formats import Display, display_of_text

_DEFAULT_STYLE = "table:default-cell-style-name"


def ods_markup(archive: ZipFile) -> dict[str, Markup]:
    styles = _StruckStyles()
    if "styles.xml" in archive.namelist():
        scan(archive, "styles.xml", styles.on_tag)
    scanner = _Scanner(styles)
    scan(archive, "content.xml", scanner.on_tag, scanner.on_text)
    scanner.end_cell()
    return scanner.markups


class _StruckStyles:
    """The names of the styles that strike text through."""

    def __init__(self) -> None:
        self.names: set[str] = set()
        self.name = ""

    def on_tag(self, tag: str, attributes: Attributes) -> None:
        if tag in ("style:style", "style:default-style"):
            self.name = attributes.get("style:name", "")
            if attributes.get("style:parent-style-name") in self.names:
                self.names.add(self.name)
        elif self.name and (line := attributes.get("style:text-line-through-style")):
            (self.names.discard if line == "none" else self.names.add)(self.name)


class _Scanner:
    def __init__(self, styles: _StruckStyles) -> None:
        self.markups: dict[str, Markup] = {}
        self.markup = Markup()
        self.rows = self.columns = range(0)
        self.styles = styles
        self.column_styles: list[str | None] = []
        self.row_style: str | None = None
        self.number: Attributes = {}  # the cell in hand, if it holds a number
        self.shown = ""

    def on_tag(self, tag: str, attributes: Attributes) -> None:
        if self.number and tag.startswith("table:"):
            self.end_cell()
        if tag in ("table:table-cell", "table:covered-table-cell"):
            self.columns = _after(self.columns, attributes.get("table:number-columns-repeated"))
            self._note_cell(attributes)
        elif tag == "text:p":
            self.shown = ""  # a comment's paragraphs come before the cell's own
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
        elif tag == "text:span" and attributes.get("text:style-name") in self.styles.names:
            self.markup.struck.append(self.rows)
        elif tag.startswith("style:"):
            self.styles.on_tag(tag, attributes)

    def on_text(self, text: str) -> None:
        self._count(len(text.strip()))
        if self.number:
            self.shown += text

    def end_cell(self) -> None:
        cell, self.number = self.number, {}
        if not cell or (self.shown == cell["office:value"] and "office:currency" not in cell):
            return
        display = display_of_text(self.shown.strip(), float(cell["office:value"]))
        if currency := cell.get("office:currency"):
            display = Display(currency, display.divisor if display else 1)
        if display:
            self.markup.displays |= {(r, c): display for r in self.rows for c in self.columns}

    def _count(self, characters: int) -> None:
        self.markup.characters += max(characters, 0) * len(self.rows) * len(self.columns)

    def _note_cell(self, attributes: Attributes) -> None:
        if not any(name.startswith("office:") or name == "table:formula" for name in attributes):
            return
        self.markup.reach(self.rows.stop, self.columns.stop)
        self._count(len(attributes.get("office:string-value", "")))
        top, left = self.rows.start + 1, self.columns.start
        self.markup.merge(
            range(top, top + int(attributes.get("table:number-rows-spanned", 1))),
            range(left, left + int(attributes.get("table:number-columns-spanned", 1))),
        )
        if self.styles.names and self._style(attributes) in self.styles.names:
            self.markup.struck.append(self.rows)
        value_type = attributes.get("office:value-type")
        if attributes.get("calcext:value-type") == "error":
            noted = self.markup.errors
        elif value_type == "percentage":
            noted = self.markup.percentages
        elif value_type is None and "table:formula" in attributes:
            noted = self.markup.formulas
        else:
            if value_type in ("float", "currency") and "office:value" in attributes:
                self.number, self.shown = attributes, ""
            return
        noted.update((row, column) for row in self.rows for column in self.columns)

    def _style(self, cell: Attributes) -> str | None:
        of_column = self.column_styles[self.columns.start : self.columns.start + 1]
        return cell.get("table:style-name") or self.row_style or next(iter(of_column), None)


def _after(previous: range, repeats: str | None) -> range:
    return range(previous.stop, previous.stop + max(int(repeats or 1), 1))
