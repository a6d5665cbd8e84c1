"""Missing figures neither win a ranking nor hide the drive that is known to work."""

import pytest

import selector
from tests.current.jobs import job, shaft


def classic(*args, **sections):
    return job(*args, **sections) | {"practice": "classic"}


def test_a_fix_that_works_only_through_missing_data_says_so_and_comes_last():
    forces = {"output": {"axial": "120 kN"}}
    task = classic(shaft("30 kW", 100, "70 mm"), "steady_shocks", 24, 1, forces=forces)
    found = selector.explain_task(task)
    doubtful = ["reducer.output_axial" in fix.unknown for fix in found.fixes]
    assert doubtful == sorted(doubtful)
    assert set(doubtful) == {False, True}
    assert doubtful == ["reducer.output_axial" in fix.unchecked for fix in found.fixes]
    assert " ".join(str(found).split()).count("only through missing data") == sum(doubtful)


def test_the_best_checked_drive_is_the_first_of_a_strict_search():
    task = classic(shaft("200 Nm", 30))
    result = selector.solve_task(task)
    assert result.best.unknown
    strictly = selector.solve_task(task, strict=True).best
    assert result.best_checked.to_dict() == strictly.to_dict() == result.to_dict()["best_checked"]


def test_there_is_no_best_checked_drive_where_no_drive_can_be_checked():
    result = selector.solve_task(job(shaft("200 Nm", 30), limits={"reducer_types": "worm"}))
    assert result.feasible
    assert result.best_checked is None


@pytest.mark.parametrize("solver", ["vector", "csp"])
def test_known_masses_break_the_tie_when_one_mass_is_unknown(tmp_path, solver):
    file = tmp_path / "reducers.csv"
    file.write_text("id,ratio,torque at 1400 rpm [Nm],efficiency\nG,40,700,0.92")
    select = {"reducers": str(file), "motors": "4AX80B4", "couplings": ["sibre-jaw", "PF*", "TY*"]}
    result = selector.solve_task(classic(shaft("150 Nm", 35), select=select), solver=solver)

    def known_mass(drive):
        return sum(part.mass_kg or 0 for part in drive.parts.values())

    masses = list(map(known_mass, result.all_drives()))
    assert result.best.mass_kg is None
    assert known_mass(result.best) == min(masses) < max(masses) / 2
