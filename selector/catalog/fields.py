"""The columns that every table of parts has, under the names that rules use."""

from dataclasses import dataclass
from typing import Literal

Kind = Literal["motor", "reducer", "coupling", "brake", "inverter"]
Shape = Literal["number", "text", "curve", "ranges", "map", "hubs"]
Practice = Literal["classic", "current"]

KINDS: tuple[Kind, ...] = ("motor", "reducer", "coupling", "brake", "inverter")


@dataclass(frozen=True)
class Field:
    """One column. `label` is its name in files and JSON, which carries the unit."""

    name: str
    label: str
    unit: str = ""
    shape: Shape = "number"
    trails: bool = False  # listed last, so that a program which counts columns keeps working


def label_of(name: str, unit: str) -> str:
    if name in ("rated_speed", "synchronous_speed"):
        name = name.removesuffix("_speed")
    return f"{name}_{unit.replace(' ', '').replace('/', '_per_')}" if unit else name


def rating_label(label: str, speed: float | None) -> str:
    """The label of a reducer's rating at one input speed, such as `power_1400_kW`."""
    if speed is None:
        return label
    name, _, unit = label.rpartition("_")
    return f"{name}_{speed:g}_{unit}" if name else f"{label}_{speed:g}"


def _field(name: str, unit: str = "", shape: Shape = "number") -> Field:
    return Field(name, label_of(name, unit), unit, shape)


def _trailing(name: str, unit: str = "", shape: Shape = "number") -> Field:
    return Field(name, label_of(name, unit), unit, shape, trails=True)


_COMMON = (
    _field("id", shape="text"),
    _field("catalog", shape="text"),
    _field("designation", shape="text"),
    _trailing("maker", shape="text"),
    _trailing("method", shape="text"),  # whose selection method judges the part
    _field("inertia", "kg m2"),
    _field("mass", "kg"),
    _field("cost"),
    _field("currency", shape="text"),  # of the cost
)

_MOTOR = (
    _field("power", "kW"),
    _field("rated_speed", "rpm"),
    _field("synchronous_speed", "rpm"),
    _field("poles"),
    _field("efficiency"),
    _field("efficiency_75"),
    _field("efficiency_50"),
    _field("start_torque_ratio"),
    _field("breakdown_torque_ratio"),
    _field("frame", "mm"),
    _field("shaft", "mm"),
    _field("shaft_length", "mm"),
    _trailing("frame_standard", shape="text"),  # IEC, NEMA or GOST
    _trailing("efficiency_class", shape="text"),
    _trailing("frequency", "Hz"),
    _trailing("voltage", "V"),
    _trailing("rated_current", "A"),
    _trailing("power_factor"),
    _trailing("start_current_ratio"),
    _trailing("no_load_starts"),  # an hour
    _trailing("short_duty", shape="text"),  # such as "S3 25 %", where the rating is not continuous
    _trailing("inverter_torques", "Nm", "map"),  # continuous and self-cooled, by frequency in Hz
)

_REDUCER = (
    _field("type", shape="text"),  # helical, bevel-helical, parallel-shaft, worm, planetary
    _trailing("series", shape="text"),
    _field("unit", shape="text"),  # the size, which comes in several ratios
    _field("stages"),
    _field("nominal_ratio"),
    _field("ratio"),
    _field("speed_rule", shape="text"),  # names the table that carries a rating to other speeds
    _field("speeds", "rpm", "curve"),
    _field("powers", "kW", "curve"),
    _field("torques", "Nm", "curve"),
    _field("efficiencies", shape="curve"),
    _field("max_speed", "rpm"),
    _field("thermal_power", "kW"),
    _field("input_axial", "kN"),
    _field("input_radial", "kN"),
    _field("output_axial", "kN"),
    _field("output_radial", "kN"),
    _field("input_shaft", "mm"),
    _field("input_shaft_length", "mm"),
    _field("output_shaft", "mm"),
    _field("output_shaft_length", "mm"),
    _field("hollow_bores", "mm", "ranges"),
    _field("flange_frames", "mm", "ranges"),
    _trailing("flange_masses", "kg", "map"),  # by the motor's frame, without the motor
    _trailing("thermal_exempt"),  # 1 where the maker needs no check of heat
    _trailing("static_efficiency"),
    # At x mm from the shoulder a shaft carries radial * a / (b + x), and at most radial_max.
    _trailing("input_radial_max", "kN"),
    _trailing("input_radial_a", "mm"),
    _trailing("input_radial_b", "mm"),
    _trailing("output_radial_hollow", "kN"),
    _trailing("output_radial_max", "kN"),
    _trailing("output_radial_a", "mm"),
    _trailing("output_radial_b", "mm"),
    _trailing("output_bearing", shape="text"),  # ball or roller, on the solid shaft
    # Each text below is a list of words with spaces between them.
    _trailing("mountings", shape="text"),  # those that the unit is made in
    _trailing("input_positions", shape="text"),
    _trailing("ask_mountings", shape="text"),  # where the maker wants to be asked
    _trailing("ask_speed", "rpm"),  # the maker wants to be asked above this input speed,
    _trailing(
        "ask_speed_mountings", shape="text"
    ),  # in these mountings, or in any if none is named
)

_COUPLING = (
    _field("kind", shape="text"),  # flange, pin-bush, tyre, jaw, gear
    _field("rigid"),  # 1 or 0
    _field("rated_torque", "Nm"),
    _field("peak_torque", "Nm"),
    _field("max_speed", "rpm"),
    _field("bores", "mm", "ranges"),  # cylindrical
    _field("tapered_bores", "mm", "ranges"),
    _field("hubs", shape="hubs"),
    _field("radial_offset", "mm"),
    _field("angular_offset", "deg"),
    _field("axial_offset", "mm"),
    _field("outer_diameter", "mm"),
    _field("stiffness", "kNm/rad"),
)

_BRAKE = (
    _field("torque", "Nm"),
    _field("engage_time", "s"),
    _field("max_work", "J"),  # of friction, in one stop
    _field("transition_rate"),  # stops an hour, above which heat limits the work
    _field("max_speed", "rpm"),
)

_INVERTER = (
    _field("power", "kW"),  # of the usual motor in normal duty
    _field("voltage", "V"),
    _field("current", "A"),  # continuous, in normal duty
    _field("heavy_duty_current", "A"),
    _field("overload_ratio"),  # on the heavy-duty current, for a minute
    _field("max_current", "A"),  # for seconds
)

FIELDS: dict[Kind, dict[str, Field]] = {
    "motor": {field.name: field for field in _COMMON + _MOTOR},
    "reducer": {field.name: field for field in _COMMON + _REDUCER},
    "coupling": {field.name: field for field in _COMMON + _COUPLING},
    "brake": {field.name: field for field in _COMMON + _BRAKE},
    "inverter": {field.name: field for field in _COMMON + _INVERTER},
}
