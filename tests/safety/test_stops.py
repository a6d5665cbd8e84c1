"""Stops and duties in steps on which a careless method passes a drive that would not do."""

import math

import pytest
from pytest import approx

import selector
from tests.current.jobs import checks_of, job

G, RPM = 9.80665, math.pi / 30
FEW = {"motors": "LSES*-4P-*", "reducers": "B103-*", "couplings": "MT*"}
HOIST = {"kind": "hoist", "mass": "1000 kg", "lift_speed": "10 m/min", "drum_diameter": "200 mm"}
TURNING = {"kind": "stepped", "speed": "50 rpm", "inertia": "5 kg m2"}


def best(load, **sections):
    return selector.solve_task(job(load, select=FEW, **sections), top=1).best


def test_a_fans_torque_does_not_help_all_the_way_to_rest():
    fan = {"kind": "fan", "power": "11 kW", "speed": "1460 rpm", "inertia": "2 kg m2"}
    drive = best(fan, brake={"max_stop_time": "3 s"})
    brake, drag = drive.brake.torque_Nm, drive.value("T_need")
    momentum = drive.value("braking.inertia") * drive.speed_rpm * RPM
    exact = momentum / math.sqrt(brake * drag) * math.atan(math.sqrt(drag / brake))
    assert exact <= drive.value("braking.time") <= 3
    assert drive.unknown == ()


def test_no_brake_stops_a_trolley_sooner_than_its_wheels_grip_allows():
    load = {"kind": "travel", "mass": "5000 kg", "travel_speed": "1 m/s", "friction": 0.01}
    drive = best(load | {"wheel_diameter": "250 mm"}, brake={})
    speed = drive.speed_rpm * RPM * 0.125
    assert drive.value("braking.distance") >= 1000 * speed**2 / (2 * G * (0.15 * 0.5 + 0.01))


def test_the_brake_holds_the_heaviest_load_that_is_lifted():
    rest = {"duration": "60 s", "speed": 0}
    up, down = ({"duration": "20 s", "load": x, "speed": way} for x, way in ((1.5, 1), (0.1, -1)))
    drive = best(HOIST | {"steps": [up, rest, down, rest]}, starts=45)
    at_motor = 1500 * G * 0.1 * drive.efficiency / drive.reducer.ratio
    assert checks_of(drive)["brake.holding"].demand == approx(1.5 * at_motor)


def test_steps_cannot_start_oftener_than_the_duty_says():
    steps = [{"duration": "2 s", "speed": speed} for speed in (1, 0, -1, 0)]
    with pytest.raises(selector.InputError, match="starts_per_hour"):
        best(HOIST | {"steps": steps}, starts=4)


def test_a_torque_at_rest_needs_an_inverter():
    steps = [{"duration": "30 s", "torque": "200 Nm", "speed": speed} for speed in (1, 0)]
    assert best(TURNING | {"steps": steps}, starts=60).inverter


def test_a_reversal_at_full_speed_is_refused():
    steps = [{"duration": "60 s", "torque": "200 Nm", "speed": speed} for speed in (1, -1)]
    with pytest.raises(selector.InputError, match="ramp"):
        best(TURNING | {"steps": steps}, starts=60)
