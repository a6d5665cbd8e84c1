"""Setting formulas for the PDF, as boxes on a baseline."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from reportlab.graphics.shapes import Drawing, Group, Path, PolyLine, Shape, String
from reportlab.lib.colors import HexColor
from reportlab.pdfbase.pdfmetrics import stringWidth

from selector.present.summary import ESTIMATE
from selector.report.document import printable
from selector.report.notation import Math, Stage
from selector.report.render.pdf_text import BOLD, ITALIC, PLAIN
from selector.report.shapes import INK

_SIZE = 7.8
_SCRIPT = 0.75
_AXIS = 0.31  # the height of a fraction's line, as a share of the type size
_INDENT, _LINE_GAP = 12, 2.5
_INK = HexColor(INK)


@dataclass(frozen=True)
class _Box:
    width: float
    above: float
    below: float
    shape: Shape | Group


def equation_drawing(sides: Sequence[Sequence[Stage]], width: float, label: str = "") -> Drawing:
    """Lines break between sides, or else stages, or else at a sign. What is too wide shrinks."""
    lines = [[_letters(f"{label}:  ", _SIZE, PLAIN)] if label else []]

    def fitting(boxes: list[_Box]) -> list[_Box]:
        whole = _beside(boxes)
        return [whole] if whole.width <= width - _INDENT else boxes

    for side in sides:
        # A symbol is never left on a line of its own.
        groups = (_pieces(s) if s.role == "formula" else fitting(_pieces(s)) for s in side)
        for piece in fitting([box for group in groups for box in group]):
            if lines[-1] and sum(box.width for box in lines[-1]) + piece.width > width:
                lines.append([_Box(_INDENT, 0, 0, Group())])
            lines[-1].append(piece)
    boxes = [_beside(line) for line in lines]
    scale = min(1, width / max(box.width for box in boxes))
    whole_group, height = Group(), 0.0
    for box in reversed(boxes):
        whole_group.add(_moved(box, 0, height + box.below))
        height += box.below + box.above + _LINE_GAP
    whole_group.scale(scale, scale)
    return Drawing(width, scale * (height - _LINE_GAP), whole_group)


def _pieces(stage: Stage) -> list[_Box]:
    font = BOLD if stage.role == "result" else PLAIN
    pieces = [_set(piece, _SIZE, font) for piece in stage.math.pieces()]
    if stage.lead:
        font, margin = (PLAIN, 3) if stage.lead == "=" else (BOLD, 7)
        pieces[0] = _beside([_letters(stage.lead, _SIZE, font, margin), pieces[0]])
    return pieces


def _set(math: Math, size: float, font: str) -> _Box:
    if math.kind == "number" and math.text.startswith(ESTIMATE):  # raised, or it reads as a minus
        mark = _letters(ESTIMATE, size, font)
        raised = replace(mark, shape=_moved(mark, 0, 0.3 * size))
        return _beside([raised, _letters(math.text[1:], size, font)])
    if not math.parts:
        margin = 0.25 * size * (math.kind == "sign")
        return _letters(math.text, size, ITALIC if math.kind == "letter" else font, margin)
    if math.kind in ("index", "power"):
        base, script = _set(math.parts[0], size, font), _set(math.parts[1], _SCRIPT * size, font)
        lift = -0.2 * size if math.kind == "index" else base.above - 0.4 * size
        raised = _Box(
            script.width, script.above + lift, script.below - lift, _moved(script, 0, lift)
        )
        return _beside([base, raised])
    parts = [_set(part, size, font) for part in math.parts]
    if math.kind == "fraction":
        return _fraction(parts[0], parts[1], size)
    if math.kind == "root":
        return _root(parts[0], size)
    if math.kind == "brackets":
        opening, closing = (_fence(sign, parts[0], size, font) for sign in math.text)
        return _beside([opening, parts[0], closing])
    return _beside(parts)


def _letters(text: str, size: float, font: str, margin: float = 0) -> _Box:
    text = printable(text)
    shape = String(margin, 0, text, fontName=font, fontSize=size, fillColor=_INK)
    return _Box(stringWidth(text, font, size) + 2 * margin, 0.8 * size, 0.24 * size, shape)


def _moved(box: _Box, x: float, y: float) -> Group:
    return Group(box.shape, transform=(1, 0, 0, 1, x, y))


def _beside(boxes: Sequence[_Box]) -> _Box:
    group, x = Group(), 0.0
    for box in boxes:
        group.add(_moved(box, x, 0))
        x += box.width
    return _Box(x, max(box.above for box in boxes), max(box.below for box in boxes), group)


def _stroke(points: Iterable[tuple[float, float]]) -> PolyLine:
    return PolyLine([c for point in points for c in point], strokeColor=_INK, strokeWidth=0.5)


def _fraction(top: _Box, bottom: _Box, size: float) -> _Box:
    width, axis, gap = max(top.width, bottom.width) + 4, _AXIS * size, 1.2
    up, down = axis + gap + top.below, axis - gap - bottom.above
    group = Group(
        _moved(top, (width - top.width) / 2, up),
        _stroke([(1, axis), (width - 1, axis)]),
        _moved(bottom, (width - bottom.width) / 2, down),
    )
    return _Box(width, up + top.above, bottom.below - down, group)


def _root(inner: _Box, size: float) -> _Box:
    top, low, hook = inner.above + 1.2, -inner.below, 0.9 * size
    tick = [(0.5, low + 0.4 * size), (0.25 * hook, low + 0.5 * size), (0.5 * hook, low)]
    sign = _stroke([*tick, (0.9 * hook, top), (hook + inner.width + 1, top)])
    return _Box(hook + inner.width + 2, top + 1, inner.below, Group(sign, _moved(inner, hook, 0)))


def _fence(sign: str, inner: _Box, size: float, font: str) -> _Box:
    if inner.above + inner.below < 1.5 * size:
        return _letters(sign, size, font)
    top, low = inner.above, -inner.below
    ends, belly = {"(": (4.0, 0.0), ")": (1.0, 5.0), "|": (2.5, 2.5)}[sign]
    path = Path(strokeColor=_INK, strokeWidth=0.6, fillColor=None)
    path.moveTo(ends, top)
    path.curveTo(belly, top - (top - low) / 4, belly, low + (top - low) / 4, ends, low)
    return _Box(5, inner.above, inner.below, path)
