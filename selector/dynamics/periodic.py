"""The exact periodic solution of d(I ω²/2)/dφ = A − B ω² − M(φ) on a cycle's linear pieces.

The motor does the load's work, so the mean of ω² over the angle is ū = (A − M_mean)/B. The
unknown is the surplus y = ω² − ū, which keeps its digits however small δ is. On a piece where
I = I₀ + s x and M = M₀ + m x,

    I y′ = f − 2 m x − k y,        f = 2 (M_mean − M₀) − s ū,   k = 2B + s.

With the lag τ = ∫ dx/I = ln(1 + s x/I₀)/s and c = k + s, the solution is

    y = y₀ + P (e^(−kτ) − 1) + Q x,        y′ = Q + (y₀′ − Q) e^(−cτ),

where Q = −2m/c and P = I₀ (Q − y₀′)/k. So y′ is monotonic, and a piece holds one extreme of the
speed at most. Arrays have a row for each piece or point, and a column for each candidate.
"""

from dataclasses import dataclass

import numpy as np

from selector.dynamics.arrays import Array, floats
from selector.dynamics.cycle import Cycle
from selector.dynamics.pieces import Points

# Stands in for a zero s or k: log1p and expm1 then give the limit to full precision.
TINY = 1e-100
# Q and P cancel as c τ → 0. Damping of this size changes no result, and leaves seven digits.
LEAST_EXPONENT = 1e-9


@dataclass(frozen=True, eq=False)
class PeriodicSolution:
    """The coefficients of the motion on each piece, named as in the module's formulas."""

    cycle: Cycle
    B: Array
    mean_square: Array
    inertia: Array
    s: Array
    k: Array
    c: Array
    P: Array
    Q: Array
    whole_lag: Array
    start: Array
    start_slope: Array
    end: Array

    def surplus_at(self, points: Points) -> Array:
        """y at the given points."""
        piece, offset = points
        # In place, since these are the largest arrays on the solver's hot path.
        y = self.s[piece] * offset / self.inertia[piece]
        np.log1p(y, out=y)
        y *= (self.k / -self.s)[piece]
        np.expm1(y, out=y)
        y *= self.P[piece]
        y += self.start[piece]
        y += self.Q[piece] * offset
        return y

    def acceleration_at(self, points: Points, surplus: Array) -> Array:
        """ε = (M_motor − M − I′ ω²/2) / I at points where y is known."""
        s = self.s[points.piece]
        net_torque = self.motor_torque(surplus) - self.cycle.pieces.torque_at(points)
        inertia = self.inertia[points.piece] + s * points.offset
        return (net_torque - s / 2 * (self.mean_square + surplus)) / inertia

    def motor_torque(self, surplus: Array) -> Array:
        return self.cycle.mean_torque - self.B * surplus

    def speed(self, surplus: Array) -> Array:
        return np.sqrt(np.maximum(self.mean_square + surplus, 0.0))

    def offset_of(self, lag: Array) -> Array:
        """The angle into each piece at which τ has the given value."""
        return floats(self.inertia * np.expm1(self.s * lag) / self.s)

    def within_piece(self, lag: Array) -> Array:
        """The nearest lag that lies on each piece; its start for a NaN."""
        return np.fmin(np.fmax(lag, 0.0), self.whole_lag)

    def turning_lag(self) -> Array:
        """Where y′ = 0 on each piece, or one of its ends if the speed does not turn there."""
        return self.within_piece(np.log1p(-self.start_slope / self.Q) / self.c)

    def surplus_range(self) -> tuple[Array, Array]:
        """The least and the greatest y of each candidate."""
        lag = self.turning_lag()
        turning = self.start + self.P * np.expm1(-self.k * lag) + self.Q * self.offset_of(lag)
        least = np.minimum(np.minimum(self.start, self.end), turning)
        greatest = np.maximum(np.maximum(self.start, self.end), turning)
        return least.min(axis=0), greatest.max(axis=0)


def solve_periodic(cycle: Cycle, A: Array, B: Array, added_inertia: Array) -> PeriodicSolution:
    """The steady motion of each candidate; NaN where B ≤ 0 or the whole inertia is negative."""
    pieces = cycle.pieces
    B = np.where((B > 0) & (added_inertia + pieces.least_inertia >= 0), B, np.nan)
    # A drive with no inertia at all is the limit of a very stiff one.
    added = np.maximum(added_inertia, 1e-10 * (B + cycle.inertia.max()) - pieces.least_inertia)
    mean_square = (A - cycle.mean_torque) / B
    inertia = pieces.inertia + added

    s = np.where(pieces.inertia_slope == 0, TINY, pieces.inertia_slope)
    lag = np.log1p(s * pieces.length / inertia) / s
    c = 2 * (B + s)
    c = np.where(np.abs(c) * lag < LEAST_EXPONENT, LEAST_EXPONENT / lag, c)
    k = c - s
    k[k == 0] = TINY
    f = 2 * (cycle.mean_torque - pieces.torque) - s * mean_square
    Q = -2 * pieces.torque_slope / c

    # Each piece maps its first y to the next piece's: y → gain · y + shift.
    exponent = -k * lag
    settled = np.expm1(exponent)
    gain = settled + 1
    shift = (inertia * Q - f) / k * settled + Q * pieces.length
    if pieces.inertia_jumps:
        kept = (pieces.end_inertia + added) / np.roll(inertia, -1, axis=0)
        gain, shift = kept * gain, kept * shift + (kept - 1) * mean_square
        exponent = exponent + np.log(kept)

    start = close_chain(gain, shift, exponent.sum(axis=0))
    start_slope = (f - k * start) / inertia
    P = inertia * (Q - start_slope) / k
    end = start + P * settled + Q * pieces.length
    return PeriodicSolution(
        cycle, B, mean_square, inertia, s, k, c, P, Q, lag, start, start_slope, end
    )


def close_chain(gain: Array, shift: Array, exponent: Array) -> Array:
    """The y of each row, where a row hands gain · y + shift to the next, and the last to the first.

    `exponent` is the logarithm of all the gains' product, which keeps its digits near 1.
    Neighbouring rows are merged in pairs until one is left, so the work is linear in the rows.
    """
    if len(gain) == 1:
        return floats(-shift / np.expm1(exponent))
    pairs = len(gain) // 2
    even_gain, even_shift = gain[: 2 * pairs : 2], shift[: 2 * pairs : 2]
    merged_gain, merged_shift = gain[1::2] * even_gain, gain[1::2] * even_shift + shift[1::2]
    if len(gain) % 2:
        merged_gain[-1] *= gain[-1]
        merged_shift[-1] = gain[-1] * merged_shift[-1] + shift[-1]
    even = close_chain(merged_gain, merged_shift, exponent)
    y = np.empty_like(shift)
    y[: 2 * pairs : 2], y[1::2] = even, even_gain * even + even_shift
    if len(gain) % 2:
        y[-1] = gain[-2] * y[-2] + shift[-2]
    return y
