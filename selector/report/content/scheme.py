"""The drive as seen from above, with the speed, torque and power on each shaft."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

from selector.drivetrain.layouts import NONE
from selector.drivetrain.slots import PARTS
from selector.present import summary
from selector.report.content import glyphs
from selector.report.shapes import ACCENT, PAPER, Dot, Label, Outline, Scheme, Shape, box
from selector.result.drive import Drive

_WIDTH = 510
_FIRST_AXIS = 64
_TYPE_SIZE = 7.5
_LETTER = 0.62 * _TYPE_SIZE


@dataclass(frozen=True)
class _Element:
    """`then` is the place in `Drive.shafts` of the shaft that follows it."""

    glyph: glyphs.Glyph
    lines: tuple[str, ...]
    shifts: bool = False
    then: int | None = None


def drive_scheme(drive: Drive) -> Scheme:
    cell = _WIDTH / len(list(_elements(drive, _WIDTH)))
    elements = list(_elements(drive, cell))
    # Each belt, chain or gear train steps aside, and the next one steps back.
    turns = accumulate((element.shifts for element in elements), initial=0)
    axes = [_FIRST_AXIS + glyphs.OFFSET * (turn % 2) for turn in turns]
    top = max(axes) + 36
    shapes: list[Shape] = []
    for k in range(1, len(elements)):
        ends = ((k - 0.5) * cell, axes[k]), ((k + 0.5) * cell, axes[k])
        if elements[k - 1].glyph is not glyphs.cabinet:
            shapes.append(Outline(ends, width=2.2))
            continue
        # The cable passes over the brake to the motor.
        (x, y), motor = ends[0], next(n for n, e in enumerate(elements) if e.then == 0)
        far = (motor + 0.5) * cell
        shapes.append(Outline(((x, y), (x, y - 26), (far, y - 26), (far, y)), dashed=True))
    for k, element in enumerate(elements):
        x = (k + 0.5) * cell
        shapes += element.glyph(x, axes[k], axes[k + 1])
        for n, line in enumerate(element.lines):
            shapes.append(Label(x, 9 + 10 * n, _cut(line, int(cell / _LETTER)), _TYPE_SIZE, n == 0))
        if (place := element.then) is not None:
            at = (x + cell / 2, axes[k + 1])
            shapes += _callout(drive, place, at, top)
    words = " → ".join(" ".join(element.lines).strip() for element in elements)
    return Scheme(words, _WIDTH, top + 50, tuple(shapes))


def _elements(drive: Drive, cell: float) -> Iterator[_Element]:
    units = summary.units_for(drive)

    def value(name: str) -> str:
        return units.text(drive.value(name), "")

    def wheel_on(shaft: str) -> Iterator[_Element]:
        if (wheel := drive.flywheel) and wheel.shaft == shaft:
            size = units.restated(f"{wheel.diameter_mm:.0f} × {wheel.width_mm:.0f} mm")
            inertia = units.text(wheel.inertia_kgm2, "kg m2", 3)
            yield _Element(glyphs.flywheel, ("Flywheel", size, inertia))

    def beside_the_flow(place: str, glyph: glyphs.Glyph) -> Iterator[_Element]:
        for name, part in drive.parts.items():
            if PARTS[name].place == place and name != "motor":
                yield _Element(glyph, (PARTS[name].title, part.id))

    def joint(end: str, then: int | None) -> _Element:
        kind = drive.layout[end]
        lines = {
            "coupling": ("Coupling", summary.element_of(drive, end)),
            "belt": (
                f"V-belt {value('belt_set.belts')} × {value('belt_set.section')}",
                f"Ø{value('belt.id')}",
                f"a = {units.text(drive.value('belt.centre'), 'mm')}",
            ),
            "chain": (
                f"Chain {value('chain.id')}",
                f"z = {value('sprockets.id')}",
                f"a = {units.text(drive.value('chain.centre'), 'mm')}",
            ),
            "direct": ("Flange",),
            "hollow": ("Hollow shaft",),
        }[kind]
        return _Element(glyphs.joint(kind, cell), lines, kind in ("belt", "chain"), then)

    sections, power = drive._model.task.sections, units.text(drive.value("motor.power"), "kW", 3)
    yield from beside_the_flow("supply", glyphs.cabinet)
    yield from beside_the_flow("motor", glyphs.disc)
    if sections.engine:
        yield _Element(glyphs.engine, ("Engine", "", power), then=0)
    else:
        yield _Element(glyphs.motor, ("Motor", drive.motor.id, power), then=0)
    yield from wheel_on("motor")
    to_load = len(drive.shafts) - 1
    to_gears = None if sections.gear_train else to_load
    if drive.layout["input"] != NONE:
        yield joint("input", 1 if drive.reducer else to_gears)
    if drive.reducer:
        lines = ("Reducer", drive.reducer.id, f"i = {value('reducer.ratio')}")
        yield _Element(glyphs.reducer, lines, then=2)
    if drive.layout["output"] != NONE:
        yield joint("output", to_gears)
    if sections.gear_train:
        lines = ("Gear train", "", f"u = {value('gear_train.ratio')}")
        yield _Element(glyphs.gears, lines, True, to_load)
    yield from wheel_on("load")
    kind = value("load.kind").replace("_", " ")
    yield _Element(glyphs.load, ("Load", "" if kind in ("shaft", "table") else kind))


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def _callout(drive: Drive, place: int, at: tuple[float, float], top: float) -> Iterator[Shape]:
    shafts, units = drive.shafts, summary.units_for(drive)
    shaft, x, (x_shaft, y_shaft) = shafts[place], (place + 0.5) * _WIDTH / len(shafts), at
    yield Outline((at, (x_shaft, top - 10), (x, top)), width=0.5, colour=ACCENT)
    yield Dot(x_shaft, y_shaft, 2.6)
    yield Outline(box(x, top + 24, 96, 48).points, PAPER, 0.5, ACCENT)
    name = "engine" if summary.has_engine(drive) and place == 0 else shaft.name
    yield Label(x, top + 11, name.capitalize(), bold=True, colour=ACCENT)
    figures = {"n": (shaft.speed_rpm, "rpm"), "T": (shaft.torque_Nm, "Nm")}
    for n, (letter, (value, unit)) in enumerate((figures | {"P": (shaft.power_kW, "kW")}).items()):
        yield Label(x, top + 22 + 10.5 * n, f"{letter} = {units.text(value, unit)}", 8)
