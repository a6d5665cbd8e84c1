import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from selector import dynamics as dyn
from selector.errors import InputError
from tests.dynamics.machines import FORGING, PUNCH, SMOOTH, TURN, VARYING, table

pytestmark = pytest.mark.filterwarnings("error")

MOTOR = dyn.KlossMotor(20, 150, 157, breakdown_ratio=2.5, starting_ratio=2.2)
RATIO = 25


def masses(load_inertia, motor_inertia=0.005, efficiency=0.8):
    return dyn.DriveMasses(motor_inertia, load_inertia, RATIO, efficiency)


def test_klosss_curve_passes_through_the_catalogs_points():
    breakdown = 157 * (1 - MOTOR.breakdown_slip)
    speeds = [0, breakdown, 150, 157, 164, 2 * 157 - breakdown]
    assert MOTOR.torque(speeds) == approx([44, 50, 20, 0, -20, -50])
    assert MOTOR.torque(np.linspace(0, 157, 500)).max() <= 50


def test_above_the_rated_frequency_the_breakdown_torque_falls_with_its_square():
    fast = replace(MOTOR, frequency_ratio=1.25)
    assert fast.torque(np.linspace(100, 200, 5000)).max() == approx(50 / 1.25**2)
    assert fast.torque(1.25 * 157) == 0


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: replace(MOTOR, breakdown_ratio=np.nan), "breakdown ratio must be a finite"),
        (lambda: replace(MOTOR, breakdown_ratio=1), "breakdown ratio must be above 1"),
        (lambda: replace(MOTOR, rated_speed=157), "below its synchronous speed"),
        (lambda: masses(-1), "load inertia must be"),
        (lambda: masses(1, motor_inertia=np.nan), "motor inertia must be"),
        (lambda: masses(1, efficiency=1.1), "1 or less"),
    ],
)
def test_figures_that_no_drive_has_are_refused(make, words):
    with pytest.raises(InputError, match=words):
        make()


def run_in_time(drive, cycle, speed):
    """One period from a speed, with the two sides as free bodies and the mesh's torque unknown."""
    speeds, torques, heat, duration = [], [], 0.0, 0.0
    pieces = cycle.pieces
    for length, load, rise, inertia, slope in np.hstack(
        [pieces.length, pieces.torque, pieces.torque_slope, pieces.inertia, pieces.inertia_slope]
    ):

        def rates(_, state, load=load, rise=rise, inertia=inertia, slope=slope):
            angle, omega, _ = state
            motor = MOTOR.torque_in_field(omega * RATIO, 157)
            whole = drive.load_inertia + inertia + slope * angle
            resisting = load + rise * angle + slope * omega**2 / 2
            for gain in (drive.efficiency, 1 / drive.efficiency):
                bodies = [[drive.motor_inertia * RATIO, 1], [whole, -gain * RATIO]]
                acceleration, mesh = np.linalg.solve(bodies, [motor, -resisting])
                if mesh >= 0:
                    break
            return [omega, acceleration, motor**2]

        def arrives(_, state, length=length):
            return state[0] - length

        arrives.terminal = True
        options = {"events": arrives, "dense_output": True, "rtol": 1e-9, "atol": 1e-9}
        run = solve_ivp(rates, (0, 100), [0, speed, 0], "LSODA", **options)
        speeds.extend(run.sol(np.union1d(run.t, np.linspace(0, run.t[-1], 200)))[1])
        speed, heat, duration = run.y[1, -1], heat + run.y[2, -1], duration + run.t[-1]
    torques = MOTOR.torque(RATIO * np.array(speeds))
    return np.array(speeds), np.abs(torques).max(), np.sqrt(heat / duration), duration


@pytest.mark.parametrize(
    "cycle",
    [FORGING.scaled(2), PUNCH, VARYING, FORGING.scaled(-3)],
    ids=["forging", "punch", "varying", "generating"],
)
@pytest.mark.parametrize(("load_inertia", "motor_inertia"), [(0, 1e-4), (5, 0.05), (3000, 0.005)])
def test_the_periodic_state_repeats_in_a_plain_run_in_time(cycle, load_inertia, motor_inertia):
    drive = masses(load_inertia, motor_inertia)
    found = dyn.simulate_cycle(MOTOR, drive, cycle)
    speeds, peak, rms, period = run_in_time(drive, cycle, found.speed[0])
    assert speeds[-1] == approx(speeds[0], abs=1e-3 * np.ptp(speeds))
    assert found.delta == approx(2 * np.ptp(speeds) / (speeds.max() + speeds.min()), rel=1e-3)
    assert (found.peak_torque, found.rms_torque) == approx((peak, rms), rel=1e-3)
    assert found.time[-1] == approx(period, rel=1e-4)


