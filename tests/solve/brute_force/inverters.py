"""A motor on an inverter, and the inverter."""

import math

import numpy as np

from tests.solve.brute_force.verdicts import between, span, within, worst


def cooling(core):
    """Whether the motor needs a fan of its own, and whether it then stays cool."""
    ends = [core.top_ratio, core.top_ratio * (core.case.low_share or 1)]
    alone = worst(*(_cools_itself(core, ratio) for ratio in ends))
    forced = worst(*(within(core.t_need, _with_a_fan(core, ratio)) for ratio in ends))
    if core.case.cooling == "self":
        return False, alone if forced else False
    is_forced = core.case.cooling == "forced" or not alone
    return is_forced, forced if is_forced else True


def _own_torque(core, ratio):
    """By the catalog's points, which say nothing beyond their ends."""
    points = [point for point in core.motor.inverter_torques if not math.isnan(point[0])]
    if not points:
        return math.nan
    hertz, torques = zip(*points, strict=True)
    return np.interp(ratio * core.frequency, hertz, torques, math.nan, math.nan) * core.derating


def _at_base(core):
    return np.fmin(_own_torque(core, 1), core.t_rated * core.derating)


def _cools_itself(core, ratio):
    own = _at_base(core) / ratio if ratio >= 1 else _own_torque(core, ratio)
    if not math.isnan(own):
        return within(core.t_need, own)
    share = np.interp(ratio, [0, 1 / 3], [0.4, 0.7])
    return within(core.t_need, share * core.t_rated * core.derating) or None


def _with_a_fan(core, ratio):
    return _at_base(core) * np.interp(ratio, [0, 0.1], [0.83, 1]) / max(ratio, 1)


def inverter_checks(core, inverter):
    case, motor = core.case, core.motor
    hotter, higher = max((case.temperature or 0) - 40, 0), max((case.altitude or 0) - 1000, 0)
    derating = (1 - hotter / 100) * (1 - higher / 10000)
    if hotter > 15 or (derating < 1 and inverter.maker != "ABB"):
        derating = math.nan
    rated = inverter.heavy_duty_current
    torque = max(core.t_need * case.breakaway, core.t_ramp * max(core.top_ratio, 1))
    volts, efficiency = (
        np.nan_to_num(motor.voltage, nan=400),
        np.nan_to_num(motor.efficiency, nan=1),
    )
    current = span(motor.rated_current, 1000 * motor.power / (math.sqrt(3) * volts * efficiency))
    peak = np.multiply(current, torque / core.t_rated)
    overload = np.multiply(span(inverter.overload_ratio, 1), rated * np.nan_to_num(derating, nan=1))
    has_current = not math.isnan(motor.rated_current)
    return {
        "inverter.current": worst(
            between(current, (rated * derating,) * 2),
            between(current, (rated, rated)),
            has_current or within(motor.power, inverter.power),
        ),
        "inverter.overload": between(peak, overload),
        "inverter.voltage": None if motor.voltage > 1.06 * inverter.voltage else True,
    }
