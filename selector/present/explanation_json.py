"""An explanation as JSON."""

from dataclasses import asdict
from typing import Any

from selector.explain.explanation import Explanation
from selector.present import explanations
from selector.present.summary import chain_of
from selector.presentable import as_record
from selector.result.solution import SCHEMA


@as_record.register
def explanation_record(found: Explanation) -> dict[str, Any]:
    standing, drive = found.standing, found.drive
    return {
        "schema": SCHEMA,
        "name": found.task.name,
        "load": found.load,
        "feasible": found.feasible,
        "count": found.count,
        "named": dict(found.named),
        "left_out": list(found.left_out),
        "summary": [explanations.verdict(found), *explanations.reasons(found, "program")],
        "drive": drive and drive.to_dict(),
        "checks": [check.to_dict(working=True) for check in found.checks],
        "rank": standing and standing.rank,
        "rank_among_all": standing and standing.rank_among_all,
        "winner": standing and standing.winner.to_dict(),
        "winner_is_better_in": [asdict(a) for a in standing.advantages] if standing else [],
        "funnel": [asdict(stage) for stage in found.funnel],
        "uncounted": [layout._asdict() for layout in found.uncounted],
        "conflicts": [{"rules": list(c.rules), **_plain(asdict(c))} for c in found.conflicts],
        "gaps": [_plain(asdict(gap)) for gap in found.gaps],
        "alternatives": [
            {
                "slot": other.slot,
                "id": other.id,
                "drive": chain_of(other.drive, "program"),
                "unknown": list(other.drive.unknown),
            }
            for other in found.alternatives
        ],
        "fixes": [
            {
                **_plain(vars(fix)),
                "drive": chain_of(fix.drive, "program"),
                "text": explanations.fix_text(found, fix, "program"),
                "outcome": explanations.fix_outcome(fix, "program"),
            }
            for fix in found.fixes
        ],
        "unless_strict": found.unless_strict,
        "currency": found.currency,
        "notes": list(found.notes),
    }


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return [_plain(item) for item in value] if isinstance(value, tuple) else value
