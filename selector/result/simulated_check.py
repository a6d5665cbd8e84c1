"""The simulated check: the closed form ranks, and the first drive is then run on Kloss's curve.

What a simulation settles is kept in `Model.simulated`, where every later search finds it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache
from itertools import count
from typing import TypeVar

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.drive_rows import DriveRows
from selector.drivetrain.model import Model
from selector.drivetrain.slots import SLOTS
from selector.dynamics import DriveMasses, KlossMotor, simulate_cycle
from selector.rules.rulebook import shipped_rulebook
from selector.rules.terms import Frame, Mask, Rows
from selector.search.completion import completed, with_early_sizes
from selector.search.flywheel_sizing import smallest_wheels
from selector.search.motion import wheel_judge, wheel_shafts, with_motion
from selector.search.motion_memory import remembering
from selector.search.ranking import Collector, Matrix, at_most
from selector.search.rigid_mass import RPM, Array, Machine
from selector.search.solvers import Solver, Tally, exists, search
from selector.search.vector import Progress

Kept = TypeVar("Kept", bound=Collector)


@remembering()
def search_and_simulate(
    space: DesignSpace,
    new_collector: Callable[[], Kept],
    solver: Solver = "vector",
    progress: Progress | None = None,
) -> tuple[Tally, Kept]:
    """Search again, with larger wheels or without the drives that fail, until the first holds."""
    for turn in count():
        collector = new_collector()
        tally = search(space, collector, solver, progress)
        if not collector.kept or _holds(*collector.kept[0]):
            break
        if turn:
            # Near twins fail alike, and one search for each of them would take long.
            rivals = _BestCores(collector.keys, 2 * 4**turn)
            search(space, rivals, solver, progress)
            any(_holds(*rival) for rival in rivals.kept)
    if collector.kept and (first := collector.kept[0])[0].model.simulated:
        collector.kept[0] = _afresh(*first), 0
    return tally, collector


def has_rejected(space: DesignSpace) -> bool:
    """Whether the closed form has drives here, and simulations have left none of them."""
    if not any(model.simulated for model in space.models) or exists(space):
        return False
    return exists(replace(space, models=tuple(replace(m, simulated={}) for m in space.models)))


def motor_curve(value: Callable[[str], float | None]) -> KlossMotor | None:
    """A drive's motor on Kloss's curve, from its figures by name; None where one is missing."""
    names = ("T_rated", "motor.rated_speed", "motor.synchronous_speed")
    torque, rated, synchronous = map(value, names)
    breakdown = value("motor.breakdown_torque_ratio")
    if not (value("drive.has_motor_curve") and breakdown and torque and rated and synchronous):
        return None
    if rated >= synchronous:
        return None
    start, frequency = value("motor.start_torque_ratio"), value("drive.frequency_ratio") or 1.0
    return KlossMotor(torque, rated * RPM, synchronous * RPM, breakdown, start or None, frequency)


def simulate_core(model: Model, core: Frame) -> bool:
    """Simulate one core, unless that is done or cannot be. True if its wheels stay as they are."""
    key = tuple(int(core.index[slot][0]) for slot in model.core)
    if model.task.cycle is None or key in model.simulated or _has_own_delta_rule(model):
        return True
    core = with_early_sizes(model, core)
    machine = Machine.of(model, core)

    def value(name: str) -> float | None:
        term = model.binder.term(name)
        found = float(core.column(term)[0]) if term else np.nan
        return None if np.isnan(found) else found

    motor = motor_curve(value)
    if motor is None or np.isnan(list(machine.figures.values())).any():
        return True
    variants = with_motion(model, core)
    on_motor, on_load = (
        float(variants.column(model.term(f"flywheel.inertia_on_{end}"))[0])
        for end in ("motor", "load")
    )
    wheel = on_motor * float(machine.figures["inertia_gain"][0]) + on_load
    delta = _simulator(model, machine, motor, value("eta_total") or 1.0)
    settled = {s: _settled(model, core, machine, s, wheel, delta) for s in wheel_shafts(model)}
    model.simulated[key] = {shaft: found for shaft, (found, _) in settled.items()}
    return all(holds for _, holds in settled.values())


def _has_own_delta_rule(model: Model) -> bool:
    """A house rule that replaces ours on δ, or switches it off, has the last word."""
    return model.binder.book.rules.get("drive.delta") != shipped_rulebook().rules["drive.delta"]


def _simulator(
    model: Model, machine: Machine, motor: KlossMotor, efficiency: float
) -> Callable[[float, bool], float]:
    """δ with a wheel, which is given on the load's shaft wherever it sits; inf for a stall."""
    cycle, figures = machine.load, {name: float(x[0]) for name, x in machine.figures.items()}
    assert cycle is not None
    if model.task.sections.dynamics.inertia_losses == "ignored":
        motor = replace(motor, rated_torque=motor.rated_torque * efficiency)
        efficiency = 1.0

    @cache
    def delta(on_motor: float, on_load: float) -> float:
        rotor = (figures["drive_inertia"] + on_motor) / figures["inertia_gain"]
        masses = DriveMasses(rotor, figures["load_inertia"] + on_load, figures["ratio"], efficiency)
        running = simulate_cycle(motor, masses, cycle)
        return np.inf if running is None else running.delta

    return lambda wheel, on_motor: delta(wheel * on_motor, wheel * (not on_motor))


