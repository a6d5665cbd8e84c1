"""A checked task, and where it came from."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Any

from selector.dynamics import Cycle
from selector.errors import InputError, located, quoted
from selector.files import FileStore, Folder, read_document, read_source
from selector.files.validation import validate
from selector.task.cycles import Train, engine_cycle, gear_train, load_cycle
from selector.task.overrides import with_changes
from selector.task.sections import Sections

# A table's row, which the writer would spread over one line a number.
_ROW = re.compile(r"^    \[\n((?: +[-+.\de]+,\n)* +[-+.\de]+),\n    \],$", re.MULTILINE)


@dataclass(frozen=True, eq=False)
class Task:
    """What a machine needs. Make one with `load_task`.

    Its public parts are `name`, `changed`, `to_dict` and `to_toml`.
    """

    document: Mapping[str, Any]
    files: FileStore
    file: str | None
    sections: Sections
    cycle: Cycle | None  # of the load, without `load.inertia`
    engine_cycle: Cycle | None  # all cylinders together, without `engine.inertia`
    train: Train | None

    def __repr__(self) -> str:
        return f"<Task {self.name!r}>"

    @property
    def name(self) -> str:
        return self.sections.name or (PurePath(self.file).stem if self.file else "Task")

    def changed(self, changes: Mapping[str, Any]) -> "Task":
        """The task with some keys set, as in `task.changed({"load.speed": "5 rpm"})`."""
        return build_task(self.document, self.files, self.file, changes)

    def to_dict(self) -> dict[str, Any]:
        """The task as it was written."""
        written: dict[str, Any] = _without_nulls(self.document)
        return written

    def to_toml(self) -> str:
        import tomli_w

        return _ROW.sub(
            lambda row: f"    [{' '.join(row[1].split())}],", tomli_w.dumps(self.to_dict())
        )

    def written(self, key: str) -> Any:
        """What the task itself says under a dotted key; None where it leaves the default."""
        value: Any = self.document
        for name in key.split("."):
            value = value.get(name) if isinstance(value, Mapping) else None
        return value

    def error(self, problem: str, key: str) -> InputError:
        return InputError(problem, self.file, key)


TaskLike = Task | Mapping[str, Any] | str | os.PathLike[str]


def load_task(
    source: TaskLike, changes: Mapping[str, Any] | None = None, *, units: str | None = None
) -> Task:
    """Read and check a task: a TOML or JSON file, or a dict of the same shape.

    `changes` sets dotted keys, like `--set`. Files that a task names are looked for beside it;
    for a dict, in the current folder. Bad input raises `InputError`. `units="us"` shows results
    in hp, lb-in and inches; their attributes, JSON and CSV stay metric.
    """
    if units:
        changes = {**(changes or {}), "units": units}
    if isinstance(source, Task):
        return source.changed(changes) if changes else source
    if isinstance(source, Mapping):
        return build_task(source, Folder(Path.cwd()), None, changes)
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"found {quoted(source)}, expected a task: a file's path, a dict or a Task"
        )
    path = Path(source)
    document = read_document(read_source(path))
    return build_task(document, Folder(path.absolute().parent), str(path), changes)


def build_task(
    document: Mapping[str, Any],
    files: FileStore,
    file: str | None = None,
    changes: Mapping[str, Any] | None = None,
) -> Task:
    """A task whose named files come from `files` and nowhere else."""
    with located(file):
        document = with_changes(document, changes or {})
        sections = validate(Sections, document, file)
        return Task(
            document,
            files,
            file,
            sections,
            load_cycle(sections.load, files),
            engine_cycle(sections.engine, files),
            gear_train(sections.gear_train),
        )


def _without_nulls(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return [_without_nulls(item) for item in value] if isinstance(value, list | tuple) else value
