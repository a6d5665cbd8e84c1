"""The ways in which a task lets its motor be joined to its load."""

from itertools import product
from typing import NamedTuple

from selector.task.task import Task

NONE = "none"


class Layout(NamedTuple):
    """Without a reducer one end holds the only element, and the other is "none"."""

    input: str
    output: str
    has_reducer: bool = True
    has_inverter: bool = False

    @property
    def facts(self) -> dict[str, str]:
        reducer = "required" if self.has_reducer else NONE
        return {"layout.input": self.input, "layout.output": self.output, "layout.reducer": reducer}


# A lone coupling counts as the output's, whose rules know the load's shaft.
_ALONE = {
    "coupling": Layout(NONE, "coupling", False),
    "belt": Layout("belt", NONE, False),
    "chain": Layout(NONE, "chain", False),
}


def layouts_of(task: Task) -> list[Layout]:
    wanted = task.sections.layout
    geared = [Layout(*ends) for ends in dict.fromkeys(product(wanted.input, wanted.output))]
    if wanted.reducer == "required":
        return geared
    alone = [_ALONE[element] for element in _lone_elements(task)]
    if not alone and task.train:
        alone = [Layout(NONE, NONE, False)]  # the machine's own pinion, on the motor's shaft
    if wanted.reducer == "optional":
        return geared + alone
    if not alone:
        problem = "without a reducer, layout.input or layout.output must allow "
        raise task.error(problem + "a coupling, a belt or a chain", "layout.reducer")
    return alone


def _lone_elements(task: Task) -> list[str]:
    """What either key allows. A stated belt or chain shuts the other key's default out."""
    ends = {end: getattr(task.sections.layout, end) for end in ("input", "output")}
    stated = {word for end in ends if task.written(f"layout.{end}") for word in ends[end]}
    allowed = stated if stated & {"belt", "chain"} else {*ends["input"], *ends["output"]}
    return [element for element in _ALONE if element in allowed]
