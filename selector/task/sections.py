"""The task file's sections, with their defaults."""

from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, PlainValidator, field_validator, model_validator

from selector.errors import InputError, quoted
from selector.files.validation import Section
from selector.task import values as v
from selector.task.choices import Word, Words, as_word
from selector.task.layout import Layout
from selector.task.loads import AnyEngine, AnyLoad
from selector.task.practice import with_defaults
from selector.task.steps import starts_per_hour, step_facts
from selector.units import parse_money, parse_tariff

Character = Annotated[Literal["steady", "steady_shocks", "varying_shocks", "heavy_shocks"], Word]
RankKey = Literal["mass", "cost", "ratio", "efficiency", "lifetime_cost"]
RANK_KEYS: tuple[RankKey, ...] = get_args(RankKey)


def _number_or_machine(written: Any) -> float | str:
    if isinstance(written, str) and written[:1].isalpha() and not any(map(str.isdigit, written)):
        return "_".join(written.lower().replace("-", " ").split()).removesuffix("s")
    return v.Measure("fraction", most=1).read(written)


def _money(written: Any) -> tuple[float, str | None]:
    amount, currency = parse_money(str(written))
    v.Measure().check(amount, written)
    return amount, currency


def _tariff(written: Any) -> tuple[float, str]:
    amount, currency = parse_tariff(str(written))
    v.Measure().check(amount, written)
    return amount, currency


Money = Annotated[tuple[float, str | None], PlainValidator(_money, json_schema_input_type=str)]
Tariff = Annotated[tuple[float, str], PlainValidator(_tariff, json_schema_input_type=str)]
DeltaLimit = Annotated[
    float | str, PlainValidator(_number_or_machine, json_schema_input_type=float | str)
]


class Duty(Section):
    character: Character
    hours_per_day: Annotated[float, v.Measure(most=24)]
    starts_per_hour: Annotated[float, v.Measure(least=0)]
    service_factor: Annotated[float, v.Measure(least=0.5, most=10)] | None = None
    running_share: v.Fraction = 1.0


class Supply(Section):
    frequency: v.Frequency | None = None
    control: Annotated[Literal["direct", "inverter"], Word] | None = None
    # On an inverter: the motor's speed at the load's top speed, as a share of its rated speed.
    least_top_speed: Annotated[float, v.Measure("fraction", most=3)] = 0.7
    most_top_speed: Annotated[float, v.Measure("fraction", most=3)] = 1.4
    cooling: Annotated[Literal["auto", "self", "forced"], Word] = "auto"

    @model_validator(mode="after")
    def _has_a_range(self) -> Self:
        if self.least_top_speed > self.most_top_speed:
            raise InputError("this is above most_top_speed; expected less", place="least_top_speed")
        return self


def _yes_or_no(written: Any) -> Any:
    word = as_word(str(written)) if isinstance(written, bool | str) else written
    return {"true": "yes", "false": "no"}.get(word, word) if isinstance(word, str) else word


class Brake(Section):
    """The section asks for a brake, unless `fitted` says no."""

    fitted: Annotated[Literal["yes", "no"], BeforeValidator(_yes_or_no)] = "yes"
    safety: Annotated[float, v.Measure(least=1, most=10)] | None = None
    max_stop_time: v.Time | None = None
    max_stop_distance: v.Length | None = None


class ShaftForces(Section):
    radial: v.SideForce | None = None
    axial: v.SideForce | None = None
    position: v.Share = 0.5


class Forces(Section):
    input: ShaftForces = Field(default_factory=ShaftForces)
    output: ShaftForces = Field(default_factory=ShaftForces)


class Offsets(Section):
    radial: v.Distance | None = None
    angular: v.Slope | None = None
    axial: v.Distance | None = None


class Misalignment(Section):
    input: Offsets = Field(default_factory=Offsets)
    output: Offsets = Field(default_factory=Offsets)


