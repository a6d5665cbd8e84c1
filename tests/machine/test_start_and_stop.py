"""The start and the stop of whole drives, and their working points, against hand calculations."""

import csv
import io

import numpy as np
import pytest
from pytest import approx

from selector import explain_task, load_task, plot_dynamics, solve_task, study_dynamics
from selector.report.working_points_plot import working_points_figure
from selector.study.working_points import torque_limits, working_points
from tests.machine.tasks import DUTY, PAIR, flags

FEW = {"motors": ["LSES*-4P-*"], "reducers": ["H0*", "B1*"]}
SHAFT = {"kind": "shaft", "torque": "300 Nm", "speed": "58 rpm", "inertia": "40 kg m2"}
HOIST = {"kind": "hoist", "mass": "1000 kg", "lift_speed": "12 m/min", "drum_diameter": "250 mm"}
RAMPS = [
    {"duration": "2 s", "ramp_to": 1},
    {"duration": "6 s"},
    {"duration": "0.5 s", "ramp_to": 0},
    {"duration": "4 s", "speed": 0},
]


def task_of(load, **sections):
    return load_task({"practice": "current", "load": load, "duty": DUTY, "select": FEW, **sections})


def both(task):
    return solve_task(task, top=1).best, study_dynamics(task).start_and_stop


def test_a_coasting_load_stops_in_its_momentum_over_its_torque():
    drive, run = both(task_of(SHAFT))
    rotor = (drive.value("J_motor_side") + drive.value("J_reducer")) * drive.value("inertia_gain")
    speed = run.stop.curves["load_speed_rpm"][0] * np.pi / 30
    assert run.parts == {slot: part.id for slot, part in drive.parts.items()}
    assert run.stop.duration_s == approx((40 + rotor) * speed / 300, rel=2e-3)
    assert run.start.motor_peak_Nm == approx(drive.value("T_highest"), rel=1e-3)
    assert run.start.curves["output_torque_Nm"][-1] == approx(drive.value("T_out"), rel=0.1)


def test_the_rules_peak_in_a_start_is_the_simulated_one_on_a_rigid_drive():
    drive, run = both(task_of(SHAFT, layout={"input": "direct", "output": "hollow"}))
    assert run.start.output_peak_Nm == approx(drive.value("T_out_start"), rel=2e-3)


def test_a_hoist_stops_lowering_as_the_brakes_rules_say():
    drive, run = both(task_of(HOIST))
    assert run.stop.method == "load driving, brake"
    assert run.stop.duration_s == approx(drive.value("braking.time"), rel=0.03)
    assert run.stop.brake_work_J == approx(drive.value("braking.work"), rel=0.06)
    assert 1000 * run.stop.distance_m == approx(drive.value("braking.distance"), rel=0.1)


def test_a_hoist_with_no_brake_is_a_problem():
    study = study_dynamics(task_of(HOIST, brake={"fitted": "no"}))
    assert (study.start_and_stop.stop.outcome, len(study.problems)) == ("fails", 1)


def test_a_ramp_takes_its_time_and_the_torque_that_the_rules_give():
    drive, run = both(task_of(SHAFT, supply={"control": "inverter"}, start={"ramp_time": "4 s"}))
    assert (run.start.duration_s, run.stop.duration_s) == approx((4, 4), rel=0.03)
    assert run.start.motor_peak_Nm == approx(drive.value("vfd.ramp_torque"), rel=0.01)


@pytest.mark.parametrize(
    "name", ["fan", "pump", "downhill-conveyor", "shuttle", "stepped-duty", "belted-fan"]
)
def test_every_kind_of_load_starts_and_stops(run, examples, name):
    done = run("dynamics", examples / f"{name}.toml", "--motors", "LSES*", "--format", "json")
    found = done.json["start_and_stop"]
    assert (done.code, found["start"]["outcome"], done.json["curves"]) == (0, "done", {})
    assert found["stop"]["outcome"] == ("fades" if "fan" in name or name == "pump" else "done")
    speed = found["start"]["curves"]["load_speed_rpm"]
    assert speed[-1] == approx(done.json["speed_rpm"], rel=0.08)


