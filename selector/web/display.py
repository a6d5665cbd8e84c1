"""Results in the words of present/, laid out so that the page formats and judges nothing."""

from collections.abc import Iterator, Sequence
from typing import Any

from selector.drivetrain.slots import PARTS
from selector.explain.explanation import Explanation
from selector.figures import figure, finite
from selector.present import checks, explanations, ranking, summary
from selector.present.wording import Wording, wording
from selector.result.check import Check
from selector.result.drive import Drive
from selector.result.solution import Result
from selector.study.working_points import has_working_points

Record = dict[str, Any]


def result_display(result: Result) -> Record:
    space, best, drives = result._space, result.best, result.drives
    words = wording(space)
    shown = {
        "load": ranking.task_line(space, best),
        "count": ranking.count_of(result).removesuffix("."),
        "order": ranking.order_of(result).removesuffix(":"),
        "notes": list(map(words.prose, result.notes)),
        "slots": [slot for slot in PARTS if space.having(slot).models],
        # The list has no room for these, but the comparison shows them.
        "unlisted": ["ratio"]
        + ["efficiency"] * ("efficiency" not in result.rank)
        + ["service_factor"] * (not any(drive.reducer for drive in drives)),
        "drives": [drive_display(drive, result.currency) for drive in drives],
    }
    if result.pareto or best is None:
        return shown
    checked = result.best_checked if best.unknown else None
    on_checked = checked and next(ranking.checked_instead(best, checked, result.currency))
    # What holds whichever drive is chosen, such as a hoist's need of a brake.
    advice = [words.prose(text) for text in best.advice if all(text in d.advice for d in drives)]
    return shown | {
        "advice": [
            {"text": text, "drive": drive_display(checked, result.currency)}
            if checked and text == on_checked
            else {"text": text}
            for text in (*advice, *ranking.other_drives_in_words(result))
        ],
        "remarks": [
            *list(ranking.ranking_key(result, drives))[
                1:
            ],  # the first is on the terminal's headers
            *ranking.practice_in_words(result.task, "reader"),
        ],
    }


def explanation_display(found: Explanation) -> Record:
    words = wording(found._space)
    return {
        "verdict": explanations.verdict(found),
        "reasons": list(explanations.reasons(found)),
        "funnel": [
            [words.title(stage.rule), f"{stage.removed:,}", f"{stage.left:,}"]
            for stage in found.funnel
            if stage.removed
        ],
        "alternatives": [
            {"text": other.change, "outcome": other.outcome}
            for other in explanations.other_parts(found)
        ],
        "fixes": [
            {
                "text": explanations.fix_text(found, fix),
                "count": explanations.fix_count(found, fix),
                "outcome": explanations.fix_outcome(fix),
                "set": fix.set,
            }
            for fix in found.fixes
        ],
        "no_fix": explanations.NO_FIX,
        "drive": found.drive and drive_display(found.drive, found.currency),
    }


def drive_display(drive: Drive, currency: str) -> Record:
    wheel, words = drive.flywheel, wording(drive)
    return {
        # It tells the drive again under a changed task, so it holds no figure.
        "name": summary.chain_of(drive) + (f" + flywheel at the {wheel.shaft}" if wheel else ""),
        "title": f"{summary.motor_in_words(drive)} · {summary.gearbox_in_words(drive)}",
        "pair": summary.pair_of(drive),
        "joints": summary.joints_of(drive),
        "choice": {slot: part.id for slot, part in drive.parts.items()}
        | {**drive.layout, "flywheel": wheel and wheel.shaft},
        "to_simulate": drive.delta is not None and drive.delta_simulated is None,
        "plots": list(_plots(drive)),
        "verdict": _verdict(drive.checks),
        "figures": _figures(drive, currency),
        "order": {"units": [words.units.name("kg"), currency], "rows": summary.part_rows(drive)},
        "facts": list(summary.figures_in_words(drive, currency)),
        "caveats": list(summary.drive_caveats(drive)),
        "checks": [_check(check, words) for check in drive.checks],
    }


def _plots(drive: Drive) -> Iterator[Record]:
    if drive.delta is not None:
        yield {"plot": "motion", "title": "Motion over one cycle", "open": True}
    if has_working_points(drive):
        # A steady drive on the mains has one point, which tells little.
        varies = bool(drive.value("vfd.is_fitted") or drive.value("steps.cycle_time"))
        yield {
            "plot": "working_points",
            "title": "The motor's torque and speed",
            "caption": "Continuous loads must lie within the green limit, and short-time ones "
            "within the orange.",
            "open": varies,
        }


def _verdict(own: Sequence[Check]) -> Record:
    statuses = [check.status for check in own]
    words = {"fail": "failed", "unknown": "unknown"}
    counts = {s: f"{statuses.count(s)} {word}" for s, word in words.items() if s in statuses}
    return {
        "status": next(iter(counts), "pass"),
        "text": ", ".join(counts.values()) or f"{len(statuses)} pass",
        "which": "\n".join(check.title for check in own if check.status != "pass"),
    }


def _figures(drive: Drive, currency: str) -> dict[str, Record]:
    """By rank key, where there is one. `value` places the drive on a chart."""

    def shown(label: str, unit: str, value: float | None, text: str) -> Record:
        return {"label": label, "unit": unit, "value": value, "text": text}

    units = summary.units_for(drive)
    mass, error = units.value(drive.mass_kg, "kg"), abs(100 * drive.speed_error)
    factor = summary.service_factor_of(drive) or "–"
    figures = {
        "speed": shown("Speed", "rpm", drive.speed_rpm, figure(drive.speed_rpm)),
        "ratio": shown("Speed error", "%", error, summary.speed_error_of(drive).removesuffix(" %")),
        "service_factor": shown("Service factor", "", drive.service_factor, factor),
        "efficiency": shown("Efficiency", "", drive.efficiency, summary.efficiency_of(drive)),
        "mass": shown("Mass", units.name("kg"), mass, summary.mass_of(drive)),
        "cost": shown("Cost", currency, drive.cost, summary.cost_of(drive)),
    }
    if drive.value("energy.years"):
        lifetime = summary.lifetime_cost_of(drive)
        figures["lifetime_cost"] = shown("Lifetime cost", currency, drive.lifetime_cost, lifetime)
    if drive.delta is not None:
        figures["delta"] = shown("δ", "", drive.delta, summary.delta_of(drive))
    return figures


def _check(check: Check, words: Wording) -> Record:
    use = finite(check.utilisation)
    return {
        "rule": check.rule,
        "title": check.title,
        "status": check.status,
        "outcome": checks.outcome_of(check, words.units),
        "utilisation": use,
        "use": checks.ESTIMATE * bool(check.estimated) + checks.use_of(check),
        "working": list(dict.fromkeys(checks.working_of(check, words.units))),
        "source": words.renamed(check.source),
        "estimated": summary.estimates_in_words(check.estimated),
    }
