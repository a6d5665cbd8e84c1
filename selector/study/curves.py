"""How a machine runs over one cycle, as arrays in working units: for tables and for plots."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from selector import dynamics
from selector.dynamics import Cycle
from selector.dynamics.tables import SAME_ANGLE, read_table
from selector.result.drive import Drive
from selector.search.rigid_mass import RPM, Array, Machine


@dataclass(frozen=True, eq=False)
class Curves:
    """One cycle on the shaft of the "load" or the "engine". An angle given twice is a jump.

    The speed is NaN where the machine cannot get round its cycle. The inertia is the whole of
    it, and the motor's torque is reduced to this shaft.
    """

    shaft: str
    angle_deg: Array
    torque_Nm: Array
    inertia_kgm2: Array
    excess_work_J: Array
    speed_rpm: Array
    motor_torque_Nm: Array | None = None

    @property
    def runs(self) -> bool:
        return bool(np.isfinite(self.speed_rpm).all())

    @property
    def delta(self) -> float:
        return float(2 * np.ptp(self.speed_rpm) / (self.speed_rpm.max() + self.speed_rpm.min()))

    def speed_at(self, angle_deg: Array) -> Array:
        return _read(self.angle_deg, self.speed_rpm, angle_deg)


class Characteristic(NamedTuple):
    """A motor's parabola M = A − B ω² on the load's shaft, and its own rated figures."""

    A: float
    B: float
    ratio: float
    efficiency: float
    rated_rpm: float
    rated_Nm: float
    breakdown_Nm: float | None

    def on_motor(self, torque: Array) -> tuple[Array, Array]:
        """The motor's own speed (rpm) and torque (Nm) where it gives the load this torque."""
        speed = np.sqrt(np.maximum(self.A - torque, 0) / self.B) * self.ratio / RPM
        return speed, torque / (self.ratio * self.efficiency)


class Traces(NamedTuple):
    """Each cyclic shaft, the engine's first, without the flywheel and with it if there is one."""

    before: tuple[Curves, ...]
    after: tuple[Curves, ...]
    characteristic: Characteristic | None = None


def free_curves(shaft: str, cycle: Cycle, speed: float, added_inertia: float) -> Curves:
    """Against a constant counter-torque, at a mean speed in rad/s."""
    driving = shaft == "engine"
    if not np.isfinite(dynamics.free_motion(cycle, speed, added_inertia, driving).delta[0]):
        return _curves(shaft, cycle, added_inertia)
    motion = dynamics.free_curves(cycle, speed, added_inertia, driving)
    return _curves(shaft, cycle, added_inertia, motion.angle, motion.speed)


def machine_of(drive: Drive) -> Machine:
    return Machine.of(drive._model, drive._batch.frame.take([drive._row]))


def drive_traces(drive: Drive) -> Traces | None:
    """None for a steady load, and where the catalog lacks a figure that the motion needs."""
    if not drive._model.is_cyclic:
        return None
    machine = machine_of(drive)
    figures = {name: float(column[0]) for name, column in machine.figures.items()}
    if np.isnan(list(figures.values())).any():
        return None
    motor = None
    if "A" in figures:
        names = ("motor_speed", "torque_at_rated_slip", "breakdown_torque")
        own = map(drive.value, ("u_total", "eta_total", *(f"drive.{name}" for name in names)))
        motor = Characteristic(figures["A"], figures["B"], *own)
    on_motor, on_load = (drive.value(f"flywheel.inertia_on_{end}") for end in ("motor", "load"))
    wheel = on_motor * figures["inertia_gain"] + on_load
    after = _drive_curves(machine, motor, wheel) if wheel else ()
    return Traces(_drive_curves(machine, motor, 0.0), after, motor)


def _drive_curves(
    machine: Machine, motor: Characteristic | None, wheel: float
) -> tuple[Curves, ...]:
    load, engine = machine.load, machine.engine
    added = float(machine.added_inertia(np.array([wheel]))[0])
    if load and motor:
        return (_motor_curves(load, motor, added),)
    ratio, speed = (float(machine.figures[name][0]) for name in ("ratio", "speed"))
    curves = [free_curves("load", load, speed, added)] if load else []
    if engine:
        others = float(machine.beside_engine(np.array([wheel]))[0])
        curves.insert(0, free_curves("engine", engine, speed * ratio, others))
    return tuple(curves)


def _motor_curves(cycle: Cycle, motor: Characteristic, added_inertia: float) -> Curves:
    peak = dynamics.motor_motion(cycle, motor.A, motor.B, added_inertia).peak_torque
    # The parabola, and so the motion, ends at the breakdown torque.
    if not motor.on_motor(peak)[1][0] < (motor.breakdown_Nm or np.inf) * (1 + 1e-9):
        return _curves("load", cycle, added_inertia)
    motion = dynamics.motor_curves(cycle, motor.A, motor.B, added_inertia)
    return _curves("load", cycle, added_inertia, motion.angle, motion.speed, motion.motor_torque)


def _curves(
    shaft: str,
    cycle: Cycle,
    added_inertia: float,
    angle: Array | None = None,
    speed: Array | None = None,
    motor_torque: Array | None = None,
) -> Curves:
    work = dynamics.excess_work(cycle)
    if angle is None or speed is None:
        angle, speed = work.angle, np.full(len(work.angle), np.nan)
    torque, inertia = (_read(cycle.angle, v, angle) for v in (cycle.torque, cycle.inertia))
    # Where two pieces meet without a jump, one row will do.
    keep = np.append(True, np.diff(angle) > SAME_ANGLE)
    for values in (torque, inertia):
        keep[1:] |= np.abs(np.diff(values)) > 1e-7 * np.abs(values).max()
    return Curves(
        shaft,
        np.degrees(angle[keep]).round(9),
        torque[keep],
        inertia[keep] + added_inertia,
        np.interp(angle[keep], *work),
        speed[keep] / RPM,
        None if motor_torque is None else motor_torque[keep],
    )


def _read(places: Array, values: Array, at: Array) -> Array:
    """The values at rising places, of which a repeated one is on the far side of its jump."""
    is_far_side = np.diff(at, prepend=0) <= SAME_ANGLE
    beside = np.clip(at + np.where(is_far_side, SAME_ANGLE, -SAME_ANGLE), places[0], places[-1])
    return read_table(places, values, at, beside)
