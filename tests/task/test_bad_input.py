"""Each fault gets one line that names the file, the place, the value and what was expected."""

import pytest

import selector


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ("load.torqe=700 Nm", ["load.torqe", "did you mean 'torque'"]),
        ("dutty.character=steady", ["did you mean 'duty'"]),
        ("load.torque=700", ["load.torque", "'700'", "Nm"]),
        ("load.torque=700 kW", ["load.torque", "'700 kW'", "Nm"]),
        ("load.torque=0 Nm", ["'0 Nm'", "above zero"]),
        ("load.speed=-60 rpm", ["'-60 rpm'", "above zero"]),
        ("load.speed=inf rpm", ["load.speed", "inf"]),
        ("load.speed=nan rpm", ["load.speed", "nan"]),
        ("load.speed=1e400 rpm", ["load.speed"]),
        ("load.speed=1,450 rpm", ["load.speed", "1,450"]),
        ("load.power=4 kW", ["either torque, or power"]),
        ("load.speed=", ["load.speed", "missing"]),
        ("load.kind=shaf", ["load.kind", "did you mean 'shaft'"]),
        ("load.speed_tolerance=5", ["'5'", "5 %"]),
        ("load.speed.x=1", ["has no keys"]),
        ("duty=", ["duty", "missing"]),
        ("duty.character=calm", ["'calm'", "'heavy_shocks'"]),
        ("duty.hours_per_day=25", ["'25'", "at most 24"]),
        ("duty.starts_per_hour=501", ["duty.starts_per_hour", "outside the table", "at most 500"]),
        ("environment.temperature=65 °C", ["environment.temperature", "at most 60"]),
        ("forces.output.position=1.2", ["forces.output.position", "at most 1"]),
        ("layout.output=belt", ["layout.output", "'belt'", "'chain'"]),
        ("dynamics.max_delta=toaster", ["'toaster'", "machine_tool"]),
        ("limits.reducer_types=wurm", ["limits.reducer_types", "did you mean 'worm'"]),
        ("limits.coupling_kinds=tire", ["limits.coupling_kinds", "did you mean 'tyre'"]),
        ("limits.cost=900 USD", ["USD", "exchange_rates"]),
        ("select.motors=gost-5a", ["select.motors", "'gost-5a'", "did you mean"]),
        ("select.rank=lifetime_cost", ["energy", "tariff"]),
    ],
)
def test_a_bad_value(run, examples, setting, words):
    shown = run("solve", examples / "mixer.toml", "--set", setting)
    assert (shown.code, shown.out, shown.err.count("\n")) == (2, "", 1)
    assert [word for word in ("mixer.toml", *words) if word not in shown.err] == []


def test_steps_on_a_cycle_of_angles_are_refused_with_the_reason(run, examples):
    shown = run("solve", examples / "crank-press.toml", "--set", "load.steps=3 s")
    assert shown.code == 2 and "load.steps: a load with a cycle of angles cannot" in shown.err


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b"name = 'x'", "load"),
        (b"[load\nkind = 1", "line 1"),
        (b"load = 5", "expected a table"),
        (b'[load]\nkind = "shaft"\nspeed = true\ntorque = "1 Nm"', "load.speed"),
        (b'[load]\nkind = "shaft"\nspeed = nan\ntorque = "1 Nm"', "load.speed"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", "task.toml"),
    ],
)
def test_a_bad_file(run, tmp_path, content, message):
    (tmp_path / "task.toml").write_bytes(content)
    shown = run("solve", tmp_path / "task.toml")
    assert (shown.code, shown.err.count("\n")) == (2, 1)
    assert message in shown.err


def test_a_missing_file():
    with pytest.raises(selector.InputError, match=r"nowhere\.toml: no such file"):
        selector.load_task("nowhere.toml")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda task: selector.solve_task(None), "expected a task"),
        (lambda task: selector.solve_task(task, changes=["load.speed=5 rpm"]), "expected a dict"),
        (lambda task: selector.solve_task(task, rank=5), "found '5'"),
        (lambda task: selector.solve_task(task).best.value("P_ned"), "did you mean 'P_need'"),
        (lambda task: selector.solve_task(task).best.value("motor.powr"), "'motor.power'"),
    ],
)
def test_wrong_arguments_in_python(examples, call, words):
    with pytest.raises(selector.InputError, match=words):
        call(examples / "mixer.toml")
