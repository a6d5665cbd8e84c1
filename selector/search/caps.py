"""A cap on a drive's mass or cost reads every part, but a core alone can already break it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from selector.drivetrain.model import Model
from selector.rules.conditions import BoundTest

_SUMS = ("mass", "cost")


def implied_caps(model: Model) -> Iterator[BoundTest]:
    """Each cap again, on the sum over fewer parts. What fails these would fail the cap."""
    for test in model.tests:
        if test.form != "demand" or test.when is not None or test.sides[0].name not in _SUMS:
            continue
        whole, limit = test.sides
        if limit.scope or any(_may_be_unknown(model, slot, whole.name) for slot in model.leaves):
            continue  # a sum with an unknown share does not fail
        for slots in dict.fromkeys((model.late, frozenset[str]())):
            part = model.binder_without(slots.union(model.leaves)).term(whole.name)
            assert part is not None
            yield replace(test, sides=(part, limit))


def _may_be_unknown(model: Model, slot: str, total: str) -> bool:
    return bool(np.isnan(model.tables[slot].parts.columns.get(total, 0)).any())
