"""Telling Windows-1251, -1252 and -1257 apart.

Statistical detectors need prose, and a catalog may hold three words that are not ASCII. The
wrong code page, though, spells things that no language does, so each reading is charged for those.
Windows-1250 takes part only as a rival: too many others look like it for it to be certain.
"""

import re

_SYMBOLS = "\u00a0°±²³µ·–—‘’“”„«»…€£§©®™•‰"
_ACCENTED = "À-ÖØ-öø-ž"
_LETTER = f"A-Za-z{_ACCENTED}"

_ODD_IN_LATIN = [
    f"[{_ACCENTED}]{{4}}",
    f"(?<![{_LETTER}])(?!(?:à|è|é|å|į|šį|šią|öö)(?![{_LETTER}])|Ø)[{_ACCENTED}]+(?![{_LETTER}])",
    f"(?<![{_LETTER}])Ø[{_ACCENTED}]",
    r"[a-z][À-ÖÙ-Þ]",
    r"\d[A-Z]*[À-ÖÙ-ÞĄĀĮČŹĢĶĪŠŅÕŃŌ]|[À-ÖÙ-ÞĄĀĮČŹĢĶĪŠŅŃŌ][A-Z]*\d",
    r"(?<![-¯])¹|×-|÷|[a-eo-suwyz]³",
    f"[£¥¯¼½¾©®][a-z{_ACCENTED}]|[a-z{_ACCENTED}][£¥¯¼½¾¿¡³±µ][a-z{_ACCENTED}]",
    f"[^\x00-\x7f\xa0]{{3}}(?<![{_ACCENTED}]{{3}})(?<!·°C)|[µ¡¿»¼½¾º][^\x00-\x7f\xa0·Éé]",
]
_ODD: dict[str, list[str]] = {
    "cp1251": [
        f"[^\x00-\x7fА-яЁёІіЇїЄє№{_SYMBOLS}]",
        # Ids mix Latin capitals with their Cyrillic doubles; words do not mix alphabets.
        "[a-z][А-яЁёІіЇїЄє]|[А-яЁёІіЇїЄє][a-z]|[A-Z][а-я]|[а-я][A-Z]",
        "[A-Z][БГДЖЗИЙЛПФЦ-ЯІ]|[БГДЖЗИЙЛПФЦ-ЯІ][A-Z]",
        "[а-я]{2}[А-Я][а-я]?[А-Я]|[а-я]{3}[А-Я]|[а-я]І",
        "[©®§][А-яІі]|[А-яІі][©§]|[а-я]№",
        r"(?<![А-я])Ш(?![А-я])|\d ?Ч ?\d|-№",  # Ø, × and ¹
        # Other scripts: Greek, Hebrew and KOI8 misplace letters, and Chinese mixes in symbols.
        r"(?i:(?<![А-яЁёІіЇїЄє])[ъыь][А-я]|[аеиоуыэюя][ъыь]|[бвгджзклмнпрстфхцчшщ]й[а-я])",
        r"(?<![А-я])[а-я][А-Я]{3}|[А-я][µ»«±][А-я]|µ[а-лн-я]|[А-я]µ|(?<!\S)»[А-я]",
    ],
    "cp1252": [
        *_ODD_IN_LATIN,
        f"[^\x00-\x7f{_ACCENTED}×¹¼½¾ºª¿¡´¯{_SYMBOLS}]",
        # Where Lithuanian has š, ž, ė, ų and č.
        r"(?i:[ðþ]|ë(?!l\b|n\b)|\w{3}ø\b|iø|è[aiou]|iû|û[bdgkpsv])",
        # Where Polish, Czech and Turkish have letters of their own.
        r"Ÿ|(?i:œ[cæl]|[ai]æ\b|ñ(?![aeiouáéíóú])|ø[íá]|\b[ptv]øe|[ìù][a-z]|\bè[a-z]|è[íáek]\b)",
        r"(?i:ý|ê[dkz]|õ(?!e)|[áéí]è|èk|œ[rnwm]|æ[iš]š|[^ao]û\b)",
    ],
    "cp1257": [
        *_ODD_IN_LATIN,
        f"[^\x00-\x7fĄČĘĖĮŠŲŪŽąčęėįšųūžĀĒĢĪĶĻŅāēģīķļņÄÖÕÜäöõüß×¹¼½¾{_SYMBOLS}]",
        r"(?i:č(?![aeiouąėęįųūāēī])|\bų|ų(?!j)[a-z]|\bą\b|[ąę][aeiou]|[ģķ][bdlnrsv])",
    ],
    "cp1250": [
        *_ODD_IN_LATIN[:5],
        f"[^\x00-\x7f{_ACCENTED}ȘșȚț×{_SYMBOLS}]",
        "[a-z][ĄŁŻŚŹĽŠŤŽŞ]",
    ],
}
RIVAL = "cp1250"
_FOREIGN_WORD = re.compile(r"[^\x00-\x7f]+")
_SAMPLE_LINES = 300


def is_chinese(data: bytes) -> bool:
    """Whether all that is not ASCII is common Chinese characters, and not Cyrillic capitals."""
    words = set(re.findall(rb"[\x80-\xff]+", data))
    return (
        all(re.fullmatch(rb"(?:[\xa1\xa3\xb0-\xd7][\xa1-\xfe])+", word) for word in words)
        and any(len(word) > 2 for word in words)
        and not all(re.fullmatch(rb"[\xc0-\xdf]+", word) for word in words)
    )


def plausible_readings(data: bytes) -> dict[str, str]:
    """The text under each code page that may be the right one, the likeliest first."""
    if is_chinese(data):
        return {}
    lines = [line[:2000] for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(lines[:: len(lines) // _SAMPLE_LINES + 1])
    oddities: dict[str, int] = {}
    texts: dict[str, str] = {}
    for page, patterns in _ODD.items():
        try:
            texts[page] = data.decode(page)
        except UnicodeDecodeError:
            continue
        text = sample.decode(page)
        count = sum(len(re.findall(pattern, text)) for pattern in patterns)
        if count * 3 <= len(_FOREIGN_WORD.findall(text)):
            oddities[page] = count
    if texts.get(RIVAL) == texts.get("cp1252"):
        oddities.pop(RIVAL, None)
    fewest = min(oddities.values(), default=0)
    if all(count > fewest for page, count in oddities.items() if page != RIVAL):
        return {RIVAL: texts[RIVAL]} if oddities else {}
    oddities.pop(RIVAL, None)
    ranked = sorted(oddities, key=oddities.__getitem__)
    return {page: texts[page] for page in ranked if oddities[page] <= 2 * fewest}
