"""The benchmark's tasks, and catalogs of a distributor's size."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

import selector
from benchmarks.timing import Varied
from selector.catalog.selection import shipped_catalogs
from selector.resources import shipped

# Each copy of a row has these columns scaled by one random factor within this share.
_JITTER = {"rated_rpm": 0.003, "ratio": 0.03, "power|torque_": 0.04, "mass_kg": 0.05}


def example(name: str) -> Path:
    return shipped("examples") / f"{name}.toml"


def on_all_catalogs(name: str) -> selector.Task:
    """All those of the example's practice."""
    return selector.load_task(example(name), {"select": None})


def scaled(task: selector.Task, factor: float) -> selector.Task:
    """With the load so many times as great. A cycle's load grows with its speed."""
    keys = (f"load.{name}" for name in ("torque", "power", "pull", "mass", "speed"))
    key = next(key for key in keys if task.written(key))
    number, unit = str(task.written(key)).split()
    return task.changed({key: f"{float(number) * factor!r} {unit}"})


def on_each_load(call: Callable[[selector.Task], object], task: selector.Task) -> Varied:
    return Varied(call, lambda factor: scaled(task, factor))


def enlarged(times: int, folder: Path) -> Path:
    """The mixer's task on user's files with so many jittered copies of each motor and reducer."""
    dice = np.random.default_rng(times)
    files: dict[str, list[str]] = {"select.motors": [], "select.reducers": []}
    for catalog in shipped_catalogs():
        if catalog.kind not in ("motor", "reducer") or "classic" not in catalog.practices:
            continue
        rows = pd.read_csv(catalog.path, dtype={"hollow_bores_mm": str})
        copies = pd.concat(rows.assign(id=rows["id"] + f"#{k}") for k in range(times))
        for pattern, share in _JITTER.items():
            factor = dice.uniform(1 - share, 1 + share, len(copies))
            for column in copies.filter(regex=f"^({pattern})"):
                copies[column] = (copies[column] * factor).round(4)
        path = folder / f"{catalog.name}-{times}.csv"
        copies.drop(columns="catalog").to_csv(path, index=False)
        files[f"select.{catalog.kind}s"].append(path.name)
    task = folder / f"mixer-{times}.toml"
    task.write_text(on_all_catalogs("mixer").changed(files).to_toml())
    return task
