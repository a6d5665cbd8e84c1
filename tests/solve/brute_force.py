"""The method for steady loads, written a second time: plain loops and no rule files.

It shares only the catalogs' figures with the product.
"""

import math
from dataclasses import dataclass
from itertools import product
from types import SimpleNamespace

import numpy as np

from selector.catalog.selection import shipped_parts
from selector.drivetrain import standard_sizes

K_A = {
    "steady": [[0.8, 1.0, 1.3, 1.5], [0.9, 1.1, 1.3, 1.5], [1.2, 1.3, 1.5, 1.8]],
    "steady_shocks": [[1.0, 1.3, 1.5, 1.8], [1.0, 1.3, 1.5, 1.8], [1.3, 1.5, 1.8, 2.2]],
    "heavy_shocks": [[1.3, 1.5, 1.8, 2.2], [1.3, 1.5, 1.8, 2.2], [1.5, 1.8, 2.2, 2.5]],
}
K_A["varying_shocks"] = K_A["steady_shocks"]
K_COUPLING = {"steady": 1.25, "steady_shocks": 1.5, "varying_shocks": 2.0, "heavy_shocks": 2.5}
F_N = {500: 0.42, 700: 0.56, 900: 0.7, 1400: 1, 1800: 1.24, 2200: 1.48, 2800: 1.8, 3000: 1.9}
EFFICIENCY = {"coupling": 0.99, "belt": 0.95, "chain": 0.92, "direct": 1, "hollow": 1}
RPM = math.pi / 30


@dataclass
class Case:
    torque: float
    speed: float
    tolerance: float
    shaft: float | None
    character: str
    hours: float
    starts: float
    radial: float | None
    position: float
    axial: float | None
    offset: float | None
    inertia: float | None
    breakaway: float
    temperature: float | None
    inputs: list[str]
    outputs: list[str]
    strict: bool
    motors: list[str]
    reducers: list[str]
    couplings: list[str]

    def task(self):
        def unit(value, name):
            return None if value is None else f"{value} {name}"

        return {
            "load": {
                "kind": "shaft",
                "torque": f"{self.torque} Nm",
                "speed": f"{self.speed} rpm",
                "speed_tolerance": self.tolerance,
                "shaft_diameter": unit(self.shaft, "mm"),
                "inertia": unit(self.inertia, "kg m2"),
                "breakaway": self.breakaway,
            },
            "duty": {
                "character": self.character,
                "hours_per_day": self.hours,
                "starts_per_hour": self.starts,
            },
            "forces": {
                "output": {
                    "radial": unit(self.radial, "kN"),
                    "axial": unit(self.axial, "kN"),
                    "position": self.position,
                }
            },
            "misalignment": {"output": {"radial": unit(self.offset, "mm")}},
            "environment": {"temperature": unit(self.temperature, "°C")},
            "layout": {"input": self.inputs, "output": self.outputs},
            "select": {
                "motors": self.motors,
                "reducers": self.reducers,
                "couplings": self.couplings,
            },
        }


def rows(parts, ids=None):
    return [
        SimpleNamespace(**{name: column[row] for name, column in parts.columns.items()})
        for row in range(len(parts))
        if ids is None or parts.ids[row] in ids
    ]


def within(demand, limit):
    """True, False, or None for unknown."""
    return None if math.isnan(demand) or math.isnan(limit) else demand <= limit * (1 + 1e-9)


def between(demands, limits):
    """The same for a demand and a limit that are each known to lie in a range."""
    if within(demands[1], limits[0]):
        return True
    at_best = within(demands[0], limits[1])
    return None if at_best is None or at_best else False


def span(figure, least):
    return (least, math.inf) if math.isnan(figure) else (figure, figure)


def offers(bores, diameter):
    if math.isnan(diameter) or math.isnan(bores[0][0]):
        return None
    return any(low <= diameter <= high for low, high in bores)


