"""What a report says of its drive, its caveats and its rivals."""

import shutil

import pytest

from selector import InputError, solve_task
from selector.resources import shipped
from selector.version import __version__
from tests.report.pages import page_of, remarks_of, report_bytes

PAIR = {"motor": "4A112M4", "reducer": "ZA125B-25"}
SLOW = {"practice": "classic", "select.motors": "4AX80A6", "select.reducers": "TA112*"}
SLOW |= {"select.couplings": "gost-tyre", "layout.input": "belt,coupling", "layout.output": "chain"}
COUPLING_SPEED = "“The input coupling allows the speed”"


@pytest.fixture
def report(examples):
    return lambda name="mixer", **options: page_of(
        report_bytes(examples / f"{name}.toml", "html", **options)
    )


def stamp(page):
    return page.all(".stamp")[0].text


def test_the_mixers_reference_figures_are_printed(report):
    page = report(**PAIR)
    for figure in ("59.221 rpm", "4.6158 kW", "4.6624 kW", "5.8258 kW", "1060.6 Nm"):
        assert figure in page.words
    assert "From the table, for steady, 16 h, up to 16 starts" in page.words
    parts = page.section("The drive").rows()
    assert parts[2] == ["Reducer", "Z A 125 B 25/1 B3 SD", "~115.0", "~1480"]
    assert "Torque: 700 Nm" in dict(page.section("The task").rows())["Machine"]


def test_the_first_box_holds_all_that_is_unknown_estimated_or_assumed(report):
    page = report(**PAIR)
    remarks = remarks_of(page)
    assert stamp(page) == "FEASIBLE, BUT 1 CHECK UNKNOWN"
    assert COUPLING_SPEED in remarks["Unknown"]
    assert "mass and cost of the reducer" in remarks["Estimated (~)"]
    assert "indicative" in remarks["Estimated (~)"]
    assert "Coupling efficiency: 0.99" in remarks["Assumed"]
    assert "mounting: B3" in remarks["Assumed"]
    assert "Belt efficiency" not in remarks["Assumed"]
    assert "start-up" in remarks["Not checked"]
    assert "0.011375" in remarks["Misprints"]
    assert "rigid" in remarks["Advice"]
    assert "no unknown check is 4A112M4 + tyre-125 + TA140B-25" in remarks["Other drives"]
    assert "current practice" in remarks["Notes"]


def test_what_the_task_states_is_not_called_assumed(report):
    stated = {"layout.coupling_efficiency": 0.99, "order.mounting": "B3", "load.inertia": "1 kg m2"}
    remarks = remarks_of(report(changes=stated))
    assert "Coupling efficiency" not in remarks["Assumed"]
    assert "mounting" not in remarks["Assumed"]
    assert "shock factor: 1.8" in remarks["Assumed"]
    assert "start-up" not in remarks["Not checked"]


def test_only_a_drive_with_no_unknown_check_is_plainly_feasible(report):
    assert stamp(report(strict=True)) == "FEASIBLE"
    rejected = report(**PAIR, input_coupling="flange-125", strict=True)
    assert stamp(rejected) == "REJECTED"
    assert COUPLING_SPEED in remarks_of(rejected)["Fails"]


def test_an_estimate_marks_all_that_follows_from_it(report):
    page = report("incline-conveyor", changes={"practice": "classic"})
    results = {
        step.all(".formula")[0].text: step.all(".result")[0].text for step in page.all(".step")
    }
    assert all("~" in results[name] for name in ("mass", "cost", "loss", "lifetime_cost"))
    assert all("~" not in results[name] for name in ("annuity", "Pneed"))


def test_an_estimated_rotor_marks_the_motion(report):
    page = report("forging", changes={"select.motors": "4A112M4", "select.reducers": "ZA80B-25"})
    assert "the estimated inertia of the motor" in remarks_of(page)["Estimated (~)"]
    given = {name: value for name, _, value, _ in page.section("Figures used").rows()}
    assert given["motion.delta"].startswith("~")


