"""The ways in which one setting of a task can be turned until a drive fits."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.model import Model
from selector.explain.existence import has_drive, under
from selector.explain.misses import offers_sizes
from selector.explain.narrowing import SPEED, is_quick, narrowed
from selector.explain.rounding import between, roundest
from selector.explain.trials import Changes, Trials
from selector.figures import figure
from selector.search import vector

INVERTER = {"supply.control": "inverter"}
_NARROW = 0.15
_WIDEST = 0.99  # a tolerance of 1 would admit any ratio, however great


@dataclass(frozen=True)
class Adjustment:
    """Settings of `key` from the mildest to the loosest, each allowing all that the last did.

    `facts` are the task's values that it turns; with none, it changes the parts on offer.
    """

    key: str
    settings: Sequence[str]
    keeps_duty: bool
    facts: frozenset[str] = frozenset()

    @property
    def loosest(self) -> Changes:
        return {self.key: self.settings[-1]}

    def settle(self, trials: Trials, others: Changes) -> Iterator[Changes]:
        """The mildest setting that works together with the other changes."""

        def works(setting: str) -> bool:
            return trials.works(others | {self.key: setting})

        def works_quickly(setting: str) -> bool:
            return trials.works_quickly(others | {self.key: setting})

        settings, low, high = self.settings, 0, len(self.settings) - 1
        if not works(settings[high]):
            return
        if works_quickly(settings[high]):
            # The large layouts seldom do much better, so they are tried outwards from here.
            high, step = bisect_left(settings, True, hi=high, key=works_quickly), 1
            while high >= step and works(settings[high - step]):
                high, step = high - step, 2 * step
            low = max(0, high - step + 1)
        yield {self.key: settings[bisect_left(settings, True, low, high, key=works)]}


class Choice(Adjustment):
    """Settings that do not include each other, but for the last, which includes them all."""

    def settle(self, trials: Trials, others: Changes) -> Iterator[Changes]:
        if trials.works(others | self.loosest):
            settings = ({self.key: setting} for setting in self.settings)
            yield next(changes for changes in settings if trials.works(others | changes))


@dataclass(frozen=True)
class Inverter(Adjustment):
    """Alone if that will do, or else with a longer ramp. `settings` are the ramps to try."""

    is_for_a_great_inertia: bool = False

    @property
    def loosest(self) -> Changes:
        return INVERTER | {self.key: self.settings[-1]}

    def settle(self, trials: Trials, others: Changes) -> Iterator[Changes]:
        if trials.looks_promising(others | INVERTER):
            yield INVERTER
        elif trials.looks_promising(others | self.loosest):

            def works(ramp: str) -> bool:
                return trials.looks_promising(others | INVERTER | {self.key: ramp})

            yield INVERTER | {self.key: self.settings[bisect_left(self.settings, True, key=works)]}


class Diameter(Adjustment):
    """The load's shaft: the nearest bore below and above among the drives that lack only that."""

    def settle(self, trials: Trials, others: Changes) -> Iterator[Changes]:
        free, stated = trials.held(others | self.loosest), trials.held(others)
        if free is None or stated is None or not stated.models:
            return
        wanted = stated.constant(self.key)
        bores = sorted(self._bores(free, stated, wanted), key=lambda bore: abs(bore - wanted))
        found = []
        for side in ([b for b in bores if b > wanted], [b for b in bores if b < wanted]):
            working = (b for b in side[:3] if trials.works(others | self._setting(b)))
            found += [bore] if (bore := next(working, None)) else []
        yield from map(self._setting, sorted(found, key=lambda bore: abs(bore - wanted)))

    def _setting(self, bore: float) -> Changes:
        return {self.key: f"{figure(bore, 6)} mm"}

    def _bores(self, free: DesignSpace, stated: DesignSpace, wanted: float) -> set[float]:
        bores: set[float] = set()
        for model, with_shaft in zip(free.models, stated.models, strict=True):
            tests = [
                t for t in with_shaft.tests if t.form == "member" and t.sides[0].name == self.key
            ]
            for block in vector.blocks(narrowed(model)) if tests else ():
                usable = {slot: np.unique(block.cores.index[slot]) for slot in model.core}
                every = np.arange(len(block.cores))
                usable |= {f.slot: f.parts[block.suits(f, every).any(axis=0)] for f in block.leaves}
                for test in tests:
                    if len(scope := test.sides[1].scope) == 1 and scope <= usable.keys():
                        frame = model.frame({slot: usable[slot] for slot in scope})
                        if offers_sizes(test, frame):
                            low, high = frame.value(test.sides[1]).reshape(-1, 2).T
                            bores.update(np.clip(wanted, low, high)[low <= high].tolist())
        return bores


