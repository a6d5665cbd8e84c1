"""Solving a task, and what comes of it."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.drivetrain.drive_rows import DriveRows
from selector.errors import InputError, quoted
from selector.presentable import Presentable
from selector.result import columns
from selector.result.csv_lines import csv_chunks, csv_lines
from selector.result.drive import Drive, drives_of
from selector.result.simulated_check import search_and_simulate
from selector.search.ranking import Leaders, ParetoFront, read_keys
from selector.search.solvers import Solver, in_rank_order, search, stream
from selector.search.vector import Progress
from selector.task.task import Task, TaskLike, load_task

if TYPE_CHECKING:
    import pandas as pd

SCHEMA = 1
_LINES_AT_ONCE = 4096
_TOTALS = ("mass", "cost")
_A_SIZE_SMALLER = 0.85  # motors step down by about a quarter


class Nearby(NamedTuple):
    """A drive, and the speed tolerance that would admit it."""

    drive: Drive
    tolerance: float


@dataclass(frozen=True, eq=False)
class Result(Presentable):
    """`feasible` counts all feasible drives, and `pairs` their motor and reducer pairs.

    `drives` holds the best drive of each of the best pairs, or the non-dominated set when
    `pareto` names its keys. `notes` says which rules were changed, and remarks on the prices.
    """

    feasible: int
    pairs: int
    drives: tuple[Drive, ...]
    rank: tuple[str, ...]
    pareto: tuple[str, ...] | None
    _space: DesignSpace = field(repr=False)
    _solver: Solver = field(repr=False)

    @property
    def task(self) -> Task:
        return self._space.task

    @property
    def best(self) -> Drive | None:
        return self.drives[0] if self.drives else None

    @property
    def currency(self) -> str:
        return self._space.currency

    @property
    def notes(self) -> tuple[str, ...]:
        return self._space.notes

    @property
    def load(self) -> dict[str, float]:
        return load_of(self._space)

    @cached_property
    def best_checked(self) -> Drive | None:
        """The best drive that has no unknown check: the first, or another, or none."""
        if self.best is None or not self.best.unknown:
            return self.best
        return next(iter(best_drives(self._space.strictly(), self.rank)), None)

    @cached_property
    def nearby(self) -> Nearby | None:
        """In current practice, a far lighter or cheaper drive just outside the speed tolerance."""
        if not self._offers_others or "inverter" in self._space.tables:
            return None
        stated = self._space.constant("load.speed_tolerance")
        tolerance = min(stated + self._space.constant("ranking.extra_tolerance"), 1)
        wider = prepare(
            self.task.changed({"load.speed_tolerance": tolerance}), strict=self._space.strict
        )
        drive = self._rival(wider, "ranking.far_less")
        if drive is None:
            return None
        return Nearby(drive, math.ceil(100 * abs(drive.speed_error) - 1e-9) / 100)

    @cached_property
    def smaller_motor(self) -> Drive | None:
        """In current practice, a drive that ranks nearly as well with a motor of less power."""
        if not self._offers_others or self.task.sections.engine:
            return None
        powers = self._space.tables["motor"].parts.columns["power"]
        smaller = np.flatnonzero(powers < self.drives[0].value("motor.power") * _A_SIZE_SMALLER)
        return self._rival(self._space.within({"motor": smaller}), "ranking.nearly_as_little")

    @cached_property
    def gearmotor(self) -> Drive | None:
        """In current practice, a flanged motor that ranks nearly as well as a coupled one."""
        if not self._offers_others or self.drives[0].layout["input"] != "coupling":
            return None
        flanged = tuple(model for model in self._space.models if model.layout.input == "direct")
        return self._rival(replace(self._space, models=flanged), "ranking.worth_a_baseplate")

    @property
    def _offers_others(self) -> bool:
        is_current = self.task.sections.practice == "current"
        return is_current and bool(self.drives) and self.rank[0] in _TOTALS and not self.pareto

    def _rival(self, space: DesignSpace, share: str) -> Drive | None:
        """The best drive there, if it is as well checked and within that share of the first."""
        first, total = self.drives[0], self.rank[0]
        for rival in best_drives(space, self.rank):
            most = self._space.constant(share) * (first.value(total) or 0)
            if (
                len(rival.unknown) <= len(first.unknown)
                and (rival.value(total) or math.inf) <= most
            ):
                return rival
        return None

    def all_drives(self, *, ranked: bool = False) -> Iterator[Drive]:
        """Every feasible drive: streamed in a fixed order, or sorted in memory if `ranked`."""
        return every_drive(self._space, self._solver, self.rank if ranked else None)

    def to_dict(self, *, working: bool = False) -> dict[str, Any]:
        """As `selector solve --format json` prints it."""
        checked = self.best_checked if self.best and self.best.unknown else None
        return {
            "schema": SCHEMA,
            "name": self.task.name,
            "load": self.load,
            "feasible": self.feasible,
            "pairs": self.pairs,
            "rank": list(self.rank),
            "pareto": self.pareto and list(self.pareto),
            "currency": self.currency,
            "notes": list(self.notes),
            "best_checked": checked and checked.to_dict(working=working),
            "drives": [drive.to_dict(working=working) for drive in self.drives],
        }

    def to_csv(self) -> str:
        return "".join(csv_chunks(map(_alone, self.drives), self.currency))

    def to_dataframe(self, *, all: bool = False) -> "pd.DataFrame":
        """One row a drive, with the CSV's columns: those listed, or `all` that are feasible."""
        import pandas as pd

        batches = stream(self._space, self._solver) if all else map(_alone, self.drives)
        pieces = [columns.batch_columns(batch, self.currency) for batch in batches]
        if not pieces:
            return pd.DataFrame(columns=list(columns.HEADERS))
        joined = {name: np.concatenate([piece[name] for piece in pieces]) for name in pieces[0]}
        return pd.DataFrame(joined).infer_objects()


