"""Where a drive's motor works, and its limits of torque against speed, all read from the rules."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from selector.figures import finite
from selector.result.drive import Drive
from selector.rules.binding import Binder
from selector.rules.definitions import Quantity
from selector.rules.terms import Term
from selector.search.rigid_mass import Array

_SPEEDS = 100


@dataclass(frozen=True)
class WorkingPoint:
    """A torque on the motor's shaft, held from one speed to another. Below zero the motor brakes.

    A "continuous" one must keep to the continuous limit, and a "short" one to the peak limits.
    """

    label: str
    lasts: Literal["continuous", "short"]
    torque_Nm: float
    from_rpm: float
    to_rpm: float


@dataclass(frozen=True, eq=False)
class TorqueLimits:
    """Curves by name against `speed_rpm`. One that the catalog cannot give is left out."""

    speed_rpm: Array
    continuous: dict[str, Array]
    peak: dict[str, Array]


def has_working_points(drive: Drive) -> bool:
    """Whether an electric motor drives, with a torque that is known."""
    return bool(drive.value("electric")) and drive.value("T_need") is not None


def working_points(drive: Drive) -> list[WorkingPoint]:
    return [point for point in _points(drive) if point.torque_Nm is not None]


def _points(drive: Drive) -> Iterator[WorkingPoint]:
    value = drive.value
    top, sign = value("drive.motor_speed"), -1 if value("machine.drives") else 1
    steps = drive._model.binder._steps
    for number, step in enumerate(steps, 1):
        names = ("motor_torque", "start_speed", "end_speed")
        torque, first, last = (_value(drive, step.term(f"step.{name}")) or 0 for name in names)
        if torque or first or last:
            yield WorkingPoint(f"step {number}", "short", torque, first * top, last * top)
    if not steps:
        label = "mean" if drive._model.is_cyclic else "running"
        yield WorkingPoint(label, "continuous", sign * value("T_need"), top, top)
    yield WorkingPoint("RMS", "continuous", value("T_motor_rms"), top, top)
    if drive._model.is_cyclic:
        yield WorkingPoint("peak", "short", value("T_motor_peak"), top, top)
    if (share := value("vfd.low_share")) and (torque := value("vfd.low_torque")):
        yield WorkingPoint("lowest speed", "continuous", sign * torque, share * top, share * top)
    if value("load.breakaway") > 1:
        yield WorkingPoint("breakaway", "short", value("T_in_breakaway"), 0, 0)
    if not value("steps.has_ramps"):
        yield WorkingPoint("ramp up", "short", value("vfd.ramp_torque"), 0, top)
    if torque := value("resistor.stop_torque"):
        yield WorkingPoint("ramp down", "short", -torque, top, 0)
    if not steps and value("load.kind") == "hoist":
        yield WorkingPoint("lowering", "continuous", -value("braking.load_torque"), top, top)


def torque_limits(drive: Drive) -> TorqueLimits:
    """On an inverter from rest to past the top speed; on the mains, around its one speed."""
    top, rated = drive.value("drive.motor_speed"), drive.value("motor.rated_speed")
    if drive.value("vfd.is_fitted"):
        working = [top, rated, top * (drive.value("vfd.low_share") or 1), rated / 3, rated / 10]
        speeds = np.union1d(np.linspace(0, 1.15 * max(top, rated), _SPEEDS), working)
        binders = [_at_speed(drive._model.binder, speed) for speed in speeds]
        names = {"self-cooled": "vfd.self_cooled_top"}
        names |= {"forced cooling": "vfd.forced_top"} if drive.value("vfd.is_forced") else {}
    else:
        speeds, binders = np.array([0.9, 1.1]) * top, [drive._model.binder] * 2
        names = {"rated": "T_allowed"}
    continuous = {
        label: [_value(drive, binder.term(name)) for binder in binders]
        for label, name in names.items()
    }
    peak = {
        "motor": [rule_limit(drive, binder, "motor.peak") for binder in binders],
        "inverter": [inverter_torque(drive, binder) for binder in binders],
    }
    known = (
        {label: np.array(curve, dtype=float) for label, curve in some.items() if any(curve)}
        for some in (continuous, peak)
    )
    return TorqueLimits(speeds, *known)


def inverter_torque(drive: Drive, binder: Binder) -> float | None:
    """The motor's torque at the most current that its inverter gives."""
    current = rule_limit(drive, binder, "inverter.overload")
    torque = _value(drive, binder.term("run.torque_per_ampere"))
    return current * torque if current and torque else None


def _at_speed(binder: Binder, speed: float) -> Binder:
    """The same rules, as if the inverter ran the motor at this top speed."""
    fixed = Quantity.model_validate({"id": "vfd.motor_speed", "value": repr(float(speed))})
    book = replace(binder.book, quantities={**binder.book.quantities, fixed.id: fixed})
    return Binder(book, binder.names)


def rule_limit(drive: Drive, binder: Binder, rule: str) -> float | None:
    """The limit of a rule's first test, whether or not the rule applies."""
    found = binder.book.rules.get(rule)
    limit = found.tests[0].limit if found else None
    return _value(drive, binder.bind(limit)) if limit else None


def _value(drive: Drive, term: Term | None) -> float | None:
    return None if term is None else finite(drive._working.value(term))
