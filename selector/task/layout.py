"""The [layout] section: what may join the motor to the load."""

from typing import Annotated, Literal

from selector.files.validation import Section
from selector.task import values as v
from selector.task.choices import Word, Words

InputElement = Annotated[Literal["coupling", "belt", "direct"], Word]
OutputElement = Annotated[Literal["coupling", "chain", "hollow"], Word]


class Layout(Section):
    input: Annotated[tuple[InputElement, ...], v.OneOrMore, Words] = ("coupling",)
    output: Annotated[tuple[OutputElement, ...], v.OneOrMore, Words] = ("coupling",)
    reducer: Annotated[Literal["required", "optional", "none"], Word] = "required"
    belt_ratio: v.StageRatio | None = None
    chain_ratio: v.StageRatio | None = None
    chain_safety: Annotated[float, v.Measure(least=1)] = 7.0
    coupling_efficiency: v.Fraction = 0.99
    belt_efficiency: v.Fraction = 0.95
    chain_efficiency: v.Fraction = 0.92
    direct_efficiency: v.Fraction = 1.0
    hollow_efficiency: v.Fraction = 1.0
