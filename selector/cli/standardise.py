"""`selector standardise`."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Literal

import typer

from selector.cli import batch
from selector.cli import task_options as options
from selector.cli.common import INTERRUPTED, Format, FormatOption


@options.shared_options()
def standardise(
    table: batch.Table,
    extra: Annotated[
        str | None,
        typer.Option(metavar="SHARE", help="How much the total may grow.  [default: 10 %]"),
    ] = None,
    variants: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="Instead: the least total on so many.")
    ] = None,
    rank: Annotated[
        Literal["mass", "cost"] | None, typer.Option(help="What the total is of.  [default: mass]")
    ] = None,
    stock: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A sheet of the units on the shelf.")
    ] = None,
    time_limit: Annotated[
        float, typer.Option(metavar="SECONDS", help="For the choice among the variants.")
    ] = 60,
    output: batch.Output = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the trade as PNG, SVG or PDF.")
    ] = None,
    base: batch.Base = None,
    practice: batch.Practice = None,
    jobs: batch.Jobs = None,
    column: batch.Columns = None,
    keep: batch.Keep = None,
    sheet: batch.SheetName = None,
    encoding: batch.Encoding = None,
    decimal: batch.Decimal = None,
    strict: options.Strict = False,
    output_format: FormatOption = Format.table,
    *,
    given: options.Given,
) -> None:
    """Find the fewest different gearmotors that drive all rows of a sheet."""
    from selector.cli.progress import progress
    from selector.cli.standardise_view import print_plant, report_plant
    from selector.cli.workers import usable_cores, worker_pool
    from selector.files import going_to_write
    from selector.report.plotting import save_figure
    from selector.report.trade_plot import plot_trade
    from selector.standardise.planning import standardise_plant
    from selector.task.overrides import parse_settings

    if output:
        batch.refuse_unwritable(output)
    if plot:
        batch.refuse_unwritable(plot, (".png", ".svg", ".pdf"))
    with (
        going_to_write(output, plot),
        _nothing_printed(),
        worker_pool(jobs or usable_cores()) as pool,
        progress("Standardising") as report,
    ):
        try:
            plant = standardise_plant(
                table,
                extra=extra,
                variants=variants,
                rank=rank,
                stock=stock,
                time_limit=time_limit,
                base=base,
                practice=practice,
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
        except KeyboardInterrupt:
            if pool is None:
                os._exit(INTERRUPTED)  # an orderly exit would pull the ground from under HiGHS
            raise
    written = []
    if output:
        plant.write(output)
        written.append(output)
    if plot and plant.units:
        save_figure(plot_trade(plant), plot)
        written.append(plot)
    print_plant(plant, output_format, in_brief=bool(output))
    report_plant(plant, table, output_format, written)
    batch.exit_for({row.drive.status for row in plant.rows} | {"ok" if plant.met else "none"})


@contextmanager
def _nothing_printed() -> Iterator[None]:
    """Some releases of HiGHS print a stray line, which would spoil the JSON or the CSV."""
    output = os.dup(1)
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 1)
        yield
    finally:
        os.dup2(output, 1)
        os.close(output)
