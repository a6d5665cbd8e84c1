"""An explanation in sentences, for the terminal, the report and the web page alike."""

import re
import shlex
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from selector.catalog.selection import shipped_catalogs
from selector.explain.conflicts import Conflict, Survivors
from selector.explain.explanation import Explanation
from selector.explain.fixes import Fix
from selector.explain.gaps import Gap, NearSize, Shortfall
from selector.explain.standing import Advantage, Standing
from selector.figures import counted, figure, listed, percent, with_unit
from selector.present.notebook import checks_html, paragraphs_html
from selector.present.summary import ESTIMATE, chain_of, marked, mass_of, pair_of
from selector.presentable import as_html, as_text
from selector.result.check import Check
from selector.result.drive import Drive

_SETTINGS = {
    "load.speed_tolerance": "a speed tolerance of {}",
    "load.shaft_diameter": "a shaft of {}",
    "practice=current": "today's parts and defaults",
    "limits.motor_reserve": "a motor with {} in reserve",
    "layout.reducer=optional": "a drive with or without a reducer",
    "layout.input=coupling": "a coupling at the input",
    "layout.input=belt": "a V-belt at the input",
    "layout.input=direct": "a flanged motor",
    "layout.output=coupling": "a coupling at the output",
    "layout.output=chain": "a chain at the output",
    "layout.output=hollow": "a hollow output shaft",
    "dynamics.flywheel=auto": "a flywheel on either shaft",
    "dynamics.flywheel_material": "a {} flywheel",
    "dynamics.max_flywheel_diameter": "a flywheel of up to {}",
    "dynamics.max_delta": "δ up to {}",
    "duty.hours_per_day": "{} hours a day",
    "duty.starts_per_hour": "{} starts an hour",
    "forces.*.position": "the {1} force at y/L = {0}",
    "forces.*.radial": "{0} radially on the {1}",
    "forces.*.axial": "{0} axially on the {1}",
    "misalignment.*.*": "{0} of {2} misalignment at the {1}",
    "limits.*": "a cap on {1} of {0}",
    "load.*": "a {1} of {0}",
}


@as_text.register
def _as_text(found: Explanation) -> str:
    return "\n".join(paragraphs(found))


@as_html.register
def _as_html(found: Explanation) -> str:
    return paragraphs_html(paragraphs(found)) + checks_html(found.checks)


def paragraphs(found: Explanation) -> Iterator[str]:
    yield verdict(found)
    yield from reasons(found)
    yield from (remedy.text for remedy in remedies(found))
    yield from (f"Note: {note}" for note in found.notes)


def names_a_pair(found: Explanation) -> bool:
    sections = found.task.sections
    has_motor = bool("motor" in found.named or sections.engine)
    return (
        has_motor
        and ("reducer" in found.named or sections.layout.reducer == "none")
        and bool(found.named)
    )


def verdict(found: Explanation) -> str:
    subject = " + ".join(found.named.values())
    drives = counted(found.count, "feasible drive") if found.count else "no feasible drive"
    return f"{subject} is in {drives}." if subject else f"The task has {drives}."


def reasons(found: Explanation, *, with_failures: bool = True) -> Iterator[str]:
    """Leave out the failures of a named pair where its checks are shown anyway."""
    for slot in found.left_out:
        yield f"The task's [select] leaves {found.named[slot]} out."
    if found.standing:
        yield from _standing(found, found.standing)
    elif names_a_pair(found):
        yield from _pair(found, with_failures)
    elif found.conflicts:
        # The near miss shows what else is wrong.
        smallest = [c for c in found.conflicts if len(c.rules) == len(found.conflicts[0].rules)]
        yield from (sentence for c in smallest[:3] for sentence in conflict_text(c))
        yield from near_miss(found)
    if found.unless_strict:
        yield f"Without --strict, {counted(found.unless_strict, 'drive')} with unknown checks fit."


def failures(found: Explanation) -> list[Check]:
    """The checks that reject the drive, but for those of a size that only stands in for a gap."""
    statuses = ("fail", "unknown") if found._space.strict else ("fail",)
    slots = {gap.slot for gap in found.gaps}
    return [
        check
        for check in found.checks
        if check.status in statuses and slots.isdisjoint(check.governing._test.scope)
    ]


