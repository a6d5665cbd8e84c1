"""Formulas for the figures that the solver hands to the rules ready-made.

They only show a checker the way: the result that is printed is always the solver's own.
"""

from dataclasses import replace

from selector.dynamics.flywheel import MATERIALS, RIM_DEPTH
from selector.result.drive import Drive
from selector.rules.expression import parse
from selector.rules.terms import Term
from selector.rules.working import Step

_RATIOS = {
    "belt.ratio": ("Ratio of the belt", "belt.driven_diameter / belt.driver_diameter"),
    "sprockets.ratio": ("Ratio of the chain", "sprockets.driven_teeth / sprockets.driver_teeth"),
}


def restated(drive: Drive, term: Term) -> Step | None:
    formulas = _RATIOS | _flywheel(drive)
    if term.name not in formulas:
        return None
    title, expression = formulas[term.name]
    bound = drive._model.binder.bind(parse(expression))
    assert bound is not None
    formula = replace(drive._working.formula(bound), value=drive._working.value(term))
    return Step(term.name, title, formula, term.unit, "", (), False)


def _flywheel(drive: Drive) -> dict[str, tuple[str, str]]:
    if (wheel := drive.flywheel) is None:
        return {}
    density, metres = MATERIALS[wheel.material].density, "(flywheel.diameter / 1000)"
    by_mass, by_width = (8, 32) if wheel.shape == "disc" else (4, 4 / RIM_DEPTH)
    speed = "motor.rated_speed" if wheel.shaft == "motor" else "n_load"
    return {
        "flywheel.mass": (
            f"Mass of the {wheel.shape}",
            f"{by_mass} * flywheel.inertia / {metres} ** 2",
        ),
        "flywheel.width": (
            f"Width, at a density of {density:g} kg/m³",
            f"1000 * {by_width} * flywheel.inertia / ({density} * pi * {metres} ** 4)",
        ),
        "flywheel.gd2": ("Flywheel moment GD²", "4 * g * flywheel.inertia"),
        "flywheel.rim_speed": ("Rim speed", f"pi * flywheel.diameter * {speed} / 60000"),
    }
