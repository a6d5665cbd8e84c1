"""Figures that are out of line with the rest of their series."""

import math
import re
from collections.abc import Iterator

import numpy as np

from selector.catalog.fields import Kind, rating_label
from selector.catalog.listing import RATING_LABELS
from selector.catalog.misprints.suspicion import Suspicion, where
from selector.catalog.parts import Column, Parts
from selector.figures import figure

# What a series is sorted by, and the figures that change smoothly along it.
_SERIES: dict[Kind, tuple[str, tuple[str, ...]]] = {
    "motor": (
        "power",
        ("inertia", "mass", "shaft", "shaft_length", "start_torque_ratio", "efficiency"),
    ),
    "reducer": (
        "ratio",
        (
            *("inertia", "mass", "input_axial", "input_radial", "output_axial", "output_radial"),
            *("thermal_power", "input_shaft", "output_shaft", "torques"),
        ),
    ),
    "coupling": (
        "rated_torque",
        ("inertia", "mass", "peak_torque", "max_speed", "outer_diameter", "stiffness"),
    ),
    "brake": ("torque", ("inertia", "mass", "engage_time", "max_work", "max_speed")),
    "inverter": ("power", ("current", "heavy_duty_current", "max_current", "mass")),
}
# A slipped decimal point is a factor of 10; a change of frame or gear set stays under these.
_SPIKE, _AT_AN_END, _SMOOTH = math.log(3), math.log(4), math.log(2)
_PROPORTION, _AGREEING, _FEWEST = math.log(1.2), 0.8, 8
_PAIRS = (("input_axial", "input_radial"), ("output_axial", "output_radial"))


def against_neighbours(kind: Kind, parts: Parts) -> list[Suspicion]:
    key, names = _SERIES[kind]
    series = _series(kind, parts)
    blamed = {
        (suspicion.row, suspicion.column): suspicion
        for name in names
        for point in reversed(range(parts.columns[name][0].size))  # each speed of a rating
        for suspicion in _out_of_line(parts, series, parts.columns[key], name, point)
    }
    found = list(blamed.values())
    for pair in _PAIRS if kind == "reducer" else ():
        labels = [parts.fields[name].label for name in pair]
        found += [
            suspicion
            for suspicion in _out_of_proportion(parts, *pair)
            if blamed.keys().isdisjoint((suspicion.row, label) for label in labels)
        ]
    return found


def _series(kind: Kind, parts: Parts) -> Column:
    """A number for each series: motors of one speed, one reducer size, one kind of coupling."""
    columns = parts.columns
    if kind == "motor":
        poles = columns["poles"]
        traits = list(np.where(np.isnan(poles), 6000 // columns["rated_speed"], poles))
    elif kind == "reducer":
        stems = [re.sub(r"[-/ ]?[\d.]+$", "", name) for name in parts.ids]
        units = np.where(parts.stated("unit"), columns["unit"], stems)
        traits = [f"{unit} {stages}" for unit, stages in zip(units, columns["stages"], strict=True)]
    else:
        traits = list(columns.get("kind", columns.get("voltage", columns["catalog"])))
    makes = columns.get("series", columns["catalog"])
    names = [" ".join(map(str, row)) for row in zip(columns["catalog"], makes, traits, strict=True)]
    return np.unique(names, return_inverse=True)[1]


def _out_of_line(
    parts: Parts, series: Column, key: Column, name: str, point: int
) -> Iterator[Suspicion]:
    values = parts.columns[name]
    if values.ndim > 1:
        values = values[:, point]
    is_printed = np.array([name not in names for names in parts.estimated], dtype=bool)
    rows = np.flatnonzero((values > 0) & (key > 0) & is_printed)
    rows = rows[np.lexsort((key[rows], series[rows]))]
    group, x, y = series[rows], np.log(key[rows]), np.log(values[rows])

    def beside(column: Column, step: int) -> Column:
        """The column `step` places on, within the series."""
        other = np.arange(len(rows)) + step
        inside = other.clip(0, len(rows) - 1)
        return np.where((other == inside) & (group[inside] == group), column[inside], np.nan)

    before, after = y - beside(y, -1), y - beside(y, 1)
    is_spike = (np.minimum(before, after) > _SPIKE) | (np.maximum(before, after) < -_SPIKE)
    witnesses = {at: (at - 1, at + 1) for at in np.flatnonzero(is_spike).tolist()}
    steepest = 2 if name == "inertia" else 1  # the power of `key` that the figure may follow
    for step in (1, -1):
        jump = abs(y - beside(y, step)) - steepest * abs(x - beside(x, step))
        calm = abs(beside(y, step) - beside(y, 2 * step)) < _SMOOTH
        is_odd_end = np.isnan(beside(y, -step)) & (jump > _AT_AN_END) & calm
        witnesses |= {at: (at + step, at + 2 * step) for at in np.flatnonzero(is_odd_end).tolist()}
    for at, others in witnesses.items():
        row = int(rows[at])
        near = (f"{parts.ids[rows[o]]} has {figure(values[rows[o]])}" for o in sorted(others))
        problem = f"is out of line with its neighbours: {' and '.join(near)}"
        yield Suspicion(row, _label(parts, name, row, point), float(values[row]), problem)


def _label(parts: Parts, name: str, row: int, point: int) -> str:
    if name not in RATING_LABELS:
        return parts.fields[name].label
    speed = parts.columns["speeds"][row, point]
    return rating_label(RATING_LABELS[name], None if math.isnan(speed) else speed)


def _out_of_proportion(parts: Parts, axial: str, radial: str) -> Iterator[Suspicion]:
    """Most makers allow a fixed share of the radial load axially."""
    values, others = parts.columns[axial], parts.columns[radial]
    shares = np.log(np.where((values > 0) & (others > 0), values, np.nan) / others)
    known = shares[~np.isnan(shares)]
    if len(known) < _FEWEST:
        return
    usual = np.median(known)
    if np.mean(abs(known - usual) <= _PROPORTION) >= _AGREEING:
        yield from where(
            abs(shares - usual) > _PROPORTION, parts.fields[axial].label, values,
            lambda r: f"is {figure(values[r] / others[r], 2)} of the radial {figure(others[r])} "
            f"kN, where most rows have {figure(math.exp(usual), 2)}; one of the two may be wrong",
        )  # fmt: skip
