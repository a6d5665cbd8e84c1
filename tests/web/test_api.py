import base64
import io
import re
import tomllib
from fnmatch import fnmatchcase

import openpyxl
import pytest

from selector.present.settings import setting_words
from selector.task.facts import fact_units
from selector.units import kinds_of
from selector.web import answers, form
from selector.web.bodies import AboutDrive
from selector.web.choosing import chosen
from tests.web.visitor import TASKS

PUMP = {
    "practice": "current",
    "load": {"kind": "pump", "power": "5 kW", "speed": "480 rpm"},
    "duty": {"character": "steady", "hours_per_day": 8, "starts_per_hour": 4},
}


def encoded(text):
    return base64.b64encode(text.encode()).decode()


@pytest.mark.parametrize("name", ["mixer", "forging", "own-parts"])
def test_solve_gives_what_the_command_prints(client, example, examples, run, name):
    printed = run("solve", examples / f"{name}.toml", "--format", "json", "--top", "3").json
    assert client.post("/api/solve", json={**example(name), "top": 3}).json() == printed


def test_explain_gives_what_the_command_prints(client, stored, run):
    printed = run("explain", TASKS / "mixer.toml", "--reducer", "ZA80B-25", "--format", "json")
    answer = client.post("/api/explain", json={**stored("mixer"), "reducer": "ZA80B-25"})
    assert answer.json() == printed.json


def test_every_example_on_offer_has_a_drive(client, example):
    offered = [entry["name"] for entry in client.get("/api/form").json()["examples"]]
    assert {"mixer", "engine-pump", "own-parts"} <= set(offered)
    for name in offered:
        answer = client.post("/api/solve", json={**example(name), "top": 1, "display": True}).json()
        (shown,), (drive,) = answer["display"]["drives"], answer["drives"]
        assert (shown["verdict"]["status"] == "unknown") == bool(drive["unknown"])
        for key in ("mass", "cost"):
            is_estimated = any(name.endswith(f".{key}") for name in drive["estimated"])
            assert shown["figures"][key]["text"].startswith("~") == is_estimated


def test_advice_that_holds_for_every_drive_is_shown_with_the_ranking(client, stored):
    answer = client.post("/api/solve", json={**stored("hoist"), "display": True}).json()
    assert [text for text in answer["display"]["advice"] if "brake" in text["text"]]


def test_each_fix_gives_the_drives_that_it_promises(client, stored):
    body = stored("mixer")
    body["task"]["load"]["shaft_diameter"] = "57 mm"
    assert client.post("/api/solve", json=body).json()["feasible"] == 0
    fixes = client.post("/api/explain", json=body).json()["fixes"]
    assert len(fixes) > 2
    for fix in fixes:
        changed = client.post("/api/task/change", json={"task": body["task"], "set": fix["set"]})
        assert client.post("/api/solve", json=changed.json()).json()["feasible"] == fix["feasible"]


def test_a_long_non_dominated_set_is_cut_and_counted(client, stored):
    body = {**stored("conveyor"), "pareto": "ratio,efficiency", "top": 2}
    answer = client.post("/api/solve", json=body).json()
    assert len(answer["drives"]) == 2 < answer["non_dominated"]


def test_each_section_reports_its_own_fault(client, stored):
    body = stored("mixer")
    body["task"]["load"]["speed"] = "60 kg"
    body["task"]["duty"]["hours_per_day"] = 30
    answer = client.post("/api/solve", json=body)
    assert (answer.status_code, answer.json()["place"]) == (422, "load.speed")
    assert [fault["place"] for fault in answer.json()["others"]] == ["duty.hours_per_day"]


def test_a_catalog_is_described_and_its_bad_cell_located(client):
    sheet = "id,power [kW],speed [rpm]\nM1,4,1430\nM2,{},1440\n"
    body = {"kind": "motor", "entry": {"file": "m.csv"}}
    good = client.post("/api/catalog", json={**body, "files": {"m.csv": encoded(sheet.format(5))}})
    assert (good.json()["parts"], good.json()["columns"][1]["read_as"]) == (2, "power_kW")
    bad = client.post("/api/catalog", json={**body, "files": {"m.csv": encoded(sheet.format("x"))}})
    assert (bad.status_code, bad.json()["file"]) == (422, "m.csv")
    assert "line 3" in bad.json()["place"]


def test_every_example_is_read_and_written_unchanged(client, examples):
    for path in examples.glob("*.toml"):
        text = path.read_text("utf-8")
        read = client.post("/api/task/read", json={"name": path.name, "content": encoded(text)})
        written = client.post("/api/task/write", json=read.json())
        assert tomllib.loads(written.text) == tomllib.loads(text)


def cells_of(workbook):
    sheets = openpyxl.load_workbook(io.BytesIO(workbook))
    return " | ".join(str(cell) for sheet in sheets for row in sheet.values for cell in row)


def test_the_report_is_on_the_drive_shown(client, stored):
    body = stored("mixer")
    body["task"]["layout"] = {"output": "chain"}
    shown = client.post("/api/solve", json={**body, "display": True}).json()["display"]["drives"][3]
    report = client.post("/api/report", json={**body, **shown["choice"], "format": "xlsx"})
    assert all(code in cells_of(report.content) for _, code, *_ in shown["order"]["rows"])


