import csv
import io
import os
import signal
import subprocess
import sys

import openpyxl
import pytest

SHEET = """\
name,torque [Nm],speed [rpm],shaft [mm],character,hours,starts,note
=1+1,700,60,55,steady,8,4,east
Small,160,60,45,steady,8,4,
Typo,7OO,60,55,steady,8,4,
Slow,700,0.01,55,steady,8,4,
Middle,520,61,50,steady,8,4,
"""
FEW = ("--practice", "current", "--reducers", "H0*", "--motors", "LSES*-4P-*", "--jobs", 1)


@pytest.fixture
def sheet(tmp_path):
    path = tmp_path / "plant.csv"
    path.write_text(SHEET)
    return path


def test_bad_rows_are_reported_and_lose_no_other(run, sheet):
    shown = run("standardise", sheet, *FEW, "--extra", "200 %", "--format", "json")
    plant = shown.json
    assert [row["status"] for row in plant["rows"]] == ["ok", "ok", "error", "none", "ok"]
    assert (plant["variants"], plant["variants_before"], plant["proven"]) == (1, 3, True)
    driven = [row for row in plant["rows"] if row["motor"]]
    assert len({(row["motor"], row["reducer"]) for row in driven}) == 1
    assert sum(row["mass_kg"] for row in driven) == pytest.approx(plant["total"])
    assert sum(row["mass_kg_alone"] for row in driven) == pytest.approx(plant["total_before"])
    assert shown.code == 2
    assert "plant.csv: line 4: load.torque: " in shown.err


def test_the_table_fits_and_warns_of_a_motor_grown_too_large(run, sheet):
    shown = run("standardise", sheet, *FEW, "--variants", 1)
    assert max(map(len, shown.out.splitlines())) <= 80
    assert "3 machines on 1 variant: " in shown.words
    assert "This is proven best." in shown.words
    assert "much larger than needed on Small." in shown.words
    assert "Row 5 (Slow) is left out." in shown.words
    bounded = run("standardise", sheet, *FEW, "--variants", 1, "--set", "limits.oversizing=3")
    assert "No answer with 1 variant exists." in bounded.words
    assert "much larger" not in bounded.words


def test_the_workbook_adds_up_and_serves_as_a_stock_list(run, sheet, tmp_path):
    book, plot = tmp_path / "plant.xlsx", tmp_path / "trade.svg"
    run("standardise", sheet, *FEW, "--extra", "30 %", "-o", book, "--plot", plot)
    sheets = openpyxl.load_workbook(book)
    header, *lines = sheets["Bill of materials"].values
    bill = [dict(zip(header, line, strict=True)) for line in lines]
    summary = dict(sheets["Summary"].values)
    assert sum(line["total_mass_kg"] for line in bill) == pytest.approx(summary["total"], abs=0.05)
    assert sum(line["quantity"] for line in bill if line["part"] == "Motor") == 3
    assert (sheets["Machines"]["B2"].value, sheets["Machines"]["B2"].data_type) == ("=1+1", "s")
    assert "<svg" in plot.read_text("utf-8")
    again = run("standardise", sheet, *FEW, "--extra", "30 %", "--stock", book, "--format", "json")
    assert (again.json["new_variants"], again.json["total"]) == (0, summary["total"])


def test_csv_has_a_line_for_every_row(run, sheet):
    rows = list(csv.DictReader(io.StringIO(run("standardise", sheet, *FEW, "--format", "csv").out)))
    assert [row["name"] for row in rows] == ["'=1+1", "Small", "Typo", "Slow", "Middle"]
    assert rows[0]["note"] == "east"


def test_a_time_limit_gives_an_answer_that_does_not_claim_to_be_best(run, sheet):
    shown = run("standardise", sheet, *FEW, "--extra", "200 %", "--time-limit", "1e-9")
    assert "The time limit ended the search, so this is not proven best: " in shown.words


def test_a_plant_with_no_drive_at_all(run, sheet):
    shown = run("standardise", sheet, *FEW, "--set", "load.speed=0.01 rpm")
    assert "No machine has a drive." in shown.out


def test_no_input_is_overwritten(run, sheet, tmp_path):
    stock = tmp_path / "stock.csv"
    stock.write_text("motor\nA\n")
    for target in (sheet, stock):
        before = target.read_text()
        assert run("standardise", sheet, "--stock", stock, "-o", target).code == 2
        assert target.read_text() == before


# A market split problem: tiny, and far too hard for HiGHS to finish.
ENDLESS = """
import signal, sys, numpy as np, scipy.optimize as optimize
from selector.cli.main import main

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored

def endless(*_, milp=optimize.milp, **__):
    weights = np.random.default_rng(0).integers(0, 100, (8, 70))
    halves = weights.sum(axis=1) // 2
    split = (weights, halves, halves)
    print("solving", file=sys.stderr, flush=True)
    milp(np.zeros(70), integrality=np.ones(70), bounds=(0, 1), constraints=split)

optimize.milp = endless
main()
"""


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
@pytest.mark.parametrize("jobs", [1, 2])
def test_ctrl_c_stops_it_while_highs_runs(sheet, tmp_path, jobs):
    words = ["standardise", sheet, *FEW, "--jobs", jobs, "-o", tmp_path / "out.xlsx"]
    command = [sys.executable, "-c", ENDLESS, *map(str, words)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "solving\n" in process.stderr
            with pytest.raises(subprocess.TimeoutExpired):
                process.wait(0.3)
            process.send_signal(signal.SIGINT)
            assert process.wait(20) == 130
        finally:
            process.kill()
        assert "Traceback" not in process.stderr.read()
    assert not (tmp_path / "out.xlsx").exists()
