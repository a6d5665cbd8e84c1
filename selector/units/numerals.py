"""Numbers with either decimal mark and any usual grouping of thousands."""

import math
import re
import unicodedata
from typing import Literal

from selector.errors import InputError, quoted

DecimalMark = Literal[".", ","]
MARK_NAMES: dict[DecimalMark, str] = {".": "point", ",": "comma"}

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u00a0\u2002\u2003\u2007\u2008\u2009\u200a\u202f", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
    | dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("’ʼ", "'")
    | dict(zip("０１２３４５６７８９．，－\u3000", "0123456789.,- ", strict=True))
)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")

# The second and third letters are Cyrillic: spreadsheets in Russian write exponents with them.
_EXPONENT = (
    r"[eEеЕ](?P<e>[+-]?\d+)| ?[x×·*] ?10(?:\^(?P<caret>[+-]?\d+)|(?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]+))"
)

# A space belongs to the number only before three digits, which keeps "60 1/min" at 60.
_LEADING_NUMBER = re.compile(
    rf"[+-]?[.,]?\d(?:[\d.,]++|'(?=\d)| (?=\d{{3}}(?!\d)))*(?:{_EXPONENT})?", re.ASCII
)

# Most cells of a catalog: finite, with one reading, and so in no need of the full grammar.
_BEYOND_DOUBT = re.compile(r"-?(?:\d{1,15}(?:\.\d+|,\d\d?|,\d{4,})?|0,\d+)", re.ASCII)

# A proper fraction, alone or after a whole number: 1/2, 1-15/16, 1 1/2 or 1½.
_MIXED_NUMBER = re.compile(r"(?:(\d{1,3})[ -]+)?(\d{1,2})[/⁄](\d{1,2})(?![\d.,/])", re.ASCII)
_FRACTION_SIGN = re.compile("[¼-¾⅐-⅞]")
_RATIO = re.compile(r"(?:[iu] ?= ?)?([^:/]*)(?:[:/]([^:/]*))?")


def _grammar(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"\d*|[1-9]\d{{0,2}}(?P<gap>[ '{grouping}])\d{{3}}(?:(?P=gap)\d{{3}})*"
    fraction = r"\d*|\d{3}(?: \d{3})+"
    return re.compile(
        rf"(?P<sign>[+-]?)(?=[{mark}]?\d)(?P<whole>{whole})"
        rf"(?:[{mark}](?P<fraction>{fraction}))?(?:{_EXPONENT})?",
        re.ASCII,
    )


_GRAMMARS: dict[DecimalMark, re.Pattern[str]] = {".": _grammar(".", ","), ",": _grammar(",", ".")}


def plain(text: str) -> str:
    """The text trimmed, with ordinary spaces, minus signs and apostrophes."""
    return (text if text.isascii() else text.translate(_TYPOGRAPHY)).strip()


def split_number(text: str) -> tuple[str, str]:
    """The number that the text begins with, empty if there is none, and what follows it."""
    text = plain(text)
    match = _LEADING_NUMBER.match(text)
    return (match[0], text[match.end() :].strip()) if match else ("", text)


def split_fraction(text: str) -> tuple[float, str] | None:
    """The fraction that the text begins with, as inches and horsepower have, and what follows.

    None for a pair of figures such as 3/5 or 24/28.
    """
    text = _FRACTION_SIGN.sub(lambda sign: " " + unicodedata.normalize("NFKC", sign[0]), text)
    if not (match := _MIXED_NUMBER.match(text := plain(text))):
        return None
    whole, above, below = (int(digits or 0) for digits in match.groups())
    is_usual = above == 1 or below in (3, 4, 8, 16, 32, 64)
    if not (is_usual and 0 < above < below and math.gcd(above, below) == 1):
        return None
    return whole + above / below, text[match.end() :].strip()


def parse_ratio(text: str, decimal: DecimalMark | None = None, *, of_teeth: bool = False) -> float:
    """A reduction written as 25, 25:1, 1/25 or i = 25; with `of_teeth`, also as 27/17.

    A table's 27/17 may be two ratios, so there it is refused.
    """
    match = _RATIO.fullmatch(plain(text))
    if not match or match[2] is None:
        return parse_number(match[1] if match else text, decimal)
    first, second = (parse_number(side.strip(), decimal) for side in match.groups())
    if 1 in (first, second):
        return first * second
    if of_teeth and first >= second > 0:
        return first / second
    raise InputError(f"{quoted(text)} is not one ratio; expected one such as 25, 25:1 or 1/25")


def readings(text: str) -> dict[DecimalMark, float]:
    """The value of the text under each decimal mark that makes it a number."""
    text = plain(text)
    return {
        mark: _value(match)
        for mark, grammar in _GRAMMARS.items()
        if (match := grammar.fullmatch(text))
    }


def parse_number(text: str, decimal: DecimalMark | None = None) -> float:
    """A finite number. With no decimal mark given, `1.450` is 1.45 and `1,450` is refused."""
    if decimal is None and _BEYOND_DOUBT.fullmatch(text):
        return float(text.replace(",", "."))
    values = readings(text)
    if not values:
        raise InputError(f"{quoted(text)} is not a number")
    if decimal is None:
        if "," in text and len(set(values.values())) > 1:
            raise InputError(
                f"{quoted(text)} is ambiguous: the comma may mark decimals or thousands; "
                f"write {values[',']:.15g} or {values['.']:.15g}"
            )
        decimal = next(iter(values))
    if decimal not in values:
        raise InputError(f"{quoted(text)} is not a number with a decimal {MARK_NAMES[decimal]}")
    if not math.isfinite(values[decimal]):
        raise InputError(f"{quoted(text)} is too large a number")
    return values[decimal]


def _value(match: re.Match[str]) -> float:
    whole = match["whole"].replace(match["gap"], "") if match["gap"] else match["whole"]
    fraction = (match["fraction"] or "").replace(" ", "")
    exponent = match["e"] or match["caret"] or (match["raised"] or "0").translate(_SUPERSCRIPTS)
    return float(f"{match['sign']}{whole}.{fraction}e{exponent}")
