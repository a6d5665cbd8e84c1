"""The non-dominated drives as a chart. A third key is the colour."""

from pathlib import Path
from typing import TYPE_CHECKING

from selector.present.summary import units_for
from selector.report.plotting import BLUE, GREY, literal, new_figure, own_style, save_figure
from selector.result.drive import Drive
from selector.result.solution import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_NUMBERS = 30


def write_pareto_plot(result: Result, path: Path) -> None:
    save_figure(pareto_figure(result), path)


@own_style()
def pareto_figure(result: Result) -> "Figure":
    keys = result.rank
    points = [tuple(_value(drive, key) for key in keys) for drive in result.drives]
    x, y, *third = zip(*points, strict=True)
    figure = new_figure(7, 4.8)
    axes = figure.add_subplot()
    if third:
        dots = axes.scatter(x, y, c=third[0], cmap="viridis", edgecolors=GREY, s=55, zorder=3)
        figure.colorbar(dots, label=_label(result, keys[2]))
    else:
        axes.step(x, y, where="post", color=GREY, linewidth=0.8)
        axes.scatter(x, y, color=BLUE, zorder=3)
    # Drives that tie share a dot, which takes the first one's row in the table.
    rows = {(point[0], point[1]): row for row, point in reversed(list(enumerate(points, 1)))}
    for point, row in rows.items() if len(rows) <= _MOST_NUMBERS else ():
        axes.annotate(str(row), point, xytext=(5, 5), textcoords="offset points", fontsize=8)
    axes.set(xlabel=_label(result, keys[0]), ylabel=_label(result, keys[1]))
    axes.set_title(f"{literal(result.task.name, 40)}: drives that no other beats", loc="left")
    axes.grid(alpha=0.3)
    axes.margins(0.08)
    return figure


def _value(drive: Drive, key: str) -> float:
    if key == "ratio":
        return round(100 * abs(drive.speed_error))
    value = units_for(drive).value(drive.mass_kg, "kg") if key == "mass" else getattr(drive, key)
    return float("nan") if value is None else value


def _label(result: Result, key: str) -> str:
    units = {"mass": units_for(result.drives[0]).name("kg"), "ratio": "whole %", "efficiency": ""}
    name = "speed error" if key == "ratio" else key.replace("_", " ")
    is_estimate = key == "lifetime_cost" or (
        key in ("mass", "cost") and any(drive.is_estimated(key) for drive in result.drives)
    )
    label = ", ".join(filter(None, (name.capitalize(), units.get(key, result.currency))))
    return label + " (partly estimated)" * is_estimate
