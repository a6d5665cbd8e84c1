"""The energy equation of a cycle that runs against its own mean torque.

The kinetic energy is I ω²/2 = E + W(φ). W is the excess work for an engine (`driving`), and
its negative for a load. So ω never exceeds Ω exactly when E ≤ −max(W − I Ω²/2), and never falls
below it when E ≥ −min(W − I Ω²/2). Everything here follows from those two extremes.
"""

import numpy as np

from selector.dynamics.arrays import Array, by_candidate, floats
from selector.dynamics.cycle import Cycle
from selector.dynamics.pieces import Points

MOST_ITERATIONS = 50


class EnergyGain:
    """W, the kinetic energy gained since the angle 0: a parabola on each piece."""

    def __init__(self, cycle: Cycle, driving: bool) -> None:
        self.pieces = cycle.pieces
        sign = 1 if driving else -1
        self.torque = sign * (self.pieces.torque - cycle.mean_torque)
        self.slope = sign * self.pieces.torque_slope
        each = (self.torque + self.slope * self.pieces.length / 2) * self.pieces.length
        self.start = np.cumsum(each, axis=0) - each
        self._at_ends = self.at(self.pieces.ends), self.pieces.inertia_at(self.pieces.ends)

    def at(self, points: Points) -> Array:
        piece, offset = points
        return self.start[piece] + (self.torque[piece] + self.slope[piece] * offset / 2) * offset

    def turning_offset(self, speed: Array) -> Array:
        """Where W − I Ω²/2 turns on each piece, or an end of the piece if it does not."""
        with np.errstate(all="ignore"):
            pull = by_candidate(np.multiply, self.pieces.inertia_slope, speed**2 / 2)
            offset = (pull - self.torque) / self.slope
        return np.fmin(np.fmax(offset, 0.0), self.pieces.length)

    def extreme(self, speed: Array, sign: int) -> tuple[Array, Array]:
        """W and I where W − I Ω²/2 is greatest (sign 1) or least (sign −1), for each speed Ω."""
        pieces, offset = self.pieces, self.turning_offset(speed)
        inside = self.start + (self.torque + self.slope * offset / 2) * offset
        inertia = pieces.inertia + pieces.inertia_slope * offset
        every, energy = np.arange(len(speed)), speed**2 / 2
        inner = np.argmax(sign * (inside - inertia * energy), axis=0), every
        end_work, end_inertia = self._at_ends
        held = by_candidate(np.multiply, end_inertia, energy)
        outer = np.argmax(sign * (end_work - held), axis=0), 0
        work_gap, inertia_gap = inside[inner] - end_work[outer], inertia[inner] - end_inertia[outer]
        is_inside = sign * (work_gap - inertia_gap * energy) >= 0
        return (
            np.where(is_inside, inside[inner], end_work[outer]),
            np.where(is_inside, inertia[inner], end_inertia[outer]),
        )

    def swing(self, fastest: float, slowest: float) -> float:
        """max(W − I ω_max²/2) − min(W − I ω_min²/2)."""
        top_work, top_inertia = self.extreme(floats([fastest]), 1)
        low_work, low_inertia = self.extreme(floats([slowest]), -1)
        held = (top_inertia * fastest**2 - low_inertia * slowest**2) / 2
        return float((top_work - low_work - held)[0])

    def settle(self, mean_speed: Array, added: Array) -> tuple[Array, Array]:
        """δ/2 and E of the motion with (ω_max + ω_min)/2 = ω_mean; δ/2 ≥ 1 if there is none.

        The energy balance between any two angles is a quadratic in δ/2, and the true δ is the
        largest of their roots. Moving to the extremes of the last root climbs to it in a few steps.
        """
        half = np.zeros_like(mean_speed)
        for _ in range(MOST_ITERATIONS):
            top_work, top_inertia = self.extreme(mean_speed * (1 + half), 1)
            low_work, low_inertia = self.extreme(mean_speed * (1 - half), -1)
            total, difference = top_inertia + low_inertia + 2 * added, top_inertia - low_inertia
            need = 2 * (top_work - low_work) / mean_speed**2 - difference
            root = need / (total + np.sqrt(np.maximum(total**2 + difference * need, 0.0)))
            root = np.minimum(root, 1.0)
            climbs = root > half * (1 + 1e-13)
            if not climbs.any():
                break
            half = np.where(climbs, root, half)
        return half, (low_inertia + added) * (mean_speed * (1 - half)) ** 2 / 2 - low_work

    def motion_at(self, points: Points, energy: Array, added: Array) -> tuple[Array, Array]:
        """ω and ε = (W′ − I′ ω²/2) / I at the given points."""
        piece, offset = points
        inertia = by_candidate(np.add, self.pieces.inertia_at(points), added)
        square = np.maximum(2 * by_candidate(np.add, self.at(points), energy) / inertia, 0.0)
        torque = self.torque[piece] + self.slope[piece] * offset
        return np.sqrt(square), (torque - self.pieces.inertia_slope[piece] * square / 2) / inertia
