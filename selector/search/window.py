"""Joining two sets of rows without trying every pair.

When a test reads one slot through a single path, such as a ratio inside a speed error, it can be
solved for that slot: each row of the other side then leaves only a window of the sorted parts.
The window errs on the wide side, and the test itself still has the last word.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Rows, Table, Term

_MARGIN = 1e-8  # wider than the rules' slack and any rounding
_INVERTIBLE = frozenset({"quantity", "+", "-", "*", "/", "neg", "abs"})


@dataclass(frozen=True)
class Window:
    """Row k of a frame can go only with `parts[start[k] : start[k] + size[k]]`."""

    parts: Rows
    start: Rows
    size: Rows
    tests: Sequence[BoundTest] = ()

    def pairs(self, most: int) -> Iterator[tuple[Rows, Rows]]:
        """The rows and parts inside the window, about `most` pairs at a time."""
        for rows in batches(self.size, most):
            sizes = self.size[rows]
            yield np.repeat(rows, sizes), self.parts[runs(self.start[rows], sizes)]


def runs(starts: Rows, sizes: Rows) -> Rows:
    """The ranges from each start, end to end."""
    ends = np.cumsum(sizes)
    shifts: Rows = np.repeat(starts - ends + sizes, sizes)
    return np.arange(len(shifts)) + shifts


def batches(sizes: Rows, most: int) -> Iterator[Rows]:
    """The rows of non-zero size, in groups whose sizes add up to about `most`."""
    rows = np.flatnonzero(sizes)
    if len(rows):
        group = (np.cumsum(sizes[rows]) - 1) // most
        yield from np.split(rows, np.flatnonzero(np.diff(group)) + 1)


def narrowest_window(
    frame: Frame, slot: str, table: Table, parts: Rows, tests: Iterable[BoundTest]
) -> Window:
    count = len(frame)
    best = Window(parts, np.zeros(count, np.intp), np.full(count, len(parts)))
    ranges: dict[Term, tuple[Any, Any]] = {}
    solved: dict[Term, list[BoundTest]] = {}
    for test in tests:
        if path := _path(test, slot):
            with np.errstate(all="ignore"):
                low, high = _solve(test, path, frame)
            # Two tests on one figure, such as a least and a greatest speed, narrow each other.
            solved.setdefault(path[-1], []).append(test)
            before = ranges.get(path[-1], (low, high))
            ranges[path[-1]] = np.maximum(low, before[0]), np.minimum(high, before[1])
    for term, (low, high) in ranges.items():
        if np.isnan(keys := table.value(term)[parts]).any():
            continue
        order = np.argsort(keys, kind="stable")
        start = np.searchsorted(keys[order], np.broadcast_to(low, count), side="left")
        size = np.maximum(np.searchsorted(keys[order], high, side="right") - start, 0)
        if size.sum() < best.size.sum():
            best = Window(parts[order], start, size, solved[term])
    return best


def _operation(term: Term) -> str:
    return term.name if term.op == "call" else term.op


def _path(test: BoundTest, slot: str) -> list[Term]:
    """The terms from one side of the test down to the one that depends on the slot alone."""
    if test.form != "demand" or test.when is not None:
        return []
    path: list[Term] = []
    choices = test.sides
    while len(ways := [term for term in choices if slot in term.scope]) == 1:
        path.append(ways[0])
        if ways[0].scope == {slot}:
            return path
        if _operation(ways[0]) not in _INVERTIBLE:
            break
        choices = ways[0].args
    return []


def _solve(test: BoundTest, path: list[Term], frame: Frame) -> tuple[Any, Any]:
    """The range in which the last term of the path must lie, for each row."""
    demand, limit = test.sides
    if path[0] is demand:
        low, high = _widened(-np.inf, frame.value(limit))
    else:
        low, high = _widened(frame.value(demand), np.inf)
    for term, inner in pairwise(path):
        operation, is_left = _operation(term), term.args[0] is inner
        if operation == "abs":
            low = -high
        elif operation == "neg":
            low, high = -high, -low
        elif operation != "quantity":
            other = frame.value(term.args[1 if is_left else 0])
            low, high = _undo(operation, is_left, other, low, high)
    return low, high


def _undo(operation: str, is_left: bool, other: Any, low: Any, high: Any) -> tuple[Any, Any]:
    """The range of x, given the range of `x op other`, or of `other op x`."""
    trusted = np.isfinite(other)
    if operation in "+-":
        noise = _MARGIN * np.abs(other)
        low, high = low - noise, high + noise
        if operation == "+":
            ends = (low - other, high - other)
        else:
            ends = (low + other, high + other) if is_left else (other - low, other - high)
    else:
        trusted = trusted & (other != 0)
        if operation == "*":
            ends = (low / other, high / other)
        elif is_left:
            ends = (low * other, high * other)
        else:
            trusted = trusted & (low * high > 0)
            ends = (other / low, other / high)
    return _widened(
        np.where(trusted, np.minimum(*ends), np.nan), np.where(trusted, np.maximum(*ends), np.nan)
    )


def _widened(low: Any, high: Any) -> tuple[Any, Any]:
    """A little wider, and endless where it is not known."""
    return np.fmax(low - _MARGIN * np.abs(low), -np.inf), np.fmin(
        high + _MARGIN * np.abs(high), np.inf
    )
