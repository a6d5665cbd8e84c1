"""Telling what a header means."""

import re
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from selector.catalog.own.header_words import is_romance, levelled, terms_of, words_of
from selector.catalog.own.known_columns import MEANINGS, RATINGS, Meaning, Subject
from selector.units import QuantityKind, currency_of, is_unit, kinds_of, multiplier_in, split_header
from selector.units.spellings import EASILY_MISTAKEN

_SPEED = re.compile(
    r"(?:(?:\b(?:at|bei|при|prie|esant)|_at_|@)\s*)?(?:n[1₁]?\s*=\s*)?"
    r"(?<![^\W_])(?<!\d[.,])([3-9]\d\d|[1-5]\d{3})"
    r"(?:[\s_]*(?:rpm|1/min|min-1|min⁻¹|U/min|об/мин|aps/min|sūk/min))?(?![^\W_])",
    re.IGNORECASE,
)
_POLES = re.compile(r"\b(?:\d\d?[ -]?(?:poles?|pol\.|polig|polos|poli)|[2468]P)(?!\w)", re.I)
# A unit says what is measured, so `motor_hp` is a power.
_TERM_OF_UNIT = {
    **{kind: kind for kind in ("power", "speed", "torque", "mass", "inertia", "stiffness")},
    "force": "load",
    "fraction": "percent",
}
_FILLERS = {"rated", "number", "rotation", "percent"}
_LONGEST_SYMBOL = 4  # in words, as in "M max / M nom"
_LONGEST_HEADER = 200


@dataclass(frozen=True)
class Header:
    """A header in its parts. `speed` is the input speed at which a reducer's rating holds."""

    name: str
    unit: str | None
    speed: float | None = None


@dataclass(frozen=True)
class Match:
    """`rank` is lower for a surer name; `by_letter` if one letter is all that names it."""

    meaning: Meaning
    header: Header
    rank: int
    by_letter: bool = False
    is_tentative: bool = False


@lru_cache(maxsize=4096)
def parse_header(text: str, expected: QuantityKind | None = None) -> tuple[Header, ...]:
    """The ways to read a header: as it stands, and with a speed taken out of it."""
    text = text[:_LONGEST_HEADER]
    headers = [_parted(text, None, expected)]
    if len(found := _SPEED.findall(text)) == 1 and not multiplier_in(text):
        rest = re.sub(r"\(\s*\)|\[\s*\]", " ", _POLES.sub(" ", _SPEED.sub(" ", text)))
        rest = re.sub(r"_* _*", " ", rest).strip(" ,;")
        headers.append(_parted(rest, float(found[0]), expected))
    return tuple(headers)


def readings_for(meaning: Meaning, text: str) -> tuple[Header, ...]:
    return parse_header(text, meaning.quantity if meaning.quantity in EASILY_MISTAKEN else None)


def matches(subject: Subject, text: str) -> list[Match]:
    """What the header can mean: one figure at most, or else some kinds of name."""
    has_poles = bool(_POLES.search(text))
    found = [
        replace(match, is_tentative=True) if has_poles and header.speed else match
        for meaning in MEANINGS[subject].values()
        for header in readings_for(meaning, text)
        if header.speed is None or (subject == "reducer" and meaning.name in RATINGS)
        if takes_unit(meaning, header.unit) and (match := _match(subject, meaning, header))
    ]
    # "Nominal ratio" is also a ratio, and "rated" may be left out of either.
    narrower = [match for match in found if match.meaning.name == "nominal_ratio"]
    return narrower or found


def hints_at(meaning: Meaning, text: str) -> bool:
    """Whether a header that is not understood has the telling words of this meaning."""
    header = parse_header(text)[0]
    words = words_of(header.name)
    terms = terms_of(words) | ({"speed"} if "speed" in kinds_of(header.unit or "") else set())
    is_named = set(meaning.hint.split()) <= terms or any(
        len(word) > 1 and word in _symbols(meaning) for word in words
    )
    return bool(meaning.hint and header.unit) and is_named and takes_unit(meaning, header.unit)


