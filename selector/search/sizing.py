"""Choosing the one row of a sized slot, such as a chain, that goes with each core.

It is the lightest size that passes, among those with fewest unknown checks. What adds no mass goes
by its cost. No core is dropped: where no size passes, one is chosen that shows the reason. The
tests are then taken in turn, the part's own first, and one that no size left can pass keeps the
size that misses it by least.
"""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.drivetrain.model import Model
from selector.drivetrain.slots import SLOTS, summed_slots
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Mask, Rows, Term

_CELLS_AT_ONCE = 1 << 17
_LAST = 1e300  # stands for a figure that is not known


def with_size(model: Model, cores: Frame, slot: str) -> Frame:
    """Each core with its size."""
    every, table = np.arange(len(cores)), model.tables[slot]
    if not len(cores):
        return cores.join(every, slot, table, every)
    cases, case = _distinct(cores, SLOTS[slot].sized_by)
    return cores.join(every, slot, table, _Sizer(model, cases, slot).sizes()[case])


def _distinct(cores: Frame, slots: tuple[str, ...]) -> tuple[Frame, Rows]:
    """The combinations of these slots, and which of them each core has."""
    if not slots or cores.index.keys() <= set(slots):
        return cores, np.arange(len(cores))
    shape = [len(cores.tables[slot]) for slot in slots]
    keys = np.ravel_multi_index([cores.index[slot] for slot in slots], shape)
    _, first, case = np.unique(keys, return_index=True, return_inverse=True)
    return Frame(cores.tables, {slot: cores.index[slot][first] for slot in slots}), case


class _Sizer:
    def __init__(self, model: Model, cases: Frame, slot: str) -> None:
        self._cases, self._slot, self._table = cases, slot, model.tables[slot]
        part = SLOTS[slot].part_of or slot
        deciders = {slot, *(SLOTS[slot].sized_by or cases.index)}
        rules = sorted(model.every_rule, key=lambda rule: not rule.id.startswith(f"{part}."))
        self._tests = [t for r in rules for t in r.tests if slot in t.scope and t.scope <= deciders]
        self._share = model.share(part, "mass" if part in summed_slots("mass") else "cost")
        # What reads only the part's own slots, such as a chain's length, is worked out once.
        mates = tuple(s for s in cases.index if part in (s, SLOTS[s].part_of))
        if mates:
            kinds, self._kind = _distinct(cases, mates)
        else:
            kinds, self._kind = cases.take([0]), np.zeros(len(cases), np.intp)
        self._offers = self._offered(kinds, model.domains[slot])
        index = {mate: kinds.index[mate][:, np.newaxis] for mate in mates}
        self._own = Frame({**cases.tables, slot: self._table}, {**index, slot: self._offers})

    def _offered(self, kinds: Frame, sizes: Rows) -> Rows:
        """A row of sizes for each kind of case, or one row for all."""
        if not (mate := SLOTS[self._slot].made_for):
            return sizes[np.newaxis]
        return sizes[made_for(self._table.parts.columns["made_for"][sizes], kinds.index[mate])]

    def sizes(self) -> Rows:
        every, step = np.arange(len(self._cases)), max(1, _CELLS_AT_ONCE // self._offers.shape[1])
        grids = (self._grid(every[start : start + step]) for start in every[::step])
        return np.concatenate([best_sizes(g, self._slot, self._tests, self._share) for g in grids])

    def _grid(self, rows: Rows) -> Frame:
        kind = self._kind[rows]
        offers = self._offers[kind] if len(self._offers) > 1 else self._offers
        grid = self._cases.take(rows).join(np.s_[:, np.newaxis], self._slot, self._table, offers)
        return grid.sharing(self._own, kind)


def made_for(owners: NDArray[Any], wanted: Rows) -> Rows:
    """For each owner wanted, its places among the sorted owners. A short row repeats its last."""
    start, end = (np.searchsorted(owners, wanted + step)[:, np.newaxis] for step in (0, 1))
    places: Rows = np.minimum(start + np.arange(max(1, (end - start).max())), end - 1)
    return places


def best_sizes(grid: Frame, slot: str, tests: Iterable[BoundTest], share: Term | None) -> Rows:
    """The best size in each row of a grid, whose columns are the sizes on offer."""
    left = np.ones(grid.shape, dtype=bool)
    doubts = np.zeros(grid.shape, dtype=np.int16)
    for test in tests:
        passing = left & test.admits(grid, strict=False)
        if len(stuck := np.flatnonzero(~passing.any(axis=1))):
            passing[stuck] = _nearest(test, grid, left, stuck)
        left = passing
        doubts += ~test.admits(grid, strict=True)
    doubts[~left] = np.iinfo(np.int16).max
    left = doubts == doubts.min(axis=1, keepdims=True)
    size = np.nan_to_num(grid.value(share), nan=_LAST) if share else 0.0
    best = np.where(left, size, np.inf).argmin(axis=1)
    sizes: Rows = np.broadcast_to(grid.index[slot], grid.shape)[np.arange(len(best)), best]
    return sizes


def _nearest(test: BoundTest, grid: Frame, left: Mask, rows: Rows) -> Mask:
    """In these rows, the sizes left that miss the test by least."""
    use = np.nan_to_num(test.utilisations(grid)[rows], nan=_LAST)
    use[~left[rows]] = np.inf
    return np.asarray(use <= use.min(axis=1, keepdims=True))
