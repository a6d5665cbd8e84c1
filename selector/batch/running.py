"""Solving many tasks, here or on any `concurrent.futures.Executor`."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import replace
from functools import partial
from typing import Any, TypeVar

from selector.batch.inputs import Table, read_batch
from selector.batch.rows import BatchRow, best_of_row, failed
from selector.batch.sheet import Job
from selector.errors import InputError
from selector.search.vector import Progress
from selector.task.task import TaskLike
from selector.units import DecimalMark

# Enough to outweigh the cost of sending them, and few enough to share out evenly.
_MOST_ROWS_A_CALL = 20
_FEWEST_CALLS = 32

Answer = TypeVar("Answer")


def solve_batch(
    table: Table,
    *,
    base: TaskLike | None = None,
    practice: str | None = None,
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
    laid over the task `base`, and `changes` over both. `practice` replaces the base's.
    A bad row gets the status "error". Without an `executor` all runs in this process.
    The other options say how to read the file.
    """
    batch = read_batch(
        table,
        base=base,
        practice=practice,
        rank=rank,
        strict=strict,
        changes=changes,
        columns=columns,
        keep=keep,
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
    )
    rows = answer_each(partial(best_of_row, batch.common), batch.jobs, executor, progress)
    return [replace(row, notes=(*batch.notes, *row.notes)) for row in rows]


def answer_each(
    work: Callable[[Job], Answer],
    jobs: Sequence[Job],
    executor: Executor | None,
    progress: Progress | None = None,
) -> list[Answer | BatchRow]:
    """What `work` gives for each job, in order. A job that fails gets a row that says why."""
    answers: dict[int, Answer | BatchRow] = {}
    for some, answered in _in_calls(work, jobs, executor):
        answers.update(zip((job.row for job in some), answered, strict=True))
        if progress:
            progress(len(answers) / len(jobs))
    return [answers[job.row] for job in jobs]


def _in_calls(
    work: Callable[[Job], Answer], jobs: Sequence[Job], executor: Executor | None
) -> Iterator[tuple[Sequence[Job], list[Answer | BatchRow]]]:
    size = min(_MOST_ROWS_A_CALL, len(jobs) // _FEWEST_CALLS + 1)
    calls = [jobs[start : start + size] for start in range(0, len(jobs), size)]
    if executor is None:
        yield from ((some, _answers(work, some)) for some in calls)
        return
    futures = {executor.submit(_answers, work, some): some for some in calls}
    try:
        for future in as_completed(futures):
            some = futures[future]
            if error := future.exception():
                yield some, [failed(job, f"its worker failed: {error!r}") for job in some]
            else:
                yield some, future.result()
    finally:
        for future in futures:
            future.cancel()


def _answers(work: Callable[[Job], Answer], jobs: Sequence[Job]) -> list[Answer | BatchRow]:
    return [_answer(work, job) for job in jobs]


def _answer(work: Callable[[Job], Answer], job: Job) -> Answer | BatchRow:
    if job.fault:
        return failed(job, job.fault)
    try:
        return work(job)
    except InputError as error:
        return failed(job, str(error))
    except Exception as error:  # a fault of ours in one row must not lose the others
        return failed(job, f"internal error: {error!r}")
