"""The sections that work a drive out: its figures, its power flow, its checks and its totals."""

from collections.abc import Iterable, Iterator
from functools import partial

from selector.drivetrain.slots import PARTS
from selector.figures import figure
from selector.present.checks import outcome_of
from selector.present.summary import units_for
from selector.present.units import METRIC
from selector.report.content.givens import givens_table
from selector.report.content.worksheet import Worksheet, lone_shaft
from selector.report.document import Block, Column, Paragraph, Plot, Section, Table, Verdict
from selector.report.dynamics_plot import drive_figure
from selector.report.working_points_plot import working_points_figure
from selector.result.drive import Drive
from selector.rules.binding import PLACEHOLDER
from selector.study.curves import drive_traces
from selector.study.working_points import has_working_points

_FLOW = {
    "The load": ("n_wanted", "T_wanted", "P_wanted"),
    "Speeds": ("n_load", "speed_error"),
    "Torques and powers": ("P_load", "T_out", "P_in", "T_in", "P_need", "T_need", "eta_total"),
}
_INERTIA = ("J_constant", "J_drive_at_load", "T_rated", "motor.synchronous_speed")
_WHEEL = tuple(f"flywheel.{name}" for name in ("mass", "width", "gd2", "rim_speed"))
_HOW_TO_READ = (
    "Each line gives a formula, its numbers and its result. The numbers are in the units under "
    "which they were defined, and the constants convert them: 30000/π goes with kW, rpm and Nm. "
    "Angles are in degrees. lowest(…) and highest(…) read a rating at the lowest and the highest "
    "speed rated, and at(…) and along(…) read a catalog's list. "
    "~ marks an estimate, ? a figure that is not known, and “ours” a decision of "
    "this program's where the source texts are silent."
)
_STAYS_METRIC = " The working is metric; each result is repeated in US units, in brackets."


def worked_sections(sheet: Worksheet) -> list[Section]:
    drive = sheet.drive
    flow = [sheet.quantities(title, names) for title, names in _FLOW.items()]
    motion = tuple(_dynamics(sheet)) if drive._model.is_cyclic else ()
    checks = [sheet.check(check) for check in drive.checks]
    totals = [
        sheet.quantities(PARTS[slot].title, _worked_out(drive, PARTS[slot].figures.values()))
        for slot in drive.parts
    ]
    totals.append(sheet.quantities("Service factor", _worked_out(drive, ["drive.service_factor"])))
    totals += [sheet.quantities("Mass", ["mass"]), sheet.quantities("Cost", ["cost"])]
    if drive.energy_kWh_per_year is not None:
        yearly = ("energy_per_year", "co2_per_year", "lifetime_cost")
        totals.append(sheet.quantities("Energy and lifetime cost", yearly))
    advice = (advice.text for advice, truths in drive._batch.advice if truths[drive._row] == 1)
    advised = (found[1] for text in advice for found in PLACEHOLDER.finditer(text))
    totals.append(sheet.quantities("Figures that advice rests on", _worked_out(drive, advised)))
    how_to_read = _HOW_TO_READ + _STAYS_METRIC * (sheet.words.units != METRIC)
    if not drive.reducer:
        how_to_read += (
            f" With no reducer, the indices “in” and “out” both mean {lone_shaft(drive)}."
        )
    return [
        Section("Figures used", (givens_table(sheet),)),
        Section("Power flow", (Paragraph(how_to_read, "small"), *(c for c in flow if c.lines))),
        Section("Dynamics", motion),
        Section("The motor's working points", tuple(_working_points(drive))),
        Section("Checks", tuple(checks)),
        Section("Further figures and totals", tuple(total for total in totals if total.lines)),
    ]


def _worked_out(drive: Drive, names: Iterable[str]) -> list[str]:
    """Those of the names that are quantities, with a figure other than zero for this drive."""
    terms = filter(None, map(drive._model.binder.term, names))
    values = {term.name: drive.value(term.name) for term in terms if term.op == "quantity"}
    return [name for name, value in values.items() if isinstance(value, float) and value]


def checks_table(drive: Drive) -> Table:
    columns = (Column("Check", 46), Column("Demand and limit", 28), Column("Verdict and use", 26))
    rows = tuple(
        (c.title or c.rule, outcome_of(c, units_for(drive)), Verdict(c.status, c.utilisation))
        for c in drive.checks
    )
    return Table(columns, rows)


def _working_points(drive: Drive) -> Iterator[Block]:
    """A steady load on the mains is a single point, which says nothing that the checks do not."""
    varies = drive.value("vfd.is_fitted") or drive.value("steps.cycle_time")
    if varies and has_working_points(drive):
        yield Plot("The motor's torque against its speed", partial(working_points_figure, drive))
        yield Paragraph(
            "Continuous loads must lie within the green limit, and short ones within the orange.",
            "small",
        )


def _dynamics(sheet: Worksheet) -> Iterator[Block]:
    drive = sheet.drive
    is_electric = drive._model.task.sections.engine is None
    yield Paragraph(
        "The figures marked “Dynamics” above come from the dynamics module, which solves "
        "d(I ω²/2)/dφ = M_drive − M_load for a periodic ω, with the whole drive as one rigid mass "
        "on the load's shaft. They cannot be redone on a pocket calculator; compare them with the "
        "curves below."
    )
    if drive.delta_simulated is not None:
        yield Paragraph(
            f"That gives δ = {figure(drive.delta)}. A real motor softens toward breakdown, so this "
            f"drive was also run in time on Kloss's curve: δ = {figure(drive.delta_simulated)}."
        )
    if not is_electric:
        yield Paragraph(
            "Each cycle runs against a constant counter-torque. Where the engine and the load "
            "both have one, their phase is not known, so their swings are added."
        )
    names = _INERTIA if is_electric else _INERTIA[:2]
    yield sheet.quantities("What the module is given", names)
    if wheel := drive.flywheel:
        yield sheet.quantities(f"The flywheel, on the {wheel.shaft}'s shaft", _WHEEL)
    traces = drive_traces(drive)
    if traces is None:
        yield Paragraph("The catalog lacks a figure that the motion needs, so there are no curves.")
        return
    if motor := traces.characteristic:
        yield Paragraph(
            "The motor gives M = A − B ω² on the load's shaft, through its rated and its "
            "synchronous point: B = M_n / (ω_s² − ω_n²) and A = B ω_s². Both speeds are in rad/s "
            "and divided by u_total, and M_n = T_rated · u_total · η_total. So "
            f"A = {figure(motor.A, 5)} Nm and B = {figure(motor.B, 5)} Nm s²."
        )
    yield Plot(
        "Torque, excess work, inertia and speed over one cycle", partial(drive_figure, drive)
    )
