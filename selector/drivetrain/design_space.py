"""A task put together with its catalogs, prices and rules: one model for each layout."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from selector.catalog.fields import Field, Kind
from selector.catalog.parts import Parts
from selector.catalog.prices import Priced, apply_prices
from selector.catalog.records import join_parts
from selector.catalog.selection import CatalogFile, select_parts, shipped_parts
from selector.drivetrain.binders import binder_for
from selector.drivetrain.computed_parts import FLYWHEEL_FIELDS, MOTION_FIELDS, engine_as_motor
from selector.drivetrain.idle_settings import idle_keys, unmatched_words
from selector.drivetrain.layouts import Layout, layouts_of
from selector.drivetrain.model import Model, share_name
from selector.drivetrain.slots import KIND_OF_SLOT, MOTION, SLOTS, id_slots, summed_slots
from selector.drivetrain.standard_sizes import STANDARD_SIZES
from selector.errors import did_you_mean, located, quoted
from selector.files import Source
from selector.rules.binding import Binder, Names
from selector.rules.checking import Checker
from selector.rules.conditions import BoundRule
from selector.rules.definitions import Quantity
from selector.rules.expression import parse
from selector.rules.rulebook import Rulebook, load_rulebook
from selector.rules.terms import Rows, Table
from selector.task.facts import fact_types, fact_units, task_facts
from selector.task.sections import Entry
from selector.task.task import Task

# Any other kind is read only where a drive has it, so that its prices ask for no exchange rate.
_ALWAYS_PRICED: tuple[Kind, ...] = ("motor", "coupling", "reducer")
_WHEN = {name: parse(slot.when) for name, slot in SLOTS.items() if slot.when}


@dataclass(frozen=True, eq=False)
class DesignSpace:
    """Every drive that a task allows. `tables` has the slots that catalogs fill."""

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
            parts = {
                slot: (table.parts, shipped_parts(KIND_OF_SLOT[slot], None))
                for slot, table in self.tables.items()
            }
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
        """The same under some of its rules."""
        return self._with(
            replace(model, rules=tuple(rule for rule in model.rules if rule.id in rule_ids))
            for model in self.models
        )

    def within(self, domains: Mapping[str, Rows]) -> "DesignSpace":
        """The same with some slots held to these rows. Layouts that lack them drop out."""
        return self._with(
            replace(model, domains={**model.domains, **domains})
            for model in self.models
            if domains.keys() <= model.domains.keys()
        )

    def holding(self, ids: Mapping[str, str]) -> "DesignSpace":
        """The same with these slots held to the parts of these ids."""
        held: dict[str, str] = {}
        for part, name in ids.items():
            slots = id_slots(part)
            held |= zip(slots, name.split(":", len(slots) - 1), strict=True)

        def narrowed(model: Model) -> Model:
            rows = {s: np.flatnonzero(model.tables[s].parts.ids == held[s]) for s in held}
            return replace(model, domains={**model.domains, **rows})

        models = (narrowed(model) for model in self.models if held.keys() <= model.domains.keys())
        return self._with(model for model in models if all(map(len, model.domains.values())))

    def having(self, slot: str) -> "DesignSpace":
        return self._with(model for model in self.models if slot in model.domains)

    def pinned(self, rows: Mapping[str, int]) -> "DesignSpace":
        return self.within({slot: np.array([row]) for slot, row in rows.items()})

    def strictly(self, strict: bool = True) -> "DesignSpace":
        models = tuple(replace(model, strict=strict) for model in self.models)
        return replace(self, models=models, strict=strict)

    def _with(self, models: Iterable[Model]) -> "DesignSpace":
        return replace(self, models=tuple(models))


def prepare(task: Task, *, strict: bool = False) -> DesignSpace:
    _refuse_unsolvable(task)
    with located(task.file, "select.rules"):
        house_files = tuple(task.files.open(name) for name in task.sections.select.rules or ())
        book = with_sums(load_rulebook(house_files))
    facts = task_facts(task)
    with located(task.file):
        slots = {layout: _slots_of(book, facts | layout.facts) for layout in layouts_of(task)}
    prices = _priced_parts(task, {slot for some in slots.values() for slot in some})
    _refuse_unknown_kinds(task, prices)
    tables = _Tables(task, prices)
    if book.own:
        _check_house_rules(book, tuple(tables.every_slot(next(iter(slots))).items()))
    facts |= _money(task, prices)
    models: list[Model] = []
    for ends, some in slots.items():
        layout = ends._replace(has_inverter="inverter" in some)
        own = {slot: tables.of(slot, layout) for slot in some}
        sibling = models[-1].binder if models else None
        with located(task.file):
            binder = binder_for(book, _names(task, facts | layout.facts, own), sibling)
            models.append(_model(task, layout, binder, strict))
    return DesignSpace(task, book, prices, tables.of_catalogs, tuple(models), strict)


def _slots_of(book: Rulebook, facts: Mapping[str, Any]) -> list[str]:
    binder = binder_for(book, Names(facts, fact_units(), {}, {}))
    return [slot for slot in SLOTS if binder.condition(_WHEN.get(slot))]


@lru_cache(maxsize=32)
def with_sums(book: Rulebook) -> Rulebook:
    """The rules, with `parts.mass` and `parts.cost` summed over the declared slots."""
    sums = {}
    for total in ("mass", "cost"):
        shares = ", ".join(share_name(book, slot, total) for slot in summed_slots(total))
        written = {"value": f"total({shares})", "inline": True}
        sums[f"parts.{total}"] = Quantity.model_validate({"id": f"parts.{total}", **written})
    return replace(book, quantities=book.quantities | sums)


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
            tables = (shipped_parts(kind, None), prices.parts[kind])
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


def _priced_parts(task: Task, slots: Collection[str]) -> Priced:
    select = task.sections.select
    parts: dict[Kind, Parts] = {}
    kinds = (kind for slot, kind in KIND_OF_SLOT.items() if slot in slots)
    for kind in dict.fromkeys((*_ALWAYS_PRICED, *kinds)):
        with located(task.file, f"select.{kind}s"):
            entries = catalog_entries(getattr(select, f"{kind}s"))
            parts[kind] = select_parts(kind, entries, task.files, task.sections.practice)
    if select.gearmotors:
        with located(task.file, "select.gearmotors"):
            files = (
                e if isinstance(e, CatalogFile) else CatalogFile(e)
                for e in catalog_entries(select.gearmotors) or ()
            )
            parts |= _gearmotors(tuple((entry, task.files.open(entry.file)) for entry in files))
    with located(task.file, "select.prices"):
        lists = catalog_entries(select.prices) or ()
        return apply_prices(parts, lists, task.files, select.exchange_rates)


@lru_cache(maxsize=8)
def _gearmotors(files: tuple[tuple[CatalogFile, Source], ...]) -> dict[Kind, Parts]:
    from selector.catalog.own.gearmotors import read_gearmotors

    motors, reducers = zip(*(read_gearmotors(*file) for file in files), strict=True)
    return {"motor": join_parts(motors), "reducer": join_parts(reducers)}


class _Tables:
    """Layouts share a table wherever they have the same parts, and so what is worked out on it."""

    def __init__(self, task: Task, prices: Priced) -> None:
        self._task = task
        parts = {
            slot: prices.parts[kind] for slot, kind in KIND_OF_SLOT.items() if kind in prices.parts
        }
        if task.sections.engine:
            parts["motor"] = engine_as_motor(task)
        self.of_catalogs = {slot: Table(some) for slot, some in parts.items()}
        self._of_sizes: dict[Parts, Table] = {}

    def of(self, slot: str, layout: Layout) -> Table:
        if slot in self.of_catalogs:
            return self.of_catalogs[slot]
        parts = STANDARD_SIZES[slot](self._task, layout)
        return self._of_sizes.setdefault(parts, Table(parts))

    def every_slot(self, layout: Layout) -> dict[str, Parts]:
        """House rules may name any slot's columns, whether or not this task has the slot."""
        unused = {s: shipped_parts(k) for s, k in KIND_OF_SLOT.items() if s not in self.of_catalogs}
        return {s: unused[s] if s in unused else self.of(s, layout).parts for s in SLOTS}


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


def _names(task: Task, facts: Mapping[str, Any], tables: Mapping[str, Table]) -> Names:
    columns = {slot: (slot, table.parts.fields) for slot, table in tables.items()}
    if task.cycle or task.engine_cycle:
        columns |= {MOTION: (MOTION, MOTION_FIELDS), "flywheel": (MOTION, FLYWHEEL_FIELDS)}
    return Names(facts, fact_units(), columns, tables)


def _model(task: Task, layout: Layout, binder: Binder, strict: bool) -> Model:
    rules = tuple(filter(None, map(binder.rule, binder.book.rules.values())))
    binder.term("delta_limit")  # refuses an unknown kind of machine even where no rule reads it
    domains = {slot: np.arange(len(table)) for slot, table in binder.names.tables.items()}
    return Model(task, layout, binder, rules, domains, strict, rules)
