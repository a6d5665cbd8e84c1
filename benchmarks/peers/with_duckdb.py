"""DuckDB with a factorised join: each end's couplings are counted apart, and multiplied."""

import duckdb

from benchmarks.peers.data import COUPLING_EFFICIENCY, F_N, SLACK, Data

_QUERY = """
WITH m AS (
    SELECT *, rated_speed AS n,
        CASE WHEN rated_speed < 500 THEN 0.42 * rated_speed / 500 {listed_f_n}
             ELSE round(0.0027 * rated_speed ** 0.82 - 0.0215, 2) END AS f_n,
        rated_speed / {fastest} AS least_ratio, rated_speed / {slowest} AS greatest_ratio
    FROM motors WHERE rated_speed <= 3000
), r AS (
    SELECT * FROM reducers
    WHERE {radial} <= radial * {slack} AND {t_out} <= greatest(t_low, t_high) * {slack}
), near AS (
    SELECT m.shaft, input_shaft, output_shaft, m.mass + r.mass AS mass, n, n / ratio AS n_out,
        power * least(1, 0.81 * start_ratio) AS p_motor,
        CASE WHEN n_high > n_low THEN least(greatest((n - n_low) / (n_high - n_low), 0), 1)
             ELSE 0 END AS share,
        {t_out} * n_out * pi() / 30000 / (e_low + share * (e_high - e_low)) AS p_in,
        (p_low + share * (p_high - p_low))
            * CASE WHEN is_worm THEN least(1, n / n_low) ELSE f_n END AS p_r,
        (t_low + share * (t_high - t_low))
            * CASE WHEN is_worm THEN least(1, n_high / n) ELSE least(1, f_n * 1400 / n) END AS t_r
    FROM m JOIN r ON ratio >= least_ratio AND ratio <= greatest_ratio
), pairs AS MATERIALIZED (
    SELECT row_number() OVER () AS pair, shaft, input_shaft, output_shaft, mass, n, n_out,
        {k_coupling} * 30000 * p_in / {eta} / (pi() * n) AS t_design
    FROM near
    WHERE p_in / {eta} <= p_motor * {slack} AND {k_reducer} * p_in <= p_r * {slack}
        AND {t_out} <= t_r * {slack}
), joins AS MATERIALIZED (
    SELECT a.shaft AS a, b.shaft AS b, a.mass + b.mass AS mass,
        torque * {slack} AS torque, max_speed
    FROM fits a JOIN fits b USING (size) JOIN couplings USING (size)
), inputs AS (
    SELECT pair, count(*) AS sizes, min(pairs.mass + joins.mass) AS mass
    FROM pairs JOIN joins ON a = shaft AND b = input_shaft
    WHERE t_design <= torque AND n <= max_speed GROUP BY pair
), outputs AS (
    SELECT pair, count(*) AS sizes, min(joins.mass) AS mass
    FROM pairs JOIN joins ON a = output_shaft AND b = {load_end}
    WHERE {k_coupling} * {t_out} <= torque AND n_out <= max_speed GROUP BY pair
)
SELECT sum(inputs.sizes * outputs.sizes), min(inputs.mass + outputs.mass, 10)
FROM inputs JOIN outputs USING (pair)
"""


class DuckdbPeer:
    def __init__(self, data: Data) -> None:
        self.connection = duckdb.connect()
        self.connection.execute("SET enable_progress_bar = false")
        for name in ("motors", "reducers", "couplings", "fits"):
            self.connection.from_df(getattr(data, name)).create(name)
        figures = {
            "fastest": data.speed * (1 + data.tolerance * SLACK),
            "slowest": data.speed * (1 - data.tolerance * SLACK),
            "eta": COUPLING_EFFICIENCY,
            "slack": SLACK,
            **{name: getattr(data, name) for name in ("radial", "k_reducer", "k_coupling")},
        }
        self.t_out = data.torque / COUPLING_EFFICIENCY
        self.query = _QUERY.format(
            t_out="{t_out!r}::DOUBLE",
            listed_f_n=" ".join(f"WHEN rated_speed = {n} THEN {f}" for n, f in F_N.items()),
            load_end=data.load_end,
            **{name: f"{value!r}::DOUBLE" for name, value in figures.items()},
        )

    def count_and_top(self, scale: float = 1) -> tuple[int, list[float]]:
        return self.connection.execute(self.query.format(t_out=scale * self.t_out)).fetchall()[0]
