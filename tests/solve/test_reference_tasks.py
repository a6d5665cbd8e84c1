"""Figures from a separate brute-force program and from publications."""

import math

import pytest
from pytest import approx

import selector

DUTY = {"character": "steady", "hours_per_day": 8, "starts_per_hour": 1}


def check_of(drive, rule):
    return next(check for check in drive.checks if check.rule == rule)


def only(task, motor, reducer, **changes):
    changes = {key.replace("__", "."): value for key, value in changes.items()}
    changes |= {"select.motors": [motor], "select.reducers": [reducer]}
    return selector.solve_task(task, changes=changes)


@pytest.mark.parametrize(
    ("task", "changes", "drives", "pairs"),
    [
        ("mixer", {}, 84, 24),
        ("mixer", {"select": None}, 208_377, 1145),
        ("mixer", {"load.shaft_diameter": "56 mm"}, 84, 24),
        ("mixer", {"load.shaft_diameter": "57 mm"}, 0, 0),
        ("mixer", {"load.speed": "5 rpm"}, 0, 0),
        ("conveyor", {}, 37_528, 148),
    ],
)
def test_counts(examples, task, changes, drives, pairs):
    result = selector.solve_task(examples / f"{task}.toml", changes=changes)
    assert (result.feasible, result.pairs) == (drives, pairs)


def test_mixer_with_a_60_mm_shaft(examples):
    changes = {"load.shaft_diameter": "60 mm"}
    assert selector.solve_task(examples / "mixer.toml", changes=changes).feasible == 164


def test_python_constraint_counts_the_mixer(examples):
    assert selector.solve_task(examples / "mixer.toml", solver="csp").feasible == 84


def test_mixer_figures(examples):
    result = only(examples / "mixer.toml", "4A112M4", "ZA125B-25")
    figures = {"n_load": 59.221, "P_in": 4.6158, "P_need": 4.6624, "K_A": 1.3, "f_n": 1.03}
    figures |= {"T_p_in": 46.22, "T_p_out": 1060.6}
    assert {name: result.best.value(name) for name in figures} == approx(figures, rel=1e-4)
    power = check_of(result.best, "reducer.power")
    assert (power.demand, power.limit) == approx((5.8258, 18.0), rel=1e-5)
    couplings = {(d.input_coupling.id, d.output_coupling.id) for d in result.all_drives()}
    assert couplings == {("flange-125", "tyre-1250"), ("tyre-125", "tyre-1250")}


def test_conveyor_load(examples):
    load = selector.solve_task(examples / "conveyor.toml").load
    assert load == approx({"torque_Nm": 1092.5, "speed_rpm": 22.114, "power_kW": 2.53}, rel=1e-4)


@pytest.mark.parametrize(
    ("motor", "reducer", "inertia", "counted", "ignored", "peak"),
    [
        ("4AX80B4", "ZA80B-25", 2, 0.13275, 0.13264, 1.782),
        ("4AX80B4", "ZA80B-25", 200, 0.04219, 0.04216, 0.720),
        ("4AX90L4", "XA75-25", 2, 0.09399, 0.09367, 1.456),
        ("4A100S4", "ZA80B-25", 2, 0.04957, 0.04953, 0.910),
    ],
)
def test_forging_without_a_flywheel(examples, motor, reducer, inertia, counted, ignored, peak):
    def drive_with(changes):
        changes |= {"dynamics.flywheel": "none", "load.inertia": f"{inertia} kg m2"}
        task = examples / "forging.toml"
        return selector.explain_task(task, motor=motor, reducer=reducer, changes=changes).drive

    assert drive_with({}).delta == approx(counted, abs=1e-5)
    by_hand = drive_with({"dynamics.inertia_losses": "ignored"})
    assert by_hand.delta == approx(ignored, abs=1e-5)
    assert by_hand.value("T_motor_peak") / by_hand.value("T_rated") == approx(peak, abs=1e-3)


