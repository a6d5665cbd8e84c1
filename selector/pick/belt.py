"""A V-belt drive for a power and two speeds."""

from typing import Any

import numpy as np

from selector.drivetrain.standard_sizes import Centres, belt_sets, belts
from selector.pick.picked_parts import PickResult
from selector.pick.picking import read_duty
from selector.pick.transmission import (
    TransmissionDuty,
    pick_transmission,
    procedure_of,
    side_by_side,
)
from selector.task import values as v
from selector.task.layout import BeltSections


class BeltDuty(TransmissionDuty):
    start_torque_ratio: v.Factor | None = None
    section: BeltSections | None = None


def pick_belt(*, top: int = 5, strict: bool = False, **duty: Any) -> PickResult:
    """The lightest V-belt drives for a duty; `top` and `strict` are as in `pick_motor`.

    Give the motor's rated `power`, `input_speed`, `output_speed`, `character` and `hours_per_day`.
    The other keys are the options of `selector pick belt`, such as `section`, `centre` and
    `driving_shaft`.
    """
    wanted = read_duty(BeltDuty, duty)
    facts = {
        **wanted.facts("belt"),
        "motor.power": wanted.power,
        "motor.start_torque_ratio": wanted.start_torque_ratio,
        "layout.belt_section": wanted.section,
    }
    sets = belt_sets(None, "alone", Centres(wanted.centre, wanted.min_centre, wanted.max_centre))
    pair, size = sets.columns["made_for"].astype(np.intp), np.arange(len(sets))
    parts = side_by_side(belts(None, "alone"), pair, sets, size, "{pair}", "optibelt")
    return pick_transmission(procedure_of("belt", facts, "belt.rating"), parts, top, strict)
