"""Ruling out sizes without trying each on every core.

Most tests on a size compare a product of figures of the core with a product of the size's own.
The core's product then only has to be looked up among the sizes' sorted ones.
"""

from collections.abc import Sequence
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Mask, Rows, Term
from selector.search.bitsets import Bits, pack

_MARGIN = 1e-7  # on a logarithm: wider than the rules' slack and any rounding
_FARTHEST = 500.0  # of a logarithm, so that the sizes of each kind keep to a band of their own


class Factor(NamedTuple):
    term: Term
    power: int  # 1 or -1


Product = tuple[Factor, ...]


class Thresholds:
    """For one test, the sizes that may pass it beyond doubt with a core's figures.

    `sizes` has a row of sizes for each kind of core, and the slots that tell the kinds apart.
    """

    def __init__(self, test: BoundTest, slot: str, sizes: Frame) -> None:
        self._look_ups: list[tuple[Product, Any, Bits]] = []
        self._is_one_product = False
        if test.form != "demand" or test.when is not None:
            return
        demand, limit = test.deciding(strict=True)
        own = frozenset(sizes.index)
        ratios = _times(_products(demand, 1, slot, own), _products(limit, -1, slot, own))
        self._is_one_product = len(ratios) == 1 and not (
            test.has_gap or _branches(demand, limit, slot, own)
        )
        for ratio in ratios:
            most = -_logarithm(sizes, [f for f in ratio if slot in f.term.scope]) + _MARGIN
            of_the_core = tuple(f for f in ratio if slot not in f.term.scope)
            self._look_ups.append((of_the_core, *_levels(np.broadcast_to(most, sizes.shape))))

    def narrow(self, bits: Bits, cores: Frame, kind: Rows) -> Mask:
        """Clear the bits of the other sizes. Gives the cores that no size can be checked on."""
        unknown = np.zeros(len(cores), dtype=bool)
        for factors, edges, passing in self._look_ups:
            wanted = np.fmax(_logarithm(cores, factors), -_FARTHEST)
            place = np.searchsorted(edges, np.minimum(wanted, _FARTHEST) + _band(kind))
            bits &= passing.take(place, axis=0)
            if self._is_one_product:
                for factor in factors:
                    unknown |= np.isnan(cores.value(factor.term))
        return unknown


def _products(term: Term, power: int, slot: str, own: frozenset[str]) -> list[Product]:
    """Products, none of which is above `term ** power`; none where it cannot be taken apart."""
    if slot not in term.scope or term.scope <= own:
        return [(Factor(term, power),)]
    operation = term.operation
    if operation == "quantity":
        return _products(term.args[0], power, slot, own)
    if operation in ("*", "/"):
        left, right = term.args
        inner = power if operation == "*" else -power
        return _times(_products(left, power, slot, own), _products(right, inner, slot, own))
    if operation == ("max" if power > 0 else "min"):
        return [found for arg in term.args for found in _products(arg, power, slot, own)]
    return []


def _branches(demand: Term, limit: Term, slot: str, own: frozenset[str]) -> bool:
    mixed = (t for side in (demand, limit) for t in side.walk() if not t.scope <= own)
    return any(slot in term.scope and term.operation in ("min", "max") for term in mixed)


def _times(left: list[Product], right: list[Product]) -> list[Product]:
    return [a + b for a, b in product(left, right)]


def _logarithm(frame: Frame, factors: Sequence[Factor]) -> Any:
    """NaN unless every factor is above zero, since only then do the products compare."""
    value: Any = 1.0
    with np.errstate(all="ignore"):
        for term, power in factors:
            factor = frame.value(term)
            factor = np.where(factor > 0, factor, np.nan)
            value = value * factor if power > 0 else value / factor
        return np.log(value)


def _band(kind: Any) -> Any:
    return 4 * _FARTHEST * kind


def _levels(most: Any) -> tuple[Any, Bits]:
    """Sorted edges, kind after kind, and for each the sizes that allow at least so much."""
    most = np.maximum(np.fmin(most, _FARTHEST), -_FARTHEST)
    edges = np.column_stack([np.sort(most, axis=1), np.full(len(most), _FARTHEST + 1)])
    passing = most[:, np.newaxis, :] >= edges[:, :, np.newaxis]
    banded = edges + _band(np.arange(len(most)))[:, np.newaxis]
    return banded.ravel(), pack(passing.reshape(-1, most.shape[1]))
