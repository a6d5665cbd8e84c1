"""The shipped example tasks."""

import tomllib
from collections.abc import Iterator
from typing import Any

from selector.errors import InputError, did_you_mean, quoted
from selector.files import Source
from selector.resources import shipped

TEMPLATE = "template"


def example_titles() -> dict[str, str]:
    """Those of current practice first."""
    paths = sorted(shipped("examples").glob("*.toml"))
    tasks = {path.stem: tomllib.loads(path.read_text("utf-8")) for path in paths}
    names = sorted(tasks, key=lambda name: "practice" not in tasks[name])
    return {n: tasks[n]["name"] + " (classic)" * ("practice" not in tasks[n]) for n in names}


def example_files(name: str) -> list[Source]:
    """An example's task, and then the files that it names."""
    folder, names = shipped("examples"), example_titles()
    if name not in names:
        expected = f"one of {', '.join(names)}{did_you_mean(name, names)}"
        raise InputError(f"there is no example {quoted(name)}; expected {expected}")
    task = (folder / f"{name}.toml").read_bytes()
    named = [text for text in _texts(tomllib.loads(task.decode())) if (folder / text).is_file()]
    companions = [Source(file, (folder / file).read_bytes()) for file in dict.fromkeys(named)]
    return [Source(f"{name}.toml", task), *companions]


def _texts(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for member in value.values() if isinstance(value, dict) else value:
            yield from _texts(member)
