"""Find every drivetrain that will do, ranked and explained.

The names in `__all__` and in `dynamics.__all__` are the public API; all else is internal.
They are imported when first used, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from selector.errors import InputError
from selector.version import __version__

if TYPE_CHECKING:
    from selector.api import *  # noqa: F403

__all__ = [  # noqa: F405
    "BatchRow",
    "CatalogCheck",
    "Check",
    "Drive",
    "DynamicsResult",
    "Explanation",
    "InputError",
    "Pick",
    "PickResult",
    "Plant",
    "Result",
    "Task",
    "__version__",
    "check_catalog",
    "constraint_problem",
    "dynamics",
    "explain_task",
    "load_task",
    "pick_belt",
    "pick_chain",
    "pick_coupling",
    "pick_motor",
    "pick_reducer",
    "plot_dynamics",
    "plot_trade",
    "rejected_pairs",
    "solve_batch",
    "solve_task",
    "standardise_plant",
    "study_dynamics",
    "write_report",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'selector' has no attribute {name!r}")
    if name == "dynamics":
        return import_module("selector.dynamics")
    return getattr(import_module("selector.api"), name)


def __dir__() -> list[str]:
    return __all__
