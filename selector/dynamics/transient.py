"""A drive's run-up and stop against time, simulated with `scipy.integrate`."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from selector.dynamics.arrays import Array, Indices, floats
from selector.dynamics.elastic import Effort, ElasticDrive
from selector.dynamics.kloss import KlossMotor
from selector.dynamics.masses import DriveMasses, LoadTorque
from selector.dynamics.quantities import check_not_negative, check_positive
from selector.dynamics.running import LSODA
from selector.errors import InputError

# As shares of the running speed.
STARTED = 0.98
AT_REST = 3e-4
RUNAWAY = 2.0

# How long a drive is given beyond its ramp and its brake's delay, s.
LONGEST_START = 120.0
LONGEST_STOP = 600.0

TOLERANCE = 1e-6
MOST_STEPS = 100_000
LONGEST_TURN = math.radians(2.0)
CURVE_BUCKETS = 500


@dataclass(frozen=True)
class Ramp:
    """An inverter's even change between rest and the running frequency, in `time` (s).

    The inverter keeps the motor short of breakdown and within `torque_limit` (N m), and holds a
    hanging load at rest.
    """

    time: float
    torque_limit: float = math.inf

    def __post_init__(self) -> None:
        check_positive("the ramp's time", self.time)
        if not self.torque_limit > 0:
            raise InputError("the ramp's torque limit must be above zero")


@dataclass(frozen=True)
class Brake:
    """A brake on the motor's shaft, whose whole torque (N m) comes after `delay` (s)."""

    torque: float
    delay: float = 0.0

    def __post_init__(self) -> None:
        check_positive("the brake's torque", self.torque)
        check_not_negative("the brake's delay", self.delay)


@dataclass(frozen=True, eq=False)
class Transient:
    """A run-up or a stop, and a little of what follows it, against `time` (s).

    `duration` (s) and the load's `travel` (rad) are None if the drive does not come up to speed,
    or does not come to rest and stay there. `brake_work` is the brake's heat, J.
    `cut_short` says that the integrator gave up, so that a None proves nothing about the drive.

    Speeds (rad/s) and torques (N m) are each on their own shaft: the input coupling's on the
    motor's, the output coupling's on the load's. A peak is the largest magnitude.
    """

    duration: float | None
    travel: float | None
    brake_work: float
    cut_short: bool
    time: Array
    motor_speed: Array
    load_speed: Array
    motor_torque: Array
    input_torque: Array
    output_torque: Array

    @property
    def motor_peak(self) -> float:
        return float(np.abs(self.motor_torque).max())

    @property
    def input_peak(self) -> float:
        return float(np.abs(self.input_torque).max())

    @property
    def output_peak(self) -> float:
        return float(np.abs(self.output_torque).max())


def running_speed(motor: KlossMotor, masses: DriveMasses, load: LoadTorque) -> float | None:
    """The load's speed (rad/s) at which the motor balances its mean torque; None past breakdown.

    >>> motor = KlossMotor(10, 150, 157, breakdown_ratio=3)
    >>> round(running_speed(motor, DriveMasses(0.01, 5, 25, 0.8), LoadTorque(friction=200)), 6)
    6.0
    """
    from scipy.optimize import brentq

    def surplus(speed: float) -> float:
        needed = _at_motor(load.mean_at(speed / masses.ratio), masses)
        return motor.torque_in_field(speed, motor.field_speed) - needed

    lag = motor.breakdown_slip * motor.synchronous_speed
    slowest, fastest = max(motor.field_speed - lag, 0.0), motor.field_speed + lag
    if surplus(slowest) <= 0 or surplus(fastest) >= 0:
        return None
    return float(brentq(surplus, slowest, fastest)) / masses.ratio


def simulate_start(
    motor: KlossMotor, masses: DriveMasses, load: LoadTorque, *, ramp: Ramp | None = None
) -> Transient:
    """The run-up from rest, direct on line or on a ramp: J dω/dt = M(ω) − M_load.

    It ends at 98 % of `running_speed`, and has failed after 120 s. A hanging load is let go as
    the motor is switched on, and a cycle starts at its angle 0.

    >>> motor = KlossMotor(10, 150, 157, breakdown_ratio=3, starting_ratio=2.2)
    >>> masses = DriveMasses(0.01, 50, ratio=25, efficiency=0.9)
    >>> round(simulate_start(motor, masses, LoadTorque(friction=150)).duration, 2)
    0.89
    >>> simulate_start(motor, masses, LoadTorque(friction=550)).duration is None
    True
    """
    speed = running_speed(motor, masses, load)
    run = _Run(ElasticDrive(masses, load, speed or motor.field_speed / masses.ratio), 0.0)
    effort = Effort(lambda _, speed: motor.torque_in_field(speed, motor.field_speed))
    if ramp:
        effort = _on_ramp(motor, ramp, _holding_field(motor, masses, load), motor.field_speed)
    goal = STARTED * speed if speed else math.inf
    end = run.advance(effort, LONGEST_START + (ramp.time if ramp else 0), lambda now: goal - now)
    if end is None:
        return run.outcome(None)
    cycles = 2 * load.cycle.period / goal if load.cycle else 0.0
    stalled = run.advance(effort, max(run.afterwards(), cycles), lambda now: now - AT_REST * goal)
    return run.outcome(None if stalled else end)


