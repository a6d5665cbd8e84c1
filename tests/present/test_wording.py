"""The ranked table, the lines around it, and how checks read."""

import pytest

import selector
from selector.drivetrain.design_space import prepare
from selector.explain.explanation import explain_space
from selector.present import explanations, ranking
from selector.present.checks import outcome_of

AGITATOR = {
    "practice": "current",
    "load": {"kind": "shaft", "power": "5.5 kW", "speed": "140 rpm", "shaft_diameter": "50 mm"},
    "duty": {"character": "steady", "hours_per_day": 24, "starts_per_hour": 1},
    "select": {"motors": "leroy-somer-ie3"},
}
PRACTICE = 'set practice = "current"'


def rows_of(result):
    table = ranking.ranking_table(result, result.drives)
    return [dict(zip(table.headers, row, strict=True)) for row in table.rows]


def test_a_row_holds_the_figures_of_its_drive():
    result = selector.solve_task(AGITATOR)
    for row, drive in zip(rows_of(result), result.drives, strict=True):
        shown = [float(row[key].lstrip("~")) for key in ("kW", "Poles", "Ratio", "rpm", "SF")]
        real = [drive.motor.power_kW, drive.motor.poles, drive.reducer.ratio, drive.speed_rpm]
        assert shown == pytest.approx([*real, drive.service_factor], rel=5e-3)
        assert row["Gearbox"] == drive.reducer.type.replace("_", "-")
    assert "50 Hz supply" in ranking.headline(result)[0]


def test_the_heading_and_the_key_account_for_a_lighter_drive_further_down():
    result = selector.solve_task(AGITATOR)
    masses = [drive.mass_kg for drive in result.drives]
    assert masses != sorted(masses)
    assert "each gearbox size" in ranking.order_of(result)
    assert "double the mass" in " ".join(ranking.ranking_key(result, result.drives))


def test_with_no_reducer_a_row_is_a_motor_and_has_no_service_factor(examples):
    result = selector.solve_task(examples / "pump.toml", changes={"layout.reducer": "none"})
    assert "each motor" in ranking.order_of(result) and "reducer" not in ranking.count_of(result)
    assert "SF" not in rows_of(result)[0]


def test_a_narrow_terminal_loses_no_figure(run, examples, monkeypatch):
    monkeypatch.setenv("COLUMNS", "60")
    shown = run("solve", examples / "mixer.toml", "--rank", "efficiency", "--top", "1")
    best = selector.solve_task(examples / "mixer.toml", rank="efficiency").best
    assert max(map(len, shown.out.splitlines())) <= 60
    assert f"η {best.efficiency:.3f}" in shown.words


def test_only_people_are_told_of_the_other_practice_and_only_if_none_is_stated(run, examples):
    words = ("solve", examples / "mixer.toml", "--set")
    assert PRACTICE in run(*words, "practice=").words
    assert PRACTICE not in run(*words, "practice=classic").words
    for output in ("json", "csv"):
        shown = run(*words, "practice=", "--format", output)
        assert "practice" not in shown.out + shown.err


@pytest.mark.parametrize("words", [("solve",), ("solve", "--pareto", "mass,cost"), ("explain",)])
def test_a_drive_with_an_unknown_check_comes_with_the_best_that_has_none(run, examples, words):
    shown = run(words[0], examples / "mixer.toml", *words[1:])
    assert "no unknown check is 4A112M4 + tyre-125 + TA140B-25 + tyre-1250" in shown.words


def test_a_smaller_motor_that_would_do_is_named():
    load = {"kind": "pump", "power": "9.5 kW", "speed": "1460 rpm"}
    result = selector.solve_task(AGITATOR | {"load": load})
    (line,) = ranking.other_drives_in_words(result)
    assert "of 11 kW" in line and result.smaller_motor.motor.id in line


def test_a_far_lighter_drive_is_named_with_a_tolerance_that_admits_it():
    load = {**AGITATOR["load"], "speed": "142.9 rpm", "speed_tolerance": "0.1 %"}
    result = selector.solve_task(AGITATOR | {"load": load})
    line = next(line for line in ranking.other_drives_in_words(result) if "tolerance" in line)
    tolerance = line.split(" of ")[1].split(" would")[0]
    wider = selector.solve_task(result.task, changes={"load.speed_tolerance": tolerance})
    assert f"{wider.best.mass_kg:.1f} kg against {result.best.mass_kg:.1f}" in line


def test_conditions_and_fits_read_as_figures():
    outcomes = {c.rule: outcome_of(c) for c in selector.solve_task(AGITATOR).best.checks}
    assert outcomes["motor.frequency"] == "50 Hz"
    assert outcomes["reducer.flange"] == "frame 132"
    assert outcomes["drive.speed"] == "0.31 ≤ 5 %"


@pytest.mark.parametrize(
    ("condition", "outcome"),
    [
        ("motor.poles == 6", "4, not 6"),
        ("motor.power >= 7", "5.5 kW < 7 kW"),
        ("motor.poles == 6 or motor.power > 7", "does not hold"),
    ],
)
def test_a_condition_that_fails_is_never_printed_as_if_true(examples, tmp_path, condition, outcome):
    (tmp_path / "house.toml").write_text(f'[[rule]]\nid = "house.own"\nholds = "{condition}"\n')
    changes = {"select.rules": str(tmp_path / "house.toml"), "select.motors": "4A112M4"}
    changes["select.reducers"] = "ZA125B-25"
    pair = {"motor": "4A112M4", "reducer": "ZA125B-25"}
    found = explain_space(
        prepare(selector.load_task(examples / "mixer.toml", changes)), pair, remedies=False
    )
    assert [outcome_of(check) for check in found.checks if check.status == "fail"] == [outcome]


def test_a_reader_gets_titles_where_the_terminal_gets_ids(examples):
    found = selector.explain_task(examples / "mixer.toml", motor="4A112M4", reducer="ZA80B-25")
    for_a_reader = " ".join(explanations.paragraphs(found))
    assert "“The reducer carries the design power”, 5.826 > 4.4 kW" in for_a_reader
    assert "reducer.power" not in for_a_reader and "--set" not in for_a_reader
    assert "reducer.power, 5.826 > 4.4 kW" in str(found)
