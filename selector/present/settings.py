"""A task's keys in words, for the page's form and wherever else a setting is named."""

from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Any

from selector.resources import parse_shipped


@cache
def setting_words() -> dict[str, Any]:
    return parse_shipped(Path(__file__).with_name("settings.toml").read_text("utf-8"))


def worded(path: str) -> tuple[int, dict[str, Any]]:
    """The first entry whose pattern matches a path such as `load:hoist.mass`, and its place."""
    entries = setting_words()["fields"].items()
    matches = ((n, words) for n, (pattern, words) in enumerate(entries) if _fits(path, pattern))
    return next(matches, (len(entries), {}))


def setting_label(key: str, kind: str = "") -> str:
    """`kind` is that of the load or the engine, where the words depend on it.

    >>> setting_label("duty.hours_per_day"), setting_label("load.mass", "hoist")
    ('Hours a day', 'Mass lifted')
    """
    section, dot, rest = key.partition(".")
    path = f"{section}:{kind}.{rest}" if dot and section in setting_words()["kinds"] else key
    label = worded(path)[1].get("label", key.rpartition(".")[2].replace("_", " "))
    return _capitalised(label.removeprefix("or "))


def setting_path(key: str, kind: str = "") -> str:
    """The way to a setting on the page.

    >>> setting_path("misalignment.output.radial")
    'Misalignment › At the output coupling › Radial'
    """
    names = key.split(".")
    return " › ".join(setting_label(".".join(names[: n + 1]), kind) for n in range(len(names)))


def choice_label(word: str) -> str:
    """
    >>> choice_label("direct")
    'Flanged motor'
    """
    return str(setting_words()["choices"].get(word) or _capitalised(word.replace("_", " ")))


def _fits(path: str, pattern: str) -> bool:
    return path.count(".") == pattern.count(".") and fnmatchcase(path, pattern)


def _capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]
