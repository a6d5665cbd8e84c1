"""Jobs in current practice that nothing fits, read as a designer would."""

import pytest

import selector
from selector.drivetrain.design_space import prepare
from selector.explain import funnel
from selector.explain.explanation import explain_space, with_remedies
from selector.resources import shipped

# One maker's motors and one series of gearboxes keep each search short.
FEW = {"select.motors": "leroy-somer-ie3", "select.reducers": "motovario-h"}


def task(name, changes):
    return selector.load_task(shipped("examples") / f"{name}.toml", FEW | changes)


def reasons(name, changes, **named):
    return explain_space(prepare(task(name, changes)), named, remedies=False)


def settings(found):
    return [fix.set for fix in found.fixes]


def test_a_stop_that_no_brake_makes_names_the_nearest_and_the_time_that_works():
    found = with_remedies(reasons("hoist", {"brake.max_stop_time": "0.02 s"}))
    (gap,) = found.gaps
    assert (gap.slot, [need.rule for need in gap.requirements]) == ("brake", ["brake.stop"])
    assert gap.nearest[0].shortfalls[0].needed == 0.02 < gap.nearest[0].shortfalls[0].offered
    assert "Brake: no size meets brake.stop" in str(found)
    assert list(settings(found)[0]) == ["brake.max_stop_time"]


def test_a_brake_that_is_too_small_is_shown_on_the_drive_that_would_be_chosen():
    best = selector.solve_task(task("hoist", {})).best
    found = reasons("hoist", {}, brake="BFK458-06")
    assert (found.drive.motor.id, found.drive.reducer.id) == (best.motor.id, best.reducer.id)
    assert "brake.holding" in {check.rule for check in found.checks if check.status == "fail"}


def test_a_start_that_takes_too_long_is_offered_an_inverter_and_a_ramp():
    found = with_remedies(reasons("screw-conveyor", {"load.inertia": "60000 kg m2"}))
    fix = next(fix for fix in found.fixes if fix.set.get("supply.control") == "inverter")
    assert fix.keeps_duty
    assert fix.drive.value("motor.power") <= 7.5


def test_a_start_that_cannot_be_checked_is_offered_an_inverter():
    found = selector.explain_task(task("screw-conveyor", {"load.inertia": "3000 kg m2"}))
    plain, gentle = found.fixes
    assert plain.set == {"supply.control": "inverter"}
    assert len(plain.unknown) < len(found.drive.unknown)
    assert gentle.drive.value("motor.power") < plain.drive.value("motor.power")


def test_a_reducer_that_stands_in_the_way_is_left_out():
    changes = {"load.speed": "2900 rpm", "layout.reducer": "required", "select.motors": "*"}
    found = with_remedies(reasons("screw-conveyor", changes))
    assert found.drive is None  # only a motor for 60 Hz would come near
    assert settings(found)[0] == {"layout.reducer": "optional"}
    assert "no reducer:" in str(found)


def test_a_limit_on_the_pulleys_is_eased_to_the_least_that_works():
    stuck = task("belted-fan", {"layout.belt_max_diameter": "50 mm"})
    fix = selector.explain_task(stuck).fixes[0]
    diameter = float(fix.set["layout.belt_max_diameter"].split()[0])
    tighter = {"layout.belt_max_diameter": f"{diameter - 10} mm"}
    assert diameter > 100
    assert selector.solve_task(stuck, changes=tighter).feasible == 0


def test_a_force_is_not_cured_by_moving_it_to_the_motor():
    changes = {"forces.output.radial": "500 kN", "layout.output": "chain", "load.speed": "100 rpm"}
    found = with_remedies(reasons("screw-conveyor", changes))
    assert "forces.output.radial" in found.fixes[0].set
    assert all(fix.is_doubtful for fix in found.fixes if fix.drive.reducer is None)


def test_the_funnel_says_which_layouts_it_leaves_out(monkeypatch):
    monkeypatch.setattr(funnel, "_MOST_EFFORT", 0)
    changes = {"layout.input": "coupling,belt", "load.speed": "0.01 rpm"}
    space = prepare(task("screw-conveyor", changes))
    counted = funnel.countable(space)
    left_out = [model.layout for model in space.models if model not in counted.models]
    assert left_out
    assert all(layout.input == "belt" for layout in left_out)
    assert explain_space(space).uncounted == tuple(left_out)


@pytest.mark.parametrize("command", ["explain", "solve"])
def test_the_terminal_gives_the_reasons_before_it_looks_for_fixes(run, monkeypatch, command):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("selector.cli.explain_view.with_remedies", interrupt)
    shown = run(command, shipped("examples") / "mixer.toml", "--set", "load.speed=5 rpm")
    assert "These cannot be met together" in shown.out
    assert "What would work" not in shown.out


def test_the_near_miss_of_a_cap_on_mass_is_the_lightest_drive():
    free = task("screw-conveyor", {"limits.unknown_penalty": 1})
    found = reasons("screw-conveyor", {"limits.mass": "20 kg"})
    assert found.drive.mass_kg == selector.solve_task(free).best.mass_kg
