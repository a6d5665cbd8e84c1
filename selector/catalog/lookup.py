"""What a name stands for in `selector catalog`: a shipped catalog, some parts, or a file."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from selector.catalog.catalog_file import CatalogFile, is_file_name
from selector.catalog.fields import KINDS
from selector.catalog.listing import PartRecord, part_records
from selector.catalog.names import match_rows, nearest_name
from selector.catalog.own.known_columns import FIELDS_OF, Listed
from selector.catalog.own.reading import Reading, read_catalog
from selector.catalog.parts import Parts
from selector.catalog.provenance import Provenance
from selector.catalog.shipped import shipped_catalogs, shipped_parts
from selector.errors import InputError, did_you_mean, quoted
from selector.figures import listed
from selector.files import Source, read_source
from selector.files.questions import Question, questions_of


@dataclass(frozen=True)
class Found:
    """A user's file has a `reading`; shipped parts have the `provenance` of their catalogs."""

    name: str
    kind: Listed
    parts: Parts
    reading: Reading | None = None

    @property
    def provenance(self) -> dict[str, Provenance]:
        """By catalog, with only the errata of these parts."""
        names, ids = set(self.parts.columns["catalog"]), set(self.parts.ids)
        return {
            catalog.name: replace(
                catalog.provenance,
                errata=tuple(e for e in catalog.provenance.errata if not ids.isdisjoint(e.ids)),
            )
            for catalog in shipped_catalogs()
            if catalog.name in names and not self.reading
        }

    @property
    def records(self) -> list[PartRecord]:
        return part_records("reducer" if self.kind == "gearmotor" else self.kind, self.parts)

    def to_dict(self) -> dict[str, Any]:
        # `parts` is the only list at the top, so the document reads as a catalog again.
        about = _described(self.reading) if self.reading else None
        catalogs = {name: asdict(provenance) for name, provenance in self.provenance.items()}
        return {
            "schema": 1,
            "name": self.name,
            "kind": self.kind,
            "provenance": catalogs or None,
            "reading": about,
            "parts": self.records,
        }


def look_up(
    name_or_file: str | Path | Source,
    *,
    kind: str | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    skip_bad_rows: bool = False,
) -> Found:
    wanted = None if kind is None else kind_named(kind)
    if isinstance(name_or_file, str) and not is_file_name(name_or_file):
        found = _shipped(name_or_file, wanted)
        if found and (columns or sheet or encoding or decimal or skip_bad_rows):
            raise InputError(f"{quoted(found.name)} ships, so it needs no options for reading")
        if found:
            return found
        if not _exists(name_or_file):
            raise _unknown(name_or_file, wanted)
    source = name_or_file if isinstance(name_or_file, Source) else read_source(name_or_file)
    mapping = tuple((columns or {}).items())
    entry = CatalogFile(source.name, mapping, None, sheet, encoding, decimal, skip_bad_rows)
    reading = read_catalog(wanted, entry, source)
    return Found(source.name, reading.kind, reading.parts, reading)


def describe_source(source: Source, **options: Any) -> dict[str, Any]:
    """How a file reads as a catalog, as JSON data; an InputError if a task could not use it.

    `options` are those of `look_up`.
    """
    found = look_up(source, **options)
    assert found.reading
    about = _described(found.reading.sound())
    return {"file": source.name, "kind": found.kind, "parts": len(found.parts), **about}


def open_questions(source: Source, **options: Any) -> tuple[Question, ...]:
    """What is still to ask about a file, the required questions first.

    An answer may raise new ones, so ask again with it among the `options`. A fault that no answer
    can mend is an InputError.
    """
    try:
        reading = look_up(source, **options).reading
        assert reading
        return tuple(reading.sound().questions)
    except InputError as error:
        if questions := questions_of(error):
            return questions
        raise


def kind_named(word: str) -> Listed:
    for kind in FIELDS_OF:
        if word.lower() in (kind, f"{kind}s"):
            return kind
    raise InputError(f"{quoted(word)} is no kind of part; expected {listed(FIELDS_OF, 'or')}")


def _described(reading: Reading) -> dict[str, Any]:
    return {
        "columns": [asdict(column) for column in reading.columns],
        "notes": reading.notes,
        "questions": [question.to_dict() for question in reading.questions],
    }


def _shipped(name: str, wanted: Listed | None) -> Found | None:
    rows = {kind: found for kind in KINDS if (found := match_rows(shipped_parts(kind, None), name))}
    if not rows:
        return None
    kinds = listed(f"{kind}s" for kind in rows)
    chosen = [kind for kind in rows if wanted in (None, kind)]
    if not chosen:
        raise InputError(f"{quoted(name)} names {kinds}, not {wanted}s")
    if len(chosen) > 1:  # as in a task, a name is first that of a classic part
        chosen = [kind for kind in chosen if match_rows(shipped_parts(kind), name)]
    if len(chosen) != 1:
        raise InputError(f"{quoted(name)} names {kinds}; choose with --kind")
    return Found(name, chosen[0], shipped_parts(chosen[0], None).take(rows[chosen[0]]))


def _exists(name: str) -> bool:
    try:
        return bool(name) and Path(name).exists()
    except (OSError, ValueError):
        return False


def _unknown(name: str, wanted: Listed | None) -> InputError:
    hints = [did_you_mean(name, [catalog.name for catalog in shipped_catalogs()])]
    hints += [nearest_name(shipped_parts(k, None), name) for k in KINDS if wanted in (None, k)]
    hint = next(filter(None, hints), "; `selector catalog list` names the catalogs")
    return InputError(f"there is no catalog, part or file {quoted(name)}{hint}")
