"""The shipped rules, with a user's own laid over them."""

from collections.abc import Iterator, Mapping
from copy import copy
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from selector.errors import InputError, did_you_mean, located, quoted
from selector.files import Source, read_document
from selector.files.validation import validate
from selector.resources import parse_shipped, shipped
from selector.rules.definitions import Advice, Bound, Definition, Quantity, Rule, RuleFile
from selector.rules.expression import Node, parse
from selector.rules.functions import CONSTANTS, FUNCTIONS, OVER_STEPS
from selector.rules.tables import FactorTable

# Checks are listed, and candidates are sifted, in this order. Any other file comes after.
_IN_ORDER = (
    "loads",
    "steps",
    "power_flow",
    "motor",
    "reducer",
    "couplings",
    "belt",
    "chain",
    "dynamics",
    "start_up",
    "brake",
    "inverter",
    "totals",
    "bounds",
)
MAX_DEFINITIONS = 1000
_MODELS: dict[str, type[Definition]] = {
    "table": FactorTable,
    "quantity": Quantity,
    "rule": Rule,
    "advice": Advice,
    "bound": Bound,
}


@dataclass(eq=False)
class Rulebook:
    """`own` lists what users wrote, with its file; `changes` says which of ours they altered."""

    tables: dict[str, FactorTable] = field(default_factory=dict)
    quantities: dict[str, Quantity] = field(default_factory=dict)
    rules: dict[str, Rule] = field(default_factory=dict)
    advice: dict[str, Advice] = field(default_factory=dict)
    bounds: dict[str, Bound] = field(default_factory=dict)
    own: list[tuple[str, Definition]] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)

    def names_behind(self, node: Node) -> set[str]:
        """Every name in an expression, and in the quantities that it rests on."""
        names: set[str] = set()
        pending = [node]
        while pending:
            new = {found.value for found in pending.pop().walk() if found.op == "name"} - names
            names |= new
            pending += (self.quantities[name].value for name in new & self.quantities.keys())
        return names

    def shelf(self, definition: Definition) -> dict[str, Any]:
        if isinstance(definition, FactorTable):
            return self.tables
        if isinstance(definition, Quantity):
            return self.quantities
        if isinstance(definition, Bound):
            return self.bounds
        return self.rules if isinstance(definition, Rule) else self.advice


def names_outside_steps(node: Node) -> Iterator[str]:
    """The names in an expression, but for those that a function over the steps binds."""
    if node.op == "name":
        yield node.value
    for arg in node.args[1 if node.op == "call" and node.value in OVER_STEPS else 0 :]:
        yield from names_outside_steps(arg)


def place_of(definition: Definition) -> str:
    kind = next(kind for kind, model in _MODELS.items() if isinstance(definition, model))
    return f"{kind} {quoted(definition.id)}"


def _definitions(document: Mapping[str, Any], file: str) -> Iterator[Definition]:
    lists = validate(RuleFile, document, file)
    if sum(len(getattr(lists, kind)) for kind in _MODELS) > MAX_DEFINITIONS:
        raise InputError(f"a rule file may hold at most {MAX_DEFINITIONS} entries", file)
    for kind, model in _MODELS.items():
        for number, entry in enumerate(getattr(lists, kind), 1):
            name = quoted(entry["id"]) if "id" in entry else f"number {number}"
            yield validate(model, entry, file, within=f"{kind} {name}")


@cache
def shipped_rulebook() -> Rulebook:
    """The files of `rules/`, and then each maker's method from beside its catalogs."""
    places = {name: place for place, name in enumerate(_IN_ORDER)}
    paths = sorted(shipped("rules").glob("*.toml"))
    paths.sort(key=lambda path: places.get(path.stem, len(places)))
    book = Rulebook()
    for path in (*paths, *sorted(shipped("catalogs").glob("*/*.method.toml"))):
        for definition in _definitions(parse_shipped(path.read_text("utf-8")), path.name):
            book.shelf(definition)[definition.id] = definition
            if isinstance(definition, Quantity) and definition.replaces:
                _stand_in(book, definition, path.parent.name, path.name.partition(".")[0])
    return book


def _stand_in(book: Rulebook, own: Quantity, folder: str, method: str) -> None:
    """Let a maker's quantity take the place of ours, for the parts that name that method."""
    column = f"{folder.removesuffix('s')}.method"
    ours = book.quantities[own.replaces]
    choice = parse(f"known({column}) and {column} == {method!r}")
    value = Node("if", (choice, Node("name", value=own.id), ours.value))
    book.quantities[ours.id] = ours.model_copy(update={"value": value})


@lru_cache(maxsize=32)
def load_rulebook(house_files: tuple[Source, ...] = ()) -> Rulebook:
    ours = shipped_rulebook()
    book = Rulebook(**{key: copy(shelf) for key, shelf in vars(ours).items()})
    for source in house_files:
        for definition in _definitions(read_document(source), source.name):
            with located(source.name, place_of(definition)):
                _lay_over(book, definition, source.name)
    return book


def _lay_over(book: Rulebook, definition: Definition, file: str) -> None:
    shelf, name = book.shelf(definition), definition.id
    for earlier_file, earlier in book.own:
        if earlier.id == name and type(earlier) is type(definition):
            raise InputError(f"this id is already used in {earlier_file}")
    book.own.append((file, definition))
    if isinstance(definition, Quantity | FactorTable):
        if not name.isidentifier():
            raise InputError("expected an id of letters, digits and underscores")
        if isinstance(definition, Quantity) and definition.replaces:
            raise InputError("only a maker's method has this key", place="replaces")
        callables = (*FUNCTIONS, *OVER_STEPS) if isinstance(definition, FactorTable) else ()
        if name in shelf or name in callables or name in CONSTANTS:
            raise InputError(
                "this name is taken; choose another, and replace the rule that uses it"
            )
    elif not definition.enabled:
        if name in shelf:
            del shelf[name]
            book.changes.append(f"{place_of(definition)} is switched off by {file}")
        elif definition.model_fields_set <= {"id", "enabled"}:
            raise InputError(
                f"there is nothing of this id to switch off{did_you_mean(name, shelf)}"
            )
        return
    elif name in shelf:
        book.changes.append(f"{place_of(definition)} is replaced by {file}")
    if isinstance(definition, Rule):
        inherited = {
            "title": shelf[name].title if name in shelf else name,
            "sizes_flywheel": name in shelf and shelf[name].sizes_flywheel,
            "source": f"house rule in {file}",
        }
        unstated = inherited.keys() - definition.model_fields_set
        definition = definition.model_copy(update={key: inherited[key] for key in unstated})
    shelf[name] = definition
