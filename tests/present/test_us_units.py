"""US units change what people read, and nothing else."""

import pytest

import selector
from selector.drivetrain.design_space import prepare
from selector.explain.explanation import explain_space
from selector.present.units import METRIC, US


@pytest.mark.parametrize(
    ("metric", "unit", "name"),
    [
        (0.7456999, "kW", "hp"),
        (0.1129848, "Nm", "lb-in"),
        (25.4, "mm", "in"),
        (0.3048, "m", "ft"),
        (0.4535924, "kg", "lb"),
        (0.004448222, "kN", "lbf"),
        (0.00508, "m/s", "ft/min"),
        (0.04214011, "kg m2", "lb-ft²"),
    ],
)
def test_one_us_unit_is_its_defined_size(metric, unit, name):
    assert (US.value(metric, unit), US.name(unit)) == (pytest.approx(1, rel=1e-6), name)
    assert METRIC.value(metric, unit) == metric


@pytest.mark.parametrize(
    "text", ["ZA125B-25 mm", "3 kWh a day", "5 m/s2", "2 kg/m", "IE3 kW", "2 motors", "1 kW at 9 Ω"]
)
def test_what_only_looks_like_a_figure_with_a_unit_is_left_alone(text):
    assert US.restated(text) == text


def test_the_terminal_converts_all_but_the_order_codes(run, examples):
    shown = run("solve", examples / "pump.toml", "--units", "us")
    best = selector.solve_task(examples / "pump.toml").best
    assert f"{best.mass_kg / 0.45359237:.1f}" in shown.out and "lb-in at" in shown.out
    assert f"{best.motor.power_kW} kW, IE3" in shown.words
    assert " Nm" not in shown.out and " kg" not in shown.out


@pytest.mark.parametrize("output", ["json", "csv"])
@pytest.mark.parametrize(
    "command", [("solve",), ("explain", "--motor", "4A112M4", "--reducer", "ZA125B-25")]
)
def test_what_programs_read_stays_metric(run, examples, command, output):
    words = (command[0], examples / "mixer.toml", *command[1:], "--format", output)
    assert run(*words, "--units", "us").out == run(*words).out != ""


def test_a_rejection_is_explained_in_us_units(examples):
    pair = {"motor": "4A112M4", "reducer": "ZA80B-25"}
    text = str(selector.explain_task(examples / "mixer.toml", **pair, units="us"))
    assert "7.812 > 5.9 hp" in text and "offers both 1.26 and 0.748 in" in text


def test_a_near_miss_keeps_the_digits_that_show_it(examples):
    task = selector.load_task(examples / "mixer.toml", {"limits.mass": "201.699 kg", "units": "us"})
    found = explain_space(
        prepare(task), {"motor": "4A112M4", "reducer": "ZA125B-25"}, remedies=False
    )
    assert "444.672 > 444.67 lb" in str(found)
