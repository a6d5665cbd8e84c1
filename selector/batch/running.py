"""Solving many tasks, here or on any `concurrent.futures.Executor`."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import replace
from pathlib import Path
from typing import Any

from selector.batch.headers import read_headers
from selector.batch.inputs import refuse_outputs_among_inputs
from selector.batch.rows import BatchRow, Common, failed, solve_rows
from selector.batch.sheet import Job, jobs_of
from selector.errors import InputError, located
from selector.files import FileStore, Folder, read_document, read_sheet, read_source
from selector.search.ranking import read_keys
from selector.search.vector import Progress
from selector.task.task import Task, TaskLike
from selector.units import DecimalMark

# Enough to outweigh the cost of sending them, and few enough to share out evenly.
_MOST_ROWS_A_CALL = 20
_FEWEST_CALLS = 32

Table = str | os.PathLike[str] | Iterable[Mapping[str, Any]]


def solve_batch(
    table: Table,
    *,
    base: TaskLike | None = None,
    rank: str | Iterable[str] | None = None,
    strict: bool = False,
    changes: Mapping[str, Any] | None = None,
    executor: Executor | None = None,
    columns: Mapping[str, str] | None = None,
    keep: Collection[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    progress: Progress | None = None,
) -> list[BatchRow]:
    """The best drive for each row, or the reason for none, in the rows' order.

    `table` is a sheet's file, or dicts such as `{"load.torque": "700 Nm"}`. Each row's keys are
    laid over the task `base`, and `changes` over both. A bad row gets the status "error".
    Without an `executor` all runs in this process. The other options say how to read the file.
    """
    folder = Path.cwd()
    warnings: list[str] = []
    if isinstance(table, str | os.PathLike):
        folder, source = Path(table).absolute().parent, read_source(Path(table))
        rows = read_sheet(source, sheet=sheet, encoding=encoding, decimal=decimal, lenient=True)
        warnings = [f"{Path(table).name}: {warning}." for warning in rows.warnings]
        with located(rows.file):
            jobs = list(jobs_of(rows, read_headers(rows.headers, columns or {}, keep)))
            if not jobs:
                raise InputError("there are no rows under the header; expected one drive a row")
    else:
        jobs = [Job(number, dict(settings)) for number, settings in enumerate(table, 1)]
    keys = None if rank is None else read_keys(rank, "rank")
    common = Common(*_base(base, folder), changes or {}, keys, strict)
    refuse_outputs_among_inputs(common, jobs)
    answers: list[BatchRow] = []
    for some in _answers(common, jobs, executor):
        answers += (replace(row, notes=(*warnings, *row.notes)) for row in some)
        if progress:
            progress(len(answers) / len(jobs))
    return sorted(answers, key=lambda answer: answer.row)


def _base(base: TaskLike | None, folder: Path) -> tuple[Mapping[str, Any], FileStore]:
    """The base's keys and where its files are. It need not be a whole task."""
    if isinstance(base, Task):
        return base.document, base.files
    if base is None or isinstance(base, Mapping):
        return base or {}, Folder(folder)
    return read_document(read_source(Path(base))), Folder(Path(base).absolute().parent)


def _answers(
    common: Common, jobs: Sequence[Job], executor: Executor | None
) -> Iterator[list[BatchRow]]:
    size = min(_MOST_ROWS_A_CALL, len(jobs) // _FEWEST_CALLS + 1)
    calls = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    if executor is None:
        yield from (solve_rows(common, some) for some in calls)
        return
    futures = {executor.submit(solve_rows, common, some): some for some in calls}
    try:
        for future in as_completed(futures):
            if error := future.exception():
                yield [failed(job, f"its worker failed: {error!r}") for job in futures[future]]
            else:
                yield future.result()
    finally:
        for future in futures:
            future.cancel()