def simulate_stop(
    motor: KlossMotor | None,
    masses: DriveMasses,
    load: LoadTorque,
    *,
    brake: Brake | None = None,
    ramp: Ramp | None = None,
    speed: float | None = None,
) -> Transient:
    """The stop from the load's `speed` (rad/s), which is `running_speed` unless given.

    The motor is switched off and the brake, if any, engages after its delay. On a ramp the motor
    slows the load, the brake is called at the ramp's end, and the motor holds until it engages.
    Only a ramp, or a speed left out, needs the motor. A stop has failed after 600 s, so a load
    with nothing but drag never ends one. For a rigid drive and constant torques,

        t = t₁ + J ω₁ / (M_brake + M_load),        ω₁ = ω − M_load t₁ / J.

    >>> masses, lowering = DriveMasses(0.5, 0.5), LoadTorque(weight=-20)
    >>> round(simulate_stop(None, masses, lowering, brake=Brake(70, 0.1), speed=98).duration, 2)
    2.1
    """
    if motor is None and (ramp or speed is None):
        raise InputError("a stop on a ramp, or from the running speed, needs the motor's curve")
    if motor and speed is None:
        speed = running_speed(motor, masses, load)
    if speed is None:
        raise InputError("the motor stalls: the load's torque is past its breakdown torque")
    check_positive("the speed before the stop", speed)
    run = _Run(ElasticDrive(masses, replace(load, breakaway=0.0), speed), speed)

    effort, wait = Effort(lambda *_: 0.0), brake.delay if brake else 0.0
    before = effort
    if motor and ramp:
        needed = _at_motor(load.mean_at(speed), masses)
        field = speed * masses.ratio + motor.lag_at(needed, motor.field_speed)
        before = _on_ramp(motor, ramp, field, _holding_field(motor, masses, load))
        wait += ramp.time
    effort = effort._replace(brake=brake.torque) if brake else before

    def stays(holding: float) -> bool:
        return abs(load.weight) <= load.friction + holding * masses.ratio / masses.efficiency

    def until_rest(effort: Effort, time: float) -> tuple[float, float] | None:
        way = math.copysign(1, run.speed)
        return run.advance(effort, time, lambda now: way * now - AT_REST * speed)

    powered = min(ramp.torque_limit, motor.breakdown_torque(0.0)) if motor and ramp else 0.0
    end = until_rest(before, wait) if stays(powered) else None
    run.advance(before, wait - run.time)
    if not stays(brake.torque if brake else powered):
        run.advance(effort, LONGEST_STOP)
        return run.outcome(None)
    if end is None or abs(run.speed) > 2 * AT_REST * speed + run.ringing():
        end = until_rest(effort, LONGEST_STOP)
    if end is not None:
        run.advance(effort, run.afterwards())
    return run.outcome(end)


def _at_motor(torque: float, masses: DriveMasses) -> float:
    """The motor's torque for a load's, when running forward."""
    return torque / masses.ratio * math.pow(masses.efficiency, -1 if torque > 0 else 1)


def _holding_field(motor: KlossMotor, masses: DriveMasses, load: LoadTorque) -> float:
    """The field's speed that carries the load's weight at rest."""
    return motor.lag_at(load.weight / masses.ratio, 0.0)


def _on_ramp(motor: KlossMotor, ramp: Ramp, first: float, last: float) -> Effort:
    """The motor while its field goes evenly from one speed to another."""
    most = motor.breakdown_slip * motor.synchronous_speed
    plain = replace(motor, starting_ratio=None)

    def torque(time: float, speed: float) -> float:
        field = first + (last - first) * min(time / ramp.time, 1.0)
        field = min(max(field, speed - most), speed + most)
        return min(max(plain.torque_in_field(speed, field), -ramp.torque_limit), ramp.torque_limit)

    return Effort(torque)


