import numpy as np
import pytest

from selector.catalog.code_templates import filled
from selector.catalog.hubs import hub_mass
from selector.catalog.names import find_part
from selector.catalog.order_codes import (
    ShaftEnd,
    coupling_code,
    motor_code,
    part_code,
    reducer_code,
)
from selector.catalog.selection import select_parts, shipped_parts
from selector.errors import InputError
from selector.files import Uploads

MOTORS, REDUCERS, COUPLINGS = (shipped_parts(k, None) for k in ("motor", "reducer", "coupling"))


def motor(name, **options):
    return motor_code(MOTORS, find_part(MOTORS, name), **options)


def reducer(name, **options):
    return reducer_code(REDUCERS, find_part(REDUCERS, name), **options)


def coupling(name, first, second=None, **options):
    return coupling_code(COUPLINGS, find_part(COUPLINGS, name), first, second or first, **options)


def hubs(name):
    return COUPLINGS.columns["hubs"][find_part(COUPLINGS, name)]


def test_the_published_reducer_codes():
    assert reducer("ZA100B-10", output="H42") == "Z A 100 B 10/1 B3 H42"
    assert reducer("TA200B-10", output="H90") == "T A 200 B 10/1 O B3 H90"
    assert reducer("XA110-50", output="H42") == "X A 110 50/1 B3 H42"


def test_the_published_codes_of_couplings_with_equal_halves():
    assert coupling("flange-160", ShaftEnd(30), climate="T2") == "160-30-11-T2 GOST 20761-96"
    assert coupling("pinbush-250", ShaftEnd(40)) == "250-40-1-U3 GOST 21424-93"
    assert coupling("tyre-500", ShaftEnd(50)) == "500-1-50-1-U3 GOST 20884-93"


def test_the_published_codes_of_couplings_with_unequal_halves():
    flange = coupling("flange-250", ShaftEnd(40, 110), ShaftEnd(45, 82))
    assert flange == "250-40-11-45-21-U3 GOST 20761-96"
    pin_bush = coupling("pinbush-125", ShaftEnd(30, 80), ShaftEnd(28, 26, True), climate="T2")
    assert pin_bush == "125-30-1-28-4-T2 GOST 21424-93"
    tyre = coupling("tyre-200", ShaftEnd(35), ShaftEnd(30, tapered=True), climate="U2")
    assert tyre == "200-1-35-1-30-2-U2 GOST 20884-93"


def test_material_and_form_show_in_the_code():
    assert coupling("flange-160", ShaftEnd(30), material=(1, 2)).startswith("160-30-11-30-12-")
    assert coupling("tyre-500", ShaftEnd(50), tyre_form=2).startswith("500-2-50-1-")


def test_an_unknown_shaft_leaves_the_code_incomplete():
    code = coupling("pinbush-250", ShaftEnd(40), ShaftEnd(None))
    assert code.startswith("250-40-1-?-?-U3 GOST 21424-93 (incomplete")
    assert "bores 24 and ? mm (incomplete" in coupling("RSC70", ShaftEnd(24), ShaftEnd(None))


def test_a_bore_that_is_not_offered_gives_the_designation():
    assert coupling("pinbush-250", ShaftEnd(40), ShaftEnd(41)) == "pin-bush 250 GOST 21424-93"
    assert coupling("RSC70", ShaftEnd(33)) == "Renold Spiderflex RSC70"
    assert coupling("flange-160", ShaftEnd(30, tapered=True)) == "flange 160 GOST 20761-96"


def test_a_coupling_bored_to_order_names_its_bores():
    code = coupling("RSC70", ShaftEnd(24), ShaftEnd(28))
    assert code == "Renold Spiderflex RSC70, bores 24 and 28 mm"


def test_small_bevel_units_have_no_input_position():
    assert reducer("TA56B-10") == "T A 56 B 10/1 B3 SD"


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("ZA100B-10", {"mounting": "B6"}),
        ("ZA100B-10", {"input": "C"}),
        ("ZA100B-10", {"output": "H41"}),
        ("TA56B-10", {"input_position": "V"}),
        ("H062-20.28", {"mounting": "VA"}),
        ("H062-20.28", {"output": "H40"}),
        ("H062-20.28", {"motor_frame": 200, "input": "F"}),
        ("MT002-3.62", {"input": "F"}),
    ],
)
def test_what_a_series_lacks_is_refused(name, options):
    with pytest.raises(InputError, match=f"has no .*'{next(iter(options.values()))}'; expected"):
        reducer(name, **options)


