"""DuckDB on a steady task in current practice: all five layouts, and unknown checks weighed."""

from typing import Any

import duckdb
import numpy as np
import pandas as pd

import selector
from benchmarks.peers.data import COUPLING_EFFICIENCY, SLACK
from selector.drivetrain.design_space import prepare

_POINTS = 4  # of a reducer's rating curves

# A comparison with NULL, a missing figure, rejects nothing: hence `IS NOT FALSE`.
_QUERY = """
WITH m AS MATERIALIZED (
    SELECT *, rated_speed AS n, 30000 * power / (pi() * rated_speed) AS t_rated,
        rated_speed / {fastest} AS least_ratio, rated_speed / {slowest} AS greatest_ratio,
        power * least(1 / {reserve}, 0.81 * start_torque_ratio) * {slack} AS p_motor
    FROM motors WHERE frequency = {frequency}
), near AS (
    SELECT m.*, r.* EXCLUDE (mass, cost), r.mass AS r_mass, m.cost + r.cost AS pair_cost,
        n / ratio AS n_out, {efficiency} AS eta_r,
        {power} * least(1, n / speeds0) AS p_r, {torque} * least(1, speeds3 / n) AS t_r
    FROM m JOIN reducers r ON ratio >= least_ratio AND ratio <= greatest_ratio
    WHERE n <= 2000 AND n <= max_speed IS NOT FALSE
), flows AS (
    SELECT *, {load} / eta_out AS t_out,
        t_out * n_out * pi() / 30000 / coalesce(eta_r, 1) AS p_in,
        NOT exempt AND (thermal_power IS NOT NULL OR is_worm OR {starts} > 16
            OR p_in > 0.2 * sqrt(t_r)) AS heats
    FROM near, (VALUES (true, 1::DOUBLE, true, 1::DOUBLE), (true, 1, false, {eta}),
        (false, {eta}, true, 1), (false, {eta}, false, {eta})
    ) AS l(flanged, eta_in, hollow, eta_out)
    WHERE NOT hollow OR takes_load IS NOT FALSE
), cores AS MATERIALIZED (
    SELECT row_number() OVER () AS core, choice, flanged, hollow, shaft, input_shaft, n, n_out,
        output_shaft, pair_cost AS cost, t_out, 30000 * p_in / eta_in / (pi() * n) AS t_need,
        flows.mass + coalesce(f.mass, r_mass) AS mass,
        (heats AND thermal_power IS NULL)::INT + (n > ask_speed IS TRUE)::INT
            + (hollow AND takes_load IS NULL)::INT + (NOT hollow AND output_shaft IS NULL)::INT
            + (flanged AND NOT lists_frames)::INT + 4 * (eta_r IS NULL)::INT AS doubts
    FROM flows
    LEFT JOIN flanges f ON flanged AND f.reducer = flows.reducer AND f.frame = flows.frame
    WHERE p_in / eta_in <= p_motor AND k_a * p_in <= p_r * {slack}
        AND t_out * (CASE WHEN rates_torque THEN greatest(k_a, 1) ELSE 1 END) <= t_r * {slack}
        AND t_rated * eta_in * ratio * eta_r <= 2 * t_r * {slack} IS NOT FALSE
        AND (NOT heats OR p_in <= thermal_power * {slack} IS NOT FALSE)
        AND (NOT flanged OR is_iec AND (f.frame IS NOT NULL OR NOT lists_frames))
    UNION ALL
    SELECT -motor - 1, id, true, false, shaft, NULL, n, n, shaft, cost,
        {load} / {eta}, NULL, mass, 0
    FROM m WHERE 1 BETWEEN least_ratio AND greatest_ratio
        AND {load} / {eta} * n * pi() / 30000 <= p_motor
), inputs AS (
    SELECT core, count(*) AS sizes, min((c.mass, c.cost)) AS best
    FROM cores JOIN couplings c ON least(shaft, input_shaft) >= low
        AND greatest(shaft, input_shaft) <= high
    WHERE NOT flanged AND {k_coupling} * t_need <= rated_torque * {slack} AND n <= max_speed
    GROUP BY core
), outputs AS (
    SELECT core, count(*) AS sizes, min((c.mass, c.cost)) AS best
    FROM cores JOIN couplings c ON least(output_shaft, {shaft}) >= low
        AND greatest(output_shaft, {shaft}) <= high
    WHERE NOT hollow AND {k_coupling} * t_out <= rated_torque * {slack} AND n_out <= max_speed
    GROUP BY core
), drives AS (
    SELECT choice, coalesce(i.sizes, 1) * coalesce(o.sizes, 1) AS sizes, doubts,
        round(mass + coalesce(i.best[1], 0) + coalesce(o.best[1], 0), 6) AS kg,
        cost + coalesce(i.best[2], 0) + coalesce(o.best[2], 0) AS price,
        round(abs(n_out / {speed} - 1), 2) AS error
    FROM cores LEFT JOIN inputs i USING (core) LEFT JOIN outputs o USING (core)
    WHERE (flanged OR i.sizes > 0) AND (hollow OR o.sizes > 0)
), choices AS (
    SELECT sum(sizes) AS sizes, min((kg * 2 ** doubts, doubts, error, price, kg)) AS best
    FROM drives GROUP BY choice
)
SELECT sum(sizes), list_transform(list(best ORDER BY best)[:10], lambda b: b[5]) FROM choices
"""


