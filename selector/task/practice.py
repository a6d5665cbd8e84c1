"""The defaults that a practice lays under a task. The task's own keys always win."""

from collections.abc import Mapping
from typing import Any

_CURRENT = {
    "supply": {"frequency": "50 Hz"},
    "layout": {
        "input": ["direct", "coupling"],
        "output": ["coupling", "hollow"],
        "reducer": "optional",
    },
    "limits": {"motor_reserve": "10 %", "motor_size": 2, "unknown_penalty": 2},
    "select": {"rank": ["mass", "ratio", "cost"]},
}
# An engine has no mains, and no flange for a reducer.
_FOR_AN_ENGINE = {"supply": {"frequency": None}, "layout": {"input": ["coupling"]}}
_FOR_GEARMOTORS = {"layout": {"input": ["direct"], "reducer": "required"}}


def with_defaults(document: Mapping[str, Any], practice: object) -> dict[str, Any]:
    layers: list[Mapping[str, Any]] = []
    if practice == "current":
        layers += [_CURRENT, *[_FOR_AN_ENGINE] * bool(document.get("engine"))]
    if isinstance(select := document.get("select"), Mapping) and select.get("gearmotors"):
        layers.append(_FOR_GEARMOTORS)
    filled = dict(document)
    for name in {name for layer in layers for name in layer}:
        own = document.get(name) or {}
        if isinstance(own, Mapping):
            defaults = {
                key: value for layer in layers for key, value in layer.get(name, {}).items()
            }
            filled[name] = defaults | {
                k: v for k, v in own.items() if v is not None or k not in defaults
            }
    return filled
