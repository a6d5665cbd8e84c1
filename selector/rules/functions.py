"""What the operators and functions of an expression do, on numbers and on numpy columns alike.

A figure that the catalog lacks is NaN. A condition is 1, 0, or NaN when it cannot be told.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, Literal

import numpy as np

from selector.catalog.hubs import hub_mass

Type = Literal["number", "text", "condition", "list", "curve", "map", "hubs", "any"]

SLACK = 1e-9  # relative, so that a demand equal to its limit passes
_MANY = 2000  # rows, from which it pays to look for a shorter way first


@dataclass(frozen=True)
class Function:
    """`takes` lists the arguments' types; with `repeats`, the last may be given many times."""

    apply: Callable[..., Any]
    takes: tuple[Type, ...]
    gives: Type = "number"
    repeats: bool = False


def ceiling(limit: Any) -> Any:
    """The largest demand that still passes."""
    if getattr(limit, "size", 0) > _MANY and not (limit < 0).any():
        return limit * (1 + SLACK)
    return np.maximum(limit * (1 - SLACK), limit * (1 + SLACK))


def _is_text(value: Any) -> bool:
    return isinstance(value, str) or getattr(value, "dtype", None) == np.dtype(object)


def missing(value: Any) -> Any:
    return value == "" if _is_text(value) else np.isnan(value)


def _verdict(holds: Any, *operands: Any) -> Any:
    unknown = reduce(np.logical_or, map(missing, operands))
    return np.where(unknown, np.nan, holds)[()]


def _fold_case(text: Any) -> Any:
    return np.frompyfunc(str.casefold, 1, 1)(text)


def _equal(left: Any, right: Any) -> Any:
    if _is_text(left) != _is_text(right):
        return np.float64(0)
    if isinstance(left, str) and isinstance(right, str):
        return np.float64(left.casefold() == right.casefold() if left and right else np.nan)
    if _is_text(left):
        return _verdict(_fold_case(left) == _fold_case(right), left, right)
    return _verdict(np.abs(left - right) <= SLACK * np.abs(right), left, right)


def _at_most(left: Any, right: Any) -> Any:
    return _verdict(left <= ceiling(right), left, right)


def _all(*conditions: Any) -> Any:
    refuted = reduce(np.logical_or, (condition == 0 for condition in conditions))
    return np.where(refuted, 0.0, reduce(np.minimum, conditions))[()]


def _any(*conditions: Any) -> Any:
    return 1 - _all(*(1 - condition for condition in conditions))


def _among(member: Any, choices: Any) -> Any:
    if isinstance(choices, tuple):
        return _any(*(_equal(member, choice) for choice in choices))
    value = np.asarray(member)[..., np.newaxis]
    inside = (choices[..., 0] <= value * (1 + SLACK)) & (value * (1 - SLACK) <= choices[..., 1])
    truth = _verdict(inside.any(axis=-1), member, choices[..., 0, 0])
    if not np.isnan(truth).any():
        return truth
    # A catalog that states only the largest bore still rules out a larger shaft.
    return np.where((value * (1 - SLACK) > choices[..., 1]).all(axis=-1), 0.0, truth)[()]


def _choose(condition: Any, then: Any, otherwise: Any) -> Any:
    if _is_text(then):
        chosen = np.where(condition == 1, np.asarray(then, object), np.asarray(otherwise, object))
        return np.where(np.isnan(condition), "", chosen)
    chosen = np.where(condition == 1, then, otherwise)
    unknown = np.isnan(condition)
    return np.where(unknown, np.nan, chosen) if np.count_nonzero(unknown) else chosen


def _first(*values: Any) -> Any:
    best = values[0]
    for spare in values[1:]:
        best = np.where(missing(best), spare, best)[()]
    return best


def _interpolate(x: Any, xs: Any, ys: Any) -> Any:
    """Linear between the points of each row's curve, and level beyond its ends."""
    value = ys[..., 0] + 0 * x
    for point in range(1, xs.shape[-1]):
        low, high = xs[..., point - 1], xs[..., point]
        share = np.fmin(np.fmax((x - low) / (high - low), 0), 1)
        value = value + share * (ys[..., point] - ys[..., point - 1])
    return value


def _at(pairs: Any, key: Any) -> Any:
    """Each row's value for exactly this key."""
    hit = np.abs(pairs[..., 0] - np.asarray(key)[..., np.newaxis]) <= SLACK * pairs[..., 0]
    return np.fmax.reduce(np.where(hit, pairs[..., 1], np.nan), axis=-1)


def _along(pairs: Any, key: Any) -> Any:
    """Linear between each row's keys, level above the last, and unknown below the first."""
    keys, values = np.fmax.accumulate(pairs[..., 0], axis=-1), pairs[..., 1]
    value = _interpolate(key, keys, np.nan_to_num(values))
    return np.where(key >= keys[..., 0] * (1 - SLACK), value, np.nan)


