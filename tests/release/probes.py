"""What a user's program can see. The same probes record the release and test today's code."""

import base64
import contextlib
import csv
import dataclasses
import inspect
import io
import json
import runpy
import shlex
import subprocess
import sys
from collections.abc import Mapping
from functools import reduce
from unittest.mock import patch

import httpx
import numpy as np
import openpyxl

import selector
from selector import dynamics
from tests.release.comparing import FILES, merged, shape, signature

SLOTS = ("motor", "input_coupling", "reducer", "output_coupling")
# These names must stay. What they hold is internal, or, for a check, is probed once by itself.
NOT_ENTERED = {"document", "files", "sections", "train", "pieces", "formula", "formulas"}
NOT_ENTERED |= {"checks", "shown", "governing"}


def public_name(name):
    """A function's signature, or a class's members."""
    thing = reduce(getattr, name.split("."), selector)
    if inspect.isfunction(thing):
        return {"()": signature(thing)}
    if not inspect.isclass(thing):
        return None
    members = dict.fromkeys(_attribute_names(thing))
    for key in members:
        if inspect.isfunction(method := getattr(thing, key, None)):
            members[key] = {"()": signature(method)}
    # Users build these themselves; the rest only come out of a function.
    if name.startswith("dynamics.") or name == "InputError":
        members["()"] = signature(thing)
    return members


def _attribute_names(thing):
    fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
    names = {*dir(thing), *(field.name for field in fields)} - set(dir(ValueError))
    return sorted(name for name in names if not name.startswith("_"))


def attributes(thing, released=...):
    """The shape of an object and of all that it hands out. Given a released shape, no more."""
    wanted = released if isinstance(released, dict) else {}

    def inner(value, key):
        return attributes(value, ... if released is ... else wanted.get(key))

    if released is None:
        return None
    if inspect.ismethod(thing):
        return {"()": signature(thing)}
    if isinstance(thing, np.ndarray):
        return "array"
    if isinstance(thing, Mapping):
        return {f"[{key}]": inner(item, f"[{key}]") for key, item in thing.items()}
    found = {}
    if isinstance(thing, list | tuple):
        found = {"[]": reduce(merged, (inner(item, "[]") for item in thing), None)}
    elif not type(thing).__module__.startswith("selector"):
        return shape(thing)
    if isinstance(thing, str):
        return "text"
    for name in _attribute_names(thing):
        if hasattr(list, name) and name not in getattr(thing, "_fields", ()) and "[]" in found:
            continue
        if released is ... or name in wanted:
            found[name] = None if name in NOT_ENTERED else inner(getattr(thing, name), name)
    return found


def _refusal():
    try:
        selector.load_task("mixer.toml", {"load.speed": "60 kW"})
    except selector.InputError as error:
        return error


DUTY = {"character": "steady", "starts_per_hour": 10}
PAIR = {"motor": "4AX80B4", "reducer": "ZA80B-25"}
OBJECTS = {
    "task": lambda: selector.load_task("forging.toml"),
    "error": _refusal,
    "result": lambda: selector.solve_task("mixer.toml", top=1),
    "check": lambda: selector.solve_task("mixer.toml", top=1).best.checks,
    "result with a belt and a chain": lambda: selector.solve_task(
        "slow-drive.toml",
        top=1,
        changes={"layout.input": "belt", "select.motors": "4AX80*", "select.reducers": "TA*"},
    ),
    "result with a flywheel": lambda: selector.solve_task(
        "crank-press.toml", top=1, changes={"select.motors": "4A100*", "select.reducers": "ZA*"}
    ),
    "explanation of a feasible drive": lambda: selector.explain_task("mixer.toml", motor="4A132S4"),
    "explanation of a rejection": lambda: selector.explain_task(
        "mixer.toml", motor="4A112M4", reducer="ZA80B-25"
    ),
    "explanation of a gap": lambda: selector.explain_task(
        "mixer.toml", changes={"load.shaft_diameter": "54 mm"}
    ),
    "dynamics of a drive": lambda: selector.study_dynamics("forging.toml", **PAIR, steps=12),
    "dynamics of an engine": lambda: selector.study_dynamics("engine.toml"),
    "dynamics behind gears": lambda: selector.study_dynamics("geared-shaper.toml", motor="4AX90L4"),
    "pick": lambda: selector.pick_coupling(torque="160 Nm", speed="960 rpm", **DUTY),
    "pick of nothing": lambda: selector.pick_motor(power="9000 kW"),
    "batch": lambda: selector.solve_batch("drives.csv"),
    "catalog check": lambda: selector.check_catalog("doubtful.csv", kind="motor"),
    "materials": lambda: dynamics.MATERIALS,
}


