"""Notes on what a user wrote that is valid, and yet does nothing."""

from collections.abc import Iterator, Mapping, Sequence

from selector.catalog.parts import Parts
from selector.drivetrain.model import Model
from selector.errors import quoted
from selector.figures import listed
from selector.rules.binding import find_field
from selector.rules.definitions import Advice, Definition, Quantity, Rule
from selector.rules.expression import Node
from selector.rules.rulebook import Rulebook, place_of
from selector.task.facts import fact_choices, stated_keys
from selector.task.task import Task

_START_UP = "an electric motor and the load's inertia"
# What the keys that begin so need before a rule reads them.
_NEEDS = {
    "layout.belt_": "layout.input = belt",
    "layout.chain_": "layout.output = chain",
    "misalignment.input.": "a coupling at the input",
    "misalignment.output.": "a coupling at the output",
    "start.max_time": _START_UP,
    "start.shock_factor": f"a coupling, {_START_UP}",
    "start.temperature_factor": f"a coupling, {_START_UP}",
    "dynamics.exciting_frequency": "a coupling and the load's inertia",
}
# These choose the parts on offer, and so are read under the parts' names.
_READ_AS = {"layout.belt_ratio": "belt.ratio", "layout.chain_ratio": "sprockets.ratio"}
_MOST_WORDS_SHOWN = 8


def idle_keys(task: Task, models: Sequence[Model]) -> Iterator[str]:
    """The task's keys that no rule reads in any of its layouts."""
    for key in stated_keys(task):
        needs = next((text for start, text in _NEEDS.items() if key.startswith(start)), None)
        rules = (rule for model in models for rule in model.rules)
        reads = (term.name for rule in rules for term in rule.inputs)
        if needs and _READ_AS.get(key, key) not in reads:
            yield f"{key} has no effect: it needs {needs}"


def unmatched_words(book: Rulebook, parts: Mapping[str, Sequence[Parts]]) -> Iterator[str]:
    """Texts in house rules that equal nothing, so that a test on them cannot tell parts apart.

    `parts` has the catalogs that count for each slot.
    """
    for file, definition in book.own:
        for name, words in _compared_words(definition):
            known = _words_of(name, parts)
            if known is None:
                continue
            is_short = 0 < len(known) <= _MOST_WORDS_SHOWN
            choices = f", only {listed(sorted(known), 'or')}" if is_short else ""
            place = f"{place_of(definition)} in {file}"
            for word in words:
                if isinstance(word, str) and word.casefold() not in known:
                    yield f"{place}: {name} is never {quoted(word)}{choices}"


def _compared_words(definition: Definition) -> Iterator[tuple[str, Sequence[object]]]:
    roots: list[Node] = []
    if isinstance(definition, Quantity):
        roots = [definition.value]
    elif isinstance(definition, Advice) and definition.when:
        roots = [definition.when]
    elif isinstance(definition, Rule) and definition.enabled:
        for test in (definition, *definition.test):
            roots += test.expressions.values()
            roots += [Node("in", (test.member, test.among))] if test.member and test.among else []
    for node in (found for root in roots for found in root.walk()):
        sides = {side.op: side.value for side in node.args}
        if node.op in ("==", "!=", "in", "not in") and sides.keys() == {"name", "literal"}:
            literal = sides["literal"]
            yield sides["name"], literal if isinstance(literal, tuple) else [literal]


def _words_of(name: str, parts: Mapping[str, Sequence[Parts]]) -> set[str] | None:
    """Every text that a column or a key can hold; None where there is no such list."""
    slot, _, column = name.partition(".")
    if slot not in parts:
        return set(fact_choices().get(name, ())) or None
    fields = ((some, find_field(some.fields, column)) for some in parts[slot])
    texts = [some.columns[field.name] for some, field in fields if field and field.shape == "text"]
    return {word.casefold() for words in texts for word in words if word} if texts else None
