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
        if cycle is None:
            section = "load" if task.sections.load else "engine"
            kind = getattr(task.sections, section).kind
            kinds = "table, crank or linkage" if section == "load" else "table or crank"
            problem = f"found {kind!r}, which has no cycle of angles to study; expected {kinds}"
            raise task.error(problem, f"{section}.kind")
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
        facts = {**self.facts, **(more_facts or {})}
        return Binder(shipped_rulebook(), Names(facts, fact_units(), {}, {}))

    def constant(self, name: str) -> float | None:
        """A quantity of the rules that needs no part."""
        with located(self.task.file):
            term = self.binder().term(name)
        return None if term is None else float(term.value)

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
