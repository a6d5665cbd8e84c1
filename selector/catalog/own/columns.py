"""A column of a user's file, as it is to be read."""

from dataclasses import dataclass

from selector.catalog.fields import rating_label
from selector.catalog.own.known_columns import Meaning

Key = tuple[str, float | None]


@dataclass(frozen=True)
class Column:
    """`places` are the sheet's columns: several for a joined name, and none for a constant.

    One that `is_tentative` is also kept for house rules under its header, as if it were not read.
    """

    meaning: Meaning
    places: tuple[int, ...]
    unit: str | None = None
    speed: float | None = None
    constant: str | None = None
    is_tentative: bool = False

    @property
    def key(self) -> Key:
        return self.meaning.name, self.speed

    @property
    def label(self) -> str:
        return rating_label(self.meaning.label, self.speed)
