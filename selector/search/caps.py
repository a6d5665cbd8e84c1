"""A cap on a drive's mass or cost reads every part, but a core alone can already break it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from selector.drivetrain.model import MOTION, Model
from selector.rules.conditions import BoundTest

_SUMS = ("mass", "cost")


def implied_caps(model: Model) -> Iterator[BoundTest]:
    """Each cap again, on the sum over fewer parts. What fails these would fail the cap."""
    for test in model.tests:
        if test.form != "demand" or test.when is not None or test.sides[0].name not in _SUMS:
            continue
        whole, limit = test.sides
        shares = (model.tables[slot].parts.columns.get(whole.name, 0) for slot in model.leaves)
        # With a share that is not known, the sum is unknown and does not fail.
        if limit.scope or any(np.isnan(share).any() for share in shares):
            continue
        for slots in [model.leaves, *[(*model.leaves, MOTION)] * model.is_cyclic]:
            part = model.binder_without(slots).term(whole.name)
            assert part is not None
            yield replace(test, sides=(part, limit))
