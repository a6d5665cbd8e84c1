"""The catalogs behind a drive: how far to trust them, their estimates and their misprints."""

import re
from collections import Counter
from collections.abc import Iterator

import numpy as np

from selector.catalog.fields import FIELDS
from selector.catalog.provenance import Erratum, Provenance
from selector.catalog.shipped import shipped_catalogs
from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.slots import KIND_OF_SLOT
from selector.report.document import Block, Column, Paragraph, Table
from selector.result.drive import Drive

_OWN = "Your own catalog. Its figures are taken as they stand."
_INDICATIVE = (
    "From a model by power, mass or torque, whose price levels are our assumption. "
    "A price list of your own replaces it."
)
_TRANSMISSIONS = {
    "belt": "Narrow V-belts, their lengths and taper-bush pulleys are Optibelt's SK range, sized "
    "by its method on the motor's rated power. A belt's rating is our fit to its tables. The "
    "bushes' bores are from Fenner's table, and their mass is left out. The slip of 1 % is ours.",
    "chain": "ISO 606 chains of the A and B series, with the lower of Donghua's and Renold's "
    "breaking loads. The power rating is by the ANSI formulas, and is an estimate for the B "
    "series. The sprockets' mass is an estimate.",
}


def errata_of(drive: Drive) -> Iterator[tuple[str, Erratum]]:
    """The misprints that touch the drive's parts, each with the part's id."""
    for name, slot in {drive.parts[slot].id: slot for slot in _catalog_slots(drive)}.items():
        if provenance := _provenance(drive, slot):
            yield from ((name, erratum) for erratum in provenance.errata if name in erratum.ids)


def source_blocks(space: DesignSpace, drive: Drive | None, maker: str) -> Iterator[Block]:
    searched = [("Program", maker)]
    for kind, parts in space.prices.parts.items():
        if kind != "motor" or space.task.sections.engine is None:
            counts = Counter(parts.columns["catalog"]).items()
            names = ", ".join(f"{name} ({count:,})" for name, count in counts)
            searched.append((f"{kind.capitalize()}s searched", names))
    yield _pairs(searched)
    if drive is None:
        return
    catalogs: dict[str, dict[tuple[str, str], None]] = {}
    for slot in _catalog_slots(drive):
        name, provenance = drive.parts[slot].catalog or "", _provenance(drive, slot)
        title = f"{name}: {provenance.title}" if provenance else name
        rows = _described(drive, slot, provenance) if provenance else [("Trust", _OWN)]
        if slot == "reducer":
            rows = [*rows, ("Method", _method(drive))]
        catalogs.setdefault(title, {}).update(dict.fromkeys(rows))
    others = [
        (slot.capitalize(), text) for slot, text in _TRANSMISSIONS.items() if slot in drive.parts
    ]
    others += [("Prices marked ~", _INDICATIVE)] * drive.is_estimated("cost")
    for title, described in {**catalogs, "Other figures": dict.fromkeys(others)}.items():
        if described:
            yield Paragraph(title, "heading")
            yield _pairs(list(described))


def _method(drive: Drive) -> str:
    if method := drive.value("reducer.method"):
        return f"The unit is judged by {method.capitalize()}'s own selection method."
    return "The catalog names no method, so the unit is judged by Tramec's selection procedure."


def _pairs(rows: list[tuple[str, str]]) -> Table:
    return Table((Column("", 20), Column("", 80)), tuple(rows))


def _catalog_slots(drive: Drive) -> list[str]:
    has_engine = drive._model.task.sections.engine is not None
    return [s for s in drive.parts if s in KIND_OF_SLOT and not (s == "motor" and has_engine)]


def _described(drive: Drive, slot: str, provenance: Provenance) -> Iterator[tuple[str, str]]:
    part = drive.parts[slot]
    yield "Source", provenance.source
    if provenance.credit:
        yield "Credit", provenance.credit
    yield "Trust", provenance.trust
    fields = FIELDS[KIND_OF_SLOT[slot]]
    labels = {fields[name].label for name in part.estimated if name in fields}
    for estimate in provenance.estimates:
        named = re.findall(r"\b\d[A-Z]+\d\w+", estimate.parts)  # some are for a few motors only
        columns = [column for column in estimate.columns if column in labels]
        if columns and (part.id in named or not named):
            text = f"For {estimate.parts}. {estimate.method} Error: {estimate.error}"
            yield f"Estimate of {', '.join(columns)}", text
    for e in provenance.errata:
        if part.id in e.ids:
            text = f"{e.column} is printed as {e.printed} and used as {e.used} ({e.status})."
            yield f"Misprint, {part.id}", f"{text} {e.reason}"


def _provenance(drive: Drive, slot: str) -> Provenance | None:
    """None for a user's part. An edited copy of a catalog keeps its names, so figures decide."""
    part, kind = drive.parts[slot], KIND_OF_SLOT[slot]
    columns, row = drive._model.tables[slot].parts.columns, drive._rows[slot]
    figures = [name for name, f in FIELDS[kind].items() if f.shape != "text" and name != "cost"]

    def stated(values: object) -> set[float]:
        flat = np.ravel(np.asarray(values, dtype=float))
        return set(flat[np.isfinite(flat)].tolist())

    for catalog in shipped_catalogs():
        if (catalog.kind, catalog.name) == (kind, part.catalog):
            for ours in np.flatnonzero(catalog.parts.ids == part.id):
                shipped = catalog.parts_under(drive._model.task.sections.practice).columns
                if all(stated(columns[n][row]) == stated(shipped[n][ours]) for n in figures):
                    return catalog.provenance
    return None
