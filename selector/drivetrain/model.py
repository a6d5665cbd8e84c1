"""One layout of a task as a constraint problem: its slots, their domains and the bound rules."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from selector.drivetrain.binders import binder_for
from selector.drivetrain.layouts import Layout
from selector.drivetrain.slots import MOTION, SLOTS
from selector.errors import InputError, did_you_mean, quoted
from selector.rules.binding import Binder
from selector.rules.conditions import BoundRule, BoundTest
from selector.rules.rulebook import Rulebook
from selector.rules.terms import Frame, Mask, Rows, Table, Term
from selector.task.facts import fact_types
from selector.task.task import Task


@dataclass(frozen=True, eq=False)
class Model:
    """`domains` holds, for each slot of the layout, the rows of its table that may be used.

    `rules` may be narrowed, to find which of them conflict; parts are sized under `every_rule`.
    """

    task: Task
    layout: Layout
    binder: Binder
    rules: tuple[BoundRule, ...]
    domains: Mapping[str, Rows]
    strict: bool
    every_rule: tuple[BoundRule, ...]
    # By a core's rows: for each shaft, the wheel and the δ that its simulation has settled on.
    # Narrowed copies of a model share it, so that every later search knows of those wheels.
    simulated: dict[tuple[int, ...], Mapping[str, tuple[float, float]]] = field(
        default_factory=dict
    )

    @property
    def tables(self) -> Mapping[str, Table]:
        return self.binder.names.tables

    @property
    def is_cyclic(self) -> bool:
        return MOTION in self.binder.names.columns

    @cached_property
    def core(self) -> tuple[str, ...]:
        """The slots that settle the speeds and the torques, in the order in which they join."""
        return tuple(sorted(self._with_role("core"), key=lambda name: SLOTS[name].turn))

    @cached_property
    def leaves(self) -> tuple[str, ...]:
        """Given a core, each of these is chosen on its own, unless a rule names two of them."""
        return self._with_role("leaf")

    @cached_property
    def sized(self) -> tuple[str, ...]:
        return self._with_role("sized")

    @cached_property
    def computed(self) -> frozenset[str]:
        """The slots that follow from a core."""
        return frozenset([*self.sized, *[MOTION] * self.is_cyclic])

    @cached_property
    def late(self) -> frozenset[str]:
        """Those that wait for a whole core: the motion, and the parts sized for all of it."""
        return frozenset(s for s in self.computed if s == MOTION or not SLOTS[s].sized_by)

    def _with_role(self, role: str) -> tuple[str, ...]:
        return tuple(name for name in self.domains if SLOTS[name].role == role)

    @cached_property
    def unknown_penalty(self) -> float:
        """The factor on a drive's mass or cost, as it ranks, for each unknown check."""
        term = self.binder.term("limits.unknown_penalty")
        return float(term.value) if term else 1.0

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
        return binder_for(self.binder.book, replace(names, columns=columns), self.binder)

    def term(self, name: str) -> Term:
        term = self.binder.term(name)
        if term is None:
            raise KeyError(name)
        return term

    def share(self, slot: str, total: str) -> Term | None:
        """What one slot adds to the drive's "mass" or "cost"."""
        return self.binder.term(share_name(self.binder.book, slot, total))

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


def share_name(book: Rulebook, slot: str, total: str) -> str:
    quantity = f"{total}.{slot}"
    return quantity if quantity in book.quantities else f"{slot}.{total}"
