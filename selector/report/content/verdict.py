"""The box on the first page: the verdict, and all that is unknown, estimated or assumed."""

from collections import Counter
from collections.abc import Iterator

from selector.dynamics.flywheel import MATERIALS
from selector.figures import counted, listed, percent
from selector.present import explanations, ranking, summary
from selector.present.checks import outcome_of
from selector.present.settings import choice_label
from selector.present.summary import drive_in_words
from selector.present.wording import Wording, wording
from selector.report.content.givens import DEFAULT, origin, value_text
from selector.report.content.reported_drive import ReportedDrive
from selector.report.content.sources import errata_of
from selector.report.content.task import settings_in_words
from selector.report.content.worksheet import Worksheet, motion_estimates
from selector.report.document import Banner, Remarks
from selector.result.check import Check, Status
from selector.result.drive import Drive

_WHEEL_SETTINGS = ("flywheel_shape", "flywheel_material", "max_flywheel_diameter")
# Endings of the settings that people state in per cent.
_SHARES = ("_share", "_tolerance", "_reserve", "_top_speed")


def banner(reported: ReportedDrive, sheet: Worksheet | None) -> Banner:
    found = reported.found
    remarks: dict[str, list[str]] = {}
    if not found.feasible:
        failed = explanations.failures(found) if found.named else []
        remarks["Fails"] = [_outcome(check, wording(reported.space)) for check in failed]
        remarks["Why"] = list(explanations.reasons(found, with_failures=False))
        remarks["What would work"] = list(reported.remedies) or [explanations.NO_FIX]
    if sheet:
        remarks |= _caveats(reported, sheet)
    remarks["Other drives"] = list(_other_drives(reported))
    practice = ranking.practice_in_words(found.task, "reader")
    remarks["Notes"] = [*found.notes, *_house_rules(reported), *practice]
    boxes = tuple(Remarks(title, tuple(items)) for title, items in remarks.items() if items)
    return Banner(*_stamp(reported), tuple(_opening(reported)), boxes)


def _stamp(reported: ReportedDrive) -> tuple[Status, str]:
    found = reported.found
    if not (found.feasible and found.drive):
        return "fail", "REJECTED" if found.named else "NO FEASIBLE DRIVE"
    if unknown := len(found.drive.unknown):
        return "unknown", f"FEASIBLE, BUT {counted(unknown, 'check').upper()} UNKNOWN"
    return "pass", "FEASIBLE"


def _opening(reported: ReportedDrive) -> Iterator[str]:
    found, drive = reported.found, reported.found.drive
    if not (found.feasible and drive):
        yield explanations.verdict(found)
        if drive:
            yield f"The drive worked out here is {drive_in_words(drive)}. Do not order it."
        return
    yield drive_in_words(drive)
    source = "Engine" if summary.has_engine(drive) else "Motor"
    yield f"{source} of {summary.motor_in_words(drive)}; {summary.gearbox_in_words(drive)}."
    tally = Counter(check.status for check in drive.checks)
    passed = f"{tally['pass']} of {counted(len(drive.checks), 'check')} pass."
    yield " ".join([passed, *summary.figures_in_words(drive, found.currency)])


def _outcome(check: Check, words: Wording) -> str:
    return f"{words.check(check.rule)}: {outcome_of(check, words.units)}"


def _other_drives(reported: ReportedDrive) -> Iterator[str]:
    found, result = reported.found, reported.ranking
    if not found.named:
        yield from ranking.other_drives_in_words(result)
    elif found.feasible and found.drive:
        yield from ranking.checked_instead(found.drive, result.best_checked, found.currency)


def _caveats(reported: ReportedDrive, sheet: Worksheet) -> dict[str, list[str]]:
    drive = sheet.drive
    unknown = [_outcome(check, sheet.words) for check in drive.checks if check.status == "unknown"]
    return {
        "Unknown": [f"{text}. Check it by hand." for text in unknown]
        or ["No check is unknown."] * reported.found.feasible,
        f"Estimated ({summary.ESTIMATE})": list(_estimates(drive)),
        "Assumed": list(_assumptions(sheet)),
        "Not checked": list(_unstated(drive)),
        "Misprints": [
            f"{name}: {e.column} is printed as {e.printed} and used as {e.used} ({e.status})."
            for name, e in errata_of(drive)
        ],
        "Advice": list(map(sheet.words.prose, drive.advice)),
    }


