import json
from functools import cache

import pytest

import selector
from selector.catalog.selection import shipped_parts
from selector.rules.rulebook import shipped_rulebook
from tests.transmissions import brute_force

MOTORS = ["4A100S4", "4A160S2", "LSES132SM-4P-5.5"]
REDUCERS = ["ZA100B-25", "TA112B-40", "TA140B-31.5", "ZA90A-5"]
KEPT = ("drive.speed", "belt.", "chain.", "reducer.input_radial", "reducer.output_radial")
JOBS = {
    "belt": {"belt": True, "speed": 1100},
    "belt, step-up": {"belt": True, "speed": 2000, "belt_section": ["SPA", "SPB"]},
    "belt, short": {"belt": True, "speed": 700, "belt_max_centre": 450},
    "chain": {"chain": True, "speed": 600, "torque": 90},
    "chain, fixed": {"chain": True, "speed": 900, "torque": 60, "chain_centre": 610},
    "belt and reducer": {"belt": True, "geared": True, "speed": 23},
    "reducer and chain": {"chain": True, "geared": True, "speed": 19, "torque": 1000},
    "all three": {
        **{"belt": True, "chain": True, "geared": True, "speed": 8, "torque": 1200},
        **{"chain_series": ["B"], "chain_max_diameter": 700},
        **{"motors": MOTORS[:1], "reducers": REDUCERS[2:3]},
    },
}
CHARACTERS = dict(zip(JOBS, [*brute_force.C2] * 3, strict=False))


def job_of(name, practice):
    usual = {"belt": False, "chain": False, "geared": False, "torque": 20, "shaft": 45}
    usual |= {"motors": MOTORS, "reducers": REDUCERS}
    return {**usual, **JOBS[name], "practice": practice, "character": CHARACTERS[name]}


def rows(kind, ids):
    parts = shipped_parts(kind, None)
    places = [list(parts.ids).index(name) for name in ids]
    return [{name: column[row] for name, column in parts.columns.items()} for row in places]


@cache
def expected(name, practice):
    job = job_of(name, practice)
    reducers = rows("reducer", job["reducers"] * job["geared"])
    return brute_force.drives(job, rows("motor", job["motors"]), reducers)


@pytest.fixture(scope="module")
def only_these_rules(tmp_path_factory):
    """The other rules have their own brute force, in tests/solve."""
    path = tmp_path_factory.mktemp("rules") / "off.json"
    off = [
        {"id": id, "enabled": False} for id in shipped_rulebook().rules if not id.startswith(KEPT)
    ]
    path.write_text(json.dumps({"rule": off}))
    return str(path)


def task_of(job, rules):
    wishes = {key: value for key, value in job.items() if key.startswith(("belt_", "chain_"))}
    return {
        "practice": job["practice"],
        "load": {
            "kind": "shaft",
            "torque": f"{job['torque']} Nm",
            "speed": f"{job['speed']} rpm",
            "shaft_diameter": f"{job['shaft']} mm",
        },
        "duty": {
            "character": job["character"],
            "hours_per_day": 16,
            "starts_per_hour": 1,
            "service_factor": brute_force.K_A,
        },
        "layout": {
            "input": "belt" if job["belt"] else "direct",
            "output": "chain" if job["chain"] else "hollow",
            "reducer": "required" if job["geared"] else "none",
            **{key: x if isinstance(x, list) else f"{x} mm" for key, x in wishes.items()},
        },
        "select": {"motors": job["motors"], "reducers": job["reducers"], "rules": [rules]},
    }


@pytest.mark.parametrize("solver", ["vector", "csp"])
@pytest.mark.parametrize("practice", ["classic", "current"])
@pytest.mark.parametrize("name", JOBS)
def test_the_solver_equals_brute_force(name, practice, solver, only_these_rules):
    result = selector.solve_task(task_of(job_of(name, practice), only_these_rules), solver=solver)
    found = {
        tuple(map(drive.value, ("motor.id", "reducer.id", "belt.id", "sprockets.id"))): tuple(
            round(drive.value(mass) or 0, 4) for mass in ("m_belt", "m_chain")
        )
        for drive in result.all_drives()
    }
    assert found == expected(name, practice)
    assert result.feasible == len(found) > 0
