"""The places in a drive that a part can take, each declared once.

The solvers, results, explanations, tables, command line and page all read these declarations.
They are plain data, so that the command line can import them without numpy.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from selector.catalog.fields import Kind

Place = Literal["supply", "motor", "input", "reducer", "output"]


@dataclass(frozen=True, eq=False)
class Slot:
    """`name` is what rules, JSON and CSV call the slot, and `title` what people do.

    kind        The catalogs that fill it. With none, `standard_sizes` has a table of its name.
    when        Where a drive has it: a condition in the rule language, on the task and layout.
    role        A "core" part settles speeds or torques, so its combinations are tried, those of
                a lower `turn` first. A "leaf" is chosen on its own for each core. A "sized" part
                is not a choice: it is the best row for the slots in `sized_by`, or else for the
                whole core.
    made_for    The slot whose row each of its own rows is made for. Its column `made_for` has
                that row's number, in rising order.
    part_of     The slot that it is ordered with. With `in_id`, its id follows that slot's.
    order_line  A text with {names} of the rules. Without one, the catalog gives the code.
    figures     Keys of its JSON, and the names in the rules that fill them.

    Its mass is the quantity `mass.NAME` if the rules have one, or else the column `NAME.mass`;
    likewise its cost with `cost.NAME`. What stands at the "supply" adds no mass to the drive.
    """

    name: str
    title: str
    place: Place
    kind: Kind | None = None
    when: str = ""
    role: Literal["core", "leaf", "sized"] = "leaf"
    turn: int = 0
    sized_by: tuple[str, ...] = ()
    made_for: str = ""
    part_of: str = ""
    in_id: bool = False
    order_line: str = ""
    figures: Mapping[str, str] = field(default_factory=dict)
    example: str = ""

    @property
    def key(self) -> str:
        """Its key under [select], such as "motors"."""
        return f"{self.kind}s"


def _declared(*slots: Slot) -> dict[str, Slot]:
    return {slot.name: slot for slot in slots}


# In the order in which ids break a tie.
SLOTS = _declared(
    Slot(
        "motor",
        "Motor",
        "motor",
        "motor",
        role="core",
        figures={
            "power_kW": "motor.power",
            "poles": "motor.poles",
            "frequency_Hz": "drive.motor_frequency",
            "cooling": "vfd.cooling",
        },
    ),
    Slot("input_coupling", "Input coupling", "input", "coupling", "layout.input == 'coupling'"),
    Slot(
        "belt",
        "Belt",
        "input",
        when="layout.input == 'belt'",
        role="core",
        order_line="{belt_set.belts} × narrow V-belt {belt_set.belt}; "
        "pulley {belt_set.driver_pulley}[ bore {motor.shaft}]; "
        "pulley {belt_set.driven_pulley}[ bore {belt.driven_shaft}]",
        figures={
            "section": "belt_set.section",
            "belts": "belt_set.belts",
            "driver_mm": "belt.driver_diameter",
            "driven_mm": "belt.driven_diameter",
            "length_mm": "belt_set.length",
            "centre_mm": "belt.centre",
            "shaft_load_kN": "F_belt",
        },
        example="63/250",
    ),
    Slot(
        "belt_set",
        "Set of belts",
        "input",
        when="layout.input == 'belt'",
        role="sized",
        sized_by=("motor", "belt"),
        made_for="belt",
        part_of="belt",
    ),
    Slot(
        "reducer",
        "Reducer",
        "reducer",
        "reducer",
        "layout.reducer != 'none'",
        "core",
        turn=1,
        figures={"ratio": "reducer.ratio", "type": "reducer.type"},
    ),
    Slot("output_coupling", "Output coupling", "output", "coupling", "layout.output == 'coupling'"),
    Slot(
        "sprockets",
        "Sprockets",
        "output",
        when="layout.output == 'chain'",
        role="core",
        part_of="chain",
        in_id=True,
    ),
    Slot(
        "chain",
        "Chain",
        "output",
        when="layout.output == 'chain'",
        role="sized",
        order_line="roller chain {chain.number} ISO 606, {chain.links} links; "
        "sprockets of {sprockets.driver_teeth} teeth[ bore {chain.driver_shaft}] and "
        "{sprockets.driven_teeth} teeth[ bore {load.shaft_diameter}]",
        figures={
            "size": "chain.size",
            "strands": "chain.strands",
            "driver_teeth": "sprockets.driver_teeth",
            "driven_teeth": "sprockets.driven_teeth",
            "links": "chain.links",
            "centre_mm": "chain.centre",
        },
        example="16B-1:17/76",
    ),
    Slot(
        "brake",
        "Brake",
        "motor",
        "brake",
        "braking.is_fitted",
        "sized",
        figures={
            "torque_Nm": "brake.torque",
            "stop_time_s": "braking.time",
            "stop_distance_mm": "braking.distance",
            "work_J": "braking.work",
        },
    ),
    Slot(
        "inverter",
        "Inverter",
        "supply",
        "inverter",
        "vfd.is_fitted",
        "sized",
        figures={
            "current_A": "vfd.rated_current",
            "top_frequency_Hz": "vfd.top_frequency",
            "resistor_peak_kW": "resistor.peak_power",
            "resistor_mean_kW": "resistor.mean_power",
            "resistor_max_ohm": "resistor.max_resistance",
        },
    ),
)

# Those that a drive lists as its parts, and that a user can name.
PARTS = {name: slot for name, slot in SLOTS.items() if not slot.part_of}
KIND_OF_SLOT: dict[str, Kind] = {name: slot.kind for name, slot in SLOTS.items() if slot.kind}
SELECT_KEYS = tuple(dict.fromkeys(SLOTS[name].key for name in KIND_OF_SLOT))

# The computed slot of a cyclic drive: its flywheel and its periodic motion.
MOTION = "motion"


def id_slots(name: str) -> list[str]:
    """The slots whose ids, with colons between them, make a part's id."""
    return [name, *(slot.name for slot in SLOTS.values() if slot.part_of == name and slot.in_id)]


def summed_slots(total: str) -> list[str]:
    """The parts that count in the drive's "mass" or "cost"."""
    return [name for name, slot in PARTS.items() if total == "cost" or slot.place != "supply"]
