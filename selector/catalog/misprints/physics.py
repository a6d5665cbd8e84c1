"""Figures of one part that cannot all be true. The tolerances leave room for rounding."""

from collections.abc import Callable, Iterator

import numpy as np

from selector.catalog.fields import Kind, rating_label
from selector.catalog.misprints.suspicion import Suspicion, where
from selector.catalog.parts import Column, Parts
from selector.figures import figure, percent

_KW_PER_NM_RPM = np.pi / 30000
_BALANCE = 0.1
_MOST_SLIP = 0.2
_MOTOR_KG_PER_NM = (0.05, 100)  # the shipped motors have 0.6 to 11
_MOTOR_MM_PER_ROOT_NM = (3, 40)  # shaft over the cube root of the torque; they have 7 to 15
_RATIO_SPREAD = 1.35
# A reducer's scale goes by its output torque. The bands are wide, to find a slip of 1000 times.
_REDUCER_KG_PER_NM = (0.002, 10)  # the shipped reducers have 0.03 to 0.1
_REDUCER_MM_PER_ROOT_NM = (1.5, 25)  # output shaft over the cube root; they have 3.5 to 6.5
# Shaft load over the square root of the torque; they have 2 to 57 in, and 22 to 550 out.
_NEWTONS_PER_ROOT_NM = {"input": (0.1, 1500), "output": (1, 10_000)}
# This load, one diameter from the bearing, bends a shaft with 1000 MPa. They have up to 9.3.
_MOST_NEWTONS_PER_MM2 = 100


def against_physics(kind: Kind, parts: Parts) -> list[Suspicion]:
    tests: dict[Kind, Callable[[Parts], Iterator[Suspicion]]] = {
        "motor": _motors,
        "reducer": _reducers,
        "coupling": _couplings,
        "inverter": _inverters,
    }
    return list(tests[kind](parts)) if kind in tests else []


def _rounding(power: Column) -> Column:
    """How far a power in kW may be off for being printed with two or three digits."""
    return np.asarray(np.select([power < 1, power < 10], [0.005, 0.05], 0.5) / power)


def _motors(parts: Parts) -> Iterator[Suspicion]:
    columns = parts.columns
    power, speed, field = columns["power"], columns["rated_speed"], columns["synchronous_speed"]
    torque = power / (_KW_PER_NM_RPM * speed)
    slip = 1 - speed / field
    yield from where(
        (slip > _MOST_SLIP) | (slip <= 0), "rated_rpm", speed,
        lambda r: f"is a slip of {percent(slip[r])} at {figure(field[r])} rpm synchronous; "
        "an induction motor has more than 0 and up to about 15 %",
    )  # fmt: skip
    hertz = field * columns["poles"] / 120
    yield from where(
        np.minimum(abs(hertz / 50 - 1), abs(hertz / 60 - 1)) > 0.02, "synchronous_rpm", field,
        lambda r: f"with {figure(columns['poles'][r])} poles takes {figure(hertz[r], 3)} Hz, "
        "not 50 or 60",
    )  # fmt: skip
    if "rated_torque" in columns:
        stated = columns["rated_torque"]
        yield from where(
            abs(stated / torque - 1) > _BALANCE, "rated_torque_Nm", stated,
            lambda r: f"disagrees with {figure(power[r])} kW at {figure(speed[r])} rpm, "
            f"which is {figure(torque[r], 3)} Nm",
        )  # fmt: skip
    breakdown = columns["breakdown_torque_ratio"]
    yield from where(
        breakdown <= 1, "breakdown_torque_ratio", breakdown, lambda _: "is not above the rated 1"
    )
    sizes = (("mass", torque, _MOTOR_KG_PER_NM), ("shaft", np.cbrt(torque), _MOTOR_MM_PER_ROOT_NM))
    for name, scale, (low, high) in sizes:
        yield from where(
            (columns[name] < low * scale) | (columns[name] > high * scale),
            parts.fields[name].label, columns[name],
            lambda r: f"does not suit a motor of {figure(torque[r], 3)} Nm; check the units",
        )  # fmt: skip


