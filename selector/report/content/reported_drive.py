"""The drive that a report is about, and how it stands among the others."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from selector.drivetrain.design_space import DesignSpace
from selector.errors import InputError, did_you_mean, quoted
from selector.explain.explanation import Explanation, explain_space
from selector.explain.naming import find_named, holding
from selector.present import explanations
from selector.present.summary import chain_of, wheel_shaft_of
from selector.result.drive import Drive
from selector.result.solution import Result
from selector.search.ranking import Leaders
from selector.search.solvers import search
from selector.search.vector import Progress

_RANKED = 6


@dataclass(frozen=True, eq=False)
class ReportedDrive:
    """`ranking` is that of the whole task, whatever parts are named."""

    space: DesignSpace
    ranking: Result
    found: Explanation
    remedies: tuple[str, ...] = ()


def ranked(
    space: DesignSpace, keys: tuple[str, ...], top: int, progress: Progress | None = None
) -> Result:
    leaders = Leaders(keys, top)
    tally = search(space, leaders, progress=progress)
    return Result(tally.drives, tally.pairs, tuple(leaders.drives), keys, None, space, "vector")


def find_reported(
    space: DesignSpace,
    names: Mapping[str, str | None],
    belt: str | None,
    chain: str | None,
    keys: tuple[str, ...],
    progress: Progress | None,
) -> ReportedDrive:
    elements, named = _elements(space, belt, chain), find_named(space, names)
    held = holding(named.space, named.ids | elements)
    if not held.models:
        raise InputError("a coupling and a belt or a chain cannot stand at the same end")
    ids = named.ids | {slot: name for slot, name in (("belt", belt), ("chain", chain)) if name}
    ranking = ranked(space, keys, _RANKED, progress)
    own = ranked(held, keys, 1, progress) if ids else ranking
    if own.best and not named.left_out:
        return ReportedDrive(space, ranking, Explanation(space, ids, own.feasible, own.best))
    if not elements:
        found = explain_space(space, names, keys, progress=progress)
        return ReportedDrive(space, ranking, found, tuple(_remedies(found)))
    found = explain_space(holding(named.space, elements), names, keys, remedies=False)
    gaps = tuple(gap for gap in found.gaps if gap.slot not in elements)
    found = Explanation(
        space, ids, drive=found.drive, conflicts=found.conflicts, gaps=gaps, left_out=named.left_out
    )
    # Fixes are found for catalog parts alone, so they leave the belt and the chain free.
    free = explain_space(space, names, keys, progress=progress)
    others = [drive_in_words(free.drive)] if free.feasible and free.drive else _remedies(free)
    remedies = (f"With the belt and the chain left free: {other}" for other in others)
    return ReportedDrive(space, ranking, found, tuple(remedies))


def drive_in_words(drive: Drive) -> str:
    if (wheel := drive.flywheel) is None:
        return chain_of(drive)
    where = f"on the {wheel_shaft_of(drive)}'s shaft"
    return f"{chain_of(drive)}, with a flywheel of {wheel.mass_kg:.1f} kg {where}"


def _elements(space: DesignSpace, belt: str | None, chain: str | None) -> dict[str, str]:
    """The rows, by slot, behind the ids that `Drive.belt` and `Drive.chain` give."""
    ids: dict[str, str] = {}
    for place, end, name in (("belt", "input", belt), ("chain", "output", chain)):
        if name is None:
            continue
        if not any(place in model.domains for model in space.models):
            raise InputError(f"the task has no {place}; add one to layout.{end}", place=place)
        known = {size: {place: size} for size in space.tables[place].parts.ids}
        if place == "chain":
            teeth = space.tables["sprockets"].parts.ids
            known = {f"{c}:{z}": {"chain": c, "sprockets": z} for c in known for z in teeth}
        if name not in known:
            hint = did_you_mean(str(name), known) or f"; expected one such as '{next(iter(known))}'"
            raise InputError(f"there is no {place} {quoted(name)}{hint}", place=place)
        ids |= known[name]
    return ids


def _remedies(found: Explanation) -> Iterator[str]:
    yield from explanations.other_parts(found)
    for fix in found.fixes:
        count = explanations.fix_count(found, fix)
        yield f"{explanations.fix_text(found, fix)}: {count} ({explanations.fix_flags(fix)})"
