"""Measuring time and memory, and recording a figure against its target."""

import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import count
from pathlib import Path
from statistics import median
from typing import Any

SELECTOR = [str(Path(sys.executable).with_name("selector"))]


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    ratio: str
    target: str
    met: bool


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise SystemExit(f"{what}: we give {ours}, and the peer {theirs}")


_NUDGES = count(1)


@dataclass(frozen=True)
class Varied:
    """A call that never gets the same load twice, so that no memory of an answer can serve it.

    `given` turns a factor on the load into the call's argument, before the clock starts.
    """

    call: Callable[[Any], object]
    given: Callable[[float], Any] = float


def _timed(call: Callable[[], object] | Varied) -> float:
    if isinstance(call, Varied):
        call = partial(call.call, call.given(1 + 1e-8 * next(_NUDGES)))
    start = time.perf_counter()
    call()
    return time.perf_counter() - start


def seconds(*calls: Callable[[], object] | Varied, budget: float = 3) -> list[float]:
    """Each call's median, after a warm-up. They take turns, so that noise hits all alike."""
    for call in calls:
        _timed(call)
    times: list[list[float]] = [[] for _ in calls]
    deadline = time.perf_counter() + budget
    while min(map(len, times)) < 3 or time.perf_counter() < deadline:
        for call, taken in zip(calls, times, strict=True):
            # A quick call is repeated, or it would only ever meet cold processor caches.
            turn = time.perf_counter()
            while time.perf_counter() - turn < 0.05:
                taken.append(_timed(call))
    return [median(taken) for taken in times]


def written(duration: float) -> str:
    return f"{duration:.3g} s" if duration >= 1 else f"{1000 * duration:.3g} ms"


def quietly(*command: object) -> Callable[[], object]:
    words = list(map(str, command))
    return lambda: subprocess.run(words, capture_output=True, check=False)


IMPORT_PANDAS = quietly(sys.executable, "-c", "import pandas")


@dataclass(frozen=True)
class Streamed:
    first_row: float
    whole: float
    lines: int
    megabytes: float


def streamed(*command: object, most_lines: float = float("inf")) -> Streamed:
    """Run a command and read its lines, as the next program in a pipe would. Linux only."""
    start, first_row, lines, peak = time.perf_counter(), 0.0, 0, 0.0
    words = list(map(str, command))
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
        assert process.stdout is not None
        while lines < most_lines and (chunk := os.read(process.stdout.fileno(), 1 << 20)):
            before, lines = lines, lines + chunk.count(b"\n")
            if lines > 1 and not first_row:
                first_row = time.perf_counter() - start
            if before // 20_000 != lines // 20_000:
                peak = max(peak, peak_megabytes(process.pid))
        whole = time.perf_counter() - start
        process.kill()
    return Streamed(first_row, whole, lines, peak)


def peak_megabytes(process: int | str = "self") -> float:
    status = Path(f"/proc/{process}/status").read_text().splitlines()
    return next((int(line.split()[1]) / 1024 for line in status if line.startswith("VmHWM")), 0)


def peak_of_solving(task: Path) -> float:
    """The megabytes of a fresh process that reads the catalogs and solves."""
    program = "import sys, selector; from benchmarks.timing import peak_megabytes as peak; "
    program += "selector.solve_task(sys.argv[1]).to_dict(); print(peak())"
    return float(subprocess.check_output([sys.executable, "-c", program, str(task)]))
