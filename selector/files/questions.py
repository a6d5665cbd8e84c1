"""What is in doubt about a user's file, as data: the terminal and the page ask the same."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from selector.errors import InputError, quoted

ALL_SHEETS = "*"


@dataclass(frozen=True)
class Choice:
    """An answer: it sets `key` of the file's entry, such as `sheet` or `columns.mass_kg`."""

    label: str
    key: str
    value: str | bool
    samples: tuple[str, ...] = ()


@dataclass(frozen=True)
class Question:
    """`text` asks a person, and `problem` says the same in an error or a note.

    `guess` is the index of the likeliest choice. An answer that is typed in place of a choice
    sets `key`, and `example` shows one; with no example, only the choices will do. A question
    that is not `required` leaves the file readable.
    """

    key: str
    text: str
    problem: str
    choices: tuple[Choice, ...] = ()
    guess: int | None = None
    column: str | None = None
    samples: tuple[str, ...] = ()
    example: str | None = None
    required: bool = True

    def to_dict(self) -> dict[str, Any]:
        choices = [asdict(choice) | {"samples": list(choice.samples)} for choice in self.choices]
        return {**vars(self), "choices": choices, "samples": list(self.samples)}


class OpenQuestions(InputError):
    """A refusal that the user can lift by answering."""

    questions: tuple[Question, ...] = ()

    def at(self, file: str | None = None, place: str | None = None) -> "OpenQuestions":
        return asking(self.questions, self.problem, self.file or file, self.place or place)


def asking(
    questions: Iterable[Question],
    problem: str | None = None,
    file: str | None = None,
    place: str | None = None,
) -> OpenQuestions:
    questions = tuple(questions)
    error = OpenQuestions(problem or questions[0].problem, file, place)
    error.questions = questions
    return error


def questions_of(error: InputError) -> tuple[Question, ...]:
    return error.questions if isinstance(error, OpenQuestions) else ()


def which_sheet(names: Sequence[str], *, may_take_all: bool = False) -> OpenQuestions:
    choices = [Choice(name, "sheet", name) for name in names]
    problem = f"the workbook has several sheets, {', '.join(map(quoted, names))}; "
    problem += "name the sheet to read"
    if may_take_all:
        choices.append(Choice("All of them, as one catalog", "sheet", ALL_SHEETS))
        problem += f', or "{ALL_SHEETS}" for all'
    return asking([Question("sheet", "Which sheet holds the table?", problem, tuple(choices))])
