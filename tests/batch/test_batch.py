import csv
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pytest

import selector

SHEET = """\
name,torque [Nm],speed [rpm],shaft_diameter_mm,character,hours_per_day,starts_per_hour,note
Mixer,700,60,55,steady,16,10,as built
=1+1,700,60,57,steady,16,10,@SUM(A1)
Typo,7OO,60,55,steady,16,10,
Long,700,60,55,steady,16,10,one,cell,too many
007,0.7 kNm,60,60,steady,16,10,
"""
GOST = ("--motors", "gost-*", "--couplings", "gost-*")


@pytest.fixture
def sheet(tmp_path):
    path = tmp_path / "drives.csv"
    path.write_text(SHEET)
    return path


def sweep(examples, **options):
    rows = [{"load.shaft_diameter": f"{bore} mm"} for bore in (55, 57, -1, 60)]
    return selector.solve_batch(rows, base=examples / "mixer.toml", **options)


def test_a_bad_row_is_reported_and_loses_no_other(run, sheet):
    shown = run("batch", sheet, *GOST, "--format", "json", "--jobs", 1)
    rows = shown.json["rows"]
    assert [(row["row"], row["name"], row["status"], row["feasible"]) for row in rows] == [
        (2, "Mixer", "ok", 84),
        (3, "=1+1", "none", 0),
        (4, "Typo", "error", None),
        (5, "Long", "error", None),
        (6, "007", "ok", 164),
    ]
    assert "57 mm" in rows[1]["reason"]
    assert rows[0]["note"] == "as built"
    assert shown.code == 2
    assert "drives.csv: line 4: load.torque: " in shown.err
    assert "7OO" in shown.err


def test_the_best_drive_is_that_of_solve(examples):
    best = selector.solve_task(examples / "mixer.toml", rank="cost").best
    cells = sweep(examples, rank="cost")[0].to_dict()
    assert (cells["motor"], cells["reducer_code"]) == (best.motor.id, best.reducer.designation)
    assert (cells["cost"], cells["unknown"]) == (best.cost, "input_coupling.speed")


def test_formulas_stay_text(run, sheet, tmp_path):
    run("batch", sheet, *GOST, "--jobs", 1, "-o", tmp_path / "out.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["B3"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    run("batch", sheet, *GOST, "--jobs", 1, "-o", tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig") as stream:
        second = list(csv.DictReader(stream))[1]
    assert (second["name"], second["note"]) == ("'=1+1", "'@SUM(A1)")


def test_a_sheet_as_excel_saves_it_in_russia(run, examples, tmp_path):
    text = "Приводы\n\nНазвание;Момент, кН·м;Обороты, об/мин;Цех\nМешалка;0,7;60;2\n"
    (tmp_path / "list.csv").write_bytes(text.encode("cp1251"))
    words = ("batch", tmp_path / "list.csv", "--base", examples / "mixer.toml", "--format", "json")
    refused = run(*words)
    assert refused.code == 2
    assert "'Цех' is no key of a task" in refused.err
    (row,) = run(*words, "--keep", "Цех", "--jobs", 1).json["rows"]
    assert (row["name"], row["feasible"], row["Цех"]) == ("Мешалка", 84, "2")


def test_a_column_can_be_mapped_with_its_unit(examples, tmp_path):
    (tmp_path / "list.csv").write_text("Pos,d\nA,60\nB,-\n")
    mapping = {"name": "Pos", "load.shaft_diameter [mm]": "d"}
    rows = selector.solve_batch(
        tmp_path / "list.csv", base=examples / "mixer.toml", columns=mapping
    )
    assert [row.feasible for row in rows] == [164, 84]


@pytest.mark.parametrize(
    ("header", "message"),
    [
        ("name,shaft_diamter [mm]", "did you mean 'shaft_diameter'"),
        ("torque [Nm],load.torque [Nm]", "both set load.torque"),
    ],
)
def test_a_doubtful_header_stops_the_run(run, tmp_path, header, message):
    (tmp_path / "list.csv").write_text(f"{header}\n1,2\n")
    shown = run("batch", tmp_path / "list.csv", "--jobs", 1)
    assert shown.code == 2
    assert message in shown.err


def test_the_list_is_never_overwritten(run, sheet):
    assert run("batch", sheet, "-o", sheet).code == 2
    assert sheet.read_text() == SHEET


def answers(tmp_path, examples, text, **options):
    (tmp_path / "list.csv").write_text(text, "utf-8")
    rows = selector.solve_batch(tmp_path / "list.csv", base=examples / "mixer.toml", **options)
    return [row.to_dict() for row in rows]


@pytest.mark.parametrize(
    ("text", "key", "header"),
    [
        ("name,M2 [kNm]\nA,1.2", "load.torque [Nm]", "M2 [kNm]"),
        ("name,M2\n,kNm\nA,1.2", "load.torque [Nm]", "M2"),
        ("name,M2 [kNm]\nA,1.2", "load.torque", "m2"),
        ("name,M2 x 1000 Nm\nA,1.2", "load.torque [kNm]", "M2 x 1000 Nm"),
    ],
)
def test_a_mapped_column_keeps_its_own_unit(tmp_path, examples, text, key, header):
    (row,) = answers(tmp_path, examples, text, columns={key: header})
    assert (row["load_torque_Nm"], row["load_speed_rpm"]) == (1200, 60)


