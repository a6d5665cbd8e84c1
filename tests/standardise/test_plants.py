"""Whole plants, against a search of every drive of every machine."""

import math
import random
import re
from concurrent.futures import ProcessPoolExecutor
from itertools import product

import pytest

import selector
from selector.drivetrain.design_space import prepare
from selector.standardise.offers import best_offers
from tests.machine.tasks import torque_table

DUTY = {"character": "steady", "hours_per_day": 8, "starts_per_hour": 4}
CLASSIC = {
    "duty": DUTY,
    "select": {
        "motors": ["4A112M4", "4A132S4", "4A132S6", "4A100L4", "4A132M4"],
        "reducers": ["TA112B-2*", "TA140B-2*", "ZA100B-2*", "XA130-2*", "ZA100B-16"],
        "couplings": ["ALC-A42", "ALC-A65", "ALC-A75", "PF2", "PF3", "SG-M38"],
    },
}
CURRENT = {
    "practice": "current",
    "duty": DUTY,
    "select": {
        "motors": ["LSES132M-4P-7.5", "LSES132SM-4P-5.5", "LSES112MU-4P-4"],
        "reducers": ["H082-2*", "B083-2*", "B103-2*"],
        "couplings": ["MT62", "PF3", "ALC-A42", "SG-M38"],
    },
}


def conveyors(seed, count=4):
    dice = random.Random(seed)
    return [
        {
            "name": f"C{number}",
            "load.torque": f"{dice.randint(250, 650)} Nm",
            "load.speed": f"{dice.randint(58, 63)} rpm",
            "load.shaft_diameter": f"{dice.choice([45, 50, 55])} mm",
        }
        for number in range(count)
    ]


def task_of(base, row):
    return selector.load_task({"load": {"kind": "shaft"}, **base}, row)


def ordered_as(drive):
    return tuple(p and p.designation for p in (drive.motor, drive.reducer, drive.brake))


def least_by_order_codes(task, measure):
    """What the first drive is, and the least total for each way of ordering the unit."""
    result = selector.solve_task(task, rank=measure, top=1)
    least = {}
    for drive in result.all_drives():
        if set(drive.unknown) <= set(result.best.unknown):
            unit = ordered_as(drive)
            least[unit] = min(least.get(unit, math.inf), round(drive.value(measure), 4))
    return result.best, least


@pytest.mark.parametrize(
    ("base", "measure", "seed"), [(CLASSIC, "mass", 1), (CURRENT, "mass", 2), (CURRENT, "cost", 3)]
)
def test_it_equals_an_exhaustive_search(base, measure, seed):
    rows = conveyors(seed)
    alone, least = zip(
        *(least_by_order_codes(task_of(base, r), measure) for r in rows), strict=True
    )
    before = sum(drive.value(measure) for drive in alone)
    answers = {
        (len({unit for unit, _ in picks}), round(sum(total for _, total in picks), 3))
        for picks in product(*(offers.items() for offers in least))
    }
    counts = set()
    for extra in (0, 0.1, 0.6):
        plant = selector.standardise_plant(rows, base=base, rank=measure, extra=extra)
        expected = min(a for a in answers if a[1] <= before * (1 + extra) + 1e-3)
        assert (plant.variants, plant.total) == pytest.approx(expected, abs=1e-3)
        assert plant.total_before == pytest.approx(before)
        assert plant.variants_before == len(set(map(ordered_as, alone)))
        assert plant.proven
        counts.add(plant.variants)
    assert len(counts) > 1
    for point in plant.trade:
        least_total = min(total for count, total in answers if count <= point.variants)
        assert point.total == pytest.approx(least_total, abs=1e-3)
    fewest = min(answers)
    reverse = selector.standardise_plant(rows, base=base, rank=measure, variants=fewest[0])
    assert (reverse.variants, reverse.total) == pytest.approx(fewest, abs=1e-3)


FEW = {"select.motors": "LSES132M-4P-7.5,LSES112MU-4P-4", "select.couplings": "MT62,PF3,SG-M38"}


@pytest.mark.parametrize(
    "changes",
    [
        {"layout.input": "direct,belt", "select.reducers": "H082-1*", "select.couplings": "MT62"},
        {"layout.output": "chain,coupling", "select.reducers": "H082-1*", "layout.input": "direct"},
        {"brake.safety": "1.5", "load.inertia": "2 kg m2"},
        {"load.min_speed": "8 rpm"},
        {"limits.mass": "125 kg"},
        {"load.shaft_diameter": ""},
        {"load.speed": "1450 rpm", "load.torque": "20 Nm", "load.shaft_diameter": "30 mm"},
    ],
    ids=["belt", "chain", "brake", "inverter", "cap", "no shaft", "no reducer"],
)
def test_the_best_on_each_variant_is_that_of_all_drives(changes):
    row = {"load.torque": "400 Nm", "load.speed": "62 rpm", "load.shaft_diameter": "50 mm"}
    task = task_of(CURRENT, row | FEW | changes)
    first, least = least_by_order_codes(task, "mass")
    offers = best_offers(prepare(task), "mass", first.unknown)
    totals = sorted(offer.total for offer in offers.values())
    assert totals == pytest.approx(sorted(least.values()), abs=1e-3)
    assert len(totals) > 1


