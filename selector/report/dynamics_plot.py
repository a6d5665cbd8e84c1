"""A study as a picture: the cycle, the motor's working range, and the start and the stop."""

import math
import os
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from selector.errors import InputError
from selector.figures import figure as digits
from selector.present.summary import chain_of
from selector.report.plotting import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    literal,
    new_figure,
    own_style,
    save_figure,
)
from selector.report.start_stop_plot import draw_start_and_stop, time_rows
from selector.result.drive import Drive
from selector.study.curves import Characteristic, Curves, Traces, drive_traces
from selector.study.dynamics_result import DynamicsResult
from selector.study.start_and_stop import StartAndStop

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

State = tuple[str, str, Curves]  # its label, its colour and its curves


def plot_dynamics(result: DynamicsResult, path: str | os.PathLike[str] | None = None) -> "Figure":
    """The study as a matplotlib figure, also written to `path` as PNG, SVG or PDF if given."""
    run = result.start_and_stop
    parts = (result.drive.motor, result.drive.reducer) if result.drive else ()
    parts = parts or ((run.parts["motor"], run.parts.get("reducer")) if run else ())
    title = ": ".join(filter(None, [result.name, " + ".join(filter(None, parts))]))
    figure = _figure(title, result._traces or Traces((), ()), result.max_delta, run)
    if path is not None:
        save_figure(figure, os.fspath(path))
    return figure


def drive_figure(drive: Drive) -> "Figure | None":
    """A cyclic drive without and with its own flywheel; None where there is no motion to draw."""
    traces = drive_traces(drive)
    return traces and _figure(chain_of(drive), traces, drive.value("delta_limit"))


@own_style()
def _figure(
    title: str, traces: Traces, limit: float | None, run: StartAndStop | None = None
) -> "Figure":
    rows = [
        [f"{curves.shaft} {name}" for name in pair]
        for curves in traces.before
        for pair in (("torque", "work"), ("inertia", "speed"))
    ]
    rows += [["motor", "motor"]] if traces.characteristic else []
    rows += time_rows(run) if run else []
    if not rows:
        raise InputError("there is nothing to draw: no cycle, and no start or stop")
    figure = new_figure(10, 0.4 + 3 * len(rows))
    figure.suptitle(literal(title), fontweight="bold")
    panels = figure.subplot_mosaic(rows)  # type: ignore[arg-type]
    for number, given in enumerate(traces.before):
        states = [("no flywheel", ORANGE, given)]
        states += [("with flywheel", BLUE, traces.after[number])] if traces.after else []
        torque, work, inertia, speed = (
            _against_angle(panels[f"{given.shaft} {name}"], given)
            for name in ("torque", "work", "inertia", "speed")
        )
        _torque(torque, states)
        work.plot(given.angle_deg, given.excess_work_J, color="black")
        work.set(title="Excess work, ∫ (M − mean) dφ", ylabel="J")
        _inertia(inertia, states)
        _speed(speed, states, limit if len(traces.before) == 1 else None)
        if traces.characteristic:
            _characteristic(panels["motor"], traces.characteristic, states)
    if run:
        draw_start_and_stop(panels, run)
    for axes in panels.values():
        axes.grid(color="#e4e4e4")
        axes.ticklabel_format(useOffset=False)
        _legend_above_the_curves(axes)
    return figure


def _legend_above_the_curves(axes: "Axes") -> None:
    if count := len(axes.get_legend_handles_labels()[0]):
        columns = 2 if axes.get_label() != "motor" else count
        low, high = axes.get_ylim()
        axes.set_ylim(low, high + (high - low) * (0.04 + 0.12 * math.ceil(count / columns)))
        axes.legend(loc="upper center", ncols=columns, fontsize="small", columnspacing=1)


