"""A motor with its reducer or none: the speeds and torques, running and at a start."""

import math

import numpy as np

from tests.solve.brute_force.case import RPM
from tests.solve.brute_force.reducers import ratings, reducer_checks
from tests.solve.brute_force.verdicts import between, span, within

EFFICIENCY = {"coupling": 0.99, "direct": 1, "hollow": 1, "none": 1}
IN_HEAT = ([40, 45, 50, 55, 60], [1, 0.96, 0.92, 0.87, 0.82])
AT_ALTITUDE = (range(1000, 4001, 500), [1, 0.97, 0.94, 0.90, 0.86, 0.82, 0.77])


class Core:
    """Peaks and shocks are lists of torques, each as the least and the most that it can be."""

    def __init__(self, case, first, last, motor, reducer):
        self.case, self.first, self.last = case, first, last
        self.motor, self.reducer = motor, reducer
        self.ratio, self.n_in = reducer.ratio if reducer else 1, motor.rated_speed
        self.n_out = self.n_in / self.ratio
        rated = ratings(reducer, self.n_in) if reducer else (math.inf, math.inf, 1)
        self.rated_power, self.rated_torque, eta = rated
        self.efficiency = EFFICIENCY[first] * eta * EFFICIENCY[last]
        self.gain = EFFICIENCY[first] * self.ratio * eta  # from the motor to the output shaft
        self.t_out = case.torque / EFFICIENCY[last]
        self.p_in = self.t_out * self.n_out * RPM / eta / 1000
        self.t_need = self.t_out / self.gain
        self.t_rated = 1000 * motor.power / (motor.rated_speed * RPM)
        self.j_load = (case.inertia or 0) / self.ratio**2
        self.j_reducer = np.nan_to_num(reducer.inertia) if reducer else 0
        self.inertia_ratio = self.j_load and self.j_load / motor.inertia
        self.peaks_out, self.shocks_in, self.shocks_out = [], [], []
        self.checks = self._motor_checks()
        if case.inertia is not None:
            self.checks |= self._start()
        if reducer:
            self.checks |= reducer_checks(self)
        elif case.radial or case.axial:
            self.checks["motor.shaft_load"] = None

    def _motor_checks(self):
        case, motor = self.case, self.motor
        derating = np.interp(case.temperature or 0, *IN_HEAT)
        derating *= np.interp(case.altitude or 0, *AT_ALTITUDE)
        starting = 0.81 * motor.start_torque_ratio * self.t_rated
        mains = case.frequency or (50 if case.is_current else None)
        return {
            "drive.speed": within(abs(self.n_out / case.speed - 1), case.tolerance),
            "motor.power": within(
                self.t_need * (1.1 if case.is_current else 1), self.t_rated * derating
            ),
            "motor.start": within(self.t_need * case.breakaway, starting),
            "motor.frequency": mains in (None, motor.synchronous_speed * motor.poles / 120),
        }

    def _start(self):
        motor, j_load, t_need = self.motor, self.j_load, self.t_need
        j_all = np.array(span(motor.inertia, 0)) + self.j_reducer + j_load
        starting, breakdown = (
            span(motor.start_torque_ratio, 0),
            span(motor.breakdown_torque_ratio, 1),
        )
        surplus = np.maximum(np.minimum(starting, breakdown) * self.t_rated - t_need, 1e-30)
        highest = np.maximum(starting, breakdown) * self.t_rated
        time = (j_all - j_load + j_load / self.efficiency) * self.n_in * RPM / surplus[::-1]
        for shocks, share, gain in (
            (self.shocks_in, (self.j_reducer + j_load) / j_all[::-1], 1),
            (self.shocks_out, j_load / j_all[::-1], self.gain),
        ):
            shocks += [1.8 * highest * share * gain, (t_need + (highest - t_need) * share) * gain]
        self.peaks_out.append(self.shocks_out[-1])
        checks = {"start.time": between(time, (10, 10))}
        if self.case.starts and self.case.starts * time[1] > 36:
            checks["start.heat"] = None if self.case.starts * time[0] <= 3600 else False
        return checks
