"""JSON lists of objects, read as tables."""

import json
from typing import Any

from selector.errors import InputError, quoted
from selector.files.cells import Cell, Grid, Row, trimmed
from selector.files.documents import parse_json
from selector.files.limits import check_extent
from selector.files.questions import asking, which_sheet


def read_json_table(text: str, key: str | None) -> Grid:
    """The table in the text, with the keys as its first row. `key` chooses among several lists."""
    records = _find_list(parse_json(text), key)
    for number, record in enumerate(records, 1):
        if not isinstance(record, dict):
            raise InputError(f"expected an object, not {quoted(record)}", place=f"item {number}")
    names = list(dict.fromkeys(name for record in records for name in record))
    check_extent(len(records), len(names))
    rows = [Row(0, [trimmed(name) for name in names])]
    for number, record in enumerate(records, 1):
        cells = [_cell(record.get(name)) for name in names]
        if cells.count(None) < len(cells):
            rows.append(Row(number, cells))
    return Grid(rows if names else [], row_name="item")


def _find_list(document: Any, key: str | None) -> list[Any]:
    if isinstance(document, list):
        return document
    members = document.items() if isinstance(document, dict) else ()
    lists = {
        name: value
        for name, value in members
        if isinstance(value, list) and any(isinstance(item, dict) for item in value)
    }
    if not lists:
        raise InputError('expected a list of objects, such as [{"id": ...}, ...]')
    if key is None and len(lists) == 1:
        return next(iter(lists.values()))
    if key not in lists:
        names = ", ".join(map(quoted, lists))
        problem = f"the file holds the lists {names}; name one of them as the sheet"
        raise asking(which_sheet(list(lists)).questions, problem)
    return lists[key]


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, float):
        return value
    if isinstance(value, str):
        return trimmed(value)
    # A longer whole number is an id, whose last digits a float would lose.
    if type(value) is int and abs(value) < 2**53:
        return float(value)
    if isinstance(value, list) and all(type(item) in (int, float) for item in value):
        return "; ".join(map(str, value)) or None
    return json.dumps(value, ensure_ascii=False)
