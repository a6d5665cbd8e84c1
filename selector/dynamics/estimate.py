"""A quick estimate of `motor_motion`, to guide a search towards the wheel that it needs."""

import numpy as np
from numpy.typing import ArrayLike

from selector.dynamics.arrays import floats
from selector.dynamics.cycle import Cycle
from selector.dynamics.motor import MotorMotion, motor_motion

# B / I, from a heavy wheel on a soft motor to a stiff motor that follows the load.
STIFFNESS = np.geomspace(1e-3, 1e3, 49)


class MotionEstimate:
    """The motion of drives that turn a cycle near one speed (rad/s), read from a table.

    While the speed swings little, the motor's torque depends on B / I alone, and so does
    δ B ω². The table holds both for the limit δ → 0. The error grows with δ and with the share
    of the inertia that varies, and is up to 6 % at δ = 0.06. It is a guess, never a verdict.

    >>> ramp = Cycle([0, np.pi, 2 * np.pi], [0, 200, 0], [2, 2, 2])
    >>> MotionEstimate(ramp, 6.0)(2000, 50, [0, 200]).delta.round(3).tolist()
    [0.052, 0.019]
    """

    def __init__(self, cycle: Cycle, speed: float) -> None:
        self._cycle = cycle
        B = 1e4 * (cycle.peak_torque / speed**2 + STIFFNESS[-1] * cycle.inertia.max()) or 1.0
        motion = motor_motion(cycle, B * speed**2 + cycle.mean_torque, B, B / STIFFNESS)
        swing = motion.delta * B * speed**2
        self._table = np.log(np.maximum([swing, motion.peak_torque, motion.rms_torque], 1e-300))

    def __call__(self, A: ArrayLike, B: ArrayLike, added_inertia: ArrayLike) -> MotorMotion:
        """As `motor_motion`, but it does not see a stall."""
        A, B, added = np.broadcast_arrays(
            *(np.atleast_1d(floats(x)) for x in (A, B, added_inertia))
        )
        with np.errstate(all="ignore"):
            stiffness = B / (added + self._cycle.mean_inertia)
            swing, peak, rms = (
                np.exp(np.interp(np.log(stiffness), np.log(STIFFNESS), row)) for row in self._table
            )
            # Beyond the table the wheel does all the work, and δ goes with 1/I.
            swing *= np.minimum(stiffness / STIFFNESS[0], 1.0)
            surplus = A - self._cycle.mean_torque
            delta, speed = swing / surplus, np.sqrt(surplus / B)
            return MotorMotion(delta, speed * (1 - delta / 2), speed * (1 + delta / 2), peak, rms)
