"""Keys that take one of a few words, or a list of them."""

from typing import Any

from pydantic import BeforeValidator


def as_word(written: Any) -> Any:
    """A choice as a spreadsheet has it, such as "Heavy shocks"."""
    return "_".join(written.lower().split()) if isinstance(written, str) else written


def _split_commas(written: Any) -> Any:
    return [word.strip() for word in written.split(",")] if isinstance(written, str) else written


Word = BeforeValidator(as_word)
Words = BeforeValidator(_split_commas)
