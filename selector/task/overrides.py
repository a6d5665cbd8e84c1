"""Changing single keys of a task, as `--set section.key=VALUE` does."""

import tomllib
from collections.abc import Iterable, Mapping
from typing import Any

from selector.errors import InputError, quoted

LIST_KEYS = frozenset(
    f"select.{key}"
    for key in (
        "motors",
        "reducers",
        "couplings",
        "gearmotors",
        "brakes",
        "inverters",
        "prices",
        "rules",
    )
)
_MAX_DEPTH = 6


def parse_settings(settings: Iterable[str], option: str = "--set") -> dict[str, str]:
    changes = {}
    for setting in settings:
        key, equals, value = setting.partition("=")
        if not equals or not key.strip():
            expected = "KEY=VALUE, with a key such as load.speed"
            raise InputError(f"found {quoted(setting)}, expected {expected}", option)
        changes[key.strip()] = value
    return changes


def read_value(key: str, written: Any) -> Any:
    """Text as it is typed, or a TOML list, table or string. Empty text removes the key."""
    if not isinstance(written, str):
        return written
    text = written.strip()
    if text[:1] in tuple("[{\"'") and key != "name":
        try:
            return tomllib.loads(f"value = {text}")["value"]
        except (tomllib.TOMLDecodeError, RecursionError):
            expected = "a TOML list or table, with its text in quotes"
            raise InputError(f"found {quoted(text)}, expected {expected}", place=key) from None
    if text and key in LIST_KEYS:
        return [entry.strip() for entry in text.split(",")]
    return text or None


def with_changes(document: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of the document with each dotted key set."""
    if not isinstance(changes, Mapping):
        expected = 'a dict such as {"load.speed": "5 rpm"}'
        raise InputError(f"found {quoted(changes)}, expected {expected}", place="changes")
    changed = dict(document)
    for key, written in changes.items():
        *sections, last = key.split(".", _MAX_DEPTH)
        table = changed
        for name in sections:
            inner = table.get(name) or {}
            if not isinstance(inner, Mapping):
                raise InputError(f"{quoted(name)} is a value, and has no keys", place=key)
            table[name] = dict(inner)
            table = table[name]
        value = read_value(key, written)
        if value is None and last in table:
            del table[last]
        else:
            table[last] = value
    return changed
