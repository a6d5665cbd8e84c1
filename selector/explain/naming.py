"""The parts that a question names, found among the task's or else among all that ship."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import tomli_w

from selector.catalog.names import find_part, match_part
from selector.catalog.records import join_parts
from selector.catalog.selection import shipped_parts
from selector.drivetrain.design_space import KIND_OF_SLOT, DesignSpace, prepare
from selector.errors import InputError, located
from selector.task.overrides import read_value
from selector.task.task import Task


@dataclass(frozen=True)
class Named:
    """`ids` is by slot. `space` has them all: `additions` adds those that the task leaves out."""

    space: DesignSpace
    ids: dict[str, str]
    left_out: tuple[str, ...]
    additions: dict[str, str]


def find_named(space: DesignSpace, names: Mapping[str, str | None]) -> Named:
    ids, left_out = {}, []
    for slot, name in names.items():
        if name is not None:
            with located(place=slot.replace("_", " ")):
                ids[slot], is_selected = _find(space, slot, str(name))
            left_out += [] if is_selected else [slot]
    task = space.task
    additions: dict[str, str] = {}
    for slot in left_out:
        additions |= with_selected(task, f"{KIND_OF_SLOT[slot]}s", [ids[slot]])
        task = task.changed(additions)
    widened = prepare(task, strict=space.strict) if left_out else space
    return Named(widened, ids, tuple(left_out), additions)


def _find(space: DesignSpace, slot: str, name: str) -> tuple[str, bool]:
    """The part's id, and whether the task selects it."""
    if not any(slot in model.domains for model in space.models):
        end = slot.removesuffix("_coupling")
        raise InputError(f"the task has no coupling there; add one to layout.{end}")
    selected = space.tables[slot].parts
    if (row := match_part(selected, name)) is not None:
        return selected.ids[row], True
    if slot == "motor" and space.task.sections.engine:
        raise InputError("the task's engine stands in for the motor, so no motor can be named")
    shipped = shipped_parts(KIND_OF_SLOT[slot])
    others = shipped.take(np.flatnonzero(~np.isin(shipped.ids, selected.ids)))
    every = join_parts([selected, others]) if len(others) else selected
    row = find_part(every, name)
    return every.ids[row], row < len(selected)


def holding(space: DesignSpace, ids: Mapping[str, str]) -> DesignSpace:
    """The space with these slots held to these parts."""
    return space.within(
        {slot: np.flatnonzero(space.tables[slot].parts.ids == name) for slot, name in ids.items()}
    )


def with_selected(task: Task, key: str, entries: Iterable[str]) -> dict[str, str]:
    """The setting that adds entries to a list under [select], as it would be typed."""
    written = task.to_dict().get("select", {}).get(key, [])
    listed = [*(written if isinstance(written, list) else [written]), *entries]
    text = ",".join(map(str, listed))
    if text[0] in "[{\"'" or read_value(f"select.{key}", text) != listed:
        text = f"[{', '.join(map(_inline, listed))}]"
    return {f"select.{key}": text}


def _inline(value: object) -> str:
    if isinstance(value, dict):
        return f"{{{', '.join(f'{_inline(k)} = {_inline(v)}' for k, v in value.items())}}}"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").strip()
