"""A calculation report for the best drive of a task, or for a named one."""

import os
from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path
from typing import Any, Literal, get_args

from selector.drivetrain.design_space import prepare
from selector.errors import InputError
from selector.files import atomic_write, going_to_write
from selector.report.content.compose import compose
from selector.report.content.reported_drive import find_reported
from selector.report.document import Document
from selector.result.solution import rank_keys
from selector.search.vector import Progress
from selector.task.task import TaskLike, load_task

ReportKind = Literal["html", "pdf", "xlsx"]
_KINDS: dict[str, ReportKind] = {kind: kind for kind in get_args(ReportKind)}


def write_report(
    task: TaskLike,
    path: str | os.PathLike[str],
    *,
    motor: str | None = None,
    input_coupling: str | None = None,
    reducer: str | None = None,
    output_coupling: str | None = None,
    belt: str | None = None,
    chain: str | None = None,
    rank: str | Iterable[str] | None = None,
    strict: bool = False,
    changes: Mapping[str, Any] | None = None,
    units: str | None = None,
    **other_parts: str | None,
) -> bool:
    """Write a report as .html, .pdf or .xlsx, and return whether its drive is feasible.

    It is on the best drive that uses the parts named. `belt` and `chain` take the ids of
    `Drive.belt` and `Drive.chain`; the rest is as in `explain_task`. Where no such drive is
    feasible the file is still written, marked as a rejection and with the reasons.
    """
    kind = report_kind(path)
    names = {"motor": motor, "input_coupling": input_coupling, "belt": belt, "reducer": reducer}
    names |= {"output_coupling": output_coupling, "chain": chain, **other_parts}
    with going_to_write(path):
        task = load_task(task, changes, units=units)
        document = report_document(
            task, rank=rank, strict=strict, changes=None, progress=None, **names
        )
    save_report(document, kind, path)
    return document.feasible


def report_kind(path: str | os.PathLike[str]) -> ReportKind:
    """The format that a file's name asks for."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in _KINDS:
        raise InputError("expected a file name that ends in .html, .pdf or .xlsx", os.fspath(path))
    return _KINDS[suffix]


def report_document(
    task: TaskLike,
    *,
    rank: str | Iterable[str] | None = None,
    strict: bool = False,
    changes: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
    **names: str | None,
) -> Document:
    space = prepare(load_task(task, changes), strict=strict)
    return compose(find_reported(space, names, rank_keys(space, rank), progress))


def rendered(document: Document, kind: ReportKind) -> bytes:
    # Each format has a heavy library of its own.
    content: bytes = import_module(f"selector.report.render.{kind}").render(document)
    return content


def save_report(document: Document, kind: ReportKind, path: str | os.PathLike[str]) -> None:
    content = rendered(document, kind)
    with atomic_write(os.fspath(path)) as stream:
        stream.write(content)
