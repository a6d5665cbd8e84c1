"""A duty in steps of time: runs, ramps, reversals and rests, and what the rules read of it."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Self

from pydantic import model_validator

from selector.errors import InputError
from selector.files.validation import Section
from selector.task import values as v

_HUGE = 1e12
# Of the load's own speed. Below zero it runs the other way: back, or down.
SpeedShare = Annotated[float, v.Measure("fraction", least=-1, most=1)]


class Step(Section):
    """A torque or a power resists the motion; below zero, it drives the motor."""

    duration: v.Time
    torque: Annotated[float, v.Measure("torque", least=-_HUGE)] | None = None
    power: Annotated[float, v.Measure("power", least=-_HUGE)] | None = None
    load: Annotated[float, v.Measure("fraction", least=0, most=10)] | None = None
    speed: SpeedShare | None = None
    ramp_to: SpeedShare | None = None

    @model_validator(mode="after")
    def _says_each_once(self) -> Self:
        for keys in (("torque", "power", "load"), ("speed", "ramp_to")):
            if len(given := [key for key in keys if getattr(self, key) is not None]) > 1:
                raise InputError(f"give only one of {' and '.join(given)}", place=given[1])
        if self.speed == 0 and self.power:
            raise InputError("a machine at rest takes no power; give a torque", place="power")
        return self


def step_facts(steps: Sequence[Step]) -> dict[str, Any]:
    """Figures of the whole duty, and under `steps` each step's own."""
    stretches = tuple(_stretches(steps))
    speeds = {abs(step.speed) for step in steps if step.speed is not None}
    holds_at_rest = any(step.speed == 0 and step.torque for step in steps)
    has_ramps = any(step.ramp_to is not None for step in steps)
    return {
        "steps": stretches,
        "steps.cycle_time": float(sum(step.duration for step in steps)),
        "steps.has_ramps": 1 if has_ramps else None,
        "steps.vary_speed": 1 if has_ramps or holds_at_rest or speeds - {0, 1} else None,
    }


def starts_per_hour(steps: Sequence[Step]) -> float:
    """How often the steps set the machine going. A reversal at speed is refused."""
    stretches, starts = list(_stretches(steps)), 0
    for before, step in zip([stretches[-1], *stretches], stretches, strict=False):
        moves = step["step.start_speed"] or step["step.end_speed"]
        turns = step["step.direction"] != before["step.direction"]
        if turns and moves and before["step.end_speed"]:
            problem = "a step reverses the machine at speed; put a rest or a ramp_to between"
            raise InputError(problem, place="load.steps")
        starts += bool(moves and not before["step.end_speed"])
    return 3600 * starts / sum(step.duration for step in steps)


def _stretches(steps: Sequence[Step]) -> Iterator[dict[str, float]]:
    """Each runs one way only, so a ramp through standstill makes two."""
    ends = [_end(step, before) for before, step in zip([steps[-1], *steps], steps, strict=False)]
    for step, start, end in zip(steps, [ends[-1], *ends], ends, strict=False):
        stated = {"stated_torque": step.torque, "stated_power": step.power, "load": step.load}
        start = end if step.ramp_to is None else start
        for first, last in [(start, 0), (0, end)] if start * end < 0 else [(start, end)]:
            share = (last - first) / (end - start) if start != end else 1
            motion = {
                "duration": step.duration * share,
                "direction": -1 if first + last < 0 else 1,
                "start_speed": abs(first),
                "end_speed": abs(last),
            }
            yield {
                f"step.{k}": value for k, value in (stated | motion).items() if value is not None
            }


def _end(step: Step, before: Step) -> float:
    """A step that names no speed keeps that of the ramp before it, or else runs at full speed."""
    return next(s for s in (step.ramp_to, step.speed, before.ramp_to, 1.0) if s is not None)
