"""Tramec's method, which also judges a unit whose maker has none."""

import math

from tests.solve.brute_force.verdicts import heading, within

_SHOCKS = [[1.0, 1.3, 1.5, 1.8], [1.0, 1.3, 1.5, 1.8], [1.3, 1.5, 1.8, 2.2]]
K_A = {
    "steady": [[0.8, 1.0, 1.3, 1.5], [0.9, 1.1, 1.3, 1.5], [1.2, 1.3, 1.5, 1.8]],
    "steady_shocks": _SHOCKS,
    "varying_shocks": _SHOCKS,
    "heavy_shocks": [[1.3, 1.5, 1.8, 2.2], [1.3, 1.5, 1.8, 2.2], [1.5, 1.8, 2.2, 2.5]],
}
F_N = {500: 0.42, 700: 0.56, 900: 0.7, 1400: 1, 1800: 1.24, 2200: 1.48, 2800: 1.8, 3000: 1.9}
RATES_TORQUE_TOO = False


def speed_factor(n):
    return F_N.get(n, round(0.0027 * n**0.82 - 0.0215, 2)) if n >= 500 else 0.42 * n / 500


def service_factor(case, inertia_ratio):
    """The factor, and whether the method covers the duty."""
    factor = K_A[case.character][heading(case.starts, (4, 16))][heading(case.hours, (4, 8, 16))]
    return factor, not case.is_current or case.has_inverter or inertia_ratio <= 10


def speed_checks(case, unit, n):
    is_rated = unit.catalog.startswith("tramec") or n < 1.15 * max(unit.speeds)
    return [within(n, 3000), is_rated or None]


def thermal_rating(case, unit):
    return math.nan if (case.temperature or 0) > 40 else unit.thermal_power


def radial_rating(case, unit, end, is_hollow):
    return (getattr(unit, f"{end}_radial") * (1.75 - 1.5 * case.position),) * 2


def axial_rating(unit):
    return unit.output_axial
