"""A geared motor from its row."""

import math
from collections.abc import Sequence

from selector.catalog.own.motors import add_synchronous_speed
from selector.catalog.own.reducers import BEST_EFFICIENCY
from selector.catalog.own.rows import Row, RowError, only_row
from selector.catalog.records import Record

# Printed speeds and torques have two or three digits.
_ROUNDING = 1.15


def gearmotor_record(rows: Sequence[Row]) -> Record:
    row = only_row(rows)
    record = Record(dict(row.values))
    values = record.values
    if "motor_speed" not in values and values.keys() >= {"ratio", "output_speed"}:
        record.estimate("motor_speed", float(f"{values['ratio'] * values['output_speed']:.4g}"))
    for name in ("motor_speed", "ratio", "power", "service_factor"):
        if name not in values:
            lack = name.replace("_", " ")
            raise RowError(row, f"the geared motor has no {lack}; give one, or remove the row")
    speed = values["motor_speed"] / values["ratio"]
    if abs(math.log(speed / values.setdefault("output_speed", speed))) > math.log(_ROUNDING):
        problem = f"the motor's speed over the ratio is {speed:.3g} rpm, not the output speed"
        raise RowError(row, f"{problem} of {values['output_speed']:g} rpm", "physics")
    values["rated_speed"] = values["motor_speed"]
    add_synchronous_speed(record)
    if values["motor_speed"] >= values.get("synchronous_speed", math.inf):
        del values["synchronous_speed"]  # a nominal ratio or speed tells nothing of the slip
    if "torque" in values:
        _add_efficiency(row, record, values["torque"] * speed * math.pi / 30000 / values["power"])
    return record


def _add_efficiency(row: Row, record: Record, balance: float) -> None:
    if balance > _ROUNDING and record.values["service_factor"] > 1:
        raise RowError(
            row,
            f"the torque is {balance:.2g} times what the motor can give; if it is the gears' own "
            'rating, say service_factor = "1" under `columns`',
            "physics",
        )
    if "efficiency" not in record.values and balance <= BEST_EFFICIENCY:
        record.estimate("efficiency", float(f"{balance:.3g}"))
