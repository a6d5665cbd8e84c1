"""The first drive of each job is one that a buyer would order."""

import csv
from itertools import islice
from pathlib import Path

import pytest
from pytest import approx

import selector
from benchmarks.ordinary_jobs import ordinary_jobs, shortfalls
from tests.current.jobs import JOBS, solved

# Rows of Motovario's own selection tables, as extracted in zavodelevator/motovario_mr (1aa07ea).
GEARMOTORS = Path(__file__).with_name("motovario-gearmotors.csv").read_text().splitlines()


@pytest.mark.parametrize(
    ("name", "parts", "mass"),
    [
        ("screw conveyor", ["LSES112MU-4P-4", "H062-20.28", "MT52"], 72.2),
        ("agitator", ["LSES132M-4P-7.5", "B083-10.49", "MT52"], 96.9),
        ("small", ["BX71A-4P-0.25", "BA52-41.97", "SG-M24"], 12.3),
    ],
)
def test_the_lightest_gearmotor_that_a_separate_program_finds(name, parts, mass):
    drive = solved(name).best
    assert [part.id for part in drive.parts.values()] == parts
    assert drive.mass_kg == approx(mass, abs=0.05)
    assert shortfalls(drive) == []


@pytest.mark.parametrize("name", ["belt conveyor", "intermittent", "slow"])
def test_a_gearmotor_with_no_check_unknown(name):
    drive = solved(name).best
    assert (drive.layout["input"], drive.unknown) == ("direct", ())
    assert f"for frame {drive.value('motor.frame'):g} B5" in drive.reducer.designation


def test_a_turntable_gets_no_giant_motor():
    assert solved("turntable").best.motor.power_kW <= 1.5


def test_a_pump_gets_a_four_pole_motor_and_one_coupling():
    drive = solved("pump").best
    assert (list(drive.parts), drive.motor.poles) == (["motor", "output_coupling"], 4)


def test_a_job_on_60_hz_gets_only_motors_for_it():
    assert {drive.motor.frequency_Hz for drive in solved("sixty hertz").drives} == {60}


def test_the_ten_rows_are_ten_gearboxes():
    drives = solved("screw conveyor").drives
    assert len({drive.value("reducer.unit") for drive in drives}) == len(drives) == 10


def test_the_first_ordinary_jobs_are_checked_and_weighed_in_full():
    drives = [selector.solve_task(task, top=1).best for task in islice(ordinary_jobs(), 20)]
    assert sum(not shortfalls(drive) for drive in drives) >= 19


@pytest.mark.parametrize("row", list(csv.DictReader(GEARMOTORS)), ids=lambda row: row["id"])
def test_the_makers_own_service_factors(row):
    ratio = float(row["id"].rpartition("-")[2])
    input_speed = float(row["output_rpm"]) * ratio
    result = selector.pick_reducer(
        torque=f"{row['output_torque_Nm']} Nm",
        input_speed=f"{input_speed} rpm",
        ratio=ratio,
        catalogs=row["id"],
        practice="current",
        **JOBS["small"]["duty"],
    )
    # The maker keeps the torque rating of 1400 rpm for its faster motors; we let it fall.
    ours = (result.best or result.nearest).figures["service_factor"] * max(input_speed / 1400, 1)
    printed = float(row["service_factor"])
    assert ours == approx(printed, abs=0.05 + 0.03 * printed)


def test_a_specified_service_factor_rules():
    task = JOBS["screw conveyor"]
    drive = selector.solve_task(task, changes={"duty.service_factor": 2.5}).best
    assert solved("screw conveyor").best.service_factor < 2.5 <= drive.service_factor
