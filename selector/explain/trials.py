"""Solving changed tasks on trial."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from selector.drivetrain.design_space import DesignSpace, prepare
from selector.errors import InputError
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
            self._verdicts[key] = space is not None and exists(space, lambda _: self.tick())
        return self._verdicts[key]