@pytest.mark.parametrize("cycle", [FORGING, PUNCH, VARYING, SMOOTH])
@pytest.mark.parametrize("wheel", [1, 100, 1e6])
def test_at_small_slip_it_agrees_with_the_parabola(cycle, wheel):
    motor = dyn.KlossMotor(40, 156.5, 157, breakdown_ratio=20)
    drive = masses(wheel, efficiency=1)
    parabola = dyn.motor_parabola(40, 156.5, 157, RATIO, 1)
    expected = dyn.motor_motion(cycle, *parabola, wheel + drive.drive_inertia)
    found = dyn.simulate_cycle(motor, drive, cycle)
    assert found.delta == approx(expected.delta[0], rel=4e-3)
    assert found.rms_torque * RATIO == approx(expected.rms_torque[0], rel=4e-3)


def test_a_motor_that_softens_lets_the_speed_fall_further_than_the_parabola():
    cycle, drive = table([0, 90, 90, 360], [900, 900, 100, 100]), masses(1)
    parabola = dyn.motor_parabola(20, 150, 157, RATIO, 0.8)
    expected = dyn.motor_motion(cycle, *parabola, 1 + 0.8 * drive.drive_inertia).delta[0]
    assert dyn.simulate_cycle(MOTOR, drive, cycle).delta > 1.2 * expected


@pytest.mark.parametrize(("torque", "at_motor"), [(400, 20), (-400, -12.8), (0, 0), (999, 49.95)])
def test_losses_follow_the_direction_of_the_power(torque, at_motor):
    found = dyn.simulate_cycle(MOTOR, masses(10), table([0, 180], [torque, torque]))
    assert found.motor_torque == approx(at_motor, rel=1e-3, abs=1e-6)
    assert found.output_torque == approx(torque, rel=1e-3, abs=1e-6)
    assert found.delta == approx(0, abs=1e-4)


@pytest.mark.parametrize("wheel", [0, 10, 1e6])
@pytest.mark.parametrize("torque", [1001, 1e5, -1600])
def test_a_mean_torque_past_breakdown_stalls_with_any_wheel(torque, wheel):
    cycle = table([0, 180], [0.9 * torque, 1.1 * torque])
    assert dyn.simulate_cycle(MOTOR, masses(wheel), cycle) is None


def test_a_growing_wheel_ends_the_stall_and_then_steadies_the_speed():
    found = [
        dyn.simulate_cycle(MOTOR, masses(wheel), PUNCH.scaled(20))
        for wheel in np.geomspace(1, 1e6, 13)
    ]
    stalls = [motion is None for motion in found]
    assert stalls[0]
    assert stalls == sorted(stalls, reverse=True)
    deltas = [motion.delta for motion in found if motion]
    assert len(deltas) > 6
    assert (np.diff(deltas) < 0).all()


@pytest.mark.parametrize("cycle", [FORGING, PUNCH, VARYING.scaled(-1)])
@pytest.mark.parametrize("wheel", [0.1, 100])
def test_the_stall_begins_where_the_motor_reaches_its_breakdown_torque(cycle, wheel):
    runs, stalls, peak = 1.0, 100.0, 0.0
    for _ in range(9):
        factor = np.sqrt(runs * stalls)
        if found := dyn.simulate_cycle(MOTOR, masses(wheel), cycle.scaled(factor)):
            runs, peak = factor, found.peak_torque
        else:
            stalls = factor
    assert peak == approx(50, rel=0.01)


def test_a_jump_in_inertia_is_the_limit_of_a_steep_rise():
    jump = table([0, 90, 90, 200], [50, 80, 80, 0], [2, 2, 3, 4])
    steep = table([0, 90, 90.001, 200], [50, 80, 80, 0], [2, 2, 3, 4])
    expected, found = (
        dyn.simulate_cycle(MOTOR, masses(10, efficiency=1), cycle) for cycle in (steep, jump)
    )
    assert found.delta == approx(expected.delta, rel=1e-3)


def test_a_noisy_cycle_of_many_points_balances_its_work():
    angle = np.linspace(0, TURN, 5000)
    torque = 200 + 300 * np.sin(angle) + np.random.default_rng(1).normal(0, 60, 5000)
    cycle = dyn.Cycle(angle, torque, np.ones(5000))
    found = dyn.simulate_cycle(MOTOR, masses(20), cycle)
    assert np.trapezoid(found.output_torque, found.angle) == approx(cycle.work, rel=1e-3)
    assert found.speed[0] == approx(found.speed[-1])


def test_importing_the_package_does_not_import_scipy():
    code = "import sys, selector.dynamics; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
