"""Printing and writing the answers of a batch."""

import sys
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from selector.batch.rows import BatchRow
from selector.cli.common import Format, print_json
from selector.cli.terminal import say, show_table, warn
from selector.drivetrain.slots import PARTS
from selector.figures import counted, figure, listed
from selector.files import write_csv, write_table
from selector.present.summary import ESTIMATE, marked
from selector.result.solution import SCHEMA

_MOST_REPORTED = 20
_FIGURES = {
    "motor_power_kW": "{} kW",
    "motor_poles": "{}-pole",
    "motor_frequency_Hz": "{} Hz",
    "reducer_type": "{}",
    "reducer_ratio": "i={}",
    "service_factor": "SF={}",
}


def write_rows(rows: Sequence[BatchRow], path: Path) -> None:
    write_table(path, list(rows[0].to_dict()), (list(row.to_dict().values()) for row in rows))


def print_rows(rows: Sequence[BatchRow], output_format: Format) -> None:
    records = [row.to_dict() for row in rows]
    if output_format is Format.json:
        print_json({"schema": SCHEMA, "rows": records})
    elif output_format is Format.csv:
        write_csv(sys.stdout, list(records[0]), (list(record.values()) for record in records))
    else:
        headers = [
            "Row",
            "Name",
            "Nm",
            "rpm",
            "Best drive, or why there is none",
            "kg",
            "Cost",
            "?",
        ]
        show_table(headers, map(_cells, rows), right=(0, 2, 3, 5, 6, 7), wrap=(4,))
        say(
            "Nm and rpm are the load's; i is the reducer's ratio and SF its service factor; "
            f"{ESTIMATE} is partly estimated; ? counts unknown checks.",
            "dim",
        )


def _cells(row: BatchRow) -> list[str]:
    best = row.best
    load = [figure(best[key], 5) if best else "" for key in ("load_torque_Nm", "load_speed_rpm")]
    given = [str(row.row), row.name, *load]
    if row.status != "ok":
        return [*given, "Error: " * (row.status == "error") + row.reason, "", "", ""]
    parts = [best[slot] for slot in PARTS if slot in best]
    parts += ["flywheel"] * ("flywheel_shaft" in best)
    estimated = {name.rpartition(".")[2] for name in best["estimated"].split()}
    mass = marked(best["mass_kg"], "mass" in estimated, 1)
    cost = f"{marked(best['cost'], 'cost' in estimated)} {best['currency']}"
    unknown = len(best["unknown"].split()) or ""
    return [*given, " + ".join(parts) + "\n" + _in_words(best), mass, cost, str(unknown)]


def _in_words(best: Mapping[str, Any]) -> str:
    words = (
        form.format(value if isinstance(value, str) else figure(value, 3))
        for column, form in _FIGURES.items()
        if (value := best.get(column))
    )
    return ", ".join(words)


def report_rows(
    rows: Sequence[BatchRow], notes: Iterable[str], table: Path, written: Sequence[Path]
) -> None:
    for note in dict.fromkeys(notes):
        warn(f"note: {note}")
    bad = [row for row in rows if row.status == "error"]
    for row in bad[:_MOST_REPORTED]:
        warn(f"error: {table}: line {row.row}: {row.reason}")
    tally = Counter(row.status for row in rows)
    outcome = f"{tally['ok']:,} solved, {tally['none']:,} with no drive, {tally['error']:,} bad"
    warn(
        f"{counted(len(rows), 'row')}: {outcome}."
        + f" Wrote {listed(map(str, written))}." * bool(written)
    )
