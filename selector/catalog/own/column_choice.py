"""Deciding which column gives which figure. What is in doubt is asked, all in one message."""

from collections.abc import Iterator, Sequence

from selector.catalog.fields import KINDS, Kind
from selector.catalog.own.cells import has_own_units, is_mostly_words, is_of_frames, is_of_mains
from selector.catalog.own.column_questions import price_questions
from selector.catalog.own.columns import Column, Key
from selector.catalog.own.header_words import terms_of, words_of
from selector.catalog.own.headers import Match, hints_at, matches, parse_header, takes_unit
from selector.catalog.own.known_columns import MEANINGS, NEEDED, Meaning, Subject
from selector.catalog.own.mapping import mapped_columns, parse_key
from selector.errors import InputError, quoted
from selector.figures import listed
from selector.files import Sheet
from selector.units import UNITS, multiplier_in

Mapping = Sequence[tuple[str, str]]

_HOW = "Answer under `columns` in the task, or with --column KEY=HEADER."
_MOST_NAMED = 12
_OF_ONE_UNIT = ("frame", "frames", "mains")
_LAST_RESORT = 100


def choose_columns(subject: Subject, sheet: Sheet, mapping: Mapping) -> list[Column]:
    mapped = mapped_columns(subject, sheet.headers, mapping)
    columns = [column for column in mapped if column.places or column.constant]
    questions = []
    found = _candidates(subject, sheet, mapped)
    for rivals in found.values():
        columns.append(rivals[0])
        if len(rivals) > 1:
            questions.append(_which(sheet, rivals[0].label, [c.places[0] for c in rivals]))
    questions += [
        _no_unit(sheet, column)
        for column in columns
        if len(found.get(column.key, ())) < 2 and _lacks_unit(sheet, column)
    ]
    taken = {place for group in (mapped, *found.values()) for c in group for place in c.places}
    spare = [place for place in range(len(sheet.headers)) if place not in taken]
    settled = {column.meaning.name for column in (*mapped, *columns)}
    questions += _open_questions(subject, sheet, settled, spare)
    questions += price_questions(sheet, settled, spare)
    if questions:
        lead = "" if len(questions) == 1 else f"{len(questions)} questions on its columns:\n"
        raise InputError(lead + "\n".join([*questions, _HOW]))
    return columns


def detect_kind(sheet: Sheet, mapping: Mapping) -> Kind:
    """The kind of part that most columns speak for, the needed ones counting most."""
    scores: dict[Kind, tuple[float, int]] = {}
    for kind in KINDS:
        names = {m.meaning.name for header in sheet.headers for m in matches(kind, header)}
        for key, _ in mapping:
            try:
                names.add(parse_key(kind, key)[0].name)
            except InputError:
                continue  # it is reported once the kind is known
        figures = [name for name in names if MEANINGS[kind][name].form not in ("text", "word")]
        needs = [not names.isdisjoint(group) for group in NEEDED[kind][1:]]
        scores[kind] = (len(figures) + 2 * all(needs), sum(needs))
    best, second = sorted(KINDS, key=scores.__getitem__, reverse=True)[:2]
    if scores[best][0] == scores[second][0] or not scores[best][1]:
        raise InputError(
            "the headers do not tell whether it lists motors, reducers or couplings; "
            "name the kind, as in --kind motor"
        )
    return best


def _candidates(subject: Subject, sheet: Sheet, mapped: list[Column]) -> dict[Key, list[Column]]:
    """The columns that the headers offer for each figure that the mapping leaves open."""
    taken = {place for column in mapped if column.meaning.form != "text" for place in column.places}
    closed = {column.key for column in mapped}
    offers: dict[Key, list[tuple[int, Column]]] = {}
    for place, header in enumerate(sheet.headers):
        found = [m for m in matches(subject, header) if _holds(subject, sheet, place, m)]
        # A column of types or sizes names the parts only if no other does.
        is_weak = any(m.meaning.form == "word" for m in found) or "size" in terms_of(
            words_of(header)
        )
        for match in found if place not in taken else ():
            column = Column(match.meaning, (place,), match.header.unit, match.header.speed)
            if column.key not in closed:
                rank = _LAST_RESORT if is_weak and column.key[0] == "designation" else match.rank
                offers.setdefault(column.key, []).append((rank, column))
    if ("id", None) in offers.keys() | closed or ("unit", None) in offers:
        named = [
            offer for offer in offers.pop(("designation", None), []) if offer[0] < _LAST_RESORT
        ]
        offers |= {("designation", None): named} if named else {}
    return {key: _best(sheet, ranked) for key, ranked in offers.items()}