class _Run:
    """A simulation that goes on phase by phase, and the samples that it has taken."""

    def __init__(self, drive: ElasticDrive, speed: float) -> None:
        self.drive, self.time, self.state = drive, 0.0, drive.steady_state(speed)
        self.rows: list[list[float]] = []
        self.brake_work, self.cut_short = 0.0, False

    @property
    def speed(self) -> float:
        return self.drive.common_speed(self.state)

    def ringing(self) -> float:
        """The speed that the wound-up couplings could give the drive, rad/s."""
        twists = zip(self.drive.stiffness, self.state[1:3], strict=True)
        return math.sqrt(sum(C * twist**2 for C, twist in twists) / self.drive.whole)

    def afterwards(self) -> float:
        """How long to go on after the end, to show the drive settle and its couplings ring."""
        return max(0.25 * self.time, 4 * self.drive.swing_time)

    def advance(
        self, effort: Effort, time: float, left: Callable[[float], float] | None = None
    ) -> tuple[float, float] | None:
        """Go on for a time, or until `left(speed)` reaches zero: then give the time and angle."""
        from scipy.integrate import LSODA as Integrator
        from scipy.optimize import brentq

        drive, first = self.drive, len(self.rows)
        if left and left(self.speed) <= 0:
            return self.time, self.state[0]
        if time <= 0 or self.cut_short or abs(self.speed) > RUNAWAY * drive.speed:
            return None
        self._sample(self.time, self.state, effort)
        end, widest = None, self._widest_turn()
        with LSODA:
            solver = Integrator(
                lambda now, state: floats(drive.evaluate(now, state.tolist(), effort)[0]),
                self.time,
                floats(self.state),
                self.time + time,
                rtol=TOLERANCE,
                atol=self._tolerances(),
                max_step=min(widest / drive.speed, time / 50),
            )
            self.cut_short = True
            for _ in range(MOST_STEPS):
                solver.step()
                if solver.status == "failed" or not math.isfinite(solver.y.sum()):
                    break
                has_ended = left and left(drive.common_speed(solver.y.tolist())) <= 0
                if drive.cycle and not has_ended and solver.status == "running":
                    # A cycle keeps the steps short, and many, so their ends will do as samples.
                    self._sample(solver.t, solver.y.tolist(), effort)
                    if abs(self.speed) <= RUNAWAY * drive.speed:
                        continue
                last, now, path = self.time, solver.t, solver.dense_output()
                if left and has_ended:

                    def remaining(at: float, path: Callable[[float], Array] = path) -> float:
                        return left(drive.common_speed(path(at).tolist()))

                    now = float(brentq(remaining, last, now)) if remaining(last) > 0 else last
                    end = now, float(path(now)[0])
                # Close enough to draw a curve and to catch the peak of a swing.
                times = last + (now - last) * np.arange(1, 5) / 4
                for at, state in zip(times.tolist(), path(times).T.tolist(), strict=True):
                    self._sample(at, state, effort)
                if end or solver.status == "finished" or abs(self.speed) > RUNAWAY * drive.speed:
                    self.cut_short = False
                    break
        if effort.brake:
            phase = floats(self.rows[first:])
            self.brake_work += effort.brake * float(np.trapezoid(abs(phase[:, 1]), phase[:, 0]))
        return end

    def outcome(self, end: tuple[float, float] | None) -> Transient:
        rows = floats(self.rows)
        if end is None:
            # Leave out the long wait in which nothing changes any more.
            speed = rows[:, 2]
            changing = np.abs(speed - speed[-1]) > 0.005 * self.drive.speed
            last = max(1.25 * rows[changing, 0].max(initial=0.0), 0.5)
            rows = rows[: np.searchsorted(rows[:, 0], last) + 1]
        duration, travel = end or (None, None)
        curves = rows[_outline(rows)].T
        return Transient(duration, travel, self.brake_work, self.cut_short, *curves)

    def _sample(self, time: float, state: Sequence[float], effort: Effort) -> None:
        self.time, self.state = time, list(state)
        torques = self.drive.evaluate(time, state, effort)[1]
        self.rows.append([time, state[3] * self.drive.masses.ratio, state[5], *torques])

    def _tolerances(self) -> Array:
        speed = TOLERANCE * self.drive.speed / 10
        twist = speed * (self.drive.swing_time or 1.0) / (2 * math.pi)
        return floats([TOLERANCE, twist, twist, speed, speed, speed])

    def _widest_turn(self) -> float:
        """The angle of a step that cannot pass over a cycle's blow unawares."""
        cycle = self.drive.load.cycle
        if cycle is None:
            return math.inf
        swing = np.abs(cycle.torque - cycle.mean_torque)
        blow = float(np.trapezoid(swing, cycle.angle) / swing.max()) if swing.any() else math.inf
        return min(LONGEST_TURN, blow / 4)


def _outline(rows: Array) -> Indices:
    """Few enough rows to plot: in each short span of time, those where a column is extreme."""
    edges = np.searchsorted(rows[:, 0], np.linspace(0, rows[-1, 0], CURVE_BUCKETS, endpoint=False))
    edges = np.unique(edges)
    kept = [
        first + extreme(span, axis=0)
        for first, span in zip(edges, np.split(rows, edges[1:]), strict=True)
        for extreme in (np.argmin, np.argmax)
    ]
    return np.unique(np.concatenate(kept))
