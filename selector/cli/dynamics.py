"""`selector dynamics`."""

from pathlib import Path
from typing import Annotated

import typer

from selector.cli import task_options as options
from selector.cli.common import NOTHING_FITS, Format, FormatOption


@options.shared_options(["motor", "reducer"])
def dynamics(
    task_file: options.TaskFile,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the curves: PNG, SVG or PDF.")
    ] = None,
    steps: Annotated[
        int | None, typer.Option(metavar="N", help="Add the textbook's table of 18 to 24 steps.")
    ] = None,
    output_format: FormatOption = Format.table,
    *,
    given: options.Given,
) -> None:
    """Study a machine's speed fluctuation, and size its flywheel."""
    from selector.cli.dynamics_view import print_dynamics
    from selector.report.plotting import plot_format
    from selector.study.speed_fluctuation import study_dynamics

    if plot:
        plot_format(plot)
    task = given.task(task_file)
    motor, reducer = given.parts.values()
    result = study_dynamics(task, motor=motor, reducer=reducer, steps=steps)
    if plot:
        from selector.report.dynamics_plot import plot_dynamics

        plot_dynamics(result, plot)
    print_dynamics(result, output_format)
    if result.problems:
        raise typer.Exit(NOTHING_FITS)
