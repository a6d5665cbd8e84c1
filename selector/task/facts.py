"""The task's values under the dotted names that rules read, such as `duty.hours_per_day`."""

import math
from collections.abc import Iterator
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from selector.files.validation import Section
from selector.task.loads import Table
from selector.task.sections import Sections, Select
from selector.task.steps import step_facts
from selector.task.task import Task
from selector.task.values import Measure

# What follows from the task, or is settled for each layout: (type, unit).
_DERIVED = {
    "nothing.given": ("number", ""),  # no task has it, so what rests on it does not apply
    "cycle.period": ("number", "deg"),
    "cycle.mean_torque": ("number", "Nm"),
    "cycle.mean_inertia": ("number", "kg m2"),
    "engine_cycle.period": ("number", "deg"),
    "steps.cycle_time": ("number", "s"),
    "steps.has_ramps": ("number", ""),
    "steps.vary_speed": ("number", ""),
    "step.duration": ("number", "s"),
    "step.stated_torque": ("number", "Nm"),
    "step.stated_power": ("number", "kW"),
    **{
        f"step.{key}": ("number", "")
        for key in ("load", "direction", "start_speed", "end_speed", "share")
    },
    "gear_train.ratio": ("number", ""),
    "gear_train.inertia": ("number", "kg m2"),
    "layout.input": ("text", ""),
    "load.min_speed": ("number", ""),  # in the unit of the load's own speed
    "drive.is_gearmotor": ("number", ""),
    "layout.output": ("text", ""),
    "dynamics.max_delta": ("any", ""),
    "limits.cost": ("number", ""),
    "energy.tariff": ("number", ""),
    "price.belt": ("number", ""),
    "price.chain": ("number", ""),
    "price.flywheel": ("number", ""),
}
_NOT_FACTS = frozenset({"select", "name", "units", "steps", "links", "stages"})


def task_facts(task: Task) -> dict[str, Any]:
    facts = dict(_stated(task.sections, ""))
    facts["drive.is_gearmotor"] = 1 if task.sections.select.gearmotors else None
    if cycle := task.cycle:
        facts["cycle.period"] = math.degrees(cycle.period)
        facts["cycle.mean_torque"] = cycle.mean_torque
        facts["cycle.mean_inertia"] = cycle.mean_inertia or None
    if task.engine_cycle:
        facts["engine_cycle.period"] = math.degrees(task.engine_cycle.period)
    if task.train:
        facts["gear_train.ratio"], facts["gear_train.inertia"] = task.train
    if steps := getattr(task.sections.load, "steps", None):
        facts |= step_facts(steps)
    return facts


def _stated(section: Section, prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in vars(section).items():
        if value is None or key in _NOT_FACTS or isinstance(value, Table):
            continue
        if isinstance(value, Section):
            yield from _stated(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def stated_keys(task: Task) -> Iterator[str]:
    """The facts that the task itself sets, to anything but zero."""

    def within(section: Section, prefix: str) -> Iterator[str]:
        for key in sorted(section.model_fields_set - _NOT_FACTS):
            if isinstance(value := getattr(section, key), Section):
                yield from within(value, f"{prefix}{key}.")
            elif value:
                yield prefix + key

    return within(task.sections, "")


@cache
def fact_types() -> dict[str, tuple[str, str]]:
    """The type and unit of every fact that any task can have."""
    return {**{key: _type(members) for key, members in _declared(Sections, "")}, **_DERIVED}


@cache
def fact_choices() -> dict[str, set[str]]:
    """The words of each fact that is one of a fixed few."""
    choices: dict[str, set[str]] = {}
    for key, members in _declared(Sections, ""):
        choices.setdefault(key, set()).update(word for word in members if isinstance(word, str))
    return choices


@cache
def fact_units() -> dict[str, str]:
    return {name: unit for name, (_, unit) in fact_types().items()}


@cache
def task_keys() -> tuple[str, ...]:
    """The dotted keys that one text can set."""
    tables = ("load.cycle", "load.force", "engine.cycle", "engine.force")
    return (
        "name",
        "units",
        *dict(_declared(Sections, "")),
        *(f"select.{key}" for key in Select.model_fields),
        *(f"{table}.{key}" for table in tables for key in ("file", "period", "sheet")),
    )


def _declared(model: type[Section], prefix: str) -> Iterator[tuple[str, list[Any]]]:
    """Each key with all that its annotation holds."""
    for key, field in model.model_fields.items():
        members = [*_flattened(field.annotation), *field.metadata]
        sections = [m for m in members if isinstance(m, type) and issubclass(m, Section)]
        if key in _NOT_FACTS or any(issubclass(section, Table) for section in sections):
            continue
        for section in sections:
            yield from _declared(section, f"{prefix}{key}.")
        if not sections:
            yield prefix + key, members


def _type(members: list[Any]) -> tuple[str, str]:
    measure = next((member for member in members if isinstance(member, Measure)), None)
    kind = "list" if tuple in members else "number" if measure else "text"
    return kind, measure.unit if measure else ""


def _flattened(annotation: Any) -> Iterator[Any]:
    origin = get_origin(annotation)
    if origin is not Annotated:
        yield origin or annotation
    for arg in get_args(annotation):
        yield from _flattened(arg)