def test_house_rules_are_named_and_worked(report, tmp_path):
    rules = tmp_path / "house.toml"
    rules.write_text(
        '[[rule]]\nid = "motor.start"\nenabled = false\n'
        '[[rule]]\nid = "house.margin"\ntitle = "<b>Margin</b>"\n'
        'demand = "sqrt(-(1 - P_need))"\nlimit = "P_allowed"\n'
        '[[rule]]\nid = "house.kind"\n'
        "holds = \"reducer.type in ['helical', 'worm'] and not motor.poles == 2\"\n"
    )
    page = report(changes={"select.rules": str(rules)})
    assert "'motor.start' is switched off" in remarks_of(page)["Notes"]
    margin, kind = (c for c in page.all(".check") if "house rule in" in c.text)
    assert margin.all("msqrt") and "<b>Margin</b>" in margin.text
    assert "helical∈(helical, worm)" in kind.words


def test_a_rejected_drive_never_looks_like_a_pass(report):
    page = report(motor="4A112M4", reducer="ZA80B-25")
    remarks = remarks_of(page)
    assert stamp(page) == "REJECTED"
    assert "5.826 > 4.4 kW" in remarks["Fails"] and "707.1 > 698.5 Nm" in remarks["Fails"]
    assert "no size offers both 32 and 19 mm" in remarks["Why"]
    assert "ZA125B-25" in remarks["What would work"]
    assert "No size fits" in page.section("not for order").words
    assert "Approved" not in page.text and "FEASIBLE" not in page.text


def test_nothing_feasible_gives_reasons_and_fixes(report):
    page = report(changes={"load.shaft_diameter": "57 mm"})
    assert stamp(page) == "NO FEASIBLE DRIVE"
    assert "a shaft of 56 mm" in remarks_of(page)["What would work"]
    assert page.section("drop out").rows()[-1][2] == "0"


def test_a_task_with_no_near_miss_still_has_a_report(report):
    page = report(changes={"load.speed": "0.01 rpm"})
    assert stamp(page) == "NO FEASIBLE DRIVE"
    assert "the load turns at 0.01 rpm" in remarks_of(page)["Why"]
    assert not page.all(".check")


def test_a_part_that_the_task_leaves_out_is_rejected_though_it_passes(report):
    page = report(**PAIR, changes={"select.reducers": "tramec-t"})
    assert stamp(page) == "REJECTED"
    assert "leaves ZA125B-25 out" in remarks_of(page)["Why"]


def test_a_near_miss_is_printed_with_the_digits_that_show_it(report):
    page = report(**PAIR, changes={"limits.mass": "201.69999 kg"})
    (test,) = (t for t in page.all(".test") if "limits.mass" in t.text)
    assert [r.words[1:] for r in test.all(".result")] == ["~201.7 kg", "201.69999 kg"]
    assert test.all(".used")[0].text == "> 100 %"


def test_runners_up_are_the_solvers(report, examples):
    drives = solve_task(examples / "mixer.toml", rank="cost", top=6).drives
    rows = report(rank="cost").section("Runners-up").rows()
    assert [row[-1] for row in rows] == [" + ".join(p.id for p in d.parts.values()) for d in drives]


def test_a_drive_far_down_the_ranking_is_listed_under_the_leaders(report):
    (own,) = report(**PAIR, input_coupling="tyre-125").section("Runners-up").all(".bold")
    place, *_, parts = (cell.text for cell in own.all("td"))
    assert place == "…" and parts.startswith("4A112M4 + tyre-125 + ZA125B-25")


def test_the_next_smaller_parts_fail_for_the_known_reasons(report):
    section = report(**PAIR).section("Why not smaller")
    assert "smaller motor: 4A100L4, 4 kW" in section.words
    assert [check.all("h3")[0].text for check in section.all(".check")] == [
        "The motor gives the power"
    ]
    assert "smaller reducer: ZA100B-25" in section.words
    assert "no size offers both 32 and 24 mm" in section.words


def test_a_smaller_part_that_would_do_is_not_said_to_fail(report):
    words = report(motor="4A132S4", reducer="TA180B-25").section("Why not smaller").words
    assert "4A112M4, 5.5 kW It does not fail" in words


def test_catalogs_come_with_their_trust_and_their_own_errata(report):
    words = report(**PAIR).section("Program and catalogs").words
    assert __version__ in words and "A withdrawn series" in words
    assert "Misprint, 4A112M4" in words
    assert "4A132S4" not in words and "4A355S2" not in words