def raises_doubt(meaning: Meaning, text: str) -> bool:
    """Whether the header has the terms of one of the meaning's doubts, or its symbol."""
    header = readings_for(meaning, text)[-1]
    words = words_of(header.name)
    is_named = len(_without_symbol(meaning, words)[0]) > 1 or any(
        set(phrase.split()) <= terms_of(words) for phrase in meaning.doubt.split(",")
    )
    return bool(meaning.doubt) and is_named and takes_unit(meaning, header.unit)


def takes_unit(meaning: Meaning, unit: str | None) -> bool:
    if unit is None:
        return True
    if meaning.form == "money":
        return currency_of(unit) is not None
    is_fraction = meaning.form in ("efficiency", "multiple", "share")
    return ("fraction" if is_fraction else meaning.quantity) in kinds_of(unit)


def _parted(text: str, speed: float | None, expected: QuantityKind | None) -> Header:
    bare = text.strip("[]() ")
    if len(bare) > 1 and is_unit(bare) and _TERM_OF_UNIT.keys() & kinds_of(bare):
        return Header("", bare, speed)
    name, unit = split_header(text, expected)
    is_time = unit in ("ms", "мс") or (unit == "s" and not re.search(r"\w\(s\)", text))
    if unit and kinds_of(unit) == ("time",) and not is_time:  # "Bore (min)", "Model(s)"
        return Header(text, None, speed)
    return Header(name, unit, speed)


def _match(subject: Subject, meaning: Meaning, header: Header) -> Match | None:
    if header.name.casefold().replace(" ", "_") == meaning.name:
        return Match(meaning, header, -1, is_tentative=meaning.trust != "sure")
    if not meaning.phrases:
        return None
    words = words_of(header.name)
    is_tentative = meaning.trust != "sure" or is_romance(words)
    symbol, others = _without_symbol(meaning, words)
    terms = terms_of(others)
    if header.unit:
        measured = [meaning.quantity] if meaning.quantity else kinds_of(header.unit)
        terms |= {term for kind, term in _TERM_OF_UNIT.items() if kind in measured}
    elif meaning.quantity == "force" and terms & {"radial", "axial"}:
        terms.add("load")
    if "speed" in terms:
        terms.discard("frequency")  # of rotation
    if "inertia" in terms:
        terms -= {"torque", "mass"}  # mass moment of inertia
    if meaning.name == "torque" and header.speed and terms >= {"max", "output"}:
        # A peak is the same at any speed, so one that is given by speed is the rating.
        terms, is_tentative = terms - {"max"}, True
    if meaning.form == "money" and symbol:  # a lone C is a price only in a currency
        symbol, is_tentative = symbol if header.unit else "", is_tentative or not others
    for rank, (required, optional) in enumerate(_phrases(meaning)):
        if terms <= required | optional | _FILLERS | {subject} and (symbol or required <= terms):
            is_tentative |= rank > meaning.phrases.count(",")
            return Match(meaning, header, rank, len(symbol) == 1 and not others, is_tentative)
    return None


def _without_symbol(meaning: Meaning, words: list[str]) -> tuple[str, list[str]]:
    """The meaning's symbol if the header has it, as in "Output torque T2", and the other words."""
    for length in range(min(_LONGEST_SYMBOL, len(words)), 0, -1):
        for start in range(len(words) - length + 1):
            if (symbol := "".join(words[start : start + length])) in _symbols(meaning):
                return symbol, words[:start] + words[start + length :]
    return "", words


@cache
def _symbols(meaning: Meaning) -> frozenset[str]:
    symbols = levelled(meaning.symbols).split()
    rated = [f"{s}{levelled(end)}" for s in symbols if len(s) == 1 for end in ("nom", "ном")]
    return frozenset(symbols + rated)


@cache
def _phrases(meaning: Meaning) -> list[tuple[set[str], set[str]]]:
    """Each phrase's required and optional terms."""
    return [
        (
            terms_of([levelled(word) for word in words if not word.endswith("?")]),
            terms_of([levelled(word[:-1]) for word in words if word.endswith("?")]),
        )
        for phrase in f"{meaning.phrases},{meaning.loose}".split(",")
        if (words := phrase.split())
    ]
