"""The mean of a figure over the steps of a repeating duty, or over its worst stretch of time."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray


class Stretches:
    """The stretches of one length that can be the worst: those that start or end with a step."""

    def __init__(self, durations: Sequence[float], length: float = np.inf) -> None:
        cycle = float(np.sum(durations))
        self._length = min(length, cycle)
        # Two cycles, since the worst stretch may run on into the next.
        self._durations = np.tile(durations, 2)
        self._times = np.cumsum([0, *self._durations])
        edges = self._times[: len(durations)]
        starts = np.concatenate([edges, (edges - self._length) % cycle])
        self._starts = np.zeros(1) if length >= cycle else starts

    def worst_mean(self, *values: Any) -> Any:
        """`values` has a number or a column for each step."""
        return self._means(values).max(axis=-1)

    def shares(self, values: Sequence[float]) -> NDArray[np.float64]:
        """Each step's share of the worst stretch."""
        start = self._starts[np.argmax(self._means(values))]
        inside = np.diff(np.clip(self._times, start, start + self._length))
        return np.asarray(inside.reshape(2, -1).sum(axis=0) / self._length)

    def _means(self, values: Sequence[Any]) -> Any:
        levels = np.tile(np.stack(np.broadcast_arrays(*values), axis=-1), 2)
        areas = levels * self._durations
        before = np.cumsum(areas, axis=-1) - areas

        def integral(times: NDArray[np.float64]) -> Any:
            step = np.searchsorted(self._times[:-1], times, side="right") - 1
            return before[..., step] + levels[..., step] * (times - self._times[step])

        return (integral(self._starts + self._length) - integral(self._starts)) / self._length
