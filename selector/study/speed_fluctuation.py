"""Studying one machine's motion."""

from collections.abc import Mapping
from typing import Any

from selector.drivetrain.slots import KIND_OF_SLOT, SLOTS
from selector.errors import InputError, quoted
from selector.study.dynamics_result import DynamicsResult
from selector.study.free_running import study_alone
from selector.study.machine_cycle import MachineCycle
from selector.study.motor_driven import study_driven
from selector.study.steady_load import study_steady
from selector.task.task import Task, TaskLike, load_task

MOST_STEPS = 3600


def study_dynamics(
    task: TaskLike,
    *,
    motor: str | None = None,
    reducer: str | None = None,
    steps: int | None = None,
    changes: Mapping[str, Any] | None = None,
    **other_parts: str | None,
) -> DynamicsResult:
    """How a machine starts and stops; and for a cycle, its speed fluctuation and its flywheel.

    With no part named, a cyclic machine runs against a constant torque, and any other load on the
    task's best drive. Name a `motor` and a `reducer` for the motion on the motor's characteristic;
    only the reducer for a task with an engine, or only the motor for one that needs no reducer.
    Any other catalog part, such as `output_coupling` or `brake`, is a keyword too. `steps` adds
    the textbook's stepped table. `changes` sets keys of the task, like `--set`.
    """
    task = load_task(task, changes)
    names = _names({"motor": motor, "reducer": reducer, **other_parts})
    if task.sections.engine and motor is not None:
        raise InputError("the task's engine stands in for the motor; name none", place="motor")
    if not (task.cycle or task.engine_cycle):
        if steps is not None:
            raise InputError("the stepped table needs a cycle of angles", place="steps")
        return study_steady(task, names)
    _check_parts(task, names)
    if steps is not None:
        if isinstance(steps, bool) or not isinstance(steps, int) or not 2 <= steps <= MOST_STEPS:
            expected = f"a whole number from 2 to {MOST_STEPS}; the textbook takes 18 to 24"
            raise InputError(f"found {quoted(steps)}, expected {expected}", place="steps")
        if motor is None:
            problem = "the stepped table follows an electric motor's characteristic; name a motor"
            raise InputError(problem, place="steps")
    studied = MachineCycle.of(task)
    return study_driven(studied, names, steps) if names else study_alone(studied)


def _names(given: Mapping[str, str | None]) -> dict[str, str]:
    for slot, name in given.items():
        if slot not in KIND_OF_SLOT:
            raise TypeError(f"a drive has no {slot!r}; expected one of {', '.join(KIND_OF_SLOT)}")
        if not isinstance(name, str | None):
            raise InputError(f"found {quoted(name)}, expected a part's id as text", place=slot)
    return {slot: name for slot, name in given.items() if name is not None}


def _check_parts(task: Task, names: Mapping[str, str]) -> None:
    """A cycle is studied on a whole pair, or on no drive at all."""
    if names and "motor" not in names and not task.sections.engine:
        named = SLOTS[next(iter(names))].title.lower()
        article = "an" if named[0] in "aeiou" else "a"
        raise InputError(f"{article} {named} needs a motor; name both, or neither", place="motor")
    is_required = not task.train and task.sections.layout.reducer == "required"
    if names and "reducer" not in names and is_required:
        problem = "a motor needs a reducer, or a [gear_train] in the task; name one"
        raise InputError(problem, place="reducer")
