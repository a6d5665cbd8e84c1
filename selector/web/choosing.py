"""The one drive that a request for a report or a plot is about."""

from typing import NamedTuple

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.drivetrain.layouts import NONE
from selector.explain.naming import find_named
from selector.result.drive import Drive
from selector.result.solution import rank_keys, ranked
from selector.search.vector import Progress
from selector.task.task import Task
from selector.web.bodies import AboutDrive

# Neither can join a motor to its load alone, so without a reducer each leaves its end empty.
_EMPTY_END = {"layout.input": "direct", "layout.output": "hollow"}


class Chosen(NamedTuple):
    """`drive` is None if the parts named are in no feasible drive of the task."""

    space: DesignSpace
    keys: tuple[str, ...]
    drive: Drive | None


def chosen(body: AboutDrive, progress: Progress) -> Chosen:
    """A flange, a hollow shaft, a flywheel and the lack of a reducer have no id, so parts alone may
    not tell two drives apart. Where they lead to the other one, the task is narrowed to the layout
    asked for.
    """

    def best(task: Task) -> Chosen:
        space = prepare(task, strict=body.strict)
        keys, named = rank_keys(space, body.rank), find_named(space, body.names)
        if named.left_out:
            return Chosen(space, keys, None)
        return Chosen(
            space, keys, ranked(space.holding(named.ids), keys, 1, progress=progress).best
        )

    task = body.checked()
    found = best(task)
    if (drive := found.drive) is None:
        return found
    wanted = {
        "layout.input": (body.input, drive.layout["input"]),
        "layout.output": (body.output, drive.layout["output"]),
        "dynamics.flywheel": (body.flywheel, drive.flywheel and drive.flywheel.shaft),
    }
    if all(asked in (None, own) for asked, own in wanted.values()):
        return found
    changes: dict[str, str] = {key: asked for key, (asked, _) in wanted.items() if asked}
    if NONE in (body.input, body.output):
        changes = {key: _EMPTY_END[key] if word == NONE else word for key, word in changes.items()}
        changes["layout.reducer"] = NONE
    elif body.input and body.output and task.sections.layout.reducer == "optional":
        changes["layout.reducer"] = "required"
    return best(task.changed(changes))
