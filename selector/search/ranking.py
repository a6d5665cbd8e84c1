"""The order of drives, and keeping the best of a stream of them without seeing them all."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial, reduce
from operator import and_
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.catalog.parts import Parts
from selector.drivetrain.drive_rows import DriveRows
from selector.drivetrain.model import Model, share_name
from selector.drivetrain.slots import SLOTS, summed_slots
from selector.errors import InputError, did_you_mean, quoted
from selector.rules.binding import Binder
from selector.rules.terms import Frame, Mask, Rows
from selector.search.bitsets import Leaf
from selector.search.block import Block, Chooser
from selector.task.sections import RANK_KEYS

Matrix = NDArray[np.float64]

_DECIMALS = 6  # sums that differ by rounding alone are a tie
_FEW, _FIRST_BATCH = 64, 12
_QUICKLY_SORTED = 1000
_GAP = 1e9  # stands for a mass or a price that is not known
_BEYOND_ANY_SHARE = 1024.0  # of a speed error or an efficiency


@dataclass(frozen=True)
class Key:
    """A rank key, smaller first. `leaf_share` names what a leaf adds to it at the least."""

    quantity: str
    leaf_share: str = ""
    sign: float = 1
    decimals: int = _DECIMALS

    def values(self, binder: Binder, frame: Frame) -> Matrix:
        term = binder.term(self.quantity)
        assert term is not None
        # Speed errors count by size.
        value: Matrix = self.sign * np.abs(frame.column(term))
        if self.quantity == self.leaf_share and np.isnan(value).any():
            value = np.where(np.isnan(value), self._known_shares(binder, frame), value)
        return np.fmin(value.round(self.decimals), np.inf)

    def _known_shares(self, binder: Binder, frame: Frame) -> Any:
        """A sum with a gap ranks last, and among such sums the known shares still count."""
        slots = (*summed_slots(self.quantity), "flywheel")
        terms = filter(
            None, (binder.term(share_name(binder.book, s, self.quantity)) for s in slots)
        )
        return sum(np.nan_to_num(frame.column(term), nan=_GAP) for term in terms)

    def weighed(self, model: Model, value: Matrix, unknown: Any) -> Matrix:
        """The value as it ranks with so many unknown checks."""
        if self.leaf_share:
            weighed: Matrix = value * model.unknown_penalty**unknown
            return weighed
        return np.asarray(value + _BEYOND_ANY_SHARE * unknown)


KEYS = {
    "mass": Key("mass", "mass"),
    "cost": Key("cost", "cost"),
    # Whole percent: slip tolerance makes finer differences meaningless.
    "ratio": Key("speed_error", decimals=2),
    "efficiency": Key("eta_total", sign=-1, decimals=9),
    "lifetime_cost": Key("lifetime_cost", "cost"),
}


def read_keys(written: str | Iterable[str], option: str) -> tuple[str, ...]:
    is_list = isinstance(written, Iterable) and not isinstance(written, str)
    words = list(written) or [""] if is_list else str(written).split(",")
    keys = tuple(dict.fromkeys(str(word).strip() for word in words))
    for key in keys:
        if key not in KEYS:
            expected = f"one of {', '.join(RANK_KEYS)}{did_you_mean(key, KEYS)}"
            raise InputError(f"found {quoted(key)}, expected {expected}", place=option)
    return keys


def unknown_checks(model: Model, frame: Frame) -> Any:
    """Of feasible drives or their cores: how many rules cannot be checked on the parts at hand.

    It is zero where the practice does not weigh them.
    """
    count: Any = 0
    if model.unknown_penalty != 1 and not model.strict:
        for rule in model.rules:
            tests = (test for test in rule.tests if test.scope <= frame.index.keys())
            count = count + ~reduce(and_, (frame.value(t.sureness) for t in tests), np.True_)
    return count


def scores(model: Model, frame: Frame, keys: Sequence[str], *, weighed: bool = True) -> Matrix:
    """One row a drive, with its rank keys."""
    unknown = unknown_checks(model, frame) if weighed else 0
    values = (KEYS[k].weighed(model, KEYS[k].values(model.binder, frame), unknown) for k in keys)
    return np.column_stack(list(values))


def sort_keys(model: Model, frame: Frame, keys: Sequence[str], *, weighed: bool = True) -> Matrix:
    """One row a drive: its rank keys, then its parts' places among the ids, then its choice."""
    columns: list[NDArray[Any]] = [scores(model, frame, keys, weighed=weighed)]
    absent = np.full(len(frame), -1.0)
    for slot in SLOTS:
        rows = frame.index.get(slot)
        columns.append(absent if rows is None else model.tables[slot].parts.id_order[rows])
    return np.column_stack([*columns, choice_codes(model, frame)])


def in_order(matrix: Matrix) -> Rows:
    varying = matrix.T[(matrix != matrix[:1]).any(axis=0)]
    return np.lexsort(varying[::-1]) if len(varying) else np.arange(len(matrix))


