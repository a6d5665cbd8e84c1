"""Column headers that carry a unit."""

import re
from collections.abc import Iterator

from selector.units.money import currency_of
from selector.units.multipliers import CONDITIONS, multiplier_in
from selector.units.quantities import kinds_of
from selector.units.spellings import EASILY_MISTAKEN, QuantityKind

_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(([^()]*)\)|\{([^{}]*)\}")
_MARKED_START = re.compile(r"\s*[,;:]\s*|\s+in\s+|_in_|\s*/\s*", re.IGNORECASE)
_BARE_START = re.compile(r"[\s_]+|(?=[%°])")
# What makes the unit after it part of a longer one: price per kg.
_QUALIFIER = re.compile(r"(?:^|[\s_])(?:per|pro|за)$", re.IGNORECASE)
# With only a space or an underscore before them these are words or subscripts, as in
# bore_min, power_in and factor_k. They are units in brackets or after a comma.
_WORDS = {"min", "k", "c", "f", "h", "val", "std", "rev", "turn", "turns", "second", "foot", "р"}
_LENGTH_NAMES = re.compile(
    r"shaft|bore|diam|length|width|height|radius|offset|stroke|pitch|frame", re.IGNORECASE
)
# A ratio to the rated torque, as in MA/MN, is not in meganewtons.
_TORQUE_RATIO = re.compile(r"[MМ]\w{1,5} ?/ ?[MМ][NНH]$|^[mм]\w{1,5} ?/ ?[mм][NН]$")
_WIDE_SIGNS = str.maketrans("（）［］，", "()[],")
_LONGEST_HEADER = 300


def is_unit(text: str, expected: QuantityKind | None = None) -> bool:
    """Whether the text is a known unit or currency."""
    kinds = kinds_of(text)
    return expected in kinds or not EASILY_MISTAKEN.issuperset(kinds) or bool(currency_of(text))


def split_header(header: str, expected: QuantityKind | None = None) -> tuple[str, str | None]:
    """A header's name and its unit or currency as written; None if it has no known one."""
    header = " ".join(header.translate(_WIDE_SIGNS).split())
    if len(header) <= _LONGEST_HEADER and not _TORQUE_RATIO.search(header):
        for name, unit in _splits(header):
            name = name.strip(" _,;:")
            if name and is_unit(unit, expected):
                is_part = _QUALIFIER.search(name) or multiplier_in(header)
                return (header, None) if is_part else (name, unit.strip())
    return header, None


def _splits(header: str) -> Iterator[tuple[str, str]]:
    """The ways to part a name from a unit, the most explicit first."""
    for match in reversed(list(_BRACKETS.finditer(header))):
        name = f"{header[: match.start()].rstrip()} {header[match.end() :].lstrip()}"
        yield name, match[0][1:-1].removeprefix("in ")
    marked = {match.start(): match for match in _MARKED_START.finditer(header)}
    bare = {match.start(): match for match in _BARE_START.finditer(header)}
    # From the left, so that the longest unit wins: lb_in before in, m/min before min.
    for start in sorted(marked.keys() | bare.keys()):
        name = header[:start]
        if start in bare and _is_bare_unit(name, unit := header[bare[start].end() :]):
            yield name, unit
        if start in marked and not _ends_in_unit_of_its_own(name, marked[start][0]):
            yield name, header[marked[start].end() :]


def _is_bare_unit(name: str, unit: str) -> bool:
    if unit.casefold() == "in":
        return bool(_LENGTH_NAMES.search(name))
    if re.search(r"[\s_@]\d{2,}\s*$", name) and CONDITIONS.intersection(kinds_of(unit)):
        return False
    if re.match(r"[kKmMкКмМ][\s_][NnWwНнВв]", unit):
        return False  # a symbol before the unit: "Torque M Nm" is not in meganewton-metres
    if unit.startswith("/") or re.search(r"(?:^|[\s_])(?:kg|g|lbs?|oz|N|kN)$", name):
        return False  # the tail of a unit that is not known, as in kg m or N s
    return unit.casefold() not in _WORDS


def _ends_in_unit_of_its_own(name: str, separator: str) -> bool:
    """Whether a slash is inside a unit that is not known, as in "flow l/min" or "EUR/kg"."""
    if separator.strip() != "/":
        return False
    *before, last = re.split(r"[\s_,]+", name)
    return bool(currency_of(last)) or (bool(before) and separator == "/")