class GearStage(Section):
    """A pair of wheels, or a planetary stage with its ring fixed."""

    kind: Literal["pair", "internal", "planetary"] = "pair"
    teeth: tuple[v.Count, ...]
    module: v.Length
    width: v.Length
    planets: v.Count = 3

    @model_validator(mode="after")
    def _has_its_wheels(self) -> Self:
        if self.kind == "planetary":
            fits = len(self.teeth) in (3, 4)
            wheels = "[sun, planet, ring] or [sun, planet, second planet, ring]"
        else:
            fits, wheels = len(self.teeth) == 2, "[driving, driven]"
        if not fits:
            raise InputError(f"found {quoted(list(self.teeth))}, expected {wheels}", place="teeth")
        if self.kind != "planetary" and "planets" in self.model_fields_set:
            raise InputError("only a planetary stage has planets", place="planets")
        return self


class GearTrain(Section):
    """The machine's own gears, listed from the drive to the load's shaft."""

    stages: Annotated[tuple[GearStage, ...], v.OneOrMore]
    efficiency: v.Fraction = 0.9


class Dynamics(Section):
    max_delta: DeltaLimit | None = None
    flywheel: Literal["auto", "none", "motor", "load"] = "auto"
    flywheel_shape: Literal["disc", "rim"] = "disc"
    flywheel_material: Literal["steel", "cast_iron"] = "steel"
    flywheel_diameter: v.Length | None = None
    max_flywheel_diameter: v.Length = 1000.0
    max_rim_speed: v.Velocity | None = None
    inertia_losses: Literal["ignored", "counted"] = "counted"
    exciting_frequency: v.Frequency | None = None


class Start(Section):
    max_time: v.Time = 10.0
    ramp_time: v.Time | None = None
    shock_factor: Annotated[float, v.Measure(least=1)] = 1.8
    temperature_factor: Annotated[float, v.Measure(least=1)] = 1.0


class Environment(Section):
    temperature: Annotated[float, v.Measure("temperature", least=-90)] | None = None
    altitude: Annotated[float, v.Measure("altitude", least=-5000)] | None = None


class Surroundings(Environment):
    air: Annotated[Literal["still", "indoors", "ventilated", "outdoors"], Word] = "indoors"


class Energy(Section):
    tariff: Tariff
    years: Annotated[float, v.Measure(most=100)]
    hours_per_year: Annotated[float, v.Measure(most=8784)]
    discount_rate: v.Share = 0.0
    co2: Annotated[float, v.Measure("emission", least=0)] | None = None


class Limits(Section):
    mass: v.Mass | None = None
    cost: Money | None = None
    oversizing: Annotated[float, v.Measure(least=1)] | None = None
    motor_reserve: v.Share | None = None
    motor_size: Annotated[float, v.Measure(least=1)] | None = None
    unknown_penalty: Annotated[float, v.Measure(least=1, most=100)] | None = None
    poles: Annotated[tuple[v.Count, ...], v.OneOrMore, Words] | None = None
    reducer_types: Annotated[tuple[str, ...], v.OneOrMore, Words] | None = None
    coupling_kinds: Annotated[tuple[str, ...], v.OneOrMore, Words] | None = None


class Order(Section):
    """Choices that show only in the order codes."""

    climate: Annotated[str, Field(pattern=r"^[A-Z]{1,3}[1-5]$")] = "U3"
    mounting: Literal["B3", "B6", "B7", "B8", "V1", "V3", "V5", "V6", "VA", "VB"] = "B3"
    input_position: Literal["O", "V"] = "O"
    output_side: Literal["SD", "SS"] = "SD"
    tyre_form: Annotated[int, v.Measure(whole=True, most=2)] = 1


class Entry(Section):
    """A catalog's name, a part id, a pattern or a file; with more keys, always a file."""

    file: str
    columns: dict[str, str] = Field(default_factory=dict)
    name: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None
    skip_bad_rows: bool = False


