"""The parts picked, with their checks."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from selector.pick.procedure import Procedure
from selector.presentable import Presentable
from selector.result.check import Check
from selector.result.solution import SCHEMA
from selector.rules.working import jsonable

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Pick:
    """One part. `designation` is its order code; `estimated` names the estimates in use."""

    id: str
    designation: str
    catalog: str
    figures: Mapping[str, Any]
    checks: tuple[Check, ...]
    estimated: tuple[str, ...]
    advice: tuple[str, ...]
    _estimated_figures: frozenset[str]

    def __repr__(self) -> str:
        return f"<Pick {self.designation}>"

    @property
    def unknown(self) -> tuple[str, ...]:
        """The rules that cannot be checked, since a limit or a figure is missing."""
        return tuple(check.rule for check in self.checks if check.status == "unknown")

    def to_dict(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "designation": self.designation,
            "catalog": self.catalog,
            **{key: jsonable(value) for key, value in self.figures.items()},
            "unknown": list(self.unknown),
            "estimated": list(self.estimated),
            "advice": list(self.advice),
            "checks": [check.to_dict(working=True) for check in self.checks],
        }


@dataclass(frozen=True, eq=False)
class PickResult(Presentable):
    """`feasible` of the `considered` parts pass, and `parts` holds the smallest of them.

    Where none does, `reason` says why and what would help, and `nearest` is the part that it names.
    """

    _procedure: Procedure = field(repr=False)
    considered: int
    feasible: int
    parts: tuple[Pick, ...]
    reason: str | None = None
    nearest: Pick | None = None

    @property
    def kind(self) -> str:
        return self._procedure.kind

    @property
    def best(self) -> Pick | None:
        return self.parts[0] if self.parts else None

    @property
    def notes(self) -> tuple[str, ...]:
        return self._procedure.notes

    def to_dict(self) -> dict[str, Any]:
        """As `selector pick --format json` prints it."""
        return {
            "schema": SCHEMA,
            "kind": self.kind,
            "considered": self.considered,
            "feasible": self.feasible,
            "notes": list(self.notes),
            "reason": self.reason,
            "nearest": self.nearest and self.nearest.to_dict(),
            "parts": [part.to_dict() for part in self.parts],
        }

    def to_dataframe(self) -> "pd.DataFrame":
        """One row a part, with the CSV's columns."""
        import pandas as pd

        headers, rows = flat_rows(self)
        return pd.DataFrame(rows, columns=headers)


def flat_rows(result: PickResult) -> tuple[list[str], list[list[Any]]]:
    """The headers and values of the CSV."""
    columns = result._procedure.columns
    keys, last = ([c.key for c in columns if c.trails == trails] for trails in (False, True))
    rows = [
        [
            *(part.id, part.designation, part.catalog),
            *(jsonable(part.figures[key]) for key in keys),
            *(utilisation(result, part), " ".join(part.unknown), " ".join(part.estimated)),
            *(jsonable(part.figures[key]) for key in last),
        ]
        for part in result.parts
    ]
    verdicts = ["utilisation", "unknown", "estimated"]
    return ["id", "designation", "catalog", *keys, *verdicts, *last], rows


def utilisation(result: PickResult, part: Pick) -> float | None:
    rating = result._procedure.rating
    return next((check.utilisation for check in part.checks if check.rule == rating), None)
