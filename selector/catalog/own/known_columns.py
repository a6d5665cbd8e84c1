"""What a column of a user's file can mean, and the headers that say so."""

from dataclasses import dataclass
from typing import Literal

from selector.catalog.fields import FIELDS, Field, Kind, label_of
from selector.units import UNITS, QuantityKind

Listed = Kind | Literal["gearmotor"]  # what a catalog can list
Subject = Listed | Literal["price"]
Form = Literal[
    "figure", "efficiency", "multiple", "ratio", "count", "frame", "sizes", "frames", "hubs",
    "map", "share", "mains", "money", "word", "text",
]  # fmt: skip


@dataclass(frozen=True)
class Meaning:
    """`phrases` are sets of the terms in `header_words`, best first; `?` marks an optional one.

    A header with all the terms of `hint` may mean this, and must be asked about if it has a rival
    or could set a limit. One with the terms of a phrase of `doubt` is offered. A `tentative`
    column is read only if nothing about it is in doubt, and an `asked` one only if it is mapped.
    """

    name: str
    phrases: str
    quantity: QuantityKind | None = None
    symbols: str = ""
    form: Form = "figure"
    may_be_zero: bool = False
    loose: str = ""  # phrases that make only a tentative match
    hint: str = ""
    doubt: str = ""
    trust: Literal["sure", "tentative", "asked"] = "sure"

    @property
    def usual_unit(self) -> str | None:
        """The unit that goes without saying."""
        has_one = self.form in ("frames", "mains") or self.quantity in ("voltage", "current")
        return UNITS[self.quantity] if has_one and self.quantity else None

    @property
    def label(self) -> str:
        return label_of(self.name, UNITS[self.quantity] if self.quantity else "")


def _limit(name: str, phrases: str, quantity: QuantityKind, symbols: str = "") -> Meaning:
    return Meaning(name, f"max? allowed? {phrases}", quantity, symbols, may_be_zero=True)


_ID = "id, article code?, catalog number, code"
_NAME = "designation type?, model name?, name, type"
_PRICE = (
    Meaning(
        "cost", "price net? list? unit? each?", None, "c", "money", may_be_zero=True,
        hint="price", doubt="price",
    ),
    Meaning("discount", "", form="share", may_be_zero=True, doubt="discount", trust="asked"),
    Meaning("currency", "currency", form="word"),
    Meaning("price_per", "", form="count"),  # the number of pieces that the price is for
)  # fmt: skip
_COMMON = (
    Meaning("id", _ID, form="text"),
    Meaning("catalog", "", form="text"),
    Meaning("estimated", "", form="text"),
    Meaning("mass", "mass net? total? approx?", "mass", "m g", hint="mass"),
    Meaning("inertia", "inertia rotor? input?", "inertia", "j j1 jm jr jд i wk2 wr2"),
    Meaning("gd2", "gd2 rotor?, pd2", "flywheel effect", trust="tentative"),
    Meaning("derating", "", form="share", doubt="derating", trust="asked"),  # times each rating
    Meaning("maker", "maker", form="text", trust="tentative"),
    *_PRICE,
)

_MOTOR = (
    Meaning("designation", f"{_NAME}, motor", form="text"),
    Meaning("power", "power output? shaft?", "power", "p pn pн p2 p2н n"),
    Meaning("rated_speed", "speed full? load? shaft?", "speed", "n nn nн n2"),
    Meaning("synchronous_speed", "synchronous speed", "speed", "ns nc n0 nsyn"),
    Meaning("poles", "poles n?", symbols="2p", form="count"),
    Meaning("frequency", "frequency supply?", "frequency", "f", "mains"),
    Meaning("rated_torque", "torque full? load? output?", "torque", "m mn mн t tn tн"),
    Meaning("efficiency", "efficiency factor? full? load? 100? 4?", form="efficiency"),
    Meaning("efficiency_75", "efficiency load? 75, efficiency load? 3 4", form="efficiency"),
    Meaning("efficiency_50", "efficiency load? 50, efficiency load? 2 4", form="efficiency"),
    Meaning(
        "start_torque_ratio",
        "start rotor? torque ratio, start rotor? torque percent",
        symbols="mamn msmn mpmn mпmн mпmном mпускmн mпускmном tatn tstn tsttn tltn tпtн tпускtном",
        form="multiple",
    ),
    Meaning(
        "breakdown_torque_ratio",
        "breakdown torque ratio, max torque ratio, breakdown torque percent, max torque percent",
        symbols="mkmn mbmn mmaxmn mmaxmн mmaxmном mмаксmн mмаксmном tktn tbtn tmaxtn tmaxtном",
        form="multiple",
    ),
    Meaning("start_torque", "start rotor? torque", "torque"),
    Meaning("breakdown_torque", "breakdown torque, max torque", "torque"),
    Meaning("frame", "frame size? iec?, shaft height, оси height, size", "length", form="frame"),
    Meaning("shaft", "shaft diameter? end? output?", "length"),
    Meaning("shaft_length", "shaft length end? output?", "length"),
    Meaning("voltage", "voltage supply?", "voltage", trust="tentative"),
    Meaning("rated_current", "current full? load?", "current", "in iн", trust="tentative"),
)

