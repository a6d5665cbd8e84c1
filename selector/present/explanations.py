"""An explanation in sentences, for the terminal, the report and the web page alike."""

import re
import shlex
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from selector.catalog.selection import shipped_catalogs
from selector.drivetrain.slots import SLOTS
from selector.explain.conflicts import Conflict, Survivors
from selector.explain.explanation import Explanation
from selector.explain.fixes import Fix
from selector.explain.gaps import Gap, NearSize, Shortfall
from selector.explain.standing import Advantage, Standing
from selector.figures import counted, figure, listed, percent
from selector.present.checks import ESTIMATE, outcome_of_test
from selector.present.notebook import checks_html, paragraphs_html
from selector.present.ranking import checked_instead, keys_in_words, practice_in_words
from selector.present.summary import chain_of, marked, mass_of, pair_of
from selector.present.units import units_of
from selector.present.wording import Audience, Wording, wording
from selector.presentable import as_html, as_text
from selector.result.check import Check
from selector.result.drive import Drive
from selector.result.solution import best_drives

_SETTINGS = {
    "load.speed_tolerance": "a speed tolerance of {}",
    "load.shaft_diameter": "a shaft of {}",
    "practice=current": "today's parts and defaults",
    "supply.control=inverter": "an inverter",
    "supply.cooling=auto": "forced cooling where the motor needs it",
    "start.ramp_time": "a ramp of {}",
    "brake.max_stop_*": "a stopping {1} of up to {0}",
    "limits.motor_reserve": "a motor with {} in reserve",
    "layout.belt_max_diameter": "pulleys of up to {}",
    "layout.chain_max_diameter": "sprockets of up to {}",
    "layout.*_max_centre": "{1} centres up to {0} apart",
    "layout.*_min_centre": "{1} centres as little as {0} apart",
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

_TELLING_SPAN = 30  # a wider range of motor powers says nothing about what is left

NO_FIX = "No change of one or two settings was found that helps."


@as_text.register
def _as_text(found: Explanation) -> str:
    return "\n".join(paragraphs(found, "terminal"))


@as_html.register
def _as_html(found: Explanation) -> str:
    sentences = [*paragraphs(found), *practice_in_words(found.task)]
    return paragraphs_html(sentences) + checks_html(found.checks, units_of(found.task))


def paragraphs(found: Explanation, audience: Audience = "reader") -> Iterator[str]:
    yield verdict(found)
    yield from reasons(found, audience)
    yield from (remedy.text for remedy in remedies(found, audience))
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
    subject = " + ".join(dict.fromkeys(found.named.values()))
    drives = counted(found.count, "feasible drive") if found.count else "no feasible drive"
    return f"{subject} is in {drives}." if subject else f"The task has {drives}."


def reasons(
    found: Explanation, audience: Audience = "reader", *, with_failures: bool = True
) -> Iterator[str]:
    """Leave out the failures of a named pair where its checks are shown anyway."""
    words, is_reader = wording(found._space, audience), audience == "reader"
    for slot in found.left_out:
        choice = "choice of catalogs" if is_reader else "[select]"
        yield f"The task's {choice} leaves {found.named[slot]} out."
    if found.standing:
        yield from _standing(found, found.standing, words)
        if found.drive and found.drive.unknown and audience != "program":
            checked = next(iter(best_drives(found._space.strictly(), found.standing.keys)), None)
            yield from checked_instead(found.drive, checked, found.currency)
    elif names_a_pair(found):
        yield from _pair(found, with_failures, words)
    elif found.conflicts:
        # The near miss shows what else is wrong.
        smallest = [c for c in found.conflicts if len(c.rules) == len(found.conflicts[0].rules)]
        yield from (sentence for c in smallest[:3] for sentence in _conflict(c, words))
        yield from _near_miss(found, words)
    yield from unless_strict(found, audience)


def unless_strict(found: Explanation, audience: Audience) -> Iterator[str]:
    if found.unless_strict:
        strict = "“Strict”" if audience == "reader" else "--strict"
        yield f"Without {strict}, {counted(found.unless_strict, 'drive')} with unknown checks fit."


def uncounted(found: Explanation) -> Iterator[str]:
    """To stand under the funnel."""
    if found.uncounted and found.funnel:
        layouts = counted(len(found.uncounted), "layout")
        yield f"These counts leave out {layouts} with a belt or a chain, where nothing fits either."


def failures(found: Explanation) -> list[Check]:
    """The checks that reject the drive, but for those of a size that only stands in for a gap."""
    statuses = ("fail", "unknown") if found._space.strict else ("fail",)
    slots = {gap.slot for gap in found.gaps}
    return [
        check
        for check in found.checks
        if check.status in statuses and slots.isdisjoint(check.governing._test.scope)
    ]


def _failures(found: Explanation, words: Wording) -> str:
    def failure(check: Check) -> str:
        test, is_data = check.governing, words.audience == "program"
        outcome = test.outcome() if is_data else outcome_of_test(test, words.units)
        return f"{words.check(check.rule)}, {outcome}{f' {ESTIMATE}' * bool(check.estimated)}"

    return "; ".join(map(failure, failures(found)))


def _pair(found: Explanation, with_failures: bool, words: Wording) -> Iterator[str]:
    failed = _failures(found, words)
    if failed and with_failures:
        yield f"It fails {failed}."
    if found.gaps and not failed:
        own = [c for c in found.checks if c.rule.startswith(("motor.", "reducer."))]
        own = [c for c in own if c.governing.relation == "≤"]
        uses = {c.rule: c.utilisation for c in own if c.utilisation is not None}
        opening = "No rating is exceeded" if len(uses) < len(own) else "The ratings suffice"
        used = "used: " + ", ".join(f"{rule} {percent(use)}" for rule, use in uses.items())
        if words.audience == "reader":
            used = f"none is used to more than {percent(max(uses.values(), default=None))}"
        yield f"{opening} ({used}), but nothing can be joined to it."
    yield from (_gap(gap, words) for gap in found.gaps)


def _conflict(conflict: Conflict, words: Wording) -> Iterator[str]:
    asked = [
        words.prose(need.text) + f" ({need.rule})" * (words.audience != "reader")
        for need in conflict.requirements
    ]
    if len(asked) == 1:
        yield f"This cannot be met: {asked[0]}."
    else:
        yield f"These cannot be met together: {'; '.join(asked)}."
    left = conflict.survivors
    if left and left.motor_power_kW[1] <= _TELLING_SPAN * left.motor_power_kW[0]:
        yield _survivors(conflict, left, words)


def _survivors(conflict: Conflict, left: Survivors, words: Wording) -> str:
    def span(ends: tuple[float, float], unit: str) -> str:
        figures = dict.fromkeys(words.units.figure(end, unit) for end in ends)
        return f"{' to '.join(figures)} {words.units.name(unit)}"

    others = "the first" if len(conflict.requirements) == 2 else "all but the last"
    motors = f"{span(left.motor_power_kW, 'kW')} at {span(left.motor_speed_rpm, 'rpm')}"
    return f"Meeting {others}: {counted(left.pairs, 'pair')}, with motors of {motors}."


def _near_miss(found: Explanation, words: Wording) -> Iterator[str]:
    if drive := found.drive:
        failed = _failures(found, words)
        elements = listed(f"a {name}" for name in ("belt", "chain") if name in drive.parts)
        pair = f"A near miss is {pair_of(drive)}{f' with {elements}' * bool(elements)}"
        opening = f"{pair}, which fails {failed}." if failed else f"{pair}."
        yield " ".join([opening, *(_gap(gap, words) for gap in found.gaps)])


def _gap(gap: Gap, words: Wording) -> str:
    units, offers, worded = words.units, [], set()
    if gap.bores_mm:
        both = "both " * (len(gap.bores_mm) == 2)
        bores = listed(units.figure(bore, "mm") for bore in gap.bores_mm)
        offers.append(f"offers {both}{bores} {units.name('mm')}")
        worded.add(f"{gap.slot}.bore")
    if gap.torque_Nm:
        offers.append(f"carries the {units.text(gap.torque_Nm, 'Nm')} needed")
        worded.add(f"{gap.slot}.torque")
    if others := [words.check(n.rule) for n in gap.requirements if n.rule not in worded]:
        offers.append(f"meets {listed(others)}")
    nearest = listed(_near_size(size, gap, words) for size in gap.nearest)
    return f"{SLOTS[gap.slot].title}: no size {listed(offers)}. Nearest: {nearest}."


def _near_size(size: NearSize, gap: Gap, words: Wording) -> str:
    """A coupling's figures speak for themselves, but a chain has several in millimetres."""
    rules = {need.rule for need in gap.requirements} | {short.rule for short in size.shortfalls}
    is_named = SLOTS[gap.slot].role == "sized" and len(rules) > 1
    shortfalls = (
        f"{words.check(short.rule)}: " * (is_named and None not in (short.needed, short.offered))
        + _shortfall(short, words)
        for short in size.shortfalls
    )
    return f"{size.id} ({'; '.join(shortfalls)})"


def _shortfall(short: Shortfall, words: Wording) -> str:
    if short.needed is None or short.offered is None:
        return f"fails {words.check(short.rule)}"
    offered = words.units.text(short.offered, short.unit)
    return f"{offered}, not {words.units.figure(short.needed, short.unit)}"


def _standing(found: Explanation, standing: Standing, words: Wording) -> Iterator[str]:
    assert found.drive is not None
    best = f"The best, {chain_of(found.drive, words.audience)}," if found.count > 1 else "It"
    by = f"by {keys_in_words(standing.keys)}"
    if standing.rank_among_all == 1:
        yield f"{best} ranks first {by}."
        return
    place = f"{standing.rank} of {counted(standing.pairs, 'pair')}"
    if found.task.sections.practice != "classic":
        place = f"{standing.rank} among the gearbox sizes"
    yield f"{best} ranks {place} {by}, and {standing.rank_among_all:,} among all drives."
    better = [_advantage(found, standing, advantage, words) for advantage in standing.advantages]
    deciding = any(advantage.key in standing.keys for advantage in standing.advantages)
    tie = "" if deciding else " It ties in the rank keys, and its ids come first."
    if found.drive._model.unknown_penalty > 1 and len(standing.winner.unknown) < len(
        found.drive.unknown
    ):
        tie = " It has fewer unknown checks."
    does = f" is better in {listed(better)}" if better else " is no better in any key"
    yield f"The winner, {chain_of(standing.winner, words.audience)},{does}.{tie}"


def _advantage(found: Explanation, standing: Standing, advantage: Advantage, words: Wording) -> str:
    assert found.drive is not None
    key, values = advantage.key, (advantage.winner, advantage.drive)
    if key == "ratio":
        return "speed error ({} against {})".format(*(percent(v, 1, signed=True) for v in values))
    if key == "efficiency":
        return "efficiency ({} against {})".format(*(figure(value, 3) for value in values))
    decimals = int(key == "mass")
    values = words.units.value(values, "kg") if key == "mass" else values
    if marked(values[0], False, decimals) == marked(values[1], False, decimals):
        decimals += 2
    first, second = (
        marked(value, key == "lifetime_cost" or drive.is_estimated(key), decimals)
        for value, drive in zip(values, (standing.winner, found.drive), strict=True)
    )
    unit = words.units.name("kg") if key == "mass" else found.currency
    return f"{key.replace('_', ' ')} ({first} against {second} {unit})"


class Remedy(NamedTuple):
    """Another part or a fix: what to change, the drive that it gives, and the flags that do it."""

    change: str
    outcome: str
    flags: str = ""

    @property
    def text(self) -> str:
        return f"{self.change}{f' ({self.flags})' * bool(self.flags)}. {self.outcome}"


def remedies(found: Explanation, audience: Audience = "reader") -> Iterator[Remedy]:
    yield from other_parts(found, audience)
    for fix in found.fixes:
        change = f"{fix_text(found, fix, audience)}: {fix_count(found, fix)}"
        yield Remedy(change, fix_outcome(fix, audience), fix_flags(fix) * (audience != "reader"))


def other_parts(found: Explanation, audience: Audience = "reader") -> Iterator[Remedy]:
    for other in found.alternatives:
        change = f"{other.id} in place of {found.named[other.slot]}"
        yield Remedy(change, _best(other.drive, wording(found._space, audience)))


def _best(drive: Drive, words: Wording) -> str:
    unknown = ", ".join(map(words.check, drive.unknown))
    doubts = f"Unknown: {unknown}" if unknown else "No check is unknown"
    mass = f"{mass_of(drive, words.units)} {words.units.name('kg')}"
    # The terminal has one screen for all the fixes.
    parts = pair_of(drive) if words.audience == "terminal" else chain_of(drive, words.audience)
    return f"Best: {parts}, {mass}. {doubts}."


def fix_outcome(fix: Fix, audience: Audience = "reader") -> str:
    words = wording(fix.drive, audience)
    warnings = list(map(words.prose, fix.oversized))
    if fix.unchecked:
        rules = listed(map(words.check, fix.unchecked))
        warnings.insert(0, f"This works only through missing data: {rules} cannot be checked.")
    return " ".join([*warnings, _best(fix.drive, words)])


def fix_text(found: Explanation, fix: Fix, audience: Audience = "reader") -> str:
    words = wording(found._space, audience)
    text = listed(_setting(found, key, value, words) for key, value in fix.set.items())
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


def _setting(found: Explanation, key: str, value: str, words: Wording) -> str:
    if key.startswith("select."):
        return _addition(found, key.removeprefix("select."), value)
    if key == "layout.reducer":
        return "a reducer" if found.task.sections.layout.reducer == "none" else "no reducer"
    if not value:
        return f"no {words.setting(key)}"
    shown = words.prose(value)
    for pattern, phrase in _SETTINGS.items():
        regex = re.escape(pattern).replace(r"\*", r"(\w+)") + ("" if "=" in pattern else "=.*")
        if match := re.fullmatch(regex, f"{key}={value}"):
            names: Sequence[str] = [word.replace("_", " ") for word in match.groups()]
            return re.sub(r"^a (?=inertia)", "an ", phrase.format(shown, *names))
    return f"{words.setting(key)} = {shown}"


def _addition(found: Explanation, kinds: str, value: str) -> str:
    added = value.rpartition(",")[2].strip(' "]')
    if added == "*":
        return f"all the {kinds} that ship"
    if added in found.named.values():
        return f"{added} among the {kinds}"
    columns = next(c.parts.columns for c in shipped_catalogs() if c.name == added)
    is_bored = "hubs" in columns and np.isnan(columns["hubs"]).all()
    return f"{added} {kinds}{' bored to order' * int(is_bored)}"
