"""Parts that would do in place of a named one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.explain.narrowing import narrowed_space
from selector.result.drive import Drive
from selector.result.solution import best_drives


@dataclass(frozen=True)
class Alternative:
    """A feasible drive that keeps every named part but the one in `slot`."""

    slot: str
    id: str
    drive: Drive


def alternatives(
    space: DesignSpace, ids: Mapping[str, str], keys: Sequence[str]
) -> Iterator[Alternative]:
    """For each named part, the best of its own catalog that would do, and the best of any."""
    for slot, name in ids.items():
        others = space.holding({other: ids[other] for other in ids if other != slot})
        choices = [others.having(slot)]
        if table := space.tables.get(slot):
            catalogs = table.parts.columns["catalog"]
            kin = np.flatnonzero(np.isin(catalogs, catalogs[table.parts.ids == name]))
            choices.insert(0, others.within({slot: kin}))
        found = (drive for choice in choices for drive in best_drives(narrowed_space(choice), keys))
        for part_id, drive in {drive.parts[slot].id: drive for drive in found}.items():
            yield Alternative(slot, part_id, drive)
