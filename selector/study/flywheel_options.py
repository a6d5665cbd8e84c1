"""The ways to build a flywheel of a given inertia."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import Literal

from selector.dynamics import MATERIALS, design_wheel
from selector.figures import figure
from selector.rules.terms import Frame
from selector.search.rigid_mass import wheel_limits
from selector.study.dynamics_result import deviation
from selector.study.findings import WheelOption
from selector.study.machine_cycle import MachineCycle

_SHAPES: tuple[Literal["disc", "rim"], ...] = ("disc", "rim")


def wheel_options(
    studied: MachineCycle, shaft: str, inertia: float, speed: float, delta: float | None
) -> list[WheelOption]:
    """Each shape in each material, the task's own first. The shaft's speed is in rad/s."""
    own = wheel_limits(studied.task.sections.dynamics)
    options = []
    for shape, material in dict.fromkeys([(own.shape, own.material), *product(_SHAPES, MATERIALS)]):
        wheel = design_wheel(inertia, speed, replace(own, shape=shape, material=material))
        sizes = {f"flywheel.{name}": float(value) for name, value in vars(wheel).items()}
        options.append(
            WheelOption(
                shaft=shaft,
                shape=shape,
                material=material,
                inertia_kgm2=inertia,
                gd2_Nm2=float(wheel.gd2),
                diameter_mm=1000 * float(wheel.diameter),
                width_mm=1000 * float(wheel.width),
                mass_kg=float(wheel.mass),
                rim_speed_m_s=float(wheel.rim_speed),
                largest_inertia_kgm2=float(wheel.largest_inertia),
                fits=_fits(studied, sizes),
                delta=delta,
                delta_deviation=deviation(delta, studied.max_delta),
            )
        )
    return options


def _fits(studied: MachineCycle, sizes: dict[str, float]) -> bool:
    binder = studied.binder(sizes)
    rule = binder.rule(binder.book.rules["flywheel.size"])
    return rule is None or all(test.admits(Frame({}, {}), strict=True) for test in rule.tests)


def shaft_name(shaft: str, has_engine: bool) -> str:
    return "engine" if has_engine and shaft == "motor" else shaft


def out_of_reach(studied: MachineCycle, wheel: WheelOption, options: Sequence[WheelOption]) -> str:
    """Why this wheel is too large, and what would do."""
    settings, has_engine = studied.task.sections.dynamics, bool(studied.task.sections.engine)
    limits = wheel_limits(settings)
    goal = f"δ = {figure(studied.max_delta)}" if studied.max_delta else "the motor's limits"
    size = settings.flywheel_diameter or settings.max_flywheel_diameter
    key = "flywheel_diameter" if settings.flywheel_diameter else "max_flywheel_diameter"
    cure = f"Change dynamics.{key} or dynamics.max_rim_speed, or allow a larger δ."
    if other := next((option for option in options if option.fits), None):
        cure = f"A {kind_of(other)} on the {shaft_name(other.shaft, has_engine)}'s shaft would do."
    return (
        f"No {kind_of(wheel)} flywheel within the size limits can reach {goal}: it needs "
        f"{figure(wheel.inertia_kgm2)} kg m² on the {shaft_name(wheel.shaft, has_engine)}'s shaft, "
        f"and a diameter of {figure(size)} mm with a rim speed of "
        f"{figure(limits.allowed_rim_speed)} m/s allows "
        f"{figure(wheel.largest_inertia_kgm2)} kg m². {cure}"
    )


def kind_of(wheel: WheelOption) -> str:
    return f"{wheel.material.replace('_', ' ')} {wheel.shape}"
