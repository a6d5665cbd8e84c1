"""Drives that hold, stop and change speed, against published cases and closed forms."""

import math

import pytest
from pytest import approx

import selector
from selector.drivetrain.design_space import prepare
from selector.explain.explanation import explain_space
from tests.current.jobs import JOBS, checks_of, job, solved

G, RPM = 9.80665, math.pi / 30


@pytest.fixture
def bare(tmp_path):
    """Drives a load by a motor of next to no inertia, with no reducer and no losses."""

    def drive(load, power, speed, select=(), **sections):
        (motors := tmp_path / "motors.csv").write_text(
            "id,power_kW,rated_rpm,synchronous_rpm,inertia_kgm2\n"
            f"M,{power},{speed},{speed * (1 + 1e-6)},1e-6"
        )
        task = job(load, layout={"reducer": "none", "coupling_efficiency": 1}, **sections)
        task |= {"practice": "classic", "select": {"motors": str(motors), **dict(select)}}
        space = prepare(selector.load_task(task))
        return explain_space(space, {"motor": "M", "output_coupling": "MT52"}, remedies=False).drive

    return drive


def stop_in_time(drive, weight_torque):
    """Steps a lowered load through the brake's delay and its grip: seconds, radians and joules."""
    ratio, efficiency, brake = drive.reducer.ratio, drive.efficiency, drive.brake.torque_Nm
    inertia = drive.value("motor.inertia") + drive.value("J_R")
    inertia += drive.value("J_load") * efficiency / ratio**2
    speed = (2 * drive.value("motor.synchronous_speed") - drive.value("motor.rated_speed")) * RPM
    time, angle, work, step, delay = 0, 0, 0, 1e-4, drive.value("brake.engage_time")
    while speed > 0:
        grip = brake * (time >= delay)
        speed += (weight_torque * efficiency / ratio - grip) / inertia * step
        time, angle, work = time + step, angle + speed * step, work + grip * speed * step
    return time, angle / ratio, work


@pytest.mark.parametrize(
    ("name", "force", "radius"),
    [
        ("hoist", 3200 * G, 0.135 / 2),
        ("downhill", 3000 * G * (math.sin(math.pi / 15) - 0.03 * math.cos(math.pi / 15)), 0.25),
    ],
)
def test_the_brake_holds_and_stops_a_load_that_would_run_away(name, force, radius):
    drive = solved(name).best
    at_motor = force * radius * drive.efficiency / drive.reducer.ratio
    assert checks_of(drive)["brake.holding"].demand == approx(1.5 * at_motor)
    assert drive.brake.torque_Nm >= 1.5 * at_motor
    assert checks_of(drive)["brake.work"].status == "pass"
    time, angle, work = stop_in_time(drive, force * radius)
    assert drive.value("braking.time") == approx(time, rel=0.01)
    assert drive.value("braking.work") == approx(work, rel=0.01)
    # The method takes the speed at the end of the delay for all of it.
    assert 0.99 <= drive.value("braking.distance") / (1000 * angle * radius) <= 1.1


def test_the_motor_of_a_speed_range_stays_cool_at_its_lowest_speed():
    drive = solved("speed range").best
    assert drive.inverter.current_A >= drive.value("motor.rated_current")
    assert drive.value("vfd.low_frequency") == approx(drive.value("vfd.top_frequency") / 5)
    assert drive.value("vfd.allowed_low") >= 600 / (drive.reducer.ratio * drive.efficiency)
    assert (checks_of(drive)["motor.cooling"].status, drive.unknown) == ("pass", ())


def test_an_inverter_adds_to_the_cost_and_not_to_the_mass():
    drive = solved("speed range").best
    others = [part for slot, part in drive.parts.items() if slot != "inverter"]
    assert drive.mass_kg == approx(sum(part.mass_kg for part in others))
    assert drive.cost == approx(sum(part.cost for part in others) + drive.inverter.cost)


def test_a_worm_does_not_count_as_a_brake():
    light = {"load.mass": "200 kg", "load.shaft_diameter": "35 mm", "limits.reducer_types": "worm"}
    drives = selector.solve_task(JOBS["hoist"], changes=light).drives
    assert drives
    for drive in drives:
        assert drive.brake
        assert any("self-locking" in advice for advice in drive.advice)


def test_published_lowering_brake(bare, tmp_path):
    # 2000 kg at 2 m/s stop in 0.5 m at 4 m/s², on a drum of 1 m radius and 150 kg m².
    torque = 2000 * G + 2150 * 4
    (brakes := tmp_path / "brakes.csv").write_text(f"id,torque_Nm,engage_time_s\nB,{torque},1e-6")
    load = {"kind": "hoist", "mass": "2000 kg", "lift_speed": "2 m/s", "drum_diameter": "2 m"}
    load["inertia"] = "150 kg m2"
    control = {"brake": {"safety": 1.4}, "supply": {"control": "inverter"}}
    drive = bare(load, 45, 21, {"brakes": str(brakes)}, **control)
    assert drive.value("braking.distance") == approx(500, rel=0.001)
    assert drive.value("braking.work") == approx(14110, rel=0.001)


def test_published_braking_resistor(bare):
    steps = [{"duration": "4 s", "ramp_to": 100 / 1450}, {"duration": "26 s", "ramp_to": 1}]
    load = {"kind": "stepped", "speed": "1450 rpm", "inertia": "2.4 kg m2", "steps": steps}
    drive = bare(load, 15, 1450)
    assert 30 * drive.value("resistor.mean_power") == approx(27.5, abs=0.05)
    assert drive.value("resistor.peak_power") == approx(12.9, abs=0.05)
    assert drive.value("resistor.max_resistance") == approx(450 / 12.88, rel=0.002)


def test_published_duty_with_rest(bare):
    runs = [("10 min", "100 kW"), ("10 min", "75 kW"), ("20 min", "50 kW")]
    steps = [{"duration": time, "power": power} for time, power in runs]
    steps.append({"duration": "20 min", "speed": 0})
    drive = bare({"kind": "stepped", "speed": "1480 rpm", "steps": steps}, 75, 1480)
    assert drive.value("steps.motor_rms") * 1480 * RPM / 1000 == approx(66.5, abs=0.05)
    # Steps this long heat the motor through, so the RMS does not decide.
    check = checks_of(drive)["motor.power"]
    assert (check.status, check.governing.label) == ("fail", "worst 10 minutes")
    assert check.utilisation == approx(100 / 75)


def test_published_reversing_mill(bare):
    steps = []
    for torque, time, way in ((25, 10, 1), (20, 15, -1)):
        steps += [
            {"duration": f"{time} s", "torque": f"{torque} kNm", "speed": way},
            {"duration": "1 s", "torque": "0 Nm", "speed": way},
            {"duration": "5 s", "ramp_to": -way},
            {"duration": "1 s", "torque": "0 Nm", "speed": -way},
        ]
    load = {"kind": "stepped", "speed": "200 rpm", "inertia": "10000 kg m2", "steps": steps}
    drive = bare(load, 1000, 200, starts=200)
    assert drive.value("T_motor_peak") == approx(83776, abs=1)
    assert drive.value("T_motor_rms") == approx(45975, abs=1)
