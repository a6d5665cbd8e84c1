"""Gathering a sheet's rows into parts, and listing the rows that cannot be used."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from selector.catalog.own.cells import Faults
from selector.catalog.own.columns import Column
from selector.catalog.own.couplings import coupling_record
from selector.catalog.own.gearmotor_rows import gearmotor_record
from selector.catalog.own.known_columns import Listed
from selector.catalog.own.motors import motor_record
from selector.catalog.own.reducers import reducer_record
from selector.catalog.own.rows import FIRST_ROW, Row, RowError, name_key, only_row
from selector.catalog.records import Record
from selector.errors import InputError
from selector.files import Sheet

_RECORD: dict[Listed, Callable[[Sequence[Row]], Record]] = {
    "motor": motor_record,
    "reducer": reducer_record,
    "coupling": coupling_record,
    "gearmotor": gearmotor_record,
}
# With none of these a part would fit every task.
RATED_BY: dict[Listed, tuple[str, tuple[str, ...]]] = {
    "motor": ("power", ("power",)),
    "reducer": ("torque or power", ("torques", "powers")),
    "coupling": ("rated torque", ("rated_torque",)),
    "brake": ("torque", ("torque",)),
    "inverter": ("current", ("current", "heavy_duty_current")),
    "gearmotor": ("torque", ("torque",)),
}


class Fault(NamedTuple):
    """What is wrong with a row. One that repeats another, or has no rating, is only left out."""

    part: str
    column: str | None
    error: InputError
    test: str = "reading"
    is_fatal: bool = True


def assemble(
    kind: Listed,
    sheet: Sheet,
    columns: list[Column],
    rows: list[Row],
    bad_cells: Faults,
) -> tuple[list[Record], list[Row], list[Fault]]:
    """The sound parts with the first row of each, and the faults in the order of the file."""
    labels = {place: column.label for column in columns for place in column.places}
    ids = {row.index: row.values.get("id", "") for row in rows}
    faults = [
        (index, Fault(ids[index], labels.get(place), error))
        for (index, place), error in bad_cells.items()
    ]

    def note(row: Row, problem: str, test: str = "reading", *, is_fatal: bool = True) -> None:
        error = InputError(problem, sheet.file, sheet.place(row.index))
        faults.append((row.index, Fault(ids[row.index], None, error, test, is_fatal)))

    faulty = {index for index, _ in bad_cells}
    groups: dict[str, list[Row]] = {}
    first_of: dict[tuple[object, ...], Row] = {}
    for row in rows:
        if row.index in faulty:
            continue
        if "id" not in row.values:
            note(row, f"the {kind} has no id and no designation; give it one in every row")
        elif (first := first_of.setdefault(tuple(sheet.rows[row.index]), row)) is not row:
            note(
                row,
                f"the row is a duplicate of {sheet.place(first.index)}",
                "duplicate",
                is_fatal=False,
            )
        else:
            groups.setdefault(name_key(row.values["id"]), []).append(row)
    records, firsts = [], []
    rating, ratings = RATED_BY[kind]
    # A part's other rows may be the ones with its lowest limits, so none stands without them.
    spoiled = {name_key(ids[index]) for index in faulty}
    for group in (rows for name, rows in groups.items() if name not in spoiled):
        try:
            record = _RECORD.get(kind, _plain_record)(group)
        except RowError as error:
            problem = error.problem.replace(FIRST_ROW, sheet.place(group[0].index))
            note(error.row, problem, error.test)
            continue
        if record.values.keys().isdisjoint(ratings):
            problem = f"the {kind} has no {rating}, so it is left out; give one, or remove the row"
            note(group[0], problem, "missing", is_fatal=False)
        else:
            records.append(record)
            firsts.append(group[0])
    return records, firsts, [fault for _, fault in sorted(faults, key=lambda pair: pair[0])]


def _plain_record(rows: Sequence[Row]) -> Record:
    return Record(dict(only_row(rows).values))
