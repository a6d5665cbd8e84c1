"""`selector batch`."""

import os
from collections.abc import Sequence, Set
from pathlib import Path
from typing import Annotated, Literal

import typer

from selector.cli import task_options as options
from selector.cli.common import BAD_INPUT, NOTHING_FITS, Format, FormatOption
from selector.errors import InputError
from selector.figures import listed

Table = Annotated[
    Path, typer.Argument(metavar="TABLE", help="A sheet with one drive a row; see the docs.")
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write CSV or XLSX.")
]
Base = Annotated[
    Path | None, typer.Option(metavar="TASK", help="A task file with what all rows share.")
]
Practice = Annotated[
    Literal["classic", "current"] | None, typer.Option(help="For the rows that name none.")
]
Jobs = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Processes.  [default: all cores]")
]
Columns = Annotated[
    list[str] | None, typer.Option(metavar="KEY=HEADER", help="Say which key a column sets.")
]
Keep = Annotated[
    list[str] | None, typer.Option(metavar="HEADER", help="Copy a column to the results.")
]
SheetName = Annotated[str | None, typer.Option(metavar="NAME", help="A workbook's sheet.")]
Encoding = Annotated[str | None, typer.Option(metavar="NAME", help="Such as cp1251.")]
Decimal = Annotated[Literal[".", ","] | None, typer.Option(help="The decimal mark.")]


@options.shared_options()
def batch(
    table: Table,
    output: Output = None,
    base: Base = None,
    practice: Practice = None,
    jobs: Jobs = None,
    column: Columns = None,
    keep: Keep = None,
    sheet: SheetName = None,
    encoding: Encoding = None,
    decimal: Decimal = None,
    rank: options.Rank = None,
    strict: options.Strict = False,
    output_format: FormatOption = Format.table,
    *,
    given: options.Given,
) -> None:
    """Find the best drive for each row of a sheet, or the reason for none."""
    from selector.batch.running import solve_batch
    from selector.cli.batch_view import print_rows, report_rows, write_rows
    from selector.cli.progress import progress
    from selector.cli.workers import usable_cores, worker_pool
    from selector.files import going_to_write
    from selector.task.overrides import parse_settings

    if output:
        refuse_unwritable(output)
    with (
        going_to_write(output),
        worker_pool(jobs or usable_cores()) as pool,
        progress("Solving") as report,
    ):
        rows = solve_batch(
            table,
            base=base,
            practice=practice,
            rank=rank,
            strict=strict,
            changes=given.changes(base or table),
            executor=pool,
            columns=parse_settings(column or (), "--column"),
            keep=keep or (),
            sheet=sheet,
            encoding=encoding,
            decimal=decimal,
            progress=report,
        )
    if output:
        write_rows(rows, output)
    else:
        print_rows(rows, output_format)
    notes = (note for row in rows for note in row.notes)
    report_rows(rows, notes, table, [output] if output else [])
    exit_for({row.status for row in rows})


def exit_for(statuses: Set[str]) -> None:
    if statuses != {"ok"}:
        raise typer.Exit(BAD_INPUT if "error" in statuses else NOTHING_FITS)


def refuse_unwritable(output: Path, suffixes: Sequence[str] = (".csv", ".xlsx")) -> None:
    """Before the work, and not after it."""
    if output.suffix.lower() not in suffixes:
        raise InputError(f"expected a file name that ends in {listed(suffixes, 'or')}", str(output))
    if not os.access(output.absolute().parent, os.W_OK):
        raise InputError("cannot write the file: its folder is missing or read-only", str(output))
