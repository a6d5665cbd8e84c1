"""A drive that comes close where none is feasible, with the best parts that fit in its leaves."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice

import numpy as np

from selector.catalog.parts import Parts
from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.drive_rows import DriveRows
from selector.drivetrain.model import Model
from selector.drivetrain.slots import SLOTS, id_slots
from selector.explain.existence import under
from selector.explain.gaps import Gap, find_gap
from selector.explain.misses import Array, misses
from selector.explain.narrowing import effort, is_quick, narrowed, narrowed_space
from selector.result.drive import Drive
from selector.result.solution import best_drives
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Rows
from selector.search import vector
from selector.search.completion import with_computed
from selector.search.ranking import KEYS, in_order, sort_keys

_SHORTLIST = 48
_TIED_PARTS = 200
_BLOCKS_OF_A_LARGE_LAYOUT = 4


@dataclass(frozen=True)
class NearMiss:
    """Where no part fits a slot, `drive` holds the nearest one and `gaps` says what it lacks."""

    drive: Drive
    gaps: tuple[Gap, ...]


def near_miss(
    space: DesignSpace, workable: Iterable[str], named: Iterable[str], keys: Sequence[str]
) -> NearMiss | None:
    """Among the drives that meet the workable rules, one that breaks the others least.

    The large layouts are looked at only if no other has such a drive, and then only in part.
    """
    best: tuple[tuple[float, ...], Model, Frame, Frame] | None = None
    for model in sorted(space.models, key=lambda m: 0 if is_quick(m) else effort(m)):
        if best and not is_quick(model):
            break
        if not len(cores := _shortlist(model, under(model, set(workable)))):
            continue
        cores = with_computed(model, cores)
        total = misses(cores, tests_on(model), model.strict)
        for slot in model.leaves:
            total += _leaf_misses(model, cores, slot).min(axis=1)
        masses = KEYS["mass"].values(model.core_binder, cores)
        core = cores.take(in_order(np.column_stack([total.round(6), masses]))[:1])
        # Only a whole drive shows how far it misses a rule that reads both couplings.
        drive = _filled(model, core, keys)
        missed = misses(drive, model.tests, model.strict).round(6)
        score = (missed[0], KEYS["mass"].values(model.binder, drive)[0])
        if best is None or score < best[0]:
            best = (score, model, core, drive)
    if best is None:
        return None
    _, model, core, drive = best
    tests = {slot: tests_on(model, slot) for slot in model.leaves}
    tests |= {slot: _sizing_tests(model, slot) for slot in model.sized}
    gaps = (find_gap(model, core, slot, tests[slot]) for slot in tests if slot not in set(named))
    return NearMiss(Drive(DriveRows(model, drive), 0), tuple(filter(None, gaps)))


def on_the_best_core(
    space: DesignSpace, ids: Mapping[str, str], keys: Sequence[str]
) -> DesignSpace | None:
    """A named coupling or brake in the drive that would be chosen with another in its place.

    That says more than whichever odd motor and reducer suit the part least badly.
    """
    core_ids = {slot: name for slot, name in ids.items() if SLOTS[slot].role == "core"}
    if len(core_ids) == len(ids) or any(SLOTS[s].in_id for p in ids for s in id_slots(p)):
        return None
    free = space.holding(core_ids)
    for slot in ids:
        free = free.having(slot)
    for drive in best_drives(narrowed_space(free), keys):
        model, index = drive._model, drive._batch.frame.index
        held = space.holding(ids)
        held = replace(held, models=tuple(m for m in held.models if m.layout == model.layout))
        rows = {s: int(index[s][drive._row]) for s in model.core}
        return held.pinned(rows)
    return None


def tests_on(model: Model, *leaves: str) -> list[BoundTest]:
    """The tests that read just these of the leaves."""
    return [test for test in model.tests if test.scope & set(model.leaves) == set(leaves)]


def _sizing_tests(model: Model, slot: str) -> list[BoundTest]:
    """Those of the part's own rules. A cap or a shaft's load is a failure of the whole drive."""
    prefix = f"{SLOTS[slot].part_of or slot}."
    own = (test for rule in model.rules if rule.id.startswith(prefix) for test in rule.tests)
    return [test for test in own if slot in test.scope and test.scope.isdisjoint(model.leaves)]


def _shortlist(model: Model, relaxed: Model) -> Frame:
    """The cores that miss their own tests least, and of those the lightest."""
    scores, rows = np.empty((0, 2)), np.empty((0, len(model.core)), dtype=np.intp)
    blocks = vector.blocks(narrowed(relaxed))
    for block in islice(blocks, None if is_quick(model) else _BLOCKS_OF_A_LARGE_LAYOUT):
        cores = block.cores
        missed = misses(cores, tests_on(model), model.strict)
        found = np.column_stack([missed, KEYS["mass"].values(model.core_binder, cores)])
        scores = np.vstack([scores, found])
        rows = np.vstack([rows, np.column_stack([cores.index[slot] for slot in model.core])])
        kept = in_order(scores)[:_SHORTLIST]
        scores, rows = scores[kept], rows[kept]
    return model.frame(dict(zip(model.core, rows.T, strict=True)))


def _leaf_misses(model: Model, cores: Frame, slot: str) -> Array:
    grid = cores.grid(slot, model.tables[slot], model.domains[slot])
    return misses(grid, tests_on(model, slot), model.strict)


def _filled(model: Model, core: Frame, keys: Sequence[str]) -> Frame:
    drives = core
    for slot in model.leaves:
        missed = _leaf_misses(model, core, slot)[0]
        parts = model.domains[slot][missed == missed.min()]
        parts = _most_promising(model.tables[slot].parts, parts, keys)
        rows = np.repeat(np.arange(len(drives)), len(parts))
        drives = drives.join(rows, slot, model.tables[slot], np.tile(parts, len(drives)))
    joint = [test for test in model.tests if len(test.scope & set(model.leaves)) > 1]
    order = np.column_stack([misses(drives, joint, model.strict), sort_keys(model, drives, keys)])
    return drives.take(in_order(order)[:1])


def _most_promising(table: Parts, rows: Rows, keys: Sequence[str]) -> Rows:
    """A distributor's catalog can tie in thousands, too many to try in every combination."""
    if len(rows) <= _TIED_PARTS:
        return rows
    shares = [table.columns[share] for key in (*keys, "mass") if (share := KEYS[key].leaf_share)]
    return rows[in_order(np.column_stack(shares)[rows])[:_TIED_PARTS]]