@dataclass(frozen=True)
class Speed(Adjustment):
    """The nearest speed that some drive gives. `stated` is the task's, in its own `unit`."""

    stated: float = 0
    unit: str = ""
    holds_power: bool = False
    reach: float = np.inf  # the greatest factor by which it may differ from that

    @property
    def loosest(self) -> Changes:
        return {"load.speed_tolerance": str(_WIDEST)}

    def settle(self, trials: Trials, others: Changes) -> Iterator[Changes]:
        tolerance = trials.space.constant("load.speed_tolerance")
        candidates = [
            roundest(given / (1 + tolerance), given / max(1 - tolerance, 0.01), self.stated)
            for given in self._given_nearby(trials, others)
        ]
        within = (c for c in candidates if 1 / self.reach <= c / self.stated <= self.reach)
        found = list(dict.fromkeys(within))[:4]
        found = [c for c in found if trials.works(others | self._setting(c))][:1]
        if self.holds_power:
            # A faster shaft needs less torque, which the search at the stated speed cannot see.
            faster = between(self.stated, min(10, self.reach) * self.stated)
            ladder = Adjustment(self.key, [self._setting(c)[self.key] for c in faster], False)
            settled = (changes[self.key] for changes in ladder.settle(trials, others))
            found += [faster[ladder.settings.index(setting)] for setting in settled]
        if found:
            yield self._setting(min(found, key=lambda speed: abs(np.log(speed / self.stated))))

    def _setting(self, speed: float) -> Changes:
        return {self.key: f"{figure(speed, 6)} {self.unit}"}

    def _given_nearby(self, trials: Trials, others: Changes) -> list[float]:
        """What the drives in the narrowest window that has any give, nearest first."""
        if "inverter" in trials.space.tables:  # it gives the very speed asked for, or none
            steps = (factor**way for factor in (3, 10, 30, 100, 300) for way in (1, -1))
            speeds = (step * self.stated for step in steps if 1 / self.reach <= step <= self.reach)
            working = (s for s in speeds if trials.looks_promising(others | self._setting(s)))
            return list(islice(working, 1))
        windows = [(1, _NARROW), (1, 0.5), *((factor, _WIDEST) for factor in (1, 4, 32, 500))]
        # Each candidate of a cyclic load takes a flywheel to size, so look less far.
        most = 2 if trials.space.models[0].is_cyclic else 3 if self.reach <= 2 else len(windows)
        for factor, tolerance in windows[:most]:
            centre = factor * self.stated
            window = self._setting(centre) | {"load.speed_tolerance": str(tolerance)}
            space = trials.held(others | window)
            errors = [
                block.cores.column(model.term("speed_error"))[block.counts > 0]
                for model in (_worth_searching(space, tolerance, trials) if space else ())
                for block in vector.blocks(narrowed(model), lambda _: trials.tick())
            ]
            given = centre * (1 + np.unique(np.concatenate([[], *errors])))
            if len(given := given[given > 0]):
                return list(given[np.argsort(np.abs(np.log(given / self.stated)))][:50].tolist())
        return []


def _worth_searching(space: DesignSpace, tolerance: float, trials: Trials) -> Sequence[Model]:
    """In a wide window the large layouts are vast, unless it is beyond the others' reach."""
    quick = [model for model in space.models if is_quick(model)]
    reaching = (under(model, [SPEED]) for model in quick if model.layout.has_reducer)
    return quick if tolerance > _NARROW and has_drive(reaching, trials.tick) else space.models
