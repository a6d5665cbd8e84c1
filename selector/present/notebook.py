"""Results and drives as HTML tables, for Jupyter."""

from collections.abc import Iterable, Sequence
from html import escape

from selector.present.summary import (
    best_checked_in_words,
    caveats,
    drive_caveats,
    headline,
    outcome_of,
    part_rows,
    ranking_rows,
    use_of,
)
from selector.presentable import as_html
from selector.result.check import Check
from selector.result.drive import Drive
from selector.result.solution import Result


def table_html(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    def line(cells: Sequence[str], tag: str) -> str:
        return f"<tr>{''.join(f'<{tag}>{escape(cell)}</{tag}>' for cell in cells)}</tr>"

    body = "".join(line(row, "td") for row in rows)
    return f"<table><thead>{line(headers, 'th')}</thead><tbody>{body}</tbody></table>"


def paragraphs_html(texts: Iterable[str]) -> str:
    return "".join(f"<p>{escape(text)}</p>" for text in texts)


def checks_html(checks: Iterable[Check]) -> str:
    rows = [
        [check.rule, check.status, check.governing.formula(), outcome_of(check), use_of(check)]
        for check in checks
    ]
    return table_html(["Check", "", "Formula", "Demand and limit", "Used"], rows) if rows else ""


@as_html.register
def drive_html(drive: Drive) -> str:
    parts = table_html(["Part", "Order code", "kg", "Cost"], part_rows(drive))
    return parts + checks_html(drive.checks) + paragraphs_html(drive_caveats(drive))


@as_html.register
def result_html(result: Result) -> str:
    table = table_html(*ranking_rows(result, result.drives)) if result.drives else ""
    notes = [*caveats(result.drives), *best_checked_in_words(result), *result.notes]
    return paragraphs_html(headline(result)) + table + paragraphs_html(notes)
