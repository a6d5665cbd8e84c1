"""A cyclic drive's steady running on Kloss's curve, simulated with `scipy.integrate`.

On the load's shaft, with J the motor's side and I the load's, the equation of motion is

    (I + g J) dω/dt = g i M(i ω) − R,        R = M_load(φ) + I′ ω²/2.

g is η while power flows to the load and 1/η while it flows back. The torque through the drive
is g (i M I + J R) / (I + g J), so its sign, and with it g, is known beforehand.

A heavy wheel takes hundreds of cycles to settle, so the periodic state is found by multiple
shooting. The cycle is cut at every node and every degree, which leaves no jump inside a stretch.
All stretches are integrated side by side, in y = ω² with dφ = ω dt, and Newton's method moves
their first speeds until each ends where the next begins.
"""

import threading
from dataclasses import dataclass

import numpy as np

from selector.dynamics.arrays import Array, floats
from selector.dynamics.cycle import Cycle
from selector.dynamics.kloss import KlossMotor
from selector.dynamics.masses import DriveMasses
from selector.dynamics.periodic import close_chain
from selector.dynamics.pieces import Points

# Older releases of scipy keep LSODA's state in globals, so two threads must not run it at once.
LSODA = threading.Lock()

# As shares of the load's peak torque: the integrator's error, and Newton's last correction.
TOLERANCE = 2e-5
SETTLED = 1e-3
MOST_SHOTS = 40
SAMPLES = 6000


@dataclass(frozen=True, eq=False)
class SimulatedCycle:
    """One period of steady running. Speeds (rad/s) and angles (rad) are the load's.

    The motor's torques (N m) are on its own shaft: the peak is the largest magnitude, and the
    RMS is over time (s). `output_torque` is what the drive hands to the load's side.
    """

    delta: float
    speed_min: float
    speed_max: float
    peak_torque: float
    rms_torque: float
    time: Array
    angle: Array
    speed: Array
    motor_torque: Array
    output_torque: Array


def simulate_cycle(motor: KlossMotor, masses: DriveMasses, cycle: Cycle) -> SimulatedCycle | None:
    """The periodic motion of the drive as one rigid mass, or None if the motor stalls.

    It stalls if its slip passes the breakdown slip anywhere in the cycle, driving or generating.
    δ = 2 (ω_max − ω_min) / (ω_max + ω_min); it and the torques are good to about 0.1 %.

    >>> motor = KlossMotor(10, 150, 157, breakdown_ratio=2.5)
    >>> ramp = Cycle([0, np.pi, 2 * np.pi], [0, 400, 0], [2, 2, 2])
    >>> masses = DriveMasses(0.01, 20, ratio=25, efficiency=0.9)
    >>> round(simulate_cycle(motor, masses, ramp).delta, 3)
    0.082
    >>> simulate_cycle(motor, masses, ramp.scaled(2)) is None
    True
    """
    stretches = _Stretches(motor, masses, cycle)
    square = stretches.settle()
    if square is None or square.min() <= 0:
        return None
    if np.abs(stretches.slip(square)).max() >= 1:
        return None
    return stretches.outcome(square)


