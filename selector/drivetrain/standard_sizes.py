"""The domains that come from no catalog: pulleys, sprockets and chains."""

import tomllib
from collections.abc import Callable, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np

from selector.catalog.fields import Field
from selector.catalog.parts import Parts
from selector.drivetrain.layouts import Layout
from selector.figures import figure
from selector.resources import shipped
from selector.task.task import Task


def fields_of(**units: str | None) -> dict[str, Field]:
    """Number fields with these units; None marks a text field."""
    return {
        name: Field(name, name, unit or "", "text" if unit is None else "number")
        for name, unit in units.items()
    }


BELT_FIELDS = fields_of(id=None, ratio="", driver_diameter="mm", driven_diameter="mm")
SPROCKET_FIELDS = fields_of(id=None, ratio="", driver_teeth="", driven_teeth="")
CHAIN_FIELDS = fields_of(id=None, pitch="mm", breaking_load="kN")


def parts_from_rows(fields: Mapping[str, Field], rows: Sequence[Sequence[Any]]) -> Parts:
    columns = {
        name: np.array(values, dtype=object if field.shape == "text" else float)
        for (name, field), values in zip(fields.items(), zip(*rows, strict=True), strict=True)
    }
    return Parts(fields, columns, [()] * len(rows))


@cache
def _standard_sizes() -> dict[str, Any]:
    path = shipped("catalogs") / "transmissions" / "standard-sizes.toml"
    return tomllib.loads(path.read_text("utf-8"))


@lru_cache(maxsize=32)
def belts(ratio: float | None) -> Parts:
    sizes = _standard_sizes()["pulleys"]
    if ratio:
        pairs = [(driver, driver * ratio) for driver in sizes["drivers"]]
    else:
        pairs = _pairs(sizes["drivers"], sizes["diameters"], sizes["largest_ratio"])
    rows = [(f"{a}/{figure(b)}", b / a, a, b) for a, b in pairs]
    return parts_from_rows(BELT_FIELDS, rows)


@lru_cache(maxsize=32)
def sprockets(ratio: float | None) -> Parts:
    sizes = _standard_sizes()["sprockets"]
    if ratio:
        drivers = sizes["drivers_for_fixed_ratio"]
        misses = {(z, round(z * ratio)): abs(round(z * ratio) / z - ratio) for z in drivers}
        pairs = [pair for pair, miss in misses.items() if miss <= min(misses.values()) + 1e-9]
    else:
        pairs = _pairs(sizes["drivers"], sizes["driven"], sizes["largest_ratio"])
    return parts_from_rows(SPROCKET_FIELDS, [(f"{a}/{b}", b / a, a, b) for a, b in pairs])


@cache
def chains() -> Parts:
    sizes = _standard_sizes()["chains"]
    return parts_from_rows(CHAIN_FIELDS, [(name, *figures) for name, figures in sizes.items()])


def _pairs(drivers: list[int], driven: list[int], largest: float) -> list[tuple[int, int]]:
    return [(a, b) for a in drivers for b in driven if a <= b <= a * largest]


# For each slot that has no kind of catalog, its table in one layout of a task.
STANDARD_SIZES: dict[str, Callable[[Task, Layout], Parts]] = {
    "belt": lambda task, _: belts(task.sections.layout.belt_ratio),
    "sprockets": lambda task, _: sprockets(task.sections.layout.chain_ratio),
    "chain": lambda *_: chains(),
}
