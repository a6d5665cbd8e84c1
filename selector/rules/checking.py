"""Checking definitions before use: every name exists, types agree, and nothing goes in a circle."""

from collections.abc import Mapping
from dataclasses import replace

from selector.catalog.fields import Field
from selector.errors import InputError, did_you_mean, located, quoted
from selector.figures import listed
from selector.rules.binding import PLACEHOLDER, find_field
from selector.rules.definitions import Advice, Bound, Definition, Quantity, Rule, Test
from selector.rules.expression import Node, fault
from selector.rules.functions import CONSTANTS, FUNCTIONS, OPERATORS, OVER_STEPS, Function, Type
from selector.rules.rulebook import Rulebook, names_outside_steps, place_of

MAX_TOTAL_DEPTH = 100  # of an expression with all its quantities written out

_COLUMN_TYPES: dict[str, Type] = {
    "number": "number",
    "text": "text",
    "curve": "curve",
    "ranges": "list",
    "map": "map",
    "hubs": "hubs",
}
_SIDE_TYPES: dict[str, Type] = {
    "when": "condition",
    "holds": "condition",
    "demand": "number",
    "limit": "number",
    "member": "any",
    "among": "list",
}
_WORDS = {"condition": "a condition", "number": "a number", "list": "a list", "curve": "a curve"}
_SINGLE = ("number", "text", "any")


