"""A header of two rows, in which a merged cell names a group of columns."""

from selector.files.cells import Cell, Grid, Row, cell_text, is_numeric
from selector.files.heading import units_in


def two_row_header(grid: Grid, header: int) -> tuple[int, Row] | None:
    """The index of the upper row and the two as one, if the header is one of such a pair."""
    for top in (header, header - 1) if grid.spans else ():
        if 0 <= top < len(grid.rows) - 2 and (row := _joined(grid, *grid.rows[top : top + 3])):
            return top, row
    return None


def _joined(grid: Grid, upper: Row, lower: Row, below: Row) -> Row | None:
    if lower.line != upper.line + 1 or any(map(is_numeric, lower.cells)) or units_in(lower, below):
        return None
    groups = list(upper.cells)
    spans = [
        range(span.start, min(span.stop, len(groups)))
        for line, span in grid.spans
        if line == upper.line and span.start < len(groups) and groups[span.start] is not None
    ]
    names = [name for name in lower.cells if name is not None]
    first = next(col for col, name in enumerate(lower.cells) if name is not None)
    # Where the lower row names every column once by itself, the upper one is only a title.
    has_gaps = any(groups[col] is not None for col in range(first))
    is_needed = has_gaps or len(set(names)) < len(names)
    if not is_needed or not any(all(lower.cells[col] for col in span) for span in spans):
        return None
    if not has_gaps and any(len(span) >= len(names) for span in spans):
        return None
    for span in spans:
        groups[span.start : span.stop] = [groups[span.start]] * len(span)
    cells: list[Cell] = [
        f"{cell_text(group)} {cell_text(name)}".strip() or None
        for group, name in zip(groups, lower.cells, strict=True)
    ]
    return Row(upper.line, cells)
