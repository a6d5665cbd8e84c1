"""Every rejected motor and reducer pair, with the rules that it failed."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.drivetrain.model import Model
from selector.errors import InputError
from selector.explain.narrowing import SPEED
from selector.files import atomic_write, write_table
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Mask, Rows
from selector.search import vector
from selector.search.bitsets import Bits, Leaf, popcount
from selector.search.completion import with_computed
from selector.search.vector import Progress
from selector.task.task import Task, TaskLike, load_task

_PAIRS_AT_ONCE = 1 << 14


class Rejection(NamedTuple):
    """`reducer` is empty for a motor that was tried without one."""

    motor: str
    reducer: str
    failed: tuple[str, ...]


def rejected_pairs(
    task: TaskLike,
    *,
    strict: bool = False,
    changes: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
) -> Iterator[Rejection]:
    """Each pair that is in no feasible drive, in the catalogs' order.

    A coupling's rules are named where no size meets them together. Where the layout, a belt or a
    chain leaves a choice, the rules are those of the choice that fails fewest.
    """
    return _rejections(prepare(load_task(task, changes), strict=strict), progress)


def write_rejected(task: Task, path: Path, *, strict: bool, progress: Progress) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx", ".json"):
        raise InputError("expected a file name that ends in .csv, .xlsx or .json", str(path))
    pairs = rejected_pairs(task, strict=strict, progress=progress)
    if path.suffix.lower() != ".json":
        write_table(path, Rejection._fields, ((*pair[:2], " ".join(pair.failed)) for pair in pairs))
        return
    with atomic_write(path) as stream:
        lines = (json.dumps(pair._asdict(), ensure_ascii=False) for pair in pairs)
        stream.write(("[\n" + ",\n".join(lines) + "\n]\n").encode())


def _rejections(space: DesignSpace, progress: Progress | None) -> Iterator[Rejection]:
    motors = space.tables["motor"].parts.ids
    reducers = ["", *space.tables["reducer"].parts.ids]  # a motor alone comes first
    is_offered = np.zeros(len(reducers), dtype=bool)
    for model in space.models:
        is_offered[slice(1, None) if model.layout.has_reducer else 0] = True
    rules = list(space.rules)
    step = max(1, _PAIRS_AT_ONCE // len(reducers))
    for first in range(0, len(motors), step):
        rows = np.arange(first, min(first + step, len(motors)))
        failed, rejected = _judged(space.within({"motor": rows}), rules, first, len(rows))
        patterns, pattern = np.unique(failed, axis=0, return_inverse=True)
        names = [tuple(rules[k] for k in np.flatnonzero(fails)) for fails in patterns]
        for pair in np.flatnonzero(rejected & np.tile(is_offered, len(rows))).tolist():
            motor, reducer = divmod(pair, len(reducers))
            yield Rejection(motors[first + motor], reducers[reducer], names[pattern.flat[pair]])
        if progress:
            progress((first + len(rows)) / len(motors))


def _judged(space: DesignSpace, rules: list[str], first: int, motors: int) -> tuple[Mask, Mask]:
    """For each pair of these motors, the rules that it fails and whether it is rejected."""
    reducers = len(space.tables["reducer"]) + 1

    def places(cores: Frame) -> Rows:
        return (cores.index["motor"] - first) * reducers + cores.index.get("reducer", -1) + 1

    rejected = np.ones(motors * reducers, dtype=bool)
    failed = np.tile(np.array(rules) == SPEED, (len(rejected), 1))
    fewest = np.full(len(rejected), np.inf)
    for model in space.models:
        for block in vector.blocks(model):
            rejected[places(block.cores.where(block.counts > 0))] = False
        for cores in _candidates(model):
            fails = _failures(model, cores, rules)
            # A choice that gives the speed comes before any that does not.
            score = fails.sum(axis=1) + len(rules) * fails[:, np.array(rules) == SPEED].any(axis=1)
            pairs = places(cores)
            order = np.argsort(score, kind="stable")
            best = order[np.unique(pairs[order], return_index=True)[1]]
            best = best[score[best] < fewest[pairs[best]]]
            failed[pairs[best]], fewest[pairs[best]] = fails[best], score[best]
    return failed, rejected


def _candidates(model: Model) -> Iterator[Frame]:
    """The cores at the speed wanted, completed; and plain pairs at any other speed."""
    speed_alone = replace(model, rules=tuple(rule for rule in model.rules if rule.id == SPEED))
    for block in vector.blocks(speed_alone):
        yield with_computed(model, model.frame({s: block.cores.index[s] for s in model.core}))
    if set(model.core) <= {"motor", "reducer"}:
        for cores in model.product({s: model.domains[s] for s in model.core}, _PAIRS_AT_ONCE):
            if len(astray := cores.where(~model.admitted(cores, speed_alone.tests))):
                yield astray


def _failures(model: Model, cores: Frame, rules: list[str]) -> Mask:
    fails = np.zeros((len(cores), len(rules)), dtype=bool)
    stages: dict[tuple[str, ...], dict[int, list[BoundTest]]] = {}
    for rule in model.rules:
        for test in rule.tests:
            if test.scope & model.computed <= cores.index.keys():
                leaves = tuple(slot for slot in model.leaves if slot in test.scope)
                stages.setdefault(leaves, {}).setdefault(rules.index(rule.id), []).append(test)
    for column, tests in stages.pop((), {}).items():
        fails[:, column] = ~model.admitted(cores, tests)
    for slot in model.leaves:
        leaf = Leaf(slot, model.tables[slot], model.domains[slot], model.strict)
        for column, blamed in _blame(model, cores, leaf, stages.pop((slot,), {})).items():
            fails[:, column] |= blamed
    # What reads two leaves is all that is left to reject a pair that passes the rest.
    passes = ~fails.any(axis=1)
    for column in {column for stage in stages.values() for column in stage}:
        fails[:, column] |= passes
    return fails


def _blame(
    model: Model, cores: Frame, leaf: Leaf, tests: Mapping[int, list[BoundTest]]
) -> dict[int, Mask]:
    """The rules that no size passes alone, or else a minimal set that none passes together."""
    every = leaf.every_part(len(cores))

    def suiting(bits: Iterator[Bits]) -> Bits:
        together = every.copy()
        for some in bits:
            together &= some
        return together

    sizes = {c: suiting(leaf.sieve(t, model.tables)(cores) for t in tests[c]) for c in tests}
    alone = {column: popcount(bits) == 0 for column, bits in sizes.items()}
    blamed = dict.fromkeys(sizes, popcount(suiting(iter(sizes.values()))) == 0)
    for column in reversed(sizes):
        rest = (np.where(blamed[c][:, np.newaxis], sizes[c], every) for c in sizes if c != column)
        blamed[column] = blamed[column] & (popcount(suiting(rest)) > 0)
    return {column: blamed[column] | alone[column] for column in sizes}
