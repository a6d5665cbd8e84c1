"""Whole processes, as a user starts them."""

import io
import os
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from benchmarks.peers.data import data_of
from benchmarks.peers.with_constraint import ConstraintPeer
from benchmarks.tasks import enlarged, example, on_all_catalogs
from benchmarks.timing import SELECTOR, Figure, agree, quietly, seconds, streamed, written
from selector.drivetrain.design_space import prepare
from selector.result.solution import every_csv_line


def start_up(folder: Path) -> Iterator[Figure]:
    pandas, solve, usage = seconds(
        quietly(sys.executable, "-c", "import pandas"),
        quietly(*SELECTOR, "solve", example("mixer")),
        quietly(*SELECTOR, "--help"),
        budget=15,
    )
    for work, taken, most in (("solve` on the mixer", solve, 2), ("--help`", usage, 0.5)):
        measured = f"{written(taken)}; `import pandas` {written(pandas)}"
        ratio = f"{taken / pandas:.2f} × the time"
        yield Figure(f"`selector {work}", measured, ratio, f"{most:g} ×", taken <= most * pandas)


def streaming(folder: Path) -> Iterator[Figure]:
    task = on_all_catalogs("mixer")
    peer = ConstraintPeer(data_of(task))

    def ours(stream: TextIO) -> None:
        stream.writelines(every_csv_line(prepare(task), "vector", None))

    ours(our_text := io.StringIO())
    peer.write_csv(their_text := io.StringIO())
    agree(
        "rows of CSV",
        our_text.getvalue().count("\n") - 1,
        rows := their_text.getvalue().count("\n"),
    )
    with Path(os.devnull).open("w") as sink:
        us, them = seconds(lambda: ours(sink), lambda: peer.write_csv(sink), budget=8)
    measured = f"{rows / us:,.0f} rows/s; python-constraint {rows / them:,.0f}"
    yield Figure("`--all` as CSV", measured, f"{them / us:.3g} × as fast", "10 ×", them / us >= 10)
    path = enlarged(10, folder)
    command = (*SELECTOR, "solve", path, "--all", "--format", "csv")
    early, late = (streamed(*command, most_lines=lines) for lines in (1e6, 1e7))
    (loading,) = seconds(quietly(*SELECTOR, "solve", path, "--top", 1))
    measured = f"{written(early.first_row)}; a plain solve {written(loading)}"
    at_once = early.first_row < 1.2 * loading
    yield Figure("`--all` on 10 × the parts: first row", measured, "", "at once", at_once)
    measured = f"{early.megabytes:.0f} MB at 1 million rows, {late.megabytes:.0f} MB at 10 million"
    is_flat = late.megabytes < 1.2 * early.megabytes
    yield Figure("The same: memory", measured, "", "constant", is_flat)


def batch(folder: Path) -> Iterator[Figure]:
    dice = random.Random(1)
    rows = (
        f"{dice.randint(50, 3000)},{dice.randint(15, 200)},steady_shocks,{dice.choice([8, 16])},4\n"
        for _ in range(2000)
    )
    sheet = folder / "batch.csv"
    sheet.write_text("torque [Nm],speed [rpm],character,hours,starts\n" + "".join(rows))
    outputs = [folder / f"on-{jobs}.csv" for jobs in (1, 2)]
    command = (*SELECTOR, "batch", sheet, "--jobs")
    one, two = seconds(*(quietly(*command, n, "-o", path) for n, path in enumerate(outputs, 1)))
    agree(
        "a batch on one core and on two", outputs[0].read_bytes() == outputs[1].read_bytes(), True
    )
    measured = f"{written(two)} on two cores; {written(one)} on one"
    yield Figure(
        "A batch of 2,000", measured, f"{one / two:.2f} × as fast", "1.6 ×", one / two >= 1.6
    )
