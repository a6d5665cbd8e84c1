"""A reducer from its rows: its ratings at each input speed."""

import math
from collections.abc import Sequence
from statistics import median
from typing import Any

from selector.catalog.own.known_columns import RATINGS
from selector.catalog.own.rows import Row, RowError, duplicate, shared_values
from selector.catalog.records import Record

Ratings = dict[float | None, dict[str, float]]

_CURVES = {"power": "powers", "torque": "torques", "efficiency": "efficiencies"}
_SPEED_RULE_BASE = 1400  # rpm
# No reducer does better. A balance above it shows rounding, or that the power is the output's.
BEST_EFFICIENCY = 0.985


def reducer_record(rows: Sequence[Row]) -> Record:
    record = Record(shared_values("reducer", rows, (*RATINGS, "input_speed", "service_factor")))
    values = record.values
    if "ratio" not in values:
        if "nominal_ratio" not in values:
            raise RowError(rows[0], "the reducer has no ratio; give one, or remove the row")
        record.estimate("ratio", values["nominal_ratio"])
    ratings: Ratings = {}
    for row in rows:
        for speed, figures in _ratings(row, values["ratio"]).items():
            if ratings.setdefault(speed, figures) is not figures:
                raise duplicate(row)
            if None in ratings and len(ratings) > 1:
                raise RowError(
                    row,
                    "some ratings have an input speed and some have none; state it, "
                    'as in input_speed = "1400 rpm"',
                )
    speeds = sorted(ratings, key=lambda speed: speed or 0)
    if speeds and None not in ratings:
        values["speeds"] = speeds
    for name, curve in _CURVES.items():
        given = [ratings[speed][name] for speed in speeds if name in ratings[speed]]
        if given and len(given) == len(speeds):
            values[curve] = given
        elif given and name != "efficiency":
            lacking = next(speed for speed in speeds if name not in ratings[speed])
            raise RowError(
                rows[0],
                f"the {name} is given at other speeds but not at {lacking:g} rpm; "
                "give it, or clear that speed's other ratings",
            )
    if "speed_rule" in values and speeds != [_SPEED_RULE_BASE]:
        raise RowError(rows[0], "a speed rule needs ratings at 1400 rpm and no other")
    return record


def ratio_from_speeds(values: dict[Any, Any], input_speed: float | None) -> None:
    """Give a row with no ratio the one that its two speeds have."""
    if input_speed and "output_speed" in values and "ratio" not in values:
        values["ratio"] = float(f"{input_speed / values['output_speed']:.4g}")
        values["estimated"] = f"{values.get('estimated', '')} ratio"


def estimate_efficiencies(records: Sequence[Record]) -> None:
    """Where none is given, take output over input power, at the rated speed where it is lowest."""
    balances = [
        (record, _balances(record))
        for record in records
        if "efficiencies" not in record.values
        and record.values.keys() >= {"speeds", "powers", "torques"}
    ]
    if not balances or median(min(shares) for _, shares in balances) > BEST_EFFICIENCY:
        return
    for record, shares in balances:
        if min(shares) <= BEST_EFFICIENCY:
            record.estimate("efficiencies", [float(f"{min(shares):.3g}")] * len(shares))


def _balances(record: Record) -> list[float]:
    values = record.values
    return [
        torque * speed / values["ratio"] * math.pi / 30000 / power
        for speed, power, torque in zip(
            values["speeds"], values["powers"], values["torques"], strict=True
        )
    ]


def _ratings(row: Row, ratio: float) -> Ratings:
    """The row's figures by input speed. An efficiency with no speed holds at all of them."""
    values = row.values
    ratings: Ratings = {}
    for key, value in values.items():
        if isinstance(key, tuple):
            ratings.setdefault(key[1], {})[key[0]] = value
    for name in RATINGS[:-1]:
        if name in values:
            figures = ratings.setdefault(values.get("input_speed"), {})
            if figures.setdefault(name, values[name]) != values[name]:
                raise RowError(row, f"two columns give different {name}s at one speed")
    rated = {
        speed: figures for speed, figures in ratings.items() if figures.keys() - {"efficiency"}
    }
    if not rated and "efficiency" in values:
        rated = {values.get("input_speed"): {}}
    for speed, figures in rated.items():
        if "efficiency" in values:
            figures.setdefault("efficiency", values["efficiency"])
        if "output_power" in figures and speed:
            figures.setdefault("torque", figures["output_power"] * 30000 / math.pi * ratio / speed)
        # A table of geared motors lists what the motor gives, which the gears may not bear.
        for name in figures.keys() & {"power", "torque"}:
            figures[name] *= min(1, values.get("service_factor", 1))
    return rated
