"""Each text's own procedure and order codes, and agreement with `solve`."""

import pytest
from pytest import approx

from selector import solve_task
from selector.pick import pick_coupling, pick_motor, pick_reducer

SERVICE = {"character": "steady", "starts_per_hour": 10}
MIXER = {**SERVICE, "hours_per_day": 16, "input_speed": "1445 rpm", "output_speed": "60 rpm"}


def check(part, rule):
    return next(check for check in part.checks if check.rule == rule)


def ids(result):
    return {part.id for part in result.parts}


def shaft(end, diameter, length, shape="cylindrical"):
    figures = {"shaft": f"{diameter} mm", "length": f"{length} mm", "shape": shape}
    return {f"{end}_{key}": value for key, value in figures.items()}


@pytest.mark.parametrize(
    ("code", "kind", "driving", "driven"),
    [
        ("160-30-11-T2 GOST 20761-96", "flange", (30, 80), (30, 80)),
        ("250-40-11-45-21-U3 GOST 20761-96", "flange", (40, 110), (45, 82)),
        ("250-40-1-U3 GOST 21424-93", "pin-bush", (40, 110), (40, 110)),
        ("125-30-1-28-4-T2 GOST 21424-93", "pin-bush", (30, 80), (28, 26, "tapered")),
        ("500-1-50-1-U3 GOST 20884-93", "tyre", (50, 82), (50, 82)),
        ("200-1-35-1-30-2-U2 GOST 20884-93", "tyre", (35, 58), (30, 40, "tapered")),
    ],
)
def test_the_sources_coupling_codes(code, kind, driving, driven):
    words = code.split()[0].split("-")
    duty = {"torque": f"{int(words[0]) / 1.5} Nm", "speed": "900 rpm", "climate": words[-1]}
    ends = {**shaft("driving", *driving), **shaft("driven", *driven)}
    result = pick_coupling(catalogs="gost-*", kinds=kind, **SERVICE, **duty, **ends)
    assert result.best.designation == code


@pytest.mark.parametrize(
    ("code", "duty"),
    [
        ("Z A 100 B 10/1 B3 H42", {"power": "12 kW", "ratio": 10, "types": "helical"}),
        ("T A 200 B 10/1 O B3 H90", {"power": "60 kW", "ratio": 10, "types": "bevel-helical"}),
        ("X A 110 50/1 B3 H42", {"torque": "450 Nm", "ratio": 50, "types": "worm"}),
    ],
)
def test_the_sources_reducer_codes(code, duty):
    given = {**SERVICE, "hours_per_day": 16, "input_speed": "1400 rpm", **duty}
    assert pick_reducer(hollow_bore=f"{code[-2:]} mm", **given).best.designation == code


@pytest.mark.parametrize("stated", [{"torque": "707.07 Nm"}, {"power": "4.6158 kW"}])
def test_the_mixers_reducers(stated):
    good = pick_reducer(catalogs="ZA125B-25", **MIXER, **stated).best
    weak = pick_reducer(catalogs="ZA80B-25", **MIXER, **stated)
    power = check(good, "reducer.power")
    assert (power.demand, power.limit) == approx((5.8258, 18), abs=1e-4)
    assert good.figures["output_rpm"] == approx(59.221, abs=5e-4)
    assert "5.826 > 4.4 kW" in weak.reason
    assert check(weak.nearest, "reducer.torque").governing.outcome() == "707.1 > 698.5 Nm"


@pytest.mark.parametrize(
    ("duty", "design_torque", "fitting"),
    [
        (
            {
                "power": "4.6624 kW",
                "speed": "1445 rpm",
                "driving_shaft": "32 mm",
                "driven_shaft": "28 mm",
            },
            46.22,
            {"flange-125", "tyre-125"},
        ),
        (
            {
                "torque": "707.07 Nm",
                "speed": "59 rpm",
                "driving_shaft": "55 mm",
                "driven_shaft": "55 mm",
            },
            1060.6,
            {"tyre-1250"},
        ),
    ],
)
def test_the_mixers_couplings(duty, design_torque, fitting):
    result = pick_coupling(catalogs="gost-*", **SERVICE, **duty)
    assert ids(result) == fitting
    assert check(result.best, "coupling.torque").demand == approx(design_torque, rel=1e-4)


@pytest.mark.parametrize(("cylinders", "reducer", "coupling"), [(1, 1.5, 1.2), (4, 1.3, 1.2)])
def test_an_engine_raises_the_factors(cylinders, reducer, coupling):
    def demands(**engine):
        gears = pick_reducer(catalogs="ZA125B-25", power="4 kW", **MIXER, **engine).best
        joint = pick_coupling(torque="100 Nm", speed="900 rpm", **SERVICE, **engine).best
        return check(gears, "reducer.power").demand, check(joint, "coupling.torque").demand

    electric = demands()
    expected = electric[0] * reducer, electric[1] * coupling
    assert demands(engine_cylinders=cylinders) == approx(expected)