def _against_angle(axes: "Axes", curves: Curves) -> "Axes":
    period = curves.angle_deg[-1]
    axes.set(xlim=(0, period), xticks=np.linspace(0, period, 9))
    axes.set_xlabel(f"Angle of the {curves.shaft}'s shaft, deg")
    return axes


def _torque(axes: "Axes", states: list[State]) -> None:
    given = states[0][2]
    mean = float(np.trapezoid(given.torque_Nm, given.angle_deg)) / given.angle_deg[-1]
    axes.plot(given.angle_deg, given.torque_Nm, color="black", label=given.shaft)
    axes.axhline(mean, color=GREY, linestyle="--", linewidth=1, label=f"mean, {digits(mean)} Nm")
    for label, colour, curves in states:
        if curves.motor_torque_Nm is not None:
            axes.plot(curves.angle_deg, curves.motor_torque_Nm, colour, label=f"motor, {label}")
    axes.set(title="Torque", ylabel="Nm")


def _inertia(axes: "Axes", states: list[State]) -> None:
    """A wheel only lifts the curve, and mostly so far that its shape would be lost."""
    given = states[0][2]
    axes.plot(given.angle_deg, given.inertia_kgm2, color="black")
    axes.set_title("Reduced inertia")
    axes.set_ylabel(f"{states[0][0]}, kg m²", color=ORANGE)
    axes.tick_params("y", colors=ORANGE)
    if np.ptp(given.inertia_kgm2) <= 1e-9 * given.inertia_kgm2[0]:
        axes.set_ylim(0, 2 * given.inertia_kgm2[0] or 1)
    for label, _, curves in states[1:]:
        wheel = curves.inertia_kgm2[0] - given.inertia_kgm2[0]
        lifted = axes.secondary_yaxis("right", (partial(np.add, wheel), partial(np.add, -wheel)))
        lifted.set_ylabel(f"{label}, kg m²", color=BLUE)
        lifted.tick_params(colors=BLUE)
        lifted.ticklabel_format(useOffset=False)


def _speed(axes: "Axes", states: list[State], limit: float | None) -> None:
    for label, colour, curves in states:
        outcome = f"δ = {digits(curves.delta, 3)}" if curves.runs else "stalls"
        axes.plot(curves.angle_deg, curves.speed_rpm, colour, label=f"{label}: {outcome}")
    last = states[-1][2]
    if not last.runs:
        axes.set_yticks([])
    elif limit:
        mean = (last.speed_rpm.max() + last.speed_rpm.min()) / 2
        band = mean * (1 - limit / 2), mean * (1 + limit / 2)
        axes.axhspan(*band, color=GREEN, alpha=0.12, label=f"limit: δ = {digits(limit, 3)}")
    axes.set(title="Speed", ylabel="rpm")


def _characteristic(axes: "Axes", motor: Characteristic, states: list[State]) -> None:
    to_load = motor.ratio * motor.efficiency
    torques = [(*state[:2], m) for state in states if (m := state[2].motor_torque_Nm) is not None]
    lowest = min([0.0, *(torque.min() for *_, torque in torques)])
    highest = (motor.breakdown_Nm or motor.rated_Nm) * to_load
    highest = max([highest, *(torque.max() for *_, torque in torques)])
    for width, (label, colour, torque) in zip((11, 6), torques, strict=False):
        used = motor.on_motor(np.linspace(torque.min(), torque.max()))
        axes.plot(*used, colour, linewidth=width, solid_capstyle="butt", label=label)
    parabola = motor.on_motor(np.linspace(lowest, highest))
    axes.plot(*parabola, color="black", linewidth=1, label="M = A − B ω²")
    axes.plot(motor.rated_rpm, motor.rated_Nm, "o", color="black", label="rated")
    if motor.breakdown_Nm:
        axes.axhline(motor.breakdown_Nm, color=GREY, linestyle="--", linewidth=1, label="breakdown")
    axes.set(title="The motor's characteristic and working range", ylabel="Nm")
    axes.set_xlabel("Speed of the motor, rpm")
