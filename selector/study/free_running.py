"""A load with no motor named, or an engine alone: either runs against a constant torque."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from selector import dynamics
from selector.figures import figure, finite
from selector.pick.motor import MotorDuty, motor_procedure
from selector.pick.picking import pick_among
from selector.pick.procedure import narrowed
from selector.rules.rulebook import shipped_rulebook
from selector.search.rigid_mass import RPM
from selector.study.curves import Traces, free_curves
from selector.study.dynamics_result import DynamicsResult
from selector.study.findings import GearTrain, Generator
from selector.study.flywheel_options import out_of_reach, wheel_options
from selector.study.machine_cycle import MachineCycle
from selector.study.named_drive import selected_parts
from selector.task.task import Task


def study_alone(studied: MachineCycle) -> DynamicsResult:
    cycle, speed, driving = studied.cycle, studied.speed, studied.shaft == "engine"
    given, found = _engine(studied) if driving else _load(studied)

    def delta_with(added: float) -> float | None:
        return finite(dynamics.free_motion(cycle, speed, added, driving).delta[0])

    traces = Traces((free_curves(studied.shaft, cycle, speed, given),), ())
    limit = studied.max_delta
    wheel = limit and dynamics.inertia_for_delta(cycle.with_inertia(given), speed, limit, driving)
    if wheel:
        shaft = "motor" if driving else "load"
        options = wheel_options(studied, shaft, wheel, speed, delta_with(given + wheel))
        found |= {"flywheel": options[0], "flywheels": tuple(options)}
        traces = Traces(traces.before, (free_curves(studied.shaft, cycle, speed, given + wheel),))
        if not options[0].fits:
            found["problems"] = (out_of_reach(studied, options[0], options),)
    notes = _notes(studied, bool(wheel)) + _oversize_notes(studied, found.get("generator"))
    return studied.result(delta_with(given), traces, notes=notes, **found)


def _load(studied: MachineCycle) -> tuple[float, dict[str, Any]]:
    """The inertia beside the cycle's own, and the figures that only a load has."""
    train = studied.task.train
    power = dynamics.machine_power(studied.cycle, studied.speed, **_efficiencies(studied))
    found = {"required_power_kW": power / 1000, "gear_train": train and GearTrain(*train)}
    return studied.constant("J_constant") or 0.0, found


def _engine(studied: MachineCycle) -> tuple[float, dict[str, Any]]:
    """Likewise for an engine. With no load, the task's gears lead from it to its generator."""
    task, inertia = studied.task, studied.facts.get("engine.inertia", 0.0)
    if task.sections.load:
        return inertia, {}
    ratio, gears = task.train or (1.0, 0.0)
    train = GearTrain(ratio, gears / ratio**2)
    power = dynamics.generator_power(studied.cycle, studied.speed, **_efficiencies(studied))
    generator = _generator(task, power / 1000, studied.speed / RPM / ratio)
    return inertia + train.inertia_kgm2, {
        "generator": generator,
        "gear_train": task.train and train,
    }


def _efficiencies(studied: MachineCycle) -> dict[str, float]:
    keys = {"gearing": "gear_train.efficiency", "mechanism": f"{studied.shaft}.efficiency"}
    return {
        f"{name}_efficiency": studied.facts[k] for name, k in keys.items() if k in studied.facts
    }


def _generator(task: Task, power: float, speed: float) -> Generator:
    """The smallest machine of the motor catalog, at the nearest speed that has one so large."""
    return next(_generators(task, power, speed), Generator(power, round(speed, 9)))


def _generators(task: Task, power: float, speed: float) -> Iterator[Generator]:
    """The smallest machine at each synchronous speed, the nearest speed first."""
    parts = selected_parts(task, "motor")
    speeds = np.unique(parts.columns["synchronous_speed"])
    for nearest in sorted(speeds[np.isfinite(speeds)], key=lambda n: abs(np.log(n / speed))):
        group = parts.take(np.flatnonzero(parts.columns["synchronous_speed"] == nearest))
        duty = MotorDuty.model_construct(power=power, climate=task.sections.order.climate)
        procedure = motor_procedure(duty)
        # A generator is turned by its engine, and starts nothing.
        procedure = replace(procedure, book=narrowed(procedure.book, ("motor.power",)))
        if best := pick_among(procedure, group, top=1, strict=True).best:
            rating = best.figures["power_kW"]
            yield Generator(power, round(speed, 9), best.id, best.designation, rating, nearest)


def _oversize_notes(studied: MachineCycle, found: Generator | None) -> tuple[str, ...]:
    def is_oversized(machine: Generator) -> bool:
        return machine.power_kW < least_use * (machine.rated_power_kW or 0)

    least_use = float(shipped_rulebook().quantities["motor.least_use"].value.value)
    if found is None or not found.rated_power_kW or not is_oversized(found):
        return ()
    times = figure(found.rated_power_kW / found.power_kW, 2)
    note = f"The generator is {times} times as large as needed, and would run at poor efficiency."
    for other in _generators(studied.task, found.power_kW, found.speed_rpm):
        if not is_oversized(other):
            rating = f"{figure(other.rated_power_kW)} kW at {figure(other.synchronous_rpm)} rpm"
            return (f"{note} With gears to its speed, {other.designation} would do: {rating}.",)
    return (f"{note} The motor catalog has none near its size.",)


def _notes(studied: MachineCycle, has_wheel: bool) -> tuple[str, ...]:
    sections = studied.task.sections
    if sections.engine and sections.load:
        other = "load" if studied.shaft == "engine" else "engine"
        return (f"The {other} is left out. Name a reducer to study the two together.",)
    if has_wheel and studied.shaft == "load":
        return ("Name a motor and a reducer to size the wheel for them; it is often smaller.",)
    return ()
