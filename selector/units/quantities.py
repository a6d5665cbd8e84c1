"""Quantities with their units, read into the working unit of their kind."""

import math
import re
import unicodedata
from collections.abc import Callable
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

from selector.errors import InputError, quoted
from selector.units.lookalikes import fold_lookalikes
from selector.units.numerals import DecimalMark, parse_number, plain, split_fraction, split_number
from selector.units.spellings import SIZES, UNITS, ZEROS, QuantityKind


class Scale(NamedTuple):
    size: Fraction
    zero: Fraction


Meanings = dict[QuantityKind, Scale]

_PER = re.compile(r"(?:^|[ _])per[ _]", re.IGNORECASE)
# A hyphen is a product sign, as in lb-in, unless it begins an exponent, as in min-1.
_PRODUCT_SIGNS = re.compile(r"[\s_.·⋅∙•・*×^]|-(?!\d)")
_CYRILLIC = re.compile("[\u0400-\u04ff]")
DIAMETER_SIGNS = "Øø⌀∅φϕΦфФ"
# Only these come in fractions. Before any other unit, 1/2 is a pair of figures.
_IN_FRACTIONS = ("in", "ft", "hp", "PS")
_RATES: dict[QuantityKind, tuple[QuantityKind, str, str]] = {
    "velocity": ("length", "m", "s"),
    "speed": ("angle", "rev", "min"),
}


def parse_quantity(text: str, kind: QuantityKind, decimal: DecimalMark | None = None) -> float:
    """A number with its unit, such as `2,5 kW`, in the working unit of its kind."""
    if (fraction := split_fraction(text)) and comes_in_fractions(fraction[1], kind):
        return _scaled(fraction[0], _meanings(fraction[1])[kind], text)
    number, unit = split_number(text.strip().lstrip(DIAMETER_SIGNS) if kind == "length" else text)
    if not number:
        raise InputError(f"{quoted(text)} does not begin with a number; {_expected(kind)}")
    value = parse_number(number, decimal)
    if kind == "fraction" and unit.startswith("/"):
        return _quotient(value, parse_number(unit[1:], decimal), text)
    return _scaled(value, _scale(unit, kind, text), text)


def convert(value: float, unit: str, kind: QuantityKind) -> float:
    """A value in the given unit, in the working unit of its kind."""
    if unit == UNITS[kind] and math.isfinite(value):
        return float(value)
    text = f"{value:.15g} {unit}".strip()
    return _scaled(float(value), _scale(unit.strip(), kind, text), text)


def kinds_of(unit: str) -> tuple[QuantityKind, ...]:
    """The kinds of quantity that the unit can measure; none if it is unknown."""
    return tuple(_meanings(unit))


def comes_in_fractions(unit: str, kind: QuantityKind) -> bool:
    scale = _meanings(unit).get(kind)
    return scale is not None and any(_meanings(u).get(kind) == scale for u in _IN_FRACTIONS)


def _scale(unit: str, kind: QuantityKind, text: str) -> Scale | None:
    """The unit's scale, or None for a bare fraction, which needs none."""
    if not unit and kind == "fraction":
        return None
    meanings = _meanings(unit)
    if kind in meanings:
        return meanings[kind]
    if not unit:
        problem = f"{quoted(text)} has no unit"
    elif meanings:
        problem = f"{quoted(text)} has a unit of {' or '.join(meanings)}"
    elif _index(str.casefold).get(_level(unit).casefold()) == {}:
        problem = f"{quoted(text)} is ambiguous: in a unit, m is milli and M is mega"
    else:
        problem = f"{quoted(text)} has the unknown unit {quoted(unit)}"
    raise InputError(f"{problem}; {_expected(kind)}")


def _scaled(value: float, scale: Scale | None, text: str) -> float:
    if not math.isfinite(value):
        raise InputError(f"{quoted(text)} is not a finite number")
    if scale is None or (scale.size == 1 and not scale.zero):
        return value
    try:
        # Exact arithmetic on the digits as written keeps 4600 N at 4.6 kN, not 4.6000000000000005.
        return float((Fraction(repr(value)) - scale.zero) * scale.size)
    except OverflowError:
        raise InputError(f"{quoted(text)} is too large") from None


def _quotient(numerator: float, denominator: float, text: str) -> float:
    if denominator == 0:
        raise InputError(f"{quoted(text)} divides by zero")
    return _scaled(numerator / denominator, None, text)


@cache
def _expected(kind: QuantityKind) -> str:
    if kind == "fraction":
        return "expected a fraction such as 0.05, 5 % or 1/20"
    return f"expected {kind} in {UNITS[kind]} (or {', '.join(other_units(kind))})"


def other_units(kind: QuantityKind) -> list[str]:
    """One spelling of each unit but the working one."""
    first_of_size = {
        size: spellings.split()[0] for spellings, size in reversed(SIZES[kind].items())
    }
    return [first_of_size[size] for size in dict.fromkeys(SIZES[kind].values())][1:]


@lru_cache(maxsize=4096)
def _meanings(unit: str) -> Meanings:
    """Look the unit up as written, then in any case, then with mixed alphabets."""
    key = _level(unit)
    forms: list[Callable[[str], str]] = [str, str.casefold]
    if _CYRILLIC.search(key):
        forms.append(fold_lookalikes)
    for form in forms:
        if form(key) in _index(form):
            return _index(form)[form(key)]
    return _rate(*key.split("/")) if key.count("/") == 1 else {}


def _rate(above: str, below: str) -> Meanings:
    """Any length or angle over any time, as in inches/second."""
    if len(above) == len(below) == 1:
        return {}  # symbols, as in M/H
    for kind, (measured, amount, period) in _RATES.items():
        if measured in _meanings(above) and "time" in _meanings(below):
            size = _meanings(above)[measured].size / _meanings(amount)[measured].size
            time = _meanings(below)["time"].size / _meanings(period)["time"].size
            return {kind: Scale(size / time, Fraction(0))}
    return {}


@cache
def _index(form: Callable[[str], str]) -> dict[str, Meanings]:
    """Every spelling in one form. Those that it would confuse, as mW with MW, mean nothing."""
    index: dict[str, Meanings] = {}
    confused: set[str] = set()
    for kind, sizes in SIZES.items():
        for spellings, size in sizes.items():
            scale = Scale(Fraction(size), ZEROS.get(spellings, Fraction(0)))
            for spelling in spellings.split():
                key = form(_level(spelling))
                if index.setdefault(key, {}).setdefault(kind, scale) != scale:
                    confused.add(key)
    return index | {key: {} for key in confused}


def _level(unit: str) -> str:
    """One form for the ways of writing products, quotients and powers."""
    unit = plain(unicodedata.normalize("NFKC", re.sub("[º˚]", "°", unit)))
    return _PRODUCT_SIGNS.sub("", _PER.sub("/", unit))
