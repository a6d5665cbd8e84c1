"""The parts that a task selects: shipped ones by name or pattern, and users' files."""

from collections.abc import Sequence
from functools import lru_cache
from typing import TYPE_CHECKING

from selector.catalog.catalog_file import CatalogFile, is_file_name
from selector.catalog.fields import Kind, Practice
from selector.catalog.parts import Parts
from selector.catalog.records import join_parts
from selector.catalog.shipped import Catalog, shipped_catalogs, shipped_parts, unlisted_parts
from selector.errors import InputError, did_you_mean, quoted

if TYPE_CHECKING:
    from selector.files import FileStore, Source

__all__ = ["Catalog", "CatalogFile", "select_parts", "shipped_catalogs", "shipped_parts"]


def select_parts(
    kind: Kind,
    entries: Sequence[str | CatalogFile] | None,
    files: "FileStore",
    practice: Practice = "classic",
) -> Parts:
    """The shipped parts that the entries name, in shipped order, then those of each file.

    No entries stand for the practice's catalogs. A name or a pattern is looked for in those,
    and among the other shipped ones if it is not there. The result is cached and shared, so it
    must not be changed.
    """
    if entries is None:
        return shipped_parts(kind, practice)
    if not entries:
        raise InputError(f'the list of {kind}s is empty; name a catalog or a file, or "*" for all')
    names = tuple(entry for entry in entries if isinstance(entry, str) and not is_file_name(entry))
    own = dict.fromkeys(
        CatalogFile(entry) if isinstance(entry, str) else entry
        for entry in entries
        if entry not in names
    )
    return _selected(kind, practice, names, tuple((entry, files.open(entry.file)) for entry in own))


@lru_cache(maxsize=32)
def _selected(
    kind: Kind,
    practice: Practice,
    names: tuple[str, ...],
    own: tuple[tuple[CatalogFile, "Source"], ...],
) -> Parts:
    tables = [("the shipped catalogs", _shipped_named(kind, practice, names))] if names else []
    if own:
        from selector.catalog.own.reading import read_files

        tables += zip((entry.file for entry, _ in own), read_files(kind, own), strict=True)
    _refuse_shared_ids(kind, tables)
    return join_parts([parts for _, parts in tables])


def _shipped_named(kind: Kind, practice: Practice, names: tuple[str, ...]) -> Parts:
    from selector.catalog.names import match_rows

    tables = []
    for read in (shipped_parts, unlisted_parts):
        if names and (parts := read(kind, practice)):
            found = {name: match_rows(parts, name) for name in names}
            if rows := sorted(set().union(*found.values())):
                tables.append(parts if len(rows) == len(parts) else parts.take(rows))
            names = tuple(name for name in names if not found[name])
    if names:
        raise _nothing_named(kind, names[0])
    return join_parts(tables)


def _nothing_named(kind: Kind, name: str) -> InputError:
    from selector.catalog.names import nearest_name

    kinds = {catalog.name: catalog.kind for catalog in shipped_catalogs()}
    if name in kinds:
        return InputError(f"{quoted(name)} is a catalog of {kinds[name]}s, not of {kind}s")
    catalogs = [catalog for catalog in kinds if kinds[catalog] == kind]
    hint = did_you_mean(name, catalogs) or nearest_name(shipped_parts(kind, None), name)
    return InputError(
        f"no {kind} catalog or id matches {quoted(name)}"
        + (hint or f"; expected {', '.join(catalogs)}, an id, a pattern or a file such as my.csv")
    )


def _refuse_shared_ids(kind: Kind, tables: list[tuple[str, Parts]]) -> None:
    origins: dict[str, str] = {}
    for origin, parts in tables:
        for part_id in parts.ids:
            if part_id in origins:
                raise InputError(
                    f"the {kind} {quoted(part_id)} is also in {origins[part_id]}; "
                    "give one of them another id, or leave one out of the selection",
                    origin,
                )
        origins |= dict.fromkeys(parts.ids, origin)
