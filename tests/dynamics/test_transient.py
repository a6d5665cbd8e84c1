from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from selector import dynamics as dyn
from selector.errors import InputError
from tests.dynamics.machines import FORGING, PUNCH, VARYING

pytestmark = pytest.mark.filterwarnings("error")

MOTOR = dyn.KlossMotor(20, 150, 157, breakdown_ratio=2.5, starting_ratio=2.2)
RIGID = dyn.DriveMasses(0.02, 30, ratio=25, efficiency=0.8, reducer_inertia=0.002)
ELASTIC = replace(RIGID, input_stiffness=2000, output_stiffness=1e5)
NO_LOAD = dyn.LoadTorque()
# At the motor, while power flows to the load and while it flows back.
FORWARD, BACKWARD = 0.022 + 30 / 625 / 0.8, 0.022 + 30 / 625 * 0.8


def steady_torque(torque):
    """A ramp so short that the inverter's limit sets the torque."""
    return dyn.Ramp(1e-6, torque_limit=torque)


def test_the_start_with_no_load_takes_the_time_of_klosss_formula():
    motor = replace(MOTOR, starting_ratio=None)
    s_k, s = motor.breakdown_slip, 0.02
    expected = FORWARD * 157 / (2 * 50) * ((1 - s**2) / (2 * s_k) + s_k * np.log(1 / s))
    start = dyn.simulate_start(motor, RIGID, NO_LOAD)
    assert start.duration == approx(expected, rel=1e-4)
    assert start.motor_peak == approx(50, rel=1e-3)


def test_a_constant_torque_gives_an_even_run_up_and_shares_itself_by_inertia():
    load = dyn.LoadTorque(friction=60)
    speed = 0.98 * dyn.running_speed(MOTOR, RIGID, load)
    acceleration = (5 - 60 / 25 / 0.8) / FORWARD
    start = dyn.simulate_start(MOTOR, RIGID, load, ramp=steady_torque(5))
    assert start.duration == approx(25 * speed / acceleration, rel=1e-3)
    assert start.travel == approx(speed * start.duration / 2, rel=1e-3)
    midway = start.time.searchsorted(start.duration / 2)
    assert start.input_torque[midway] == approx(5 - 0.02 * acceleration)
    assert start.output_torque[midway] == approx(60 + 30 * acceleration / 25)


def test_a_fan_runs_up_as_the_hyperbolic_tangent():
    start = dyn.simulate_start(MOTOR, RIGID, dyn.LoadTorque(drag=4), ramp=steady_torque(5))
    top = np.sqrt(5 * 25 * 0.8 / 4)
    expected = top * np.tanh(start.time * 5 / (FORWARD * 25 * top))
    assert start.load_speed == approx(expected, abs=1e-3)
    assert start.duration is None


@pytest.mark.parametrize("frequency", [0.5, 1, 1.3])
def test_a_ramp_needs_only_the_load_and_its_own_acceleration(frequency):
    motor, load = replace(MOTOR, frequency_ratio=frequency), dyn.LoadTorque(friction=200)
    start = dyn.simulate_start(motor, RIGID, load, ramp=dyn.Ramp(4))
    assert start.duration == approx(4, rel=0.03)
    assert start.motor_peak == approx(10 + FORWARD * 157 * frequency / 4, rel=0.01)


@pytest.mark.parametrize("coupling", ["input", "output", "both"])
def test_a_step_of_torque_rings_two_masses_at_their_frequency_and_doubles_its_share(coupling):
    stiffness = {"input": (500, None), "output": (None, 2000), "both": (1000, 4000)}[coupling]
    masses = dyn.DriveMasses(0.02, 0.24, 2, 1, 0, *stiffness, damping=0)
    start = dyn.simulate_start(MOTOR, masses, NO_LOAD, ramp=steady_torque(10))
    frequency, share = np.sqrt(500 * 0.08 / (0.02 * 0.06)), 10 * 0.06 / 0.08
    early = start.time < 0.3
    expected = share * (1 - np.cos(frequency * start.time[early]))
    assert start.input_torque[early] == approx(expected, abs=0.02)
    assert (start.input_peak, start.output_peak) == approx((2 * share, 4 * share), rel=2e-3)


