"""Geared motors: a table with one row for each motor and gearbox, read as whole units."""

from dataclasses import replace

import numpy as np

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.fields import FIELDS, Field, Kind
from selector.catalog.own.known_columns import FIELDS_OF, OF_THE_GEARS, OF_THE_MOTOR
from selector.catalog.own.reading import read_parts
from selector.catalog.parts import Column, Parts
from selector.catalog.records import Record, build_parts
from selector.files import Source

_UNIT = Field("gearmotor", "gearmotor", shape="text")
_AS_OF_THE_MOTOR = {
    "motor_speed": "rated_speed",
    "motor_efficiency": "efficiency",
    "efficiency": "",
}
_NAMES = ("id", "catalog", "designation", "maker", "method", "currency")


def read_gearmotors(entry: CatalogFile, source: Source) -> tuple[Parts, Parts]:
    """The units' motors and their reducers, row for row, both under the unit's id."""
    return motors_and_reducers(read_parts("gearmotor", entry, source))


def motors_and_reducers(units: Parts) -> tuple[Parts, Parts]:
    """The reducer is rated at the motor's figures times the service factor, and has the unit's
    mass and price. A unit with no price leaves both unpriced, for the price model to fill.
    """
    columns = units.columns
    motors = {name: columns[name] for name in (*_NAMES, *OF_THE_MOTOR.split())} | {
        "rated_speed": columns["motor_speed"],
        "efficiency": columns["motor_efficiency"],
        "mass": np.zeros(len(units)),
        "cost": 0 * columns["cost"],
    }
    curves = {
        "speeds": columns["motor_speed"],
        "powers": columns["power"] * columns["service_factor"],
        "torques": columns["torque"] * columns["service_factor"],
        "efficiencies": columns["efficiency"],
    }
    extras = {n: field for n, field in units.fields.items() if n not in FIELDS_OF["gearmotor"]}
    extras = {name: field for name, field in extras.items() if name not in FIELDS["reducer"]}
    kept = (*_NAMES, *OF_THE_GEARS.split(), "mass", "cost", *extras)
    reducers = {name: columns[name] for name in kept}
    reducers |= {name: curve[:, np.newaxis] for name, curve in curves.items()}
    return (
        _table("motor", units, motors, {}, _AS_OF_THE_MOTOR),
        replace(
            _table("reducer", units, reducers, extras, {"efficiency": "efficiencies"}),
            notes=units.notes,
        ),
    )


def _table(
    kind: Kind,
    units: Parts,
    columns: dict[str, Column],
    extras: dict[str, Field],
    renamed: dict[str, str],
) -> Parts:
    blank = build_parts(FIELDS[kind], [Record()] * len(units))
    marks = ([renamed.get(name, name) for name in names] for names in units.estimated)
    return Parts(
        {**FIELDS[kind], **extras, _UNIT.name: _UNIT},
        {**blank.columns, **columns, _UNIT.name: units.ids},
        [tuple(name for name in names if name in columns) for names in marks],
    )
