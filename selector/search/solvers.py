"""Running either solver over all the layouts of a study."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.drive_rows import DriveRows
from selector.drivetrain.model import Model
from selector.rules.terms import Frame
from selector.search import csp, vector
from selector.search.block import Block
from selector.search.motion_memory import remembering
from selector.search.ranking import Collector, in_order, pair_codes, sort_keys
from selector.search.vector import Progress

Solver = Literal["vector", "csp"]

_FIRST_BLOCK = 2048


@dataclass(frozen=True)
class Tally:
    drives: int
    pairs: int


@remembering()
def search(
    space: DesignSpace,
    collector: Collector | None = None,
    solver: Solver = "vector",
    progress: Progress | None = None,
) -> Tally:
    """Count the feasible drives, and show the collector those that it could want."""
    drives, pairs, codes = 0, 0, set()
    for model, found in _found(space, solver, progress):
        if isinstance(found, Block):
            drives += int(found.counts.sum())
            feasible = found.cores.where(found.counts > 0)
            if collector:
                collector.add_block(found)
        else:
            drives, feasible = drives + len(found), found
            if collector:
                collector.add(model, found)
        # Where each core is a pair of its own, counting them needs no memory.
        is_plain = (
            len(space.models) == 1
            and set(model.core) <= {"motor", "reducer"}
            and not model.is_cyclic
        )
        if is_plain and solver == "vector":
            pairs += len(feasible)
        else:
            codes.update(np.unique(pair_codes(model, feasible)).tolist())
    return Tally(drives, pairs + len(codes))


def exists(space: DesignSpace, progress: Progress | None = None) -> bool:
    """Whether any drive is feasible. It stops at the first."""
    blocks = (b for m in space.models for b in vector.blocks(m, progress, 4 * _FIRST_BLOCK))
    return any(block.has_drives() for block in blocks)


def exists_checked(space: DesignSpace, rules: Collection[str]) -> bool:
    """Whether any feasible drive has none of these rules unknown."""
    for model, strict in zip(space.models, space.only(rules).strictly().models, strict=True):
        for block in vector.blocks(model):
            own = [test for test in strict.tests if test.scope <= block.cores.index.keys()]
            drives = block.drives(np.flatnonzero(strict.admitted(block.cores, own)))
            if any(strict.admitted(frame, strict.tests).any() for frame in drives):
                return True
    return False


def stream(
    space: DesignSpace, solver: Solver = "vector", progress: Progress | None = None
) -> Iterator[DriveRows]:
    """Every feasible drive, in the solver's own fixed order and in constant memory."""
    for model, found in _found(space, solver, progress, _FIRST_BLOCK):
        for frame in found.drives() if isinstance(found, Block) else [found]:
            yield DriveRows(model, frame)


def in_rank_order(batches: Sequence[DriveRows], keys: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The batch and the row of every drive, best first."""
    if not batches:
        return
    matrix = np.vstack([sort_keys(batch.model, batch.frame, keys) for batch in batches])
    sizes = [len(batch.frame) for batch in batches]
    owner = np.repeat(np.arange(len(batches)), sizes)
    row = np.concatenate([np.arange(size) for size in sizes])
    order = in_order(matrix)
    yield from zip(owner[order].tolist(), row[order].tolist(), strict=True)


def _found(
    space: DesignSpace, solver: Solver, progress: Progress | None, most: int = 0
) -> Iterator[tuple[Model, Block | Frame]]:
    def report(layout: int, share: float) -> None:
        if progress:
            progress((layout + share) / len(space.models))

    for layout, model in enumerate(space.models):
        step = partial(report, layout)
        found = csp.drives(model, step) if solver == "csp" else vector.blocks(model, step, most)
        yield from ((model, some) for some in found)
