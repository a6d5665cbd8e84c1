"""From a file's bytes to its text."""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from selector.errors import InputError, quoted
from selector.files.codepages import RIVAL, is_chinese, plausible_readings
from selector.files.limits import check_size
from selector.files.questions import Choice, OpenQuestions, Question, asking
from selector.files.sources import Source

# UTF-32 comes first because its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x19\ud800-\udfff]")
_UTF8_LETTERS = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){3}|[a-z][\xc3-\xc5][\x80-\xbf][a-z]")
OR_NAME_IT = ", or name its encoding"
_FIX = f"save the file as UTF-8{OR_NAME_IT}"
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1257": "Baltic",
    "cp1254": "Turkish",
    "cp1253": "Greek",
    "cp866": "Cyrillic, DOS",
    "gb18030": "Chinese",
    "cp950": "Chinese, traditional",
    "cp932": "Japanese",
    "cp949": "Korean",
}


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool


def decode(source: Source, encoding: str | None = None) -> Decoded:
    """The file's text. A byte-order mark outranks `encoding`, which outranks detection."""
    check_size(len(source.data), source.name)
    try:
        text, encoding, guessed = _decode(source.data, encoding)
    except InputError as error:
        raise error.at(source.name) from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if _NOT_TEXT.search(text):
        raise InputError("this is not a text file: it holds control characters", source.name)
    return Decoded(text, encoding, guessed)


def _decode(data: bytes, encoding: str | None) -> Decoded:
    marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(data):
        return Decoded(_decode_as(data, known), known, False)
    try:
        return Decoded(_decode_as(data, "utf-8"), "utf-8", False)
    except InputError:
        if _UTF8_LETTERS.search(data):  # damaged UTF-8, not a code page
            raise
    return _decode_code_page(data)


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(
            f"the text is not valid {encoding}; {_FIX}", place=f"line {line}"
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"unknown encoding {quoted(encoding)}; expected one such as utf-8 or cp1251"
        ) from None


def _unmarked_utf16(data: bytes) -> str | None:
    """Digits and delimiters leave a zero in every other byte of UTF-16."""
    start = data[:4096].rstrip(b"\x00")
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) * 20 <= len(start) or min(even, odd) * 4 > max(even, odd):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _decode_code_page(data: bytes) -> Decoded:
    if b"\x00" in data.rstrip(b"\x00"):
        raise InputError("this is not a text file: it holds control characters")
    texts = plausible_readings(data)
    if not texts or RIVAL in texts:
        guess = RIVAL if texts else _likeliest(data)
        hint = f" (it may be {guess})" if guess else ""
        raise _which_encoding(data, f"cannot tell the file's encoding{hint}; {_FIX}", guess)
    if len(set(texts.values())) == 1:
        page, text = next(iter(texts.items()))
        return Decoded(text, page, True)
    # These code pages have one byte to a character, so positions agree among the readings.
    first = next(
        at for at, letters in enumerate(zip(*texts.values(), strict=True)) if len(set(letters)) > 1
    )
    choices = " or ".join(
        f"{quoted(text[max(first - 8, 0) : first + 8])} in {page}" for page, text in texts.items()
    )
    line = data.count(b"\n", 0, first) + 1
    problem = f"the encoding is ambiguous: the text may be {choices}; {_FIX}"
    raise _which_encoding(data, problem, next(iter(texts))).at(place=f"line {line}")


def _likeliest(data: bytes) -> str | None:
    from charset_normalizer import from_bytes

    if is_chinese(data):
        return "gb18030"
    best = from_bytes(data[:100_000], cp_isolation=list(_CODE_PAGES)).best()
    return best.encoding if best else None


def _which_encoding(data: bytes, problem: str, guess: str | None) -> OpenQuestions:
    """Each choice shows the same few words as its code page spells them."""
    words = list(dict.fromkeys(re.findall(rb'[^\n\r\t;,"]+', data[:1_000_000])))
    foreign = [word for word in words if not word.isascii()][:2]
    choices = []
    for page in sorted(_CODE_PAGES, key=lambda page: page != guess):
        with suppress(UnicodeDecodeError):
            data.decode(page)
            samples = tuple(word.decode(page, "replace").strip()[:24] for word in foreign)
            choices.append(Choice(f"{page}, {_CODE_PAGES[page]}", "encoding", page, samples))
    first = 0 if choices and choices[0].value == guess else None
    text = "Which encoding spells the file's words rightly?"
    return asking([Question("encoding", text, problem, tuple(choices), first, example="koi8-r")])
