"""The units that are already on the shelf."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

import numpy as np

from selector.batch.inputs import Table
from selector.errors import InputError, did_you_mean, quoted
from selector.files import Sheet, Source, read_sheet, read_source
from selector.files.cells import means_no_value
from selector.rules.terms import Mask
from selector.standardise.variants import UNIT_SLOTS, Variant

_FORMS = {
    "input": ("flange|shaft", "flange or shaft"),
    "output": (r"solid|hollow \d+(\.\d+)?", "solid, or hollow and the bore in mm"),
    "mounting": (r"[bv]\w", "a mounting such as B3"),
    "options": (".*", ""),
}
_COLUMNS = (*UNIT_SLOTS, *_FORMS)


@dataclass(frozen=True)
class Stocked:
    """`ids` follows `UNIT_SLOTS`, and `forms` has what is stated of the rest, in lower case."""

    place: str
    ids: tuple[str, ...]
    forms: Mapping[str, str]

    def has_form_of(self, variant: Variant) -> bool:
        return all(getattr(variant, key).casefold() == word for key, word in self.forms.items())


def read_stock(stock: Table) -> list[Stocked]:
    """A sheet, or dicts, with one unit a row."""
    if not isinstance(stock, str | os.PathLike):
        rows = enumerate(stock, 1)
        return [_stocked(row, "stock", f"row {number}") for number, row in rows]
    sheet = _stock_sheet(read_source(Path(stock)))
    return [
        _stocked(
            {header: sheet.text(row, place) for place, header in enumerate(sheet.headers)},
            str(sheet.file),
            f"line {sheet.line(row)}",
        )
        for row in range(len(sheet.rows))
    ]


def _stock_sheet(source: Source) -> Sheet:
    """The only sheet, or else the one named Stock, or the Variants of an earlier answer."""
    for name in (None, "Stock", "Variants"):
        with suppress(InputError):
            return read_sheet(source, sheet=name)
    return read_sheet(source)  # for its error


def _stocked(row: Mapping[str, object], file: str, place: str) -> Stocked:
    cells = {}
    for header, value in row.items():
        key, text = header.strip().casefold(), " ".join(str(value or "").split()).casefold()
        if key in _COLUMNS:
            cells[key] = "" if means_no_value(text) else text
        # A store's list has columns of its own, but a misspelt one would free the wrong units.
        elif near := get_close_matches(key, _COLUMNS, n=1, cutoff=0.8):
            problem = f"the column {quoted(header)} is not known; did you mean '{near[0]}'?"
            raise InputError(problem, file)
    if not cells.get("motor"):
        expected = "its id in the column 'motor', and any reducer's under 'reducer'"
        raise InputError(f"the unit has no motor; expected {expected}", file, place)
    forms = {"options": ""} | {key: cells[key] for key in _FORMS if cells.get(key)}
    if "output" in forms:
        forms["output"] = forms["output"].removesuffix("mm").strip().replace(",", ".")
    for key, word in forms.items():
        pattern, expected = _FORMS[key]
        if not re.fullmatch(pattern, word):
            raise InputError(f"found {quoted(word)}, expected {expected}", file, f"{place}, {key}")
    if not cells.get("reducer"):
        forms = {"options": forms["options"]}  # the rest describes a reducer
    return Stocked(f"{file}: {place}", tuple(cells.get(s, "") for s in UNIT_SLOTS), forms)


class Shelf:
    """Which of the plant's variants each stocked unit is."""

    def __init__(self, stock: Sequence[Stocked], variants: Sequence[Variant]) -> None:
        self._variants = variants
        by_ids: dict[tuple[str, ...], list[int]] = {}
        for place, variant in enumerate(variants if stock else ()):
            by_ids.setdefault(tuple(name.casefold() for name in variant.ids), []).append(place)
        self._matches = [
            (unit, [v for v in by_ids.get(unit.ids, ()) if unit.has_form_of(variants[v])])
            for unit in stock
        ]
        self.has: Mask = np.zeros(len(variants), dtype=bool)
        self.has[[place for _, places in self._matches for place in places]] = True

    def notes(self, used: set[int]) -> Iterator[str]:
        for unit, places in self._matches:
            if not places:
                yield f"{unit.place}: this unit suits no machine{self._hint(unit) or '.'}"
            elif (forms := len(used.intersection(places))) > 1:
                advice = "state its input, output and mounting"
                yield f"{unit.place}: this unit is counted as stock in {forms} forms; {advice}."

    def _hint(self, unit: Stocked) -> str:
        for place, name in enumerate(unit.ids):
            known = {variant.ids[place] for variant in self._variants}
            if name and name not in map(str.casefold, known):
                return did_you_mean(name, known)
        return ""
