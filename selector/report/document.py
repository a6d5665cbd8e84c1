"""A report as plain data, which each format draws in its own way. All text in it is plain text."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from selector.report.notation import Stage
from selector.report.shapes import Scheme
from selector.result.check import Status

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# The ink and the background of each verdict. A verdict is always written out as well.
COLOURS: dict[Status, tuple[str, str]] = {
    "pass": ("#14683c", "#e9f5ee"),
    "unknown": ("#8a5300", "#fff4dc"),
    "fail": ("#b3261e", "#fdecea"),
}
_UNPRINTABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


@dataclass(frozen=True)
class Verdict:
    status: Status
    utilisation: float | None = None

    @property
    def word(self) -> str:
        return self.status.upper()

    @property
    def filled(self) -> float:
        """The share of the bar that is filled."""
        return min(self.utilisation or 0, 1)

    @property
    def used(self) -> str:
        """Rounded, but never so that a failure reads as 100 %."""
        if self.utilisation is None:
            return ""
        share = 100 * self.utilisation
        if self.status == "fail" and share < 100.5:
            return "> 100 %"
        return f"{share:.0f} %" if share < 999.5 else "> 999 %"


@dataclass(frozen=True)
class Amount:
    """A figure that a workbook keeps as a number."""

    value: float | None
    estimated: bool
    decimals: int


Cell = str | Amount | Verdict


@dataclass(frozen=True)
class Column:
    """`share` is its width relative to the others'."""

    title: str
    share: float
    right: bool = False


@dataclass(frozen=True)
class Table:
    """`bold` lists the rows that stand out. With a `sheet`, it goes into the workbook too."""

    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    bold: tuple[int, ...] = ()
    sheet: str = ""

    @property
    def has_head(self) -> bool:
        return any(column.title for column in self.columns)

    @property
    def is_short(self) -> bool:
        """A short table is kept on one page."""
        return len(self.rows) <= 24

    @property
    def shares(self) -> list[float]:
        whole = sum(column.share for column in self.columns)
        return [column.share / whole for column in self.columns]


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: Literal["plain", "small", "heading"] = "plain"


@dataclass(frozen=True)
class Line:
    """A quantity worked out, or with a `verdict`, one test of a check.

    `note` is its source, and `table_row` says where a factor was read.
    """

    label: str
    note: str
    stages: tuple[Stage, ...]
    verdict: Verdict | None = None
    table_row: str = ""

    @property
    def sides(self) -> list[tuple[Stage, ...]]:
        """The demand and the limit of a test; any other line has one side."""
        split = next((k for k, stage in enumerate(self.stages, 1) if stage.role == "result"), 0)
        return [side for side in (self.stages[:split], self.stages[split:]) if side]


@dataclass(frozen=True)
class Calculation:
    """Lines under one title. That of a check has its rule, its status and its source."""

    title: str
    lines: tuple[Line, ...]
    rule: str = ""
    status: Status | None = None
    source: str = ""


@dataclass(frozen=True)
class Plot:
    """It is drawn only for the formats that show it."""

    description: str
    draw: Callable[[], "Figure | None"]


@dataclass(frozen=True)
class Signatures:
    roles: tuple[str, ...]
    fields: tuple[str, ...] = ("Name", "Date", "Signature")


Block = Paragraph | Table | Calculation | Scheme | Plot | Signatures


@dataclass(frozen=True)
class Section:
    """`aside` marks a section about other drives than the report's own."""

    title: str
    blocks: tuple[Block, ...]
    aside: bool = False


@dataclass(frozen=True)
class Remarks:
    title: str
    items: tuple[str, ...]


@dataclass(frozen=True)
class Banner:
    """The box on the first page. `stamp` is repeated on every page, and holds no user's text."""

    status: Status
    stamp: str
    lines: tuple[str, ...]
    remarks: tuple[Remarks, ...]


@dataclass(frozen=True)
class Document:
    title: str
    subtitle: str
    maker: str
    banner: Banner
    sections: tuple[Section, ...]

    @property
    def feasible(self) -> bool:
        return self.banner.status != "fail"

    def own_blocks(self) -> Iterator[Block]:
        return (block for s in self.sections if not s.aside for block in s.blocks)
