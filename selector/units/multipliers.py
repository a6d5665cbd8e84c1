"""Powers of ten in a header, as in `x 1000 in-lb`. They are found so that none is dropped."""

import re
from typing import NamedTuple

from selector.units.money import currency_of
from selector.units.quantities import kinds_of
from selector.units.spellings import QuantityKind

# After a number these say when a column holds, as in "Torque at 1400 rpm".
CONDITIONS = frozenset({"speed", "frequency", "temperature"})

_TIMES = r"(?:[×*·]|(?<![^\W\d_])[xх])"
_ROUND = r"(?P<round>1(?:0+|(?:[ .,']000)+))(?![.,]?\d)"
_SUPERSCRIPTS = str.maketrans("²³⁴⁵⁶⁷⁸⁹", "23456789")
# Each pattern with the exponent that it stands for, unless its digits tell.
_CERTAIN = [
    (rf"{_TIMES}?\s*(?<!\d)10\s*(?:(?:\^|\*\*)\s*[-−+]?|[-−–⁻]|(?=[²³⁴-⁹]))"
     r"(?P<power>[\d²³⁴-⁹])(?!\d)", 0),
    (rf"{_TIMES}?\s*(?<![^\W_])1e[-+]?0?(?P<power>\d)(?!\d)", 0),
    (rf"{_TIMES}[\s_]*{_ROUND}", 0),
    (rf"(?<![^\W_]){_ROUND}\s*(?:[×*·]|[xх](?![^\W_]))", 0),
    (r"(?<![^\W_])(?:тыс\w*|thousands?|tsd|tausend|tūkst\w*)(?![^\W_])\.?", 3),
    (r"(?<![^\W_])(?:[kt](?=(?:eur|usd|rub)\b|[€$£])|т\.\s*(?=р))", 3),
    (r"(?<!\d)['’]000s?", 3),
    (r"(?<![^\W_])(?:млн|millions?|mio|mln)(?![^\W_])\.?", 6),
]  # fmt: skip
# These may also be a condition, as in "T2 (1000 rpm)"; what follows the number tells.
_BEFORE_A_UNIT = re.compile(rf"(?:(?<=[\[(,])|\bin )\s*{_ROUND}\s*(?=(?P<unit>[^\])]+))", re.I)
_DIVISOR = re.compile(
    rf"(?:(?<!\d)/|(?<![^\W_])(?:per|pro|je|за|už)[\s_])\s*{_ROUND}(?=(?P<unit>[^\[\]()]*))", re.I
)


class Multiplier(NamedTuple):
    """`exponent` has no sign, since catalogs write 10⁴ and 10⁻⁴ for the same thing."""

    text: str
    exponent: int
    rest: str  # the header without it


def multiplier_in(header: str, kind: QuantityKind | None = None) -> Multiplier | None:
    """`kind` is what the column measures, where that is known."""
    for expression, exponent in _CERTAIN:
        if match := re.search(expression, header, re.IGNORECASE):
            return _found(match, exponent)
    for pattern in (_BEFORE_A_UNIT, _DIVISOR):
        for match in pattern.finditer(header):
            unit = match["unit"].strip(" _")
            kinds = set(kinds_of(unit))
            is_condition = kind not in kinds and kinds & {*CONDITIONS, "fraction"}
            if not is_condition and (pattern is _DIVISOR or kinds or currency_of(unit)):
                return _found(match, 0)
    return None


def _found(match: re.Match[str], exponent: int) -> Multiplier:
    digits = match.groupdict()
    if "power" in digits:
        exponent = int(digits["power"].translate(_SUPERSCRIPTS))
    elif "round" in digits:
        exponent = digits["round"].count("0")
    rest = f"{match.string[: match.start()]} {match.string[match.end() :]}"
    return Multiplier(match[0].strip(), exponent, rest)
