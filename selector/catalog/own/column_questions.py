"""Columns that change what a price means, and so may not be passed over."""

import re
from collections.abc import Collection, Iterator

from selector.errors import quoted
from selector.files import Sheet
from selector.files.cells import cell_text, means_no_value
from selector.units import currency_of, split_number

_PRICE_PER = re.compile(
    r"(?:preis|price|pricing)[ ._-]?(?:einh|unit|basis|menge|qty|quantity|per|pro|je)\w*\.?(?: .*)?"
    r"|pe|per|pro|je|uom|units?|einheit|(?:цена )?за(?: .*)?|ед\.? ?изм\.?|kaina už.*",
    re.IGNORECASE,
)


def price_questions(sheet: Sheet, settled: Collection[str], spare: list[int]) -> Iterator[str]:
    """Asked, not guessed: some lists give a code for the quantity, with 2 for a hundred."""
    for place in spare if "cost" in settled else ():
        header = sheet.headers[place]
        if "currency" not in settled and _names_currencies(sheet, place):
            yield (
                f"the column {quoted(header)} names currencies; if they are the prices', say "
                f'currency = "{header}", or else currency = ""'
            )
        elif "price_per" not in settled and _PRICE_PER.fullmatch(header):
            amounts = (t for t in _texts(sheet, place) if split_number(t)[0] not in ("", "1"))
            if amount := next(amounts, None):
                yield (
                    f"the column {quoted(header)} has {quoted(amount)}; if a price is for that "
                    f'many pieces, say price_per = "{header}", or else price_per = ""'
                )


def _names_currencies(sheet: Sheet, place: int) -> bool:
    texts = _texts(sheet, place)
    return bool(currency_of(next(texts, ""))) and all(map(currency_of, texts))


def _texts(sheet: Sheet, place: int) -> Iterator[str]:
    return (text for row in sheet.rows if not means_no_value(text := cell_text(row[place])))
