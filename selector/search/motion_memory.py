"""Remembering periodic motions, for work that solves nearly the same task many times."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.dynamics import Cycle
from selector.dynamics.arrays import distinct_rows

Array = NDArray[np.float64]

_MOST_REMEMBERED = 500_000
_MEMO: ContextVar[dict[Any, dict[bytes, bytes]] | None] = ContextVar("motions", default=None)


@contextmanager
def remembering() -> Iterator[None]:
    held = _MEMO.get()
    token = _MEMO.set({} if held is None else held)
    try:
        yield
    finally:
        _MEMO.reset(token)


def recalled(
    work: Callable[..., Sequence[Array]], cycle: Cycle, *columns: Array
) -> Sequence[Array]:
    """`work(cycle, *columns)`; inside `remembering`, only on the rows that it has not seen."""
    memo = _MEMO.get()
    if memo is None or not len(columns[0]):
        return work(cycle, *columns)
    if sum(map(len, memo.values())) > _MOST_REMEMBERED:
        memo.clear()
    curves = (cycle.angle, cycle.torque, cycle.inertia)
    seen = memo.setdefault((work, *(curve.tobytes() for curve in curves)), {})
    rows, place = distinct_rows(np.column_stack(columns))
    keys = _as_rows(list(rows.T))
    if new := [row for row, key in enumerate(keys) if key not in seen]:
        answers = _as_rows(work(cycle, *rows[new].T))
        seen.update(zip([keys[row] for row in new], answers, strict=True))
    found = np.frombuffer(b"".join(map(seen.__getitem__, keys))).reshape(len(keys), -1)
    return list(found[place].T)


def _as_rows(columns: Sequence[Array]) -> list[bytes]:
    matrix = np.ascontiguousarray(np.column_stack(columns), dtype=float)
    return list(matrix.view(f"V{8 * len(columns)}").ravel().tolist())