def test_three_masses_ring_as_their_modes_say():
    masses = dyn.DriveMasses(0.02, 0.06, 1, 1, 0.01, 500, 900, damping=0)
    start = dyn.simulate_start(MOTOR, masses, NO_LOAD, ramp=steady_torque(10))
    twist = np.array([[1, -1, 0], [0, 1, -1]])
    springs = np.diag([500, 900]) @ twist @ np.diag([1 / 0.02, 1 / 0.01, 1 / 0.06]) @ twist.T
    squares, modes = np.linalg.eig(springs)
    early = start.time < 0.2
    sizes = np.linalg.solve(modes, np.array([7, 6]) * 10 / 9)
    expected = (modes * sizes) @ (1 - np.cos(np.outer(np.sqrt(squares), start.time[early])))
    assert start.input_torque[early] == approx(expected[0], abs=0.02)
    assert start.output_torque[early] == approx(expected[1], abs=0.02)


@pytest.mark.parametrize("masses", [RIGID, ELASTIC])
def test_friction_that_the_motor_cannot_break_holds_still_but_a_weight_falls(masses):
    stuck = dyn.simulate_start(MOTOR, masses, dyn.LoadTorque(friction=500, breakaway=2000))
    assert (stuck.duration, stuck.travel) == (None, None)
    assert np.abs(stuck.load_speed).max() < 1e-3
    assert stuck.motor_torque[-1] == approx(44, rel=1e-3)
    assert stuck.time[-1] < 5
    falling = dyn.simulate_start(MOTOR, masses, dyn.LoadTorque(weight=2000))
    assert falling.duration is None
    assert falling.load_speed[-1] < -6


def test_a_driving_load_settles_above_synchronous_speed():
    lowering = dyn.LoadTorque(weight=-625)
    assert 25 * dyn.running_speed(MOTOR, RIGID, lowering) == approx(164)
    assert dyn.simulate_start(MOTOR, RIGID, lowering).motor_speed[-1] > 157
    assert dyn.running_speed(MOTOR, RIGID, dyn.LoadTorque(weight=-1600)) is None


@pytest.mark.parametrize("cycle", [FORGING, PUNCH, VARYING], ids=["forging", "punch", "varying"])
def test_a_cycle_runs_up_into_its_periodic_state(cycle):
    start = dyn.simulate_start(MOTOR, RIGID, dyn.LoadTorque(cycle=cycle))
    steady = dyn.simulate_cycle(MOTOR, RIGID, cycle)
    last = start.load_speed[start.time > start.time[-1] - steady.time[-1]]
    assert np.ptp(last) == approx(steady.speed_max - steady.speed_min, rel=0.02)


def test_a_blow_that_stops_the_motor_after_the_run_up_is_no_start():
    light = replace(RIGID, load_inertia=1, motor_inertia=0.002)
    assert dyn.simulate_start(MOTOR, light, dyn.LoadTorque(cycle=PUNCH.scaled(10))).duration is None


def test_the_published_lowering_brake():
    # 2000 kg at 2 m/s on a drum of 1 m radius and 150 kg m², stopped in 0.5 m.
    weight = 2000 * 9.81
    brake = dyn.Brake(weight + 2150 * 2**2 / 2 / 0.5)
    masses, load = dyn.DriveMasses(150, 2000), dyn.LoadTorque(weight=-weight)
    stop = dyn.simulate_stop(None, masses, load, brake=brake, speed=2)
    assert (stop.duration, stop.travel) == approx((0.5, 0.5), rel=1e-3)
    assert stop.brake_work == approx(14_110, rel=1e-3)


