"""A task put together with its catalogs, prices and rules: one model for each layout."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

import numpy as np

from selector.catalog.fields import Field, Kind
from selector.catalog.parts import Parts
from selector.catalog.prices import Priced, apply_prices
from selector.catalog.selection import CatalogFile, select_parts, shipped_parts
from selector.drivetrain import standard_sizes
from selector.drivetrain.idle_settings import idle_keys, unmatched_words
from selector.drivetrain.model import MOTION, SLOTS, SLOTS_OF_INPUT, SLOTS_OF_OUTPUT, Model
from selector.errors import did_you_mean, located, quoted
from selector.rules.binding import Binder, Names
from selector.rules.checking import Checker
from selector.rules.conditions import BoundRule
from selector.rules.rulebook import Rulebook, load_rulebook
from selector.rules.terms import Rows, Table
from selector.search.motion import FLYWHEEL_FIELDS, MOTION_FIELDS
from selector.task.facts import fact_types, fact_units, task_facts
from selector.task.sections import Entry
from selector.task.task import Task

KIND_OF_SLOT: dict[str, Kind] = {
    "motor": "motor",
    "input_coupling": "coupling",
    "reducer": "reducer",
    "output_coupling": "coupling",
}


@dataclass(frozen=True, eq=False)
class DesignSpace:
    task: Task
    book: Rulebook
    prices: Priced
    tables: Mapping[str, Table]
    models: tuple[Model, ...]
    strict: bool

    @property
    def currency(self) -> str:
        return self.prices.currency

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """What every result must say: changed rules, what has no effect, remarks on the prices."""
        notes = list(self.book.changes)
        if self.book.own:
            parts = {s: (self.tables[s].parts, shipped_parts(k)) for s, k in KIND_OF_SLOT.items()}
            notes += unmatched_words(self.book, parts)
        return (*notes, *idle_keys(self.task, self.models), *self.prices.notes)

    @property
    def rules(self) -> dict[str, BoundRule]:
        """The rules that apply in any layout, in the rulebook's order."""
        bound = {rule.id: rule for model in reversed(self.models) for rule in model.rules}
        return {name: bound[name] for name in self.book.rules if name in bound}

    def constant(self, name: str) -> float:
        """A quantity that follows from the task alone."""
        return float(self.models[0].term(name).value)

    def only(self, rule_ids: Collection[str]) -> "DesignSpace":
        """The same space under some of its rules."""
        return self._with(
            replace(model, rules=tuple(rule for rule in model.rules if rule.id in rule_ids))
            for model in self.models
        )

    def within(self, domains: Mapping[str, Rows]) -> "DesignSpace":
        """The same space with some slots held to these rows. Layouts that lack them drop out."""
        return self._with(
            replace(model, domains={**model.domains, **domains})
            for model in self.models
            if domains.keys() <= model.domains.keys()
        )

    def pinned(self, rows: Mapping[str, int]) -> "DesignSpace":
        return self.within({slot: np.array([row]) for slot, row in rows.items()})

    def _with(self, models: Iterable[Model]) -> "DesignSpace":
        return replace(self, models=tuple(models))


def prepare(task: Task, *, strict: bool = False) -> DesignSpace:
    _refuse_unsolvable(task)
    sections = task.sections
    prices = _priced_parts(task)
    tables = _tables(task, prices)
    _refuse_unknown_kinds(task, prices)
    with located(task.file, "select.rules"):
        book = load_rulebook(tuple(task.files.open(name) for name in sections.select.rules or ()))
    if book.own:
        _check_house_rules(book, tuple((slot, table.parts) for slot, table in tables.items()))
    facts = {**task_facts(task), **_money(task, prices)}
    layouts = dict.fromkeys(product(sections.layout.input, sections.layout.output))
    with located(task.file):
        models = tuple(_model(task, book, facts, tables, layout, strict) for layout in layouts)
    return DesignSpace(task, book, prices, tables, models, strict)


def _refuse_unsolvable(task: Task) -> None:
    """A task for `selector dynamics` may lack what a search needs."""
    if task.sections.load is None:
        raise task.error("this section is missing; an engine needs a load to drive", "load")
    if task.sections.duty is None:
        keys = "character, hours_per_day and starts_per_hour"
        raise task.error(f"this section is missing; it needs {keys}", "duty")
    if task.cycle and task.cycle.mean_torque <= 1e-9 * task.cycle.peak_torque:
        raise task.error("the load does no work over its cycle, so no drive can be sized", "load")
    for section, cycle in (("load", task.cycle), ("engine", task.engine_cycle)):
        if cycle is None:
            continue
        change = np.abs(cycle.inertia - np.roll(cycle.inertia, 1))
        in_place = np.diff(cycle.angle, prepend=0) == 0
        if len(jumps := cycle.angle[in_place & (change > 1e-6 * cycle.mean_inertia)]):
            problem = f"the inertia jumps at {np.degrees(jumps[0]):g} deg, an impact of no finite "
            raise task.error(problem + "torque; spread the change over a few degrees", section)


