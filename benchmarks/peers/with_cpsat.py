"""OR-Tools CP-SAT for the lightest drive. Its model is integer, so pairs enter as a table."""

import math
from bisect import bisect_left, bisect_right

from ortools.sat.python import cp_model

from benchmarks.peers.data import COUPLING_EFFICIENCY, Data, motor_torque_needed

_SCALE = 10_000


class CpsatPeer:
    def __init__(self, data: Data) -> None:
        self.data = data
        self.motors = list(data.motors.itertuples())
        self.reducers = list(data.reducers.sort_values("ratio").itertuples())
        self.halves = [(f.shaft, f.size, round(_SCALE * f.mass)) for f in data.fits.itertuples()]
        self.sizes = [
            (size.size, int(_SCALE * size.torque), int(size.max_speed))
            for size in data.couplings.itertuples()
        ]

    def lightest(self, scale: float = 1) -> float:
        data, model = self.data.scaled(scale), cp_model.CpModel()

        def one_row_of(rows: list[tuple[int, ...]]) -> list[cp_model.IntVar]:
            columns = [model.new_int_var(min(c), max(c), "") for c in zip(*rows, strict=True)]
            model.add_allowed_assignments(columns, rows)
            return columns

        motor_end, input_end, output_end, n_in, n_out, torque_in, mass = one_row_of(
            self._pairs(data)
        )
        torque_out = math.ceil(_SCALE * data.k_coupling * data.torque / COUPLING_EFFICIENCY)
        for ends, torque, speed in (
            ((motor_end, input_end), torque_in, n_in),
            ((output_end, data.load_end), torque_out, n_out),
        ):
            size, rated_torque, max_speed = one_row_of(self.sizes)
            model.add(rated_torque >= torque)
            model.add(max_speed >= speed)
            for end in ends:
                shaft, of_size, half = one_row_of(self.halves)
                model.add(shaft == end)
                model.add(of_size == size)
                mass = mass + half
        model.minimize(mass)
        solver = cp_model.CpSolver()
        if solver.solve(model) != cp_model.OPTIMAL:
            raise RuntimeError("CP-SAT found no optimum")
        return solver.objective_value / _SCALE

    def _pairs(self, data: Data) -> list[tuple[int, ...]]:
        rows = []
        ratios = [reducer.ratio for reducer in self.reducers]
        for motor in self.motors:
            n, wide = motor.rated_speed, 1.01 * data.tolerance
            first = bisect_left(ratios, n / data.speed / (1 + wide))
            last = bisect_right(ratios, n / data.speed / (1 - wide))
            for reducer in self.reducers[first:last]:
                if torque := motor_torque_needed(data, motor, reducer):
                    demands = (n, n / reducer.ratio, _SCALE * data.k_coupling * torque)
                    ends = (motor.shaft, reducer.input_shaft, reducer.output_shaft)
                    mass = round(_SCALE * (motor.mass + reducer.mass))
                    rows.append((*ends, *map(math.ceil, demands), mass))
        return rows
