"""Where the shipped rules, catalogs and examples are."""

from pathlib import Path
from typing import Any, Literal

import tomli

_PACKAGE = Path(__file__).parent


def shipped(folder: Literal["rules", "catalogs", "examples"]) -> Path:
    """A data folder: inside the package when installed, beside it in a checkout."""
    packed = _PACKAGE / "data" / folder
    return packed if packed.is_dir() else _PACKAGE.parent / folder


def parse_shipped(text: str) -> dict[str, Any]:
    """Every run reads some 200 kB of our own TOML, and tomli is four times as fast as tomllib."""
    return tomli.loads(text)