def test_a_missing_inertia_is_said(run, examples):
    done = run("dynamics", examples / "mixer.toml")
    assert (done.code, max(map(len, done.out.splitlines())) <= 80) == (0, True)
    assert "The load's inertia is not given" in done.words


def test_a_named_coupling_rings_at_its_two_mass_frequency():
    named = {"motor": "4A100S4", "reducer": "ZA100B-25", "input_coupling": "SG-M28"}
    task = load_task({"load": SHAFT | {"torque": "1 Nm"}, "duty": DUTY})
    run = study_dynamics(task, **named).start_and_stop
    drive = explain_task(task, **named).drive
    sides = drive.value("J_motor_side"), drive.value("J_load_side") / drive.efficiency
    stiffness = 1000 * drive.value("input_coupling.stiffness")
    time, torque = (run.start.curves[key] for key in ("time_s", "input_torque_Nm"))
    first_peak = time[np.flatnonzero(np.diff(torque) < 0)[0]]
    assert run.elastic == ("input_coupling",)
    assert first_peak == approx(
        np.pi / np.sqrt(stiffness * (1 / sides[0] + 1 / sides[1])), rel=0.15
    )


def test_parts_that_make_no_drive_are_run_and_said_to_fail(run, examples):
    weak = run("dynamics", examples / "mixer.toml", "--motor", "4AA63B4", "--reducer", "ZA80B-25")
    assert weak.code == 1
    assert "motor.power" in weak.words.partition("It FAILS")[2]
    assert "does not bring the load up to speed" in weak.words
    alone = run("dynamics", examples / "mixer.toml", "--motor", "4AA63B4")
    assert (alone.code, "No feasible drive has 4AA63B4" in alone.words) == (1, True)


def test_a_cyclic_drive_gives_its_start_as_csv_and_in_the_plot(run, examples):
    words = (*flags(PAIR), "--format", "csv", "--against-time")
    rows = list(csv.DictReader(io.StringIO(run("dynamics", examples / "forging.toml", *words).out)))
    assert (rows[0]["phase"], rows[0]["time_s"], rows[-1]["phase"]) == ("start", "0.0", "stop")
    figure = plot_dynamics(study_dynamics(examples / "forging.toml", **PAIR))
    (start,) = (axes for axes in figure.axes if axes.get_title().startswith("Start"))
    speeds = [float(row["load_speed_rpm"]) for row in rows if row["phase"] == "start"]
    assert start.lines[0].get_ydata().tolist() == speeds


def test_the_limits_drawn_are_those_that_the_checks_use():
    drive = solve_task(task_of(SHAFT | {"min_speed": "6 rpm"}), top=1).best
    limits, points = torque_limits(drive), {p.label: p for p in working_points(drive)}
    curve = limits.continuous["forced cooling" if drive.value("vfd.is_forced") else "self-cooled"]
    for label, end in (("running", "top"), ("lowest speed", "low")):
        assert points[label].torque_Nm == approx(drive.value(f"vfd.{end}_torque"))
        allowed = np.interp(points[label].to_rpm, limits.speed_rpm, curve)
        assert allowed == approx(drive.value(f"vfd.allowed_{end}"))
    weakening = (limits.speed_rpm[-1] / drive.value("motor.rated_speed")) ** 2
    breakdown = 0.81 * drive.value("T_breakdown")
    assert limits.peak["motor"][[0, -1]] == approx([breakdown, breakdown / weakening])


def test_a_profile_is_drawn_step_by_step_with_its_braking(examples):
    load = SHAFT | {"torque": "100 Nm", "steps": RAMPS}
    drive = solve_task(task_of(load, duty=DUTY | {"starts_per_hour": 288}), top=1).best
    points = working_points(drive)
    top = drive.value("drive.motor_speed")
    assert [(p.label, p.from_rpm, p.to_rpm, p.torque_Nm > 0) for p in points] == [
        ("step 1", 0, top, True),
        ("step 2", top, top, True),
        ("step 3", top, 0, False),
        ("RMS", top, top, True),
    ]
    assert max(abs(p.torque_Nm) for p in points) == approx(drive.value("T_motor_peak"))
    (axes,) = working_points_figure(drive).axes
    assert {text.get_text() for text in axes.texts} == {p.label for p in points}
    assert working_points_figure(solve_task(examples / "engine-pump.toml", top=1).best) is None
