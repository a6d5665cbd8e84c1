"""The markup of an XLSX workbook: formats, errors, formulas and rich text."""

import posixpath
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple
from zipfile import ZipFile

from selector.errors import InputError
from selector.files.markup import Attributes, Markup, Position, scan
from selector.files.number_formats import NumberFormat, number_format
from selector.files.rich_text import Look, Run, doubt_about

_TRUE = ("1", "true")
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"} | dict.fromkeys(
    map(str, (*range(14, 23), 45, 46, 47)), "h:mm"
)
_MOST_DAYS = 1e11  # the reader of values panics at a longer time


def xlsx_markup(archive: ZipFile) -> Callable[[str], Markup]:
    """Gives a sheet's markup by its name, so that one which is not wanted is never opened."""
    parts = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
        for tag, link in _elements(archive, "xl/_rels/workbook.xml.rels")
        if tag == "Relationship"
    }
    workbook = _elements(archive, "xl/workbook.xml")
    members = {sheet["name"]: parts[sheet["id"]] for tag, sheet in workbook if tag == "sheet"}
    never_computed = any(item.get("fullCalcOnLoad") in _TRUE for _, item in workbook)
    styles, texts = _styles(archive), _SharedTexts(archive)

    def markup_of(name: str) -> Markup:
        scanner = _Scanner(Markup(never_computed=never_computed), styles, texts)
        scan(archive, members[name], scanner.on_tag, scanner.on_text)
        scanner.end_text()
        return scanner.markup

    return markup_of


def _elements(archive: ZipFile, member: str) -> list[tuple[str, Attributes]]:
    """The tags of a small part in order, without namespace prefixes."""
    found: list[tuple[str, Attributes]] = []

    def collect(tag: str, attributes: Attributes) -> None:
        found.append((_local(tag), {_local(name): text for name, text in attributes.items()}))

    if member in archive.namelist():
        scan(archive, member, collect)
    return found


@lru_cache(maxsize=256)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


class _RichText:
    """Gathers the runs of one text from its tags."""

    def __init__(self) -> None:
        self.runs: list[Run] = []
        self.look = Look()
        self.in_text = self.is_phonetic = False

    def on_tag(self, tag: str, attributes: Attributes) -> None:
        self.in_text = tag == "t" and not self.is_phonetic
        value = attributes.get("val")
        if tag == "r":
            self.look = Look()
        elif tag == "rPh":
            self.is_phonetic = True
        elif tag == "vertAlign":
            self.look = self.look._replace(is_raised=value != "baseline")
        elif _is_strike(tag, attributes):
            self.look = self.look._replace(is_struck=True)
        elif tag in ("sz", "b", "i", "u", "color", "rFont"):
            self.look = self.look._replace(font=hash((self.look.font, tag, *attributes.items())))

    def on_text(self, text: str) -> None:
        if self.in_text:
            self.runs.append((text, self.look))

    @property
    def is_struck(self) -> bool:
        return any(look.is_struck for _, look in self.runs)

    @property
    def doubt(self) -> str | None:
        return doubt_about(self.runs) if len(self.runs) > 1 else None


class _SharedTexts:
    """The length of each shared text, and which are struck through or in doubt."""

    def __init__(self, archive: ZipFile) -> None:
        self.lengths: list[int] = []
        self.struck: set[int] = set()
        self.doubts: dict[int, str] = {}
        self._text = _RichText()
        for member in archive.namelist():
            if member.lower() == "xl/sharedstrings.xml":
                scan(archive, member, self._on_tag, self._on_text)
        self._end_text()

    def _on_tag(self, tag: str, attributes: Attributes) -> None:
        if (tag := _local(tag)) == "si":
            self._end_text()
            self.lengths.append(0)
        else:
            self._text.on_tag(tag, attributes)

    def _on_text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)
            self._text.on_text(text)

    def _end_text(self) -> None:
        text, self._text = self._text, _RichText()
        if text.is_struck:
            self.struck.add(len(self.lengths) - 1)
        if doubt := text.doubt:
            self.doubts[len(self.lengths) - 1] = doubt


class _Style(NamedTuple):
    number_format: NumberFormat
    is_struck: bool


def _is_strike(tag: str, attributes: Attributes) -> bool:
    return tag == "strike" and attributes.get("val", "1") in _TRUE


