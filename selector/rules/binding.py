"""Binding the rules to a task and a layout: names become values or columns, and constants fold.

What the task does not state or the layout does not have is absent (None). Absence spreads
through an expression, and a test with an absent side does not apply.
"""

import re
from collections.abc import Hashable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, cast

import numpy as np

from selector.catalog.fields import Field
from selector.errors import InputError
from selector.rules.bounds import Ends
from selector.rules.conditions import BoundRule, BoundTest
from selector.rules.definitions import Quantity, Rule, Test
from selector.rules.expression import Node
from selector.rules.functions import (
    CONSTANTS,
    FUNCTIONS,
    OPERATORS,
    OVER_STEPS,
    SKIP_ABSENT,
    Function,
)
from selector.rules.memory import Memory, bits_of
from selector.rules.rulebook import Rulebook, names_outside_steps
from selector.rules.stretches import Stretches
from selector.rules.terms import Table, Term, as_value, combine, extreme, literal

PLACEHOLDER = re.compile(r"\{([A-Za-z_][\w.]*)(%?)\}")

_TRUE, _FALSE = Term("literal", value=np.float64(1)), Term("literal", value=np.float64(0))
_LOADS = object()  # the key of all the steps' loads together
_STEP_TITLES = {
    "step.duration": "Duration",
    "step.stated_torque": "Torque",
    "step.stated_power": "Power",
    "step.load": "Share of the machine's full load",
    "step.direction": "Direction, −1 for back or down",
    "step.start_speed": "Speed at its start, as a share of the top speed",
    "step.end_speed": "Speed at its end, as a share of the top speed",
    "step.share": "Share of the time that this step and the heavier ones run",
}


@dataclass(frozen=True)
class Names:
    """What expressions can read: the task's facts, and the columns of each slot in the layout.

    `columns` maps a prefix such as "motor" to its slot and its fields. `tables` has the slots
    whose parts are known beforehand.
    """

    facts: Mapping[str, Any]
    units: Mapping[str, str]
    columns: Mapping[str, tuple[str, Mapping[str, Field]]]
    tables: Mapping[str, Table]


class _InStep(NamedTuple):
    """The key of a name or a condition as it is bound for one step."""

    number: int
    key: Hashable


def _differences(new: Names, old: Names) -> Iterator[Hashable]:
    """The facts by name, and the prefixes of columns each in a tuple."""
    yield from old.facts.keys() - new.facts.keys()
    yield from [name for name, value in new.facts.items() if old.facts.get(name) != value]
    for prefix in new.columns.keys() | old.columns.keys():
        if any(a is not b for a, b in zip(_behind(new, prefix), _behind(old, prefix), strict=True)):
            yield (prefix,)


def _behind(names: Names, prefix: str) -> tuple[object, object]:
    slot, fields = names.columns.get(prefix, ("", None))
    return fields, names.tables[slot].parts if slot in names.tables else None


def find_field(fields: Mapping[str, Field], name: str) -> Field | None:
    """A column by its name, or by the label that it has in files."""
    return fields.get(name) or next((f for f in fields.values() if f.label == name), None)


