"""The API's description in OpenAPI."""

import inspect
import json
import re
from collections.abc import Callable, Sequence
from typing import Any

from fastapi import FastAPI, Response
from pydantic import BaseModel

from selector.task.sections import Sections
from selector.web.answers import Explanation, OneDrive, Reading, Refusal, Solution
from selector.web.form import page_form

DESCRIPTION = (
    "The functions of the page, in JSON. The server keeps nothing: each request carries the task "
    "and the content of every file that it names. Bad input gets a 4xx status with `file`, `place` "
    "and `problem`."
)
_REFERENCE = "#/components/schemas/{model}"
_ANSWERS: dict[str, type[BaseModel]] = {
    "solve": Solution,
    "drive": OneDrive,
    "explain": Explanation,
    "catalog": Reading,
}


def entry(
    operation: Callable[..., Response],
    model: type[BaseModel] | None = None,
    media: Sequence[str] = ("application/json",),
) -> dict[str, Any]:
    """A route's options. The docstring's first line is the summary."""
    summary, _, description = (inspect.getdoc(operation) or "").partition("\n\n")
    answer = _ANSWERS.get(operation.__name__)
    content = _json(_reference(answer)) if answer else {kind: {} for kind in media}
    options = {
        "operation_id": operation.__name__,
        "summary": summary,
        "description": " ".join(description.split()),
        "response_class": Response,
        "responses": {
            200: {"description": "Done", "content": content},
            "4XX": {"description": "Bad input", "content": _json(_reference(Refusal))},
        },
    }
    if model:
        body = {
            "required": True,
            "content": _json(model.model_json_schema(ref_template=_REFERENCE)),
        }
        options["openapi_extra"] = {"requestBody": body}
    return options


def document(app: FastAPI) -> dict[str, Any]:
    """FastAPI's document, with the task's schema wherever a request holds a task."""
    schemas: dict[str, Any] = {}
    models: list[type[BaseModel]] = [Sections, Refusal, *_ANSWERS.values()]
    for model in models:
        schema = model.model_json_schema(ref_template=_REFERENCE)
        schemas |= {**schema.pop("$defs"), model.__name__: schema}
    _add_words(schemas, schemas[Sections.__name__], page_form()["fields"])
    described = app.openapi()
    for path in described["paths"].values():
        if "post" in path:
            body = path["post"]["requestBody"]["content"]["application/json"]["schema"]
            body.pop("$defs", None)  # all are among the task's
            if task := body["properties"].get("task"):
                task |= _reference(Sections)
    return {**described, "components": {"schemas": schemas}}


def _add_words(schemas: dict[str, Any], schema: dict[str, Any], fields: list[Any]) -> None:
    """Describe each key of a task as the form does."""
    for field in fields:
        member = schema["properties"][field["key"]]
        member["description"] = f"{field['label']}. {field.get('help', '')}".strip()
        groups = field.get("variants") or [field.get("item", field)]
        for name in re.findall(r'schemas/(\w+)"', json.dumps(member)):
            kind = schemas[name].get("properties", {}).get("kind", {}).get("const")
            for group in groups:
                if "fields" in group and ("variants" not in field or group["kind"] == kind):
                    _add_words(schemas, schemas[name], group["fields"])


def _reference(model: type[BaseModel]) -> dict[str, str]:
    return {"$ref": _REFERENCE.format(model=model.__name__)}


def _json(schema: dict[str, Any]) -> dict[str, Any]:
    return {"application/json": {"schema": schema}}
