"""The questions on a file's columns, each with its choices and a best guess.

A question is required where a rating or a price is in real doubt, or a needed figure is missing.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

from selector.catalog.fields import rating_label
from selector.catalog.own.cells import currency_in_cells, names_currencies, numbers_in
from selector.catalog.own.columns import Column
from selector.catalog.own.header_words import levelled, terms_of, words_of
from selector.catalog.own.headers import hints_at, parse_header, raises_doubt, takes_unit
from selector.catalog.own.known_columns import MEANINGS, NEEDED, Meaning, Subject
from selector.catalog.own.mapping import unit_in
from selector.errors import InputError, quoted
from selector.figures import listed
from selector.files import Sheet
from selector.files.cells import Cell, cell_text, means_no_value
from selector.files.questions import Choice, Question
from selector.units import UNITS, currency_of, multiplier_in, split_number
from selector.units.quantities import other_units

NO_INPUT_SPEED = (
    "ratings with no input speed can reject a reducer but never pass one; "
    'state the speed under `columns`, as in input_speed = "1400 rpm"'
)
_MOST_NAMED = 12
_PRICE_PER = re.compile(
    r"(?:preis|price|pricing)[ ._-]?(?:einh|unit|basis|menge|qty|quantity|per|pro|je)\w*\.?(?: .*)?"
    r"|pe|per|pro|je|uom|units?|einheit|(?:цена )?за(?: .*)?|ед\.? ?изм\.?|kaina už.*",
    re.IGNORECASE,
)
_SHORT_DUTY = re.compile(r"S[2-9]\b(.*(?:%|min|мин))?")
_RARE_UNIT = re.compile("[mM][NW]|µ|oz")
_IMPERIAL = re.compile("hp|lb|^in|ft", re.IGNORECASE)
# Left unread, these make a part seem stronger or dearer than it is, so results name them.
_CHANGES_A_FIGURE = ("cost", "discount", "derating")
_EXAMPLES = {"motor_speed": "1420 rpm", "input_speed": "1400 rpm", "service_factor": "1.25"}
_SPOKEN = {
    "id": "part's name",
    "rated_speed": "motor's rated speed",
    "cost": "price",
    "input_speed": "speed at the reducer's input",
}


def open_questions(
    subject: Subject, sheet: Sheet, columns: list[Column], closed: set[str], spare: list[int]
) -> Iterator[Question]:
    """What the `spare` columns may hold. The meanings that are `closed` have had an answer."""
    meanings, read = MEANINGS[subject], {column.meaning.name for column in columns}
    needed: dict[str, tuple[str, ...]] = {}
    for group in NEEDED[subject]:
        if read.isdisjoint(group) and needed.keys().isdisjoint(group):
            needed[group[0]] = group
    speeds = {column.speed for column in columns} - {None}
    lacks_ratio = read.isdisjoint(("ratio", "nominal_ratio", "input_speed")) and len(speeds) != 1
    if subject == "reducer" and "output_speed" in read and lacks_ratio:
        needed["input_speed"] = ("input_speed",)
    for name, group in needed.items():
        question = _missing(sheet, [meanings[member] for member in group], spare)
        yield replace(question, problem=question.problem + _why_needed(name, read))
    if subject == "reducer" and not speeds and "input_speed" not in {*read, *closed, *needed}:
        question = _missing(sheet, [meanings["input_speed"]], spare)
        choices = (*question.choices, Choice("It is not known", question.key, ""))
        yield replace(question, problem=NO_INPUT_SPEED, choices=choices, guess=None, required=False)
    for name, meaning in meanings.items():
        if name not in read | closed and name not in needed:
            yield from _offers(sheet, meaning, read, spare)
    if subject in ("motor", "gearmotor") and "derating" not in read | closed:
        yield from _short_duties(sheet, spare)
    if "cost" in read:
        yield from _price_terms(sheet, read | closed, spare)


def is_weighty(question: Question) -> bool:
    """Whether every result must say that the question is open."""
    is_unreadable = question.column is not None and len(question.choices) == 1
    return is_unreadable or question.key.removeprefix("columns.") in _CHANGES_A_FIGURE


def which_column(sheet: Sheet, column: Column, places: list[int]) -> Question:
    places = places[:_MOST_NAMED]
    headers = [sheet.headers[place] for place in places]
    problem = (
        f"{column.label} could be {listed(map(quoted, headers), 'or')}; "
        f"name the column, as in {_entry(column.label, headers[-1])}"
    )
    choices = tuple(_choice(sheet, column.meaning, place, column.speed) for place in places)
    text = f"Which column gives the {_spoken(column.meaning, column.speed)}?"
    return Question(f"columns.{column.label}", text, problem, choices, _safest(sheet, places))


def which_unit(sheet: Sheet, column: Column) -> Question:
    kind, place = column.meaning.quantity, column.places[0]
    assert kind
    header, key = sheet.bare_headers[place], f"columns.{column.label}"
    problem = (
        f"the column {quoted(header)} has no unit; add it to the header, as in [{UNITS[kind]}], "
        f"or put it in the key, as in {_entry(column.label, header)}"
    )
    bare = _bare_key(column.meaning, column.speed)
    others = [unit for unit in other_units(kind) if not _RARE_UNIT.match(unit)]
    choices = (
        Choice(UNITS[kind], key, header),
        *(Choice(u, f"{bare} [{u}]", header) for u in others),
    )
    is_metric = not any(_IMPERIAL.search(unit_in(other) or "") for other in sheet.headers)
    is_likely = kind == "speed" or (is_metric and kind in ("power", "torque", "mass", "length"))
    text = f"In which unit is {quoted(header)}, the {_spoken(column.meaning, column.speed)}?"
    guess = 0 if is_likely else None
    return Question(key, text, problem, choices, guess, header, sheet.samples(place))


def unreadable_column(sheet: Sheet, column: Column, fault: InputError) -> Question:
    header, key = sheet.headers[column.places[0]], f"columns.{column.label}"
    problem = f"{quoted(header)} is not read as {column.label}: {fault.place}: {fault.problem}"
    text = f"{problem}. Leave the column unread?"
    samples = sheet.samples(column.places[0])
    return Question(key, text, problem, (Choice("Yes", key, ""),), 0, header, samples, None, False)


def which_currency(amount: float) -> Question:
    problem = (
        f"the price {amount:g} has no currency; add it to the header, as in [EUR], "
        'or state it under `columns`, as in currency = "EUR"'
    )
    choices = tuple(Choice(code, "columns.currency", code) for code in ("EUR", "USD"))
    text = "In which currency are the prices?"
    return Question("columns.currency", text, problem, choices, example="GBP")


def _offers(sheet: Sheet, meaning: Meaning, read: set[str], spare: list[int]) -> Iterator[Question]:
    """The spare columns that may be a figure which the file could do without."""
    name, column = meaning.name, Column(meaning, ())
    none = Choice("None of these", f"columns.{meaning.label}", "")
    hinted = [place for place in spare if hints_at(meaning, sheet.headers[place])]
    # A reducer with no thermal rating or top speed may pass unchecked, so one is enough.
    must_ask = len(hinted) > (0 if name in ("thermal_power", "max_speed") else 1)
    near = hinted if must_ask else [at for at in spare if _may_hold(sheet, meaning, at)]
    if (
        not near
        or (name == "discount" and "cost" not in read)
        or (name == "inertia" and "gd2" in read)
    ):
        return
    if name == "service_factor":
        must_ask = any(0 < value < 1 for at in near for value in numbers_in(sheet, at))
    elif name == "cost":
        must_ask = must_ask or "currency" in read or any(_is_money(sheet, at) for at in near)
    question = which_column(sheet, column, near)
    question = replace(question, choices=(*question.choices, none), required=must_ask)
    problem = f'{question.problem}, or {meaning.label} = "" for none'
    if len(near) == 1:
        header = sheet.bare_headers[near[0]]
        question = replace(question, column=header, samples=sheet.samples(near[0]))
        problem = (
            problem
            if must_ask
            else (
                f"the column {quoted(header)} is not read; if it gives the {_spoken(meaning)}, say "
                f'{_entry(meaning.label, header)} under `columns`, or else {meaning.label} = ""'
            )
        )
    yield replace(question, problem=problem + _multiplier_remark(sheet, meaning, near))


def _may_hold(sheet: Sheet, meaning: Meaning, place: int) -> bool:
    header = sheet.bare_headers[place]
    if meaning.form == "money" and _is_money(sheet, place):
        return True
    is_named = bool(meaning.doubt) and raises_doubt(meaning, header)
    if not is_named and meaning.quantity in ("mass", "inertia", "stiffness"):
        # No other figure of a part is in these units.
        unit = unit_in(header)
        is_named = unit is not None and takes_unit(meaning, unit)
    return bool(is_named and numbers_in(sheet, place))


def _is_money(sheet: Sheet, place: int) -> bool:
    words = re.findall(r"[^\W\d_]{2,}|[$€£₽₴₹₸]", sheet.headers[place])
    is_named = any(map(currency_of, words)) or currency_of(unit_in(sheet.headers[place]) or "")
    return bool(is_named and numbers_in(sheet, place)) or currency_in_cells(sheet, place)


def _missing(sheet: Sheet, group: Sequence[Meaning], spare: list[int]) -> Question:
    """`group` are the meanings of which one is needed, the usual one first."""
    meaning, example = group[0], _EXAMPLES.get(group[0].name)
    units = {place: unit_in(sheet.headers[place], meaning) for place in spare}
    fitting = [
        place
        for place, unit in units.items()
        if takes_unit(meaning, unit) and not multiplier_in(sheet.headers[place])
        if meaning.form == "text" or numbers_in(sheet, place)
    ]
    if example:  # it is more often left out than named oddly
        fitting = [at for at in fitting if units[at] or raises_doubt(meaning, sheet.headers[at])]
    places = ([place for place in fitting if units[place]] or fitting)[:_MOST_NAMED]
    guess = _guess(sheet, meaning, places)
    headers = [sheet.bare_headers[place] for place in places]
    among = f" among {listed(map(quoted, headers))}" if places else ""
    value = "HEADER" if guess is None else headers[guess]
    problem = f"no column is known as {meaning.label}; name it{among}, as in "
    problem += _entry(meaning.label, value) + _multiplier_remark(sheet, meaning, spare)

    choices = [_choice(sheet, meaning, place) for place in places]
    for other in group[1:]:
        for place in spare:
            if (unit := unit_in(sheet.headers[place], other)) and takes_unit(other, unit):
                choice = _choice(sheet, other, place)
                choices.append(replace(choice, label=f"{choice.label}, as the {_spoken(other)}"))
    text = f"Which column gives the {_spoken(meaning)}?"
    key = f"columns.{meaning.label}"
    if example and not choices:
        text = f"No column gives the {_spoken(meaning)}. What is it, for every row?"
    if meaning.name == "service_factor":
        choices.append(Choice("1: the gears are rated for just the torque listed", key, "1"))
    return Question(key, text, problem, tuple(choices), guess, example=example)


def _guess(sheet: Sheet, meaning: Meaning, places: list[int]) -> int | None:
    """For a name, the first column of words. For a figure, one with its unit or its symbol."""
    if meaning.form == "text":
        return next((at for at, place in enumerate(places) if not numbers_in(sheet, place)), None)
    best = [
        place
        for place in places
        if unit_in(sheet.headers[place], meaning)
        or _begins_with_symbol(meaning, sheet.headers[place])
    ]
    return places.index(best[_safest(sheet, best)]) if best else None


def _why_needed(name: str, read: set[str]) -> str:
    if name == "rated_speed" and "synchronous_speed" in read:
        return (
            ". The synchronous speed is not the rated one: a loaded motor turns a few percent "
            "slower, and its catalog says by how much"
        )
    if name in ("input_speed", "motor_speed") and "output_speed" in read:
        return f'. The ratio follows from the two speeds; one for all is {name} = "1400 rpm"'
    if name == "service_factor":
        return '. If the gears are rated for just the torque listed, say service_factor = "1"'
    return ""


def _multiplier_remark(sheet: Sheet, meaning: Meaning, places: list[int]) -> str:
    for header in (sheet.headers[place] for place in places if meaning.form != "text"):
        found = multiplier_in(header)
        if found and takes_unit(meaning, parse_header(found.rest)[-1].unit):
            return (
                f". The multiplier {quoted(found.text)} in {quoted(header)} is not "
                "understood; multiply the figures out and rename the column"
            )
    return ""


def _short_duties(sheet: Sheet, spare: list[int]) -> Iterator[Question]:
    """A motor that is rated for intermittent duty gives less when it runs all day."""
    for place in spare:
        header, key = sheet.headers[place], "columns.derating"
        is_duty = "duty" in terms_of(words_of(header))
        found = map(_SHORT_DUTY.match, dict.fromkeys(cell_text(row[place]) for row in sheet.rows))
        if duty := next((match for match in found if match and (is_duty or match[1])), None):
            text = (
                f"column {quoted(header)} has {quoted(duty.string)}, which is no continuous rating"
            )
            yield Question(
                key,
                f"The {text}. By which factor are they lower in continuous duty?",
                f'the {text}; give the factor for continuous duty as `derating`, or derating = ""',
                (Choice("None; read them as they are", key, ""),),
                None,
                header,
                sheet.samples(place),
                "0.7",
                required=False,
            )


def short_duty_of(row: Sequence[Cell], sheet: Sheet, questions: list[Question]) -> str | None:
    """The row's short duty, for as long as the question of its derating is open."""
    asked = {question.column for question in questions if question.key == "columns.derating"}
    texts = (cell_text(row[at]) for at, header in enumerate(sheet.headers) if header in asked)
    return next(filter(_SHORT_DUTY.match, texts), None)


