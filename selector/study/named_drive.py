"""A named motor and reducer as a drive of the solver's own model, with no couplings chosen."""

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
from selector.errors import located
from selector.result.drive import Drive
from selector.result.solution import best_drives, rank_keys
from selector.rules.conditions import BoundRule
from selector.rules.terms import Frame
from selector.search.completion import with_computed
from selector.task.task import Task

# `prepare` wants a duty. No rule that reads this one is kept.
_ANY_DUTY = {"duty": {"character": "steady", "hours_per_day": 8, "starts_per_hour": 1}}


@dataclass(frozen=True, eq=False)
class Pair:
    """`core` is one row: the motor, the reducer, and any pulleys and sprockets."""

    model: Model
    core: Frame
    notes: tuple[str, ...]

    def drive(self, flywheel: str) -> Drive:
        """With the smallest wheel on the "motor" or the "load" shaft, or with "none"."""
        task = self.model.task
        dynamics = task.sections.dynamics.model_copy(update={"flywheel": flywheel})
        sections = task.sections.model_copy(update={"dynamics": dynamics})
        model = replace(self.model, task=replace(task, sections=sections))
        model = replace(model, simulated={}) if hasattr(model, "simulated") else model
        return Drive(DriveRows(model, with_computed(model, self.core)), 0)


def selected_parts(task: Task, kind: Kind) -> Parts:
    with located(task.file, f"select.{kind}s"):
        entries = catalog_entries(getattr(task.sections.select, f"{kind}s"))
        return select_parts(kind, entries, task.files, task.sections.practice)


def named_pair(task: Task, motor: str | None, reducer: str | None) -> Pair:
    """With no reducer, the motor turns the load through one element, or the task's own gears."""
    changes: dict[str, Any] = {} if task.sections.duty else dict(_ANY_DUTY)
    names: Mapping[Kind, str | None] = {"motor": motor, "reducer": reducer}
    ids = {}
    notes: list[str] = []
    for kind, name in names.items():
        if name is not None:
            selected = selected_parts(task, kind)
            notes += selected.notes
            ids[kind], is_selected = _part_id(selected, kind, name)
            changes |= {} if is_selected else {f"select.{kind}s": [ids[kind]]}
    changes["layout.reducer"] = "none" if reducer is None else "required"
    space = prepare(task.changed(changes))
    space = space.pinned({k: find_part(space.tables[k].parts, name) for k, name in ids.items()})
    model, core = _likeliest(space, searched=task.sections.duty is not None)

    unknowable = ("duty.",) * (not task.sections.duty)
    rules = tuple(
        rule
        for rule in model.rules
        if rule.scope.isdisjoint(model.leaves)
        and (
            rule.definition.sizes_flywheel
            or rule.id == "drive.speed"
            or not any(name.startswith(unknowable) for name in (rule.id, *_inputs(rule)))
        )
    )
    return Pair(replace(model, rules=rules), core, (*space.book.changes, *notes))


def _inputs(rule: BoundRule) -> list[str]:
    return [term.name for term in rule.inputs]


def _part_id(selected: Parts, kind: Kind, name: str) -> tuple[str, bool]:
    """The part's id, and whether it is among those that the task selects."""
    shipped = shipped_parts(kind)
    if match_part(shipped, name) is None:
        shipped = shipped_parts(kind, None)
    # A misspelt name is looked up where it is likelier to get a suggestion.
    is_shipped = match_part(shipped, name) is not None or not nearest_name(selected, name)
    parts = shipped if match_part(selected, name) is None and is_shipped else selected
    with located(place=kind):
        return parts.ids[find_part(parts, name)], parts is selected


def _likeliest(space: DesignSpace, *, searched: bool) -> tuple[Model, Frame]:
    """Where the layout leaves a choice: that of the pair's best drive, or the nearest speed."""
    cores = [
        (model, frame)
        for model in space.models
        for frame in model.product({slot: model.domains[slot] for slot in model.core}, 1 << 20)
    ]
    if searched and sum(len(frame) for _, frame in cores) > 1:
        for best in best_drives(space, rank_keys(space, None)):
            model = best._model
            return model, model.frame({slot: [best._rows[slot]] for slot in model.core})
    misses = [np.abs(frame.column(model.term("speed_error"))) for model, frame in cores]
    nearest = int(np.argmin([miss.min() for miss in misses]))
    model, frame = cores[nearest]
    return model, frame.take([int(misses[nearest].argmin())])
