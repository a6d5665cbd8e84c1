"""Printing a standardised plant."""

import sys
from collections.abc import Sequence
from pathlib import Path

from selector.cli.batch_view import report_rows
from selector.cli.common import Format, print_json
from selector.cli.terminal import say, show_table, warn
from selector.files import write_csv
from selector.standardise import wording
from selector.standardise.plant import Plant, as_table


def print_plant(plant: Plant, output_format: Format, *, in_brief: bool) -> None:
    if output_format is Format.json:
        print_json(plant.to_dict())
    elif output_format is Format.csv:
        write_csv(sys.stdout, *as_table([row.to_dict() for row in plant.rows]))
    else:
        say(" ".join(wording.headline(plant)))
        if plant.units and not in_brief:
            _show_tables(plant)
        if remarks := list(wording.remarks(plant)):
            say()
            for remark in remarks:
                say(remark)


def _show_tables(plant: Plant) -> None:
    say()
    show_table(*wording.unit_rows(plant), right=(0, 1, 2, 3), wrap=(4,))
    say()
    show_table(*wording.machine_rows(plant), right=(0, *range(2, 11)), wrap=(1,))
    say(wording.machine_key(plant), "dim")
    say()
    show_table(*wording.trade_rows(plant), right=(0, 1, 2))


def report_plant(plant: Plant, table: Path, output_format: Format, written: Sequence[Path]) -> None:
    if output_format is not Format.table and not (plant.proven and plant.met):
        warn(" ".join(wording.headline(plant)))
    report_rows([row.drive for row in plant.rows], plant.notes, table, written)
