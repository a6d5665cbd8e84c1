"""One machine's best drive on each variant that can drive it."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.model import Model
from selector.result.drive import Drive
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Mask, Rows
from selector.search.block import Block
from selector.search.vector import blocks
from selector.standardise.variants import UNIT_SLOTS, Variant, has_fan, variants_of

Array = NDArray[np.float64]

_DECIMALS = 6  # as in the ranking
_CORES_AT_ONCE = 2048


class Offer(NamedTuple):
    """A drive: its mass or cost, its layout's place in the space, and its chosen parts' rows."""

    total: float
    layout: int
    rows: tuple[int, ...]

    def only(self, space: DesignSpace) -> DesignSpace:
        """The space with this drive alone in it."""
        model = space.models[self.layout]
        rows = dict(zip(_chosen_slots(model), self.rows, strict=True))
        return replace(space, models=(model,)).pinned(rows)

    def with_its_pair(self, space: DesignSpace) -> DesignSpace:
        """The space with no motor or reducer but this drive's. Every layout keeps its place."""
        rows = dict(zip(_chosen_slots(space.models[self.layout]), self.rows, strict=True))
        held = {
            slot: np.array([rows[slot]] if slot in rows else [], dtype=np.intp)
            for slot in ("motor", "reducer")
        }
        models = (
            replace(model, domains={s: held.get(s, some) for s, some in model.domains.items()})
            for model in space.models
        )
        return replace(space, models=tuple(models))


def offer_of(space: DesignSpace, drive: Drive, total: float) -> tuple[Variant, Offer]:
    model, frame = drive._model, drive._batch.frame.take([drive._row])
    rows = tuple(int(frame.index[slot][0]) for slot in _chosen_slots(model))
    layout = [some.layout for some in space.models].index(model.layout)
    return variants_of(model, frame)[0], Offer(total, layout, rows)


def best_offers(space: DesignSpace, measure: str, unknown: Collection[str]) -> dict[Variant, Offer]:
    """The least "mass" or "cost" on each variant, with no unknown check but those in `unknown`."""
    offers: dict[Variant, Offer] = {}
    for layout, model in enumerate(space.models):
        sure = [test for rule in model.rules if rule.id not in unknown for test in rule.tests]
        for block in blocks(model):
            for drives in _Finder(block, measure, sure).drives():
                totals = _totals(model, drives, measure)
                best = _least_of_each(_unit_codes(model, drives), totals)
                rows = np.column_stack([drives.index[s][best] for s in _chosen_slots(model)])
                variants = variants_of(model, drives.take(best))
                for variant, total, parts in zip(
                    variants, totals[best].tolist(), rows.tolist(), strict=True
                ):
                    if variant not in offers or total < offers[variant].total:
                        offers[variant] = Offer(total, layout, tuple(parts))
    return offers


class _Finder:
    """Few of a block's drives, with the best of each variant among them."""

    def __init__(self, block: Block, measure: str, sure: Sequence[BoundTest]) -> None:
        self._block, self._model, self._measure = block, block.model, measure
        slots = block.cores.index.keys()
        self._of_cores = [test for test in sure if test.scope <= slots]
        self._of_leaves = [test for test in sure if not test.scope <= slots]
        self._joint = [test for test in self._model.tests if len(test.scope - slots) > 1]

    def drives(self) -> Iterator[Frame]:
        cores = self._block.cores
        bare = self._model.core_binder.term(self._measure)
        assert bare is not None
        bounds, codes = cores.column(bare), _unit_codes(self._model, cores)
        waiting = np.flatnonzero(_passing(cores, self._of_cores) & np.isfinite(bounds))
        # With a belt or a chain a unit has many cores. Its lightest often rules the others out.
        first = waiting[_least_of_each(codes[waiting], bounds[waiting])]
        waiting = np.concatenate([first, np.setdiff1d(waiting, first)])
        units = np.unique(codes)
        unit, best = np.searchsorted(units, codes), np.full(len(units), np.inf)
        size = min(len(first), _CORES_AT_ONCE)
        while len(waiting := waiting[bounds[waiting] < best[unit[waiting]]]):
            for drives in self._drives_of(np.sort(waiting[:size])):
                totals = _totals(self._model, drives, self._measure)
                np.fmin.at(best, np.searchsorted(units, _unit_codes(self._model, drives)), totals)
                yield drives
            waiting, size = waiting[size:], _CORES_AT_ONCE

    def _drives_of(self, rows: Rows) -> Iterator[Frame]:
        # Which flywheel a cyclic drive gets depends on all its leaves together.
        if not self._model.is_cyclic:
            rows, drives = self._with_best_leaves(rows)
            holds = self._model.admitted(drives, self._joint)
            holds &= _passing(drives, [t for t in self._of_leaves if t in self._joint])
            yield drives.where(holds)
            rows = rows[~holds]
        for drives in self._block.drives(rows) if len(rows) else ():
            yield drives.where(_passing(drives, self._of_leaves))

    def _with_best_leaves(self, rows: Rows) -> tuple[Rows, Frame]:
        """Each leaf is chosen on its own. A core that none suits drops out."""
        block, model = self._block, self._model
        drives = block.cores.take(rows)
        for leaf in block.leaves:
            owner, place = np.nonzero(block.suits(leaf, rows))
            pairs = drives.join(owner, leaf.slot, leaf.table, leaf.parts[place])
            slots = {leaf.slot, *block.cores.index}
            tests = [t for t in self._of_leaves if leaf.slot in t.scope and t.scope <= slots]
            share = model.share(leaf.slot, self._measure)
            shares = pairs.column(share) if share else np.zeros(len(pairs))
            best = _least_of_each(owner, np.where(_passing(pairs, tests), shares, np.nan))
            rows = rows[owner[best]]
            drives = drives.join(owner[best], leaf.slot, leaf.table, leaf.parts[place[best]])
        return rows, drives


def _chosen_slots(model: Model) -> tuple[str, ...]:
    return (*model.core, *model.leaves)


def _totals(model: Model, drives: Frame, measure: str) -> Array:
    return drives.column(model.term(measure)).round(_DECIMALS)


def _passing(frame: Frame, tests: Sequence[BoundTest]) -> Mask:
    passing = np.ones(len(frame), dtype=bool)
    for test in tests:
        passing &= test.admits(frame, strict=True)
    return passing


def _unit_codes(model: Model, frame: Frame) -> Rows:
    """Within one layout, a number for each variant."""
    slots = [slot for slot in UNIT_SLOTS if slot in frame.index]
    sizes = [len(frame.tables[slot]) for slot in slots]
    parts = np.ravel_multi_index([frame.index[slot] for slot in slots], sizes)
    return np.asarray(2 * parts + has_fan(model, frame))


def _least_of_each(groups: Rows, values: Array) -> Rows:
    """The row of each group's least value. Values that are not known count for nothing."""
    distinct, group = np.unique(groups, return_inverse=True)
    least = np.full(len(distinct), np.inf)
    np.fmin.at(least, group, values)
    rows = np.flatnonzero((values == least[group]) & np.isfinite(values))
    return rows[np.unique(group[rows], return_index=True)[1]]
