"""The user's own word on columns: `columns = {our_label = "Their header"}`."""

from collections.abc import Sequence

from selector.catalog.own.columns import Column
from selector.catalog.own.header_words import levelled
from selector.catalog.own.headers import Header, matches, parse_header, readings_for, takes_unit
from selector.catalog.own.known_columns import MEANINGS, RATINGS, Meaning, Subject
from selector.errors import InputError, did_you_mean, quoted
from selector.files import Sheet
from selector.units import mapped_unit


def mapped_columns(
    subject: Subject, sheet: Sheet, mapping: Sequence[tuple[str, str]]
) -> list[Column]:
    """A column for each entry. One with no places and no constant is not to be read."""
    columns: dict[object, Column] = {}
    for key, value in mapping:
        try:
            column = _column(*parse_key(subject, key), sheet, value.strip())
            earlier = columns.get(column.key)
            # An answer on a column's unit may follow the one that named the column.
            if earlier and (earlier.unit or not column.places or earlier.places != column.places):
                raise InputError(f"{column.label} is given twice")
            columns[column.key] = column
        except InputError as error:
            raise error.at(place=f"columns, {quoted(key)}") from None
    return list(columns.values())


def parse_key(subject: Subject, key: str) -> tuple[Meaning, Header]:
    """What a key such as `power`, `power_hp` or `torque_1400_Nm` stands for."""
    meanings = MEANINGS[subject]
    for meaning in meanings.values():
        for header in readings_for(meaning, key):
            has_speeds = subject == "reducer" and header.name in RATINGS
            is_named = header.name.replace(" ", "_") == meaning.name
            if is_named and takes_unit(meaning, header.unit) and (has_speeds or not header.speed):
                return meaning, header
    if found := matches(subject, key):
        best = min(found, key=lambda match: match.rank)
        return best.meaning, best.header
    labels = [meaning.label for meaning in meanings.values()]
    hint = did_you_mean(key, labels) or f"; expected one of {', '.join(labels)}"
    noun = "price list" if subject == "price" else subject
    raise InputError(f"a {noun} has no such column{hint}")


def _column(meaning: Meaning, key: Header, sheet: Sheet, value: str) -> Column:
    headers = sheet.headers
    if not value:
        return Column(meaning, (), speed=key.speed)
    if (place := _place(sheet, value)) is not None:
        unit = _unit(meaning, key.unit, headers[place])
        return Column(meaning, (place,), unit, key.speed)
    if meaning.form != "text":
        return Column(meaning, (), key.unit, key.speed, constant=value)
    places = []
    for name in value.split("+"):
        if (place := _place(sheet, name)) is None:
            raise no_such_header(name.strip(), headers)
        places.append(place)
    return Column(meaning, tuple(places))


def _place(sheet: Sheet, name: str) -> int | None:
    place = place_of(sheet.headers, name)
    return place_of(sheet.bare_headers, name) if place is None else place


def no_such_header(name: str, headers: list[str], more: str = "") -> InputError:
    hint = did_you_mean(name, headers) or f"; it has {', '.join(map(quoted, headers[:30]))}"
    return InputError(f"the file has no column {quoted(name)}{more}{hint}")


def place_of(headers: list[str], name: str) -> int | None:
    """The header as written, or in any case, or without its unit; None unless just one fits."""
    name = " ".join(name.split())
    if name in headers:
        return headers.index(name)
    for names in (headers, [parse_header(header)[0].name for header in headers]):
        places = [place for place, own in enumerate(names) if levelled(own) == levelled(name)]
        if len(places) == 1:
            return places[0]
    return None


def unit_in(header: str, meaning: Meaning | None = None) -> str | None:
    """The header's unit; a speed at which its figures hold is not that."""
    readings = readings_for(meaning, header) if meaning else parse_header(header)
    return readings[-1].unit or readings[0].unit


def _unit(meaning: Meaning, stated: str | None, header: str) -> str | None:
    if meaning.form in ("text", "word"):
        return None
    if not takes_unit(meaning, own := unit_in(header, meaning)):
        raise InputError(f"{quoted(header)} is in {own}, which is no unit of {meaning.label}")
    return mapped_unit(header, own, stated, meaning.quantity)
