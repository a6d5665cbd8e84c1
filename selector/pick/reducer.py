"""A reducer for a power, an input speed and a ratio, by its maker's method."""

from typing import Annotated, Any, Self

from pydantic import model_validator

from selector.catalog.order_codes import reducer_code
from selector.catalog.parts import Parts
from selector.errors import InputError
from selector.figures import figure
from selector.files.validation import validate
from selector.pick.picked_parts import PickResult
from selector.pick.picking import Catalogs, pick, read_duty
from selector.pick.procedure import Column, Procedure, Service, narrowed, one_of
from selector.rules.rulebook import shipped_rulebook
from selector.task import values as v
from selector.task.choices import Words
from selector.task.loads import Load
from selector.task.sections import Order, ShaftForces, Surroundings

_COLUMNS = (
    Column("type", "reducer.type"),
    Column("ratio", "reducer.ratio", "Ratio"),
    Column("output_rpm", "n_out", "rpm"),
    Column("rated_power_kW", "P_R", "kW"),
    Column("rated_torque_Nm", "T_R2"),
    Column("efficiency", "eta_R", "η"),
    Column("input_shaft_mm", "reducer.input_shaft"),
    Column("output_shaft_mm", "reducer.output_shaft"),
    Column("mass_kg", "mass.reducer", "kg"),
    Column("service_factor", "drive.service_factor", "SF", trails=True),
)
_ORDER_KEYS = ("mounting", "input_position", "output_side")


class ReducerDuty(Service, Surroundings):
    hours_per_day: Annotated[float, v.Measure(most=24)]
    service_factor: Annotated[float, v.Measure(least=0.5, most=10)] | None = None
    running_share: v.Fraction = 1.0
    power: v.Power | None = None
    torque: v.Torque | None = None
    peak_torque: v.Torque | None = None
    input_speed: v.Speed
    ratio: v.Ratio | None = None
    output_speed: v.Speed | None = None
    speed_tolerance: v.Fraction = Load().speed_tolerance
    types: Annotated[tuple[str, ...], v.OneOrMore, Words] | None = None
    input_radial: v.SideForce | None = None
    input_axial: v.SideForce | None = None
    input_force_position: v.Share = ShaftForces().position
    output_radial: v.SideForce | None = None
    output_axial: v.SideForce | None = None
    output_force_position: v.Share = ShaftForces().position
    hollow_bore: v.Length | None = None
    motor_frame: v.Length | None = None
    mounting: str | None = None
    input_position: str | None = None
    output_side: str | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        one_of(self, "power", "torque")
        one_of(self, "ratio", "output_speed")
        if self.hollow_bore and self.output_side:
            raise InputError("a hollow shaft has no side; leave one out", place="output_side")
        return self


def pick_reducer(
    *, catalogs: Catalogs = None, top: int = 5, strict: bool = False, **duty: Any
) -> PickResult:
    """The lightest reducers for a duty; `catalogs`, `top` and `strict` are as in `pick_motor`.

    Give `power` at the input or `torque` at the output, `input_speed`, `ratio` or `output_speed`,
    `character`, `hours_per_day` and `starts_per_hour`. The other keys are the options of
    `selector pick reducer`, such as `practice`, `service_factor`, `motor_frame` and `mounting`.
    """
    return pick("reducer", _procedure, read_duty(ReducerDuty, duty), catalogs, top, strict)


def _procedure(duty: ReducerDuty) -> Procedure:
    order = validate(Order, {key: getattr(duty, key) for key in _ORDER_KEYS}, None)
    book = narrowed(
        shipped_rulebook(),
        ("drive.speed", "reducer.", "limits.reducer_type"),
        n_in="reducer.input_speed",
        n_wanted="n_in / ratio",
        n_load="n_out",
        F_belt="nothing.given",
        F_chain="nothing.given",
        T_out="30000 / pi * P_in * eta_R / n_out",
    )
    facts = {
        **duty.service_facts,
        **{f"environment.{key}": getattr(duty, key) for key in Surroundings.model_fields},
        **{f"order.{key}": getattr(order, key) for key in _ORDER_KEYS},
        "P_in": duty.power,
        "T_out": duty.torque,
        "T_out_peak": duty.peak_torque,
        "n_wanted": duty.output_speed,
        "ratio": duty.ratio,
        "load.speed_tolerance": duty.speed_tolerance,
        "limits.reducer_types": duty.types,
        "layout.input": duty.motor_frame and "direct",
        "motor.frame": duty.motor_frame,
        "layout.output": duty.hollow_bore and "hollow",
        "load.shaft_diameter": duty.hollow_bore,
    }
    for end in ("input", "output"):
        for key, own in (("radial", "radial"), ("axial", "axial"), ("position", "force_position")):
            facts[f"forces.{end}.{key}"] = getattr(duty, f"{end}_{own}")

    def order_code(parts: Parts, row: int) -> str:
        try:
            return reducer_code(
                parts,
                row,
                input="F" if duty.motor_frame else "A",
                mounting=order.mounting,
                input_position=order.input_position,
                output=f"H{figure(duty.hollow_bore)}" if duty.hollow_bore else order.output_side,
                motor_frame=duty.motor_frame,
            )
        except InputError as error:
            return f"{parts.ids[row]} (no order code: {error.problem})"

    sizes = ("mass.reducer", "abs(speed_error)")
    shared = {"input_speed": duty.input_speed}
    size = ("catalog", "unit") if duty.practice == "current" else ()
    return Procedure(
        "reducer", book, facts, sizes, "reducer.power", _COLUMNS, order_code, (), shared, size
    )
