"""Comparisons that allow an addition and refuse a removal or a change."""

import inspect
import json
import math
from collections.abc import Mapping
from functools import cache, reduce
from numbers import Real
from pathlib import Path

FILES = Path(__file__).with_name("files")
RECORDED = Path(__file__).with_name("recorded")
# The keys under these are the user's own.
OPAQUE = {"set", "files", "task", "kept"}
LITERALS = (type(None), bool, int, float, str, tuple)


@cache
def recorded(name):
    return json.loads((RECORDED / f"{name}.json").read_text("utf-8"))


def differences(released, now, place=""):
    """Where an answer differs. A mapping may have gained keys; a list must be the same."""
    if isinstance(released, dict) and isinstance(now, dict):
        for key, value in released.items():
            if key in now:
                yield from differences(value, now[key], f"{place}.{key}")
            else:
                yield f"{place}.{key} is gone"
    elif isinstance(released, list) and isinstance(now, list) and len(released) == len(now):
        for index, pair in enumerate(zip(released, now, strict=True)):
            yield from differences(*pair, f"{place}[{index}]")
    elif isinstance(released, float) and isinstance(now, Real):
        if not math.isclose(released, now, rel_tol=1e-6, abs_tol=1e-9):
            yield f"{place} was {released} and is {now}"
    elif released != now:
        yield f"{place} was {released!r} and is {now!r}"


def shape(value):
    """The keys and types of JSON, with all items of a list merged under "[]". Null says nothing."""
    if isinstance(value, Mapping):
        return {key: None if key in OPAQUE else shape(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return {"[]": reduce(merged, map(shape, value), None)}
    if isinstance(value, bool | str):
        return "flag" if isinstance(value, bool) else "text"
    return "number" if isinstance(value, Real) else None


def merged(one, other):
    if isinstance(one, dict) and isinstance(other, dict):
        return {key: merged(one.get(key), other.get(key)) for key in one | other}
    if other is None or one == other:
        return one
    if one is None:
        return other
    kinds = {k for s in (one, other) for k in (s.split("|") if isinstance(s, str) else ["[]"])}
    return "|".join(sorted(kinds))


def losses(released, now, place=""):
    """What a released shape has and today's lacks."""
    if isinstance(released, dict) and isinstance(now, dict):
        for key, value in released.items():
            if key not in now:
                yield f"{place}.{key} is gone"
            elif key == "()":
                yield from broken_calls(value, now[key], place)
            # A list of plain items, such as notes, may come out empty.
            elif (key, value, now[key]) != ("[]", "text", None):
                yield from losses(value, now[key], f"{place}.{key}")
    elif isinstance(released, str) and isinstance(now, str):
        if not set(released.split("|")) & set(now.split("|")):
            yield f"{place} was {released} and is {now}"
    elif released is not None:
        yield f"{place} was {released} and is {now}"


def signature(function):
    """Each parameter as [name, kind], and then its default if it has one."""
    rows = []
    for name, parameter in inspect.signature(function).parameters.items():
        row = [name, parameter.kind.name.lower().replace("positional_or_keyword", "either")]
        if (default := parameter.default) is not parameter.empty:
            row.append(repr(default) if isinstance(default, LITERALS) else "...")
        rows.append(row)
    return rows


def broken_calls(released, now, place):
    """Why a call that the released signature took would now fail, or mean something else."""
    today = {row[0]: row for row in now}
    for index, (name, kind, *default) in enumerate(released):
        if kind.startswith("var"):
            if kind not in [row[1] for row in now]:
                yield f"{place} no longer takes *{name}"
        elif name not in today:
            yield f"{place}({name}) is gone"
        elif today[name][1] not in (kind, "either"):
            yield f"{place}({name}) is now {today[name][1]}"
        elif kind != "keyword_only" and now.index(today[name]) != index:
            yield f"{place}({name}) has moved"
        elif default and today[name][2:] != default:
            yield f"{place}({name}) had the default {default[0]}"
    known = {row[0] for row in released}
    for name, kind, *default in now:
        if name not in known and not default and not kind.startswith("var"):
            yield f"{place}({name}) is new and has no default"
