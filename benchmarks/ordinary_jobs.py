"""How many ordinary jobs get a first drive that is fully checked, on makers' own masses.

Run it with `python -m benchmarks.ordinary_jobs`. It exits with 1 below the share required.
"""

import argparse
import math
import random
from collections import Counter
from collections.abc import Iterator
from itertools import count, islice
from typing import Any

import selector

REQUIRED = 0.95
CHARACTERS = ("steady", "steady_shocks", "varying_shocks", "heavy_shocks")
SHAFTS = (14, 16, 18, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100, 110, 120)
SHEAR_STRESS = 35  # MPa: low enough to leave room for bending and a keyway
MOST_TORQUE = 8000  # Nm


def ordinary_jobs() -> Iterator[dict[str, Any]]:
    """0.1 to 30 kW and 8 to 300 rpm, each spread evenly over its logarithm."""
    for dice in map(random.Random, count()):
        power, speed = 0.1 * 300 ** dice.random(), 8 * 37.5 ** dice.random()
        if (torque := 30000 / math.pi * power / speed) > MOST_TORQUE:
            continue
        least = (16000 * torque / (math.pi * SHEAR_STRESS)) ** (1 / 3)
        yield {
            "practice": "current",
            "load": {
                "kind": "shaft",
                "power": f"{power:.3g} kW",
                "speed": f"{speed:.3g} rpm",
                "shaft_diameter": f"{next(d for d in SHAFTS if d >= least)} mm",
            },
            "duty": {
                "character": dice.choice(CHARACTERS),
                "hours_per_day": dice.choice((2, 4, 8, 16, 24)),
                "starts_per_hour": dice.choice((1, 2, 4, 10, 20, 30, 60)),
            },
        }


def shortfalls(drive: selector.Drive | None) -> list[str]:
    if drive is None:
        return ["no drive"]
    masses = [f"{name} is estimated" for name in drive.estimated if name.endswith(".mass")]
    return [f"{rule} is unknown" for rule in drive.unknown] + masses


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.ordinary_jobs", description=__doc__)
    parser.add_argument("--jobs", type=int, default=500, help="how many; 500 unless set")
    jobs = parser.parse_args().jobs
    lacking: Counter[str] = Counter()
    sound = 0
    for job in islice(ordinary_jobs(), jobs):
        drive = selector.solve_task(job, top=1).best
        lacks = shortfalls(drive)
        lacking.update(lacks)
        sound += not lacks
        if lacks:
            print(*job["load"].values(), *job["duty"].values(), drive, *lacks, sep=", ")
    print(f"{sound} of {jobs} first drives ({sound / jobs:.1%}) are checked and weighed in full.")
    for lack, times in lacking.most_common():
        print(f"{times:4}  {lack}")
    raise SystemExit(sound < REQUIRED * jobs)


if __name__ == "__main__":
    main()
