from dataclasses import astuple

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from selector import dynamics as dyn
from selector.errors import InputError
from tests.dynamics.machines import FORGING, PUNCH, SMOOTH, TURN, VARYING, simulate_steady, table

pytestmark = pytest.mark.filterwarnings("error")

A, B = 2000.0, 50.0


def assert_matches_simulation(cycle, A, B, added):
    upstream = 0.7 * added
    expected = simulate_steady(cycle, A, B, added, upstream)
    motion, shaft = (
        dyn.motor_motion(cycle, A, B, added),
        dyn.shaft_torque(cycle, A, B, added, upstream),
    )
    assert motion.delta[0] == approx(expected.delta, rel=2e-5)
    assert motion.speed_min[0] == approx(expected.speed_min, rel=1e-6)
    assert motion.peak_torque[0] == approx(expected.motor[0], rel=2e-5)
    assert motion.rms_torque[0] == approx(expected.motor[1], rel=2e-4)
    assert shaft.peak[0] == approx(expected.shaft[0], rel=2e-5)
    assert shaft.rms[0] == approx(expected.shaft[1], rel=2e-4)


@pytest.mark.parametrize("cycle", [FORGING, PUNCH, VARYING], ids=["forging", "punch", "varying"])
@pytest.mark.parametrize("added", [0.004, 0.1, 2, 40, 3000])
def test_motion_matches_a_simulation_in_time(cycle, added):
    assert_matches_simulation(cycle, A, B, added)


def test_a_cycle_of_many_nodes_matches_a_simulation():
    cycle = dyn.Cycle(SMOOTH.angle[::4], SMOOTH.torque[::4], SMOOTH.inertia[::4])
    assert_matches_simulation(cycle, A, B, 2.0)


def test_a_steep_change_of_inertia_matches_a_simulation():
    assert_matches_simulation(table([0, 90, 91, 200], [50, 80, 80, 0], [2, 2, 2.5, 1]), A, B, 0.1)


@pytest.mark.parametrize("slope", [1.0, 2.0])
def test_inertia_that_falls_at_the_rate_where_the_formulas_divide_by_zero(slope):
    cycle = dyn.Cycle([0, 1, 2, TURN], [0, 4, 12, 0], [8, 8, 8 - slope, 8])
    assert_matches_simulation(cycle, 40.0, 1.0, 1.0)


@pytest.mark.parametrize("stiffness", np.geomspace(1e-8, 1e6, 15))
def test_a_square_wave_matches_its_closed_form_at_any_stiffness(stiffness):
    cycle = table([0, 180, 180, 360], [300, 300, 100, 100])
    swing = 100 * np.tanh(stiffness)
    fastest, slowest = np.sqrt((A - 200 + swing * np.array([1, -1])) / B)
    motion = dyn.motor_motion(cycle, A, B, B * np.pi / stiffness)
    assert motion.delta[0] == approx(4 * swing / B / (fastest + slowest) ** 2, rel=1e-6, abs=0)
    assert motion.peak_torque[0] == approx(200 + swing)


@pytest.mark.parametrize("cycle", [FORGING, VARYING, SMOOTH])
@pytest.mark.parametrize("added", [1e7, 1e9])
def test_a_huge_wheel_gives_the_motion_against_a_constant_torque(cycle, added):
    speed = np.sqrt((A - cycle.mean_torque) / B)
    expected = dyn.free_motion(cycle, speed, added).delta
    assert dyn.motor_motion(cycle, A, B, added).delta == approx(expected, rel=1e-4, abs=0)


def test_with_no_inertia_the_motor_follows_the_load():
    assert dyn.motor_motion(FORGING, A, B, 0).peak_torque == approx(419)


def test_a_jump_in_inertia_keeps_the_energy_and_is_an_impact():
    jump = table([0, 90, 90, 200], [50, 80, 80, 0], [2, 2, 3, 4])
    steep = table([0, 90, 90.0001, 200], [50, 80, 80, 0], [2, 2, 3, 4])
    expected = dyn.motor_motion(steep, A, B, 10).delta
    assert dyn.motor_motion(jump, A, B, 10).delta == approx(expected, rel=1e-4)
    assert np.isinf(dyn.shaft_torque(jump, A, B, 10, [0, 5]).peak).tolist() == [False, True]


def test_a_stall_is_infinite_and_an_unknown_row_is_nan():
    candidates = ([A, 200, 50, np.nan, A, A], [B, B, B, B, np.nan, B], [1, 1, 1e6, 1, 1, np.nan])
    motion, shaft = (
        dyn.motor_motion(FORGING, *candidates),
        dyn.shaft_torque(FORGING, *candidates, 1),
    )
    for result in (motion.delta, motion.peak_torque, motion.rms_torque, shaft.peak, shaft.rms):
        assert np.isfinite(result[0])
        assert np.isposinf(result[1:3]).all()
        assert np.isnan(result[3:]).all()
    for study in (dyn.motor_curves, dyn.stepped_table):
        with pytest.raises(InputError, match="stalls"):
            study(FORGING, 200, B, 1)


