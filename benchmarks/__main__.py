"""Runs the benchmarks named, or all, and prints a Markdown table."""

import argparse
import os
import platform
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import commands, fluctuation, plant, searching, waiting

BENCHMARKS = {
    "count": searching.shipped_catalogs,
    "lightest": searching.lightest,
    "large": searching.large_catalogs,
    "house": searching.house_rules,
    "delta": fluctuation.many_deltas,
    "flywheels": fluctuation.flywheels,
    "cycle": waiting.long_cycles,
    "open": waiting.large_searches,
    "explain": waiting.explaining,
    "start": commands.start_up,
    "stream": commands.streaming,
    "batch": commands.batch,
    "plant": plant.standardising,
}
_PACKAGES = ("numpy", "pandas", "scipy", "python-constraint2", "duckdb", "ortools")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    names = parser.parse_args().names or list(BENCHMARKS)
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]!r}")
    versions = ", ".join(f"{name} {version(name)}" for name in _PACKAGES)
    machine = f"{os.cpu_count()} cores, {platform.machine()}"
    print(f"{machine}, Python {platform.python_version()}, {versions}")
    print("\n| Work | Measured | Ratio | Target | Met |\n|---|---|---|---|---|")
    with TemporaryDirectory() as folder:
        for name in names:
            for f in BENCHMARKS[name](Path(folder)):
                cells = (f.work, f.measured, f.ratio, f.target, "yes" if f.met else "**no**")
                print(f"| {' | '.join(cells)} |", flush=True)


main()
