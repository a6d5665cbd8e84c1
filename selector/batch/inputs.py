"""What a batch is given: its rows, what they share, and the files that they name."""

import os
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from selector.batch.headers import read_headers
from selector.batch.sheet import Job, jobs_of
from selector.drivetrain.design_space import DesignSpace, prepare
from selector.errors import InputError, located, quoted
from selector.files import FileStore, Folder, read_document, read_sheet, read_source
from selector.files.outputs import refuse_as_input
from selector.search.ranking import read_keys
from selector.task.overrides import LIST_KEYS, read_value, with_changes
from selector.task.task import Task, TaskLike, build_task
from selector.units import DecimalMark

Table = str | os.PathLike[str] | Iterable[Mapping[str, Any]]


@dataclass(frozen=True)
class Common:
    """What all rows share: the base task, the changes laid over each row, and the options."""

    base: Mapping[str, Any]
    files: FileStore
    changes: Mapping[str, Any]
    rank: tuple[str, ...] | None
    strict: bool

    def space(self, job: Job) -> DesignSpace:
        document = with_changes(with_changes(self.base, job.settings), self.changes)
        if isinstance(load := document.get("load"), Mapping) and "kind" not in load:
            document["load"] = {"kind": "shaft", **load}
        return prepare(build_task(document, self.files), strict=self.strict)


@dataclass(frozen=True)
class Batch:
    """`notes` are remarks on the sheet."""

    common: Common
    jobs: Sequence[Job]
    notes: tuple[str, ...]


def read_batch(
    table: Table,
    *,
    base: TaskLike | None,
    practice: str | None,
    rank: str | Iterable[str] | None,
    strict: bool,
    changes: Mapping[str, Any] | None,
    columns: Mapping[str, str] | None,
    keep: Collection[str],
    sheet: str | None,
    encoding: str | None,
    decimal: DecimalMark | None,
) -> Batch:
    if practice not in (None, "classic", "current"):
        raise InputError(f"found {quoted(practice)}, expected classic or current", place="practice")
    folder = Path.cwd()
    notes: tuple[str, ...] = ()
    if isinstance(table, str | os.PathLike):
        folder, source = Path(table).absolute().parent, read_source(Path(table))
        rows = read_sheet(source, sheet=sheet, encoding=encoding, decimal=decimal, lenient=True)
        notes = tuple(f"{Path(table).name}: {warning}." for warning in rows.warnings)
        with located(rows.file):
            jobs = list(jobs_of(rows, read_headers(rows.headers, columns or {}, keep)))
            if not jobs:
                raise InputError("there are no rows under the header; expected one drive a row")
    else:
        jobs = [Job(number, dict(settings)) for number, settings in enumerate(table, 1)]
    keys = None if rank is None else read_keys(rank, "rank")
    document, files = _base(base, folder)
    if practice:
        document = {**document, "practice": practice}
    common = Common(document, files, changes or {}, keys, strict)
    _refuse_outputs_among_inputs(common, jobs)
    return Batch(common, jobs, notes)


def _base(base: TaskLike | None, folder: Path) -> tuple[Mapping[str, Any], FileStore]:
    """The base's keys and where its files are. It need not be a whole task."""
    if isinstance(base, Task):
        return base.document, base.files
    if base is None or isinstance(base, Mapping):
        return base or {}, Folder(folder)
    return read_document(read_source(Path(base))), Folder(Path(base).absolute().parent)


def _refuse_outputs_among_inputs(common: Common, jobs: Sequence[Job]) -> None:
    """Workers read the files out of the caller's sight, and a bad row may never get to them."""
    if isinstance(common.files, Folder):
        layers = (common.base, common.changes, *(job.settings for job in jobs))
        for name in dict.fromkeys(name for layer in layers for name in _named("", layer)):
            refuse_as_input(common.files.path / name)


def _named(key: str, value: Any) -> Iterator[str]:
    with suppress(InputError):  # the row that has it will say so
        value = read_value(key, value)
    for member in value if isinstance(value, list | tuple) else [value]:
        if isinstance(member, Mapping):
            for name, inner in member.items():
                yield from _named(f"{key}.{name}" if key else name, inner)
        elif isinstance(member, str) and (key in LIST_KEYS or key.endswith(".file")):
            yield member
