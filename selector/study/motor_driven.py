"""A machine on a named motor and reducer. Every figure is the solver's own for that pair."""

from collections.abc import Mapping

import numpy as np

from selector import dynamics
from selector.errors import InputError
from selector.figures import figure, listed
from selector.result.drive import Drive
from selector.search.rigid_mass import RPM
from selector.study.curves import Traces, drive_traces, machine_of
from selector.study.dynamics_result import DynamicsResult
from selector.study.findings import Case, GearTrain, NamedDrive, Steps, WheelOption
from selector.study.flywheel_options import out_of_reach, wheel_options
from selector.study.machine_cycle import MachineCycle
from selector.study.named_drive import NamedParts, named_parts
from selector.study.start_and_stop import start_and_stop

_TORQUES = {
    "motor_rms_Nm": "T_motor_rms",
    "motor_peak_Nm": "T_motor_peak",
    "input_peak_Nm": "T_in_peak",
    "output_rms_Nm": "T_out_rms",
    "output_peak_Nm": "T_out_peak",
}
# The catalog figures on which the motion rests.
MOTION_INPUTS = (
    "motor.rated_speed",
    "motor.synchronous_speed",
    "motor.inertia",
    "reducer.ratio",
    "reducer.efficiencies",
    "reducer.inertia",
)


def study_driven(
    studied: MachineCycle, names: Mapping[str, str], steps: int | None
) -> DynamicsResult:
    pair = named_parts(studied.task, names)
    if pair is None:
        raise InputError("no feasible drive has these parts; name one", place="reducer")
    has_reducer = pair.model.layout.has_reducer
    drives = {shaft: pair.drive(shaft) for shaft in ("none", "load", "motor")}
    given = drives.pop("none")
    traces = drive_traces(given)
    if traces is None:
        raise _missing_figures(given)
    wheeled = {shaft: drive for shaft, drive in drives.items() if drive.value("flywheel.inertia")}
    options = {shaft: _options(studied, shaft, drive) for shaft, drive in wheeled.items()}
    cases = {name: _case(name, drive) for name, drive in {"none": given, **wheeled}.items()}
    wheel = _preferred(studied, [own for own, *_ in options.values()], cases)
    every = tuple(option for found in options.values() for option in found)

    problems = [_stall(given, cured=wheel is not None)] if cases["none"].stalls else []
    if wheel is None:
        problems += _beyond_a_wheel(pair, cases["none"])
    else:
        traces = drive_traces(wheeled[wheel.shaft]) or traces
        sound = [option for option in every if not _fails_otherwise(cases[option.shaft])]
        problems += [] if wheel.fits else [out_of_reach(studied, wheel, sound)]
    train = studied.task.train
    advice = wheeled[wheel.shaft]._advice_on("flywheel.") if wheel else ()
    is_fitted = studied.task.sections.dynamics.flywheel != "none"
    running = wheeled[wheel.shaft] if wheel and is_fitted else given
    return studied.result(
        given.delta,
        traces,
        required_power_kW=given.value("P_need"),
        gear_train=train and GearTrain(*train),
        drive=_named(given, traces, tuple(cases.values()), has_reducer),
        flywheel=wheel,
        flywheels=every,
        steps=_steps(given, traces, steps) if steps and traces.before[0].runs else None,
        problems=tuple(problems),
        notes=(*pair.notes, *_notes(studied, traces, bool(steps), has_reducer), *advice),
        _run=lambda: start_and_stop(running),
    )


def _missing_figures(drive: Drive) -> InputError:
    needed = ("motor.inertia", "motor.synchronous_speed", "eta_R")
    missing = [
        name.replace("eta_R", "reducer.efficiency") for name in needed if drive.value(name) is None
    ]
    lacks = listed(missing) or "slip between the synchronous and the rated speed"
    parts = " with ".join(filter(None, map(drive.value, ("motor.id", "reducer.id"))))
    return InputError(f"the motion of {parts} cannot be worked out: the catalog gives no {lacks}")


def _options(studied: MachineCycle, shaft: str, drive: Drive) -> list[WheelOption]:
    speed = drive.speed_rpm * RPM * (drive.value("u_total") if shaft == "motor" else 1)
    return wheel_options(studied, shaft, drive.value("flywheel.inertia"), speed, drive.delta)


def _case(flywheel: str, drive: Drive) -> Case:
    stalls = drive.delta is None
    torques = {key: None if stalls else drive.value(name) for key, name in _TORQUES.items()}
    simulated = drive.delta_simulated
    return Case(
        flywheel, stalls, drive.delta, checks=drive.checks, delta_simulated=simulated, **torques
    )


