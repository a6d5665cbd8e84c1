"""How many candidates each rule removes, when the rules are applied one after another."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from math import prod

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.model import Model
from selector.explain.existence import Tick, quickest_first, sizes_wheel, under, without_idle_sizing
from selector.explain.narrowing import SPEED, effort, is_quick, narrowed
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame
from selector.search import vector
from selector.search.bitsets import Bits, popcount
from selector.search.block import Block
from selector.search.completion import with_computed, with_early_sizes
from selector.search.ranking import pair_codes

_MOST_EFFORT = 5_000_000

Sieves = dict[BoundTest, Callable[[Frame], Bits]]


@dataclass(frozen=True)
class Stage:
    """`removed` and `left` count whole drives; `pairs` counts the motor and reducer pairs left."""

    rule: str
    removed: int
    left: int
    pairs: int


def rules_in_turn(space: DesignSpace) -> list[str]:
    """The rulebook's order, but with the speed first and then the rules that size a flywheel.

    The wheel is then settled before any other rule reads it, so no later rule adds a candidate.
    """
    model = space.models[0]
    return sorted(space.rules, key=lambda name: (name != SPEED, not sizes_wheel(model, name)))


def countable(space: DesignSpace) -> DesignSpace:
    """Without the layouts that would take many seconds to count rule by rule."""
    models = quickest_first(space.models)
    totals = accumulate(map(effort, models))
    left_out = {m for m, total in zip(models, totals, strict=True) if total > _MOST_EFFORT}
    kept = (model for model in space.models if is_quick(model) or model not in left_out)
    return replace(space, models=tuple(kept))


def funnel(space: DesignSpace, tick: Tick) -> tuple[Stage, ...]:
    """It ends where nothing is left."""
    if not space.models:
        return ()
    counter = _Counter(space, tick)
    for model in space.models:
        counter.add(model)
    left = sum(prod(len(m.domains[s]) for s in (*m.core, *m.leaves)) for m in space.models)
    stages = []
    for rule, drives, pairs in zip(counter.order, counter.drives, counter.pairs(), strict=True):
        stages.append(Stage(rule, left - drives, drives, pairs))
        if not (left := drives):
            break
    return tuple(stages)


class _Counter:
    """Each block of candidates goes through all the rules in one pass."""

    def __init__(self, space: DesignSpace, tick: Tick) -> None:
        self._tick = tick
        self.order = rules_in_turn(space)
        self.drives = [0] * len(self.order)
        pairs = len(space.tables["motor"]) * (len(space.tables["reducer"]) + 1)
        self._stages_passed = np.zeros(pairs, dtype=np.uint16)

    def pairs(self) -> list[int]:
        passed = self._stages_passed[self._stages_passed > 0]
        exactly = np.bincount(passed, minlength=len(self.order) + 1)
        return list(np.cumsum(exactly[:0:-1])[::-1].tolist())

    def add(self, model: Model) -> None:
        """A rule that sizes the wheel, or that reads two leaves, takes a search of its own."""
        rules = {rule.id: rule for rule in model.rules}
        tests = [rules[name].tests if name in rules else () for name in self.order]
        sizing = [k for k, name in enumerate(self.order) if sizes_wheel(model, name)]
        joint = [
            stage
            for stage, some in enumerate(tests)
            if any(len(test.scope.intersection(model.leaves)) > 1 for test in some)
        ]
        first = max(sizing, default=0)
        end = max(first + 1, min(joint, default=len(tests)))
        for stage in (*range(first + 1), *range(end, len(tests))):
            relaxed = without_idle_sizing(under(model, self.order[: stage + 1]))
            later = tests[first + 1 : end] if stage == first else []
            sieves: Sieves = {}
            relaxed = narrowed(relaxed) if stage else relaxed
            for block in vector.blocks(relaxed, lambda _: self._tick()):
                self._sift(model, block, stage, later, sieves)

    def _sift(
        self,
        model: Model,
        block: Block,
        stage: int,
        later: Sequence[Sequence[BoundTest]],
        sieves: Sieves,
    ) -> None:
        drives = int(block.counts.sum())
        self.drives[stage] += drives
        for tests in later:
            if tests:
                before, block = block, _sifted(model, block, tests, sieves)
                self._note_pairs(before, stage, unless=block)
                drives = int(block.counts.sum())
            stage += 1
            self.drives[stage] += drives
            if not drives:
                return
        self._note_pairs(block, stage)

    def _note_pairs(self, block: Block, stage: int, unless: Block | None = None) -> None:
        """These pairs have passed the stage. Those that all go on will be noted later."""
        if unless is None or len(unless.cores) < len(block.cores):
            codes = pair_codes(block.model, block.cores)[block.counts > 0]
            self._stages_passed[codes] = np.maximum(self._stages_passed[codes], stage + 1)


def _sifted(model: Model, block: Block, tests: Sequence[BoundTest], sieves: Sieves) -> Block:
    cores, bits = block.cores, dict(block.bits)
    if (
        missing := frozenset().union(*(t.scope for t in tests))
        & model.computed - cores.index.keys()
    ):
        cores = with_early_sizes(model, cores)
        cores = cores if missing <= cores.index.keys() else with_computed(model, cores)
    keep = model.admitted(cores, (test for test in tests if test.scope <= cores.index.keys()))
    for leaf in block.leaves:
        for test in (test for test in tests if leaf.slot in test.scope):
            if test not in sieves:
                sieves[test] = leaf.sieve(test, model.tables)
            bits[leaf.slot] = bits[leaf.slot] & sieves[test](cores)
            keep &= popcount(bits[leaf.slot]) > 0
    if not keep.all():
        rows = np.flatnonzero(keep)
        cores, bits = cores.take(rows), {slot: some.take(rows, 0) for slot, some in bits.items()}
    return Block(block.model, cores, block.leaves, bits, ())
