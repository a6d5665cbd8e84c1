"""Other drives: the runners-up, and why the next smaller motor and reducer fail."""

from collections.abc import Iterator

import numpy as np

from selector.catalog.parts import Column as Figures
from selector.catalog.parts import Parts
from selector.explain.explanation import explain_space
from selector.figures import figure
from selector.present import explanations, summary
from selector.present import ranking as worded
from selector.present.summary import drive_in_words
from selector.report.content.reported_drive import ReportedDrive
from selector.report.content.worksheet import Worksheet
from selector.report.document import Block, Column, Paragraph, Table
from selector.result.drive import Drive
from selector.result.solution import ranked
from selector.rules.terms import Mask

_SAME_RATIO = 0.1  # the ratios of a series are a quarter apart


def runners_up(reported: ReportedDrive) -> Iterator[Block]:
    ranking, drive = reported.ranking, reported.found.drive
    if not ranking.drives:
        return
    yield Paragraph(worded.headline(ranking)[-1])
    leaders = [drive_in_words(other) for other in ranking.drives]
    own = drive_in_words(drive) if drive and reported.found.feasible else None
    below = [drive] if drive and own and own not in leaders else []
    table = worded.ranking_table(ranking, [*ranking.drives, *below])
    if below:
        table.rows[-1][0] = "…"
    widths = (max(map(len, column)) for column in zip(table.headers, *table.rows, strict=True))
    columns = [
        Column(header, width + 2.5, right=place not in table.left)
        for place, (header, width) in enumerate(zip(table.headers, widths, strict=True))
    ]
    rows = tuple((*row, parts) for row, parts in zip(table.rows, table.parts, strict=True))
    bold = (leaders.index(own) if own in leaders else len(leaders),) if own else ()
    yield Table((*columns, Column("Parts", 48)), rows, bold)
    key = worded.ranking_key(ranking, [*ranking.drives, *below])
    yield Paragraph(" ".join([*["This report's drive is in bold."] * len(bold), *key]), "small")


def smaller_parts(reported: ReportedDrive, drive: Drive) -> Iterator[Block]:
    pair = {slot: part.id for slot, part in drive.parts.items() if slot in ("motor", "reducer")}
    if reported.space.task.sections.engine:
        del pair["motor"]
    is_one_unit = summary.is_one_unit(drive)
    for slot in ["reducer"] if is_one_unit else pair:
        parts, row = drive._model.tables[slot].parts, drive._rows[slot]
        smaller = (_smaller_motor if slot == "motor" else _smaller_reducer)(parts, row)
        noun = "geared motor" if is_one_unit else slot
        if smaller is None:
            like = "with as many poles" if slot == "motor" else "of about the same ratio"
            yield Paragraph(f"The next smaller {noun}", "heading")
            yield Paragraph(f"Of its catalog, the task selects no smaller {noun} {like}.")
            continue
        if slot == "motor":
            size = summary.units_for(drive).text(parts.columns["power"][smaller], "kW", 3)
        else:
            size = f"ratio {figure(parts.columns['ratio'][smaller])}"
        yield Paragraph(f"The next smaller {noun}: {parts.ids[smaller]}, {size}", "heading")
        swapped = dict.fromkeys(pair if is_one_unit else [slot], parts.ids[smaller])
        yield from _why_not(reported, drive, pair | swapped, slot)


def _why_not(
    reported: ReportedDrive, chosen: Drive, pair: dict[str, str], slot: str
) -> Iterator[Block]:
    space, keys = reported.space, reported.ranking.rank

    def best_with(ids: dict[str, str]) -> str:
        best = ranked(space.holding(ids), keys, 1).best
        if best is None:
            return ""
        figures = (summary.key_figures(drive, space.currency, keys) for drive in (best, chosen))
        return "{}: {}, against this report's {}.".format(drive_in_words(best), *figures)

    if instead := best_with(pair):
        yield Paragraph(f"It does not fail. Its best drive is {instead}")
        return
    found = explain_space(space, pair, keys, remedies=False)
    sentences = [explanations.verdict(found), *explanations.reasons(found, with_failures=False)]
    failed = explanations.failures(found)
    if failed and found.drive:
        sentences.append(f"The nearest, {drive_in_words(found.drive)}, fails:")
    yield Paragraph(" ".join(sentences))
    if found.drive:
        sheet = Worksheet(found.drive, space.currency)
        yield from (sheet.check(check, with_steps=False) for check in failed)
    if len(pair) > 1 and (instead := best_with({slot: pair[slot]})):
        yield Paragraph(f"With other parts it will do, as in {instead}")


def _smaller_motor(parts: Parts, row: int) -> int | None:
    columns = parts.columns
    poles, power = np.nan_to_num(columns["poles"]), columns["power"]
    kin = (columns["catalog"] == columns["catalog"][row]) & (poles == poles[row])
    return _nearest(kin & (power < power[row]), power, columns["rated_speed"], row)


def _smaller_reducer(parts: Parts, row: int) -> int | None:
    columns = parts.columns
    rating = columns["torques"][:, -1]
    if np.isnan(rating[row]):
        rating = columns["powers"][:, -1]
    kin = np.abs(columns["ratio"] / columns["ratio"][row] - 1) <= _SAME_RATIO
    for name in ("catalog", "type"):
        kin &= columns[name] == columns[name][row]
    if unit := columns["unit"][row]:
        kin &= columns["unit"] != unit
    return _nearest(kin & (rating < rating[row]), rating, columns["ratio"], row)


def _nearest(among: Mask, size: Figures, like: Figures, row: int) -> int | None:
    """The largest of these parts, and of equals the one most like that in `row`."""
    rows = np.flatnonzero(among).tolist()
    return min(rows, key=lambda r: (-size[r], abs(like[r] - like[row])), default=None)
