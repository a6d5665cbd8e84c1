"""One rule's verdict on one drive, with the numbers behind it."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal

from selector.figures import finite, with_unit
from selector.result.estimates import estimates_behind
from selector.rules.conditions import BoundTest, Verdict
from selector.rules.functions import missing
from selector.rules.terms import Term
from selector.rules.working import Formula, Step, Working, jsonable

Status = Literal["pass", "fail", "unknown"]

STATUS_OF: dict[int, Status] = {
    Verdict.PASS: "pass",
    Verdict.FAIL: "fail",
    Verdict.UNKNOWN: "unknown",
}


@dataclass(frozen=True)
class Comparison:
    """One of a rule's tests. For a membership, `demand` is the member and `limit` the choices."""

    status: Status
    utilisation: float | None
    _test: BoundTest = field(repr=False, compare=False)
    _working: Working = field(repr=False, compare=False)

    @property
    def label(self) -> str:
        return self._test.label

    @property
    def unit(self) -> str:
        return self._test.unit

    @property
    def relation(self) -> str:
        """ "≤", "in", or nothing for a plain condition."""
        return {"demand": "≤", "member": "in", "holds": ""}[self._test.form]

    @cached_property
    def bounds(self) -> tuple[str, ...]:
        """For each side, "at least" or "at most" where a bound decided the test."""
        if self.status == "unknown" or not self._test.has_gap or not self.relation:
            return ("", "")
        words = ("at most", "at least") if self.status == "pass" else ("at least", "at most")
        gaps = (bool(missing(self._working.value(side))) for side in self._test.sides)
        return tuple(word * is_gap for word, is_gap in zip(words, gaps, strict=True))

    @cached_property
    def _sides(self) -> tuple[Term, ...]:
        test = self._test
        if self.status == "unknown" or not test.has_gap:
            return test.sides
        is_exact = not any(missing(self._working.value(side)) for side in test.sides)
        return test.sides if is_exact else test.deciding(strict=self.status == "pass")

    @cached_property
    def values(self) -> tuple[Any, ...]:
        return tuple(map(self._working.value, self._sides)) if self.relation else (None, None)

    @cached_property
    def formulas(self) -> tuple[Formula, ...]:
        """The demand and the limit, or the one condition."""
        return tuple(map(self._working.formula, self._sides))

    @cached_property
    def steps(self) -> list[Step]:
        return self._working.steps(self._sides)

    @cached_property
    def reads(self) -> list[str]:
        """The names of the task's values, the columns and the quantities that it rests on."""
        used = self._working.used(self._sides)
        return [term.name for term in used if term.definition and term.name]

    def formula(self, *, numbers: bool = False) -> str:
        return f" {self.relation} ".join(side.text(numbers=numbers) for side in self.formulas)

    def outcome(self) -> str:
        """Such as "5.826 ≤ 18 kW", with the relation that really holds."""
        if not self.relation:
            return self.formula(numbers=True)
        demand, limit = self.values
        denied = {"≤": ">", "in": "not in"}[self.relation]
        words = self.bounds
        if self.status == "unknown" and (least := self._least_demand()):
            demand, words = least, ("at least", "")
        if jsonable(limit) is None and self.status == "unknown":
            return f"{words[0]} {with_unit(demand, self.unit)}, no limit known".strip()
        relation = {"pass": self.relation, "fail": denied, "unknown": "against"}[self.status]
        # A near miss needs the digits that show it.
        digits = next((n for n in range(4, 10) if self._differ(n) or self.status != "fail"), 4)
        figures = (with_unit(demand, "", digits), with_unit(limit, self.unit, digits))
        sides = (f"{bound} {text}".strip() for bound, text in zip(words, figures, strict=True))
        return f" {relation} ".join(sides)

    def _least_demand(self) -> float | None:
        """What is known of a demand that rests on a missing figure."""
        if self.relation != "≤" or not self._test.has_gap or not missing(self.values[0]):
            return None
        least = finite(self._working.value(self._test.deciding(strict=False)[0]))
        return least if least and least > 0 else None

    def _differ(self, digits: int) -> bool:
        return len({with_unit(value, "", digits) for value in self.values}) > 1


@dataclass(frozen=True)
class Check:
    """A rule's verdict. `demand`, `limit` and `utilisation` are those of its governing test.

    `estimated` names the estimated figures of the drive's parts that the verdict rests on.
    """

    rule: str
    title: str
    source: str
    comparisons: tuple[Comparison, ...] = field(repr=False)
    _estimates: tuple[str, ...] = field(repr=False, compare=False)

    def __repr__(self) -> str:
        return f"<Check {self.rule}: {self.status}, {self.governing.outcome()}>"

    @cached_property
    def governing(self) -> Comparison:
        severity = {"pass": 0, "unknown": 1, "fail": 2}
        worst = max(self.comparisons, key=lambda c: (severity[c.status], c.utilisation or 0))
        if worst.status != "unknown" or worst.relation != "≤":
            return worst
        # With no limit to divide by, the highest demand is the one to check by hand.
        alike = (worst.status, worst.relation, worst.unit)
        rivals = (c for c in self.comparisons if (c.status, c.relation, c.unit) == alike)
        return max(rivals, key=lambda c: jsonable(c.values[0]) or c._least_demand() or 0)

    @property
    def status(self) -> Status:
        return self.governing.status

    @property
    def demand(self) -> Any:
        return jsonable(self.governing.values[0])

    @property
    def limit(self) -> Any:
        return jsonable(self.governing.values[1])

    @property
    def unit(self) -> str:
        return self.governing.unit

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation

    @property
    def margin(self) -> float | None:
        """The share of the limit that is left; below zero when the check fails."""
        return None if self.utilisation is None else 1 - self.utilisation

    @cached_property
    def estimated(self) -> tuple[str, ...]:
        reads = (name for comparison in self.comparisons for name in comparison.reads)
        return estimates_behind(reads, self._estimates)

    @property
    def bounds(self) -> dict[str, str]:
        """Which of `demand` and `limit` is only a bound, such as {"limit": "at least"}."""
        sides = zip(("demand", "limit"), self.governing.bounds, strict=True)
        return {side: bound for side, bound in sides if bound}

    @property
    def shown(self) -> tuple[Comparison, ...]:
        """The tests that the working shows."""
        return self.comparisons

    def to_dict(self, *, working: bool = False) -> dict[str, Any]:
        record = {
            "rule": self.rule,
            "status": self.status,
            "demand": self.demand,
            "limit": self.limit,
            "unit": self.unit,
            "utilisation": finite(self.utilisation),
        }
        if self.bounds:
            record["bounds"] = self.bounds
        if not working:
            return record
        steps = {step.symbol: step for shown in self.shown for step in shown.steps}
        return record | {
            "title": self.title,
            "source": self.source,
            "formula": self.governing.formula(),
            "numbers": self.governing.formula(numbers=True),
            "margin": finite(self.margin),
            "estimated": list(self.estimated),
            "tests": [
                {
                    "label": shown.label,
                    "status": shown.status,
                    "formula": shown.formula(),
                    "numbers": shown.formula(numbers=True),
                    "outcome": shown.outcome(),
                    "utilisation": finite(shown.utilisation),
                }
                for shown in self.shown
            ],
            "steps": [step.to_dict() for step in steps.values()],
        }
