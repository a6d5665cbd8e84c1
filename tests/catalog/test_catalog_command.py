import csv
import io

import openpyxl
import pytest

from selector.catalog.shipped import shipped_catalogs
from selector.catalog.template import TEMPLATES

TASK = """
[load]
kind = "shaft"
torque = "700 Nm"
speed = "60 rpm"
shaft_diameter = "55 mm"
[duty]
character = "steady"
hours_per_day = 16
starts_per_hour = 10
[select]
motors = ["4A112M4"]
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_list(run):
    assert "tramec-x reducer 88 Tramec X worm reducers" in run("catalog", "list").words
    motors = run("catalog", "list", "--kind", "motors", "--format", "json").json["catalogs"]
    assert [one["parts"] for one in motors if "classic" in one["practice"]] == [111, 65, 96]
    rows = csv.DictReader(io.StringIO(run("catalog", "list", "--format", "csv").out))
    assert [row["name"] for row in rows] == [catalog.name for catalog in shipped_catalogs()]


def test_show_gives_source_trust_errata_and_estimates(run):
    shown = run("catalog", "show", "tramec-z")
    for words in (
        "Source",
        "Trust",
        "Printed 47.5, used 4.75. The point",
        "0.208 · T^0.794",
        "~17.7",
    ):
        assert words in shown.words
    assert max(map(len, shown.out.splitlines())) <= 80


def test_show_one_part_with_only_its_errata(run):
    shown = run("catalog", "show", "4А132М4У3").words
    assert "inertia_kgm2 ~0.04" in shown
    assert shown.count("Erratum") == 1
    document = run("catalog", "show", "4A112M4", "--format", "json").json
    (part,) = document["parts"]
    assert (part["power_kW"], part["rated_rpm"], part["efficiency_75"]) == (5.5, 1445, None)
    assert "mass_kg" in part["estimated"]
    assert document["provenance"]["gost-4a"]["errata"][0]["printed"] == "0.011375"


def test_show_says_how_a_file_was_read(run, folder):
    text = "Тип;Выход;n, об/мин;Note\n[red]A\x1b;1.450;1430;=1+1\nB;2.200;1430;\n"
    (folder / "m.csv").write_bytes(text.encode("koi8-r"))
    options = ("--column", "power_W=Выход", "--encoding", "koi8-r", "--decimal", ",")
    shown = run("catalog", "show", "m.csv", *options).words
    assert "Выход power_kW W" in shown
    assert "Note motor.note kept for house rules" in shown
    assert r"[red]A\x1b 1.45 1430" in shown
    assert "'=1+1" in run("catalog", "show", "m.csv", *options, "--format", "csv").out


def test_check_exits_1_on_findings(run, folder):
    (folder / "k.csv").write_text("id,Nm,kg\nA,10,1\nB,20,15\nC,40,2.3")
    checked = run("catalog", "check", "k.csv")
    assert (checked.code, "B, line 3 mass_kg 15 is out of line" in checked.words) == (1, True)
    (finding,) = run("catalog", "check", "k.csv", "--format", "json").json["findings"]
    assert (finding["id"], finding["column"], finding["value"]) == ("B", "mass_kg", 15)
    assert run("catalog", "check", "k.csv", "--format", "csv").out.count("\n") == 2
    assert run("catalog", "check", "tramec-z").code == 0


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["show", "tramec-y"], "did you mean 'tramec-"),
        (["show", "gost-*"], "names motors and couplings"),
        (["show", "gost-4a", "--kind", "reducer"], "names motors, not reducers"),
        (["show", "gost-4a", "--sheet", "x"], "needs no options"),
        (["check", "absent.csv"], "absent.csv: no such file"),
        (["check", "absent.csv", "--column", "power"], "has no ="),
        (["template", "belt"], "no kind of part"),
        (["template", "motor", "-o", "x.pdf"], ".csv or .xlsx"),
    ],
)
def test_bad_input_exits_2(run, words, message):
    refused = run("catalog", *words)
    assert (refused.code, refused.out) == (2, "")
    assert message in refused.err


@pytest.mark.parametrize("kind", TEMPLATES)
def test_a_filled_in_template_needs_no_mapping(run, kind):
    assert run("catalog", "template", kind).out.strip().split(",") == TEMPLATES[kind]
    assert run("catalog", "template", kind, "-o", "t.xlsx").code == 0
    special = {"id": "A", "type": "worm", "kind": "jaw", "efficiency": 0.9, "currency": "EUR"}
    special |= {"frequency_Hz": 50, "ratio": 1}
    book = openpyxl.load_workbook("t.xlsx")
    book.active.append(
        [special.get(label, 900 if "rpm" in label else 2) for label in TEMPLATES[kind]]
    )
    book.save("t.xlsx")
    named = ["--kind", kind] * (kind == "gearmotor")
    document = run("catalog", "show", "t.xlsx", *named, "--format", "json").json
    assert document["kind"] == kind
    assert [column["read_as"] for column in document["reading"]["columns"]] == TEMPLATES[kind]
    assert run("catalog", "template", kind, "-o", "t.xlsx").code == 2


def test_the_example_solves_with_its_own_prices(run):
    assert run("init", "--example", "own-parts").code == 0
    best = run("solve", "own-parts.toml", "--format", "json").json["drives"][0]
    assert (best["motor"]["id"], best["reducer"]["id"]) == ("DEMO-112M4", "DEMO-R70-24.5")
    assert best["cost"] == 350 + 35 + 865 + 140
    assert not any(name.endswith(".cost") for name in best["estimated"])


@pytest.mark.parametrize(
    ("columns", "cells", "statuses"),
    [
        ("t2_1400_nm,eff", "1000,0.95", {"reducer.power": "pass", "motor.power": "pass"}),
        ("t2_1400_nm,eff", "900,0.95", None),  # 707 Nm with a service factor of 1.3
        ("p1_1400_kw,eff", "6.5,0.95", {"reducer.power": "pass", "reducer.torque": "pass"}),
        ("p1_1400_kw,eff", "5.5,0.95", None),
        ("t2_1400_nm,t2_900_nm", "1000,1100", {"reducer.power": "pass", "motor.power": "unknown"}),
        (
            "T2 [Nm],eff",
            "1000,0.95",
            {"reducer.power": "unknown", "input_coupling.bore": "unknown"},
        ),
        ("t2_1400_nm,eff,kind", "1000,0.95,NMRV", {"reducer.thermal": "unknown"}),
    ],
)
def test_a_missing_figure_is_unknown_and_never_a_pass(run, folder, columns, cells, statuses):
    (folder / "task.toml").write_text(TASK)
    (folder / "r.csv").write_text(f"id,ratio,{columns}\nR,24.4,{cells}")
    solved = run("solve", "task.toml", "--reducers", "r.csv", "--format", "json")
    if statuses is None:
        assert solved.code == 1
        return
    checks = {check["rule"]: check["status"] for check in solved.json["drives"][0]["checks"]}
    assert statuses.items() <= checks.items()


def test_a_house_rule_reads_an_extra_column(run, folder):
    (folder / "task.toml").write_text(TASK)
    (folder / "m.csv").write_text("id,kW,rpm,Noise [dB]\nLoud,5.5,1440,80\nQuiet,5.5,1440,60")
    (folder / "house.toml").write_text(
        '[[rule]]\nid = "house.noise"\ntitle = "Quiet"\ndemand = "motor.noise_db"\nlimit = "70"'
    )
    options = ("--motors", "m.csv", "--rules", "house.toml", "--format", "json")
    drives = run("solve", "task.toml", *options).json["drives"]
    assert {drive["motor"]["id"] for drive in drives} == {"Quiet"}
