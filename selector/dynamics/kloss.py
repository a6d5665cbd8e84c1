"""An induction motor's torque at any speed, by Kloss's formula."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from selector.dynamics.arrays import Array, floats
from selector.dynamics.quantities import check_positive
from selector.errors import InputError


@dataclass(frozen=True)
class KlossMotor:
    """A motor on its own shaft: torques in N m, speeds in rad/s, ratios to the rated torque.

        M = 2 M_k s s_k / (s² + s_k²),     s_k = s_n (λ + √(λ² − 1)),     M_k = λ M_n

    s is the slip and λ the breakdown ratio (M. Kloss, 1916). Above synchronous speed the slip
    and the torque are negative: the motor generates. The formula underrates a cage motor at
    rest, so where a starting ratio is given, the difference at s = 1 is added with the weight
    ((s − s_k) / (1 − s_k))². That blend is ours. The curve is the steady one, without the
    electrical swings of the first few periods of the mains.

    `frequency_ratio` is an inverter's output frequency over the rated one. The curve moves with
    the field's speed, and above the rated frequency it shrinks as 1/f².

    >>> motor = KlossMotor(10, 150, 157, breakdown_ratio=3, starting_ratio=2.2)
    >>> motor.torque([0, 150, 157, 164]).round(6).tolist()
    [22.0, 10.0, 0.0, -10.0]
    """

    rated_torque: float
    rated_speed: float
    synchronous_speed: float
    breakdown_ratio: float
    starting_ratio: float | None = None
    frequency_ratio: float = 1.0

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if value is not None:
                check_positive(f"the motor's {name.replace('_', ' ')}", value)
        if self.rated_speed >= self.synchronous_speed:
            raise InputError("the motor's rated speed must be below its synchronous speed")
        if self.breakdown_ratio <= 1:
            raise InputError("the motor's breakdown ratio must be above 1")

    @cached_property
    def breakdown_slip(self) -> float:
        """s_k, as a share of the synchronous speed at the rated frequency."""
        ratio = self.breakdown_ratio
        return self._rated_slip * (ratio + math.sqrt(ratio**2 - 1))

    @property
    def field_speed(self) -> float:
        """The speed at which the motor gives no torque, rad/s."""
        return self.synchronous_speed * self.frequency_ratio

    def breakdown_torque(self, field_speed: float) -> float:
        """M_k while the field turns at the given speed, N m."""
        weakening = max(field_speed / self.synchronous_speed, 1.0) ** 2
        return self.breakdown_ratio * self.rated_torque / weakening

    def torque(self, speed: ArrayLike) -> Array:
        """M at each speed, N m."""
        each = np.vectorize(self.torque_in_field, otypes=[float])
        return floats(each(floats(speed), self.field_speed))

    def torque_in_field(self, speed: float, field_speed: float) -> float:
        """M at one speed while the field turns at another, N m."""
        slip = (field_speed - speed) / self.synchronous_speed
        share = self._share(slip)
        # A very soft motor breaks down only near rest, or not at all.
        first = min(self.breakdown_slip, (1 + self._rated_slip) / 2)
        if self.starting_ratio is not None and slip > first:
            missing = self.starting_ratio / self.breakdown_ratio - self._share(1.0)
            share += missing * min((slip - first) / (1 - first), 1.0) ** 2
        return share * self.breakdown_torque(field_speed)

    def lag_at(self, torque: float, field_speed: float) -> float:
        """How far the rotor falls behind the field at a torque, rad/s; at most to breakdown."""
        share = min(max(torque / self.breakdown_torque(field_speed), -1.0), 1.0)
        return self.synchronous_speed * self.breakdown_slip * share / (1 + math.sqrt(1 - share**2))

    @property
    def _rated_slip(self) -> float:
        return 1 - self.rated_speed / self.synchronous_speed

    def _share(self, slip: float) -> float:
        return 2 * slip * self.breakdown_slip / (slip**2 + self.breakdown_slip**2)
