"""Where a feasible drive stands in the ranking, and what the winner does better."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.model import Model
from selector.result.drive import Drive
from selector.result.solution import best_drives
from selector.rules.terms import Frame, Mask, Rows
from selector.search.ranking import Collector, Matrix, at_most, choice_codes, sort_keys
from selector.search.solvers import search

_FIGURES = {
    "mass": "mass_kg",
    "cost": "cost",
    "ratio": "speed_error",
    "efficiency": "efficiency",
    "lifetime_cost": "lifetime_cost",
}


@dataclass(frozen=True)
class Advantage:
    """A rank key in which the winner is better, with the winner's figure and this drive's."""

    key: str
    winner: float | None
    drive: float | None


@dataclass(frozen=True)
class Standing:
    """`rank` is the row that the drive takes in the ranked table, which has one for each choice."""

    rank: int
    pairs: int
    rank_among_all: int
    keys: tuple[str, ...]
    winner: Drive
    advantages: tuple[Advantage, ...]


class _Betters(Collector):
    """Counts the drives, and their pairs, that rank before one drive. It keeps none."""

    def __init__(self, keys: Sequence[str], mark: Matrix) -> None:
        super().__init__(keys)
        self._mark = mark
        self.count = 0
        self.pairs: set[int] = set()

    def _hopeful(self, bounds: Matrix) -> Mask:
        return at_most(bounds, self._mark)

    def _survivors(self, matrix: Matrix) -> Rows:
        return np.arange(0)

    def add(self, model: Model, frame: Frame) -> None:
        matrix = sort_keys(model, frame, self.keys)
        better = at_most(matrix, self._mark) & (matrix != self._mark).any(axis=1)
        self.count += int(better.sum())
        self.pairs.update(np.unique(choice_codes(model, frame)[better]).tolist())


def standing(space: DesignSpace, drive: Drive, keys: Sequence[str]) -> Standing:
    winner = best_drives(space, keys)[0]  # first, since its simulation may reorder the rest
    betters = _Betters(keys, _keys_of(drive, keys))
    tally = search(space, betters)
    compared = [
        key for key in dict.fromkeys((*keys, *_FIGURES)) if _figure(winner, key) is not None
    ]
    ahead = _keys_of(winner, compared, False) < _keys_of(drive, compared, False)
    advantages = tuple(
        Advantage(key, _figure(winner, key), _figure(drive, key))
        for key, is_ahead in zip(compared, ahead, strict=False)
        if is_ahead
    )
    rank = len(betters.pairs) + 1
    return Standing(rank, tally.pairs, betters.count + 1, tuple(keys), winner, advantages)


def _keys_of(drive: Drive, keys: Sequence[str], weighed: bool = True) -> Matrix:
    row: Matrix = sort_keys(drive._model, drive._batch.frame, keys, weighed=weighed)[drive._row]
    return row


def _figure(drive: Drive, key: str) -> float | None:
    value: float | None = getattr(drive, _FIGURES[key])
    return value
