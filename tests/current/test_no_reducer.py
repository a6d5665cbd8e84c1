"""Every command handles a drive with no reducer."""

import csv
import io

import pytest
import tomli_w
from pytest import approx

import selector
from tests.current.jobs import JOBS, solved

PULSE = {"columns": ["angle [deg]", "torque [Nm]"], "rows": [[0, 0], [90, 160], [180, 0]]}


@pytest.fixture
def pump(tmp_path):
    (file := tmp_path / "pump.toml").write_text(tomli_w.dumps(JOBS["pump"]))
    return file


@pytest.fixture
def best():
    return solved("pump").best


def test_solve_prints_it_in_each_format(run, pump, best):
    table = run("solve", pump)
    assert (table.code, table.err) == (0, "")
    assert best.output_coupling.id in table.out
    assert "None" not in table.out
    first = run("solve", pump, "--format", "json").json["drives"][0]
    assert (first["reducer"], first["input_coupling"], first["service_factor"]) == (None,) * 3
    assert [shaft["name"] for shaft in first["shafts"]] == ["motor", "load"]
    assert first["speed_rpm"] == first["shafts"][0]["speed_rpm"]
    row = next(csv.DictReader(io.StringIO(run("solve", pump, "--format", "csv").out)))
    assert (row["motor"], row["reducer"]) == (best.motor.id, "")


def test_explain_says_why_a_smaller_motor_fails(run, pump):
    done = run("explain", pump, "--motor", "LSES132M-4P-7.5")
    assert done.code in (0, 1)
    assert "motor.power" in done.out
    assert "None" not in done.out


def test_explain_offers_to_leave_the_reducer_out():
    task = JOBS["pump"] | {"practice": "classic"}
    assert not selector.solve_task(task).feasible
    fix = selector.explain_task(task).fixes[0]
    assert (list(fix.set), fix.keeps_duty, fix.drive.reducer) == (["layout.reducer"], True, None)
    assert selector.solve_task(task, changes=fix.set).feasible == fix.feasible


@pytest.mark.parametrize(("suffix", "start"), [("html", b"<!"), ("pdf", b"%PDF"), ("xlsx", b"PK")])
def test_the_report_is_written(run, pump, best, suffix, start):
    file = pump.with_suffix(f".{suffix}")
    assert run("report", pump, "-o", file).code == 0
    assert file.read_bytes().startswith(start)
    if suffix == "html":
        assert best.output_coupling.designation in file.read_text()
        assert "reducer.power" not in file.read_text()


def test_batch_takes_the_practice_and_leaves_the_reducer_blank(run, pump, best):
    (sheet := pump.with_name("pumps.csv")).write_text("name,load.power\nP1,9.5 kW\nP2,3 kW")
    done = run("batch", sheet, "--base", pump, "--format", "csv")
    first, second = csv.DictReader(io.StringIO(done.out))
    assert (first["motor"], first["reducer"], second["reducer"]) == (best.motor.id, "", "")
    assert second["motor"] not in ("", first["motor"])


def test_dynamics_studies_its_start(run, pump, best):
    done = run("dynamics", pump, "--set", "load.inertia=0.2 kg m2")
    assert done.code == 0
    assert best.motor.id in done.out


def test_a_cyclic_load_gets_its_wheel_and_dynamics_agrees():
    load = {"kind": "table", "speed": "970 rpm", "cycle": PULSE, "inertia": "0.05 kg m2"}
    task = JOBS["pump"] | {"load": load, "dynamics": {"max_delta": 0.01}}
    task |= {"layout": {"reducer": "none"}, "select": {"motors": "LSES*-6P-*"}}
    drive = selector.solve_task(task).best
    assert drive.flywheel
    # The pulse's excess over its mean of 40 Nm is a triangle, 135° wide and 120 Nm high.
    swing, speed = 120 * 2.356 / 2, drive.speed_rpm * 0.10472
    inertia = drive.flywheel.inertia_kgm2 + drive.value("motor.inertia") + 0.05
    assert drive.delta == approx(swing / (inertia * speed**2), rel=0.05)
    study = selector.study_dynamics(task, motor=drive.motor.id)
    assert study.flywheel.inertia_kgm2 == approx(drive.flywheel.inertia_kgm2, rel=0.02)
