"""Where a shipped catalog's figures come from, and which of them were mended or estimated."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Estimate:
    columns: list[str]
    parts: str
    method: str
    error: str


@dataclass(frozen=True)
class Erratum:
    """A misprint. It is corrected where the right value is certain and inferred where it is
    likely; a suspect one is kept as printed."""

    ids: list[str]
    column: str
    printed: str
    used: str
    status: Literal["corrected", "inferred", "suspect"]
    reason: str


@dataclass(frozen=True)
class Provenance:
    title: str
    source: str
    trust: str
    estimates: tuple[Estimate, ...]
    errata: tuple[Erratum, ...]
    credit: str = ""  # to those who extracted the figures


def provenance_of(document: Mapping[str, Any]) -> Provenance:
    return Provenance(
        document["title"],
        document["source"],
        document["trust"],
        tuple(Estimate(**entry) for entry in document.get("estimate", ())),
        tuple(Erratum(**entry) for entry in document.get("erratum", ())),
        document.get("credit", ""),
    )
