"""Which key of a task each column of a list of drives sets."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from selector.catalog.own.mapping import no_such_header, place_of, unit_in
from selector.errors import InputError, did_you_mean, quoted
from selector.files.heading import is_remark
from selector.task.facts import fact_types, task_keys
from selector.task.sections import Sections
from selector.units import UNITS, mapped_unit, split_header

# A bare key such as "speed" is looked for in these sections, in this order.
_SHORT_SECTIONS = ("load", "duty", "dynamics", "environment", "energy", "select", "supply", "order")
_OTHER_NAMES = {
    "name": "id tag drive bezeichnung название наименование pavadinimas",
    "load.torque": "drehmoment момент крутящий_момент momentas sukimo_momentas",
    "load.speed": "drehzahl частота_вращения обороты sūkiai sukimosi_dažnis",
    "load.power": "leistung мощность galia",
    "load.shaft_diameter": "shaft wellendurchmesser диаметр_вала veleno_skersmuo",
    "load.speed_tolerance": "tolerance",
    "duty.hours_per_day": "hours",
    "duty.starts_per_hour": "starts",
    "limits.motor_reserve": "motor_reserve",
}


@dataclass(frozen=True)
class Column:
    """`key` is the task's key that the column sets, and `is_kept` copies it to the results."""

    key: str | None
    unit: str | None = None
    is_kept: bool = False

    @property
    def holds_figures(self) -> bool:
        return fact_types().get(self.key or "", ("text",))[0] in ("number", "any")


def read_headers(
    headers: Sequence[str], mapping: Mapping[str, str], keep: Collection[str]
) -> list[Column]:
    """`mapping` pairs keys with headers; a key may carry a unit, as in "load.torque [Nm]"."""
    kept = {_header(headers, name) for name in keep}
    mapped: dict[str, str] = {}
    for key, name in mapping.items():
        if (other := mapped.setdefault(_header(headers, name), key)) != key:
            raise InputError(f"the column {quoted(name)} is mapped to both {other} and {key}")
    columns: list[Column] = []
    for header in headers:
        if header not in mapped and (header in kept or is_remark(header)):
            columns.append(Column(None, is_kept=True))
            continue
        column = _mapped(mapped[header], header) if header in mapped else _column(header)
        if twin := next((headers[k] for k, c in enumerate(columns) if c.key == column.key), None):
            raise InputError(
                f"the columns {quoted(twin)} and {quoted(header)} both set {column.key}"
            )
        columns.append(replace(column, is_kept=header in kept))
    return columns


def _header(headers: Sequence[str], name: str) -> str:
    if (place := place_of(list(headers), name)) is None:
        raise no_such_header(name, list(headers))
    return headers[place]


def _mapped(key: str, header: str) -> Column:
    column = _column(key)
    if not column.holds_figures:
        return column
    working_unit = fact_types()[column.key or ""][1]
    kind = next((kind for kind, unit in UNITS.items() if unit and unit == working_unit), None)
    return Column(column.key, mapped_unit(header, unit_in(header), column.unit, kind))


def _column(header: str) -> Column:
    for name, unit in ((header, None), split_header(header)):
        if key := _keys_by_name().get(_levelled(name)):
            return Column(key, unit)
    # A misspelt requirement must not be passed over in silence.
    hint = did_you_mean(_levelled(name), _keys_by_name())
    raise InputError(
        f"the column {quoted(header)} is no key of a task{hint or '.'} "
        "Map it with --column KEY=HEADER, or copy it to the results with --keep HEADER"
    )


def _levelled(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", name.strip().casefold())


@cache
def _keys_by_name() -> dict[str, str]:
    keys = {name: key for key, names in _OTHER_NAMES.items() for name in names.split()}
    for section in reversed(_SHORT_SECTIONS):
        keys |= {
            k.removeprefix(f"{section}."): k for k in task_keys() if k.startswith(f"{section}.")
        }
    keys = {name: key for name, key in keys.items() if name not in Sections.model_fields}
    return keys | {"brake": "brake.fitted"} | {key: key for key in task_keys()}
