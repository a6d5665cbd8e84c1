"""Which parts of a leaf slot suit each core, kept as one bit a part."""

from collections.abc import Callable, Mapping
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from selector.catalog.parts import Parts
from selector.rules.conditions import BoundTest
from selector.rules.functions import ceiling
from selector.rules.terms import Frame, Mask, Rows, Table, Term

Bits = NDArray[np.uint64]

LookUp = Callable[[Any], Bits]

_MATRIX_CELLS = 1 << 18
_MOST_KEPT = 48


def pack(suits: Mask) -> Bits:
    rows, parts = suits.shape
    padded = np.zeros((rows, -(-parts // 64) * 64), dtype=bool)
    padded[:, :parts] = suits
    return np.packbits(padded, axis=1, bitorder="little").view(np.uint64)


def unpack(bits: Bits, parts: int) -> Mask:
    return np.unpackbits(bits.view(np.uint8), axis=1, count=parts, bitorder="little").view(bool)


def popcount(bits: Bits) -> Rows:
    counts = np.bitwise_count(bits)
    total = counts[:, 0].astype(np.intp)
    # Word by word: numpy sums slowly along a short axis.
    for word in range(1, bits.shape[1]):
        total += counts[:, word]
    return total


def any_set(bits: Bits) -> Mask:
    return np.asarray(reduce(np.bitwise_or, bits.T) != 0)


def first_bits(bits: Bits) -> tuple[Rows, Mask]:
    """The place of each row's first bit that is set, or else 0, and whether it has one."""
    place, has_any = np.zeros(len(bits), dtype=np.intp), np.zeros(len(bits), dtype=bool)
    for number in reversed(range(bits.shape[1])):
        word = bits[:, number]
        below = np.bitwise_count(~word & (word - np.uint64(1))).astype(np.intp)
        place = np.where(word != 0, 64 * number + below, place)
        has_any |= word != 0
    return place, has_any


class Leaf:
    """A leaf slot; bit k stands for row `parts[k]` of its table."""

    def __init__(self, slot: str, table: Table, parts: Rows, strict: bool) -> None:
        self.slot, self.table, self.parts, self._strict = slot, table, parts, strict

    def every_part(self, cores: int) -> Bits:
        return pack(np.ones((1, len(self.parts)), dtype=bool)).repeat(cores, axis=0)

    def sieve(self, test: BoundTest, tables: Mapping[str, Table]) -> Callable[[Frame], Bits]:
        """A function from cores to the parts that the test admits with each."""
        sides = test.deciding(self._strict)
        own = [side.scope == {self.slot} for side in sides]
        mixed = any(self.slot in side.scope and len(side.scope) > 1 for side in sides)
        is_plain = own == [False, True] or (own == [True, False] and test.form == "demand")
        if test.when is not None or mixed or not is_plain:
            return lambda cores: self._by_matrix(test, cores)
        core_side, leaf_side = sides if own[1] else reversed(sides)
        offer = _Offer(leaf_side, self.table.parts, self.parts.tobytes(), self._strict)
        look_up = (
            _by_threshold(offer, own[1]) if test.form == "demand" else _by_distinct(offer, test)
        )
        if not core_side.scope:
            constant = look_up(np.array([core_side.value]))
            return lambda cores: constant
        if len(core_side.scope) == 1 and (slot := min(core_side.scope)) in tables:
            by_part = _for_each_part(look_up, core_side, tables[slot].parts)
            return lambda cores: by_part.take(cores.index[slot], axis=0)
        return lambda cores: look_up(cores.value(core_side))

    def _by_matrix(self, test: BoundTest, cores: Frame) -> Bits:
        step = max(1, _MATRIX_CELLS // len(self.parts))
        pieces = []
        for start in range(0, len(cores), step):
            some = cores.take(np.arange(start, min(start + step, len(cores))))
            grid = some.grid(self.slot, self.table, self.parts)
            pieces.append(pack(np.broadcast_to(test.admits(grid, self._strict), grid.shape)))
        return np.concatenate(pieces)


class _Offer(NamedTuple):
    """One side of a test, on some rows of a leaf's table. Most stay the same from task to task."""

    side: Term
    parts: Parts
    rows: bytes
    strict: bool

    @property
    def values(self) -> Any:
        return Table(self.parts).value(self.side)[np.frombuffer(self.rows, np.intp)]


@lru_cache(maxsize=_MOST_KEPT)
def _by_threshold(offer: _Offer, is_limit: bool) -> LookUp:
    """With the parts sorted by their side, those that pass are always the last few."""
    keys = ceiling(offer.values) if is_limit else -offer.values
    unknown = np.isnan(keys)
    levels = np.unique(keys[~unknown])
    # One row for each level, one for a value above them all, and one for an unknown value.
    edges = np.append(levels, np.inf)
    rows = np.vstack([keys >= edges[:, np.newaxis], np.full(len(keys), not offer.strict)])
    bits = pack(rows if offer.strict else rows | unknown)

    def look_up(core_values: Any) -> Bits:
        wanted = core_values if is_limit else -ceiling(core_values)
        level: Rows = edges.searchsorted(wanted)  # NaN sorts last
        return bits.take(level, axis=0)

    return look_up


@lru_cache(maxsize=_MOST_KEPT)
def _by_distinct(offer: _Offer, test: BoundTest) -> LookUp:
    choices = offer.values[np.newaxis]

    def look_up(members: Any) -> Bits:
        distinct, inverse = np.unique(members, return_inverse=True)
        suits = test.accepts([distinct[:, np.newaxis], choices], offer.strict)
        return pack(suits).take(inverse, axis=0)

    return look_up


@lru_cache(maxsize=_MOST_KEPT)
def _for_each_part(look_up: LookUp, side: Term, parts: Parts) -> Bits:
    return look_up(Table(parts).value(side))
