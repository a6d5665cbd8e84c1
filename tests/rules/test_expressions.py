import contextlib
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import selector
from selector.catalog.shipped import shipped_parts
from selector.drivetrain.design_space import all_columns, prepare
from selector.drivetrain.slots import KIND_OF_SLOT
from selector.drivetrain.standard_sizes import STANDARD_SIZES
from selector.files import Uploads
from selector.rules.checking import Checker
from selector.rules.expression import parse
from selector.rules.functions import FUNCTIONS, OPERATORS
from selector.task.facts import fact_types
from selector.task.task import build_task

SMALL = {"select.motors": "4A112M4,4A132S6,4AN160S4", "select.reducers": "ZA125B-*,XA130-25"}
NUMBERS = "0 1 2.5 1e299 unknown inf P_need n_in mass motor.power load.inertia reducer.ratio"
NUMBERS += " input_coupling.max_speed output_coupling.rated_torque forces.output.position"
OTHERS = "'worm' reducer.type load.kind [1,2] ['worm'] reducer.speeds input_coupling.bores electric"
OTHERS += " input_coupling.hubs limits.poles dynamics.max_delta rated_by_power"
SIGNS = ("+", "-", "*", "/", "**", "<", "<=", "==", "!=", "in", "and", "or")


def compounds(inner):
    return st.one_of(
        st.builds("({} {} {})".format, inner, st.sampled_from(SIGNS), inner),
        st.builds("({} if {} else {})".format, inner, inner, inner),
        st.builds("(not {})".format, inner),
        st.builds(
            "{}({})".format,
            st.sampled_from([*FUNCTIONS, "altitude_derating", "mass_acceleration_limit"]),
            st.lists(inner, min_size=1, max_size=3).map(", ".join),
        ),
    )


ATOMS = st.sampled_from(NUMBERS.split() * 2 + OTHERS.split())
EXPRESSIONS = st.recursive(ATOMS, compounds, max_leaves=4)
ARITHMETIC = st.recursive(
    st.sampled_from(NUMBERS.split()),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(SIGNS[:5]), inner)
        | st.builds("{}({})".format, st.sampled_from(["abs", "sqrt", "-", "first"]), inner)
        | st.builds("({} if {} < {} else {})".format, inner, inner, inner, inner)
    ),
    max_leaves=4,
)
FORMS = st.sampled_from([("demand", "limit"), ("member", "among"), ("holds", "when")])
RULES = st.builds(zip, FORMS, st.tuples(EXPRESSIONS, EXPRESSIONS)).map(dict)
RULES |= st.fixed_dictionaries({"demand": ARITHMETIC, "limit": ARITHMETIC})


def test_the_shipped_rules_pass_the_checks_on_users_rules(examples):
    study = prepare(selector.load_task(examples / "mixer.toml"))
    sizes = {
        slot: made(study.task, study.models[0].layout) for slot, made in STANDARD_SIZES.items()
    }
    columns = all_columns(
        sizes | {slot: shipped_parts(kind) for slot, kind in KIND_OF_SLOT.items()}
    )
    checker = Checker(study.book, fact_types(), columns)
    book = study.book
    definitions = [*book.quantities.values(), *book.rules.values(), *book.advice.values()]
    for definition in definitions:
        checker.check(definition, "shipped")
    assert all(rule.title and rule.source and rule.asks for rule in book.rules.values())


@given(st.text(max_size=30) | st.text("()[]+-*/<>=.,'\"1e_ aifnotλ\\\n", max_size=30))
@settings(max_examples=500)
def test_any_text_is_parsed_or_refused(text):
    with contextlib.suppress(selector.InputError):
        assert {node.op for node in parse(text).walk()} <= {*OPERATORS, "literal", "name", "call"}


@given(RULES)
@settings(max_examples=200)
def test_any_rule_is_refused_or_means_the_same_everywhere(examples, rule):
    rules = {"rule": [{"id": "fuzz", **rule}]}
    document = selector.load_task(examples / "mixer.toml", SMALL).to_dict()
    files = Uploads({"rules.json": json.dumps(rules).encode()})
    task = build_task(document, files, None, {"select.rules": "rules.json"})
    try:
        result = selector.solve_task(task)
    except selector.InputError:
        return
    assert selector.solve_task(task, solver="csp").feasible == result.feasible
    record = json.dumps(result.to_dict(working=True), allow_nan=False)
    assert '"status": "fail"' not in record


@pytest.mark.parametrize(
    ("operator", "operands", "truth"),
    [
        ("<=", (0.1 + 0.2, 0.3), 1),
        ("<=", (1 + 1e-8, 1), 0),
        ("<", (1, 1), 0),
        ("<=", (1, np.nan), np.nan),
        ("and", (np.nan, 0), 0),
        ("and", (np.nan, 1), np.nan),
        ("or", (np.nan, 1), 1),
        ("or", (np.nan, 0), np.nan),
    ],
)
def test_conditions_have_three_outcomes_and_a_slack(operator, operands, truth):
    np.testing.assert_equal(OPERATORS[operator].apply(*map(np.float64, operands)), truth)


def test_a_largest_bore_alone_rejects_but_never_passes():
    only_the_largest = np.array([[np.nan, 40]])
    truths = OPERATORS["in"].apply(np.array([30.0, 41.0]), only_the_largest[np.newaxis])
    np.testing.assert_equal(truths, [np.nan, 0])
