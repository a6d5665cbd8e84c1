"""What `selector catalog` prints."""

import sys
from collections.abc import Sequence
from dataclasses import astuple, fields

from selector.catalog.listing import flat_rows
from selector.catalog.lookup import Found
from selector.catalog.misprints.check import CatalogCheck, Finding
from selector.catalog.own.reading import Reading
from selector.catalog.provenance import Provenance
from selector.catalog.shipped import Catalog
from selector.cli.catalog_parts import show_part, show_parts
from selector.cli.common import Format, print_json
from selector.cli.terminal import say, show_table
from selector.figures import counted, listed
from selector.files import write_csv

_MOST_FINDINGS = 200


def print_catalogs(catalogs: Sequence[Catalog], output_format: Format) -> None:
    keys = ("name", "kind", "parts", "title", "source", "trust", "practice")
    rows = [
        (
            c.name,
            c.kind,
            len(c.parts),
            about.title,
            about.source,
            about.trust,
            " ".join(c.practices),
        )
        for c in catalogs
        for about in [c.provenance]
    ]
    if output_format == Format.json:
        print_json({"schema": 1, "catalogs": [dict(zip(keys, row, strict=True)) for row in rows]})
    elif output_format == Format.csv:
        write_csv(sys.stdout, keys, rows)
    else:
        cells = [[*map(str, row[:4]), "both" if " " in row[-1] else row[-1]] for row in rows]
        show_table(["Catalog", "Kind", "Parts", "Title", "Practice"], cells, right=[2], wrap=[3])


def print_found(found: Found, output_format: Format) -> None:
    if output_format == Format.json:
        print_json(found.to_dict())
        return
    if output_format == Format.csv:
        write_csv(sys.stdout, *flat_rows(found.records))
        return
    say(f"{found.name}: {counted(len(found.parts), found.kind)}", "bold")
    if found.reading:
        _show_reading(found.reading)
    say()
    if len(found.parts) == 1:
        show_part(found.kind, found.records[0])
    else:
        show_parts(found.kind, found.parts)
    estimated = {found.parts.fields[name].label for row in found.parts.estimated for name in row}
    for name, provenance in found.provenance.items():
        _show_provenance(name, provenance, estimated)
    if found.provenance:
        say()
        say("Costs are from an indicative model, for ranking only; a price list replaces them.")


def print_check(result: CatalogCheck, output_format: Format) -> None:
    findings = result.findings
    if output_format == Format.json:
        print_json(result.to_dict())
    elif output_format == Format.csv:
        write_csv(sys.stdout, [field.name for field in fields(Finding)], map(astuple, findings))
    else:
        verdict = counted(len(findings), "finding") if findings else "nothing found"
        say(f"{result.name}: {counted(result.parts, result.kind)} read, {verdict}", "bold")
        for finding in findings[:_MOST_FINDINGS]:
            say()
            say(", ".join(filter(None, (finding.id, finding.place))))
            say(finding.problem, indent=2)
        if len(findings) > _MOST_FINDINGS:
            say()
            say(f"And {len(findings) - _MOST_FINDINGS:,} more; --format csv lists them all.")


def _show_reading(reading: Reading) -> None:
    rows = [
        (
            column.header or f"(every row: {column.constant})",
            column.read_as,
            "kept for house rules" if column.extra else column.unit or "",
        )
        for column in reading.columns
    ]
    say()
    show_table(["Column", "Read as", "Unit in the file"], rows)
    duplicates = [fault for fault in reading.faults if fault.test == "duplicate"]
    repeats = [f"{fault.error.place}: {fault.error.problem}" for fault in duplicates[:5]]
    if notes := [*reading.notes, *repeats]:
        say()
    for note in notes:
        say(f"{note[0].upper()}{note[1:]}." if "_" not in note.split()[0] else f"{note}.")


def _show_provenance(name: str, provenance: Provenance, estimated: set[str]) -> None:
    say()
    say(f"{name}: {provenance.title}", "bold")
    about = {"Source": provenance.source, "Credit": provenance.credit, "Trust": provenance.trust}
    for heading in filter(about.get, about):
        say(heading)
        say(about[heading], indent=2)
    for estimate in provenance.estimates:
        if not estimated.isdisjoint(estimate.columns):
            say(f"Estimated: {listed(estimate.columns)}, for {estimate.parts}")
            say(f"{estimate.method} Error: {estimate.error}", indent=2)
    for erratum in provenance.errata:
        say(f"Erratum, {erratum.status}: {erratum.column} of {listed(erratum.ids)}")
        say(f"Printed {erratum.printed}, used {erratum.used}. {erratum.reason}", indent=2)
