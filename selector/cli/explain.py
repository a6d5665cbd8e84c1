"""`selector explain`."""

from typing import Annotated

import typer

from selector.cli import task_options as options
from selector.cli.common import NOTHING_FITS, Format, FormatOption, print_json


def explain(
    task_file: options.TaskFile,
    motor: options.MotorId = None,
    input_coupling: options.InputCouplingId = None,
    reducer: options.ReducerId = None,
    output_coupling: options.OutputCouplingId = None,
    working: Annotated[
        bool, typer.Option("--working", help="Work out every check, as for a whole drive.")
    ] = False,
    rank: options.Rank = None,
    strict: options.Strict = False,
    output_format: FormatOption = Format.table,
    settings: options.Settings = None,
    motors: options.Motors = None,
    reducers: options.Reducers = None,
    couplings: options.Couplings = None,
    prices: options.Prices = None,
    rules: options.Rules = None,
) -> None:
    """Say why a part is rejected or nothing fits, and what would help."""
    from selector.cli.explain_view import print_csv, show_explanation
    from selector.cli.progress import progress
    from selector.explain.explanation import explain_task
    from selector.present.explanation_json import explanation_record

    selected = {"motors": motors, "reducers": reducers, "couplings": couplings}
    task = options.read_task(task_file, settings, **selected, prices=prices, rules=rules)
    with progress("Explaining") as report:
        found = explain_task(
            task,
            motor=motor,
            input_coupling=input_coupling,
            reducer=reducer,
            output_coupling=output_coupling,
            rank=rank,
            strict=strict,
            progress=report,
        )
    if output_format is Format.json:
        print_json(explanation_record(found))
    elif output_format is Format.csv:
        print_csv(found)
    else:
        show_explanation(found, working=working)
    if not found.feasible:
        raise typer.Exit(NOTHING_FITS)
