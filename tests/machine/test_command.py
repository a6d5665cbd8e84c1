"""`selector dynamics`: the published figures, its formats, and its messages."""

import csv
import io
import json

import numpy as np
import pytest
from pytest import approx

from selector.study.speed_fluctuation import study_dynamics
from tests.machine.tasks import PAIR, flags, torque_table


@pytest.fixture
def study(run, examples):
    return lambda name, *words: run("dynamics", examples / f"{name}.toml", *words)


@pytest.fixture
def study_of(run, tmp_path):
    def run_on(task, *words):
        (tmp_path / "task.json").write_text(json.dumps(task))
        return run("dynamics", tmp_path / "task.json", *words)

    return run_on


def test_the_forging_machine_against_a_constant_torque(study):
    done = study("forging", "--set", "duty=", "--format", "json")
    found = done.json
    assert (done.code, done.err, found["delta"]) == (0, "", None)
    assert found["mean_torque_Nm"] == approx(77.90, abs=0.005)
    assert found["energy_swing_J"] == approx(346.33, abs=0.005)
    assert found["required_inertia_kgm2"] == approx(187.76, abs=0.005)
    assert found["required_power_kW"] == approx(77.90 * 58 * np.pi / 30000 / 0.9, rel=1e-4)
    assert found["flywheel"]["inertia_kgm2"] == approx(185.76, abs=0.005)
    assert set(found["curves"]["inertia_kgm2"]) == {2}
    assert set(found["curves"]["speed_rpm"]) == {None}


@pytest.mark.parametrize(
    ("motor", "reducer", "inertia", "delta", "overload"),
    [
        ("4AX80B4", "ZA80B-25", 2, 0.13275, 1.783),
        ("4AX80B4", "ZA80B-25", 200, 0.04219, 0.720),
        ("4AX90L4", "XA75-25", 2, 0.09399, 1.4605),
        ("4A100S4", "ZA80B-25", 2, 0.04957, 0.910),
    ],
)
def test_the_forging_machine_on_its_motor(study, motor, reducer, inertia, delta, overload):
    named = flags({"motor": motor, "reducer": reducer, "set": f"load.inertia={inertia} kg m2"})
    done = study("forging", *named, "--format", "json")
    drive, speed = done.json["drive"], done.json["curves"]["speed_rpm"]
    assert done.code == 0
    assert done.json["delta"] == approx(delta, abs=5e-6)
    assert 2 * np.ptp(speed) / (max(speed) + min(speed)) == approx(done.json["delta"])
    assert drive["cases"][0]["motor_peak_Nm"] / drive["rated_torque_Nm"] == approx(
        overload, abs=5e-4
    )
    assert (done.json["flywheel"] is None) == (delta < 0.05)


def test_the_engine_with_its_flywheel_and_generator(study):
    done = study("engine", "--format", "json")
    found, speed = done.json, done.json["curves"]["speed_with_flywheel_rpm"]
    assert done.code == 0
    assert found["mean_torque_Nm"] == approx(608.15, abs=0.005)
    assert found["energy_swing_J"] == approx(11589, abs=0.5)
    assert np.ptp(found["curves"]["excess_work_J"]) == approx(11589, abs=0.5)
    assert found["required_inertia_kgm2"] == approx(46.97, abs=0.005)
    assert (min(speed), max(speed)) == approx((1492.5, 1507.5))
    assert found["generator"]["power_kW"] == approx(0.81 * 608.15 * np.pi / 20, rel=1e-4)
    assert (found["generator"]["rated_power_kW"], found["generator"]["synchronous_rpm"]) == (
        90,
        1500,
    )


def test_a_generator_far_too_large_is_said_to_be(study):
    assert "as large as needed" not in study("engine").words
    slow = ("engine", "--set", "engine.speed=500 rpm", "--set", "engine.efficiency=0.2")
    assert "11 times as large as needed" in study(*slow).words
    assert "With gears to its speed" in study(*slow).words
    assert "none near its size" in study(*slow, "--motors", "4AN280S10").words


def test_a_generator_beyond_the_catalog_is_said_to_be(study):
    assert "No machine in the motor catalog" in study("engine", "--motors", "4AX80B4").words


