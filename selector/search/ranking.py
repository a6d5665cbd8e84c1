"""The order of drives, and keeping the best of a stream of them without seeing them all."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.drivetrain.model import SLOTS, Model
from selector.errors import InputError, did_you_mean, quoted
from selector.result.drive import Batch, Drive
from selector.rules.binding import Binder
from selector.rules.terms import Frame, Mask, Rows
from selector.search.bitsets import Leaf
from selector.search.block import Block
from selector.task.sections import RANK_KEYS

Matrix = NDArray[np.float64]

_DECIMALS = 6  # sums that differ by rounding alone are a tie
_FEW, _FIRST_BATCH = 64, 12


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
        # Speed errors count by size. A figure that is not known ranks last.
        value: Matrix = self.sign * np.abs(frame.column(term))
        return np.fmin(value.round(self.decimals), np.inf)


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


def sort_keys(model: Model, frame: Frame, keys: Sequence[str]) -> Matrix:
    """One row a drive: its rank keys, then its parts' places among the ids, then its layout."""
    columns: list[NDArray[Any]] = [KEYS[key].values(model.binder, frame) for key in keys]
    absent = np.full(len(frame), -1.0)
    for slot in SLOTS:
        rows = frame.index.get(slot)
        columns.append(absent if rows is None else model.tables[slot].parts.id_order[rows])
    return np.column_stack(columns)


def in_order(matrix: Matrix) -> Rows:
    varying = [column for column in matrix.T[::-1] if (column != column[:1]).any()]
    return np.lexsort(varying) if varying else np.arange(len(matrix))


def at_most(matrix: Matrix, bound: Matrix) -> Mask:
    """Which rows come no later than `bound` in dictionary order."""
    before, tied = np.zeros(len(matrix), dtype=bool), np.ones(len(matrix), dtype=bool)
    for column, edge in zip(matrix.T, bound, strict=False):
        before |= tied & (column < edge)
        tied &= column == edge
    return before | tied


def pair_codes(model: Model, frame: Frame) -> Rows:
    return frame.index["motor"] * len(model.tables["reducer"]) + frame.index["reducer"]


class Collector(ABC):
    """Holds the drives worth keeping so far, in order, with their sort keys."""

    def __init__(self, keys: Sequence[str]) -> None:
        self.keys = tuple(keys)
        self.drives: list[Drive] = []
        self._matrix: Matrix = np.empty((0, len(keys) + len(SLOTS)))

    @abstractmethod
    def _hopeful(self, bounds: Matrix) -> Mask:
        """Which rows could still be kept, given lower bounds of their first sort keys."""

    @abstractmethod
    def _survivors(self, matrix: Matrix) -> Rows:
        """The rows to keep, of all in order."""

    def _shortlist(self, model: Model, frame: Frame) -> Frame:
        return frame

    def add(self, model: Model, frame: Frame) -> None:
        frame = self._shortlist(model, frame)
        matrix = np.vstack([self._matrix, sort_keys(model, frame, self.keys)])
        order = in_order(matrix)
        kept = order[self._survivors(matrix[order])]
        held = len(self.drives)
        batch = Batch(model, frame.take(kept[kept >= held] - held, recall=False))
        new = (Drive(batch, row) for row in range(len(batch.frame)))
        self.drives = [self.drives[row] if row < held else next(new) for row in kept.tolist()]
        self._matrix = matrix[kept]

    def add_block(self, block: Block) -> None:
        """Branch and bound: spell out only the cores whose lower bound gives them a chance."""
        rough = KEYS[self.keys[0]].values(block.model.core_binder, block.cores) - 10.0**-_DECIMALS
        # The most promising few go first: they usually leave little hope for the rest.
        edge = np.partition(rough, few := min(_FEW, len(rough) - 1))[few]
        for share in (rough <= edge, rough > edge):
            if len(rows := np.flatnonzero(share & self._hopeful(rough[:, np.newaxis]))):
                self._add_cores(block, rows)

    def _add_cores(self, block: Block, rows: Rows) -> None:
        bounds = _lower_bounds(block, rows, self.keys)
        waiting, size = in_order(bounds), _FIRST_BATCH
        while len(waiting := waiting[self._hopeful(bounds[waiting])]):
            for frame in block.drives(rows[waiting[:size]]):
                self.add(block.model, frame)
            waiting, size = waiting[size:], 2 * size


def _lower_bounds(block: Block, rows: Rows, keys: Sequence[str]) -> Matrix:
    """For each of these cores, sort keys that none of its drives can beat."""
    model, cores = block.model, block.cores.take(rows)
    columns: list[NDArray[Any]] = []
    for key in map(KEYS.__getitem__, keys):
        bound = key.values(model.core_binder, cores)
        if key.leaf_share:
            for leaf in block.leaves:
                shares = np.where(block.suits(leaf, rows), _least(leaf, key.leaf_share), np.inf)
                bound = bound + shares.min(axis=1)
            bound = bound - 2 * 10.0**-_DECIMALS
        columns.append(bound)
    columns.append(model.tables["motor"].parts.id_order[cores.index["motor"]])
    return np.column_stack(columns)


def _least(leaf: Leaf, share: str) -> Matrix:
    columns = leaf.table.parts.columns
    if share not in columns:
        return np.zeros(len(leaf.parts))
    least = columns[share][leaf.parts]
    if share == "mass":
        least = np.fmin(least, np.fmin.reduce(columns["hubs"][leaf.parts, :, 3], axis=1))
    return np.fmin(least, np.inf)


class Leaders(Collector):
    """The best drive of each motor and reducer pair, for the best `top` pairs."""

    def __init__(self, keys: Sequence[str], top: int) -> None:
        super().__init__(keys)
        self._top = top

    def _hopeful(self, bounds: Matrix) -> Mask:
        if len(self.drives) < self._top:
            return np.ones(len(bounds), dtype=bool)
        return at_most(bounds, self._matrix[-1])

    def _shortlist(self, model: Model, frame: Frame) -> Frame:
        first = KEYS[self.keys[0]].values(model.binder, frame)
        pairs, pair = np.unique(pair_codes(model, frame), return_inverse=True)
        best = np.full(len(pairs), np.inf)
        np.minimum.at(best, pair, first)
        return frame.where(first == best[pair])

    def _survivors(self, matrix: Matrix) -> Rows:
        motor, reducer = (matrix[:, len(self.keys) + SLOTS.index(s)] for s in ("motor", "reducer"))
        _, first_of_pair = np.unique(motor * (reducer.max() + 1) + reducer, return_index=True)
        return np.sort(first_of_pair)[: self._top]


class ParetoFront(Collector):
    """Every drive that no other beats in one key without losing in another."""

    def _hopeful(self, bounds: Matrix) -> Mask:
        hopeful = np.ones(len(bounds), dtype=bool)
        if bounds.shape[1] >= len(self.keys):
            for point in np.unique(self._matrix[:, : len(self.keys)], axis=0):
                hopeful &= ~_beaten(bounds[:, : len(self.keys)], point)
        return hopeful

    def _shortlist(self, model: Model, frame: Frame) -> Frame:
        points = np.column_stack([KEYS[key].values(model.binder, frame) for key in self.keys])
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
