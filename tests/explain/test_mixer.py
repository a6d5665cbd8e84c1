import csv
import json
import shlex

import pytest

import selector


@pytest.fixture
def mixer(examples):
    return examples / "mixer.toml"


def fixes(found):
    return [(fix.set, fix.feasible) for fix in found.fixes]


def test_a_pair_that_nothing_joins(run, mixer):
    shown = run("explain", mixer, "--motor", "4A112M4", "--reducer", "ZA100B-25")
    assert shown.code == 1
    assert len(shown.out.splitlines()) <= 24
    for phrase in (
        "The ratings suffice",
        "no size offers both 32 and 24 mm.",
        "no size offers both 42 and 55 mm and carries the 1061 Nm needed",
        "tyre-1250 (55 mm, not 42)",
        "ZA125B-25",
        "bored to order",
    ):
        assert phrase in shown.words


def test_a_reducer_that_is_too_weak(run, mixer):
    words = ("explain", mixer, "--motor", "4А112М4У3", "--reducer", "z a 80 b 25/1")
    shown = run(*words)
    assert len(shown.out.splitlines()) <= 24
    assert "5.826 > 4.4 kW" in shown.words
    assert "707.1 > 698.5 Nm" in shown.words
    record = run(*words, "--format", "json").json
    assert record["feasible"] is False
    failed = {c["rule"] for c in record["checks"] if c["status"] == "fail"}
    assert {rule for rule in failed if "coupling" not in rule} == {
        "reducer.power",
        "reducer.torque",
    }


def test_a_shaft_that_no_coupling_takes(run, mixer):
    found = selector.explain_task(mixer, changes={"load.shaft_diameter": "57 mm"})
    assert [conflict.rules for conflict in found.conflicts] == [("output_coupling.bore",)]
    assert fixes(found)[:2] == [
        ({"load.shaft_diameter": "56 mm"}, 84),
        ({"load.shaft_diameter": "60 mm"}, 164),
    ]
    shown = run("solve", mixer, "--set", "load.shaft_diameter=57 mm")
    assert shown.code == 1
    assert len(shown.out.splitlines()) <= 30


def test_a_speed_that_only_huge_motors_give(run, mixer):
    found = selector.explain_task(mixer, changes={"load.speed": "5 rpm"})
    assert [c.rules for c in found.conflicts] == [("drive.speed", "input_coupling.bore")]
    assert {"layout.output": "chain"} in [fix.set for fix in found.fixes]
    assert {"load.speed": "6.3 rpm"} in [fix.set for fix in found.fixes if not fix.is_doubtful]
    assert [fix.is_doubtful for fix in found.fixes] == [False, False, False, True, True]
    assert selector.solve_task(mixer, changes={"load.speed": "6.2 rpm"}).feasible == 0
    shown = run("explain", mixer, "--set", "load.speed=5 rpm")
    assert "motors of 55 to 110 kW at 490 rpm" in shown.words
    assert len(shown.out.splitlines()) <= 30


def test_each_printed_flag_can_be_pasted(run, mixer):
    words = ("solve", mixer, "--set", "load.speed=5 rpm")
    flags = [
        line[line.index("--set") :] for line in run(*words).out.splitlines() if "--set" in line
    ]
    counts = [run(*words, *shlex.split(f), "--format", "json").json["feasible"] for f in flags]
    claimed = run(*words, "--format", "json").json["explanation"]["fixes"]
    assert counts == [fix["feasible"] for fix in claimed] != []


def test_a_whole_drive_shows_its_working_and_its_rank(run, mixer):
    shown = run("explain", mixer, "--motor", "4A112M4", "--reducer", "ZA125B-25")
    assert shown.code == 0
    for phrase in (
        "K_A = 1.3 for steady, 16 h, up to 16 starts",
        "K_A · P_in / f_n ≤ P_R → 1.3 · 4.6158 / 1.03 ≤ 18",
        "Source: Tramec selection procedure",
        "ranks 2 of 24 pairs",
        "is better in mass (~191.7 against ~201.7 kg)",
    ):
        assert phrase in shown.words


