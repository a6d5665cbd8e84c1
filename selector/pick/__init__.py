"""One part from its own duty, judged by the same rules as a whole drive."""

from selector.pick.belt import pick_belt
from selector.pick.chain import pick_chain
from selector.pick.coupling import pick_coupling
from selector.pick.motor import pick_motor
from selector.pick.picked_parts import Pick, PickResult
from selector.pick.reducer import pick_reducer

__all__ = [
    "Pick",
    "PickResult",
    "pick_belt",
    "pick_chain",
    "pick_coupling",
    "pick_motor",
    "pick_reducer",
]