def at_most(matrix: Matrix, bound: Matrix) -> Mask:
    """Which rows come no later than `bound` in dictionary order."""
    before, tied = matrix[:, 0] < bound[0], matrix[:, 0] == bound[0]
    for column, edge in zip(matrix.T[1:], bound[1:], strict=False):
        if not tied.any():
            break
        before |= tied & (column < edge)
        tied &= column == edge
    return np.asarray(before | tied)


def pair_codes(model: Model, frame: Frame) -> Rows:
    """A number for each motor and reducer pair. A motor with no reducer is a pair of its own."""
    reducers = frame.index["reducer"] + 1 if "reducer" in frame.index else 0
    return reducers * len(model.tables["motor"]) + frame.index["motor"]


def choice_codes(model: Model, frame: Frame) -> Rows:
    """Drives of one code are one row of the ranking: a pair, or in current practice a gearbox."""
    if model.task.sections.practice == "classic" or "reducer" not in frame.index:
        return pair_codes(model, frame)
    return -1 - _size_codes(model.tables["reducer"].parts)[frame.index["reducer"]]


@lru_cache(maxsize=8)
def _size_codes(reducers: Parts) -> Rows:
    """One code for all the ratios of a size. A unit of no stated size is one of its own."""
    catalogs, units = reducers.columns["catalog"], reducers.columns["unit"]
    names = catalogs + "/" + np.where(units == "", reducers.ids, units)
    return np.unique(names, return_inverse=True)[1]


class Collector(ABC):
    """Holds the drives worth keeping so far, in order, with their sort keys."""

    weighs_unknown = True

    def __init__(self, keys: Sequence[str]) -> None:
        self.keys = tuple(keys)
        self.kept: list[tuple[DriveRows, int]] = []
        self._matrix: Matrix = np.empty((0, len(keys) + len(SLOTS) + 1))

    @abstractmethod
    def _hopeful(self, bounds: Matrix) -> Mask:
        """Which rows could still be kept, given lower bounds of their first sort keys."""

    @abstractmethod
    def _survivors(self, matrix: Matrix) -> Rows:
        """The rows to keep, of all in order."""

    def _shortlist(self, model: Model, frame: Frame) -> Frame:
        return frame

    def _open(self, bounds: Matrix, choices: Rows) -> Mask:
        """Like `_hopeful`, for cores whose choices are known too."""
        return self._hopeful(bounds)

    def _chooser(self, block: Block) -> Chooser | None:
        return None

    def add(self, model: Model, frame: Frame) -> None:
        frame = self._shortlist(model, frame)
        matrix = np.vstack(
            [self._matrix, sort_keys(model, frame, self.keys, weighed=self.weighs_unknown)]
        )
        order = in_order(matrix)
        kept = order[self._survivors(matrix[order])]
        held = len(self.kept)
        batch = DriveRows(model, frame.take(kept[kept >= held] - held, recall=False))
        new = ((batch, row) for row in range(len(batch.frame)))
        self.kept = [self.kept[row] if row < held else next(new) for row in kept.tolist()]
        self._matrix = matrix[kept]

    def add_block(self, block: Block) -> None:
        """Branch and bound: spell out only the cores whose lower bound gives them a chance."""
        rough = KEYS[self.keys[0]].values(block.model.core_binder, block.cores) - 10.0**-_DECIMALS
        choices = choice_codes(block.model, block.cores)
        rows = np.flatnonzero(self._open(rough[:, np.newaxis], choices))
        if len(rows) > _FEW:
            # The most promising few go first: they usually leave little hope for the rest.
            is_first = rough[rows] <= np.partition(rough[rows], _FEW)[_FEW]
            first, rows = rows[is_first], rows[~is_first]
            self._add_cores(block, first, choices[first])
            rows = rows[self._open(rough[rows, np.newaxis], choices[rows])]
        if len(rows):
            self._add_cores(block, rows, choices[rows])

    def _add_cores(self, block: Block, rows: Rows, choices: Rows) -> None:
        bounds = _lower_bounds(block, rows, self.keys, self.weighs_unknown)
        choose = self._chooser(block)
        waiting, size = in_order(bounds), _FIRST_BATCH * (3 if choose else 1)
        while len(waiting := waiting[self._open(bounds[waiting], choices[waiting])]):
            for frame in block.drives(rows[waiting[:size]], choose):
                self.add(block.model, frame)
            waiting, size = waiting[size:], 2 * size


