"""From a task's cranks, engines, linkages and gears to cycles, against closed forms."""

import re

import numpy as np
import pytest
from pytest import approx

from selector import InputError, load_task
from selector.study.speed_fluctuation import study_dynamics
from tests.machine.tasks import crank, linkage, table, torque_table

PISTON_AREA = np.pi * 0.08**2 / 4
BLOW = table("stroke [mm], force [kN]", [90, 50], [100, 50])
POWER_STROKE = table("stroke [%], expansion [kN]", [0, 5], [100, 5])


@pytest.mark.parametrize(
    ("force", "work"),
    [
        (BLOW, 500),
        (table("s [in], F [lbf]", [0, 1000], [1, 1000]), 112.985),
        (table("stroke [%], force [N], idle [N]", [0, 900, 100], [100, 900, 100]), 100),
        (table("stroke [%], force [N], idle [N]", [0, "", 100], [50, 0, 100], [100, 80, ""]), 7),
        (table("stroke [%], pressure [bar]", [0, 10], [100, 10]), 1e6 * PISTON_AREA * 0.1),
        (table("angle [deg], force [kN]", [0, 2]), 400),
        (table("angle [deg], p [MPa]", [0, 1], period="720 deg"), 4 * 1e6 * PISTON_AREA * 0.1),
    ],
)
def test_a_crank_does_the_work_of_its_force(force, work):
    weights = {"slider_mass": "30 kg", "rod_mass": "8 kg", "orientation": "vertical"}
    cycle = load_task(crank("load", force, bore="80 mm", **weights)).cycle
    assert cycle.work == approx(work, rel=1e-3)


@pytest.mark.parametrize(("stroke", "angles"), [("outward", (315, 360)), ("inward", (130, 180))])
def test_a_blow_falls_at_the_end_of_the_working_stroke(stroke, angles):
    cycle = load_task(crank("load", {**BLOW, "working_stroke": stroke})).cycle
    loaded = np.degrees(cycle.angle[cycle.torque > 1])
    assert angles[0] < loaded.min() < loaded.max() < angles[1]


def test_the_published_slider_crank_shows_in_the_reduced_inertia():
    def inertia_at_45(**masses):
        sizes = {"crank_radius": "10 in", "rod_length": "20 in"}
        curves = study_dynamics(crank("load", None, **sizes, **masses)).curves
        return np.interp(45, curves["angle_deg"], curves["inertia_kgm2"])

    assert inertia_at_45(slider_mass="1 kg") ** 0.5 / 0.0254 == approx(9.744, abs=5e-4)
    assert inertia_at_45(rod_inertia="1 kg m2") ** 0.5 == approx(0.378, abs=5e-4)


def test_a_force_table_is_read_from_a_file(tmp_path, monkeypatch):
    (tmp_path / "blow.csv").write_text("Ход, мм;Сила, кН\n90;50,0\n100;50,0\n", "utf-8")
    monkeypatch.chdir(tmp_path)
    assert load_task(crank("load", {"file": "blow.csv"})).cycle.work == approx(500, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "period", "work"),
    [
        ({}, 720, 500),
        ({"strokes": 2}, 360, 500),
        ({"cylinders": 3}, 720, 1500),
        (
            {"force": table("angle [deg], force [kN]", [0, 5], [180, 5], [180, 0], [720, 0])},
            720,
            500,
        ),
        (
            {"force": table("s [%], expansion [bar], compression [bar]", [0, 30, 10], [100, 0, 0])},
            720,
            1e6 * PISTON_AREA * 0.1,
        ),
    ],
)
def test_an_engine_does_the_work_of_its_diagram(keys, period, work):
    cycle = load_task(
        crank("engine", **{"force": POWER_STROKE, "bore": "80 mm", **keys})
    ).engine_cycle
    assert (np.degrees(cycle.period), cycle.work) == approx((period, work), rel=1e-3)


def test_cylinders_fire_at_their_phases_and_share_one_crankshaft():
    masses = {"crank_inertia": "2 kg m2", "slider_mass": "10 kg"}
    one = load_task(crank("engine", POWER_STROKE, **masses)).engine_cycle
    twin = crank("engine", POWER_STROKE, cylinders=2, phases=["0 deg", "270 deg"], **masses)
    two = load_task(twin).engine_cycle
    torques = np.interp(np.radians([60, 330, 600]), two.angle, two.torque)
    assert torques == approx(np.array([1, 1, 0]) * np.interp(np.pi / 3, one.angle, one.torque))
    assert two.mean_inertia - 2 == approx(2 * (one.mean_inertia - 2))


def test_a_linkage_is_reduced_by_energy_and_power():
    columns = "angle [deg], velocity ratio [m], rise ratio [mm], force [kN], force ratio [mm]"
    ram = table(columns, [0, 0.1, 100, 2, 100], [360, 0.2, -100, 0, 0], mass="50 kg")
    lever = table("angle [deg], angular ratio, torque [Nm]", [0, 0.5, 40], [360, -1, 0])
    cycle = load_task(linkage({**ram, "period": "720 deg"}, {**lever, "inertia": "4 kg m2"})).cycle
    weight = 50 * 9.80665 * 0.1
    assert np.degrees(cycle.angle) == approx([0, 360, 720])
    assert cycle.inertia[:2] == approx([0.5 + 1, 2 + 4])
    assert cycle.torque[:2] == approx([200 + weight + 20, -weight])


