"""Bounds on missing figures, and functions over the steps, as house rules use them."""

import random

import numpy as np
import pytest
from pytest import approx

import selector
from selector.catalog.fields import Field
from selector.catalog.parts import Parts
from selector.errors import InputError
from selector.rules.binding import Binder, Names
from selector.rules.conditions import Verdict
from selector.rules.definitions import Bound, Rule
from selector.rules.rulebook import Rulebook
from selector.rules.terms import Frame, Table

RANGES = {"a.x": (1, 3), "a.y": (-2, 2), "b.x": (0, 5), "b.y": (-4, -1)}
BOUNDS = {n: Bound(id=n, at_least=low, at_most=high) for n, (low, high) in RANGES.items()}
FORMS = ["({} + {})", "({} - {})", "({} * {})", "({} / {})", "min({}, {})", "max({}, {})"]
FORMS += ["(-{} + sqrt(abs({})))", "({} ** 2 - {})", "({} if a.x < 2 * b.x else {})"]


def expression(dice, depth):
    if not depth:
        return dice.choice([*RANGES, "2"])
    return dice.choice(FORMS).format(expression(dice, depth - 1), expression(dice, depth - 1))


def judged(rule, values):
    fields, rows = {name: Field(name, name) for name in "xy"}, len(values["a.x"])
    tables = {
        slot: Table(Parts(fields, {n: values[f"{slot}.{n}"] for n in fields}, [()] * rows))
        for slot in "ab"
    }
    names = Names({}, {}, {slot: (slot, fields) for slot in tables}, tables)
    (test,) = Binder(Rulebook(bounds=BOUNDS), names).rule(rule).tests
    frame = Frame(tables, dict.fromkeys(tables, np.arange(rows)))
    verdicts = test.verdicts(frame)
    assert (test.admits(frame, strict=True) == (verdicts == Verdict.PASS)).all()
    assert (test.admits(frame, strict=False) == (verdicts != Verdict.FAIL)).all()
    return verdicts


def test_what_bounds_decide_is_true_of_the_missing_figures():
    decided = 0
    for seed in range(300):
        dice, numbers = random.Random(seed), np.random.default_rng(seed)
        demand, limit = expression(dice, 2), expression(dice, seed % 3)
        form = {"demand": demand, "limit": limit} if seed % 2 else {"holds": f"{demand} > {limit}"}
        true = {name: numbers.uniform(*ends, 100) for name, ends in RANGES.items()}
        blank = {name: numbers.random(100) < 0.3 for name in RANGES}
        rule = Rule(id="r", **form)
        found = judged(rule, {name: np.where(blank[name], np.nan, true[name]) for name in RANGES})
        has_blank, is_decided = np.any([*blank.values()], axis=0), found != Verdict.UNKNOWN
        assert (found == judged(rule, true))[is_decided | ~has_blank].all(), form
        decided += (is_decided & has_blank).sum()
    assert decided > 10_000


@pytest.fixture
def solved(tmp_path, examples):
    def solve(rules, example="mixer", **options):
        (file := tmp_path / "house.toml").write_text(rules)
        changes = {"select.rules": [str(file)]}
        return selector.solve_task(examples / f"{example}.toml", changes=changes, **options)

    return solve


@pytest.mark.parametrize("solver", ["vector", "csp"])
def test_a_house_bound_both_passes_and_rejects(solved, solver):
    def feasible(demand, strict):
        rules = f"""
            rule = [{{ id = "r", demand = "{demand}", limit = "reducer.max_speed" }}]
            bound = [{{ id = "reducer.max_speed", at_least = 1500, at_most = 4000 }}]"""
        return solved(rules, strict=strict, solver=solver).feasible

    assert feasible(1500, strict=True) == solved("", strict=True).feasible > 0
    assert (feasible(2000, strict=True), feasible(2000, strict=False)) == (0, 84)
    assert feasible(4001, strict=False) == 0


def test_functions_over_the_steps_take_each_candidates_own_figures(solved):
    rules = """quantity = [
        { id = "T", value = "step.torque / (u_total * eta_total)" },
        { id = "highest_T", value = "max_over_steps(T)" },
        { id = "mean_T", value = "mean_over_steps(T)" },
        { id = "rms_T", value = "sqrt(worst_mean_over_steps(T ** 2, 600))" },
        { id = "instant_T", value = "worst_mean_over_steps(T, 0.001)" },
    ]"""
    for drive in solved(rules, "stepped-duty", top=10).drives:
        own = [drive.value(f"{name}_T") for name in ("highest", "mean", "rms", "instant")]
        ours = map(drive.value, ("T_motor_peak", "T_need", "T_motor_rms", "T_motor_peak"))
        assert own == approx(list(ours))


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ('bound = [{ id = "motor.inertia" }]', "needs at_least, at_most or both"),
        ('bound = [{ id = "motor.inerta", at_least = 0 }]', "motor.inertia"),
        ('bound = [{ id = "motor.id", at_least = 0 }]', "expected a column of numbers"),
        ('bound = [{ id = "motor.mass", at_most = "T_R2" }]', "motor's own"),
        ('rule = [{ id = "r", demand = "step.torque", limit = 9 }]', "only inside max_over_steps"),
        ('rule = [{ id = "r", holds = "worst_mean_over_steps(1, n_in) > 0" }]', "time above zero"),
    ],
)
def test_a_bad_entry_is_refused(solved, rules, words):
    with pytest.raises(InputError, match=words):
        solved(rules, "stepped-duty")