def test_a_motor_with_no_slip_has_no_parabola():
    assert np.isnan(dyn.motor_parabola(10, 157, 157, 25, 0.9)).all()


def test_no_candidates():
    assert dyn.motor_motion(FORGING, [], [], []).delta.shape == (0,)
    assert dyn.shaft_torque(FORGING, [], [], [], []).peak.shape == (0,)


@pytest.mark.parametrize("cycle", [FORGING, SMOOTH])
@pytest.mark.parametrize(
    "study",
    [
        lambda cycle, added: dyn.motor_motion(cycle, A, B, added),
        lambda cycle, added: dyn.shaft_torque(cycle, A, B, added, added / 2),
        lambda cycle, added: dyn.free_motion(cycle, 20, added),
    ],
)
def test_a_row_does_not_depend_on_its_neighbours(cycle, study):
    added = np.geomspace(0.01, 1e4, 500)
    together = np.array(astuple(study(cycle, added)))
    for row in (0, 251, 499):
        assert np.array_equal(np.ravel(astuple(study(cycle, added[row]))), together[:, row])


def test_results_fall_steadily_as_the_wheel_grows():
    motion = dyn.motor_motion(PUNCH, A, B, np.geomspace(2, 1e4, 2000))
    for result in (motion.delta, motion.peak_torque, motion.rms_torque):
        assert (np.diff(result) < 0).all()


def test_the_shaft_carries_the_motors_torque_at_one_end_and_the_loads_at_the_other():
    shaft = dyn.shaft_torque(FORGING, A, B, 30, [0, 30])
    assert shaft.peak == approx([dyn.motor_motion(FORGING, A, B, 30).peak_torque[0], 419])


@settings(derandomize=True, deadline=None, max_examples=40)
@given(
    st.lists(st.tuples(st.integers(-100, 500), st.integers(0, 5)), min_size=2, max_size=8),
    st.floats(5, 500),
)
def test_curves_balance_work_and_hold_the_extremes(rows, added):
    cycle = table(np.linspace(0, 300, len(rows)), *np.transpose(rows))
    curves, motion = dyn.motor_curves(cycle, A, B, added), dyn.motor_motion(cycle, A, B, added)
    assert np.trapezoid(curves.motor_torque, curves.angle) == approx(cycle.work, abs=0.5)
    assert curves.speed[0] == approx(curves.speed[-1])
    assert curves.speed.min() == approx(motion.speed_min[0], rel=1e-10)
    assert curves.speed.max() == approx(motion.speed_max[0], rel=1e-10)


def test_the_stepped_table_obeys_the_recurrence_and_converges():
    rows, step = dyn.stepped_table(SMOOTH, A, B, 20, 18), TURN / 18
    square, inertia, load = rows.speed**2, rows.inertia, rows.load_torque
    gained = (inertia[:-1] - B * step) * square[:-1] + (2 * A - load[:-1] - load[1:]) * step
    assert square[1:] == approx(gained / (inertia[1:] + B * step))
    assert square[0] == approx(square[-1])
    exact = dyn.motor_motion(SMOOTH, A, B, 20).delta[0]
    assert dyn.stepped_table(SMOOTH, A, B, 20, 720).delta == approx(exact, rel=1e-4)


@pytest.mark.parametrize("cycle", [FORGING, SMOOTH])
def test_one_call_for_the_motion_and_several_sections_gives_the_same_bits(cycle):
    added = np.array([300, 3, 30, 3, 0.1])
    upstream = np.outer([0, 0.3, 1], added)
    motion, shaft = dyn.motion_with_shaft(cycle, A, B, added, upstream)
    alone = dyn.motor_motion(cycle, A, B, added)
    assert np.array_equal(np.array(astuple(motion))[:, 1], astuple(alone))
    for section, row in np.ndindex(upstream.shape):
        single = dyn.shaft_torque(cycle, A, B, added[row], upstream[section, row])
        assert (single.peak, single.rms) == (shaft.peak[section, row], shaft.rms[section, row])


@pytest.mark.parametrize("cycle", [FORGING, PUNCH, VARYING, SMOOTH])
def test_the_estimate_is_within_a_few_percent_while_the_speed_swings_little(cycle):
    added = np.geomspace(30, 1e7, 40)
    exact = dyn.motor_motion(cycle, A, B, added)
    rough = dyn.MotionEstimate(cycle, 6.2)(A, B, added)
    assert exact.delta.max() > 0.04
    assert np.array(astuple(rough)) == approx(np.array(astuple(exact)), rel=0.06, abs=0)
