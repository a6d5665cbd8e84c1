"""The parts that come from the task and from no table: its engine, flywheel and motion."""

import numpy as np

from selector.catalog.fields import FIELDS
from selector.catalog.parts import Parts
from selector.catalog.records import Record, build_parts
from selector.drivetrain.standard_sizes import fields_of
from selector.task.task import Task

# Torques on the load's shaft: the motor's own, and those through the input element and through
# the reducer's output. Only a drive that has been simulated has a `delta_simulated`.
MOTION_FIELDS = fields_of(
    delta="",
    delta_simulated="",
    motor_peak="Nm",
    motor_rms="Nm",
    input_peak="Nm",
    output_peak="Nm",
    output_rms="Nm",
)
FLYWHEEL_FIELDS = fields_of(
    shaft=None,
    inertia="kg m2",
    inertia_on_motor="kg m2",
    inertia_on_load="kg m2",
    largest_inertia="kg m2",
    gd2="N m2",
    mass="kg",
    diameter="mm",
    width="mm",
    rim_speed="m/s",
)


def engine_as_motor(task: Task) -> Parts:
    """The engine as a catalog of one motor. The user has it, so it adds no mass and no cost."""
    engine, cycle = task.sections.engine, task.engine_cycle
    assert engine is not None
    torque = cycle.mean_torque if cycle else getattr(engine, "torque", None)
    power = torque * np.pi * engine.speed / 30000 if torque else getattr(engine, "power", np.nan)
    known = {
        "id": "engine",
        "catalog": "task",
        "designation": "the task's engine",
        "power": power * engine.efficiency,
        "rated_speed": engine.speed,
        "inertia": (engine.inertia or 0) + (cycle.mean_inertia if cycle else 0) or None,
        "shaft": engine.shaft_diameter,
        "shaft_length": engine.shaft_length,
        "mass": 0,
        "cost": 0,
    }
    return build_parts(FIELDS["motor"], [Record(known)])