def test_a_tapered_shaft_on_either_side_needs_a_tapered_bore():
    duty = {"catalogs": "gost-*", "torque": "50 Nm", "speed": "900 rpm", **SERVICE}
    duty |= {"driving_shaft": "30 mm", "driven_shaft": "30 mm"}
    plain = ids(pick_coupling(**duty))
    for ends in (["driving"], ["driven"], ["driving", "driven"]):
        tapered = ids(pick_coupling(**duty, **{f"{end}_shape": "tapered" for end in ends}, top=9))
        assert "pinbush-125" in tapered
        assert not any(name.startswith("flange") for name in tapered)
    assert "flange-125" in plain


def test_the_speed_factor_is_the_tables_at_its_speeds_and_the_formulas_between():
    for speed, factor in ((900, 0.70), (1445, 1.03), (250, 0.21)):
        duty = {**MIXER, "input_speed": f"{speed} rpm", "output_speed": None, "ratio": 25}
        best = pick_reducer(types="helical", power="1 kW", **duty).best
        assert check(best, "reducer.power").demand == approx(1.3 / factor)


def test_forces_peaks_and_flanges_reach_their_rules():
    duty = {"input_radial": "0.5 kN", "input_force_position": 0.25, "output_axial": "2 kN"}
    duty |= {"peak_torque": "2000 Nm", "motor_frame": "112 mm", "mounting": "V1"}
    best = pick_reducer(types="helical", torque="700 Nm", **MIXER, **duty).best
    radial = check(best, "reducer.input_radial")
    assert best.designation == "Z F 125 B 25/1 V1 SD"
    assert (radial.demand, radial.limit) == approx((0.65, 1.375))
    assert [check(best, f"reducer.{rule}").demand for rule in ("torque", "output_axial")] == [
        2000,
        2,
    ]
    assert check(best, "reducer.flange").demand == 112


def test_a_motor_is_derated_as_published():
    best = pick_motor(power="25 hp", poles=4, temperature="50 °C", altitude="2000 m").best
    assert best.figures["power_kW"] == 22
    assert 22 * check(best, "motor.power").utilisation / 0.7457 == approx(29, abs=0.15)


def test_a_synchronous_speed_asks_for_its_group_whatever_the_slip():
    assert pick_motor(power="0.3 kW", speed="1500 rpm", catalogs="gost-4a").best.id == "4AA63B4"
    near = pick_motor(power="0.3 kW", speed="1480 rpm", catalogs="gost-4a").best
    assert near.figures["rated_rpm"] >= 0.95 * 1480


def test_a_torque_is_held_at_each_motors_own_speed():
    duty = {"torque": "27 Nm", "efficiency": 0.9, "peak_torque": "45 Nm", "breakaway": 1.5}
    best = pick_motor(catalogs="4A112M4", poles=4, **duty).best
    demands = [check(best, f"motor.{rule}").demand for rule in ("power", "start", "peak")]
    assert demands == approx([30 * 1445 / 9549.3, 45, 50], rel=1e-5)


@pytest.mark.parametrize("strict", [False, True])
def test_each_pick_lists_what_solve_accepts_in_that_place(examples, strict):
    def accepted(slot, **changes):
        changes = {f"select.{key}": value for key, value in changes.items()}
        result = solve_task(examples / "mixer.toml", changes={**changes, **layout}, strict=strict)
        return result.best, {
            drive.parts[slot].id: drive.parts[slot] for drive in result.all_drives()
        }

    options, layout = {"top": 999, "strict": strict}, {}
    drive, theirs = accepted(
        "output_coupling", motors="4A112M4", reducers="ZA125B-25", couplings="*"
    )
    ends = shaft(
        "driving", *map(drive.value, ("reducer.output_shaft", "reducer.output_shaft_length"))
    )
    duty = {"torque": f"{drive.value('T_out')} Nm", "speed": f"{drive.speed_rpm} rpm", **ends}
    ours = pick_coupling(driven_shaft="55 mm", **SERVICE, **duty, **options).parts
    assert len(ours) > 3
    assert {p.id: (p.designation, p.figures["mass_kg"]) for p in ours} == {
        name: (part.designation, part.mass_kg) for name, part in theirs.items()
    }

    layout = {"layout.input": "direct", "layout.output": "hollow"}
    _, theirs = accepted("reducer", motors="4A112M4")
    duty = {"torque": "700 Nm", "hollow_bore": "55 mm", "motor_frame": "112 mm"}
    if not strict:
        ours = pick_reducer(**MIXER, **duty, **options).parts
        assert {p.id: p.designation for p in ours} == {n: p.designation for n, p in theirs.items()}


def test_a_stated_tolerance_is_held_against_the_rated_speed():
    duty = {"power": "4 kW", "speed": "1500 rpm"}
    assert pick_motor(**duty, speed_tolerance="0.1 %").best is None
    assert pick_motor(**duty, speed_tolerance="3 %").best.figures["rated_rpm"] >= 1455
