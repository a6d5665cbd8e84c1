"""The first drive of a cyclic task holds on Kloss's curve, wherever it is shown."""

import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from selector import explain_task, load_task, solve_batch, solve_task, study_dynamics
from selector.drivetrain.design_space import prepare
from selector.report.content.reported_drive import find_reported
from selector.result import simulated_check
from tests.machine.tasks import DUTY, torque_table

# A long blow that takes a motor of 7.5 kW close to its breakdown torque.
BLOW = torque_table([0, 50], [300, 50], [310, 2900], [350, 2900], [360, 50], speed="60 rpm")
PARTS = {"motor": "LSES132M-4P-7.5", "reducer": "ZA160B-25"}


def press(limit, **changes):
    select = {"motors": [PARTS["motor"]], "reducers": [PARTS["reducer"]]}
    task = {**BLOW, "duty": DUTY, "select": select, "dynamics": {"max_delta": limit}}
    return load_task(task, {"load.inertia": "2 kg m2", **changes})


def integrated_delta(task, drive):
    """By plain integration over many cycles, with none of the product's physics."""
    value, ratio, eta = drive.value, drive.value("u_total"), drive.efficiency
    synchronous, rated = (value(f"motor.{n}_speed") * np.pi / 30 for n in ("synchronous", "rated"))
    field = synchronous + (drive.speed_rpm * ratio * np.pi / 30 - rated)
    overload = value("motor.breakdown_torque_ratio")
    knee = (synchronous - rated) * (overload + np.sqrt(overload**2 - 1))
    breakdown = overload * value("T_rated") / max(field / synchronous, 1) ** 2
    rotor = value("J_motor_side") + value("J_reducer")
    inertia = rotor * eta * ratio**2 + 2 + value("flywheel.inertia_on_load")

    def rate(angle, speed):
        slip = (field - speed * ratio) / knee
        load = np.interp(angle % (2 * np.pi), task.cycle.angle, task.cycle.torque)
        return (eta * ratio * 2 * breakdown * slip / (1 + slip**2) - load) / (inertia * speed)

    last = np.linspace(6 * np.pi, 8 * np.pi, 1441)
    speed = solve_ivp(rate, (0, last[-1]), [field / ratio], t_eval=last, max_step=0.02, rtol=1e-7).y
    return 2 * np.ptp(speed) / (speed.max() + speed.min())


@pytest.fixture(scope="module")
def soft():
    """The drive with no wheel, and a limit that only its closed form meets."""
    drive = solve_task(press(0.5)).best
    return drive, 1.01 * drive.delta


def test_a_motor_near_breakdown_is_much_softer_than_its_parabola(soft):
    drive, _ = soft
    assert drive.flywheel is None
    assert drive.delta_simulated > 1.1 * drive.delta
    assert drive.delta_simulated == approx(integrated_delta(press(0.5), drive), rel=2e-3)
    assert drive.to_dict()["delta_simulated"] == drive.delta_simulated


def test_the_wheel_is_enlarged_and_is_the_same_everywhere(soft, tmp_path):
    task = press(limit := soft[1])
    result = solve_task(task)
    drive = result.best
    assert drive.flywheel is not None
    assert 0.995 * limit < drive.delta_simulated <= limit
    assert integrated_delta(task, drive) == approx(limit, rel=5e-3)
    assert "fail" not in {check.status for check in drive.checks}
    others = [
        explain_task(task, **PARTS).drive,
        solve_task(task, top=1, pareto="mass,cost").best,
        next(result.all_drives(ranked=True)),
    ]
    assert [other.to_dict() for other in others] == [drive.to_dict()] * 3
    (tmp_path / "table.csv").write_text("name\nPress\n")
    (row,) = solve_batch(tmp_path / "table.csv", base=task)
    assert row.to_dict()["mass_kg"] == drive.mass_kg
    reported = find_reported(prepare(task), {}, result.rank, None).found.drive
    assert reported.to_dict() == drive.to_dict()
    wheels = study_dynamics(task, **PARTS).flywheels
    assert drive.flywheel.inertia_kgm2 in [wheel.inertia_kgm2 for wheel in wheels]


@pytest.mark.parametrize(("excess", "passes"), [(1.019, True), (1.021, False)])
def test_two_percent_over_the_limit_is_the_most_that_passes(soft, excess, passes):
    drive = solve_task(press(soft[0].delta_simulated / excess)).best
    assert (drive.flywheel is None) == passes


