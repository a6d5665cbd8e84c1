"""Solving changed tasks on trial."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.drivetrain.model import Model
from selector.errors import InputError
from selector.explain.existence import first_block, quickest_first
from selector.explain.narrowing import effort, is_quick, narrowed_space
from selector.result.simulated_check import has_rejected
from selector.result.solution import best_drives

Changes = dict[str, str]
_Key = frozenset[tuple[str, str]]

_SPACES_KEPT = 8
_MODEST = 8_000_000  # an effort: today's catalogs with a chain, or the classic ones with a belt
_WIDER = 8  # so that the task's own smallest layout still counts with an inverter


@dataclass
class Trials:
    """Changes to the task of `space`, judged by the drives that use the named parts."""

    space: DesignSpace
    ids: Mapping[str, str]
    keys: tuple[str, ...]
    tick: Callable[[], None]
    _verdicts: dict[_Key, tuple[float, float]] = field(default_factory=dict, init=False)
    _spaces: dict[_Key, DesignSpace | None] = field(default_factory=dict, init=False)

    @cached_property
    def simulates(self) -> bool:
        """Only where a simulation is what rejects: the closed form would pass any change."""
        return has_rejected(self.space.holding(self.ids))

    def whole(self, changes: Changes) -> DesignSpace | None:
        key = frozenset(changes.items())
        if key not in self._spaces:
            if len(self._spaces) == _SPACES_KEPT:
                del self._spaces[next(iter(self._spaces))]
            try:
                space = prepare(self.space.task.changed(changes), strict=self.space.strict)
            except InputError:
                space = None  # such as a catalog priced in another currency: no fix to offer
            self._spaces[key] = space
        return self._spaces[key]

    def held(self, changes: Changes) -> DesignSpace | None:
        space = self.whole(changes)
        return space and space.holding(self.ids)

    def works(self, changes: Changes) -> bool:
        return self._works(changes, math.inf)

    def works_quickly(self, changes: Changes) -> bool:
        """In one of the layouts that are quick to search."""
        return self._works(changes, 0)

    def looks_promising(self, changes: Changes) -> bool:
        """In a layout of modest size: for long shots, which are many and seldom come off."""
        geared = (effort(model) for model in self.space.models if model.layout.has_reducer)
        return self._works(changes, max(_MODEST, _WIDER * min(geared, default=0)))

    def _works(self, changes: Changes, most: float) -> bool:
        """Each layout is searched once at most, whatever is asked in which order."""
        key = frozenset(changes.items())
        searched, found_at = self._verdicts.get(key, (-1, math.inf))
        if found_at == math.inf and searched < most:
            space = self.held(changes)
            for model in sorted(quickest_first(space.models), key=_size) if space else ():
                if searched < _size(model) <= most and first_block(model, self.tick):
                    found_at = _size(model)
                    break
            if space and found_at < math.inf and self.simulates:
                is_confirmed = best_drives(narrowed_space(space), self.keys)
                found_at, most = (found_at, most) if is_confirmed else (math.inf, math.inf)
            self._verdicts[key] = most, found_at
        return found_at < math.inf and found_at <= most


def _size(model: Model) -> int:
    return 0 if is_quick(model) else effort(model)
