"""A user's table of geared motors: each row is bought, and judged, as one unit."""

import pytest
from pytest import approx

import selector
from tests.current.jobs import job, shaft

UNITS = """Type,P1 [kW],n2 [rpm],M2 [Nm],i,fs,Weight [kg],Price [EUR]
G1,0.75,35,190,40,1.0,18,400
G2,0.75,35,190,40,2.0,26,520
G3,1.5,35,380,40,1.4,37,700
G4,1.5,70,190,20,3.0,35,650
"""


@pytest.fixture
def solve(tmp_path):
    (file := tmp_path / "units.csv").write_text(UNITS)

    def solved(torque, *duty, **options):
        task = job(shaft(f"{torque} Nm", 35), *duty, select={"gearmotors": str(file)})
        return selector.solve_task(task, **options)

    return solved


@pytest.mark.parametrize("solver", ["vector", "csp"])
@pytest.mark.parametrize(
    ("torque", "duty", "units"),
    [
        (150, ("steady", 8), ["G1", "G2", "G3"]),
        (150, ("steady_shocks", 24), ["G2", "G3"]),  # 1.8 times 150 Nm is too much for G1's gears
        (250, ("steady", 8), ["G3"]),  # G2's gears would do, but only with G3's motor
        (400, ("steady", 8), []),
    ],
)
def test_a_unit_passes_or_fails_as_a_whole(solve, torque, duty, units, solver):
    result = solve(torque, *duty, solver=solver)
    assert {(d.motor.id, d.reducer.id) for d in result.all_drives()} == {(u, u) for u in units}


def test_a_units_mass_and_price_count_once(solve):
    drive = solve(250, changes={"layout.output": "coupling"}).best
    assert drive.mass_kg == approx(37 + drive.output_coupling.mass_kg)
    assert drive.cost == approx(700 + drive.output_coupling.cost)
    assert drive.service_factor == approx(1.4 * 380 * 0.99 / 250, rel=0.01)
