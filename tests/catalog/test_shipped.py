import subprocess
import sys

import numpy as np
import pytest

from selector.catalog.fields import FIELDS
from selector.catalog.listing import part_records
from selector.catalog.names import find_part
from selector.catalog.selection import select_parts, shipped_catalogs, shipped_parts
from selector.errors import InputError
from selector.files import Uploads


def ids(kind, *entries, practice="classic"):
    return list(select_parts(kind, entries, Uploads({}), practice).ids)


def catalogs(kind, entries, practice):
    return set(select_parts(kind, entries, Uploads({}), practice).columns["catalog"])


def figures(kind, name):
    parts = shipped_parts(kind, None)
    row = find_part(parts, name)
    return {name: column[row] for name, column in parts.columns.items()}


def pairs(column):
    return {key: value for key, value in column if np.isfinite(key)}


@pytest.mark.parametrize(
    ("kind", "entries", "count"),
    [
        ("motor", ["gost-*"], 176),
        ("motor", ["innomotics-ie3"], 96),
        ("reducer", ["*"], 268),
        ("reducer", ["tramec-x"], 88),
        ("coupling", ["gost-*"], 46),
        ("coupling", ["renold-*", "sati-jaw", "sibre-jaw"], 49),
        ("motor", ["leroy-somer-ie3", "bonfiglioli-*", "baldor-*"], 241),
        ("reducer", ["motovario-*", "yilmaz-m"], 1478),
        ("brake", ["*"], 9),
        ("inverter", ["*"], 42),
    ],
)
def test_all_of_it_ships(kind, entries, count):
    assert len(set(ids(kind, *entries))) == count


def test_classic_practice_lists_the_first_releases_catalogs():
    listed = set().union(*(catalogs(k, None, "classic") for k in ("motor", "reducer", "coupling")))
    assert listed == {
        *("gost-4a", "gost-4an", "innomotics-ie3", "tramec-t", "tramec-x", "tramec-z"),
        *("gost-flange", "gost-pinbush", "gost-tyre", "sati-jaw", "sibre-jaw"),
        *("renold-pinflex", "renold-spiderflex", "renold-tyreflex"),
    }


@pytest.mark.parametrize("kind", FIELDS)
def test_current_practice_lists_nothing_withdrawn_rigid_or_braked(kind):
    listed = catalogs(kind, ["*"], "current")
    assert listed == catalogs(kind, None, "current") != set()
    assert not [name for name in listed if name.startswith(("gost", "tramec")) or "brake" in name]


def test_a_pattern_keeps_to_the_practice_unless_it_matches_nothing_there():
    assert catalogs("coupling", ["sibre-*"], "classic") == {"sibre-jaw"}
    assert catalogs("coupling", ["sibre-*"], "current") == {"sibre-jaw", "sibre-apc"}
    assert catalogs("motor", ["gost-*"], "current") == {"gost-4a", "gost-4an"}


def test_a_name_is_found_in_any_practice():
    assert ids("reducer", "H062-20.28", "ZA80B-10") == ["ZA80B-10", "H062-20.28"]
    assert ids("motor", "4А112М4УЗ", practice="current") == ["4A112M4"]
    assert len(ids("coupling", "*", "sibre-apc")) == 95 + len(ids("coupling", "sibre-apc"))


def test_the_newer_offsets_count_only_under_current_practice():
    def tyre(practice):
        return select_parts("coupling", ["TY40", "MT52"], Uploads({}), practice).take([0, 1])

    for name, figure in (("radial_offset", 1.1), ("stiffness", 0.344)):
        assert not tyre("classic").stated(name).any()
        assert np.nanmax(tyre("current").columns[name]) == figure


def test_a_classic_selection_reads_no_other_table_of_parts():
    program = """
import sys
sys.addaudithook(lambda event, args: event == "open" and print(args[0]))
from selector.catalog.selection import select_parts
assert select_parts("reducer", ["*", "Z A 100 B 10/1 B3 H42"], None).columns["speeds"].shape[1] == 2
"""
    opened = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    tables = [name.rpartition("reducers")[2][1:] for name in opened if name.endswith(".csv")]
    assert tables == ["tramec-t.csv", "tramec-x.csv", "tramec-z.csv"]


@pytest.mark.parametrize("kind", FIELDS)
def test_no_id_ships_twice(kind):
    parts = shipped_parts(kind, None)
    assert len(set(parts.ids)) == len(parts)


def test_a_flanged_mass_is_only_for_a_frame_that_fits():
    columns = shipped_parts("reducer", "current").columns
    for frames, masses in zip(columns["flange_frames"], columns["flange_masses"], strict=True):
        assert list(pairs(masses)) in ([], list(pairs(frames)))
    unit = figures("reducer", "H062-20.28")
    assert pairs(unit["flange_masses"])[112] == 31.2


def test_a_unit_without_a_hollow_shaft_or_flange_offers_none():
    unit = figures("reducer", "MT002-3.62")
    for name in ("hollow_bores", "flange_frames"):
        assert (unit[name][:, 0] > unit[name][:, 1]).all()
    assert np.isnan(figures("reducer", "ZA80B-10")["flange_frames"]).all()