def test_a_named_coupling_that_fails(mixer):
    parts = {"motor": "4A112M4", "reducer": "ZA125B-25", "output_coupling": "flange-1000"}
    found = selector.explain_task(mixer, **parts)
    assert [c.rule for c in found.checks if c.status == "fail"] == ["output_coupling.torque"]
    assert found.drive.input_coupling.id == "flange-125"
    assert ("output_coupling", "tyre-1250") in [(a.slot, a.id) for a in found.alternatives]


def test_a_part_that_the_task_leaves_out(mixer):
    found = selector.explain_task(mixer, output_coupling="PF4")
    assert (found.feasible, found.left_out) == (False, ("output_coupling",))
    assert found.fixes[0].set == {"select.couplings": "gost-*,PF4"}
    assert "leaves PF4 out" in str(found)


def test_an_unknown_name_gets_the_nearest(run, mixer):
    shown = run("explain", mixer, "--reducer", "ZA125B-26")
    assert shown.code == 2
    assert "did you mean 'ZA125B-2" in shown.err


def test_a_coupling_cannot_be_named_where_the_layout_has_none(run, mixer):
    shown = run("explain", mixer, "--output-coupling", "tyre-1250", "--set", "layout.output=chain")
    assert shown.code == 2
    assert "layout.output" in shown.err


ONE_MOTOR = {"select.motors": "4A112M4", "load.speed": "54 rpm"}
RADIAL = {"forces.output.radial": "20 kN", "select.reducers": "ZA125*,TA140*"}
NO_WHEEL = {"dynamics.flywheel": "none", "select.motors": "4AX90L4", "select.reducers": "ZA80B-25"}


@pytest.mark.parametrize(
    ("task", "changes", "key", "offered", "next_milder"),
    [
        ("mixer", ONE_MOTOR, "load.speed_tolerance", "8 %", "7 %"),
        ("mixer", ONE_MOTOR, "load.speed", "56 rpm", "55 rpm"),
        ("mixer", {"limits.mass": "150 kg"}, "limits.mass", "200 kg", "190 kg"),
        ("conveyor", RADIAL, "forces.output.radial", "10 kN", "11 kN"),
        ("conveyor", RADIAL, "forces.output.position", "0.1", "0.15"),
        ("forging", NO_WHEEL, "dynamics.max_delta", "0.079", "0.078"),
    ],
)
def test_a_fix_is_the_smallest_round_change(examples, task, changes, key, offered, next_milder):
    task = selector.load_task(examples / f"{task}.toml", changes)
    assert {key: offered} in [fix.set for fix in selector.explain_task(task).fixes]
    assert selector.solve_task(task, changes={key: next_milder}).feasible == 0


def test_no_makers_limit_is_offered(examples):
    changes = {"load.inertia": "50000 kg m2", "select.motors": "innomotics-ie3"}
    found = selector.explain_task(examples / "fan.toml", changes=changes)
    assert any(rule.startswith("start.") for c in found.conflicts for rule in c.rules)
    assert found.fixes
    assert not any("start.max_time" in fix.set for fix in found.fixes)


def test_rejected_file(run, mixer, tmp_path):
    assert run("solve", mixer, "--rejected", tmp_path / "no.csv").code == 0
    with (tmp_path / "no.csv").open() as stream:
        failed = {(r["motor"], r["reducer"]): r["failed"].split() for r in csv.DictReader(stream)}
    assert len(failed) == 176 * 268 - 24
    assert failed["4A112M4", "ZA100B-25"] == [
        "input_coupling.bore",
        "output_coupling.torque",
        "output_coupling.bore",
    ]
    assert failed["4A112M4", "ZA80B-25"][:2] == ["reducer.power", "reducer.torque"]
    run("solve", mixer, "--motors", "4A112M4", "--rejected", tmp_path / "no.json")
    assert len(json.loads((tmp_path / "no.json").read_text())) == 268 - 4


def test_a_key_that_only_switches_a_rule_on_is_offered_as_a_fix(examples):
    changes = {"duty.starts_per_hour": 17}
    found = selector.explain_task(examples / "mixer.toml", changes=changes, strict=True)
    assert {"duty.starts_per_hour": "16"} in [fix.set for fix in found.fixes]
