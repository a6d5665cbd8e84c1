"""Which variants to keep: a facility location problem, solved exactly by `scipy.optimize.milp`.

y[v] says that variant v is kept, and x[v, m] that it drives machine m. Every machine has one
variant, and x[v, m] <= y[v]. Only y need be whole: each machine then takes its best.
"""

import math
import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.rules.terms import Mask, Rows

Array = NDArray[np.float64]

_SLACK = 1e-6  # totals are rounded to this
_EVERY_COUNT_UP_TO, _SAMPLES = 24, 12
_TICK_SECONDS = 0.1
_OPTIMAL, _OUT_OF_TIME = 0, 1


@dataclass(frozen=True)
class Choice:
    """`variant` has each machine's. `count` leaves out those in stock.

    `added` is what the total lies above that of choosing each alone. No choice of that count adds
    less than `least_added`, and none that meets the demand has fewer than `least_count`.
    """

    variant: Rows
    count: int
    added: float
    least_count: int = 0
    least_added: float = 0.0

    @property
    def has_least_total(self) -> bool:
        return self.added <= self.least_added + _SLACK


class Chooser:
    """`added[v, m]` is what variant v adds to machine m's own best, or inf if it cannot drive it.

    All questions together may take `seconds`. `tick` is called often while one is being answered.
    """

    def __init__(
        self, added: Array, in_stock: Mask, seconds: float, tick: Callable[[], None]
    ) -> None:
        self._variants = _undominated(added, in_stock)
        self._added, self._is_new = added[self._variants], ~in_stock[self._variants]
        self._seconds, self._tick = seconds, tick

    def within(self, budget: float) -> Choice:
        """The fewest variants that add at most `budget`, and of those the least total."""
        fewest = self._fewest(budget)
        best = self._cheapest(fewest.count, fewest, share=1)
        while best.added > budget + _SLACK:  # the solver's own tolerance let it through
            fewest = replace(fewest, count=fewest.count + 1, least_count=fewest.least_count + 1)
            best = self._cheapest(fewest.count, self._alone(), share=1)
        return replace(best, least_count=min(fewest.least_count, best.count))

    def at_most(self, count: int) -> Choice:
        """The least total on so many variants, or on the fewest found if that is more."""
        fewest = self._fewest(math.inf)
        if fewest.count > count:
            best = self._cheapest(fewest.count, fewest, share=1)
            return replace(best, least_count=min(fewest.least_count, best.count))
        best = self._cheapest(count, fewest, share=1)
        tied = self._fewest(best.added, best)
        return replace(tied, least_added=best.least_added)

    def trade(self, answer: Choice) -> list[Choice]:
        """The least total for each count of variants; of many counts, a sample. Fewest first."""
        ends = [self._fewest(math.inf, answer), self._fewest(0)]
        low, high = (end.count for end in ends)
        counts = set(range(low, high))
        if len(counts) > _EVERY_COUNT_UP_TO:
            # The total changes fastest where the variants are few.
            sample = np.geomspace(low + 1, high + 1, _SAMPLES).round().astype(int) - 1
            counts &= {*sample.tolist(), answer.count - 1, answer.count + 1}
        found, start = [answer, ends[1]], ends[0]
        for count in sorted(counts - {answer.count}):
            if self._seconds > 0:
                found.append(start := self._cheapest(count, start, share=0.25))
        front: list[Choice] = []
        for choice in sorted(found, key=lambda c: (c.count, c is not answer, c.added)):
            if choice is answer or not front or _gains(choice, front[-1]):
                front.append(choice)
        return front

    def _alone(self) -> Choice:
        return self._choice(np.ones(len(self._added), dtype=bool))

    def _fewest(self, budget: float, known: Choice | None = None) -> Choice:
        best = known or self._alone()
        found, bound = self._solved(budget, None, share=0.5)
        if found and found.count < best.count:
            best = found
        return replace(best, least_count=min(math.ceil(bound - _SLACK), best.count))

    def _cheapest(self, count: int, known: Choice, share: float) -> Choice:
        """`known` has no more variants than `count`, unless it is only to fall back on."""
        ceiling = known.added if known.count <= count else math.inf
        found, bound = self._solved(ceiling, count, share)
        best = found if found and found.added <= ceiling + _SLACK else known
        return replace(best, least_added=min(bound, best.added))

    def _choice(self, kept: Mask) -> Choice:
        places = np.flatnonzero(kept)
        places = places[np.argsort(self._is_new[places], kind="stable")]  # a tie goes to the stock
        used = places[self._added[places].argmin(axis=0)]
        added = float(self._added[used, np.arange(len(used))].sum())
        return Choice(self._variants[used], int(self._is_new[np.unique(used)].sum()), added)

    def _solved(
        self, budget: float, count: int | None, share: float
    ) -> tuple[Choice | None, float]:
        """The least total on `count` variants, or with None the fewest; and a lower bound."""
        from scipy.optimize import Bounds, milp

        if self._seconds <= 0:
            return None, 0
        objective, constraints = self._programme(budget, count)
        is_y = np.arange(len(objective)) < len(self._added)
        options: Any = {"time_limit": share * self._seconds, "mip_rel_gap": 0}
        started = time.monotonic()
        result = _interruptibly(
            lambda: milp(
                objective,
                integrality=is_y.astype(int),
                bounds=Bounds(0, 1),
                constraints=constraints,
                options=options,
            ),
            self._tick,
        )
        self._seconds -= time.monotonic() - started
        if result.x is None or result.status not in (_OPTIMAL, _OUT_OF_TIME):
            return None, 0
        found = self._choice(result.x[is_y] > 0.5)
        if result.status == _OPTIMAL:
            return found, found.count if count is None else found.added
        return found, max(0, result.mip_dual_bound or 0)

    def _programme(self, budget: float, count: int | None) -> tuple[Array, list[Any]]:
        """The unknowns are all y, and then the x of each pair that is within the budget."""
        from scipy.optimize import LinearConstraint
        from scipy.sparse import csr_array

        usable = np.isfinite(self._added) & (self._added <= budget + _SLACK)
        counted = self._is_new.astype(float)
        if count is None and budget in (0, math.inf):  # any usable pair will do: a set cover
            return counted, [LinearConstraint(usable.T.astype(float), lb=1)]
        variant, machine = np.nonzero(usable)
        pair, ones = np.arange(len(variant)), np.ones(len(variant))
        size = len(counted) + len(pair)

        def matrix(rows: Rows, columns: Rows, height: int) -> Any:
            index = (rows.astype(np.int32), columns.astype(np.int32))  # as older scipy wants them
            return csr_array((ones, index), shape=(height, size))

        x = len(counted) + pair
        constraints = [
            LinearConstraint(matrix(machine, x, usable.shape[1]), 1, 1),
            LinearConstraint(matrix(pair, x, len(pair)) - matrix(pair, variant, len(pair)), ub=0),
        ]
        counts = np.concatenate([counted, 0 * ones])
        totals = np.concatenate([0 * counted, self._added[variant, machine]])
        if count is None:
            return counts, [*constraints, LinearConstraint(totals, ub=budget + _SLACK)]
        return totals, [*constraints, LinearConstraint(counts, ub=count)]


