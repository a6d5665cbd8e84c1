"""The parts picked, in words and a table."""

from selector.figures import counted, figure, percent
from selector.pick.picked_parts import Pick, PickResult, utilisation
from selector.present.notebook import paragraphs_html, table_html
from selector.present.summary import ESTIMATE
from selector.presentable import as_html


@as_html.register
def _as_html(result: PickResult) -> str:
    table = table_html(*shown_rows(result)) if result.parts else ""
    return paragraphs_html([headline(result)]) + table + paragraphs_html(remarks(result))


def headline(result: PickResult) -> str:
    among = counted(result.considered, result.kind)
    verb = "passes" if result.feasible == 1 else "pass"
    return result.reason or f"{result.feasible:,} of {among} {verb}. The smallest first:"


def remarks(result: PickResult) -> list[str]:
    """The key to the table's marks, and the notes."""
    marks = []
    if any(part._estimated_figures for part in result.parts):
        marks.append(f"{ESTIMATE} is estimated")
    if any(part.unknown for part in result.parts):
        marks.append("? counts unknown checks")
    return ["; ".join(marks) + "."] * bool(marks) + list(result.notes)


def shown_rows(result: PickResult) -> tuple[list[str], list[list[str]]]:
    """The headers and cells of the table that people read."""
    columns = [column for column in result._procedure.columns if column.header]
    rows = []
    for rank, part in enumerate(result.parts, 1):
        use = utilisation(result, part)
        cells = [_cell(part, column.key) for column in columns]
        doubts = str(len(part.unknown) or "")
        rows.append([str(rank), part.designation, *cells, percent(use), doubts])
    return ["#", "Order code", *(column.header for column in columns), "Used", "?"], rows


def _cell(part: Pick, key: str) -> str:
    value = part.figures[key]
    text = (value or "?") if isinstance(value, str) else figure(value)
    return ESTIMATE * (key in part._estimated_figures) + text
