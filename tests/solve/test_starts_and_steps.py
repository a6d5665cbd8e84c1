"""What a start, a long step or the surroundings ask of the parts beyond the running torque."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import selector

DUTY = {"character": "steady", "hours_per_day": 8, "starts_per_hour": 4}


def shaft(**load):
    return {"load": {"kind": "shaft", "torque": "600 Nm", "speed": "58 rpm"} | load, "duty": DUTY}


def stepped(*steps):
    listed = [{"duration": f"{time} s", "torque": f"{torque} Nm"} for time, torque in steps]
    return {"load": {"kind": "stepped", "speed": "45 rpm", "steps": listed}, "duty": DUTY}


def checks_of(drive):
    return {check.rule: check for check in drive.checks}


def best(task, changes=None):
    return selector.solve_task(task, changes=changes).best


@pytest.mark.parametrize("inertia", [None, "1 kg m2"])
def test_the_breakaway_torque_passes_through_the_reducer(inertia):
    assert best(shaft(inertia=inertia)).reducer.id == "TA90B-25"
    found = selector.explain_task(shaft(inertia=inertia, breakaway=3), reducer="TA90B-25")
    check = checks_of(found.drive)["start.reducer_torque"]
    assert not found.feasible
    assert check.status == "fail" and check.demand >= 3 * 600 / 0.99 - 1e-6


def test_a_breakaway_past_a_couplings_rating_is_held_against_its_peak():
    seen = set()
    task = shaft(breakaway=3) | {"select": {"motors": "4A112M2", "reducers": "TA100C-50"}}
    for drive in selector.solve_task(task).all_drives():
        check = checks_of(drive)["output_coupling.shock"]
        is_within_rating = drive.value("output_coupling.rated_torque") >= 3 * 600 / 0.99
        seen.add((is_within_rating, check.status))
    assert seen == {(True, "pass"), (False, "pass"), (False, "unknown")}


def test_a_hoists_coupling_sees_no_less_at_start_than_when_running(examples):
    drive = best(examples / "hoist.toml")
    assert checks_of(drive)["output_coupling.shock"].demand > drive.value("T_out")


def test_an_engines_breakaway_is_unknown(examples):
    assert "engine.start" not in best(examples / "engine-pump.toml").unknown
    assert "engine.start" in best(examples / "engine-pump.toml", {"load.breakaway": 1.5}).unknown


def test_frequent_long_starts_leave_the_motors_heat_unknown():
    task = Path(__file__).parents[1] / "release" / "files" / "travel-drive.toml"
    assert "start.heat" not in checks_of(best(task, {"duty.starts_per_hour": 1}))
    drive = best(task, {"duty.starts_per_hour": 120})
    assert "start.heat" in drive.unknown
    assert checks_of(drive)["start.heat"].demand == approx(120 * drive.value("t_start"))


def test_a_modern_motors_starts_count_from_a_few_seconds_an_hour():
    fan = {"kind": "fan", "power": "16 kW", "speed": "2950 rpm", "inertia": "1.2 kg m2"}
    task = {"practice": "current", "load": fan, "duty": DUTY}
    task["select"] = {"motors": "LSES160L-2P-18.5"}
    seldom, often = (best(task, {"duty.starts_per_hour": starts}) for starts in (1, 12))
    assert often.value("start.time_share") < 0.01 and often.value("start.rms_current") > 1
    assert "start.heat" in often.unknown and "start.heat" not in seldom.unknown


@pytest.mark.parametrize(
    ("load", "words", "is_advised"),
    [
        ({"incline": "14 deg", "friction": 0.26}, "Only friction holds", True),
        ({"incline": "-14 deg", "friction": 0.4}, "Only friction holds", True),
        ({"incline": "5 deg", "friction": 0.26}, "Only friction holds", False),
        ({"friction": 0.4}, "may slip", True),
        ({"friction": 0.02}, "may slip", False),
    ],
)
def test_advice_on_a_conveyors_slope_and_start(load, words, is_advised):
    belt = {"kind": "conveyor", "mass": "1800 kg", "belt_speed": "0.8 m/s"}
    belt |= load | {"drum_diameter": "320 mm"}
    drive = best({"practice": "current", "load": belt, "duty": DUTY})
    assert any(words in text for text in drive.advice) == is_advised


@pytest.mark.parametrize(("columns", "doubted"), [({}, {"SHORT"}), ({"derating": "0.9"}, set())])
def test_a_rating_for_a_short_duty_is_no_pass_until_it_is_derated(tmp_path, columns, doubted):
    file = tmp_path / "motors.csv"
    file.write_text("id;kW;rpm;Duty\nSHORT;5.5;1450;S3 25%\nPLAIN;5.5;1450;S1\n")
    task = shaft() | {"select": {"motors": [{"file": str(file), "columns": columns}]}}
    drives = selector.solve_task(task, top=50).drives
    assert {drive.motor.id for drive in drives} == {"SHORT", "PLAIN"}
    assert {drive.motor.id for drive in drives if "motor.short_duty" in drive.unknown} == doubted


def test_a_step_of_hours_is_a_continuous_load():
    drive = best(stepped((7200, 1200), (21600, 150)))
    assert drive.value("T_motor_peak") <= drive.value("T_rated")


@pytest.mark.parametrize("seed", range(8))
def test_the_rms_of_steps_is_that_of_their_worst_ten_minutes(seed):
    dice = np.random.default_rng(seed)
    times, torques = dice.integers(5, 60 * (seed + 1), 5), dice.integers(50, 900, 5)
    squares = np.repeat(torques**2, times)
    worst = max(np.roll(squares, -second)[:600].mean() for second in range(len(squares)))
    drive = best(stepped(*zip(times, torques, strict=True)))
    assert drive.value("steps.rms_torque") == approx(np.sqrt(worst))


def test_a_stated_exciting_frequency_is_unknown_with_no_stiffness():
    changes = {"select.couplings": "renold-pinflex"}
    task = shaft(inertia="1 kg m2")
    assert "output_coupling.resonance" not in checks_of(best(task, changes))
    changes["dynamics.exciting_frequency"] = "300 Hz"
    assert "output_coupling.resonance" in best(task, changes).unknown


@pytest.mark.parametrize(("rated_at", "status"), [(900, "unknown"), (1400, "pass")])
def test_another_makers_reducer_is_not_passed_far_above_its_rating(tmp_path, rated_at, status):
    file = tmp_path / "reducers.csv"
    file.write_text(f"id,ratio,torque_{rated_at}_Nm,efficiency_{rated_at}\nR,25,5000,0.95")
    drive = best(shaft(), {"select.reducers": [str(file)], "select.motors": "4A112M4"})
    assert checks_of(drive)["reducer.speed"].status == status


@pytest.mark.parametrize(
    ("example", "changes", "words"),
    [
        ("mixer", {"environment.temperature": "-40 °C"}, "Cold is not checked"),
        ("mixer", {"environment.temperature": "50 °C"}, "heating is not checked"),
        ("crank-press", {"layout.input": "direct"}, "second shaft end"),
    ],
)
def test_advice_names_what_the_checks_leave_out(examples, example, changes, words):
    task = examples / f"{example}.toml"
    assert words not in " ".join(best(task).advice)
    assert words in " ".join(best(task, changes).advice)


def test_advice_where_a_lightly_loaded_motor_runs_past_the_tolerance():
    pair = {"select.motors": "4A112M4", "select.reducers": "ZA125B-25"}
    task = shaft(torque="20 Nm", speed="59.2 rpm")
    assert "slips less" not in " ".join(best(task, pair).advice)
    drive = best(task, pair | {"load.speed_tolerance": "1 %"})
    assert "slips less" in " ".join(drive.advice)
    assert drive.value("n_part_load") == approx(1500 / 24.4, rel=2e-3)