def _reducers(parts: Parts) -> Iterator[Suspicion]:
    ratio, nominal = parts.columns["ratio"], parts.columns["nominal_ratio"]
    yield from where(
        abs(np.log(ratio / nominal)) > np.log(_RATIO_SPREAD), "ratio", ratio,
        lambda r: f"is far from the nominal {figure(nominal[r])}",
    )  # fmt: skip
    speeds, powers, torques = (parts.columns[name] for name in ("speeds", "powers", "torques"))
    output = _KW_PER_NM_RPM * torques * speeds / ratio[:, np.newaxis]
    is_stated = np.array(["efficiencies" not in names for names in parts.estimated], dtype=bool)
    stated = np.where(is_stated[:, np.newaxis], parts.columns["efficiencies"], np.nan)
    balance, room = output / powers, _BALANCE + _rounding(powers)
    # With no efficiency to go by, it is at most 1, and no reducer has less than a worm's worst.
    worst = 0.25 ** np.where(parts.columns["type"] == "worm", parts.columns["stages"], 1)
    least = np.where(np.isnan(stated), np.fmin(worst, 0.25)[:, np.newaxis], stated * (1 - room))
    most = np.where(np.isnan(stated), 1, stated) * (1 + room)
    is_new = np.diff(speeds, prepend=0) > 0
    for row, at in np.argwhere(((balance < least) | (balance > most)) & is_new).tolist():
        given = "" if np.isnan(stated[row, at]) else f", not {figure(stated[row, at], 2)}"
        yield Suspicion(
            row,
            rating_label("power_kW", speeds[row, at]),
            float(powers[row, at]),
            f"disagrees with {figure(torques[row, at])} Nm at ratio {figure(ratio[row])}: that is "
            f"{figure(output[row, at], 3)} kW out, an efficiency of {balance[row, at]:.2f}{given}",
        )
    by_power = powers * ratio[:, np.newaxis] / (_KW_PER_NM_RPM * speeds)
    yield from _reducer_scale(parts, np.where(np.isnan(torques), by_power, torques).max(axis=1))


def _reducer_scale(parts: Parts, torque: Column) -> Iterator[Suspicion]:
    """Masses, shafts and shaft loads that no reducer of this torque has."""
    columns = parts.columns
    bands = {
        "mass": (torque, _REDUCER_KG_PER_NM),
        "output_shaft": (np.cbrt(torque), _REDUCER_MM_PER_ROOT_NM),
    }
    for end, band in _NEWTONS_PER_ROOT_NM.items():
        bands |= dict.fromkeys((f"{end}_radial", f"{end}_axial"), (np.sqrt(torque) / 1000, band))
    for name, (scale, (low, high)) in bands.items():
        values, label = columns[name], parts.fields[name].label
        is_odd = ((values > 0) & (values < low * scale)) | (values > high * scale)
        yield from where(
            is_odd, label, values,
            lambda r: f"does not suit a reducer of {figure(torque[r], 3)} Nm; "
            "check the units and the decimal mark of both",
        )  # fmt: skip
        if name.endswith(("_radial", "_axial")):
            shaft = columns[f"{name.partition('_')[0]}_shaft"]
            yield from _overloaded(np.where(is_odd, np.nan, values), label, shaft)


def _overloaded(load: Column, label: str, shaft: Column) -> Iterator[Suspicion]:
    return where(
        1000 * load > _MOST_NEWTONS_PER_MM2 * shaft**2, label, load,
        lambda r: f"is more than a shaft of {figure(shaft[r])} mm bears; check the units",
    )  # fmt: skip


def _couplings(parts: Parts) -> Iterator[Suspicion]:
    columns = parts.columns
    peak, rated, outer = columns["peak_torque"], columns["rated_torque"], columns["outer_diameter"]
    yield from where(
        peak < rated, "peak_torque_Nm", peak,
        lambda r: f"is below the rated {figure(rated[r])} Nm",
    )  # fmt: skip
    bore = columns["bores"][..., 1].max(axis=1)
    yield from where(
        bore >= outer, "outer_diameter_mm", outer,
        lambda r: f"leaves no hub around a bore of {figure(bore[r])} mm",
    )  # fmt: skip


def _inverters(parts: Parts) -> Iterator[Suspicion]:
    normal, heavy = parts.columns["current"], parts.columns["heavy_duty_current"]
    yield from where(
        heavy > normal, "heavy_duty_current_A", heavy,
        lambda r: f"is above the {figure(normal[r])} A of normal duty",
    )  # fmt: skip