class Checker:
    def __init__(
        self,
        book: Rulebook,
        facts: Mapping[str, tuple[str, str]],
        columns: Mapping[str, Mapping[str, Field]],
    ) -> None:
        """`facts` gives the type and unit of every key that a task can have."""
        self._book, self._facts, self._columns = book, facts, columns
        self._quantities: dict[str, tuple[str, int] | None] = {}

    def check(self, definition: Definition, file: str) -> None:
        place = place_of(definition)
        if isinstance(definition, Quantity):
            with located(file, f"{place}, value"):
                self._quantity(definition.id, 1, 0)
        elif isinstance(definition, Advice) and definition.when:
            with located(file, f"{place}, when"):
                self._expect(definition.when, "condition", 0)
                self._refuse_stray_step(definition.when)
            with located(file, f"{place}, text"):
                self._placeholders(definition.text)
        elif isinstance(definition, Rule) and definition.enabled:
            for test in (definition, *definition.test):
                for key, node in test.expressions.items():
                    with located(file, f"{place}, {key}"):
                        self._expect(node, _SIDE_TYPES[key], 0)
                        self._refuse_stray_step(node)
                with located(file, place):
                    self._sides_agree(test, test.unit or definition.unit)
            with located(file, f"{place}, asks"):
                self._placeholders(definition.asks)
        elif isinstance(definition, Bound) and definition.enabled:
            with located(file, place):
                self._bounded_column(definition.id)
            for key, node in definition.expressions.items():
                with located(file, f"{place}, {key}"):
                    self._expect(node, "number", 0)
                    self._reads_one_part(node, definition.id.partition(".")[0])

    def _bounded_column(self, name: str) -> None:
        slot = name.partition(".")[0]
        fields = self._columns.get(slot, {}).values()
        numbers = [f"{slot}.{f.name}" for f in fields if f.shape in ("number", "curve")]
        if name not in numbers:
            hint = did_you_mean(name, numbers)
            raise InputError(f"expected a column of numbers as the id, such as motor.inertia{hint}")

    def _reads_one_part(self, node: Node, slot: str) -> None:
        for name in sorted(self._book.names_behind(node)):
            if self._field(name) and not name.startswith(f"{slot}."):
                raise InputError(f"found {name}, expected only the task's values and {slot}'s own")

    def _refuse_stray_step(self, node: Node) -> None:
        """Outside a function over the steps there is no step, and the rule would never apply."""
        own = {d.id: d.value for _, d in self._book.own if isinstance(d, Quantity)}
        pending = [node]
        while pending:
            for name in names_outside_steps(pending.pop()):
                if name.startswith("step."):
                    raise InputError(f"{name} can stand only inside {listed([*OVER_STEPS], 'or')}")
                if name in own:
                    pending.append(own.pop(name))

    def _sides_agree(self, test: Test, unit: str) -> None:
        if test.member and test.among:
            self._type(Node("in", (test.member, test.among)), 0)
        for side in (test.demand, test.limit):
            own = self._unit(side.value) if side and side.op == "name" else ""
            if side and own and unit and own.replace(" ", "") != unit.replace(" ", ""):
                raise InputError(f"{side.value} is in {own}, but the unit given is {quoted(unit)}")

    def _unit(self, name: str) -> str:
        if name in self._book.quantities:
            return self._book.quantities[name].unit
        field = self._field(name)
        return field.unit if field else self._facts.get(name, ("", ""))[1]

    def _placeholders(self, text: str) -> None:
        for found in PLACEHOLDER.finditer(text):
            self._name(found[1], found.start() + 1, 0)

    def _field(self, name: str) -> Field | None:
        prefix, _, column = name.partition(".")
        return find_field(self._columns.get(prefix, {}), column)

    def _expect(self, node: Node, wanted: str, above: int) -> tuple[str, int]:
        found, depth = self._type(node, above)
        if wanted not in (found, "any") and not (found == "any" and wanted in _SINGLE):
            expected = _WORDS.get(wanted, wanted)
            if (found, wanted, node.op) == ("text", "number", "name") and self._field(node.value):
                expected += (
                    f"; {node.value} is text, as is any column with a cell that is no number"
                )
            raise fault(node.column, f"found {_WORDS.get(found, found)}, expected {expected}")
        return found, depth

    def _type(self, node: Node, above: int) -> tuple[str, int]:
        """The node's type and depth; `above` is the depth at which it stands."""
        if node.op == "literal":
            return {str: "text", float: "number", tuple: "list"}[type(node.value)], 1
        if node.op == "name":
            return self._name(node.value, node.column, above)
        function = self._function(node)
        extra = len(node.args) - len(function.takes)
        if extra < 0 or (extra and not function.repeats):
            problem = f"{node.value} takes {len(function.takes)} argument(s)"
            raise fault(node.column, f"{problem}, and has {len(node.args)}")
        wanted = function.takes + function.takes[-1:] * extra
        typed = [self._expect(a, w, above + 1) for a, w in zip(node.args, wanted, strict=True)]
        types = [found for found, _ in typed]
        return self._result(node, function, types), 1 + max(depth for _, depth in typed)

    def _result(self, node: Node, function: Function, types: list[str]) -> str:
        if node.op in ("==", "!=", "if"):
            left, right = types[-2:]
            if left != right and not ("any" in (left, right) and {left, right} <= {*_SINGLE}):
                raise fault(node.column, f"{left} and {right} do not go together")
        needs_single = node.op in ("==", "!=", "in", "not in") or node.value in ("known", "is_text")
        if needs_single and types[0] not in _SINGLE:
            raise fault(node.column, f"found {types[0]}, expected a number or a text")
        if node.op in ("in", "not in") and types[0] == "text" and self._is_ranges(node.args[1]):
            raise fault(node.column, "found text, expected a number")
        if node.op != "if":
            return function.gives
        if types[1] not in (*_SINGLE, "condition") and not self._is_of_the_task(node.args[0]):
            raise fault(node.column, "only the task's own values can choose between lists")
        return types[1]

    def _is_ranges(self, node: Node) -> bool:
        names = (found.value for found in node.walk() if found.op == "name")
        return any((field := self._field(name)) and field.shape == "ranges" for name in names)

    def _is_of_the_task(self, node: Node) -> bool:
        return all(found.value in self._facts for found in node.walk() if found.op == "name")

    def _function(self, node: Node) -> Function:
        if node.op != "call":
            return OPERATORS[node.op]
        if table := self._book.tables.get(node.value):
            return Function(
                table.look_up, tuple("text" if axis.is_text else "number" for axis in table.axes)
            )
        if node.value in FUNCTIONS:
            return FUNCTIONS[node.value]
        if node.value in OVER_STEPS:
            return replace(FUNCTIONS["abs"], takes=OVER_STEPS[node.value])
        hint = did_you_mean(node.value, [*FUNCTIONS, *OVER_STEPS, *self._book.tables])
        raise fault(node.column, f"unknown function {quoted(node.value)}{hint}")

    def _name(self, name: str, column: int, above: int) -> tuple[str, int]:
        if name in self._book.quantities:
            return self._quantity(name, column, above)
        if name in CONSTANTS:
            return "number", 1
        if field := self._field(name):
            return _COLUMN_TYPES[field.shape], 1
        if name in self._facts:
            return self._facts[name][0], 1
        columns = [f"{slot}.{field}" for slot, fields in self._columns.items() for field in fields]
        hint = did_you_mean(name, [*self._book.quantities, *self._facts, *columns])
        raise fault(column, f"unknown name {quoted(name)}{hint}")

    def _quantity(self, name: str, column: int, above: int) -> tuple[str, int]:
        too_deep = fault(column, f"with its quantities it nests deeper than {MAX_TOTAL_DEPTH}")
        if above > MAX_TOTAL_DEPTH:
            raise too_deep
        if name not in self._quantities:
            self._quantities[name] = None
            self._quantities[name] = self._type(self._book.quantities[name].value, above + 1)
        typed = self._quantities[name]
        if typed is None:
            raise fault(column, f"{quoted(name)} is defined through itself")
        if above + typed[1] > MAX_TOTAL_DEPTH:
            raise too_deep
        return typed[0], typed[1] + 1
