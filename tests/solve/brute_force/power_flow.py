"""A motor with its reducer or none: the speeds and torques, running and at a start."""

import math

import numpy as np

from tests.solve.brute_force.case import RPM
from tests.solve.brute_force.inverters import cooling
from tests.solve.brute_force.reducers import ratings, reducer_checks
from tests.solve.brute_force.verdicts import between, span, within, worst

EFFICIENCY = {"coupling": 0.99, "direct": 1, "hollow": 1, "none": 1}
IN_HEAT = ([40, 45, 50, 55, 60], [1, 0.96, 0.92, 0.87, 0.82])
AT_ALTITUDE = (range(1000, 4001, 500), [1, 0.97, 0.94, 0.90, 0.86, 0.82, 0.77])


class Core:
    """Peaks and shocks are lists of torques, each as the least and the most that it can be."""

    def __init__(self, case, first, last, motor, reducer):
        self.case, self.first, self.last = case, first, last
        self.motor, self.reducer = motor, reducer
        self._turn()
        self._weigh()
        self.peaks_out, self.shocks_in, self.shocks_out = [], [], []
        self.is_forced = False
        self.checks = self._running()
        self.checks |= self._on_an_inverter() if case.has_inverter else self._on_the_mains()
        if reducer:
            self.checks |= reducer_checks(self)
        elif case.radial or case.axial:
            self.checks["motor.shaft_load"] = None

    def _turn(self):
        case, motor, reducer = self.case, self.motor, self.reducer
        self.ratio = reducer.ratio if reducer else 1
        self.n_in = case.speed * self.ratio if case.has_inverter else motor.rated_speed
        self.n_out, self.top_ratio = self.n_in / self.ratio, self.n_in / motor.rated_speed
        rated = ratings(reducer, self.n_in) if reducer else (math.inf, math.inf, 1)
        self.rated_power, self.rated_torque, eta = rated
        self.efficiency = EFFICIENCY[self.first] * eta * EFFICIENCY[self.last]
        self.gain = EFFICIENCY[self.first] * self.ratio * eta  # from the motor to the output shaft
        self.t_out = case.torque / EFFICIENCY[self.last]
        self.p_in = self.t_out * self.n_out * RPM / eta / 1000
        self.t_need = self.t_out / self.gain
        self.t_rated = 1000 * motor.power / (motor.rated_speed * RPM)
        self.frequency = motor.synchronous_speed * motor.poles / 120
        self.derating = np.interp(case.temperature or 0, *IN_HEAT)
        self.derating *= np.interp(case.altitude or 0, *AT_ALTITUDE)

    def _weigh(self):
        self.has_inertia = bool(self.case.load_inertia)
        self.j_load = self.case.load_inertia / self.ratio**2
        self.j_reducer = np.nan_to_num(self.reducer.inertia) if self.reducer else 0
        self.j_all = np.array(span(self.motor.inertia, 0)) + self.j_reducer + self.j_load
        self.j_started = self.j_all - self.j_load + self.j_load / self.efficiency
        self.inertia_ratio = self.j_load and self.j_load / self.motor.inertia

    def _running(self):
        case = self.case
        mains = case.frequency or (50 if case.is_current else None)
        need = self.t_need * max(self.top_ratio, 1) * (1.1 if case.is_current else 1)
        return {
            "motor.power": within(need, self.t_rated * self.derating),
            "motor.frequency": mains in (None, self.frequency),
        }

    def _on_the_mains(self):
        case, motor, t_need = self.case, self.motor, self.t_need
        at_rest = 0.81 * motor.start_torque_ratio * self.t_rated
        checks = {
            "drive.speed": within(abs(self.n_out / case.speed - 1), case.tolerance),
            "motor.start": within(t_need * case.breakaway, at_rest),
        }
        if not self.has_inertia:
            return checks
        ratios = span(motor.start_torque_ratio, 0), span(motor.breakdown_torque_ratio, 1)
        surplus = np.maximum(np.minimum(*ratios) * self.t_rated - t_need, 1e-30)
        time = self.j_started * self.n_in * RPM / surplus[::-1]
        self._start_with(np.maximum(*ratios) * self.t_rated, shock_factor=1.8)
        checks["start.time"] = between(time, (10, 10))
        share = case.starts * time[1] / 3600
        is_cool = time[0] == time[1] and self._starts_cool(share)  # only with every figure known
        if share > (0.002 if case.is_current else 0.01) and not is_cool:
            checks["start.heat"] = None if case.starts * time[0] <= 3600 else False
        return checks

    def _starts_cool(self, share):
        """By the equivalent current, in which the magnetising part stays at any load."""
        motor, used = self.motor, self.t_need / self.t_rated
        running = 1 - motor.power_factor**2 + (motor.power_factor * used) ** 2
        square = share * motor.start_current_ratio**2 + (1 - share) * running
        return self.case.is_current and share < 1 and square <= self.derating**2

    def _on_an_inverter(self):
        self.is_forced, stays_cool = cooling(self)
        breakdown = np.multiply(span(self.motor.breakdown_torque_ratio, 1), self.t_rated)
        starts = [between((self.t_need * self.case.breakaway,) * 2, breakdown)]
        self.t_ramp = self.t_need
        if self.has_inertia:
            seconds = self.case.ramp_time or (3 if self.case.runs_back else 10)
            ramp = self.t_need + self.j_started * self.n_in * RPM / seconds
            starts.append(between(ramp, breakdown / max(self.top_ratio, 1) ** 2))
            self._start_with(ramp, shock_factor=0)
            self.t_ramp = ramp[0]
        return {
            "drive.speed": bool(0.7 <= self.top_ratio <= 1.4),
            "motor.start": worst(*starts),
            "motor.cooling": stays_cool,
        }

    def _start_with(self, highest, shock_factor):
        for shocks, beyond, gain in (
            (self.shocks_in, self.j_reducer + self.j_load, 1),
            (self.shocks_out, self.j_load, self.gain),
        ):
            share = beyond / self.j_all[::-1]
            lost = self.j_load * (1 / self.efficiency - 1) * self.case.is_current
            taken = (beyond + lost) / (self.j_all[::-1] + lost)
            loaded = self.t_need + (highest - self.t_need) * taken
            shocks += [shock_factor * highest * share * gain, loaded * gain]
        self.peaks_out.append(self.shocks_out[-1])
