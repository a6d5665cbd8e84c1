"""Studying one machine's motion."""

from collections.abc import Mapping
from typing import Any

from selector.errors import InputError, quoted
from selector.study.dynamics_result import DynamicsResult
from selector.study.free_running import study_alone
from selector.study.machine_cycle import MachineCycle
from selector.study.motor_driven import study_driven
from selector.task.task import Task, TaskLike, load_task

MOST_STEPS = 3600


def study_dynamics(
    task: TaskLike,
    *,
    motor: str | None = None,
    reducer: str | None = None,
    steps: int | None = None,
    changes: Mapping[str, Any] | None = None,
) -> DynamicsResult:
    """The speed fluctuation of a cyclic load or an engine as given, and the flywheel it needs.

    With no part named, the machine runs against a constant torque. Name a `motor` and a `reducer`
    for the motion on the motor's characteristic; only the reducer for a task with an engine, or
    only the motor for one with its own gear train. `steps` adds the textbook's stepped table.
    `changes` sets keys of the task, like `--set`.
    """
    task = load_task(task, changes)
    studied = MachineCycle.of(task)
    _check_parts(task, motor, reducer)
    if steps is not None:
        if isinstance(steps, bool) or not isinstance(steps, int) or not 2 <= steps <= MOST_STEPS:
            expected = f"a whole number from 2 to {MOST_STEPS}; the textbook takes 18 to 24"
            raise InputError(f"found {quoted(steps)}, expected {expected}", place="steps")
        if motor is None:
            problem = "the stepped table follows an electric motor's characteristic; name a motor"
            raise InputError(problem, place="steps")
    if motor is None and reducer is None:
        return study_alone(studied)
    return study_driven(studied, motor, reducer, steps)


def _check_parts(task: Task, motor: str | None, reducer: str | None) -> None:
    for place, name in (("motor", motor), ("reducer", reducer)):
        if not isinstance(name, str | None):
            raise InputError(f"found {quoted(name)}, expected a part's id as text", place=place)
    if task.sections.engine:
        if motor is not None:
            raise InputError("the task's engine stands in for the motor; name none", place="motor")
    elif motor is None and reducer is not None:
        raise InputError("a reducer needs a motor; name both, or neither", place="motor")
    elif motor is not None and reducer is None and task.train is None:
        problem = "a motor needs a reducer, or a [gear_train] in the task; name one"
        raise InputError(problem, place="reducer")