def _gains(choice: Choice, over: Choice) -> bool:
    return choice.count > over.count and choice.added < over.added - _SLACK


def _undominated(added: Array, in_stock: Mask) -> Rows:
    """The variants for which no other drives all the same machines at no greater total."""
    drives = np.isfinite(added)
    # Whatever beats a variant comes before it in this order.
    order = np.lexsort((~in_stock, added.sum(axis=1, where=drives), -drives.sum(axis=1)))
    offers = drives.sum(axis=0)
    kept: list[int] = []
    kept_for: list[list[int]] = [[] for _ in offers]
    for variant in order.tolist():
        machines = np.flatnonzero(drives[variant])
        rivals = kept_for[machines[offers[machines].argmin()]]
        if in_stock[variant]:
            rivals = [rival for rival in rivals if in_stock[rival]]
        if rivals and (added[np.ix_(rivals, machines)] <= added[variant, machines]).all(1).any():
            continue
        kept.append(variant)
        for machine in machines.tolist():
            kept_for[machine].append(variant)
    return np.array(kept, dtype=np.intp)


def _interruptibly(work: Callable[[], Any], tick: Callable[[], None]) -> Any:
    """HiGHS never looks for Ctrl-C, so it runs on a thread that can be left behind."""
    outcome: Future[Any] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except Exception as error:
            outcome.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    while not wait([outcome], _TICK_SECONDS).done:
        tick()
    return outcome.result()
