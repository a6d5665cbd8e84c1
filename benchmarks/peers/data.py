"""A steady task and its catalogs as the plain tables that the peers start from."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

import selector
from selector.catalog.hubs import hub_mass
from selector.drivetrain.design_space import prepare

RPM = math.pi / 30
COUPLING_EFFICIENCY = 0.99
F_N = {500: 0.42, 700: 0.56, 900: 0.7, 1400: 1.0, 1800: 1.24, 2200: 1.48, 2800: 1.8, 3000: 1.9}
NO_LIMIT = 1e9  # an unknown limit rejects nothing
SLACK = 1 + 1e-9


@dataclass(frozen=True)
class Data:
    """A shaft end is a diameter and a length, numbered. `fits` has a row for each end and each
    coupling that takes it, with the mass of that half: it is ready made, in the peers' favour.
    """

    torque: float
    speed: float
    tolerance: float
    k_reducer: float
    k_coupling: float
    radial: float  # F_r · K_A / f_r
    load_end: int
    motors: pd.DataFrame
    reducers: pd.DataFrame
    couplings: pd.DataFrame
    fits: pd.DataFrame

    def scaled(self, factor: float) -> "Data":
        return replace(self, torque=factor * self.torque)


def data_of(task: selector.Task) -> Data:
    study = prepare(task)
    motor, reducer, coupling = (
        study.prices.parts[kind].columns for kind in ("motor", "reducer", "coupling")
    )
    ends: dict[tuple[float, float], int] = {}

    def numbered(diameters: Any, lengths: Any) -> list[int]:
        pairs = zip(diameters, np.nan_to_num(lengths), strict=True)
        return [ends.setdefault(end, len(ends)) for end in pairs]

    motors = {name: motor[name] for name in ("id", "power", "rated_speed", "mass")}
    motors["start_ratio"] = np.nan_to_num(motor["start_torque_ratio"], nan=NO_LIMIT)
    motors["shaft"] = numbered(motor["shaft"], motor["shaft_length"])
    reducers = {name: reducer[name] for name in ("id", "ratio", "mass")}
    reducers["is_worm"] = reducer["type"] == "worm"
    reducers["radial"] = np.nan_to_num(reducer["output_radial"], nan=NO_LIMIT)
    for short, curve in {"n": "speeds", "p": "powers", "t": "torques", "e": "efficiencies"}.items():
        reducers[f"{short}_low"], reducers[f"{short}_high"] = reducer[curve][:, [0, -1]].T
    for end in ("input_shaft", "output_shaft"):
        reducers[end] = numbered(reducer[end], reducer[f"{end}_length"])
    (load_end,) = numbered([study.constant("load.shaft_diameter")], [0])
    couplings = {"id": coupling["id"], "torque": coupling["rated_torque"]}
    couplings["max_speed"] = np.nan_to_num(coupling["max_speed"], nan=NO_LIMIT)
    fits = []
    for (diameter, length), end in ends.items():
        low, high = coupling["bores"].transpose(2, 0, 1)
        listed = hub_mass(coupling["hubs"], diameter, length or np.nan, False)
        mass = np.where(np.isnan(listed), coupling["mass"], listed)
        takes = np.flatnonzero(((low <= diameter) & (diameter <= high)).any(axis=1))
        fits += [(end, int(size), mass[size] / 2) for size in takes]
    k_reducer, radial = study.constant("K_A"), task.sections.forces.output.radial or 0
    return Data(
        *map(study.constant, ("T_wanted", "n_wanted", "load.speed_tolerance")),
        k_reducer,
        study.constant("K_A_coupling") * study.constant("f_s"),
        radial * k_reducer / study.constant("f_r_out"),
        load_end,
        pd.DataFrame(motors),
        pd.DataFrame(reducers),
        pd.DataFrame(couplings).rename_axis("size").reset_index(),
        pd.DataFrame(fits, columns=["shaft", "size", "mass"]),
    )


def motor_torque_needed(data: Data, motor: Any, reducer: Any) -> float | None:
    """The pair's own rules in plain Python: None where one fails."""
    n = motor.rated_speed
    n_out = n / reducer.ratio
    if abs(n_out / data.speed - 1) > data.tolerance * SLACK or n > 3000:
        return None
    if reducer.is_worm:
        span = reducer.n_high - reducer.n_low
        share = min(max((n - reducer.n_low) / span, 0), 1) if span else 0
        efficiency = reducer.e_low + share * (reducer.e_high - reducer.e_low)
        power = (reducer.p_low + share * (reducer.p_high - reducer.p_low)) * min(
            1, n / reducer.n_low
        )
        torque = reducer.t_low + share * (reducer.t_high - reducer.t_low)
        torque *= min(1, reducer.n_high / n)
    else:
        f_n = 0.42 * n / 500 if n < 500 else F_N.get(n) or round(0.0027 * n**0.82 - 0.0215, 2)
        efficiency, power, torque = reducer.e_low, reducer.p_low * f_n, reducer.t_low
        torque *= min(1, f_n * 1400 / n)
    t_out = data.torque / COUPLING_EFFICIENCY
    p_in = t_out * n_out * RPM / efficiency / 1000
    p_need = p_in / COUPLING_EFFICIENCY
    passes = (
        p_need <= motor.power * min(1, 0.81 * motor.start_ratio) * SLACK
        and data.k_reducer * p_in <= power * SLACK
        and t_out <= torque * SLACK
        and data.radial <= reducer.radial * SLACK
    )
    return 1000 * p_need / (n * RPM) if passes else None
