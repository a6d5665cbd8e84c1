"""The plain statement of the problem, for python-constraint.

Rows of the catalogs are the domains and each rule is one constraint. Only plain callables are
handed over: the library's string constraints go through `eval`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import islice
from typing import Any

import numpy as np

from selector.drivetrain.model import Model
from selector.rules.conditions import BoundTest
from selector.rules.terms import Frame
from selector.search.block import DRIVES_AT_ONCE
from selector.search.completion import completed, with_computed
from selector.search.vector import Progress

_CACHED_ROWS = 1024


def build_problem(model: Model, values: Mapping[str, Sequence[Any]]) -> Any:
    """A `constraint.Problem` whose variables are the slots, with `values[slot][row]` for a row."""
    from constraint import Problem

    problem = Problem()
    order = (*model.core, *model.leaves)
    rows = {slot: {values[slot][row]: int(row) for row in model.domains[slot]} for slot in order}
    for slot in order:
        problem.addVariable(slot, list(rows[slot]))

    def add(holds: Callable[..., bool], slots: Sequence[str]) -> None:
        lookups = [rows[slot] for slot in slots]
        problem.addConstraint(lambda *chosen: holds(*map(dict.get, lookups, chosen)), list(slots))

    for rule in model.rules:
        if tests := [test for test in rule.tests if not test.scope & model.computed]:
            scope = frozenset().union(*(test.scope for test in tests))
            slots = [slot for slot in order if slot in scope] or ["motor"]
            add(_constraint(model, tests, slots), slots)
    if model.computed:
        add(_Computed(model).any_will_do, order)
    return problem


def _constraint(
    model: Model, tests: Sequence[BoundTest], slots: Sequence[str]
) -> Callable[..., bool]:
    """The tests as a function of row numbers. It answers for all of the last slot at once."""
    *others, last = slots
    every = np.arange(len(model.tables[last]))

    @lru_cache(_CACHED_ROWS)
    def answers(*rows: int) -> list[bool]:
        index = {slot: [row] for slot, row in zip(others, rows, strict=True)}
        return list(model.admitted(model.frame({**index, last: every}), tests).tolist())

    return lambda *rows: answers(*rows[:-1])[rows[-1]]


class _Computed:
    """The one constraint on what follows from a core: its sized parts, and one of its wheels."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._tests = [test for test in model.tests if test.scope & model.computed]
        self._answers = lru_cache(_CACHED_ROWS)(self._answer)

    def any_will_do(self, *rows: int) -> bool:
        core = len(self._model.core)
        return bool(self._answers(rows[:core])[rows[core:]])

    def _answer(self, rows: tuple[int, ...]) -> Any:
        model = self._model
        core = {slot: [row] for slot, row in zip(model.core, rows, strict=True)}
        variants = with_computed(model, model.frame(core))
        sizes = [len(variants), *(len(model.tables[slot]) for slot in model.leaves)]
        variant, *leaves = np.ix_(*map(np.arange, sizes))
        index = {slot: column[variant] for slot, column in variants.index.items()}
        frame = Frame(variants.tables, index | dict(zip(model.leaves, leaves, strict=True)))
        return model.admitted(frame, self._tests).any(axis=0)


def drives(model: Model, progress: Progress | None = None) -> Iterator[Frame]:
    """All the feasible drives of one layout, a batch at a time."""
    numbers = {slot: range(len(table)) for slot, table in model.tables.items()}
    solutions = build_problem(model, numbers).getSolutionIter()
    while batch := list(islice(solutions, DRIVES_AT_ONCE // 8)):
        yield completed(model, model.frame({s: [found[s] for found in batch] for s in batch[0]}))
        if progress:
            progress(np.nan)
