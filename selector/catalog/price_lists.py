"""Users' price lists, by id or by pattern."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import PureWindowsPath

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.fields import KINDS, Kind
from selector.catalog.names import is_pattern, match_pattern, rows_named
from selector.catalog.own.cells import Faults
from selector.catalog.own.column_choice import choose_columns
from selector.catalog.own.columns import Column
from selector.catalog.own.header_words import terms_of, words_of
from selector.catalog.own.reading_notes import bad_row_notes
from selector.catalog.own.rows_to_parts import Fault
from selector.catalog.own.sheet_rows import read_rows, reading_options, with_evidence
from selector.catalog.parts import Parts
from selector.catalog.shipped import shipped_catalogs
from selector.errors import InputError, located, quoted
from selector.figures import listed, some_of
from selector.files import Sheet, Source, read_sheet
from selector.files.heading import is_remark

_MOST_NAMED = 3
_MOST_PATTERNS = 1_000  # each is tried on every part
_BY_NAME = 10**6  # surer than any pattern


@dataclass(frozen=True)
class _Price:
    names: tuple[str, ...]  # its id, and then its designation
    kinds: tuple[Kind, ...]
    amount: float
    currency: str
    place: str
    is_by_catalog: bool = False  # its pattern fits no id


Chosen = dict[tuple[Kind, int], _Price]
Matcher = Callable[[Parts, str], list[int]]


def with_listed_prices(
    parts: Mapping[Kind, Parts], lists: Sequence[tuple[CatalogFile, Source]]
) -> tuple[dict[Kind, Parts], tuple[str, ...]]:
    """The parts with the prices of the lists, of which a later one wins, and notes on them."""
    chosen: Chosen = {}
    notes = []
    for entry, source in lists:
        with located(source.name):
            prices, remarks = _read_prices(entry, source)
            own, unmatched = _choose(parts, prices)
        chosen |= own
        file = PureWindowsPath(source.name).name  # a result is passed on, so it names no folder
        notes += [f"{file}: {remark}." for remark in remarks]
        if unmatched:
            notes.append(f"{file}: no selected part matches {_named(unmatched)}.")
        notes += [f"{file}: {remark}." for remark in _by_file_name(parts, own)]
        if free := [price for price in dict.fromkeys(own.values()) if price.amount == 0]:
            notes.append(f"{file}: the price is 0 for {_named(free)}.")
    chosen |= _motors_of_priced_units(parts, chosen)
    return {kind: _priced(kind, table, chosen) for kind, table in parts.items()}, tuple(notes)


def _motors_of_priced_units(parts: Mapping[Kind, Parts], chosen: Chosen) -> Chosen:
    """A geared motor's price is for the whole unit, so its motor costs nothing more."""
    if "motor" not in parts or "gearmotor" not in parts["motor"].columns:
        return {}
    prices = {parts[kind].ids[row]: p for (kind, row), p in chosen.items() if kind == "reducer"}
    return {
        ("motor", row): replace(prices[unit], amount=0)
        for row, unit in enumerate(parts["motor"].columns["gearmotor"])
        if unit in prices
    }


def _by_file_name(parts: Mapping[Kind, Parts], chosen: Chosen) -> list[str]:
    """A pattern meant for ids may fit the name of a user's file by chance."""
    shipped = {catalog.name for catalog in shipped_catalogs()}
    remarks = (
        f"{_named([price])} fits no id, so it prices the whole catalog {quoted(catalog)}"
        for (kind, row), price in chosen.items()
        if price.is_by_catalog and (catalog := parts[kind].columns["catalog"][row]) not in shipped
    )
    return list(dict.fromkeys(remarks))


def _read_prices(entry: CatalogFile, source: Source) -> tuple[list[_Price], list[str]]:
    """The prices, and remarks on how they were read."""
    sheet = read_sheet(source, **reading_options(entry))
    faults: Faults = {}
    columns, _ = choose_columns("price", sheet, entry.columns)
    rows = read_rows(with_evidence(sheet, columns), columns, faults)
    if faults and not entry.skip_bad_rows:
        raise faults[min(faults)]
    skipped = [Fault(rows[at[0]].values.get("id", ""), None, faults[at]) for at in sorted(faults)]
    faulty = {row for row, _ in faults}
    prices = []
    for row in rows:
        values, place = row.values, sheet.place(row.index)
        if "cost" not in values or row.index in faulty:
            continue
        names = tuple(values[key] for key in ("id", "designation") if key in values)
        if not names:
            raise InputError("the price has no id; expected an id or a pattern", place=place)
        kinds = _kinds(values["kind"]) if "kind" in values else KINDS
        prices.append(_Price(names, kinds, values["cost"], values["currency"], place))
    if not prices:
        raise InputError("the file lists no prices")
    if sum(is_pattern(name) for price in prices for name in price.names) > _MOST_PATTERNS:
        raise InputError(f"the list runs past the limit of {_MOST_PATTERNS:,} patterns")
    return prices, [*sheet.warnings, *bad_row_notes(skipped), *_unread(sheet, columns)]


