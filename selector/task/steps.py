"""What the rules read of a duty in steps of time."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from selector.task.loads import Step


def step_facts(steps: Sequence[Step]) -> dict[str, Any]:
    """Figures of the whole duty, and under `steps` each step's own."""
    durations, torques = np.array([(step.duration, step.torque) for step in steps]).T
    cycle_time = float(durations.sum())
    return {
        "steps.mean_torque": float(np.average(torques, weights=durations)),
        "steps.peak_torque": float(torques.max()),
        "steps.cycle_time": cycle_time,
        "steps": tuple(
            {
                "step.duration": step.duration,
                "step.torque": step.torque,
                "step.share": float(durations[torques >= step.torque].sum()) / cycle_time,
            }
            for step in steps
        ),
    }
