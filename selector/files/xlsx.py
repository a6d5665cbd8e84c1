"""The markup of an XLSX workbook."""

import posixpath
import re
from functools import lru_cache
from typing import NamedTuple
from zipfile import ZipFile

from selector.files.markup import Attributes, Markup, Position, scan
from selector.files.number_formats import Display, display_of_code

_TRUE = ("1", "true")
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}
_FORMAT_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


def xlsx_markup(archive: ZipFile) -> dict[str, Markup]:
    parts = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/")
        for tag, link in _elements(archive, "xl/_rels/workbook.xml.rels")
        if tag == "Relationship"
    }
    workbook = _elements(archive, "xl/workbook.xml")
    never_computed = any(item.get("fullCalcOnLoad") in _TRUE for _, item in workbook)
    styles, texts = _styles(archive), _SharedTexts(archive)
    markups = {}
    for tag, sheet in workbook:
        if tag == "sheet":
            markups[sheet["name"]] = markup = Markup(never_computed=never_computed)
            scanner = _Scanner(markup, styles, texts)
            scan(archive, parts[sheet["id"]], scanner.on_tag, scanner.on_text)
    return markups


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


class _SharedTexts:
    """The length of each shared text, and which are struck through, wholly or in part."""

    def __init__(self, archive: ZipFile) -> None:
        self.lengths: list[int] = []
        self.struck: set[int] = set()
        for member in archive.namelist():
            if member.lower() == "xl/sharedstrings.xml":
                scan(archive, member, self._on_tag, self._on_text)

    def _on_tag(self, tag: str, attributes: Attributes) -> None:
        if (tag := _local(tag)) == "si":
            self.lengths.append(0)
        elif _is_strike(tag, attributes):
            self.struck.add(len(self.lengths) - 1)

    def _on_text(self, text: str) -> None:
        if self.lengths:
            self.lengths[-1] += len(text)


class _Style(NamedTuple):
    is_percent: bool
    padded_to: int
    display: Display | None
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
            styles.append(_style(codes.get(item.get("numFmtId", ""), ""), is_struck))
    return {str(index): style for index, style in enumerate(styles) if any(style)}


@lru_cache(maxsize=1024)
def _style(code: str, is_struck: bool) -> _Style:
    bare = _FORMAT_LITERALS.sub("", code)
    display = None if "%" in bare else display_of_code(code)
    padded_to = len(bare) if re.fullmatch("0{2,30}", bare) else 0
    return _Style("%" in bare, padded_to, display, is_struck)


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

    def on_tag(self, tag: str, attributes: Attributes) -> None:
        tag = _local(tag)
        self.in_value = tag == "v"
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
        elif self.cell.get("t") == "inlineStr" and _is_strike(tag, attributes):
            self._note_struck()

    def on_text(self, text: str) -> None:
        if self.in_value and self.cell.get("t") == "s" and text.strip():
            self.markup.characters += self.texts.lengths[index := int(text)]
            if index in self.texts.struck:
                self._note_struck()

    def _note_content(self, tag: str) -> None:
        markup, position = self.markup, (self.row, self.column)
        markup.reach(self.row + 1, self.column + 1)
        if self.cell.get("t") == "e":
            markup.errors.add(position)
        elif tag == "f" and self.cell.get("t") != "str":
            markup.formulas.add(position)
        if style := self.styles.get(self.cell.get("s", "")):
            if style.is_struck:
                self._note_struck()
            if style.is_percent:
                markup.percentages.add(position)
            elif style.display:
                markup.displays[position] = style.display
            elif style.padded_to:
                markup.zero_padded[position] = style.padded_to

    def _note_struck(self) -> None:
        self.markup.struck.append(range(self.row, self.row + 1))