def test_with_no_wheel_the_next_drive_is_taken(soft):
    task = press(soft[1], **{"dynamics.flywheel": "none", "select.reducers": "Z*-25, T*-25"})
    motors = [PARTS["motor"], "LSES160L-4P-15"]
    drive = solve_task(task, changes={"select.motors": motors}).best
    assert (drive.motor.id, drive.flywheel) == (motors[1], None)
    assert drive.delta_simulated <= soft[1]


def test_explain_names_the_simulation_and_offers_fixes_that_hold(soft):
    task = press(soft[1], **{"dynamics.flywheel": "none"})
    found = explain_task(task, **PARTS)
    assert not found.feasible
    assert [check.rule for check in found.checks if check.status == "fail"] == ["drive.simulation"]
    assert found.fixes
    assert all(solve_task(task, changes=fix.set).best for fix in found.fixes)


def test_only_the_first_drive_is_simulated_and_the_others_say_so(examples, monkeypatch):
    runs, simulate = [], simulated_check.simulate_cycle
    monkeypatch.setattr(
        simulated_check, "simulate_cycle", lambda *given: runs.append(1) or simulate(*given)
    )
    first, second = solve_task(examples / "forging.toml", top=2).drives
    assert (len(runs), second.delta_simulated) == (1, None)
    assert "not simulated" in " ".join(second.advice)
    assert "not simulated" not in " ".join(first.advice)


def test_an_engine_and_a_motor_with_no_breakdown_torque_say_why(examples, tmp_path):
    motors = tmp_path / "motors.csv"
    motors.write_text("id,power_kW,rated_rpm,poles,inertia_kgm2,shaft_mm\nM,7.5,1460,4,0.03,38\n")
    own = solve_task(press(0.5, **{"select.motors": [str(motors)]})).best
    engine = solve_task(examples / "engine-pump.toml", top=1).best
    assert (own.delta_simulated, engine.delta_simulated) == (None, None)
    assert "gives no breakdown torque" in " ".join(own.advice)
    assert "an engine has no torque-speed curve" in " ".join(engine.advice)


def test_a_house_rule_on_delta_has_the_last_word(soft, tmp_path):
    rules = tmp_path / "house.toml"
    rules.write_text('[[rule]]\nid = "drive.delta"\nenabled = false\n')
    assert solve_task(press(0.01, **{"select.rules": [str(rules)]})).best.flywheel is None


@pytest.mark.parametrize("speed", ["48 rpm", "66 rpm"])
def test_an_inverter_moves_the_curve_to_its_frequency(speed):
    task = press(0.04, **{"supply.control": "inverter", "load.speed": speed})
    drive = solve_task(task).best
    assert drive.delta_simulated == approx(integrated_delta(task, drive), rel=5e-3)
    assert drive.delta == approx(drive.delta_simulated, rel=0.1)


def test_a_cycle_at_a_lower_speed_is_not_passed_unseen():
    assert "drive.slow_cycle" in solve_task(press(0.1, **{"load.min_speed": "30 rpm"})).best.unknown


def test_a_press_of_today_gets_a_wheel_and_no_giant_motor(examples):
    changes = {"practice": "current", "select.motors": "LSES*-4P-*", "select.reducers": "H122-*"}
    drive = solve_task(examples / "crank-press.toml", changes=changes, top=1).best
    assert (drive.motor.power_kW, drive.flywheel.shaft) == (2.2, "motor")


def test_an_engines_own_wheel_does_not_depend_on_the_losses_behind_it(examples):
    task = load_task(examples / "engine-pump.toml", {"select.reducers": "XA130-10"})
    drive, alone = solve_task(task, top=1).best, study_dynamics(task)
    speed_up = drive.efficiency * drive.value("u_total") ** 2
    beside = drive.value("J_reducer") + (drive.value("J_load") or 0) / speed_up
    assert drive.efficiency < 0.9
    assert drive.flywheel.inertia_kgm2 + beside == approx(alone.flywheel.inertia_kgm2, rel=3e-3)


def test_a_steady_task_does_not_import_scipy(examples):
    code = "import sys, selector; selector.solve_task(sys.argv[1]).to_dict(); print(*sys.modules)"
    line = [sys.executable, "-c", code, examples / "mixer.toml"]
    modules = subprocess.run(line, capture_output=True, text=True, check=True).stdout.split()
    assert "selector.result.simulated_check" in modules
    assert "scipy" not in modules
