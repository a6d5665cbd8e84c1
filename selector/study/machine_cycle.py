"""The cycle that a study is about, and what follows from the task alone."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from selector import dynamics
from selector.dynamics import Cycle
from selector.errors import located
from selector.rules.binding import Binder, Names
from selector.rules.rulebook import shipped_rulebook
from selector.search.rigid_mass import RPM
from selector.study.curves import Traces
from selector.study.dynamics_result import DynamicsResult
from selector.task.facts import fact_units, task_facts
from selector.task.task import Task


def constant_of(task: Task, name: str) -> float | None:
    """A quantity of the rules that needs no part."""
    with located(task.file):
        term = _binder(task_facts(task)).term(name)
    return None if term is None else float(term.value)


def _binder(facts: Mapping[str, Any]) -> Binder:
    return Binder(shipped_rulebook(), Names(facts, fact_units(), {}, {}))


@dataclass(frozen=True, eq=False)
class MachineCycle:
    """The engine where it has a cycle, and otherwise the load."""

    task: Task
    shaft: str
    cycle: Cycle
    facts: Mapping[str, Any] = field(repr=False)

    @staticmethod
    def of(task: Task) -> "MachineCycle":
        cycle = task.engine_cycle or task.cycle
        assert cycle is not None
        return MachineCycle(
            task, "engine" if task.engine_cycle else "load", cycle, task_facts(task)
        )

    @property
    def speed(self) -> float:
        """In rad/s."""
        return float(self.facts[f"{self.shaft}.speed"]) * RPM

    @cached_property
    def max_delta(self) -> float | None:
        return self.constant("delta_limit")

    def binder(self, more_facts: Mapping[str, Any] | None = None) -> Binder:
        return _binder({**self.facts, **(more_facts or {})})

    def constant(self, name: str) -> float | None:
        return constant_of(self.task, name)

    def result(self, delta: float | None, traces: Traces, **found: Any) -> DynamicsResult:
        cycle, limit = self.cycle, self.max_delta
        swing = dynamics.energy_swing(cycle, self.speed, driving=self.shaft == "engine")
        return DynamicsResult(
            name=self.task.name,
            shaft=self.shaft,
            speed_rpm=self.facts[f"{self.shaft}.speed"],
            period_deg=round(math.degrees(cycle.period), 6),
            mean_torque_Nm=cycle.mean_torque,
            peak_torque_Nm=cycle.peak_torque,
            work_J=cycle.work,
            energy_swing_J=swing,
            max_delta=limit,
            required_inertia_kgm2=limit and dynamics.required_inertia(swing, self.speed, limit),
            delta=delta,
            _traces=traces,
            **found,
        )
