"""Working one drive out in order, so that each symbol is defined once, before it is used."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from selector.drivetrain.computed_parts import MOTION_FIELDS
from selector.present.checks import ESTIMATE, true_relation
from selector.present.wording import wording
from selector.report.content.restated import restated
from selector.report.content.typesetting import equation, names_in, number
from selector.report.document import Calculation, Line, Verdict
from selector.report.notation import Math, Stage, row, symbol, unit_text
from selector.result.check import Check, Comparison
from selector.result.drive import Drive
from selector.result.estimates import MOTION_READS
from selector.rules.terms import Term
from selector.rules.working import DIGITS, NAMED, Formula, Step

_MONEY = ("cost", "lifetime_cost", "c_belt", "c_chain", "c_flywheel")
# The motor's losses at its load come from a model, as a price by the kilogram does.
_ALWAYS_ESTIMATED = ("loss", "price.belt", "price.chain", "price.flywheel")
_RELATIONS = {
    "≤": {"pass": "≤", "fail": ">", "unknown": "against"},
    "in": {"pass": "∈", "fail": "∉", "unknown": "against"},
}
_IN_WORDS = {"=": "equals", "≠": "differs from"}  # a sign would be lost among the equalities
_REDUCERS_SHAFT = re.compile(r"the reducer's (?:in|out)put(?:, by its true ratio)?")


def lone_shaft(drive: Drive) -> str:
    """Without a reducer, the one shaft that stands for its input and its output."""
    return "the driven pulley's shaft" if drive.belt else "the motor's shaft"


def motion_estimates(drive: Drive) -> list[str]:
    """The estimates that the dynamics module reads, unseen by the rules."""
    return [name for name in drive.estimated if name in MOTION_READS and drive._model.is_cyclic]


class Worksheet:
    """`givens` gathers the figures that the lines show, and `read` all that they rest on."""

    def __init__(self, drive: Drive, currency: str) -> None:
        self.drive, self._currency = drive, currency
        self.words = wording(drive)
        self.givens: dict[str, Term] = {}
        self.read: dict[str, Term] = {}
        self.estimated = {*drive.estimated, *_ALWAYS_ESTIMATED}
        self.estimated |= {name.replace(".mass", ".hubs") for name in drive.estimated}
        if motion_estimates(drive):
            self.estimated |= {f"motion.{name}" for name in MOTION_FIELDS}
        self._defined: set[str] = set()
        self._terms: dict[str, Term] = {}  # a step's own quantities are known to no binder by name

    def quantities(self, title: str, names: Iterable[str]) -> Calculation:
        """Those of the names that this drive has, with all that they rest on."""
        return Calculation(title, tuple(line for name in names for line in self._define(name)))

    def check(self, check: Check, *, with_steps: bool = True) -> Calculation:
        steps = []
        for test in check.comparisons:
            self._note((*test._test.sides, *test._sides))
            steps += [line for side in test.formulas for line in self._groundwork(side)]
        lines = (*steps * with_steps, *map(self._test, check.comparisons))
        return Calculation(
            check.title or check.rule,
            lines,
            check.rule,
            check.status,
            self.words.renamed(check.source),
        )

    def unit_of(self, name: str, unit: str) -> str:
        if name in _MONEY or name.endswith((".cost", "_cost")) or name.startswith("cost."):
            return self._currency
        if name.startswith("price.") or name == "energy.tariff":
            return f"{self._currency}/{'kg' if name.startswith('price.') else 'kWh'}"
        return unit_text(unit)

    def _note(self, terms: Iterable[Term]) -> None:
        used = self.drive._working.used(terms)
        self._terms |= {term.name: term for term in used if term.op in NAMED}
        self.read |= {term.name: term for term in used if term.op in ("fact", "column")}

    def _groundwork(self, formula: Formula) -> Iterator[Line]:
        return (line for name in names_in(formula) for line in self._define(name))

    def _define(self, name: str) -> Iterator[Line]:
        term = self._terms.get(name) or self.drive._model.binder.term(name)
        if term is None or name in self._defined:
            return
        self._defined.add(name)
        self._note([term])
        if term.op == "quantity":
            step: Step | None = self.drive._working.steps([term])[-1]
        else:
            step = restated(self.drive, term)
        if step is None:
            self.givens[name] = term
            return
        yield from self._groundwork(step.formula)
        yield self._step(step)

    def _step(self, step: Step) -> Line:
        name, unit = step.symbol, self.unit_of(step.symbol, step.unit)
        *stages, result = equation(step.formula, unit, self.estimated)
        is_estimate = step.estimated and step.value != 0  # such as a fan that is not fitted
        if is_estimate or not self.estimated.isdisjoint([name, *names_in(step.formula)]):
            self.estimated.add(name)
            result = equation(Formula("name", step.value, name=name), unit, [name])[-1]
        stages = [Stage("", "formula", symbol(name)), *stages, self._with_us(result, step.unit)]
        read = f"From the table, for {'; '.join(step.rows)}" if step.rows else ""
        return Line(
            self._title(step), self.words.renamed(step.source), tuple(stages), table_row=read
        )

    def _title(self, step: Step) -> str:
        title = step.title or step.symbol
        if self.drive.reducer:
            return title
        if step.symbol == "eta_R":
            return "With no reducer, nothing is lost in one"
        return _REDUCERS_SHAFT.sub(lone_shaft(self.drive), title)

    def _with_us(self, result: Stage, unit: str) -> Stage:
        mark = ESTIMATE * result.math.linear().startswith(ESTIMATE)
        beside = self.words.units.beside(result.value, unit, mark).replace("(-", "(−")
        return replace(result, math=row(result.math, Math("word", beside))) if beside else result

    def _test(self, test: Comparison) -> Line:
        verdict = Verdict(test.status, test.utilisation)
        if not test.relation and (sign := true_relation(test)):
            sides = test.formulas[0].args
            unit = self.unit_of("", sides[0].unit or sides[1].unit)
            left, right = (equation(side, unit, self.estimated) for side in sides)
            left[0], right[0] = (
                replace(left[0], lead=""),
                replace(right[0], lead=_IN_WORDS.get(sign, sign)),
            )
            return Line(test.label, "", (*left, *right), verdict)
        if not test.relation:
            *stages, _ = equation(test.formulas[0], "", self.estimated)
            stages = stages or [Stage("", "formula", Math("word", test.formula()))]
            stages = [replace(s, lead="that is" if k else "") for k, s in enumerate(stages)]
            return Line(test.label, "", tuple(stages), verdict)
        unit = self.unit_of(test.formulas[0].name, test.unit)
        # A near miss needs the digits that show it.
        apart = (n for n in range(DIGITS, 12) if len({number(v, n) for v in test.values}) > 1)
        digits = next(apart, DIGITS) if test.status == "fail" else DIGITS
        demand, limit = (equation(side, unit, self.estimated, digits) for side in test.formulas)
        for side in (demand, limit):
            side[-1] = self._with_us(side[-1], test.unit)
        demand[0] = replace(demand[0], lead="")
        limit[0] = replace(limit[0], lead=_RELATIONS[test.relation][test.status])
        if len(limit) == 1 and test.formulas[1].name == "unknown":
            limit[0] = replace(limit[0], math=Math("word", "a limit that is not known"))
        return Line(test.label, "", (*demand, *limit), verdict)
