"""`selector report`."""

from pathlib import Path
from typing import Annotated

import typer

from selector.cli import task_options as options
from selector.cli.common import NOTHING_FITS
from selector.drivetrain.slots import PARTS


@options.shared_options(PARTS)
def report(
    context: typer.Context,
    task_file: options.TaskFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="An .html, .pdf or .xlsx file.")
    ],
    rank: options.Rank = None,
    strict: options.Strict = False,
    units: options.Units = None,
    *,
    given: options.Given,
) -> None:
    """Write a calculation report for the best drive, or a named one."""
    from selector.cli.progress import progress
    from selector.cli.terminal import say, warn
    from selector.files import going_to_write
    from selector.report.writing import report_document, report_kind, save_report

    kind = report_kind(output)
    context.with_resource(going_to_write(output))
    task = given.task(task_file, units)
    with progress("Reporting") as tick:
        document = report_document(
            task, rank=rank, strict=strict, changes=None, progress=tick, **given.parts
        )
    save_report(document, kind, output)
    say(f"{document.banner.stamp}: {document.banner.lines[0]}")
    warn(f"Wrote {output}")
    if not document.feasible:
        raise typer.Exit(NOTHING_FITS)
