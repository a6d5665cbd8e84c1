"""The kinds of load and engine that a task can state. `rules/loads.toml` turns them into torque."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from selector.errors import InputError
from selector.files.validation import Section
from selector.task import values as v
from selector.task.steps import Step

SPEED_KEYS = ("speed", "belt_speed", "lift_speed", "travel_speed")
Incline = Annotated[float, v.Measure("angle", least=-90, most=90)]  # downhill is below zero


def _exactly_one(section: Section, *choices: tuple[str, ...]) -> None:
    """One of several groups of keys must be given, whole."""
    given = {key for keys in choices for key in keys if getattr(section, key) is not None}
    if any(given == set(keys) for keys in choices):
        return
    options = ", or ".join(" with ".join(keys) for keys in choices)
    found = f"; found {' and '.join(sorted(given))}" if given else ""
    lacking = next((k for keys in choices if given < set(keys) for k in keys if k not in given), "")
    raise InputError(f"give either {options}{found}", place=lacking or min(given))


class Table(Section):
    """Figures against angle or stroke, written in place or kept in a file."""

    period: v.Period | None = None
    columns: tuple[str, ...] | None = None
    rows: tuple[tuple[Any, ...], ...] | None = None
    file: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        _exactly_one(self, ("rows",), ("file",))
        if self.rows is not None and self.columns is None:
            example = '["angle [deg]", "torque [Nm]"]'
            raise InputError(f"this key is missing; for example {example}", place="columns")
        return self


class ForceTable(Table):
    working_stroke: Literal["outward", "inward"] = "outward"


class Shaft(Section):
    """What every load and engine may state about its shaft."""

    shaft_diameter: v.Length | None = None
    shaft_length: v.Length | None = None
    shaft_shape: Literal["cylindrical", "tapered"] = "cylindrical"
    efficiency: v.Fraction = 1.0
    inertia: v.Inertia | None = None


class Load(Shaft):
    speed_tolerance: v.Fraction = 0.05
    breakaway: v.Factor = 1.0

    @model_validator(mode="after")
    def _can_be_followed(self) -> Self:
        own = vars(self)
        top = next((own[key] for key in SPEED_KEYS if key in own), None)
        if top and (own.get("min_speed") or 0) > top:
            raise InputError("this is above the load's speed; expected less", place="min_speed")
        steps = own.get("steps") or ()
        if any(step.ramp_to is not None for step in steps):
            if self.inertia is None and not own.get("mass"):
                raise InputError("this key is missing; a ramp needs the inertia", place="inertia")
        elif steps and all(step.speed == 0 for step in steps):
            raise InputError("every step is at rest; expected one that moves", place="steps")
        return self


class _Turning(Section):
    """A machine whose speed is that of its shaft, and that may follow steps in time."""

    speed: v.Speed
    min_speed: v.Speed | None = None
    steps: Annotated[tuple[Step, ...], v.OneOrMore] | None = None


class _Travelling(Section):
    """The same for a machine whose speed is along a line."""

    min_speed: v.Velocity | None = None
    steps: Annotated[tuple[Step, ...], v.OneOrMore] | None = None


class _Cyclic(Load):
    min_speed: v.Speed | None = None

    @model_validator(mode="before")
    @classmethod
    def _has_no_steps(cls, written: Any) -> Any:
        if isinstance(written, Mapping) and "steps" in written:
            problem = "a load with a cycle of angles cannot also follow steps in time; leave them "
            raise InputError(problem + 'out, or use the kind "stepped"', place="steps")
        return written


class Engine(Shaft):
    cylinders: Annotated[int, v.Measure(whole=True, most=32)] = 1
    phases: tuple[v.Angle, ...] | None = None


class _Steady(Section):
    speed: v.Speed
    torque: v.Torque | None = None
    power: v.Power | None = None

    @model_validator(mode="after")
    def _has_torque_or_power(self) -> Self:
        _exactly_one(self, ("torque",), ("power",))
        return self


class Tabulated(Section):
    kind: Literal["table"]
    speed: v.Speed
    cycle: Table


class Crank(Section):
    kind: Literal["crank"]
    speed: v.Speed
    crank_radius: v.Length
    rod_length: v.Length
    offset: v.Offset = 0.0
    crank_inertia: v.Inertia = 0.0
    crank_mass: v.LinkMass = 0.0
    crank_centre: v.Offset = 0.0
    rod_mass: v.LinkMass = 0.0
    rod_inertia: v.Inertia = 0.0
    rod_centre: v.Distance | None = None
    slider_mass: v.LinkMass = 0.0
    orientation: Literal["horizontal", "vertical", "vertical_up"] = "horizontal"
    bore: v.Length | None = None
    force: ForceTable | None = None


class ShaftLoad(Load, _Steady, _Turning):
    kind: Literal["shaft"]


class FanLoad(Load, _Steady, _Turning):
    """A fan or a centrifugal pump, whose torque follows the square of its speed."""

    kind: Literal["fan", "pump"]


class TableLoad(_Cyclic, Tabulated):
    pass


class CrankLoad(_Cyclic, Crank):
    pass


class Link(Table):
    """A link's velocity ratios against the angle, and the force that acts on it."""

    name: str = ""
    mass: v.LinkMass = 0.0
    inertia: v.Inertia = 0.0


