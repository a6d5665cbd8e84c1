"""Drives on the terminal: the ranked table, one drive's parts, and its checks."""

from collections.abc import Iterable, Sequence

from rich.text import Text

from selector.cli.terminal import console, plain, say, show_table
from selector.figures import percent
from selector.present import checks as worded
from selector.present import ranking, summary
from selector.present.units import METRIC, Units
from selector.result.check import Check
from selector.result.drive import Drive
from selector.result.solution import Result

_STYLES = {"pass": "green", "fail": "bold red", "unknown": "yellow"}


def status_text(status: str) -> Text:
    return Text(status.upper() if status == "fail" else status, _STYLES[status])


def show_ranking(result: Result, drives: Sequence[Drive], first: int = 1) -> None:
    """Two lines a drive: its figures, and under them the ids of its parts."""
    table, screen = ranking.ranking_table(result, drives, first), console()
    headers = table.headers
    widths = [max(map(len, column)) for column in zip(headers, *table.rows, strict=True)]
    shown = list(range(len(headers)))
    # On a narrow screen the last figures join the ids, but the count of unknown checks stays.
    while len(shown) > 2 and sum(widths[k] + 1 for k in shown) - 1 > screen.width:
        shown.pop(-2 if headers[-1] == "?" else -1)
    gap = " " * (1 + (sum(widths[k] + 2 for k in shown) - 2 <= screen.width))

    def line(cells: Sequence[str]) -> str:
        padded = (format(cells[k], f"{'<' if k in table.left else '>'}{widths[k]}") for k in shown)
        return plain(gap.join(padded))

    screen.print(Text(line(headers), "bold"))
    screen.print("─" * len(line(headers)))
    for row, parts in zip(table.rows, table.parts, strict=True):
        screen.print(line(row).rstrip())
        moved = [f"{headers[k]} {cell}" for k, cell in enumerate(row) if cell and k not in shown]
        say("; ".join([*moved, parts]), "dim", indent=widths[0] + len(gap) + 2)


def show_parts(drive: Drive, currency: str) -> None:
    headers = ["Part", "Order code", summary.units_for(drive).name("kg"), currency]
    show_table(headers, summary.part_rows(drive), right=(2, 3), wrap=(1,))


def show_figures(drive: Drive, currency: str) -> None:
    for sentence in summary.figures_in_words(drive, currency):
        say(sentence)


def show_checks(drive: Drive) -> None:
    units = summary.units_for(drive)
    rows: list[list[str | Text]] = [
        [
            (c.title or c.rule) + worded.label_of(c, units),
            status_text(c.status),
            worded.outcome_of(c, units, with_label=False),
            worded.use_of(c),
        ]
        for c in drive.checks
    ]
    show_table(["Check", "", "Demand and limit", "Used"], rows, right=(3,), wrap=(0, 2))


def show_caveats(drive: Drive) -> None:
    for place, sentence in enumerate(summary.drive_caveats(drive, "terminal")):
        say(sentence, "yellow" if drive.unknown and place == 0 else "")


def show_drive(drive: Drive, currency: str) -> None:
    show_parts(drive, currency)
    say()
    show_figures(drive, currency)
    say()
    show_checks(drive)
    say()
    show_caveats(drive)


def show_working(checks: Iterable[Check], units: Units = METRIC, *, steps: bool = True) -> None:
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
                    say(worded.worked_step(step, units), indent=2)
            use = comparison.utilisation
            margin = "" if use is None else f", margin {percent(1 - use, 1)}"
            worked = worded.worked_test(comparison, units) + margin
            say(worked, _STYLES[comparison.status], indent=2)
        if check.estimated:
            say(f"Rests on estimates: {summary.estimates_in_words(check.estimated)}.", indent=2)
