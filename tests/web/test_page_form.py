"""Entering, uploading, opening and saving a task, in Chromium."""

import io
import tomllib

import pypdf
from playwright.sync_api import expect

import selector
from tests.web.visitor import TASKS, text_file

CYCLE = "angle [deg];torque [Nm]\n0;100\n90;300,5\n180;100\n"


def test_from_the_form_to_a_downloaded_report(user):
    user.field("name").fill("Gravel belt")
    user.page.get_by_label("Kind of machine").select_option("conveyor")
    user.page.get_by_label("Unit of Pull").select_option("N")
    user.field("duty.character").select_option("steady_shocks")
    user.enter({"load.pull": "4600", "load.belt_speed": "0,55", "load.drum_diameter": "47.5 cm"})
    user.enter({"load.shaft_diameter": "70", "duty.hours_per_day": "16"})
    expect(user.page.locator("#load")).to_contain_text(
        "Gravel belt: 1092.5 Nm at 22.114 rpm, 2.53 kW"
    )
    result = selector.solve_task(user.saved())
    expect(user.count).to_contain_text(f"{result.feasible:,} feasible drives")

    name, pdf = user.download("Download report")
    text = pypdf.PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert name.endswith(".pdf") and "Gravel belt" in text and result.best.reducer.id in text

    user.rows.last.get_by_role("button").click()
    user.dialog.get_by_label("Format of the report").select_option("html")
    html = user.download("Report on this drive")[1].decode()
    assert all(part.designation in html for part in result.drives[-1].parts.values())


def test_errors_appear_at_their_fields_and_take_the_old_answer_away(user):
    user.enter({"load.speed": "60 kg", "duty.hours_per_day": "30"})
    expect(user.error("load.speed")).to_contain_text("unit of mass")
    expect(user.error("duty.hours_per_day")).to_contain_text("at most 24")
    expect(user.field("load.speed")).to_have_attribute("aria-invalid", "true")
    expect(user.count).to_be_hidden()
    user.button("Machine › Speed").click()
    expect(user.field("load.speed")).to_be_focused()

    user.enter({"load.speed": "60", "duty.hours_per_day": "8"})
    expect(user.page.locator(".error:visible, [aria-invalid]")).to_have_count(0)
    user.page.get_by_label("Best is").select_option(label="Cheapest over its life")
    expect(user.error("energy")).to_be_visible()


def test_every_kind_of_load_can_be_chosen_and_going_back_loses_nothing(user):
    before = user.saved()
    chooser = user.page.get_by_label("Kind of machine")
    kinds = chooser.locator("option").evaluate_all("all => all.map(option => option.value)")
    assert len(kinds) == 12
    for kind in filter(None, kinds):
        chooser.select_option(kind)
        expect(user.field("load.shaft_diameter")).to_have_value("50")
        expect(user.page.locator("#task .entry")).to_have_count(0)
    chooser.select_option("shaft")
    assert user.saved() == before


def test_steps_are_added_and_removed(user):
    user.page.get_by_label("Kind of machine").select_option("stepped")
    for number, torque in enumerate(["900", "1", "5 kg"], 1):
        user.button("Add a step").click()
        user.field(f"load.steps[{number}].duration").fill("10")
        user.field(f"load.steps[{number}].torque").fill(torque)
    expect(user.error("load.steps[3].torque")).to_contain_text("unit of mass")
    user.button("Remove Step 2").click()
    user.enter({"load.steps[2].torque": "300"})
    expect(user.page.locator("#load")).to_contain_text("600 Nm")


def test_a_cycle_is_typed_or_uploaded(user):
    user.page.get_by_label("Kind of machine").select_option("table")
    user.enter({"load.cycle-rows": CYCLE.replace(";", "\t").replace("300,5", "x")})
    expect(user.error("load.cycle")).to_contain_text("Row 2")
    user.enter({"load.cycle-rows": CYCLE})
    expect(user.page.locator("#load")).to_contain_text("150.1")  # 100 + 200.5 / 4
    user.upload("Upload table…", text_file("cycle.csv", CYCLE.replace("300,5", "500")))
    expect(user.page.locator("#load")).to_contain_text("200 Nm")
    assert user.saved()["load"]["cycle"] == {"file": "cycle.csv"}
    expect(user.page.locator("#notice")).to_contain_text("put cycle.csv beside it")
    user.button("Type instead").click()
    expect(user.page.locator("#load")).to_contain_text("150.1")
    user.settle()
    user.rows.first.get_by_role("button").click()
    expect(user.dialog.get_by_role("img")).not_to_have_js_property("naturalWidth", 0)


