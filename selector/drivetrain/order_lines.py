"""What to write on the order for each part that comes from a catalog."""

from collections.abc import Callable
from typing import Any

from selector.catalog.order_codes import (
    ShaftEnd,
    coupling_code,
    motor_code,
    part_code,
    reducer_code,
)
from selector.drivetrain.model import Model
from selector.drivetrain.slots import KIND_OF_SLOT
from selector.errors import InputError
from selector.figures import figure


def order_code(model: Model, slot: str, row: int, value: Callable[[str], Any]) -> str:
    """`value` gives the drive's columns and the task's facts by name."""
    parts, sections = model.tables[slot].parts, model.task.sections
    order, kind = sections.order, KIND_OF_SLOT[slot]
    if kind == "motor":
        is_flanged = model.layout.input == "direct"
        # Only on an in-line unit does the motor lie as the reducer does.
        mounting = order.mounting if value("reducer.type") == "helical" else "B3"
        code = motor_code(
            parts,
            row,
            climate=order.climate,
            flanged=is_flanged,
            mounting=mounting,
            practice=sections.practice,
        )
        extras = {
            "vfd.is_forced": "with a forced-cooling fan",
            "braking.is_fitted": "as a brake motor",
        }
        return ", ".join([code, *(words for name, words in extras.items() if value(name) == 1)])
    if kind == "reducer":
        return _reducer(model, row, value)
    if kind == "coupling":
        ends = shaft_ends(slot, value)
        return coupling_code(parts, row, *ends, climate=order.climate, tyre_form=order.tyre_form)
    return part_code(kind, parts, row)


def shaft_ends(slot: str, value: Callable[[str], Any]) -> tuple[ShaftEnd, ShaftEnd]:
    """The two shafts that a coupling joins, the driving one first."""

    def end(diameter: str, length: str, shape: str = "") -> ShaftEnd:
        return ShaftEnd(value(diameter), value(length), bool(shape) and value(shape) == "tapered")

    motor = end("motor.shaft", "motor.shaft_length", "engine.shaft_shape")
    if slot == "input_coupling":
        return motor, end("reducer.input_shaft", "reducer.input_shaft_length")
    geared = end("reducer.output_shaft", "reducer.output_shaft_length")
    load = end("load.shaft_diameter", "load.shaft_length", "load.shaft_shape")
    return geared if value("reducer.id") else motor, load


def _reducer(model: Model, row: int, value: Callable[[str], Any]) -> str:
    order, layout = model.task.sections.order, model.layout
    parts = model.tables["reducer"].parts
    bore = value("load.shaft_diameter") or parts.columns["hollow_bores"][row, 0, 0]
    is_flanged = layout.input == "direct"
    try:
        return reducer_code(
            parts,
            row,
            input="F" if is_flanged else "A",
            mounting=order.mounting,
            input_position=order.input_position,
            output=f"H{figure(bore)}" if layout.output == "hollow" else order.output_side,
            motor_frame=value("motor.frame") if is_flanged else None,
        )
    except InputError as error:
        # One task can list several series, and they do not share their mountings.
        return f"{parts.columns['designation'][row]} (no order code: {error.problem})"
