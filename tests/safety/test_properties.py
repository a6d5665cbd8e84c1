"""What must hold of any sound method, on seeded jobs."""

from dataclasses import replace
from itertools import cycle, product

import numpy as np
import pytest

from selector.drivetrain.design_space import prepare
from selector.drivetrain.slots import SLOTS
from selector.rules.binding import Binder
from selector.rules.conditions import Verdict
from selector.rules.terms import Table
from selector.search.completion import completed
from selector.search.vector import blocks
from selector.task.task import load_task
from tests.safety.jobs import FAMILIES, KINDS, LAYOUTS, random_job
from tests.solve.brute_force.case import CHARACTERS, RPM

SEEDS = range(len(KINDS) * len(LAYOUTS))
ROUGHER = dict(zip(CHARACTERS, [*CHARACTERS[1:], "heavy_shocks"], strict=True))
each_family = pytest.mark.parametrize("family", FAMILIES)


def model_of(job, strict=False):
    (model,) = prepare(load_task(job.task()), strict=strict).models
    return model


def admitted(job, strict=False):
    """Each feasible drive as its parts' rows, but for those that are sized to suit the rest."""
    model = model_of(job, strict)
    # A harder job gets more belts, and the wider pulley may take a shaft that the other did not.
    model = replace(model, rules=tuple(rule for rule in model.rules if rule.id != "belt.hub"))
    frames = (frame for block in blocks(model) for frame in block.drives())
    chosen = [slot for slot in model.domains if SLOTS[slot].role != "sized"]
    rows = ([frame.index[slot].tolist() for slot in chosen] for frame in frames)
    return {drive for columns in rows for drive in zip(*columns, strict=True)}


def harder(job):
    case = job.case
    ways = {
        "torque": job.with_case(torque=1.3 * case.torque),
        "hours": job.with_case(hours=min(2 * case.hours, 24)),
        "starts": job.with_case(starts=2 * case.starts + 5),
        "shock": job.with_case(character=ROUGHER[case.character]),
        "heat": job.with_case(temperature=min((case.temperature or 35) + 10, 60)),
        "altitude": job.with_case(altitude=max(case.altitude or 0, 3000)),
        "radial": job.with_case(radial=1.5 * (case.radial or 2)),
        "axial": job.with_case(axial=1.5 * (case.axial or 1)),
        "breakaway": job.with_case(breakaway=1.5 * case.breakaway),
    }
    if case.has_inverter:
        ways["slower"] = job.with_case(low_share=(case.low_share or 1) / 3)
        ways["ramp"] = job.with_case(ramp_time=(case.ramp_time or 3) / 3)
    if case.brake_safety:
        ways["stop"] = job.with_case(stop_time=(case.stop_time or 1) / 2)
    return ways


def test_the_jobs_cover_each_kind_in_each_layout():
    jobs = [random_job(seed) for seed in SEEDS]
    assert len({(job.kind, *job.case.inputs, *job.case.outputs) for job in jobs}) == len(SEEDS)


