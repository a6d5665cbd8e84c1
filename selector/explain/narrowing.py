"""Striking out parts that fail with every partner, before a large layout is searched.

Each side of a test is bounded by interval arithmetic, with one slot taken part by part and the
others over their whole range. The bounds err on the wide side, so no feasible drive is lost.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import reduce
from math import prod
from typing import Any, NamedTuple

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.model import Model
from selector.drivetrain.slots import MOTION, SLOTS
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Rows, Term
from selector.search.vector import own_domains

SPEED = "drive.speed"
QUICK = 1_000_000  # an `effort` that takes a few hundredths of a second
_FEW_RULES = 6
_MOST_CELLS = 4096  # a term on no more combinations than this is worked out on them all
_HUGE = 1e100
_MARGIN = 1e-6  # wider than the rules' slack and any rounding


def effort(model: Model) -> int:
    """A rough measure of a layout's search. It grows with the ratios that the speed admits."""
    cores = prod(len(model.domains[slot]) for slot in model.core)
    # With no reducer there are few cores, but many sets of belts to size for each motor.
    sizes = (len(model.domains[slot]) for slot in model.sized if SLOTS[slot].made_for)
    cores = max(cores, len(model.domains["motor"]) * sum(sizes))
    has_speed = any(rule.id == SPEED for rule in model.rules)
    ratios = 10 if not has_speed else 5 if model.layout.has_inverter else 1
    return cores * ratios * (10 if model.is_cyclic else 1)


def is_quick(model: Model) -> bool:
    """The plain layouts always are, whatever the size of the catalogs."""
    return effort(model) <= QUICK or set(model.core) <= {"motor", "reducer"}


def narrowed_space(space: DesignSpace) -> DesignSpace:
    return replace(space, models=tuple(map(narrowed, space.models)))


def narrowed(model: Model) -> Model:
    """The same drives on smaller domains."""
    if effort(model) <= QUICK:
        return model
    ranges = _Ranges(model)
    tests = [t for t in model.tests if t.form == "demand" and t.scope - {MOTION}]
    tests = [t for t in tests if len(t.scope) > 1 or t.scope & model.computed]
    caps = [test for test in tests if test.sides[0].name in ("mass", "cost")]
    if not caps and len(model.rules) > _FEW_RULES:
        # The search itself deals well with what it can test before it sizes anything.
        tests = [test for test in tests if test.scope & model.computed]
    others = sorted((test for test in tests if test not in caps), key=lambda t: len(t.scope))
    # A cap bites harder once the parts that are too weak have gone.
    for test in (*caps, *others, *caps):
        if ranges.is_empty or effort(replace(model, domains=ranges.domains)) <= QUICK / 4:
            break
        if not ranges.may_fail(test):
            continue
        for slot in (*model.sized, *model.core):
            if slot in test.scope and not ranges.is_empty:
                ranges.strike(slot, test)
    if ranges.is_empty:
        return replace(model, domains={**model.domains, "motor": np.arange(0)})
    # A size that is struck out helps to bound the rest, but sizing must still see them all.
    return replace(model, domains={**model.domains, **{s: ranges.domains[s] for s in model.core}})


class _Range(NamedTuple):
    """The ends of the values that are known, NaN if none is; and whether one may be unknown."""

    low: Any
    high: Any
    has_gap: Any

    @property
    def is_true(self) -> Any:
        return (self.low == 1) & ~self.has_gap

    @property
    def is_false(self) -> Any:
        return (self.high == 0) & ~self.has_gap


_ANYTHING = _Range(-_HUGE, _HUGE, np.True_)


