"""Task and rule files, in TOML or JSON."""

import json
import math
import re
import tomllib
from collections import Counter
from typing import Any

from selector.errors import InputError, quoted
from selector.files.decoding import OR_NAME_IT, decode
from selector.files.limits import MAX_DOCUMENT_BYTES, MAX_NESTING, check_size
from selector.files.sources import Source

_TOML_PLACE = re.compile(r"(.*) \(at (?:line (\d+), column (\d+)|end of document)\)", re.DOTALL)
_JSON_TOKEN = re.compile(r'("(?:[^"\\]|\\.)*")(\s*:)?|[{}]')
_DEEP_KEY = re.compile(rf"^[ \t\[]*(?:[\w\"' -]+\.){{{MAX_NESTING}}}", re.MULTILINE)
_SURROGATE = re.compile("[\ud800-\udfff]")
_TOO_DEEP = f"the file is nested more than {MAX_NESTING} levels deep"
_HINTS = {
    r"[“”„‟‘’«»]": 'replace the typographic quotes with straight ones (")',
    r"[\u00a0\u202f\u200b]": "replace the non-breaking or invisible space with an ordinary one",
    r"=\s*[+-]?\d+,\d+\s*(?:#|$)": "a number without quotes takes a decimal point",
    r"=\s*[+-]?\d[\d.,]*\s*[^\d\s.,#\]}]": 'a value with a unit goes in quotes, as in "5 kW"',
    r'"[^"]*\\[^"]*"': "write a path with / in place of \\",
}


def read_document(source: Source) -> dict[str, Any]:
    """The keys and values of a TOML or JSON file."""
    check_size(len(source.data), source.name, MAX_DOCUMENT_BYTES)
    try:
        text = decode(source).text
    except InputError as error:  # a document has no place to name its own encoding
        raise InputError(error.problem.removesuffix(OR_NAME_IT), error.file, error.place) from None
    is_json = source.name.lower().endswith(".json") or text.lstrip().startswith("{")
    try:
        document = parse_json(text) if is_json else _parse_toml(text)
    except InputError as error:
        raise error.at(source.name) from None
    if not isinstance(document, dict):
        raise InputError("expected a JSON object, {...}, at the top of the file", source.name)
    return document


def parse_json(text: str) -> Any:
    """JSON with no repeated key and no number that is not finite."""
    text = _with_newlines(text)

    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(members := dict(pairs)) < len(pairs):
            key = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise InputError(f"the key {quoted(key)} is given twice", place=_repeat(text, key))
        return members

    try:
        value = json.loads(text, object_pairs_hook=without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        problem = error.msg.removesuffix(" at").removesuffix(" starting")
        raise _syntax_error("JSON", problem, text, error.lineno, error.colno) from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError:
        raise InputError("a number has too many digits") from None
    _check_values(value)
    return value


def _parse_toml(text: str) -> dict[str, Any]:
    text = _with_newlines(text)
    if _DEEP_KEY.search(text):  # the parser's time grows with the square of a key's depth
        raise InputError(_TOO_DEEP)
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        match = _TOML_PLACE.fullmatch(str(error))
        if match and match[2]:
            raise _syntax_error("TOML", match[1], text, int(match[2]), int(match[3])) from None
        lines = text.rstrip("\n").split("\n")
        problem = match[1] if match else str(error)
        raise _syntax_error("TOML", problem, text, len(lines), len(lines[-1]) + 1) from None
    except RecursionError:
        raise InputError(_TOO_DEEP) from None
    except ValueError:
        raise InputError("a number has too many digits") from None
    _check_values(document)
    return document


def _with_newlines(text: str) -> str:
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _syntax_error(language: str, problem: str, text: str, line: int, column: int) -> InputError:
    faulty = text.split("\n")[line - 1].strip()[:500]
    hint = next((f"; {hint}" for sign, hint in _HINTS.items() if re.search(sign, faulty)), "")
    shown = f" in {quoted(faulty)}" if faulty else ""
    return InputError(
        f"not valid {language}: {problem[:1].lower()}{problem[1:200]}{shown}{hint}",
        place=f"line {line}, column {column}",
    )


def _repeat(text: str, key: str) -> str | None:
    """Where a JSON object first repeats the key."""
    seen = [False]
    for token in _JSON_TOKEN.finditer(text):
        if token[0] == "{":
            seen.append(False)
        elif token[0] == "}":
            seen.pop()
        elif token[2] and json.loads(token[1]) == key:
            if seen[-1]:
                at = token.start()
                line, column = text.count("\n", 0, at) + 1, at - text.rfind("\n", 0, at)
                return f"line {line}, column {column}"
            seen[-1] = True
    return None


def _check_values(value: Any, path: tuple[str | int, ...] = ()) -> None:
    if len(path) > MAX_NESTING:
        raise InputError(_TOO_DEEP)
    if isinstance(value, dict):
        _check_values("".join(value), path)
        for key, member in value.items():
            _check_values(member, (*path, key))
    elif isinstance(value, list):
        for index, member in enumerate(value):
            _check_values(member, (*path, index))
    elif problem := _fault(value):
        place = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in path)
        raise InputError(problem, place=place.removeprefix("."))


def _fault(value: object) -> str | None:
    if isinstance(value, str):
        return "the text holds half of a Unicode character" if _SURROGATE.search(value) else None
    if isinstance(value, float) and not math.isfinite(value):
        return f"{value} is not a finite number"
    if isinstance(value, int) and value.bit_length() > 1000:
        return "the number has too many digits"
    return None
