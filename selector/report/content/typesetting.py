"""From a rule's formula to its notation: in symbols, in numbers, and as a result."""

import math
from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from selector.figures import figure
from selector.present.summary import ESTIMATE
from selector.report.notation import COMMA, Math, Stage, bracketed, joined, row, symbol
from selector.rules.functions import FUNCTIONS, OPERATORS
from selector.rules.working import DIGITS, SIGNS, Formula

_AGREEMENT = 2e-4  # between a result and what its printed numbers give
_MOST_DIGITS = 12
_NOISE = 1e-13
_CALLED = {"log": "ln", "atanh": "artanh"}
_LOOK_UPS = ("hub_mass", "at", "count", "known", "is_text")
_SIGNS = SIGNS | {"in": "∈", "not in": "∉"}


def names_in(formula: Formula) -> Iterator[str]:
    """The symbols that the formula shows."""
    if formula.op == "name":
        yield formula.name
    for arg in _shown_args(formula):
        yield from names_in(arg)


def equation(
    formula: Formula, unit: str, estimated: Container[str], digits: int = DIGITS
) -> list[Stage]:
    """The formula, its numbers and its result, less the stages that would only repeat another."""
    is_estimate = any(name in estimated for name in names_in(formula))
    result = number(formula.value, digits, is_estimate)
    plain = _for_a_calculator(formula)
    numbers = _Setter(_digits_needed(plain), estimated).set(plain)
    stages = [Stage("=", "numbers", numbers)] if plain.args else []
    if any(names_in(formula)):
        stages.insert(0, Stage("=", "formula", _Setter(None, ()).set(formula)))
    written = row(result, Math("word", f" {unit}")) if unit else result
    if result.text == "?":
        written = Math("word", "not known")
    value = formula.value if isinstance(formula.value, float) else None
    return [*stages, Stage("=", "result", written, value, unit)]


def number(value: Any, digits: int = DIGITS, is_estimate: bool = False) -> Math:
    if isinstance(value, tuple):
        members = [number(member, digits, is_estimate) for member in value]
        return joined(members, COMMA) if members else Math("word", "none")
    if isinstance(value, str):
        return Math("word", value or "?")
    text = figure(0 if abs(value) < _NOISE else value, digits).replace("-", "−")
    return Math("number", ESTIMATE * (is_estimate and text != "?") + text)


def _shown_args(formula: Formula) -> tuple[Formula, ...]:
    # Of a hub, the bore says enough.
    return formula.args[:2] if formula.name == "hub_mass" else formula.args


def _for_a_calculator(formula: Formula) -> Formula:
    """With each look-up replaced by what was read, and an interpolation written out."""
    lists = [arg for arg in formula.args if isinstance(arg.value, tuple)]
    if formula.op != "call" or not (lists or formula.name in _LOOK_UPS):
        return replace(formula, args=tuple(map(_for_a_calculator, formula.args)))
    if formula.name == "interpolate":
        x, xs, ys = formula.args
        for (x0, y0), (x1, y1) in pairwise(zip(xs.value, ys.value, strict=True)):
            if x0 < x.value < x1:
                share = _node("/", _node("-", _for_a_calculator(x), x0), _node("-", x1, x0))
                line = _node("+", y0, _node("*", share, _node("-", y1, y0)))
                return replace(line, value=formula.value)
    read = lists[-1] if lists else formula.args[0]
    return Formula("name", formula.value, name=read.name)


def _node(op: str, *args: Formula | float) -> Formula:
    operands = (arg if isinstance(arg, Formula) else Formula("literal", arg) for arg in args)
    return Formula(op, math.nan, tuple(operands))


def _digits_needed(formula: Formula) -> int:
    """A difference of near neighbours needs more digits than a product does."""
    if not formula.args or not math.isfinite(formula.value):
        return DIGITS
    for digits in range(DIGITS, _MOST_DIGITS):
        with np.errstate(all="ignore"):
            again = _redone(formula, digits)
        if math.isclose(again, formula.value, rel_tol=_AGREEMENT, abs_tol=_NOISE):
            return digits
    return _MOST_DIGITS


def _redone(formula: Formula, digits: int) -> Any:
    value = formula.value
    if not formula.args:
        is_rounded = isinstance(value, float) and math.isfinite(value) and formula.name != "pi"
        return np.float64(figure(value, digits)) if is_rounded else value
    if formula.op in ("in", "not in", "==", "!="):
        return value
    operands = [_redone(arg, digits) for arg in formula.args]
    if formula.op == "+":
        return sum(operands)
    function = FUNCTIONS[formula.name] if formula.op == "call" else OPERATORS[formula.op]
    return function.apply(*operands)


@dataclass(frozen=True)
class _Setter:
    """With `digits` it sets values in place of names."""

    digits: int | None
    estimated: Container[str]

    def set(self, formula: Formula) -> Math:
        op, args = formula.op, formula.args
        if not args:
            return self._leaf(formula)
        if op == "call":
            return self._call(formula)
        if op in ("*", "/"):
            return self._product(formula)
        if op == "**":
            base = self._operand(args[0], bool(args[0].args))
            return Math("power", parts=(base, self.set(args[1])))
        operands = [
            self._operand(arg, formula.needs_brackets(k), is_first=k == 0 and len(args) > 1)
            for k, arg in enumerate(args)
        ]
        if len(operands) == 1:
            return row(Math("word", "−" if op == "neg" else "not "), operands[0])
        return joined(operands, Math("sign", _SIGNS.get(op, op)))

    def _leaf(self, formula: Formula) -> Math:
        is_name = formula.op == "name"
        if (is_name and self.digits is None) or (formula.op == "literal" and formula.name == "pi"):
            return symbol(formula.name)
        value = number(formula.value, self.digits or DIGITS, formula.name in self.estimated)
        return bracketed(value) if isinstance(formula.value, tuple) else value

    def _operand(self, formula: Formula, in_brackets: bool, *, is_first: bool = False) -> Math:
        inner = self.set(formula)
        is_negative = formula.op == "neg" or (inner.kind == "number" and "−" in inner.text[:2])
        return bracketed(inner) if in_brackets or (is_negative and not is_first) else inner

    def _product(self, formula: Formula) -> Math:
        """A chain of products and quotients goes over one line."""
        sides: dict[str, list[Formula]] = {"*": [], "/": []}
        while formula.op in sides:
            sides[formula.op].insert(0, formula.args[1])
            formula = formula.args[0]
        sides["*"].insert(0, formula)
        products = tuple(self._factors(side) for side in sides.values() if side)
        return Math("fraction", parts=products) if sides["/"] else products[0]

    def _factors(self, factors: list[Formula]) -> Math:
        if len(factors) == 1:
            return self.set(factors[0])
        operands = [self._operand(f, _node("*", f).needs_brackets(0)) for f in factors]
        return joined(operands, Math("sign", SIGNS["*"]))

    def _call(self, formula: Formula) -> Math:
        inner = joined([self.set(arg) for arg in _shown_args(formula)], COMMA)
        if formula.name == "sqrt":
            return Math("root", parts=(inner,))
        if formula.name == "abs":
            return bracketed(inner, "||")
        if formula.name in ("sin", "cos") and self.digits:
            inner = row(bracketed(inner) if inner.kind == "row" else inner, Math("word", "°"))
        return row(Math("word", _CALLED.get(formula.name, formula.name)), bracketed(inner))
