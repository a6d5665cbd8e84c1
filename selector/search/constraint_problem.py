"""A task as a python-constraint `Problem`, for those who want to add constraints of their own."""

from collections.abc import Iterator, Mapping
from typing import Any

from selector.catalog.parts import Parts
from selector.drivetrain.design_space import prepare
from selector.search.csp import build_problem
from selector.task.task import TaskLike, load_task


class PartRow(Mapping[str, Any]):
    """A variable's value. Its columns read as `row.power` or `row["power"]`, in working units."""

    __slots__ = ("_parts", "_row")

    def __init__(self, parts: Parts, row: int) -> None:
        self._parts, self._row = parts, row

    def __getitem__(self, name: str) -> Any:
        return self._parts.columns[name][self._row]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._parts.columns:
            raise AttributeError(name)
        return self[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._parts.columns)

    def __len__(self) -> int:
        return len(self._parts.columns)

    def __repr__(self) -> str:
        return f"<{self['id']}>"

    __eq__ = object.__eq__
    __hash__ = object.__hash__


def constraint_problem(task: TaskLike, *, strict: bool = False) -> Any:
    """A fresh `constraint.Problem` for a task of one layout; solving alters it.

    Its variables are the slots that the layout has, such as "motor", "input_coupling" and
    "reducer". Add plain callables to it, not strings.
    """
    space = prepare(load_task(task), strict=strict)
    if len(space.models) > 1:
        raise space.task.error("a Problem holds one layout; name one for each end", "layout")
    model = space.models[0]
    rows = {
        slot: [PartRow(table.parts, row) for row in range(len(table))]
        for slot, table in model.tables.items()
    }
    return build_problem(model, rows)
