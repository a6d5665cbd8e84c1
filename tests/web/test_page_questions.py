"""The questions on an uploaded file, in Chromium."""

import io
import re
import tomllib

import openpyxl
import xlwt
from playwright.sync_api import expect

from tests.web.visitor import text_file

STRANGER = "Line;Kraftabgabe;Turns [rpm];Heft [lb];shaft [mm]\nX1;7.5;1450;100;38\n"
UNITS = "Type;P1 [kW];n2 [rpm];M2 [Nm];i;Weight [kg]\nG100;4;59;610;24;70\n"


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer := io.BytesIO())
    return {"name": "own.xlsx", "mimeType": "application/zip", "buffer": buffer.getvalue()}


def test_an_old_workbook_of_brakes_and_a_list_of_inverters_are_used(user):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Brakes")
    for row, cells in enumerate([["id", "torque [Nm]"], ["OUR-BRAKE", 40]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    book.save(buffer := io.BytesIO())
    user.unfold("supply")
    user.page.get_by_label("The motor is fed").select_option("inverter")
    user.unfold("brake")
    user.page.get_by_label("A brake is fitted").select_option("yes")
    user.unfold("select")
    user.field("select-more-0").locator("> summary").click()
    brakes = {"name": "b.xls", "mimeType": "application/vnd.ms-excel", "buffer": buffer.getvalue()}
    user.upload("Upload brakes", brakes)
    user.upload("Upload inverters", text_file("i.csv", "id;current [A];power [kW]\nOUR-VFD;25;11"))
    expect(user.rows.first).to_contain_text("brake OUR-BRAKE · inverter OUR-VFD")


def test_the_answers_become_the_entry_that_the_terminal_writes(user, run, tmp_path, monkeypatch):
    user.unfold("select")
    user.upload("Upload motors", text_file("theirs.csv", STRANGER))
    expect(user.page.locator("#fault")).to_contain_text("Answer the question about theirs.csv")
    expect(user.question.get_by_role("radio", checked=True)).to_have_accessible_name(
        re.compile("Line best guess X1")
    )
    user.answer()
    user.button("Answer").click()
    expect(user.question).to_contain_text("Give an answer first")
    user.answer("Kraftabgabe")
    user.answer("hp")
    user.answer()
    expect(user.count).to_contain_text("feasible")
    expect(user.question).to_contain_text("can be used without this answer")
    user.answer()
    expect(user.question).to_have_count(0)

    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("sys.stdin", io.StringIO("\n1\n3\n\n\n"))
    (tmp_path / "theirs.csv").write_text(STRANGER)
    (tmp_path / "task.toml").write_text("")
    run("catalog", "map", "theirs.csv", "--kind", "motor", "--task", "task.toml")
    written = tomllib.loads((tmp_path / "task.toml").read_text())
    assert user.saved()["select"] == written["select"]


def test_a_sheet_is_chosen_and_bad_rows_are_left_out(user):
    header = ["id", "kW", "rpm", "shaft [mm]"]
    old, new = [["A", 4, 1430, 28]], [["A", 5.5, 1440, 38], ["B", "soon", 1450, 38]]
    user.unfold("select")
    user.upload("Upload motors", workbook(Old=[header, *old], New=[header, *new]))
    user.answer("New")
    expect(user.question).to_contain_text("row 3")
    user.answer("Yes")
    expect(user.page.locator("#notes")).to_contain_text("left out 'B'")
    entry = {"file": "own.xlsx", "sheet": "New", "skip_bad_rows": True}
    assert user.saved()["select"] == {"motors": [entry]}


def test_geared_motors_are_selected_whole_and_a_bad_answer_is_asked_for_again(user):
    user.unfold("select")
    user.upload("Upload geared motors", text_file("units.csv", UNITS))
    user.question.get_by_role("textbox").fill("plenty")
    user.button("Answer").click()
    expect(user.question).to_contain_text("That will not do")
    assert user.saved()["select"] == {"gearmotors": ["units.csv"]}
    user.question.get_by_role("textbox").fill("1.4")
    user.answer()
    user.enter({"load.shaft_diameter": ""})
    expect(user.rows.first).to_contain_text("G100")


def test_a_price_list_and_a_cycle_are_asked_about_too(user):
    user.unfold("select")
    user.upload("Upload price lists", text_file("quote.csv", "id,price\n*-4P-*,300\n"))
    user.answer("EUR")
    assert user.saved()["select"]["prices"][0]["columns"] == {"currency": "EUR"}
    cycle = [["angle [deg]", "torque [Nm]"], [0, 100], [90, 500], [180, 100]]
    user.page.get_by_label("Kind of machine").select_option("table")
    user.upload("Upload table…", workbook(Idle=cycle[:2] + cycle[3:], Cutting=cycle))
    user.answer("Cutting")
    expect(user.page.locator("#load")).to_contain_text("200 Nm")
