"""One layout of a task as a constraint problem: its slots, their domains and the bound rules."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from selector.errors import InputError, did_you_mean, quoted
from selector.rules.binding import Binder, Names
from selector.rules.conditions import BoundRule, BoundTest
from selector.rules.terms import Frame, Mask, Rows, Table, Term
from selector.task.facts import fact_types
from selector.task.task import Task

# In the order of the power's flow, which is also the order in which ids break a tie.
SLOTS = ("motor", "input_coupling", "belt", "reducer", "output_coupling", "sprockets", "chain")

# These settle the speeds and the torques. The other slots are leaves: given a core, each leaf is
# chosen on its own, unless a rule names two of them.
CORE_SLOTS = ("motor", "belt", "sprockets", "reducer")

# The computed slot of a cyclic drive: its flywheel and its periodic motion.
MOTION = "motion"

SLOTS_OF_INPUT = {"coupling": ("input_coupling",), "belt": ("belt",), "direct": ()}
SLOTS_OF_OUTPUT = {"coupling": ("output_coupling",), "chain": ("sprockets", "chain"), "hollow": ()}


@dataclass(frozen=True, eq=False)
class Model:
    """`domains` holds, for each slot of the layout, the rows of its table that may be used."""

    task: Task
    input: str
    output: str
    binder: Binder
    rules: tuple[BoundRule, ...]
    domains: Mapping[str, Rows]
    strict: bool

    @property
    def tables(self) -> Mapping[str, Table]:
        return self.binder.names.tables

    @property
    def is_cyclic(self) -> bool:
        return MOTION in self.binder.names.columns

    @cached_property
    def core(self) -> tuple[str, ...]:
        return tuple(slot for slot in CORE_SLOTS if slot in self.domains)

    @cached_property
    def leaves(self) -> tuple[str, ...]:
        return tuple(slot for slot in self.domains if slot not in CORE_SLOTS)

    @cached_property
    def tests(self) -> tuple[BoundTest, ...]:
        return tuple(test for rule in self.rules for test in rule.tests)

    @cached_property
    def core_binder(self) -> Binder:
        return self.binder_without(self.leaves)

    def binder_without(self, slots: Collection[str]) -> Binder:
        """Sees none of these slots, so that a sum over the parts comes out as a lower bound."""
        names = self.binder.names
        columns = {key: value for key, value in names.columns.items() if value[0] not in slots}
        return Binder(self.binder.book, Names(names.facts, names.units, columns, names.tables))

    def term(self, name: str) -> Term:
        term = self.binder.term(name)
        if term is None:
            raise KeyError(name)
        return term

    def refuse_unknown(self, name: str) -> None:
        """A name with no term is misspelt, unless another task or layout would have it."""
        slots, quantities = self.binder.names.columns, self.binder.book.quantities
        prefix = name.partition(".")[0]
        is_of_an_absent_part = prefix in (*SLOTS, MOTION, "flywheel") and prefix not in slots
        if is_of_an_absent_part or name in quantities or name in fact_types():
            return
        columns = [f"{slot}.{field}" for slot, (_, fields) in slots.items() for field in fields]
        hint = did_you_mean(name, [*quantities, *fact_types(), *columns])
        raise InputError(f"unknown name {quoted(name)}{hint}")

    def frame(self, index: Mapping[str, Iterable[int]]) -> Frame:
        return Frame(self.tables, {s: np.asarray(rows, dtype=np.intp) for s, rows in index.items()})

    def admitted(self, frame: Frame, tests: Iterable[BoundTest]) -> Mask:
        keep = np.ones(frame.shape, dtype=bool)
        for test in tests:
            keep &= test.admits(frame, self.strict)
        return keep

    def sift(self, frame: Frame, tests: Iterable[BoundTest]) -> Frame:
        """The rows that pass. Rows are dropped along the way only when that saves work."""
        keep = np.ones(len(frame), dtype=bool)
        for test in tests:
            keep &= test.admits(frame, self.strict)
            if np.count_nonzero(keep) < 0.7 * len(keep):
                frame = frame.where(keep)
                keep = np.ones(len(frame), dtype=bool)
        return frame.where(keep)

    def product(self, domains: Mapping[str, Rows], size: int) -> Iterator[Frame]:
        """Every combination of these rows, at most `size` at a time."""
        shape = tuple(len(rows) for rows in domains.values())
        whole = int(np.prod(shape))
        for start in range(0, whole, size):
            places = np.unravel_index(np.arange(start, min(start + size, whole)), shape)
            yield self.frame({s: domains[s][at] for s, at in zip(domains, places, strict=True)})
