"""The task as it was written."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from selector.present.settings import choice_label, setting_label, setting_path
from selector.report.document import Block, Column, Paragraph, Table
from selector.task.facts import fact_choices
from selector.task.task import Task

_ACROSS = 10
_MOST_ROWS = 200
_ENTRY = re.compile(r"\[(\d+)\]")


def settings_in_words(task: Task, settings: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Dotted keys and their values, as one text for each section of the task."""
    sections: dict[str, list[str]] = {}
    for key, value in settings:
        section = key.rpartition(".")[0]
        kind = getattr(getattr(task.sections, key.partition(".")[0], None), "kind", "")
        title = " ".join([setting_path(_ENTRY.sub("", section), kind), *_ENTRY.findall(section)])
        label = setting_label(_ENTRY.sub("", key), kind)
        sections.setdefault(title or "In general", []).append(f"{label}: {value}")
    return {title: "; ".join(texts) for title, texts in sections.items()}


def task_blocks(task: Task) -> Iterator[Block]:
    tables: dict[str, Mapping[str, Any]] = {}
    written = {key: value for key, value in task.to_dict().items() if key != "name"}
    rows = settings_in_words(task, _flattened(written, "", tables)).items()
    yield Table((Column("", 28), Column("", 72)), tuple(rows))
    for key, table in tables.items():
        yield Paragraph(
            " ".join([setting_path(_ENTRY.sub("", key)), *_ENTRY.findall(key)]), "heading"
        )
        yield _on_its_side(table["columns"], table["rows"][:_MOST_ROWS])
        if (more := len(table["rows"]) - _MOST_ROWS) > 0:
            yield Paragraph(f"The task has {more:,} more rows.", "small")


def _flattened(
    value: Any, key: str, tables: dict[str, Mapping[str, Any]]
) -> Iterator[tuple[str, str]]:
    """The dotted keys and their values. Tables of figures are put aside."""
    if isinstance(value, Mapping):
        if isinstance(value.get("rows"), list) and isinstance(value.get("columns"), list):
            tables[key] = value
            value = {name: item for name, item in value.items() if name not in ("rows", "columns")}
        for name, item in value.items():
            yield from _flattened(item, f"{key}.{name}" if key else name, tables)
    elif isinstance(value, list) and any(isinstance(item, Mapping) for item in value):
        for number, item in enumerate(value, 1):
            yield from _flattened(item, f"{key}[{number}]", tables)
    else:
        texts = map(str, value if isinstance(value, list) else [value])
        choices = fact_choices().get(key, ())
        yield key, ", ".join(choice_label(text) if text in choices else text for text in texts)


def _on_its_side(names: list[str], rows: list[list[Any]]) -> Table:
    """A long, narrow table takes less paper with its rows as columns."""
    lines = []
    for start in range(0, len(rows), _ACROSS):
        for place, name in enumerate(names):
            cells = [str(row[place]) if place < len(row) else "" for row in rows[start:][:_ACROSS]]
            lines.append((name, *cells, *[""] * (_ACROSS - len(cells))))
    columns = (Column("", 2.6), *[Column("", 1, right=True)] * _ACROSS)
    return Table(columns, tuple(lines), bold=tuple(range(0, len(lines), len(names))))
