"""Record what the release answers to each question in `recorded/`.

To pin something more, add its question there and run this against a checkout of commit 31f8df2:

    python -m tests.release.record CHECKOUT

Never record from later code: a test here that fails means that a user's program would break.
"""

import contextlib
import json
import sys
import tempfile
from pathlib import Path

from tests.release.comparing import FILES, RECORDED, recorded


def write(name, entries):
    """One entry a line, so that a diff shows which of them changed."""
    lines = [
        f"{json.dumps(key)}:{json.dumps(value, ensure_ascii=False, separators=(',', ':'))}"
        for key, value in entries.items()
    ]
    (RECORDED / f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")


def rounded(value):
    return json.loads(json.dumps(value), parse_float=lambda text: float(f"{float(text):.9g}"))


def record(checkout):
    sys.path.insert(0, str(checkout))
    import selector
    from tests.release import probes

    assert Path(selector.__file__).is_relative_to(checkout), selector.__file__
    names = [*selector.__all__, *(f"dynamics.{name}" for name in selector.dynamics.__all__)]
    write("names", {name: probes.public_name(name) for name in names})
    write("objects", {name: probes.attributes(make()) for name, make in probes.OBJECTS.items()})
    commands = {}
    for line in recorded("commands"):
        with tempfile.TemporaryDirectory() as folder:
            commands[line] = probes.command(line, Path(folder))
    write("commands", commands)
    with probes.serving() as client:
        routes = recorded("routes")
        for case in routes.values():
            case["reply"] = probes.route(client, case["path"], case.get("body"))
    write("routes", routes)
    cases = recorded("answers")
    for case in cases.values():
        case["answer"] = rounded(probes.answer(case))
    write("answers", cases)


if __name__ == "__main__":
    release = Path(sys.argv[1]).resolve()
    with contextlib.chdir(FILES):
        record(release)