def test_the_report_has_the_flywheel_on_the_shaft_asked_for(client, stored):
    body = stored("forging") | {"motor": "4AX80B4", "reducer": "ZA80B-25", "format": "xlsx"}
    for shaft, other in (("motor", "load"), ("load", "motor")):
        cells = cells_of(client.post("/api/report", json={**body, "flywheel": shaft}).content)
        wheels = set(re.findall(r"steel disc[^|]*on the (motor|load)", cells))
        assert shaft in wheels and other not in wheels


def test_only_a_cyclic_drive_has_a_plot(client, stored):
    plot = client.post("/api/plot", json=stored("forging"))
    assert plot.headers["content-type"] == "image/svg+xml" and plot.text.startswith("<svg")
    assert client.post("/api/plot", json=stored("mixer")).status_code == 422


def test_a_steady_drive_has_working_points_and_an_engine_has_none(client, stored):
    points = {"plot": "working_points"}
    assert client.post("/api/plot", json=stored("mixer") | points).text.startswith("<svg")
    assert client.post("/api/plot", json=stored("engine-pump") | points).status_code == 422


def test_one_drive_is_that_of_the_parts_named_or_none(client, stored):
    body = stored("mixer") | {"motor": "4A112M4"}
    assert client.post("/api/drive", json=body).json()["drive"]["motor"]["id"] == "4A112M4"
    assert client.post("/api/drive", json=body | {"reducer": "ZA80B-25"}).json() == {"drive": None}


def test_openapi_describes_every_body_and_has_no_loose_reference(client):
    answer = client.get("/openapi.json")
    document = answer.json()
    referred = set(re.findall(r'"\$ref":"([^"]+)"', answer.text))
    assert {
        f"#/components/schemas/{name}" for name in document["components"]["schemas"]
    } == referred
    solve = document["paths"]["/api/solve"]["post"]
    keys = solve["requestBody"]["content"]["application/json"]["schema"]["properties"]
    assert keys["task"]["$ref"].endswith("/Sections") and "pareto" in keys


def undescribed(answer):
    """The keys that an answer has beyond those of its model."""
    if isinstance(answer, list):
        return {key for item in answer for key in undescribed(item)}
    if not isinstance(answer, answers.Answer):
        return set()
    own = set() if isinstance(answer, answers.Fix) else set(answer.model_extra)
    inner = (value for key, value in answer if key != "checks" or "layout" in dict(answer))
    return own.union(*map(undescribed, inner))


def test_openapi_describes_every_key_of_the_answers(client, stored):
    body = {"task": PUMP | {"layout": {"input": ["direct", "belt"], "output": ["chain"]}}}
    solved = answers.Solution.model_validate(client.post("/api/solve", json=body).json())
    assert solved.drives and undescribed(solved) == set()
    body = stored("mixer") | {"motor": "4A112M4", "reducer": "ZA80B-25"}
    found = answers.Explanation.model_validate(client.post("/api/explain", json=body).json())
    assert found.drive and undescribed(found) == set()
    body = {"entry": {"file": "m.csv"}, "files": {"m.csv": encoded("id;kW;Turns [rpm]\nA;4;1430")}}
    refused = answers.Refusal.model_validate(client.post("/api/catalog", json=body).json())
    assert refused.questions and undescribed(refused) == set()


@pytest.mark.parametrize(
    ("layout", "joined_by"),
    [
        ({"input": "none", "output": "coupling"}, {"motor", "output_coupling"}),
        ({"input": "belt", "output": "none"}, {"motor", "belt"}),
        ({"input": "none", "output": "chain"}, {"motor", "chain"}),
    ],
)
def test_a_request_leads_to_the_drive_with_no_reducer_that_it_names(layout, joined_by):
    wanted = {"input": ["direct", "belt"], "output": ["coupling", "chain"]}
    load = {"kind": "shaft", "power": "1 kW", "speed": "720 rpm", "speed_tolerance": "35 %"}
    body = AboutDrive(task=PUMP | {"load": load, "layout": wanted}, **layout)
    drive = chosen(body, lambda _: None).drive
    assert (drive.layout, set(drive.parts)) == (layout, joined_by)


def leaves(fields, prefix=""):
    for field in fields:
        groups = field.get("variants") or [field.get("item", field)]
        inner = [own for group in groups for own in group.get("fields", ())]
        yield prefix + field["key"], field
        yield from leaves(inner, f"{prefix}{field['key']}.")


def test_the_form_has_a_field_in_the_right_unit_for_every_key_of_the_model(client):
    fields = dict(leaves(client.get("/api/form").json()["fields"]))
    derived = ("cycle.*", "engine_cycle.*", "step*.*", "price.*", "gear_train.[ri]*", "nothing.*")
    derived += ("load.kind", "engine.kind", "drive.*", "load.min_speed")
    for key, unit in fact_units().items():
        if not any(fnmatchcase(key, pattern) for pattern in derived):
            offered = fields[key].get("units", [])
            assert offered[:1] == ([unit] if unit else []), key
            assert all(set(kinds_of(other)) & set(kinds_of(unit)) for other in offered), key


def test_every_field_has_words_and_no_words_are_left_over(monkeypatch):
    places, look_up = {}, form.worded

    def noted(path):
        places[path] = look_up(path)[0]
        return look_up(path)

    monkeypatch.setattr(form, "worded", noted)
    form.page_form.__wrapped__()
    patterns = list(setting_words()["fields"])
    assert [path for path, place in places.items() if place == len(patterns)] == []
    assert [p for place, p in enumerate(patterns) if place not in places.values()] == []