def _alone(drive: Drive) -> DriveRows:
    return DriveRows(drive._model, drive._batch.frame.take([drive._row]))


def load_of(space: DesignSpace) -> dict[str, float]:
    names = {"torque_Nm": "T_wanted", "speed_rpm": "n_wanted", "power_kW": "P_wanted"}
    return {key: space.constant(name) for key, name in names.items()}


def solve_task(
    task: TaskLike,
    *,
    rank: str | Iterable[str] | None = None,
    top: int = 10,
    pareto: str | Iterable[str] | None = None,
    strict: bool = False,
    solver: Solver = "vector",
    changes: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
    units: str | None = None,
) -> Result:
    """Count the feasible drives of a task and rank the best.

    `rank` and `pareto` take keys among mass, cost, ratio, efficiency and lifetime_cost.
    `strict` drops drives with an unknown check. `changes` sets keys of the task, like `--set`.
    `progress` is called now and then with the share done, or NaN where that cannot be told.
    `units` is as in `load_task`.
    """
    if solver not in ("vector", "csp"):
        raise InputError(f"found {quoted(solver)}, expected vector or csp", place="solver")
    if isinstance(top, bool) or not isinstance(top, int) or top < 0:
        raise InputError(f"found {quoted(top)}, expected a whole number from 0 up", place="top")
    space = prepare(load_task(task, changes, units=units), strict=strict)
    keys = rank_keys(space, rank if pareto is None else pareto, "pareto" if pareto else "rank")
    if pareto is None:
        return ranked(space, keys, top, solver, progress)
    if len(keys) not in (2, 3):
        found = quoted(",".join(keys))
        raise InputError(f"found {found}, expected two or three keys", place="pareto")
    tally, front = search_and_simulate(space, lambda: ParetoFront(keys), solver, progress)
    return Result(tally.drives, tally.pairs, drives_of(front), keys, keys, space, solver)


def ranked(
    space: DesignSpace,
    keys: Sequence[str],
    top: int,
    solver: Solver = "vector",
    progress: Progress | None = None,
    *,
    simulate: bool = True,
) -> Result:
    """The first drive of a cyclic task is simulated, which a mere trial can do without."""
    if top and simulate:
        tally, leaders = search_and_simulate(space, lambda: Leaders(keys, top), solver, progress)
    else:
        leaders = Leaders(keys, top)
        tally = search(space, leaders if top else None, solver, progress)
    return Result(tally.drives, tally.pairs, drives_of(leaders), tuple(keys), None, space, solver)


def best_drives(space: DesignSpace, keys: Sequence[str], top: int = 1) -> tuple[Drive, ...]:
    return ranked(space, keys, top).drives


def rank_keys(
    space: DesignSpace, rank: str | Iterable[str] | None, option: str = "rank"
) -> tuple[str, ...]:
    """The keys asked for, or else the task's."""
    task = space.task
    keys = task.sections.select.rank if rank is None else read_keys(rank, option)
    if "lifetime_cost" in keys and task.sections.engine:
        raise task.error("lifetime cost is worked out for electric motors only", "engine")
    if "lifetime_cost" in keys and task.sections.energy is None:
        needs = "tariff, hours_per_year and years"
        raise task.error(f"this section is missing; lifetime cost needs {needs}", "energy")
    return keys


def _simulate_first(space: DesignSpace, keys: tuple[str, ...] | None) -> None:
    """A list in rank order starts with the drive that `ranked` gives."""
    if keys and space.task.cycle:
        best_drives(space, keys)


def every_drive(
    space: DesignSpace,
    solver: Solver,
    keys: tuple[str, ...] | None,
    progress: Progress | None = None,
) -> Iterator[Drive]:
    _simulate_first(space, keys)
    batches = stream(space, solver, progress)
    if keys is None:
        return (Drive(batch, row) for batch in batches for row in range(len(batch.frame)))
    held = list(batches)
    return (Drive(held[batch], row) for batch, row in in_rank_order(held, keys))


def every_csv_line(
    space: DesignSpace,
    solver: Solver,
    keys: tuple[str, ...] | None,
    progress: Progress | None = None,
) -> Iterator[str]:
    """The CSV of all feasible drives, in chunks of whole lines."""
    _simulate_first(space, keys)
    batches = stream(space, solver, progress)
    if keys is None:
        yield from csv_chunks(batches, space.currency)
        return
    held = list(batches)
    yield from csv_chunks((), space.currency)
    lines = [csv_lines(batch, space.currency) for batch in held]
    ranked = (lines[batch][row] for batch, row in in_rank_order(held, keys))
    while chunk := "".join(islice(ranked, _LINES_AT_ONCE)):
        yield chunk
