from collections import Counter
from functools import cache, partial

import pytest

import selector
from tests.solve.brute_force.search import feasible_drives, one_for_each_gearbox, ranked, unbeaten
from tests.solve.cases import (
    controlled_case,
    current_case,
    cyclic_task,
    identity,
    random_case,
    ungeared_case,
)

COUNTS = {random_case: 24, current_case: 40, ungeared_case: 16, controlled_case: 30}
CASES = {f"{kind.__name__} {seed}": kind(seed) for kind in COUNTS for seed in range(COUNTS[kind])}
KEYS = {
    "mass": lambda drive: drive.mass_kg,
    "cost": lambda drive: drive.cost,
    "ratio": lambda drive: round(abs(drive.speed_error), 2),
    "efficiency": lambda drive: -round(drive.efficiency, 9),
    "lifetime_cost": lambda drive: drive.lifetime_cost,
}
ENERGY = {"tariff": "0.2 EUR/kWh", "hours_per_year": 500, "years": 5}
TASKS = [random_case(seed).task() | {"energy": ENERGY} for seed in range(100, 116)]
TASKS += [cyclic_task(seed) | {"energy": ENERGY} for seed in range(200, 208)]


@cache
def expected(name):
    return {drive.parts: drive for drive in feasible_drives(CASES[name])}


@cache
def every_drive(number):
    return list(selector.solve_task(TASKS[number], top=0).all_drives())


def tie_break(drive):
    return [part or "" for part in identity(drive)]


@pytest.mark.parametrize("solver", ["vector", "csp"])
@pytest.mark.parametrize("name", CASES)
def test_solver_equals_brute_force(name, solver):
    case, found = CASES[name], expected(name)
    result = selector.solve_task(case.task(), strict=case.strict, solver=solver)
    drives = list(result.all_drives())
    assert Counter(map(identity, drives)) == Counter(found.keys())
    assert result.feasible == len(found)
    assert result.pairs == len({(motor, reducer) for motor, _, reducer, _ in found})
    for drive in drives[::5]:
        sized = tuple(part and part.id for part in (drive.brake, drive.inverter))
        # The method does not say which inverter to take for a motor whose current is not known.
        settled = 2 if drive.value("motor.rated_current") else 1
        assert sized[:settled] == found[identity(drive)].sized[:settled], drive
        assert set(drive.unknown) == found[identity(drive)].unknown, drive


def test_the_random_tasks_are_worth_solving():
    for kind in COUNTS:
        solved = [bool(expected(name)) for name in CASES if name.startswith(kind.__name__)]
        assert len(solved) / 2 <= sum(solved) < len(solved)
    assert sum(bool(every_drive(number)) for number in range(len(TASKS))) >= 15
    assert any(drive.flywheel for number in range(16, 24) for drive in every_drive(number))


@pytest.mark.parametrize("name", [name for name in CASES if CASES[name].is_current])
def test_current_practice_ranks_as_the_brute_force(name):
    case, found = CASES[name], expected(name)
    solve = partial(selector.solve_task, case.task(), strict=case.strict)
    drives = list(solve(top=0).all_drives())
    assert {identity(d): d.mass_kg for d in drives} == {k: d.mass for k, d in found.items()}
    costs = {identity(drive): drive.cost for drive in drives}
    for rank in ("mass,ratio", "cost", "ratio,mass", "efficiency,cost"):
        ordered = ranked(found.values(), rank.split(","), costs)
        result = solve(rank=rank, top=3, solver="csp" if rank == "cost" else "vector")
        rows = [drive.parts for drive in one_for_each_gearbox(ordered)[:3]]
        assert list(map(identity, result.drives)) == rows, rank
        checked = next((drive.parts for drive in ordered if not drive.unknown), None)
        assert (result.best_checked and identity(result.best_checked)) == checked, rank
    assert list(map(identity, result.all_drives(ranked=True))) == [d.parts for d in ordered]
    points = {parts: (drive.mass, costs[parts]) for parts, drive in found.items()}
    assert set(map(identity, solve(pareto="mass,cost").drives)) == unbeaten(points)


@pytest.mark.parametrize("number", range(len(TASKS)))
def test_top_of_each_ranking_equals_a_full_sort(number):
    for rank in (*KEYS, "mass,ratio", "ratio,cost", "efficiency,ratio,mass"):
        keys = [KEYS[key] for key in rank.split(",")]
        ordered = sorted(every_drive(number), key=lambda d: ([k(d) for k in keys], tie_break(d)))
        best_of_pair = {}
        for drive in ordered:
            best_of_pair.setdefault((drive.motor.id, drive.reducer.id), identity(drive))
        result = selector.solve_task(TASKS[number], rank=rank, top=3)
        assert list(map(identity, result.drives)) == list(best_of_pair.values())[:3], rank
    assert list(map(identity, result.all_drives(ranked=True))) == list(map(identity, ordered))


@pytest.mark.parametrize("number", range(len(TASKS)))
@pytest.mark.parametrize("keys", ["mass,cost", "ratio,lifetime_cost", "mass,cost,efficiency"])
def test_pareto_set_equals_brute_force(number, keys):
    points = {identity(d): tuple(KEYS[k](d) for k in keys.split(",")) for d in every_drive(number)}
    result = selector.solve_task(TASKS[number], pareto=keys)
    assert set(map(identity, result.drives)) == unbeaten(points)


@pytest.mark.parametrize("number", range(16, len(TASKS)))
def test_both_solvers_agree_on_cyclic_loads(number):
    def described(drives):
        return Counter((identity(drive), drive.flywheel, round(drive.delta, 9)) for drive in drives)

    plain = selector.solve_task(TASKS[number], solver="csp")
    assert described(plain.all_drives()) == described(every_drive(number))
    assert described(plain.drives) == described(selector.solve_task(TASKS[number]).drives)


@pytest.mark.parametrize("number", range(0, len(TASKS), 3))
@pytest.mark.parametrize("solver", ["vector", "csp"])
def test_caps_on_totals_keep_just_the_drives_under_them(number, solver):
    drives = every_drive(number)
    mass = sorted(drive.mass_kg for drive in drives)[len(drives) // 2] + 1e-3 if drives else 100
    capped = selector.solve_task(
        TASKS[number], changes={"limits.mass": f"{mass} kg"}, solver=solver
    )
    light = Counter(identity(drive) for drive in drives if drive.mass_kg <= mass)
    assert Counter(map(identity, capped.all_drives())) == light
    assert capped.feasible == light.total()


@pytest.mark.parametrize("number", range(len(TASKS)))
def test_no_listed_drive_fails_a_check(number):
    statuses = {check.status for drive in every_drive(number)[::7] for check in drive.checks}
    assert statuses <= {"pass", "unknown"}
