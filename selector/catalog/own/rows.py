"""From rows to parts: one part may take several rows, and two parts may not share a name."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from selector.catalog.own.known_columns import MEANINGS, Listed
from selector.errors import InputError, quoted
from selector.units import fold_lookalikes

FIRST_ROW = "the part's first row"  # whoever knows the sheet puts its line in a message

# Where a part's rows differ in these or in a force, the safe side is taken.
_LOWEST = {
    "thermal_power",
    *("rated_torque", "peak_torque", "max_speed", "radial_offset", "angular_offset"),
    "axial_offset",
}
_HIGHEST = {"mass", "cost", "inertia", "outer_diameter"}


@dataclass(slots=True)
class Row:
    """A row's values by name; a rating at a stated speed is under (name, speed)."""

    index: int
    values: dict[Any, Any]


class RowError(InputError):
    """A fault that lies in one row."""

    def __init__(self, row: Row, problem: str, test: str = "reading") -> None:
        super().__init__(problem)
        self.row, self.test = row, test


def name_rows(kind: Listed, rows: Sequence[Row]) -> None:
    """Give each row an id and a designation, from whichever names it has."""
    unnamed = [row.values for row in rows if "id" not in row.values]
    if kind in ("reducer", "gearmotor"):
        _name_reducers(unnamed)
    if kind == "gearmotor":
        _add_powers_to_names(unnamed)
    for row in rows:
        if name := row.values.get("id") or row.values.get("designation"):
            row.values.setdefault("id", name)
            row.values.setdefault("designation", name)


def name_key(name: str) -> str:
    """Names that differ only in case or in look-alike letters are one name."""
    return name.upper() if name.isascii() else fold_lookalikes(name.upper())


def shared_values(kind: Listed, rows: Sequence[Row], varying: Collection[str]) -> dict[Any, Any]:
    """What the rows of one part have in common, but for the figures that vary by row."""
    shared: dict[Any, Any] = {}
    differing = set()
    for row in rows:
        for name, value in row.values.items():
            if name in varying or isinstance(name, tuple):
                continue
            known = shared.setdefault(name, value)
            if known == value or name in ("id", "designation"):
                continue
            meaning = MEANINGS[kind].get(name)
            if name in _LOWEST or name in _HIGHEST or (meaning and meaning.quantity == "force"):
                shared[name] = (max if name in _HIGHEST else min)(known, value)
            elif name == "estimated":
                shared[name] = f"{known} {value}"
            elif meaning and meaning.trust == "sure":
                raise duplicate(row, f"another {meaning.label}")
            else:
                differing.add(name)
    return {name: value for name, value in shared.items() if name not in differing}


def only_row(rows: Sequence[Row]) -> Row:
    if len(rows) > 1:
        raise duplicate(rows[1])
    return rows[0]


def duplicate(row: Row, difference: str = "other figures") -> RowError:
    return RowError(
        row,
        f"{quoted(row.values['id'])} is a duplicate of {FIRST_ROW}, with {difference}; "
        'give each part its own id, or join columns into one, as in id = "Series + Size"',
        "duplicate",
    )


def estimated_names(kind: Listed, text: str) -> set[str]:
    """The fields that a row's `estimated` cell names by label."""
    labels = set(re.findall(r"\w+", text))
    names = {m.name for m in MEANINGS[kind].values() if not labels.isdisjoint((m.name, m.label))}
    if kind == "reducer":
        curves = {"power": "powers", "torque": "torques", "efficiency": "efficiencies"}
        names |= {curves[stem] for label in labels if (stem := label.split("_")[0]) in curves}
    return names


def _add_powers_to_names(rows: list[dict[Any, Any]]) -> None:
    """One gearbox comes with several motors."""
    names = [row.get("id") or row.get("designation") for row in rows]
    counts = Counter(names)
    for row, name in zip(rows, names, strict=True):
        if name and counts[name] > 1 and "power" in row:
            power = f"{row['power']:.3g}"
            row |= {"id": f"{name}-{power}kW", "designation": f"{row['designation']}, {power} kW"}


def _name_reducers(rows: list[dict[Any, Any]]) -> None:
    """A name that several sizes or ratios share is completed by the size and the ratio."""
    sizes: dict[str, set[str]] = {}
    for row in rows:
        sizes.setdefault(row.get("designation", ""), set()).add(row.get("unit", ""))
    names = []
    ratios: dict[str, set[float | None]] = {}
    for row in rows:
        name, unit = row.get("designation", ""), row.get("unit", "")
        names.append(f"{name} {unit}".strip() if len(sizes[name]) > 1 or not name else name)
        ratios.setdefault(name_key(names[-1]), set()).add(
            row.get("ratio", row.get("nominal_ratio"))
        )
    for row, name in zip(rows, names, strict=True):
        ratio = row.get("nominal_ratio", row.get("ratio"))
        if name and ratio and (len(ratios[name_key(name)]) > 1 or "designation" not in row):
            row |= {
                "id": f"{name}-{ratio:g}",
                "designation": f"{name}, i = {ratio:g}",
                "unit": name,
            }
        elif name:
            row["designation"] = name
