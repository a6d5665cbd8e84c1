"""Finding parts by their names as people write them."""

import re
import unicodedata
from collections.abc import Iterator
from difflib import get_close_matches
from fnmatch import translate
from functools import lru_cache

from selector.catalog.code_templates import written_forms
from selector.catalog.parts import Parts
from selector.catalog.shipped import shared_order_codes
from selector.errors import InputError, quoted
from selector.figures import listed
from selector.units import fold_lookalikes

_SEPARATORS = re.compile(r"(?:[^\w.+]|_|(?<!\d)\.|\.(?!\d))+")
_LONGEST_NAME = 200


def find_part(parts: Parts, name: str) -> int:
    """The row of the part with this id, designation or order code."""
    rows = rows_named(parts, name)
    if len(rows) == 1:
        return rows[0]
    if rows:
        ids = listed((quoted(parts.ids[row]) for row in rows[:6]), "or")
        raise InputError(f"{quoted(name)} names {len(rows)} parts; give one id, such as {ids}")
    raise InputError(f"no part is named {quoted(name)}{nearest_name(parts, name)}")


def match_part(parts: Parts, name: str) -> int | None:
    """As `find_part`, but None unless the name is that of exactly one part."""
    rows = rows_named(parts, name)
    return rows[0] if len(rows) == 1 else None


def match_rows(parts: Parts, entry: str) -> list[int]:
    """The rows of a catalog, of a part, or of a pattern over catalog names and ids."""
    return match_pattern(parts, entry) or rows_named(parts, entry)


def match_pattern(parts: Parts, pattern: str) -> list[int]:
    """The rows whose catalog or id fits the glob pattern, in either case."""
    fits = re.compile(translate(_folded(pattern))).match
    return sorted(
        {row for name, rows in _folded_names(parts).items() if fits(name) for row in rows}
    )


def is_pattern(entry: str) -> bool:
    return any(sign in entry for sign in "*?[")


def nearest_name(parts: Parts, name: str) -> str:
    """A clause that offers the nearest id, or nothing when none is near."""
    index = _index(parts)[1]
    own, *of_order_codes = _keys(name)
    nearest = get_close_matches(next(iter(of_order_codes), own), index, n=1)
    return f"; did you mean {quoted(parts.ids[index[nearest[0]][0]])}?" if nearest else ""


def rows_named(parts: Parts, name: str) -> list[int]:
    """The rows that have this id, or else this designation or order code."""
    exact, by_id, by_designation = _index(parts)
    if name.strip() in exact:
        return [exact[name.strip()]]
    if is_pattern(re.sub(r"\[|[- ]\?", "", name)):
        return []  # an order code may hold brackets, and a ? for a bore that is not known
    for key in _keys(name):
        if rows := by_id.get(key) or by_designation.get(key):
            return rows
    return []


@lru_cache(maxsize=16)
def _index(parts: Parts) -> tuple[dict[str, int], dict[str, list[int]], dict[str, list[int]]]:
    by_id: dict[str, list[int]] = {}
    by_designation: dict[str, list[int]] = {}
    for index, column in ((by_id, parts.ids), (by_designation, parts.columns["designation"])):
        for row, name in enumerate(column):
            if key := _key(name):
                index.setdefault(key, []).append(row)
    return {part_id: row for row, part_id in enumerate(parts.ids)}, by_id, by_designation


@lru_cache(maxsize=16)
def _folded_names(parts: Parts) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for column in (parts.columns["catalog"], parts.ids):
        for row, name in enumerate(column):
            rows.setdefault(_folded(name), []).append(row)
    return rows


def _keys(name: str) -> Iterator[str]:
    """The name's own key, then that of the part if the name is an order code."""
    key = _key(name[:_LONGEST_NAME])
    yield key
    for code, part in written_forms():
        if match := code.fullmatch(key):
            yield match.expand(part)


def _key(name: str) -> str:
    """The name with no separators, except between digits: 1-25 is not 12-5, nor 6.3 63."""
    text = re.sub(r"(?<=\d),(?=\d)", ".", _folded(name))
    for written, meant in shared_order_codes()["spellings"].items():
        text = text.replace(written, meant)
    return re.sub(r"(?<!\d)-|-(?!\d)", "", _SEPARATORS.sub("-", text))


def _folded(name: str) -> str:
    return fold_lookalikes(unicodedata.normalize("NFKC", name).strip().upper())
