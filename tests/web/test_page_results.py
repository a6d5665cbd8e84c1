"""Ranking, explaining and comparing, in Chromium."""

import re

from playwright.sync_api import expect

import selector
from tests.web.endless import PATIENCE_S, endless_explanation
from tests.web.visitor import TASKS, text_file


def pairs(result):
    return [f"{drive.motor.id} + {drive.reducer.id}" for drive in result.drives]


def test_from_nothing_fits_through_a_fix_to_a_result(user):
    user.open("mixer")
    user.enter({"load.shaft_diameter": "57"})
    expect(user.count).to_have_text("No drive is feasible")
    expect(user.button("Download report")).to_have_count(0)
    expect(user.page.locator(".fixes li").first).to_contain_text("Best: ")
    user.button("Apply a shaft of 60 mm").click()
    expect(user.count).to_contain_text("164 feasible drives")
    expect(user.field("load.shaft_diameter")).to_have_value("60")
    user.button("Undo").click()
    expect(user.count).to_have_text("No drive is feasible")


def test_the_objective_reorders_and_strict_drops_unknown_checks(user):
    user.open("conveyor")
    user.page.get_by_label("Best is").select_option(label="Cheapest")
    cheapest = selector.solve_task(TASKS / "conveyor.toml", rank="cost,ratio")
    expect(user.pairs).to_have_text(pairs(cheapest))
    assert cheapest.best.unknown
    expect(user.rows.first).to_contain_text(f"{len(cheapest.best.unknown)} unknown")
    expect(user.rows.first).to_contain_text(f"~{cheapest.best.cost:.0f}")
    user.button("Open it").click()
    expect(user.dialog.locator("h2")).to_contain_text(cheapest.best_checked.reducer.id)
    user.button("Close").click()
    user.page.get_by_label("Strict").check()
    expect(user.rows.locator(".badge")).to_have_text([re.compile(r"\d+ pass")] * 10)


def test_a_changed_rule_is_noted_with_the_ranking_and_the_drive(user):
    task = (TASKS / "mixer.toml").read_text("utf-8") + 'rules = ["house.toml"]\n'
    rules = '[[rule]]\nid = "reducer.power"\nenabled = false\n'
    user.upload("Open task…", text_file("house.toml", rules), text_file("task.toml", task))
    expect(user.page.locator("#notes")).to_contain_text("'reducer.power' is switched off")
    user.rows.first.get_by_role("button").click()
    expect(user.dialog).to_contain_text("'reducer.power' is switched off")


def test_three_drives_are_compared_and_never_with_old_figures(user):
    user.open("mixer")
    for place in range(3):
        user.rows.nth(place).get_by_role("checkbox").check()
    expect(user.rows.nth(3).get_by_role("checkbox")).to_be_disabled()
    user.tab("Compare (3)")
    uses = user.panel.get_by_role("row", name="The reducer carries the output torque").locator("td")
    for torque in ("700", "690"):
        user.enter({"load.torque": torque})
        result = selector.solve_task(TASKS / "mixer.toml", changes={"load.torque": f"{torque} Nm"})
        checks = [
            c for drive in result.drives[:3] for c in drive.checks if c.rule == "reducer.torque"
        ]
        expect(uses).to_have_text([f"{100 * check.utilisation:.0f} %" for check in checks])
    user.enter({"load.speed": "140"})
    expect(user.panel).to_contain_text("Tick up to three")


def test_why_not_this_part(user):
    user.open("mixer")
    user.tab("Why not")
    user.page.locator("#why-reducer").fill("ZA80B-52")
    user.button("Explain").click()
    expect(user.page.locator("#why-reducer-error")).to_contain_text("did you mean")
    user.page.locator("#why-reducer").fill("ZA80B-25")
    user.page.locator("#why-motor").fill("4A112M4")
    user.button("Explain").click()
    expect(user.panel).to_contain_text("the design power”, 5.826 > 4.4 kW")
    user.button("Checks of 4A112M4 + ZA80B-25").click()
    expect(user.dialog).to_contain_text("not a feasible drive")
    expect(user.dialog.locator("pre:visible").first).to_contain_text("K_A · P_in / f_n ≤ P_R")
    expect(user.button("Report on this drive")).to_have_count(0)


