"""What a column of a user's file can mean, and the headers that say so."""

from dataclasses import dataclass
from typing import Literal

from selector.catalog.fields import Kind, label_of
from selector.units import UNITS, QuantityKind

Subject = Kind | Literal["price"]
Form = Literal[
    "figure", "efficiency", "multiple", "ratio", "count", "frame", "sizes", "frames", "hubs",
    "mains", "money", "word", "text",
]  # fmt: skip


@dataclass(frozen=True)
class Meaning:
    """`phrases` are sets of the terms in `words`, best first; `?` marks an optional term.

    A header with all the terms of `hint` may mean this, so the user is asked about it.
    """

    name: str
    phrases: str
    quantity: QuantityKind | None = None
    symbols: str = ""
    form: Form = "figure"
    may_be_zero: bool = False
    hint: str = ""

    @property
    def label(self) -> str:
        return label_of(self.name, UNITS[self.quantity] if self.quantity else "")


def _limit(name: str, phrases: str, quantity: QuantityKind, symbols: str = "") -> Meaning:
    return Meaning(name, f"max? allowed? {phrases}", quantity, symbols, may_be_zero=True)


_ID = "id, article code?, catalog number, code"
_NAME = "designation type?, model name?, name, type"
_PRICE = (
    Meaning("cost", "price net? list? unit? each?", form="money", may_be_zero=True, hint="price"),
    Meaning("currency", "currency", form="word"),
    Meaning("price_per", "", form="count"),  # the number of pieces that the price is for
)
_COMMON = (
    Meaning("id", _ID, form="text"),
    Meaning("catalog", "", form="text"),
    Meaning("estimated", "", form="text"),
    Meaning("mass", "mass net? total? approx?", "mass", "m g", hint="mass"),
    Meaning("inertia", "inertia rotor? input?", "inertia", "j j1 jm jr jд i wk2 wr2"),
    *_PRICE,
)

_MOTOR = (
    Meaning("designation", f"{_NAME}, motor", form="text"),
    Meaning("power", "power output? shaft?", "power", "p pn pн p2 p2н n"),
    Meaning("rated_speed", "speed full? load? shaft?", "speed", "n nn nн n2"),
    Meaning("synchronous_speed", "synchronous speed", "speed", "ns nc n0 nsyn"),
    Meaning("poles", "poles", symbols="2p", form="count"),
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
    Meaning("service_factor", "service factor", symbols="fs sf fb", form="ratio"),
    Meaning("output_power", "output power allowed? shaft?", "power", "p2 pn2 p2n"),
    Meaning(
        "torque", "torque output? allowed? shaft?", "torque",
        "t t2 t2n tn tn2 t2m tr2 m m2 m2n mn mn2 mкр tвых",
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

_PRICE_LIST = (
    Meaning("id", f"{_ID}, pattern", form="text"),
    Meaning("designation", f"{_NAME}, motor, reducer, coupling", form="text"),
    Meaning("kind", "kind", form="text"),
    *_PRICE,
)

MEANINGS: dict[Subject, dict[str, Meaning]] = {
    "motor": {meaning.name: meaning for meaning in _COMMON + _MOTOR},
    "reducer": {meaning.name: meaning for meaning in _COMMON + _REDUCER},
    "coupling": {meaning.name: meaning for meaning in _COMMON + _COUPLING},
    "price": {meaning.name: meaning for meaning in _PRICE_LIST},
}

# A reducer's ratings, which a file may give once for each input speed.
RATINGS = ("power", "output_power", "torque", "efficiency")

# A file needs one column of each group. Without them every part would fit every task.
NEEDED: dict[Subject, tuple[tuple[str, ...], ...]] = {
    "motor": (("id", "designation"), ("power", "rated_torque"), ("rated_speed",)),
    "reducer": (
        ("id", "designation", "unit"),
        ("ratio", "nominal_ratio"),
        ("torque", "power", "output_power"),
    ),
    "coupling": (("id", "designation"), ("rated_torque",)),
    "price": (("id", "designation"), ("cost",)),
}
