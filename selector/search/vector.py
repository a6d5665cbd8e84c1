"""The vector solver: the rules on numpy columns, without building every combination.

Each test runs at the first stage that has all the slots it reads: one slot, the core, the core
with one leaf, or the whole drive. Those that read the motion wait until it has been found.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from selector.catalog.parts import Parts
from selector.drivetrain.model import Model
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Mask, Rows, Table
from selector.search.bitsets import Bits, Leaf, any_set
from selector.search.block import Block
from selector.search.caps import implied_caps
from selector.search.completion import with_computed, with_early_sizes
from selector.search.motion import candidate_of
from selector.search.window import narrowest_window

Progress = Callable[[float], None]

_CORES_AT_ONCE = 1 << 15
_CYCLE_POINTS_AT_ONCE = 1 << 22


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
    domains = dict(model.domains)
    free = [slot for slot in domains if slot not in model.sized]
    for test in model.tests:
        for slot in free if len(test.scope) < 2 else ():
            if test.scope <= {slot}:
                passing = _passing(test, slot, model.tables[slot].parts, model.strict)
                domains[slot] = domains[slot][passing[domains[slot]]]
    return domains


@lru_cache(maxsize=256)
def _passing(test: BoundTest, slot: str, parts: Parts, strict: bool) -> Mask:
    every = Frame({slot: Table(parts)}, {slot: np.arange(len(parts))})
    return np.broadcast_to(test.admits(every, strict), len(parts))


class _Search:
    def __init__(self, model: Model) -> None:
        self._model = model
        self._domains = own_domains(model)
        self._stages: dict[tuple[tuple[str, ...], bool], list[BoundTest]] = {}
        for test in (*implied_caps(model), *model.tests):
            if test.never_fails and not model.strict:
                continue
            if len(test.scope) > 1 or test.scope & model.computed:
                leaves = tuple(slot for slot in model.leaves if slot in test.scope)
                self._stages.setdefault((leaves, bool(test.scope & model.late)), []).append(test)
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
        # Wide bitsets and long cycles make each core take more memory and time.
        words = sum(-(-len(leaf.parts) // 64) for leaf in self._leaves)
        most = min(most, max(256, 16 * _CORES_AT_ONCE // max(words, 1)))
        if cycle := model.task.cycle or model.task.engine_cycle:
            most = min(most, max(64, _CYCLE_POINTS_AT_ONCE // len(cycle.angle)))
        first, *others = model.core
        start = model.frame({first: domains[first]})
        for cores in self._grown(start, others, self._stages.get(((), False), []), most):
            reached = np.searchsorted(domains[first], cores.index[first][-1], side="right")
            yield cores, float(reached / len(domains[first]))

    def _grown(
        self, cores: Frame, slots: Sequence[str], tests: Sequence[BoundTest], most: int
    ) -> Iterator[Frame]:
        """The cores that pass the tests, joined with one of the slots after another."""
        model = self._model
        cores, tests = self._sifted(cores, tests)
        if len(cores) and model.sized:
            cores, tests = self._sifted(with_early_sizes(model, cores), tests)
        if not slots or not len(cores):
            yield from [cores] * bool(len(cores))
            return
        slot, table = slots[0], model.tables[slots[0]]
        due = [test for test in tests if test.scope <= {slot, *cores.index}]
        window = narrowest_window(cores, slot, table, self._domains[slot], due)
        # What made the window rejects next to nothing in it, so it comes when fewest are left.
        tests = sorted(tests, key=window.tests.__contains__)
        for rows, parts in window.pairs(_CORES_AT_ONCE if slots[1:] else most):
            yield from self._grown(cores.join(rows, slot, table, parts), slots[1:], tests, most)

    def _sifted(self, cores: Frame, tests: Sequence[BoundTest]) -> tuple[Frame, list[BoundTest]]:
        """The cores that pass the tests on their slots, and the tests that must wait."""
        due = [test for test in tests if test.scope <= cores.index.keys()]
        return self._model.sift(cores, due), [test for test in tests if test not in due]

    def complete(self, cores: Frame) -> Block | None:
        """The cores with their leaves, their sized parts and, if cyclic, their motion."""
        model = self._model
        bits = {leaf.slot: leaf.every_part(len(cores)) for leaf in self._leaves}
        cores, bits = self._fit_leaves(cores, bits, late=False)
        if model.late and len(cores):
            cores = with_computed(model, cores)
            owners = candidate_of(cores) if model.is_cyclic else np.arange(len(cores))
            kept = np.flatnonzero(model.admitted(cores, self._stages.get(((), True), [])))
            bits = {slot: leaf_bits[owners[kept]] for slot, leaf_bits in bits.items()}
            cores, bits = self._fit_leaves(cores.take(kept), bits, late=True)
        return Block(model, cores, self._leaves, bits, self._joint) if len(cores) else None

    def _fit_leaves(
        self, cores: Frame, bits: dict[str, Bits], *, late: bool
    ) -> tuple[Frame, dict[str, Bits]]:
        for leaf in self._leaves:
            if not len(cores):
                break
            for test in self._stages.get(((leaf.slot,), late), []):
                if test not in self._sieves:
                    self._sieves[test] = leaf.sieve(test, self._model.tables)
                bits[leaf.slot] &= self._sieves[test](cores)
            if len(kept := np.flatnonzero(any_set(bits[leaf.slot]))) < len(cores):
                cores = cores.take(kept)
                bits = {slot: leaf_bits.take(kept, axis=0) for slot, leaf_bits in bits.items()}
        return cores, bits