class _Stretches:
    """The equation on every stretch of the cycle: a column each, and a row for each sample."""

    def __init__(self, motor: KlossMotor, masses: DriveMasses, cycle: Cycle) -> None:
        pieces = cycle.pieces
        piece, offset = pieces.plot_points()
        first = np.flatnonzero(piece[1:] == piece[:-1])
        starts = Points(piece[first], offset[first])
        self.angle = pieces.angle_at(starts)[:, 0]
        self.length = (offset[first + 1] - offset[first])[:, 0]
        self.load = pieces.torque_at(starts)[:, 0]
        self.load_rise = pieces.torque_slope[starts.piece, 0] * self.length
        self.inertia = pieces.inertia_at(starts)[:, 0] + masses.load_inertia
        self.inertia_slope = pieces.inertia_slope[starts.piece, 0]
        self.inertia_rise = self.inertia_slope * self.length
        self.places = np.linspace(0, 1, 2 * min(max(SAMPLES // len(first) // 2, 1), 8) + 1)

        self.ratio, self.efficiency = masses.ratio, masses.efficiency
        self.drive_inertia = masses.drive_inertia
        self.field = motor.field_speed / masses.ratio
        self.breakdown_lag = motor.breakdown_slip * motor.synchronous_speed / masses.ratio
        self.breakdown = motor.breakdown_torque(motor.field_speed) * masses.ratio
        # The motor's torque for a unit of y at no load, where its curve is steepest.
        self.steepness = self.breakdown / (self.breakdown_lag * self.field)
        pulses = np.ptp(cycle.inertia) * self.field**2 / 2
        self.scale = min(max(cycle.peak_torque, pulses, 1e-6 * self.breakdown), self.breakdown)

    def slip(self, square: Array) -> Array:
        """s / s_k."""
        return (self.field - np.sqrt(np.maximum(square, 0.0))) / self.breakdown_lag

    def torques(self, place: Array | float, square: Array) -> tuple[Array, Array, Array, Array]:
        """i M, R, I and g. Past breakdown M is held, so that there is one solution to find."""
        slip = np.minimum(np.maximum(self.slip(square), -1.0), 1.0)
        motor = 2 * self.breakdown * slip / (1 + slip * slip)
        resisting = self.load + self.load_rise * place + self.inertia_slope / 2 * square
        inertia = self.inertia + self.inertia_rise * place
        forward = motor * inertia + self.drive_inertia * resisting >= 0
        return motor, resisting, inertia, np.where(forward, self.efficiency, 1 / self.efficiency)

    def shoot(self, first: Array) -> Array:
        """How much y has changed at each sample, from the given y at each stretch's start."""
        from scipy.integrate import odeint

        def rate(change: Array, place: float) -> Array:
            motor, resisting, inertia, g = self.torques(place, first + change)
            return 2 * self.length * (g * motor - resisting) / (inertia + g * self.drive_inertia)

        firmness = (self.inertia + self.drive_inertia) / (2 * self.length) + self.steepness
        with LSODA:
            change = odeint(  # type: ignore[call-overload]  # The stubs lack an atol for each y.
                rate,
                np.zeros_like(first),
                self.places,
                ml=0,
                mu=0,
                rtol=TOLERANCE / 10,
                atol=TOLERANCE * self.scale / firmness,
                mxstep=20_000,
            )
        return floats(change)

    def fading(self, square: Array) -> Array:
        """ln(∂y/∂y₀) at each sample: how much of a change at the stretch's start is left."""
        from scipy.integrate import cumulative_trapezoid

        _, _, inertia, g = self.torques(self.places[:, None], square)
        slip = self.slip(square)
        softening = np.maximum(1 - slip**2, 0.0) / (1 + slip**2) ** 2
        slope = self.steepness * softening / np.maximum(np.sqrt(np.abs(square)) / self.field, 0.01)
        whole = inertia + g * self.drive_inertia
        rate = np.where(square > 0, -2 * g * slope, 0.0) * self.length / whole
        # The inertia's own part is taken exactly, since it must cancel over a cycle.
        middle = (g[1:] + g[:-1]) / 2 * self.drive_inertia
        fading = floats(cumulative_trapezoid(rate, self.places, axis=0, initial=0))
        fading[1:] += np.log((inertia[:-1] + middle) / (inertia[1:] + middle)).cumsum(axis=0)
        return fading

    def settle(self) -> Array | None:
        """y at each sample of the periodic motion, or None if the motor cannot keep one up."""
        drive = self.efficiency * self.drive_inertia
        # Across a jump in the inertia the kinetic energy is kept.
        kept = (self.inertia + self.inertia_rise + drive) / (np.roll(self.inertia, -1) + drive)
        # From no load, where the curve is steepest, Newton's steps fall short and never overshoot.
        first = np.full(len(kept), self.field**2)
        for _ in range(MOST_SHOTS):
            change = self.shoot(first)
            square = first + change
            if np.abs(self.slip(square)).min() >= 1 or square.max() <= 0:
                return None
            fading = self.fading(square)
            exponent = fading[-1] + np.log(kept)
            miss = kept * first - np.roll(first, -1) + kept * change[-1]
            step = close_chain(np.exp(exponent), miss, exponent.sum())
            if np.abs(step).max() * self.steepness <= SETTLED * self.scale:
                return floats(square + step * np.exp(fading))
            first = first + step
        # Newton's method is this slow only where the curve is flat: on the brink of breakdown.
        return None

    def outcome(self, square: Array) -> SimulatedCycle:
        from scipy.integrate import cumulative_trapezoid, simpson

        speed = np.sqrt(square)
        motor, resisting, inertia, g = self.torques(self.places[:, None], square)
        output = g * (motor * inertia + self.drive_inertia * resisting)
        output /= inertia + g * self.drive_inertia
        motor = motor / self.ratio
        pace = self.length / speed
        time = cumulative_trapezoid(pace, self.places, axis=0, initial=0)
        time += np.concatenate([[0.0], np.cumsum(time[-1])[:-1]])
        heat, period = (simpson(f * pace, x=self.places, axis=0).sum() for f in (motor**2, 1))

        shown = np.zeros(speed.shape, dtype=bool)
        shown[[0, -1]] = True
        shown.flat[[speed.argmin(), speed.argmax(), np.abs(output).argmax()]] = True
        angle = self.angle + self.length * self.places[:, None]
        return SimulatedCycle(
            delta=float(2 * np.ptp(speed) / (speed.max() + speed.min())),
            speed_min=float(speed.min()),
            speed_max=float(speed.max()),
            peak_torque=float(np.abs(motor).max()),
            rms_torque=float(np.sqrt(heat / period)),
            time=np.maximum.accumulate(time.T[shown.T]),
            angle=np.maximum.accumulate(angle.T[shown.T]),
            speed=speed.T[shown.T],
            motor_torque=motor.T[shown.T],
            output_torque=output.T[shown.T],
        )
