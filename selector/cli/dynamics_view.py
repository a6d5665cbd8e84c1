"""Printing what `selector dynamics` found."""

import sys

from selector.cli.common import Format, print_json
from selector.cli.terminal import say, show_table, warn
from selector.files import write_csv
from selector.present import machine_study
from selector.study.dynamics_result import DynamicsResult


def print_dynamics(result: DynamicsResult, output_format: Format, against_time: bool) -> None:
    if output_format is Format.table:
        _show(result)
        return
    if output_format is Format.json:
        print_json(result.to_dict())
    else:
        curves = {name: values.tolist() for name, values in result.curves.items()}
        columns = result.steps.columns if result.steps else curves
        if against_time or not columns:
            columns = result.time_curves
        write_csv(sys.stdout, list(columns), zip(*columns.values(), strict=True))
    for problem in result.problems:
        warn(problem)


def _show(result: DynamicsResult) -> None:
    say(machine_study.title(result), "bold")
    for block in machine_study.blocks(result):
        say()
        for part in block:
            if isinstance(part, str):
                say(part)
            else:
                show_table(part.headers, part.rows, right=range(part.words, len(part.headers)))
    for problem in result.problems:
        say()
        say(problem, "bold red")
