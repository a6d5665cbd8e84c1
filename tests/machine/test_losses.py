"""A wheel on the motor's shaft gives up its energy through the drive's losses."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import selector
from tests.machine.tasks import DUTY

ANGLES, TORQUES = [0, 60, 120, 360], [40, 420, 40, 40]
WORM = {"select.motors": "4AX80B4", "select.reducers": "XA110-25", "dynamics.flywheel": "motor"}


def solved(**changes):
    rows = [list(row) for row in zip(ANGLES[:-1], TORQUES, strict=False)]
    cycle = {"columns": ["angle [deg]", "torque [Nm]"], "rows": rows}
    load = {"kind": "table", "speed": "57 rpm", "inertia": "2 kg m2", "cycle": cycle}
    task = {"load": load, "duty": DUTY, "dynamics": {"max_delta": 0.04} | changes}
    return selector.solve_task(task, changes=WORM).best


def simulated_delta(drive):
    """On the motor's shaft, in time: the load's torque and inertia arrive divided by η."""
    ratio, efficiency = drive.value("u_total"), drive.efficiency
    rated, free = (drive.value(f"motor.{n}_speed") * np.pi / 30 for n in ("rated", "synchronous"))
    inertia = drive.value("motor.inertia") + drive.value("J_R") + drive.flywheel.inertia_kgm2
    inertia += 2 / (ratio**2 * efficiency)

    def slope(_, state):
        angle, speed = state
        motor = drive.value("T_rated") * (free**2 - speed**2) / (free**2 - rated**2)
        load = np.interp(np.degrees(angle / ratio) % 360, ANGLES, TORQUES)
        return speed, (motor - load / (ratio * efficiency)) / inertia

    times = np.linspace(8, 10, 4001)
    speed = solve_ivp(slope, (0, 10), [0, rated], t_eval=times, max_step=5e-3, rtol=1e-8).y[1]
    return 2 * np.ptp(speed) / (speed.max() + speed.min())


def test_a_wheel_sized_with_the_losses_meets_its_limit():
    drive = solved()
    assert simulated_delta(drive) == approx(drive.delta, rel=1e-3)
    assert drive.delta <= 0.04
    assert "flywheel.losses" not in drive.unknown


def test_a_wheel_sized_without_them_is_not_passed_in_silence():
    drive = solved(inertia_losses="ignored")
    assert simulated_delta(drive) > 1.1 * 0.04
    assert "flywheel.losses" in drive.unknown
    assert "dynamics.inertia_losses" in " ".join(drive.advice)
    needed = solved().flywheel.inertia_kgm2
    assert drive.value("J_wheel_with_losses") == approx(needed, rel=0.03)


@pytest.mark.parametrize(("diameter", "is_thin"), [("300 mm", False), ("780 mm", True)])
def test_a_foil_of_a_wheel_gets_advice(diameter, is_thin):
    assert ("too thin" in " ".join(solved(flywheel_diameter=diameter).advice)) == is_thin
