"""A result as a whole: its headline, the ranked table with its key, and the drives worth a look."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from selector.drivetrain.design_space import DesignSpace
from selector.figures import counted, figure, listed, percent
from selector.present import summary
from selector.present.checks import ESTIMATE
from selector.present.units import units_of
from selector.present.wording import Audience, wording
from selector.result.drive import Drive
from selector.result.solution import Result, load_of
from selector.task.task import Task

_KEYS = {"ratio": "speed error", "lifetime_cost": "lifetime cost"}
_SUMS = ("mass", "cost", "lifetime_cost")


def task_line(space: DesignSpace, drive: Drive | None = None, title: str = "") -> str:
    """The load and the supply. Where the task names no frequency, that of `drive` is given."""
    task, load = space.task, load_of(space)
    units = units_of(task)
    torque, power = units.text(load["torque_Nm"], "Nm", 5), units.text(load["power_kW"], "kW", 3)
    line = f"{title or task.name}: {torque} at {figure(load['speed_rpm'], 5)} rpm, {power}"
    line += " (the load drives)" * (load["torque_Nm"] < 0)
    if stated := task.sections.supply.frequency:
        return f"{line}; {figure(stated)} Hz supply"
    if drive and not task.sections.engine and (made_for := drive.value("drive.motor_frequency")):
        return f"{line}; motor for {figure(made_for)} Hz"
    return line


def keys_in_words(keys: Iterable[str]) -> str:
    return ", then ".join(_KEYS.get(key, key) for key in keys)


def count_of(result: Result) -> str:
    if not result.feasible:
        return "No drive is feasible."
    drives = counted(result.feasible, "feasible drive")
    if result.task.sections.layout.reducer == "none":
        return f"{drives} with {counted(result.pairs, 'motor')}."
    if result.task.sections.practice != "classic":
        return f"{drives}."  # its rows are no pairs
    return f"{drives} on {counted(result.pairs, 'pair')} of motor and reducer."


def order_of(result: Result) -> str:
    """What a row stands for, and how the rows are sorted."""
    if result.pareto:
        return f"Those that no other beats in {listed(_KEYS.get(k, k) for k in result.pareto)}:"
    row = "pair" if result.task.sections.practice == "classic" else "gearbox size"
    geared = [bool(drive.reducer) for drive in result.drives]
    if not any(geared):
        row = "motor"
    elif not all(geared):
        row += " (or motor, with no gearbox)"
    return f"The best of each {row}, by {keys_in_words(result.rank)}:"


def headline(result: Result) -> list[str]:
    found = f"{count_of(result)} {order_of(result)}" if result.drives else count_of(result)
    return [task_line(result._space, result.best), found]


class Ranking(NamedTuple):
    """The ranked table. `parts` has each row's ids, and `left` the places of columns of words."""

    headers: list[str]
    rows: list[list[str]]
    parts: list[str]
    left: list[int]


def ranking_table(result: Result, drives: Sequence[Drive], first: int = 1) -> Ranking:
    """A column that is empty in every row is left out."""
    task, units = result.task, units_of(result.task)
    columns: dict[str, Callable[[Drive], str]] = {
        units.name("kW"): summary.power_of,
        "Poles": lambda drive: "" if task.sections.engine else figure(drive.value("motor.poles")),
        "Gearbox": summary.gearbox_of,
        "Ratio": lambda drive: figure(drive.value("reducer.ratio" if drive.reducer else "u_total")),
        "rpm": lambda drive: figure(drive.speed_rpm),
        "Δn": lambda drive: summary.speed_error_of(drive).replace(" ", ""),
        "SF": summary.service_factor_of,
        units.name("kg"): summary.mass_of,
        result.currency: summary.cost_of,
    }
    if "efficiency" in result.rank:
        columns["η"] = summary.efficiency_of
    if "lifetime_cost" in result.rank:
        columns["Lifetime"] = summary.lifetime_cost_of
    if task.cycle or task.engine_cycle:
        columns["δ"] = summary.delta_of
    columns["?"] = lambda drive: str(len(drive.unknown) or "")
    cells = {"#": [str(first + place) for place in range(len(drives))]}
    cells |= {header: list(map(cell, drives)) for header, cell in columns.items()}
    cells = {header: column for header, column in cells.items() if any(column)}
    return Ranking(
        list(cells),
        [list(row) for row in zip(*cells.values(), strict=True)],
        list(map(summary.drive_in_words, drives)),
        [place for place, header in enumerate(cells) if header == "Gearbox"],
    )


