"""The forms of an answer: JSON, and a refusal."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from starlette.responses import Response

from selector.errors import InputError
from selector.files.questions import OpenQuestions, questions_of


class TaskErrors(OpenQuestions):
    """A task's first fault, with those of its other sections."""

    others: Sequence[InputError] = ()


def as_json(data: Any, status: int = 200, headers: Mapping[str, str] | None = None) -> Response:
    # TOML has dates, which JSON lacks: they become text.
    text = json.dumps(data, allow_nan=False, separators=(",", ":"), default=str)
    return Response(text, status, headers, "application/json")


def refusal(error: InputError, status: int, headers: Mapping[str, str] | None = None) -> Response:
    others = error.others if isinstance(error, TaskErrors) else ()
    return as_json({**_record(error), "others": list(map(_record, others))}, status, headers)


def _record(error: InputError) -> dict[str, Any]:
    record = {"file": error.file, "place": error.place, "problem": error.problem}
    questions = [question.to_dict() for question in questions_of(error)]
    return {**record, "questions": questions} if questions else record
