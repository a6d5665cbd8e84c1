"""What is in doubt is asked, in the terminal and as data; what is not stays readable."""

import io
import json
import tomllib

import pytest

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.lookup import describe_source, open_questions
from selector.catalog.own.reading import read_parts
from tests.catalog.catalog_helpers import reading, records, refusal, source

MOTOR = "id;kW;rpm;{}\nA;4;1430;{}"
REDUCER = "id;i;t2_1400_nm;{}\nA;20;500;{}"
TASK = """# A mixer
[load]
kind = "shaft"
torque = "700 Nm"
speed = "60 rpm"
[duty]
character = "steady"
hours_per_day = 8
starts_per_hour = 4
"""
STRANGER = "Line;Kraftabgabe;Turns [rpm];Heft [lb]\nX1;5;1450;100\nX2;10;1460;150"


def asked(text, **options):
    return open_questions(source(text), **options)


def parts_for_a_task(kind, text, **keys):
    return read_parts(kind, CatalogFile("own.csv", **keys), source(text))


def best(question):
    return question.choices[question.guess]


@pytest.fixture
def answer(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    return lambda *lines: monkeypatch.setattr("sys.stdin", io.StringIO("\n".join(lines) + "\n"))


@pytest.mark.parametrize("header", ["SF class II", "Service factor, 8 h", "Safety factor"])
def test_what_may_be_a_service_factor_stops_a_file_only_where_it_would_derate(header):
    assert f'service_factor = "{header}"' in refusal(REDUCER.format(header, "0,8"), "reducer")
    assert records(REDUCER.format(header, "1,4"), "reducer")[0]["torque_1400_Nm"] == 500
    (part,) = records(REDUCER.format(header, "0,8"), "reducer", service_factor=header)
    assert part["torque_1400_Nm"] == 400


def test_a_catalogs_service_factor_derates():
    columns = parts_for_a_task("reducer", REDUCER.format("service_factor_cat", "0,8")).columns
    assert (columns["torques"][0, 0], columns["service_factor_cat"][0]) == (400, 0.8)


@pytest.mark.parametrize(
    ("header", "cell"),
    [("Dealer [EUR]", "90"), ("Dealer", "90 EUR"), ("Опт, тыс. руб", "9"), ("€/Stk", "90")],
)
def test_a_column_in_a_currency_is_asked_about(header, cell):
    text = MOTOR.format(header, cell)
    (question,) = asked(text)
    assert (question.required, question.column, question.samples) == (True, header, (cell,))
    assert "cost" not in records(text, cost="")[0]


@pytest.mark.parametrize(
    ("header", "cell", "key", "label", "value"),
    [
        ("Derating at altitude", "0,9", "derating", "power_kW", 3.6),
        ("Price [EUR];Discount [%]", "200;10", "discount", "cost", 180),
    ],
)
def test_what_may_change_a_figure_is_named_in_results_until_answered(
    header, cell, key, label, value
):
    text, column = MOTOR.format(header, cell), header.split(";")[-1]
    assert f"{column!r} is not read" in parts_for_a_task("motor", text).notes[0]
    assert parts_for_a_task("motor", text, columns=((key, ""),)).notes == ()
    assert records(text, **{key: column})[0][label] == pytest.approx(value)


def test_the_only_column_in_kg_is_offered_as_the_mass():
    text = MOTOR.format("Paino [kg]", "33")
    (question,) = json.loads(json.dumps(describe_source(source(text))))["questions"]
    assert not question["required"]
    assert question["choices"][question["guess"]] == {
        "label": "Paino [kg]",
        "key": "columns.mass_kg",
        "value": "Paino [kg]",
        "samples": ["33"],
    }
    assert parts_for_a_task("motor", text).notes == ()


def test_of_two_limits_the_lower_is_the_guess():
    (question,) = asked(REDUCER.format("thermal_20c_kw;thermal_40c_kw", "9;7"))
    assert best(question).value == "thermal_40c_kw"


def test_a_column_that_names_the_kind_outweighs_a_lone_torque():
    text = "№;Редуктор;КПД;T, Н*м;Uобщ\n1;РД-1;0,9;400;50"
    question = asked(text)[0]
    assert (question.key, best(question).value) == ("columns.ratio", "Uобщ")
    assert asked(text.replace("Редуктор", "Тип"))[0].key == "kind"


def test_a_synchronous_speed_is_not_taken_for_the_rated_one():
    assert "is not the rated one" in refusal("id,kW,Synchronous Speed (RPM)\nA,4,1500")


def test_a_ratio_follows_from_two_speeds():
    text = "id,motor_hp,output_rpm,output_torque_lb_in\nA,0.75,50,800"
    assert [question.key for question in asked(text, kind="reducer")] == ["columns.input_speed_rpm"]
    (part,) = records(text, "reducer", input_speed="1750 rpm")
    assert (part["ratio"], "ratio" in part["estimated"]) == (35, True)


@pytest.mark.parametrize(
    ("header", "cell", "name", "value"),
    [
        ("Peso", "21", "peso", 21),
        ("Peso (kg)", "21", "peso_kg", 21),
        ("Current [A]", "8,5", "current_a", 8.5),
        ("Current [A]", "14/8", "current_a", "14/8"),
        ("Voltage", "400", "voltage", 400),
        ("Maker", "Acme", "maker", "Acme"),
        ("Discount", "5", "discount", 5),
    ],
)
def test_a_tentative_column_never_stops_a_file_and_reaches_house_rules(header, cell, name, value):
    assert parts_for_a_task("motor", MOTOR.format(header, cell)).columns[name][0] == value


def test_a_tentative_column_that_cannot_be_read_is_named_in_results():
    (note,) = parts_for_a_task("motor", MOTOR.format("Current [A]", "14/8")).notes
    assert "'Current [A]' is not read as rated_current_A: line 2" in note


def test_bad_rows_are_left_out_on_request_with_the_rest_of_their_part():
    text = "id,i,n1 [rpm],T2 [Nm]\nA,20,1400,500\nB,20,1400,x\nB,20,900,550\nC,20,1400,5,5"
    assert [question.key for question in asked(text)] == ["skip_bad_rows"]
    parts = parts_for_a_task("reducer", text, skip_bad_rows=True)
    assert list(parts.ids) == ["A"]
    assert [note.split(" (")[0] for note in parts.notes] == [
        "own.csv: left out 'B'",
        "own.csv: left out 'C'",
    ]
    assert len(reading(text).faults) == 2


def test_the_decimal_mark_and_the_currency_are_questions_too():
    assert [q.key for q in asked("id;i;T2 [Nm]\nA;20;1,500")] == ["decimal"]
    assert [q.key for q in asked(MOTOR.format("Price", "90"))] == ["columns.currency"]


@pytest.mark.parametrize("select", ["", '[select]\nmotors = ["4AA50A2"]  # too small\n'])
def test_map_asks_and_adds_the_entry_to_a_task(run, answer, tmp_path, select):
    (tmp_path / "theirs.csv").write_text(STRANGER)
    (tmp_path / "job").mkdir()
    task = tmp_path / "job" / "task.toml"
    task.write_text(TASK + select)
    answer("", "7", "1", "3", "", "")  # the name; no such choice; power, hp, speed and mass
    mapped = run("catalog", "map", "theirs.csv", "--kind", "motor", "--task", task)
    assert "Kraftabgabe:  5 | 10" in mapped.err
    assert max(len(line) for line in mapped.err.splitlines() if "task.toml" not in line) <= 80
    columns = {"id": "Line", "rated_rpm": "Turns [rpm]", "mass_kg": "Heft [lb]"}
    entry = {"file": "../theirs.csv", "columns": columns | {"power [hp]": "Kraftabgabe"}}
    assert tomllib.loads(mapped.out) == {"select": {"motors": [entry]}}
    assert task.read_text().startswith(TASK)
    assert ("# too small" in task.read_text()) == bool(select)
    motor = run("solve", task, "--format", "json").json["drives"][0]["motor"]
    assert (motor["id"], motor["mass_kg"]) == ("X2", pytest.approx(68.04, abs=0.01))


def test_map_asks_again_after_a_bad_answer_and_writes_nothing_without_one(run, answer, tmp_path):
    (tmp_path / "own.csv").write_text(MOTOR.format("Price", "90"))
    answer("pounds", "GBP")
    mapped = run("catalog", "map", "own.csv")
    assert "That will not do" in mapped.err
    assert tomllib.loads(mapped.out)["select"]["motors"][0]["columns"] == {"currency": "GBP"}
    answer("")
    stopped = run("catalog", "map", "own.csv")
    assert (stopped.code, stopped.out) == (2, "")


@pytest.mark.parametrize(
    "text", ['[select]\nmotors = "gost-4a"\n', '[[select.motors]]\nfile = "own.csv"\n']
)
def test_map_leaves_a_task_alone_that_it_cannot_add_to(run, answer, tmp_path, text):
    (tmp_path / "own.csv").write_text(MOTOR.format("Notes", "x"))
    (tmp_path / "task.toml").write_text(text)
    mapped = run("catalog", "map", "own.csv", "--task", "task.toml")
    assert (mapped.code, (tmp_path / "task.toml").read_text()) == (2, text)
    assert "[[select.motors]]" in mapped.out


@pytest.mark.parametrize(
    ("header", "cell", "is_named"),
    [
        ("Duty", "S3", True),
        ("Mode", "S2 30 min", True),
        ("Duty", "S1", False),
        ("Body", "S4", False),
    ],
)
def test_a_rating_for_a_short_duty_is_named_in_results(header, cell, is_named):
    notes = parts_for_a_task("motor", MOTOR.format(header, cell)).notes
    assert any("continuous duty" in note for note in notes) == is_named
