"""A bound rule and its verdict on rows of candidates: pass, fail or unknown."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.rules.bounds import Ends
from selector.rules.definitions import Rule
from selector.rules.functions import OPERATORS, ceiling
from selector.rules.terms import Frame, Term, combine


class Verdict(IntEnum):
    """Ordered so that a rule's verdict is the highest among its tests'."""

    NOT_APPLICABLE = 0
    PASS = 1
    UNKNOWN = 2
    FAIL = 3


@dataclass(frozen=True, eq=False)
class BoundTest:
    """`form` is "demand", "member" or "holds"; `when` is set where it depends on the parts."""

    form: str
    sides: tuple[Term, ...]
    when: Term | None
    unit: str
    label: str
    ends: Ends

    @property
    def terms(self) -> tuple[Term, ...]:
        return self.sides if self.when is None else (*self.sides, self.when)

    @cached_property
    def scope(self) -> frozenset[str]:
        return frozenset().union(*(term.scope for term in self.terms))

    @cached_property
    def has_gap(self) -> bool:
        """Whether bounds may decide it where a figure is missing."""
        return self.form != "member" and any(side.has_gap for side in self.sides)

    @cached_property
    def never_fails(self) -> bool:
        """Whether a side is unknown for every part."""
        return self.form == "demand" and any(not s.scope and np.isnan(s.value) for s in self.sides)

    def deciding(self, strict: bool) -> tuple[Term, ...]:
        """The sides with each missing figure at its worst bound if strict, or else at its best.

        The test passes where it holds at the worst, and fails where it does not at the best.
        """
        if not self.has_gap:
            return self.sides
        return tuple(map(self.ends.of, self.sides, (strict, not strict)))

    @cached_property
    def sureness(self) -> Term:
        """Where the test passes beyond doubt, as a term, which frames hand down to each other."""

        def passes(when: Any, *values: Any) -> Any:
            return (when == 0) | (self.accepts(list(values), strict=True) & (when == 1))

        sides = self.deciding(strict=True)
        if self.when is None:
            return combine("sure", lambda *values: self.accepts(list(values), True), sides)
        return combine("sure", passes, (self.when, *sides))

    def truth(self, *values: Any) -> Any:
        """1, 0 or NaN for these values of the sides."""
        if self.form == "holds":
            return values[0]
        return OPERATORS["<=" if self.form == "demand" else "in"].apply(*values)

    def accepts(self, values: list[Any], strict: bool) -> Any:
        """Whether these values of the sides let a drive stay: unknown does, unless strict."""
        if self.form == "demand":
            demand, most = values[0], ceiling(values[1])
            return demand <= most if strict else ~(demand > most)
        truth = self.truth(*values)
        return truth == 1 if strict else truth != 0

    def admits(self, frame: Frame, strict: bool) -> Any:
        if not strict and self.never_fails:
            return np.True_
        if self.when is None:
            return self.accepts(frame.values(self.deciding(strict)), strict)
        when = frame.value(self.when)
        if not np.any(when != 0):
            return np.True_
        accepted = self.accepts(frame.values(self.deciding(strict)), strict)
        return (when == 0) | (accepted & (when == 1)) if strict else (when != 1) | accepted

    def verdicts(self, frame: Frame) -> NDArray[np.intp]:
        truth = self.truth(*map(frame.value, self.sides))
        if self.has_gap and np.isnan(truth).any():
            worst, best = (self.truth(*map(frame.value, self.deciding(s))) for s in (True, False))
            truth = np.where(worst == 1, 1, np.where(best == 0, 0, np.nan))
        when = 1.0 if self.when is None else frame.value(self.when)
        verdict = np.where(truth == 1, Verdict.PASS, Verdict.FAIL)
        verdict = np.where(np.isnan(truth) | np.isnan(when), Verdict.UNKNOWN, verdict)
        verdict = np.where(when == 0, Verdict.NOT_APPLICABLE, verdict)
        return np.broadcast_to(verdict, frame.shape)

    def utilisations(self, frame: Frame) -> NDArray[np.float64]:
        """Demand over limit, at the bounds where those decide; NaN where there is no such ratio."""
        if self.form != "demand":
            return np.broadcast_to(np.nan, frame.shape)
        ratio = _ratio(*map(frame.value, self.sides))
        if self.has_gap and np.isnan(ratio).any():
            worst, best = (list(map(frame.value, self.deciding(s))) for s in (True, False))
            ratio = np.where(self.accepts(best, strict=False), ratio, _ratio(*best))
            ratio = np.where(self.accepts(worst, strict=True), _ratio(*worst), ratio)
        return np.broadcast_to(ratio, frame.shape)


def _ratio(demand: Any, limit: Any) -> Any:
    with np.errstate(all="ignore"):
        return np.where((demand >= 0) & (limit >= 0), demand / limit, np.nan)


@dataclass(frozen=True, eq=False)
class BoundRule:
    definition: Rule
    tests: tuple[BoundTest, ...]

    @property
    def id(self) -> str:
        return self.definition.id

    @cached_property
    def scope(self) -> frozenset[str]:
        return frozenset().union(*(test.scope for test in self.tests))

    @cached_property
    def inputs(self) -> tuple[Term, ...]:
        """The facts and columns that the rule reads."""
        seen: set[Term] = set()
        walked = (found for test in self.tests for term in test.terms for found in term.walk(seen))
        return tuple(term for term in walked if term.op in ("fact", "column"))

    def verdicts(self, frame: Frame) -> NDArray[np.intp]:
        return reduce(np.maximum, (test.verdicts(frame) for test in self.tests))