def stage(kind, *teeth):
    return {"kind": kind, "teeth": teeth, "module": "4 mm", "width": "40 mm"}


def test_a_gear_train_is_reduced_to_the_shaft_that_is_studied(examples):
    def disc(teeth):
        return 7800 * np.pi * (0.002 * teeth) ** 4 * 0.04 / 2

    gears = {"gear_train.stages": [stage("pair", 20, 60)], "gear_train.efficiency": 0.8}
    load = study_dynamics(examples / "forging.toml", changes=gears)
    engine = study_dynamics(examples / "engine.toml", changes=gears)
    assert load.gear_train.ratio == 3
    assert load.gear_train.inertia_kgm2 == approx(9 * disc(20) + disc(60))
    assert load.curves["inertia_kgm2"] == approx(2 + load.gear_train.inertia_kgm2)
    assert load.required_power_kW == approx(0.48944 * 58 / 60 / 0.8, rel=1e-4)
    assert engine.curves["inertia_kgm2"] == approx(disc(20) + disc(60) / 9)
    assert (engine.generator.speed_rpm, engine.generator.synchronous_rpm) == (500, 500)


@pytest.mark.parametrize(
    ("stages", "ratio"),
    [
        ([stage("internal", 20, 90)], 4.5),
        ([stage("planetary", 20, 30, 80)], 5),
        ([stage("planetary", 20, 40, 20, 80), stage("pair", 20, 40)], 18),
    ],
)
def test_a_train_has_the_ratio_of_its_teeth(stages, ratio):
    task = load_task({**torque_table([0, 5]), "gear_train": {"stages": stages}})
    assert task.train.ratio == approx(ratio)


ANGLES = "angle [deg], velocity ratio [mm]"


@pytest.mark.parametrize(
    ("task", "message"),
    [
        (crank("load", BLOW, rod_length="60 mm", offset="15 mm"), "load: the rod is too short"),
        (torque_table([0, 1], [90, 2], [45, 3]), "load.cycle: the angles are out of order: 45°"),
        (torque_table([0, 1], [400, 2]), "the angle 400° is past the period of 360°"),
        (torque_table([0, 10], [180, -90]), "the load drives the motor on average"),
        (crank("load", table("s [mm], force [N]", [0, 1], [120, 1])), "past the stroke of 100 mm"),
        (crank("load", table("s [mm], force [bar]", [0, 1], [9, 1])), "needs the key bore"),
        (crank("load", table("s [mm], idle [N]", [0, 1], [9, 1])), '"force [kN]" is missing'),
        (crank("load", table("force [N]", [1])), '"stroke [mm]" is missing'),
        (crank("load", table("s [mm], force", [0, 1])), "'force' has no unit"),
        (crank("load", table("s [mm], force [kg m2]", [0, 1])), "load.force: row 1"),
        (crank("load", {**BLOW, "period": "720 deg"}), "period has no meaning"),
        (
            crank("load", table("angle [deg], force [N]", [0, 1], working_stroke="inward")),
            "working_stroke has no meaning",
        ),
        (crank("engine", BLOW), "name each column after its stroke"),
        (crank("engine", table("s [mm]", [0])), "name each column after its stroke"),
        (crank("engine", {**POWER_STROKE, "period": "360 deg"}), "expected 720 deg, since strokes"),
        (crank("engine", table("s [%], intake [N]", [0, 1], [9, 1]), strokes=2), "unknown column"),
        (crank("engine", table("s [%], compression [N]", [0, 1], [9, 1])), "does no work"),
        (crank("engine", POWER_STROKE, cylinders=2, phases=["0 deg"]), "found 1 phases"),
        (linkage(table(ANGLES, [0, 1]), table(ANGLES, [5, 1])), "links[2]: every link needs"),
        (linkage(table(ANGLES, [0, 1], inertia="1 kg m2")), '"angular ratio" is missing'),
        (linkage(table(f"{ANGLES}, force [N]", [0, 1, 1])), '"force ratio [mm]" is missing'),
        (linkage(table(f"{ANGLES}, force [bar]", [0, 1, 1])), "expected a force"),
        (linkage(table(f"{ANGLES}, rise ratio [m]", [0, 1, 1], mass="1 kg")), "rise ratio exceeds"),
        (
            {**torque_table([0, 5]), "gear_train": {"stages": [stage("planetary", 20, 30, 81)]}},
            "gear_train.stages[1]: the sun and the ring are not coaxial",
        ),
    ],
)
def test_a_bad_machine_is_refused_by_its_cause(task, message):
    with pytest.raises(InputError, match=re.escape(message)):
        load_task(task)
