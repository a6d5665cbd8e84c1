"""A roller chain drive for a power and two speeds."""

from typing import Any

import numpy as np

from selector.drivetrain.standard_sizes import chains, sprockets
from selector.pick.picked_parts import PickResult
from selector.pick.picking import read_duty
from selector.pick.procedure import Service
from selector.pick.transmission import (
    TransmissionDuty,
    pick_transmission,
    procedure_of,
    side_by_side,
)
from selector.task.layout import ChainSafety, ChainSeries, Layout


class ChainDuty(TransmissionDuty, Service):
    series: ChainSeries | None = None
    safety: ChainSafety = Layout().chain_safety


def pick_chain(*, top: int = 5, strict: bool = False, **duty: Any) -> PickResult:
    """The lightest chain drives for a duty; `top` and `strict` are as in `pick_motor`.

    Give the `power` at the driving sprocket, `input_speed`, `output_speed`, `character`,
    `hours_per_day` and `starts_per_hour`. The other keys are the options of `selector pick chain`,
    such as `series`, `centre` and `driving_shaft`.
    """
    wanted = read_duty(ChainDuty, duty)
    facts = {
        **wanted.service_facts,
        **wanted.facts("chain"),
        "load.power": wanted.power,
        "layout.chain_series": wanted.series,
        "layout.chain_safety": wanted.safety,
    }
    procedure = procedure_of("chain", facts, "chain.wear", T_out="30000 / pi * load.power / n_out")
    pairs, sizes = sprockets(None, "alone"), chains()
    pair, size = np.divmod(np.arange(len(pairs) * len(sizes)), len(sizes))
    parts = side_by_side(pairs, pair, sizes, size, "{size}:{pair}", "iso-606")
    return pick_transmission(procedure, parts, top, strict)
