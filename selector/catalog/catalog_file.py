"""A user's catalog or price list, and how to read it."""

from dataclasses import dataclass
from pathlib import PureWindowsPath

_SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".xlsx", ".xlsm", ".xls", ".ods", ".json")


@dataclass(frozen=True)
class CatalogFile:
    """`columns` pairs our labels with the file's headers; `name` is the catalog's name.

    `sheet` may be a pattern, such as `*`, for several sheets.
    """

    file: str
    columns: tuple[tuple[str, str], ...] = ()
    name: str | None = None
    sheet: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    skip_bad_rows: bool = False

    @property
    def stem(self) -> str:
        # A Windows path parts at either slash.
        return PureWindowsPath(self.file).stem


def is_file_name(entry: str) -> bool:
    return entry.lower().endswith(_SUFFIXES)
