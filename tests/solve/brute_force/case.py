"""A task on a few parts, in plain numbers."""

import math
from dataclasses import dataclass
from functools import cache
from types import SimpleNamespace

from selector.catalog.selection import shipped_parts

RPM, G = math.pi / 30, 9.80665
DRUM_RADIUS = 0.1  # m
CHARACTERS = ["steady", "steady_shocks", "varying_shocks", "heavy_shocks"]


def unit(value, name):
    return None if value is None else f"{value} {name}"


@dataclass
class Case:
    torque: float
    speed: float
    tolerance: float
    shaft: float | None
    character: str
    hours: float
    starts: float
    radial: float | None
    position: float
    axial: float | None
    offset: float | None
    inertia: float | None
    breakaway: float
    temperature: float | None
    inputs: list[str]
    outputs: list[str]
    strict: bool
    motors: list[str]
    reducers: list[str]
    couplings: list[str]
    practice: str = "classic"
    reducer: str = "required"
    frequency: float | None = None
    mounting: str | None = None
    service_factor: float | None = None
    running_share: float = 1
    altitude: float | None = None
    air: str = "indoors"
    input_radial: float | None = None
    runs_back: bool = False  # the torque is that of a weight on a drum
    brake_safety: float | None = None  # which asks for a brake
    stop_time: float | None = None
    has_inverter: bool = False
    low_share: float | None = None  # of the speed
    cooling: str = "auto"
    ramp_time: float | None = None

    @property
    def is_current(self):
        return self.practice == "current"

    @property
    def has_brake(self):
        return bool(self.brake_safety or (self.runs_back and self.is_current))

    @property
    def load_inertia(self):
        return (self.inertia or 0) + self.runs_back * self.torque * DRUM_RADIUS / G

    def _machine(self):
        if self.runs_back:
            top, name = self.speed * RPM * DRUM_RADIUS, "m/s"
            machine = {"kind": "hoist", "mass": f"{self.torque / DRUM_RADIUS / G} kg"}
            machine |= {"lift_speed": unit(top, name), "drum_diameter": f"{2 * DRUM_RADIUS} m"}
        else:
            top, name = self.speed, "rpm"
            machine = {"kind": "shaft", "torque": f"{self.torque} Nm", "speed": unit(top, name)}
        return machine | ({"min_speed": unit(top * self.low_share, name)} if self.low_share else {})

    def task(self):
        brake = {"safety": self.brake_safety, "max_stop_time": unit(self.stop_time, "s")}
        return {
            "practice": self.practice,
            "load": {
                **self._machine(),
                "speed_tolerance": self.tolerance,
                "shaft_diameter": unit(self.shaft, "mm"),
                "inertia": unit(self.inertia, "kg m2"),
                "breakaway": self.breakaway,
            },
            "duty": {
                "character": self.character,
                "hours_per_day": self.hours,
                "starts_per_hour": self.starts,
                "service_factor": self.service_factor,
                "running_share": self.running_share,
            },
            "supply": {
                "frequency": unit(self.frequency, "Hz"),
                "control": "inverter" if self.has_inverter else None,
                "cooling": self.cooling,
            },
            "brake": brake if self.brake_safety else None,
            "start": {"ramp_time": unit(self.ramp_time, "s")},
            "forces": {
                "input": {"radial": unit(self.input_radial, "kN"), "position": self.position},
                "output": {
                    "radial": unit(self.radial, "kN"),
                    "axial": unit(self.axial, "kN"),
                    "position": self.position,
                },
            },
            "misalignment": {"output": {"radial": unit(self.offset, "mm")}},
            "environment": {
                "temperature": unit(self.temperature, "°C"),
                "altitude": unit(self.altitude, "m"),
                "air": self.air,
            },
            "layout": {"input": self.inputs, "output": self.outputs, "reducer": self.reducer},
            "order": {"mounting": self.mounting},
            "select": {
                "motors": self.motors,
                "reducers": self.reducers,
                "couplings": self.couplings,
            },
        }


@cache
def shipped(kind, practice):
    """The practice's parts by id, each with its columns as attributes."""
    parts = shipped_parts(kind, practice)
    return {
        name: SimpleNamespace(**{key: column[row] for key, column in parts.columns.items()})
        for row, name in enumerate(parts.ids)
    }
