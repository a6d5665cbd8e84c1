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


def wheel_shafts(model: Model) -> tuple[str, ...]:
    choice = model.task.sections.dynamics.flywheel
    return ("load", "motor") if choice == "auto" else (choice,)


def with_motion(model: Model, cores: Frame) -> Frame:
    """A row for each core, or two where its wheel may sit on either shaft, the lighter first."""
    machine, shafts = Machine.of(model, cores), wheel_shafts(model)
    wheels, simulated = np.zeros((2, len(shafts), len(cores)))
    simulated[:] = np.nan
    if shafts != ("none",):
        wheels[:] = _smallest_wheels(model, cores, machine, shafts[0] == "motor")
    for row, found in _simulated_rows(model, cores):
        wheels[:, row], simulated[:, row] = zip(*(found[shaft] for shaft in shafts), strict=True)

    def motion(side: Rows, rows: Rows) -> _Motion:
        on_motor = (np.array(shafts) == "motor")[side]
        known = {"delta_simulated": simulated[side, rows]}
        return _Motion(model, machine.take(rows), rows, wheels[side, rows], on_motor, known)

    is_variant = np.broadcast_to(wheels.any(axis=0), wheels.shape).copy()
    is_variant[0] = True
    side, rows = np.nonzero(is_variant)
    if len(shafts) == 2:
        order = np.lexsort((motion(side, rows)["mass"], rows))
        side, rows = side[order], rows[order]
    return _joined(cores, motion(side, rows))


def _simulated_rows(
    model: Model, cores: Frame
) -> Iterator[tuple[int, Mapping[str, tuple[float, float]]]]:
    if model.simulated:
        firsts = [key[0] for key in model.simulated]
        rows = np.flatnonzero(np.isin(cores.index[model.core[0]], firsts))
        keys = zip(*(cores.index[slot][rows].tolist() for slot in model.core), strict=True)
        for row, key in zip(rows.tolist(), keys, strict=True):
            if key in model.simulated:
                yield row, model.simulated[key]


def wheel_judge(
    model: Model, cores: Frame, machine: Machine, on_motor: bool
) -> Callable[[Callable[[Rows, Array], Mapping[str, Array]], Rows, Array], tuple[Mask, Array]]:
    """The sizing rules' verdict on some cores with these wheels, given a way to their motion."""
    tests = [
        test
        for rule in model.rules
        for test in rule.tests
        if rule.definition.sizes_flywheel
        and MOTION in test.scope
        and test.scope <= {MOTION, *cores.index}
    ]

    def judge(
        motion: Callable[[Rows, Array], Mapping[str, Array]], rows: Rows, wheel: Array
    ) -> tuple[Mask, Array]:
        sides = np.full(len(rows), on_motor)
        known = {"delta_simulated": np.full(len(rows), np.nan), **motion(rows, wheel)}
        trial = _joined(cores, _Motion(model, machine.take(rows), rows, wheel, sides, known))
        enough, use = np.ones(len(rows), dtype=bool), np.empty((len(rows), len(tests)))
        for column, test in enumerate(tests):
            enough &= test.admits(trial, strict=False)
            use[:, column] = test.utilisations(trial)
        return enough, use

    return judge


def _smallest_wheels(model: Model, cores: Frame, machine: Machine, on_motor: bool) -> Array:
    """The least inertia that passes the sizing rules: none where none is needed or none helps."""

    def exact(rows: Rows, wheel: Array) -> dict[str, Array]:
        # Most cores need no wheel, and their shafts' torques will be wanted next.
        return machine.take(rows).motion(wheel) if wheel.any() else {}

    judge = wheel_judge(model, cores, machine, on_motor)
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
        known: Mapping[str, Array],
    ) -> None:
        self._limits = wheel_limits(model.task.sections.dynamics)
        self._machine, self._wheel, self._on_motor = machine, wheel, on_motor
        self._columns: dict[str, Any] = {"candidate": candidates, **known}

    def __iter__(self) -> Iterator[str]:
        return iter(("candidate", *MOTION_FIELDS, *FLYWHEEL_FIELDS))

    def __len__(self) -> int:
        return 1 + len(MOTION_FIELDS) + len(FLYWHEEL_FIELDS)

    def __getitem__(self, name: str) -> Column:
        if name not in self._columns:
            self._columns = {**self._group_of(name)(), **self._columns}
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
