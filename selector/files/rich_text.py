"""Cells whose text changes its look midway. The bare text of 420¹ is 4201."""

import re
from collections.abc import Hashable, Iterable
from itertools import pairwise
from typing import NamedTuple

from selector.files.cells import is_numeric

_SPLIT_NUMBER = re.compile(r"\d[.,]?\0[.,]?\d")
_MARK_ON_A_NUMBER = re.compile(r"\d[.,]?\s*\0\s*[.,]?\d")


class Look(NamedTuple):
    is_raised: bool = False  # or lowered
    is_struck: bool = False
    font: Hashable = ()


Run = tuple[str, Look]


def doubt_about(runs: Iterable[Run]) -> str | None:
    """Why the runs' joined text may not be what a reader sees; None if it is."""
    runs = list(runs)
    whole = "".join(text for text, _ in runs)
    runs = [run for run in runs if run[0].strip()]
    if len({look.is_struck for _, look in runs}) > 1:
        return "is partly struck out; delete what no longer holds"
    for (before, look), (after, next_look) in pairwise(runs):
        seam = f"{before}\0{after}"
        if look.is_raised != next_look.is_raised and _MARK_ON_A_NUMBER.search(seam):
            return "has raised or lowered digits, such as a footnote's mark; type the value alone"
        if look != next_look and _SPLIT_NUMBER.search(seam) and is_numeric(whole):
            return "changes its font within the number; type the value again"
    return None
