"""The templates of order codes, which stand in each catalog's TOML file."""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache

from selector.catalog.fields import Kind
from selector.catalog.shipped import shared_order_codes, shipped_catalogs
from selector.errors import InputError, quoted
from selector.figures import listed

Words = Mapping[str, str]  # by name; one that is absent or empty is not known

_NAME = re.compile(r"\{(\w+)\}")
_OPTIONAL = re.compile(r"\[([^][]*)\]")


@dataclass(frozen=True)
class CodeTemplate:
    """`where` holds a regular expression for each word that it tests, and their named groups
    become words. `choices` holds what may be ordered, and `half` is one half of a coupling."""

    template: str
    where: Words = field(default_factory=dict)
    choices: Words = field(default_factory=dict)
    half: str = ""

    def words_for(self, words: Words) -> Words | None:
        """None if the template is not for this part and order."""
        for name, pattern in self.where.items():
            match = re.fullmatch(pattern, words.get(name, ""))
            if not match:
                return None
            words = {**words, **match.groupdict()}
        return words

    def check(self, words: Words) -> None:
        for name, choices in self.choices.items():
            if name in words and (offered := filled(choices, words)):
                check_offered(words, name, offered.split())


def check_offered(words: Words, name: str, choices: list[str]) -> None:
    if words[name] not in choices:
        raise InputError(
            f"{words.get('unit') or words['id']} has no {name.replace('_', ' ')} "
            f"{quoted(words[name])}; expected {listed(choices, 'or')}"
        )


def filled(template: str, words: Words) -> str | None:
    """The template with each `{name}` replaced, or None if a word is not known. A part in
    square brackets is left out instead.

    >>> filled("{type}[, {power} kW][, {voltage} V]", {"type": "M1", "power": "4"})
    'M1, 4 kW'
    """

    def is_known(text: str) -> bool:
        return all(words.get(name) for name in _NAME.findall(text))

    kept = _OPTIONAL.sub(lambda part: part[1] if is_known(part[1]) else "", template)
    return _NAME.sub(lambda name: words[name[1]], kept) if is_known(kept) else None


def word(value: object) -> str:
    if isinstance(value, float | int):
        return "" if math.isnan(value) else f"{value:g}"
    return "" if value is None else str(value)


def templates_for(kind: Kind, words: Words) -> Iterator[tuple[CodeTemplate, Words]]:
    """The templates that are for this part, best first, each with the words to fill it."""
    for template in _templates(kind, words.get("catalog", "")):
        if (own := template.words_for(words)) is not None:
            yield template, own


@lru_cache(maxsize=64)
def _templates(kind: Kind, catalog: str) -> list[CodeTemplate]:
    """A user's catalog takes only those that ask for a catalog by its name."""
    of_kind = [shipped for shipped in shipped_catalogs() if shipped.kind == kind]
    same = [shipped for shipped in of_kind if shipped.name == catalog]
    entries = [
        entry
        for shipped in same or of_kind
        for entry in shipped.description.get("order_code", ())
        if same or "catalog" in entry.get("where", ())
    ]
    return [CodeTemplate(**entry) for entry in (*entries, *shared_order_codes().get(kind, ()))]


@cache
def written_forms() -> list[tuple[re.Pattern[str], str]]:
    """Patterns of whole order codes, each with the id or designation that it stands for."""
    documents = [*(catalog.description for catalog in shipped_catalogs()), shared_order_codes()]
    return [
        (re.compile(entry["pattern"]), entry["name"])
        for document in documents
        for entry in document.get("written_as", ())
    ]
