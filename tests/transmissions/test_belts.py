import pytest
from pytest import approx

import selector
from tests.transmissions.jobs import job, one_motor

# From Optibelt's printed tables: section, small pulley, its rpm, and kW a belt at a ratio of 1.
PRINTED = [
    ("SPZ", 71, 6800, 2.95),
    ("SPZ", 125, 1200, 3.01),
    ("SPZ", 150, 3300, 8.47),
    ("SPZ", 160, 2000, 6.45),
    ("SPZ", 180, 1600, 6.23),
    ("SPA", 90, 6200, 2.89),
    ("SPA", 100, 4500, 5.26),
    ("SPA", 118, 4200, 7.9),
    ("SPA", 140, 5000, 10.66),
    ("SPA", 150, 4000, 11.79),
    ("SPB", 150, 3700, 11.3),
    ("SPB", 190, 950, 8.2),
    ("SPB", 236, 2200, 21.04),
    ("SPB", 315, 2000, 27.77),
    ("SPB", 355, 1100, 22.01),
    ("SPC", 224, 1600, 18.84),
    ("SPC", 224, 200, 3.64),
    ("SPC", 400, 450, 19.07),
    ("SPC", 450, 850, 37.44),
    ("SPC", 450, 1500, 51.44),
]


def belted(folder, power, rpm, driver, driven, **layout):
    """The one drive with this motor and these pulleys."""
    task = job(f"{power / 2} kW", rpm * driver / driven, input="belt", reducer="none", **layout)
    task["layout"]["belt_ratio"] = driven / driver
    task["select"] = one_motor(folder, power, rpm)
    return selector.explain_task(task, belt=f"{driver}/{driven}").drive


def test_optibelts_worked_example(tmp_path):
    drive = belted(tmp_path, 132, 1485, 280, 500, belt_section="SPB", belt_centre="1400 mm")
    belt = drive.to_dict()["belt"]
    assert drive.value("belt.service_factor") == 1.3
    assert (belt["section"], belt["belts"], belt["length_mm"]) == ("SPB", 8, 4000)
    assert (belt["driver_mm"], belt["driven_mm"]) == (280, 500)
    assert belt["centre_mm"] == approx(1383, abs=0.5)
    published = {"power_each": 21.86, "tension": 0.593, "static_load": 9.452, "running_load": 8.2}
    assert {name: drive.value(f"belt.{name}") for name in published} == approx(published, rel=0.006)
    assert belt["shaft_load_kN"] == drive.value("belt.static_load")
    assert 8 * drive.value("belt.design_power") / drive.value("belt.rated_power") == approx(
        7.7, abs=0.05
    )
    assert belt["mass_kg"] == approx(26.7 + 45.5 + 8 * 4 * 0.195)
    assert drive.speed_rpm == approx(1485 * 280 / 500 * 0.99)
    assert belt["designation"].startswith("8 × narrow V-belt SPB 4000 Ld; pulley SPB 280 × 8")


@pytest.mark.parametrize(("section", "diameter", "rpm", "printed"), PRINTED)
def test_the_fit_gives_the_printed_rating(section, diameter, rpm, printed, tmp_path):
    drive = belted(tmp_path, 0.01, rpm, diameter, diameter, belt_section=section)
    assert drive.value("belt_set.section") == section
    assert drive.value("belt.power_each") == approx(printed, abs=0.006)


def test_a_pulley_beyond_the_table_is_unknown_and_never_rated_higher(tmp_path):
    edge, beyond = (belted(tmp_path, 3, 1450, d, d, belt_section="SPZ") for d in (200, 250))
    assert "belt.rating" in beyond.unknown and "belt.rating" not in edge.unknown
    assert beyond.value("belt.power_each") == edge.value("belt.power_each")


def test_a_rated_section_is_preferred_to_a_lighter_one_that_is_not(tmp_path):
    assert belted(tmp_path, 3, 1450, 250, 250).value("belt_set.section") == "SPA"


def test_pulleys_that_are_too_small_show_their_strongest_set(tmp_path):
    drive = belted(tmp_path, 30, 1450, 100, 200)
    assert [check.status for check in drive.checks if check.rule == "belt.rating"] == ["fail"]
    assert drive.value("belt_set.belts") >= 5


def test_a_motor_with_no_starting_torque_is_rated_for_a_hard_start():
    task = job("55 kW", 900, input="belt", reducer="none") | {"select": {"motors": "4AN250S4"}}
    drive = selector.solve_task(task).best
    assert drive.value("motor.start_torque_ratio") is None
    assert drive.value("belt.service_factor") == 1.3


def test_the_belted_fan_has_no_unknown_check(examples):
    drive = selector.solve_task(examples / "belted-fan.toml").best
    assert drive.belt and not drive.reducer and drive.unknown == ()


def test_a_pull_far_beyond_other_makers_figures_is_in_doubt():
    task = job("75 kW", 900, input="belt", reducer="none") | {"practice": "current"}
    task["select"] = {"motors": "FLSES280M-4P-90"}
    drives = list(selector.solve_task(task).all_drives())
    doubted = [drive.value("F_belt") > 1.35 * 5 for drive in drives]
    assert ["belt.motor_bearing" in drive.unknown for drive in drives] == doubted
    assert any(doubted) and not all(doubted)


@pytest.mark.parametrize(
    ("layout", "least", "most"),
    [
        ({"belt_centre": "600 mm"}, 582, 618),
        ({"belt_min_centre": "700 mm"}, 700, 5000),
        ({"belt_min_centre": "300 mm", "belt_max_centre": "320 mm"}, 300, 320),
    ],
)
def test_the_centre_distance_is_as_asked(layout, least, most):
    task = job("4 kW", 800, input="belt", reducer="none", belt_max_diameter="400 mm", **layout)
    belts = [drive.belt.figures for drive in selector.solve_task(task, top=30).drives]
    assert belts and all(least <= b["centre_mm"] <= most and b["driven_mm"] <= 400 for b in belts)


@pytest.mark.parametrize(
    ("layout", "place"),
    [
        ({"belt_centre": "1 m", "belt_max_centre": "2 m"}, "layout.belt_centre"),
        ({"chain_min_centre": "2 m", "chain_max_centre": "1 m"}, "layout.chain_min_centre"),
        ({"belt_section": "SPD"}, "layout.belt_section"),
    ],
)
def test_wishes_that_make_no_sense_are_refused(layout, place):
    with pytest.raises(selector.InputError) as raised:
        selector.load_task(job("4 kW", 800, **layout))
    assert raised.value.place.startswith(place)


def test_pick_finds_the_worked_example():
    speeds = {"input_speed": "1485 rpm", "output_speed": "825 rpm"}
    duty = {"character": "steady_shocks", "hours_per_day": 16, "section": "SPB"}
    result = selector.pick_belt(power="132 kW", centre="1400 mm", **speeds, **duty)
    assert (result.best.id, result.best.figures["belts"]) == ("280/500", 8)
    assert len({part.id for part in result.parts}) == len(result.parts)


def test_pick_says_why_no_belt_will_do():
    speeds = {"input_speed": "1485 rpm", "output_speed": "825 rpm"}
    result = selector.pick_belt(power="2000 kW", character="steady", hours_per_day=8, **speeds)
    assert not result.feasible and "belt.rating" in result.reason
