"""The parts of a study's result. Their fields are the keys of its JSON."""

from dataclasses import dataclass, field

from selector.result.check import Check
from selector.search.rigid_mass import Array


@dataclass(frozen=True)
class WheelOption:
    """One way to build the flywheel. The "motor" shaft is an engine's too.

    `fits` says whether it keeps to the limits of size and rim speed, within which a wheel holds
    `largest_inertia_kgm2` at most. `delta_deviation` is δ over its limit, less 1.
    """

    shaft: str
    shape: str
    material: str
    inertia_kgm2: float
    gd2_Nm2: float
    diameter_mm: float
    width_mm: float
    mass_kg: float
    rim_speed_m_s: float
    largest_inertia_kgm2: float
    fits: bool
    delta: float | None
    delta_deviation: float | None


@dataclass(frozen=True)
class Case:
    """A drive with its `flywheel` on the "motor" or the "load" shaft, or as given, with "none".

    The motor's and the input element's torques are on the motor's shaft, and the output's on the
    reducer's output shaft, and so in its coupling. A drive that stalls has none of them.
    `delta_simulated` is δ on Kloss's curve; None for a stall, or where there is no such curve.
    """

    flywheel: str
    stalls: bool
    delta: float | None
    motor_rms_Nm: float | None
    motor_peak_Nm: float | None
    input_peak_Nm: float | None
    output_rms_Nm: float | None
    output_peak_Nm: float | None
    checks: tuple[Check, ...] = field(repr=False)
    delta_simulated: float | None = None

    def rules(self, status: str) -> list[str]:
        return [check.rule for check in self.checks if check.status == status]


@dataclass(frozen=True)
class NamedDrive:
    """The motor and the reducer that were named. A and B are on the load's shaft."""

    motor: str
    reducer: str | None
    input: str
    output: str
    ratio: float
    efficiency: float
    speed_rpm: float
    rated_power_kW: float
    rated_torque_Nm: float
    breakdown_torque_Nm: float | None
    motor_mean_Nm: float
    output_mean_Nm: float
    A_Nm: float | None
    B_Nms2: float | None
    cases: tuple[Case, ...]
    estimated: tuple[str, ...]


@dataclass(frozen=True)
class GearTrain:
    """The task's own gears. Their inertia is reduced to the shaft that is studied."""

    ratio: float
    inertia_kgm2: float


@dataclass(frozen=True)
class Generator:
    """The power of an engine's generator, and the smallest catalog machine that has it."""

    power_kW: float
    speed_rpm: float
    id: str | None = None
    designation: str | None = None
    rated_power_kW: float | None = None
    synchronous_rpm: float | None = None


@dataclass(frozen=True)
class Steps:
    """The textbook's stepped table for the machine as given, beside the converged speed."""

    delta: float
    angle_deg: list[float]
    torque_Nm: list[float]
    inertia_kgm2: list[float]
    motor_torque_Nm: list[float]
    speed_rpm: list[float]
    converged_speed_rpm: list[float]

    @property
    def columns(self) -> dict[str, list[float]]:
        return {name: values for name, values in vars(self).items() if isinstance(values, list)}


@dataclass(frozen=True, eq=False)
class Phase:
    """A run-up or a stop. Each speed and torque is on its own shaft; a peak is a magnitude.

    The `outcome` is "done", "fails", "fades" where only drag slows the load, or "cut short"
    where the integrator gave up. Only a phase that is done has a duration and a distance.
    """

    method: str
    outcome: str
    duration_s: float | None
    turns: float | None
    distance_m: float | None
    motor_peak_Nm: float | None
    input_peak_Nm: float | None
    output_peak_Nm: float | None
    brake_work_J: float | None
    curves: dict[str, Array] = field(repr=False)
