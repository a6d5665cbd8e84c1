"""Expressions bound to one task and layout, and the rows of parts that they are evaluated on."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.catalog.parts import Parts

Rows = NDArray[np.intp]
Mask = NDArray[np.bool_]

_NO_SLOTS: frozenset[str] = frozenset()
# Several terms may share one of these, so a frame keeps their values.
_KEPT = frozenset({"quantity", "extreme", "if", "sure"})
_SLOW = frozenset({"hub_mass", "interpolate"})
_OFTEN, _MOST_PAIRS, _MANY_ROWS = 40, 100_000, 2000


@dataclass(eq=False, slots=True)
class Term:
    """A node of a bound expression.

    `op` is an operator, or "literal", "fact" (a value of the task), "column", "quantity", "call",
    "table", "mean" (over the steps) or "extreme" (whichever argument is the largest, or the least).
    "sure" is true where a test passes beyond doubt.
    `scope` names the parts that it depends on; with none, `value` holds its value.
    """

    op: str
    args: tuple["Term", ...] = ()
    scope: frozenset[str] = frozenset()
    value: Any = None
    name: str = ""
    unit: str = ""
    apply: Callable[..., Any] | None = None
    definition: Any = None  # the Quantity, FactorTable or Field behind the name
    has_gap: bool = False  # it rests on a column that has a bound, and that some part lacks
    exact: "Term | None" = None  # the named term of which this one is the least or the most
    bound: Any = None  # of such a column: the least and the most that it can be
    # The parts of the one or two slots that it was last worked out on, and its value for each.
    held: tuple[Any, Any] | None = field(default=None, init=False)
    uses: int = field(default=0, init=False)

    @property
    def operation(self) -> str:
        """The operator, or the name of the function called."""
        return self.name if self.op == "call" else self.op

    def walk(self, seen: set["Term"] | None = None) -> Iterator["Term"]:
        """Every term that this one rests on, once each, operands first."""
        seen = set() if seen is None else seen
        if self not in seen:
            seen.add(self)
            for arg in self.args:
                yield from arg.walk(seen)
            yield self


def as_value(value: Any) -> Any:
    # numpy's floats give inf and NaN where Python's would raise.
    return np.float64(value) if isinstance(value, int | float) else value


@lru_cache(maxsize=1024)
def literal(value: Any) -> Term:
    return Term("literal", value=as_value(value))


def combine(op: str, apply: Callable[..., Any], args: Sequence[Term], name: str = "") -> Term:
    """An operation on terms. On constants it is worked out at once."""
    scope, has_gap = _NO_SLOTS, False
    for arg in args:
        scope = scope | arg.scope if scope else arg.scope
        has_gap = has_gap or arg.has_gap
    if scope:
        return Term(op, tuple(args), scope, None, name, "", apply, None, has_gap)
    with np.errstate(all="ignore"):
        value = apply(*[arg.value for arg in args])
    return Term(op, tuple(args), scope, value, name, "", apply)


def extreme(terms: Sequence[Term], largest: bool) -> Term:
    """The largest or the least. Unlike `max` and `min`, its working shows only that one."""
    if len(terms) == 1:
        return terms[0]
    pairwise = np.maximum if largest else np.minimum
    return combine("extreme", lambda *values: reduce(pairwise, values), terms)


class Frame:
    """Candidates as rows: for each slot, such as "motor", an index into its table of parts.

    The indexes may be any arrays that broadcast together. Each term is worked out on the
    smallest set of rows that determines it, and named quantities are worked out once.
    """

    def __init__(self, tables: Mapping[str, "Table"], index: Mapping[str, Rows]) -> None:
        self.tables = tables
        self.index = index
        self._values: dict[Term, Any] = {}
        self._sifted_from: tuple[Frame, Rows] | None = None
        self._joined_from: Sequence[tuple[Frame, Any]] = ()

    def __len__(self) -> int:
        return len(next(iter(self.index.values())))

    @property
    def shape(self) -> tuple[int, ...]:
        return np.broadcast_shapes(*(index.shape for index in self.index.values()))

    def value(self, term: Term) -> Any:
        """The term's value on these rows: a scalar where it is the same for all."""
        with np.errstate(all="ignore"):
            return self._value(term)

    def values(self, terms: Sequence[Term]) -> list[Any]:
        with np.errstate(all="ignore"):
            return [self._value(term) for term in terms]

    def column(self, term: Term) -> NDArray[Any]:
        """The term's value, one a row."""
        value = self.value(term)
        return value if np.ndim(value) else np.full(len(self), value)

    def _value(self, term: Term) -> Any:
        if not term.scope:
            return term.value
        if term in self._values:
            return self._values[term]
        if len(term.scope) == 1:
            (slot,) = term.scope
            value = self.tables[slot].value(term).take(self.index[slot], axis=0)
        elif (value := self._inherited(term)) is None:
            value = self._quickly(term) if term.name in _SLOW else None
            value = _apply(term, self._value) if value is None else value
            if term.op not in _KEPT:
                return value
        self._values[term] = value
        return value

    def _quickly(self, term: Term) -> Any:
        value = self._from_matrix(term)
        if value is None and term.name == "interpolate" and len(self) > _MANY_ROWS:
            return self._on_curves(term)
        return value

    def _on_curves(self, term: Term) -> Any:
        """Most parts are rated at one point, so only the others' curves are fetched."""
        x, xs, ys = term.args
        if len(xs.scope) != 1 or xs.scope != ys.scope or not x.scope:
            return None
        (slot,) = xs.scope
        parts, at = self.index[slot], self._value(x)
        if np.shape(at) != parts.shape or parts.ndim > 1:
            return None
        keys, values = (self.tables[slot].value(curve) for curve in (xs, ys))
        value = values[:, 0].take(parts) + 0 * at
        rows = np.flatnonzero((keys[:, 0] != keys[:, -1]).take(parts))
        parts = parts.take(rows)
        assert term.apply is not None
        value[rows] = term.apply(at.take(rows), keys.take(parts, 0), values.take(parts, 0))
        return value

    def _from_matrix(self, term: Term) -> Any:
        """A slow term on two small tables, once it is asked for often, is kept for every pair."""
        if len(term.scope) != 2:
            return None
        (first, one), (second, other) = ((slot, self.tables[slot]) for slot in sorted(term.scope))
        if term.held is None or term.held[0] != (one.parts, other.parts):
            term.uses += 1
            if term.uses < _OFTEN or len(one) * len(other) > _MOST_PAIRS:
                return None
            term.uses = 0
            every = Frame(self.tables, {first: np.arange(len(one))}).grid(second, other)
            matrix = np.broadcast_to(_apply(term, every._value), every.shape)
            term.held = (one.parts, other.parts), matrix
        return term.held[1][self.index[first], self.index[second]]

    def _inherited(self, term: Term) -> Any:
        for source, rows in self._joined_from:
            if term.scope <= source.index.keys():
                return source._value(term)[rows]
        return self._recalled(term) if term.op in ("quantity", "sure") else None

    def _recalled(self, term: Term) -> Any:
        if term in self._values or self._sifted_from is None:
            return self._values.get(term)
        source, rows = self._sifted_from
        value = source._recalled(term)
        return None if value is None else value[rows]

    def narrowest(self, scope: frozenset[str]) -> tuple["Frame", Rows | None]:
        """The smallest frame behind this one that has these slots, and each row's row in it."""
        for source, rows in self._joined_from:
            if scope <= source.index.keys() and len(source) < len(self):
                frame, further = source.narrowest(scope)
                return frame, rows if further is None else further[rows]
        return self, None

    def take(self, rows: Rows | Sequence[int], *, recall: bool = True) -> "Frame":
        """Some of the rows. Without `recall` it keeps no hold on this frame's memory."""
        picked = np.asarray(rows, dtype=np.intp)
        frame = Frame(self.tables, {slot: index[picked] for slot, index in self.index.items()})
        if recall:
            frame._sifted_from = (self, picked)
        return frame

    def where(self, keep: Mask) -> "Frame":
        return self if keep.all() else self.take(np.flatnonzero(keep))

    def join(self, rows: Any, slot: str, table: "Table", parts: Rows) -> "Frame":
        """Row `rows[k]` of this frame together with part `parts[k]` of one more slot."""
        index = {name: column[rows] for name, column in self.index.items()}
        frame = Frame({**self.tables, slot: table}, {**index, slot: parts})
        frame._joined_from = [(self, rows)]
        return frame

    def grid(self, slot: str, table: "Table", parts: Rows | None = None) -> "Frame":
        """Every row with every part of one more slot, as a matrix."""
        every = np.arange(len(table)) if parts is None else parts
        return self.join((slice(None), np.newaxis), slot, table, every[np.newaxis])

    def flattened(self) -> "Frame":
        """A matrix of candidates as a list, row after row."""
        index = {
            slot: np.broadcast_to(rows, self.shape).ravel() for slot, rows in self.index.items()
        }
        return Frame(self.tables, index)

    def sharing(self, other: "Frame", rows: Rows) -> "Frame":
        """Let this frame take what it can from `other`, whose row `rows[k]` is in its row k."""
        self._joined_from = [*self._joined_from, (other, rows)]
        return self


class Table:
    """The parts of one slot, with the terms that depend on them alone."""

    def __init__(self, parts: Parts) -> None:
        self.parts = parts

    def __len__(self) -> int:
        return len(self.parts)

    def value(self, term: Term) -> Any:
        if not term.scope:
            return term.value
        if term.op == "column":
            return self.parts.columns[term.definition.name]
        held = term.held
        if held is None or held[0] is not self.parts:
            with np.errstate(all="ignore"):
                held = term.held = self.parts, _apply(term, self.value)
        return held[1]


def _apply(term: Term, value_of: Callable[[Term], Any]) -> Any:
    if term.apply is None:
        return value_of(term.args[0])
    return term.apply(*[value_of(arg) if arg.scope else arg.value for arg in term.args])
