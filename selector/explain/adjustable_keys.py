"""What a designer may change in a task, the least disturbing first.

Makers' limits and safety margins are not here: start time, rim speed, the chain's safety factor.
"""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from selector.catalog.selection import shipped_catalogs
from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.slots import KIND_OF_SLOT
from selector.explain.adjustments import Adjustment, Choice, Diameter, Inverter, Speed
from selector.explain.naming import with_selected
from selector.explain.rounding import between
from selector.figures import figure
from selector.task.facts import task_keys
from selector.task.loads import SPEED_KEYS
from selector.units import parse_number, split_number

_FORCES = [f"forces.{end}.{way}" for end in ("output", "input") for way in ("radial", "axial")]
_OFFSETS = [
    f"misalignment.{end}.{way}"
    for end in ("output", "input")
    for way in ("radial", "angular", "axial")
]
_LOADS = [f"load.{key}" for key in ("torque", "power", "pull", "mass", "inertia")]
_ON_A_BELT_OR_CHAIN = re.compile(
    r"layout\.(belt|chain)_(ratio|section|series|\w*centre|\w*diameter)"
)
_LONGEST_RAMP = 600  # s
_DUTY_HEADINGS = {"duty.starts_per_hour": (60, 30, 16, 4, 1), "duty.hours_per_day": (16, 8, 4)}


def adjustments_of(space: DesignSpace, reach: float) -> list[Adjustment]:
    """`reach` is the factor by which a load, a force or a cap may be turned."""
    options = _Options(space, reach)
    return [
        adjustment
        for adjustment in (*options.keeping(), *options.reducing())
        if adjustment.settings
    ]


def inverter_for(space: DesignSpace) -> Inverter:
    """A ramp that takes more torque than the load itself would only call for a giant drive."""
    ramp = stated = space.constant("vfd.ramp_time")
    if inertia := space.models[0].binder.term("J_load"):
        momentum = float(inertia.value) * space.constant("n_wanted") * math.pi / 30
        gentle = momentum / max(abs(space.constant("T_wanted")), 1e-9)
        ramp = max(ramp, min(gentle, _LONGEST_RAMP))
    ramps = _ramps_beyond(ramp) or [f"{figure(ramp)} s"]
    return Inverter("start.ramp_time", ramps, True, is_for_a_great_inertia=ramp > stated)


def _ramps_beyond(ramp: float) -> list[str]:
    return [f"{figure(time)} s" for time in between(ramp, max(ramp, _LONGEST_RAMP))]