def ranking_key(
    result: Result, drives: Sequence[Drive], *, is_ranked: bool = True
) -> Iterator[str]:
    """What the table's headers and marks mean."""
    if not drives:
        return
    marks = ["Δn is the speed error"]
    if any(drive.reducer for drive in drives):
        marks.append("SF is the gearbox's service factor, its rating over its load")
    if any(drive.is_estimated("mass") or drive.is_estimated("cost") for drive in drives):
        marks.append(f"{ESTIMATE} is partly estimated")
    if any(drive.unknown for drive in drives):
        marks.append("? counts unknown checks")
    yield "; ".join(marks) + "."
    if any(drive.delta_simulated is not None for drive in drives):
        yield "δ is the speed fluctuation in closed form; only the first drive is also simulated."
    if is_ranked:
        yield from weighing_in_words(result, drives)


def weighing_in_words(result: Result, drives: Sequence[Drive]) -> Iterator[str]:
    """Why a drive with an unknown check stands lower than its figures would put it."""
    penalty = drives[0]._model.unknown_penalty if drives else 1
    if penalty == 1 or result.pareto or not any(drive.unknown for drive in drives):
        return
    if (key := result.rank[0]) not in _SUMS:
        yield "Drives with fewer unknown checks come first."
        return
    times = "double" if penalty == 2 else f"{figure(penalty)} times"
    yield f"For each unknown check, a drive ranks as if it had {times} the {_KEYS.get(key, key)}."


def checked_instead(drive: Drive, checked: Drive | None, currency: str) -> Iterator[str]:
    """Where `drive` has unknown checks: the best that has none, and what it costs."""
    if not drive.unknown:
        return
    if checked is None:
        own = listed(map(wording(drive).check, drive.unknown))
        yield f"Every feasible drive has an unknown check; for this one, {own}."
        return
    yield f"The best drive with no unknown check is {_against(checked, drive, currency)}."


def _against(other: Drive, drive: Drive, currency: str) -> str:
    units = ((summary.mass_of, summary.units_for(drive).name("kg")), (summary.cost_of, currency))
    figures = (f"{shown(other)} {unit} against {shown(drive)}" for shown, unit in units)
    return f"{summary.chain_of(other)}: {listed(figures)}"


def other_drives_in_words(result: Result) -> Iterator[str]:
    """The drives that an engineer would look at before ordering the first."""
    if (first := result.best) is None:
        return
    yield from checked_instead(first, result.best_checked, result.currency)
    if nearby := result.nearby:
        other = _against(nearby.drive, first, result.currency)
        speed = f"{figure(nearby.drive.speed_rpm)} rpm ({summary.speed_error_of(nearby.drive)})"
        yield f"A speed tolerance of {percent(nearby.tolerance)} would admit, at {speed}, {other}."
    if smaller := result.smaller_motor:
        power = f"{summary.power_of(smaller)} {units_of(result.task).name('kW')}"
        other = _against(smaller, first, result.currency)
        yield f"A smaller motor, of {power}, will do too, in {other}."
    if flanged := result.gearmotor:
        other = _against(flanged, first, result.currency)
        yield f"With the motor flanged on, which needs no baseplate, the best is {other}."


def practice_in_words(task: Task, audience: Audience = "terminal") -> Iterator[str]:
    if task.written("practice") is None:
        how = "choose current practice" if audience == "reader" else 'set practice = "current"'
        yield f"This is classic practice. For parts made today, {how}."
