"""A study gives what `solve` gives, and the wheels of both hold when simulated again."""

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from selector import load_task, solve_task
from selector.study.speed_fluctuation import study_dynamics
from tests.dynamics.machines import simulate_steady
from tests.machine.tasks import DUTY, PAIR, crank, table, torque_table

FEW = {"select.motors": "4AX90L4, 4A100S2, 4A100L4", "select.reducers": "Z*-10, Z*-2?"}
CYCLIC_ENGINE = {
    "engine": {
        "kind": "shaft",
        "power": "8 kW",
        "speed": "1500 rpm",
        "shaft_diameter": "30 mm",
    }
}


def named(drive):
    return {
        "motor": None if drive.motor.id == "engine" else drive.motor.id,
        "reducer": drive.reducer.id,
    }


def with_wheel(task, drive, share):
    """The drive studied as given, with a share of its wheel made part of the load."""
    wheel = drive.flywheel
    gain = drive.efficiency * drive.value("u_total") ** 2 if wheel.shaft == "motor" else 1
    reduced = wheel.inertia_kgm2 * gain
    inertia = (task.sections.load.inertia or 0) + share * reduced
    return study_dynamics(task, **named(drive), changes={"load.inertia": f"{inertia!r} kg m2"})


def assert_wheel_is_the_smallest(task, drive):
    whole, smaller = (with_wheel(task, drive, share) for share in (1, 0.98))
    sizing = {"drive.delta", "motor.peak", "motor.power"}
    assert whole.delta == approx(drive.delta)
    assert whole.delta <= whole.max_delta
    assert not sizing & set(whole.drive.cases[0].rules("fail"))
    assert sizing & set(smaller.drive.cases[0].rules("fail"))


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("forging", {"dynamics.max_delta": 0.03}),
        ("forging", {"dynamics.max_delta": 0.03, "layout.input": "belt", "layout.output": "chain"}),
        ("crank-press", {}),
        ("crank-press", {"dynamics.flywheel": "load", "layout.output": "coupling, hollow"}),
        ("piston-pump", {}),
        ("piston-pump", CYCLIC_ENGINE),
        ("engine-pump", {}),
        ("engine-pump", {"load": torque_table([0, 200], [180, 500], speed="148 rpm")["load"]}),
    ],
)
def test_a_study_agrees_with_solve(examples, name, changes):
    task = load_task(examples / f"{name}.toml", {**FEW, **changes})
    drive = solve_task(task, top=1).best
    study = study_dynamics(task, **named(drive))
    case = next(case for case in study.drive.cases if case.flywheel == drive.flywheel.shaft)
    wheel = next(wheel for wheel in study.flywheels if wheel.shaft == drive.flywheel.shaft)
    assert (case.delta, study.required_power_kW) == (drive.delta, drive.value("P_need"))
    assert (wheel.inertia_kgm2, wheel.mass_kg) == approx(
        (drive.flywheel.inertia_kgm2, drive.flywheel.mass_kg)
    )
    theirs = {check.rule: check.to_dict() for check in drive.checks}
    assert [check.to_dict() for check in case.checks] == [theirs[c.rule] for c in case.checks]
    assert sum(curves.delta for curves in study._traces.after) == approx(drive.delta)
    if "layout.input" not in changes:
        assert_wheel_is_the_smallest(task, drive)


@settings(max_examples=12)
@example(force=20, depth=2, offset=0, slider=0, limit=0.125)
@given(
    force=st.floats(20, 120),
    depth=st.floats(2, 20),
    offset=st.floats(-40, 40),
    slider=st.floats(0, 300),
    limit=st.floats(0.02, 0.2),
)
def test_solve_gives_any_press_the_smallest_wheel(force, depth, offset, slider, limit):
    blow = table("stroke [mm], force [kN]", [100 - depth, force], [100, force])
    load = crank("load", blow, offset=f"{offset:.1f} mm", slider_mass=f"{slider:.1f} kg")
    # The heaviest wheels take these few motors more than the usual 10 s to start.
    task = load_task({**load, "duty": DUTY, "start": {"max_time": "60 s"}}, FEW)
    # A light blow may meet the limit as it is, and then leave no wheel to test.
    limit = min(limit, 0.8 * solve_task(task).best.delta)
    task = task.changed({"dynamics.max_delta": limit})
    drives = [drive for drive in solve_task(task).drives if drive.flywheel]
    assert drives
    assert_wheel_is_the_smallest(task, drives[0])


def test_a_five_degree_punch_matches_a_simulation_for_either_position():
    task = torque_table([0, 10], [100, 10], [100, 3000], [105, 3000], [105, 10], speed="58 rpm")
    task = load_task({**task, "duty": DUTY, "dynamics": {"max_delta": 0.05}})
    study = study_dynamics(task, **PAIR)
    drive, given_inertia = study.drive, study.curves["inertia_kgm2"][0]
    wheel = next(wheel.inertia_kgm2 for wheel in study.flywheels if wheel.shaft == "load")
    for case in drive.cases[1:]:
        upstream = given_inertia + wheel * (case.flywheel == "motor")
        run = simulate_steady(task.cycle, drive.A_Nm, drive.B_Nms2, given_inertia + wheel, upstream)
        motor = np.array([case.motor_peak_Nm, case.motor_rms_Nm]) * drive.ratio * drive.efficiency
        output = np.array([case.output_peak_Nm, case.output_rms_Nm]) * 0.99
        assert (case.delta, *motor, *output) == approx(
            (run.delta, *run.motor, *run.shaft), rel=1e-3
        )
    on_load, on_motor = drive.cases[1:]
    assert on_load.output_peak_Nm < 0.2 * on_motor.output_peak_Nm
    assert study.flywheel.shaft == "load"


def test_an_engine_brings_its_own_service_factors(examples):
    for cylinders, factor in ((2, 1.3), (1, 1.5)):
        changes = {"engine.cylinders": cylinders, "load.torque": "200 Nm"}
        drive = solve_task(examples / "engine-pump.toml", changes=changes, top=1).best
        assert (drive.value("K_A"), drive.value("K_A_coupling")) == (factor, 1.5)


def test_a_motor_turns_the_tasks_own_gears_with_no_reducer(examples):
    study = study_dynamics(examples / "geared-shaper.toml", motor="4AX90L4")
    drive, efficiency = study.drive, 0.99 * 0.9 * 0.9
    rated, synchronous = 1425 * np.pi / 30, 1500 * np.pi / 30
    assert (drive.reducer, drive.ratio, drive.efficiency) == (None, 20, approx(efficiency))
    assert drive.B_Nms2 == approx(2200 / rated * 20**3 * efficiency / (synchronous**2 - rated**2))
    assert study.curves["inertia_kgm2"][0] == approx(
        3 + study.gear_train.inertia_kgm2 + 0.0056 * 400 * efficiency
    )
    assert not [check for check in drive.cases[0].checks if "reducer" in check.rule]
