"""Jobs on which a careless method passes a drive that would break, or lets missing data win."""

import pytest
from pytest import approx

import selector
from selector.report.writing import rendered, report_document


def task(load, character, hours, starts):
    duty = {"character": character, "hours_per_day": hours, "starts_per_hour": starts}
    return {"load": load, "duty": duty}


def steps(speed, *listed):
    listed = [{"duration": f"{time} s", "torque": f"{torque} Nm"} for time, torque in listed]
    return {"kind": "stepped", "speed": f"{speed} rpm", "steps": listed}


def checks_of(drive):
    return {check.rule: check for check in drive.checks}


def pair(job, motor, reducer):
    return selector.explain_task(job, motor=motor, reducer=reducer).drive


IDLE = task(steps(58, (60, 1250), (480, 0)), "heavy_shocks", 24, 7)
TWO_POLE = task(steps(142, (10, 685), (110, 200)), "steady", 8, 2)
HOT = task({"kind": "shaft", "power": "30 kW", "speed": "290 rpm"}, "steady", 24, 1)
TABLE = {"kind": "rotary_table", "speed": "6 rpm", "mass": "4000 kg", "friction": 0.01}
TABLE |= {"table_diameter": "3 m", "bearing_diameter": "1.2 m", "shaft_diameter": "60 mm"}
HOIST = {"kind": "hoist", "mass": "500 kg", "lift_speed": "9 m/min", "drum_diameter": "160 mm"}


def test_idle_time_does_not_cancel_a_service_factor():
    for drive in selector.solve_task(IDLE, top=20).drives:
        checks = checks_of(drive)
        step_power = drive.value("P_in") * 9
        assert checks["reducer.power"].demand == approx(1.3 * step_power / drive.value("f_n"))
        assert checks["output_coupling.torque"].demand == approx(3788, abs=0.5)
        assert checks["input_coupling.torque"].demand == approx(3 * 9 * drive.value("T_need"))


def test_a_lighter_step_counts_with_the_hours_of_the_heavier_ones():
    # 3 h at 1000 Nm have K_A = 0.8. With 900 Nm the load is at least that for 18 h, and has 1.5.
    job = task(steps(58, (30, 1000), (150, 900), (60, 0)), "steady", 24, 1)
    check = checks_of(selector.solve_task(job).best)["reducer.power"]
    assert check.governing.label == "hardest step"
    values = {step.symbol: step.value for step in check.governing.steps}
    assert (values["K_A.step_2"], values["steps.design_torque"]) == approx((1.5, 1350))
    assert "K_A.step_1" not in values


def test_a_torque_rating_falls_above_the_speed_rated():
    check = checks_of(pair(TWO_POLE, "4A112M2", "ZA80B-20"))["reducer.torque"]
    assert (check.status, round(check.demand), round(check.limit)) == ("fail", 692, 622)


def test_much_power_through_a_small_unit_leaves_its_heat_unknown():
    assert "reducer.thermal" in pair(HOT, "1LE1503-2AA5", "TA140B-10").unknown
    for drive in selector.solve_task(HOT, strict=True, top=50).drives:
        assert drive.value("P_in") <= 0.2 * drive.value("T_R2") ** 0.5


def test_a_motors_rated_torque_alone_breaks_a_small_reducer():
    job = task(TABLE, "steady_shocks", 16, 60)
    check = checks_of(pair(job, "4AN280S10", "XA110-100"))["start.reducer_torque"]
    assert (check.status, check.to_dict()["bounds"]) == ("fail", {"demand": "at least"})
    assert check.governing.outcome().startswith("at least ")
    values = {step.symbol: step.value for step in check.governing.steps}
    assert values["T_highest.min"] == approx(values["T_rated"])
    assert not selector.solve_task(job, changes={"select.reducers": "XA110-*"}).feasible


@pytest.mark.parametrize("solver", ["vector", "csp"])
def test_a_shock_within_a_couplings_rating_passes(solver):
    few = {"select.motors": "4AX90L*", "select.reducers": "TA90*", "select.couplings": "PF1,RSC70"}
    job = task(HOIST, "steady_shocks", 4, 15)
    drive = selector.solve_task(job, changes=few, strict=True, solver=solver).best
    check = checks_of(drive)["output_coupling.shock"]
    assert (check.status, check.limit, check.bounds) == ("pass", 774, {"limit": "at least"})
    assert check.governing.outcome().endswith("≤ at least 774 Nm")
    assert check.utilisation == approx(check.demand / 774)


@pytest.mark.parametrize(("rest", "label"), [(20, "RMS"), (1200, "worst 10 minutes")])
def test_only_an_rms_is_labelled_so(rest, label):
    drive = selector.solve_task(task(steps(58, (60, 500), (rest, 0)), "steady", 8, 1)).best
    assert checks_of(drive)["motor.power"].governing.label == label


def own_reducer(tmp_path, table, load):
    file = tmp_path / "reducers.csv"
    file.write_text(table)
    job = task({"kind": "shaft", "torque": f"{load} Nm", "speed": "29 rpm"}, "steady", 8, 1)
    job["select"] = {"reducers": [str(file)], "motors": ["4AX80A2"]}
    checks = checks_of(pair(job, "4AX80A2", "R"))
    page = rendered(report_document(job), "html").decode()
    for check in checks.values():
        if check.bounds:
            working = check.to_dict(working=True)
            assert "?" not in working["numbers"]
            assert "A figure that the catalog lacks" in page
    return checks


@pytest.mark.parametrize(("load", "status"), [(200, "unknown"), (700, "fail")])
def test_a_rating_with_no_speed_can_only_reject(tmp_path, load, status):
    checks = own_reducer(tmp_path, "id,ratio,torque [Nm],efficiency\nR,98,650,0.85", load)
    assert checks["reducer.speed"].status == "unknown"
    assert checks["reducer.torque"].status == checks["reducer.power"].status == status


@pytest.mark.parametrize(("load", "status"), [(200, "unknown"), (600, "fail")])
def test_a_reducer_with_no_efficiency_adds_no_power(tmp_path, load, status):
    checks = own_reducer(tmp_path, "id,ratio,torque_2800_Nm\nR,98,900", load)
    assert checks["motor.power"].status == status