class LinkageLoad(_Cyclic):
    kind: Literal["linkage"]
    speed: v.Speed
    links: Annotated[tuple[Link, ...], v.OneOrMore]


class ConveyorLoad(Load, _Travelling):
    kind: Literal["conveyor"]
    belt_speed: v.Velocity
    pull: v.Force | None = None
    mass: v.Mass | None = None
    friction: v.Friction | None = None
    incline: Incline | None = None
    drum_diameter: v.Length | None = None
    sprocket_teeth: v.Count | None = None
    chain_pitch: v.Length | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        # A mass beside a pull is allowed: it gives the conveyor its inertia.
        if self.pull is None:
            _exactly_one(self, ("pull",), ("mass", "friction"))
        elif self.friction is not None or self.incline is not None:
            raise InputError("give either pull, or mass with friction and incline", place="pull")
        _exactly_one(self, ("drum_diameter",), ("sprocket_teeth", "chain_pitch"))
        return self


class HoistLoad(Load, _Travelling):
    kind: Literal["hoist"]
    mass: v.Mass
    lift_speed: v.Velocity
    drum_diameter: v.Length
    falls: v.Count = 1


class TravelLoad(Load, _Travelling):
    kind: Literal["travel"]
    mass: v.Mass
    travel_speed: v.Velocity
    wheel_diameter: v.Length
    friction: v.Friction
    incline: Incline | None = None
    adhesion: v.Fraction = 0.15
    driven_share: v.Fraction = 0.5


class RotaryTableLoad(Load, _Turning):
    kind: Literal["rotary_table"]
    mass: v.Mass
    table_diameter: v.Length
    bearing_diameter: v.Length
    friction: v.Friction
    working_torque: v.ExtraTorque | None = None


class SteppedLoad(Load, _Turning):
    kind: Literal["stepped"]
    steps: Annotated[tuple[Step, ...], v.OneOrMore]

    @model_validator(mode="after")
    def _does_work(self) -> Self:
        for number, step in enumerate(self.steps, 1):
            place = f"steps[{number}]"
            if step.load is not None:
                problem = "this kind of load has no torque to take a share of; give a torque"
                raise InputError(problem, place=f"{place}.load")
            if step.model_fields_set == {"duration"}:
                raise InputError(
                    "this key is missing; give it, or a power", place=f"{place}.torque"
                )
        if not any(step.torque or step.power or step.ramp_to is not None for step in self.steps):
            raise InputError("every torque is zero; expected one above zero", place="steps")
        return self


class ShaftEngine(Engine, _Steady):
    kind: Literal["shaft"]


class TableEngine(Engine, Tabulated):
    pass


class CrankEngine(Engine, Crank):
    strokes: Annotated[int, v.Measure(whole=True)] = 4

    @model_validator(mode="after")
    def _is_an_engine(self) -> Self:
        if self.strokes not in (2, 4):
            raise InputError(f"found {self.strokes}, expected 2 or 4", place="strokes")
        if self.force is None:
            raise InputError("this key is missing; give the indicator diagram", place="force")
        return self


AnyLoad = Annotated[
    ShaftLoad
    | ConveyorLoad
    | HoistLoad
    | TravelLoad
    | RotaryTableLoad
    | FanLoad
    | SteppedLoad
    | TableLoad
    | CrankLoad
    | LinkageLoad,
    Field(discriminator="kind"),
]
AnyEngine = Annotated[ShaftEngine | TableEngine | CrankEngine, Field(discriminator="kind")]
