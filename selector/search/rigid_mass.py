"""The bridge from candidates to the dynamics module: working units in, working units out."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.drivetrain.model import Model
from selector.dynamics import (
    Cycle,
    MotionEstimate,
    WheelLimits,
    free_motion,
    motion_with_shaft,
    motor_motion,
    motor_parabola,
)
from selector.rules.terms import Frame, Mask, Rows
from selector.search.motion_memory import recalled
from selector.task.sections import Dynamics

Array = NDArray[np.float64]

_OF_MOTOR = ("delta", "motor_peak", "motor_rms")

RPM = np.pi / 30  # in rad/s


def wheel_limits(settings: Dynamics) -> WheelLimits:
    return WheelLimits(
        shape=settings.flywheel_shape,
        material=settings.flywheel_material,
        max_diameter=settings.max_flywheel_diameter / 1000,
        max_rim_speed=settings.max_rim_speed,
        diameter=settings.flywheel_diameter and settings.flywheel_diameter / 1000,
    )


def _motor(cycle: Cycle, *columns: Array) -> tuple[Array, ...]:
    motion = motor_motion(cycle, *columns)
    return motion.delta, motion.peak_torque, motion.rms_torque


def _shaft(cycle: Cycle, *columns: Array) -> tuple[Array, ...]:
    motion, shaft = motion_with_shaft(cycle, *columns)
    return shaft.peak, shaft.rms, motion.delta, motion.peak_torque, motion.rms_torque


@dataclass(frozen=True)
class Machine:
    """The candidates as one rigid mass each. Inertias and torques are on the load's shaft."""

    load: Cycle | None
    engine: Cycle | None
    figures: Mapping[str, Array]

    @staticmethod
    def of(model: Model, cores: Frame) -> "Machine":
        def column(*names: str) -> Array:
            terms = filter(None, map(model.binder.term, names))
            return next((cores.column(term) for term in terms), np.zeros(len(cores)))

        figures = {
            "ratio": column("u_total"),
            "inertia_gain": column("inertia_gain"),
            "speed": column("n_load") * RPM,
            "motor_inertia": column("J_motor_at_load"),
            "drive_inertia": column("J_drive_at_load"),
            "load_inertia": column("J_constant"),
        }
        task = model.task
        if task.sections.engine is None:
            figures["A"], figures["B"] = motor_parabola(
                column("drive.torque_at_rated_slip"),
                column("drive.motor_speed") * RPM,
                column("motor.synchronous_speed") * column("drive.frequency_ratio") * RPM,
                figures["ratio"],
                column("eta_total"),
            )
        else:
            figures["motor_inertia"] = np.nan_to_num(figures["motor_inertia"])
            figures["drive_inertia"] = figures["motor_inertia"] + column("J_reducer_at_load")
            figures["peak"] = column("steps.peak_torque", "T_load")
            figures["rms"] = column("steps.rms_torque", "T_load")
        return Machine(task.cycle, task.engine_cycle, figures)

    def take(self, rows: Rows) -> "Machine":
        return Machine(self.load, self.engine, {k: v[rows] for k, v in self.figures.items()})

    def motion(self, wheel: Array) -> dict[str, Array]:
        """δ and the motor's own torques, which do not depend on where the wheel sits."""
        figures = self.figures
        if "A" not in figures:
            delta = sum(swing.delta for swing in self._swings(wheel).values())
            steady = np.where(np.isinf(delta), np.inf, 1)
            peak, rms = figures["peak"] * steady, figures["rms"] * steady
            return {"delta": np.asarray(delta), "motor_peak": peak, "motor_rms": rms}
        assert self.load is not None
        found = recalled(_motor, self.load, figures["A"], figures["B"], self.added_inertia(wheel))
        return dict(zip(_OF_MOTOR, found, strict=True))

    def estimator(self) -> Callable[[Rows, Array], dict[str, Array]] | None:
        """A rough `motion` for some rows that costs next to nothing, if a motor drives."""
        figures = self.figures
        if "A" not in figures or self.load is None:
            return None
        estimate = MotionEstimate(self.load, float(np.median(figures["speed"])))
        own = self.added_inertia(np.zeros(len(figures["A"])))

        def motion(rows: Rows, wheel: Array) -> dict[str, Array]:
            found = estimate(figures["A"][rows], figures["B"][rows], own[rows] + wheel)
            return dict(
                zip(_OF_MOTOR, (found.delta, found.peak_torque, found.rms_torque), strict=True)
            )

        return motion

    def torques(self, wheel: Array, on_motor: Mask) -> dict[str, Array]:
        """`motion`, and the torques through the input element and the reducer's output."""
        figures, count = self.figures, len(wheel)
        sides = [figures[name] + wheel * on_motor for name in ("motor_inertia", "drive_inertia")]
        if "A" in figures:
            assert self.load is not None
            drives = (
                np.tile(x, 2) for x in (figures["A"], figures["B"], self.added_inertia(wheel))
            )
            peak, rms, *found = recalled(_shaft, self.load, *drives, np.concatenate(sides))
            motion = {name: column[:count] for name, column in zip(_OF_MOTOR, found, strict=True)}
        else:
            peak, rms = np.hstack([self._through(wheel, side) for side in sides])
            motion = self.motion(wheel)
        through = {"input_peak": peak[:count], "output_peak": peak[count:]}
        return {**motion, **through, "output_rms": rms[count:]}

    def _through(self, wheel: Array, upstream: Array) -> tuple[Array, Array]:
        """An engine's peak and RMS torque in a shaft with the inertia `upstream` on its side."""
        figures = self.figures
        # Each side's swing shakes the inertia on the other side. The phase between an engine and
        # its load is not known, so the two add.
        shaken = {
            "engine": (self.whole_inertia(wheel) - upstream) / figures["ratio"],
            "load": upstream,
        }
        swings = self._swings(wheel)
        with np.errstate(invalid="ignore"):
            extra_peak = sum(
                shaken[side] * swing.peak_acceleration for side, swing in swings.items()
            )
            extra_rms = sum(shaken[side] * swing.rms_acceleration for side, swing in swings.items())
        return figures["peak"] + extra_peak, np.hypot(figures["rms"], extra_rms)

    def added_inertia(self, wheel: Array) -> Array:
        """All that turns with the load's cycle, but for the cycle's own inertia."""
        return self.figures["drive_inertia"] + self.figures["load_inertia"] + wheel

    def whole_inertia(self, wheel: Array) -> Array:
        return self.added_inertia(wheel) + (self.load.mean_inertia if self.load else 0)

    def beside_engine(self, wheel: Array) -> Array:
        """All that turns with the engine's cycle, on its shaft, but for the cycle's own inertia."""
        assert self.engine is not None
        whole = self.whole_inertia(wheel) / self.figures["inertia_gain"]
        return np.maximum(whole - self.engine.mean_inertia, 0)

    def _swings(self, wheel: Array) -> dict[str, Any]:
        """The engine's cycle and the load's, each against a constant counter-torque."""
        ratio, speed = self.figures["ratio"], self.figures["speed"]
        swings = {}
        if self.engine:
            others = self.beside_engine(wheel)
            swings["engine"] = free_motion(self.engine, speed * ratio, others, driving=True)
        if self.load:
            swings["load"] = free_motion(self.load, speed, self.added_inertia(wheel))
        return swings
