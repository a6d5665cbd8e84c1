"""The smallest changes to a task that give a drive. Each is solved before it is offered."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.slots import MOTION
from selector.explain.adjustable_keys import adjustments_of, inverter_for
from selector.explain.adjustments import INVERTER, Adjustment, Inverter, Speed
from selector.explain.conflicts import Conflict, is_out_of_reach
from selector.explain.narrowing import SPEED, is_quick, narrowed_space
from selector.explain.trials import Changes, Trials
from selector.result.drive import Drive
from selector.result.solution import ranked
from selector.rules.conditions import BoundRule
from selector.search.solvers import exists_checked, search

MOST_FIXES = 5
_MOST_DOUBTFUL = 3
# The factors by which a load or a cap is turned: at first, and when nothing else helps.
_MILD, _DRASTIC = 2, 1000


@dataclass(frozen=True)
class Fix:
    """`set` holds the `--set` keys and values, and `feasible` the count of drives that they give.

    `with_named` counts those among them that use the parts asked about. `drive` is the best of
    those, and `unknown` names the checks that are unknown on it. `unchecked` names the rules that
    stood in the way, or that the change brings in, where no such drive is known to meet them.
    `oversized` says which part of `drive` is absurdly large, if any is.
    """

    set: Changes
    feasible: int
    with_named: int
    keeps_duty: bool
    unknown: tuple[str, ...]
    drive: Drive
    unchecked: tuple[str, ...] = ()
    oversized: tuple[str, ...] = ()

    @property
    def is_doubtful(self) -> bool:
        return bool(self.unchecked or self.oversized)


def find_fixes(trials: Trials, conflicts: Sequence[Conflict], *, drastic: bool) -> tuple[Fix, ...]:
    """Those that keep the duty first; two changes together only where neither is enough alone.

    Those that need an absurd part come later, and those that rest on missing data last. With
    `drastic`, the last resort is to cut the duty by more than half.
    """
    finder = _Finder(trials, conflicts)
    space = trials.space
    far = adjustments_of(space, _DRASTIC)
    mild = [
        farther if _knows_no_bounds(space, conflicts[0], farther) else near
        for near, farther in zip(adjustments_of(space, _MILD), far, strict=True)
    ]
    keeping = [adjustment for adjustment in mild if adjustment.keeps_duty]
    found = finder.singles(keeping)
    if not found:
        keeping = [adjustment for adjustment in far if adjustment.keeps_duty]
        found = finder.singles(keeping) or finder.pairs(combinations(keeping, 2), 3)
    reducing = [adjustment for adjustment in mild if not adjustment.keeps_duty]
    # One place is kept for the figure at fault, such as a force, however many other ways there are.
    reducing.sort(key=lambda adjustment: not _is_at_fault(space, conflicts[0], adjustment))
    lesser = finder.singles(reducing, max(1, MOST_FIXES - len(_sound(found))))
    found = _sound(found)[: MOST_FIXES - len(_sound(lesser))] + lesser + _doubtful(found)
    if not _sound(found):
        if drastic:
            reducing = [adjustment for adjustment in far if not adjustment.keeps_duty]
        every = combinations([*keeping, *reducing], 2)
        known = [fix.set.keys() for fix in found]
        found += [fix for fix in finder.singles(reducing) if fix.set.keys() not in known]
        found = found or finder.pairs(pair for pair in every if not pair[1].keeps_duty)
    found.sort(key=lambda fix: (bool(fix.unchecked), not fix.keeps_duty))
    return (*_sound(found), *_doubtful(found)[:_MOST_DOUBTFUL])[:MOST_FIXES]


def is_about_starting(rule: str) -> bool:
    return rule.startswith(("start.", "travel.grip")) or rule.endswith(("motor.start", ".shock"))


def gentler_start(trials: Trials, drive: Drive) -> tuple[Fix, ...]:
    """An inverter, where it settles checks that a direct start leaves unknown.

    A longer ramp is offered beside it if that lets a smaller motor do.
    """
    open_checks = set(filter(is_about_starting, drive.unknown))
    if drive.value("gearbox.starts_great_inertia") == 1:
        open_checks |= {"reducer.power"}.intersection(drive.unknown)
    if not open_checks or drive.inverter or not trials.looks_promising(INVERTER):
        return ()
    fix = solved(trials, INVERTER, keeps_duty=True)
    if open_checks <= set(fix.unknown):
        return ()
    inverter = inverter_for(trials.space)
    gentle = INVERTER | {inverter.key: inverter.settings[0]}
    if inverter.is_for_a_great_inertia and trials.looks_promising(gentle):
        slower = solved(trials, gentle, keeps_duty=True)
        if (slower.drive.value("motor.power") or 0) < (fix.drive.value("motor.power") or 0):
            return fix, slower
    return (fix,)


def _sound(fixes: Iterable[Fix]) -> list[Fix]:
    return [fix for fix in fixes if not fix.is_doubtful]


def _doubtful(fixes: Iterable[Fix]) -> list[Fix]:
    return [fix for fix in fixes if fix.is_doubtful]


def _until(fixes: Iterable[Fix], sound: int) -> list[Fix]:
    """The first fixes, up to so many sound ones."""
    found: list[Fix] = []
    for fix in fixes:
        found.append(fix)
        if len(_sound(found)) == sound or len(found) == sound + MOST_FIXES:
            break
    return found


def solved(
    trials: Trials, changes: Changes, keeps_duty: bool, conflicts: Sequence[Conflict] = ()
) -> Fix:
    space = trials.whole(changes)
    assert space is not None
    held = narrowed_space(space.holding(trials.ids))
    named = ranked(
        held, trials.keys, 1, progress=lambda _: trials.tick(), simulate=trials.simulates
    )
    drive = named.drives[0]
    at_stake = {rule for conflict in conflicts for rule in conflict.rules}
    at_stake |= _bearing_the_same_forces(trials.space, at_stake)
    at_stake |= space.rules.keys() - trials.space.rules.keys()
    unchecked = tuple(rule for rule in drive.unknown if rule in at_stake)
    if unchecked and exists_checked(held, at_stake):
        unchecked = ()
    count = search(narrowed_space(space)).drives if trials.ids else named.feasible
    figures = (count, named.feasible, keeps_duty, drive.unknown)
    return Fix(changes, *figures, drive, unchecked, drive._advice_on("absurd."))


def _bearing_the_same_forces(space: DesignSpace, rules: Collection[str]) -> set[str]:
    """A force that is too much for a reducer is not dealt with by moving it to the motor."""
    forces: dict[str, set[str]] = {}
    for rule in (rule for model in space.models for rule in model.rules):
        read = (term for term in rule.inputs if term.name.startswith("forces.") and term.unit)
        forces.setdefault(rule.id, set()).update(term.name for term in read if term.value)
    at_stake = set().union(*(forces.get(rule, ()) for rule in rules))
    return {rule for rule, read in forces.items() if read & at_stake}


class _Finder:
    def __init__(self, trials: Trials, conflicts: Sequence[Conflict]) -> None:
        self._trials, self._conflicts = trials, conflicts

    def singles(self, adjustments: Iterable[Adjustment], most: int = MOST_FIXES) -> list[Fix]:
        settled = (
            solved(self._trials, changes, adjustment.keeps_duty, self._conflicts)
            for adjustment in adjustments
            if self._reach_every_conflict(adjustment)
            for changes in adjustment.settle(self._trials, {})
        )
        return _until(settled, most)

    def pairs(
        self, pairs: Iterable[tuple[Adjustment, Adjustment]], most: int = MOST_FIXES
    ) -> list[Fix]:
        settled = (fix for pair in pairs for fix in islice(self._together(*pair), 1))
        return _until(settled, most)

    def _together(self, first: Adjustment, second: Adjustment) -> Iterator[Fix]:
        trials = self._trials
        if first.loosest.keys() & second.loosest.keys():
            return
        if not self._reach_every_conflict(first, second):
            return
        for one in (first, second):
            if not any(_bears_on(trials.space, one, conflict) for conflict in self._conflicts):
                return
        # At any speed, the large layouts have too many candidates to try.
        is_free = isinstance(first, Speed) or isinstance(second, Speed)
        has_quick = any(is_quick(m) and m.layout.has_reducer for m in trials.space.models)
        works = trials.works_quickly if is_free and has_quick else trials.looks_promising
        if not works(first.loosest | second.loosest):
            return
        # The later adjustment is the more disturbing, so it is turned as little as can be.
        for later in second.settle(trials, first.loosest):
            for earlier in first.settle(trials, later):
                if not (trials.works(earlier) or trials.works(later)):
                    yield solved(
                        trials,
                        earlier | later,
                        first.keeps_duty and second.keeps_duty,
                        self._conflicts,
                    )

    def _reach_every_conflict(self, *adjustments: Adjustment) -> bool:
        space = self._trials.space
        return all(any(_bears_on(space, k, c) for k in adjustments) for c in self._conflicts)


def _rules_of(space: DesignSpace, conflict: Conflict) -> list[BoundRule]:
    return [rule for model in space.models for rule in model.rules if rule.id in conflict.rules]


def _reads(space: DesignSpace, conflict: Conflict, adjustment: Adjustment) -> bool:
    rules = _rules_of(space, conflict)
    names = {term.name for rule in rules for term in rule.inputs}
    # A condition that the task settles is gone from the bound rule.
    conditions = (t.when for r in rules for t in (r.definition, *r.definition.test) if t.when)
    return not (adjustment.facts or {adjustment.key}).isdisjoint(
        names.union(*map(space.book.names_behind, conditions))
    )


def _is_at_fault(space: DesignSpace, conflict: Conflict, adjustment: Adjustment) -> bool:
    """Whether the requirement that came last, and left nothing, reads this setting."""
    return _reads(space, replace(conflict, requirements=conflict.requirements[-1:]), adjustment)


def _knows_no_bounds(space: DesignSpace, conflict: Conflict, adjustment: Adjustment) -> bool:
    """The limit at fault is eased as far as it takes, and so is a speed that nothing gives."""
    if isinstance(adjustment, Speed):
        return is_out_of_reach(conflict.rules)
    return adjustment.keeps_duty and _is_at_fault(space, conflict, adjustment)


def _inverter_may_help(space: DesignSpace, conflict: Conflict) -> bool:
    """Current practice also lets it set the speed, and ramp up an inertia past a maker's table."""
    if any(map(is_about_starting, conflict.rules)):
        return True
    is_doubted = space.strict and "reducer.power" in conflict.rules
    return space.task.sections.practice == "current" and (
        is_doubted or is_out_of_reach(conflict.rules)
    )


def _bears_on(space: DesignSpace, adjustment: Adjustment, conflict: Conflict) -> bool:
    """Whether turning the adjustment could matter to the conflict. It only saves trials."""
    if isinstance(adjustment, Inverter):
        return _inverter_may_help(space, conflict)
    slots = frozenset().union(*(rule.scope for rule in _rules_of(space, conflict)))
    if MOTION in slots and not adjustment.key.startswith(("forces.", "misalignment.", "duty.")):
        return True  # the motion rests on much of the task, unseen by the rules
    if adjustment.facts:
        return _reads(space, conflict, adjustment)
    if adjustment.loosest == {"layout.input": "direct"}:
        return bool(slots & {"input_coupling", "belt"}) or _reads(space, conflict, adjustment)
    if adjustment.loosest == {"layout.input": "belt"}:
        return SPEED in conflict.rules or "input_coupling" in slots
    return True
