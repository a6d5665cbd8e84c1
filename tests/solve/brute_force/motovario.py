"""Motovario's method."""

import math

import numpy as np

from tests.solve.brute_force.verdicts import heading, span, within

# Classes A to C at 2 hours a day, by starts. Longer days add the same to each.
STARTS = (5, 10, 20, 30, 40, 50, 60, 70, 80, 90)
TWO_HOURS = [
    [0.80, 0.81, 0.83, 0.85, 0.87, 0.89, 0.91, 0.94, 0.95, 0.98, 0.99],
    [1.00, 1.01, 1.04, 1.07, 1.09, 1.12, 1.15, 1.17, 1.20, 1.23, 1.25],
    [1.20, 1.22, 1.25, 1.28, 1.32, 1.35, 1.38, 1.41, 1.44, 1.47, 1.50],
]
LONGER_DAYS = (0, 0.2, 0.4, 0.7)
CLASS = {"steady": 0, "steady_shocks": 1, "varying_shocks": 1, "heavy_shocks": 2}
# By °C, for running 100, 80, 70, 40 and 20 % of the time.
F_C = {
    10: (1.15, 1.21, 1.32, 1.55, 2.07),
    18: (1.07, 1.12, 1.23, 1.44, 1.93),
    25: (1.00, 1.05, 1.15, 1.35, 1.80),
    30: (0.93, 0.98, 1.07, 1.26, 1.67),
    40: (0.83, 0.87, 0.95, 1.12, 1.49),
    43: (0.75, 0.79, 0.86, 1.01, 1.35),
    50: (0.67, 0.70, 0.77, 0.90, 1.21),
    math.inf: (math.nan,) * 5,
}
F_A = {0: 1, 750: 0.95, 1500: 0.9, 2250: 0.85, 3000: 0.81, math.inf: math.nan}
F_V = {"still": 0.75, "indoors": 1, "ventilated": 1.4, "outdoors": 1.9}
RATES_TORQUE_TOO = True


def service_factor(case, inertia_ratio):
    """The factor, and whether the method covers the duty."""
    load_class = max(CLASS[case.character], heading(inertia_ratio, (0.3, 3)))
    factor = TWO_HOURS[load_class][heading(case.starts, STARTS)]
    factor += LONGER_DAYS[heading(case.hours, (2, 8, 16))]
    return factor, case.starts <= 100 and (case.has_inverter or inertia_ratio <= 10)


def speed_checks(case, unit, n):
    mountings = unit.ask_speed_mountings.split()
    must_ask = n > unit.ask_speed and (not mountings or (case.mounting or "B3") in mountings)
    return [within(n, 3000), not n > unit.max_speed, None if must_ask else True]


def thermal_rating(case, unit):
    air = 40 if case.temperature is None else case.temperature
    row = next(row for most, row in F_C.items() if air <= most)
    f_c = row[4 - heading(case.running_share, (0.2, 0.4, 0.7, 0.8))]
    f_a = next(factor for most, factor in F_A.items() if (case.altitude or 0) <= most)
    return unit.thermal_power * f_c * f_a * F_V[case.air]


def radial_rating(case, unit, end, is_hollow):
    """The least and the most that it can be."""
    names = ("radial_hollow" if is_hollow else "radial", "radial_a", "radial_b", "radial_max")
    listed, a, b, most = (getattr(unit, f"{end}_{name}") for name in names)
    rating = listed * a / (b + case.position * getattr(unit, f"{end}_shaft_length"))
    return np.minimum(rating, span(most, listed))


def axial_rating(unit):
    is_by_rule = unit.series == "H" and unit.output_bearing == "roller"
    return unit.output_radial / 5 if is_by_rule else unit.output_axial
