"""The words that cells hold: types of reducer, kinds of coupling, shapes, yes and no."""

import re
from functools import lru_cache

from selector.catalog.own.header_words import levelled
from selector.errors import InputError, quoted
from selector.figures import listed
from selector.units import currency_of

# The first that fits is taken, so a helical worm unit is a worm unit.
_PATTERNS: dict[str, dict[str, str]] = {
    "type": {
        "worm": "worm|schneck|червя|sliek",
        "planetary": "planet|планет",
        "bevel-helical": "bevel|kegel|кони[чк]|kūg",
        "cycloidal": "cyclo|zyklo|цикло|ciklo",
        "helical": "helical|spur|stirnrad|цилиндр|cilindr",
    },
    "kind": {
        "pin-bush": "pin.?(?:and.|&.)?bu|bolzen|пальц|мувп|piršt",
        "tyre": "tyre|tire|reifen|торо|оболоч|padang|toro",
        "jaw": "jaw|spider|claw|klauen|кулач|звёзд|kumšt|žvaigžd",
        "flange": "^(?:rigid.)?(?:flange|flansch|фланц|flanš)",
    },
    "bore_shape": {
        "cylindrical": "^(?:cyl|zyl|цил|cil|straight|parallel)",
        "tapered": "^(?:taper|coni|koni|kegel|кон|kūg)",
    },
    "rigid": {"1": "^(?:1|yes|true|ja|да|taip)$", "0": "^(?:0|no|false|nein|нет|ne)$"},
    "speed_rule": {"tramec": "^tramec$"},
}


@lru_cache(maxsize=4096)
def known_word(name: str, text: str) -> str | None:
    """Our word for a cell of the column `name`; None if there is none."""
    if name == "currency":
        return currency_of(text)
    patterns = _PATTERNS[name].items()
    return next((word for word, p in patterns if re.search(levelled(p), levelled(text))), None)


def checked_word(name: str, text: str) -> str:
    if word := known_word(name, text):
        return word
    words = ["EUR", "USD", "another ISO code"] if name == "currency" else list(_PATTERNS[name])
    raise InputError(f"found {quoted(text)}, expected {listed(words, 'or')}")
