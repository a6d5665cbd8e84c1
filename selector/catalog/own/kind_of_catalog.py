"""Telling from its headers what kind of part a file lists."""

from selector.catalog.own.column_choice import Mapping, header_matches
from selector.catalog.own.header_words import terms_of, words_of
from selector.catalog.own.known_columns import FIELDS_OF, MEANINGS, NEEDED, Listed
from selector.catalog.own.mapping import parse_key
from selector.errors import InputError
from selector.figures import listed
from selector.files import Sheet
from selector.files.questions import Choice, Question, asking

# Any other kind has so few columns of its own that it must know more of the file's to win.
_USUAL: tuple[Listed, ...] = ("motor", "reducer", "coupling")
_RARE: tuple[Listed, ...] = ("brake", "inverter")


def detect_kind(sheet: Sheet, mapping: Mapping) -> Listed:
    """The kind that most columns speak for, the needed ones counting most."""
    figures, scores = {}, {}
    for kind in _USUAL + _RARE:
        names = _known_names(kind, sheet, mapping)
        needs = [not names.isdisjoint(group) for group in NEEDED[kind][1:]]
        figures[kind] = len(names)
        scores[kind] = (len(names) + 2 * all(needs), sum(needs))
    best, second = sorted(_USUAL, key=scores.__getitem__, reverse=True)[:2]
    headers = [terms_of(words_of(header)) - {"type", "model"} for header in sheet.headers]
    for kind in _USUAL + _RARE:
        is_named, has_needs = {kind} in headers, scores[kind][0] > figures[kind]
        if figures[kind] > figures[best] and (is_named or (kind in _RARE and has_needs)):
            return kind
        if kind in _RARE and is_named and has_needs and figures[kind] == figures[best]:
            return kind
    fullest = max(_USUAL, key=figures.__getitem__)
    # A coupling needs only a torque, so a table with more to it may well be of something else.
    is_thin = best == "coupling" and figures[fullest] > figures[best]
    if scores[best][0] == scores[second][0] or not scores[best][1] or is_thin:
        problem = (
            f"the headers do not tell whether it lists {listed((f'{k}s' for k in _USUAL), 'or')}; "
            "name the kind, as in --kind motor"
        )
        choices = tuple(Choice(f"{kind.capitalize()}s", "kind", kind) for kind in FIELDS_OF)
        samples = (" | ".join(sheet.headers[:12]),)
        raise asking(
            [Question("kind", "What does the file list?", problem, choices, None, None, samples)]
        )
    return best


def _known_names(kind: Listed, sheet: Sheet, mapping: Mapping) -> set[str]:
    """The figures that the file would give as a catalog of this kind."""
    places = range(len(sheet.headers))
    names = {match.meaning.name for at in places for match in header_matches(kind, sheet, at)}
    for key, _ in mapping:
        try:
            names.add(parse_key(kind, key)[0].name)
        except InputError:
            continue  # it is reported once the kind is known
    return {name for name in names if MEANINGS[kind][name].form not in ("text", "word")}
