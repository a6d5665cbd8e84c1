"""Results and drives as HTML tables, for Jupyter."""

from collections.abc import Iterable, Sequence
from html import escape

from selector.present import ranking, summary
from selector.present.checks import outcome_of, use_of
from selector.present.units import Units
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


def checks_html(checks: Iterable[Check], units: Units) -> str:
    rows = [[c.title, c.rule, c.status, outcome_of(c, units), use_of(c)] for c in checks]
    return table_html(["Check", "Rule", "", "Demand and limit", "Used"], rows) if rows else ""


@as_html.register
def drive_html(drive: Drive) -> str:
    units = summary.units_for(drive)
    parts = table_html(["Part", "Order code", units.name("kg"), "Cost"], summary.part_rows(drive))
    return parts + checks_html(drive.checks, units) + paragraphs_html(summary.drive_caveats(drive))


@as_html.register
def result_html(result: Result) -> str:
    table = ranking.ranking_table(result, result.drives)
    rows = [[*row, parts] for row, parts in zip(table.rows, table.parts, strict=True)]
    notes = [
        *ranking.ranking_key(result, result.drives),
        *ranking.other_drives_in_words(result),
        *result.notes,
        *ranking.practice_in_words(result.task),
    ]
    shown = table_html([*table.headers, "Parts"], rows) if rows else ""
    return paragraphs_html(ranking.headline(result)) + shown + paragraphs_html(notes)
