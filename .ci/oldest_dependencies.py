"""Install the built wheel beside the oldest dependencies that it allows, and run every command.

All of it happens in an empty folder outside the checkout, so a file that the wheel lacks shows too.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
import tomllib
import urllib.request
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COMMANDS = ROOT / ".ci" / "commands.txt"
SHEETS = {
    "drives.csv": "name,torque [Nm],speed [rpm]\nMixer,700,60\nBelt,400,40\n",
    "answer.csv": "id,Power,rated_rpm\nM1,4,1430\n",
}
LIST_COMMANDS = """
import typer.main
from selector.cli.main import app

def names(command, words):
    for name, member in getattr(command, "commands", {}).items():
        yield from names(member, [*words, name])
    if not hasattr(command, "commands"):
        yield " ".join(words)

print(*names(typer.main.get_command(app), []), sep="\\n")
"""


def oldest_requirements() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    declared = [*project["dependencies"], *project["optional-dependencies"]["web"]]
    if unbounded := [line for line in declared if ">=" not in line]:
        sys.exit(f"These dependencies need a lower bound: {', '.join(unbounded)}")
    return [re.sub(r">=([^,;]+)[^;]*", r"==\1", line) for line in declared]


def install(folder: Path) -> Path:
    """Gives the new environment's folder of programs."""
    programs = folder / "venv" / "bin"
    pip = [programs / "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([sys.executable, "-m", "venv", programs.parent], check=True)
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", folder, ROOT], check=True)
    (wheel,) = folder.glob("*.whl")
    wanted = [f"{wheel}[web]", *oldest_requirements()]
    subprocess.run([*pip, "install", "--no-compile", *wanted], check=True)
    return programs


def untried(programs: Path, lines: list[str]) -> list[str]:
    listing = subprocess.check_output([programs / "python", "-c", LIST_COMMANDS], text=True)
    return [
        name
        for name in listing.splitlines()
        if not any(f"{line} ".startswith(f"{name} ") for line in lines)
    ]


def serve_once(command: list[str]) -> None:
    """Start the server, have it solve an example, and stop it."""
    fetch = urllib.request.build_opener(urllib.request.ProxyHandler({})).open
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = re.search(r"http://[^\s/]+", server.stdout.readline())[0]
            fetch(address, timeout=60).read()
            example = fetch(f"{address}/api/examples/mixer", timeout=60).read()
            headers = {"Content-Type": "application/json"}
            request = urllib.request.Request(f"{address}/api/solve", example, headers)
            if not json.load(fetch(request, timeout=120))["feasible"]:
                sys.exit("The server found no drive for the mixer.")
        finally:
            server.terminate()


def run_commands(programs: Path) -> None:
    lines = [line for line in COMMANDS.read_text("utf-8").splitlines() if line and line[0] != "#"]
    if missing := untried(programs, lines):
        sys.exit(f"Add a line to {COMMANDS} for: {', '.join(missing)}")
    for name, text in SHEETS.items():
        Path(name).write_text(text, "utf-8")
    for line in lines:
        print("selector", line, flush=True)
        command = [str(programs / "selector"), *shlex.split(line)]
        if command[1] == "serve":
            serve_once(command)
        else:
            # A question gets the first answer on offer.
            subprocess.run(command, input=b"1\n" * 9, stdout=subprocess.DEVNULL, check=True)


if __name__ == "__main__":
    os.environ.pop("PYTHONPATH", None)
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        run_commands(install(Path(scratch)))
