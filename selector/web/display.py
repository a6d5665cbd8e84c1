"""Results as the page words them, so that it formats no figure and judges nothing itself."""

from collections.abc import Iterable, Iterator
from typing import Any

from selector.drivetrain.slots import PARTS
from selector.explain.explanation import Explanation
from selector.figures import counted, figure, finite, percent
from selector.present import explanations, summary
from selector.result.check import Check
from selector.result.drive import Drive
from selector.result.solution import Result

Record = dict[str, Any]


def result_display(result: Result) -> Record:
    count = f"{counted(result.feasible, 'feasible drive')} on {counted(result.pairs, 'pair')}"
    advice = result.best.advice if result.best else ()
    return {
        "load": summary.load_line(result.task.name, result.load),
        "count": f"{count} of motor and reducer" if result.feasible else "No drive is feasible",
        # What holds whichever drive is chosen, such as a hoist's need of a brake.
        "advice": [text for text in advice if all(text in d.advice for d in result.drives)]
        + list(summary.best_checked_in_words(result)),
        "slots": [slot for slot in PARTS if result._space.having(slot).models],
        "drives": [drive_display(drive, result.currency) for drive in result.drives],
    }


def explanation_display(found: Explanation) -> Record:
    titles = {name: rule.definition.title for name, rule in found._space.rules.items()}
    drive = found.drive and drive_display(found.drive, found.currency)
    return {
        "verdict": explanations.verdict(found),
        "reasons": [line.replace("--strict", "“Strict”") for line in explanations.reasons(found)],
        "funnel": [
            [titles[stage.rule], f"{stage.removed:,}", f"{stage.left:,}"]
            for stage in found.funnel
            if stage.removed
        ],
        "alternatives": [other.text for other in explanations.other_parts(found)],
        "fixes": [
            {
                "text": explanations.fix_text(found, fix),
                "count": explanations.fix_count(found, fix),
                "outcome": explanations.fix_outcome(fix),
                "set": fix.set,
            }
            for fix in found.fixes
        ],
        "drive": drive,
    }


def drive_display(drive: Drive, currency: str) -> Record:
    wheel = drive.flywheel
    name = summary.chain_of(drive) + (f" + flywheel on the {wheel.shaft}" if wheel else "")
    joints = [summary.element_of(drive, end) for end in ("input", "output")]
    if drive.chain:
        joints[-1] = f"chain {joints[-1]}"
    joints = [joint for joint in joints if joint != "none"]
    if wheel:
        joints.append(f"{figure(wheel.mass_kg, 3)} kg flywheel on {summary.wheel_shaft_of(drive)}")
    return {
        "name": name,
        "pair": summary.pair_of(drive),
        "joints": " · ".join(joints),
        "choice": {slot: part.id for slot, part in drive.parts.items()}
        | {**drive.layout, "flywheel": wheel and wheel.shaft},
        "is_cyclic": drive.delta is not None,
        "verdict": _verdict(drive.checks),
        "figures": _figures(drive, currency),
        "order": {"currency": currency, "rows": summary.part_rows(drive)},
        "facts": list(summary.figures_in_words(drive, currency)),
        "caveats": list(summary.drive_caveats(drive)),
        "checks": list(map(_check, drive.checks)),
    }


def _verdict(checks: Iterable[Check]) -> Record:
    statuses = [check.status for check in checks]
    words = {"fail": "failed", "unknown": "unknown"}
    counts = {s: f"{statuses.count(s)} {word}" for s, word in words.items() if s in statuses}
    if not counts:
        return {"status": "pass", "text": f"{len(statuses)} pass"}
    return {"status": next(iter(counts)), "text": ", ".join(counts.values())}


def _figures(drive: Drive, currency: str) -> dict[str, Record]:
    """By rank key. `value` places the drive on a chart."""

    def shown(label: str, unit: str, value: float | None, text: str) -> Record:
        return {"label": label, "unit": unit, "value": value, "text": text}

    error = summary.speed_error_of(drive).removesuffix(" %")
    efficiency = drive.efficiency and 100 * drive.efficiency
    is_guessed = drive.is_estimated("eta_total")
    figures = {
        "mass": shown("Mass", "kg", drive.mass_kg, summary.mass_of(drive)),
        "cost": shown("Cost", currency, drive.cost, summary.cost_of(drive)),
        "ratio": shown("Speed error", "%", abs(100 * drive.speed_error), error),
        "efficiency": shown(
            "Efficiency", "%", efficiency, summary.marked(efficiency, is_guessed, 1)
        ),
    }
    if drive.value("energy.years"):
        lifetime = summary.lifetime_cost_of(drive)
        figures["lifetime_cost"] = shown("Lifetime cost", currency, drive.lifetime_cost, lifetime)
    if drive.delta is not None:
        figures["delta"] = shown("δ", "", drive.delta, summary.delta_of(drive))
    return figures


def _check(check: Check) -> Record:
    use = finite(check.utilisation)
    return {
        "rule": check.rule,
        "title": check.title,
        "status": check.status,
        "outcome": summary.outcome_of(check),
        "utilisation": use,
        "use": "" if use is None else summary.ESTIMATE * bool(check.estimated) + percent(use),
        "working": list(dict.fromkeys(_working(check))),
        "source": check.source,
        "estimated": list(check.estimated),
    }


def _working(check: Check) -> Iterator[str]:
    for test in check.shown:
        yield from (step.text() for step in test.steps if not step.is_trivial)
        stages = (test.formula(), test.formula(numbers=True), test.outcome())
        yield " → ".join(dict.fromkeys(stages))
