import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import selector
from selector.catalog.lookup import describe_source
from selector.catalog.misprints.check import check_catalog
from selector.catalog.own.known_columns import MEANINGS
from selector.errors import InputError
from tests.catalog.catalog_helpers import reading, records, refusal, source

BY_COLUMNS = "Size,i,T2 at 1400 rpm [Nm],M2 (n1=900) [Nm],Rd,Fr2 [kN]\nR60,20,500,550,0.9,4\n"
BY_ROWS = "Size,i,n1 [rpm],T2 [Nm],Rd,Fr2 [kN]\nR60,20,1400,500,0.9,4\nR60,20,900,550,0.9,4.6\n"


def test_speeds_as_rows_equal_speeds_as_columns_with_the_lower_limit():
    (part,) = records(BY_ROWS)
    assert [part] == records(BY_COLUMNS)
    assert (part["id"], part["torque_900_Nm"], part["output_radial_kN"]) == ("R60-20", 550, 4)
    assert reading(BY_ROWS).parts.columns["speeds"].tolist() == [[900, 1400]]


def test_a_designation_is_enough_and_ratios_complete_it():
    parts = records("Model,Ratio,T2 [Nm]\nA,10,90\nA,20,95\nB 30,30,99")
    assert [part["id"] for part in parts] == ["A-10", "A-20", "B 30"]
    assert parts[0]["designation"] == "A, i = 10"


def test_a_service_factor_lowers_a_rating_and_never_raises_it():
    parts = records("id,i,t2_1400_nm,Service factor\nA,20,500,0.8\nB,20,500,1.6")
    assert [part["torque_1400_Nm"] for part in parts] == [400, 500]


def test_output_power_becomes_torque():
    (part,) = records("id,i,P2 [kW]\nA,20,1", input_speed="1400 rpm")
    assert part["torque_1400_Nm"] == pytest.approx(1000 / (70 * math.pi / 30))
    assert "power_1400_kW" not in part


def test_a_missing_efficiency_is_the_lowest_power_balance_and_is_marked():
    (part,) = records("id,i,t2_1400_nm,p1_1400_kw,t2_900_nm,p1_900_kw\nA,20,110,1,170,1.1")
    assert part["efficiency"] == pytest.approx(170 * 45 * math.pi / 30 / 1100, abs=1e-3)
    assert part["estimated"] == ["efficiency"]


def test_powers_that_balance_with_no_loss_give_no_efficiency():
    text = "id,i,T2 [Nm],Power [kW]\nA,20,136,1\nB,20,273,2\nC,20,400,3"
    assert not any("efficiency" in part for part in records(text, input_speed="1400 rpm"))


def test_a_nominal_ratio_stands_in_as_an_estimate():
    (part,) = records("id,Nominal ratio,T2 [Nm]\nA,20,100")
    assert (part["ratio"], part["estimated"]) == (20, ["ratio"])


@pytest.mark.parametrize(
    ("headers", "cells", "speed", "poles", "estimated"),
    [
        ("", "1430", 1500, 4, ["poles", "synchronous_rpm"]),
        ("", "1750", 1800, 4, ["poles", "synchronous_rpm"]),
        ("", "880", None, None, None),  # 6 poles at 50 Hz, or 8 at 60
        (",poles", "880,6", 1000, 6, ["synchronous_rpm"]),
        (",poles,f [Hz]", "880,8,60", 900, 8, None),
        (",synchronous_rpm", "880,900", 900, 8, None),
    ],
)
def test_the_synchronous_speed_is_found_only_where_one_fits(
    headers, cells, speed, poles, estimated
):
    (part,) = records(f"id,kW,rpm{headers}\nA,4,{cells}")
    assert [part.get(key) for key in ("synchronous_rpm", "poles", "estimated")] == [
        speed,
        poles,
        estimated,
    ]


def test_a_motor_may_be_rated_by_torque():
    assert records("id,Nm,rpm,poles\nA,20,1432.4,4", "motor")[0]["power_kW"] == pytest.approx(
        3, 1e-4
    )


def test_rows_of_bores_make_one_size():
    (part,) = records("id,Nm,Bore [mm],Bore shape,kg\nK,63,20,cyl,1.5\nK,63,22,kegelig,1.4")
    assert (part["bores_mm"], part["tapered_bores_mm"], part["mass_kg"]) == ([20], [22], 1.5)


def test_a_smallest_bore_is_not_made_up():
    (part,) = records("id,Nm,Max bore [mm]\nK,63,28")
    assert (part.get("min_bore_mm"), part["max_bore_mm"]) == (None, 28)