@pytest.mark.parametrize("kind", KINDS)
def test_a_harder_job_admits_no_drive_that_was_rejected(kind):
    lost = 0
    for seed, family in zip(SEEDS, cycle([*FAMILIES, "controlled"])):
        if (job := random_job(seed, family=family)).kind != kind:
            continue
        for strict in (False, True):
            if not (before := admitted(job, strict)) and strict:
                continue
            for way, hard in list(harder(job).items())[(seed // 12 + strict) % 2 :: 2]:
                after = admitted(hard, strict)
                assert after <= before, (seed, way, strict)
                lost += len(before - after)
    assert lost


@each_family
def test_steps_get_no_weaker_parts_than_their_heaviest_would_alone(family):
    compared = 0
    for seed in range(18):
        job = random_job(seed, "stepped", family)
        share = job.steps[0][0] / sum(time for time, _ in job.steps)
        alone = replace(job.with_case(hours=share * job.case.hours), kind="shaft")
        # A motor may be smaller for a short step, as it has time to cool.
        model, steady = model_of(job), model_of(alone)
        of_heat = ("motor.power", "motor.reserve", "motor.cooling")
        steady_tests = [t for r in steady.rules if r.id not in of_heat for t in r.tests]
        for frame in (frame for block in blocks(model) for frame in block.drives()):
            assert steady.admitted(steady.frame(frame.index), steady_tests).all(), seed
            compared += len(frame)
    assert compared > 100


@each_family
def test_one_step_is_a_steady_load(family):
    found = 0
    for seed, strict in product(range(9), (False, True)):
        job = replace(random_job(seed, "stepped", family), steps=((seed * 100 + 1, 1),))
        drives = admitted(job, strict)
        assert drives == admitted(replace(job, kind="shaft"), strict), seed
        found += len(drives)
    assert found


def with_column(model, slot, column, values):
    parts, names = model.tables[slot].parts, model.binder.names
    parts = replace(parts, columns={**parts.columns, column: values})
    binder = Binder(model.binder.book, replace(names, tables={**model.tables, slot: Table(parts)}))
    rules = filter(None, map(binder.rule, binder.book.rules.values()))
    return replace(model, binder=binder, rules=tuple(rules))


def with_ratings_that_agree(model):
    """Either rating stands in for the other, and as printed they differ by a few per cent."""
    if "reducer" not in model.tables:
        return model
    unit = model.tables["reducer"].parts.columns
    speeds = unit["speeds"] / unit["ratio"][:, np.newaxis] * RPM
    powers = unit["torques"] * speeds / unit["efficiencies"] / 1000
    return with_column(model, "reducer", "powers", powers)


def judged(model, drives):
    frame = completed(model, model.frame(drives))
    wheel = model.binder.term("flywheel.inertia")
    sizes = [frame.column(wheel) if wheel else np.zeros(len(frame))]
    sizes += [frame.index[slot] for slot in model.sized]
    return {rule.id: rule.verdicts(frame) for rule in model.rules}, np.array(sizes)


# A catalog is refused without the first three. A blank inertia is left out, and advice says so.
NEVER_BLANK = {"motor.power", "motor.rated_speed", "reducer.ratio", "reducer.inertia"}


@pytest.mark.parametrize("kind", KINDS)
def test_a_blank_cell_never_turns_a_failure_into_a_pass(kind):
    failures = 0
    slots = [
        "reducer",
        "input_coupling",
        "output_coupling",
        "brake",
        "inverter",
        *["motor"] * (kind != "engine"),
    ]
    for seed, family in zip(range(KINDS.index(kind), 48, 12), FAMILIES, strict=True):
        job = random_job(seed, kind, family)
        job = job.with_case(torque=1.5 * job.case.torque, inertia=job.case.inertia or 30)
        model, dice = with_ratings_that_agree(model_of(job)), np.random.default_rng(seed)
        drives = {slot: dice.choice(rows, 40) for slot, rows in model.domains.items()}
        before, sizes = judged(model, drives)
        was_rejected = np.max([*before.values()], axis=0) == Verdict.FAIL
        read = {term.name for rule in model.rules for term in rule.inputs if term.op == "column"}
        for name in sorted(read - NEVER_BLANK):
            slot, _, column = name.partition(".")
            if slot not in slots or model.tables[slot].parts.fields[column].shape == "text":
                continue
            blank = np.full_like(model.tables[slot].parts.columns[column], np.nan)
            after, new_sizes = judged(with_column(model, slot, column, blank), drives)
            assert (np.max([*after.values()], axis=0) > Verdict.PASS)[was_rejected].all(), name
            for rule in before.keys() & after.keys():
                # With another wheel, belt or brake it is another drive.
                failed = (before[rule] == Verdict.FAIL) & (new_sizes == sizes).all(axis=0)
                assert not (after[rule] == Verdict.PASS)[failed].any(), (seed, name, rule)
                failures += failed.sum()
    assert failures