def _lower_bounds(block: Block, rows: Rows, keys: Sequence[str], weighed: bool) -> Matrix:
    """For each of these cores, sort keys that none of its drives can beat."""
    model, cores = block.model, block.taken(rows)
    unknown = unknown_checks(model, cores) if weighed else 0
    columns: list[NDArray[Any]] = []
    for key in map(KEYS.__getitem__, keys):
        bound = key.values(model.core_binder, cores)
        if key.leaf_share:
            for leaf in block.leaves:
                shares = np.where(block.suits(leaf, rows), _least(leaf, key.leaf_share), np.inf)
                bound = bound + shares.min(axis=1)
            bound = bound - 2 * 10.0**-_DECIMALS
        columns.append(key.weighed(model, bound, unknown))
    columns.append(model.tables["motor"].parts.id_order[cores.index["motor"]])
    return np.column_stack(columns)


def _least(leaf: Leaf, share: str) -> Matrix:
    columns = leaf.table.parts.columns
    if share not in columns:
        return np.zeros(len(leaf.parts))
    least = columns[share][leaf.parts]
    if share == "mass":
        least = np.fmin(least, np.fmin.reduce(columns["hubs"][leaf.parts, :, 3], axis=1))
    return np.fmin(least, _GAP)


def _least_parts(model: Model, total: str, side: Frame, slot: str, core: Rows) -> Mask:
    """For each core, the parts of least mass or cost among those with the same unknown checks."""
    term = model.share(slot, total)
    share = np.fmin(side.column(term), _GAP) if term else np.zeros(len(side))
    groups = core
    if model.unknown_penalty != 1 and not model.strict:
        for test in model.tests:
            if slot in test.scope and test.scope <= side.index.keys():
                passes = side.value(test.sureness)
                if not passes.all():
                    groups = np.unique(2 * groups + passes, return_inverse=True)[1]
    least = np.full(groups.max() + 1, np.inf)
    np.minimum.at(least, groups, share)
    return np.asarray(share <= least[groups] + 3 * 10.0**-_DECIMALS)


class Leaders(Collector):
    """The best drive of each choice, for the best `top` choices."""

    def __init__(self, keys: Sequence[str], top: int) -> None:
        super().__init__(keys)
        self._top = top

    def _hopeful(self, bounds: Matrix) -> Mask:
        if len(self.kept) < self._top:
            return np.ones(len(bounds), dtype=bool)
        return at_most(bounds, self._matrix[-1])

    def _open(self, bounds: Matrix, choices: Rows) -> Mask:
        is_open = self._hopeful(bounds)
        firsts, kept = self._matrix[:, 0], self._matrix[:, -1]
        if len(kept) and kept.min() < 0:
            # A gearbox has many cores, most of which cannot beat its best.
            rows, order = np.flatnonzero(is_open), np.argsort(kept)
            place = order[np.searchsorted(kept[order][:-1], choices[rows])]
            is_open[rows] = (kept[place] != choices[rows]) | (bounds[rows, 0] <= firsts[place])
        return is_open

    def _chooser(self, block: Block) -> Chooser | None:
        """Where the first sum among the keys decides, only a leaf's least part can be the best."""
        key = next((KEYS[key] for key in self.keys if KEYS[key].leaf_share), None)
        if key is None or key.quantity != key.leaf_share:
            return None
        if any(test.sides[0].name != key.quantity or test.sides[-1].scope for test in block.joint):
            return None
        return partial(_least_parts, block.model, key.quantity)

    def _shortlist(self, model: Model, frame: Frame) -> Frame:
        if len(frame) < _QUICKLY_SORTED:
            return frame
        first = scores(model, frame, self.keys[:1])[:, 0]
        pairs, pair = np.unique(choice_codes(model, frame), return_inverse=True)
        best = np.full(len(pairs), np.inf)
        np.minimum.at(best, pair, first)
        return frame.where(first == best[pair])

    def _survivors(self, matrix: Matrix) -> Rows:
        _, first_of_pair = np.unique(matrix[:, -1], return_index=True)
        return np.sort(first_of_pair)[: self._top]


class ParetoFront(Collector):
    """Every drive that no other beats in one true figure without losing in another."""

    weighs_unknown = False

    def _hopeful(self, bounds: Matrix) -> Mask:
        hopeful = np.ones(len(bounds), dtype=bool)
        if bounds.shape[1] >= len(self.keys):
            for point in np.unique(self._matrix[:, : len(self.keys)], axis=0):
                hopeful &= ~_beaten(bounds[:, : len(self.keys)], point)
        return hopeful

    def _shortlist(self, model: Model, frame: Frame) -> Frame:
        points = scores(model, frame, self.keys, weighed=False)
        return frame.where(self._hopeful(points))

    def _survivors(self, matrix: Matrix) -> Rows:
        points = matrix[:, : len(self.keys)]
        # In dictionary order nothing later can beat the first row that is left.
        front, left = [], np.arange(len(points))
        while len(left):
            point = points[left[0]]
            same = (points[left] == point).all(axis=1)
            front.append(left[same])
            left = left[~same & ~_beaten(points[left], point)]
        return np.concatenate([*front, left])


def _beaten(points: Matrix, by: Matrix) -> Mask:
    return np.asarray((points >= by).all(axis=1) & (points > by).any(axis=1))