class _Options:
    def __init__(self, space: DesignSpace, reach: float) -> None:
        self._space, self._reach = space, reach
        self._sections = space.task.sections
        self._facts = space.models[0].binder.names.facts

    def keeping(self) -> Iterator[Adjustment]:
        """Changes after which the machine does the same work."""
        facts, sections = self._facts, self._sections
        if self._may_take_an_inverter:
            yield inverter_for(self._space)
        tolerance = 100 * facts["load.speed_tolerance"]
        percents = [f"{number} %" for number in range(1, 26) if number > tolerance + 1e-9]
        yield self._turning("load.speed_tolerance", percents)
        if "supply.frequency" in facts and sections.practice == "classic":
            yield Adjustment("practice", ["current"], True, frozenset(["supply.frequency"]))
        if sections.layout.reducer != "optional" and not sections.select.gearmotors:
            yield Adjustment("layout.reducer", ["optional"], True)
        if "load.shaft_diameter" in facts:
            key = "load.shaft_diameter"
            yield Diameter(key, [""], True, frozenset([key]))
        for key in ("forces.output.position", "forces.input.position"):
            nearer = [n / 20 for n in range(19, 1, -1) if n / 20 < facts[key] - 1e-9]
            yield self._turning(key, list(map(figure, nearer)))
        yield from (
            self._scaled(f"limits.{key}", up=True) for key in ("mass", "cost", "oversizing")
        )
        for key in ("limits.poles", "limits.reducer_types", "limits.coupling_kinds"):
            yield self._turning(key, [""] * (key in facts))
        reserve = round(100 * facts.get("limits.motor_reserve", 0))
        yield self._turning("limits.motor_reserve", [f"{n} %" for n in range(reserve - 1, -1, -1)])
        if "inverter" in self._space.tables:
            longer = _ramps_beyond(self._space.constant("vfd.ramp_time"))
            yield Adjustment(
                "start.ramp_time", longer, True, frozenset(["start.ramp_time", "start.max_time"])
            )
            yield self._turning("supply.cooling", ["auto"] * (sections.supply.cooling == "self"))
        yield from (
            self._scaled(f"brake.max_stop_{what}", up=True) for what in ("time", "distance")
        )
        yield from self._flywheel()
        yield from self._catalogs()
        for key in (key for key in task_keys() if _ON_A_BELT_OR_CHAIN.fullmatch(key)):
            if "_max_" in key or "_min_" in key:
                yield replace(self._scaled(key, up="_max_" in key), facts=frozenset())
            else:
                yield Adjustment(key, [""] * (key in facts), True)
        for end, elements in (
            ("output", ("coupling", "chain", "hollow")),
            ("input", ("coupling", "belt", "direct")),
        ):
            untried = (e for e in elements if e not in getattr(sections.layout, end))
            yield from (Adjustment(f"layout.{end}", [element], True) for element in untried)
        yield from (self._scaled(key) for key in _OFFSETS)

    def reducing(self) -> Iterator[Adjustment]:
        """Changes that ask less of the machine, or something else."""
        facts = self._facts
        if speed := next((f"load.{key}" for key in SPEED_KEYS if f"load.{key}" in facts), None):
            number, unit = self._stated(speed)
            stated = (number, unit, "load.power" in facts, self._reach)
            yield Speed(speed, [""], False, frozenset([speed]), *stated)
        if "dynamics.max_delta" in facts and self._space.models[0].is_cyclic:
            limit = self._space.constant("delta_limit")
            looser = between(limit, max(0.5, limit))
            yield self._turning("dynamics.max_delta", list(map(figure, looser)), keeps_duty=False)
        yield from (self._scaled(key, keeps_duty=False) for key in (*_FORCES, *_LOADS))
        for key, headings in _DUTY_HEADINGS.items():
            lower = [str(heading) for heading in headings if heading < facts[key]]
            yield self._turning(key, lower, keeps_duty=False)

    @property
    def _may_take_an_inverter(self) -> bool:
        return not self._sections.engine and "inverter" not in self._space.tables

    def _flywheel(self) -> Iterator[Adjustment]:
        dynamics = self._sections.dynamics
        if not self._space.models[0].is_cyclic:
            return
        yield Adjustment("dynamics.flywheel", ["auto"] * (dynamics.flywheel != "auto"), True)
        if dynamics.flywheel != "none":
            yield Adjustment(
                "dynamics.flywheel_diameter", [""] * bool(dynamics.flywheel_diameter), True
            )
            yield Adjustment(
                "dynamics.flywheel_material",
                ["steel"] * (dynamics.flywheel_material != "steel"),
                True,
            )
            largest = dynamics.max_flywheel_diameter
            wider = [f"{figure(size)} mm" for size in between(largest, max(largest, 4000))]
            yield Adjustment("dynamics.max_flywheel_diameter", wider, True)

    def _catalogs(self) -> Iterator[Adjustment]:
        task = self._space.task
        for kind in dict.fromkeys(reversed(KIND_OF_SLOT.values())):
            if kind not in self._space.prices.parts or not getattr(
                self._sections.select, f"{kind}s"
            ):
                continue
            selected = set(self._space.prices.parts[kind].ids)
            of_kind = (catalog for catalog in shipped_catalogs() if catalog.kind == kind)
            of_kind = (
                catalog for catalog in of_kind if task.sections.practice in catalog.practices
            )
            if names := [c.name for c in of_kind if not selected.issuperset(c.parts.ids)]:
                additions = [*([name] for name in names), ["*"]]
                settings = [with_selected(task, f"{kind}s", more) for more in additions]
                key = f"select.{kind}s"
                yield Choice(key, [setting[key] for setting in settings], True)

    def _turning(self, key: str, settings: Sequence[str], *, keeps_duty: bool = True) -> Adjustment:
        return Adjustment(key, settings, keeps_duty, frozenset([key]))

    def _scaled(self, key: str, *, up: bool = False, keeps_duty: bool = True) -> Adjustment:
        """Round numbers in the unit that the user wrote."""
        number, unit = self._stated(key) if self._facts.get(key) else (0, "")
        ladder = between(number, number * self._reach ** (1 if up else -1)) if number else []
        settings = [f"{figure(step)} {unit}".strip() for step in ladder]
        return self._turning(key, settings, keeps_duty=keeps_duty)

    def _stated(self, key: str) -> tuple[float, str]:
        number, unit = split_number(str(self._space.task.written(key)))
        # A sum of money may begin with its currency.
        return (parse_number(number), unit) if number else (self._facts[key], "")
