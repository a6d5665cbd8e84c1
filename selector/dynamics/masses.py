"""A drive as three masses in a row, and the load that acts on the last."""

import math
from dataclasses import dataclass

from selector.dynamics.cycle import Cycle
from selector.dynamics.quantities import check_not_negative, check_positive
from selector.errors import InputError


@dataclass(frozen=True)
class DriveMasses:
    """motor — input coupling — reducer — output coupling — load.

    Inertias are in kg m² and stiffnesses in N m/rad. The motor's and the reducer's inertia and
    the input stiffness are on the motor's shaft; the load's inertia and the output stiffness are
    on the load's. A flywheel or a brake's disc is part of the inertia of its side. A cycle's own
    inertia comes on top of `load_inertia`. A coupling with no stiffness is rigid.

    `ratio` and `efficiency` are the whole drive's, and the losses arise between the reducer's
    mass and the output coupling. They follow the power: the load receives η i T from a torque T
    that drives it, and the motor receives η T / i from a load that drives.

    `damping` is each elastic coupling's share of the critical damping. The default is an
    estimate for rubber, which loses about 0.6 of its strain energy in a swing: 0.6 / 4π.
    """

    motor_inertia: float
    load_inertia: float
    ratio: float = 1.0
    efficiency: float = 1.0
    reducer_inertia: float = 0.0
    input_stiffness: float | None = None
    output_stiffness: float | None = None
    damping: float = 0.05

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if name in ("load_inertia", "reducer_inertia", "damping"):
                check_not_negative(f"the {name.replace('_', ' ')}", value)
            elif value is not None:
                check_positive(f"the {name.replace('_', ' ')}", value)
        if self.efficiency > 1:
            raise InputError("the efficiency must be 1 or less")

    @property
    def drive_inertia(self) -> float:
        """The motor's and the reducer's inertia on the load's shaft, without losses, kg m²."""
        return (self.motor_inertia + self.reducer_inertia) * self.ratio**2


@dataclass(frozen=True)
class LoadTorque:
    """What the load asks of its shaft, N m. The parts add.

    `friction` opposes any motion, and at rest holds with no more than it is pushed.
    `breakaway` is friction beyond that, which a start must overcome.
    `weight` acts at rest too: positive when lifting, negative when lowering or running downhill.
    `drag` (N m s²) times ω² opposes the motion, as a fan or a centrifugal pump does.
    A `cycle` resists like friction where its torque is positive, and drives where it is negative.
    """

    friction: float = 0.0
    weight: float = 0.0
    drag: float = 0.0
    cycle: Cycle | None = None
    breakaway: float = 0.0

    def __post_init__(self) -> None:
        for name in ("friction", "drag", "breakaway"):
            check_not_negative(f"the load's {name}", getattr(self, name))
        if not math.isfinite(self.weight):
            raise InputError("the load's weight must be a finite number")

    def mean_at(self, speed: float) -> float:
        """The mean torque when running forward at a speed (rad/s), N m.

        >>> LoadTorque(friction=20, weight=-100, drag=0.5).mean_at(10)
        -30.0
        """
        cyclic = self.cycle.mean_torque if self.cycle else 0.0
        return self.friction + self.weight + self.drag * speed**2 + cyclic
