"""`selector solve`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from selector.cli import task_options as options
from selector.cli.common import NOTHING_FITS, Format, FormatOption
from selector.errors import InputError


class SolverName(StrEnum):
    vector = "vector"
    csp = "csp"


@options.shared_options()
def solve(
    context: typer.Context,
    task_file: options.TaskFile,
    rank: options.Rank = None,
    top: Annotated[
        int | None, typer.Option(min=1, metavar="N", help="How many drives to list.  [default: 10]")
    ] = None,
    every: Annotated[
        bool, typer.Option("--all", help="Stream every feasible drive; with --rank, sort them.")
    ] = False,
    pareto: Annotated[
        str | None,
        typer.Option(metavar="KEY,KEY", help="List the non-dominated drives in two or three keys."),
    ] = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the --pareto set: PNG, SVG or PDF.")
    ] = None,
    strict: options.Strict = False,
    units: options.Units = None,
    solver: Annotated[SolverName, typer.Option(help="Both give the same.")] = SolverName.vector,
    rejected: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write the rejected pairs to CSV, XLSX or JSON."),
    ] = None,
    output_format: FormatOption = Format.table,
    *,
    given: options.Given,
) -> None:
    """Find every feasible drive for a task, and rank the best."""
    from selector.cli.progress import progress
    from selector.cli.solve_view import print_every_drive, print_result
    from selector.files import going_to_write
    from selector.result.solution import solve_task

    if sum((top is not None, every, pareto is not None)) > 1:
        raise InputError("give only one of --top, --all and --pareto")
    if pareto is not None and rank is not None:
        raise InputError("--pareto lists its set in the order of its own keys; leave out --rank")
    if plot and pareto is None:
        raise InputError("--plot draws the trade-off; add --pareto, as in --pareto mass,cost")
    context.with_resource(going_to_write(rejected, plot))
    task = given.task(task_file, units)
    if rejected:
        from selector.explain.rejected import write_rejected

        with progress("Listing the rejected pairs") as report:
            write_rejected(task, rejected, strict=strict, progress=report)
    if every:
        found = print_every_drive(task, rank, strict, solver.value, output_format)
    else:
        with progress("Solving") as report:
            result = solve_task(
                task,
                rank=rank,
                top=top or 10,
                pareto=pareto,
                strict=strict,
                solver=solver.value,
                progress=report,
            )
        if plot and result.drives:
            from selector.report.pareto_plot import write_pareto_plot

            write_pareto_plot(result, plot)
        print_result(result, output_format)
        found = result.feasible > 0
    if not found:
        raise typer.Exit(NOTHING_FITS)
