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
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from selector.dynamics.arrays import Array, Indices, by_candidate, floats, take_rows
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
        y = take_rows(self.inertia, piece)
        np.divide(self.s[piece] * offset, y, out=y)
        np.log1p(y, out=y)
        y *= take_rows(self.k / -self.s, piece)
        np.expm1(y, out=y)
        y *= take_rows(self.P, piece)
        y += take_rows(self.start, piece)
        drift = take_rows(self.Q, piece)
        drift *= offset
        y += drift
        return y

    def acceleration_at(self, points: Points, surplus: Array) -> Array:
        """ε = (M_motor − M − I′ ω²/2) / I at points where y is known."""
        s = self.s[points.piece]
        net_torque = self.motor_torque(surplus)
        net_torque -= self.cycle.pieces.torque_at(points)
        net_torque -= s / 2 * (self.mean_square + surplus)
        net_torque /= take_rows(self.inertia, points.piece) + s * points.offset
        return net_torque

    @cached_property
    def end_slope(self) -> Array:
        """y′ at each piece's end, from the equation of motion."""
        pieces = self.cycle.pieces
        slope = self.start_slope * self.inertia
        slope -= 2 * pieces.torque_slope * pieces.length
        slope -= self.k * (self.end - self.start)
        slope /= self.inertia + self.s * pieces.length
        return slope

    def motor_torque(self, surplus: Array) -> Array:
        torque = -self.B * surplus
        torque += self.cycle.mean_torque
        return torque

    def speed(self, surplus: Array) -> Array:
        square = self.mean_square + surplus
        square[square < 0] = 0.0
        return np.sqrt(square, out=square)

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
        least, greatest = self.start.min(axis=0), self.start.max(axis=0)
        if self.cycle.pieces.inertia_jumps:
            least = np.minimum(least, self.end.min(axis=0))
            greatest = np.maximum(greatest, self.end.max(axis=0))
        # y′ is monotonic, so only the few pieces on which it changes sign hold an extreme.
        at = piece, candidate = cells_where(self.start_slope * self.end_slope < 0)
        s, Q = self.s[piece, 0], self.Q[at]
        lag = np.minimum(np.log1p(-self.start_slope[at] / Q) / self.c[at], self.whole_lag[at])
        lag = np.fmax(lag, 0.0)
        offset = self.inertia[at] * np.expm1(s * lag) / s
        turning = self.start[at] + self.P[at] * np.expm1(-self.k[at] * lag) + Q * offset
        np.minimum.at(least, candidate, turning)
        np.maximum.at(greatest, candidate, turning)
        return least, greatest


def cells_where(mask: NDArray[np.bool_]) -> tuple[Indices, Indices]:
    """The piece and the candidate of each true cell."""
    candidate, piece = np.divmod(np.flatnonzero(mask.T), len(mask))
    return piece, candidate


def solve_periodic(cycle: Cycle, A: Array, B: Array, added_inertia: Array) -> PeriodicSolution:
    """The steady motion of each candidate; NaN where B ≤ 0 or the whole inertia is negative."""
    pieces = cycle.pieces
    B = np.where((B > 0) & (added_inertia + pieces.least_inertia >= 0), B, np.nan)
    # A drive with no inertia at all is the limit of a very stiff one.
    added = np.maximum(added_inertia, 1e-10 * (B + cycle.inertia.max()) - pieces.least_inertia)
    mean_square = (A - cycle.mean_torque) / B
    inertia = by_candidate(np.add, pieces.inertia, added)

    s = np.where(pieces.inertia_slope == 0, TINY, pieces.inertia_slope)
    lag = s * pieces.length / inertia
    np.log1p(lag, out=lag)
    lag /= s
    c = by_candidate(np.add, 2 * s, 2 * B)
    faint = np.abs(c) * lag < LEAST_EXPONENT
    if faint.any():
        c[faint] = LEAST_EXPONENT / lag[faint]
    k = c - s
    k[k == 0] = TINY
    f = by_candidate(np.multiply, -s, mean_square)
    f += 2 * (cycle.mean_torque - pieces.torque)
    Q = -2 * pieces.torque_slope / c

    # Each piece maps its first y to the next piece's: y → gain · y + shift.
    exponent = k * lag
    np.negative(exponent, out=exponent)
    settled = np.expm1(exponent)
    gain = settled + 1
    drift, level = Q * pieces.length, inertia * Q
    level -= f
    level /= k
    shift = level * settled
    shift += drift
    if pieces.inertia_jumps:
        kept = (pieces.end_inertia + added) / np.roll(inertia, -1, axis=0)
        gain, shift = kept * gain, kept * shift + (kept - 1) * mean_square
        exponent = exponent + np.log(kept)

    start = close_chain(gain, shift, exponent.sum(axis=0))
    start_slope = f
    start_slope -= k * start
    start_slope /= inertia
    P = level
    P += start
    end = P * settled
    end += start
    end += drift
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
