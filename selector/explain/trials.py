"""Solving changed tasks on trial."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.errors import InputError
from selector.explain.existence import has_drive
from selector.explain.narrowing import is_quick, narrowed_space
from selector.result.simulated_check import has_rejected
from selector.result.solution import best_drives

Changes = dict[str, str]
_Key = frozenset[tuple[str, str]]

_SPACES_KEPT = 8


@dataclass
class Trials:
    """Changes to the task of `space`, judged by the drives that use the named parts."""

    space: DesignSpace
    ids: Mapping[str, str]
    keys: tuple[str, ...]
    tick: Callable[[], None]
    _verdicts: dict[tuple[_Key, bool], bool] = field(default_factory=dict, init=False)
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
        return self.works_quickly(changes) or self._works(changes, quick=False)

    def works_quickly(self, changes: Changes) -> bool:
        """In one of the layouts that are quick to search."""
        return self._works(changes, quick=True)

    def _works(self, changes: Changes, *, quick: bool) -> bool:
        key = (frozenset(changes.items()), quick)
        if key not in self._verdicts:
            space = self.held(changes)
            models = [model for model in space.models if is_quick(model) == quick] if space else []
            works = has_drive(models, self.tick)
            if space and works and self.simulates:
                works = bool(best_drives(narrowed_space(space), self.keys))
            self._verdicts[key] = works
        return self._verdicts[key]
