"""A reducer's ratings and checks, by its maker's method."""

import math

import numpy as np

from tests.solve.brute_force import motovario, tramec
from tests.solve.brute_force.verdicts import between, offers, within, worst

FLANGE_BORES = {56: 9, 63: 11, 71: 14, 80: 19, 90: 24, 100: 28, 112: 28, 132: 38, 160: 42}
FLANGE_BORES |= {180: 48, 200: 55, 225: 60, 250: 65, 280: 75}


def ratings(unit, n):
    """The input power, output torque and efficiency at the input speed n."""
    if unit.catalog in ("tramec-z", "tramec-t"):
        f_n = tramec.speed_factor(n)
        torque = unit.torques[0] * min(1, f_n * 1400 / n)
        return f_n * unit.powers[0], torque, unit.efficiencies[0]
    power, torque, efficiency = (
        np.interp(n, unit.speeds, curve) for curve in (unit.powers, unit.torques, unit.efficiencies)
    )
    low, high = unit.speeds[0], unit.speeds[-1]
    return power * min(1, n / low), torque * min(1, high / n), efficiency


def reducer_mass(drive):
    by_frame = dict(map(tuple, drive.reducer.flange_masses)) if drive.first == "direct" else {}
    return by_frame.get(drive.motor.frame, drive.reducer.mass)


def reducer_checks(drive):
    case, unit = drive.case, drive.reducer
    method = motovario if unit.maker == "Motovario" and unit.series != "SN" else tramec
    factor, is_covered = method.service_factor(case, drive.inertia_ratio)
    if case.service_factor:
        factor, is_covered = case.service_factor, True
    carried = [within(factor * drive.p_in, drive.rated_power), is_covered or None]
    carried += [within(factor * drive.t_out, drive.rated_torque)] * method.RATES_TORQUE_TOO
    checks = {
        "reducer.power": worst(*carried),
        "reducer.torque": within(drive.t_out, drive.rated_torque),
        "reducer.speed": worst(*method.speed_checks(case, unit, drive.n_in)),
        "reducer.thermal": _heat(drive, method.thermal_rating(case, unit)),
        "reducer.mounting": _mounting(case, unit),
    }
    for end, force in (("input", case.input_radial), ("output", case.radial)):
        if force:
            is_hollow = end == "output" and drive.last == "hollow"
            rating = method.radial_rating(case, unit, end, is_hollow)
            checks[f"reducer.{end}_radial"] = between((force * factor,) * 2, rating)
    if case.axial:
        checks["reducer.output_axial"] = within(case.axial, method.axial_rating(unit))
    if drive.first == "direct":
        checks["reducer.flange"] = _flange(drive.motor, unit)
    if drive.last == "hollow":
        has_bore = not unit.hollow_bores[0][0] > unit.hollow_bores[0][1]
        fits = offers(unit.hollow_bores, case.shaft) if case.shaft else has_bore
        checks["reducer.hollow_bore"] = fits
    if case.is_current:
        checks["motor.poles"] = drive.motor.poles > 2
        checks["reducer.motor_size"] = within(drive.t_rated * drive.gain, 2 * drive.rated_torque)
    peaks = [(drive.t_out * case.breakaway,) * 2, *drive.peaks_out]
    allowed = (2 * drive.rated_torque,) * 2
    checks["start.reducer_torque"] = worst(*(between(peak, allowed) for peak in peaks))
    return checks


def _heat(drive, rating):
    unit = drive.reducer
    if unit.thermal_exempt == 1:
        return True
    if not math.isnan(unit.thermal_power):
        return within(drive.p_in, rating)
    is_hard = drive.case.starts > 16 or drive.p_in > 0.2 * math.sqrt(drive.rated_torque)
    return None if unit.type == "worm" or is_hard else True


def _mounting(case, unit):
    if case.mounting in (None, "B3"):
        return True
    if unit.mountings and case.mounting not in unit.mountings.split():
        return False
    return True if unit.mountings and case.mounting not in unit.ask_mountings.split() else None


def _flange(motor, unit):
    listed = offers(unit.flange_frames, motor.frame)
    if listed is None:
        return None
    return listed and motor.shaft == FLANGE_BORES.get(motor.frame)
