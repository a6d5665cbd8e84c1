"""A check's outcome and its working, as people read them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from selector.figures import listed, percent, with_unit
from selector.present.units import METRIC, Units
from selector.result.check import Check, Comparison
from selector.rules.working import SIGNS, Step

ESTIMATE = "~"

_IN_PERCENT = "load.speed_tolerance"
_FRAME = "motor.frame"  # it counts millimetres, but is the name of a size in any units
_DENIED = {"<=": ">", ">=": "<", "<": "≥", ">": "≤", "!=": "=", "==": "≠"}


@dataclass(frozen=True)
class _Restated(Comparison):
    """The same test, with its figures in other units."""

    _units: Units = METRIC

    @cached_property
    def _metric_unit(self) -> str:
        names = [side.name for side in self._test.sides]
        return "%" if _IN_PERCENT in names else "" if _FRAME in names else self._test.unit

    @property
    def unit(self) -> str:
        return self._units.name(self._metric_unit)

    @cached_property
    def values(self) -> tuple[Any, ...]:
        return tuple(self._converted(self._working.value(side)) for side in self._sides)

    def _least_demand(self) -> Any:
        return self._converted(super()._least_demand())

    def _converted(self, value: Any) -> Any:
        if self._metric_unit == "%" != self._test.unit and isinstance(value, float):
            return round(100 * value, 2) if self.status == "pass" else 100 * value
        return self._units.value(value, self._metric_unit)


def _restated(test: Comparison, units: Units) -> Comparison:
    return _Restated(test.status, test.utilisation, test._test, test._working, units)


def true_relation(test: Comparison) -> str:
    """For a condition that compares two values: the sign that really holds between them."""
    condition = test.formulas[0]
    if condition.op not in _DENIED or len(condition.args) != 2:
        return ""
    signs = {"pass": SIGNS.get(condition.op, condition.op), "fail": _DENIED[condition.op]}
    return signs.get(test.status, "against")


def outcome_of_test(test: Comparison, units: Units = METRIC) -> str:
    """Such as "5.826 ≤ 18 kW", or for a condition "50 Hz" and "60 Hz, not 50 Hz"."""
    if test.relation:
        return "frame " * (test.formulas[0].name == _FRAME) + _restated(test, units).outcome()
    (condition,) = test.formulas
    if test.status == "unknown":
        return "not known"
    holds = test.status == "pass"
    if not (sign := true_relation(test)):
        return "holds" if holds else "does not hold"
    unit = next((side.unit for side in condition.args if side.unit), "")
    left, right = (units.text(side.value, unit) for side in condition.args)
    if condition.op == "==":
        return left if holds else f"{left}, not {right}"
    if condition.op == "!=" and holds:
        return f"{left}, not {right}"
    return f"{left} {sign} {right}"


def outcome_of(check: Check, units: Units = METRIC, *, with_label: bool = True) -> str:
    """The test that governs; of a fit that passes, all that fits."""
    governing = check.governing
    if governing.relation == "in" and check.status == "pass":
        fits = [_restated(test, units) for test in check.shown if test.relation == "in"]
        sizes = listed(dict.fromkeys(with_unit(fit.values[0]) for fit in fits))
        text = f"{'frame ' * (fits[0].formulas[0].name == _FRAME)}{sizes} {fits[0].unit}".strip()
    else:
        text = outcome_of_test(governing, units)
    return text + (f" {ESTIMATE}" if check.estimated else "") + label_of(check, units) * with_label


def label_of(check: Check, units: Units = METRIC) -> str:
    """Which of its tests governs, in brackets."""
    test = check.governing
    all_fit = test.relation == "in" and check.status == "pass"
    return f" ({units.restated(test.label)})" if test.label and not all_fit else ""


def use_of(check: Check) -> str:
    return "" if check.utilisation is None else percent(check.utilisation)


def worked_step(step: Step, units: Units = METRIC) -> str:
    """The formula stays metric, since its constants are; the result follows in `units`."""
    return step.text() + units.beside(step.value, step.unit)


def worked_test(test: Comparison, units: Units = METRIC) -> str:
    stages = [test.formula()]
    if any(side.args for side in test.formulas):
        stages.append(test.formula(numbers=True))
    if test.relation:
        stages += [outcome_of_test(test), outcome_of_test(test, units)]
    return " → ".join(dict.fromkeys(stages))


def working_of(check: Check, units: Units = METRIC) -> Iterator[str]:
    for test in check.shown:
        yield from (worked_step(step, units) for step in test.steps if not step.is_trivial)
        yield worked_test(test, units)
