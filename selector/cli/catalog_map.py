"""`selector catalog map`: the questions go to the terminal, and the task's entry to the output."""

import os
import re
import shutil
import sys
import textwrap
import tomllib
from pathlib import Path
from typing import Any

import tomli_w

from selector.catalog.lookup import look_up, open_questions
from selector.cli.terminal import plain, warn
from selector.errors import InputError
from selector.figures import counted
from selector.files import Source, atomic_write, decode, read_source
from selector.files.questions import Question

Answers = dict[str, Any]  # by key, as in `sheet` and `columns.mass_kg`

_COLUMNS = "columns."


def map_catalog(file: Path, task: Path | None, given: Answers, columns: dict[str, str]) -> None:
    source = read_source(file)
    task_text = decode(read_source(task)).text if task else ""
    answers = {key: value for key, value in given.items() if value}
    answers = _asked(source, answers | {_COLUMNS + key: value for key, value in columns.items()})
    options = _options(answers)
    found = look_up(source, **options)
    options.pop("kind", None)
    name = Path(os.path.relpath(file, task.parent)) if task else file
    entry = _entry_text(f"{found.kind}s", {"file": name.as_posix(), **options})
    _tell(f"{file} reads as {counted(len(found.parts), found.kind)}. Its entry in a task:\n")
    sys.stdout.write(entry)
    if task:
        _add_to_task(task, task_text, entry, f"{found.kind}s")


def _asked(source: Source, answers: Answers) -> Answers:
    """The answers once no question is left. One that does not hold up is asked for again."""
    questions = open_questions(source, **_options(answers))
    while question := next((q for q in questions if q.required or q.key not in answers), None):
        if (answer := _ask(question)) is None:
            if question.required:
                raise InputError(f"no answer came, so nothing is written: {question.problem}")
            break
        key, value = answer
        try:
            questions = open_questions(source, **_options(answers | {key: value}))
        except InputError as error:
            _tell(f"That will not do: {error}\n")
        else:
            answers = answers | {key: value}
    return answers


def _ask(question: Question) -> tuple[str, str | bool] | None:
    """The key and its value; None if the input ends."""
    choices = question.choices
    _tell(question.text)
    if not question.column:
        for sample in question.samples:
            _tell(sample, indent=2)
    elif not any(choice.samples for choice in choices):
        _tell(f"The cells: {' | '.join(question.samples)}", indent=2)
    for number, choice in enumerate(choices, 1):
        samples = f":  {' | '.join(choice.samples)}" if choice.samples else ""
        _tell(f"{number:>2}  {choice.label}{samples}", indent=2)
    ways = ["your choice"] * bool(choices)
    ways += [f"a value such as {question.example}"] if question.example else []
    if not ways:
        raise InputError(question.problem)
    guess = "" if question.guess is None else f" [{question.guess + 1}]"
    prompt = ", or ".join(ways)
    while True:
        print(f"{prompt[0].upper()}{prompt[1:]}{guess}: ", end="", file=sys.stderr, flush=True)
        if not (line := sys.stdin.readline()):
            warn("\n")
            return None
        warn("" if sys.stdin.isatty() else f"{line.strip()}\n")
        reply = line.strip() or guess.strip(" []")
        if reply in map(str, range(1, len(choices) + 1)):
            return choices[int(reply) - 1].key, choices[int(reply) - 1].value
        if reply and question.example:
            return question.key, reply


def _tell(text: str, indent: int = 0) -> None:
    width, margin = shutil.get_terminal_size().columns, " " * indent
    lines = textwrap.wrap(plain(text), width, initial_indent=margin, subsequent_indent=margin * 3)
    warn("\n".join(lines) + "\n" * text.endswith("\n"))


def _options(answers: Answers) -> dict[str, Any]:
    """The answers as keys of an entry. One on a column's unit replaces that which named it."""
    options = {key: value for key, value in answers.items() if not key.startswith(_COLUMNS)}
    named = {k.removeprefix(_COLUMNS): v for k, v in answers.items() if k.startswith(_COLUMNS)}
    columns = {
        key: value
        for key, value in named.items()
        if not any(
            other != key and other.startswith(key.removesuffix("_speed")) and header == value
            for other, header in named.items()
            if header
        )
    }
    return options | ({"columns": columns} if columns else {})


def _entry_text(key: str, entry: dict[str, Any]) -> str:
    columns = entry.pop("columns", {})
    lines = [f"[[select.{key}]]\n", tomli_w.dumps(entry)]
    return "".join(lines + [f"columns.{tomli_w.dumps(dict([pair]))}" for pair in columns.items()])


def _add_to_task(task: Path, text: str, entry: str, key: str) -> None:
    """The entry is put into the text, so that the task keeps its comments and its layout."""
    newline = "\r\n" if "\r\n" in text else "\n"
    (wanted,) = _entries(entry, key)
    in_one_line = "{ " + ", ".join(entry.splitlines()[1:]) + " }, "
    drafts = (
        text.rstrip() + f"\n\n{entry}".replace("\n", newline),
        re.sub(rf"(?m)^\s*{key}\s*=\s*\[", lambda start: start[0] + in_one_line, text, count=1),
    )
    for earlier in _entries(text, key):
        earlier = earlier if isinstance(earlier, dict) else {"file": earlier}
        if all(earlier.get(name) == wanted.get(name) for name in ("file", "sheet")):
            raise InputError("it lists this file already; replace that entry by hand", str(task))
    whole = next((draft for draft in drafts if wanted in _entries(draft, key)), None)
    if whole is None:
        problem = f"it is not TOML, or its {key} are not a list; put the entry in by hand"
        raise InputError(problem, str(task))
    with atomic_write(task) as stream:
        stream.write(whole.encode())
    _tell(f"Added to {task}, which takes its {key} from the entries that it lists.")


def _entries(text: str, key: str) -> list[Any]:
    """What a task lists under a key of [select]; nothing if it is not TOML."""
    try:
        entries = tomllib.loads(text)["select"][key]
    except (tomllib.TOMLDecodeError, RecursionError, KeyError, TypeError):
        return []
    return entries if isinstance(entries, list) else []