def _refuse_unknown_kinds(task: Task, prices: Priced) -> None:
    """A misspelt word would shut its parts out without a word."""
    columns: tuple[tuple[Kind, str], ...] = (("reducer", "type"), ("coupling", "kind"))
    for kind, column in columns:
        for word in getattr(task.sections.limits, key := f"{kind}_{column}s") or ():
            tables = (shipped_parts(kind), prices.parts[kind])
            known = sorted({name.casefold() for t in tables for name in t.columns[column] if name})
            if word.casefold() not in known:
                expected = f"one of {', '.join(known)}{did_you_mean(word, known)}"
                raise task.error(f"found {quoted(word)}, expected {expected}", f"limits.{key}")


@lru_cache(maxsize=32)
def _check_house_rules(book: Rulebook, parts: tuple[tuple[str, Parts], ...]) -> None:
    checker = Checker(book, fact_types(), all_columns(dict(parts)))
    for file, definition in book.own:
        checker.check(definition, file)


def all_columns(parts: Mapping[str, Parts]) -> dict[str, Mapping[str, Field]]:
    fields = {slot: some.fields for slot, some in parts.items()}
    return {**fields, MOTION: MOTION_FIELDS, "flywheel": FLYWHEEL_FIELDS}


def catalog_entries(entries: Sequence[Entry] | None) -> tuple[str | CatalogFile, ...] | None:
    if entries is None:
        return None
    return tuple(
        entry.file
        if entry.model_fields_set == {"file"}
        else CatalogFile(**{**vars(entry), "columns": tuple(entry.columns.items())})
        for entry in entries
    )


def _priced_parts(task: Task) -> Priced:
    select = task.sections.select
    parts: dict[Kind, Parts] = {}
    for kind in dict.fromkeys(KIND_OF_SLOT.values()):
        with located(task.file, f"select.{kind}s"):
            entries = catalog_entries(getattr(select, f"{kind}s"))
            parts[kind] = select_parts(kind, entries, task.files)
    with located(task.file, "select.prices"):
        lists = catalog_entries(select.prices) or ()
        return apply_prices(parts, lists, task.files, select.exchange_rates)


def _tables(task: Task, prices: Priced) -> dict[str, Table]:
    layout = task.sections.layout
    parts = {slot: prices.parts[kind] for slot, kind in KIND_OF_SLOT.items()}
    parts["belt"] = standard_sizes.belts(layout.belt_ratio)
    parts["sprockets"] = standard_sizes.sprockets(layout.chain_ratio)
    parts["chain"] = standard_sizes.chains()
    if task.sections.engine:
        parts["motor"] = standard_sizes.engine_as_motor(task)
    return {slot: Table(parts[slot]) for slot in SLOTS}


def _money(task: Task, prices: Priced) -> dict[str, float]:
    """The task's sums of money, all in the result's currency."""
    sections = task.sections
    may_have_wheel = (task.cycle or task.engine_cycle) and sections.dynamics.flywheel != "none"
    needed = {
        "belt": "belt" in sections.layout.input,
        "chain": "chain" in sections.layout.output,
        "flywheel": may_have_wheel,
    }
    with located(task.file, "select.exchange_rates"):
        money = {f"price.{item}": prices.per_kg(item) for item, used in needed.items() if used}
    sums = {"limits.cost": sections.limits.cost, "energy.tariff": None}
    if sections.energy:
        sums["energy.tariff"] = sections.energy.tariff
    for key, stated in sums.items():
        if stated:
            with located(task.file, key):
                money[key] = stated[0] * prices.rate(stated[1] or prices.currency)
    return money


def _model(
    task: Task,
    book: Rulebook,
    facts: Mapping[str, Any],
    tables: Mapping[str, Table],
    layout: tuple[str, str],
    strict: bool,
) -> Model:
    used = {"motor", "reducer", *SLOTS_OF_INPUT[layout[0]], *SLOTS_OF_OUTPUT[layout[1]]}
    tables = {slot: table for slot, table in tables.items() if slot in used}
    columns = {slot: (slot, table.parts.fields) for slot, table in tables.items()}
    if task.cycle or task.engine_cycle:
        columns |= {MOTION: (MOTION, MOTION_FIELDS), "flywheel": (MOTION, FLYWHEEL_FIELDS)}
    facts = {**facts, "layout.input": layout[0], "layout.output": layout[1]}
    binder = Binder(book, Names(facts, fact_units(), columns, tables))
    rules = tuple(filter(None, map(binder.rule, book.rules.values())))
    binder.term("delta_limit")  # refuses an unknown kind of machine even where no rule reads it
    domains = {slot: np.arange(len(table)) for slot, table in tables.items()}
    return Model(task, *layout, binder, rules, domains, strict)