def _estimates(drive: Drive) -> Iterator[str]:
    if drive.estimated:
        words = summary.estimates_in_words(drive.estimated)
        yield f"{words[0].upper()}{words[1:]}."
    if resting := sum(bool(check.estimated) for check in drive.checks):
        yield f"Estimates enter {counted(resting, 'check')}, marked ~ under “Checks at a glance”."
    if shaky := motion_estimates(drive):
        figures = summary.estimates_in_words(shaky)
        yield f"δ, the flywheel and the peak and RMS torques rest on the estimated {figures}."
    if drive.is_estimated("cost"):
        yield "Prices marked ~ are indicative: they rank drives, and are no quotation."
    if drive.lifetime_cost is not None:
        yield "Energy and lifetime cost rest on a model of the motor's losses."


def _assumptions(sheet: Worksheet) -> Iterator[str]:
    drive = sheet.drive
    task, binder = drive._model.task, drive._model.binder
    # These act through a condition or through the dynamics module, and so show in no formula.
    unseen = [f"{s}.shaft_shape" for s in ("load", "engine") if drive.value(f"{s}.shaft_diameter")]
    unseen += ["engine.efficiency", "engine.cylinders"]
    unseen += [f"dynamics.{key}" for key in _WHEEL_SETTINGS if drive.flywheel]
    terms = sheet.read | {term.name: term for term in filter(None, map(binder.term, unseen))}
    defaults = [
        (name, percent(drive.value(name)) if name.endswith(_SHARES) else value_text(sheet, term))
        for name, term in sorted(terms.items())
        if origin(drive, term) == DEFAULT
    ]
    defaults += _defaults_in_order_codes(drive)
    if sections := settings_in_words(task, dict(defaults).items()):
        texts = (f"{title} ({text})" for title, text in sections.items())
        yield f"Defaults, where the task is silent: {', '.join(texts)}."
    if drive.flywheel and task.sections.dynamics.max_rim_speed is None:
        most = MATERIALS[drive.flywheel.material].max_rim_speed
        speed = sheet.words.units.text(most, "m/s")
        yield f"The flywheel's rim speed is held to {speed}, our default for its material."
    if task.sections.engine is None:
        unset = [key for key, value in vars(task.sections.environment).items() if value is None]
        if unset:
            yield f"The motor is not derated for {listed(unset, 'or')}: the task gives none."


def _defaults_in_order_codes(drive: Drive) -> list[tuple[str, str]]:
    task = drive._model.task
    words = {w for part in drive.parts.values() for w in part.designation.replace("-", " ").split()}
    return [
        (f"order.{key}", choice_label(value))
        for key, value in vars(task.sections.order).items()
        if task.written(f"order.{key}") is None
        and isinstance(value, str)
        and (value in words or (key == "climate" and any(w.endswith(value) for w in words)))
    ]


def _unstated(drive: Drive) -> Iterator[str]:
    """What an engineer might take for checked, though the task raises no demand."""
    rules = " ".join(check.rule for check in drive.checks)
    has_coupling = bool(drive.input_coupling or drive.output_coupling)
    topics = {
        "outside forces on the shafts": not any(
            drive.value(f"forces.{end}.{way}")
            for end in ("input", "output")
            for way in ("radial", "axial")
        ),
        "misalignment": has_coupling and "misalignment" not in rules,
        "start-up (the load's inertia)": drive.value("J_load") is None,
        "speed fluctuation": drive._model.is_cyclic and drive.value("delta_limit") is None,
    }
    if left := [topic for topic, is_left in topics.items() if is_left]:
        yield f"The task gives no figures for {listed(left, 'or')}."
    if drive.reducer and "reducer.thermal" not in rules:
        yield "The reducer's heating."
    if drive._model.task.sections.engine and drive.value("J_load") is not None:
        yield "Start-up, which is checked for electric motors only."


def _house_rules(reported: ReportedDrive) -> Iterator[str]:
    if files := dict.fromkeys(file for file, _ in reported.space.book.own):
        yield f"House rules apply, from {listed(files)}."
    if reported.space.strict:
        yield "Strict: a drive with an unknown check is rejected."