def test_forging_ranks_a_larger_motor_against_a_wheel(examples):
    result = selector.solve_task(examples / "forging.toml", top=40)
    assert result.load["torque_Nm"] == approx(77.90, abs=0.005)
    assert {bool(drive.flywheel) for drive in result.drives} == {True, False}
    for drive in result.drives:
        wheel = drive.flywheel.mass_kg if drive.flywheel else 0
        assert drive.mass_kg == approx(sum(part.mass_kg for part in drive.parts.values()) + wheel)
        assert drive.delta <= 0.05
    masses = [drive.mass_kg for drive in result.drives]
    assert masses == sorted(masses)


@pytest.fixture
def made_up(tmp_path):
    """Solves a task on one motor of the test's own and a reducer with no losses and no inertia."""

    def solve(motor, load, **sections):
        motor = {"id": "M", "rated_rpm": 1485, "synchronous_rpm": 1500, "shaft_mm": 60} | motor
        reducer = {"id": "R", "ratio": 10, "torque_1485_Nm": 1e5, "efficiency_1485": 1}
        reducer |= {"input_shaft_mm": 60, "output_shaft_mm": 60}
        for name, row in (("motor", motor), ("reducer", reducer)):
            lines = [",".join(row), ",".join(map(str, row.values()))]
            (tmp_path / f"{name}.csv").write_text("\n".join(lines))
        select = {f"{name}s": [str(tmp_path / f"{name}.csv")] for name in ("motor", "reducer")}
        load = {"kind": "shaft", "speed": "148.5 rpm"} | load
        load = {key: value for key, value in load.items() if value is not None}
        layout = {"coupling_efficiency": 1}
        task = {"load": load, "duty": DUTY, "select": select, "layout": layout}
        return selector.solve_task(task | sections).best

    return solve


def test_chain_conveyor(made_up):
    load = {"kind": "conveyor", "speed": None, "pull": "2000 N", "belt_speed": "5 m/s"}
    load |= {"sprocket_teeth": 13, "chain_pitch": "110 mm", "efficiency": 0.9314}
    drive = made_up({"power_kW": 11, "rated_rpm": 2097.9, "synchronous_rpm": 2200}, load)
    assert drive.value("n_wanted") == approx(209.79, abs=0.005)
    assert check_of(drive, "motor.power").demand == approx(10.74, abs=0.005)


def test_coupling_shock(made_up):
    motor = {"power_kW": 75, "inertia_kgm2": 1.06}
    motor |= {"start_torque_ratio": 2, "breakdown_torque_ratio": 2}
    start = {"shock_factor": 1.5, "temperature_factor": 1.4}
    drive = made_up(motor, {"torque": "1000 Nm", "inertia": "230 kg m2"}, start=start)
    assert drive.value("T_rated") == approx(482.3, abs=0.05)
    assert check_of(drive, "input_coupling.shock").demand == approx(1387, abs=0.5)


def test_derating(made_up):
    site = {"temperature": "50 °C", "altitude": "2000 m"}
    hp = 0.7457
    drive = made_up({"power_kW": 29 * hp}, {"power": "25 hp"}, environment=site)
    assert 25 / drive.value("f_site") == approx(29, abs=0.1)
    assert made_up({"power_kW": 28.5 * hp}, {"power": "25 hp"}, environment=site) is None


def test_start_time_against_constant_torques(made_up):
    motor = {"power_kW": 75, "inertia_kgm2": 1}
    motor |= {"start_torque_ratio": 2, "breakdown_torque_ratio": 3}
    drive = made_up(motor, {"torque": "3000 Nm", "inertia": "400 kg m2"})
    omega = 1485 * math.pi / 30
    expected = (1 + 400 / 10**2) * omega / (2 * 75_000 / omega - 300)
    assert check_of(drive, "start.time").demand == approx(expected, rel=1e-9)


def test_start_time_against_a_fan_equals_the_integral(made_up):
    from scipy.integrate import quad

    motor = {"power_kW": 75, "inertia_kgm2": 1}
    motor |= {"start_torque_ratio": 2, "breakdown_torque_ratio": 3}
    drive = made_up(motor, {"kind": "fan", "torque": "4000 Nm", "inertia": "400 kg m2"})
    omega = 1485 * math.pi / 30
    expected, _ = quad(lambda w: 5 / (2 * 75_000 / omega - 400 * (w / omega) ** 2), 0, omega)
    assert check_of(drive, "start.time").demand == approx(expected, rel=1e-7)