def _along(curve: str) -> str:
    """A rating at the speed n: linear between the curve's points, and level beyond them."""
    steps = (
        f"CASE WHEN speeds{k} > speeds{k - 1} THEN ({curve}{k} - {curve}{k - 1}) * "
        f"least(greatest((n - speeds{k - 1}) / (speeds{k} - speeds{k - 1}), 0), 1) ELSE 0 END"
        for k in range(1, _POINTS)
    )
    return f"({curve}0 + {' + '.join(steps)})"


class CurrentDuckdbPeer:
    """What follows from one part and the duty, such as its service factor, is ready made."""

    def __init__(self, task: selector.Task) -> None:
        self._space = space = prepare(task)
        self._shaft = space.constant("load.shaft_diameter")
        self.connection = duckdb.connect()
        self.connection.execute("SET enable_progress_bar = false")
        for name in ("motors", "reducers", "flanges", "couplings"):
            self.connection.from_df(pd.DataFrame(getattr(self, f"_{name}")())).create(name)
        tolerance, speed = map(space.constant, ("load.speed_tolerance", "n_wanted"))
        self._load = space.constant("T_wanted")
        figures = {
            "speed": speed,
            "fastest": speed * (1 + tolerance * SLACK),
            "slowest": speed * (1 - tolerance * SLACK),
            "reserve": 1 + space.constant("limits.motor_reserve"),
            "frequency": space.constant("supply.frequency"),
            "starts": space.constant("duty.starts_per_hour"),
            "k_coupling": space.constant("K_A_coupling") * space.constant("f_s"),
            "shaft": self._shaft,
            "eta": COUPLING_EFFICIENCY,
            "slack": SLACK,
        }
        self._query = _QUERY.format(
            load="{load!r}::DOUBLE",
            efficiency=_along("efficiencies"),
            power=_along("powers"),
            torque=_along("torques"),
            **{name: f"{value!r}::DOUBLE" for name, value in figures.items()},
        )

    def count_and_top(self, scale: float = 1) -> tuple[int, list[float]]:
        return self.connection.execute(self._query.format(load=scale * self._load)).fetchall()[0]

    def _columns(self, slot: str, *names: str) -> dict[str, Any]:
        return {name: self._space.tables[slot].parts.columns[name] for name in names}

    def _of_each(self, slot: str, quantity: str) -> Any:
        return self._space.tables[slot].value(self._space.models[0].term(quantity))

    def _motors(self) -> dict[str, Any]:
        names = ("id", "power", "rated_speed", "start_torque_ratio", "frequency", "frame", "shaft")
        motors = self._columns("motor", *names, "mass", "cost")
        bore = self._space.book.tables["iec_flange_bore"].look_up(motors["frame"])
        standard = self._columns("motor", "frame_standard")["frame_standard"]
        is_iec = (standard == "IEC") & (np.isnan(bore) | (bore == motors["shaft"]))
        return motors | {"motor": np.arange(len(bore)), "is_iec": is_iec}

    def _reducers(self) -> dict[str, Any]:
        every = self._space.tables["reducer"].parts.columns
        names = ("ratio", "mass", "cost", "max_speed", "input_shaft", "output_shaft")
        low, high = every["hollow_bores"].transpose(2, 0, 1)
        takes_load = pd.array(((low <= self._shaft) & (self._shaft <= high)).any(axis=1))
        takes_load[np.isnan(low[:, 0])] = None
        asked = np.where(every["ask_speed_mountings"] == "", every["ask_speed"], np.nan)
        is_open = self._of_each("reducer", "gearbox.speed_is_open") == 1
        curves = ("speeds", "powers", "torques", "efficiencies")
        return {
            **self._columns("reducer", *names),
            **{f"{name}{k}": every[name][:, k] for name in curves for k in range(_POINTS)},
            "reducer": np.arange(len(low)),
            "choice": every["catalog"] + "/" + every["unit"],
            "is_worm": every["type"] == "worm",
            "exempt": every["thermal_exempt"] == 1,
            "lists_frames": ~np.isnan(every["flange_frames"][:, 0, 0]),
            "takes_load": takes_load,
            "ask_speed": np.where(is_open, 1.15 * every["speeds"][:, -1], asked),
            "k_a": self._of_each("reducer", "K_A"),
            "rates_torque": self._of_each("reducer", "method.rates_torque_too") == 1,
            "thermal_power": self._of_each("reducer", "method.thermal_power"),
        }

    def _flanges(self) -> list[dict[str, float]]:
        frames, masses = self._columns("reducer", "flange_frames", "flange_masses").values()
        sizes = np.unique(self._columns("motor", "frame")["frame"])
        fits = ((frames[..., :1] <= sizes) & (sizes <= frames[..., 1:])).any(axis=1)
        return [
            {"reducer": row, "frame": sizes[k], "mass": dict(masses[row]).get(sizes[k], np.nan)}
            for row, k in zip(*np.nonzero(fits), strict=True)
        ]

    def _couplings(self) -> dict[str, Any]:
        couplings = self._columns("output_coupling", "mass", "cost", "rated_torque", "max_speed")
        low, high = self._columns("output_coupling", "bores")["bores"][:, 0].T
        return couplings | {"low": low, "high": high}
