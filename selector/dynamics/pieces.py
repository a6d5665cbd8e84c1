"""A cycle as linear pieces, and the points on them at which means and plots are taken."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from selector.dynamics.arrays import Array, Indices, floats, sum_of_products

PANEL_GROWTH = 4.0
LONGEST_FIRST_PANEL = np.radians(4.0)
SHORT_PIECE = np.radians(1.5)
PLOT_STEP = np.radians(1.0)

# Gauss-Legendre places and weights on [0, 1].
TWO_POINTS = 0.5 + np.array([-0.5, 0.5]) / np.sqrt(3), np.array([0.5, 0.5])
FOUR_POINTS = (
    0.5 + np.array([-0.8611363116, -0.3399810436, 0.3399810436, 0.8611363116]) / 2,
    np.array([0.3478548451, 0.6521451549, 0.6521451549, 0.3478548451]) / 2,
)


class Points(NamedTuple):
    """Places in a cycle: the index of a piece, and a column of angles from that piece's start."""

    piece: Indices
    offset: Array


@dataclass(frozen=True, eq=False)
class Pieces:
    """The stretches of a cycle that have a length, one a row.

    Each field is a column, so that it broadcasts against a row of candidates.
    """

    start: Array
    length: Array
    torque: Array
    torque_slope: Array
    inertia: Array
    inertia_slope: Array

    def __len__(self) -> int:
        return len(self.start)

    @cached_property
    def end_torque(self) -> Array:
        return self.torque + self.torque_slope * self.length

    @cached_property
    def end_inertia(self) -> Array:
        return np.maximum(self.inertia + self.inertia_slope * self.length, 0.0)

    @cached_property
    def least_inertia(self) -> float:
        return float(min(self.inertia.min(), self.end_inertia.min()))

    @cached_property
    def inertia_jumps(self) -> bool:
        """Whether any piece ends on another inertia than the next one starts with."""
        steps = np.roll(self.inertia, -1) - self.end_inertia
        return bool(np.abs(steps).max() > 1e-8 * self.inertia.max())

    def torque_at(self, points: Points) -> Array:
        return self.torque[points.piece] + self.torque_slope[points.piece] * points.offset

    def inertia_at(self, points: Points) -> Array:
        return self.inertia[points.piece] + self.inertia_slope[points.piece] * points.offset

    def angle_at(self, points: Points) -> Array:
        """The points' angles from the start of the cycle, never out of order through rounding."""
        return np.maximum.accumulate(self.start[points.piece] + points.offset)

    @cached_property
    def ends(self) -> Points:
        """Both ends of every piece."""
        every = np.arange(len(self))
        return Points(np.tile(every, 2), np.vstack([np.zeros_like(self.length), self.length]))

    @cached_property
    def quadrature(self) -> tuple[Points, Array]:
        """Points, and a column of weights, that integrate a motion over the angle.

        A stiff drive settles within a thin layer after each sharp change of load, so panels
        shrink towards the start of such a piece. They depend on the cycle alone, which keeps a
        mean smooth in every parameter of the drive.
        """
        length = self.length[:, 0]
        splits = np.ceil(np.log(length / self._first_panel()) / np.log(PANEL_GROWTH))
        panels = np.clip(splits, 0, 12).astype(np.intp) + 1
        piece = np.repeat(np.arange(len(self)), panels)
        depth = _count_within(panels)
        end = length[piece] / PANEL_GROWTH**depth
        start = np.where(depth == panels[piece] - 1, 0.0, end / PANEL_GROWTH)

        plain = ((panels == 1) & (length < SHORT_PIECE))[piece]
        owners, offsets, weights = [], [], []
        for chosen, (places, shares) in ((plain, TWO_POINTS), (~plain, FOUR_POINTS)):
            width = (end - start)[chosen, None]
            owners.append(np.repeat(piece[chosen], len(places)))
            offsets.append((start[chosen, None] + width * places).reshape(-1, 1))
            weights.append((width * shares).reshape(-1, 1))
        return Points(np.concatenate(owners), np.vstack(offsets)), np.vstack(weights)

    def _first_panel(self) -> Array:
        """For each piece, a width within which its layer holds a negligible share of ∫ M² dφ."""
        start, length = self.start[:, 0], self.length[:, 0]
        first, last = self.torque[:, 0], self.end_torque[:, 0]
        square = np.sum(length * (first**2 + first * last + last**2)) / 3
        peak = max(np.abs(first).max(), np.abs(last).max())

        # How far the torque has moved, up and down, over one piece's length before each start.
        period = start[-1] + length[-1]
        nodes = np.column_stack([start, start + length]).ravel()
        torques = np.tile(np.column_stack([first, last]).ravel(), 2)
        travel = np.cumsum(np.abs(np.diff(torques, prepend=torques[0])))
        earlier = np.interp(start - length, np.concatenate([nodes - period, nodes]), travel)
        unrest = peak * np.minimum(travel[len(nodes) :: 2] - earlier, 2 * peak)

        width = np.full(len(self), np.inf)
        np.divide(0.005 * square, unrest, out=width, where=unrest > 0)

        # A steep change of inertia loads the drive as a pulse of torque does, and is as sharp.
        steep = np.abs(self.end_inertia - self.inertia)[:, 0] > 0.1 * self.inertia.max()
        pulse = np.where(steep, length / 32, np.inf).clip(max=LONGEST_FIRST_PANEL)
        return floats(np.minimum.reduce([width, pulse, np.roll(pulse, 1)]))

    def plot_points(self, *extra: Array) -> Points:
        """Points in order and close enough to plot, with the extra offsets among them."""
        counts = np.ceil(self.length[:, 0] / PLOT_STEP - 1e-6).clip(1).astype(np.intp) + 1
        even_piece = np.repeat(np.arange(len(self)), counts)
        even = self.length[even_piece, 0] * (_count_within(counts) / (counts[even_piece] - 1))
        rows = [np.column_stack([even_piece, even])]
        for offset in extra:
            inside = np.flatnonzero(
                (offset > 1e-9 * self.length) & (offset < 0.999999 * self.length)
            )
            rows.append(np.column_stack([inside, offset[inside, 0]]))
        ordered = np.unique(np.vstack(rows), axis=0)
        return Points(ordered[:, 0].astype(np.intp), ordered[:, 1:])

    def rms_over_time(self, values: Array, speed: Array) -> Array:
        """√(∫ f² dt / ∫ dt) with dt = dφ/ω, from f and ω at the quadrature's points."""
        time = self.quadrature[1] / speed
        return floats(np.sqrt(sum_of_products(time * values, values) / time.sum(axis=0)))


def split_into_pieces(angle: Array, torque: Array, inertia: Array) -> Pieces:
    """The pieces between a cycle's nodes; a jump falls between two of them."""
    first = np.flatnonzero(np.diff(angle) > 0)[:, None]
    length = angle[first + 1] - angle[first]
    return Pieces(
        start=angle[first],
        length=length,
        torque=torque[first],
        torque_slope=(torque[first + 1] - torque[first]) / length,
        inertia=inertia[first],
        inertia_slope=(inertia[first + 1] - inertia[first]) / length,
    )


def _count_within(sizes: Indices) -> Indices:
    """0, 1, 2, … afresh within each of consecutive groups of the given sizes."""
    return np.arange(sizes.sum()) - np.repeat(np.cumsum(sizes) - sizes, sizes)
