"""The whole report, in the order in which it is read."""

from collections.abc import Iterator

from selector.drivetrain.slots import PARTS
from selector.present import summary
from selector.present.ranking import task_line
from selector.report.content.calculation import checks_table, worked_sections
from selector.report.content.reported_drive import ReportedDrive
from selector.report.content.rivals import runners_up, smaller_parts
from selector.report.content.scheme import drive_scheme
from selector.report.content.sources import source_blocks
from selector.report.content.task import task_blocks
from selector.report.content.verdict import banner
from selector.report.content.worksheet import Worksheet
from selector.report.document import (
    Amount,
    Block,
    Cell,
    Column,
    Document,
    Paragraph,
    Section,
    Signatures,
    Table,
)
from selector.result.drive import Drive
from selector.version import __version__

_MAKER = f"drivetrain-selector {__version__}"
_LONGEST_TITLE = 200


def compose(reported: ReportedDrive) -> Document:
    found, task = reported.found, reported.space.task
    drive = found.drive
    sheet = Worksheet(drive, found.currency) if drive else None
    worked = worked_sections(sheet) if sheet else []
    title = "The drive" if found.feasible else "The drive examined: not for order"
    smaller = smaller_parts(reported, drive) if drive and found.feasible else ()
    name = task.name[: _LONGEST_TITLE - 1] + "…" if len(task.name) > _LONGEST_TITLE else task.name
    verdict = banner(reported, sheet)
    # The signatures may land on a page of their own, so they say what is signed.
    signed = f"{name}, with the caveats on the first page. {verdict.stamp}: {verdict.lines[0]}"
    roles = ("Prepared", "Checked", *["Approved"] * found.feasible)
    sections = (
        Section(title, tuple(_overview(reported, drive)) if drive else ()),
        Section("Checks at a glance", (checks_table(drive),) if drive else ()),
        Section("The task", tuple(task_blocks(task))),
        Section("Where the drives drop out", tuple(_funnel(reported))),
        *worked,
        Section(
            "Runners-up" if found.feasible else "Drives that are feasible",
            tuple(runners_up(reported)),
            aside=True,
        ),
        Section("Why not smaller parts", tuple(smaller), aside=True),
        Section("Program and catalogs", tuple(source_blocks(reported.space, drive, _MAKER))),
        Section("Signatures", (Paragraph(signed), Signatures(roles))),
    )
    return Document(
        name,
        task_line(reported.space, drive, "Calculation of a drive"),
        _MAKER,
        verdict,
        tuple(section for section in sections if section.blocks),
    )


def _overview(reported: ReportedDrive, drive: Drive) -> Iterator[Block]:
    yield drive_scheme(drive)
    if drive._model.is_cyclic or drive.value("steps.peak_torque"):
        yield Paragraph("Torques and powers are means; the peaks are under Checks.", "small")
    stand_ins = {gap.slot for gap in reported.found.gaps}
    rows: list[tuple[Cell, ...]] = []
    for slot, title, code, mass, cost, estimated in summary.order_lines(drive):
        if slot in stand_ins:
            code = f"No size fits. The nearest: {drive.parts[slot].id}"
        in_cabinet = bool(slot) and PARTS[slot].place == "supply"
        weighs: Cell = "" if in_cabinet else Amount(mass, "mass" in estimated, 1)
        rows.append((title, code, weighs, Amount(cost, "cost" in estimated, 0)))
    columns = (
        Column("Part", 17),
        Column("Order code", 59),
        Column(f"Mass, {summary.units_for(drive).name('kg')}", 12, right=True),
        Column(f"Cost, {reported.space.currency}", 12, right=True),
    )
    yield Table(columns, tuple(rows), bold=(len(rows) - 1,), sheet="Parts")


def _funnel(reported: ReportedDrive) -> Iterator[Block]:
    rules = reported.space.book.rules
    rows = tuple(
        (rules[s.rule].title or s.rule, *(f"{n:,}" for n in (s.removed, s.left, s.pairs)))
        for s in reported.found.funnel
        if s.removed and not reported.found.feasible
    )
    if rows:
        counts = (Column(title, 15, right=True) for title in ("Removed", "Left", "Pairs left"))
        yield Table((Column("Check", 55), *counts), rows)