def test_ratings_stand_at_their_own_speeds():
    unit = figures("reducer", "MT002-3.62")
    assert unit["speeds"].tolist() == [725, 950, 1450, 2900]
    assert unit["powers"].tolist() == [1.4, 1.8, 2.3, 3.6]
    at_2900 = 3600 * 0.97 * 3.62 / (2900 * np.pi / 30)
    assert unit["torques"] == pytest.approx([53, 53, 53, at_2900], rel=0.002)
    speeds = shipped_parts("reducer", None).columns["speeds"]
    assert (np.diff(speeds) >= 0).all()


def test_no_input_load_exceeds_its_sizes_maximum():
    columns = shipped_parts("reducer", "current").columns
    assert (columns["input_radial"] == columns["input_radial_max"]).any()
    assert not (columns["input_radial"] > columns["input_radial_max"]).any()


def test_motors_agree_with_their_supply():
    columns = shipped_parts("motor", None).columns
    assert (columns["synchronous_speed"] * columns["poles"] == 120 * columns["frequency"]).all()
    columns = shipped_parts("motor", "current").columns
    drawn = np.sqrt(3) * columns["voltage"] * columns["rated_current"] * columns["power_factor"]
    miss = abs(drawn * columns["efficiency"] / (1000 * columns["power"]) - 1)
    errata = [erratum for c in shipped_catalogs() for erratum in c.provenance.errata]
    suspect = {name for e in errata if e.column == "rated_current_A" for name in e.ids}
    assert set(columns["id"][~(miss < 0.08)]) <= suspect


def test_gost_couplings_have_every_hub():
    assert (~np.isnan(shipped_parts("coupling").columns["hubs"][..., 0])).sum() == 547


@pytest.mark.parametrize("kind", FIELDS)
def test_every_part_has_a_mass_and_an_indicative_cost(kind):
    parts = shipped_parts(kind, None)
    assert kind == "inverter" or (parts.columns["mass"] > 0).all()  # it is not part of the mass
    assert (parts.columns["cost"] > 0).all()
    assert all("cost" in names for names in parts.estimated)


@pytest.mark.parametrize("catalog", shipped_catalogs(), ids=lambda catalog: catalog.name)
def test_provenance_covers_the_estimates_and_matches_the_figures(catalog):
    provenance = catalog.provenance
    parts = {part["id"]: part for part in part_records(catalog.kind, catalog.parts)}
    marked = {label for part in parts.values() for label in part["estimated"]} - {"cost"}
    assert marked == {label for estimate in provenance.estimates for label in estimate.columns}
    assert provenance.source and provenance.trust
    for erratum in provenance.errata:
        is_name = erratum.column == "printed_name"
        for name in erratum.ids:
            expected = erratum.used if is_name else float(erratum.used)
            assert parts[name][erratum.column] == expected


@pytest.mark.parametrize(
    ("kind", "entry", "is_estimated"),
    [
        ("motor", "gost-*", True),
        ("motor", "innomotics-ie3", False),
        ("reducer", "*", True),
        ("motor", "baldor-*", True),
        ("reducer", "motovario-*", False),
        ("brake", "*", True),
        ("coupling", "gost-tyre", True),
        ("coupling", "gost-pinbush", False),
    ],
)
def test_masses_that_no_source_gives_are_marked(kind, entry, is_estimated):
    parts = select_parts(kind, [entry], Uploads({}))
    assert {"mass" in names for names in parts.estimated} == {is_estimated}


@pytest.mark.parametrize(
    ("kind", "written", "part"),
    [
        ("motor", "4a112m4", "4A112M4"),
        ("motor", "4А112М4УЗ", "4A112M4"),
        ("motor", "4A 112 M4 U3 GOST 19523-74", "4A112M4"),
        ("motor", "4АН160S2У3", "4AN160S2"),
        ("motor", "1le1503 0ca2", "1LE1503-0CA2"),
        ("reducer", "Z A 100 B 10/1 B3 H42", "ZA100B-10"),
        ("reducer", "ТА200В-31,5", "TA200B-31.5"),
        ("reducer", "X A 110 50/1 B3 H42", "XA110-50"),
        ("coupling", "125-30-1-28-4-T2 GOST 21424-93", "pinbush-125"),
        ("coupling", "Муфта 6,3-9-1-У3 ГОСТ 21424-93", "pinbush-6.3"),
        ("coupling", "Renold Pinflex PF2", "PF2"),
    ],
)
def test_names_as_people_write_them(kind, written, part):
    parts = shipped_parts(kind)
    assert parts.ids[find_part(parts, written)] == part


@pytest.mark.parametrize(
    ("kind", "entry", "message"),
    [
        ("motor", "gost4a-", "did you mean 'gost-4a'"),
        ("motor", "tramec-z", "catalog of reducers"),
        ("reducer", "ZA125B-26", "did you mean 'ZA125B-2"),
    ],
)
def test_an_unknown_name_gets_a_hint(kind, entry, message):
    with pytest.raises(InputError, match=message):
        ids(kind, entry)


def test_own_parts_stand_beside_shipped_ones_but_may_not_share_an_id():
    files = Uploads(
        {"a.csv": b"id,kW,rpm,bay\nMine,4,1430,7\n", "b.csv": b"id,kW,rpm\n4A112M4,4,1430"}
    )
    parts = select_parts("motor", ["4A112M4", "a.csv"], files)
    assert list(parts.ids) == ["4A112M4", "Mine"]
    np.testing.assert_equal(parts.columns["bay"], [np.nan, 7])
    with pytest.raises(InputError, match="'4A112M4' is also in the shipped"):
        select_parts("motor", ["gost-4a", "b.csv"], files)
