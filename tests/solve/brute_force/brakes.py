"""A brake on the motor's shaft: holding, stopping, heat and shock."""

import math
from dataclasses import dataclass

import numpy as np

from tests.solve.brute_force.case import RPM
from tests.solve.brute_force.verdicts import between, within, worst


@dataclass
class Stop:
    """`shocks` has the ranges of torque that reach the "input" and the "output" coupling."""

    checks: dict
    shocks: dict


def stop(core, brake):
    case, motor, safety = core.case, core.motor, core.case.brake_safety or 1.5
    if case.runs_back:
        load = case.torque * core.efficiency / core.ratio
    else:
        load = -case.torque / core.efficiency / core.ratio
    checks = {
        "brake.holding": within(safety * load, brake.torque),
        "brake.size": bool(
            core.t_rated / 2 <= brake.torque <= max(2.2 * max(safety, 1.5) * core.t_rated, 5)
        ),
    }
    net = max(brake.torque - load, 1e-30)
    j_load = core.j_load * core.efficiency if core.has_inertia else math.nan
    inertia = motor.inertia + core.j_reducer + j_load
    speed = core.n_in * RPM
    if case.runs_back:
        if not case.has_inverter:
            speed = (2 * motor.synchronous_speed - motor.rated_speed) * RPM
        speed += load * brake.engage_time / inertia
    if case.stop_time:
        checks["brake.stop"] = within(brake.engage_time + inertia * speed / net, case.stop_time)
    work = inertia * speed**2 / 2 * brake.torque / net
    checks["brake.work"] = within(work, brake.max_work)
    if case.starts > 1 and not case.has_inverter:
        allowed = brake.max_work * (1 - math.exp(-brake.transition_rate / case.starts))
        checks["brake.work"] = worst(checks["brake.work"], within(work, allowed))
    shocks, to_output = {}, core.ratio**2 / core.gain
    for end, beyond, gain in (("input", core.j_reducer + j_load, 1), ("output", j_load, to_output)):
        share = beyond / inertia if core.has_inertia else 1
        shocks[end] = [
            np.full(2, t * gain) for t in (1.8 * brake.torque * share, abs(load + net * share))
        ]
    if core.reducer:
        checks["brake.reducer_torque"] = between(shocks["output"][1], (2 * core.rated_torque,) * 2)
    return Stop(checks, shocks)
