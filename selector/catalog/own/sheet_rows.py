"""A user's sheet as rows of values, for catalogs and price lists alike."""

from typing import Any

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.own.cells import TEXT_FORMS, Faults, read_column
from selector.catalog.own.columns import Column
from selector.catalog.own.rows import Row
from selector.errors import InputError, quoted
from selector.files import Sheet, Source, read_sheet
from selector.units import MARK_NAMES


def open_sheet(entry: CatalogFile, source: Source) -> Sheet:
    if entry.decimal not in (None, *MARK_NAMES):
        raise InputError(f"the decimal mark is {quoted(entry.decimal)}; expected '.' or ','")
    return read_sheet(source, sheet=entry.sheet, encoding=entry.encoding, decimal=entry.decimal)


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
        if "cost" not in row.values:
            continue
        amount, own = row.values.pop("cost")
        if len({own, stated} - {None}) == 1:
            row.values |= {"cost": amount / pieces, "currency": own or stated}
        elif row.index not in faulty:
            problem = (
                f"the price is in {own}, but the row's currency is {stated}"
                if own
                else f"the price {amount:g} has no currency; add it to the header, as in [EUR], "
                'or state it under `columns`, as in currency = "EUR"'
            )
            faults[row.index, place] = InputError(
                problem, sheet.file, sheet.place(row.index, place)
            )
