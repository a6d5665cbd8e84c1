"""Reading one column's cells as what the column means."""

import re
from collections.abc import Callable
from functools import partial
from typing import Any

from selector.catalog.own.cell_words import checked_word, known_word
from selector.catalog.own.columns import Column
from selector.catalog.own.hub_lists import parse_hubs
from selector.catalog.own.known_columns import Meaning
from selector.catalog.own.mapping import no_such_header
from selector.catalog.own.sizes import frame_of, parse_pairs, parse_size, parse_sizes
from selector.errors import InputError, quoted
from selector.files import Sheet
from selector.files.cells import DateText, Percentage, cell_text, is_dashes, means_no_value
from selector.files.decimals import Decimals
from selector.units import (
    DecimalMark,
    currency_of,
    kinds_of,
    parse_ratio,
    readings,
    split_money,
    split_number,
)
from selector.units.quantities import DIAMETER_SIGNS

Faults = dict[tuple[int, int], InputError]  # by row and column

TEXT_FORMS = ("text", "word", "sizes", "frame", "frames", "hubs", "map")

_ON_REQUEST = re.compile(r"on request|p\.?o\.?a\.?|auf anfrage|a\. ?a\.|по запросу|sutartinė", re.I)
_ESCAPED_FORMULA = re.compile(r"^'(?=[=+\-@])")
_DOLLARS = ("AUD", "CAD", "HKD", "MXN", "NZD", "SGD", "TWD")  # also written $
_ANY_FIGURE = (1e-12, 1e12, "the figure of a real part")
_RANGES: dict[str, tuple[float, float, str]] = {
    # Below this it is likely 1,450 or 1.450, with the wrong sign taken for the decimal mark.
    "speed": (20, 1e6, "a speed of 20 rpm or more"),
    "efficiency": (0.05, 1, "an efficiency such as 0.85 or 85 %"),
    "share": (1e-6, 1, "a share such as 0.1 or 10 %"),
    "multiple": (0.1, 8, "a multiple of the rated torque, such as 2.2 or 220 %"),
}


def read_column(sheet: Sheet, column: Column, faults: Faults) -> list[Any]:
    """A value for each row: None where the cell is empty, or bad and then among the faults."""
    if column.constant is not None:
        return [_constant(sheet, column)] * len(sheet.rows)
    pieces = [_read_cells(sheet, column, place, faults) for place in column.places]
    if len(pieces) == 1:
        return pieces[0]
    return ["-".join(filter(None, names)) or None for names in zip(*pieces, strict=True)]


def has_own_units(sheet: Sheet, place: int, meaning: Meaning) -> bool:
    """Whether some cell is a number with a unit that suits the meaning; or none is a number."""
    texts = _texts(sheet, place)
    units = {re.sub(r"^.*\d ", "", split_number(text)[1]) for text in texts}
    return not texts or any(meaning.quantity in kinds_of(unit) for unit in units)


def numbers_in(sheet: Sheet, place: int) -> list[float]:
    """A rough reading of a column whose meaning is not known; nothing unless most are numbers."""
    texts = _texts(sheet, place)
    values = (readings(split_money(text)[0]) for text in texts if not text[0].isalpha())
    numbers = [min(value.values()) for value in values if value]
    return numbers if 2 * len(numbers) >= len(texts) else []


def names_currencies(sheet: Sheet, place: int) -> bool:
    texts = (cell_text(row[place]) for row in sheet.rows)
    codes = (currency_of(text) for text in texts if not means_no_value(text))
    return bool(next(codes, None)) and all(codes)


def currency_in_cells(sheet: Sheet, place: int) -> bool:
    texts = [text for text in sheet.samples(place) if not means_no_value(text)]
    prices = [
        text for text in texts if all(split_money(text)) and currency_of(split_money(text)[1])
    ]
    return 2 * len(prices) > len(texts)


def is_mostly_words(sheet: Sheet, place: int, meaning: Meaning) -> bool:
    texts = _texts(sheet, place)[:200]
    return 2 * sum(known_word(meaning.name, text) is not None for text in texts) >= len(texts)


def is_of_frames(sheet: Sheet, place: int) -> bool:
    """False for NEMA frames, whose numbers are no shaft heights."""
    return all(map(frame_of, _texts(sheet, place)))


def is_of_mains(sheet: Sheet, place: int) -> bool:
    """False for a motor wound for both, as in 50/60."""
    return all(re.fullmatch(r"[56]0(?:[.,]0+)? ?[^\d]*", text) for text in _texts(sheet, place))


def _texts(sheet: Sheet, place: int) -> list[str]:
    texts = map(cell_text, dict.fromkeys(row[place] for row in sheet.rows))
    return [text for text in texts if not means_no_value(text)]


def _constant(sheet: Sheet, column: Column) -> Any:
    text = column.constant or ""
    alone = Sheet(sheet.file, [text], [[text]], [0], Decimals((frozenset(),), None, True))
    try:
        if column.meaning.form == "word":
            checked_word(column.meaning.name, text)
        return _reader(alone, column, 0)(0)
    except InputError as error:
        is_value = column.meaning.form == "word" or text[0].isdigit()
        more = f", and as a value for every row, {error.problem}" if is_value else ""
        place = f"columns, {quoted(column.label)}"
        raise no_such_header(text, sheet.headers, more).at(place=place) from None


