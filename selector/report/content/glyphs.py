"""The symbols of a drive's scheme."""

from collections.abc import Callable, Iterator
from functools import partial

from selector.report.shapes import PAPER, SHADE, Label, Outline, Shape, box

OFFSET = 26  # between two parallel shafts
_REDUCER_WIDTH = 46

# Draws an element about x, from the axis that enters it to the one that leaves.
Glyph = Callable[[float, float, float], Iterator[Shape]]


def motor(x: float, y: float, _: float) -> Iterator[Shape]:
    yield box(x - 22, y, 6, 22)
    yield box(x, y, 40, 30)
    yield Label(x, y + 4, "M", 12, bold=True)


def cabinet(x: float, y: float, _: float) -> Iterator[Shape]:
    """What stands between the mains and the motor, such as an inverter."""
    yield box(x, y, 30, 38, PAPER)
    yield Outline(((x - 15, y + 19), (x + 15, y - 19)), width=0.5)
    yield from (Label(x + side * 6, y + 3 + side * 9, "~", 11) for side in (-1, 1))


def disc(x: float, y: float, _: float) -> Iterator[Shape]:
    """What sits on the motor's other end, such as a brake."""
    yield box(x, y, 4, 32)
    yield from (box(x + side, y - 11, 4, 12, PAPER) for side in (-5, 5))


def engine(x: float, y: float, _: float) -> Iterator[Shape]:
    yield box(x, y, 48, 30)
    crank = ((-20, 0), (-9, 0), (-9, -9), (0, -9), (0, 9), (9, 9), (9, 0), (24, 0))
    yield Outline(tuple((x + a, y + b) for a, b in crank), width=1.6)


def flywheel(x: float, y: float, _: float) -> Iterator[Shape]:
    yield box(x, y, 5, 44)
    yield from (box(x, y + side, 14, 9) for side in (-21, 21))


def coupling(x: float, y: float, _: float) -> Iterator[Shape]:
    for side in (-1, 1):
        yield box(x + 8 * side, y, 8, 10)
        yield box(x + 2.5 * side, y, 5, 22)


def flange(reach: float, x: float, y: float, _: float) -> Iterator[Shape]:
    """`reach` is the distance to the middle of the reducer, which it is bolted to."""
    wall = x + reach - _REDUCER_WIDTH / 2
    yield Outline(((x - 18, y - 7), (wall, y - 14), (wall, y + 14), (x - 18, y + 7)), SHADE)
    yield box(wall - 2, y, 4, 36)
    yield Outline(((x - 18, y), (wall, y)), dashed=True)


def sleeve(reach: float, x: float, y: float, _: float) -> Iterator[Shape]:
    wall = x - reach + _REDUCER_WIDTH / 2
    yield from (box((wall + x + 8) / 2, y + side, x + 8 - wall, 4) for side in (-4.5, 4.5))


def belt(x: float, y: float, y_out: float) -> Iterator[Shape]:
    yield from (Outline(((x + s, y), (x + s, y_out))) for s in (-2.5, 2.5))
    yield box(x, y, 9, 12)
    yield box(x, y_out, 9, 22)


def chain(x: float, y: float, y_out: float) -> Iterator[Shape]:
    yield Outline(((x, y), (x, y_out)), width=2.5, dashed=True)
    for centre, radius in ((y, 7), (y_out, 12)):
        tooth = ((0, -radius), (3, 3 - radius), (3, radius - 3))
        half = [(x + a, centre + b) for a, b in tooth]
        yield Outline((*half, *((2 * x - a, 2 * centre - b) for a, b in half)), SHADE)


def gears(x: float, y: float, y_out: float) -> Iterator[Shape]:
    yield box(x, y, 10, 0.7 * OFFSET)
    yield box(x, y_out, 10, 1.3 * OFFSET)


def reducer(x: float, y: float, _: float) -> Iterator[Shape]:
    yield box(x, y, _REDUCER_WIDTH, 44)
    yield Outline(((x - 23, y), (x - 8, y)), width=1.4)
    yield Outline(((x - 8, y - 11), (x + 8, y - 11)), width=1.4)
    yield Outline(((x + 8, y), (x + 23, y)), width=1.4)
    for dx, dy, size in ((-8, 0, 8), (-8, -11, 14), (8, -11, 6), (8, 0, 16)):
        yield box(x + dx, y + dy, 6, size, PAPER)


def load(x: float, y: float, _: float) -> Iterator[Shape]:
    yield box(x, y, 44, 36)
    yield from (Outline(((x - 22, y + side), (x + 22, y - side)), width=0.5) for side in (-18, 18))


def joint(kind: str, reach: float) -> Glyph:
    """The symbol of an input or an output element, by its name in a layout."""
    attached = {"direct": partial(flange, reach), "hollow": partial(sleeve, reach)}
    apart: dict[str, Glyph] = {"coupling": coupling, "belt": belt, "chain": chain}
    return attached.get(kind) or apart[kind]
