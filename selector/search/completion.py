"""What follows from a core without being a choice: its sized parts, flywheel and motion."""

from typing import Any

import numpy as np

from selector.drivetrain.model import Model
from selector.drivetrain.slots import SLOTS
from selector.rules.terms import Frame
from selector.search.motion import candidate_of, with_motion
from selector.search.sizing import with_size


def with_early_sizes(model: Model, cores: Frame) -> Frame:
    """The cores with each sized part that the slots at hand already settle."""
    for slot in model.sized:
        deciders = set(SLOTS[slot].sized_by)
        if deciders and slot not in cores.index and deciders <= cores.index.keys():
            cores = with_size(model, cores, slot)
    return cores


def with_computed(model: Model, cores: Frame) -> Frame:
    """A row for each core, or two where its wheel may sit on either shaft, the lighter first."""
    cores = with_early_sizes(model, cores)
    if model.is_cyclic:
        cores = with_motion(model, cores)
    for slot in model.sized:
        if slot not in cores.index:
            cores = with_size(model, cores, slot)
    return cores


def completed(model: Model, drives: Frame) -> Frame:
    """Each drive with its sized parts, and its lightest wheel that passes or else its lightest."""
    if not model.computed:
        return drives
    stacked = np.column_stack([drives.index[slot] for slot in model.core])
    distinct, core = np.unique(stacked, axis=0, return_inverse=True)
    variants = with_computed(model, model.frame(dict(zip(model.core, distinct.T, strict=True))))
    owners = candidate_of(variants) if model.is_cyclic else np.arange(len(variants))
    lighter = np.searchsorted(owners, core.ravel(), side="left")
    heavier = np.searchsorted(owners, core.ravel(), side="right") - 1

    def with_variant(rows: Any) -> Frame:
        computed = {slot: variants.index[slot][rows] for slot in model.computed}
        return Frame(variants.tables, {**drives.index, **computed})

    tests = [test for test in model.tests if test.scope & model.computed]
    first, second = (model.admitted(with_variant(rows), tests) for rows in (lighter, heavier))
    return with_variant(np.where(second & ~first, heavier, lighter))
