"""A drive's working points on its motor's limits of torque against speed."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np

from selector.present.units import units_of
from selector.report.plotting import BLUE, GREEN, GREY, ORANGE, literal, new_figure, own_style
from selector.result.drive import Drive
from selector.result.simulated_check import motor_curve
from selector.search.rigid_mass import RPM
from selector.study.working_points import (
    TorqueLimits,
    WorkingPoint,
    has_working_points,
    torque_limits,
    working_points,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_LABELS = 16


@own_style()
def working_points_figure(drive: Drive) -> "Figure | None":
    """None for an engine, and where the motor's torque is not known."""
    if not has_working_points(drive):
        return None
    units = units_of(drive._model.task)
    scale = units.value(1.0, "Nm")
    points, limits = working_points(drive), torque_limits(drive)
    figure = new_figure(8, 4.8)
    axes = figure.subplots()
    brakes = any(point.torque_Nm < 0 for point in points)
    _limits(axes, limits, lambda curve: [scale * curve, *[-scale * curve] * brakes])
    if not drive.value("vfd.is_fitted") and (motor := motor_curve(drive.value)):
        speed = np.linspace(0, motor.field_speed * (1.1 if brakes else 1), 300)
        torque = scale * motor.torque(speed)
        axes.plot(speed / RPM, torque, color=GREY, linewidth=1, label="on the mains (Kloss)")
    axes.axhline(0, color="black", linewidth=0.6)
    axes.set_xlim(-0.02 * limits.speed_rpm[-1], limits.speed_rpm[-1])
    _points(axes, points, scale)
    axes.set_title(literal(f"Working points of the motor {drive.motor.id}"), fontweight="bold")
    axes.set_xlabel("Speed of the motor, rpm")
    axes.set_ylabel(f"Torque, {units.name('Nm')}" + "; below zero it brakes" * brakes)
    axes.grid(color="#e4e4e4")
    figure.legend(loc="outside lower center", ncols=3, fontsize="small", frameon=False)
    return figure


def _limits(axes: "Axes", limits: TorqueLimits, sides: Callable[[Any], list[Any]]) -> None:
    kinds = (("continuous", GREEN, limits.continuous), ("peak", ORANGE, limits.peak))
    for kind, colour, curves in kinds:
        for style, (name, curve) in zip(("-", "--"), curves.items(), strict=False):
            for number, side in enumerate(sides(curve)):
                label = f"{kind} limit, {name}" if not number else None
                axes.plot(limits.speed_rpm, side, colour, linestyle=style, label=label)
    for curve in list(limits.continuous.values())[-1:]:
        for side in sides(curve):
            axes.fill_between(limits.speed_rpm, side, color=GREEN, alpha=0.08, linewidth=0)


def _points(axes: "Axes", points: list[WorkingPoint], scale: float) -> None:
    for lasts, face, label in (
        ("continuous", BLUE, "continuous"),
        ("short", "white", "short-time"),
    ):
        for number, point in enumerate(p for p in points if p.lasts == lasts):
            axes.plot(
                [point.from_rpm, point.to_rpm],
                [scale * point.torque_Nm] * 2,
                "o-",
                color=BLUE,
                markerfacecolor=face,
                linewidth=1,
                zorder=4 if lasts == "continuous" else 3,
                label=None if number else f"{label} load",
            )
    if len(points) <= _MOST_LABELS:
        _name(axes, points, scale)


def _name(axes: "Axes", points: list[WorkingPoint], scale: float) -> None:
    """Each label stands just above its point, or higher where another is in the way."""
    width, height = (high - low for low, high in (axes.get_xlim(), axes.get_ylim()))
    taken: list[tuple[float, float]] = []
    for point in sorted(points, key=lambda point: point.torque_Nm):
        x, y = (point.from_rpm + point.to_rpm) / 2, scale * point.torque_Nm
        lifted = max([y, *(up + 0.045 * height for at, up in taken if abs(at - x) < 0.1 * width)])
        taken.append((x, lifted))
        is_ramp = point.from_rpm != point.to_rpm
        axes.annotate(
            point.label,
            (x, lifted),
            (0, 3) if is_ramp else (7, -4),
            textcoords="offset points",
            ha="center" if is_ramp else "left",
            va="bottom",
            fontsize="small",
            color=BLUE,
            bbox={"facecolor": "white", "edgecolor": "none", "alpha": 0.7, "pad": 0.5},
        )
