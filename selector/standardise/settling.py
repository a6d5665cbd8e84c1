"""Choosing the variants, and choosing again wherever a simulation overturns a drive."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from selector.batch.inputs import Batch
from selector.batch.rows import BatchRow
from selector.batch.running import answer_each
from selector.search.vector import Progress
from selector.standardise.choosing import Array, Choice, Chooser
from selector.standardise.machines import Machine, Prospects, machine_of
from selector.standardise.stock import Shelf, Stocked
from selector.standardise.variants import Variant

# A question to the chooser, given the total of choosing each alone.
Question = Callable[[Chooser, float], Choice]


@dataclass(frozen=True)
class Settled:
    """`drives` has each machine with its variant's place in `offered`. `lost` are failed rows."""

    offered: Sequence[Variant]
    shelf: Shelf
    machines: Sequence[Prospects]
    drives: Sequence[tuple[int, Machine]]
    lost: Sequence[BatchRow]
    choice: Choice
    trade: Sequence[Choice]


class Settler:
    """A simulation only ever raises an offer, so a choice whose own drives all hold is the best."""

    def __init__(
        self, batch: Batch, measure: str, executor: Executor | None, progress: Progress
    ) -> None:
        self._batch, self._measure = batch, measure
        self._executor, self._progress = executor, progress
        self._machines: dict[int, Prospects] = {}
        self._checked: dict[tuple[int, Variant], Machine] = {}
        self._lost: list[BatchRow] = []

    def settle(
        self, machines: Sequence[Prospects], stock: Sequence[Stocked], ask: Question, seconds: float
    ) -> Settled:
        self._machines = {machine.alone.row: machine for machine in machines}
        left, bounds = seconds, None
        while True:
            started, machines = time.monotonic(), list(self._machines.values())
            offered, added = _added_by_variant(machines)
            shelf = Shelf(stock, offered)
            if not machines:
                return Settled([], shelf, [], [], self._lost, Choice(np.arange(0), 0, 0), [])
            chooser = Chooser(added, shelf.has, left, lambda: self._progress(0))
            choice = ask(chooser, sum(machine.total for machine in machines))
            if bounds:  # some offers were given up, so this round's own proof is worth nothing
                least = bounds.least_added if bounds.count >= choice.count else 0
                choice = replace(choice, least_count=bounds.least_count, least_added=least)
            picks = dict(zip(self._machines, (offered[v] for v in choice.variant), strict=True))
            if not (overturned := list(self._overturned(picks))):
                break
            left -= time.monotonic() - started
            if left < seconds / 2:
                bounds = bounds or choice
                self._keep_only_checked(overturned)
        trade = [
            point if point is choice or not bounds else replace(point, least_added=0)
            for point in chooser.trade(choice)
        ]
        drives = zip(
            choice.variant.tolist(), map(self._checked.__getitem__, picks.items()), strict=True
        )
        return Settled(offered, shelf, machines, list(drives), self._lost, choice, trade)

    def _overturned(self, picks: Mapping[int, Variant]) -> Iterator[int]:
        """Spell out each drive that is new, and revise the offers of the rows where it differs."""
        asked = {
            row: (_with_offers(self._machines[row], [variant]), variant)
            for row, variant in picks.items()
            if (row, variant) not in self._checked
        }
        jobs = [job for job in self._batch.jobs if job.row in asked]
        work = partial(machine_of, self._batch.common, self._measure, asked)
        progress = None if self._checked else self._progress
        for job, answer in zip(
            jobs, answer_each(work, jobs, self._executor, progress), strict=True
        ):
            if isinstance(answer, Machine):
                self._checked[job.row, picks[job.row]] = answer
                continue
            machine = self._machines[job.row]
            if isinstance(answer, BatchRow):
                self._lost.append(answer)
                del self._machines[job.row]
            else:
                pair = _pair(picks[job.row])
                offers = {v: offer for v, offer in machine.offers.items() if _pair(v) != pair}
                offers |= {**answer.offers, machine.variant: machine.offers[machine.variant]}
                self._machines[job.row] = replace(answer, offers=offers)
            yield job.row

    def _keep_only_checked(self, rows: Sequence[int]) -> None:
        for row in self._machines.keys() & rows:
            machine = self._machines[row]
            sure = [v for v in machine.offers if (row, v) in self._checked]
            self._machines[row] = _with_offers(machine, [machine.variant, *sure])


def _with_offers(machine: Prospects, variants: Sequence[Variant]) -> Prospects:
    return replace(machine, offers={variant: machine.offers[variant] for variant in variants})


def _pair(variant: Variant) -> tuple[str, str | None]:
    return variant.parts["motor"], variant.parts.get("reducer")


def _added_by_variant(machines: Sequence[Prospects]) -> tuple[list[Variant], Array]:
    """Every variant, and what it adds to each machine's own best. Those best come first."""
    places = {variant: k for k, variant in enumerate(dict.fromkeys(m.variant for m in machines))}
    rows = [[places.setdefault(variant, len(places)) for variant in m.offers] for m in machines]
    added = np.full((len(places), len(machines)), np.inf)
    for column, machine in enumerate(machines):
        added[rows[column], column] = [o.total - machine.total for o in machine.offers.values()]
    return list(places), added.round(6)