def run(line):
    """The exit code and the output of `python -m selector`, in this process."""
    out = io.StringIO()
    with (
        patch.object(sys, "argv", ["selector", *shlex.split(line)]),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(io.StringIO()),
    ):
        try:
            runpy.run_module("selector", run_name="__main__")
        except SystemExit as stop:
            return stop.code or 0, out.getvalue()
    return 0, out.getvalue()


def command(line, folder):
    """A command's exit code, and the keys or columns of what it prints or writes to `OUT/`."""
    code, text = run(line.replace("OUT/", shlex.quote(f"{folder}/")))
    seen = {"exit": code}
    words = shlex.split(line)
    kind = words[words.index("--format") + 1] if "--format" in words else None
    for path in (folder / word[4:] for word in words if word.startswith("OUT/")):
        kind = path.suffix[1:]
        seen["written"] = path.stat().st_size > 0
        if kind == "xlsx" and words[0] != "report":
            seen["columns"] = list(next(openpyxl.load_workbook(path).worksheets[0].values))
        elif kind in ("csv", "json"):
            text = path.read_text("utf-8-sig")
    if kind == "json":
        seen["keys"] = shape(json.loads(text))
    if kind == "csv":
        seen["columns"] = next(csv.reader(io.StringIO(text)))
    return seen


@contextlib.contextmanager
def serving():
    """A client of `selector serve`, which runs on a free port of this computer."""
    line = [sys.executable, "-m", "selector", "serve", "--port", "0"]
    root = selector.__path__[0] + "/.."
    with subprocess.Popen(line, stdout=subprocess.PIPE, text=True, cwd=root) as server:
        try:
            address = next(w for w in server.stdout.readline().split() if w.startswith("http://"))
            with httpx.Client(base_url=address, trust_env=False, timeout=120) as client:
                yield client
        finally:
            server.terminate()


def route(client, path, body=None):
    """A route's status, media type and keys. In a body, a stored file's name stands for it."""

    def encoded(name):
        return base64.b64encode((FILES / name).read_bytes()).decode()

    if body is None:
        reply = client.get(path)
    else:
        body = dict(body)
        if isinstance(body.get("task"), str):
            body["task"] = selector.load_task(FILES / body["task"]).to_dict()
        if "files" in body:
            body["files"] = {name: encoded(name) for name in body["files"]}
        if "content" in body:
            body["content"] = encoded(body["content"])
        reply = client.post(path, json=body)
    seen = {"status": reply.status_code, "media": reply.headers["content-type"].split(";")[0]}
    # The form's shape and the page's wording are documented as free to change.
    if seen["media"] == "application/json" and path not in ("/api/form", "/openapi.json"):
        seen["keys"] = shape({k: None if k == "display" else v for k, v in reply.json().items()})
    return seen


def _settled(unknown, case):
    """The release raised no thermal question where it should have, so such cases leave it out."""
    return sorted(set(unknown) - set(case.get("corrected", ())))


def solved(case):
    result = selector.solve_task(case["task"], **{"top": 3, **case.get("options", {})})
    record = json.loads(json.dumps(result.to_dict()))
    drives = []
    for drive in record["drives"]:
        parts = [drive[slot] or {} for slot in SLOTS]
        figures = ("mass_kg", "cost", "speed_rpm", "efficiency", "lifetime_cost")
        drives.append(
            {
                "ids": [part.get("id") for part in parts],
                "codes": [part.get("designation") for part in parts],
                "figures": [drive[key] for key in figures],
                "unknown": _settled(drive["unknown"], case),
            }
        )
    return {key: record[key] for key in ("feasible", "pairs", "currency")} | {"drives": drives}


def picked(case):
    result = getattr(selector, f"pick_{case['pick']}")(**case["options"])
    return [
        [part.id, part.designation, part.figures["mass_kg"], _settled(part.unknown, case)]
        for part in result.parts
    ]


def batched(case):
    rows = selector.solve_batch(case["batch"], **case.get("options", {}))
    keys = ("name", "status", "feasible", *SLOTS, "mass_kg", "cost")
    return [[row.to_dict()[key] for key in keys] for row in rows]


def answer(case):
    return (picked if "pick" in case else batched if "batch" in case else solved)(case)