def test_the_published_flywheel(study_of):
    # A square wave that swings by 2600 J.
    task = torque_table([0, 5200 / np.pi], [180, 5200 / np.pi], [180, 0], [360, 0], speed="200 rpm")
    found = study_of(task, "--set", "dynamics.max_delta=1 %", "--format", "json").json
    assert found["flywheel"]["inertia_kgm2"] == approx(592.7, abs=0.05)


def test_the_published_punch_press(study_of):
    task = torque_table([0, 4774.65], [72, 4774.65], [72, 0], [360, 0], speed="200 rpm")
    task["dynamics"] = {"max_delta": 0.15, "flywheel_shape": "rim", "flywheel_diameter": "1 m"}
    found = study_of(task, "--format", "json").json
    wheel, curves = found["flywheel"], found["curves"]
    assert (found["mean_torque_Nm"], found["energy_swing_J"]) == approx((954.9, 4800), abs=0.05)
    assert (wheel["inertia_kgm2"], wheel["mass_kg"]) == approx((72.95, 291.8), abs=0.02)
    assert wheel["gd2_Nm2"] == approx(291.8 * 9.80665, rel=1e-3)
    assert wheel["rim_speed_m_s"] == approx(200 * np.pi / 60)
    assert len({(other["shape"], other["material"]) for other in found["flywheels"]}) == 4
    jump = curves["angle_deg"].index(72)
    assert curves["torque_Nm"][jump : jump + 2] == [4774.65, 0]
    assert len(curves["angle_deg"]) == len(set(curves["angle_deg"])) + 1


@pytest.mark.parametrize(("written", "limit"), [("1/30", 1 / 30), ("4 %", 0.04), ("pumps", 1 / 30)])
def test_the_limit_may_be_a_fraction_or_a_machine(study, written, limit):
    found = study("piston-pump", "--set", f"dynamics.max_delta={written}", "--format", "json").json
    assert found["flywheel"]["delta"] == approx(limit)
    assert -1e-6 < found["flywheel"]["delta_deviation"] <= 0


def test_the_stepped_table_stands_beside_the_converged_answer(study):
    found = study("forging", *flags(PAIR), "--steps", 18, "--format", "json").json
    steps, drive = found["steps"], found["drive"]
    square = (np.array(steps["speed_rpm"]) * np.pi / 30) ** 2
    inertia, torque, step = steps["inertia_kgm2"][0], steps["torque_Nm"], np.radians(20)
    damping, surplus = drive["B_Nms2"] * step, 2 * drive["A_Nm"] - torque[0] - torque[1]
    assert square[1] == approx(
        ((inertia - damping) * square[0] + surplus * step) / (inertia + damping)
    )
    assert 0.9 * found["delta"] < steps["delta"] < found["delta"]
    assert "18 steps give δ = 0.1249" in study("forging", *flags(PAIR), "--steps", 18).words
    assert study("forging", *flags(PAIR), "--steps", 18, "--format", "csv").out.count("\n") == 20


def test_csv_and_the_data_frame_hold_the_curves(study, examples):
    rows = list(csv.DictReader(io.StringIO(study("crank-press", "--format", "csv").out)))
    frame = study_dynamics(examples / "crank-press.toml").to_dataframe()
    assert list(rows[0]) == list(frame.columns)
    assert [float(row["torque_Nm"]) for row in rows] == frame.torque_Nm.tolist()
    assert {row["speed_rpm"] for row in rows} == {""}
    assert np.trapezoid(frame.torque_Nm, np.radians(frame.angle_deg)) == approx(1100, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("diesel", []),
        ("piston-pump", flags({"motor": "4A100S2", "reducer": "ZA80B-20", "steps": 24})),
        ("engine-pump", ["--reducer", "ZA100B-10"]),
        ("geared-shaper", ["--motor", "4AX90L4"]),
    ],
)
def test_the_examples_read_well_at_80_columns(study, name, words):
    done = study(name, *words)
    assert "A flywheel of" in done.out
    assert max(map(len, done.out.splitlines())) <= 80


def test_a_part_is_found_by_its_order_code_outside_the_selection(study):
    named = {"motor": "4АХ80В4УЗ", "reducer": "Z A 80 B 25/1 B3 SD", "motors": "innomotics-ie3"}
    found = study("forging", *flags(named), "--set", "duty=", "--format", "json").json
    assert found["delta"] == approx(0.13275, abs=5e-6)
    assert "reducer.power" not in [check["rule"] for check in found["drive"]["cases"][0]["checks"]]
    assert "no [duty]" in found["notes"][0]


