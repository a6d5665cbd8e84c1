"""Picking under current practice, and on 60 Hz."""

import pytest
from pytest import approx

from selector import InputError, pick_coupling, pick_motor, pick_reducer

TEN_HP = {"power": "10 hp", "speed": "1750 rpm"}
SCREW = {"practice": "current", "power": "3 kW", "input_speed": "1400 rpm", "ratio": 20.28}
SCREW |= {"character": "steady_shocks", "hours_per_day": 24, "starts_per_hour": 2}


def h062(**changes):
    """Its ratings are 6.4 kW and 850 Nm, and 15.5 kW of heat."""
    result = pick_reducer(**SCREW | changes, catalogs="H062-20.28")
    part = result.best or result.nearest
    return part, {check.rule: check for check in part.checks}


@pytest.mark.parametrize("frequency", [None, "60 Hz"])
def test_1750_rpm_gets_a_motor_for_60_hz(frequency):
    result = pick_motor(**TEN_HP, practice="current", frequency=frequency, top=50)
    assert {part.figures["frequency_Hz"] for part in result.parts} == {60}
    assert result.best.figures["power_kW"] == 9.2
    assert "60 Hz" in result.best.designation
    assert any("60 Hz" in note for note in result.notes) == (frequency is None)


def test_the_reserve_can_be_given_up():
    best = pick_motor(**TEN_HP, practice="current", reserve=0).best
    assert best.figures["power_kW"] <= 7.5


def test_the_supply_is_50_hz_unless_the_speed_or_the_user_says_otherwise():
    for frequency, expected in ((None, 50), ("60 Hz", 60)):
        parts = pick_motor(power="4 kW", practice="current", frequency=frequency, top=500).parts
        assert {part.figures["frequency_Hz"] for part in parts} == {expected}
    assert not pick_motor(**TEN_HP, practice="current", frequency="50 Hz").feasible


@pytest.mark.parametrize("frequency", [None, "60 Hz"])
def test_classic_practice_says_what_would_find_a_motor_for_60_hz(frequency):
    result = pick_motor(**TEN_HP, frequency=frequency)
    assert "--practice current finds BX160MA-4P-9.2-60Hz" in result.reason
    assert 7.457 <= result.nearest.figures["power_kW"] <= 7.5


def test_a_tolerance_that_is_offered_works():
    duty = {"power": "4 kW", "speed": "1350 rpm", "practice": "current"}
    tolerance, _, part = pick_motor(**duty).reason.split("--speed-tolerance ")[1].split()
    assert pick_motor(**duty, speed_tolerance=tolerance).best.id == part.rstrip(".")


def test_a_reducer_is_judged_by_its_makers_method():
    part, checks = h062()
    assert checks["reducer.power"].utilisation == approx(1.7 * 3 / 6.4, rel=0.01)
    assert part.figures["service_factor"] == approx(6.4 / 3, rel=0.01)
    assert checks["reducer.thermal"].limit == approx(15.5 * 0.83)
    _, checks = h062(temperature="50 °C", altitude="1500 m", air="still", running_share="40 %")
    assert checks["reducer.thermal"].limit == approx(15.5 * 0.9 * 0.9 * 0.75)


@pytest.mark.parametrize(
    ("changes", "rule", "status"),
    [
        ({"service_factor": 2.1}, "reducer.power", "pass"),
        ({"service_factor": 2.2}, "reducer.power", "fail"),
        ({"starts_per_hour": 120}, "reducer.power", "unknown"),
        ({"motor_frame": "112 mm"}, "reducer.flange", "pass"),
        ({"motor_frame": "160 mm"}, "reducer.flange", "fail"),
        ({"mounting": "V5"}, "reducer.mounting", "pass"),
        ({"mounting": "V6"}, "reducer.mounting", "unknown"),
        ({"mounting": "VA"}, "reducer.mounting", "fail"),
        ({"hollow_bore": "40 mm"}, "reducer.hollow_bore", "fail"),
    ],
)
def test_what_is_asked_of_a_reducer_is_checked(changes, rule, status):
    assert h062(**changes)[1][rule].status == status


def test_a_flanged_unit_has_the_flange_and_the_mass_of_its_frame():
    part, _ = h062(motor_frame="112 mm")
    assert "250x28" in part.designation
    assert part.figures["mass_kg"] == 31.2 != h062()[0].figures["mass_kg"]
    duty = SCREW | {"power": "20 kW", "motor_frame": "180 mm", "catalogs": "motovario-sn"}
    assert "reducer.mass" in pick_reducer(**duty).best.estimated


def test_each_gearbox_is_listed_once_and_an_unknown_check_doubles_its_mass():
    result = pick_reducer(**SCREW, speed_tolerance="20 %", top=500)
    sizes = [part.id.rpartition("-")[0] for part in result.parts]
    assert len(set(sizes)) == len(sizes) < result.feasible
    masses = [part.figures["mass_kg"] for part in result.parts]
    weighed = [
        mass * 2 ** len(part.unknown) for mass, part in zip(masses, result.parts, strict=True)
    ]
    assert weighed == sorted(weighed)
    assert masses != sorted(masses)


def test_current_couplings_are_neither_gost_nor_rigid():
    duty = {"torque": "400 Nm", "speed": "70 rpm", "character": "steady", "starts_per_hour": 2}
    catalogs = {part.catalog for part in pick_coupling(**duty, practice="current", top=99).parts}
    assert "jaure-mt" in catalogs
    assert not any(name.startswith("gost") for name in catalogs)


def test_a_misspelt_practice_is_refused():
    with pytest.raises(InputError, match=r"practice.*current"):
        pick_motor(**TEN_HP, practice="curent")
