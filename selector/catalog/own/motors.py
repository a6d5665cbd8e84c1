"""A motor from its row."""

import math
from collections.abc import Sequence

from selector.catalog.own.rows import Row, RowError, only_row
from selector.catalog.records import Record

_MAINS = (50, 60)  # Hz
_USUAL_POLES = (2, 4, 6, 8)
_MOST_SLIP = 0.15


def motor_record(rows: Sequence[Row]) -> Record:
    row = only_row(rows)
    record = Record(dict(row.values))
    values = record.values
    if "rated_speed" not in values:
        raise RowError(row, "the motor has no rated speed; give one, or remove the row")
    speed = values["rated_speed"]
    if "rated_torque" in values:
        values.setdefault("power", values["rated_torque"] * speed * math.pi / 30000)
    for name in ("start_torque", "breakdown_torque"):
        if name in values and "power" in values:
            rated_torque = 30000 * values["power"] / (math.pi * speed)
            values.setdefault(f"{name}_ratio", values[name] / rated_torque)
    add_synchronous_speed(record)
    if speed > values.get("synchronous_speed", math.inf):
        raise RowError(
            row,
            f"rated_rpm is {speed:g}, above the synchronous speed of "
            f"{values['synchronous_speed']:g} rpm; an induction motor turns slower than its field",
            "physics",
        )
    return record


def add_synchronous_speed(record: Record) -> None:
    """Complete the poles and the field's speed, where just one choice suits the rated speed."""
    values = record.values
    mains = [values["frequency"]] if "frequency" in values else _MAINS
    if "synchronous_speed" in values:
        counts = [120 * hertz / values["synchronous_speed"] for hertz in mains]
        even = [round(count) for count in counts if abs(count / 2 - round(count / 2)) < 0.02]
        if len(even) == 1:
            values.setdefault("poles", float(even[0]))
        return
    if "poles" in values and len(mains) == 1:
        values["synchronous_speed"] = 120 * mains[0] / values["poles"]
        return
    choices = [
        (float(poles), 120 * hertz / poles)
        for poles in ([values["poles"]] if "poles" in values else _USUAL_POLES)
        for hertz in mains
        if 0 < 1 - values["rated_speed"] * poles / (120 * hertz) <= _MOST_SLIP
    ]
    if len(choices) == 1:
        record.estimate("synchronous_speed", choices[0][1])
        if "poles" not in values:
            record.estimate("poles", choices[0][0])
