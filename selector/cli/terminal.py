"""Drawing on the terminal. Users' text is never taken for markup or control codes."""

import re
import sys
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

_CONTROL = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
# A number stays on one line with its unit.
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|(?:kW|kWh|Nm|kN|mm|rpm|kg|Hz|m/s|s|hp|lb|lbf|ft)\b)")
_GLUE = "\ue000"


def plain(text: str) -> str:
    """The text with its control characters made visible."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def console(*, stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def say(text: str = "", style: str = "", indent: int = 0) -> None:
    """A paragraph of the result, wrapped to the terminal."""
    screen = console()
    hanging = 2 if indent else 0
    glued = Text(_BEFORE_A_UNIT.sub(_GLUE, plain(text)))
    for place, line in enumerate(glued.wrap(screen, screen.width - indent - hanging)):
        margin = " " * (indent + (hanging if place else 0))
        screen.print(Text((margin + line.plain.replace(_GLUE, " ")).rstrip(), style))


def say_verbatim(text: str, indent: int = 0) -> None:
    """A line to be copied, such as a command: it is never wrapped."""
    console().print(" " * indent + plain(text), soft_wrap=True)


def warn(text: str) -> None:
    """A remark that is no part of the result."""
    print(plain(text), file=sys.stderr)


def show_table(
    headers: Sequence[str] | None,
    rows: Iterable[Sequence[str | Text]],
    *,
    right: Sequence[int] = (),
    wrap: Sequence[int] | None = None,
    indent: int = 0,
) -> None:
    """Print a table; cells fold and are never cut.

    `right` lists the columns to align right, and `wrap` those to narrow first.
    """
    cells = [[cell if isinstance(cell, Text) else Text(plain(cell)) for cell in r] for r in rows]
    if not cells:
        return
    table = Table(
        box=box.SIMPLE_HEAD if headers else None,
        show_header=bool(headers),
        show_edge=False,
        pad_edge=False,
        padding=(0, 1, 0, 0) if headers else (0, 2, 0, 0),
    )
    screen = console()
    widths = [max(cell.cell_len for cell in column) for column in zip(*cells, strict=True)]
    held = [] if wrap is None else [i for i in range(len(widths)) if i not in wrap]
    room = screen.width - indent - 2 * len(widths) - 8 * (len(widths) - len(held))
    fits = sum(widths[i] for i in held) <= room
    for column in range(len(widths)):
        table.add_column(
            Text(plain(headers[column])) if headers else "",
            justify="right" if column in right else "left",
            overflow="fold",
            no_wrap=fits and column in held,
        )
    for row in cells:
        table.add_row(*row)
    with screen.capture() as drawn:
        screen.print(Padding(table, (0, 0, 0, indent), expand=False))
    sys.stdout.write("".join(line.rstrip() + "\n" for line in drawn.get().splitlines()))