def _holds(subject: Subject, sheet: Sheet, place: int, match: Match) -> bool:
    """Whether the cells bear out a header that can mean several things."""
    meaning = match.meaning
    if meaning.form == "frame":
        return bool(match.header.unit) or is_of_frames(sheet, place)
    if meaning.form == "mains":
        return is_of_mains(sheet, place)
    if meaning.name in ("type", "kind") and meaning.form == "word":
        is_certain = subject == "coupling" and match.rank <= 0
        return is_certain or is_mostly_words(sheet, place, meaning)
    if meaning.name == "max_bore" and "".join(words_of(match.header.name)) == "dmax":
        # It may be the outer diameter, unless the same letter names the smallest bore.
        names = (parse_header(header)[0].name for header in sheet.headers)
        return any("".join(words_of(n)) == "dmin" and n[0] == match.header.name[0] for n in names)
    if match.by_letter and meaning.quantity and not match.header.unit:
        return has_own_units(sheet, place, meaning)
    return True


def _best(sheet: Sheet, ranked: list[tuple[int, Column]]) -> list[Column]:
    """Names have an order of preference. Figures have none, but an empty column is no rival."""
    filled = [
        (rank, column)
        for rank, column in ranked
        if any(row[column.places[0]] is not None for row in sheet.rows)
    ] or ranked[:1]
    if ranked[0][1].meaning.form not in ("text", "word", "frame"):
        return [column for _, column in filled]
    surest = min(rank for rank, _ in filled)
    return [column for rank, column in filled if rank == surest]


def _lacks_unit(sheet: Sheet, column: Column) -> bool:
    meaning = column.meaning
    if column.unit or not (meaning.quantity and column.places) or meaning.form in _OF_ONE_UNIT:
        return False
    place = column.places[0]
    return any(row[place] is not None for row in sheet.rows) and not has_own_units(
        sheet, place, meaning
    )


def _open_questions(
    subject: Subject, sheet: Sheet, settled: set[str], spare: list[int]
) -> Iterator[str]:
    meanings = MEANINGS[subject]
    for meaning in meanings.values():
        near = [place for place in spare if hints_at(meaning, sheet.headers[place])]
        # A reducer with no thermal rating or top speed may pass unchecked, so one is enough.
        is_limit = meaning.name in ("thermal_power", "max_speed")
        if meaning.name not in settled and len(near) > (0 if is_limit else 1):
            settled.add(meaning.name)
            yield _which(sheet, meaning.label, near) + f', or {meaning.label} = "" for none'
    for group in NEEDED[subject]:
        if settled.isdisjoint(group):
            yield _missing(sheet, meanings[group[0]], spare)


def _which(sheet: Sheet, label: str, places: list[int]) -> str:
    headers = [sheet.headers[place] for place in places[:_MOST_NAMED]]
    names = listed(map(quoted, headers), "or")
    return f"{label} could be {names}; name the column, as in {_entry(label, headers[-1])}"


def _no_unit(sheet: Sheet, column: Column) -> str:
    assert column.meaning.quantity
    header, unit = sheet.headers[column.places[0]], UNITS[column.meaning.quantity]
    return (
        f"the column {quoted(header)} has no unit; add it to the header, as in [{unit}], "
        f"or put it in the key, as in {_entry(column.label, header)}"
    )


def _missing(sheet: Sheet, meaning: Meaning, spare: list[int]) -> str:
    units = {sheet.headers[place]: parse_header(sheet.headers[place])[-1].unit for place in spare}
    scaled = {header: found for header in units if (found := multiplier_in(header))}
    fitting = [h for h, unit in units.items() if takes_unit(meaning, unit) and h not in scaled]
    likely = [header for header in fitting if units[header]] or fitting
    among = f" among {listed(map(quoted, likely[:_MOST_NAMED]))}" if likely else ""
    example = _entry(meaning.label, likely[0] if len(likely) == 1 else "HEADER")
    question = f"no column is known as {meaning.label}; name it{among}, as in {example}"
    for header, found in scaled.items():
        if meaning.form != "text" and takes_unit(meaning, parse_header(found.rest)[-1].unit):
            return (
                f"{question}. The multiplier {quoted(found.text)} in {quoted(header)} is not "
                "understood; multiply the figures out and rename the column"
            )
    return question


def _entry(label: str, header: str) -> str:
    return f'{label} = "{quoted(header)[1:-1]}"'