def _settled(
    model: Model,
    core: Frame,
    machine: Machine,
    shaft: str,
    wheel: float,
    delta: Callable[[float, bool], float],
) -> tuple[tuple[float, float], bool]:
    """The wheel for this shaft with its simulated δ, and whether the closed form's will do."""
    on_motor = shaft == "motor"
    judge = wheel_judge(model, core, machine, on_motor)

    def verdict(inertia: float, *names: str) -> tuple[Mask, Array]:
        found = {name: np.array([delta(inertia, on_motor)]) for name in names}
        return judge(lambda *_: found, np.arange(1), np.array([inertia]))

    # Where the closed form fails too, no wheel helps.
    holds = verdict(wheel, "delta_simulated")[0][0] or not verdict(wheel)[0][0]
    if not holds and shaft != "none":

        def enlarged(_: Rows, trial: Array) -> tuple[Mask, Array]:
            return verdict(max(float(trial[0]), wheel), "delta", "delta_simulated")

        def rough(rows: Rows, trial: Array) -> tuple[Mask, Array]:
            """The closed form, with its δ raised as it was for the first wheel."""
            motion = machine.motion(trial)
            return judge(lambda *_: motion | {"delta": motion["delta"] * excess}, rows, trial)

        excess = min(delta(wheel, on_motor) / machine.motion(np.array([wheel]))["delta"][0], 2.0)
        own = machine.whole_inertia(np.zeros(1))
        wheel = max(float(smallest_wheels(enlarged, own, rough)[0]), wheel)
    return (wheel, delta(wheel, on_motor)), bool(holds)


def _holds(batch: DriveRows, row: int) -> bool:
    model, index = batch.model, batch.frame.index
    return simulate_core(model, model.frame({slot: [index[slot][row]] for slot in model.core}))


def _afresh(batch: DriveRows, row: int) -> DriveRows:
    """The same drive, with what has been simulated since it was found."""
    model, index = batch.model, batch.frame.index
    chosen = model.frame({slot: [index[slot][row]] for slot in (*model.core, *model.leaves)})
    return DriveRows(model, completed(model, chosen))


class _BestCores(Collector):
    """The best drive of each core, for the best `top` cores."""

    def __init__(self, keys: Sequence[str], top: int) -> None:
        super().__init__(keys)
        self._top = top

    def _hopeful(self, bounds: Matrix) -> Mask:
        if len(self.kept) < self._top:
            return np.ones(len(bounds), dtype=bool)
        return at_most(bounds, self._matrix[-1])

    def _survivors(self, matrix: Matrix) -> Rows:
        parts = matrix[:, len(self.keys) : len(self.keys) + len(SLOTS)]
        is_core = [slot.role == "core" for slot in SLOTS.values()]
        # Of the other slots, only which ones the layout has.
        _, firsts = np.unique(np.where(is_core, parts, parts >= 0), axis=0, return_index=True)
        return np.sort(firsts)[: self._top]
