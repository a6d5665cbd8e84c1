"""Showing the working for one drive: symbols, then numbers, from the rules' own expressions."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from selector.figures import figure, percent, with_unit
from selector.rules.binding import PLACEHOLDER, Binder
from selector.rules.functions import SLACK, missing
from selector.rules.terms import Frame, Term

NAMED = ("fact", "column", "quantity")
DIGITS = 5  # enough to redo a four-digit result by hand

_OPTIONAL_PHRASE = re.compile(r"\[([^\[\]]*\{[^\[\]]*)\]")
_BINDING = {"or": 1, "and": 2, "not": 3, "+": 5, "-": 5, "*": 6, "/": 6, "neg": 7, "**": 8}
_CURVE_READERS = ("interpolate", "lowest", "highest")
_COMPARISON, _ATOM = 4, 9
SIGNS = {"*": "·", "**": "^", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "-": "−"}


@dataclass(frozen=True)
class Formula:
    """An expression as it stands for one drive: only the branches taken, each with its value.

    `op` is an operator, "literal", "name", "call", or "table", whose `name` is the row it read.
    """

    op: str
    value: Any
    args: tuple["Formula", ...] = ()
    name: str = ""
    unit: str = ""

    @property
    def binding(self) -> int:
        if self.op in ("literal", "name", "call", "table"):
            return _ATOM
        return _BINDING.get(self.op, _COMPARISON)

    def needs_brackets(self, position: int) -> bool:
        """Whether the operand at this position must be bracketed."""
        inner = self.args[position].binding
        ties_bracketed = self.op == "**" or (position > 0 and self.op in ("-", "/"))
        return inner < self.binding or (inner == self.binding and ties_bracketed)

    def text(self, *, numbers: bool = False) -> str:
        if self.op in ("literal", "name", "table"):
            if self.name and self.op != "table" and not (numbers and self.op == "name"):
                return "π" if self.name == "pi" else self.name
            written = with_unit(self.value, digits=DIGITS)
            return f"({written})" if written[0] == "-" or isinstance(self.value, tuple) else written
        operands = [arg.text(numbers=numbers) for arg in self.args]
        if self.op == "call":
            inner = ", ".join(operands)
            if len(operands) == 1 and not self.args[0].args:
                inner = inner.strip("()")
            return f"|{inner}|" if self.name == "abs" else f"{self.name}({inner})"
        operands = [f"({o})" if self.needs_brackets(k) else o for k, o in enumerate(operands)]
        if len(operands) == 1:
            return ("−" if self.op == "neg" else "not ") + operands[0]
        return ("^" if self.op == "**" else f" {SIGNS.get(self.op, self.op)} ").join(operands)


@dataclass(frozen=True)
class Step:
    """One named quantity worked out. `rows` names the table rows that its factors came from."""

    symbol: str
    title: str
    formula: Formula
    unit: str
    source: str
    rows: tuple[str, ...]
    estimated: bool

    @property
    def value(self) -> Any:
        return self.formula.value

    @property
    def is_trivial(self) -> bool:
        """Whether it only renames a value, which the next step shows anyway."""
        return not self.formula.args and not self.rows

    def text(self) -> str:
        result = with_unit(self.value, self.unit, DIGITS)
        stages = [self.formula.text(), self.formula.text(numbers=True), result]
        bare = with_unit(self.value, digits=DIGITS)
        shown = dict.fromkeys(stage for stage in stages[:2] if stage != bare)
        line = " = ".join([self.symbol, *shown, result])
        return line + (f" for {'; '.join(self.rows)}" if self.rows else "")

    def to_dict(self) -> dict[str, Any]:
        return {
            "symbol": self.symbol,
            "title": self.title,
            "formula": self.formula.text(),
            "numbers": self.formula.text(numbers=True),
            "value": jsonable(self.value),
            "unit": self.unit,
            "table_rows": list(self.rows),
            "source": self.source,
            "estimated": self.estimated,
        }


def jsonable(value: Any) -> Any:
    if isinstance(value, tuple):
        return [jsonable(member) for member in value]
    return None if value == "" or (isinstance(value, float) and not math.isfinite(value)) else value


def plain_value(term: Term, frame: Frame, row: int) -> Any:
    """The term's value in one row, as Python's own floats, texts and tuples."""
    value = frame.value(term)
    value = value[row] if term.scope else value
    if isinstance(value, str | tuple):
        return value
    if np.ndim(value) == 0:
        return np.asarray(value).item()
    if np.ndim(value) == 1:
        return tuple(value.tolist())
    if value.shape[1] != 2:
        return "listed hubs"
    if np.isnan(value[0, 0]):
        return math.nan
    if term.op == "column" and term.definition.shape == "map":
        return tuple(f"{figure(key)}: {figure(one)}" for key, one in value.tolist() if key == key)
    spans = [(low, high) for low, high in value.tolist() if low <= high]
    return tuple(a if a == b else f"{figure(a)} to {figure(b)}" for a, b in spans)


class Working:
    """The formulas and steps behind the terms of one row."""

    def __init__(self, frame: Frame, row: int) -> None:
        self._frame, self._row = frame, row

    def value(self, term: Term) -> Any:
        return plain_value(term, self._frame, self._row)

    def formula(self, term: Term) -> Formula:
        term = self._taken(term)
        value = self.value(term)
        if term.op in NAMED:
            return Formula("name", value, name=term.name, unit=term.unit)
        if term.op == "table":
            row = "" if missing(value) else term.definition.row(*map(self.value, term.args))
            return Formula("table", value, name=row)
        if term.op == "mean":
            return self._mean(term)
        args = tuple(self.formula(arg) for arg in term.args)
        if term.name in _CURVE_READERS and _is_level(args[-1].value):
            return replace(args[-1], value=value)  # a unit rated at one speed
        if term.name == "total":
            return Formula("+", value, args)
        if term.op == "if":
            return Formula("literal", value)
        return Formula(term.op, value, args, term.name)

    def steps(self, terms: Iterable[Term]) -> list[Step]:
        """Every quantity that these terms rest on, each after those that it uses."""
        return [self._step(term) for term in self.used(terms) if term.op == "quantity"]

    def used(self, terms: Iterable[Term]) -> list[Term]:
        """The terms on the branches taken, operands first."""
        found: dict[Term, None] = {}

        def visit(term: Term) -> None:
            term = self._taken(term)
            if term not in found:
                for arg in term.args:
                    visit(arg)
                found[term] = None

        for term in terms:
            visit(term)
        return list(found)

    def fill(self, template: str, binder: Binder) -> str:
        """The text with each {name} replaced by its value and unit, and {name%} by a percentage.

        A phrase in square brackets is left out when one of its values is not at hand.
        """

        def phrase(found: re.Match[str]) -> str:
            known = all(written(name) != "?" for name in PLACEHOLDER.finditer(found[1]))
            return found[1] if known else ""

        def written(found: re.Match[str]) -> str:
            term = binder.term(found[1])
            if term is None or not term.scope <= self._frame.index.keys():
                return "?"
            value = self.value(term)
            if found[2] and isinstance(value, float):
                return f"{figure(100 * value, 3)} %" if math.isfinite(value) else percent(value)
            return with_unit(value, term.unit)

        return PLACEHOLDER.sub(written, _OPTIONAL_PHRASE.sub(phrase, template))

    def _mean(self, term: Term) -> Formula:
        """Each step's share of the time, times its figure."""
        figures = [self.formula(arg) for arg in term.args]
        shares = term.definition.shares([each.value for each in figures]).tolist()
        parts = tuple(
            Formula("*", share * each.value, (Formula("literal", share), each))
            for share, each in zip(shares, figures, strict=True)
            if share > SLACK
        )
        return Formula("+", self.value(term), parts) if len(parts) > 1 else parts[0]

    def _step(self, term: Term) -> Step:
        formula, quantity = self.formula(term.args[0]), term.definition
        rows = tuple(_table_rows(formula))
        return Step(
            term.name, quantity.title, formula, term.unit, quantity.source, rows, quantity.estimated
        )

    def _taken(self, term: Term) -> Term:
        """The branch that this row takes through any choice."""
        if term.exact and self._is_known(term.exact):
            return term.exact
        if term.op == "extreme":
            value = self.value(term)
            ties = (a for a in term.args if self.value(a) == value or not self._is_known(a))
            return self._taken(next(ties))
        if term.op == "if" and not missing(choice := self.value(term.args[0])):
            return self._taken(term.args[1 if choice else 2])
        if term.op == "call" and term.name == "first":
            known = (arg for arg in term.args if self._is_known(arg))
            return self._taken(next(known, term.args[0]))
        return term

    def _is_known(self, term: Term) -> bool:
        return not np.any(missing(self.value(term)))


def _is_level(curve: tuple[float, ...] | float) -> bool:
    return len({figure(point, 9) for point in np.ravel(curve).tolist()}) == 1


def _table_rows(formula: Formula) -> Iterable[str]:
    if formula.op == "table" and formula.name:
        yield formula.name
    for arg in formula.args:
        yield from _table_rows(arg)
