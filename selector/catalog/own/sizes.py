"""Diameters, lists of bores, frames and ratios, in the notations that catalogs use."""

import re
from contextlib import suppress
from fractions import Fraction

from selector.catalog.records import Range
from selector.errors import InputError, quoted
from selector.units import DecimalMark, QuantityKind, convert, kinds_of, parse_number
from selector.units.quantities import DIAMETER_SIGNS

_IEC_FRAMES = (50, 56, 63, 71, 80, 90, 100, 112, 132, 160, 180, 200, 225, 250, 280, 315, 355, 400)
_FRAME = re.compile(r"(?:IEC ?)?(\d{2,3})(?:[.,]0+)?(?: ?mm| ?[SMLABМАВ][SMLABCXabcx/]{0,3})?")
_FIT = re.compile(rf"[{DIAMETER_SIGNS}] ?|(?<=\d) ?(?:[hHjkmgGF]|js)[5-9]\b")
_INCHES = re.compile(r"(?:(\d{1,2})[ -])?(\d{1,2})/(2|4|8|16|32|64)")
_SIZES_AND_UNIT = re.compile(r"(.*\d) ?([^\d]*)", re.DOTALL)
_TO = re.compile(r" ?(?:[-–—…÷]|\.\.\.?|to|bis) ?")
_LONGEST_LIST = 2000
_WIDEST_PAIR = 4  # two bores of one part differ by less


def frame_of(text: str) -> float | None:
    """The shaft height of an IEC or GOST frame such as 132S; None for any other text."""
    match = _FRAME.fullmatch(text)
    height = int(match[1]) if match else 0
    return float(height) if height in (*_IEC_FRAMES, 450, 500, 560, 630) else None


def parse_sizes(text: str, unit: str | None, decimal: DecimalMark | None) -> list[Range]:
    """Sizes and ranges in mm, from text such as `24 28`, `Ø28 k6`, `12-30` or `1 1/8 in`."""
    match = _SIZES_AND_UNIT.fullmatch(_FIT.sub("", text)) if len(text) < _LONGEST_LIST else None
    if not match or (match[2] and "length" not in kinds_of(match[2])):
        raise InputError(f"{quoted(text)} is not a size; expected 28, 24 28 or 12-30")
    sizes, unit = " ".join(match[1].split()), match[2] or unit
    if unit is None:
        raise InputError(f"{quoted(text)} has no unit; expected a length in mm or in")
    if convert(1, unit, "length") == convert(1, "in", "length"):
        sizes = _INCHES.sub(_as_decimal, sizes)
    ranges = []
    for item in re.split(r" ?[;/|] ?|, | ", _TO.sub("~", sizes)):
        for piece in _comma_parted(item, decimal):
            try:
                ends = [convert(parse_number(end), unit, "length") for end in piece.split("~")]
            except InputError:
                ends = []
            if not 0 < len(ends) <= 2 or ends[0] > ends[-1] or ends[-1] <= 0:
                raise InputError(
                    f"{quoted(text)} is not a list of sizes or rising ranges; "
                    "expected 28, 24 28 or 12-30"
                )
            ranges.append((ends[0], ends[-1]))
    return sorted(set(ranges))


def parse_size(text: str, unit: str | None, decimal: DecimalMark | None) -> float:
    """One size in mm, from text such as `Ø28 k6` or `1 1/8 in`."""
    with suppress(InputError):
        sizes = parse_sizes(text.replace(",", ".") if decimal == "," else text, unit, decimal)
        if len(sizes) == 1 and sizes[0][0] == sizes[0][1]:
            return sizes[0][0]
    raise InputError(
        f"{quoted(text)} is not one length; expected one such as 28 mm, and of two limits the safer"
    )


def parse_pairs(text: str, unit: str | None, kind: QuantityKind | None) -> list[Range]:
    """Figures by a frame or a frequency, from text such as `63:4.2 71:4.3`."""
    pairs = {}
    for pair in text.split():
        key, sign, figure = pair.partition(":")
        if not sign or parse_number(key) in pairs or parse_number(figure) <= 0:
            raise InputError(f"{quoted(text)} is not a list of pairs such as 63:4.2 71:4.3")
        pairs[parse_number(key)] = convert(parse_number(figure), unit or "", kind or "fraction")
    return sorted(pairs.items())


def _as_decimal(inches: re.Match[str]) -> str:
    return str(float(int(inches[1] or 0) + Fraction(int(inches[2]), int(inches[3]))))


def _comma_parted(item: str, decimal: DecimalMark | None) -> list[str]:
    """A comma with no space after it may part two sizes, or be a decimal mark."""
    if "~" not in item and item.count(",") > 1:
        return item.split(",")
    if re.fullmatch(r"\d+,[1-9]\d+", item) and (decimal != "," or _may_be_two(item)):
        raise InputError(
            f"{quoted(item)} is ambiguous: it may be one size or two; "
            f"write {item.replace(',', '.')} or {item.replace(',', ' ')}"
        )
    return [item.replace(",", ".")]


def _may_be_two(item: str) -> bool:
    small, large = sorted(map(float, item.split(",")))
    return large <= _WIDEST_PAIR * small
