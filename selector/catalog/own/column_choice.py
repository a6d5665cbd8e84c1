"""Deciding which column gives which figure. What is in doubt is asked, all in one message."""

from collections.abc import Sequence
from dataclasses import replace

from selector.catalog.own import column_questions as ask
from selector.catalog.own.cells import (
    Faults,
    has_own_units,
    is_mostly_words,
    is_of_frames,
    is_of_mains,
    numbers_in,
    read_column,
)
from selector.catalog.own.columns import Column, Key
from selector.catalog.own.header_words import terms_of, words_of
from selector.catalog.own.headers import Match, matches, parse_header
from selector.catalog.own.known_columns import MEANINGS, NEEDED, Subject
from selector.catalog.own.mapping import mapped_columns
from selector.files import Sheet
from selector.files.questions import Question, asking

Mapping = Sequence[tuple[str, str]]
Rivals = dict[Key, list[Column]]

_HOW = (
    "Answer under `columns` in the task, or with --column KEY=HEADER; "
    "`selector catalog map` asks and writes that."
)
_LAST_RESORT = 100


def choose_columns(
    subject: Subject, sheet: Sheet, mapping: Mapping, *, may_name_by_sheet: bool = False
) -> tuple[list[Column], list[Question]]:
    """The columns to read, and the questions that may stay open. Any others are raised."""
    mapped = mapped_columns(subject, sheet, mapping)
    found = _candidates(subject, sheet, mapped)
    columns = [column for column in mapped if column.places or column.constant]
    questions = [
        ask.which_column(sheet, rivals[0], [column.places[0] for column in rivals])
        for rivals in found.values()
        if len(rivals) > 1 and not rivals[0].is_tentative
    ]
    for column, *others in found.values():
        if not column.is_tentative:
            columns.append(column)
        elif not others and not _lacks_unit(sheet, column):
            faults: Faults = {}
            read_column(sheet, column, faults)
            if faults:
                questions.append(ask.unreadable_column(sheet, column, faults[min(faults)]))
            else:
                columns.append(column)
    columns = _without_ragged_ratings(columns)
    questions += [
        ask.which_unit(sheet, column)
        for column in columns
        if len(found.get(column.key, ())) < 2 and _lacks_unit(sheet, column)
    ]
    rivals = (c for group in found.values() for c in group if not c.is_tentative)
    taken = {place for column in (*columns, *rivals) for place in column.places}
    spare = [place for place in range(len(sheet.headers)) if place not in taken]
    read = {column.meaning.name for column in columns}
    has_names = read & set(NEEDED[subject][0]) or not all(numbers_in(sheet, at) for at in spare)
    if may_name_by_sheet and sheet.name and not has_names:
        columns.append(Column(MEANINGS[subject]["designation"], (), constant=sheet.name))
    closed = {column.meaning.name for column in mapped}
    asked = {question.column for question in questions}
    further = ask.open_questions(subject, sheet, columns, closed, spare)
    questions += (q for q in further if q.required or q.column not in asked)
    if required := [question.problem for question in questions if question.required]:
        lead = "" if len(required) == 1 else f"{len(required)} questions on its columns:\n"
        questions.sort(key=lambda question: not question.required)
        raise asking(questions, lead + "\n".join([*required, _HOW]))
    return columns, questions


def header_matches(subject: Subject, sheet: Sheet, place: int) -> list[Match]:
    found = matches(subject, sheet.headers[place])
    bare = sheet.bare_headers[place]
    if found or bare == sheet.headers[place]:
        return found
    return [replace(match, is_tentative=True) for match in matches(subject, bare)]


def _candidates(subject: Subject, sheet: Sheet, mapped: list[Column]) -> Rivals:
    """The columns that the headers offer for each figure that the mapping leaves open."""
    taken = {place for column in mapped if column.meaning.form != "text" for place in column.places}
    closed = {column.key for column in mapped}
    offers: dict[Key, list[tuple[int, Column]]] = {}
    for place, header in enumerate(sheet.headers):
        found = header_matches(subject, sheet, place) if place not in taken else []
        found = [
            m for m in found if m.meaning.trust != "asked" and _holds(subject, sheet, place, m)
        ]
        # A column of types or sizes names the parts only if no other does.
        is_weak = any(m.meaning.form == "word" for m in found) or "size" in terms_of(
            words_of(header)
        )
        for match in found:
            unit, speed = match.header.unit, match.header.speed
            column = Column(match.meaning, (place,), unit, speed, None, match.is_tentative)
            if column.key not in closed:
                rank = _LAST_RESORT if is_weak and column.key[0] == "designation" else match.rank
                offers.setdefault(column.key, []).append((rank, column))
    offers = _with_tentative_ones_sifted(subject, offers, mapped)
    if ("id", None) in offers.keys() | closed or ("unit", None) in offers:
        named = [
            offer for offer in offers.pop(("designation", None), []) if offer[0] < _LAST_RESORT
        ]
        offers |= {("designation", None): named} if named else {}
    return {key: _best(sheet, ranked) for key, ranked in offers.items()}


def _with_tentative_ones_sifted(
    subject: Subject, offers: dict[Key, list[tuple[int, Column]]], mapped: list[Column]
) -> dict[Key, list[tuple[int, Column]]]:
    """A tentative column yields to a sure one, and is sure itself where none other will do."""
    every = [offer for ranked in offers.values() for offer in ranked]
    by_name = {column.places for rank, column in every if rank < 0 and column.is_tentative}
    sure = [(rank, column) for rank, column in every if not column.is_tentative]
    # Alone, output_radial_max is the radial limit. Beside that limit, it is a figure of its own.
    keys = {c.key for _, c in sure if c.places not in by_name}
    kept = [(rank, c) for rank, c in sure if c.places not in by_name or c.key not in keys]
    names = {column.meaning.name for column in (*mapped, *(c for _, c in kept))}
    places = {column.places for _, column in kept}
    for rank, column in every:
        name = column.meaning.name
        if column.is_tentative and name not in names and column.places not in places:
            groups = [group for group in NEEDED[subject] if name in group]
            if any(names.isdisjoint(group) for group in groups):
                kept.append((rank, replace(column, is_tentative=False)))
            elif name not in NEEDED[subject][0] and (name, subject) != ("output_speed", "reducer"):
                kept.append((rank, column))
    sifted: dict[Key, list[tuple[int, Column]]] = {}
    for rank, column in kept:
        sifted.setdefault(column.key, []).append((rank, column))
    return sifted


def _without_ragged_ratings(columns: list[Column]) -> list[Column]:
    """Tentative ratings count only if each rating is then given at each speed."""
    keys = {c.key for c in columns if c.meaning.name in ("power", "torque")}
    if len(keys) == len({name for name, _ in keys}) * len({speed for _, speed in keys}):
        return columns
    return [column for column in columns if not (column.is_tentative and column.speed)]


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
    if column.unit or not (meaning.quantity and column.places) or meaning.usual_unit:
        return False
    if meaning.form == "frame":
        return False
    place = column.places[0]
    return any(row[place] is not None for row in sheet.rows) and not has_own_units(
        sheet, place, meaning
    )