class Binder:
    """With a binder that is `like` it, it binds only what differs, and shares the other terms."""

    def __init__(self, book: Rulebook, names: Names, like: "Binder | None" = None) -> None:
        self.book = book
        self.names = names
        earlier = like and (like._memory, bits_of(_differences(names, like.names)))
        self._memory: Memory = Memory(self._work_out, *earlier or ())
        self._ends: Ends = Ends(names.tables, like._ends if like else None)
        self._by_step: dict[str, bool] = like._by_step if like else {}

    def term(self, name: str) -> Term | None:
        """A quantity, a fact or a column by name."""
        term: Term | None = self._recall(name)
        return term

    def rule(self, rule: Rule) -> BoundRule | None:
        """The rule with those of its tests that can apply, or None if none can."""
        if self.book.rules.get(rule.id) is not rule:
            return self._bind_rule(rule)
        bound: BoundRule | None = self._memory.recall((rule.id,))
        return bound

    def _recall(self, key: Hashable) -> Any:
        return self._memory.recall(key)

    def _work_out(self, key: Any) -> Any:
        if isinstance(key, _InStep):
            return self._steps[key.number - 1]._work_out(key.key)
        if isinstance(key, str):
            return self._resolve(key)
        if isinstance(key, Node):
            return self._settle(key)
        return self._step_loads() if key is _LOADS else self._bind_rule(self.book.rules[key[0]])

    def bind(self, node: Node) -> Term | None:
        op = node.op
        if op == "name":
            return self.term(node.value)
        if op == "literal":
            return literal(node.value)
        if op == "if":
            return self._branch(*node.args)
        if op in ("and", "or"):
            return self._logic(node)
        if op == "call" and node.value in OVER_STEPS:
            return self._over_steps(node)
        if op == "call":
            return self._call(node.value, [self.bind(arg) for arg in node.args])
        args: list[Term | None] = []
        for arg in node.args:
            if (term := self.bind(arg)) is None:
                return _TRUE if op == "not" else None
            args.append(term)
        return _combine(op, OPERATORS[op], args)

    def _bind_rule(self, rule: Rule) -> BoundRule | None:
        shared = self.condition(rule.when) if rule.test else _TRUE
        if shared is None:
            return None
        tests = tuple(filter(None, (self._test(rule, test, shared) for test in rule.tests)))
        return BoundRule(rule, tests) if tests else None

    def condition(self, node: Node | None) -> Term | None:
        """The condition, or None where it cannot hold for any part."""
        term = _TRUE if node is None else self._settled(node)
        return None if not term.scope and term.value == 0 else term

    def _settled(self, node: Node) -> Term:
        """A condition, as a constant where all the parts agree on it. An absent one is false."""
        term: Term = self._recall(node)
        return term

    def _settle(self, node: Node) -> Term:
        term = self.bind(node) or _FALSE
        if not term.scope and term.value in (0, 1):
            return _TRUE if term.value else _FALSE
        if len(term.scope) == 1 and (table := self.names.tables.get(min(term.scope))):
            truths = table.value(term)
            if truths.min() == truths.max():
                return _TRUE if truths[0] else _FALSE
        return term

    def _test(self, rule: Rule, test: Test, shared: Term) -> BoundTest | None:
        when = self.condition(test.when)
        if when is None:
            return None
        sides = []
        for key in test.form:
            side = self.bind(getattr(test, key))
            if side is None:
                return None
            sides.append(side)
        open_conditions = [term for term in (shared, when) if term.scope or term.value != 1]
        guard = _combine("and", OPERATORS["and"], [*open_conditions]) if open_conditions else None
        guard = guard and self._ends.of(guard, high=True)
        label = PLACEHOLDER.sub(self._text, test.label) if "{" in test.label else test.label
        unit = test.unit or rule.unit
        return BoundTest(test.form[0], tuple(sides), guard, unit, label, self._ends)

    def _text(self, placeholder: re.Match[str]) -> str:
        term = self.term(placeholder[1])
        return term.value if term and isinstance(term.value, str) else placeholder[0]

    def _resolve(self, name: str) -> Term | None:
        if name.startswith("step."):
            return None  # outside a function over the steps there is no step
        if quantity := self.book.quantities.get(name):
            term = self.bind(quantity.value)
            return term and _named(quantity, term)
        if name in CONSTANTS:
            return Term("literal", value=CONSTANTS[name], name=name)
        prefix, _, column = name.partition(".")
        self._memory.reads_input((prefix,))
        slot, fields = self.names.columns.get(prefix, ("", {}))
        if field := find_field(fields, column):
            name = f"{prefix}.{field.name}"
            term = Term("column", (), frozenset([slot]), None, name, field.unit, None, field)
            if bound := self.book.bounds.get(name):
                self._ends.declare(term, bound, self.bind)
            return term
        self._memory.reads_input(name)
        value = self.names.facts.get(name)
        if value is None:
            return None
        return Term("fact", value=as_value(value), name=name, unit=self.names.units.get(name, ""))

    def _branch(self, test: Node, then: Node, otherwise: Node) -> Term | None:
        condition = self.condition(test)
        if condition is None:
            return self.bind(otherwise)
        if not condition.scope and condition.value == 1:
            return self.bind(then)
        return _combine("if", OPERATORS["if"], [condition, self.bind(then), self.bind(otherwise)])

    def _logic(self, node: Node) -> Term | None:
        decisive, neutral = (_FALSE, _TRUE) if node.op == "and" else (_TRUE, _FALSE)
        undecided: list[Term | None] = []
        for arg in node.args:
            term = self._settled(arg)
            if not term.scope and term.value == decisive.value:
                return decisive
            if term.scope or term.value != neutral.value:
                undecided.append(term)
        if len(undecided) < 2:
            return undecided[0] if undecided else neutral
        return _combine(node.op, OPERATORS[node.op], undecided)

    def _call(self, name: str, args: list[Term | None]) -> Term | None:
        if name == "given":
            return _FALSE if args[0] is None else _TRUE
        if name in SKIP_ABSENT:
            args = [arg for arg in args if arg is not None]
            if len(args) < 2 or (name == "first" and _is_known_constant(args[0])):
                return args[0] if args else None
        if name in FUNCTIONS:
            term = _combine("call", FUNCTIONS[name], args, name)
            if term and name == "known":
                term.has_gap = False
            return term
        table = self.book.tables[name]
        term = _combine("table", Function(table.look_up, ()), args, name)
        if term is not None:
            term.definition = table
            if not term.scope and np.isnan(term.value):
                table.refuse_outside([a.name for a in term.args], [a.value for a in term.args])
        return term

    @cached_property
    def _steps(self) -> list["_StepBinder"]:
        steps = self.names.facts.get("steps", ())
        return [_StepBinder(self, number, facts) for number, facts in enumerate(steps, 1)]

    def _over_steps(self, node: Node) -> Term | None:
        self._memory.reads_input("steps")
        terms = [term for step in self._steps if (term := step.bind(node.args[0]))]
        if not terms:
            return None
        if node.value == "max_over_steps":
            return extreme(terms, largest=True)
        length = self.bind(node.args[1]) if node.args[1:] else literal(np.inf)
        if length is None or len(terms) < len(self._steps):
            return None
        if length.scope or not length.value > 0:
            raise InputError(f"{node.value} needs a time above zero that the task alone settles")
        stretches = Stretches([step.facts["step.duration"] for step in self._steps], length.value)
        mean = combine("mean", stretches.worst_mean, terms)
        mean.definition = stretches
        return mean

    def _step_loads(self) -> Any:
        """A row of the steps' torques, and a row of their durations."""
        self._memory.reads_input("steps")
        terms = ((step.term("step.torque"), step.facts["step.duration"]) for step in self._steps)
        return np.array([(term.value if term else 0.0, time) for term, time in terms]).T

    def _differs_by_step(self, name: str) -> bool:
        if name not in self._by_step:
            quantity = self.book.quantities.get(name)
            behind = names_outside_steps(quantity.value) if quantity else ()
            is_own = name.startswith("step.")
            self._by_step[name] = is_own or any(map(self._differs_by_step, behind))
        return self._by_step[name]