def _styles(archive: ZipFile) -> dict[str, _Style]:
    """The cell styles that show more than the stored value, by their index."""
    codes = dict(_BUILT_IN_FORMATS)
    fonts: list[bool] = []  # whether each is struck through
    styles: list[_Style] = []
    section = ""
    for tag, item in _elements(archive, "xl/styles.xml"):
        if tag in ("numFmts", "fonts", "cellStyleXfs", "cellXfs", "dxfs"):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[item["numFmtId"]] = item["formatCode"]
        elif (section, tag) == ("fonts", "font"):
            fonts.append(False)
        elif section == "fonts" and _is_strike(tag, item):
            fonts[-1] = True
        elif (section, tag) == ("cellXfs", "xf"):
            font = int(item.get("fontId", 0))
            is_struck = font < len(fonts) and fonts[font]
            code = codes.get(item.get("numFmtId", ""), "")
            styles.append(_Style(number_format(code), is_struck))
    plain = _Style(NumberFormat(), is_struck=False)
    return {str(index): style for index, style in enumerate(styles) if style != plain}


@lru_cache(maxsize=1024)
def _column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper()[:8]:
        index = 26 * index + ord(letter) - ord("A") + 1
    return index - 1


def _position(reference: str) -> Position:
    letters = reference.rstrip("0123456789")
    return int(reference[len(letters) :]) - 1, _column_index(letters)


class _Scanner:
    def __init__(self, markup: Markup, styles: dict[str, _Style], texts: _SharedTexts) -> None:
        self.markup = markup
        self.styles = styles
        self.texts = texts
        self.in_value = False
        self.row = self.column = -1
        self.cell: Attributes = {}
        self.text: _RichText | None = None  # of the cell in hand, if it is written in place

    def on_tag(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag)
        self.in_value = tag == "v"
        if self.text and tag in ("c", "row", "extLst"):
            self.end_text()
        if tag == "c":
            self.cell = attributes
            if reference := attributes.get("r"):
                self.row, self.column = _position(reference)
            else:
                self.column += 1
        elif tag == "row":
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            self.cell = {}
            if attributes.get("hidden") in _TRUE:
                self.markup.hidden.append(range(self.row, self.row + 1))
        elif tag == "mergeCell":
            corners = attributes["ref"].split(":")
            (top, left), (bottom, right) = _position(corners[0]), _position(corners[-1])
            rows = range(top + 1, min(bottom + 1, self.markup.height) + 1)
            self.markup.merge(rows, range(left, right + 1))
        elif tag == "extLst":  # holds formulas that belong to no cell
            self.column = -1
        elif tag in ("v", "is", "f") and self.column >= 0:
            self._note_content(tag)
        elif self.text:
            self.text.on_tag(tag, attributes)

    def on_text(self, text: str) -> None:
        if self.text:
            self.text.on_text(text)
        elif not (self.in_value and text.strip()):
            return
        elif (cell_type := self.cell.get("t", "n")) == "s":
            self.markup.characters += self.texts.lengths[index := int(text)]
            self._note_text(index in self.texts.struck, self.texts.doubts.get(index))
        elif cell_type == "n" and (style := self.styles.get(self.cell.get("s", ""))):
            self._check_date(style.number_format, text)

    def end_text(self) -> None:
        if self.text:
            self._note_text(self.text.is_struck, self.text.doubt)
        self.text = None

    def _note_text(self, is_struck: bool, doubt: str | None) -> None:
        if is_struck:
            self._note_struck()
        if doubt:
            self.markup.doubts[self.row, self.column] = doubt

    def _check_date(self, shown_as: NumberFormat, text: str) -> None:
        if shown_as.is_date and abs(float(text)) > _MOST_DAYS:
            self.markup.fault = InputError(
                f"{float(text):g} is formatted as a date or a time, which it cannot be; "
                "format the cell as a number",
                place=f"row {self.row + 1}, column {self.column + 1}",
            )

    def _note_content(self, tag: str) -> None:
        markup, position = self.markup, (self.row, self.column)
        markup.reach(self.row + 1, self.column + 1)
        if self.cell.get("t") == "e":
            markup.errors.add(position)
        elif tag == "f":
            markup.formulas.add(position)
        elif tag == "is":
            self.text = _RichText()
        elif self.cell.get("t") == "str" and not markup.never_computed:
            markup.formulas.discard(position)  # its result is stored, and may be an empty text
        if style := self.styles.get(self.cell.get("s", "")):
            if style.is_struck:
                self._note_struck()
            markup.note_format(position, style.number_format)

    def _note_struck(self) -> None:
        self.markup.struck.append(range(self.row, self.row + 1))
