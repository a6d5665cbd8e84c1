"""Whole processes, as a user starts them."""

import io
import os
import random
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import TextIO

import selector
from benchmarks.peers.data import data_of
from benchmarks.peers.with_constraint import ConstraintPeer
from benchmarks.tasks import enlarged, example, on_all_catalogs, on_each_load
from benchmarks.timing import (
    IMPORT_PANDAS,
    SELECTOR,
    Figure,
    Varied,
    agree,
    quietly,
    seconds,
    streamed,
    written,
)
from selector.drivetrain.design_space import prepare
from selector.result.solution import every_csv_line


def start_up(folder: Path) -> Iterator[Figure]:
    commands = {
        "solve` on the classic mixer": (("solve", example("mixer")), 2),
        "solve` on the current screw conveyor": (("solve", example("screw-conveyor")), 2),
        "--help`": (("--help",), 0.5),
    }
    runs = (quietly(*SELECTOR, *words) for words, _ in commands.values())
    unit, *times = seconds(IMPORT_PANDAS, *runs, budget=15)
    for (work, (_, most)), taken in zip(commands.items(), times, strict=True):
        measured = f"{written(taken)}; `import pandas` {written(unit)}"
        ratio = f"{taken / unit:.2g} units"
        yield Figure(f"`selector {work}", measured, ratio, f"{most:g}", taken <= most * unit)


def streaming(folder: Path) -> Iterator[Figure]:
    task = on_all_catalogs("mixer")
    peer = ConstraintPeer(data_of(task))

    def ours(stream: TextIO, changed: selector.Task) -> None:
        stream.writelines(every_csv_line(prepare(changed), "vector", None))

    ours(our_text := io.StringIO(), task)
    peer.write_csv(their_text := io.StringIO())
    agree(
        "rows of CSV",
        our_text.getvalue().count("\n") - 1,
        rows := their_text.getvalue().count("\n"),
    )
    with Path(os.devnull).open("w") as sink:
        us, them = seconds(
            on_each_load(partial(ours, sink), task), Varied(partial(peer.write_csv, sink)), budget=8
        )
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
