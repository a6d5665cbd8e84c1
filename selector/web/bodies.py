"""What the API's requests hold. A task's files travel with it, so no name reaches the disk."""

import base64
import json
from collections.abc import Iterator
from typing import Annotated, Any, Literal, TypeVar, cast

from pydantic import AfterValidator, Field, PlainValidator, StrictBool, create_model

from selector.catalog.own.known_columns import Subject
from selector.drivetrain.slots import PARTS
from selector.errors import InputError
from selector.files import Source, Uploads
from selector.files.documents import parse_json
from selector.files.limits import MAX_DOCUMENT_BYTES, MEGABYTE
from selector.files.questions import questions_of
from selector.files.validation import Section, validate
from selector.task.layout import InputElement, OutputElement
from selector.task.sections import Entry, Sections
from selector.task.task import Task, build_task
from selector.web.replies import TaskErrors

Body = TypeVar("Body", bound=Section)

MAX_TOP = 200


def _from_base64(written: Any) -> bytes:
    try:
        return base64.b64decode(written, validate=True)
    except (TypeError, ValueError):
        raise InputError("expected the file's content in base64") from None


def _within_limit(document: dict[str, Any]) -> dict[str, Any]:
    if len(json.dumps(document, ensure_ascii=False, separators=(",", ":"))) > MAX_DOCUMENT_BYTES:
        raise InputError(f"this is larger than the limit of {MAX_DOCUMENT_BYTES // MEGABYTE} MB")
    return document


Content = Annotated[bytes, PlainValidator(_from_base64, json_schema_input_type=str)]
Document = Annotated[dict[str, Any], AfterValidator(_within_limit)]
Name = Annotated[str, Field(max_length=500)]
Keys = Name | list[Name]
PartName = Annotated[Name | None, Field(description="An id, a designation or an order code.")]
Display = Annotated[
    StrictBool, Field(description="Add the page's wording, whose shape may change.")
]


class Upload(Section):
    name: Name = Field(description="The file's name, for its format and for messages.")
    content: Content = Field(description="Its bytes, in base64.")

    @property
    def source(self) -> Source:
        return Source(self.name, self.content)


class Draft(Section):
    task: Document = Field(description="A task file's keys, as a JSON object.")


class Change(Draft):
    set: Document = Field(description="Dotted keys and their values, as in a fix.")


class Question(Draft):
    files: dict[str, Content] = Field(
        default_factory=dict, description="Each file that the task names: its bytes, in base64."
    )
    rank: Keys | None = Field(None, description="Rank keys; the task's own if left out.")
    strict: StrictBool = Field(False, description="Drop the drives that have an unknown check.")

    def checked(self) -> Task:
        try:
            return build_task(self.task, Uploads(self.files))
        except InputError as error:
            faults = TaskErrors(error.problem, error.file, error.place)
            faults.others = [f for f in _section_faults(self.task) if f.place != error.place]
            faults.questions = questions_of(error)
            raise faults from None


class Solve(Question):
    top: int = Field(10, ge=0, le=MAX_TOP, strict=True, description="How many drives to list.")
    pareto: Keys | None = Field(None, description="List the non-dominated set in these keys.")
    working: StrictBool = Field(False, description="Add each check's formulas and numbers.")
    display: Display = False


_NamedParts: Any = create_model(
    "NamedParts", __base__=Question, **dict.fromkeys(PARTS, cast("Any", (PartName, None)))
)


class AboutParts(_NamedParts):  # type: ignore[misc]
    @property
    def names(self) -> dict[str, str | None]:
        return {slot: getattr(self, slot) for slot in PARTS}


class Explain(AboutParts):
    fixes: StrictBool = Field(True, description="Without them, the reasons come much sooner.")
    display: Display = False


class AboutDrive(AboutParts):
    input: InputElement | Literal["none"] | None = Field(
        None, description="Where the layout leaves a choice."
    )
    output: OutputElement | Literal["none"] | None = Field(
        None, description="Where the layout leaves a choice."
    )
    flywheel: Literal["motor", "load"] | None = Field(None, description="The flywheel's shaft.")


class OneDrive(AboutDrive):
    display: Display = False


class Plot(AboutDrive):
    plot: Literal["motion", "working_points"] = Field(
        "motion", description="A cyclic drive's motion, or the motor's torque against its speed."
    )


class Report(AboutDrive):
    format: Literal["html", "pdf", "xlsx"] = Field("html", description="The kind of file.")


class Catalog(Section):
    kind: Subject | None = Field(
        None, description="The headers tell it if left out, unless the file is a price list."
    )
    entry: Entry = Field(description="The file and how to read it, as under [select] in a task.")
    files: dict[str, Content] = Field(description="That file: its bytes, in base64.")


def read_request(model: type[Body], body: bytes) -> Body:
    try:
        text = body.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise InputError("the request is not UTF-8; expected JSON") from None
    return validate(model, parse_json(text), None)


def _section_faults(document: dict[str, Any]) -> Iterator[InputError]:
    """Checking stops at the first fault, so each section is checked alone."""
    for key in Sections.model_fields:
        try:
            validate(Sections, {key: document.get(key)}, None)
        except InputError as error:
            if error.place != "load":  # alone, every other section lacks the load
                yield error
