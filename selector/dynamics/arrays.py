"""Array types, and the evaluation of many candidates in bounded memory."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]

# Large enough to hide the cost of each call to numpy, and small enough for the outer cache.
CHUNK_CELLS = 1 << 17


def floats(values: ArrayLike) -> Array:
    """The values as an array of floats."""
    return np.asarray(values, dtype=np.float64)


def by_candidate(operation: np.ufunc, column: Array, row: Array) -> Array:
    """A column of the cycle combined with a row of candidates, each candidate's values adjacent.

    What is computed from it keeps that order, so numpy's inner loops run along the whole cycle.
    """
    return floats(operation(column, row, order="F"))


def take_rows(values: Array, rows: Indices) -> Array:
    """`values[rows]`, with each candidate's values still adjacent."""
    return values.T.take(rows, axis=1).T


def sum_of_products(first: Array, second: Array) -> Array:
    """Σ first · second down each column."""
    return floats(np.einsum("ij,ij->j", first, second))


def distinct_rows(table: Array) -> tuple[Array, Indices]:
    """A table's distinct rows in order, and for each of its rows the place among them."""
    order = np.lexsort(table.T[::-1])
    ordered = table[order]
    is_new = np.ones(len(table), dtype=bool)
    is_new[1:] = (ordered[1:] != ordered[:-1]).any(axis=1)
    place = np.empty_like(order)
    place[order] = np.cumsum(is_new) - 1
    return ordered[is_new], place


def in_chunks(
    evaluate: Callable[..., Sequence[Array]], columns: Sequence[ArrayLike], cells_each: int
) -> list[Array]:
    """Evaluate candidates a few at a time, and give each result the columns' common shape.

    Equal candidates are evaluated once, and all in the order of their columns. A candidate with
    a NaN or an infinity in any column gets NaN throughout.
    """
    given = np.broadcast_arrays(*(np.atleast_1d(floats(column)) for column in columns))
    rows, place = distinct_rows(np.column_stack([column.ravel() for column in given]))
    table = np.ascontiguousarray(rows.T)
    count = len(rows)
    size = max(2, CHUNK_CELLS // cells_each)
    # Once glibc has freed a block this large, it keeps the heap between chunks instead of
    # returning it and faulting it in again, which would take longer than the arithmetic.
    np.empty(16 * CHUNK_CELLS)
    parts = []
    with np.errstate(all="ignore"):
        for first in range(0, max(count, 1), size):
            chunk = table[:, first : first + size]
            width = chunk.shape[1]
            if width == 1:
                # numpy sums a lone column in another order, which would change the last bit.
                chunk = np.repeat(chunk, 2, axis=1)
            parts.append(np.stack(evaluate(*chunk))[:, :width])
    results = np.concatenate(parts, axis=1)
    results[:, ~np.isfinite(table).all(axis=0)] = np.nan
    return [result[place].reshape(given[0].shape) for result in results]
