"""The torque that really passes a section of a motor-driven drive."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from selector.dynamics.arrays import (
    Array,
    Indices,
    distinct_rows,
    floats,
    in_chunks,
    sum_of_products,
)
from selector.dynamics.cycle import Cycle
from selector.dynamics.motor import MotorMotion, motion_figures
from selector.dynamics.periodic import PeriodicSolution, cells_where, solve_periodic

# The error in an extreme's value goes with the square of the error in its place.
BISECTIONS = 20


@dataclass(frozen=True, eq=False)
class ShaftTorque:
    """For each candidate, the largest magnitude and the RMS over time: N m on the load's shaft."""

    peak: Array
    rms: Array


def shaft_torque(
    cycle: Cycle, A: ArrayLike, B: ArrayLike, added_inertia: ArrayLike, upstream_inertia: ArrayLike
) -> ShaftTorque:
    """T = A − B ω² − J ε at a section with the inertia J (kg m²) on its motor side.

    J is a part of `added_inertia`, and the motion is that of `motor_motion`. Both results are
    infinite where the drive stalls, and where J > 0 meets a jump in the cycle's inertia, which
    is an impact. Candidates that differ only in J share one motion, so ask for all the sections
    of a drive in one call.

    A wheel on the load's side shields the section; one on the motor's side does not:

    >>> ramp = Cycle([0, np.pi, 2 * np.pi], [0, 200, 0], [0, 0, 0])
    >>> shaft_torque(ramp, 2000, 50, 202, [0, 202]).peak.round(1).tolist()
    [135.5, 200.0]
    """
    return motion_with_shaft(cycle, A, B, added_inertia, upstream_inertia)[1]


def motion_with_shaft(
    cycle: Cycle, A: ArrayLike, B: ArrayLike, added_inertia: ArrayLike, upstream_inertia: ArrayLike
) -> tuple[MotorMotion, ShaftTorque]:
    """`motor_motion` and `shaft_torque` together, in the time of the second alone."""
    columns = (A, B, added_inertia, upstream_inertia)
    cells = len(cycle.pieces.quadrature[1]) // 2
    *motion, peak, rms = in_chunks(partial(_shaft_torque, cycle), columns, cells)
    return MotorMotion(*motion), ShaftTorque(peak, rms)


def _shaft_torque(cycle: Cycle, A: Array, B: Array, added: Array, upstream: Array) -> list[Array]:
    pieces = cycle.pieces
    motions, motion = distinct_rows(np.column_stack([A, B, added]))
    solution = solve_periodic(cycle, *motions.T)

    # T is linear in J, so three means give the RMS at every section.
    points, weight = pieces.quadrature
    surplus = solution.surplus_at(points)
    acceleration = solution.acceleration_at(points, surplus)
    torque, time = solution.motor_torque(surplus), weight / solution.speed(surplus)
    duration = time.sum(axis=0)
    square = sum_of_products(time * torque, torque) / duration
    time *= acceleration
    mixed, shaking = ((sum_of_products(time, f) / duration)[motion] for f in (torque, acceleration))
    rms = np.sqrt(np.maximum(square[motion] - 2 * upstream * mixed + upstream**2 * shaking, 0.0))

    figures = [figure[motion] for figure in motion_figures(solution, np.sqrt(square))]
    unbounded = np.isinf(figures[0]) | (pieces.inertia_jumps & (upstream > 0))
    return [*figures, *np.where(unbounded, np.inf, [_peak(solution, motion, upstream), rms])]


def _peak(solution: PeriodicSolution, motion: Indices, upstream: Array) -> Array:
    """The largest |T| of each candidate, whose column of the solution is `motion`."""

    def size(surplus: Array, slope: Array) -> Array:
        torque = slope[:, motion]
        torque *= -upstream / 2
        torque += solution.motor_torque(surplus)[:, motion]
        return np.abs(torque, out=torque)

    at_ends = size(solution.start, solution.start_slope)
    np.maximum(at_ends, size(solution.end, solution.end_slope), out=at_ends)
    peak: Array = at_ends.max(axis=0)
    # ε is monotonic on a piece, so T exceeds its ends by no more than the motor's torque varies.
    variation = np.abs(solution.start_slope) + np.abs(solution.end_slope)
    variation *= solution.B
    variation *= solution.cycle.pieces.length
    at_ends += variation[:, motion]
    piece, candidate = cells_where(at_ends > peak)
    inside, torque = _turning_torques(solution, piece, motion[candidate], upstream[candidate])
    np.maximum.at(peak, candidate[inside], np.abs(torque))
    return peak


def _turning_torques(
    solution: PeriodicSolution, piece: Indices, motion: Indices, upstream: Array
) -> tuple[Indices, Array]:
    """On which of these pieces T turns, and its value there.

    In the terms of `periodic`, with W = y₀′ − Q and R = J c / (2 B I₀), T′ is a multiple of
    Q e^(cτ) + W − W R e^(−sτ). That has one turning point, and so at most one root on either
    side of it.
    """
    at = piece, motion
    c, Q, s, whole = solution.c[at], solution.Q[at], solution.s[piece, 0], solution.whole_lag[at]
    W = solution.start_slope[at] - Q
    R = upstream * c / (2 * solution.B[motion] * solution.inertia[at])
    middle = np.fmin(np.fmax(np.log(-s * W * R / (c * Q)) / (c + s), 0.0), whole)
    edges = np.stack([np.zeros_like(middle), middle, whole])

    rising = _rises(edges, c, s, Q, W, R)
    side, inside = np.nonzero(rising[:-1] != rising[1:])
    if not len(inside):
        return inside, np.empty(0)
    at = piece[inside], motion[inside]
    c, s, Q, W, R = (values[inside] for values in (c, s, Q, W, R))
    lag, starts_rising = edges[side, inside], rising[side, inside]
    step = edges[side + 1, inside] - lag
    for _ in range(BISECTIONS):
        step /= 2
        lag += step * (_rises(lag + step, c, s, Q, W, R) == starts_rising)

    offset = solution.inertia[at] * np.expm1(s * lag) / s
    surplus = solution.start[at] + solution.P[at] * np.expm1(-solution.k[at] * lag) + Q * offset
    acceleration = (solution.start_slope[at] + W * np.expm1(-c * lag)) / 2
    motor_torque = solution.cycle.mean_torque - solution.B[at[1]] * surplus
    return inside, motor_torque - upstream[inside] * acceleration


def _rises(lag: Array, c: Array, s: Array, Q: Array, W: Array, R: Array) -> Array:
    """The sign of T′, as 1 or 0."""
    fading = np.exp(-np.minimum(c * lag, 200.0))  # Underflow is slow, and would lose the sign.
    return floats(Q + W * fading * (1 - R * np.exp(-s * lag)) < 0)
