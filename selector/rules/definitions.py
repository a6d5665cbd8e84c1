"""What a rule file holds: quantities, rules, factor tables, bounds and advice."""

from functools import cached_property
from typing import Annotated, Any, Self

from pydantic import Field, PlainValidator, model_validator

from selector.errors import InputError, quoted
from selector.files.validation import Section
from selector.rules.expression import Node, parse
from selector.rules.tables import FactorTable


def _expression(written: Any) -> Node:
    if isinstance(written, list):
        written = repr(written)
    if isinstance(written, bool) or not isinstance(written, str | int | float):
        raise InputError(f"found {quoted(written)}, expected an expression in quotes")
    return parse(str(written))


Expression = Annotated[Node, PlainValidator(_expression)]


class Quantity(Section):
    """An `inline` one is no step of the working. In a maker's method, `replaces` names the
    quantity that it stands in for, on that maker's reducers.
    """

    id: str
    value: Expression
    title: str = ""
    unit: str = ""
    source: str = ""
    estimated: bool = False
    inline: bool = False
    replaces: str = ""


class Bound(Section):
    """What physics says of a column's figure where a catalog lacks it."""

    id: str
    at_least: Expression | None = None
    at_most: Expression | None = None
    source: str = ""
    enabled: bool = True

    @property
    def expressions(self) -> dict[str, Node]:
        return {key: node for key in ("at_least", "at_most") if (node := getattr(self, key))}

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.enabled and not self.expressions:
            raise InputError("a bound needs at_least, at_most or both")
        return self


class Test(Section):
    """One comparison: demand ≤ limit, a member among choices, or a condition that holds."""

    demand: Expression | None = None
    limit: Expression | None = None
    member: Expression | None = None
    among: Expression | None = None
    holds: Expression | None = None
    when: Expression | None = None
    unit: str = ""
    label: str = ""

    @property
    def expressions(self) -> dict[str, Node]:
        keys = ("when", "demand", "limit", "member", "among", "holds")
        return {key: node for key in keys if (node := getattr(self, key)) is not None}

    @cached_property
    def form(self) -> tuple[str, ...]:
        return tuple(key for key in self.expressions if key != "when")


class Rule(Test):
    """A condition on a drive: one test written in place, or several that must all pass."""

    id: str
    title: str = ""
    source: str = ""
    asks: str = ""
    test: tuple[Test, ...] = ()
    enabled: bool = True
    sizes_flywheel: bool = False

    @property
    def tests(self) -> tuple[Test, ...]:
        return self.test or (self,)

    @model_validator(mode="after")
    def _has_a_form(self) -> Self:
        if not self.enabled:
            return self
        if self.test and self.form:
            raise InputError("write the comparison either in the rule or in its tests")
        for test in self.tests:
            if test.form not in (("demand", "limit"), ("member", "among"), ("holds",)):
                found = " and ".join(test.form) or "none of them"
                expected = "demand with limit, member with among, or holds"
                raise InputError(f"expected {expected}; found {found}")
        return self


class Advice(Section):
    """A remark on a drive. It never rejects."""

    id: str
    when: Expression | None = None
    text: str = ""
    enabled: bool = True

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        if self.enabled and (self.when is None or not self.text):
            raise InputError("advice needs both when and text")
        return self


class RuleFile(Section):
    """The lists are read entry by entry, so that an error can name the entry's id."""

    quantity: tuple[dict[str, Any], ...] = Field(default=())
    rule: tuple[dict[str, Any], ...] = Field(default=())
    table: tuple[dict[str, Any], ...] = Field(default=())
    advice: tuple[dict[str, Any], ...] = Field(default=())
    bound: tuple[dict[str, Any], ...] = Field(default=())


Definition = Quantity | Rule | FactorTable | Advice | Bound
