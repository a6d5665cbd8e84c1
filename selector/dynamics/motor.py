"""Steady motion of a machine on its induction motor's characteristic."""

from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from selector.dynamics.arrays import Array, floats, in_chunks
from selector.dynamics.cycle import Cycle
from selector.dynamics.periodic import PeriodicSolution, solve_periodic
from selector.errors import InputError


@dataclass(frozen=True, eq=False)
class MotorMotion:
    """For each candidate: δ, the speed's range (rad/s) and the motor's torque (N m).

    All are on the load's shaft. The peak is the largest magnitude, and the RMS is over time.
    """

    delta: Array
    speed_min: Array
    speed_max: Array
    peak_torque: Array
    rms_torque: Array


@dataclass(frozen=True, eq=False)
class MotorCurves:
    """One candidate's motion against the angle, in SI units on the load's shaft.

    `inertia` is the whole of it. An angle stands twice where two pieces of the cycle meet.
    """

    angle: Array
    load_torque: Array
    inertia: Array
    speed: Array
    motor_torque: Array
    acceleration: Array


def motor_parabola(
    rated_torque: ArrayLike,
    rated_speed: ArrayLike,
    synchronous_speed: ArrayLike,
    ratio: ArrayLike,
    efficiency: ArrayLike,
) -> tuple[Array, Array]:
    """A (N m) and B (N m s²) of a motor's torque on the load's shaft, M(ω) = A − B ω².

        B = M_n i³ η / (ω_s² − ω_n²),        A = B (ω_s / i)²

    The torque (N m) and speeds (rad/s) are the motor's own; i and η are the whole drive's. The
    parabola holds only on the working branch, short of the breakdown torque. A motor with no
    slip has none, and gives NaN.

    >>> A, B = motor_parabola(10, 150, 157, ratio=25, efficiency=0.9)
    >>> round(float(A - B * (150 / 25) ** 2), 6)
    225.0
    """
    synchronous, i = floats(synchronous_speed), floats(ratio)
    with np.errstate(all="ignore"):
        drop = synchronous**2 - floats(rated_speed) ** 2
        B = floats(rated_torque) * i**3 * floats(efficiency) / np.where(drop > 0, drop, np.nan)
        return B * (synchronous / i) ** 2, B


def motor_motion(cycle: Cycle, A: ArrayLike, B: ArrayLike, added_inertia: ArrayLike) -> MotorMotion:
    """The periodic solution of d(I ω²/2)/dφ = A − B ω² − M(φ), for many candidates at once.

    I is the cycle's inertia plus `added_inertia` (kg m²), and δ = 2 (ω_max − ω_min) /
    (ω_max + ω_min). δ, the speeds and the peak are exact at any stiffness; the RMS is a
    quadrature, good to 0.1 %. Where ω² would reach 0, δ and both torques are infinite.
    The caller compares the peak with the breakdown torque, past which none of this holds.

    >>> ramp = Cycle([0, np.pi, 2 * np.pi], [0, 200, 0], [2, 2, 2])
    >>> motor_motion(ramp, [2000, 2000], [50, 50], [0, 200]).delta.round(4).tolist()
    [0.0522, 0.0187]
    """
    cells = len(cycle.pieces.quadrature[1])
    return MotorMotion(*in_chunks(partial(_motion, cycle), (A, B, added_inertia), cells))


def _motion(cycle: Cycle, A: Array, B: Array, added_inertia: Array) -> list[Array]:
    solution = solve_periodic(cycle, A, B, added_inertia)
    surplus = solution.surplus_at(cycle.pieces.quadrature[0])
    rms = cycle.pieces.rms_over_time(solution.motor_torque(surplus), solution.speed(surplus))
    return motion_figures(solution, rms)


def motion_figures(solution: PeriodicSolution, rms: Array) -> list[Array]:
    """The fields of `MotorMotion`, given the motor's RMS torque."""
    least, greatest = solution.surplus_range()
    slowest, fastest = solution.speed(least), solution.speed(greatest)
    delta = 2 * (greatest - least) / (slowest + fastest) ** 2
    peak = np.maximum(np.abs(solution.motor_torque(least)), np.abs(solution.motor_torque(greatest)))
    delta, peak, rms = np.where(slowest == 0, np.inf, [delta, peak, rms])
    return [delta, slowest, fastest, peak, rms]


def motor_curves(cycle: Cycle, A: float, B: float, added_inertia: float) -> MotorCurves:
    """One candidate's motion at steps of a degree or less, with the speed's extremes among them.

    >>> ramp = Cycle([0, np.pi, 2 * np.pi], [0, 200, 0], [2, 2, 2])
    >>> round(float(motor_curves(ramp, 2000, 50, 200).motor_torque.max()), 1)
    135.5
    """
    pieces = cycle.pieces
    with np.errstate(all="ignore"):
        solution = solve_periodic(cycle, *floats([A, B, added_inertia]).reshape(3, 1))
        layer = [solution.within_piece(depth / solution.k) for depth in (0.25, 0.5, 1, 2, 4)]
        points = pieces.plot_points(*map(solution.offset_of, [solution.turning_lag(), *layer]))
        surplus = solution.surplus_at(points)
    speed = solution.speed(surplus)
    if not np.isfinite(speed).all():
        raise InputError("the motor's characteristic or the drive's inertia is not known")
    if speed.min() == 0:
        raise InputError("the motor stalls: the load brings it to a stop within the cycle")
    return MotorCurves(
        angle=pieces.angle_at(points)[:, 0],
        load_torque=pieces.torque_at(points)[:, 0],
        inertia=pieces.inertia_at(points)[:, 0] + added_inertia,
        speed=speed[:, 0],
        motor_torque=solution.motor_torque(surplus)[:, 0],
        acceleration=solution.acceleration_at(points, surplus)[:, 0],
    )