def test_a_catalog_and_a_price_list_of_the_same_name_are_uploaded(user):
    sheet = "id;P [kW];n [rpm];shaft [mm];mass [kg]\nOURS-1;{};1440;32;40\n"
    user.unfold("select")
    user.upload("Upload motors", text_file("export.csv", sheet.format("five")))
    expect(user.error("select.motors[1]")).to_contain_text("export.csv: line 2")
    user.upload("Replace… export.csv", text_file("mended.csv", sheet.format("5,5")))
    user.page.get_by_text("How it is read").click()
    expect(user.page.locator(".reading")).to_contain_text("power_kW")
    user.upload("Upload price lists", text_file("export.csv", "id,price\nOURS-1,321 EUR\nZZ,1 EUR"))
    expect(user.page.locator("#notes")).to_contain_text("no selected part matches 'ZZ'")
    user.rows.first.get_by_role("button").click()
    expect(user.dialog.locator("tbody tr").first.locator("td")).to_have_text(
        ["OURS-1", "40.0", "321"]
    )


def test_an_opened_task_is_saved_with_every_key(user):
    text = (TASKS / "geared-shaper.toml").read_text("utf-8")
    text += 'colour = "red"\n[notes]\n__proto__ = [1, {a = true}]\n[select]\nrank = "cost"\n'
    user.upload("Open task…", text_file("shaper.toml", text))
    expect(user.error("notes")).to_contain_text("Unknown key")
    user.enter({"load.speed": "75", "load.links[2].mass": "3"})
    expected = tomllib.loads(text)
    expected["load"]["speed"], expected["load"]["links"][1]["mass"] = "75 rpm", "3 kg"
    assert user.saved() == expected
    user.button("Remove notes").click()
    assert "notes" not in user.saved()


def test_a_task_opens_with_its_files_and_survives_a_reload(user):
    user.upload("Open task…", *(TASKS / "own-files").iterdir(), TASKS / "own-parts.toml")
    count = f"{selector.solve_task(TASKS / 'own-parts.toml').feasible} feasible drives"
    expect(user.count).to_contain_text(count)
    user.page.reload()
    expect(user.count).to_contain_text(count)
    assert user.download("Save task")[0] == "own-parts.toml"


def test_a_broken_file_or_a_look_at_the_examples_costs_no_work(user):
    user.enter({"name": "Mine"})
    with user.page.expect_file_chooser() as chooser:
        user.button("Open task…").click()
    chooser.value.set_files(text_file("bad.toml", "name = 5 kW"))
    expect(user.page.locator("#notice")).to_contain_text("bad.toml: line 1")
    user.example("mixer")
    user.example("hoist")
    user.button("Undo").click()
    expect(user.field("name")).to_have_value("Mine")


def test_names_of_markup_stay_text(user):
    markup = "<script>alert(1)</script><img src=x>"
    user.enter({"name": markup})
    user.unfold("select")
    sheet = f"id,power [kW],speed [rpm],shaft [mm],<i>x</i>\n{markup},5.5,1440,32,1\n"
    user.upload("Upload motors", text_file("<i>.csv", sheet))
    user.page.get_by_text("How it is read").click()
    expect(user.page.locator(".reading")).to_contain_text("<i>x</i>")
    expect(user.page.locator("#load")).to_contain_text(markup)
    user.rows.first.get_by_role("checkbox").check()
    user.tab("Compare")
    expect(user.panel).to_contain_text(markup)
    user.panel.get_by_role("button").first.click()
    user.dialog.get_by_label("Format of the report").select_option("html")
    assert "<script>alert" not in user.download("Report on this drive")[1].decode()
    expect(user.page.locator("body script, main img, dialog img, i")).to_have_count(0)
