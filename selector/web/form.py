"""The page's form, derived from the task's model. Its words are in present/settings.toml."""

from functools import cache
from itertools import product
from typing import Any, get_args

from selector.catalog.fields import KINDS, Practice
from selector.catalog.shipped import shipped_catalogs, shipped_parts
from selector.drivetrain.slots import PARTS
from selector.figures import with_unit
from selector.files import read_document
from selector.present.settings import choice_label, setting_label, setting_words, worded
from selector.present.units import US
from selector.rules.rulebook import shipped_rulebook
from selector.task.examples import TEMPLATE, example_files, example_titles
from selector.task.practice import with_defaults
from selector.task.sections import Sections, Select
from selector.units.spellings import SIZES, UNITS, ZEROS
from selector.web.guard import MAX_BODY_BYTES

Record = dict[str, Any]

_TABLE_KEYS = {"columns", "rows", "file"}


@cache
def page_form() -> Record:
    words = setting_words()
    fields = _fields(_schema(), "")
    return {
        "fields": fields,
        "examples": _examples(),
        "first_example": TEMPLATE,
        "objectives": words["objectives"],
        "default_rank": Select().rank,
        "tradeoffs": words["tradeoffs"],
        "practices": _practices(),
        "slots": [
            {"name": name, "title": slot.title, "kind": slot.kind, "example": slot.example}
            for name, slot in PARTS.items()
        ],
        "parts": {kind: list(shipped_parts(kind, None).ids) for kind in KINDS},
        "max_upload_bytes": MAX_BODY_BYTES * 2 // 3,  # base64 adds a third, and the task needs room
    }


@cache
def _schema() -> Record:
    return Sections.model_json_schema()


def _practices() -> list[Record]:
    """Each practice's defaults by dotted key. An engine and geared motors change some of them."""
    entries = []
    for practice, engine, gearmotors in product(get_args(Practice), (False, True), (False, True)):
        task = {"engine": engine, "select": {"gearmotors": gearmotors}}
        defaults = {
            f"{name}.{key}": value
            for name, section in with_defaults(task, practice).items()
            if name not in task
            for key, value in section.items()
        }
        entries.append(
            {"practice": practice, "engine": engine, "gearmotors": gearmotors, "defaults": defaults}
        )
    return entries


def _examples() -> list[Record]:
    """Those that can be solved; the others are for `selector dynamics`."""
    return [
        {"name": name, "title": title}
        for name, title in example_titles().items()
        if {"load", "duty"} <= read_document(example_files(name)[0]).keys()
    ]


def _fields(schema: Record, prefix: str) -> list[Record]:
    """The fields of one section, in the order of their words, and any that it lacks after them."""
    placed = []
    for key, member in schema["properties"].items():
        if key == "kind" and key in schema.get("required", ()):
            continue  # the variant's own selector
        place, words = worded(prefix + key)
        is_required = key in schema.get("required", ())
        field = {"key": key, "label": setting_label(key), "required": is_required}
        field |= _control(_resolved(member), prefix + key) | words
        for choice in field.get("choices", ()):
            choice["label"] = words.get("labels", {}).get(choice["value"], choice["label"])
        if "default" in member and member["default"] not in (None, ""):
            default = member["default"]
            is_figure = field["type"] == "value"
            field.setdefault("default", with_unit(default) if is_figure else default)
        placed.append((place, field))
    return [field for _, field in sorted(placed, key=lambda pair: pair[0])]


def _resolved(schema: Record) -> Record:
    """The schema itself, with no reference and no "or null"."""
    if "$ref" in schema:
        return dict(_schema()["$defs"][schema["$ref"].rpartition("/")[2]])
    members = [member for member in schema.get("anyOf", ()) if member.get("type") != "null"]
    return _resolved(members[-1]) if members else schema


def _control(schema: Record, path: str) -> Record:
    if "discriminator" in schema:
        return {"type": "variants", "variants": _variants(schema, path)}
    if "properties" in schema:
        is_table = schema["properties"].keys() >= _TABLE_KEYS
        # A table's keys are worded once, wherever the table stands.
        fields = _fields(schema, "table." if is_table else f"{path}.")
        return {"type": "table" if is_table else "group", "fields": fields}
    if "enum" in schema:
        return {"type": "choice", "choices": _choices(schema["enum"])}
    if schema["type"] == "boolean":
        return {"type": "flag"}
    if schema["type"] == "object":
        return {"type": "mapping"}
    if schema["type"] != "array":
        return {"type": "value", **_units(schema), "suggestions": _suggestions(path)}
    items = _resolved(schema["items"])
    if items.get("title") == "Entry":
        return _sources(items, path)
    if "properties" in items:
        return {"type": "repeat", "item": _control(items, path)}
    if words := items.get("enum") or _suggestions(path):
        return {"type": "choices", "choices": _choices(words)}
    return {"type": "list", **_units(items)}


def _variants(schema: Record, path: str) -> list[Record]:
    mapping = schema["discriminator"]["mapping"]
    words = setting_words()["kinds"][path]
    return [
        {"kind": kind, "label": choice_label(kind), **words.get(kind, {})}
        | {"fields": _fields(_resolved({"$ref": mapping[kind]}), f"{path}:{kind}.")}
        for kind in dict.fromkeys([*words, *mapping])
    ]


def _sources(entry: Record, path: str) -> Record:
    kind = path.rpartition(".")[2].removesuffix("s")
    catalogs = [
        {"value": catalog.name, "label": catalog.provenance.title, "practices": catalog.practices}
        for catalog in shipped_catalogs()
        if catalog.kind == kind
    ]
    return {
        "type": "sources",
        "kind": kind,
        "choices": catalogs,
        "fields": _fields(entry, "entry."),
    }


def _units(schema: Record) -> Record:
    unit = schema.get("unit")
    kind = next((kind for kind, working in UNITS.items() if unit and working == unit), None)
    sizes = SIZES[kind].items() if kind else ()
    others = [names.split()[0] for names, size in sizes if size != 1 or names in ZEROS]
    field = {"units": [unit, *others] if unit else [], "is_number": unit is not None}
    us_unit = US.name(unit or "").replace("²", "2")
    return field | ({"us_unit": us_unit} if us_unit in others else {})


def _suggestions(path: str) -> list[str]:
    """Words that the model leaves open, and the rules or the catalogs know."""
    if path == "dynamics.max_delta":
        machines = shipped_rulebook().tables["machine_delta"].axes[0].keys
        return [str(machine).replace("_", " ") for machine in machines]
    if path == "limits.reducer_types":
        return sorted(set(shipped_parts("reducer", None).columns["type"]))
    if path == "limits.coupling_kinds":
        return sorted(set(shipped_parts("coupling", None).columns["kind"]))
    return []


def _choices(values: list[str]) -> list[Record]:
    return [{"value": v, "label": choice_label(v)} for v in values]
