"""The kinds of value in a task file. Units are converted here, once."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any

from pydantic import BeforeValidator
from pydantic_core import CoreSchema, core_schema

from selector.errors import InputError, quoted
from selector.units import UNITS, QuantityKind, parse_number, parse_quantity, parse_ratio

# No machine is near these, and beyond them products overflow.
_LARGEST, _SMALLEST = 1e12, 1e-12


@dataclass(frozen=True)
class Measure:
    """A number within bounds, in the working unit of its kind; no kind means a bare number."""

    kind: QuantityKind | None = None
    least: float | None = None  # None: above zero
    most: float = _LARGEST
    whole: bool = False
    is_ratio: bool = False  # may be written as 25:1, 1/25 or 27/17

    @property
    def unit(self) -> str:
        return UNITS[self.kind] if self.kind else ""

    def read(self, written: Any) -> float:
        if isinstance(written, bool) or not isinstance(written, str | Real):
            expected = f'a quantity such as "10 {self.unit}"' if self.unit else "a number"
            raise InputError(f"found {quoted(written)}, expected {expected}")
        text = str(written)
        if self.kind:
            value = parse_quantity(text, self.kind)
        else:
            value = parse_ratio(text, of_teeth=True) if self.is_ratio else parse_number(text)
        self.check(value, written)
        return int(value) if self.whole else value

    def check(self, value: float, written: object) -> None:
        if not math.isfinite(value):
            expected = "a finite number"
        elif self.least is None and value <= 0:
            expected = "a value above zero"
        elif value < (least := _SMALLEST if self.least is None else self.least):
            expected = f"at least {least:g} {self.unit}"
        elif value > self.most and self.kind == "fraction":
            expected = f'at most {self.most:g}; write a percentage with its sign, as in "5 %"'
        elif value > self.most:
            expected = f"at most {self.most:g} {self.unit}"
        elif self.whole and value != int(value):
            expected = "a whole number"
        else:
            return
        raise InputError(f"found {quoted(written)}, expected {expected.strip()}")

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: Any) -> dict[str, Any]:
        return {"type": "string" if self.unit else ["number", "string"], "unit": self.unit}


def _as_list(written: Any) -> Any:
    if isinstance(written, list | tuple):
        if not written:
            raise InputError("the list is empty; name at least one, or leave the key out")
        return written
    return [written]


OneOrMore = BeforeValidator(_as_list)

Power = Annotated[float, Measure("power")]
Speed = Annotated[float, Measure("speed")]
Torque = Annotated[float, Measure("torque")]
Length = Annotated[float, Measure("length")]
Force = Annotated[float, Measure("force")]
Mass = Annotated[float, Measure("mass")]
Velocity = Annotated[float, Measure("velocity")]
Time = Annotated[float, Measure("time")]
Frequency = Annotated[float, Measure("frequency")]
Period = Annotated[float, Measure("angle")]
Friction = Annotated[float, Measure("fraction", most=2)]
Fraction = Annotated[float, Measure("fraction", most=1)]
Factor = Annotated[float, Measure()]
Ratio = Annotated[float, Measure(is_ratio=True)]
StageRatio = Annotated[float, Measure(least=1, most=10, is_ratio=True)]  # of a belt or a chain
Count = Annotated[int, Measure(whole=True, most=10_000)]

# Zero is a fair answer for these.
Inertia = Annotated[float, Measure("inertia", least=0)]
LinkMass = Annotated[float, Measure("mass", least=0)]
Distance = Annotated[float, Measure("length", least=0)]
SideForce = Annotated[float, Measure("force", least=0)]
ExtraTorque = Annotated[float, Measure("torque", least=0)]
Slope = Annotated[float, Measure("angle", least=0, most=90)]
Share = Annotated[float, Measure("fraction", least=0, most=1)]
Angle = Annotated[float, Measure("angle", least=0)]
Offset = Annotated[float, Measure("length", least=-_LARGEST)]
Signed = Annotated[float, Measure(least=-_LARGEST)]