@pytest.mark.parametrize(
    ("header", "mapping", "message"),
    [
        ("M2 [kNm]", ["load.torque [lb-in]"], "the key says lb-in, but 'M2 .kNm.' says kNm"),
        ("M2 x 1000 Nm", ["load.torque [Nm]"], "the multiplier 'x 1000'"),
        ("n2 [1000 rpm]", ["load.speed [rpm]"], "the multiplier '1000'"),
        ("M2 [kgm]", ["load.torque [Nm]"], "not understood"),
        ("M2 [kNcm]", ["load.torque [Nm]"], "not understood"),
        ("M2", ["load.torque", "load.power"], "mapped to both"),
    ],
)
def test_a_mapping_that_would_mislead_is_refused(tmp_path, examples, header, mapping, message):
    with pytest.raises(selector.InputError, match=message):
        answers(tmp_path, examples, f"name,{header}\nA,1", columns=dict.fromkeys(mapping, header))


def test_a_column_can_be_both_mapped_and_kept(tmp_path, examples):
    options = {"columns": {"load.torque [Nm]": "M2"}, "keep": ["M2"]}
    (row,) = answers(tmp_path, examples, "name,M2\nA,500", **options)
    assert (row["load_torque_Nm"], row["M2"]) == (500, "500")


@pytest.mark.parametrize("header", ["note", "Bemerkung", "name", "Pos"])
@pytest.mark.parametrize("torque", ["1.200", "1.200 Nm"])
def test_text_is_no_evidence_of_the_decimal_mark(tmp_path, examples, header, torque):
    keep = ["Pos"] * (header == "Pos")
    (row,) = answers(tmp_path, examples, f"torque [Nm];{header}\n{torque};3.1", keep=keep)
    assert "'1.200' is ambiguous" in row["reason"]
    assert row[header] == "3.1"


def test_a_cell_with_its_unit_follows_the_files_decimal_mark(tmp_path, examples):
    (row,) = answers(tmp_path, examples, "torque;hours\n1.200 Nm;7,5")
    assert row["load_torque_Nm"] == 1200


def test_a_skipped_total_is_named(run, tmp_path, examples):
    (row,) = answers(tmp_path, examples, "name,torque [Nm]\nRake,500\nTotal,500")
    assert row["notes"] == "list.csv: skipped line 3, which is named like a total."
    words = ("--base", examples / "mixer.toml", "--jobs", 1, "-o", tmp_path / "out.csv")
    assert row["notes"] in run("batch", tmp_path / "list.csv", *words).err


def test_threads_give_the_same(examples):
    with ThreadPoolExecutor(3) as pool:
        assert sweep(examples, executor=pool) == sweep(examples)


def test_dask_gives_the_same(examples):
    from distributed import Client, LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=1, **options) as cluster, Client(cluster) as client:
        rows = sweep(examples, executor=client.get_executor())
    assert rows == sweep(examples)
    assert [row.status for row in rows] == ["ok", "none", "error", "ok"]


@pytest.mark.skipif(os.name == "nt", reason="sends Ctrl-C to a process group")
def test_ctrl_c_leaves_the_old_file_whole(tmp_path):
    lines = (f"{500 + row},60,steady,8,1\n" for row in range(20_000))
    (tmp_path / "long.csv").write_text(
        "torque_Nm,speed_rpm,character,hours,starts\n" + "".join(lines)
    )
    (tmp_path / "out.csv").write_text("earlier results")
    command = [
        sys.executable,
        "-m",
        "selector",
        "batch",
        "long.csv",
        "-o",
        "out.csv",
        "--jobs",
        "2",
    ]
    with subprocess.Popen(
        command,
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stderr.readline().startswith("Solving…")
        os.killpg(process.pid, signal.SIGINT)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == 130
    assert (tmp_path / "out.csv").read_text() == "earlier results"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["long.csv", "out.csv"]


def test_a_rows_practice_wins_over_the_options(run, tmp_path):
    text = "torque [Nm],speed [rpm],character,hours,starts,practice\n"
    (tmp_path / "list.csv").write_text(text + "700,60,steady,8,4,\n700,60,steady,8,4,classic\n")
    words = ("batch", tmp_path / "list.csv", "--format", "json", "--jobs", 1)
    unset, classic = run(*words).json["rows"]
    current, still_classic = run(*words, "--practice", "current").json["rows"]
    assert unset["motor"] == classic["motor"] == still_classic["motor"] != current["motor"]
    assert current["layout_input"] == "direct"
    with pytest.raises(selector.InputError, match="practice: found 'new'"):
        selector.solve_batch([], practice="new")


def test_columns_reach_the_supply_the_brake_and_the_service_factor(tmp_path, examples):
    text = "practice,motors,reducers,couplings,frequency [Hz],brake,service_factor\n"
    text += "current,*,*,*,60,yes,2.5\ncurrent,*,*,*,,no,\n"
    asked, plain = answers(tmp_path, examples, text)
    assert (asked["motor_frequency_Hz"], plain["motor_frequency_Hz"]) == (60, 50)
    assert asked["brake"]
    assert plain["brake"] is None
    assert asked["service_factor"] >= 2.5 > plain["service_factor"]


def test_the_drives_figures_follow_the_kept_columns_and_yield_their_names(tmp_path, examples):
    (cells,) = answers(tmp_path, examples, "name,service_factor\nA,old\n", keep=["service_factor"])
    best = selector.solve_task(examples / "mixer.toml").best
    headers = list(cells)
    assert headers[headers.index("reason") + 1] == "service_factor"
    assert (cells["service_factor"], cells["drive service_factor"]) == ("old", best.service_factor)
    assert (cells["motor_power_kW"], cells["motor_poles"]) == (best.motor.power_kW, 4)
    assert cells["reducer_ratio"] == best.reducer.ratio
