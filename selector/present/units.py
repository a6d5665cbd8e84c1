"""The units in which people read a result. The calculation, JSON and CSV are always metric."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from selector.figures import figure, with_unit
from selector.task.task import Task
from selector.units import convert, kinds_of

_US = {
    "kW": "hp",
    "Nm": "lb-in",
    "mm": "in",
    "m": "ft",
    "kg": "lb",
    "kN": "lbf",
    "m/s": "ft/min",
    "kg m2": "lb-ft2",
}
_NUMBER = r"\d+(?:\.\d+)?"
# One figure, or a run such as "38 to 42", with the unit after the last.
_FIGURES = re.compile(
    rf"(?<![\w.,/-])(-?{_NUMBER}(?:(?:,| to| and| or| ×) {_NUMBER})*) "
    rf"({'|'.join(sorted(_US, key=len, reverse=True))})(?![\w/²])"
)


@dataclass(frozen=True)
class Units:
    """Each method takes a figure in the metric `unit` of the rules."""

    _instead: Mapping[str, str]

    def name(self, unit: str) -> str:
        return self._instead.get(unit, unit).replace("m2", "m²").replace("t2", "t²")

    def value(self, value: Any, unit: str) -> Any:
        """A number or a list, converted. A text in a list is a span, such as "38 to 42"."""
        if unit not in self._instead or value is None:
            return value
        if isinstance(value, tuple | list):
            return tuple(self.value(member, unit) for member in value)
        if isinstance(value, str):
            is_span = re.fullmatch(rf"{_NUMBER} to {_NUMBER}", value)
            return self._each_number(value, unit) if is_span else value
        other = self._instead[unit]
        kind = next(kind for kind in kinds_of(unit) if kind in kinds_of(other))
        return value * convert(1, unit, kind) / convert(1, other, kind)

    def figure(self, value: float | None, unit: str, digits: int = 4) -> str:
        return figure(self.value(value, unit), digits)

    def text(self, value: Any, unit: str, digits: int = 4) -> str:
        """
        >>> US.text(7.5, "kW"), US.text(1460, "rpm"), METRIC.text(0.5, "kg m2")
        ('10.06 hp', '1460 rpm', '0.5 kg m²')
        """
        return with_unit(self.value(value, unit), self.name(unit), digits)

    def beside(self, value: Any, unit: str, mark: str = "") -> str:
        """What follows a figure that must stay metric, so that its formula can be checked."""
        is_converted = unit in self._instead and isinstance(value, float) and figure(value) != "?"
        return f" ({mark}{self.text(value, unit)})" if is_converted else ""

    def restated(self, sentence: str) -> str:
        """A sentence of the rules, whose figures come already written.

        >>> US.restated("Allow 38 to 42 mm at 1400 rpm.")
        'Allow 1.496 to 1.654 in at 1400 rpm.'
        """
        if "Ω" in sentence:
            return sentence  # a resistor is rated in watts everywhere
        return _FIGURES.sub(
            lambda found: f"{self._each_number(found[1], found[2])} {self.name(found[2])}", sentence
        )

    def _each_number(self, text: str, unit: str) -> str:
        if unit not in self._instead:
            return text
        return re.sub(_NUMBER, lambda found: self.figure(float(found[0]), unit), text)


METRIC, US = Units({}), Units(_US)


def units_of(task: Task) -> Units:
    return US if task.sections.units == "us" else METRIC
