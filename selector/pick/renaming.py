"""The rules' own text under other names, for a part that stands in no particular place."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeVar

from selector.files.validation import Section
from selector.rules.expression import Node
from selector.rules.rulebook import Rulebook

Definition = TypeVar("Definition", bound=Section)


def renamed(definition: Definition, names: Mapping[str, str]) -> Definition:
    """The definition with each of these pieces of text replaced, in its names and its words."""
    fields = {key: _renamed(value, names) for key, value in vars(definition).items()}
    return definition.model_copy(update=fields)


def renamed_book(book: Rulebook, names: Mapping[str, str]) -> Rulebook:
    def shelf(definitions: Mapping[str, Definition]) -> dict[str, Definition]:
        return {_renamed(name, names): renamed(old, names) for name, old in definitions.items()}

    quantities, rules = shelf(book.quantities), shelf(book.rules)
    return Rulebook(book.tables, quantities, rules, shelf(book.advice), shelf(book.bounds))


def _renamed(value: Any, names: Mapping[str, str]) -> Any:
    if isinstance(value, str):
        for old, new in names.items():
            value = value.replace(old, new)
        return value
    if isinstance(value, Node):
        name = _renamed(value.value, names) if value.op == "name" else value.value
        return replace(value, args=_renamed(value.args, names), value=name)
    if isinstance(value, tuple):
        return tuple(_renamed(member, names) for member in value)
    return renamed(value, names) if isinstance(value, Section) else value
