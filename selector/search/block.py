"""Feasible drives in factored form: cores, each with the leaves that suit it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from selector.drivetrain.model import Model
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame, Mask, Rows
from selector.search.bitsets import Bits, Leaf, popcount, unpack
from selector.search.motion import candidate_of
from selector.search.window import batches, runs

DRIVES_AT_ONCE = 1 << 16

# From cores each with one part of a leaf, that leaf, and each row's core: the rows to keep.
Chooser = Callable[[Frame, str, Rows], Mask]


class Block:
    """`joint` are the tests that name two leaves, which only whole drives can answer.

    A cyclic core may stand twice, with its flywheel on either shaft, the lighter wheel first.
    The second row then counts only for the leaves with which the first fails.
    """

    def __init__(
        self,
        model: Model,
        cores: Frame,
        leaves: Sequence[Leaf],
        bits: Mapping[str, Bits],
        joint: Sequence[BoundTest],
    ) -> None:
        self.model, self.cores, self.leaves = model, cores, leaves
        self.bits, self.joint = bits, joint
        self._last: tuple[Frame, Rows] | None = None

    @cached_property
    def sizes(self) -> Rows:
        """How many combinations of leaves each core has, before the joint tests."""
        return self._combinations(self.bits, len(self.cores))

    @cached_property
    def counts(self) -> Rows:
        """How many feasible drives each core has."""
        if self.joint:
            counts = np.zeros(len(self.cores), dtype=np.intp)
            for rows in batches(self.sizes, DRIVES_AT_ONCE):
                _, core, keep = self._whole(rows)
                counts[rows] = np.bincount(core[keep], minlength=len(rows))
            return counts
        counts = self.sizes.copy()
        if len(seconds := np.flatnonzero(self._is_second)):
            shared = {slot: bits[seconds] & bits[seconds - 1] for slot, bits in self.bits.items()}
            counts[seconds] -= self._combinations(shared, len(seconds))
        return counts

    def has_drives(self) -> bool:
        return any(len(frame) for frame in self.drives()) if self.joint else len(self.cores) > 0

    def drives(self, rows: Rows | None = None, choose: Chooser | None = None) -> Iterator[Frame]:
        """The feasible drives of these cores, or of all, a batch at a time.

        `choose` may keep only some parts of each leaf, so that fewer combinations are built.
        """
        rows = np.arange(len(self.cores)) if rows is None else rows
        sizes = self.sizes[rows]
        if choose:
            sizes = sum((popcount(bits[rows]) for bits in self.bits.values()), np.sign(sizes))
        for some in batches(sizes, DRIVES_AT_ONCE):
            frame, _, keep = self._whole(rows[some], choose)
            if keep.any():
                yield frame.where(keep)

    def taken(self, rows: Rows) -> Frame:
        """These cores, with what was worked out when the last of them were taken."""
        if self._last is not None:
            frame, held = self._last
            place = np.minimum(held.searchsorted(rows), len(held) - 1)
            if (held[place] == rows).all():
                return frame.take(place)
        frame = self.cores.take(rows)
        self._last = (frame, rows) if len(rows) and (rows[1:] > rows[:-1]).all() else None
        return frame

    def suits(self, leaf: Leaf, rows: Rows) -> Mask:
        return unpack(self.bits[leaf.slot][rows], len(leaf.parts))

    @staticmethod
    def _combinations(bits: Mapping[str, Bits], cores: int) -> Rows:
        counts = np.ones(cores, dtype=np.intp)
        for leaf_bits in bits.values():
            counts *= popcount(leaf_bits)
        return counts

    @cached_property
    def _is_second(self) -> Mask:
        if not self.model.is_cyclic:
            return np.zeros(len(self.cores), dtype=bool)
        return np.asarray(np.diff(candidate_of(self.cores), prepend=-1) == 0)

    def _whole(self, rows: Rows, choose: Chooser | None = None) -> tuple[Frame, Rows, Mask]:
        """These cores with all their leaves; each drive's core among them; which are feasible."""
        frame = cores = self.taken(rows)
        core = np.arange(len(rows))
        for leaf in self.leaves:
            owner, bit = np.nonzero(self.suits(leaf, rows))
            side = cores.join(owner, leaf.slot, leaf.table, leaf.parts[bit])
            if choose:
                # A second wheel counts only with the parts that the first fails with.
                kept = np.flatnonzero(choose(side, leaf.slot, owner) | self._is_second[rows][owner])
                owner, side = owner[kept], side.take(kept)
            if frame is cores:
                frame, core = side, owner
                continue
            per_core = np.bincount(owner, minlength=len(rows))
            right = runs((np.cumsum(per_core) - per_core)[core], per_core[core])
            left = np.repeat(np.arange(len(core)), per_core[core])
            frame = frame.join(left, leaf.slot, leaf.table, side.index[leaf.slot][right])
            frame, core = frame.sharing(side, right), core[left]
        keep = self.model.admitted(frame, self.joint)
        if len(seconds := np.flatnonzero(self._is_second[rows[core]])):
            keep[seconds] &= ~self._feasible_with(frame.take(seconds), rows[core[seconds]] - 1)
        return frame, core, keep

    def _feasible_with(self, drives: Frame, rows: Rows) -> Mask:
        """Whether each drive's leaves also do with the flywheel of another row."""
        computed = {slot: self.cores.index[slot][rows] for slot in self.model.computed}
        rival = Frame(drives.tables, {**drives.index, **computed})
        feasible = self.model.admitted(rival, self.joint)
        for leaf in self.leaves:
            word, bit = np.divmod(np.searchsorted(leaf.parts, drives.index[leaf.slot]), 64)
            feasible &= (self.bits[leaf.slot][rows, word] >> bit.astype(np.uint64)) & 1 == 1
        return feasible
