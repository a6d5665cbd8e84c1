"""Seeded random tasks on a few parts each, built round a pair that nearly suits."""

import random
from dataclasses import replace

from numpy import fmin

from tests.solve.brute_force.case import CHARACTERS, RPM, Case, shipped

KINDS = ("motor", "reducer", "coupling")
MOTORS, REDUCERS, COUPLINGS = (list(shipped(kind, "classic").values()) for kind in KINDS)
INPUTS = [["coupling"]] * 6 + [["direct"], ["coupling", "direct"]]
OUTPUTS = [["coupling"]] * 5 + [["hollow"], ["coupling", "hollow"]]


def random_case(seed):
    dice = random.Random(seed)

    def sometimes(value):
        return value if dice.random() < 0.35 else None

    def some(parts, count):
        return [part.id for part in dice.sample(parts, min(count, len(parts)))]

    reducer = dice.choice([unit for unit in REDUCERS if 100 < unit.torques[0] < 4000])
    power = reducer.powers[-1]
    motors = [motor for motor in MOTORS if 0.25 * power < motor.power < 1.5 * power]
    motor = dice.choice(motors)
    speed = motor.rated_speed / reducer.ratio * dice.uniform(0.96, 1.04)
    torque = min(1000 * motor.power / (speed * RPM), reducer.torques[0]) * dice.uniform(0.2, 0.7)
    alike = [unit for unit in REDUCERS if 0.7 < unit.ratio / reducer.ratio < 1.4]
    bored = [size for size in COUPLINGS if not size.catalog.startswith("gost")]
    return Case(
        torque=round(torque, 1),
        speed=round(speed, 2),
        tolerance=dice.choice([0.05, 0.1, 0.3]),
        shaft=dice.choice([None, reducer.output_shaft, reducer.output_shaft, 50, 57]),
        character=dice.choice(sorted(CHARACTERS)),
        hours=dice.choice([2, 4, 8, 10, 16, 24]),
        starts=dice.choice([0, 1, 4, 10, 16, 30, 45, 200]),
        radial=sometimes(round(fmin(reducer.output_radial, 30) * dice.uniform(0.1, 0.8), 2)),
        position=dice.choice([0.2, 0.5, 0.9]),
        axial=sometimes(round(fmin(reducer.output_axial, 6) * dice.uniform(0.3, 1.2), 2)),
        offset=sometimes(dice.choice([0.1, 0.4, 1.5])),
        inertia=sometimes(round(motor.inertia * reducer.ratio**2 * dice.uniform(0.1, 20), 3) or 1),
        temperature=sometimes(dice.choice([20, 43, 50])),
        inputs=dice.choice(INPUTS),
        outputs=dice.choice(OUTPUTS),
        strict=dice.random() < 0.2,
        motors=[motor.id, *some(motors, 4)],
        reducers=[reducer.id, *some(alike, 5)],
        couplings=some(COUPLINGS, 5) + some([c for c in bored if c.rated_torque < 2e4], 6),
        breakaway=sometimes(dice.choice([1.5, 2.5, 4])) or 1,
    )


def current_case(seed):
    """Under current practice. The seeds take the reducers' catalogs in turn."""
    dice = random.Random(f"current {seed}")
    motors, reducers, couplings = (list(shipped(kind, "current").values()) for kind in KINDS)

    def sometimes(*values):
        return dice.choice(values) if dice.random() < 0.3 else None

    def some(parts, count):
        return [part.id for part in dice.sample(parts, min(count, len(parts)))]

    series = ["H", "B", "NMRV", "H", "HA", "B", "BA", "SN", "H", "M"][seed % 10]
    reducers = [unit for unit in reducers if 0.3 < unit.powers[0] < 60 and unit.efficiencies[0] > 0]
    reducer = dice.choice([unit for unit in reducers if unit.series == series])
    frequency = sometimes(50, 60, 60)
    motors = [motor for motor in motors if 0.3 < motor.power / reducer.powers[0] < 2]
    usual = [motor for motor in motors if (motor.poles, motor.frequency) == (4, frequency or 50)]
    motor = dice.choice(usual or motors)
    speed = motor.rated_speed / reducer.ratio * dice.uniform(0.96, 1.04)
    torque = min(1000 * motor.power / (speed * RPM), reducer.torques[0]) * dice.uniform(0.3, 0.8)
    alike = [unit for unit in reducers if 0.85 < unit.ratio / reducer.ratio < 1.2]
    alike = [unit for unit in alike if 0.6 < unit.torques[0] / reducer.torques[0] < 4]
    shaft, bore = fmin(reducer.output_shaft, 100), fmin(reducer.hollow_bores[0][0], 100)
    inertia = fmin(motor.inertia, 1) * reducer.ratio**2 * dice.choice([0.2, 1, 5, 14])
    return replace(
        random_case(seed),
        practice="current",
        reducer="optional",
        torque=round(torque, 1),
        speed=round(speed, 2),
        shaft=dice.choice([None, shaft, bore, bore]),
        starts=dice.choice([0, 4, 10, 16, 30, 45, 95, 200]),
        radial=sometimes(round(fmin(reducer.output_radial, 8) * dice.uniform(0.2, 1), 2)),
        axial=sometimes(round(fmin(reducer.output_radial, 8) * dice.uniform(0.1, 0.3), 2)),
        input_radial=sometimes(
            None, round(fmin(reducer.input_radial, 2) * dice.uniform(0.3, 1), 2)
        ),
        inertia=sometimes(round(inertia, 4)),
        temperature=sometimes(5, 20, 42, 50, 55),
        inputs=dice.choice([["direct", "coupling"], ["direct", "coupling"], ["direct"]]),
        outputs=dice.choice([["coupling", "hollow"], ["coupling", "hollow"], ["coupling"]]),
        motors=[motor.id, *some(usual, 2), *some(motors, 3)],
        reducers=[
            reducer.id,
            *some([u for u in alike if u.unit == reducer.unit], 2),
            *some(alike, 6),
        ],
        couplings=some([c for c in couplings if 2 < c.rated_torque / torque < 30], 3)
        + some([c for c in couplings if c.rated_torque < 1000], 2),
        frequency=frequency,
        mounting=sometimes("B6", "V1", "V3", "V5", "V6"),
        service_factor=sometimes(1, 1.4, 2.2),
        running_share=sometimes(0.15, 0.4, 0.75) or 1,
        altitude=sometimes(500, 1500, 2800, 3500),
        air=sometimes("still", "ventilated", "outdoors") or "indoors",
    )


