"""Solving changed tasks on trial."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.errors import InputError
from selector.result.simulated_check import has_rejected
from selector.result.solution import best_drives
from selector.search.solvers import exists

Changes = dict[str, str]


@dataclass
class Trials:
    """Changes to the task of `space`, judged by the drives that use the named parts."""

    space: DesignSpace
    ids: Mapping[str, str]
    keys: tuple[str, ...]
    tick: Callable[[], None]
    _verdicts: dict[frozenset[tuple[str, str]], bool] = field(default_factory=dict)

    @cached_property
    def simulates(self) -> bool:
        """Only where a simulation is what rejects: the closed form would pass any change."""
        return has_rejected(self.space.holding(self.ids))

    def whole(self, changes: Changes) -> DesignSpace | None:
        try:
            return prepare(self.space.task.changed(changes), strict=self.space.strict)
        except InputError:
            return None  # such as a catalog priced in another currency: no fix to offer

    def held(self, changes: Changes) -> DesignSpace | None:
        space = self.whole(changes)
        return space and space.holding(self.ids)

    def works(self, changes: Changes) -> bool:
        key = frozenset(changes.items())
        if key not in self._verdicts:
            space = self.held(changes)
            works = space is not None and exists(space, lambda _: self.tick())
            if space and works and self.simulates:
                works = bool(best_drives(space, self.keys))
            self._verdicts[key] = works
        return self._verdicts[key]
