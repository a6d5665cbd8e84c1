"""How long a designer waits for the larger searches, and for help when nothing fits."""

import math
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np

import selector
from benchmarks.tasks import example, on_each_load
from benchmarks.timing import IMPORT_PANDAS, Figure, agree, seconds, written
from selector.drivetrain.design_space import prepare
from selector.explain.explanation import explain_space

EVERY_LAYOUT = {"layout.input": "direct,coupling,belt", "layout.output": "coupling,hollow,chain"}
# What makes each example infeasible, in either practice.
STUCK = {
    "mixer under 15 kg": ("mixer", {"limits.mass": "15 kg"}),
    "mixer at 0.001 rpm": ("mixer", {"load.speed": "0.001 rpm"}),
    "conveyor under 30 kg": ("conveyor", {"limits.mass": "30 kg"}),
    "screw conveyor with a 2 m shaft": ("screw-conveyor", {"load.shaft_diameter": "2000 mm"}),
    "screw conveyor under 500 kN": (
        "screw-conveyor",
        {"forces.output.radial": "500 kN", "select.reducers": "motovario-h"},
    ),
    "hoist under 30 kg": ("hoist", {"limits.mass": "30 kg"}),
    "forging under 10 kg": ("forging", {"limits.mass": "10 kg"}),
}


def _in_units(
    work: str, call: Callable[[selector.Task], object], task: selector.Task, most: float
) -> Figure:
    unit, taken = seconds(IMPORT_PANDAS, on_each_load(call, task), budget=2)
    measured = f"{written(taken)}; `import pandas` {written(unit)}"
    return Figure(work, measured, f"{taken / unit:.2g} units", f"{most:g}", taken <= most * unit)


def large_searches(folder: Path) -> Iterator[Figure]:
    braked = {"brake.safety": 2, "load.inertia": "5 kg m2"}
    cases = {
        "Screw conveyor, every layout open": ("screw-conveyor", EVERY_LAYOUT, 2),
        "Hoist with brake and inverter": ("hoist", {"supply.control": "inverter"}, 1),
        "Speed range with brake and inverter": ("speed-range", braked, 1),
        "Crank press with a belt, flywheels included": ("crank-press", {"layout.input": "belt"}, 6),
    }
    for work, (name, changes, most) in cases.items():
        task = selector.load_task(example(name), changes)
        drives = selector.solve_task(task).feasible
        yield _in_units(f"{work} ({drives:,} drives)", selector.solve_task, task, most)


def stuck_task(case: str, practice: str) -> selector.Task:
    name, changes = STUCK[case]
    opened = {"select": None, "practice": practice, **EVERY_LAYOUT}
    return selector.load_task(example(name), opened | changes)


def explaining(folder: Path) -> Iterator[Figure]:
    def reasons(task: selector.Task) -> object:
        return explain_space(prepare(task), remedies=False)

    for practice in ("classic", "current"):
        for case in STUCK:
            task = stuck_task(case, practice)
            agree(case, selector.solve_task(task, top=0).feasible, 0)
            yield _in_units(f"Explain, {practice}: {case}", selector.explain_task, task, 6)
            yield _in_units("The same: the reasons", reasons, task, 1)


def long_cycles(folder: Path) -> Iterator[Figure]:
    forging = selector.load_task(example("forging"))
    angles, torques = np.array(forging.to_dict()["load"]["cycle"]["rows"], dtype=float).T

    def sampled(points: int) -> selector.Task:
        """With a ripple, as a measured cycle has, so that no point lies between its neighbours."""
        at = np.linspace(0, 360, points)
        torque = np.interp(at, angles, torques) + 10 * np.sin(at * math.pi / 15)
        return forging.changed({"load.cycle.rows": np.column_stack([at, torque]).round(6).tolist()})

    short, long = seconds(*(on_each_load(selector.solve_task, sampled(n)) for n in (500, 5000)))
    measured, ratio = f"{written(long)}; 500 points {written(short)}", long / short
    yield Figure(
        "A cycle of 5,000 points", measured, f"{ratio:.2g} × the time", "linear (10 ×)", ratio <= 10
    )
