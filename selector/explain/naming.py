"""The parts that a question names, found among the task's or else among all that ship."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np
import tomli_w

from selector.catalog.names import find_part, match_part
from selector.catalog.records import join_parts
from selector.catalog.selection import shipped_parts
from selector.drivetrain.design_space import DesignSpace, prepare
from selector.drivetrain.model import Model
from selector.drivetrain.slots import KIND_OF_SLOT, PARTS, id_slots
from selector.errors import InputError, did_you_mean, located, quoted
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
        if slot not in PARTS:
            raise TypeError(f"a drive has no {slot!r}; expected one of {', '.join(PARTS)}")
        if name is not None:
            with located(place=slot.replace("_", " ")):
                ids[slot], is_selected = _find(space, slot, str(name))
            left_out += [] if is_selected else [slot]
    if not any(ids.keys() <= model.domains.keys() for model in space.models):
        raise InputError("a coupling and a belt or a chain cannot stand at the same end")
    task = space.task
    additions: dict[str, str] = {}
    for slot in left_out:
        additions |= with_selected(task, f"{KIND_OF_SLOT[slot]}s", [ids[slot]])
        task = task.changed(additions)
    widened = prepare(task, strict=space.strict) if left_out else space
    return Named(widened, ids, tuple(left_out), additions)


def _find(space: DesignSpace, slot: str, name: str) -> tuple[str, bool]:
    """The part's id, and whether the task selects it."""
    models = [model for model in space.models if slot in model.domains]
    if not models:
        raise InputError(_no_place_for(slot))
    if slot not in KIND_OF_SLOT:
        return _standard_size(models, slot, name), True
    selected = space.tables[slot].parts
    if (row := match_part(selected, name)) is not None:
        return selected.ids[row], True
    if slot == "motor" and space.task.sections.engine:
        raise InputError("the task's engine stands in for the motor, so no motor can be named")
    # What a name meant in the first release comes before the parts that have shipped since.
    for practice in (space.task.sections.practice, None):
        shipped = shipped_parts(KIND_OF_SLOT[slot], practice)
        others = shipped.take(np.flatnonzero(~np.isin(shipped.ids, selected.ids)))
        every = join_parts([selected, others]) if len(others) else selected
        if match_part(every, name) is not None:
            break
    row = find_part(every, name)
    return every.ids[row], row < len(selected)


def _no_place_for(name: str) -> str:
    slot = PARTS[name]
    if slot.place in ("input", "output"):
        return f"the task has no {slot.kind or name} there; add one to layout.{slot.place}"
    return f"the task's drives have no {slot.title.lower()}"


def _standard_size(models: Iterable[Model], slot: str, name: str) -> str:
    tables = ([model.tables[s].parts.ids for s in id_slots(slot)] for model in models)
    known = list(dict.fromkeys(":".join(ids) for some in tables for ids in product(*some)))
    if name not in known:
        hint = did_you_mean(name, known) or f"; expected one such as '{known[0]}'"
        raise InputError(f"there is no {slot} {quoted(name)}{hint}")
    return name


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
