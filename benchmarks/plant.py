"""Standardising a large plant."""

import json
import random
import resource
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import SELECTOR, Figure, written

_MACHINES = 200


def conveyors(count: int, seed: int = 1) -> str:
    """A sheet of belt conveyors of about 0.3 to 20 kW, each with a shaft to suit its torque."""
    dice = random.Random(seed)
    lines = ["name,torque [Nm],speed [rpm],shaft [mm],character,hours,starts"]
    for number in range(1, count + 1):
        torque, speed = round(100 * 20 ** dice.random(), -1), dice.randint(25, 100)
        shaft = 10 * round(0.6 * torque ** (1 / 3))
        duty = f"{dice.choice(['steady', 'steady_shocks'])},{dice.choice([8, 16, 24])},4"
        lines.append(f"C{number},{torque:g},{speed},{shaft},{duty}")
    return "\n".join(lines) + "\n"


def standardising(folder: Path) -> Iterator[Figure]:
    sheet = folder / "plant.csv"
    sheet.write_text(conveyors(_MACHINES))
    for practice in ("current", "classic"):
        command = [*SELECTOR, "standardise", str(sheet), "--practice", practice, "--format", "json"]
        start, used = time.perf_counter(), _processor_time()
        plant = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
        taken, used = time.perf_counter() - start, _processor_time() - used
        proof = "proven" if plant["proven"] else "not proven"
        measured = f"{written(taken)}, {written(used)} of processor time; "
        measured += f"{plant['variants_before']} variants become {plant['variants']}, {proof}"
        work = f"Standardising {_MACHINES} conveyors, {practice}"
        yield Figure(work, measured, "", "60 s", taken <= 60 and plant["proven"])


def _processor_time() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