_REDUCER = (
    Meaning("designation", f"{_NAME}, reducer", form="text"),
    Meaning("unit", "unit, size, frame size?", form="text"),
    Meaning("type", "kind, type", form="word"),
    Meaning("stages", "stages", form="count"),
    Meaning("ratio", "ratio true? reduction? transmission? total? 1?", None, "i ir u uф", "ratio"),
    Meaning("nominal_ratio", "rated ratio", symbols="inom un uн uном", form="ratio"),
    Meaning("speed_rule", "", form="word"),
    Meaning("input_speed", "input speed shaft?, motor speed", "speed", "n1"),
    Meaning(
        "power", "power input? allowed? shaft?, input power max?, motor power max?", "power",
        "p p1 pn pn1 p1n pr",
    ),
    Meaning("output_speed", "output speed shaft?", "speed", "n2 na", trust="tentative"),
    Meaning(
        "service_factor", "service factor", None, "fs sf fb", "ratio",
        loose="service factor catalog", doubt="service, safety factor",
    ),
    Meaning("output_power", "output power allowed? shaft?", "power", "p2 pn2 p2n"),
    Meaning(
        "torque", "torque output? allowed? shaft?", "torque",
        "t t2 t2n tn tn2 t2m tr2 m m2 m2n mn mn2 mкр tвых", doubt="output torque",
    ),
    Meaning("efficiency", "efficiency factor? dynamic?", symbols="rd ηd", form="efficiency"),
    Meaning(
        "max_speed", "max speed input? allowed?, allowed speed input?", "speed", "nmax n1max",
        hint="max speed input",
    ),
    Meaning(
        "thermal_power", "thermal power limit? capacity? max? allowed?", "power",
        "pt pth ptn pt0", hint="thermal",
    ),
    _limit("input_axial", "input axial load shaft?", "force", "fa1"),
    _limit("input_radial", "input radial load shaft?", "force", "fr1 rn1"),
    _limit("output_axial", "output? axial load shaft?", "force", "fa2"),
    _limit("output_radial", "output? radial load shaft?", "force", "fr2 rn2 ohl"),
    Meaning("input_shaft", "input shaft diameter?", "length"),
    Meaning("input_shaft_length", "input shaft length", "length"),
    Meaning("output_shaft", "output shaft diameter? solid?", "length"),
    Meaning("output_shaft_length", "output shaft length", "length"),
    Meaning("hollow_bores", "hollow shaft? bore? diameter? output?", "length", form="sizes"),
    Meaning("flange_frames", "flange frame iec?, motor frame iec? size?", "length", form="frames"),
)  # fmt: skip

_COUPLING = (
    Meaning("designation", f"{_NAME}, coupling, size", form="text"),
    Meaning("kind", "kind, type", form="word"),
    Meaning("rigid", "rigid", form="word"),
    Meaning("rated_torque", "torque", "torque", "t tn tkn tн m mn mkn mн mкр"),
    Meaning("peak_torque", "peak torque, max torque", "torque", "tkmax tmax mkmax mmax"),
    Meaning("max_speed", "speed max? allowed?", "speed", "n nmax"),
    Meaning("min_bore", "min bore diameter?", "length", "dmin", may_be_zero=True),
    Meaning("max_bore", "max bore diameter?", "length", "dmax"),
    Meaning("bores", "bore diameter? range?, shaft diameter", "length", form="sizes"),
    Meaning("tapered_bores", "tapered bore", "length", form="sizes"),
    Meaning("bore_shape", "bore shape", form="word"),
    Meaning("hub_type", "hub type", form="count"),
    Meaning("hub_length", "hub length", "length"),
    Meaning("hubs", "", form="hubs"),
    _limit("radial_offset", "radial offset, max? allowed? parallel offset", "length", "δkr δr"),
    _limit("angular_offset", "angular offset", "angle", "δkw δw"),
    _limit("axial_offset", "axial offset", "length", "δka δa"),
    Meaning("outer_diameter", "outer diameter", "length", "od"),
    Meaning("stiffness", "stiffness torsional? dynamic?", "stiffness", "c ct ctdyn"),
)

_BRAKE = (
    Meaning("designation", f"{_NAME}, brake, size", form="text"),
    Meaning("torque", "torque braking?", "torque", "m mb mk mbr t tb"),
    Meaning("engage_time", "engagement time, engaging time, engage time", "time", "t1"),
    Meaning("max_work", "max? allowed? friction? switching? work", "energy", "qe"),
    Meaning("max_speed", "speed max? allowed?", "speed", "nmax"),
)

