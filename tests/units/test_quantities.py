import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from selector.errors import InputError
from selector.units import (
    UNITS,
    convert,
    fold_lookalikes,
    kinds_of,
    parse_money,
    parse_quantity,
    parse_ratio,
    parse_tariff,
    split_header,
)
from selector.units.spellings import SIZES

SPELLINGS = [(word, kind) for kind in SIZES for words in SIZES[kind] for word in words.split()]


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("2,5 kW", "power", 2.5),
        ("5,5 кВт", "power", 5.5),
        ("5,5 kВт", "power", 5.5),
        ("750W", "power", 0.75),
        ("2 KW", "power", 2),
        ("2 MW", "power", 2000),
        ("2 mW", "power", 2e-6),
        ("1 400 min⁻¹", "speed", 1400),
        ("1400 min^-1", "speed", 1400),
        ("60 1/min", "speed", 60),
        ("1 400 1/min", "speed", 1400),
        ("1450/min", "speed", 1450),
        ("900 об./мин.", "speed", 900),
        ("900 aps/min", "speed", 900),
        ("900 U/min", "speed", 900),
        ("100 N·m", "torque", 100),
        ("100 Н·м", "torque", 100),
        ("100 H·м", "torque", 100),
        ("100 nm", "torque", 100),
        ("100 mNm", "torque", 0.1),
        ("75 kgf·m", "torque", 735.49875),
        ("4600 N", "force", 4.6),
        ("2 kg m2", "inertia", 2),
        ("2 kg·m²", "inertia", 2),
        ("35 kgcm2", "inertia", 0.0035),
        ("1.5 in", "length", 38.1),
        ("1.1 m", "length", 1100),
        ("1.1 km", "altitude", 1100),
        ("100 ft/min", "velocity", 0.508),
        ("30 m/min", "velocity", 0.5),
        ("1,2 t", "mass", 1200),
        ("6 bar", "pressure", 0.6),
        ("104 °F", "temperature", 40),
        ("313.15 K", "temperature", 40),
        ("−20 °С", "temperature", -20),
        ("90°", "angle", 90),
        ("230 g/kWh", "emission", 0.23),
        ("5 %", "fraction", 0.05),
        ("0,05", "fraction", 0.05),
        ("1 / 30", "fraction", 1 / 30),
    ],
)
def test_quantities_convert_cleanly(text, kind, value):
    assert parse_quantity(text, kind) == value


@pytest.mark.parametrize(
    ("unit", "kind", "factor"),
    [
        ("hp", "power", 0.7456999),
        ("PS", "power", 0.7354988),
        ("lb-in", "torque", 0.1129848),
        ("ft·lbf", "torque", 1.355818),
        ("rad/s", "speed", 9.549297),
        ("lb ft2", "inertia", 0.04214011),
        ("psi", "pressure", 0.006894757),
        ("lbf", "force", 0.004448222),
        ("Nm/deg", "stiffness", 0.05729578),
    ],
)
def test_customary_units_have_their_usual_factors(unit, kind, factor):
    assert convert(1, unit, kind) == pytest.approx(factor, rel=1e-6)


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ("5", "power", "has no unit; expected power in kW"),
        ("5 kVA", "power", "unknown unit 'kVA'"),
        ("5 Nm", "power", "unit of torque; expected power"),
        ("5 nm", "length", "expected length"),
        ("5 mw", "power", "milli"),
        ("5 MNM", "torque", "milli"),
        ("50 Hz", "speed", "unit of frequency"),
        ("1,450 rpm", "speed", "ambiguous"),
        ("1 1/2 mm", "length", "unknown unit"),
        ("5-7 kW", "power", "unknown unit"),
        ("kW", "power", "does not begin with a number"),
        ("1/0", "fraction", "zero"),
        ("1e308 MW", "power", "too large"),
    ],
)
def test_each_fault_has_its_message(text, kind, message):
    with pytest.raises(InputError, match=message):
        parse_quantity(text, kind)


def test_every_spelling_is_reachable_and_working_units_are_unity():
    assert [word for word, kind in SPELLINGS if kind not in kinds_of(word)] == []
    assert {convert(1, unit, kind) for kind, unit in UNITS.items()} == {1}
    assert kinds_of("m") == ("length", "altitude")
    assert kinds_of("furlong") == kinds_of("") == ()


def test_lookalikes_fold_in_either_case():
    assert fold_lookalikes("4АА50В2") == "4AA50B2"
    assert fold_lookalikes("МОЩНОСТЬ").lower() == fold_lookalikes("мощность")


@settings(derandomize=True, max_examples=400, deadline=None, database=None)
@given(
    st.text("0123456789.,' e-/", max_size=9) | st.text(max_size=5),
    st.sampled_from([word for word, _ in SPELLINGS]) | st.text(max_size=5),
)
def test_any_text_gives_a_finite_value_or_a_refusal(number, unit):
    text = number + unit
    parsers = [lambda kind=kind: parse_quantity(text, kind) for kind in UNITS]
    for parse in (*parsers, lambda: parse_money(text)[0], lambda: parse_tariff(text)[0]):
        try:
            assert math.isfinite(parse())
        except InputError as error:
            assert error.problem
    assert isinstance(split_header(text)[0], str)


@pytest.mark.parametrize(
    ("text", "kind", "value"),
    [
        ("1/2 HP", "power", 0.37285),
        ("7½ hp", "power", 5.59275),
        ("1 1/2 hp", "power", 1.11855),
        ("1-15/16 in", "length", 49.2125),
        ('3/4"', "length", 19.05),
        ("φ42 mm", "length", 42),
        ("Ø 42mm", "length", 42),
        ("５．５ ｋＷ", "power", 5.5),
        ("605 N・m", "torque", 605),
        ("12 inches/second", "velocity", 0.3048),
        ("30 metres per minute", "velocity", 0.5),
        ("60 vg/ph", "speed", 60),
        ("2 revolutions per second", "speed", 120),
        ("90 deg/s", "speed", 15),
        ("9.80665 N·m²", "flywheel effect", 1),
    ],
)
def test_as_engineers_type_them(text, kind, value):
    assert parse_quantity(text, kind) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("3/4 kW", "power"),
        ("3/5 hp", "power"),
        ("10/20 hp", "power"),
        ("24/28 mm", "length"),
        ("1/0 in", "length"),
        ("2 kgf·m²", "inertia"),
    ],
)
def test_a_pair_of_figures_is_no_fraction_and_gd2_no_inertia(text, kind):
    with pytest.raises(InputError):
        parse_quantity(text, kind)


def test_a_ratio_is_a_reduction_either_way_round():
    for text, ratio in {"25:1": 25, "1/1000": 1000, "i = 7,5": 7.5, "27/17": 27 / 17}.items():
        assert parse_ratio(text, of_teeth=True) == ratio
    for text, of_teeth in (("17/27", True), ("3/0", True), ("1:2:3", True), ("20/19", False)):
        with pytest.raises(InputError):
            parse_ratio(text, of_teeth=of_teeth)