def ratings(reducer, n):
    """f_n, P_R, T_R2 and η at the input speed n."""
    if reducer.type != "worm":
        f_n = F_N.get(n, round(0.0027 * n**0.82 - 0.0215, 2)) if n >= 500 else 0.42 * n / 500
        torque = reducer.torques[0] * min(1, f_n * 1400 / n)
        return f_n, reducer.powers[0], torque, reducer.efficiencies[0]
    power, torque, efficiency = (
        np.interp(n, reducer.speeds, curve)
        for curve in (reducer.powers, reducer.torques, reducer.efficiencies)
    )
    low, high = reducer.speeds[0], reducer.speeds[-1]
    return 1, power * min(1, n / low), torque * min(1, high / n), efficiency


def feasible_drives(case):
    """Each as (motor, input coupling or belt, reducer, output coupling or chain)."""
    motors = rows(shipped_parts("motor"), case.motors)
    reducers = rows(shipped_parts("reducer"), case.reducers)
    couplings = rows(shipped_parts("coupling"), case.couplings)
    belts, sprockets = rows(standard_sizes.belts(None)), rows(standard_sizes.sprockets(None))
    chains = rows(standard_sizes.chains())
    found = []
    for first, last in product(case.inputs, case.outputs):
        for motor, belt, reducer, teeth in product(
            motors,
            belts if first == "belt" else [None],
            reducers,
            sprockets if last == "chain" else [None],
        ):
            speed = motor.rated_speed / reducer.ratio
            speed /= (belt.ratio if belt else 1) * (teeth.ratio if teeth else 1)
            if not within(abs(speed / case.speed - 1), case.tolerance):
                continue
            drive = Candidate(case, first, last, motor, belt, reducer, teeth)
            for near, far in product(
                couplings if first == "coupling" else [None],
                {"coupling": couplings, "chain": chains, "hollow": [None]}[last],
            ):
                checks = [*drive.checks, *drive.input_checks(near), *drive.output_checks(far)]
                if all(checks) if case.strict else all(c is None or c for c in checks):
                    end = f"{far.id}:{teeth.id}" if teeth else far and far.id
                    found.append((motor.id, (near or belt) and (near or belt).id, reducer.id, end))
    return found