_INVERTER = (
    Meaning("designation", f"{_NAME}, inverter", form="text"),
    Meaning("power", "power motor? output?", "power", "p pn"),
    Meaning("voltage", "voltage supply?", "voltage", trust="tentative"),
    Meaning("current", "current output? continuous? normal? duty?", "current", "in i2n"),
    Meaning("heavy_duty_current", "heavy current duty? output?", "current", "ihd"),
    Meaning("max_current", "max current output?, peak current", "current", "imax"),
)


def _among(meanings: tuple[Meaning, ...], names: str) -> tuple[Meaning, ...]:
    return tuple(meaning for meaning in meanings if meaning.name in names.split())


# A geared motor's figures that are its motor's alone, and those that are its gears' alone.
OF_THE_MOTOR = (
    "power synchronous_speed poles frequency start_torque_ratio "
    "breakdown_torque_ratio voltage rated_current inertia"
)
OF_THE_GEARS = (
    "type unit ratio thermal_power output_axial output_radial output_shaft output_shaft_length "
    "hollow_bores"
)
_GEARMOTOR = (
    Meaning("designation", f"{_NAME}, gearmotor, geared motor type?, reducer", form="text"),
    *_among(_MOTOR, OF_THE_MOTOR),
    *_among(_REDUCER, f"{OF_THE_GEARS} service_factor efficiency"),
    Meaning("power", "power motor? input?", "power", "p p1 pn pm pn1"),
    Meaning("motor_speed", "input speed shaft?, motor speed", "speed", "n1"),
    Meaning("output_speed", "output speed shaft?", "speed", "n2 na"),
    Meaning("torque", "torque output? shaft?", "torque", "t t2 m m2 ma"),
    Meaning("motor_efficiency", "motor efficiency", form="efficiency"),
)

_PRICE_LIST = (
    Meaning("id", f"{_ID}, pattern", form="text"),
    Meaning("designation", f"{_NAME}, motor, reducer, coupling", form="text"),
    Meaning("kind", "kind", form="text"),
    *_PRICE,
)

_WRITTEN: dict[Listed, tuple[Meaning, ...]] = {
    "motor": _MOTOR,
    "reducer": _REDUCER,
    "coupling": _COUPLING,
    "brake": _BRAKE,
    "inverter": _INVERTER,
    "gearmotor": _GEARMOTOR,
}
_QUANTITY_IN = {unit: quantity for quantity, unit in UNITS.items() if unit}
_FORM_OF_SHAPE: dict[str, Form] = {"text": "text", "ranges": "sizes", "map": "map"}


def _gearmotor_fields() -> dict[str, Field]:
    shared = [name for name in FIELDS["motor"] if all(name in kind for kind in FIELDS.values())]
    fields = {name: FIELDS["motor"][name] for name in (*shared, *OF_THE_MOTOR.split())}
    fields |= {name: FIELDS["reducer"][name] for name in OF_THE_GEARS.split()}
    for meaning in _GEARMOTOR:
        unit = UNITS[meaning.quantity] if meaning.quantity else ""
        fields.setdefault(meaning.name, Field(meaning.name, meaning.label, unit))
    return fields


FIELDS_OF: dict[Listed, dict[str, Field]] = {kind: FIELDS[kind] for kind in FIELDS}
FIELDS_OF["gearmotor"] = _gearmotor_fields()


def _meanings(kind: Listed) -> dict[str, Meaning]:
    """Those written above; any other field is known by its own name, and needs no entry here."""
    meanings = {meaning.name: meaning for meaning in _COMMON + _WRITTEN[kind]}
    for name, field in FIELDS_OF[kind].items():
        if name not in meanings and field.shape != "curve":
            form, quantity = _FORM_OF_SHAPE.get(field.shape, "figure"), _QUANTITY_IN.get(field.unit)
            meanings[name] = Meaning(name, "", quantity, "", form, True, trust="tentative")
    return meanings


MEANINGS: dict[Subject, dict[str, Meaning]] = {kind: _meanings(kind) for kind in FIELDS_OF}
MEANINGS["price"] = {meaning.name: meaning for meaning in _PRICE_LIST}

# A reducer's ratings, which a file may give once for each input speed.
RATINGS = ("power", "output_power", "torque", "efficiency")

# A file needs one column of each group. Without them every part would fit every task.
NEEDED: dict[Subject, tuple[tuple[str, ...], ...]] = {
    "motor": (("id", "designation"), ("power", "rated_torque"), ("rated_speed",)),
    "reducer": (
        ("id", "designation", "unit"),
        ("ratio", "nominal_ratio", "output_speed"),
        ("torque", "power", "output_power"),
    ),
    "coupling": (("id", "designation"), ("rated_torque",)),
    "brake": (("id", "designation"), ("torque",)),
    "inverter": (("id", "designation"), ("current", "heavy_duty_current")),
    "gearmotor": (
        ("id", "designation", "unit"),
        ("power",),
        ("torque",),
        ("service_factor",),
        # Any two of the three give the third.
        ("ratio", "output_speed"),
        ("motor_speed", "output_speed"),
        ("motor_speed", "ratio"),
    ),
    "price": (("id", "designation"), ("cost",)),
}
