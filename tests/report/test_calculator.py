"""Every printed number can be redone from what is printed before it."""

import io
import math
import re
from functools import cache

import openpyxl
import pytest

from selector import solve_task
from selector.report.writing import rendered, report_document
from selector.rules.rulebook import shipped_rulebook
from selector.task.facts import task_keys
from tests.report.pages import calculated, page_of, symbols_in, typed

FEW = {
    "practice": "classic",
    "select.motors": "gost-4a",
    "select.couplings": "gost-tyre,renold-pinflex",
}
ONE_MAKER = {"select.motors": "leroy-somer-ie3"}
FLANGED = {**ONE_MAKER, "select.reducers": "motovario-b", "layout.input": "direct"}
GEARS = '[{teeth = [20, 60], module = "4 mm", width = "40 mm"}]'
CASES = {
    "mixer": ("mixer", {}),
    "rejected": ("mixer", {"load.shaft_diameter": "57 mm"}),
    "worm between its speeds": (
        "mixer",
        {**FEW, "select.reducers": "XA110-*", "limits.poles": "6", "load.torque": "200 Nm"}
        | {"load.speed": "47 rpm"},
    ),
    "belt and chain": (
        "slow-drive",
        {**FEW, "select.motors": "4AX80A6", "layout.input": "belt", "layout.output": "chain"},
    ),
    "flanged, hollow, geared": (
        "rotary-table",
        {
            **FEW,
            "layout.input": "direct",
            "gear_train.stages": GEARS,
            "supply.control": None,
            "start.ramp_time": None,
        },
    ),
    "lifetime cost": (
        "incline-conveyor",
        {"practice": "classic", "select.motors": "innomotics-ie3"},
    ),
    "fan": ("fan", FEW),
    "steps": ("stepped-duty", FEW),
    "radial force": ("conveyor", {**FEW, "misalignment.output.radial": "0.2 mm"}),
    "own catalogs": ("own-parts", {}),
    "no reducer": ("pump", {}),
    "belt alone": ("belted-fan", ONE_MAKER),
    "gearmotor and brake": ("hoist", {**FLANGED, "layout.output": "hollow"}),
    "inverter": ("speed-range", {**FLANGED, "layout.output": "coupling"}),
    "profile, in US units": ("shuttle", {**FLANGED, "units": "us"}),
    "disc": ("engine-pump", {}),
    "rim": (
        "forging",
        {**FEW, "select.motors": "4AX80B4", "dynamics.flywheel": "load"}
        | {"dynamics.flywheel_shape": "rim", "dynamics.max_flywheel_diameter": "1500 mm"},
    ),
}


@cache
def _document(examples, case):
    name, changes = CASES[case]
    return report_document(examples / f"{name}.toml", changes=changes)


@cache
def _page(examples, case):
    return page_of(rendered(_document(examples, case), "html"))


def _stage(side, role):
    return next(iter(side.all(f".{role}")[-1:]), None)


def _value(stage):
    found = re.match(r"-?\d[\d.]*(e-?\d+)?", typed(stage))
    return float(found[0]) if found else None


@pytest.mark.parametrize("case", CASES)
def test_each_printed_sum_gives_its_printed_result(examples, case):
    redone = 0
    for side in _page(examples, case).all(".side"):
        numbers = _stage(side, "numbers")
        if numbers and "?" not in numbers.text:
            result = _value(_stage(side, "result"))
            assert calculated(typed(numbers)) == pytest.approx(result, rel=3e-4), side.words
            redone += 1
    assert redone >= 20


@pytest.mark.parametrize("case", CASES)
def test_each_formula_follows_from_symbols_defined_before_it(examples, case):
    page = _page(examples, case)
    given = {name: value for name, _, value, _ in page.section("Figures used").rows()}
    known = {}
    for name, value in given.items():
        plain = re.match(r"~?(−?\d[\d.]*)(?![\d.,]| to)", value)
        known[name] = float(plain[1].replace("−", "-")) if plain and "," not in value else None
    own = [s for s in page.all("section") if "Why not smaller" not in s.text]
    lines = [
        e for s in own for e in s.walk() if e.attributes.get("class", "")[:4] in ("step", "test")
    ]
    redone = 0
    for line in lines:
        is_step = line.attributes["class"] == "step"
        for side in line.all(".side"):
            result = _value(_stage(side, "result"))
            for formula in side.all(".formula")[is_step:]:
                symbols = symbols_in(formula)
                assert symbols <= known.keys(), side.words
                if result is not None and all(known[name] is not None for name in symbols):
                    keys = re.sub(
                        r"[^\W\d][\w.]*", lambda m: str(known.get(m[0], m[0])), typed(formula)
                    )
                    # A difference of near neighbours is only as exact as they are.
                    slack = 1e-4 * max([1, *(abs(known[n]) for n in symbols if result == 0)])
                    assert calculated(keys) == pytest.approx(result, rel=2e-3, abs=slack), (
                        side.words
                    )
                    redone += 1
            if is_step:
                name = typed(side.all(".formula")[0])
                assert name not in known
                known[name] = result
    assert redone >= 40


