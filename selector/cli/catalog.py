"""`selector catalog`."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from selector.cli.common import NOTHING_FITS, Format, FormatOption, new_app
from selector.errors import InputError, quoted

app = new_app("List, show and check catalogs, or map or start one of your own.")


def _option(flag: str, metavar: str, help_text: str) -> Any:
    return typer.Option(flag, metavar=metavar, help=help_text, show_default=False)


Name = Annotated[
    str, typer.Argument(metavar="NAME_OR_FILE", help="A catalog, a part, a pattern or a file.")
]
_KINDS = "motor, reducer, gearmotor, coupling, brake or inverter."
KindOption = Annotated[str | None, _option("--kind", "KIND", _KINDS)]
Columns = Annotated[
    list[str] | None,
    _option("--column", "KEY=HEADER", "Read this column as KEY, or give KEY one value for all."),
]
SheetName = Annotated[
    str | None, _option("--sheet", "NAME", "The sheet of a workbook; '*' is all.")
]
Encoding = Annotated[str | None, _option("--encoding", "NAME", "Such as utf-8 or cp1251.")]
Decimal = Annotated[str | None, _option("--decimal", "MARK", "The decimal mark: . or ,")]
SkipBadRows = Annotated[
    bool,
    typer.Option("--skip-bad-rows", help="Leave out each part that has a bad cell, and say so."),
]


@app.command("list")
def list_catalogs(kind: KindOption = None, output_format: FormatOption = Format.table) -> None:
    """List the catalogs that ship."""
    from selector.catalog.lookup import kind_named
    from selector.catalog.shipped import shipped_catalogs
    from selector.cli.catalog_view import print_catalogs

    wanted = kind and kind_named(kind)
    print_catalogs([c for c in shipped_catalogs() if c.kind == (wanted or c.kind)], output_format)


@app.command()
def show(
    name: Name,
    kind: KindOption = None,
    output_format: FormatOption = Format.table,
    columns: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
    skip_bad_rows: SkipBadRows = False,
) -> None:
    """Show parts with their source and errata, or how a file of yours is read."""
    from selector.catalog.lookup import look_up
    from selector.cli.catalog_view import print_found

    options: dict[str, Any] = {"sheet": sheet, "encoding": encoding, "decimal": decimal}
    found = look_up(
        name, kind=kind, columns=_mapping(columns), skip_bad_rows=skip_bad_rows, **options
    )
    if found.reading:
        found.reading.sound()
    print_found(found, output_format)


@app.command()
def check(
    name: Name,
    kind: KindOption = None,
    output_format: FormatOption = Format.table,
    columns: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
) -> None:
    """Find misprints and duplicates; exit 1 if there are any."""
    from selector.catalog.misprints.check import check_catalog
    from selector.cli.catalog_view import print_check

    result = check_catalog(
        name, kind=kind, columns=_mapping(columns), sheet=sheet, encoding=encoding, decimal=decimal
    )
    print_check(result, output_format)
    if result.findings:
        raise typer.Exit(NOTHING_FITS)


@app.command("map")
def map_file(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A catalog of your own.")],
    task: Annotated[
        Path | None, _option("--task", "TASK", "Add the catalog to this TOML task.")
    ] = None,
    kind: KindOption = None,
    columns: Columns = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
    skip_bad_rows: SkipBadRows = False,
) -> None:
    """Ask what is unclear about a file, and write its entry for a task."""
    from selector.cli.catalog_map import map_catalog

    options = {"kind": kind, "sheet": sheet, "encoding": encoding, "decimal": decimal}
    map_catalog(file, task, {**options, "skip_bad_rows": skip_bad_rows}, _mapping(columns))


@app.command()
def template(
    kind: Annotated[str, typer.Argument(metavar="KIND", help=_KINDS)],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="CSV or XLSX.  [default: print CSV]"),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that exists.")] = False,
) -> None:
    """Write a sheet to fill in with your own parts."""
    from selector.catalog.lookup import kind_named
    from selector.catalog.template import TEMPLATES, write_template
    from selector.cli.terminal import warn
    from selector.files import write_csv

    if output is None:
        write_csv(sys.stdout, TEMPLATES[kind_named(kind)], [])
        return
    write_template(kind_named(kind), output, replace=force)
    warn(f"Wrote {output}. Fill in a row for each part; then: selector catalog check {output}")


def _mapping(entries: list[str] | None) -> dict[str, str]:
    mapping: dict[str, str] = {}
    for entry in entries or ():
        key, sign, header = entry.partition("=")
        if not sign or key.strip() in mapping:
            problem = "repeats a key" if sign else "has no ="
            expected = "expected KEY=HEADER once for each key, such as 'power_kW=Rating'"
            raise InputError(f"{quoted(entry)} {problem}; {expected}", place="--column")
        mapping[key.strip()] = header
    return mapping
