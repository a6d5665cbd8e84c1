"""Settling what `1,450` and `1.450` mean from the other numbers in a file."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from selector.errors import quoted
from selector.files.cells import Cell, Displayed
from selector.files.questions import Choice, Question, asking
from selector.units import MARK_NAMES, DecimalMark, is_unit, readings, split_money

_THREE_PLACES = re.compile(r"[.,]\d{3}(?!\d)")
_HALF_WAY = 1000**0.5  # between a number's two readings


@dataclass(frozen=True)
class Decimals:
    """The decimal marks that each column shows beyond doubt, and the one the user named.

    The columns in `mute` hold no figures of ours, so their marks say nothing of the others'.
    """

    by_column: tuple[frozenset[DecimalMark], ...] = ()
    given: DecimalMark | None = None
    point_is_usual: bool = False  # in JSON and between commas, 1.450 needs no evidence
    mute: frozenset[int] = frozenset()
    least_whole: tuple[float, ...] = ()  # each column's smallest whole number, or 0

    @property
    def shown(self) -> frozenset[DecimalMark]:
        heard = (marks for column, marks in enumerate(self.by_column) if column not in self.mute)
        return frozenset().union(*heard)

    def note(self) -> str | None:
        marks = [self.given] if self.given else sorted(self.shown)
        return "decimal " + " and ".join(MARK_NAMES[mark] for mark in marks) if marks else None

    def mark_for(self, number: str, column: int) -> DecimalMark | None:
        """The mark to read a number with; None if the number needs no help."""
        if self.given:
            return self.given
        values = readings(number) if _THREE_PLACES.search(number) else {}
        if len(set(values.values())) < 2:
            return None
        own: DecimalMark = "," if "," in number else "."
        in_column = self.by_column[column]
        if in_column == {own}:
            return own
        shown = self.shown | in_column
        if shown and own not in shown:
            return next(iter(shown))
        low, high = sorted(values.values(), key=abs)
        cause = "the file uses both decimal marks" if shown else "no other figure shows which"
        if shown == {own} or (own == "." and self.point_is_usual and not in_column):
            # Other columns may come from another source; 1.500 beside 950 is hardly 1.5.
            least = self.least_whole[column] if self.least_whole else 0
            if least < _HALF_WAY * abs(low):
                return own
            cause = f"the column's whole numbers are {least:g} or more"
        decimal = f"{low:.4f}".replace(".", own)
        problem = (
            f"{quoted(number)} is ambiguous: the {MARK_NAMES[own]} may mark decimals ({low:g}) or "
            f"thousands ({high:g}), and {cause}; write {decimal} or {high:g}, "
            "or name the file's decimal mark"
        )
        choices = tuple(
            Choice(f"{value:g}: the decimal mark is the {MARK_NAMES[mark]}", "decimal", mark)
            for mark, value in values.items()
        )
        raise asking([Question("decimal", f"What does {quoted(number)} mean?", problem, choices)])


def least_whole(cells: Sequence[Cell]) -> float:
    wholes = (float(cell) for cell in set(cells) if isinstance(cell, str) and cell.isdecimal())
    return min(filter(None, wholes), default=0)


def marks_shown(cells: Sequence[Cell]) -> frozenset[DecimalMark]:
    """The marks in those cells that can be read in one way only, such as `2,5` or `0.125 kW`."""
    if list(cells[:2]) in (["1.1", "1.2"], ["1.1", "2.1"]):
        return frozenset()  # numbered items
    marks: set[DecimalMark] = set()
    for cell in set(cells):
        if not isinstance(cell, str) or not any(m in cell and m not in marks for m in MARK_NAMES):
            continue
        if isinstance(cell, Displayed):
            continue
        number, rest = split_money(cell)
        values = readings(number)
        # A letter before the number makes an id, and a mark after it an ordinal.
        is_amount = not rest or (is_unit(rest) and not cell[0].isalpha())
        if len(values) == 1 and is_amount and number[-1].isdigit():
            marks.update(mark for mark in values if mark in number)
    return frozenset(marks)
