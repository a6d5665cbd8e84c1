"""Running a procedure on a catalog: the parts that pass, or the rule that leaves none."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from selector.catalog.parts import Parts
from selector.catalog.selection import select_parts
from selector.errors import InputError, located, quoted
from selector.figures import counted, listed
from selector.files import Folder
from selector.files.validation import Section, validate
from selector.pick.picked_parts import Pick, PickResult
from selector.pick.procedure import Procedure
from selector.result.check import STATUS_OF, Check, Comparison
from selector.rules.conditions import BoundRule, Verdict
from selector.rules.expression import parse
from selector.rules.terms import Frame, Rows
from selector.rules.working import Working

Entry = str | os.PathLike[str]
Catalogs = Entry | Iterable[Entry] | None
Stated = TypeVar("Stated", bound=Section)


def read_duty(model: type[Stated], duty: Mapping[str, Any]) -> Stated:
    return validate(model, dict(duty), None)


def pick(procedure: Procedure, catalogs: Catalogs, top: int, strict: bool) -> PickResult:
    """Pick from catalogs as a user names them. Files are looked for in the current folder."""
    if isinstance(top, bool) or not isinstance(top, int) or top < 1:
        raise InputError(f"found {quoted(top)}, expected a whole number from 1 up", place="top")
    entries = [catalogs] if isinstance(catalogs, str | os.PathLike) else catalogs
    names = None if entries is None else [os.fspath(entry) for entry in entries]
    with located(place="catalogs"):
        parts = select_parts(procedure.kind, names, Folder(Path.cwd()))
    procedure = replace(procedure, notes=(*procedure.notes, *parts.notes))
    return pick_among(procedure, parts, top, strict)


def pick_among(procedure: Procedure, parts: Parts, top: int, strict: bool) -> PickResult:
    judge = _Judge(procedure, parts)
    rows = judge.smallest_first()
    passed: list[str] = []
    # The kinds of part that the user allows come first, so that the reason is about one of them.
    for rule in sorted(judge.rules, key=lambda rule: not rule.id.startswith("limits.")):
        worst = Verdict.PASS if strict else Verdict.UNKNOWN
        staying = rows[rule.verdicts(judge.frame)[rows] <= worst]
        if not len(staying):
            nearest = judge.pick(judge.nearest(rule, rows))
            reason = _reason(procedure, rule, nearest, len(rows), passed)
            return PickResult(procedure, len(parts), 0, (), reason, nearest)
        passed += [rule.id] * (len(staying) < len(rows))
        rows = staying
    return PickResult(procedure, len(parts), len(rows), tuple(map(judge.pick, rows[:top])))


def _reason(
    procedure: Procedure, rule: BoundRule, nearest: Pick, count: int, passed: list[str]
) -> str:
    left = counted(count, procedure.kind) + (f" left by {listed(passed)}" if passed else "")
    check = next(check for check in nearest.checks if check.rule == rule.id)
    strictly = ", which --strict does not accept" if check.status == "unknown" else ""
    return (
        f"No {procedure.kind} fits. Of the {left}, none passes {rule.id}. "
        f"The nearest is {nearest.id}: {check.governing.outcome()}{strictly}."
    )


class _Judge:
    """The procedure's rules, bound to every part of the catalog."""

    def __init__(self, procedure: Procedure, parts: Parts) -> None:
        self._procedure, self._parts = procedure, parts
        self._binder = binder = procedure.binder(parts)
        self.frame = Frame(binder.names.tables, {procedure.kind: np.arange(len(parts))})
        try:
            self.rules = list(filter(None, map(binder.rule, binder.book.rules.values())))
        except InputError as error:
            # A value outside a factor table is named as in a task, such as duty.starts_per_hour.
            raise InputError(error.problem, place=(error.place or "").split(".")[-1]) from None

    def smallest_first(self) -> Rows:
        terms = filter(None, (self._binder.bind(parse(size)) for size in self._procedure.sizes))
        keys = [self.frame.column(term).round(9) for term in terms]
        return np.lexsort([self._parts.id_order, *reversed(keys)])

    def nearest(self, rule: BoundRule, rows: Rows) -> int:
        """The part that misses the rule by least; of equals, the first."""
        verdicts = np.array([test.verdicts(self.frame)[rows] for test in rule.tests])
        uses = np.array([test.utilisations(self.frame)[rows] for test in rule.tests])
        fails = verdicts == Verdict.FAIL
        misses = np.where(fails, np.nan_to_num(uses, nan=1), 0).sum(axis=0)
        return int(rows[np.lexsort([misses, fails.any(axis=0)])[0]])

    def pick(self, row: int) -> Pick:
        procedure, binder, working = self._procedure, self._binder, Working(self.frame, row)
        estimates = tuple(f"{procedure.kind}.{name}" for name in self._parts.estimated[row])
        checks = tuple(filter(None, (self._check(r, row, working, estimates) for r in self.rules)))
        terms = {column.key: binder.term(column.name) for column in procedure.columns}
        behind = {
            key: {used.name for used in working.used([term])}.intersection(estimates)
            for key, term in terms.items()
            if term
        }
        used = set[str]().union(*behind.values(), *(check.estimated for check in checks))
        advice = ((a.text, binder.condition(a.when)) for a in binder.book.advice.values())
        applying = (text for text, when in advice if when and working.value(when) == 1)
        return Pick(
            id=self._parts.ids[row],
            designation=procedure.order_code(self._parts, row),
            catalog=self._parts.columns["catalog"][row],
            figures={key: term and working.value(term) for key, term in terms.items()},
            checks=checks,
            estimated=tuple(name for name in estimates if name in used),
            advice=tuple(working.fill(text, binder) for text in applying),
            _estimated_figures=frozenset(key for key, names in behind.items() if names),
        )

    def _check(
        self, rule: BoundRule, row: int, working: Working, estimated: tuple[str, ...]
    ) -> Check | None:
        comparisons = []
        for test in rule.tests:
            verdict, use = test.verdicts(self.frame)[row], test.utilisations(self.frame)[row]
            if verdict != Verdict.NOT_APPLICABLE:
                utilisation = None if np.isnan(use) else float(use)
                comparisons.append(Comparison(STATUS_OF[verdict], utilisation, test, working))
        if not comparisons:
            return None
        about = rule.definition
        return Check(rule.id, about.title, about.source, tuple(comparisons), estimated)