def test_an_edited_copy_of_a_catalog_does_not_borrow_its_trust(report, tmp_path):
    copy = tmp_path / "tramec-z.csv"
    shutil.copy(shipped("catalogs") / "reducers" / copy.name, copy)
    copy.write_text(copy.read_text("utf-8").replace(",tramec,18,", ",tramec,18.2,"), "utf-8")
    page = report(**PAIR, changes={"select.reducers": str(copy)})
    words = page.section("Program and catalogs").words
    assert "18.2 kW" in page.words
    assert "Your own catalog" in words and "Tramec's rating" not in words


def test_any_drive_with_a_belt_and_a_chain_can_be_named(report, examples):
    drives = solve_task(examples / "slow-drive.toml", changes=SLOW, top=0).all_drives()
    drive = next(d for d in drives if d.belt and d.chain and d.belt.id != "63/200")
    ids = {slot: part.id for slot, part in drive.parts.items()}
    page = report("slow-drive", changes=SLOW, **ids)
    assert stamp(page).startswith("FEASIBLE")
    codes = [row[1] for row in page.section("The drive").rows()[:-1]]
    assert codes == [part.designation for part in drive.parts.values()]


def test_a_weak_chain_is_rejected_and_a_better_one_offered(report):
    named = {"motor": "4AX80A6", "reducer": "TA112B-40", "belt": "63/200", "chain": "08B-1:21/76"}
    page = report("slow-drive", changes=SLOW, **named)
    assert stamp(page) == "REJECTED"
    assert "The chain is safe against breaking" in remarks_of(page)["Fails"]
    assert "in place of 08B-1:21/76" in remarks_of(page)["What would work"]


def test_a_makers_unit_comes_with_its_method_and_credit(report):
    page = report("screw-conveyor", changes={"select.reducers": "motovario-b"})
    words = page.section("Program and catalogs").words
    assert "Motovario's own selection method" in words and "Credit" in words
    assert "Service factor that the reducer really has" in page.words


def test_a_geared_motor_is_one_line_of_the_order(tmp_path):
    (tmp_path / "geared.csv").write_text(
        "Type,P1 [kW],n2 [rpm],M2 [Nm],i,fs,Weight [kg],Price [EUR]\n"
        "W50,0.37,35,75,40,1.2,14,300\nW60,0.75,35,150,40,1.6,21,400\n"
    )
    task = {
        "load": {"kind": "shaft", "torque": "120 Nm", "speed": "35 rpm"},
        "duty": {"character": "steady", "hours_per_day": 8, "starts_per_hour": 1},
        "select": {"gearmotors": str(tmp_path / "geared.csv")},
    }
    page = page_of(report_bytes(task, "html"))
    unit, coupling, _ = page.section("The drive").rows()
    assert (unit[0], unit[2:], coupling[0]) == ("Geared motor", ["21.0", "400"], "Output coupling")
    assert "The next smaller geared motor: W50" in page.words


def test_us_units_leave_the_working_metric_and_the_order_codes_alone(report):
    metric, us = report(**PAIR), report(**PAIR, changes={"units": "us"})
    assert "4.6624 kW (6.252 hp)" in us.words and "6.252 ≤ 7.376 hp" in us.words
    assert [n.text for n in us.all(".numbers")] == [n.text for n in metric.all(".numbers")]
    assert us.section("The drive").rows()[2] == [
        "Reducer",
        "Z A 125 B 25/1 B3 SD",
        "~253.5",
        "~1480",
    ]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("mixer", {"belt": "63/200"}, "the task has no belt there; add one to layout.input"),
        ("slow-drive", {"belt": "63/201"}, "there is no belt '63/201'; did you mean '63/2"),
        ("slow-drive", {"chain": "x"}, "there is no chain 'x'; expected one such as"),
        ("slow-drive", {"belt": "63/200", "input_coupling": "tyre-125"}, "at the same end"),
    ],
)
def test_a_belt_or_chain_that_cannot_be_is_refused(report, name, options, message):
    with pytest.raises(InputError, match=message):
        report(name, **options)
