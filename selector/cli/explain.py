"""`selector explain`."""

from typing import Annotated

import typer

from selector.cli import task_options as options
from selector.cli.common import NOTHING_FITS, Format, FormatOption, print_json
from selector.drivetrain.slots import PARTS


@options.shared_options(PARTS)
def explain(
    task_file: options.TaskFile,
    working: Annotated[
        bool, typer.Option("--working", help="Work out every check, as for a whole drive.")
    ] = False,
    rank: options.Rank = None,
    strict: options.Strict = False,
    units: options.Units = None,
    output_format: FormatOption = Format.table,
    *,
    given: options.Given,
) -> None:
    """Say why a part is rejected or nothing fits, and what would help."""
    from selector.cli.explain_view import print_csv, show_explanation
    from selector.cli.progress import progress
    from selector.drivetrain.design_space import prepare
    from selector.explain.explanation import explain_space
    from selector.present.explanation_json import explanation_record
    from selector.result.solution import rank_keys

    task = given.task(task_file, units)
    with progress("Explaining") as report:
        space = prepare(task, strict=strict)
        keys, at_once = rank_keys(space, rank), output_format is not Format.table
        found = explain_space(space, given.parts, keys, remedies=at_once, progress=report)
    if output_format is Format.json:
        print_json(explanation_record(found))
    elif output_format is Format.csv:
        print_csv(found)
    else:
        show_explanation(found, working=working)
    if not found.feasible:
        raise typer.Exit(NOTHING_FITS)