@pytest.mark.parametrize(("masses", "within"), [(RIGID, 1e-3), (ELASTIC, 0.03)])
def test_a_lowered_load_gains_speed_until_the_brake_engages(masses, within):
    load, brake = dyn.LoadTorque(weight=-400), dyn.Brake(40, delay=0.1)
    stop = dyn.simulate_stop(None, masses, load, brake=brake, speed=6)
    fastest = 150 + 12.8 * 0.1 / BACKWARD
    braking = BACKWARD * fastest / (40 - 12.8)
    assert stop.duration == approx(0.1 + braking, rel=within)
    assert 25 * stop.travel == approx((150 + fastest) * 0.05 + fastest * braking / 2, rel=within)
    assert stop.brake_work == approx(40 * fastest * braking / 2, rel=within)
    assert stop.output_peak >= 0.999 * (400 + 30 * fastest / 25 / braking)


def test_a_lifted_load_that_turns_back_before_the_brake_engages_stops_when_it_is_caught():
    masses, load = dyn.DriveMasses(0.5, 0.5), dyn.LoadTorque(weight=20)
    stop = dyn.simulate_stop(None, masses, load, brake=dyn.Brake(60, 1), speed=10)
    assert (stop.duration, stop.travel) == approx((1.25, -1.25), rel=1e-3)


def test_friction_brings_a_load_to_rest_and_leaves_it_there():
    masses, load = dyn.DriveMasses(1, 3), dyn.LoadTorque(friction=8, drag=0.02)
    stop = dyn.simulate_stop(None, masses, load, speed=20)
    assert stop.duration == approx(4 / np.sqrt(8 * 0.02) * np.pi / 4, rel=1e-3)
    assert stop.load_speed.min() > -1e-4
    assert stop.time[-1] > 1.2 * stop.duration
    late = dyn.simulate_stop(None, masses, load, speed=20, brake=dyn.Brake(5, delay=20))
    assert late.duration == approx(stop.duration, rel=1e-3)


@pytest.mark.parametrize("brake", [None, dyn.Brake(10)])
@pytest.mark.parametrize("weight", [400, -400])
def test_a_weight_that_nothing_holds_never_stops(weight, brake):
    stop = dyn.simulate_stop(MOTOR, RIGID, dyn.LoadTorque(weight=weight), brake=brake)
    assert stop.duration is None
    assert -np.sign(weight) * stop.load_speed[-1] > 6


@pytest.mark.parametrize("brake", [None, dyn.Brake(40, 0.1)])
@pytest.mark.parametrize("masses", [RIGID, ELASTIC])
@pytest.mark.parametrize("load", [NO_LOAD, dyn.LoadTorque(200), dyn.LoadTorque(weight=-400)])
def test_a_stop_on_a_ramp_takes_the_ramps_time(load, masses, brake):
    stop = dyn.simulate_stop(MOTOR, masses, load, ramp=dyn.Ramp(3), brake=brake)
    speed = dyn.running_speed(MOTOR, masses, load)
    assert stop.duration == approx(3, rel=0.07)
    assert stop.travel == approx(speed * 3 / 2, rel=0.05)
    assert stop.brake_work < 5


def test_a_run_that_the_integrator_gives_up_says_so(monkeypatch):
    assert not dyn.simulate_start(MOTOR, RIGID, dyn.LoadTorque(friction=5000)).cut_short
    monkeypatch.setattr("selector.dynamics.transient.MOST_STEPS", 10)
    start = dyn.simulate_start(MOTOR, RIGID, NO_LOAD)
    assert (start.duration, start.cut_short) == (None, True)


def test_a_stop_says_what_it_lacks():
    with pytest.raises(InputError, match="needs the motor's curve"):
        dyn.simulate_stop(None, RIGID, NO_LOAD)
    with pytest.raises(InputError, match="stalls"):
        dyn.simulate_stop(MOTOR, RIGID, dyn.LoadTorque(friction=5000))
