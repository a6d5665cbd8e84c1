"""The least and the most that a term can be, where a catalog lacks a figure that has a bound.

Each end is an ordinary term, so it is evaluated, sieved and shown as any other is. Where every
figure is known, both ends equal the term itself. An end that cannot be told is NaN.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from selector.rules.definitions import Bound, Quantity
from selector.rules.expression import Node
from selector.rules.functions import FUNCTIONS, OPERATORS
from selector.rules.terms import Table, Term, combine, extreme, literal

# These do not fall when any of their arguments rises.
_RISING = frozenset(
    {"+", "total", "min", "max", "sqrt", "exp", "log", "atanh", "lowest", "highest"}
    | {"extreme", "mean", "and", "or", "not"}
)
_NEVER_NEGATIVE = frozenset({"abs", "sqrt", "exp"})
_KEEP_SIGN = frozenset(
    {"quantity", "+", "*", "/", "total", "min", "first", "extreme", "mean", "lowest", "highest"}
)


class _Declared(NamedTuple):
    least: Term | None
    most: Term | None
    source: str


class Ends:
    """The ends of one binder's terms, each made when first asked for.

    The ends of a named term are called NAME.min and NAME.max.
    """

    def __init__(self, tables: Mapping[str, Table], like: "Ends | None") -> None:
        self._tables = tables
        self._ends: dict[tuple[Term, bool], Term] = dict(like._ends) if like else {}
        self._signs: dict[Term, bool] = dict(like._signs) if like else {}

    def declare(self, column: Term, bound: Bound, bind: Callable[[Node], Term | None]) -> None:
        """Give a column its bound, unless every part has the figure."""
        table = self._tables.get(min(column.scope))
        if table is None or np.isnan(table.value(column)).any():
            column.has_gap = True
            least, most = (bind(node) if node else None for node in (bound.at_least, bound.at_most))
            column.bound = _Declared(least, most, bound.source)

    def of(self, term: Term, high: bool) -> Term:
        """The most or the least of a number. Of a condition, its truth as the bounds settle it."""
        if not term.has_gap:
            return term
        if (term, high) not in self._ends:
            self._ends[term, high] = self._end(term, high)
        return self._ends[term, high]

    def _end(self, term: Term, high: bool) -> Term:
        operation, args = term.operation, term.args
        if operation == "column":
            return self._of_column(term, high)
        if operation == "quantity":
            return self._name(term, high, self.of(args[0], high), term.definition)
        if operation in ("*", "/"):
            return self._of_product(term, high)
        if operation in ("<", "<=", ">", ">="):
            return self._of_comparison(term)
        directions = self._directions(term)
        if directions is None:
            return term
        ends = (
            arg if direction == 0 else self.of(arg, high == (direction > 0))
            for arg, direction in zip(args, directions, strict=True)
        )
        return _with_args(term, ends)

    def _directions(self, term: Term) -> list[int] | None:
        """For each argument, 1 if the term rises with it, -1 if it falls, 0 to take it as it is."""
        operation, args = term.operation, term.args
        if operation in _RISING or operation == "if":
            return [1] * len(args)
        if operation in ("first", "interpolate"):
            return [0] * (len(args) - 1) + [1]
        if operation == "**" and not args[1].scope and self._never_negative(args[0]):
            return [1 if args[1].value > 0 else -1, 0]
        if operation == "abs" and self._never_negative(args[0]):
            return [1]
        return {"-": [1, -1], "neg": [-1], "round": [1, 0]}.get(operation)

    def _of_column(self, column: Term, high: bool) -> Term:
        bound: _Declared = column.bound
        spare = (bound.most if high else bound.least) or literal(np.inf if high else -np.inf)
        fill = _fill_curve if column.definition.shape == "curve" else FUNCTIONS["first"].apply
        filled = combine("call", fill, (column, spare), "first")
        title = "A figure that the catalog lacks"
        meaning = Quantity.model_construct(id=column.name, title=title, source=bound.source)
        return self._name(column, high, filled, meaning)

    def _name(self, exact: Term, high: bool, end: Term, meaning: Quantity) -> Term:
        name = f"{exact.name}.{'max' if high else 'min'}"
        title = f"{meaning.title or exact.name}: the {'most' if high else 'least'} that it can be"
        meaning = meaning.model_copy(update={"title": title})
        term = Term("quantity", (end,), exact.scope, None, name, exact.unit, None, meaning)
        term.exact = exact
        return term

    def _of_product(self, term: Term, high: bool) -> Term:
        left, right = term.args
        divides = term.op == "/"
        left_positive, right_positive = map(self._never_negative, term.args)
        # An operand matters in one direction only where the other cannot be negative.
        lefts = [high] if right_positive else [False, True]
        rights = [high != divides] if left_positive else [False, True]
        pairs = dict.fromkeys(
            (self.of(left, a), self.of(right, b)) for a, b in product(lefts, rights)
        )
        end = extreme([_with_args(term, pair) for pair in pairs], high)
        if divides and right.has_gap and not right_positive:
            # A divisor that may be zero leaves the quotient without bounds.
            span = (self.of(right, False), self.of(right, True))
            has_one_sign = combine("call", _has_one_sign, span, "has_one_sign")
            return combine("if", OPERATORS["if"].apply, (has_one_sign, end, term))
        return end

    def _of_comparison(self, term: Term) -> Term:
        left, right = term.args
        left_is_less = term.op in ("<", "<=")
        at_worst, at_best = (
            _with_args(term, (self.of(left, high), self.of(right, not high)))
            for high in (left_is_less, not left_is_less)
        )
        settled = combine("call", _settled, (at_worst, at_best), "settled")
        return combine("if", OPERATORS["if"].apply, (settled, at_worst, at_best))

    def _never_negative(self, term: Term) -> bool:
        return self._is_positive(self.of(term, False))

    def _is_positive(self, term: Term) -> bool:
        """Whether it is known beforehand that no row has a value below zero."""
        if term not in self._signs:
            self._signs[term] = self._sign(term)
        return self._signs[term]

    def _sign(self, term: Term) -> bool:
        if not term.scope:
            return not term.value < 0
        if len(term.scope) == 1 and (table := self._tables.get(min(term.scope))):
            return not (table.value(term) < 0).any()
        operation, args = term.operation, term.args
        if operation == "max":
            return any(map(self._is_positive, args))
        deciding = {"if": args[1:], "**": args[:1], "interpolate": args[2:]}.get(operation, args)
        if deciding is not args or operation in _KEEP_SIGN:
            return all(map(self._is_positive, deciding))
        return operation in _NEVER_NEGATIVE


def _with_args(term: Term, args: Iterable[Term]) -> Term:
    return replace(term, args=tuple(args), has_gap=False)


def _fill_curve(curve: Any, spare: Any) -> Any:
    return np.where(np.isnan(curve), np.asarray(spare)[..., np.newaxis], curve)


def _has_one_sign(low: Any, high: Any) -> Any:
    return 1.0 * ((low > 0) | (high < 0))


def _settled(at_worst: Any, at_best: Any) -> Any:
    """1 where a comparison holds at its worst, 0 where it fails at its best, and else NaN."""
    return np.where(at_worst == 1, 1.0, np.where(at_best == 0, 0.0, np.nan))
