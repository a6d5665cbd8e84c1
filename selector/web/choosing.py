"""The one drive that a request for a report or a plot is about."""

from selector.drivetrain.design_space import prepare
from selector.drivetrain.layouts import NONE
from selector.report.content.reported_drive import ReportedDrive, find_reported
from selector.result.solution import rank_keys
from selector.search.vector import Progress
from selector.task.task import Task
from selector.web.bodies import AboutDrive


def chosen(body: AboutDrive, progress: Progress) -> ReportedDrive:
    """A flange, a hollow shaft and a flywheel have no id, so parts alone may not tell two drives
    apart. Where they lead to the other one, the task is narrowed to the layout asked for.
    """

    def best(task: Task) -> ReportedDrive:
        space = prepare(task, strict=body.strict)
        return find_reported(space, body.names, rank_keys(space, body.rank), progress)

    task = body.checked()
    reported = best(task)
    if (drive := reported.found.drive) is None:
        return reported
    wanted = {
        "layout.input": (body.input, drive.layout["input"]),
        "layout.output": (body.output, drive.layout["output"]),
        "dynamics.flywheel": (body.flywheel, drive.flywheel and drive.flywheel.shaft),
    }
    if all(asked in (None, found) for asked, found in wanted.values()):
        return reported
    changes: dict[str, str] = {key: asked for key, (asked, _) in wanted.items() if asked}
    if NONE in (body.input, body.output):
        # Naming an end's element shuts the other end's default out.
        changes = {key: "" if asked == NONE else asked for key, asked in changes.items()}
        changes["layout.reducer"] = NONE
    return best(task.changed(changes))