def test_classic_motor_codes():
    assert motor("4A112M4") == "4A112M4U3 GOST 19523-74"
    assert motor("1LE1503-0CA2", flanged=True) == "Innomotics 1LE1503-0CA2"


def test_a_motors_line_names_its_supply_and_mounting():
    line = "Leroy-Somer LSES 112 MU 4P 4 kW, IE3, 400 V 50 Hz, IM {}, shaft 28 mm"
    assert motor("LSES112MU-4P-4") == line.format("B3")
    assert motor("LSES112MU-4P-4", flanged=True) == line.format("B5, flange 250 mm")
    assert motor("LSES112MU-4P-4", flanged=True, mounting="V5") == line.format("V1, flange 250 mm")
    assert motor("1LE1503-0CA2", practice="current") == (
        "Innomotics 1LE1503-0CA2, 0.37 kW, 2 poles, IE3, 400 V, 50 Hz, IM B3, shaft 14 mm"
    )
    assert motor("CEM2333T").endswith("15 hp, 4 poles, 460 V 60 Hz, NEMA frame 254TC")


def test_a_reducers_line_names_its_input_output_and_mounting():
    assert reducer("B083-10.49", input="F", motor_frame=132.0, output="H45", mounting="V5") == (
        "Motovario B083 i=10.49, IEC input flange 300x38 for frame 132 B5, "
        "hollow output shaft (C) 45 mm, mounting V5"
    )
    assert reducer("NMRV-P063-30", output="SS") == (
        "Motovario NRV-P063 i=30, input shaft ECE 19 mm, plug-in output shaft 25 mm on the left, "
        "mounting B3"
    )


def test_a_users_copy_of_a_catalog_keeps_its_codes():
    text = b"id,catalog,unit,nominal_ratio,ratio,power_1400_kW\nA,%s,TA200B,10,10.2,90\n"
    for catalog, code in ((b"tramec-mine", "T A 200 B 10/1 O B3 SD"), (b"mine", "A")):
        parts = select_parts("reducer", ["a.csv"], Uploads({"a.csv": text % catalog}))
        assert reducer_code(parts, 0) == code


def test_a_template_needs_its_words_and_leaves_their_text_alone():
    assert filled("{type}[, {power} kW]", {"type": "M[{power}]"}) == "M[{power}]"
    assert filled("{type} {size}", {"type": "M", "size": ""}) is None


def test_every_order_code_leads_back_to_its_part():
    for row in range(len(MOTORS)):
        assert find_part(MOTORS, motor_code(MOTORS, row, flanged=True, practice="current")) == row
    for row in range(len(REDUCERS)):
        frame = REDUCERS.columns["flange_frames"][row, 0, 0]
        for input in "A" if np.isinf(frame) else "AF":
            code = reducer_code(REDUCERS, row, input=input, motor_frame=frame)
            assert find_part(REDUCERS, code) == row
    for kind in ("brake", "inverter"):
        parts = shipped_parts(kind)
        for row in range(len(parts)):
            assert part_code(kind, parts, row) != parts.columns["designation"][row]
            assert find_part(parts, part_code(kind, parts, row)) == row
    for row in range(len(COUPLINGS)):
        end = ShaftEnd(COUPLINGS.columns["bores"][row, 0, 1])
        for other in (end, ShaftEnd(None)):
            assert find_part(COUPLINGS, coupling_code(COUPLINGS, row, end, other)) == row


@pytest.mark.parametrize(("length", "mass"), [(30, 1.2), (26, 1.1), (27.5, 1.2), (np.nan, 1.2)])
def test_the_hub_nearest_the_shaft_is_taken(length, mass):
    assert hub_mass(hubs("flange-16"), 11.0, length, False) == mass


def test_no_hub_has_no_mass():
    assert np.isnan(hub_mass(hubs("flange-16"), 13.0, 30.0, False))
    assert np.isnan(hub_mass(hubs("flange-16"), 11.0, 30.0, True))
    assert np.isnan(hub_mass(hubs("RSC70"), 24.0, 50.0, False))


def test_hub_mass_broadcasts():
    bores, lengths = np.array([[28.0], [55.0]]), np.array([[40.0], [np.nan]])
    masses = hub_mass(COUPLINGS.columns["hubs"], bores, lengths, False)
    one_by_one = [
        [hub_mass(size, bore, length, False) for size in COUPLINGS.columns["hubs"]]
        for bore, length in ((28, 40), (55, np.nan))
    ]
    np.testing.assert_array_equal(masses, one_by_one)
    assert np.isfinite(masses).any(axis=1).all()