def test_subheadings_and_exact_repeats_are_left_out_and_reported():
    read = reading("id,kW,rpm\nA,4,1430\nSix poles,,\nB,4,950\nA,4,1430").sound()
    assert list(read.parts.ids) == ["A", "B"]
    assert "skipped for having no figure: line 3" in read.notes
    assert [fault.test for fault in read.faults] == ["duplicate"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,kW,rpm\nA,-4,1430", "line 2, column 'kW': found -4, expected above 0"),
        ("id,kW,rpm,kg\nA,4,1430,0", "column 'kg': found 0"),
        ("id,kW,rpm\nA,4/5.5,1430", "line 2, column 'kW'"),
        ("id,kW,rpm\nA,4,-", "line 2: the motor has no rated speed"),
        ("id,kW,rpm\nA,4,1430\n,5,1440", "line 3: the motor has no id"),
        ("id,kW,rpm\nA1,4,1430\nА1,5,1440", "line 3: 'А1' is a duplicate of line 2"),
        ("id;kW;rpm\nA;4;1,450", "'1,450' is ambiguous"),
        ("id;kW;rpm\nA;5,5;1,450", "this reads as 1.45; expected a speed"),
        ("id,kW,rpm\nA,x,1430\nB,y,1430", "the first of 2 faults"),
        ("id,kW,rpm\n", "lists no motors"),
        ("id,kW,rpm,poles\nA,4,1430,3", "an even number"),
        ("id,kW,rpm,synchronous_rpm\nA,4,1500,1430", "above the synchronous speed"),
        ("id,kW,rpm,eff\nA,4,1430,0.8\nB,4,1430,0.8\nC,4,1430,85", "line 4, column 'eff'"),
        ("id,kW,rpm,MA/MN\nA,4,1430,220", "a multiple of the rated torque"),
        ("id,kW,rpm,Price [EUR],Currency\nA,4,1430,9,USD", "in EUR, but the row's currency is USD"),
        ("id,i,T2 [Nm]\nA,10,90\nA,20,95", "duplicate of line 2, with another ratio"),
        ("id,i,n1 [rpm],T2 [Nm]\nA,10,900,90\nA,10,900,95", "duplicate of line 2"),
        ("id,i,T2 [Nm]\nA,,90", "the reducer has no ratio"),
        ("id,i,t2_900_nm,t2_1400_nm,p1_1400_kw\nA,10,90,80,1.3", "but not at 900 rpm"),
        ("id,i,t2_900_nm,P1 [kW]\nA,10,90,1", "some ratings have an input speed"),
        ("id,i,t2_900_nm,speed_rule\nA,10,90,tramec", "needs ratings at 1400 rpm"),
        ("id,Nm,Min bore [mm],Max bore [mm]\nK,63,30,28", "above the max_bore_mm"),
        ('id,Nm,Bores [mm]\nK,63.5,"24,28"', "one size or two"),
    ],
)
def test_a_bad_row_is_refused_with_its_place(text, message):
    assert message in refusal(text)


def test_an_upload_is_described():
    described = describe_source(source(BY_ROWS, "up.csv"))
    assert (described["file"], described["kind"], described["parts"]) == ("up.csv", "reducer", 1)
    assert [column["read_as"] for column in described["columns"]][2:4] == [
        "input_speed_rpm",
        "torque_Nm",
    ]


CELLS = [
    "",
    "-",
    "0",
    "1",
    "4",
    "2,5",
    "1450",
    "1e300",
    "1e-300",
    "12-30",
    "1/0",
    "1:0",
    "A",
    "9 EUR",
]
CELLS += ["85 %", "worm", "tapered", "[]", '[{"bore_mm": 1}]', "1 in", "132S", "Ø", "1 2", "50"]


@settings(max_examples=300)
@given(st.data())
def test_any_table_is_read_or_refused_cleanly(data):
    kind = data.draw(st.sampled_from(["motor", "reducer", "coupling"]))
    base = {"motor": "power_kW rated_rpm", "reducer": "ratio torque_Nm"}.get(
        kind, "rated_torque_Nm"
    )
    labels = sorted({meaning.label for meaning in MEANINGS[kind].values()} - {"id", *base.split()})
    more = data.draw(st.lists(st.sampled_from(labels), max_size=3, unique=True))
    cells = st.lists(st.sampled_from(CELLS), min_size=len(more), max_size=len(more))
    rows = [
        ["A", *["1450"] * len(base.split()), *row] for row in data.draw(st.lists(cells, max_size=2))
    ]
    text = "\n".join(map("\t".join, [["id", *base.split(), *more], *rows]))
    try:
        check_catalog(source(text), kind=kind)
        parts = records(text, kind)
    except InputError as error:
        assert error.file == "own.csv"
    else:
        assert [part["id"] for part in parts] == ["A"]


def test_a_part_with_no_rating_is_left_out_and_every_result_says_so(examples, tmp_path):
    (tmp_path / "own.csv").write_text("id,kW,rpm\nA,5.5,1440\nB,,1440")
    changes = {"select.motors": ["gost-*", str(tmp_path / "own.csv")]}
    result = selector.solve_task(examples / "mixer.toml", changes=changes, top=1000)
    assert "own.csv: left out for having no power: 'B' (line 3)." in result.notes
    assert {drive.motor.id for drive in result.drives} & {"A", "B"} == {"A"}
    assert "has no power" in refusal("id,kW,rpm\nB,,1440")


def test_d_max_is_a_bore_only_beside_d_min():
    (part,) = records("id;Nm;d min [mm];d max [mm];D [mm]\nK;160;10;38;65")
    assert (part["min_bore_mm"], part["max_bore_mm"]) == (10, 38)
    assert "max_bore_mm" not in records("id;Nm;d min [mm];D max [mm]\nK;160;10;65")[0]


@pytest.mark.parametrize("header", ["ΔKa [mm]", "Bores [mm]"])
def test_a_bad_size_is_quoted(header):
    assert "'+1,5/-0,7' is not" in refusal(f"id;Nm;{header}\nK;160;+1,5/-0,7")


def test_a_decimal_comma_does_not_join_two_bores():
    assert "one size or two" in refusal("id;Nm;Bores [mm];kg\nK;160;20,22;1,5")
    for cell, bore in (("20.22", 20.22), ("15,88", 15.88), ("19,05", 19.05)):
        assert records(f"id;Nm;Bores [mm];kg\nK;160;{cell};1,5")[0]["bores_mm"] == [bore]
    assert records("id;kW;rpm;Shaft [mm]\nA;1,5;1430;Ø22,23")[0]["shaft_mm"] == 22.23
