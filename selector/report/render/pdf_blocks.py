"""Each block of a document as reportlab's flowables."""

from collections.abc import Sequence
from typing import Any

from reportlab import platypus
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from selector.present.summary import marked
from selector.report import document as doc
from selector.report.render.pdf_math import equation_drawing
from selector.report.render.pdf_pictures import gauge_drawing, plot_image, scheme_drawing
from selector.report.render.pdf_text import MUTED, PLAIN, RULE, SIZE, SMALL, text
from selector.report.shapes import INK, SHADE, Scheme

MARGIN = 15 * mm
WIDTH = A4[0] - 2 * MARGIN
_PAD = 3.5
_LONG_TITLE = 500
_ALL = (0, 0), (-1, -1)

Command = tuple[Any, ...]


def flowables(block: doc.Block) -> list[Flowable]:
    match block:
        case doc.Paragraph(style="heading"):
            return [text(block.text, 8.2, bold=True, space=(7, 2))]
        case doc.Paragraph(style="small"):
            return [text(block.text, SMALL, colour=MUTED, space=(3, 3))]
        case doc.Paragraph():
            return [text(block.text, space=(3, 3))]
        case doc.Table():
            return [_table(block)]
        case doc.Calculation():
            return [_calculation(block)]
        case Scheme():
            return [scheme_drawing(block, WIDTH), platypus.Spacer(0, 4)]
        case doc.Plot():
            return [plot_image(block, WIDTH)]
        case doc.Signatures():
            return [_signatures(block)]


def banner_table(banner: doc.Banner) -> Flowable:
    ink, ground = doc.COLOURS[banner.status]
    lines = [text(line, bold=k == 0, space=(2, 0)) for k, line in enumerate(banner.lines)]
    rows: list[list[Any]] = [[[text(banner.stamp, 13, bold=True, colour=ink), *lines], ""]]
    style: list[Command] = [
        ("SPAN", (0, 0), (1, 0)),
        ("BACKGROUND", (0, 0), (1, 0), ground),
        ("BOTTOMPADDING", (0, 0), (1, 0), 5),
        ("LEFTPADDING", *_ALL, 6),
    ]
    for remarks in banner.remarks:
        style.append(("LINEABOVE", (0, len(rows)), (1, len(rows)), 0.4, RULE))
        rows.append(
            [text(remarks.title, bold=True), [text(i, space=(0, 1.5)) for i in remarks.items]]
        )
    return _grid(rows, [0.19, 0.81], [*style, ("BOX", *_ALL, 1.5, ink)])


def _grid(
    rows: list[list[Any]], shares: Sequence[float], style: Sequence[Command], head: int = 0
) -> platypus.Table:
    common: list[Command] = [("FONTNAME", *_ALL, PLAIN), ("VALIGN", *_ALL, "TOP")]
    common += [(f"{side}PADDING", *_ALL, _PAD) for side in ("LEFT", "RIGHT")]
    common += [(f"{side}PADDING", *_ALL, 1.8) for side in ("TOP", "BOTTOM")]
    widths = [share * WIDTH for share in shares]
    # Without splitInRow, a user's text that is longer than a page could not be laid out.
    return platypus.Table(rows, widths, style=[*common, *style], repeatRows=head, splitInRow=200)


def _inside(share: float) -> float:
    return share * WIDTH - 2 * _PAD


def _table(table: doc.Table) -> Flowable:
    def drawn(cell: doc.Cell, place: int, bold: bool) -> Flowable:
        if isinstance(cell, doc.Verdict):
            return gauge_drawing(cell, _inside(table.shares[place]))
        if isinstance(cell, doc.Amount):
            cell = marked(cell.value, cell.estimated, cell.decimals)
        return text(cell, 7.3, bold=bold, right=table.columns[place].right)

    rows = [
        [drawn(cell, place, k in table.bold) for place, cell in enumerate(row)]
        for k, row in enumerate(table.rows)
    ]
    style: list[Command] = [("LINEBELOW", *_ALL, 0.4, RULE)]
    if table.has_head:
        rows.insert(0, [drawn(column.title, k, True) for k, column in enumerate(table.columns)])
        style.append(("BACKGROUND", (0, 0), (-1, 0), SHADE))
    return _grid(rows, table.shares, style, int(table.has_head))


def _calculation(block: doc.Calculation) -> Flowable:
    shares = (0.31, 0.47, 0.22)
    rows: list[list[Any]] = [[text(block.title, 8.2, bold=True), "", ""]]
    style: list[Command] = [("SPAN", (0, 0), (2, 0)), ("VALIGN", *_ALL, "MIDDLE")]
    for k, line in enumerate(block.lines, 1):
        if line.verdict:
            equation = equation_drawing(line.sides, _inside(1 - shares[2]), line.label)
            rows.append([equation, "", gauge_drawing(line.verdict, _inside(shares[2]))])
            ground = doc.COLOURS[line.verdict.status][1]
            style += [("SPAN", (0, k), (1, k)), ("BACKGROUND", (0, k), (2, k), ground)]
            style += [(f"{side}PADDING", (0, k), (2, k), 3) for side in ("TOP", "BOTTOM")]
        else:
            label = [text(line.label, 7, aside=line.note and f"({line.note})")]
            equation = equation_drawing(line.sides, _inside(1 - shares[0]))
            read = [text(line.table_row, SMALL, colour=MUTED)] * bool(line.table_row)
            rows.append([label, [equation, *read], ""])
            style.append(("SPAN", (1, k), (2, k)))
        style.append(("LINEABOVE", (0, k), (2, k), 0.4, SHADE))
    if block.source:
        rows.append([text(f"Source: {block.source}", SMALL, colour=MUTED), "", ""])
        style.append(("SPAN", (0, -1), (2, -1)))
    if block.status:
        style.append(("LINEBEFORE", (0, 0), (0, -1), 2, doc.COLOURS[block.status][0]))
    # The title is repeated after a page break, unless it would fill the page.
    grid = _grid(rows, shares, style, head=int(len(block.title) < _LONG_TITLE))
    grid.spaceBefore = 6
    return grid


def _signatures(block: doc.Signatures) -> Flowable:
    rows: list[list[Any]] = [["", *(text(field, bold=True) for field in block.fields)]]
    rows += [
        [text(role, SIZE, bold=True), *(platypus.Spacer(0, 24) for _ in block.fields)]
        for role in block.roles
    ]
    style: list[Command] = [
        ("BACKGROUND", (0, 0), (-1, 0), SHADE),
        ("LINEBEFORE", (1, 0), (-1, -1), 0.4, RULE),
        ("LINEBELOW", (0, 1), (-1, -1), 0.6, INK),
        ("VALIGN", *_ALL, "BOTTOM"),
    ]
    return _grid(rows, [1 / len(rows[0])] * len(rows[0]), style)