def _failure(check: Check) -> str:
    return f"{check.rule}, {check.governing.outcome()}{f' {ESTIMATE}' * bool(check.estimated)}"


def _pair(found: Explanation, with_failures: bool) -> Iterator[str]:
    failed = failures(found)
    if failed and with_failures:
        yield f"It fails {'; '.join(map(_failure, failed))}."
    if found.gaps and not failed:
        own = [c for c in found.checks if c.rule.startswith(("motor.", "reducer."))]
        uses = [f"{c.rule} {percent(c.utilisation)}" for c in own if c.utilisation is not None]
        opening = "No rating is exceeded" if len(uses) < len(own) else "The ratings suffice"
        yield f"{opening} (used: {', '.join(uses)}), but nothing can be joined to it."
    yield from map(gap_text, found.gaps)


def conflict_text(conflict: Conflict) -> Iterator[str]:
    asked = [f"{need.text} ({need.rule})" for need in conflict.requirements]
    if len(asked) == 1:
        yield f"This cannot be met: {asked[0]}."
    else:
        yield f"These cannot be met together: {'; '.join(asked)}."
    if conflict.survivors:
        yield survivors_text(conflict, conflict.survivors)


def survivors_text(conflict: Conflict, left: Survivors) -> str:
    def span(low: float, high: float) -> str:
        return " to ".join(dict.fromkeys(map(figure, (low, high))))

    others = "the first" if len(conflict.requirements) == 2 else "all but the last"
    motors = f"{span(*left.motor_power_kW)} kW at {span(*left.motor_speed_rpm)} rpm"
    return f"Meeting {others}: {counted(left.pairs, 'pair')}, with motors of {motors}."


def near_miss(found: Explanation) -> Iterator[str]:
    if drive := found.drive:
        failed = "; ".join(map(_failure, failures(found)))
        pair = f"A near miss is {pair_of(drive)}"
        opening = f"{pair}, which fails {failed}." if failed else f"{pair}."
        yield " ".join([opening, *map(gap_text, found.gaps)])


def gap_text(gap: Gap) -> str:
    offers, worded = [], set()
    if gap.bores_mm:
        both = "both " * (len(gap.bores_mm) == 2)
        offers.append(f"offers {both}{listed(map(figure, gap.bores_mm))} mm")
        worded.add(f"{gap.slot}.bore")
    if gap.torque_Nm:
        offers.append(f"carries the {figure(gap.torque_Nm)} Nm needed")
        worded.add(f"{gap.slot}.torque")
    offers += [f"meets {need.rule}" for need in gap.requirements if need.rule not in worded]
    nearest = listed(map(_near_size, gap.nearest))
    return (
        f"{gap.slot.replace('_', ' ').capitalize()}: no size {listed(offers)}. Nearest: {nearest}."
    )


def _near_size(size: NearSize) -> str:
    return f"{size.id} ({'; '.join(map(_shortfall, size.shortfalls))})"


def _shortfall(short: Shortfall) -> str:
    if short.needed is None or short.offered is None:
        return f"fails {short.rule}"
    return f"{with_unit(short.offered, short.unit)}, not {figure(short.needed)}"


def _standing(found: Explanation, standing: Standing) -> Iterator[str]:
    assert found.drive is not None
    best = f"The best, {chain_of(found.drive)}," if found.count > 1 else "It"
    by = f"by {', '.join(standing.keys)}"
    if standing.rank_among_all == 1:
        yield f"{best} ranks first {by}."
        return
    place = f"{standing.rank} of {counted(standing.pairs, 'pair')}"
    if found.task.sections.practice != "classic":
        place = f"{standing.rank} among the choices of gearbox"
    yield f"{best} ranks {place} {by}, and {standing.rank_among_all:,} among all drives."
    better = [_advantage(found, standing, advantage) for advantage in standing.advantages]
    deciding = any(advantage.key in standing.keys for advantage in standing.advantages)
    tie = "" if deciding else " It ties in the rank keys, and its ids come first."
    if found.drive._model.unknown_penalty > 1 and len(standing.winner.unknown) < len(
        found.drive.unknown
    ):
        tie = " It has fewer unknown checks."
    does = f" is better in {listed(better)}" if better else " is no better in any key"
    yield f"The winner, {chain_of(standing.winner)},{does}.{tie}"


