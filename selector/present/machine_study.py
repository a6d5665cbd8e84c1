"""A study in words and small tables, for the terminal and the notebook alike."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from selector.figures import figure, listed, percent
from selector.present.notebook import paragraphs_html, table_html
from selector.present.summary import ESTIMATE
from selector.presentable import as_html
from selector.study.dynamics_result import DynamicsResult, deviation
from selector.study.findings import Case, Generator, NamedDrive, Phase, Steps
from selector.study.flywheel_options import kind_of, shaft_name
from selector.study.motor_driven import MOTION_INPUTS
from selector.study.start_and_stop import StartAndStop


class Grid(NamedTuple):
    """A table whose first `words` columns are text, and the rest figures."""

    headers: list[str]
    rows: list[list[str]]
    words: int = 1


Block = Sequence[str | Grid]


def title(result: DynamicsResult) -> str:
    if not result.curves:
        torque, speed = figure(result.mean_torque_Nm), figure(result.speed_rpm)
        return f"{result.name}: {torque} Nm at {speed} rpm"
    cycle = f"a cycle of {figure(result.period_deg)}° at {figure(result.speed_rpm)} rpm"
    return f"{result.name}: {cycle}"


def blocks(result: DynamicsResult) -> Iterator[Block]:
    run = result.start_and_stop
    if result.curves:
        yield from _steady_motion(result)
    if run and run.phases:
        yield _start_and_stop(result, run)
    estimated = (*(result.drive.estimated if result.drive else ()), *(run.estimated if run else ()))
    notes = [f"Estimated ({ESTIMATE}): {', '.join(dict.fromkeys(estimated))}."] * bool(estimated)
    if notes := [*notes, *result.notes, *(run.notes if run else ())]:
        yield notes


def _steady_motion(result: DynamicsResult) -> Iterator[Block]:
    yield [_cycle(result)]
    if result.generator:
        yield [_generator(result.generator)]
    if result.drive:
        yield _drive(result, result.drive)
        yield [_cases(result, result.drive), *_verdicts(result, result.drive)]
    else:
        yield [_as_given(result)]
    if result.flywheel:
        yield _wheels(result)
    if result.steps:
        yield _steps(result, result.steps)


@as_html.register
def result_html(result: DynamicsResult) -> str:
    parts = [title(result), *(part for block in blocks(result) for part in block), *result.problems]
    return "".join(
        paragraphs_html([part]) if isinstance(part, str) else table_html(part.headers, part.rows)
        for part in parts
    )


def _cycle(result: DynamicsResult) -> Grid:
    inertia, train = result.curves["inertia_kgm2"], result.gear_train
    extremes = dict.fromkeys(figure(value) for value in (inertia.min(), inertia.max()))
    rows = [
        ["Mean torque", f"{figure(result.mean_torque_Nm, 5)} Nm"],
        ["Peak torque", f"{figure(result.peak_torque_Nm, 5)} Nm"],
        ["Work per cycle", f"{figure(result.work_J, 5)} J"],
        ["Energy swing", f"{figure(result.energy_swing_J, 5)} J"],
        ["Inertia as given", f"{_mark(result)}{' to '.join(extremes)} kg m²"],
    ]
    if result.required_inertia_kgm2 is not None:
        need = f"Inertia for δ = {figure(result.max_delta)} against a constant torque"
        rows.append([need, f"{figure(result.required_inertia_kgm2, 5)} kg m²"])
    if result.required_power_kW is not None:
        rows.append(["Power needed to drive the load", f"{figure(result.required_power_kW)} kW"])
    if train:
        rows.append(["Gear train's ratio", figure(train.ratio, 5)])
        rows.append(["Gear train's reduced inertia", f"{figure(train.inertia_kgm2)} kg m²"])
    return Grid([f"On the {result.shaft}'s shaft", ""], rows, 2)


def _generator(found: Generator) -> str:
    need = f"Its generator needs {figure(found.power_kW)} kW at {figure(found.speed_rpm)} rpm"
    if found.id is None:
        return f"{need}. No machine in the motor catalog is so large."
    rating = f"{figure(found.rated_power_kW)} kW at {figure(found.synchronous_rpm)} rpm"
    gears = ", geared to that speed" * (figure(found.synchronous_rpm) != figure(found.speed_rpm))
    return f"{need}: {found.designation}, {rating}{gears}."


def _as_given(result: DynamicsResult) -> str:
    opening = "As given, against a constant torque,"
    if result.delta is None:
        state = f"{opening} the inertia is too small to carry the cycle round."
    else:
        state = f"{opening} δ = {_delta(result.delta, result.max_delta)}."
    if result.max_delta is None:
        return f"{state} Set dynamics.max_delta to size a flywheel."
    return state if result.flywheel else f"{state} No flywheel is needed."


def _delta(delta: float | None, limit: float | None, mark: str = "") -> str:
    miss = f", {_deviation(delta, limit)} from its limit" if delta is not None and limit else ""
    return mark + figure(delta) + miss


def _deviation(delta: float | None, limit: float | None) -> str:
    miss = deviation(delta, limit)
    return "" if miss is None else percent(round(miss, 3) + 0.0, 1, signed=True)


def _mark(result: DynamicsResult) -> str:
    """The sign of a figure that rests on an estimate through the motion."""
    return ESTIMATE * bool(result.drive and set(result.drive.estimated) & set(MOTION_INPUTS))


def _drive(result: DynamicsResult, drive: NamedDrive) -> Block:
    chain = [drive.motor, drive.input, *([drive.reducer, drive.output] if drive.reducer else [])]
    chain += [drive.output] * (not drive.reducer and drive.output.startswith("chain"))
    chain += ["gear train"] * bool(result.gear_train)
    rating = f"{figure(drive.rated_power_kW)} kW and {figure(drive.rated_torque_Nm)} Nm"
    text = (
        f"{' + '.join(chain)}: ratio {figure(drive.ratio)}, efficiency "
        f"{figure(drive.efficiency, 3)}, {figure(drive.speed_rpm)} rpm at the load. "
        f"The {_driver(drive)} is rated at {rating}"
    )
    if drive.breakdown_torque_Nm:
        mark = ESTIMATE * ("motor.breakdown_torque_ratio" in drive.estimated)
        text += f", and breaks down at {mark}{figure(drive.breakdown_torque_Nm)} Nm"
    if drive.A_Nm is None:
        return [f"{text}."]
    constants = f"A = {figure(drive.A_Nm, 5)} Nm and B = {figure(drive.B_Nms2, 5)} Nm s²"
    return [f"{text}.", f"On the load's shaft M = A − B ω², with {constants}."]


def _driver(drive: NamedDrive) -> str:
    return "engine" if drive.A_Nm is None else "motor"


def _heading(drive: NamedDrive, case: Case) -> str:
    shaft = shaft_name(case.flywheel, drive.A_Nm is None)
    return "As given" if shaft == "none" else f"Wheel on {shaft}"


def _cases(result: DynamicsResult, drive: NamedDrive) -> Grid:
    mark, output = _mark(result), "Reducer's output" if drive.reducer else "Into the gears"
    torques = {
        "motor_rms_Nm": "Motor, RMS",
        "motor_peak_Nm": "Motor, peak",
        "input_peak_Nm": f"Input {drive.input.split()[0].replace('direct', 'shaft')}, peak",
        "output_rms_Nm": f"{output}, RMS",
        "output_peak_Nm": output + " and coupling" * (drive.output == "coupling") + ", peak",
    }
    rows = [["δ", *("stalls" if c.stalls else mark + figure(c.delta) for c in drive.cases)]]
    if limit := result.max_delta:
        misses = (_deviation(case.delta, limit) for case in drive.cases)
        rows.append([f"From its limit of {figure(limit)}", *misses])
    if any(case.delta_simulated for case in drive.cases):
        found = (c.delta_simulated for c in drive.cases)
        rows.append(["δ, simulated", *(mark + figure(d) if d else "stalls" for d in found)])
    for key, label in torques.items():
        if drive.A_Nm is not None or not key.startswith("motor"):
            cells = ("" if c.stalls else mark + figure(getattr(c, key)) for c in drive.cases)
            rows.append([label, *cells])
    return Grid(["Torques in Nm", *(_heading(drive, case) for case in drive.cases)], rows)


def _verdicts(result: DynamicsResult, drive: NamedDrive) -> Iterator[str]:
    for case in drive.cases:
        failed, unknown = case.rules("fail"), case.rules("unknown")
        verdict = f"FAILS {listed(failed)}" if failed else "no check fails"
        doubt = f"; unknown: {', '.join(unknown)}" if unknown else ""
        yield f"{_heading(drive, case)}: {verdict}{doubt}."
    yield "No coupling or chain is checked here; `selector explain` does that."


def _wheels(result: DynamicsResult) -> Block:
    assert result.flywheel is not None
    chosen, mark = result.flywheel, _mark(result)
    has_engine = result.shaft == "engine" or bool(result.drive and result.drive.A_Nm is None)
    rows = [
        [
            shaft_name(wheel.shaft, has_engine),
            kind_of(wheel),
            *(mark + figure(value) for value in (wheel.inertia_kgm2, wheel.gd2_Nm2)),
            *(figure(value, 3) for value in (wheel.diameter_mm, wheel.width_mm)),
            mark + figure(wheel.mass_kg),
            figure(wheel.rim_speed_m_s, 3),
            "←" * (wheel is chosen) if wheel.fits else "over",
        ]
        for wheel in result.flywheels
    ]
    headers = ["Shaft", "Wheel", "J kg m²", "GD² N m²", "D mm", "b mm", "kg", "m/s", ""]
    need = (
        f"A flywheel of {mark}{figure(chosen.inertia_kgm2)} kg m² on the "
        f"{shaft_name(chosen.shaft, has_engine)}'s shaft gives δ = "
        f"{_delta(chosen.delta, result.max_delta, mark)}."
    )
    key = "m/s is the rim speed" + "; ← is the one chosen" * chosen.fits
    key += "; over is past the size limits" * (not all(wheel.fits for wheel in result.flywheels))
    return [need, Grid(headers, rows, 2), f"{key}."]


def _steps(result: DynamicsResult, steps: Steps) -> Block:
    rows = [[figure(v, 5) for v in row] for row in zip(*steps.columns.values(), strict=True)]
    headers = ["φ deg", "Load Nm", "I kg m²", "Motor Nm", "Stepped rpm", "Converged rpm"]
    miss = f" ({_deviation(steps.delta, result.delta)})" if result.delta else ""
    verdict = (
        f"As given, {len(rows) - 1} steps give δ = {figure(steps.delta)}{miss}. "
        f"Judge by the converged {figure(result.delta)}."
    )
    return [verdict, Grid(headers, rows, 0)]


def torque_labels(run: StartAndStop) -> dict[str, str]:
    """What carries the "motor", "input" and "output" torques of a run."""
    ends = {
        end: f"{end.title()} {'coupling' if f'{end}_coupling' in run.parts else 'shaft'}"
        for end in ("input", "output")
    }
    return {"motor": "Motor", **ends}


def _start_and_stop(result: DynamicsResult, run: StartAndStop) -> Block:
    mark, phases = ESTIMATE * bool(run.estimated), run.phases.values()
    labels = {"duration_s": "Time, s", "turns": "Turns of the load", "distance_m": "Distance, m"}
    labels |= {f"{end}_peak_Nm": f"{name}, peak, Nm" for end, name in torque_labels(run).items()}
    labels["brake_work_J"] = "Heat in the brake, J"

    def cell(phase: Phase, key: str) -> str:
        if value := getattr(phase, key):
            return mark + figure(value, 3)
        return phase.outcome if key == "duration_s" else ""

    rows = [[label, *(cell(phase, key) for phase in phases)] for key, label in labels.items()]
    headers = ["", *(f"{name.title()}, {phase.method}" for name, phase in run.phases.items())]
    wheel = ", with the flywheel" * run.has_flywheel
    springs = listed([f"the {slot.replace('_', ' ')}" for slot in run.elastic])
    model = "No coupling's stiffness is known, so the drive is rigid and does not ring."
    if springs:
        model = f"Elastic, with an estimated damping: {springs}. The rest is rigid."
    return [
        f"Start and stop of {' + '.join(run.parts.values())}{wheel}:",
        Grid(headers, [row for row in rows if any(row[1:])]),
        model,
        *(problem for problem in run.problems if problem not in result.problems),
    ]