def test_an_estimated_rotor_marks_what_rests_on_it(study):
    done = study("forging", "--motor", "4A112M4", "--reducer", "ZA125B-25")
    assert "δ ~0.0" in done.words
    assert "Estimated (~): motor.inertia" in done.words


@pytest.mark.parametrize(
    ("name", "words", "messages"),
    [
        (
            "crank-press",
            flags({"motor": "4AX90L4", "reducer": "ZA160B-25"}),
            ["4AX90L4 stalls", "A flywheel prevents it"],
        ),
        (
            "forging",
            flags({"motor": "4AA63B4", "reducer": "ZA80B-25", "steps": 18}),
            ["4AA63B4 stalls", "No flywheel can help: motor.power fails"],
        ),
        (
            "forging",
            ["--set", "dynamics.max_delta=0.001"],
            ["No steel disc flywheel within the size limits can reach δ = 0.001", "1000 mm"],
        ),
        (
            "forging",
            [*flags(PAIR), "--set", "dynamics.max_delta=0.02", "--set", "dynamics.flywheel=load"],
            ["can reach δ = 0.02", "A steel disc on the motor's shaft would do"],
        ),
        ("engine", ["--set", "dynamics.flywheel_material=cast_iron"], ["rim speed of 25 m/s"]),
    ],
)
def test_a_stall_or_a_limit_out_of_reach_is_named(study, name, words, messages):
    shown, as_json = study(name, *words), study(name, *words, "--format", "json")
    assert (shown.code, as_json.code) == (1, 1)
    for message in messages:
        assert message in shown.words
        assert message in as_json.err
    if "stalls" in messages[0]:
        assert (as_json.json["delta"], as_json.json["steps"]) == (None, None)
        assert set(as_json.json["curves"]["speed_rpm"]) == {None}


@pytest.mark.parametrize(
    ("name", "words", "message"),
    [
        ("crank-press", ["--set", "load.rod_length=40 mm"], "the rod is too short"),
        ("forging", ["--set", "load.cycle.rows=[[90, 1], [10, 2]]"], "out of order"),
        ("forging", ["--set", "load.cycle.rows=[[0, 1], [361, 2]]"], "past the period"),
        ("forging", ["--set", "load.cycle.rows=[[0, -5]]"], "drives the motor on average"),
        ("forging", ["--set", "dynamics.max_delta=pomp"], "did you mean 'pump'"),
        ("mixer", ["--steps", 12], "--steps: the stepped table needs a cycle"),
        ("mixer", ["--brake", "BFK458-14"], "--brake: the drive has no brake"),
        ("mixer", ["--input-coupling", "SG-Q28"], "--input-coupling: no part is named"),
        ("forging", ["--against-time"], "a start needs a drive"),
        ("forging", ["--motor", "4AX80B4"], "--reducer: a motor needs a reducer"),
        ("forging", ["--reducer", "ZA80B-25"], "--motor: a reducer needs a motor"),
        (
            "forging",
            flags({**PAIR, "motor": "4AX80Q4"}),
            "--motor: no part is named '4AX80Q4'; did",
        ),
        ("forging", ["--steps", 24], "--steps: the stepped table follows"),
        ("forging", [*flags(PAIR), "--steps", 1], "--steps: found '1'"),
        ("engine-pump", flags(PAIR), "engine stands in for the motor"),
        ("engine", ["--reducer", "ZA80B-25"], "an engine needs a load"),
        ("forging", ["--plot", "curves.jpg"], "ends in .png, .svg or .pdf"),
    ],
)
def test_bad_input_gets_one_message(study, name, words, message):
    done = study(name, *words)
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


def test_the_notebook_view_escapes_the_name(examples):
    html = study_dynamics(examples / "forging.toml", **PAIR, changes={"name": "<b>"})._repr_html_()
    assert "&lt;b&gt;" in html
    assert "<td>0.1327</td>" in html


def test_a_wheel_that_breaks_another_rule_is_not_offered(study):
    settings = ["--set", "dynamics.max_delta=0.01", "--set", "dynamics.flywheel=load"]
    words = study("forging", *flags(PAIR), *settings).words
    assert "Wheel on motor: FAILS start.time" in words
    assert "would do" not in words