def test_a_slow_explanation_shows_its_work_and_is_dropped_by_an_edit(user, monkeypatch):
    started, stopped = endless_explanation(monkeypatch)
    user.open("mixer")
    user.field("load.shaft_diameter").fill("57")
    expect(user.count).to_have_text("No drive is feasible")
    expect(user.panel).to_contain_text("no size offers both 55 and 57 mm")
    expect(user.panel).to_contain_text("Looking for fixes")
    assert started.wait(PATIENCE_S)
    user.enter({"load.shaft_diameter": "56"})
    expect(user.count).to_contain_text("84 feasible drives")
    assert stopped.wait(PATIENCE_S)


def test_a_late_answer_never_replaces_a_newer_one(user):
    # Even if the browser did not drop an aborted request, its answer must not be shown.
    user.page.evaluate("""() => {
        const real = fetch;
        window.fetch = async (path, init) => {
            window.fetch = real;
            const response = await real(path, { ...init, signal: null });
            const answer = await response.json();
            response.json = () => new Promise((resolve) => {
                window.release = () => resolve(answer);
                document.title = "held";
            });
            return response;
        };
    }""")
    user.field("load.torque").fill("100")
    expect(user.page).to_have_title("held")
    expect(user.page.locator("#answer")).to_have_attribute("inert", "")
    user.enter({"load.torque": "200"})
    user.page.evaluate("() => { release(); return new Promise((done) => setTimeout(done)); }")
    assert "200 Nm" in user.page.locator("#load").inner_text()


def test_the_keyboard_alone_reaches_the_chart_and_a_drive(user):
    user.open("stepped-duty")
    keyboard, focused = user.page.keyboard, user.page.locator(":focus")

    def tab_to(target):
        for _ in range(12):
            keyboard.press("Tab")
            if target.and_(focused).count():
                return
        raise AssertionError("Tab does not get there")

    user.page.get_by_role("link", name="Skip to the results").press("Enter")
    tab_to(user.page.get_by_role("tab", name="Ranking"))
    keyboard.press("ArrowRight")
    front = selector.solve_task(TASKS / "stepped-duty.toml", pareto="mass,cost")
    expect(user.page.locator(".point.front")).to_have_count(len(front.drives))
    tab_to(user.page.locator(".point"))
    first = focused.get_attribute("aria-label")
    assert f"mass ~{front.best.mass_kg:.1f} kg" in first
    keyboard.press("End")
    last = focused.get_attribute("aria-label")
    assert last != first
    expect(user.page.locator(".readout")).to_have_text(last)
    keyboard.press("Enter")
    expect(user.dialog).to_contain_text(last.split(" (")[0])
    keyboard.press("Escape")
    expect(focused).to_have_attribute("aria-label", last)


def test_every_control_has_a_name(user):
    user.open("engine-pump")
    nameless = user.page.locator("input, select, textarea, button").evaluate_all("""all => all
        .filter((one) => !(one.labels.length || one.ariaLabel || one.matches("button:not(:empty)")))
        .map((one) => one.outerHTML)""")
    assert nameless == []


def test_a_narrow_screen_never_scrolls_sideways(user):
    user.page.set_viewport_size({"width": 375, "height": 700})
    user.upload("Open task…", *(TASKS / "own-files").iterdir(), TASKS / "own-parts.toml")
    user.page.locator("#task details").evaluate_all("all => all.forEach(one => one.open = true)")
    user.enter({"name": "W" * 80})
    for place in range(3):
        user.rows.nth(place).get_by_role("checkbox").check()
    for name in ("Trade-off", "Compare", "Why not", "Ranking"):
        user.tab(name)
        assert user.overflow() == 0, name
    user.rows.first.get_by_role("button").click()
    user.dialog.locator("details").evaluate_all("all => all.forEach(one => one.open = true)")
    assert user.overflow() == 0
    user.button("Close").click()
    user.enter({"load.shaft_diameter": "300"})
    expect(user.page.locator("#glance")).to_be_in_viewport()
    assert user.overflow() == 0


def test_the_docs_page_lists_the_operations(user, address):
    user.page.goto(f"{address}docs")
    expect(user.page.get_by_role("heading", name="POST /api/report")).to_be_visible()
    expect(user.page.locator("#HoistLoad")).to_contain_text("lift_speed")
