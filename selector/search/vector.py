"""The vector solver: the rules on numpy columns, without building every combination.

Each test runs at the first stage that has all the slots it reads: one slot, the core, the core
with one leaf, or the whole drive. Those that read the motion wait until it has been found.
"""

from collections.abc import Callable, Iterator

import numpy as np

from selector.drivetrain.model import MOTION, Model
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Rows
from selector.search.bitsets import Bits, Leaf, popcount
from selector.search.block import Block
from selector.search.caps import implied_caps
from selector.search.motion import candidate_of, with_motion
from selector.search.window import narrowest_window

Progress = Callable[[float], None]

_CORES_AT_ONCE = 1 << 14
_CYCLE_POINTS_AT_ONCE = 1 << 17


def blocks(model: Model, progress: Progress | None = None, most: int = 0) -> Iterator[Block]:
    """All the feasible drives of one layout. A small `most` brings the first block sooner."""
    search = _Search(model)
    for cores, done in search.cores(most or _CORES_AT_ONCE):
        if block := search.complete(cores):
            yield block
        if progress:
            progress(done)


def own_domains(model: Model) -> dict[str, Rows]:
    """The rows of each slot that pass the tests on that slot alone."""
    domains = {}
    for slot, rows in model.domains.items():
        tests = [test for test in model.tests if test.scope <= {slot}]
        domains[slot] = rows[model.admitted(model.frame({slot: rows}), tests)] if tests else rows
    return domains


class _Search:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._domains = own_domains(model)
        self._stages: dict[tuple[tuple[str, ...], bool], list[BoundTest]] = {}
        for test in (*model.tests, *implied_caps(model)):
            if len(test.scope) > 1 or MOTION in test.scope:
                leaves = tuple(slot for slot in model.leaves if slot in test.scope)
                self._stages.setdefault((leaves, MOTION in test.scope), []).append(test)
        self._leaves = [
            Leaf(slot, model.tables[slot], self._domains[slot], model.strict)
            for slot in model.leaves
        ]
        self._joint = [t for (on, _), tests in self._stages.items() if len(on) > 1 for t in tests]
        self._sieves: dict[BoundTest, Callable[[Frame], Bits]] = {}

    def cores(self, most: int) -> Iterator[tuple[Frame, float]]:
        """The cores that pass their own tests, with the share of the work done so far."""
        model, domains = self._model, self._domains
        if not all(len(rows) for rows in domains.values()):
            return
        *first, last = model.core
        tests = self._stages.get(((), False), [])
        late = [test for test in tests if last in test.scope]
        # Wide bitsets and long cycles make each core take more memory and time.
        words = sum(-(-len(leaf.parts) // 64) for leaf in self._leaves)
        most = min(most, max(256, 16 * _CORES_AT_ONCE // max(words, 1)))
        if cycle := model.task.cycle or model.task.engine_cycle:
            most = min(most, max(64, _CYCLE_POINTS_AT_ONCE // len(cycle.angle)))
        whole, start = int(np.prod([len(domains[slot]) for slot in first])), 0
        for every in model.product({slot: domains[slot] for slot in first}, _CORES_AT_ONCE):
            left = model.sift(every, (test for test in tests if last not in test.scope))
            window = narrowest_window(left, last, model.tables[last], domains[last], late)
            for rows, parts in window.pairs(most):
                cores = model.sift(left.join(rows, last, model.tables[last], parts), late)
                yield cores, (start + len(every) * (rows[-1] + 1) / len(left)) / whole
            start += len(every)

    def complete(self, cores: Frame) -> Block | None:
        """The cores with their leaves and, if cyclic, their flywheel and motion."""
        model = self._model
        bits = {leaf.slot: leaf.every_part(len(cores)) for leaf in self._leaves}
        cores, bits = self._fit_leaves(cores, bits, moving=False)
        if model.is_cyclic and len(cores):
            cores = model.sift(with_motion(model, cores), self._stages.get(((), True), []))
            bits = {slot: leaf_bits[candidate_of(cores)] for slot, leaf_bits in bits.items()}
            cores, bits = self._fit_leaves(cores, bits, moving=True)
        return Block(model, cores, self._leaves, bits, self._joint) if len(cores) else None

    def _fit_leaves(
        self, cores: Frame, bits: dict[str, Bits], *, moving: bool
    ) -> tuple[Frame, dict[str, Bits]]:
        for leaf in self._leaves:
            if not len(cores):
                break
            for test in self._stages.get(((leaf.slot,), moving), []):
                if test not in self._sieves:
                    self._sieves[test] = leaf.sieve(test, self._model.tables)
                bits[leaf.slot] &= self._sieves[test](cores)
            if len(kept := np.flatnonzero(popcount(bits[leaf.slot]))) < len(cores):
                cores = cores.take(kept)
                bits = {slot: leaf_bits.take(kept, axis=0) for slot, leaf_bits in bits.items()}
        return cores, bits
