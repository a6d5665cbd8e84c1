"""The computed slot of a cyclic drive: its smallest flywheel, and how it then runs."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np

from selector.catalog.parts import Column, Parts
from selector.drivetrain.computed_parts import FLYWHEEL_FIELDS, MOTION_FIELDS
from selector.drivetrain.model import Model
from selector.drivetrain.slots import MOTION
from selector.dynamics import design_wheel
from selector.rules.terms import Frame, Mask, Rows, Table
from selector.search.flywheel_sizing import smallest_wheels
from selector.search.rigid_mass import Array, Machine, wheel_limits

_WORTH_ESTIMATING = 100  # cores; for fewer, the estimate's table costs more than it saves


def candidate_of(frame: Frame) -> Rows:
    """For each row, its row among the cores that `with_motion` was given."""
    rows: Rows = frame.tables[MOTION].parts.columns["candidate"][frame.index[MOTION]]
    return rows


def with_motion(model: Model, cores: Frame) -> Frame:
    """A row for each core, or two where its wheel may sit on either shaft, the lighter first."""
    machine = Machine.of(model, cores)
    choice = model.task.sections.dynamics.flywheel
    shafts = ("load", "motor") if choice == "auto" else (choice,)
    wheel = np.zeros(len(cores))
    if choice != "none":
        wheel = _smallest_wheels(model, cores, machine, shafts[0] == "motor")
    rows, on_motor = np.arange(len(cores)), np.full(len(cores), shafts[0] == "motor")
    if len(shafts) == 2:
        rows = np.append(rows, np.flatnonzero(wheel))
        on_motor = np.arange(len(rows)) >= len(cores)
        mass = _Motion(model, machine.take(rows), rows, wheel[rows], on_motor)["mass"]
        order = np.lexsort((mass, rows))
        rows, on_motor = rows[order], on_motor[order]
    return _joined(cores, _Motion(model, machine.take(rows), rows, wheel[rows], on_motor))


def _smallest_wheels(model: Model, cores: Frame, machine: Machine, on_motor: bool) -> Array:
    """The least inertia that passes the sizing rules: none where none is needed or none helps."""
    tests = [
        test
        for rule in model.rules
        for test in rule.tests
        if rule.definition.sizes_flywheel
        and MOTION in test.scope
        and test.scope.isdisjoint(model.leaves)
    ]

    def exact(rows: Rows, wheel: Array) -> dict[str, Array]:
        # Most cores need no wheel, and their shafts' torques will be wanted next.
        return machine.take(rows).motion(wheel) if wheel.any() else {}

    def judge(
        motion: Callable[[Rows, Array], Mapping[str, Array]], rows: Rows, wheel: Array
    ) -> tuple[Mask, Array]:
        sides, known = np.full(len(rows), on_motor), motion(rows, wheel)
        trial = _joined(cores, _Motion(model, machine.take(rows), rows, wheel, sides, known))
        enough, use = np.ones(len(rows), dtype=bool), np.empty((len(rows), len(tests)))
        for column, test in enumerate(tests):
            enough &= test.admits(trial, strict=False)
            use[:, column] = test.utilisations(trial)
        return enough, use

    estimate = machine.estimator() if len(cores) >= _WORTH_ESTIMATING else None
    own = machine.whole_inertia(np.zeros(len(cores)))
    return smallest_wheels(partial(judge, exact), own, estimate and partial(judge, estimate))


def _joined(cores: Frame, motion: "_Motion") -> Frame:
    rows = motion["candidate"]
    parts = Parts({**MOTION_FIELDS, **FLYWHEEL_FIELDS}, motion, [()] * len(rows))
    return cores.join(rows, MOTION, Table(parts), np.arange(len(rows)))


class _Motion(Mapping[str, Column]):
    """The columns of the motion slot, each group worked out when a rule first reads it."""

    def __init__(
        self,
        model: Model,
        machine: Machine,
        candidates: Rows,
        wheel: Array,
        on_motor: Mask,
        known: Mapping[str, Array] | None = None,
    ) -> None:
        self._limits = wheel_limits(model.task.sections.dynamics)
        self._machine, self._wheel, self._on_motor = machine, wheel, on_motor
        self._columns: dict[str, Any] = {"candidate": candidates, **(known or {})}

    def __iter__(self) -> Iterator[str]:
        return iter(("candidate", *MOTION_FIELDS, *FLYWHEEL_FIELDS))

    def __len__(self) -> int:
        return 1 + len(MOTION_FIELDS) + len(FLYWHEEL_FIELDS)

    def __getitem__(self, name: str) -> Column:
        if name not in self._columns:
            self._columns |= self._group_of(name)()
        column: Column = self._columns[name]
        return column

    def _group_of(self, name: str) -> Callable[[], Mapping[str, Any]]:
        if name in FLYWHEEL_FIELDS:
            return self._flywheel
        return lambda: self._machine.torques(self._wheel, self._on_motor)

    def _flywheel(self) -> dict[str, Any]:
        figures, on_motor = self._machine.figures, self._on_motor
        ratio = np.where(on_motor, figures["ratio"], 1)
        inertia = self._wheel / np.where(on_motor, figures["inertia_gain"], 1)
        wheel = design_wheel(inertia, figures["speed"] * ratio, self._limits)
        shaft = np.where(self._wheel > 0, np.where(on_motor, "motor", "load"), "none")
        return {
            **vars(wheel),
            "shaft": shaft.astype(object),
            "inertia_on_motor": wheel.inertia * on_motor,
            "inertia_on_load": wheel.inertia * ~on_motor,
            "diameter": 1000 * wheel.diameter,
            "width": 1000 * wheel.width,
        }
