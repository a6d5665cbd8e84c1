"""How a result shows itself without knowing its own wording.

`selector.present` registers a function for each kind of result, so imports run one way only.
"""

from functools import singledispatch
from typing import Any


@singledispatch
def as_html(result: Any) -> str | None:
    return None  # a notebook then falls back on the repr


@singledispatch
def as_text(result: Any) -> str:
    return repr(result)


@singledispatch
def as_record(result: Any) -> dict[str, Any]:
    raise TypeError(f"no JSON form is registered for {type(result).__name__}")


class Presentable:
    def _repr_html_(self) -> str | None:
        return as_html(self)