class Candidate:
    def __init__(self, case, first, last, motor, belt, reducer, teeth):
        self.case, self.first, self.last = case, first, last
        self.motor, self.belt, self.reducer, self.teeth = motor, belt, reducer, teeth
        self.u_in, u_out = belt.ratio if belt else 1, teeth.ratio if teeth else 1
        self.n_in = motor.rated_speed / self.u_in
        self.n_out = self.n_in / reducer.ratio
        f_n, power, torque, efficiency = ratings(reducer, self.n_in)
        self.t_out = case.torque / (EFFICIENCY[last] * u_out)
        self.p_in = self.t_out * self.n_out * RPM / efficiency / 1000
        p_need = self.p_in / EFFICIENCY[first]
        self.t_need = 1000 * p_need / (motor.rated_speed * RPM)
        t_rated = 1000 * motor.power / (motor.rated_speed * RPM)
        starts = sum(case.starts > edge for edge in (4, 16))
        self.k_a = K_A[case.character][starts][sum(case.hours > edge for edge in (4, 8, 16))]
        f_s = (1.0, 1.2, 1.3, 1.5)[sum(case.starts > edge for edge in (1, 30, 60))]
        self.k_coupling = K_COUPLING[case.character] * f_s
        derating = np.interp(case.temperature or 0, [40, 45, 50], [1, 0.96, 0.92])
        self.checks = [
            within(p_need, motor.power * derating),
            within(self.t_need * case.breakaway, 0.81 * motor.start_torque_ratio * t_rated),
            within(self.k_a * self.p_in / f_n, power),
            within(self.t_out, torque),
            within(self.n_in, 3000),
            within(self.t_out * case.breakaway, 2 * torque),
        ]
        if case.axial:
            self.checks.append(within(case.axial, reducer.output_axial))
        if reducer.type == "worm" or case.starts > 16 or self.p_in > 0.2 * math.sqrt(torque):
            self.checks.append(None)
        self.shock_in = self.shock_out = None
        if case.inertia is not None:
            j_reducer = np.nan_to_num(reducer.inertia) / self.u_in**2
            j_load = case.inertia / (self.u_in * reducer.ratio * u_out) ** 2
            j_all = motor.inertia + j_reducer + j_load
            whole = EFFICIENCY[first] * efficiency * EFFICIENCY[last]
            starting = span(motor.start_torque_ratio, 0)
            breakdown = span(motor.breakdown_torque_ratio, 1)
            surplus = np.maximum(np.minimum(starting, breakdown) * t_rated - self.t_need, 1e-30)
            highest = np.maximum(starting, breakdown) * t_rated
            time = (j_all - j_load + j_load / whole) * motor.rated_speed * RPM / surplus[::-1]
            gain = self.u_in * EFFICIENCY[first] * reducer.ratio * efficiency
            peak = (self.t_need + (highest - self.t_need) * j_load / j_all) * gain
            self.checks += [between(time, (10, 10)), between(peak, (2 * torque, 2 * torque))]
            if case.starts * time[1] > 36:
                self.checks.append(None if case.starts * time[0] <= 3600 else False)
            share = (j_reducer + j_load) / j_all
            loaded = self.t_need + (highest - self.t_need) * share
            self.shock_in = np.maximum(1.8 * highest * share, loaded)
            self.shock_out = np.maximum(1.8 * highest * j_load / j_all * gain, peak)

    def input_checks(self, coupling):
        motor, reducer, belt = self.motor, self.reducer, self.belt
        if self.first == "direct":
            return [None]
        if belt:
            pull = 2 * 1000 * self.p_in / (self.n_in * RPM) * 1.75 / belt.driven_diameter
            return [
                None,
                within(pull * self.k_a, reducer.input_radial),
                within(belt.driver_diameter / 2000 * motor.rated_speed * RPM, 30),
                within(2 * motor.shaft, belt.driver_diameter),
                within(2 * reducer.input_shaft, belt.driven_diameter),
            ]
        shafts = (motor.shaft, reducer.input_shaft)
        return self.coupling_checks(coupling, self.t_need, self.n_in, shafts, self.shock_in)

    def output_checks(self, part):
        case, reducer = self.case, self.reducer
        checks, radial = [], case.radial or 0
        if self.last == "hollow" and case.shaft:
            checks.append(offers(reducer.hollow_bores, case.shaft))
        elif self.last == "chain":
            teeth = (self.teeth.driver_teeth, self.teeth.driven_teeth)
            small, large = (part.pitch / math.sin(math.pi / z) for z in teeth)
            radial += 2 * self.t_out * (1.25 if teeth[0] < 20 else 1) / small
            checks += [
                None,
                within(7 * 2 * max(self.k_a, 1) * self.t_out / small, part.breaking_load),
                within(1.5 * reducer.output_shaft, small - 1.2 * part.pitch),
                within(1.5 * (case.shaft or 0), large - 1.2 * part.pitch),
            ]
        elif self.last == "coupling":
            shafts = filter(None, (reducer.output_shaft, case.shaft))
            checks += self.coupling_checks(part, self.t_out, self.n_out, shafts, self.shock_out)
            if case.offset:
                checks.append(within(case.offset, 0 if part.rigid else part.radial_offset))
        if radial:
            f_r = 1.75 - 1.5 * case.position
            checks.append(within(radial * self.k_a, reducer.output_radial * f_r))
        return checks

    def coupling_checks(self, coupling, torque, speed, shafts, shock):
        stuck, peak = (
            torque * self.case.breakaway,
            span(coupling.peak_torque, coupling.rated_torque),
        )
        return [
            between((stuck, stuck), peak),
            within(torque * self.k_coupling, coupling.rated_torque),
            within(speed, coupling.max_speed),
            *(offers(coupling.bores, shaft) for shaft in shafts),
            *([] if shock is None else [between(shock, peak)]),
        ]
