"""What a study of one machine finds."""

from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from selector.figures import finite
from selector.presentable import Presentable
from selector.result.solution import SCHEMA
from selector.search.rigid_mass import Array
from selector.study.curves import Curves, Traces
from selector.study.findings import GearTrain, Generator, NamedDrive, Steps, WheelOption
from selector.study.start_and_stop import TIME_COLUMNS, StartAndStop

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class DynamicsResult(Presentable):
    """A machine as it is given, and beside it the flywheel that it needs.

    The cycle's figures are on `shaft`, at the task's speed. `required_inertia_kgm2` is the whole
    inertia that `max_delta` needs against a constant torque. `delta` and `curves` are without
    any flywheel; `delta` is None where the machine stalls or cannot get round its cycle.
    `flywheel` is the one of `flywheels` that the task asks for. `problems` names a stall, or a
    demand that no wheel can meet. A load with no cycle has no period, work, swing or δ.
    """

    name: str
    shaft: str
    speed_rpm: float
    period_deg: float | None
    mean_torque_Nm: float
    peak_torque_Nm: float
    work_J: float | None
    energy_swing_J: float | None
    max_delta: float | None
    required_inertia_kgm2: float | None
    delta: float | None
    _traces: Traces | None
    required_power_kW: float | None = None
    gear_train: GearTrain | None = None
    generator: Generator | None = None
    drive: NamedDrive | None = None
    flywheel: WheelOption | None = None
    flywheels: tuple[WheelOption, ...] = ()
    steps: Steps | None = None
    problems: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    _run: Callable[[], StartAndStop | None] | None = None

    def __repr__(self) -> str:
        return f"<DynamicsResult {self.name!r}>"

    @property
    def delta_deviation(self) -> float | None:
        """δ as given over its limit, less 1."""
        return deviation(self.delta, self.max_delta)

    @cached_property
    def start_and_stop(self) -> StartAndStop | None:
        """The drive against time, with the flywheel chosen. None where no drive is studied."""
        return self._run() if self._run else None

    @property
    def time_curves(self) -> dict[str, list[Any]]:
        """The start and then the stop, each from its own time 0."""
        phases = self.start_and_stop.phases if self.start_and_stop else {}
        return {
            "phase": [name for name, phase in phases.items() for _ in phase.curves["time_s"]],
            **{
                column: [value for p in phases.values() for value in p.curves[column].tolist()]
                for column in TIME_COLUMNS
            },
        }

    @property
    def curves(self) -> dict[str, Array]:
        """Arrays against the angle; NaN where the machine does not run. Empty with no cycle."""
        if self._traces is None:
            return {}
        given: Curves = self._traces.before[0]
        nothing = given.angle_deg * float("nan")
        after = self._traces.after
        return {
            "angle_deg": given.angle_deg,
            "torque_Nm": given.torque_Nm,
            "inertia_kgm2": given.inertia_kgm2,
            "speed_rpm": given.speed_rpm,
            "excess_work_J": given.excess_work_J,
            "motor_torque_Nm": nothing if given.motor_torque_Nm is None else given.motor_torque_Nm,
            "speed_with_flywheel_rpm": after[0].speed_at(given.angle_deg) if after else nothing,
        }

    def to_dict(self) -> dict[str, Any]:
        """As `selector dynamics --format json` prints it."""
        fields = {name: value for name, value in vars(self).items() if name[0] != "_"}
        fields.pop("start_and_stop", None)
        return {
            "schema": SCHEMA,
            **{name: _plain(value) for name, value in fields.items()},
            "delta_deviation": self.delta_deviation,
            "curves": _plain(self.curves),
            "start_and_stop": _plain(self.start_and_stop),
        }

    def to_dataframe(self) -> "pd.DataFrame":
        """The curves, one row an angle; for a load with no cycle, one row a moment."""
        import pandas as pd

        return pd.DataFrame(self.curves or self.time_curves)


def deviation(delta: float | None, limit: float | None) -> float | None:
    return None if delta is None or limit is None else delta / limit - 1


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _plain(member) for name, member in value.items()}
    if isinstance(value, tuple | list | np.ndarray):
        return [_plain(member) for member in value]
    if hasattr(value, "to_dict"):
        return value.to_dict()
    if is_dataclass(value):
        return {name: _plain(member) for name, member in vars(value).items()}
    return finite(value) if isinstance(value, float) else value
