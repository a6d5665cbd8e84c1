"""A coupling for a torque, a speed and two shafts, by the GOST procedure."""

from functools import partial
from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from selector.catalog.order_codes import ShaftEnd, coupling_code
from selector.errors import InputError
from selector.pick.picked_parts import PickResult
from selector.pick.picking import Catalogs, pick, read_duty
from selector.pick.procedure import (
    CLIMATE,
    Climate,
    Column,
    Procedure,
    Service,
    narrowed,
    one_of,
)
from selector.pick.renaming import renamed, renamed_book
from selector.rules.rulebook import Rulebook, shipped_rulebook
from selector.task import values as v
from selector.task.choices import Words
from selector.task.sections import Offsets, Order

Shape = Literal["cylindrical", "tapered"]

_ENDS = ("driving", "driven")
_COLUMNS = (
    Column("kind", "coupling.kind", "Kind"),
    Column("rated_torque_Nm", "coupling.rated_torque", "Nm"),
    Column("max_speed_rpm", "coupling.max_speed"),
    Column("mass_kg", "m_coupling", "kg"),
)
# A drive's output coupling, which meets a shaft of any shape, stands for a coupling anywhere.
_NAMES = {
    "output_coupling": "coupling",
    "output coupling": "coupling",
    "misalignment.output": "misalignment",
    "T_p_out": "T_p",
    "T_out": "T",
    "n_out": "n",
}


class CouplingDuty(Service):
    torque: v.Torque | None = None
    power: v.Power | None = None
    peak_torque: v.Torque | None = None
    speed: v.Speed
    driving_shaft: v.Length | None = None
    driving_length: v.Length | None = None
    driving_shape: Shape = "cylindrical"
    driven_shaft: v.Length | None = None
    driven_length: v.Length | None = None
    driven_shape: Shape = "cylindrical"
    radial_offset: v.Distance | None = None
    angular_offset: v.Slope | None = None
    axial_offset: v.Distance | None = None
    kinds: Annotated[tuple[str, ...], v.OneOrMore, Words] | None = None
    climate: Climate = CLIMATE
    tyre_form: Annotated[int, v.Measure(whole=True, most=2)] = Order().tyre_form

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        one_of(self, "torque", "power")
        for name in _ENDS:
            end = self.end(name)
            if end.diameter is None and (end.length or end.tapered):
                problem = "a shaft's length or shape needs its diameter"
                raise InputError(problem, place=f"{name}_shaft")
        return self

    def end(self, name: str) -> ShaftEnd:
        diameter, length, shape = (vars(self)[f"{name}_{k}"] for k in ("shaft", "length", "shape"))
        return ShaftEnd(diameter, length, shape == "tapered")


def pick_coupling(
    *, catalogs: Catalogs = None, top: int = 5, strict: bool = False, **duty: Any
) -> PickResult:
    """The smallest couplings for a duty; `catalogs`, `top` and `strict` are as in `pick_motor`.

    Give `torque` or `power`, `speed`, `character` and `starts_per_hour`. The other keys are the
    options of `selector pick coupling`, such as `practice`, `driving_shaft`, `driven_shaft`,
    `driven_shape` and `engine_cylinders`.
    """
    return pick("coupling", _procedure, read_duty(CouplingDuty, duty), catalogs, top, strict)


def _procedure(duty: CouplingDuty) -> Procedure:
    facts = {
        **duty.service_facts,
        "T": duty.torque,
        "P": duty.power,
        "T_peak": duty.peak_torque,
        "n": duty.speed,
        "drive.is_geared": 1,
        "limits.coupling_kinds": duty.kinds,
        **{f"misalignment.{key}": getattr(duty, f"{key}_offset") for key in Offsets.model_fields},
        **{key: value for key, value in vars(duty).items() if key.startswith(_ENDS)},
    }
    first, second = map(duty.end, _ENDS)
    code = partial(
        coupling_code, first=first, second=second, climate=duty.climate, tyre_form=duty.tyre_form
    )
    notes = tuple(
        f"The {name} shaft's diameter is not given, so its bore is not checked."
        for name in _ENDS
        if duty.end(name).diameter is None
    )
    sizes = ("coupling.rated_torque", "m_coupling")
    return Procedure("coupling", _book(), facts, sizes, "coupling.torque", _COLUMNS, code, notes)


def _book() -> Rulebook:
    """The output coupling's rules, with what they say of the load's shaft said of both shafts."""
    ours = shipped_rulebook()
    driving, driven = (_as_load(end) for end in _ENDS)
    hub = ours.quantities["m_load_hub"]
    book = narrowed(
        ours,
        ("output_coupling.", "limits.coupling_kind"),
        T_out="30000 / pi * P / n",
        m_output_hub=renamed(hub, driving).value,
        m_load_hub=renamed(hub, driven).value,
    )
    bore = book.rules["output_coupling.bore"]
    of_load = [test for test in bore.test if test.label == "load"]
    tests = tuple(renamed(test, names) for names in (driving, driven) for test in of_load)
    book.rules[bore.id] = bore.model_copy(update={"test": tests})
    return renamed_book(book, _NAMES)


def _as_load(end: str) -> dict[str, str]:
    names = {"diameter": "shaft", "length": "length", "shape": "shape"}
    return {**{f"load.shaft_{old}": f"{end}_{new}" for old, new in names.items()}, "load": end}
