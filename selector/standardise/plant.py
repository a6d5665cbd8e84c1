"""A standardised plant, and the tables that it is written as."""

import os
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from selector.drivetrain.slots import PARTS
from selector.files import atomic_write, workbook_bytes, write_table
from selector.present.summary import OrderLine
from selector.presentable import Presentable
from selector.result.solution import SCHEMA
from selector.standardise.machines import Machine
from selector.standardise.variants import UNIT_SLOTS, Variant

Record = dict[str, Any]


@dataclass(frozen=True)
class Unit:
    """A variant that the plant uses, and the machines that it drives."""

    number: int
    variant: Variant
    in_stock: bool
    machines: tuple[Machine, ...]

    def to_dict(self) -> Record:
        variant, cells = self.variant, self.machines[0].drive.best
        return {
            "variant": self.number,
            "quantity": len(self.machines),
            "in_stock": self.in_stock,
            **{slot: cells.get(slot) for slot in UNIT_SLOTS},
            **{k: getattr(variant, k) or None for k in ("input", "output", "mounting", "options")},
            **{key: cells.get(key) for key in ("motor_power_kW", "motor_poles", "reducer_ratio")},
            **{f"{slot}_code": cells.get(f"{slot}_code") for slot in UNIT_SLOTS},
            "machines": _names(self.machines),
        }


@dataclass(frozen=True)
class TradePoint:
    """The least total on so many variants that are not in stock, and its share above the least."""

    variants: int
    total: float
    extra: float
    proven: bool


@dataclass(frozen=True, eq=False)
class Plant(Presentable):
    """`total` is the mass or the cost, as `rank` says, of all the drives, in `unit`.

    `variants_before` and `total_before` are those of choosing each machine's drive alone.
    One of `extra_allowed` and `variants_allowed` holds what was asked. Where time ran out, no
    answer has fewer new variants than `variants_bound`, or on as many less than `total_bound`.
    """

    rank: str
    unit: str
    extra_allowed: float | None
    variants_allowed: int | None
    variants_before: int
    total: float
    total_before: float
    variants_bound: int
    total_bound: float
    rows: tuple[Machine, ...] = field(repr=False)
    units: tuple[Unit, ...] = field(repr=False)
    trade: tuple[TradePoint, ...] = field(repr=False)
    notes: tuple[str, ...] = field(repr=False)

    @property
    def variants(self) -> int:
        return len(self.units)

    @property
    def new_variants(self) -> int:
        """Those that are not in stock."""
        return sum(not unit.in_stock for unit in self.units)

    @property
    def extra(self) -> float:
        return self.total / self.total_before - 1 if self.total_before else 0.0

    @property
    def met(self) -> bool:
        """False where no answer was found with as few variants as were asked for."""
        return self.variants_allowed is None or self.new_variants <= self.variants_allowed

    @property
    def proven(self) -> bool:
        return self.new_variants <= self.variants_bound and self.total <= self.total_bound

    @property
    def is_estimated(self) -> bool:
        """Whether the totals hold an estimate."""
        drives = (drive for row in self.rows if row.variant for drive in (row.drive, row.alone))
        names = (name for drive in drives for name in drive.best["estimated"].split())
        return any(name.endswith(f".{self.rank}") for name in names)

    def bill_of_materials(self) -> list[Record]:
        """One line for each order code, from the motors to the load."""
        lines: dict[tuple[str, ...], list[tuple[Machine, OrderLine]]] = {}
        for machine in (machine for unit in self.units for machine in unit.machines):
            cells = machine.drive.best
            for line in machine.order_lines:
                key = (line.slot, cells.get(line.slot, ""), line.code, cells["currency"])
                lines.setdefault(key, []).append((machine, line))
        slots = [*PARTS, ""]  # a flywheel has none
        return [_line(lines[key]) for key in sorted(lines, key=lambda key: slots.index(key[0]))]

    def to_dict(self) -> Record:
        """As `selector standardise --format json` prints it."""
        return {
            "schema": SCHEMA,
            **self._summary(),
            "notes": list(self.notes),
            "rows": [row.to_dict() for row in self.rows],
            "units": [unit.to_dict() for unit in self.units],
            "bill_of_materials": self.bill_of_materials(),
            "trade": [asdict(point) for point in self.trade],
        }

    def write(self, path: str | os.PathLike[str]) -> None:
        """Write a workbook, or to a CSV file the machines alone; whole or not at all."""
        whole = self.to_dict()
        if Path(path).suffix.lower() != ".xlsx":
            write_table(Path(path), *as_table(whole["rows"]))
            return
        summary = [*self._summary().items(), *(("note", note) for note in self.notes)]
        sheets = {
            "Variants": as_table(whole["units"]),
            "Machines": as_table(whole["rows"]),
            "Bill of materials": as_table(whole["bill_of_materials"]),
            "Trade": as_table(whole["trade"]),
            "Summary": (["name", "value"], [list(line) for line in summary]),
        }
        with atomic_write(Path(path)) as stream:
            stream.write(workbook_bytes(sheets))

    def _summary(self) -> Record:
        names = ("variants", "variants_before", "new_variants", "total", "total_before", "rank")
        asked = ("unit", "is_estimated", "extra", "extra_allowed", "variants_allowed", "met")
        proof = ("proven", "variants_bound", "total_bound")
        return {name: getattr(self, name) for name in (*names, *asked, *proof)}


def as_table(records: list[Record]) -> tuple[list[str], list[list[Any]]]:
    headers = list(dict.fromkeys(header for record in records for header in record))
    return headers, [[record.get(header) for header in headers] for record in records]


def _line(uses: list[tuple[Machine, OrderLine]]) -> Record:
    lines, cells = [line for _, line in uses], uses[0][0].drive.best
    estimated = {name for line in lines for name in line.estimated} & {"mass", "cost"}
    return {
        "part": lines[0].title,
        "quantity": len(lines),
        "id": cells.get(lines[0].slot),
        "order_code": lines[0].code,
        "total_mass_kg": _sum([line.mass for line in lines]),
        "total_cost": _sum([line.cost for line in lines]),
        "currency": cells["currency"],
        "estimated": " ".join(sorted(estimated)),
        "machines": _names(machine for machine, _ in uses),
    }


def _sum(values: list[float | None]) -> float | None:
    return None if None in values else round(sum(filter(None, values)), 2)


def _names(machines: Iterable[Machine]) -> str:
    return ", ".join(m.name for m in sorted(machines, key=lambda machine: machine.drive.row))
