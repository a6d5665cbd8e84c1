"""What all plots share: making a figure, writing users' text on it, and saving it.

Nothing here uses pyplot, so figures need no display and leave no global state behind.
"""

import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from selector.errors import InputError
from selector.files import atomic_write

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Told apart with any kind of colour vision.
BLUE, ORANGE, GREEN, GREY = "#0072b2", "#d55e00", "#009e73", "#666666"

# With no date and fixed ids, the same figure always gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "pdf": {"CreationDate": None},
}
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# matplotlib's settings and fonts are shared by all threads.
_DRAWING = threading.RLock()


@contextmanager
def own_style() -> Iterator[None]:
    """matplotlib's stock settings, whatever the user's are. Decorate what draws a figure."""
    import matplotlib.style

    with _DRAWING, matplotlib.style.context(["default", {"svg.hashsalt": "selector"}]):
        yield


@own_style()
def new_figure(width: float, height: float) -> "Figure":
    """An empty figure of this size in inches, which lays itself out."""
    from matplotlib.figure import Figure

    return Figure(figsize=(width, height), layout="constrained")


def literal(text: str, longest: int = 80) -> str:
    """A user's text as a label or a title: one short line that is never read as mathtext."""
    line = _UNPRINTABLE.sub(" ", text)
    return (line if len(line) <= longest else line[: longest - 1] + "…").replace("$", r"\$")


def plot_format(path: str | Path) -> str:
    """The format that a file's name asks for. Call it early, to refuse a name before any work."""
    suffix = Path(path).suffix.lower().removeprefix(".")
    if suffix not in _METADATA:
        raise InputError("expected a file name that ends in .png, .svg or .pdf", str(path))
    return suffix


def figure_bytes(figure: "Figure", kind: str) -> bytes:
    """The figure as "png", "svg" or "pdf"."""
    buffer = io.BytesIO()
    with own_style(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # a box is drawn in its place
        figure.savefig(buffer, format=kind, dpi=150, metadata=_METADATA[kind])
    return buffer.getvalue()


def save_figure(figure: "Figure", path: str | Path) -> None:
    """Write a PNG, SVG or PDF file, by its suffix, whole or not at all."""
    content = figure_bytes(figure, plot_format(path))
    with atomic_write(path) as stream:
        stream.write(content)


def svg_text(figure: "Figure") -> str:
    """An `<svg>` element to put inside a page. Its letters are outlines, so it needs no font."""
    text = figure_bytes(figure, "svg").decode()
    return re.sub(r"<!--.*?-->\s*", "", text[text.index("<svg") :], flags=re.DOTALL)
