"""Printing an explanation."""

import sys
from collections.abc import Sequence

from selector.cli.drive_view import show_caveats, show_figures, show_parts, show_working
from selector.cli.progress import progress
from selector.cli.terminal import console, say, say_verbatim, show_table, warn
from selector.explain.explanation import Explanation, with_remedies
from selector.explain.funnel import Stage
from selector.files import write_csv
from selector.present import explanations, ranking
from selector.present.units import units_of


def show_explanation(
    found: Explanation, *, working: bool = False, beside_data: bool = False
) -> None:
    """Print the reasons that were found, and then look for the remedies and print those."""
    say(ranking.task_line(found._space, found.drive if found.feasible else None), "bold")
    for note in found.notes:
        say(f"Note: {note}", "yellow")
    is_whole = explanations.names_a_pair(found) and not found.gaps
    if found.drive and (working or is_whole):
        _show_whole_drive(found)
    elif found.drive and found.feasible:
        say()
        show_parts(found.drive, found.currency)
        show_caveats(found.drive)
        say()
    say(explanations.verdict(found), "bold")
    is_worked_here = explanations.names_a_pair(found) and not (working or is_whole)
    if is_worked_here:
        show_working(explanations.failures(found), units_of(found.task), steps=False)
    for sentence in explanations.reasons(found, "terminal", with_failures=not is_worked_here):
        say(sentence)
    sys.stdout.flush()
    with progress("Looking for fixes") as report:
        found = with_remedies(found, report)
    for sentence in explanations.unless_strict(found, "terminal"):
        say(sentence)
    _show_funnel(found.funnel)
    for sentence in explanations.uncounted(found):
        say(sentence, "dim", indent=2)
    _show_remedies(found)
    # A fix that offers the other practice has told of it already.
    if not beside_data and not any("practice" in fix.set for fix in found.fixes):
        for line in ranking.practice_in_words(found.task):
            say(line, "dim")


def _show_whole_drive(found: Explanation) -> None:
    assert found.drive is not None
    say()
    show_parts(found.drive, found.currency)
    show_figures(found.drive, found.currency)
    say()
    show_working(found.checks, units_of(found.task))
    say()
    show_caveats(found.drive)
    say()


def _show_funnel(funnel: Sequence[Stage]) -> None:
    rows = [
        [stage.rule, *(f"{count:,}" for count in (stage.removed, stage.left, stage.pairs))]
        for stage in funnel
        if stage.removed
    ]
    show_table(["Rule", "Drives removed", "Left", "Pairs left"], rows, right=(1, 2, 3), indent=2)


def _show_remedies(found: Explanation) -> None:
    if not found.fixes and not found.alternatives:
        if not found.feasible:
            say(explanations.NO_FIX)
        return
    say("What would settle unknown checks:" if found.feasible else "What would work:", "bold")
    for change, outcome, flags in explanations.remedies(found, "terminal"):
        if len(change) + len(flags) + 5 <= console().width:
            say_verbatim(f"{change}   {flags}".rstrip(), indent=2)
        else:
            say(change, indent=2)
            if flags:
                say_verbatim(flags, indent=4)
        say(outcome, "dim", indent=4)


def print_csv(found: Explanation) -> None:
    """One check a row. The sentences go to standard error."""
    keys = ("rule", "status", "demand", "limit", "unit", "margin", "formula", "numbers", "source")
    records = (check.to_dict(working=True) for check in found.checks)
    cells = ([_cell(record[key]) for key in keys] for record in records)
    write_csv(sys.stdout, keys, cells)
    for paragraph in explanations.paragraphs(found, "program"):
        warn(paragraph)


def _cell(value: object) -> object:
    return "; ".join(map(str, value)) if isinstance(value, list) else value
