"""The first release's tasks, catalogs, price lists and rules open, and give the same answers.

The answers are those of steady loads without inertia, belts or chains, and with a service factor
of 1.1 or more. The release was wrong or incomplete on some of the others, so those only open.
"""

import json
import tomllib

import pytest

import selector
from tests.release import probes
from tests.release.comparing import FILES, differences, recorded

WORDS = recorded("vocabulary")


@pytest.mark.parametrize("name", recorded("answers"))
def test_a_task_keeps_its_answer(name):
    case = recorded("answers")[name]
    assert list(differences(case["answer"], probes.answer(case))) == []


def test_the_mixer_keeps_its_count_among_all_classic_parts():
    assert selector.solve_task("mixer.toml", top=1, changes={"select": ""}).feasible == 208_377


@pytest.mark.parametrize("name", WORDS["examples"])
def test_a_stored_task_opens_whole(name):
    path = FILES / f"{name}.toml"
    assert selector.load_task(path).to_dict() == tomllib.loads(path.read_text("utf-8"))


def is_unknown(task, key):
    """No key takes this value, but only an unknown one is refused as such."""
    try:
        selector.load_task(task, {key: "?"})
    except selector.InputError as error:
        return "unknown" in error.problem
    return False


@pytest.mark.parametrize("task", WORDS["task keys"])
def test_a_task_takes_its_keys(task):
    loaded, keys = selector.load_task(task), WORDS["task keys"][task]
    assert [key for key in keys if is_unknown(loaded, key)] == []
    assert is_unknown(loaded, keys[-1] + "_misspelt")


@pytest.mark.parametrize("task", WORDS["choices"])
def test_a_key_takes_its_words(task):
    loaded = selector.load_task(task)
    for key, words in WORDS["choices"][task].items():
        for word in words:
            section, name = key.split(".")
            assert loaded.changed({key: word}).to_dict()[section][name] == word


def with_house_rules(folder, **entries):
    path = folder / "house.json"
    path.write_text(json.dumps(entries))
    return selector.solve_task("mixer.toml", top=1, changes={"select.rules": [str(path)]})


def test_house_rules_can_read_every_name_in_its_unit(tmp_path):
    """A rule is refused if a name is unknown, or not of the type and unit that it is used as."""
    uses = {"text": "{} == 'x'", "condition": "{}", "list": "1 in {}", "curve": "lowest({}) > 0"}
    tests = []
    for kind, names in WORDS["names"].items():
        for name, unit in names.items():
            if kind == "number":
                tests.append({"demand": name, "limit": "inf", "unit": unit})
            else:
                tests.append({"holds": uses.get(kind, "given({})").format(name)})
    tests += [{"holds": f"given({call})"} for call in WORDS["calls"]]
    rule = {"id": "house.all", "when": "given(engine.kind)", "test": tests}
    assert with_house_rules(tmp_path, rule=[rule]).feasible == 84


def test_house_rules_can_switch_off_every_rule_and_advice(tmp_path):
    off = {
        kind: [{"id": id, "enabled": False} for id in WORDS[kind]] for kind in ("rule", "advice")
    }
    path = tmp_path / "off.json"
    path.write_text(json.dumps(off))
    result = selector.solve_task("own-parts.toml", top=1, changes={"select.rules": [str(path)]})
    notes = " ".join(result.notes)
    assert [id for id in WORDS["rule"] + WORDS["advice"] if f"'{id}'" not in notes] == []


def test_the_names_in_the_rules_keep_their_values():
    drive = selector.solve_task("mixer.toml", top=1).best
    now = {name: drive.value(name) for name in WORDS["values"]}
    assert list(differences(WORDS["values"], now)) == []
