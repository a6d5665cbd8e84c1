"""The arguments of every command that reads a task, and reading it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from selector.drivetrain.slots import PARTS, SELECT_KEYS
from selector.errors import InputError

if TYPE_CHECKING:
    from selector.task.task import Task


Command = Callable[..., None]

_LISTS = {key: ("ENTRY", f"Likewise for {key}.") for key in SELECT_KEYS}
_LISTS["motors"] = (
    "ENTRY",
    "Use this catalog, id, pattern or file. Repeat it; '*' is all that ships.",
)
_LISTS["gearmotors"] = ("FILE", "A table of geared motors, to choose from as whole units.")
_LISTS |= {"prices": ("FILE", "A price list."), "rules": ("FILE", "A file of house rules.")}

TaskFile = Annotated[Path, typer.Argument(metavar="TASK", help="A task file, TOML or JSON.")]
Rank = Annotated[
    str | None,
    typer.Option(metavar="KEY,…", help="mass, cost, ratio, efficiency or lifetime_cost, in turn."),
]
Strict = Annotated[bool, typer.Option("--strict", help="Drop drives that have an unknown check.")]


class UnitsName(StrEnum):
    metric = "metric"
    us = "us"


Units = Annotated[
    UnitsName | None,
    typer.Option(help="us shows hp, lb-in, inches and lb. JSON and CSV stay metric."),
]


@dataclass(frozen=True)
class Given:
    """What the shared options hold: `--set`, the lists under [select], and the parts named."""

    settings: Sequence[str]
    selected: Mapping[str, list[str]]
    parts: Mapping[str, str | None]

    def changes(self, task: Path) -> dict[str, Any]:
        from selector.task.overrides import LIST_KEYS, parse_settings, read_value

        changes: dict[str, Any] = {f"select.{key}": names for key, names in self.selected.items()}
        changes |= parse_settings(self.settings)  # last, so that a fix's --set always applies
        if task.absolute().parent == Path.cwd():
            return changes
        return {
            key: _from_here(read_value(key, value))
            if key in LIST_KEYS or key.endswith(".file")
            else value
            for key, value in changes.items()
        }

    def task(self, path: Path, units: UnitsName | None = None) -> "Task":
        from selector.task.task import load_task

        return load_task(path, self.changes(path), units=units and units.value)


def shared_options(parts: Iterable[str] = ()) -> Callable[[Command], Command]:
    """Gives a command the options of a task, and one for each of `parts`, as its `given`."""
    parts = tuple(parts)
    named = [_option(slot, str, "ID", _part_help(slot)) for slot in parts]
    lists = [_option(key, list[str], *words) for key, words in _LISTS.items()]
    words = "Set a key of the task; no value removes it."
    shared = [*named, _option("set", list[str], "KEY=VALUE", words), *lists]

    def decorated(command: Command) -> Command:
        @wraps(command)
        def run(**options: Any) -> None:
            selected = {key: names for key in _LISTS if (names := options.pop(key))}
            ids = {slot: options.pop(slot) for slot in parts}
            given = Given(options.pop("set") or (), selected, ids)
            try:
                command(**options, given=given)
            except InputError as error:
                place = (error.place or "").replace(" ", "_")
                if error.file is None and place in (*parts, "steps"):
                    raise InputError(error.problem, place=_flag(place)) from None
                raise

        own = [p for p in signature(command).parameters.values() if p.name != "given"]
        run.__signature__ = Signature([*own, *shared])  # type: ignore[attr-defined]
        return run

    return decorated


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _option(name: str, holds: Any, metavar: str, words: str) -> Parameter:
    option = typer.Option(_flag(name), metavar=metavar, help=words, show_default=False)
    annotation = Annotated[holds | None, option]
    return Parameter(name, Parameter.KEYWORD_ONLY, default=None, annotation=annotation)


def _part_help(slot: str) -> str:
    example = PARTS[slot].example
    return f"The {slot}'s id, such as {example}." if example else "A part, by id or as printed."


def _from_here(entry: Any) -> Any:
    """A file typed on the command line is looked for here first, and then beside the task."""
    if isinstance(entry, list):
        return [_from_here(member) for member in entry]
    if isinstance(entry, dict) and "file" in entry:
        return {**entry, "file": _from_here(entry["file"])}
    try:
        is_file = isinstance(entry, str) and bool(Path(entry).suffix) and Path(entry).is_file()
    except (OSError, ValueError):
        is_file = False
    return str(Path(entry).absolute()) if is_file else entry
