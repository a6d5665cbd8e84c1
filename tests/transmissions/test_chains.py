import pytest
from pytest import approx

import selector
from tests.transmissions.jobs import job, one_motor

HP = 0.7457


def chained(folder, rpm, chain, **layout):
    """The one drive with this chain and these sprockets, on a motor of this speed."""
    driver, driven = map(int, chain.partition(":")[2].split("/"))
    task = job("0.5 kW", rpm * driver / driven, output="chain", reducer="none", **layout)
    task["layout"]["chain_ratio"] = driven / driver
    task["select"] = one_motor(folder, 1, rpm)
    return selector.explain_task(task, chain=chain).drive


def test_the_published_length(tmp_path):
    drive = chained(tmp_path, 1000, "08B-1:21/63", chain_centre="500 mm")
    chain = drive.to_dict()["chain"]
    assert drive.value("chain.exact_links") == approx(121.875, abs=0.001)
    assert (chain["size"], chain["strands"], chain["links"]) == ("08B", 1, 122)
    assert (chain["driver_teeth"], chain["driven_teeth"]) == (21, 63)
    assert chain["centre_mm"] == approx(500.8, abs=0.05)
    assert chain["designation"].startswith("roller chain 08B-1 ISO 606, 122 links; sprockets of 21")


@pytest.mark.parametrize(("rpm", "hp"), [(1400, 18.07), (2000, 10.58), (100, 2.31)])
def test_the_published_ratings_of_no_60(rpm, hp, tmp_path):
    drive = chained(tmp_path, rpm, "12A-1:17/17", chain_centre="790 mm")
    assert drive.value("chain.links") == 100
    assert drive.value("chain.rated_power") / HP == approx(hp, rel=0.003)


def test_a_b_chain_is_rated_from_its_twin_and_says_so(tmp_path):
    a, b, double = (chained(tmp_path, 900, f"{n}:19/38") for n in ("12A-1", "12B-1", "12A-2"))
    assert b.value("chain.rated_power") == approx(a.value("chain.rated_power") * 28.9 / 31.3)
    assert double.value("chain.rated_power") == approx(1.7 * a.value("chain.rated_power"))
    assert b.is_estimated("chain.rated_power") and not a.is_estimated("chain.rated_power")


def test_more_teeth_than_the_formulas_cover_are_unknown(tmp_path):
    assert "chain.wear" in chained(tmp_path, 900, "12A-1:17/136").unknown


def test_a_fast_chain_is_sized_by_wear_and_not_by_its_breaking_load():
    drive = selector.solve_task(job("12 kW", 700, output="chain", reducer="none")).best
    used = {check.rule: check.utilisation for check in drive.checks}
    assert used["chain.strength"] < used["chain.wear"] <= 1


def test_bounds_on_the_centre_distance_hold():
    bounds = {"chain_min_centre": "550 mm", "chain_max_centre": "600 mm", "chain_series": "b"}
    drives = selector.solve_task(job("3 kW", 500, output="chain", reducer="none", **bounds)).drives
    chains = [drive.chain.figures for drive in drives]
    assert chains and all(550 <= c["centre_mm"] <= 600 and "B" in c["size"] for c in chains)


def test_pick_gives_the_chain_of_the_whole_drive():
    drive = selector.solve_task(job("12 kW", 700, output="chain", reducer="none")).best
    picked = selector.pick_chain(
        power=f"{drive.value('P_out')} kW",
        input_speed=f"{drive.value('n_out')} rpm",
        output_speed="700 rpm",
        driving_shaft=f"{drive.value('motor.shaft')} mm",
        character="steady_shocks",
        hours_per_day=16,
        starts_per_hour=1,
        top=20,
    )
    assert drive.chain.designation in [part.designation for part in picked.parts]
