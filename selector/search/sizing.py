"""Choosing the one row of a sized slot, such as a chain, that goes with each core.

It is the lightest size that passes, among those with fewest unknown checks. What adds no mass goes
by its cost. No core is dropped: where no size passes, one is chosen that shows the reason. The
tests are then taken in turn, the part's own first, and one that no size left can pass keeps the
size that misses it by least.
"""

from collections.abc import Hashable, Iterable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.drivetrain.model import Model
from selector.drivetrain.slots import SLOTS, summed_slots
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Mask, Rows, Table, Term
from selector.search.bitsets import first_bits, pack
from selector.search.factors import Thresholds

_CELLS_AT_ONCE = 1 << 17
_WORTH_THRESHOLDS = 40  # cores for each kind; with fewer, trying every size is quicker
_LAST = 1e300  # stands for a figure that is not known


def with_size(model: Model, cores: Frame, slot: str) -> Frame:
    """Each core with its size."""
    every, table = np.arange(len(cores)), model.tables[slot]
    if not len(cores):
        return cores.join(every, slot, table, every)
    cases, case = _distinct(cores, SLOTS[slot].sized_by)
    part, deciders = SLOTS[slot].part_of or slot, {slot, *cases.index}
    rules = sorted(model.every_rule, key=lambda rule: not rule.id.startswith(f"{part}."))
    tests = tuple(t for r in rules for t in r.tests if slot in t.scope and t.scope <= deciders)
    share = model.share(part, "mass" if part in summed_slots("mass") else "cost")
    # Other layouts and other loads often leave these very tests as they are.
    rows = (model.domains[slot], *cases.index.values())
    known = (
        _known_sizes(tests, share, *(some.tobytes() for some in rows))
        if SLOTS[slot].sized_by
        else []
    )
    if not known:
        known.append(_Sizer(cases, slot, table, model.domains[slot], tests, share).sizes())
    return cores.join(every, slot, table, known[0][case])


@lru_cache(maxsize=16)
def _known_sizes(*question: Hashable) -> list[Rows]:
    """A place for the answer to this question, empty until it has been worked out."""
    return []


def _distinct(cores: Frame, slots: tuple[str, ...]) -> tuple[Frame, Rows]:
    """The combinations of these slots, and which of them each core has."""
    if not slots or cores.index.keys() <= set(slots):
        return cores, np.arange(len(cores))
    shape = [len(cores.tables[slot]) for slot in slots]
    keys = np.ravel_multi_index([cores.index[slot] for slot in slots], shape)
    _, first, case = np.unique(keys, return_index=True, return_inverse=True)
    return Frame(cores.tables, {slot: cores.index[slot][first] for slot in slots}), case


class _Sizer:
    def __init__(
        self,
        cases: Frame,
        slot: str,
        table: Table,
        sizes: Rows,
        tests: Sequence[BoundTest],
        share: Term | None,
    ) -> None:
        self._cases, self._slot, self._table = cases, slot, table
        self._tests, self._share = tests, share
        part = SLOTS[slot].part_of or slot
        # What reads only the part's own slots, such as a chain's length, is worked out once.
        mates = tuple(s for s in cases.index if s in SLOTS and part in (s, SLOTS[s].part_of))
        if mates:
            kinds, self._kind = _distinct(cases, mates)
        else:
            kinds, self._kind = cases.take([0]), np.zeros(len(cases), np.intp)
        self._offers = self._offered(kinds, sizes)
        index = {mate: kinds.index[mate][:, np.newaxis] for mate in mates}
        self._own = Frame({**cases.tables, slot: self._table}, {**index, slot: self._offers})

    def _offered(self, kinds: Frame, sizes: Rows) -> Rows:
        """A row of sizes for each kind of case, or one row for all."""
        if not (mate := SLOTS[self._slot].made_for):
            return sizes[np.newaxis]
        return sizes[made_for(self._table.parts.columns["made_for"][sizes], kinds.index[mate])]

    def sizes(self) -> Rows:
        chosen, step = self._plain_choices(), max(1, _CELLS_AT_ONCE // self._offers.shape[1])
        left = np.flatnonzero(chosen < 0)
        for start in range(0, len(left), step):
            rows = left[start : start + step]
            chosen[rows] = best_sizes(self._grid(rows), self._slot, self._tests, self._share)
        return chosen

    def _plain_choices(self) -> Rows:
        """The lightest size that its thresholds leave, where that passes beyond doubt; else -1."""
        cases, own, share = self._cases, self._own, self._share
        if not share or len(cases) < _WORTH_THRESHOLDS * own.shape[0]:
            return np.full(len(cases), -1)
        if not share.scope <= own.index.keys():
            return np.full(len(cases), -1)
        order = np.argsort(np.broadcast_to(own.value(share), own.shape), axis=1, kind="stable")
        offers = np.take_along_axis(np.broadcast_to(self._offers, own.shape), order, axis=1)
        lightest_first = Frame(own.tables, {**own.index, self._slot: offers})
        suits = np.ones(offers.shape, dtype=bool)
        shared = [test for test in self._tests if not test.scope <= own.index.keys()]
        for test in self._tests:
            if test not in shared:
                suits &= test.admits(lightest_first, strict=True)
        bits = pack(suits).take(self._kind, axis=0)
        in_doubt = [
            Thresholds(t, self._slot, lightest_first).narrow(bits, cases, self._kind)
            for t in shared
        ]
        place, has_any = first_bits(bits)
        chosen: Rows = offers[self._kind, place]
        trial = cases.join(slice(None), self._slot, self._table, chosen)
        trial = trial.sharing(lightest_first.flattened(), self._kind * offers.shape[1] + place)
        for test, for_any_size in zip(shared, in_doubt, strict=True):
            has_any &= test.admits(trial, strict=True) | for_any_size
        return np.where(has_any, chosen, -1)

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
