"""Seeded jobs of every kind of load in every layout, on a few parts that nearly suit."""

import math
import random
from dataclasses import dataclass, replace
from itertools import product

from tests.solve.brute_force.case import RPM, Case, G, shipped
from tests.solve.cases import controlled_case, current_case, random_case, ungeared_case

LAYOUTS = list(product(["coupling", "belt", "direct"], ["coupling", "chain", "hollow"]))
CYCLIC = ["table", "crank", "linkage", "engine"]
KINDS = ["shaft", "fan", "pump", "conveyor", "hoist", "travel", "rotary_table", "stepped", *CYCLIC]
FAMILIES = {"classic": random_case, "current": current_case, "ungeared": ungeared_case}
FAMILIES["controlled"] = controlled_case
ALONE = [("coupling", "coupling", 1)] * 3 + [("belt", "hollow", 2), ("direct", "chain", 3)]


def table(columns, *rows):
    return {"columns": columns, "rows": [list(row) for row in rows]}


@dataclass(frozen=True)
class Job:
    """`steps` has each step's seconds, and its torque as a share of the case's."""

    kind: str
    case: Case
    steps: tuple

    def with_case(self, **changes):
        return replace(self, case=replace(self.case, **changes))

    def task(self):
        task = replace(self.case, runs_back=False, low_share=None).task()
        shared = {k: v for k, v in task["load"].items() if k not in ("torque", "speed")}
        if share := self.case.low_share:
            slowest = share * self.case.speed
            is_linear = self.kind in ("conveyor", "hoist", "travel")
            shared["min_speed"] = f"{slowest * RPM / 10} m/s" if is_linear else f"{slowest} rpm"
        task["load"] = shared | {"kind": self.kind} | self._load()
        if self.kind in CYCLIC:
            task["dynamics"] = {"max_delta": 0.05, "max_flywheel_diameter": "2500 mm"}
        if self.kind == "engine":
            task["engine"] = self._engine()
            del task["select"]["motors"]
        return task

    def _load(self):
        """Each kind with the case's mean torque. Drums and wheels have a radius of 0.1 m."""
        torque, turning = self.case.torque, {"speed": f"{self.case.speed} rpm"}
        travel, weight = f"{self.case.speed * RPM / 10} m/s", torque / 0.1 / G
        steady = turning | {"torque": f"{torque} Nm"}
        pulse = table(["angle [deg]", "torque [Nm]"], (0, 0), (90, 3 * torque), (180, 0))
        push = table(["stroke [mm]", "force [N]"], (0, 40 * torque), (100, 40 * torque))
        steps = [{"duration": f"{t} s", "torque": f"{x * torque} Nm"} for t, x in self.steps]
        link = table(
            ["angle [deg]", "angular ratio", "torque [Nm]"], (0, 0.5, torque), (180, 1.5, torque)
        )
        drum = {"drum_diameter": "200 mm"}
        return {
            "conveyor": drum | {"belt_speed": travel, "pull": f"{weight * G} N"},
            "hoist": drum | {"lift_speed": travel, "mass": f"{weight} kg"},
            "travel": {"travel_speed": travel, "wheel_diameter": "200 mm"}
            | {"mass": f"{5 * weight} kg", "friction": 0.2},
            "rotary_table": turning
            | {"mass": f"{weight} kg", "friction": 0.1, "working_torque": f"{torque / 2} Nm"}
            | {"table_diameter": "500 mm", "bearing_diameter": "1000 mm"},
            "stepped": turning | {"steps": steps},
            "table": turning | {"cycle": pulse},
            "crank": turning | {"crank_radius": "50 mm", "rod_length": "300 mm", "force": push},
            "linkage": turning | {"links": [link | {"inertia": "0.01 kg m2"}]},
            "engine": steady | {"kind": "shaft"},
        }.get(self.kind, steady)

    def _engine(self):
        motor = shipped("motor", self.case.practice)[self.case.motors[0]]
        peak = 4 * 1000 * motor.power / (motor.rated_speed * RPM)
        cycle = table(["angle [deg]", "torque [Nm]"], (0, 0), (90, peak), (180, 0))
        shaft = {"shaft_diameter": f"{motor.shaft} mm", "inertia": "0.01 kg m2"}
        return {"kind": "table", "speed": f"{motor.rated_speed} rpm", "cycle": cycle} | shaft


def random_job(seed, kind=None, family="classic"):
    """Seeds 0 to 107 give each kind in each layout. With no reducer, one element is left."""
    dice, (first, last) = random.Random(-seed), LAYOUTS[seed % len(LAYOUTS)]
    kind = kind or KINDS[(seed + seed // math.lcm(len(KINDS), len(LAYOUTS))) % len(KINDS)]
    case = replace(FAMILIES[family](seed), inputs=[first], outputs=[last], reducer="required")
    if family == "ungeared":
        first, last, ratio = ALONE[seed % len(ALONE)]
        slower = {"speed": case.speed / ratio, "torque": case.torque * ratio}
        case = replace(case, inputs=[first], outputs=[last], reducer="none", **slower)
    if kind == "engine":
        case = replace(case, has_inverter=False, low_share=None)
    lighter = [(dice.choice([5, 60, 900]), dice.choice([0, 0.3, 0.9])) for _ in range(3)]
    return Job(kind, case, ((dice.choice([5, 60, 900]), 1), *lighter))
