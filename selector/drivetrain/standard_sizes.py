"""The domains that come from no catalog: pulleys, sets of belts, sprockets and chains."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import Any, Literal, NamedTuple

import numpy as np

from selector.catalog.fields import Field
from selector.catalog.parts import Parts
from selector.drivetrain.layouts import Layout
from selector.resources import parse_shipped, shipped
from selector.task.task import Task

Pair = tuple[int, int]
Offer = Literal["alone", "geared", "on_inverter"]  # the lists of standard-sizes.toml

# Unless the task says otherwise, pulleys are this many times the sum of their diameters apart.
_USUAL_CENTRE = 1.35


def fields_of(**units: str | None) -> dict[str, Field]:
    """Number fields with these units; None marks a text field."""
    return {
        name: Field(name, name, unit or "", "text" if unit is None else "number")
        for name, unit in units.items()
    }


BELT_FIELDS = fields_of(id=None, ratio="", driver_diameter="mm", driven_diameter="mm")
_SECTION_FIELDS = fields_of(
    max_speed="m/s",
    max_flex_rate="Hz",
    mass_per_metre="kg/m",
    centrifugal_factor="kg/m",
    groove_pitch="mm",
    groove_edge="mm",
)
BELT_SET_FIELDS = {
    **fields_of(id=None, made_for="", belts="", belt=None, driver_pulley=None, driven_pulley=None),
    **fields_of(driver_mass="kg", driven_mass="kg"),
    **{name: Field(name, name, "mm", "ranges") for name in ("driver_bores", "driven_bores")},
    **fields_of(section=None, small_diameter="mm", large_diameter="mm", add_on="kW"),
    **fields_of(length="mm", length_factor="", tensioning_travel="mm", fitting_travel="mm"),
    **fields_of(C1="", C2="", C3="", C4="", max_rated_diameter="mm"),
    **fields_of(min_rated_speed="rpm", max_rated_speed="rpm"),
    **_SECTION_FIELDS,
}
SPROCKET_FIELDS = fields_of(id=None, ratio="", driver_teeth="", driven_teeth="")
CHAIN_FIELDS = {
    **fields_of(id=None, number=None, size=None, series=None, strands="", pitch="mm"),
    **fields_of(inner_width="mm", breaking_load="kN", mass_per_metre="kg/m", rating_factor=""),
}


class Centres(NamedTuple):
    """What a task says of a centre distance, in mm."""

    fixed: float | None = None
    least: float | None = None
    most: float | None = None


def parts_from_rows(fields: Mapping[str, Field], rows: Sequence[Sequence[Any]]) -> Parts:
    columns = {
        name: np.array(values, dtype=object if field.shape == "text" else float)
        for (name, field), values in zip(fields.items(), zip(*rows, strict=True), strict=True)
    }
    return Parts(fields, columns, [()] * len(rows))


@cache
def _read(name: str) -> dict[str, Any]:
    path = shipped("catalogs") / "transmissions" / f"{name}.toml"
    return parse_shipped(path.read_text("utf-8"))


def _pairs(drivers: Sequence[int], driven: Sequence[int], ratios: Sequence[float]) -> list[Pair]:
    return [(a, b) for a in drivers for b in driven if a * ratios[0] <= b <= a * ratios[1]]


def _nearest(pairs: Sequence[Pair], ratio: float, tolerance: float = 0) -> list[Pair]:
    """Those within the tolerance of the ratio, or else the nearest."""
    misses = [abs(b / a / ratio - 1) for a, b in pairs]
    most = max(min(misses), tolerance) + 1e-9
    return [pair for pair, miss in zip(pairs, misses, strict=True) if miss <= most]


def _parts_from_pairs(fields: Mapping[str, Field], pairs: Sequence[Pair]) -> Parts:
    return parts_from_rows(fields, [(f"{a}/{b}", b / a, a, b) for a, b in pairs])


@cache
def _stock() -> dict[Pair, list[str]]:
    """For each pair of diameters, the sections that have both with the same number of grooves."""
    stock: dict[Pair, list[str]] = {}
    for name, section in _read("belts")["sections"].items():
        for (a, driver), (b, driven) in product(section["pulleys"].items(), repeat=2):
            if driver.keys() & driven.keys():
                stock.setdefault((int(a), int(b)), []).append(name)
    return dict(sorted(stock.items()))


@lru_cache(maxsize=32)
def _pulley_pairs(ratio: float | None, offer: Offer) -> tuple[Pair, ...]:
    sizes = _read("standard-sizes")["pulleys"]
    if ratio:
        return tuple(_nearest(list(_stock()), ratio, sizes["fixed_ratio_tolerance"]))
    every = sorted({a for a, _ in _stock()})
    pairs = _pairs(**{"drivers": every, "driven": every, **sizes[offer]})
    return tuple(pair for pair in pairs if pair in _stock())


@lru_cache(maxsize=32)
def belts(ratio: float | None, offer: Offer = "geared") -> Parts:
    """The pairs of pulleys."""
    return _parts_from_pairs(BELT_FIELDS, _pulley_pairs(ratio, offer))


@lru_cache(maxsize=8)
def belt_sets(ratio: float | None, offer: Offer, centres: Centres) -> Parts:
    """For each of those pairs, every section and number of grooves in stock, with one length."""
    rows = [
        row
        for number, pair in enumerate(_pulley_pairs(ratio, offer))
        for name in _stock()[pair]
        for row in _sets_of(number, pair, name, centres)
    ]
    return parts_from_rows(BELT_SET_FIELDS, rows)


def _sets_of(number: int, pair: Pair, name: str, centres: Centres) -> Iterator[tuple[Any, ...]]:
    data = _read("belts")
    section, (small, large) = data["sections"][name], sorted(pair)
    add_on = [0, *section["add_ons"]][bisect_right(data["add_on_ratios"], round(large / small, 2))]
    length = _standard_length(name, small, large, centres)
    shared = (
        *(name, small, large, add_on, length, *_lengths(name)[length], *section["fit"]),
        *(section["rated_diameters"][1], *section["rated_speeds"]),
        *(section[key] for key in _SECTION_FIELDS),
    )
    driver, driven = (section["pulleys"][str(diameter)] for diameter in pair)
    for grooves in filter(driven.__contains__, driver):
        (mass_a, bush_a), (mass_b, bush_b) = driver[grooves], driven[grooves]
        yield (
            *(f"{grooves}x{name}-{length}", number, int(grooves), f"{name} {length} Ld"),
            f"{name} {pair[0]} × {grooves}, taper bush {bush_a}",
            f"{name} {pair[1]} × {grooves}, taper bush {bush_b}",
            *(mass_a, mass_b, [data["bushes"][str(bush_a)]], [data["bushes"][str(bush_b)]]),
            *shared,
        )


@cache
def _lengths(name: str) -> dict[int, tuple[float, ...]]:
    """Each length of a section that has a length factor, with that factor and the two travels."""
    section = _read("belts")["sections"][name]
    rated, factors = zip(*section["length_factors"], strict=True)
    return {
        length: (
            float(np.interp(length, rated, factors)),
            *next(travels for most, *travels in section["take_up"] if length <= most),
        )
        for length in section["lengths"]
        if rated[0] <= length <= rated[-1]
    }


@cache
def _preferred_lengths(name: str) -> list[int]:
    rated = _read("belts")["sections"][name]["length_factors"]
    return [length for length, _ in rated if length in _lengths(name)]


def _standard_length(name: str, small: int, large: int, centres: Centres) -> int:
    """The length that comes nearest the distance wanted. The rules say whether it will do."""

    def length_at(centre: float) -> float:
        centre = max(centre, large / 2)  # any closer, and the formula turns back
        return 2 * centre + np.pi / 2 * (large + small) + (large - small) ** 2 / (4 * centre)

    wanted = length_at(centres.fixed or _USUAL_CENTRE * (large + small))
    shortest, longest = length_at(centres.least or 0), length_at(centres.most or np.inf)
    offered = _lengths(name) if any(centres) else _preferred_lengths(name)
    if inside := [length for length in offered if shortest <= length <= longest]:
        return min(inside, key=lambda length: abs(length - wanted))
    possible = [length for length in offered if length >= length_at(0)] or [max(offered)]
    return min(possible, key=lambda length: max(shortest - length, length - longest))


@lru_cache(maxsize=32)
def sprockets(ratio: float | None, offer: Offer = "geared") -> Parts:
    sizes = _read("standard-sizes")["sprockets"]
    if ratio:
        pairs = _nearest([(z, round(z * ratio)) for z in sizes["drivers_for_fixed_ratio"]], ratio)
    else:
        pairs = _pairs(**sizes[offer])
    return _parts_from_pairs(SPROCKET_FIELDS, pairs)


@cache
def chains() -> Parts:
    """A B chain is rated as the A chain of its pitch, and lower where it breaks sooner."""
    data, rows = _read("chains"), []
    twins = {(pitch, name[-1]): load for name, (pitch, _, load, _) in data["A"].items()}
    for series, sizes in data.items():
        for name, (pitch, width, load, mass) in sizes.items():
            size, strands = name.split("-")
            factor = min(1, load / twins[pitch, strands])
            rows.append((name, name, size, series, int(strands), pitch, width, load, mass, factor))
    columns = parts_from_rows(CHAIN_FIELDS, rows).columns
    return Parts(
        CHAIN_FIELDS, columns, [("rating_factor",) * (s == "B") for s in columns["series"]]
    )


def _offer(layout: Layout) -> Offer:
    if not layout.has_reducer:
        return "alone"
    return "on_inverter" if layout.has_inverter else "geared"


def _belt_sets_of(task: Task, layout: Layout) -> Parts:
    wanted = task.sections.layout
    centres = Centres(wanted.belt_centre, wanted.belt_min_centre, wanted.belt_max_centre)
    return belt_sets(wanted.belt_ratio, _offer(layout), centres)


# For each slot that has no kind of catalog, its table in one layout of a task.
STANDARD_SIZES: dict[str, Callable[[Task, Layout], Parts]] = {
    "belt": lambda task, layout: belts(task.sections.layout.belt_ratio, _offer(layout)),
    "belt_set": _belt_sets_of,
    "sprockets": lambda task, layout: sprockets(task.sections.layout.chain_ratio, _offer(layout)),
    "chain": lambda *_: chains(),
}