def _as_entry(written: Any) -> Any:
    return {"file": written} if isinstance(written, str) else written


Entries = Annotated[
    tuple[Annotated[Entry, BeforeValidator(_as_entry, json_schema_input_type=str | Entry)], ...],
    v.OneOrMore,
]


class Select(Section):
    motors: Entries | None = None
    reducers: Entries | None = None
    couplings: Entries | None = None
    gearmotors: Entries | None = None
    brakes: Entries | None = None
    inverters: Entries | None = None
    prices: Entries | None = None
    exchange_rates: dict[str, v.Factor] = Field(default_factory=dict)
    rules: Annotated[tuple[str, ...], v.OneOrMore] | None = None
    rank: Annotated[tuple[RankKey, ...], v.OneOrMore, Words] = ("mass", "ratio")


class Sections(Section):
    """A whole task file."""

    name: str = ""
    practice: Annotated[Literal["classic", "current"], Word] = "classic"
    units: Annotated[Literal["metric", "us"], Word] = "metric"
    load: AnyLoad | None = None
    engine: AnyEngine | None = None
    duty: Duty | None = None
    supply: Supply = Field(default_factory=Supply)
    brake: Brake | None = None
    forces: Forces = Field(default_factory=Forces)
    misalignment: Misalignment = Field(default_factory=Misalignment)
    layout: Layout = Field(default_factory=Layout)
    gear_train: GearTrain | None = None
    dynamics: Dynamics = Field(default_factory=Dynamics)
    start: Start = Field(default_factory=Start)
    environment: Surroundings = Field(default_factory=Surroundings)
    energy: Energy | None = None
    limits: Limits = Field(default_factory=Limits)
    order: Order = Field(default_factory=Order)
    select: Select = Field(default_factory=Select)

    @model_validator(mode="before")
    @classmethod
    def _with_its_defaults(cls, written: Any) -> Any:
        is_table = isinstance(written, Mapping)
        return with_defaults(written, as_word(written.get("practice"))) if is_table else written

    @field_validator("load", "engine", mode="before")
    @classmethod
    def _kind_as_word(cls, written: Any) -> Any:
        has_kind = isinstance(written, Mapping) and "kind" in written
        return {**written, "kind": as_word(written["kind"])} if has_kind else written

    @model_validator(mode="after")
    def _has_a_machine(self) -> Self:
        if self.load is None and self.engine is None:
            raise InputError("this section is missing; say what the machine needs", place="load")
        self._check_the_control()
        if self.select.gearmotors and (self.select.motors or self.select.reducers or self.engine):
            problem = "geared motors take the place of the motors and the reducers; leave those out"
            raise InputError(problem, place="select.gearmotors")
        if self.select.gearmotors and self.layout.input != ("direct",):
            raise InputError("a geared motor's input is direct", place="layout.input")
        return self

    def _check_the_control(self) -> None:
        load = vars(self.load) if self.load else {}
        steps = load.get("steps")
        varies = bool(load.get("min_speed") or (steps and step_facts(steps)["steps.vary_speed"]))
        starts = starts_per_hour(steps) if steps else 0
        if self.duty and starts > 1.05 * self.duty.starts_per_hour:
            problem = f"found {self.duty.starts_per_hour:g}, but the steps start the machine "
            problem += f"{starts:.3g} times an hour; expected at least that"
            raise InputError(problem, place="duty.starts_per_hour")
        if self.engine and (varies or self.supply.control == "inverter"):
            problem = "a speed that varies needs an inverter, which an engine cannot have"
            raise InputError(problem, place="engine")
        if varies and self.supply.control == "direct":
            problem = "found 'direct', but the load's speed varies; expected inverter"
            raise InputError(problem, place="supply.control")
        if self.brake and self.brake.max_stop_distance and "speed" in load:
            problem = "this kind of load travels no distance; give max_stop_time"
            raise InputError(problem, place="brake.max_stop_distance")
