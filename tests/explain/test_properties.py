"""Seeded tasks, most of them made infeasible on purpose."""

import random
from functools import cache

import pytest

import selector
from selector.drivetrain.design_space import prepare
from selector.explain import narrowing
from selector.search.solvers import search
from tests.solve.cases import (
    controlled_case,
    current_case,
    cyclic_task,
    identity,
    random_case,
    ungeared_case,
)

KINDS = {3: random_case, 4: current_case, 5: ungeared_case, 6: controlled_case}  # by hundreds
SEEDS = [*range(300, 318), *range(402, 408), *range(500, 504), *range(601, 607)]
HARDSHIPS = [
    {},
    {},
    {"load.shaft_diameter": "57 mm", "select.couplings": "gost-*"},
    {"load.speed": "4 rpm"},
    {"load.speed_tolerance": "0.1 %"},
    {"forces.output.radial": "40 kN", "forces.output.position": 0.9},
    {"limits.mass": "20 kg"},
    {"misalignment.output.angular": "2.5 deg", "limits.poles": "12"},
]


@cache
def task_of(seed):
    is_cyclic = seed < 400 and seed % 5 == 0
    document = cyclic_task(seed) if is_cyclic else KINDS[seed // 100](seed).task()
    return selector.load_task(document, HARDSHIPS[seed % len(HARDSHIPS)])


def is_strict(seed):
    return seed % 7 == 0


@cache
def explained(seed):
    return selector.explain_task(task_of(seed), strict=is_strict(seed))


@cache
def drives_of(seed):
    result = selector.solve_task(task_of(seed), strict=is_strict(seed))
    return list(result.all_drives(ranked=True))


def count_under(seed, rules, tmp_path):
    """Solves with every other rule switched off, as a user would do it."""
    others = prepare(task_of(seed)).book.rules.keys() - set(rules)
    path = tmp_path / "off.toml"
    path.write_text("".join(f'[[rule]]\nid = "{rule}"\nenabled = false\n' for rule in others))
    changes = {"select.rules": [str(path)]}
    return selector.solve_task(
        task_of(seed), changes=changes, strict=is_strict(seed), top=0
    ).feasible


def test_the_tasks_cover_both_outcomes():
    assert sum(explained(seed).feasible for seed in SEEDS) >= 5
    assert sum(bool(explained(seed).fixes) for seed in SEEDS) >= 12
    assert any(len(fix.set) == 2 for seed in SEEDS for fix in explained(seed).fixes)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_funnel_ends_at_the_count(seed):
    found = explained(seed)
    assert found.count == found.funnel[-1].left == len(drives_of(seed))
    assert all(stage.removed >= 0 for stage in found.funnel)
    assert bool(found.conflicts) != found.feasible


@pytest.mark.parametrize("seed", SEEDS)
def test_each_stage_of_the_funnel_is_a_search_under_the_rules_so_far(seed):
    space, stages = prepare(task_of(seed), strict=is_strict(seed)), explained(seed).funnel
    for count, stage in enumerate(stages, 1):
        if stage.removed:
            tally = search(space.only([earlier.rule for earlier in stages[:count]]))
            assert (stage.left, stage.pairs) == (tally.drives, tally.pairs)


@pytest.mark.parametrize("seed", SEEDS)
def test_narrowing_loses_no_drive(seed, monkeypatch):
    monkeypatch.setattr(narrowing, "QUICK", 0)
    monkeypatch.setattr(narrowing, "_MOST_CELLS", [0, 30][seed % 2])
    masses = sorted(d.mass_kg for d in drives_of(seed) if d.mass_kg) or [150]
    task = task_of(seed).changed({"limits.mass": f"{masses[len(masses) // 4]} kg"})
    space = prepare(task, strict=is_strict(seed))
    for some in (space, space.only(["drive.speed", "reducer.torque", "limits.mass"])):
        assert search(narrowing.narrowed_space(some)) == search(some)


@pytest.mark.parametrize("seed", SEEDS)
def test_explain_and_solve_agree_on_named_parts(seed):
    dice, select = random.Random(seed), task_of(seed).to_dict()["select"]
    drives = drives_of(seed)
    pair = ["motor"] if task_of(seed).sections.layout.reducer == "none" else ["motor", "reducer"]
    questions = [{slot: dice.choice(select[f"{slot}s"]) for slot in pair}]
    questions.append({pair[-1]: dice.choice(select[f"{pair[-1]}s"])})
    if drives:
        parts = dice.choice(drives).parts
        questions.append({s: p.id for s, p in parts.items() if s not in ("belt", "chain")})
    for named in questions:
        using = [
            d for d in drives if named.items() <= {s: p.id for s, p in d.parts.items()}.items()
        ]
        found = selector.explain_task(task_of(seed), strict=is_strict(seed), **named)
        assert found.count == len(using)
        assert str(found)
        if using:
            assert identity(found.drive) == identity(using[0])
            assert found.standing.rank_among_all == drives.index(using[0]) + 1
        elif found.drive:
            rejecting = {"fail", "unknown"} if is_strict(seed) else {"fail"}
            assert rejecting & {check.status for check in found.checks}
        for fix in found.fixes:
            again = selector.solve_task(task_of(seed), changes=fix.set, strict=is_strict(seed))
            assert again.feasible == fix.feasible >= fix.with_named > 0


@pytest.mark.parametrize("seed", SEEDS)
def test_a_conflict_fails_by_itself_and_passes_with_any_member_dropped(seed, tmp_path):
    for conflict in explained(seed).conflicts[:2]:
        assert count_under(seed, conflict.rules, tmp_path) == 0
        for dropped in conflict.rules:
            study = prepare(task_of(seed), strict=is_strict(seed))
            assert search(study.only(set(conflict.rules) - {dropped})).drives > 0


@pytest.mark.parametrize("seed", SEEDS)
def test_every_fix_gives_the_count_that_it_claims(seed):
    def count(changes):
        return selector.solve_task(task_of(seed), changes=changes, strict=is_strict(seed)).feasible

    fixes = explained(seed).fixes
    assert len(fixes) <= 5
    order = [(fix.is_doubtful, bool(fix.unchecked), not fix.keeps_duty) for fix in fixes]
    assert order == sorted(order)
    for fix in fixes:
        assert count(fix.set) == fix.feasible > 0
        if len(fix.set) > 1 and not explained(seed).feasible:
            assert not any(count({key: fix.set[key]}) for key in fix.set)


@pytest.mark.parametrize("seed", SEEDS)
def test_rejected_pairs_are_all_the_others(seed):
    select = task_of(seed).to_dict()["select"]
    geared = {model.layout.has_reducer for model in prepare(task_of(seed)).models}
    reducers = select["reducers"] * (True in geared) + [""] * (False in geared)
    every = {(motor, reducer) for motor in select["motors"] for reducer in reducers}
    rejected = list(selector.rejected_pairs(task_of(seed), strict=is_strict(seed)))
    feasible = {(d.motor.id, d.reducer.id if d.reducer else "") for d in drives_of(seed)}
    assert sorted(pair[:2] for pair in rejected) == sorted(every - feasible)
    assert all(pair.failed for pair in rejected)