class _Ranges:
    def __init__(self, model: Model) -> None:
        self._tables = model.tables
        self.domains: dict[str, Rows] = dict(own_domains(model))
        self._known: dict[tuple[Term, str], _Range] = {}

    @property
    def is_empty(self) -> bool:
        return not all(map(len, self.domains.values()))

    def may_fail(self, test: BoundTest) -> bool:
        with np.errstate(all="ignore"):
            demand, limit = (self._of(side, "") for side in test.deciding(strict=False))
        return bool(np.any(demand.high > limit.low))

    def strike(self, slot: str, test: BoundTest) -> None:
        with np.errstate(all="ignore"):
            demand, limit = (self._of(side, slot) for side in test.deciding(strict=False))
            fails = demand.low > limit.high + _MARGIN * np.abs(limit.high)
            fails = fails & ~demand.has_gap & ~limit.has_gap
            if fails.any() and test.when is not None:
                fails = fails & self._of(test.when, slot).is_true
        if fails.any():
            rows = self.domains[slot]
            self.domains[slot] = rows[~np.broadcast_to(fails, rows.shape)]
            self._known = {key: r for key, r in self._known.items() if slot not in key[0].scope}

    def _of(self, term: Term, slot: str) -> _Range:
        """For each part of the slot, or for all alike if the term does not read it."""
        key = (term, slot if slot in term.scope else "")
        if key not in self._known:
            self._known[key] = self._worked_out(*key)
        return self._known[key]

    def _worked_out(self, term: Term, slot: str) -> _Range:
        if not term.scope:
            return _exactly(term.value)
        if MOTION not in term.scope and (
            len(term.scope) == 1 or prod(len(self.domains[s]) for s in term.scope) <= _MOST_CELLS
        ):
            return self._on_every_combination(term, slot)
        operation = term.operation
        if operation == "column":
            return _Range(0, _HUGE, np.False_) if term.name == "flywheel.mass" else _ANYTHING
        if operation == "hub_mass":
            return _Range(0, _HUGE, np.True_)
        if operation == "interpolate" and len(term.args[2].scope) == 1:
            curve = self._on_every_combination(term.args[2], slot)
            return curve._replace(has_gap=curve.has_gap | self._of(term.args[0], slot).has_gap)
        if operation == "at" and len(term.args[0].scope) == 1:
            listed = self._on_every_combination(term.args[0], slot, np.s_[..., 1])
            return listed._replace(has_gap=np.True_)
        if operation not in _OPERATIONS:
            return _ANYTHING
        return _OPERATIONS[operation](term, [self._of(arg, slot) for arg in term.args])

    def _on_every_combination(self, term: Term, slot: str, part: Any = ...) -> _Range:
        first, *others = slots = sorted(term.scope, key=lambda name: name != slot)
        if others:
            index = dict(zip(slots, np.ix_(*(self.domains[name] for name in slots)), strict=True))
            frame = Frame(self._tables, index)
            values = np.broadcast_to(frame.value(term), frame.shape)
        else:
            values = self._tables[first].value(term)[self.domains[first]][part]
        if values.dtype == object:
            return _ANYTHING
        values = values.reshape(len(values) if slot == first else 1, -1)
        low, high = np.fmin.reduce(values, axis=1), np.fmax.reduce(values, axis=1)
        return _Range(
            np.maximum(low, -_HUGE), np.minimum(high, _HUGE), np.isnan(values).any(axis=1)
        )


def _exactly(value: Any) -> _Range:
    if not isinstance(value, float) and getattr(value, "dtype", None) != np.dtype(float):
        return _ANYTHING
    value = np.float64(_HUGE) * np.sign(value) if np.isinf(value) else np.float64(value)
    return _Range(value, value, np.isnan(value))


def _between(low: Any, high: Any, operands: Sequence[_Range]) -> _Range:
    has_gap = reduce(np.logical_or, (operand.has_gap for operand in operands))
    return _Range(np.maximum(low, -_HUGE), np.minimum(high, _HUGE), has_gap)


def _rising(term: Term, args: Sequence[_Range]) -> _Range:
    assert term.apply is not None
    return _between(term.apply(*(a.low for a in args)), term.apply(*(a.high for a in args)), args)


def _difference(term: Term, args: Sequence[_Range]) -> _Range:
    left, right = args
    return _between(left.low - right.high, left.high - right.low, args)


def _product(term: Term, args: Sequence[_Range]) -> _Range:
    assert term.apply is not None
    left, right = args
    corners = [term.apply(a, b) for a in left[:2] for b in right[:2]]
    low, high, has_gap = _between(reduce(np.minimum, corners), reduce(np.maximum, corners), args)
    is_open: Any = (right.low <= 0) & (right.high >= 0) if term.op == "/" else np.False_
    is_open = is_open | (high >= _HUGE) | (low <= -_HUGE)
    if not is_open.any():
        return _Range(low, high, has_gap)
    return _Range(np.where(is_open, -_HUGE, low), np.where(is_open, _HUGE, high), has_gap | is_open)


def _first(term: Term, args: Sequence[_Range]) -> _Range:
    low, high, has_gap = args[0]
    for spare in args[1:]:
        low = np.where(has_gap, np.fmin(low, spare.low), low)
        high = np.where(has_gap, np.fmax(high, spare.high), high)
        has_gap = has_gap & spare.has_gap
    return _Range(low, high, has_gap)


def _choice(term: Term, args: Sequence[_Range]) -> _Range:
    condition, then, otherwise = args
    has_gap = condition.has_gap | then.has_gap | otherwise.has_gap
    either = np.fmin(then.low, otherwise.low), np.fmax(then.high, otherwise.high), has_gap
    is_true, is_false = condition.is_true, condition.is_false
    ways = zip(then, otherwise, either, strict=True)
    return _Range(*(np.where(is_true, a, np.where(is_false, b, c)) for a, b, c in ways))


_OPERATIONS: dict[str, Callable[[Term, Sequence[_Range]], _Range]] = {
    "quantity": lambda term, args: args[0],
    **dict.fromkeys(("+", "total", "min", "max", "extreme"), _rising),
    **dict.fromkeys(("*", "/"), _product),
    "-": _difference,
    "first": _first,
    "if": _choice,
}
