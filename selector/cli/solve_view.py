"""Printing what `selector solve` found."""

import json
import sys
from collections.abc import Iterable
from itertools import islice
from typing import TYPE_CHECKING

from selector.cli.common import Format, print_json
from selector.cli.progress import progress
from selector.drivetrain.design_space import DesignSpace, prepare
from selector.present import ranking
from selector.result.solution import Result, every_csv_line, rank_keys, solve_task
from selector.search.solvers import Solver
from selector.task.task import Task

if TYPE_CHECKING:
    from selector.explain.explanation import Explanation

_ROWS_A_PAGE = 200


def print_result(result: Result, output_format: Format) -> None:
    if output_format is Format.json:
        document = result.to_dict()
        if not result.feasible:
            from selector.present.explanation_json import explanation_record

            document["explanation"] = explanation_record(
                _why_nothing_fits(result._space, remedies=True)
            )
        print_json(document)
    elif output_format is Format.csv:
        sys.stdout.write(result.to_csv())
        _remark(result._space, found=result.feasible > 0)
    elif result.best:
        _show_result(result)
    else:
        from selector.cli.explain_view import show_explanation

        show_explanation(_why_nothing_fits(result._space))


def print_every_drive(
    task: Task, rank: str | None, strict: bool, solver: Solver, output_format: Format
) -> bool:
    """Stream all feasible drives, and say whether there were any."""
    if output_format is Format.csv:
        space = prepare(task, strict=strict)
        keys = None if rank is None else rank_keys(space, rank)
        with progress("Listing") as report:
            chunks = _write(every_csv_line(space, solver, keys, report))
        _remark(space, found=chunks > 1)
        return chunks > 1
    with progress("Solving") as report:
        result = solve_task(task, rank=rank, top=0, strict=strict, solver=solver, progress=report)
    drives = result.all_drives(ranked=rank is not None)
    if not result.feasible:
        print_result(result, output_format)
    elif output_format is Format.json:
        opening = json.dumps(result.to_dict(), ensure_ascii=False).removesuffix("]}")
        lines = (json.dumps(drive.to_dict(), ensure_ascii=False) for drive in drives)
        _write([opening + "\n" + next(lines)])
        with progress("Listing") as report:
            for count, line in enumerate(lines, 2):
                sys.stdout.write(",\n" + line)
                report(count / result.feasible)
        _write(["\n]}\n"])
    else:
        from selector.cli.drive_view import show_ranking
        from selector.cli.terminal import say

        say(ranking.task_line(result._space), "bold")
        say(f"{result.feasible:,} feasible, {f'by {rank}' if rank else 'not ranked'}:")
        for first in range(1, result.feasible + 1, _ROWS_A_PAGE):
            page = list(islice(drives, _ROWS_A_PAGE))
            show_ranking(result, page, first)
        for note in (*ranking.ranking_key(result, page, is_ranked=rank is not None), *result.notes):
            say(note)
    return result.feasible > 0


def _write(chunks: Iterable[str]) -> int:
    count = 0
    for chunk in chunks:
        sys.stdout.write(chunk)
        sys.stdout.flush()
        count += 1
    return count


def _show_result(result: Result) -> None:
    from selector.cli.drive_view import show_drive, show_ranking
    from selector.cli.terminal import say

    title, found = ranking.headline(result)
    say(title, "bold")
    for note in result.notes:
        say(f"Note: {note}", "yellow")
    say(found)
    say()
    show_ranking(result, result.drives)
    for line in ranking.ranking_key(result, result.drives):
        say(line, "dim")
    say()
    say("The first of them" if result.pareto else "The best drive", "bold")
    show_drive(result.drives[0], result.currency)
    for line in ranking.other_drives_in_words(result):
        say(line, "yellow")
    for line in ranking.practice_in_words(result.task):
        say(line, "dim")


def _remark(space: DesignSpace, *, found: bool) -> None:
    """What CSV has no room for goes to standard error."""
    if found and not space.notes:
        return
    from contextlib import redirect_stdout

    from selector.cli.explain_view import show_explanation
    from selector.cli.terminal import warn

    if found:
        for note in space.notes:
            warn(f"note: {note}")
    else:
        with redirect_stdout(sys.stderr):
            show_explanation(_why_nothing_fits(space), beside_data=True)


def _why_nothing_fits(space: DesignSpace, *, remedies: bool = False) -> "Explanation":
    from selector.explain.explanation import explain_space

    with progress("Explaining") as report:
        return explain_space(space, remedies=remedies, progress=report)
