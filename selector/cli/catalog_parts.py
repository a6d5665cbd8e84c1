"""Parts on the terminal: a few figures of many, or every figure of one."""

from collections.abc import Callable
from typing import Any

from selector.catalog.listing import PartRecord
from selector.catalog.own.known_columns import Listed
from selector.catalog.parts import Parts
from selector.cli.terminal import say, show_table
from selector.figures import figure, with_unit

_MOST_ROWS = 300
_COLUMNS: dict[Listed, dict[str, str]] = {
    "motor": {
        "power": "kW",
        "rated_speed": "rpm",
        "efficiency": "η",
        "shaft": "Shaft mm",
        "inertia": "kg m2",
    },
    "reducer": {
        "ratio": "Ratio",
        "speeds": "At rpm",
        "powers": "kW",
        "torques": "Nm",
        "efficiencies": "η",
    },
    "coupling": {"rated_torque": "Nm", "max_speed": "Max rpm", "bores": "Bores mm"},
    "brake": {"torque": "Nm", "engage_time": "Engages s", "max_work": "J", "max_speed": "Max rpm"},
    "inverter": {"power": "kW", "voltage": "V", "current": "A", "heavy_duty_current": "Heavy A"},
    "gearmotor": {
        "power": "kW",
        "ratio": "Ratio",
        "output_speed": "rpm",
        "torque": "Nm",
        "service_factor": "Factor",
    },
}


def show_parts(kind: Listed, parts: Parts) -> None:
    columns = _COLUMNS[kind] | {"mass": "kg", "cost": "Cost"}
    columns = {name: title for name, title in columns.items() if parts.stated(name).any()}
    shown = range(min(len(parts), _MOST_ROWS))
    rows = [[parts.ids[row], *(_cell(parts, row, name) for name in columns)] for row in shown]
    show_table(["Id", *columns.values()], rows, right=range(1, len(columns) + 1), wrap=[0])
    remarks = ["~ is an estimate."] if any(parts.estimated) else []
    if len(parts) > len(shown):
        remarks.append(f"{len(parts) - len(shown):,} more parts are left out.")
    say()
    say(" ".join([*remarks, "--format csv or json gives every figure."]))


def show_part(kind: Listed, record: PartRecord) -> None:
    estimated, hubs = record.pop("estimated"), record.pop("hubs", None)

    def written(label: str, value: Any) -> str:
        stem = label.split("_")[0]
        is_estimate = label in estimated or (stem in estimated and kind == "reducer")
        return "~" * is_estimate + with_unit(value, digits=6)

    show_table(None, [(k, written(k, v)) for k, v in record.items() if v is not None], wrap=[1])
    if hubs:
        say()
        _show_hubs(hubs, written)


def _show_hubs(hubs: list[PartRecord], written: Callable[[str, Any], str]) -> None:
    rows = [[written(label, value) for label, value in hub.items()] for hub in hubs]
    show_table(list(hubs[0]), rows, right=[0, 2, 3, 4])


def _cell(parts: Parts, row: int, name: str) -> str:
    value, shape = parts.columns[name][row], parts.fields[name].shape
    if shape == "ranges":
        ranges = [(low, high) for low, high in value if not low > high] or [(None, None)]
        return f"{figure(ranges[0][0])} to {figure(ranges[-1][1])}"
    if shape == "curve":  # at the rated speed that is nearest to a four-pole motor's
        value = value[abs(parts.columns["speeds"][row] - 1450).argmin()]
    text = figure(value, 3 if name in parts.estimated[row] else 4)
    if name == "cost":
        text = f"{text} {parts.columns['currency'][row]}".strip()
    return "~" * (name in parts.estimated[row]) + text