def ungeared_case(seed):
    """A load at a motor's own speed. Odd seeds are under current practice."""
    dice = random.Random(f"ungeared {seed}")
    case = current_case(seed) if seed % 2 else random_case(seed)
    motors, _, couplings = (list(shipped(kind, case.practice).values()) for kind in KINDS)
    motor = dice.choice([motor for motor in motors if 0.5 < motor.power < 50])
    alike = [other for other in motors if 0.6 < other.power / motor.power < 2]
    alike = [other for other in alike if other.poles == motor.poles]
    torque = 1000 * motor.power / (motor.rated_speed * RPM) * dice.uniform(0.4, 0.9)
    couplings = [size for size in couplings if 1 < size.rated_torque / torque < 30]
    return replace(
        case,
        reducer=dice.choice(["none", "optional"]),
        torque=round(torque, 2),
        speed=round(motor.rated_speed * dice.uniform(0.96, 1.04)),
        shaft=dice.choice([None, motor.shaft, 30]),
        inertia=case.inertia and round(fmin(motor.inertia, 1) * dice.choice([1, 20, 300]), 4),
        inputs=["coupling"],
        input_radial=None,
        frequency=60 if motor.frequency == 60 else dice.choice([None, 50]),
        motors=[motor.id, *(other.id for other in dice.sample(alike, min(5, len(alike))))],
        couplings=[size.id for size in dice.sample(couplings, min(6, len(couplings)))],
    )


def controlled_case(seed):
    """With a brake, an inverter or both. Every other one is a hoist."""
    dice = random.Random(f"controlled {seed}")
    case = dice.choice([current_case] * 4 + [random_case, ungeared_case])(seed)
    has_inverter, runs_back = seed % 3 > 0, seed % 2 == 0
    has_inertia = {
        motor.id for motor in shipped("motor", case.practice).values() if motor.inertia > 0
    }
    return replace(
        case,
        motors=[motor for motor in case.motors if motor in has_inertia],
        strict=dice.random() < 0.1,
        runs_back=runs_back,
        brake_safety=dice.choice([1.5, 2.5, *[None] * (has_inverter + runs_back)]),
        stop_time=dice.choice([None, 0.15, 1]) if seed % 3 == 0 and not runs_back else None,
        has_inverter=has_inverter,
        low_share=dice.choice([None, 0.05, 0.25, 0.6]) if has_inverter else None,
        cooling=dice.choice(["auto", "auto", "self", "forced"]),
        ramp_time=dice.choice([None, 0.3, 2]),
    )


def cyclic_task(seed):
    """The same kind of task, with a pulse in each turn and a limit on δ."""
    case, dice = random_case(seed), random.Random(-seed)
    case.inputs, case.outputs = ["coupling"], dice.choice([["coupling"], ["hollow", "coupling"]])
    task = case.task()
    del task["load"]["torque"]
    width = dice.choice([30, 90, 180])
    pulse = [[0, 0], [width / 2, 0.7 * case.torque * 720 / width], [width, 0]]
    task["load"] |= {
        "kind": "table",
        "cycle": {"columns": ["angle [deg]", "torque [Nm]"], "rows": pulse},
    }
    task["dynamics"] = {"max_delta": dice.choice([0.02, 0.05, 0.2])}
    task["dynamics"]["max_flywheel_diameter"] = "2500 mm"
    return task


def identity(drive):
    """A drive as the brute force names it."""
    parts = (drive.motor, drive.input_coupling, drive.reducer, drive.output_coupling)
    return tuple(part and part.id for part in parts)
