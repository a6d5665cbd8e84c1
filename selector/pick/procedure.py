"""What a pick is made of: some of the rules, and the duty restated in their terms."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any, Literal, NamedTuple

import numpy as np
from pydantic import AfterValidator, ValidationError

from selector.catalog.fields import Field, Kind
from selector.catalog.parts import Parts
from selector.errors import InputError, quoted
from selector.figures import listed
from selector.files.validation import Section, validate
from selector.rules.binding import Binder, Names
from selector.rules.expression import Node, parse
from selector.rules.rulebook import Rulebook
from selector.rules.terms import Table
from selector.task import values as v
from selector.task.choices import Word
from selector.task.facts import fact_units
from selector.task.practice import with_defaults
from selector.task.sections import Character, Duty, Limits, Order, Supply


def _climate(text: str) -> str:
    try:
        return Order(climate=text).climate
    except ValidationError:
        raise InputError(f"found {quoted(text)}, expected a climate such as U3 or T2") from None


Climate = Annotated[str, AfterValidator(_climate)]
CLIMATE = Order().climate


class Column(NamedTuple):
    """A figure of each part picked. `header` is empty for one that only JSON and CSV show."""

    key: str
    name: str  # in the rules
    header: str = ""
    trails: bool = False  # last in the CSV, so that a program which counts columns keeps working


@dataclass(frozen=True)
class Procedure:
    """`book` holds only the rules and advice that concern the part, which they call by its kind.

    `sizes` are the expressions that put the smallest part first, and `rating` is the rule whose
    utilisation says how well a part is used. `shared` are columns that all parts get alike:
    a fact outside a factor table is refused, whereas a column may fall back on a formula.
    Parts that agree in the columns `one_row_for` are one choice, and only the first is listed.
    """

    kind: Kind | Literal["belt", "chain"]
    book: Rulebook
    facts: Mapping[str, Any]
    sizes: tuple[str, ...]
    rating: str
    columns: tuple[Column, ...]
    order_code: Callable[[Parts, int], str]
    notes: tuple[str, ...] = ()
    shared: Mapping[str, float] = field(default_factory=dict)
    one_row_for: tuple[str, ...] = ()

    def binder(self, parts: Parts) -> Binder:
        """A fact stands in for the quantity of its name, which a whole drive would work out."""
        facts = {name: value for name, value in self.facts.items() if value is not None}
        quantities = self.book.quantities
        units = {**fact_units(), **{name: quantity.unit for name, quantity in quantities.items()}}
        worked = {name: quantity for name, quantity in quantities.items() if name not in facts}
        same = {name: np.full(len(parts), value) for name, value in self.shared.items()}
        fields = {**parts.fields, **{name: Field(name, name) for name in same}}
        table = Table(Parts(fields, {**parts.columns, **same}, parts.estimated))
        names = Names(facts, units, {self.kind: (self.kind, fields)}, {self.kind: table})
        return Binder(replace(self.book, quantities=worked), names)


class Request(Section):
    """What every pick is told."""

    practice: Annotated[Literal["classic", "current"], Word] = "classic"

    @property
    def usual_limits(self) -> Limits:
        return validate(Limits, with_defaults({}, self.practice).get("limits", {}), None)

    @property
    def usual_supply(self) -> Supply:
        return validate(Supply, with_defaults({}, self.practice).get("supply", {}), None)


class Service(Request):
    """How roughly a part is worked, and by what combustion engine, if by one."""

    character: Character
    starts_per_hour: Annotated[float, v.Measure(least=0)]
    engine_cylinders: v.Count | None = None

    @property
    def service_facts(self) -> dict[str, Any]:
        return {
            **{f"duty.{key}": getattr(self, key, None) for key in Duty.model_fields},
            "practice": self.practice,
            "engine.kind": self.engine_cylinders and "shaft",
            "engine.cylinders": self.engine_cylinders,
        }


def one_of(duty: Section, *keys: str) -> None:
    given = [key for key in keys if getattr(duty, key) is not None]
    if len(given) != 1:
        options = listed((f"the {key.replace('_', ' ')}" for key in keys), "or")
        raise InputError(f"give either {options}{', not both' * bool(given)}", place=keys[0])


def narrowed(book: Rulebook, prefixes: tuple[str, ...], **restated: str | Node) -> Rulebook:
    """The rules and advice whose ids start so, with some quantities worked out another way."""
    quantities = dict(book.quantities)
    for name, value in restated.items():
        node = parse(value) if isinstance(value, str) else value
        quantities[name] = quantities[name].model_copy(update={"value": node})
    return Rulebook(
        book.tables,
        quantities,
        {name: rule for name, rule in book.rules.items() if name.startswith(prefixes)},
        {name: advice for name, advice in book.advice.items() if name.startswith(prefixes)},
        book.bounds,
    )
