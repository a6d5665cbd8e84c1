"""From one record a part to a table of parts, and from several tables to one."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from selector.catalog.fields import Field, Shape
from selector.catalog.parts import Column, Parts

Range = tuple[float, float]

_NO_RANGE = (math.inf, -math.inf)
_NOT_STATED: dict[Shape, list[Any]] = {
    "curve": [math.nan],
    "ranges": [(math.nan, math.nan)],
    "map": [(math.nan, math.nan)],
    "hubs": [(math.nan,) * 5],
}


class Hub(NamedTuple):
    bore: float
    tapered: float
    length: float
    mass: float
    type: float


@dataclass
class Record:
    """One part's figures by field name. What the catalog does not give is left out."""

    values: dict[str, Any] = field(default_factory=dict)
    estimated: set[str] = field(default_factory=set)

    def estimate(self, name: str, value: object) -> None:
        self.values[name] = value
        self.estimated.add(name)

    def set_hubs(self, hubs: Sequence[Hub]) -> None:
        """Give a coupling size its hubs, with the bores and the mass that follow from them."""
        self.values["hubs"] = hubs
        self.values["bores"] = listed_ranges(hub.bore for hub in hubs if not hub.tapered)
        self.values["tapered_bores"] = listed_ranges(hub.bore for hub in hubs if hub.tapered)
        if masses := [hub.mass for hub in hubs if not math.isnan(hub.mass)]:
            self.values["mass"] = max(masses)


def listed_ranges(sizes: Iterable[float]) -> list[Range]:
    return [(size, size) for size in sorted(set(sizes))]


def build_parts(fields: Mapping[str, Field], records: Sequence[Record]) -> Parts:
    columns = {
        name: column_of_values(field.shape, [record.values.get(name) for record in records])
        for name, field in fields.items()
    }
    curves = [name for name, field in fields.items() if field.shape == "curve"]
    width = max((columns[name].shape[1] for name in curves), default=0)
    columns |= {name: _widened("curve", columns[name], width) for name in curves}
    estimated = [
        tuple(sorted(name for name in record.estimated if name in record.values))
        for record in records
    ]
    return Parts(fields, columns, estimated)


def join_parts(tables: Sequence[Parts]) -> Parts:
    """The rows of all the tables. A column that a table lacks is not stated for its rows."""
    if len(tables) == 1:
        return tables[0]
    fields: dict[str, Field] = {}
    for table in tables:
        for name, column in table.fields.items():
            if fields.setdefault(name, column).shape != column.shape:
                fields[name] = replace(column, shape="text")
    columns = {
        name: _stacked(column.shape, [_column_of(table, column) for table in tables])
        for name, column in fields.items()
    }
    estimated = [names for table in tables for names in table.estimated]
    return Parts(fields, columns, estimated, tuple(note for t in tables for note in t.notes))


def column_of_values(shape: Shape, values: list[Any]) -> Column:
    if shape == "number":
        return np.array(values, dtype=float)
    if shape == "text":
        return np.array([value or "" for value in values], dtype=object)
    empty = [_NO_RANGE] if shape == "ranges" else _NOT_STATED[shape]
    rows = [_NOT_STATED[shape] if value is None else list(value) or empty for value in values]
    if not rows:
        return np.array([_NOT_STATED[shape]])[:0]
    width = max(map(len, rows))
    return np.array([row + [_padding(shape, row)] * (width - len(row)) for row in rows], float)


def _padding(shape: Shape, row: list[Any]) -> Any:
    if shape == "curve":
        return row[-1]
    return _NO_RANGE if shape == "ranges" and not math.isnan(row[0][1]) else _NOT_STATED[shape][0]


def _column_of(table: Parts, wanted: Field) -> Column:
    own = table.fields.get(wanted.name)
    if own is None:
        return column_of_values(wanted.shape, [None] * len(table))
    column = table.columns[wanted.name]
    if own.shape == wanted.shape:
        return column
    return column_of_values(
        "text", ["" if math.isnan(value) else f"{value:.15g}" for value in column]
    )


def _stacked(shape: Shape, columns: list[Column]) -> Column:
    if shape in ("number", "text"):
        return np.concatenate(columns)
    width = max(column.shape[1] for column in columns)
    return np.concatenate([_widened(shape, column, width) for column in columns])


def _widened(shape: Shape, column: Column, width: int) -> Column:
    padding = column[:, -1:]
    if shape == "ranges":
        padding = np.where(np.isnan(padding[..., 1:]), np.nan, _NO_RANGE)
    elif shape != "curve":
        padding = np.full_like(padding, np.nan)
    return np.concatenate([column, padding.repeat(width - column.shape[1], axis=1)], axis=1)
