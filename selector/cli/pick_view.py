"""Printing what `selector pick` found."""

import sys

from selector.cli.common import Format, print_json
from selector.cli.drive_view import show_working
from selector.cli.terminal import say, show_table, warn
from selector.files import write_csv
from selector.pick.picked_parts import Pick, PickResult, flat_rows
from selector.present.picks import headline, remarks, shown_rows
from selector.present.summary import ESTIMATE
from selector.present.units import METRIC


def print_pick(result: PickResult, output_format: Format) -> None:
    if output_format is Format.json:
        print_json(result.to_dict())
    elif output_format is Format.csv:
        write_csv(sys.stdout, *flat_rows(result))
        for remark in filter(None, (result.reason, *result.notes)):
            warn(remark)
    else:
        _show(result)


def _show(result: PickResult) -> None:
    say(headline(result), "bold")
    if result.parts:
        headers, rows = shown_rows(result)
        say()
        show_table(headers, rows, right=[0, *range(2, len(headers))], wrap=(1,))
    for remark in remarks(result):
        say(remark, "dim")
    if part := result.best or result.nearest:
        say()
        say(f"The working for {part.id}", "bold")
        show_working(part.checks, METRIC)
    if result.best:
        _show_caveats(result.best)


def _show_caveats(part: Pick) -> None:
    if part.unknown or part.estimated or part.advice:
        say()
    if part.unknown:
        say(f"Unknown, so ask the maker: {', '.join(part.unknown)}.", "yellow")
    if part.estimated:
        say(f"Estimated ({ESTIMATE}): {', '.join(part.estimated)}.")
    for advice in part.advice:
        say(f"Advice: {advice}")
