"""A variant: a motor and a reducer as they would be ordered, so that one is a spare for another."""

from typing import NamedTuple

import numpy as np

from selector.drivetrain.model import Model
from selector.drivetrain.slots import PARTS
from selector.figures import figure
from selector.rules.terms import Frame, Mask
from selector.task.sections import Order

# What is bolted together. Couplings, belts, chains and inverters stay with their machine.
UNIT_SLOTS = tuple(name for name, slot in PARTS.items() if slot.place in ("motor", "reducer"))


class Variant(NamedTuple):
    """`ids` and `catalogs` follow `UNIT_SLOTS`, with "" for a part that the unit lacks.

    `input` is "flange" or "shaft", and `output` is "solid" or such as "hollow 60". Both are ""
    with no reducer, as `mounting` is. `options` has the other keys of [order] that are set,
    and "fan" for a motor with forced cooling.
    """

    ids: tuple[str, ...]
    input: str
    output: str
    mounting: str
    options: str
    catalogs: tuple[str, ...]

    @property
    def parts(self) -> dict[str, str]:
        return {slot: name for slot, name in zip(UNIT_SLOTS, self.ids, strict=True) if name}


def variants_of(model: Model, drives: Frame) -> list[Variant]:
    """The variant of each drive, or of each core."""
    order, layout = model.task.sections.order, model.layout
    outputs, form, mounting = [""] * len(drives), "", ""
    if layout.has_reducer:
        outputs, mounting = _outputs(model, drives), order.mounting
        form = "flange" if layout.input == "direct" else "shaft"
    keys = ["climate", *["input_position"] * layout.has_reducer]
    keys += ["output_side"] * (layout.has_reducer and layout.output != "hollow")
    stated = (key for key in keys if getattr(order, key) != Order.model_fields[key].default)
    words = [getattr(order, key) for key in stated]
    options = (" ".join(words), " ".join([*words, "fan"]))
    fans = has_fan(model, drives).tolist()
    ids, catalogs = (_texts(model, drives, column) for column in ("id", "catalog"))
    return [
        Variant(names, form, output, mounting, options[fan], sources)
        for names, output, fan, sources in zip(ids, outputs, fans, catalogs, strict=True)
    ]


def has_fan(model: Model, drives: Frame) -> Mask:
    forced = model.binder.term("vfd.is_forced")
    return drives.column(forced) == 1 if forced else np.zeros(len(drives), dtype=bool)


def _texts(model: Model, drives: Frame, column: str) -> list[tuple[str, ...]]:
    by_slot = (
        model.tables[slot].parts.columns[column][drives.index[slot]].tolist()
        if slot in drives.index
        else [""] * len(drives)
        for slot in UNIT_SLOTS
    )
    return list(zip(*by_slot, strict=True))


def _outputs(model: Model, drives: Frame) -> list[str]:
    if model.layout.output != "hollow":
        return ["solid"] * len(drives)
    if shaft := model.binder.term("load.shaft_diameter"):
        return [f"hollow {figure(shaft.value)}"] * len(drives)
    # The order code then names the unit's first bore.
    bores = model.tables["reducer"].parts.columns["hollow_bores"][drives.index["reducer"], 0, 0]
    distinct, place = np.unique(bores, return_inverse=True)
    words = [f"hollow {figure(bore)}" for bore in distinct.tolist()]
    return [words[k] for k in place.tolist()]
