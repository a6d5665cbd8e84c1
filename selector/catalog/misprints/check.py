"""Checking a catalog for misprints."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from selector.catalog.lookup import Found, look_up
from selector.catalog.misprints.neighbours import against_neighbours
from selector.catalog.misprints.physics import against_physics
from selector.catalog.misprints.suspicion import Suspicion
from selector.catalog.own.gearmotors import motors_and_reducers
from selector.figures import figure
from selector.files import Source


@dataclass(frozen=True)
class Finding:
    """`test` is reading, missing, duplicate, physics or neighbours. `place` is a file's line."""

    id: str
    column: str | None
    value: float | None
    test: str
    problem: str
    place: str | None


@dataclass(frozen=True)
class CatalogCheck:
    """`parts` counts those that could be read."""

    name: str
    kind: str
    parts: int
    findings: tuple[Finding, ...]

    def to_dict(self) -> dict[str, Any]:
        return {"schema": 1, **vars(self), "findings": [asdict(found) for found in self.findings]}


def check_catalog(
    name_or_file: str | Path | Source,
    *,
    kind: str | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
) -> CatalogCheck:
    """Find the likely misprints in a shipped catalog or a file; `findings` is empty if none.

    `columns` maps our labels to the file's headers. A file whose columns cannot be told raises
    an InputError; a bad cell or row is a finding.
    """
    found = look_up(
        name_or_file, kind=kind, columns=columns, sheet=sheet, encoding=encoding, decimal=decimal
    )
    parts, reading = found.parts, found.reading
    findings = [
        Finding(fault.part, fault.column, None, fault.test, fault.error.problem, fault.error.place)
        for fault in (reading.faults if reading else ())
    ]
    with np.errstate(all="ignore"):
        suspicions = _suspicions(found) if len(parts) else []
    for (row, column, value, problem), test in sorted(suspicions):
        place = reading.places[row] if reading else None
        problem = f"{column} {figure(value)} {problem}"
        findings.append(Finding(parts.ids[row], column, value, test, problem, place))
    return CatalogCheck(found.name, found.kind, len(parts), tuple(findings))


def _suspicions(found: Found) -> list[tuple[Suspicion, str]]:
    if found.kind == "gearmotor":  # its neighbours differ in motor and gears at once
        reducers = motors_and_reducers(found.parts)[1]
        return [(suspicion, "physics") for suspicion in against_physics("reducer", reducers)]
    return [
        (suspicion, test)
        for test, find in (("physics", against_physics), ("neighbours", against_neighbours))
        for suspicion in find(found.kind, found.parts)
    ]