def _unread(sheet: Sheet, columns: list[Column]) -> list[str]:
    """A discount or a surcharge may stand in any of them."""
    read = {place for column in columns for place in column.places}
    headers = [
        quoted(header)
        for place, header in enumerate(sheet.headers)
        if place not in read and not is_remark(header)
        if any(row[place] is not None for row in sheet.rows)
    ]
    if not headers:
        return []
    named = f"columns {listed(headers)} are" if len(headers) > 1 else f"column {headers[0]} is"
    return [f"the {named} not read"]


def _kinds(text: str) -> tuple[Kind, ...]:
    """The kinds that a cell names; all of them if it names none."""
    terms = terms_of([word.removesuffix("s") for word in words_of(text)] + words_of(text))
    return tuple(kind for kind in KINDS if kind in terms) or KINDS


def _choose(parts: Mapping[Kind, Parts], prices: list[_Price]) -> tuple[Chosen, list[_Price]]:
    """Each part's price: by its name before a pattern, and by a longer pattern before a shorter."""
    catalogs = {name.upper() for table in parts.values() for name in table.columns["catalog"]}
    offers: dict[tuple[Kind, int], list[tuple[int, _Price]]] = {}
    unmatched = []
    for price in prices:
        tables = {kind: parts[kind] for kind in price.kinds if kind in parts}
        # A pattern is about ids. Only one that fits none is about the names of catalogs.
        if not (found := _matched(tables, price.names, catalogs, _ids_that_fit)):
            found = _matched(tables, price.names, catalogs, match_pattern)
            price = replace(price, is_by_catalog=True)
        if len(found) > 1:
            raise InputError(
                f"{quoted(price.names[0])} matches {listed(f'{kind}s' for kind in found)}; "
                "narrow it, or add a column `kind` that says which",
                place=price.place,
            )
        if not found:
            unmatched.append(price)
        for kind, (rows, sureness) in found.items():
            for row in rows:
                offers.setdefault((kind, row), []).append((sureness, price))
    return {
        (kind, row): _surest(parts[kind].ids[row], rivals) for (kind, row), rivals in offers.items()
    }, unmatched


def _matched(
    parts: Mapping[Kind, Parts], names: tuple[str, ...], catalogs: set[str], match: Matcher
) -> dict[Kind, tuple[list[int], int]]:
    found = {kind: _rows(table, names, catalogs, match) for kind, table in parts.items()}
    if "motor" in found and "gearmotor" in parts["motor"].columns:
        # A geared motor's price stands on its reducer.
        units, (rows, sureness) = parts["motor"].columns["gearmotor"], found["motor"]
        found["motor"] = [row for row in rows if not units[row]], sureness
    return {kind: pair for kind, pair in found.items() if pair[0]}


def _ids_that_fit(parts: Parts, pattern: str) -> list[int]:
    return match_pattern(_ids_alone(parts), pattern)


@lru_cache(maxsize=16)
def _ids_alone(parts: Parts) -> Parts:
    return replace(parts, columns={**parts.columns, "catalog": parts.ids})


def _rows(
    parts: Parts, names: tuple[str, ...], catalogs: set[str], match: Matcher
) -> tuple[list[int], int]:
    """The rows of the first name that has any, and how sure a name that is."""
    for place, name in enumerate(names, 1):
        if rows := rows_named(parts, name):
            return rows, _BY_NAME // place - len(rows)
        if name.upper() in catalogs:
            return match_pattern(parts, name), 1
        if is_pattern(name) and (rows := match(parts, name)):
            return rows, 2 * len(name.replace("*", "").replace("?", ""))
    return [], 0


def _surest(part: str, offers: list[tuple[int, _Price]]) -> _Price:
    most = max(sureness for sureness, _ in offers)
    first, *others = (price for sureness, price in offers if sureness == most)
    for other in others:
        if (other.amount, other.currency) != (first.amount, first.currency):
            raise InputError(
                f"{quoted(part)} costs {other.amount:g} {other.currency} here and "
                f"{first.amount:g} {first.currency} on {first.place}; keep one of them",
                place=other.place,
            )
    return first


def _priced(kind: Kind, parts: Parts, chosen: Chosen) -> Parts:
    cost, currency = parts.columns["cost"].copy(), parts.columns["currency"].astype(object)
    estimated = list(parts.estimated)
    for (own_kind, row), price in chosen.items():
        if own_kind == kind:
            cost[row], currency[row] = price.amount, price.currency
            estimated[row] = tuple(name for name in estimated[row] if name != "cost")
    return Parts(parts.fields, {**parts.columns, "cost": cost, "currency": currency}, estimated)


def _named(prices: list[_Price]) -> str:
    return some_of([f"{quoted(price.names[0])} ({price.place})" for price in prices], _MOST_NAMED)
