"""A coupling's hubs as `selector catalog show` lists them in JSON."""

import json
import math

from selector.catalog.own.cell_words import checked_word
from selector.catalog.records import Hub
from selector.errors import InputError, quoted


def parse_hubs(text: str) -> list[Hub]:
    try:
        hubs = [
            Hub(
                float(hub["bore_mm"]),
                checked_word("bore_shape", hub.get("bore_shape", "cylindrical")) == "tapered",
                *(
                    math.nan if hub.get(key) is None else float(hub[key])
                    for key in ("hub_length_mm", "mass_kg", "hub_type")
                ),
            )
            for hub in json.loads(text)
        ]
    except (AttributeError, KeyError, OverflowError, RecursionError, TypeError, ValueError):
        hubs = []
    if not hubs or not all(
        0 < hub.bore < math.inf and not (hub.length <= 0 or hub.mass <= 0) for hub in hubs
    ):
        raise InputError(f'{quoted(text)} is not a list of hubs such as [{{"bore_mm": 28}}]')
    return hubs
