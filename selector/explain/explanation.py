"""Explaining a task, or some of its parts, on the same rules as the solver."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from math import nan
from typing import Any

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.drivetrain.layouts import Layout
from selector.explain.alternatives import Alternative, alternatives
from selector.explain.conflicts import Conflict, diagnose, is_one_pair
from selector.explain.existence import Relaxations, Tick
from selector.explain.fixes import Fix, find_fixes, gentler_start, solved
from selector.explain.funnel import Stage, countable, funnel
from selector.explain.gaps import Gap
from selector.explain.naming import Named, find_named
from selector.explain.narrowing import SPEED, narrowed_space
from selector.explain.near_miss import near_miss, on_the_best_core
from selector.explain.standing import Standing, standing
from selector.explain.trials import Trials
from selector.presentable import Presentable, as_record, as_text
from selector.result.check import Check
from selector.result.drive import Drive
from selector.result.solution import load_of, rank_keys, ranked
from selector.search.motion_memory import remembering
from selector.search.solvers import search
from selector.search.vector import Progress
from selector.task.task import Task, TaskLike, load_task


@dataclass(frozen=True, eq=False)
class Explanation(Presentable):
    """Whether the named parts are in a feasible drive, and why or why not.

    `count` is the number of feasible drives that use them. `drive` is the best of those, or else
    one that comes close; in the slots that `gaps` names it holds the nearest size, which fails.
    `left_out` lists the named slots whose part the task's [select] excludes. `unless_strict`
    counts the drives that only `strict` drops. Where nothing fits, `uncounted` lists the layouts
    that have too many candidates for the `funnel`; all else takes them into account.
    """

    _space: DesignSpace = field(repr=False)
    named: Mapping[str, str]
    count: int = 0
    drive: Drive | None = None
    standing: Standing | None = None
    funnel: tuple[Stage, ...] = ()
    conflicts: tuple[Conflict, ...] = ()
    gaps: tuple[Gap, ...] = ()
    alternatives: tuple[Alternative, ...] = ()
    fixes: tuple[Fix, ...] = ()
    left_out: tuple[str, ...] = ()
    unless_strict: int = 0
    uncounted: tuple[Layout, ...] = ()
    _keys: tuple[str, ...] = field(default=("mass", "ratio"), repr=False)

    @property
    def feasible(self) -> bool:
        return self.count > 0

    @property
    def checks(self) -> tuple[Check, ...]:
        return self.drive.checks if self.drive else ()

    @property
    def task(self) -> Task:
        return self._space.task

    @property
    def load(self) -> dict[str, float]:
        return load_of(self._space)

    @property
    def currency(self) -> str:
        return self._space.currency

    @property
    def notes(self) -> tuple[str, ...]:
        return self._space.notes

    def to_dict(self) -> dict[str, Any]:
        """As `selector explain --format json` prints it."""
        return as_record(self)

    def __str__(self) -> str:
        return as_text(self)


def explain_task(
    task: TaskLike,
    *,
    motor: str | None = None,
    input_coupling: str | None = None,
    reducer: str | None = None,
    output_coupling: str | None = None,
    rank: str | Iterable[str] | None = None,
    strict: bool = False,
    changes: Mapping[str, Any] | None = None,
    progress: Progress | None = None,
    units: str | None = None,
    **other_parts: str | None,
) -> Explanation:
    """Say why the named parts do or do not make a drive; with none named, why nothing fits.

    A part is named by its id, its designation or its order code. Any other slot, such as `belt`,
    is a keyword too. The rest is as in `solve_task`.
    """
    names = {"motor": motor, "input_coupling": input_coupling}
    names |= {"reducer": reducer, "output_coupling": output_coupling, **other_parts}
    space = prepare(load_task(task, changes, units=units), strict=strict)
    return explain_space(space, names, rank_keys(space, rank), progress=progress)


@remembering()
def explain_space(
    space: DesignSpace,
    names: Mapping[str, str | None] | None = None,
    keys: tuple[str, ...] = ("mass", "ratio"),
    *,
    remedies: bool = True,
    progress: Progress | None = None,
) -> Explanation:
    """Without `remedies` it gives the reasons alone, which is much less work."""
    named = find_named(space, names or {})
    found = Explanation(space, named.ids, left_out=named.left_out, _keys=keys)
    held, tick = named.space.holding(named.ids), _ticker(progress)
    result = ranked(narrowed_space(held), keys, 1, progress=lambda _: tick())
    if (drive := result.best) is None:
        found = _rejected(found, named, keys, tick)
    elif named.left_out:
        fix = solved(Trials(space, named.ids, keys, tick), named.additions, keeps_duty=True)
        found = replace(found, drive=drive, fixes=(fix,))
    else:
        first = Standing(1, result.pairs, 1, keys, drive, ())
        place = standing(space, drive, keys) if named.ids else first
        found = replace(found, count=result.feasible, drive=drive, standing=place)
    return with_remedies(found, progress) if remedies else found


@remembering()
def with_remedies(found: Explanation, progress: Progress | None = None) -> Explanation:
    """The reasons with the slower part of an explanation: its funnel, other parts and fixes."""
    named, keys = find_named(found._space, found.named), found._keys
    space, trials = found._space, Trials(named.space, named.ids, keys, _ticker(progress))
    if not named.ids:
        counted = space if found.feasible else countable(space)
        uncounted = tuple(model.layout for model in space.models if model not in counted.models)
        found = replace(found, funnel=funnel(counted, trials.tick), uncounted=uncounted)
    if found.drive and found.feasible:
        return replace(found, fixes=gentler_start(trials, found.drive))
    if found.fixes:
        return found  # only the task's choice of catalogs was in the way
    if space.strict:
        lenient = narrowed_space(named.space.holding(named.ids).strictly(False))
        found = replace(found, unless_strict=search(lenient).drives)
    others = tuple(alternatives(space, named.ids, keys))
    fixes = find_fixes(trials, found.conflicts, drastic=not others)
    fixes = tuple(replace(fix, set=named.additions | fix.set) for fix in fixes)
    return replace(found, fixes=fixes, alternatives=others)


def _ticker(progress: Progress | None) -> Tick:
    return lambda: progress(nan) if progress else None


def _rejected(found: Explanation, named: Named, keys: tuple[str, ...], tick: Tick) -> Explanation:
    held = named.space.holding(named.ids)
    diagnosis = diagnose(held, Relaxations(held, tick))
    found = replace(found, conflicts=diagnosis.conflicts)
    if usual := on_the_best_core(named.space, named.ids, keys):
        near = near_miss(usual, (), named.ids, keys)
    elif SPEED in diagnosis.workable or SPEED not in held.rules or is_one_pair(held):
        near = near_miss(held, diagnosis.workable, named.ids, keys)
    else:
        near = None
    return replace(found, drive=near.drive, gaps=near.gaps) if near else found
