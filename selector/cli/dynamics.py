"""`selector dynamics`."""

from pathlib import Path
from typing import Annotated

import typer

from selector.cli import task_options as options
from selector.cli.common import NOTHING_FITS, Format, FormatOption
from selector.errors import InputError


def dynamics(
    task_file: options.TaskFile,
    motor: options.MotorId = None,
    reducer: options.ReducerId = None,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Draw the curves: PNG, SVG or PDF.")
    ] = None,
    steps: Annotated[
        int | None, typer.Option(metavar="N", help="Add the textbook's table of 18 to 24 steps.")
    ] = None,
    output_format: FormatOption = Format.table,
    settings: options.Settings = None,
    motors: options.Motors = None,
    reducers: options.Reducers = None,
    rules: options.Rules = None,
) -> None:
    """Study a machine's speed fluctuation, and size its flywheel."""
    from selector.cli.dynamics_view import print_dynamics
    from selector.report.plotting import plot_format
    from selector.study.speed_fluctuation import study_dynamics

    if plot:
        plot_format(plot)
    task = options.read_task(task_file, settings, motors=motors, reducers=reducers, rules=rules)
    try:
        result = study_dynamics(task, motor=motor, reducer=reducer, steps=steps)
    except InputError as error:
        if error.file is None and error.place in ("motor", "reducer", "steps"):
            raise InputError(error.problem, place=f"--{error.place}") from None
        raise
    if plot:
        from selector.report.dynamics_plot import plot_dynamics

        plot_dynamics(result, plot)
    print_dynamics(result, output_format)
    if result.problems:
        raise typer.Exit(NOTHING_FITS)
