"""A load with no cycle of angles: all there is to study is how its drive starts and stops."""

from collections.abc import Mapping

from selector.figures import listed
from selector.study.dynamics_result import DynamicsResult
from selector.study.machine_cycle import constant_of
from selector.study.named_drive import NamedParts, named_parts
from selector.study.start_and_stop import start_and_stop
from selector.task.task import Task


def study_steady(task: Task, names: Mapping[str, str]) -> DynamicsResult:
    named = named_parts(task, names)
    drive = (named.best or named.drive("none")) if named else None
    run = start_and_stop(drive) if drive else None
    nothing = f"No feasible drive has {listed(names.values())}" if names else "No drive is feasible"
    torque = constant_of(task, "T_wanted") or 0.0
    return DynamicsResult(
        name=task.name,
        shaft="load",
        speed_rpm=constant_of(task, "n_wanted") or 0.0,
        period_deg=None,
        mean_torque_Nm=torque,
        peak_torque_Nm=constant_of(task, "steps.peak_torque") or torque,
        work_J=None,
        energy_swing_J=None,
        max_delta=None,
        required_inertia_kgm2=None,
        delta=None,
        _traces=None,
        required_power_kW=drive.value("P_need") if drive else None,
        problems=run.problems if run else (f"{nothing}; `selector explain` says why.",),
        notes=(*named.notes, _origin(task, named, names)) if named else (),
        _run=lambda: run,
    )


def _origin(task: Task, named: NamedParts, names: Mapping[str, str]) -> str:
    if named.best:
        return "This is the task's best drive" + " with the parts named" * bool(names) + "."
    if task.sections.duty is None:
        return "The task has no [duty], so these parts are not checked and no others are chosen."
    failed = [check.rule for check in named.drive("none").checks if check.status == "fail"]
    fails = f" It FAILS {listed(failed)}." if failed else ""
    return f"No feasible drive has these parts.{fails} `selector explain` says more."
