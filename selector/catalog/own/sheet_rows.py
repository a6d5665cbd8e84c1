"""A user's sheet as rows of values, for catalogs and price lists alike."""

from typing import Any

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.own.cells import TEXT_FORMS, Faults, read_column
from selector.catalog.own.column_questions import which_currency
from selector.catalog.own.columns import Column
from selector.catalog.own.rows import Row
from selector.errors import InputError, quoted
from selector.files import Sheet
from selector.files.questions import asking
from selector.units import MARK_NAMES

WHOLE_ROW = -1  # in place of a column


def reading_options(entry: CatalogFile) -> dict[str, Any]:
    """The entry's keys as `read_sheet` and `read_sheets` take them."""
    if entry.decimal not in (None, *MARK_NAMES):
        raise InputError(f"the decimal mark is {quoted(entry.decimal)}; expected '.' or ','")
    options = {"sheet": entry.sheet, "encoding": entry.encoding, "decimal": entry.decimal}
    return options | {"lenient": True}


def with_evidence(sheet: Sheet, columns: list[Column]) -> Sheet:
    """Names, lists and columns that we do not read say nothing of the decimal mark."""
    figures = (c for c in columns if c.meaning.form not in TEXT_FORMS)
    return sheet.with_figures_in({place for column in figures for place in column.places})


def read_rows(sheet: Sheet, columns: list[Column], faults: Faults) -> list[Row]:
    """The values that each row has. A price becomes a `cost` and a `currency`."""
    rows = [Row(index, {}) for index in range(len(sheet.rows))]
    for column in columns:
        key = column.meaning.name if column.speed is None else column.key
        fill(rows, key, read_column(sheet, column, faults))
    for row, error in sheet.faults.items():  # its cells have slipped, so they are no faults
        for place in range(len(sheet.headers)):
            faults.pop((row, place), None)
        faults[row, WHOLE_ROW] = error
    for column in columns:
        if column.meaning.form == "money":
            _settle_currencies(sheet, column, rows, faults)
    return rows


def fill(rows: list[Row], key: object, values: list[Any]) -> None:
    for row, value in zip(rows, values, strict=True):
        if value is not None:
            row.values[key] = value


def _settle_currencies(sheet: Sheet, column: Column, rows: list[Row], faults: Faults) -> None:
    place = column.places[0] if column.places else 0
    faulty = {row for row, _ in faults}
    for row in rows:
        stated = row.values.pop("currency", None)
        pieces = row.values.pop("price_per", 1)
        net = 1 - row.values.pop("discount", 0)
        if "cost" not in row.values:
            continue
        amount, own = row.values.pop("cost")
        if len({own, stated} - {None}) == 1:
            row.values |= {"cost": amount * net / pieces, "currency": own or stated}
        elif row.index not in faulty:
            error = InputError(f"the price is in {own}, but the row's currency is {stated}")
            error = error if own else asking([which_currency(amount)])
            faults[row.index, place] = error.at(sheet.file, sheet.place(row.index, place))
