"""The codes by which parts are ordered."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from selector.catalog.code_templates import Words, check_offered, filled, templates_for, word
from selector.catalog.fields import Kind, Practice
from selector.catalog.hubs import TYPE, hub_figure
from selector.catalog.parts import Parts
from selector.catalog.shipped import shared_order_codes
from selector.errors import InputError, quoted

_CLIMATE = re.compile(r"[A-Z]{1,3}[1-5](?:\.[12])?")
_SIDES = {"SD": "right", "SS": "left"}


@dataclass(frozen=True)
class ShaftEnd:
    """In mm; None where it is not known."""

    diameter: float | None
    length: float | None = None
    tapered: bool = False


def motor_code(
    parts: Parts,
    row: int,
    *,
    climate: str = "U3",
    flanged: bool = False,
    mounting: str = "B3",
    practice: Practice = "classic",
) -> str:
    """`mounting` is the motor's own position; on a flange, B3 becomes IM B5 and V5 IM V1.

    Under classic practice, a motor whose catalog has no template is ordered by its designation.
    """
    words = _words(parts, row, climate=climate, practice=practice)
    if words.get("frame_standard") in ("IEC", ""):
        words["motor_mounting"] = shared_order_codes()["motor_mountings"].get(mounting, ("", ""))[
            flanged
        ]
    if flanged and words.get("frame_standard") == "IEC":
        words |= _flange(words["frame"])
    return _code("motor", words)


def reducer_code(
    parts: Parts,
    row: int,
    *,
    input: str = "A",
    mounting: str = "B3",
    input_position: str = "O",
    output: str = "SD",
    motor_frame: float | None = None,
) -> str:
    """The maker's code, such as `T A 200 B 10/1 O B3 H90`, or else the designation.

    `input` is A for a shaft, F for a flange, which takes `motor_frame`, or C for a short flange.
    `output` is SD or SS for a solid shaft on the right or left, or H and a hollow shaft's bore.
    """
    words = _words(
        parts, row, input=input, mounting=mounting, input_position=input_position, output=output
    )
    if output in _SIDES:
        words |= {"side": _SIDES[output], "solid_shaft": words["output_shaft"]}
    else:
        words["hollow_bore"] = output.removeprefix("H")
    if frame := word(motor_frame):
        words |= {"motor_frame": frame, **_flange(frame)}
    if any(templates_for("reducer", words)):
        check_offered(words, "output", [*_SIDES, *(f"H{d}" for d in words["hollow_bores"].split())])
    return _code("reducer", words)


def part_code(kind: Kind, parts: Parts, row: int) -> str:
    """The code of a part that is ordered with no choices, such as a brake or an inverter."""
    return _code(kind, _words(parts, row))


def coupling_code(
    parts: Parts,
    row: int,
    first: ShaftEnd,
    second: ShaftEnd,
    *,
    climate: str = "U3",
    tyre_form: int = 1,
    material: int | tuple[int, int] = 1,
) -> str:
    """The catalog's code, or else the designation and the bores.

    A `?` stands for what an unknown shaft leaves open. `material` is that of a flange coupling's
    halves: 1 is steel, for which the ratings hold, and 2 is cast iron.
    """
    ends = (first, second)
    words = _words(parts, row, climate=climate, form=tyre_form)
    if not all(_may_be_bored(parts, row, end) for end in ends):
        return words["designation"]
    words["bores"] = " and ".join(
        _bore(end) + (" (tapered)" if end.tapered else "") for end in ends
    )
    materials = (material, material) if isinstance(material, int) else material
    halves = [
        {"bore": _bore(end), "hub": _hub_type(parts, row, end), "material": word(number)}
        for end, number in zip(ends, materials, strict=True)
    ]
    return _marked(_code("coupling", words, halves), ends)


def _code(kind: Kind, words: Words, halves: Sequence[Words] = ()) -> str:
    """The first template that can be filled. Equal halves are written once."""
    for template, own in templates_for(kind, words):
        written = [filled(template.half, half) or "" for half in halves]
        both = "-".join(dict.fromkeys(written)) if all(written) else ""
        if code := filled(template.template, {**own, "halves": both}):
            for half in halves or [{}]:
                template.check({**own, **half})
            if "{climate}" in template.template:
                _check_climate(own["climate"])
            return code
    return words["designation"]


def _words(parts: Parts, row: int, **choices: object) -> dict[str, str]:
    """The part's figures by the names of their columns, and the order's choices."""
    words = {}
    for name, field in parts.fields.items():
        value = parts.columns[name][row]
        if field.shape == "ranges":
            words[name] = " ".join(word(low) for low, high in value.tolist() if low == high)
        elif field.shape in ("number", "text"):
            words[name] = word(value)
    words["designation"] = words["designation"] or words["id"]
    return words | {name: word(choice) for name, choice in choices.items()}


def _flange(frame: str) -> Words:
    diameter, bore = shared_order_codes()["flanges"].get(frame, (None, None))
    return {"flange_diameter": word(diameter), "flange_bore": word(bore)}


def _is_known(end: ShaftEnd) -> bool:
    return end.diameter is not None and not math.isnan(end.diameter)


def _bore(end: ShaftEnd) -> str:
    return f"{end.diameter:g}" if _is_known(end) else "?"


def _marked(code: str, ends: Sequence[ShaftEnd]) -> str:
    return code if all(map(_is_known, ends)) else f"{code} (incomplete: a shaft is not known)"


def _may_be_bored(parts: Parts, row: int, end: ShaftEnd) -> bool:
    """False only where the catalog rules the bore out."""
    ranges = parts.columns["tapered_bores" if end.tapered else "bores"][row]
    bore = math.nan if end.diameter is None else end.diameter
    return not all(bore * (1 + 1e-9) < low or bore * (1 - 1e-9) > high for low, high in ranges)


def _hub_type(parts: Parts, row: int, end: ShaftEnd) -> str:
    if end.diameter is None or not _is_known(end):
        return "?"
    length = math.nan if end.length is None else end.length
    hubs = parts.columns["hubs"][row]
    return word(float(hub_figure(hubs, TYPE, end.diameter, length, end.tapered)))


def _check_climate(climate: str) -> None:
    if not _CLIMATE.fullmatch(climate):
        raise InputError(
            f"{quoted(climate)} is not a climate version; expected one such as U3 or T2"
        )
