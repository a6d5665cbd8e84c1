"""The equations of motion of a drive's three masses, joined rigidly or by springs.

Everything is reduced to the load's shaft without losses: speeds by 1/i, torques by i, inertias
and stiffnesses by i². The reducer and all that is rigid with it move as

    (J_after + g J_before) dω/dt = g T_before − T_after,

with g = η while power flows to the load and 1/η while it flows back. An elastic coupling carries
C θ + c dθ/dt at the twist θ. Dry friction grows from zero to its full size within a creeping
speed, so it holds a mass at rest and never drives one.
"""

import math
from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from selector.dynamics.cycle import Cycle
from selector.dynamics.masses import DriveMasses, LoadTorque
from selector.errors import InputError

# As shares of the running speed.
CREEP = 2e-5
BREAKAWAY_ENDS = 0.02

INERTIA_STEP = math.radians(2.0)


class Effort(NamedTuple):
    """What acts on the motor's shaft: its torque (N m) by time and speed, and a brake's."""

    motor: Callable[[float, float], float]
    brake: float = 0.0


class ElasticDrive:
    """The state is the load's angle, the two twists, and the speeds of motor, reducer and load."""

    def __init__(self, masses: DriveMasses, load: LoadTorque, speed: float) -> None:
        self.masses, self.load, self.speed = masses, load, speed
        self.cycle = load.cycle and _CycleTable(load.cycle)
        square = masses.ratio**2
        self.motor, self.reducer = masses.motor_inertia * square, masses.reducer_inertia * square
        self.driven = masses.load_inertia + (load.cycle.mean_inertia if load.cycle else 0.0)
        self.whole = self.motor + self.reducer + self.driven

        # Zero stands for rigid. A spring with no mass beyond it passes the load's torque as it is.
        first, second = (masses.input_stiffness or 0.0) * square, masses.output_stiffness or 0.0
        if masses.load_inertia + (load.cycle.inertia.min() if load.cycle else 0.0) == 0:
            first, second = first if self.reducer else 0.0, 0.0
        if first and second and not self.reducer:
            first, second = 0.0, 1 / (1 / (first * masses.efficiency) + 1 / second)
        self.stiffness = first, second
        sides = (self.motor, self.whole - self.motor), (self.whole - self.driven, self.driven)
        pairs = [(C, a * b / (a + b)) for C, (a, b) in zip(self.stiffness, sides, strict=True)]
        self.damping = [2 * masses.damping * math.sqrt(C * J) for C, J in pairs]
        self.swing_time = sum(2 * math.pi * math.sqrt(J / C) for C, J in pairs if C)
        if not math.isfinite(self.whole * self.swing_time * speed):
            raise InputError("the drive's inertia, stiffness or speed is too large to simulate")

    def steady_state(self, speed: float) -> list[float]:
        """Every mass at one speed, and the couplings wound up by the load."""
        output = self._resisting(0.0, speed)[0] if speed else self.load.weight
        g = self.masses.efficiency ** (math.copysign(1, output) if speed else 0)
        first, second = self.stiffness
        return [0.0, first and output / g / first, second and output / second, speed, speed, speed]

    def common_speed(self, state: Sequence[float]) -> float:
        """The speed that the drive would have as one mass with the same momentum."""
        momentum = self.motor * state[3] + self.reducer * state[4] + self.driven * state[5]
        return momentum / self.whole

    def evaluate(
        self, time: float, state: Sequence[float], effort: Effort
    ) -> tuple[list[float], tuple[float, float, float]]:
        """The state's rates; and the motor's and both couplings' torques, each on its own shaft."""
        angle, first_twist, second_twist, motor_speed, speed, load_speed = state
        (first, second), ratio = self.stiffness, self.masses.ratio
        motor_speed, load_speed = motor_speed if first else speed, load_speed if second else speed

        motor = effort.motor(time, motor_speed * ratio)
        driving = ratio * (motor - effort.brake * self._direction(motor_speed))
        resisting, load_inertia = self._resisting(angle, load_speed)
        before, inertia_before = driving, self.motor + self.reducer
        after, inertia_after = resisting, load_inertia
        if first:
            before = first * first_twist + self.damping[0] * (motor_speed - speed)
            inertia_before = self.reducer
        if second:
            after = second * second_twist + self.damping[1] * (speed - load_speed)
            inertia_after = 0.0

        passed = before * inertia_after + after * inertia_before
        g = self.masses.efficiency ** (self._direction(speed) * math.copysign(1, passed))
        gain = (g * before - after) / (inertia_after + g * inertia_before)
        rates = [
            load_speed,
            motor_speed - speed,
            speed - load_speed,
            (driving - before) / self.motor if first else gain,
            gain,
            (after - resisting) / load_inertia if second else gain,
        ]
        through_input = before if first else driving - self.motor * gain
        return rates, (motor, through_input / ratio, after + inertia_after * gain)

    def _direction(self, speed: float) -> float:
        # A speed that went on fading at rest would underflow, and LSODA would return NaN.
        creep = speed / (CREEP * self.speed)
        return math.tanh(creep) if abs(creep) > 1e-12 else 0.0

    def _resisting(self, angle: float, speed: float) -> tuple[float, float]:
        """The load's torque with I′ ω²/2, and its inertia."""
        load, inertia = self.load, self.masses.load_inertia
        friction = load.friction
        if load.breakaway:
            friction += load.breakaway * max(1 - abs(speed) / (BREAKAWAY_ENDS * self.speed), 0.0)
        torque = load.weight + load.drag * speed * abs(speed)
        if self.cycle:
            cyclic, own, slope = self.cycle.at(angle)
            friction += max(cyclic, 0.0)
            torque += min(cyclic, 0.0) + slope * speed * speed / 2
            inertia += own
        return torque + friction * self._direction(speed), inertia


class _CycleTable:
    """A cycle to look up one angle at a time. A jump in its inertia is spread over about 4°."""

    def __init__(self, cycle: Cycle) -> None:
        pieces = cycle.pieces
        self.period = cycle.period
        self.start: list[float] = pieces.start[:, 0].tolist()
        self.torque: list[list[float]] = np.hstack([pieces.torque, pieces.torque_slope]).tolist()
        self.count = round(cycle.period / INERTIA_STEP)
        step = cycle.period / self.count
        inertia = np.interp(np.arange(self.count) * step, cycle.angle, cycle.inertia)
        slope = (np.roll(inertia, -1) - np.roll(inertia, 1)) / (2 * step)
        self.inertia: list[list[float]] = np.column_stack([inertia, slope]).tolist()

    def at(self, angle: float) -> tuple[float, float, float]:
        """M, I and I′."""
        angle %= self.period
        piece = bisect_right(self.start, angle) - 1
        torque, rise = self.torque[piece]
        node, share = divmod(angle / self.period * self.count, 1)
        left, right = self.inertia[int(node) % self.count], self.inertia[int(node + 1) % self.count]
        return (
            torque + rise * (angle - self.start[piece]),
            left[0] + share * (right[0] - left[0]),
            left[1] + share * (right[1] - left[1]),
        )
