"""What to write on the order for each part of a drive."""

from collections.abc import Callable
from typing import Any

from selector.catalog.order_codes import ShaftEnd, coupling_code, motor_code, reducer_code
from selector.drivetrain.model import Model
from selector.errors import InputError
from selector.figures import figure

_INPUT_LETTER = {"coupling": "A", "belt": "A", "direct": "F"}


def designation(model: Model, slot: str, row: int, value: Callable[[str], Any]) -> str:
    """`value` gives the drive's columns and the task's facts by name."""
    parts, order = model.tables[slot].parts, model.task.sections.order
    if slot == "motor":
        return motor_code(parts, row, climate=order.climate)
    if slot == "reducer":
        return _reducer(model, row, value("load.shaft_diameter"))
    if slot == "belt":
        driver, driven = (figure(value(f"belt.{end}_diameter")) for end in ("driver", "driven"))
        return f"narrow V-belt, pulleys of {driver} and {driven} mm"
    if slot == "chain":
        driver, driven = (figure(value(f"sprockets.{end}_teeth")) for end in ("driver", "driven"))
        return f"chain {value('chain.id')} ISO 606, sprockets of {driver} and {driven} teeth"
    ends = shaft_ends(slot, value)
    return coupling_code(parts, row, *ends, climate=order.climate, tyre_form=order.tyre_form)


def shaft_ends(slot: str, value: Callable[[str], Any]) -> tuple[ShaftEnd, ShaftEnd]:
    """The two shafts that a coupling joins, the driving one first."""

    def end(diameter: str, length: str, shape: str = "") -> ShaftEnd:
        return ShaftEnd(value(diameter), value(length), bool(shape) and value(shape) == "tapered")

    if slot == "input_coupling":
        return (
            end("motor.shaft", "motor.shaft_length", "engine.shaft_shape"),
            end("reducer.input_shaft", "reducer.input_shaft_length"),
        )
    return (
        end("reducer.output_shaft", "reducer.output_shaft_length"),
        end("load.shaft_diameter", "load.shaft_length", "load.shaft_shape"),
    )


def _reducer(model: Model, row: int, load_shaft: float | None) -> str:
    order = model.task.sections.order
    parts = model.tables["reducer"].parts
    bore = load_shaft or parts.columns["hollow_bores"][row, 0, 0]
    choices = {
        "input": _INPUT_LETTER[model.input],
        "input_position": order.input_position,
        "output": f"H{figure(bore)}" if model.output == "hollow" else order.output_side,
    }
    try:
        return reducer_code(parts, row, mounting=order.mounting, **choices)
    except InputError as error:
        # One task can list several series, and they do not share their mountings.
        return f"{parts.columns['designation'][row]} (no order code: {error.problem})"