def _preferred(
    studied: MachineCycle, wheels: list[WheelOption], cases: dict[str, Case]
) -> WheelOption | None:
    """On the shaft that the task names, or else the lightest of those that break fewest rules."""
    asked = studied.task.sections.dynamics.flywheel

    def demerits(wheel: WheelOption) -> tuple[bool, bool, int, float]:
        failed = len(cases[wheel.shaft].rules("fail"))
        return wheel.shaft != asked, not wheel.fits, failed, wheel.mass_kg

    return min(wheels, key=demerits, default=None)


def _fails_otherwise(case: Case) -> bool:
    """Whether it breaks a rule that a wheel of another shape or material would break too."""
    return any(rule != "flywheel.size" for rule in case.rules("fail"))


def _stall(drive: Drive, *, cured: bool) -> str:
    cure = " A flywheel prevents it." * cured
    peak, breakdown = drive.value("T_motor_peak"), drive.value("T_breakdown")
    if not drive.value("electric"):
        return f"Without a flywheel the engine stalls: too little inertia turns with it.{cure}"
    cause = "the load brings it to a stop within the cycle"
    if peak and breakdown:
        limit = f"its breakdown torque of {figure(breakdown)} Nm"
        cause = f"the load asks {figure(peak)} Nm of it, driving or braking, past {limit}"
    return f"The motor {drive.value('motor.id')} stalls: {cause}.{cure}"


def _beyond_a_wheel(pair: NamedParts, case: Case) -> list[str]:
    """The rules that a wheel is sized for, where they fail however large it is."""
    sizing = {rule.id for rule in pair.model.rules if rule.definition.sizes_flywheel}
    failed = [
        f"{check.rule} fails, {min(check.comparisons, key=lambda c: c.status != 'fail').outcome()}"
        for check in case.checks
        if check.rule in sizing and check.status == "fail"
    ]
    return [f"No flywheel can help: {failed[0]}. The drive needs more power."] if failed else []


def _named(drive: Drive, traces: Traces, cases: tuple[Case, ...], has_reducer: bool) -> NamedDrive:
    read = {name for case in cases for check in case.checks for name in check.estimated}
    read |= {*MOTION_INPUTS, "motor.breakdown_torque_ratio"}
    motor = traces.characteristic
    belt, sprockets = drive.value("belt.id"), drive.value("sprockets.id")
    return NamedDrive(
        motor=drive.value("motor.id"),
        reducer=drive.value("reducer.id") if has_reducer else None,
        input=f"belt {belt}" if belt else drive.layout["input"],
        output=f"chain {sprockets}" if sprockets else drive.layout["output"],
        ratio=drive.value("u_total"),
        efficiency=drive.value("eta_total"),
        speed_rpm=drive.speed_rpm,
        rated_power_kW=drive.value("motor.power"),
        rated_torque_Nm=drive.value("T_rated"),
        breakdown_torque_Nm=drive.value("T_breakdown"),
        motor_mean_Nm=drive.value("T_need"),
        output_mean_Nm=drive.value("T_out"),
        A_Nm=motor.A if motor else None,
        B_Nms2=motor.B if motor else None,
        cases=cases,
        estimated=tuple(name for name in drive.estimated if name in read),
    )


def _steps(drive: Drive, traces: Traces, count: int) -> Steps:
    machine, motor = machine_of(drive), traces.characteristic
    assert machine.load is not None and motor is not None
    added = float(machine.added_inertia(np.zeros(1))[0])
    try:
        table = dynamics.stepped_table(machine.load, motor.A, motor.B, added, count)
    except InputError:
        problem = f"the recurrence finds no motion in {count} steps, though there is one; take more"
        raise InputError(problem, place="steps") from None
    angle = np.degrees(table.angle).round(9)
    columns = (angle, table.load_torque, table.inertia, table.motor_torque, table.speed / RPM)
    converged = traces.before[0].speed_at(angle)
    return Steps(table.delta, *(column.tolist() for column in (*columns, converged)))


def _notes(
    studied: MachineCycle, traces: Traces, wants_steps: bool, has_reducer: bool
) -> list[str]:
    notes = []
    if len(traces.before) > 1:
        notes.append("δ is the engine's and the load's added, since their phase is not known.")
    if traces.after and studied.max_delta is None:
        notes.append("The wheel is sized for the torque alone; dynamics.max_delta is not set.")
    if wants_steps and not traces.before[0].runs:
        notes.append("There is no stepped table for a motor that stalls.")
    if has_reducer and studied.task.sections.duty is None:
        notes.append("The task has no [duty], so the rules with a service factor are not checked.")
    return notes