@pytest.mark.parametrize("case", ["mixer", "belt and chain", "rim", "profile, in US units"])
def test_the_workbooks_sums_give_its_results(examples, case):
    sheet = openpyxl.load_workbook(io.BytesIO(rendered(_document(examples, case), "xlsx")))[
        "Working"
    ]
    rows = [row for row in sheet.iter_rows(min_row=4, values_only=True) if "?" not in row[3]]
    sums = [(numbers, result) for _, _, _, numbers, result, *_ in rows if numbers != "not known"]
    assert len(sums) >= 25
    for numbers, result in sums:
        assert calculated(numbers) == pytest.approx(result, rel=3e-4), numbers


@pytest.mark.parametrize("case", CASES)
def test_each_verdict_follows_from_its_two_figures(examples, case):
    compared = 0
    for test in _page(examples, case).all(".test"):
        relation, verdict = test.all(".relation")[0].text, test.all("b")[0].text
        verdicts = dict.fromkeys(("≤", "∈", "equals", "differs from"), "PASS") | dict.fromkeys(
            ">∉", "FAIL"
        )
        assert verdict == verdicts.get(relation, "UNKNOWN")
        if relation in "≤>":
            demand, limit = map(_value, test.all(".result"))
            assert (demand <= limit) == (verdict == "PASS")
            if (used := test.all(".used")[0].text)[0] != ">":
                assert float(used[:-2]) == pytest.approx(100 * demand / limit, abs=0.51)
            compared += 1
    assert compared >= 6


@pytest.mark.parametrize("case", ["mixer", "belt and chain", "no reducer", "gearmotor and brake"])
def test_the_checks_are_those_of_the_solvers_best_drive(examples, case):
    name, changes = CASES[case]
    best = solve_task(examples / f"{name}.toml", changes=changes, top=1).best
    printed = _page(examples, case).all("section")
    (checks,) = (s for s in printed if s.all("h2") and s.all("h2")[0].text.endswith(" Checks"))
    found = [(c.all("h3")[0].text, c.attributes["class"].split()[-1]) for c in checks.all(".check")]
    assert found == [(check.title, check.status) for check in best.checks]
    assert all(check.source[:12] in checks.text for check in best.checks)


def test_an_interpolation_is_written_out(examples):
    steps = _page(examples, "worm between its speeds").all(".step")
    (efficiency,) = (step for step in steps if "Efficiency of the reducer" in step.text)
    assert "(1400-900)" in typed(efficiency.all(".numbers")[0])


@pytest.mark.parametrize(
    ("case", "labels"),
    [
        ("mixer", ["Motor", "Coupling", "Reducer", "Coupling", "Load"]),
        ("belt and chain", ["Motor", "V-belt", "Reducer", "Chain", "Load"]),
        ("flanged, hollow, geared", ["Motor", "Flange", "Reducer", "Hollow", "Gear", "Load"]),
        ("no reducer", ["Motor", "Coupling", "Load"]),
        ("belt alone", ["Motor", "V-belt", "Load"]),
        ("gearmotor and brake", ["Brake", "Motor", "Flange", "Reducer", "Hollow", "Load"]),
        ("inverter", ["Inverter", "Motor", "Flange", "Reducer", "Coupling", "Load"]),
        ("disc", ["Engine", "Flywheel", "Coupling", "Reducer", "Coupling", "Load"]),
        ("rim", ["Motor", "Coupling", "Reducer", "Coupling", "Flywheel", "Load"]),
    ],
)
def test_the_scheme_has_each_element_in_its_place_and_balanced_shafts(examples, case, labels):
    texts = _page(examples, case).all(".scheme")[0].all("text")
    heads = sorted((float(t.attributes["x"]), t.text) for t in texts if t.attributes["y"] == "9")
    assert [text.split()[0] for _, text in heads] == labels
    speeds, torques, powers = (
        [float(t.text.split()[2]) for t in texts if t.text.startswith(f"{letter} = ")]
        for letter in "nTP"
    )
    assert len(speeds) == (4 if "Reducer" in labels else 2)
    balance = [n * t * math.pi / 30000 for n, t in zip(speeds, torques, strict=True)]
    assert powers == pytest.approx(balance, rel=2e-3)


def test_only_a_drive_whose_load_or_speed_varies_has_a_plot(examples):
    assert len(_page(examples, "rim").all("figure")[0].all("path")) > 50
    assert _page(examples, "inverter").section("working points").all("figure")
    assert not _page(examples, "mixer").all("figure")


@pytest.mark.parametrize("case", CASES)
def test_no_sentence_or_heading_names_a_check_or_a_setting_by_its_id(examples, case):
    page = _page(examples, case)
    prose = [e.text for tag in ("dd", "h3", "p") for e in page.all(tag)]
    prose += [page.section(title).text for title in ("The task", "Checks at a glance")]
    dotted = set(re.findall(r"[a-z_]+(?:\.[a-z_]+)+", " ".join(prose)))
    assert not dotted & {*shipped_rulebook().rules, *task_keys()}


def test_with_no_reducer_no_line_speaks_of_its_shafts(examples):
    for case, shaft in (("no reducer", "motor's shaft"), ("belt alone", "driven pulley's shaft")):
        words = _page(examples, case).section("Power flow").words
        assert f"Torque on the {shaft}" in words and "reducer's" not in words
