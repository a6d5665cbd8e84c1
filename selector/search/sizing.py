"""Choosing the one row of a sized slot, such as a chain, that goes with each core."""

import numpy as np

from selector.drivetrain.model import Model
from selector.drivetrain.slots import SLOTS, summed_slots
from selector.rules.terms import Frame, Rows

_CELLS_AT_ONCE = 1 << 16


def with_size(model: Model, cores: Frame, slot: str) -> Frame:
    """Each core with the size that fails fewest tests, has fewest unknown, and weighs least.

    What adds no mass goes by its cost. No core is dropped, so that a size which fails can be
    shown with its reason.
    """
    step = max(1, _CELLS_AT_ONCE // len(model.domains[slot]))
    every = np.arange(len(cores))
    chosen = [
        _best_sizes(model, cores.take(every[start : start + step]), slot)
        for start in range(0, len(cores), step)
    ]
    return cores.join(every, slot, model.tables[slot], np.concatenate([every[:0], *chosen]))


def _best_sizes(model: Model, cores: Frame, slot: str) -> Rows:
    sizes = model.domains[slot]
    grid = cores.grid(slot, model.tables[slot], sizes)
    deciders = {slot, *(SLOTS[slot].sized_by or cores.index)}
    failed, doubted = np.zeros((2, *grid.shape))
    for rule in model.every_rule:
        for test in rule.tests:
            if slot in test.scope and test.scope <= deciders:
                failed += ~test.admits(grid, strict=False)
                doubted += ~test.admits(grid, strict=True)
    part = SLOTS[slot].part_of or slot
    share = model.share(part, "mass" if part in summed_slots("mass") else "cost")
    size = np.broadcast_to(grid.value(share) if share else 0.0, grid.shape)
    best: Rows = sizes[np.lexsort((size.round(6), doubted, failed))[:, 0]]
    return best
