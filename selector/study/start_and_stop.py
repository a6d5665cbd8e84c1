"""A drive's run-up and stop against time. The rules give every figure that goes in."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from selector.drivetrain.slots import PARTS
from selector.dynamics import (
    Brake,
    DriveMasses,
    KlossMotor,
    LoadTorque,
    Ramp,
    Transient,
    running_speed,
    simulate_start,
    simulate_stop,
)
from selector.figures import figure, finite, listed
from selector.result.drive import Drive
from selector.result.simulated_check import motor_curve
from selector.search.rigid_mass import RPM
from selector.study.findings import Phase
from selector.study.working_points import inverter_torque, rule_limit

TIME_COLUMNS = (
    "time_s",
    "motor_speed_rpm",
    "load_speed_rpm",
    "motor_torque_Nm",
    "input_torque_Nm",
    "output_torque_Nm",
)
_COUPLINGS = ("input_coupling", "output_coupling")
_PEAK_RULES = {
    "input_coupling": ("input_coupling.shock", "input_peak_Nm"),
    "reducer": ("start.reducer_torque", "output_peak_Nm"),
    "output_coupling": ("output_coupling.shock", "output_peak_Nm"),
}
# The catalog figures on which a run rests.
RUN_INPUTS = (
    *(f"motor.{name}" for name in ("inertia", "start_torque_ratio", "breakdown_torque_ratio")),
    *(f"reducer.{name}" for name in ("efficiencies", "inertia")),
    *(f"{slot}.stiffness" for slot in _COUPLINGS),
    *(f"brake.{name}" for name in ("torque", "engage_time", "inertia")),
)


@dataclass(frozen=True)
class StartAndStop:
    """`parts` has the ids by slot. `elastic` names the couplings that count as springs.

    `load_inertia_kgm2` is None where the task does not give it, and the run then has none.
    A phase is None where it cannot be simulated, and `notes` says why.
    """

    parts: dict[str, str]
    has_flywheel: bool
    elastic: tuple[str, ...]
    load_inertia_kgm2: float | None
    start: Phase | None
    stop: Phase | None
    estimated: tuple[str, ...]
    problems: tuple[str, ...]
    notes: tuple[str, ...]

    @property
    def phases(self) -> dict[str, Phase]:
        return {name: p for name, p in {"start": self.start, "stop": self.stop}.items() if p}


def start_and_stop(drive: Drive) -> StartAndStop:
    motor, masses = motor_curve(drive.value), _masses(drive)
    start = _start(drive, motor, masses) if motor and masses else None
    stop = _stop(drive, motor, masses) if masses else None
    return StartAndStop(
        parts={slot: drive.value(f"{slot}.id") for slot in PARTS if slot in drive._rows},
        has_flywheel=bool(drive.value("flywheel.inertia")),
        elastic=tuple(slot for slot in _COUPLINGS if _stiffness(drive, slot)),
        load_inertia_kgm2=drive.value("J_load"),
        start=start,
        stop=stop,
        estimated=tuple(name for name in drive.estimated if name in RUN_INPUTS),
        problems=tuple(_problems(start, stop)),
        notes=(*_overloads(drive, (start, stop)), *_notes(drive, motor, masses, (start, stop))),
    )


def _stiffness(drive: Drive, slot: str) -> float | None:
    """In N m/rad."""
    stiffness = drive.value(f"{slot}.stiffness") if slot in drive._rows else None
    return 1000 * stiffness if stiffness else None


def _masses(drive: Drive) -> DriveMasses | None:
    value = drive.value
    if not value("motor.inertia") or not value("eta_total"):
        return None
    at_input, at_output = (_stiffness(drive, slot) for slot in _COUPLINGS)
    return DriveMasses(
        motor_inertia=value("J_motor_side") + (value("brake.inertia") or 0),
        load_inertia=(value("J_constant") or 0) + (value("flywheel.inertia_on_load") or 0),
        ratio=value("u_total"),
        efficiency=value("eta_total"),
        reducer_inertia=value("J_reducer") or 0,
        input_stiffness=at_input,
        output_stiffness=at_output and at_output * value("u_out") ** 2,
    )


def _load(drive: Drive, torque: float) -> LoadTorque:
    """The load while it runs at this torque."""
    if cycle := drive._model.task.cycle:
        return LoadTorque(cycle=cycle)
    if drive.value("run.is_drag") and torque >= 0:
        return LoadTorque(drag=torque / (drive.speed_rpm * RPM) ** 2)
    friction = drive.value("run.friction")
    friction = max(torque, 0) if friction is None else friction
    return LoadTorque(friction=friction, weight=torque - friction)


def _start(drive: Drive, motor: KlossMotor, masses: DriveMasses) -> Phase:
    torque = drive.value("run.start_torque")
    breakaway = max((drive.value("load.breakaway") - 1) * torque, 0)
    load = replace(_load(drive, torque), breakaway=breakaway)
    ramp = _ramp(drive, "run.ramp_up")
    run = simulate_start(motor, masses, load, ramp=ramp)
    return _phase(drive, "ramp" if ramp else "direct on line", run)


def _stop(drive: Drive, motor: KlossMotor | None, masses: DriveMasses) -> Phase:
    load = _load(drive, drive.value("run.stop_torque"))
    ramp = _ramp(drive, "run.ramp_down") if motor else None
    brake = None
    if torque := drive.value("brake.torque"):
        brake = Brake(torque, drive.value("brake.engage_time") or 0)
    method = listed(["ramp"] * bool(ramp) + ["brake"] * bool(brake)) or "coasting"
    if load.weight < -load.friction:
        method = f"load driving, {method}"
    speed = (motor and running_speed(motor, masses, load)) or drive.speed_rpm * RPM
    run = simulate_stop(motor, masses, load, brake=brake, ramp=ramp, speed=speed)
    if load.drag and not (brake or ramp):
        return replace(_phase(drive, method, _until_slow(run)), outcome="fades")
    return _phase(drive, method, run)


def _until_slow(run: Transient) -> Transient:
    """Drag alone never brings a load to rest, so the curves end at a twentieth of its speed."""
    kept = np.searchsorted(-run.load_speed, -run.load_speed[0] / 20) + 1
    curves = {name: v[:kept] for name, v in vars(run).items() if isinstance(v, np.ndarray)}
    return Transient(None, None, run.brake_work, run.cut_short, **curves)


def _ramp(drive: Drive, name: str) -> Ramp | None:
    time = drive.value(name)
    return Ramp(time, inverter_torque(drive, drive._model.binder) or np.inf) if time else None


def _phase(drive: Drive, method: str, run: Transient) -> Phase:
    # The simulation's losses all come before the output, but the machine's own lie behind it.
    behind = drive.value("eta_load") * drive.value("eta_out")
    is_driven = np.where(run.load_speed < -1e-3 * np.abs(run.load_speed).max(), -1, 1)
    output = run.output_torque / behind ** (np.sign(run.output_torque) * is_driven)
    absent = np.full(len(run.time), np.nan)
    torques = (
        run.motor_torque,
        absent if drive.layout["input"] == "none" else run.input_torque,
        absent if drive.layout["output"] == "none" else output / drive.value("u_out"),
    )
    columns = (run.time, run.motor_speed / RPM, run.load_speed / RPM, *torques)
    motor_peak, input_peak, output_peak = (finite(np.abs(torque).max()) for torque in torques)
    diameter = drive.value("D_load")
    outcome = "cut short" if run.cut_short else "fails"
    return Phase(
        method=method,
        outcome=outcome if run.duration is None else "done",
        duration_s=run.duration,
        turns=run.travel and run.travel / (2 * np.pi),
        distance_m=run.travel and diameter and run.travel * diameter / 2000,
        motor_peak_Nm=motor_peak,
        input_peak_Nm=input_peak,
        output_peak_Nm=output_peak,
        brake_work_J=run.brake_work or None,
        curves=dict(zip(TIME_COLUMNS, columns, strict=True)),
    )


def _problems(start: Phase | None, stop: Phase | None) -> Iterator[str]:
    if start and start.outcome == "fails":
        yield "The motor does not bring the load up to speed."
    if stop and stop.outcome == "fails":
        if "brake" in stop.method:
            yield "The brake does not bring the load to rest and hold it."
        else:
            yield "Without a brake the load does not come to rest and stay there; add [brake]."


def _overloads(drive: Drive, phases: tuple[Phase | None, ...]) -> Iterator[str]:
    """The rules allow for a coupling's ringing by a factor, and for the reducer's not at all."""
    for slot, (rule, key) in _PEAK_RULES.items():
        peak = max((getattr(phase, key) or 0 for phase in phases if phase), default=0)
        limit = rule_limit(drive, drive._model.binder, rule) if slot in drive._rows else None
        if limit and peak > limit:
            yield (
                f"Warning: the simulated peak of {figure(peak, 3)} Nm in the "
                f"{PARTS[slot].title.lower()} is past its limit of {figure(limit, 3)} Nm."
            )


def _notes(
    drive: Drive,
    motor: KlossMotor | None,
    masses: DriveMasses | None,
    phases: tuple[Phase | None, ...],
) -> Iterator[str]:
    is_electric = drive.value("electric")
    if masses is None:
        lacks = "the catalog gives no inertia for the motor" if is_electric else ""
        lacks = lacks or "engine.inertia is not given"
        lacks = "the reducer's efficiency is not known" if drive.value("motor.inertia") else lacks
        yield f"The start and the stop are not simulated, since {lacks}."
        return
    if not is_electric:
        yield "The start is not simulated: an engine starts its load through a clutch."
    elif motor is None:
        yield "The start is not simulated, since the catalog gives no breakdown torque or no slip."
    elif motor.starting_ratio is None:
        yield "The catalog gives no starting torque, so Kloss's curve stands for it, which is low."
    if drive.value("J_load") is None:
        yield (
            "The load's inertia is not given and counts as zero, so the real times are longer and "
            "the real peaks in the drive higher. Set load.inertia."
        )
    if drive.value("steps.cycle_time"):
        yield "The start is against the heaviest step."
    if drive.value("steps.has_ramps"):
        yield "The ramps are the profile's steepest, each with the inertia of the full load."
    if drive.value("vfd.is_fitted") and motor and not drive.value("steps.has_ramps"):
        yield f"Each ramp takes {figure(drive.value('run.ramp_up'))} s; start.ramp_time sets it."
    if drive.value("brake.id") and drive.value("brake.engage_time") is None:
        yield "The catalog gives no time for the brake to engage, so the real stop is longer."
    if any(phase and phase.outcome == "fades" for phase in phases):
        yield "Only drag slows this load, so it never quite stops; its friction is not known."
    if any(phase and phase.outcome == "cut short" for phase in phases):
        yield "A run that is cut short took too many steps. That says nothing about the drive."
