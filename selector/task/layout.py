"""The [layout] section: what may join the motor to the load."""

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, model_validator

from selector.errors import InputError
from selector.files.validation import Section
from selector.task import values as v
from selector.task.choices import Word, Words

InputElement = Annotated[Literal["coupling", "belt", "direct"], Word]
OutputElement = Annotated[Literal["coupling", "chain", "hollow"], Word]
_Capitals = BeforeValidator(lambda text: text.strip().upper() if isinstance(text, str) else text)
BeltSections = Annotated[
    tuple[Annotated[Literal["SPZ", "SPA", "SPB", "SPC"], _Capitals], ...], v.OneOrMore, Words
]
ChainSafety = Annotated[float, v.Measure(least=1)]
ChainSeries = Annotated[tuple[Annotated[Literal["A", "B"], _Capitals], ...], v.OneOrMore, Words]


def check_centres(section: Section, prefix: str = "") -> None:
    """A centre distance is either fixed or bounded, and its bounds leave room."""
    keys = [f"{prefix}{key}" for key in ("centre", "min_centre", "max_centre")]
    fixed, least, most = (getattr(section, key) for key in keys)
    if fixed and (least or most):
        raise InputError("give either a centre distance or its bounds, not both", place=keys[0])
    if least and most and least > most:
        problem = f"found {least:g} mm, expected no more than the longest distance, {most:g} mm"
        raise InputError(problem, place=keys[1])


class Layout(Section):
    input: Annotated[tuple[InputElement, ...], v.OneOrMore, Words] = ("coupling",)
    output: Annotated[tuple[OutputElement, ...], v.OneOrMore, Words] = ("coupling",)
    reducer: Annotated[Literal["required", "optional", "none"], Word] = "required"
    belt_ratio: v.StageRatio | None = None
    belt_section: BeltSections | None = None
    belt_centre: v.Length | None = None
    belt_min_centre: v.Length | None = None
    belt_max_centre: v.Length | None = None
    belt_max_diameter: v.Length | None = None
    chain_ratio: v.StageRatio | None = None
    chain_series: ChainSeries | None = None
    chain_centre: v.Length | None = None
    chain_min_centre: v.Length | None = None
    chain_max_centre: v.Length | None = None
    chain_max_diameter: v.Length | None = None
    chain_safety: ChainSafety = 7.0
    coupling_efficiency: v.Fraction = 0.99
    belt_efficiency: v.Fraction = 0.95
    chain_efficiency: v.Fraction = 0.92
    direct_efficiency: v.Fraction = 1.0
    hollow_efficiency: v.Fraction = 1.0

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        check_centres(self, "belt_")
        check_centres(self, "chain_")
        return self
