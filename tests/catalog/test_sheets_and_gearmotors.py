import io
import math

import openpyxl
import pytest

from selector.catalog.catalog_file import CatalogFile
from selector.catalog.fields import FIELDS
from selector.catalog.lookup import look_up, open_questions
from selector.catalog.misprints.check import check_catalog
from selector.catalog.own.gearmotors import read_gearmotors
from selector.catalog.own.reading import read_files
from selector.catalog.prices import apply_prices
from selector.files import Uploads
from tests.catalog.catalog_helpers import records, refusal, source

UNITS = (
    "Type;P1 [kW];n2 [rpm];M2 [Nm];i;fs;Fr2 [N];Weight [kg];Price [EUR];Colour\n"
    "W60;0,75;35;150;40;1,2;3000;21;410;grey\n"
    "W60;1,1;35;220;40;0,8;3000;25;460;grey\n"
    "W60;1,1;70;120;20;1,5;2500;25;;blue\n"
)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        page = book.create_sheet(name)
        for row in rows:
            page.append(row)
        if rows[0][-1] is None:
            page.merge_cells("B1:C1")
            page.merge_cells("D1:E1")
    book.save(buffer := io.BytesIO())
    return source(buffer.getvalue(), "own.xlsx")


def size(name, torque):
    return [
        [name, "4 Pole (1400rpm)", None, "6 Pole (900rpm)", None],
        ["Ratio", *["Output Speed (rpm)", "Max Output Torque (Nm)"] * 2],
        [10, 140, torque, 90, torque + 5],
        [20, 70, torque + 10, 45, torque + 15],
    ]


def test_a_sheet_for_each_size_is_one_catalog_named_after_its_sheets():
    book = workbook(S1=size("S1", 100), S2=size("S2", 200), About=[["Our range"], ["of 2026"]])
    parts = look_up(book).records
    torques = {part["id"]: part["torque_1400_Nm"] for part in parts}
    assert torques == {"S1-10": 100, "S1-20": 110, "S2-10": 200, "S2-20": 210}
    assert list(look_up(book, sheet="S2").parts.ids) == ["S2-10", "S2-20"]


def test_a_fault_names_its_sheet():
    bad = [*size("S2", 200), [30, 47, "x", 30, 230]]
    (finding,) = check_catalog(workbook(S1=size("S1", 100), S2=bad)).findings
    assert finding.place.startswith("sheet 'S2', row 5")


def test_sheets_that_list_the_same_ids_are_asked_about():
    rows = [["id", "kW", "rpm"], ["A", 4, 1430]]
    book = workbook(Old=rows, New=rows)
    (question,) = open_questions(book)
    assert [choice.value for choice in question.choices] == ["Old", "New", "*"]
    assert list(look_up(book, sheet="*").parts.ids) == ["Old-A", "New-A"]
    entries = [(CatalogFile("own.xlsx", sheet=name), book) for name in ("Old", "New")]
    assert [list(t.ids) for t in read_files("motor", entries)] == [["Old-A"], ["New-A"]]
    assert list(read_files("motor", entries[:1])[0].ids) == ["A"]


def test_a_geared_motor_is_a_motor_and_a_reducer_under_one_id():
    motors, reducers = read_gearmotors(CatalogFile("own.csv"), source(UNITS))
    ids = ["W60-40-0.75kW", "W60-40-1.1kW", "W60-20"]
    for kind, table in (("motor", motors), ("reducer", reducers)):
        assert list(table.ids) == list(table.columns["gearmotor"]) == ids
        assert table.columns.keys() == table.fields.keys() >= FIELDS[kind].keys()
    assert list(motors.columns["rated_speed"]) == [1400] * 3
    assert "rated_speed" in motors.estimated[0]
    assert list(reducers.columns["torques"][:, 0]) == pytest.approx([180, 176, 180])
    assert list(reducers.columns["powers"][:, 0]) == pytest.approx([0.9, 0.88, 1.65])
    efficiency = 150 * 35 * math.pi / 30 / 750
    assert reducers.columns["efficiencies"][0, 0] == pytest.approx(efficiency, abs=1e-3)
    assert not motors.stated("efficiency").any()
    assert [table.columns["mass"][0] for table in (motors, reducers)] == [0, 21]
    assert [table.columns["cost"][0] for table in (motors, reducers)] == [0, 410]
    assert reducers.columns["colour"][2] == "blue"


def test_a_price_list_prices_a_geared_motor_once():
    motors, reducers = read_gearmotors(CatalogFile("own.csv"), source(UNITS))
    quote = Uploads({"quote.csv": b"id,price [EUR]\nW60-20,500"})
    parts = apply_prices({"motor": motors, "reducer": reducers}, ["quote.csv"], quote, {}).parts
    assert [parts[kind].columns["cost"][2] for kind in parts] == [0, 500]


def test_nothing_of_a_geared_motor_is_invented():
    text = "id,motor_hp,output_rpm,output_torque_lb_in\nA,0.75,50,800"
    keys = [question.key for question in open_questions(source(text), kind="gearmotor")]
    assert keys == ["columns.service_factor", "columns.motor_speed_rpm"]
    (part,) = records(text, "gearmotor", service_factor="1", motor_speed="1750 rpm")
    assert (part["ratio"], part["estimated"]) == (
        35,
        ["efficiency", "poles", "ratio", "synchronous_rpm"],
    )


def test_a_torque_beyond_the_motor_is_not_multiplied_by_the_service_factor():
    assert "gears' own rating" in refusal(UNITS.replace(";150;", ";300;"), "gearmotor")


def test_a_rating_mapped_at_one_speed_is_not_spoiled_by_tentative_ones_at_others():
    speeds = ("6 Pole (900rpm)", "4 Pole (1400rpm)")
    headers = [
        f"{at} Max {what}" for at in speeds for what in ("Output Torque (Nm)", "Input Power (kW)")
    ]
    text = ";".join(["id", "i", *headers]) + "\nA;10;160;1.6;150;2.3"
    assert records(text)[0].keys() >= {"torque_900_Nm", "power_1400_kW"}
    (part,) = records(text, torque_1400_Nm=headers[2])
    assert [key for key in part if key.endswith(("_Nm", "_kW"))] == ["torque_1400_Nm"]
