"""Parts as plain records under their labels. Written to CSV or JSON, they read as a catalog."""

import math
from collections.abc import Iterable
from typing import Any

from selector.catalog.fields import Field, Kind, rating_label
from selector.catalog.parts import Column, Parts
from selector.figures import finite

PartRecord = dict[str, Any]

RATING_LABELS = {"powers": "power_kW", "torques": "torque_Nm", "efficiencies": "efficiency"}
_HUB_LABELS = ("bore_mm", "bore_shape", "hub_length_mm", "mass_kg", "hub_type")


def part_records(kind: Kind, parts: Parts) -> list[PartRecord]:
    """One record a part, all with the same keys; what the catalog does not give is None."""
    records: list[PartRecord] = [{} for _ in range(len(parts))]
    for name, field in parts.fields.items():
        if name == "speeds":
            _add_ratings(parts, records)
        elif field.shape != "curve":
            for record, value in zip(records, parts.columns[name].tolist(), strict=True):
                record.update(_entries(kind, field, value))
    for record, names in zip(records, parts.estimated, strict=True):
        record["estimated"] = sorted(RATING_LABELS.get(n, parts.fields[n].label) for n in names)
    first = ("id", "catalog", "designation")
    last: tuple[str, ...] = ("inertia_kgm2", "mass_kg", "cost", "currency", "estimated")
    last += tuple(field.label for field in parts.fields.values() if field.trails)
    keys = (
        [*first, *(key for key in records[0] if key not in first + last), *last] if records else []
    )
    return [{key: record[key] for key in keys} for record in records]


def flat_rows(records: Iterable[PartRecord]) -> tuple[list[str], list[list[Any]]]:
    """The headers and rows of a CSV: one row for each hub, and no column that is empty."""
    rows = []
    for record in records:
        row = {key: _flat(value) for key, value in record.items() if key != "hubs"}
        if hubs := record.get("hubs"):
            rows += [{**row, "bores_mm": None, "tapered_bores_mm": None, **hub} for hub in hubs]
        else:
            rows.append(row)
    if any("bore_mm" in row for row in rows):
        for row in rows:  # one column for the bores, or a reader would ask which is meant
            row.setdefault("bore_mm", row.pop("bores_mm"))
    filled = {key for row in rows for key, value in row.items() if value is not None}
    headers = [key for key in max(rows, key=len, default=()) if key in filled]
    return headers, [[row.get(key) for key in headers] for row in rows]


def _flat(value: Any) -> Any:
    return " ".join(map(str, value)) or None if isinstance(value, list) else value


def _number(value: float) -> float | None:
    number = finite(value)
    return (
        int(number) if number is not None and number.is_integer() and abs(number) < 1e15 else number
    )


def _entries(kind: Kind, field: Field, value: Any) -> dict[str, Any]:
    if field.shape == "number":
        return {field.label: _number(value)}
    if field.shape == "text":
        return {field.label: value or None}
    if field.shape == "hubs":
        return {field.label: [_hub(hub) for hub in value if not math.isnan(hub[0])] or None}
    if field.shape == "map":
        pairs = [f"{key:g}:{figure:g}" for key, figure in value if not math.isnan(key)]
        return {field.label: " ".join(pairs) or None}
    ranges = [(low, high) for low, high in value if not low > high]
    if not ranges and kind == "reducer":
        return {field.label: "none"}
    if kind != "coupling" or field.name != "bores":
        return {field.label: _sizes(ranges)}
    is_bored = len(ranges) == 1 and ranges[0][0] != ranges[0][1]
    low, high = ranges[0] if is_bored else (math.nan, math.nan)
    return {
        "min_bore_mm": _number(low),
        "max_bore_mm": _number(high),
        field.label: None if is_bored else _sizes(ranges),
    }


def _sizes(ranges: list[tuple[float, float]]) -> list[float | None] | str | None:
    """A list of sizes; text such as "12-30 35" where there is a range among them."""
    ranges = [(low, high) for low, high in ranges if not math.isnan(low)] if ranges else []
    if all(low == high for low, high in ranges):
        return [_number(low) for low, _ in ranges] or None
    return " ".join(f"{low:g}" if low == high else f"{low:g}-{high:g}" for low, high in ranges)


def _hub(figures: list[float]) -> dict[str, Any]:
    hub: dict[str, Any] = dict(zip(_HUB_LABELS, map(_number, figures), strict=True))
    return hub | {"bore_shape": "tapered" if hub["bore_shape"] else "cylindrical"}


def _add_ratings(parts: Parts, records: list[PartRecord]) -> None:
    """A key for each rating and speed; one `efficiency` where it is the same at every speed."""
    speeds = [[finite(speed) for speed in row] for row in parts.columns["speeds"].tolist()]
    rated = sorted({speed for row in speeds for speed in row}, key=lambda speed: -(speed or 0))
    for name, label in RATING_LABELS.items():
        curves: Column = parts.columns[name]
        if name == "efficiencies" and not (curves.max(axis=1) > curves.min(axis=1)).any():
            for record, curve in zip(records, curves.tolist(), strict=True):
                record[label] = _number(curve[0])
            continue
        labels = {speed: rating_label(label, speed) for speed in rated}
        for record, own, curve in zip(records, speeds, curves.tolist(), strict=True):
            record.update(dict.fromkeys(labels.values()))
            record.update((labels[s], _number(value)) for s, value in zip(own, curve, strict=True))
