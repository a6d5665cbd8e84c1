"""The drive that a report is about, and how it stands among the others."""

from collections.abc import Mapping
from dataclasses import dataclass

from selector.drivetrain.design_space import DesignSpace
from selector.explain.explanation import Explanation, explain_space
from selector.explain.naming import find_named
from selector.present import explanations
from selector.result.solution import Result, ranked
from selector.search.vector import Progress

_RANKED = 6


@dataclass(frozen=True, eq=False)
class ReportedDrive:
    """`ranking` is that of the whole task, whatever parts are named."""

    space: DesignSpace
    ranking: Result
    found: Explanation
    remedies: tuple[str, ...] = ()


def find_reported(
    space: DesignSpace,
    names: Mapping[str, str | None],
    keys: tuple[str, ...],
    progress: Progress | None,
) -> ReportedDrive:
    named = find_named(space, names)
    ranking = own = ranked(space, keys, _RANKED, progress=progress)
    if named.ids:
        own = ranked(named.space.holding(named.ids), keys, 1, progress=progress)
    if own.best and not named.left_out:
        return ReportedDrive(space, ranking, Explanation(space, named.ids, own.feasible, own.best))
    found = explain_space(space, names, keys, progress=progress)
    remedies = tuple(remedy.text for remedy in explanations.remedies(found))
    return ReportedDrive(space, ranking, found, remedies)
