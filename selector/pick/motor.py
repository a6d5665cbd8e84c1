"""A motor for a power and a speed."""

from functools import partial
from typing import Annotated, Any, Self

from pydantic import model_validator

from selector.catalog.order_codes import motor_code
from selector.errors import InputError
from selector.figures import figure, percent
from selector.pick.picked_parts import PickResult
from selector.pick.picking import Catalogs, pick, read_duty
from selector.pick.procedure import CLIMATE, Climate, Column, Procedure, Request, narrowed, one_of
from selector.rules.rulebook import shipped_rulebook
from selector.task import values as v
from selector.task.choices import Words
from selector.task.loads import Load
from selector.task.sections import Environment

_COLUMNS = (
    Column("power_kW", "motor.power", "kW"),
    Column("rated_rpm", "motor.rated_speed", "rpm"),
    Column("poles", "motor.poles"),
    Column("frequency_Hz", "drive.motor_frequency", "Hz", trails=True),
    Column("shaft_mm", "motor.shaft", "Shaft"),
    Column("mass_kg", "motor.mass", "kg"),
)
# Catalogs are grouped by synchronous speed, so 1500 rpm asks for that group, whatever the slip.
_SPEED = """motor.synchronous_speed
            if known(motor.synchronous_speed) and motor.synchronous_speed == n_wanted
            else motor.rated_speed"""


class MotorDuty(Environment, Request):
    power: v.Power | None = None
    torque: v.Torque | None = None
    peak_torque: v.Torque | None = None
    speed: v.Speed | None = None
    speed_tolerance: v.Fraction = Load().speed_tolerance
    poles: Annotated[tuple[v.Count, ...], v.OneOrMore, Words] | None = None
    frequency: v.Frequency | None = None
    reserve: v.Share | None = None
    efficiency: v.Fraction = 1.0
    breakaway: v.Factor = Load().breakaway
    climate: Climate = CLIMATE

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        one_of(self, "power", "torque")
        if self.torque and not (self.speed or self.poles):
            raise InputError("a torque needs the speed or the number of poles", place="speed")
        return self


def pick_motor(
    *, catalogs: Catalogs = None, top: int = 5, strict: bool = False, **duty: Any
) -> PickResult:
    """The smallest motors for a duty, as in `pick_motor(power="4.7 kW", speed="1500 rpm")`.

    Give `power` or `torque`. The other keys are `practice`, `frequency`, `speed`,
    `speed_tolerance`, `poles`, `reserve`, `efficiency`, `peak_torque`, `breakaway`, `temperature`,
    `altitude` and `climate`. `catalogs` takes names, ids, patterns and files. `strict` drops parts
    with an unknown check.
    """
    return pick("motor", motor_procedure, read_duty(MotorDuty, duty), catalogs, top, strict)


def motor_procedure(duty: MotorDuty) -> Procedure:
    power = "load.power" if duty.power else "load.torque * pi / 30000 * motor.rated_speed"
    book = narrowed(
        shipped_rulebook(),
        ("drive.speed", "motor.", "limits.poles"),
        n_load="motor.rated_speed" if "speed_tolerance" in duty.model_fields_set else _SPEED,
        P_need=f"{power} / load.efficiency",
        T_motor_peak="load.peak_torque / load.efficiency",
    )
    keys = ("power", "torque", "peak_torque", "speed_tolerance", "efficiency", "breakaway")
    frequency, notes = duty.frequency or duty.usual_supply.frequency, []
    if duty.frequency is None and duty.speed and _is_of_60_hz(duty.speed):
        frequency = frequency and 60
        taken = "so that supply is taken" if frequency else "but no frequency is checked"
        notes.append(f"{figure(duty.speed)} rpm is the speed of a motor for 60 Hz, {taken}.")
    reserve = duty.usual_limits.motor_reserve if duty.reserve is None else duty.reserve
    if reserve and duty.reserve is None:
        notes.append(f"{percent(reserve)} of power is kept in reserve; --reserve sets that.")
    facts = {
        "practice": duty.practice,
        "supply.frequency": frequency,
        "limits.motor_reserve": reserve,
        **{f"load.{key}": getattr(duty, key) for key in keys},
        **{f"environment.{key}": getattr(duty, key) for key in Environment.model_fields},
        "n_wanted": duty.speed,
        "limits.poles": duty.poles,
    }
    code = partial(motor_code, climate=duty.climate, practice=duty.practice)
    sizes = ("motor.power", "motor.mass")
    return Procedure("motor", book, facts, sizes, "motor.power", _COLUMNS, code, tuple(notes))


def _is_of_60_hz(speed: float) -> bool:
    """Whether motors of two to six poles turn so fast on 60 Hz. None on 50 Hz does."""
    return any(0.9 * synchronous <= speed <= synchronous for synchronous in (3600, 1800, 1200))
