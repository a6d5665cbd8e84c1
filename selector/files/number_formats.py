"""The unit or currency that a workbook's number format shows beside a number."""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from selector.files.cells import Cell, Displayed, Unreadable
from selector.units import currency_of, is_unit, readings, split_money

_TOKEN = re.compile(
    r'"(?P<text>[^"]*)"|\\(?P<sign>.)|\[\$(?P<money>[^\]-]*)(?:-(?P<locale>[^\]]*))?\]|'
    r"\[(?P<test>[<>=])?[^\]]*\]|[_*].|(?P<digits>General|[0#?][0#?.,]*(?:E[+-]0+)?)|(?P<bare>.)",
    re.IGNORECASE | re.DOTALL,
)
# The locales whose $ is not the American dollar.
_DOLLARS = {
    "1009": "CAD", "C0C": "CAD", "C09": "AUD", "1409": "NZD", "80A": "MXN", "1004": "SGD",
    "4809": "SGD", "C04": "HKD", "EN-CA": "CAD", "FR-CA": "CAD", "EN-AU": "AUD", "EN-NZ": "NZD",
}  # fmt: skip
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_PREFIXES = ("k", "K", "m", "M")  # after a number shown in thousands, these are no units
_IN_DOUBT = Unreadable(
    "a number whose format shows it in thousands, or in units that depend on its size; "
    "give it a plain format and put the unit in the header"
)


class Display(NamedTuple):
    """A number is shown divided by `divisor`, with `unit`. With no unit it cannot be read."""

    unit: str | None
    divisor: int = 1

    def of(self, value: float) -> Cell:
        return Displayed(f"{value / self.divisor:.15g} {self.unit}") if self.unit else _IN_DOUBT


class NumberFormat(NamedTuple):
    is_percent: bool = False
    padded_to: int = 0  # digits, with leading zeros
    display: Display | None = None
    is_date: bool = False


@lru_cache(maxsize=1024)
def number_format(code: str) -> NumberFormat:
    """What a format code of XLSX or XLS does to a number."""
    bare = _LITERALS.sub("", code)
    return NumberFormat(
        "%" in bare,
        len(bare) if re.fullmatch("0{2,30}", bare) else 0,
        None if "%" in bare else _display_of_code(code),
        bool(re.search("[dmyhs]", bare, re.I) or re.search(r"\[[hms]+\]", code, re.I)),
    )


def _display_of_code(code: str) -> Display | None:
    """What an XLSX format such as `0.0 "kNm"` shows; None if the stored number says it all."""
    sections: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(code):
        if token["bare"] == ";":
            sections.append([])
        else:
            sections[-1].append(token)
    if any(token["test"] for section in sections for token in section):
        displays = {_section(s) for s in sections if any(token["digits"] for token in s)}
        if len(displays) > 1:
            return Display(None)
        return next(iter(displays), None)
    return _section(sections[0])


def display_of_text(text: str, value: float) -> Display | None:
    """The same from an ODS cell, which stores the text that it shows."""
    number, words = split_money(text)
    sizes = [abs(value / shown) for shown in readings(number).values() if shown and value]
    thousands = min((round(math.log(size, 1000)) for size in sizes), key=abs, default=0)
    before = text.partition(number)[0].strip() if number else ""
    after = words.removeprefix(before).strip()
    return _display(before, after, 1000 ** min(max(thousands, 0), 4))


def _section(tokens: list[re.Match[str]]) -> Display | None:
    before, after, digits, money = "", "", "", None
    for token in tokens:
        if token["digits"]:
            before, after, digits = before if digits else after, "", token["digits"]
        elif token["money"]:
            locale = (token["locale"] or "").upper().lstrip("0")
            money = _DOLLARS.get(locale, "$") if token["money"] == "$" else token["money"]
        else:
            after += token["text"] or token["sign"] or token["bare"] or ""
    if not digits:
        return None
    divisor = 1000 ** min(len(digits) - len(digits.rstrip(",")), 4)
    # A currency that we do not know must still reach the reader, who refuses it.
    return Display(money, divisor) if money else _display(before.strip(), after.strip(), divisor)


def _display(before: str, after: str, divisor: int) -> Display | None:
    after = after.lstrip(",.-– ")  # 120,- € is a round price
    if divisor > 1 and after in _PREFIXES:
        return None
    if is_unit(after):
        return Display(after, divisor)
    if currency_of(before):
        return Display(before, divisor)
    if currency := next(filter(currency_of, after.split("/")[:1]), None):  # $/piece
        return Display(currency, divisor)
    return Display(None) if divisor > 1 and not after else None