def _read_cells(sheet: Sheet, column: Column, place: int, faults: Faults) -> list[Any]:
    read = _reader(sheet, column, place)
    known: dict[object, Any] = {None: None}
    values = []
    for row, cells in enumerate(sheet.rows):
        cell = cells[place]
        key = cell if cell is None or type(cell) in (str, float) else (type(cell), cell)
        if key not in known:
            try:
                known[key] = read(row)
            except InputError as error:
                faults[row, place] = error.at(sheet.file, sheet.place(row, place))
        values.append(known.get(key))
    return values


def _reader(sheet: Sheet, column: Column, place: int) -> Callable[[int], Any]:
    form = column.meaning.form
    if form in TEXT_FORMS:
        return partial(_from_text, sheet, column, place)
    if form == "money":
        return partial(_money, sheet, column, place)
    unit = column.unit or column.meaning.usual_unit
    if form == "efficiency" or (form == "share" and not unit):
        unit = _efficiency_unit(sheet, place)
    return lambda row: _checked(column.meaning, _figure(sheet, column.meaning, unit, row, place))


def _efficiency_unit(sheet: Sheet, place: int) -> str:
    """Percent if most bare numbers are above 1: no drive has an efficiency of 1 % or less."""
    bare = [cell_text(row[place]) for row in sheet.rows if not isinstance(row[place], Percentage)]
    above = [not re.match(r"0|[.,]|1(?:[.,]0*)?$", t) for t in bare if t[-1:].isdigit()]
    return "%" if 2 * sum(above) > len(above) else ""


def _figure(sheet: Sheet, meaning: Meaning, unit: str | None, row: int, place: int) -> float | None:
    try:
        if meaning.form in ("ratio", "count"):
            return sheet.number(row, place)
        return sheet.quantity(row, place, meaning.quantity or "fraction", unit)
    except InputError:
        text = sheet.text(row, place)
        if isinstance(sheet.rows[row][place], DateText):
            raise
        if meaning.form == "ratio" and re.search("[:/=]", text):
            return parse_ratio(text, _mark(sheet))
        if meaning.quantity == "length" and re.search(
            rf"[{DIAMETER_SIGNS}/]|\d ?[a-zA-Z]+\d$", text
        ):
            return parse_size(text, unit, _mark(sheet))
        raise


def _checked(meaning: Meaning, value: float | None) -> float | None:
    if value is None or (value == 0 and meaning.may_be_zero):
        return value
    if value <= 0:
        least = "0 or more" if meaning.may_be_zero else "above 0"
        raise InputError(f"found {value:g}, expected {least}, or an empty cell if it is not known")
    sort = None if meaning.name == "output_speed" else meaning.quantity or meaning.form
    low, high, expected = _RANGES.get(sort or "", _ANY_FIGURE)
    if not low <= value <= high:
        raise InputError(f"this reads as {value:g}; expected {expected}")
    if meaning.form == "count" and value % (2 if meaning.name == "poles" else 1):
        number = "an even" if meaning.name == "poles" else "a whole"
        raise InputError(f"found {value:g}, expected {number} number")
    return value


def _money(sheet: Sheet, column: Column, place: int, row: int) -> tuple[float, str | None] | None:
    price = None if _ON_REQUEST.fullmatch(sheet.text(row, place)) else sheet.money(row, place)
    if price is None:
        return None
    _checked(column.meaning, price[0])
    of_header = currency_of(column.unit or "")
    if of_header in _DOLLARS and split_money(sheet.text(row, place))[1] == "$":
        return price[0], of_header
    return price[0], price[1] or of_header


def _from_text(sheet: Sheet, column: Column, place: int, row: int) -> Any:
    meaning, text = column.meaning, sheet.text(row, place)
    if meaning.form == "text":
        if isinstance(sheet.rows[row][place], DateText):
            raise InputError(f"{quoted(text)} is a date; format the cell as text and type it again")
        if meaning.name == "method" and (method := known_word("method", text)):
            return method
        return None if is_dashes(text) else _ESCAPED_FORMULA.sub("", " ".join(text.split()))
    if meaning.name == "rigid" and (word := known_word("rigid", text)):
        return float(word)
    if meaning.name in ("hollow_bores", "flange_frames") and text == "none":
        return []  # it is known to have none
    if means_no_value(text):
        return None
    if meaning.form == "map":
        return parse_pairs(text, column.unit, meaning.quantity)
    if meaning.name in ("type", "kind"):
        # A type that is not understood may be a worm, whose heat must not go unchecked.
        return known_word(meaning.name, text) or (text.lower() if meaning.name == "kind" else None)
    if meaning.form == "word":
        return checked_word(meaning.name, text)
    if meaning.form == "hubs":
        return parse_hubs(text)
    if meaning.form == "frame":
        if column.unit and not frame_of(text):
            return _checked(meaning, sheet.quantity(row, place, "length", column.unit))
        if (frame := frame_of(text)) is None:
            raise InputError(f"{quoted(text)} is not an IEC frame; expected one such as 132S")
        return frame
    if isinstance(sheet.rows[row][place], DateText):
        sheet.number(row, place)  # raises, and says how a date comes to be here
    return parse_sizes(text, column.unit or meaning.usual_unit, _mark(sheet))


def _mark(sheet: Sheet) -> DecimalMark | None:
    shown = sheet.decimals.shown
    return sheet.decimals.given or (min(shown) if len(shown) == 1 else None)
