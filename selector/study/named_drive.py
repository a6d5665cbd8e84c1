"""The parts that a study names, as a drive of the solver's own model."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from selector.catalog.fields import Kind
from selector.catalog.names import find_part, match_part, nearest_name
from selector.catalog.parts import Parts
from selector.catalog.selection import select_parts, shipped_parts
from selector.drivetrain.design_space import DesignSpace, catalog_entries, prepare
from selector.drivetrain.drive_rows import DriveRows
from selector.drivetrain.model import Model
from selector.drivetrain.slots import KIND_OF_SLOT, SLOTS
from selector.errors import InputError, located
from selector.result.drive import Drive
from selector.result.simulated_check import simulate_core
from selector.result.solution import best_drives, rank_keys
from selector.rules.conditions import BoundRule
from selector.rules.terms import Frame
from selector.search.completion import with_computed
from selector.task.task import Task

# `prepare` wants a duty. No rule that reads this one is kept.
_ANY_DUTY = {"duty": {"character": "steady", "hours_per_day": 8, "starts_per_hour": 1}}


@dataclass(frozen=True, eq=False)
class NamedParts:
    """`core` is one row: the motor, the reducer, and any pulleys and sprockets.

    `best` is the best feasible drive that has the named parts. `leaves` has the rows of its
    couplings and the like, or else of those that were named.
    """

    model: Model
    core: Frame
    leaves: Mapping[str, int]
    best: Drive | None
    notes: tuple[str, ...]

    def drive(self, flywheel: str) -> Drive:
        """With the smallest wheel on the "motor" or the "load" shaft, or with "none".

        It has the leaves, but only the checks that need none.
        """
        task = self.model.task
        dynamics = task.sections.dynamics.model_copy(update={"flywheel": flywheel})
        sections = task.sections.model_copy(update={"dynamics": dynamics})
        model = replace(self.model, task=replace(task, sections=sections), simulated={})
        simulate_core(model, self.core)
        frame = with_computed(model, self.core)
        for slot, row in self.leaves.items():
            frame = frame.join(np.arange(1), slot, model.tables[slot], np.array([row]))
        return Drive(DriveRows(model, frame), 0)


def selected_parts(task: Task, kind: Kind) -> Parts:
    with located(task.file, f"select.{kind}s"):
        entries = catalog_entries(getattr(task.sections.select, f"{kind}s"))
        return select_parts(kind, entries, task.files, task.sections.practice)


def named_parts(task: Task, names: Mapping[str, str]) -> NamedParts | None:
    """None if no feasible drive has these parts, and they are too few to make a drive alone.

    A motor that is named with no reducer turns the task's own gears, if it has any.
    """
    has_motor = "motor" in names or task.sections.engine is not None
    changes: dict[str, Any] = dict(_ANY_DUTY) if has_motor and not task.sections.duty else {}
    if "reducer" in names:
        changes["layout.reducer"] = "required"
    elif "motor" in names and task.train:
        changes["layout.reducer"] = "none"
    ids = {}
    notes: list[str] = []
    for slot, name in names.items():
        kind, key = KIND_OF_SLOT[slot], SLOTS[slot].key
        selected = selected_parts(task, kind)
        notes += selected.notes
        ids[slot], is_selected = _part_id(selected, kind, name, slot)
        if not is_selected:
            # The other coupling is still to be chosen from the task's list.
            own = task.to_dict().get("select", {}).get(key, ["*"]) if kind == "coupling" else []
            listed = changes.get(f"select.{key}", own if isinstance(own, list) else [own])
            changes[f"select.{key}"] = [*listed, ids[slot]]
    whole = prepare(task.changed(changes))
    space = _holding(whole, ids)
    found = best_drives(space, rank_keys(space, None)) if task.sections.duty else ()
    if best := next(iter(found), None):
        model, rows = best._model, best._rows
    else:
        complete = [m for m in space.models if "reducer" in ids or not m.layout.has_reducer]
        if not has_motor or not complete:
            return None
        model, rows = _nearest_speed(complete)
        rows |= {slot: int(model.domains[slot][0]) for slot in ids}
    return NamedParts(
        replace(model, rules=_core_rules(model, has_duty=task.sections.duty is not None)),
        model.frame({slot: [rows[slot]] for slot in model.core}),
        {slot: rows[slot] for slot in model.leaves if slot in rows},
        best,
        (*space.book.changes, *dict.fromkeys(notes)),
    )


def _holding(space: DesignSpace, ids: Mapping[str, str]) -> DesignSpace:
    for slot, name in ids.items():
        space = space.holding({slot: name})
        if not space.models:
            place = SLOTS[slot].place
            cure = f"; see layout.{place}" * (place in ("input", "output"))
            cure = cure or f"; see [{'supply' if place == 'supply' else slot}] in the task"
            raise InputError(f"the drive has no {SLOTS[slot].title.lower()}{cure}", place=slot)
    return space


def _core_rules(model: Model, *, has_duty: bool) -> tuple[BoundRule, ...]:
    def reads_duty(rule: BoundRule) -> bool:
        return any(name.startswith("duty.") for name in (rule.id, *(t.name for t in rule.inputs)))

    return tuple(
        rule
        for rule in model.rules
        if rule.scope.isdisjoint(model.leaves)
        and (
            has_duty
            or rule.definition.sizes_flywheel
            or rule.id == "drive.speed"
            or not reads_duty(rule)
        )
    )


def _part_id(selected: Parts, kind: Kind, name: str, slot: str) -> tuple[str, bool]:
    """The part's id, and whether it is among those that the task selects."""
    shipped = shipped_parts(kind)
    if match_part(shipped, name) is None:
        shipped = shipped_parts(kind, None)
    # A misspelt name is looked up where it is likelier to get a suggestion.
    is_shipped = match_part(shipped, name) is not None or not nearest_name(selected, name)
    parts = shipped if match_part(selected, name) is None and is_shipped else selected
    with located(place=slot):
        return parts.ids[find_part(parts, name)], parts is selected


def _nearest_speed(models: list[Model]) -> tuple[Model, dict[str, int]]:
    cores = [
        (model, frame)
        for model in models
        for frame in model.product({slot: model.domains[slot] for slot in model.core}, 1 << 20)
    ]
    misses = [np.abs(frame.column(model.term("speed_error"))) for model, frame in cores]
    nearest = int(np.argmin([miss.min() for miss in misses]))
    model, frame = cores[nearest]
    return model, {slot: int(rows[misses[nearest].argmin()]) for slot, rows in frame.index.items()}
