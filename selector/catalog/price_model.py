"""The indicative prices of `catalogs/prices.toml`."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from selector.catalog.fields import Kind
from selector.catalog.parts import Column, Parts
from selector.resources import parse_shipped, shipped

Columns = Mapping[str, Column]
Terms = Mapping[str, float]

# For pricing only: what a reducer is taken to run at when its catalog does not say.
_USUAL_INPUT_RPM = 1400


@cache
def price_model() -> dict[str, Any]:
    return parse_shipped((shipped("catalogs") / "prices.toml").read_text(encoding="utf-8"))


def with_model_prices(kind: Kind, parts: Parts) -> Parts:
    """The parts with a cost from the model, marked as estimated, wherever they have none."""
    unpriced = np.isnan(parts.columns["cost"])
    if not unpriced.any():
        return parts
    cost = _model_cost(kind, parts.columns)
    modelled = unpriced & ~np.isnan(cost)
    columns = {
        **parts.columns,
        "cost": np.where(modelled, cost, parts.columns["cost"]),
        "currency": np.where(modelled, price_model()["currency"], parts.columns["currency"]),
    }
    estimated = [
        (*names, "cost") if is_modelled else names
        for names, is_modelled in zip(parts.estimated, modelled, strict=True)
    ]
    return Parts(parts.fields, columns, estimated)


def _model_cost(kind: Kind, columns: Columns) -> Column:
    model = price_model()
    curves = {"motor": _motor, "reducer": _reducer, "coupling": _coupling}
    cost = (curves | {"brake": _brake, "inverter": _inverter})[kind](columns, model[kind])
    for name, factors in model["factor"].items():
        if name in columns:
            cost = cost * np.array([factors.get(value, 1) for value in columns[name]])
    return np.round(cost, 2)


def _motor(columns: Columns, terms: Terms) -> Column:
    poles = _first(columns["poles"], 6000 / columns["rated_speed"])
    size = columns["power"] ** terms["exponent"] * (poles / 4) ** terms["pole_exponent"]
    return np.asarray(terms["base"] + terms["rate"] * size)


def _reducer(columns: Columns, terms: Terms) -> Column:
    speeds = _first(columns["speeds"], _USUAL_INPUT_RPM)
    lossless = 30000 / np.pi * columns["powers"] / speeds * columns["ratio"][:, np.newaxis]
    torque = _first(columns["torques"], lossless).max(axis=1)
    mass = _first(columns["mass"], terms["mass_rate"] * torque ** terms["mass_exponent"])
    return terms["base"] + terms["per_kg"] * mass


def _coupling(columns: Columns, terms: Terms) -> Column:
    by_torque = terms["rate"] * columns["rated_torque"] ** terms["exponent"]
    return terms["base"] + _first(by_torque, terms["per_kg"] * columns["mass"])


def _brake(columns: Columns, terms: Terms) -> Column:
    return np.asarray(terms["base"] + terms["rate"] * columns["torque"] ** terms["exponent"])


def _inverter(columns: Columns, terms: Terms) -> Column:
    current = _first(columns["current"], columns["heavy_duty_current"])
    return np.asarray(terms["base"] + terms["rate"] * current ** terms["exponent"])


def _first(best: Column, spare: Column | float) -> Column:
    return np.where(np.isnan(best), spare, best)
