"""`selector dynamics`."""

from pathlib import Path
from typing import Annotated

import typer

from selector.cli import task_options as options
from selector.cli.common import NOTHING_FITS, Format, FormatOption
from selector.drivetrain.slots import KIND_OF_SLOT
from selector.errors import InputError


@options.shared_options(KIND_OF_SLOT)
def dynamics(
    task_file: options.TaskFile,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the curves: PNG, SVG or PDF.")
    ] = None,
    steps: Annotated[
        int | None, typer.Option(metavar="N", help="Add the textbook's table of 18 to 24 steps.")
    ] = None,
    against_time: Annotated[
        bool, typer.Option("--against-time", help="In CSV, give a cyclic drive's start and stop.")
    ] = False,
    output_format: FormatOption = Format.table,
    *,
    given: options.Given,
) -> None:
    """Study a drive's start, stop, speed fluctuation and flywheel."""
    from selector.cli.dynamics_view import print_dynamics
    from selector.cli.terminal import warn
    from selector.report.plotting import plot_format
    from selector.study.speed_fluctuation import study_dynamics

    if plot:
        plot_format(plot)
    task = given.task(task_file)
    result = study_dynamics(task, steps=steps, changes=None, **given.parts)
    if against_time and result.curves and not result.drive:
        raise InputError("a start needs a drive; name its parts", place="--against-time")
    if plot and (result.curves or result.time_curves["phase"]):
        from selector.report.dynamics_plot import plot_dynamics

        plot_dynamics(result, plot)
    elif plot:
        warn(f"{plot} is not written, since there is nothing to draw.")
    print_dynamics(result, output_format, against_time)
    if result.problems:
        raise typer.Exit(NOTHING_FITS)