def _price_terms(sheet: Sheet, settled: set[str], spare: list[int]) -> Iterator[Question]:
    """Asked, not guessed: some lists give a code for the quantity, with 2 for a hundred."""
    for place in spare:
        header = sheet.headers[place]
        texts = (text for row in sheet.rows if not means_no_value(text := cell_text(row[place])))
        if "currency" not in settled and names_currencies(sheet, place):
            name, text = "currency", "name the prices' currencies"
            problem = "names currencies; if they are the prices'"
        elif "price_per" not in settled and _PRICE_PER.fullmatch(header):
            amount = next((t for t in texts if split_number(t)[0] not in ("", "1")), None)
            if amount is None:
                continue
            name, text = "price_per", "count the pieces that a price is for"
            problem = f"has {quoted(amount)}; if a price is for that many pieces"
        else:
            continue
        key = f"columns.{name}"
        yield Question(
            key,
            f"Does the column {quoted(header)} {text}?",
            f'the column {quoted(header)} {problem}, say {name} = "{header}", or else {name} = ""',
            (Choice("Yes", key, header), Choice("No", key, "")),
            0 if name == "currency" else None,
            header,
            sheet.samples(place),
        )


def _choice(sheet: Sheet, meaning: Meaning, place: int, speed: float | None = None) -> Choice:
    """A key with a unit would lend it to a header that has none, so that one gets a bare key."""
    header, key = sheet.bare_headers[place], _bare_key(meaning, speed)
    if unit_in(header, meaning):
        key = f"columns.{rating_label(meaning.label, speed)}"
    return Choice(header, key, header, sheet.samples(place))


def _bare_key(meaning: Meaning, speed: float | None) -> str:
    return f"columns.{meaning.name}" + (f"_{speed:g}" if speed else "")


def _safest(sheet: Sheet, places: list[int]) -> int:
    """Of columns in one unit, the one with the lowest figures; otherwise the first."""
    numbers = [numbers_in(sheet, place) for place in places]
    if not all(numbers) or len({unit_in(sheet.headers[place]) for place in places}) > 1:
        return 0
    return min(range(len(places)), key=lambda at: median(numbers[at]))


def _begins_with_symbol(meaning: Meaning, header: str) -> bool:
    """As a symbol with an unknown subscript does."""
    word = "".join(words_of(header))
    return len(word) < 6 and word.startswith(tuple(levelled(meaning.symbols).split()))


def _spoken(meaning: Meaning, speed: float | None = None) -> str:
    name = _SPOKEN.get(meaning.name, meaning.name.replace("_", " "))
    return f"{name} at {speed:g} rpm" if speed else name


def _entry(label: str, header: str) -> str:
    return f'{label} = "{quoted(header)[1:-1]}"'
