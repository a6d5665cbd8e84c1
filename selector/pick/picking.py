"""Running a procedure on a catalog: the parts that pass, or the rule that leaves none."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from selector.catalog.fields import Kind
from selector.catalog.parts import Parts
from selector.catalog.selection import select_parts
from selector.errors import InputError, located, quoted
from selector.figures import counted, listed
from selector.files import Folder
from selector.files.validation import validate
from selector.pick.picked_parts import Pick, PickResult
from selector.pick.procedure import Procedure, Request
from selector.result.check import STATUS_OF, Check, Comparison
from selector.rules.conditions import BoundRule, Verdict
from selector.rules.expression import parse
from selector.rules.terms import Frame, Rows
from selector.rules.working import Working

Entry = str | os.PathLike[str]
Catalogs = Entry | Iterable[Entry] | None
Stated = TypeVar("Stated", bound=Request)

_SPEED = "drive.speed"
_OF_KIND = ("limits.", "motor.frequency")
_SLIP = 0.05  # speeds this close together differ by slip alone
_WIDER_TOLERANCES = (7, 10, 15)  # in per cent; a speed that misses by more is no answer


def read_duty(model: type[Stated], duty: Mapping[str, Any]) -> Stated:
    return validate(model, dict(duty), None)


def pick(
    kind: Kind,
    procedure_for: Callable[[Stated], Procedure],
    duty: Stated,
    catalogs: Catalogs,
    top: int,
    strict: bool,
) -> PickResult:
    """Pick from catalogs as a user names them. Files are looked for in the current folder."""
    entries = [catalogs] if isinstance(catalogs, str | os.PathLike) else catalogs
    names = None if entries is None else [os.fspath(entry) for entry in entries]

    def picked(duty: Stated, top: int) -> PickResult:
        procedure = procedure_for(duty)
        with located(place="catalogs"):
            parts = select_parts(kind, names, Folder(Path.cwd()), duty.practice)
        procedure = replace(procedure, notes=(*procedure.notes, *parts.notes))
        return pick_among(procedure, parts, top, strict, duty.usual_limits.unknown_penalty or 1)

    result = picked(duty, top)
    if result.feasible:
        return result
    for option, changes in _remedies(duty):
        if best := picked(duty.model_copy(update=changes), 1).best:
            caveat = f", with {listed(best.unknown)} unknown" if best.unknown else ""
            return replace(result, reason=f"{result.reason} {option} finds {best.id}{caveat}.")
    return result


def _remedies(duty: Request) -> Iterator[tuple[str, dict[str, Any]]]:
    """Changes that might let a part through, as an option and as keys. The mildest is first."""
    if duty.practice == "classic":
        yield "--practice current", {"practice": "current"}
    for percent in _WIDER_TOLERANCES:
        if percent / 100 > getattr(duty, "speed_tolerance", 1):
            yield f"--speed-tolerance {percent}%", {"speed_tolerance": percent / 100}


def pick_among(
    procedure: Procedure, parts: Parts, top: int, strict: bool, unknown_penalty: float = 1
) -> PickResult:
    if isinstance(top, bool) or not isinstance(top, int) or top < 1:
        raise InputError(f"found {quoted(top)}, expected a whole number from 1 up", place="top")
    judge = _Judge(procedure, parts)
    rows = judge.smallest_first(unknown_penalty)
    passed: list[str] = []
    # The kinds of part that the user allows come first, so that the reason is about one of them.
    for rule in sorted(judge.rules, key=lambda rule: not rule.id.startswith(_OF_KIND)):
        worst = Verdict.PASS if strict else Verdict.UNKNOWN
        staying = rows[judge.verdicts[rule.id][rows] <= worst]
        if not len(staying):
            nearest = judge.pick(judge.nearest(rule, rows))
            reason = _reason(procedure, rule, nearest, len(rows), passed)
            return PickResult(procedure, len(parts), 0, (), reason, nearest)
        passed += [rule.id] * (len(staying) < len(rows))
        rows = staying
    shown = _one_of_each(parts, rows, procedure.one_row_for)[:top]
    return PickResult(procedure, len(parts), len(rows), tuple(map(judge.pick, shown)))


def _one_of_each(parts: Parts, rows: Rows, columns: tuple[str, ...]) -> list[int]:
    """A part with one of these columns blank is a choice of its own."""
    first: dict[object, int] = {}
    for row in rows.tolist():
        choice = tuple(parts.columns[name][row] for name in columns)
        first.setdefault(choice if choice and all(choice) else row, row)
    return list(first.values())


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
        self.verdicts = {rule.id: rule.verdicts(self.frame) for rule in self.rules}

    def smallest_first(self, unknown_penalty: float) -> Rows:
        terms = filter(None, (self._binder.bind(parse(size)) for size in self._procedure.sizes))
        keys = [self.frame.column(term).round(9) for term in terms]
        keys[0] = keys[0] * unknown_penalty ** self._count(Verdict.UNKNOWN)
        return np.lexsort([self._parts.id_order, *reversed(keys)])

    def nearest(self, rule: BoundRule, rows: Rows) -> int:
        """The part that misses the rule by least; of equals, the first that fails fewest rules.

        The largest motor slips least, so all parts at about the nearest speed count as equals.
        """
        failures = self._count(Verdict.FAIL)
        if rule.id == _SPEED and (error := self._binder.term("speed_error")):
            errors = np.nan_to_num(np.abs(self.frame.column(error)[rows]), nan=np.inf)
            near = rows[errors <= errors.min() + _SLIP]
            return int(near[failures[near].argmin()])
        verdicts = np.array([test.verdicts(self.frame)[rows] for test in rule.tests])
        uses = np.array([test.utilisations(self.frame)[rows] for test in rule.tests])
        fails = verdicts == Verdict.FAIL
        misses = np.where(fails, np.nan_to_num(uses, nan=1), 0).sum(axis=0)
        return int(rows[np.lexsort([failures[rows], misses, fails.any(axis=0)])[0]])

    def pick(self, row: int) -> Pick:
        procedure, binder, working = self._procedure, self._binder, Working(self.frame, row)
        stands_in = binder.term(f"estimated.{procedure.kind}.mass")
        names = [
            *self._parts.estimated[row],
            *["mass"] * bool(stands_in and working.value(stands_in) == 1),
        ]
        estimates = tuple(f"{procedure.kind}.{name}" for name in dict.fromkeys(names))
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

    def _count(self, verdict: Verdict) -> Rows:
        """For each part, how many rules give this verdict."""
        none = np.zeros(len(self._parts), dtype=np.intp)
        return sum((verdicts == verdict for verdicts in self.verdicts.values()), none)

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
