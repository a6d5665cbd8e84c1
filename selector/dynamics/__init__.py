"""Machine dynamics: physics on numpy arrays, in SI units and radians."""

from selector.dynamics.crank import CrankKinematics, SliderCrank
from selector.dynamics.crank_load import AngleForce, StrokeForce, crank_cycle
from selector.dynamics.cycle import Cycle, table_cycle
from selector.dynamics.engine import (
    add_cylinders,
    even_phases,
    gas_cycle,
    generator_power,
    indicator_cycle,
    machine_power,
    piston_force,
)
from selector.dynamics.estimate import MotionEstimate
from selector.dynamics.flywheel import (
    MATERIALS,
    Material,
    Wheel,
    WheelLimits,
    design_wheel,
    disc_mass,
    gd2,
    rim_mass,
)
from selector.dynamics.free import (
    FreeCurves,
    FreeMotion,
    WorkCurve,
    energy_swing,
    excess_work,
    free_curves,
    free_motion,
    inertia_for_delta,
    required_inertia,
)
from selector.dynamics.gears import GearPair, Planetary, train_inertia, train_ratio
from selector.dynamics.kloss import KlossMotor
from selector.dynamics.linkage import Link, WorkingForce, linkage_cycle
from selector.dynamics.masses import DriveMasses, LoadTorque
from selector.dynamics.motor import (
    MotorCurves,
    MotorMotion,
    motor_curves,
    motor_motion,
    motor_parabola,
)
from selector.dynamics.running import SimulatedCycle, simulate_cycle
from selector.dynamics.shaft import ShaftTorque, motion_with_shaft, shaft_torque
from selector.dynamics.stepped import SteppedTable, stepped_table
from selector.dynamics.transient import (
    Brake,
    Ramp,
    Transient,
    running_speed,
    simulate_start,
    simulate_stop,
)

__all__ = [
    "MATERIALS",
    "AngleForce",
    "Brake",
    "CrankKinematics",
    "Cycle",
    "DriveMasses",
    "FreeCurves",
    "FreeMotion",
    "GearPair",
    "KlossMotor",
    "Link",
    "LoadTorque",
    "Material",
    "MotionEstimate",
    "MotorCurves",
    "MotorMotion",
    "Planetary",
    "Ramp",
    "ShaftTorque",
    "SimulatedCycle",
    "SliderCrank",
    "SteppedTable",
    "StrokeForce",
    "Transient",
    "Wheel",
    "WheelLimits",
    "WorkCurve",
    "WorkingForce",
    "add_cylinders",
    "crank_cycle",
    "design_wheel",
    "disc_mass",
    "energy_swing",
    "even_phases",
    "excess_work",
    "free_curves",
    "free_motion",
    "gas_cycle",
    "gd2",
    "generator_power",
    "indicator_cycle",
    "inertia_for_delta",
    "linkage_cycle",
    "machine_power",
    "motion_with_shaft",
    "motor_curves",
    "motor_motion",
    "motor_parabola",
    "piston_force",
    "required_inertia",
    "rim_mass",
    "running_speed",
    "shaft_torque",
    "simulate_cycle",
    "simulate_start",
    "simulate_stop",
    "stepped_table",
    "table_cycle",
    "train_inertia",
    "train_ratio",
]