def _advantage(found: Explanation, standing: Standing, advantage: Advantage) -> str:
    assert found.drive is not None
    key, values = advantage.key, (advantage.winner, advantage.drive)
    if key == "ratio":
        return "speed error ({} against {})".format(*(percent(v, 1, signed=True) for v in values))
    if key == "efficiency":
        return "efficiency ({} against {})".format(*(figure(value, 3) for value in values))
    decimals = int(key == "mass")
    if marked(values[0], False, decimals) == marked(values[1], False, decimals):
        decimals += 2
    first, second = (
        marked(value, key == "lifetime_cost" or drive.is_estimated(key), decimals)
        for value, drive in zip(values, (standing.winner, found.drive), strict=True)
    )
    unit = "kg" if key == "mass" else found.currency
    return f"{key.replace('_', ' ')} ({first} against {second} {unit})"


class Remedy(NamedTuple):
    """Another part or a fix: what to change, the drive that it gives, and the flags that do it."""

    change: str
    outcome: str
    flags: str = ""

    @property
    def text(self) -> str:
        return f"{self.change}{f' ({self.flags})' * bool(self.flags)}. {self.outcome}"


def remedies(found: Explanation) -> Iterator[Remedy]:
    yield from other_parts(found)
    for fix in found.fixes:
        change = f"{fix_text(found, fix)}: {fix_count(found, fix)}"
        yield Remedy(change, fix_outcome(fix), fix_flags(fix))


def other_parts(found: Explanation) -> Iterator[Remedy]:
    for other in found.alternatives:
        yield Remedy(f"{other.id} in place of {found.named[other.slot]}", _best(other.drive))


def _best(drive: Drive) -> str:
    doubts = f"Unknown: {', '.join(drive.unknown)}" if drive.unknown else "No check is unknown"
    return f"Best: {chain_of(drive)}, {mass_of(drive)} kg. {doubts}."


def fix_outcome(fix: Fix) -> str:
    warnings = list(fix.oversized)
    if fix.unchecked:
        rules = listed(fix.unchecked)
        warnings.insert(0, f"This works only through missing data: {rules} cannot be checked.")
    return " ".join([*warnings, _best(fix.drive)])


def fix_text(found: Explanation, fix: Fix) -> str:
    text = listed(_setting(found, key, value) for key, value in fix.set.items())
    return f"{text}{'' if fix.keeps_duty else ' (another duty)'}"


def fix_count(found: Explanation, fix: Fix) -> str:
    with_named = f", {fix.with_named:,} with {'these parts' if len(found.named) > 1 else 'it'}"
    return counted(fix.feasible, "drive") + (with_named if found.named else "")


def fix_flags(fix: Fix) -> str:
    return " ".join(f"--set {_for_a_shell(f'{key}={value}')}" for key, value in fix.set.items())


def _for_a_shell(word: str) -> str:
    # Double quotes work in Windows' shells too.
    is_tame = shlex.quote(word) != word and not re.search(r'["$`\\!]', word)
    return f'"{word}"' if is_tame else shlex.quote(word)


def _setting(found: Explanation, key: str, value: str) -> str:
    if key.startswith("select."):
        return _addition(found, key.removeprefix("select."), value)
    if not value:
        return f"no {key}"
    for pattern, phrase in _SETTINGS.items():
        regex = re.escape(pattern).replace(r"\*", r"(\w+)") + ("" if "=" in pattern else "=.*")
        if match := re.fullmatch(regex, f"{key}={value}"):
            words: Sequence[str] = [word.replace("_", " ") for word in match.groups()]
            return re.sub(r"^a (?=inertia)", "an ", phrase.format(value, *words))
    return f"{key} = {value}"


def _addition(found: Explanation, kinds: str, value: str) -> str:
    added = value.rpartition(",")[2].strip(' "]')
    if added == "*":
        return f"all the {kinds} that ship"
    if added in found.named.values():
        return f"{added} among the {kinds}"
    columns = next(c.parts.columns for c in shipped_catalogs() if c.name == added)
    is_bored = "hubs" in columns and np.isnan(columns["hubs"]).all()
    return f"{added} {kinds}{' bored to order' * int(is_bored)}"