class _StepBinder(Binder):
    """Binds for one step. What rests on `step.torque` and the like is named NAME.step_2."""

    def __init__(self, whole: Binder, number: int, facts: Mapping[str, float]) -> None:
        self.book, self.names = whole.book, whole.names
        self._memory, self._ends = whole._memory, whole._ends
        self._whole, self._number, self.facts = whole, number, facts

    def _recall(self, key: Hashable) -> Any:
        if isinstance(key, str) and not self._whole._differs_by_step(key):
            return self._whole.term(key)
        return self._memory.recall(_InStep(self._number, key))

    def _over_steps(self, node: Node) -> Term | None:
        return self._whole._over_steps(node)

    def _resolve(self, name: str) -> Term | None:
        if name in _STEP_TITLES:
            self._memory.reads_input("steps")
            stated = self._share() if name == "step.share" else self.facts.get(name)
            if stated is None:
                return None
            value, unit = Node("literal", value=stated), self.names.units[name]
            quantity = Quantity.model_construct(value=value, title=_STEP_TITLES[name], unit=unit)
        else:
            quantity = self.book.quantities[name]
        is_own = name.startswith("step.")
        name = name.replace(".", f"_{self._number}.") if is_own else f"{name}.step_{self._number}"
        title = f"Step {self._number}: {quantity.title[:1].lower()}{quantity.title[1:]}"
        term = self.bind(quantity.value)
        return term and _named(quantity.model_copy(update={"id": name, "title": title}), term)

    def _share(self) -> float:
        """Of the cycle's time, in which the torque is at least this step's."""
        torques, durations = self._memory.recall(_LOADS)
        return float(durations[torques >= torques[self._number - 1]].sum() / durations.sum())


def _named(quantity: Quantity, term: Term) -> Term:
    if quantity.inline:
        return term
    name, unit = quantity.id, quantity.unit
    return Term(
        "quantity", (term,), term.scope, term.value, name, unit, None, quantity, term.has_gap
    )


def _is_known_constant(term: Term | None) -> bool:
    return term is not None and not term.scope and not np.isnan(term.value)


def _combine(op: str, function: Function, args: list[Term | None], name: str = "") -> Term | None:
    return None if None in args else combine(op, function.apply, cast("list[Term]", args), name)
