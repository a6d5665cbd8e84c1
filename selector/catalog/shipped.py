"""The catalogs that ship. Their files are in working units, so they need no recognition."""

import csv
import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

import numpy as np

from selector.catalog.fields import FIELDS, Field, Kind, Practice, Shape
from selector.catalog.parts import Column, Parts
from selector.catalog.price_model import with_model_prices
from selector.catalog.provenance import Provenance, provenance_of
from selector.catalog.records import Hub, Record, column_of_values, join_parts, listed_ranges
from selector.resources import parse_shipped, shipped

Cells = dict[str, Sequence[str]]

_EXTRAS: dict[Kind, list[Field]] = {
    "motor": [
        Field("printed_name", "printed_name", shape="text"),
        *(Field(name, name, shape="text", trails=True) for name in ("series", "nema_frame")),
    ],
    "coupling": [
        *(Field(name, name, shape="text") for name in ("standard", "series", "size")),
        Field("twist_at_rated_deg", "twist_at_rated_deg"),
    ],
}
_RATED_POWER = re.compile(r"power_(\d+)_kW")
_READERS: dict[Shape, Callable[[str], object]] = {
    "number": float,
    "text": str,
    "ranges": lambda text: [] if text == "none" else listed_ranges(map(float, text.split())),
    "map": lambda text: [tuple(map(float, pair.split(":"))) for pair in text.split()],
}


@dataclass(frozen=True)
class Catalog:
    """A CSV file of parts, and the TOML file of the same name that describes it."""

    name: str
    kind: Kind
    path: Path

    @property
    def practices(self) -> tuple[Practice, ...]:
        """Those that list it. Any task can name it."""
        return tuple(self._opening["practices"])

    @property
    def parts(self) -> Parts:
        return self.parts_under(None)

    def parts_under(self, practice: Practice | None) -> Parts:
        hidden = self._opening.get("current_only", ()) if practice == "classic" else ()
        return _read(self, tuple(hidden))

    @cached_property
    def provenance(self) -> Provenance:
        return provenance_of(self.description)

    @cached_property
    def description(self) -> dict[str, Any]:
        return parse_shipped(self._text)

    @cached_property
    def _opening(self) -> dict[str, Any]:
        # Every run needs these lines of every catalog, and parsing the rest would slow its start.
        return parse_shipped(self._text.partition("\n\n")[0])

    @cached_property
    def _text(self) -> str:
        return self.path.with_suffix(".toml").read_text(encoding="utf-8")


@cache
def shipped_catalogs() -> tuple[Catalog, ...]:
    """Those of every practice."""
    return tuple(
        Catalog(path.stem, kind, path)
        for kind in FIELDS
        for path in sorted((shipped("catalogs") / f"{kind}s").glob("*.csv"))
    )


@cache
def shared_order_codes() -> dict[str, Any]:
    return parse_shipped((shipped("catalogs") / "order-codes.toml").read_text(encoding="utf-8"))


def shipped_parts(kind: Kind, practice: Practice | None = "classic") -> Parts:
    """The parts that the practice lists, or all with None, priced by the indicative model."""
    listed = (c for c in _of_kind(kind) if practice is None or practice in c.practices)
    return _joined(tuple(catalog.parts_under(practice) for catalog in listed))


def unlisted_parts(kind: Kind, practice: Practice) -> Parts | None:
    """The parts that a task of this practice gets only by naming them."""
    tables = tuple(catalog.parts for catalog in _of_kind(kind) if practice not in catalog.practices)
    return _joined(tables) if tables else None


def _of_kind(kind: Kind) -> list[Catalog]:
    return [catalog for catalog in shipped_catalogs() if catalog.kind == kind]


@cache
def _joined(tables: tuple[Parts, ...]) -> Parts:
    return join_parts(tables)


@cache
def _read(catalog: Catalog, hidden: tuple[str, ...]) -> Parts:
    with catalog.path.open(encoding="utf-8", newline="") as stream:
        labels, *lines = csv.reader(stream)
    # Only a coupling with listed hubs has more than one line.
    groups = [list(group) for _, group in groupby(lines, itemgetter(labels.index("id")))]
    by_column = zip(*(group[0] for group in groups), strict=True)
    cells: Cells = dict(zip(labels, by_column, strict=True))
    blank = [""] * len(groups)
    fields = FIELDS[catalog.kind] | {field.name: field for field in _EXTRAS.get(catalog.kind, ())}
    columns = {
        name: _column(
            field.shape, blank if field.label in hidden else cells.get(field.label, blank)
        )
        for name, field in fields.items()
    }
    if catalog.kind == "reducer":
        columns |= _ratings(cells)
    elif "bore_mm" in cells:
        sizes = [_size(dict(zip(labels, line, strict=True)) for line in group) for group in groups]
        for name in ("hubs", "bores", "tapered_bores", "mass"):
            columns[name] = column_of_values(fields[name].shape, [s.get(name) for s in sizes])
    elif "max_bore_mm" in cells:
        ends = [cells["min_bore_mm"], cells["max_bore_mm"]]
        columns["bores"] = np.array(ends, dtype=float).T[:, np.newaxis].copy()
    names = {"efficiency": "efficiencies"} | {field.label: name for name, field in fields.items()}
    estimated = [
        tuple(sorted(names[label] for label in text.split()))
        for text in cells.get("estimated", blank)
    ]
    return with_model_prices(catalog.kind, Parts(fields, columns, estimated))


def _column(shape: Shape, texts: Sequence[str]) -> Column:
    """Most cells repeat, so each distinct one is read once."""
    places = {text: place for place, text in enumerate(dict.fromkeys(texts))}
    values = column_of_values(shape, [_READERS[shape](text) if text else None for text in places])
    if len(places) == 1:
        return values.repeat(len(texts), axis=0)
    return values[list(map(places.__getitem__, texts))]


def _ratings(cells: Cells) -> dict[str, Column]:
    speeds = sorted(int(match[1]) for match in map(_RATED_POWER.fullmatch, cells) if match)

    def curve(label: str) -> Column:
        columns = (cells.get(label.format(speed)) or cells["efficiency"] for speed in speeds)
        return np.stack([_column("number", texts) for texts in columns], axis=1)

    powers = curve("power_{}_kW")
    curves = {
        "speeds": np.broadcast_to(np.array(speeds, dtype=float), powers.shape),
        "powers": powers,
        "torques": curve("torque_{}_Nm"),
        "efficiencies": curve("efficiency_{}"),
    }
    # The speeds at which a unit is rated come first, and the last of them repeats.
    unrated = np.isnan(powers)
    places = np.minimum(np.arange(len(speeds)), (~unrated).sum(axis=1, keepdims=True) - 1)
    order = np.take_along_axis(np.argsort(unrated, axis=1, kind="stable"), places, axis=1)
    return {name: np.take_along_axis(values, order, axis=1) for name, values in curves.items()}


def _size(rows: Iterable[dict[str, str]]) -> dict[str, Any]:
    """The figures of a coupling's size that follow from its hubs."""
    record = Record()
    record.set_hubs([_hub(row) for row in rows])
    return record.values


def _hub(row: dict[str, str]) -> Hub:
    return Hub(
        float(row["bore_mm"]),
        row["bore_shape"] == "tapered",
        float(row["hub_length_mm"]),
        float(row["mass_kg"] or math.nan),
        float(row["hub_type"]),
    )
