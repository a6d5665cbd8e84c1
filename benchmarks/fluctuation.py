"""δ and flywheels."""

import time
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import selector
from benchmarks.peers.with_solve_ivp import delta
from benchmarks.searching import count_and_top
from benchmarks.tasks import on_all_catalogs, on_each_load
from benchmarks.timing import Figure, agree, seconds, written
from selector.dynamics import motor_motion, motor_parabola

_CANDIDATES = 1000
_ACCURACY = 1e-3


def many_deltas(folder: Path) -> Iterator[Figure]:
    task = on_all_catalogs("forging")
    drives = selector.solve_task(task, top=_CANDIDATES).drives

    def column(name: str) -> np.ndarray:
        return np.array([drive.value(name) for drive in drives])

    speeds = (column(f"motor.{name}_speed") * np.pi / 30 for name in ("rated", "synchronous"))
    ratio, cycle = column("u_total"), task.cycle
    a, b = motor_parabola(column("T_rated"), *speeds, ratio, column("eta_total"))
    inertia = column("J_drive_at_load") + column("J_load") + column("flywheel.inertia_on_load")
    inertia += column("flywheel.inertia_on_motor") * column("inertia_gain")
    ours = motor_motion(cycle, a, b, inertia).delta
    agree("δ in solve", np.allclose(ours, column("delta")), True)
    (us,) = seconds(lambda: motor_motion(cycle, a, b, inertia))
    # The peer gets the loosest tolerance at which it reaches the accuracy on every candidate.
    for rtol in (1e-3, 3e-4, 1e-4, 3e-5, 1e-5, 3e-6, 1e-6):
        start, worst = time.perf_counter(), 0.0
        for *candidate, exact in zip(a, b, inertia, ours, strict=True):
            worst = max(worst, abs(delta(cycle.angle, cycle.torque, *candidate, rtol) / exact - 1))
            if worst > _ACCURACY:
                break
        else:
            break
    them = time.perf_counter() - start
    agree("δ to 0.1 %", worst <= _ACCURACY, True)
    measured = f"{written(us)}; solve_ivp {written(them)} at rtol {rtol:g}"
    work = f"δ for {len(drives):,} candidates"
    yield Figure(work, measured, f"{them / us:.0f} × as fast", "300 ×", them / us >= 300)


def flywheels(folder: Path) -> Iterator[Figure]:
    forging, mixer = on_all_catalogs("forging"), on_all_catalogs("mixer")
    cyclic, steady = seconds(*(on_each_load(count_and_top, task) for task in (forging, mixer)))
    measured = f"{written(cyclic)}; the mixer {written(steady)}"
    ratio = cyclic / steady
    yield Figure("Forging with flywheels", measured, f"{ratio:.0f} solves", "100", ratio <= 100)