def assert_explain_accepts(plant, base, rows):
    for machine, row in zip(plant.rows, rows, strict=True):
        cells = machine.to_dict()
        slots = ("motor", "input_coupling", "reducer", "output_coupling")
        ends = {f"layout.{end}": cells[f"layout_{end}"] for end in ("input", "output")}
        task = selector.load_task(base, row | ends)
        assert selector.explain_task(task, **{s: cells[s] for s in slots if cells[s]}).feasible
        pair = {"select.motors": cells["motor"], "select.reducers": cells["reducer"]}
        best = selector.solve_task(task, rank="mass", changes=pair).best
        assert best.mass_kg == pytest.approx(cells["mass_kg"])
        assert set(cells["unknown"].split()) <= set(machine.alone.best["unknown"].split())
    assert sum(m.drive.best["mass_kg"] for m in plant.rows) == pytest.approx(plant.total)


def test_solve_and_explain_accept_every_drive():
    base, rows = {"load": {"kind": "shaft"}, **CURRENT}, conveyors(4)
    assert_explain_accepts(selector.standardise_plant(rows, base=base, extra="50 %"), base, rows)


def test_they_accept_cyclic_drives_too(examples):
    rows = [{"dynamics.max_delta": delta} for delta in ("0.02", "0.035", "0.05")]
    few = {"select.motors": "4A1??S4,4A100L4", "select.reducers": "TA90B-25,TA112B-25,XA110-25"}
    base = selector.load_task(examples / "forging.toml", few)
    plant = selector.standardise_plant(rows, base=base, variants=1)
    assert (plant.variants, plant.proven) == (1, True)
    assert plant.variants_before > 1
    assert_explain_accepts(plant, base, rows)
    assert "Flywheel" in {line["part"] for line in plant.bill_of_materials()}


@pytest.mark.parametrize(
    "difference",
    [{"order.mounting": "V5"}, {"brake.safety": "1.5"}, {"layout.input": "coupling"}],
    ids=lambda difference: next(iter(difference)),
)
def test_units_that_are_ordered_differently_are_different_variants(difference):
    row = conveyors(1)[0] | {"layout.input": "direct"}
    assert selector.standardise_plant([row, row], base=CURRENT).variants == 1
    plant = selector.standardise_plant([row, row | difference], base=CURRENT, extra="500 %")
    assert plant.variants == 2


def test_a_unit_in_stock_is_used_and_not_counted():
    rows = conveyors(2)
    plain = selector.standardise_plant(rows, base=CURRENT, extra="200 %")
    unit = plain.units[-1].to_dict()
    typo = {"motor": "LSES132M-4P-7.6", "reducer": unit["reducer"]}
    plant = selector.standardise_plant(rows, base=CURRENT, extra="200 %", stock=[unit, typo])
    assert plant.new_variants == plain.variants - 1
    assert [u.variant for u in plant.units if u.in_stock] == [plain.units[-1].variant]
    assert re.search("row 2: this unit suits no machine; did you mean 'LSES132M", plant.notes[-1])
    other = selector.standardise_plant(rows, base=CURRENT, stock=[unit | {"mounting": "V5"}])
    assert other.new_variants == other.variants


def test_workers_give_the_same_plant():
    rows, shares = conveyors(3), []
    with ProcessPoolExecutor(2) as pool:
        shared = selector.standardise_plant(
            rows, base=CURRENT, executor=pool, progress=shares.append
        )
    assert shared.variants
    assert shared.to_dict() == selector.standardise_plant(rows, base=CURRENT).to_dict()
    assert shares == sorted(shares)
    assert shares[-1] == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"extra": "10"}, "extra: found '10', expected a share"),
        ({"extra": "-5 %"}, "extra: found '-5 %'"),
        ({"extra": "10 kg"}, "extra: "),
        ({"extra": "5 %", "variants": 2}, "not both"),
        ({"variants": 1.5}, "variants: found '1.5'"),
        ({"rank": "ratio"}, "expected mass or cost"),
        ({"time_limit": math.nan}, "time limit: found 'nan'"),
        ({"stock": [{"reducer": "H082-21.39"}]}, "row 1: the unit has no motor"),
        ({"stock": [{"motor": "A", "reduser": "B"}]}, "did you mean 'reducer'"),
        ({"stock": [{"motor": "A", "output": "hollow"}]}, "row 1, output: found 'hollow'"),
    ],
)
def test_a_bad_option_is_refused(options, message):
    with pytest.raises(selector.InputError, match=re.escape(message)):
        selector.standardise_plant(conveyors(1), base=CURRENT, **options)


@pytest.mark.parametrize(("flywheel", "variants"), [("auto", 1), ("none", 2)])
@pytest.mark.parametrize("seconds", [60, 1e-9])
def test_a_drive_that_only_the_closed_form_accepts_is_never_named(flywheel, variants, seconds):
    """A long blow takes the small motor near breakdown, where it is softer than its parabola."""
    blow = torque_table([0, 50], [300, 50], [310, 2900], [350, 2900], [360, 50], speed="60 rpm")
    shared = {"select.motors": "LSES132M-4P-7.5", "select.reducers": "TA200B-25"}
    base = selector.load_task({**blow, "duty": DUTY}, {"load.inertia": "2 kg m2", **shared})
    base = base.changed({"dynamics.max_delta": 0.5, "dynamics.flywheel": flywheel})
    soft = selector.solve_task(base).best
    tight = {
        "dynamics.max_delta": 1.01 * soft.delta,
        "select.motors": "LSES132M-4P-7.5,LSES160L-4P-15",
        "select.reducers": "TA200B-25,ZA160B-25",
    }
    plant = selector.standardise_plant([tight, {}], base=base, extra="900 %", time_limit=seconds)
    assert_explain_accepts(plant, base, [tight, {}])
    if seconds == 60:
        assert (plant.variants, plant.proven) == (variants, True)
        assert ("flywheel_shaft" in plant.rows[0].drive.best) == (flywheel == "auto")
    else:
        assert not plant.proven
