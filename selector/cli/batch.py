"""`selector batch`."""

import os
from pathlib import Path
from typing import Annotated, Literal

import typer

from selector.cli import task_options as options
from selector.cli.common import BAD_INPUT, NOTHING_FITS, Format, FormatOption
from selector.errors import InputError


@options.shared_options()
def batch(
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="A sheet with one drive a row; see the docs.")
    ],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write CSV or XLSX.")
    ] = None,
    base: Annotated[
        Path | None, typer.Option(metavar="TASK", help="A task file with what all rows share.")
    ] = None,
    jobs: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="Processes.  [default: all cores]")
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="KEY=HEADER", help="Say which key a column sets.")
    ] = None,
    keep: Annotated[
        list[str] | None, typer.Option(metavar="HEADER", help="Copy a column to the results.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="A workbook's sheet.")] = None,
    encoding: Annotated[str | None, typer.Option(metavar="NAME", help="Such as cp1251.")] = None,
    decimal: Annotated[Literal[".", ","] | None, typer.Option(help="The decimal mark.")] = None,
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
        _refuse_unwritable(output)
    with (
        going_to_write(output),
        worker_pool(jobs or usable_cores()) as pool,
        progress("Solving") as report,
    ):
        rows = solve_batch(
            table,
            base=base,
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
    report_rows(rows, table, output)
    statuses = {row.status for row in rows}
    if statuses != {"ok"}:
        raise typer.Exit(BAD_INPUT if "error" in statuses else NOTHING_FITS)


def _refuse_unwritable(output: Path) -> None:
    """Before the work, and not after it."""
    if output.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError("expected a file name that ends in .csv or .xlsx", str(output))
    if not os.access(output.absolute().parent, os.W_OK):
        raise InputError("cannot write the file: its folder is missing or read-only", str(output))
