"""Counting and ranking, inside one warm process."""

import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import selector
from benchmarks.peers.current_duckdb import CurrentDuckdbPeer
from benchmarks.peers.data import data_of
from benchmarks.peers.with_constraint import ConstraintPeer
from benchmarks.peers.with_cpsat import CpsatPeer
from benchmarks.peers.with_duckdb import DuckdbPeer
from benchmarks.tasks import enlarged, on_all_catalogs, on_each_load, scaled
from benchmarks.timing import Figure, Varied, agree, peak_of_solving, seconds, written
from selector.resources import shipped


def count_and_top(task: selector.Task, top: int = 10) -> tuple[int, list[float]]:
    result = selector.solve_task(task, top=top)
    return result.feasible, [drive.mass_kg for drive in result.drives]


def _rounded(answer: tuple[int, list[float]]) -> tuple[int, list[float]]:
    return answer[0], np.round(answer[1], 3).tolist()


def _against(work: str, task: selector.Task, name: str, peer: Any, times: float) -> Figure:
    for factor in (1, 1.1):
        ours, theirs = count_and_top(scaled(task, factor)), peer.count_and_top(factor)
        agree(f"{work}, {name}", _rounded(ours), _rounded(theirs))
    us, them = seconds(_solving(task), Varied(peer.count_and_top))
    measured = f"{written(us)}; {name} {written(them)}"
    return Figure(work, measured, f"{them / us:.3g} × as fast", f"{times:g} ×", them / us >= times)


def _solving(task: selector.Task, top: int = 10) -> Varied:
    return on_each_load(lambda changed: count_and_top(changed, top), task)


def shipped_catalogs(folder: Path) -> Iterator[Figure]:
    for name in ("mixer", "conveyor"):
        task = on_all_catalogs(name)
        work = f"Count and top 10, classic {name} ({count_and_top(task)[0]:,} drives)"
        yield _against(work, task, "python-constraint", ConstraintPeer(data_of(task)), 100)
        yield _against(work, task, "DuckDB", DuckdbPeer(data_of(task)), 5)
    task = on_all_catalogs("screw-conveyor")
    work = f"Count and top 10, current screw conveyor ({count_and_top(task)[0]:,} drives)"
    yield _against(work, task, "DuckDB", CurrentDuckdbPeer(task), 1)


def lightest(folder: Path) -> Iterator[Figure]:
    task = on_all_catalogs("mixer")
    peer = CpsatPeer(data_of(task))
    agree("the lightest drive", round(count_and_top(task, 1)[1][0], 2), round(peer.lightest(), 2))
    us, them = seconds(_solving(task, 1), Varied(peer.lightest))
    measured = f"{written(us)}; CP-SAT {written(them)}"
    yield Figure(
        "The lightest drive", measured, f"{them / us:.3g} × as fast", "20 ×", them / us >= 20
    )


def large_catalogs(folder: Path) -> Iterator[Figure]:
    paths = [enlarged(times, folder) for times in (3, 30)]
    small, large = tasks = [selector.load_task(path) for path in paths]
    work = f"30 × the motors and reducers ({count_and_top(large)[0]:,} drives)"
    yield _against(work, large, "DuckDB", DuckdbPeer(data_of(large)), 4)
    peak = peak_of_solving(paths[1])
    yield Figure("The same, whole process", f"{peak:.0f} MB at the peak", "", "500 MB", peak < 500)
    short, long = seconds(_solving(small), _solving(large))
    few, many = map(_pairs_in_window, tasks)
    yield Figure(
        "Growth from 3 × to 30 ×: time",
        f"{written(short)} to {written(long)}",
        f"{long / short:.3g} ×",
        f"{many / few:.3g} ×, as the pairs",
        long / short <= many / few,
    )
    little, much = map(_search_megabytes, tasks)
    measured = f"{little:.3g} to {much:.3g} MB"
    yield Figure(
        "Growth: the search's memory",
        measured,
        f"{much / little:.2g} ×",
        "flat (2 ×)",
        much < 2 * little,
    )


def _pairs_in_window(task: selector.Task) -> int:
    data = data_of(task)
    ratios = np.sort(data.reducers["ratio"])
    exact = data.motors["rated_speed"].to_numpy() / data.speed
    first, last = (np.searchsorted(ratios, exact / (1 + s * data.tolerance)) for s in (1, -1))
    return int((last - first).sum())


def _search_megabytes(task: selector.Task) -> float:
    tracemalloc.start()
    count_and_top(task)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def house_rules(folder: Path) -> Iterator[Figure]:
    """A user's file that replaces the reducer's and the couplings' rules with the same text."""
    texts = ((shipped("rules") / f"{name}.toml").read_text() for name in ("reducer", "couplings"))
    entries = "".join(texts).split("\n[[")
    (folder / "house.toml").write_text(
        "".join(f"\n[[{e}" for e in entries if e.startswith("rule]"))
    )
    task = on_all_catalogs("mixer")
    housed = task.changed({"select.rules": [str(folder / "house.toml")]})
    agree("house rules", count_and_top(task), count_and_top(housed))
    ours, theirs = seconds(_solving(task), _solving(housed))
    work = f"{len(selector.solve_task(housed).notes)} of the rules from a user's file"
    measured = f"{written(theirs)}; shipped {written(ours)}"
    yield Figure(
        work, measured, f"{theirs / ours:.2f} × the time", "alike (1.2 ×)", theirs < 1.2 * ours
    )
