"""python-constraint with plain callables, on row numbers, with each pair worked out once."""

import csv
import heapq
from collections.abc import Iterator
from functools import cache
from typing import TextIO

from constraint import Problem

from benchmarks.peers.data import COUPLING_EFFICIENCY, SLACK, Data, motor_torque_needed


class ConstraintPeer:
    def __init__(self, data: Data) -> None:
        self.data = data
        self.motors, self.reducers, self.couplings = (
            list(table.itertuples()) for table in (data.motors, data.reducers, data.couplings)
        )
        self.halves = {(fit.shaft, fit.size): fit.mass for fit in data.fits.itertuples()}

    def drives(self, scale: float = 1) -> Iterator[tuple[int, int, int, int, float]]:
        data, halves = self.data.scaled(scale), self.halves
        motors, reducers, sizes = self.motors, self.reducers, self.couplings
        design_torque = data.k_coupling * data.torque / COUPLING_EFFICIENCY

        @cache
        def needed(m: int, r: int) -> float | None:
            return motor_torque_needed(data, motors[m], reducers[r])

        def input_carries(m: int, r: int, c: int) -> bool:
            torque = needed(m, r)
            return torque is not None and data.k_coupling * torque <= sizes[c].torque * SLACK

        problem = Problem()
        problem.addVariable("m", range(len(motors)))
        problem.addVariable("r", range(len(reducers)))
        problem.addVariables("io", range(len(sizes)))
        add = problem.addConstraint
        add(lambda m, r: needed(m, r) is not None, "mr")
        add(
            lambda m, c: (
                (motors[m].shaft, c) in halves and motors[m].rated_speed <= sizes[c].max_speed
            ),
            "mi",
        )
        add(lambda r, c: (reducers[r].input_shaft, c) in halves, "ri")
        add(input_carries, "mri")
        add(
            lambda c: (data.load_end, c) in halves and design_torque <= sizes[c].torque * SLACK, "o"
        )
        add(lambda r, c: (reducers[r].output_shaft, c) in halves, "ro")
        add(lambda m, r, c: motors[m].rated_speed / reducers[r].ratio <= sizes[c].max_speed, "mro")
        for found in problem.getSolutionIter():
            m, r, i, o = found["m"], found["r"], found["i"], found["o"]
            motor, reducer = motors[m], reducers[r]
            mass = motor.mass + halves[motor.shaft, i] + halves[reducer.input_shaft, i]
            mass += reducer.mass + halves[reducer.output_shaft, o] + halves[data.load_end, o]
            yield m, i, r, o, mass

    def count_and_top(self, scale: float = 1) -> tuple[int, list[float]]:
        count, lightest = 0, {}
        for m, _, r, _, mass in self.drives(scale):
            count += 1
            if mass < lightest.get((m, r), 1e30):
                lightest[m, r] = mass
        return count, heapq.nsmallest(10, lightest.values())

    def write_csv(self, stream: TextIO, scale: float = 1) -> None:
        """Five columns, where we write all of ours."""
        motors, reducers, sizes = self.motors, self.reducers, self.couplings
        csv.writer(stream).writerows(
            (motors[m].id, sizes[i].id, reducers[r].id, sizes[o].id, mass)
            for m, i, r, o, mass in self.drives(scale)
        )