def _count(choices: Any) -> Any:
    """How many sizes or ranges each row offers."""
    if isinstance(choices, tuple):
        return np.float64(len(choices))
    offered = (choices[..., 1] > -np.inf).sum(axis=-1)
    return np.where(np.isnan(choices[..., 0, 1]), np.nan, offered)


def _lists(text: Any, word: Any) -> Any:
    has = np.frompyfunc(lambda words, one: one in words.split() if words else np.nan, 2, 1)
    return np.asarray(has(text, word), dtype=float)[()]


def _numeric(apply: Callable[..., Any], count: int = 1) -> Function:
    one: tuple[Type] = ("number",)
    return Function(apply, one * count)


def _over_many(pairwise: Callable[[Any, Any], Any]) -> Function:
    return Function(lambda *values: reduce(pairwise, values), ("number",), repeats=True)


def _comparison(apply: Callable[[Any, Any], Any], operand: Type = "number") -> Function:
    return Function(apply, (operand, operand), "condition")


OPERATORS: dict[str, Function] = {
    "+": _numeric(np.add, 2),
    "-": _numeric(np.subtract, 2),
    "*": _numeric(np.multiply, 2),
    "/": _numeric(np.divide, 2),
    "**": _numeric(np.power, 2),
    "neg": _numeric(np.negative),
    "<=": _comparison(_at_most),
    ">=": _comparison(lambda left, right: _at_most(right, left)),
    ">": _comparison(lambda left, right: 1 - _at_most(left, right)),
    "<": _comparison(lambda left, right: 1 - _at_most(right, left)),
    "==": _comparison(_equal, "any"),
    "!=": _comparison(lambda left, right: 1 - _equal(left, right), "any"),
    "in": Function(_among, ("any", "list"), "condition"),
    "not in": Function(lambda *pair: 1 - _among(*pair), ("any", "list"), "condition"),
    "and": Function(_all, ("condition",), "condition", repeats=True),
    "or": Function(_any, ("condition",), "condition", repeats=True),
    "not": Function(lambda condition: 1 - condition, ("condition",), "condition"),
    "if": Function(_choose, ("condition", "any", "any"), "any"),
}

FUNCTIONS: dict[str, Function] = {
    "abs": _numeric(np.abs),
    "sqrt": _numeric(np.sqrt),
    "exp": _numeric(np.exp),
    "log": _numeric(np.log),
    "sin": _numeric(lambda degrees: np.sin(np.radians(degrees))),
    "cos": _numeric(lambda degrees: np.cos(np.radians(degrees))),
    "acos": _numeric(lambda cosine: np.degrees(np.arccos(cosine))),
    "ceil": _numeric(lambda value: np.ceil(value - SLACK * np.abs(value))),
    "atanh": _numeric(np.arctanh),
    "round": _numeric(lambda value, places: np.round(value * 10.0**places) / 10.0**places, 2),
    "min": _over_many(np.minimum),
    "max": _over_many(np.maximum),
    "total": _over_many(np.add),
    "first": Function(_first, ("number",), repeats=True),
    "given": Function(lambda value: np.float64(1), ("any",), "condition"),
    "known": Function(lambda value: 1.0 - missing(value), ("any",), "condition"),
    "is_text": Function(lambda value: np.float64(_is_text(value)), ("any",), "condition"),
    "interpolate": Function(_interpolate, ("number", "curve", "curve")),
    "lowest": Function(lambda curve: curve[..., 0], ("curve",)),
    "highest": Function(lambda curve: curve[..., -1], ("curve",)),
    "count": Function(_count, ("list",)),
    "at": Function(_at, ("map", "number")),
    "along": Function(_along, ("map", "number")),
    "stated": Function(lambda pairs: 1.0 - np.isnan(pairs[..., 0, 0]), ("map",), "condition"),
    "lists": Function(_lists, ("text", "text"), "condition"),
    "hub_mass": Function(
        lambda hubs, bore, length, shape: hub_mass(hubs, bore, length, shape == "tapered"),
        ("hubs", "number", "number", "text"),
    ),
}

# These take an expression in `step.torque` and the like, and bind it once for each step.
OVER_STEPS: dict[str, tuple[Type, ...]] = {
    "max_over_steps": ("number",),
    "mean_over_steps": ("number",),
    "worst_mean_over_steps": ("number", "number"),
}

# These leave out an argument that the task or the layout does not have.
SKIP_ABSENT = frozenset({"min", "max", "total", "first"})

CONSTANTS = {"pi": np.float64(np.pi), "inf": np.float64(np.inf), "unknown": np.float64(np.nan)}
