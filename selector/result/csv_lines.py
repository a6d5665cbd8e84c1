"""Drives as CSV. Each line is put together from a few ready texts, since there may be millions."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.drivetrain.drive_rows import DriveRows
from selector.files import csv_text
from selector.result.columns import HEADERS, Column, compact_columns

_LINES_AT_ONCE = 1024  # few enough to stay in the processor's cache
_LARGEST_LISTED = 1 << 18


def csv_chunks(batches: Iterable[DriveRows], currency: str) -> Iterator[str]:
    """The CSV text, header first, in chunks of whole lines."""
    yield ",".join(HEADERS) + "\n"
    for batch in batches:
        pieces, count = _pieces(batch, currency), len(batch.frame)
        for start in range(0, count, _LINES_AT_ONCE):
            lines = slice(start, min(start + _LINES_AT_ONCE, count))
            yield "".join(_grid(pieces, lines).ravel().tolist())


def csv_lines(batch: DriveRows, currency: str) -> list[str]:
    grid = _grid(_pieces(batch, currency), slice(0, len(batch.frame)))
    return list(map("".join, grid.tolist()))


def _grid(pieces: list[Column], lines: slice) -> NDArray[Any]:
    grid = np.empty((lines.stop - lines.start, len(pieces)), dtype=object)
    for place, piece in enumerate(pieces):
        grid[:, place] = piece.values.take([0] if piece.rows is None else piece.rows[lines])
    return grid


def _pieces(batch: DriveRows, currency: str) -> list[Column]:
    """The cells as texts. Neighbours are joined beforehand where that takes few joins."""
    columns = compact_columns(batch, currency)
    ends = [","] * (len(columns) - 1) + ["\n"]
    pieces: list[Column] = []
    for column, end in zip(columns, ends, strict=True):
        for piece in _in_two_parts(column, end) or [
            Column(_cells(column.values, end), column.rows)
        ]:
            pieces[-1:] = _merged(pieces[-1], piece) if pieces else [piece]
    return pieces


def _merged(left: Column, right: Column) -> list[Column]:
    if right.rows is None or right.rows is left.rows:
        return [Column(left.values + right.values, left.rows)]
    if left.rows is not None and len(left.values) * len(right.values) <= _LINES_AT_ONCE:
        every_pair = np.add.outer(left.values, right.values).ravel()
        return [Column(every_pair, left.rows * len(right.values) + right.rows)]
    return [left, right]


def _in_two_parts(column: Column, end: str) -> list[Column]:
    """Many numbers of few decimals, as masses and prices are: look each half up in a list."""
    values = column.values
    if values.dtype == object or column.rows is None or len(values) < 2 * _LINES_AT_ONCE:
        return []
    thousandths = np.rint(1000 * values)
    is_listed = values.min() >= 0 and values.max() < _LARGEST_LISTED
    if not is_listed or (thousandths / 1000 != values).any():
        return []
    whole, decimals = np.divmod(thousandths.astype(np.intp)[column.rows], 1000)
    return [Column(_wholes(int(whole.max()).bit_length()), whole), Column(_decimals(end), decimals)]


@cache
def _wholes(bits: int) -> NDArray[Any]:
    return np.array(list(map(str, range(1 << bits))), dtype=object)


@cache
def _decimals(end: str) -> NDArray[Any]:
    return np.array([f".{n:03}".rstrip("0").rstrip(".") + end for n in range(1000)], dtype=object)


def _cells(values: NDArray[Any], end: str) -> NDArray[Any]:
    write: Callable[[Any], str] = _text_cell if values.dtype == object else _number_cell
    if values.dtype != object and np.isfinite(values).all():
        write = "{:.10g}".format
    listed = values.tolist()
    written = {value: write(value) + end for value in set(listed) if value == value}
    return np.fromiter(map(written.get, listed, repeat(end)), object, len(listed))


def _number_cell(value: float) -> str:
    return f"{value:.10g}" if np.isfinite(value) else ""


def _text_cell(value: Any) -> str:
    if not isinstance(value, str):
        return "" if value is None else _number_cell(value)
    text = csv_text(value)
    return '"' + text.replace('"', '""') + '"' if any(c in text for c in ',"\r\n') else text
