"""A drive's run-up and stop against time, side by side, as panels of a study's figure."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from selector.figures import figure as digits
from selector.present.machine_study import torque_labels
from selector.report.plotting import BLUE, GREEN, GREY, ORANGE
from selector.study.findings import Phase
from selector.study.start_and_stop import StartAndStop

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def time_rows(run: StartAndStop) -> list[list[str]]:
    """The panels' names, two to a row. A lone phase takes the whole width."""
    names = list(run.phases)
    if not names:
        return []
    has_output = run.phases[names[0]].output_peak_Nm is not None
    kinds = ["speed", "motor", *["output"] * has_output]
    return [[f"{name} {kind}" for name in (names[0], names[-1])] for kind in kinds]


def draw_start_and_stop(panels: Mapping[str, "Axes"], run: StartAndStop) -> None:
    labels = torque_labels(run)
    for name, phase in run.phases.items():
        time, curves = phase.curves["time_s"], phase.curves
        own = {key.split()[1]: axes for key, axes in panels.items() if key.split()[0] == name}
        _speed(own["speed"], name, phase)
        if "output" in own:
            own["output"].plot(time, curves["output_torque_Nm"], GREEN, linewidth=1)
            own["output"].set(title=f"Torque in the {labels['output'].lower()}", ylabel="Nm")
        if phase.input_peak_Nm is not None:
            label = labels["input"].lower()
            own["motor"].plot(time, curves["input_torque_Nm"], ORANGE, linewidth=1, label=label)
        own["motor"].plot(time, curves["motor_torque_Nm"], "black", label="motor")
        own["motor"].set(title="Torque on the motor's shaft", ylabel="Nm")
        for axes in own.values():
            axes.set(xlim=(0, time[-1]), xlabel="Time, s")
            axes.axhline(0, color=GREY, linewidth=0.6)
            if phase.duration_s:
                axes.axvline(phase.duration_s, color=GREY, linestyle=":", linewidth=1)


def _speed(axes: "Axes", name: str, phase: Phase) -> None:
    outcome = f"{digits(phase.duration_s, 3)} s" if phase.duration_s else phase.outcome
    axes.plot(phase.curves["time_s"], phase.curves["load_speed_rpm"], BLUE)
    axes.set(title=f"{name.title()}, {phase.method}: {outcome}", ylabel="Speed of the load, rpm")
