"""What the API does. Each function's docstring is its entry in the OpenAPI document."""

import base64
from dataclasses import replace
from typing import Any

import tomli_w
from starlette.responses import Response

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.lookup import describe_source
from selector.catalog.price_lists import with_listed_prices
from selector.drivetrain.design_space import catalog_entries, prepare
from selector.errors import InputError
from selector.explain.explanation import explain_space
from selector.files import Uploads, read_document
from selector.present.explanation_json import explanation_record
from selector.report.content.compose import compose
from selector.report.content.reported_drive import find_reported
from selector.report.dynamics_plot import drive_figure
from selector.report.plotting import svg_text
from selector.report.working_points_plot import working_points_figure
from selector.report.writing import rendered
from selector.result.solution import rank_keys, solve_task
from selector.search.vector import Progress
from selector.task.examples import example_files
from selector.task.overrides import with_changes
from selector.web import bodies
from selector.web.choosing import chosen
from selector.web.display import drive_display, explanation_display, result_display
from selector.web.form import page_form
from selector.web.replies import as_json

REPORT_MEDIA = {
    "html": "text/html",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
_PLOTS = {
    "motion": (
        drive_figure,
        "there is no motion to plot; expected a feasible drive of a cyclic task",
    ),
    "working_points": (
        working_points_figure,
        "there are no working points to plot; expected a feasible drive with an electric motor",
    ),
}


def form() -> Response:
    """Describe the form

    The fields of a task with their units, choices and defaults, and the examples. It serves the
    page, and its shape may change.
    """
    return as_json(page_form())


def example(name: str) -> Response:
    """Fetch an example

    Gives `task` and `files`, ready to be sent to the other operations.
    """
    task, *companions = example_files(name)
    files = {source.name: base64.b64encode(source.data).decode() for source in companions}
    return as_json({"task": read_document(task), "files": files})


def solve(body: bodies.Solve, progress: Progress) -> Response:
    """Find and rank the drives

    Gives what `selector solve --format json` prints. When nothing fits, `feasible` is 0: ask
    /api/explain for the reasons and the fixes. With `pareto`, `non_dominated` counts the whole set,
    of which the first `top` are listed.
    """
    options = body.model_dump(include={"rank", "top", "pareto", "strict"})
    result = solve_task(body.checked(), **options, progress=progress)
    # Ties can make a non-dominated set as long as the list of all drives.
    front = {"non_dominated": len(result.drives)} if result.pareto else {}
    result = replace(result, drives=result.drives[: body.top])
    record = result.to_dict(working=body.working) | front
    return as_json(record | {"display": result_display(result)} if body.display else record)


def explain(body: bodies.Explain, progress: Progress) -> Response:
    """Explain parts, or why nothing fits

    Gives what `selector explain --format json` prints.
    """
    space = prepare(body.checked(), strict=body.strict)
    keys = rank_keys(space, body.rank)
    found = explain_space(space, body.names, keys, remedies=body.fixes, progress=progress)
    record = explanation_record(found)
    return as_json(record | {"display": explanation_display(found)} if body.display else record)


def report(body: bodies.Report, progress: Progress) -> Response:
    """Write the calculation report

    On the best drive that uses the parts named. If none does, the report is marked as a rejection.
    """
    space, keys, _ = chosen(body, progress)
    document = compose(find_reported(space, body.names, keys, progress))
    progress(1)
    return Response(rendered(document, body.format), media_type=REPORT_MEDIA[body.format])


def drive(body: bodies.OneDrive, progress: Progress) -> Response:
    """Give one drive

    The best that uses the parts named, or null if none does. A cyclic one is simulated, which a
    ranking does only for its first.
    """
    space, _, found = chosen(body, progress)
    record = {"drive": found and found.to_dict()}
    shown = {"display": found and drive_display(found, space.currency)} if body.display else {}
    return as_json(record | shown)


def plot(body: bodies.Plot, progress: Progress) -> Response:
    """Plot a drive's motion or its working points

    Of the best drive that uses the parts named.
    """
    draw, lack = _PLOTS[body.plot]
    found = chosen(body, progress).drive
    if found is None or (figure := draw(found)) is None:
        raise InputError(lack)
    progress(1)
    return Response(svg_text(figure), media_type="image/svg+xml")


def catalog(body: bodies.Catalog, _: Progress) -> Response:
    """Say how a catalog is read

    Gives its `kind`, the count of its `parts`, what each of its `columns` is read as, `notes`, and
    the `questions` that may stay open. Those that need an answer come with a refusal. To answer,
    set a choice's `key` to its `value` in the entry. Of a price list, only questions are given.
    """
    source = Uploads(body.files).open(body.entry.file)
    if body.kind == "price":
        (entry,) = catalog_entries([body.entry]) or ()
        with_listed_prices({}, [(CatalogFile(entry) if isinstance(entry, str) else entry, source)])
        return as_json({"file": source.name, "kind": "price", "questions": []})
    options = body.entry.model_dump(exclude={"file", "name"})
    return as_json(describe_source(source, kind=body.kind, **options))


def read_task(body: bodies.Upload, _: Progress) -> Response:
    """Read a task file

    Gives a TOML or JSON file as `task`. Only its syntax is checked, so that it can be mended.
    """
    return as_json({"task": read_document(body.source)})


def change_task(body: bodies.Change, _: Progress) -> Response:
    """Apply a fix to a task

    Gives the changed `task`, as `--set` would make it.
    """
    return as_json({"task": _without_nulls(with_changes(body.task, body.set))})


def write_task(body: bodies.Draft, _: Progress) -> Response:
    """Write a task as TOML

    The task need not be complete.
    """
    try:
        text = tomli_w.dumps(_without_nulls(body.task))
    except TypeError:
        raise InputError("a list holds null, which TOML cannot write", place="task") from None
    return Response(text, media_type="application/toml")


def _without_nulls(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return list(map(_without_nulls, value)) if isinstance(value, list) else value
