"""Current practice and its kinds of drive, in Chromium."""

from playwright.sync_api import expect

import selector
from tests.web.visitor import TASKS

DUTY = {"character": "steady", "hours_per_day": 8, "starts_per_hour": 4}
FAN = {
    "practice": "current",
    "load": {"kind": "fan", "power": "4 kW", "speed": "1000 rpm", "shaft_diameter": "35 mm"},
    "duty": DUTY,
    "layout": {"input": ["direct", "belt"]},
    "select": {"motors": ["leroy-somer-ie3"], "reducers": ["motovario-h"]},
}
HOIST = {
    "practice": "current",
    "load": {"kind": "hoist", "mass": "1 t", "lift_speed": "8 m/min", "drum_diameter": "200 mm"},
    "duty": DUTY,
    "supply": {"control": "inverter"},
    "select": {"motors": ["leroy-somer-ie3"], "reducers": ["motovario-b"]},
}


def test_the_list_says_what_each_drive_is_in_either_units(newcomer):
    expect(newcomer.field("practice")).to_have_value("current")
    expect(newcomer.page.get_by_label("Best is").locator(":checked")).to_have_text("Lightest")
    best = selector.solve_task(newcomer.saved()).best
    first = newcomer.rows.first
    expect(first).to_contain_text(f"{best.motor.power_kW:g} kW, {best.motor.poles} poles")
    expect(first).to_contain_text(f"ratio {best.reducer.ratio:.4g}")
    expect(first.locator('[data-label="Service factor"]')).to_contain_text(
        f"{best.service_factor:.2f}"
    )
    expect(newcomer.page.locator("#load")).to_contain_text("50 Hz")
    newcomer.page.locator("#units").select_option("us")
    expect(first.locator('[data-label="Mass, lb"]')).to_contain_text(
        f"{best.mass_kg / 0.45359237:.1f}"
    )
    assert newcomer.saved()["units"] == "us"


def test_the_form_shows_the_defaults_and_catalogs_of_the_practice(user):
    for section in ("supply", "layout", "select"):
        user.unfold(section)
    flanged, catalogs = user.page.get_by_label("Flanged motor"), user.field("select.motors-shipped")
    expect(flanged).not_to_be_checked()
    expect(catalogs).to_contain_text("gost-4a")
    user.field("practice").select_option("current")
    expect(flanged).to_be_checked()
    expect(user.field("layout.reducer")).to_have_value("optional")
    expect(user.field("supply.frequency")).to_have_attribute("placeholder", "50")
    expect(catalogs).not_to_contain_text("gost-4a")
    assert "layout" not in user.saved()


def test_a_brake_is_asked_for_and_taken_away(user):
    user.unfold("brake")
    user.field("brake.fitted").select_option("yes")
    user.enter({"brake.safety": "2"})
    expect(user.rows.first).to_contain_text("brake")
    user.field("brake.fitted").select_option("")
    user.settle()
    assert "brake" not in user.saved()
    expect(user.rows.first).not_to_contain_text("brake")


def test_drives_with_no_reducer_are_listed_compared_explained_and_reported(user):
    user.open(FAN)
    belted = user.rows.filter(has_text="no gearbox").filter(has_text="belt").first
    belted.get_by_role("checkbox").check()
    motor = belted.locator(".ids > span").first.inner_text()
    belted.get_by_role("button").click()
    belts = user.dialog.get_by_role("row", name="Belt").locator("td").first.inner_text()
    user.dialog.get_by_label("Format of the report").select_option("html")
    assert belts in user.download("Report on this drive")[1].decode()
    user.button("Close").click()
    user.tab("Compare")
    expect(user.panel).to_contain_text(belts)
    user.tab("Trade-off")
    expect(user.page.locator(".point").first).to_be_visible()
    user.tab("Why not")
    expect(user.page.locator("#why-chain")).to_be_hidden()
    expect(user.page.locator("#why-belt")).to_be_visible()
    user.page.locator("#why-motor").fill(motor)
    user.button("Explain").click()
    expect(user.panel).to_contain_text(f"{motor} is in")


def test_a_brake_and_an_inverter_are_in_the_order_and_can_be_asked_about(user):
    user.open(HOIST)
    best = selector.solve_task(HOIST).best
    user.rows.first.get_by_role("button").click()
    user.dialog.get_by_label("Format of the report").select_option("html")
    report = user.download("Report on this drive")[1].decode()
    for part in (best.brake, best.inverter):
        expect(user.dialog).to_contain_text(part.designation)
        assert part.designation in report
    expect(user.dialog.get_by_role("img")).not_to_have_js_property("naturalWidth", 0)
    user.button("Close").click()
    user.tab("Why not")
    user.page.locator("#why-brake").fill(best.brake.id)
    user.button("Explain").click()
    expect(user.panel).to_contain_text("ranks first")


def test_a_cyclic_drive_is_simulated_when_it_is_opened(user):
    user.open("forging")
    assert selector.solve_task(TASKS / "forging.toml").drives[3].delta_simulated is None
    user.rows.nth(3).get_by_role("button").click()
    expect(user.dialog).to_contain_text("Simulated in time")
    expect(user.dialog).to_contain_text(user.pairs.nth(3).inner_text())
