"""Drives on the terminal: the ranked table, one drive's parts, and its checks."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from selector.cli.terminal import console, plain, say, show_table
from selector.figures import percent
from selector.present import summary
from selector.result.check import Check, Comparison
from selector.result.drive import Drive
from selector.result.solution import Result

_STYLES = {"pass": "green", "fail": "bold red", "unknown": "yellow"}
_NAMES = 5  # the rank and the four parts


def status_text(status: str) -> Text:
    return Text(status.upper() if status == "fail" else status, _STYLES[status])


def show_ranking(result: Result, drives: Iterable[Drive], first: int = 1) -> None:
    headers, rows = summary.ranking_rows(result, drives, first)
    widths = [max(map(len, column)) for column in zip(headers, *rows, strict=True)]
    words = {1, 2, 3, 4} | {place for place, name in enumerate(headers) if name == "Flywheel"}
    if sum(widths) + 2 * (len(widths) - 1) > console().width:
        # Too wide for one line: each element goes under its part, and so do the added figures.
        extras = list(range(_NAMES + 3, len(headers) - 1))
        stacks = [
            [0],
            [1, 2],
            [3, 4],
            [5],
            [6, 7],
            *map(list, _in_twos(extras)),
            [len(headers) - 1],
        ]
        headers, *rows = (
            ["\n".join(row[k] for k in stack) for stack in stacks] for row in [headers, *rows]
        )
        words = {1, 2}
    show_table(headers, rows, right=[place for place in range(len(headers)) if place not in words])


def _in_twos(places: list[int]) -> Iterable[Sequence[int]]:
    return (places[start : start + 2] for start in range(0, len(places), 2))


def show_parts(drive: Drive, currency: str) -> None:
    headers = ["Part", "Order code", "kg", currency]
    show_table(headers, summary.part_rows(drive), right=(2, 3), wrap=(1,))


def show_figures(drive: Drive, currency: str) -> None:
    for sentence in summary.figures_in_words(drive, currency):
        say(sentence)


def show_checks(checks: Iterable[Check]) -> None:
    rows: list[list[str | Text]] = [
        [check.rule, status_text(check.status), summary.outcome_of(check), summary.use_of(check)]
        for check in checks
    ]
    show_table(["Check", "", "Demand and limit", "Used"], rows, right=(3,), wrap=(2,))


def show_caveats(drive: Drive) -> None:
    for place, sentence in enumerate(summary.drive_caveats(drive)):
        say(sentence, "yellow" if drive.unknown and place == 0 else "")


def show_drive(drive: Drive, currency: str) -> None:
    show_parts(drive, currency)
    say()
    show_figures(drive, currency)
    say()
    show_checks(drive.checks)
    say()
    show_caveats(drive)


def show_working(checks: Iterable[Check], *, steps: bool = True) -> None:
    """Every check as formula, numbers and verdict. A quantity is worked out where first used."""
    seen: set[str] = set()
    for check in checks:
        heading = Text.assemble(status_text(check.status), " ", (plain(check.rule), "bold"))
        console().print(heading)
        say(f"{check.title}. Source: {check.source}.", "dim", indent=2)
        for comparison in check.shown:
            for step in comparison.steps if steps else ():
                if step.symbol not in seen and not step.is_trivial:
                    seen.add(step.symbol)
                    say(step.text(), indent=2)
            say(_worked(comparison), _STYLES[comparison.status], indent=2)
        if check.estimated:
            say(f"Rests on estimates: {', '.join(check.estimated)}.", indent=2)


def _worked(comparison: Comparison) -> str:
    stages = [comparison.formula()]
    if any(side.args for side in comparison.formulas):
        stages.append(comparison.formula(numbers=True))
    stages.append(comparison.outcome())
    use = comparison.utilisation
    margin = "" if use is None else f", margin {percent(1 - use, 1)}"
    return " → ".join(dict.fromkeys(stages)) + margin
