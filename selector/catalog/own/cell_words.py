"""The words that cells hold: types of reducer, kinds of coupling, shapes, yes and no."""

import re
from functools import lru_cache

from selector.catalog.own.header_words import levelled
from selector.catalog.shipped import shipped_parts
from selector.errors import InputError, quoted
from selector.figures import listed
from selector.units import currency_of

# The first that fits is taken, so a helical worm unit is a worm unit.
_PATTERNS: dict[str, dict[str, str]] = {
    "type": {
        "worm": "worm|schneck|червя|sliek|sem.?fim|sin.?f[ií]n|senza.fine|vis.sans",
        "planetary": "planet|планет",
        "bevel-helical": "bevel|kegel|кони[чк]|kūg",
        "parallel-shaft": "^parallel-shaft$",
        "cycloidal": "cyclo|zyklo|цикло|ciklo",
        "helical": "helical|spur|stirnrad|цилиндр|cilindr",
    },
    "kind": {
        "pin-bush": "pin.?(?:and.|&.)?bu|bolzen|пальц|мувп|piršt",
        "tyre": "tyre|tire|reifen|торо|оболоч|padang|toro",
        "jaw": "jaw|spider|claw|klauen|кулач|звёзд|kumšt|žvaigžd",
        "gear": "^gear|zahnkupp|зубчат",
        "flange": "^(?:rigid.)?(?:flange|flansch|фланц|flanš)",
    },
    "bore_shape": {
        "cylindrical": "^(?:cyl|zyl|цил|cil|straight|parallel)",
        "tapered": "^(?:taper|coni|koni|kegel|кон|kūg)",
    },
    "rigid": {"1": "^(?:1|yes|true|ja|да|taip)$", "0": "^(?:0|no|false|nein|нет|ne)$"},
}
_OF_MAKERS = ("speed_rule", "method")  # these name the tables that ship with a maker's catalog


@lru_cache(maxsize=4096)
def known_word(name: str, text: str) -> str | None:
    """Our word for a cell of the column `name`; None if there is none."""
    if name == "currency":
        return currency_of(text)
    if name in _OF_MAKERS:
        return text.lower() if text.lower() in _words(name) else None
    patterns = _PATTERNS[name].items()
    return next((word for word, p in patterns if re.search(levelled(p), levelled(text))), None)


def checked_word(name: str, text: str) -> str:
    if word := known_word(name, text):
        return word
    words = ["EUR", "USD", "another ISO code"] if name == "currency" else _words(name)
    raise InputError(f"found {quoted(text)}, expected {listed(words, 'or')}")


def _words(name: str) -> list[str]:
    if name in _OF_MAKERS:
        return sorted(set(shipped_parts("reducer", None).columns[name]) - {""})
    return list(_PATTERNS[name])
