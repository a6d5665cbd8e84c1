import csv
import io
import subprocess
import sys

import pytest

import selector
from selector.task.examples import example_titles


@pytest.fixture
def mixer(examples):
    return examples / "mixer.toml"


def rows_of(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_json_has_the_promised_shape(run, mixer):
    record = run("solve", mixer, "--format", "json").json
    assert (record["schema"], record["feasible"], len(record["drives"])) == (1, 84, 10)
    assert record["load"].keys() == {"torque_Nm", "speed_rpm", "power_kW"}
    drive = record["drives"][0]
    assert drive["reducer"]["designation"] == "T A 140 B 25/1 O B3 SD"
    assert (drive["flywheel"], drive["delta"]) == (None, None)
    assert {"speed_rpm", "speed_error", "efficiency", "mass_kg", "cost"} < drive.keys()
    assert "reducer.mass" in drive["estimated"]
    unknown = next(check for check in drive["checks"] if check["status"] == "unknown")
    assert (unknown["rule"], unknown["limit"], unknown["unit"]) == (
        "input_coupling.speed",
        None,
        "rpm",
    )


def test_all_gives_every_drive_in_each_format(run, mixer):
    lines = rows_of(run("solve", mixer, "--all", "--format", "csv").out)
    records = run("solve", mixer, "--all", "--format", "json").json["drives"]
    slots = ("motor", "input_coupling", "reducer", "output_coupling")
    assert list(lines[0])[:6] == [*slots, "mass_kg", "cost"]
    assert len({tuple(line[slot] for slot in slots) for line in lines}) == 84
    for line, record in zip(lines, records, strict=True):
        assert [line[slot] for slot in slots] == [record[slot]["id"] for slot in slots]
        assert float(line["mass_kg"]) == pytest.approx(record["mass_kg"])
        assert line["unknown"].split() == record["unknown"]
        assert line["estimated"].split() == record["estimated"]
    assert run("solve", mixer, "--all").out.count("tyre-1250") == 84


def test_all_is_sorted_when_a_rank_is_asked_for(run, mixer):
    lines = rows_of(run("solve", mixer, "--all", "--rank", "cost", "--format", "csv").out)
    costs = [float(line["cost"]) for line in lines]
    assert costs == sorted(costs)


def test_strict_drops_the_unknown(run, mixer):
    drives = run("solve", mixer, "--all", "--format", "json").json["drives"]
    strict = run("solve", mixer, "--strict", "--format", "json").json
    assert 0 < strict["feasible"] == sum(not drive["unknown"] for drive in drives) < 84


@pytest.mark.parametrize("output", ["json", "csv"])
def test_nothing_fits_keeps_the_output_readable_by_programs(run, mixer, output):
    shown = run("solve", mixer, "--set", "load.speed=5 rpm", "--format", output)
    assert shown.code == 1
    if output == "json":
        assert (shown.json["drives"], len(shown.json["explanation"]["fixes"])) == ([], 5)
    else:
        assert rows_of(shown.out) == []
        assert "--set layout.output=chain" in shown.err


@pytest.mark.parametrize("name", sorted(example_titles()))
def test_every_example_runs_within_80_columns(run, tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    command = run("init", "--example", name).err.split("Next: selector ")[1].split()
    shown = run(*command)
    assert shown.code == 0
    assert max(map(len, shown.out.splitlines())) <= 80


def test_init_replaces_no_file(run, tmp_path):
    (tmp_path / "task.toml").write_text("mine")
    assert run("init", tmp_path / "task.toml").code == 2
    assert (tmp_path / "task.toml").read_text() == "mine"


def test_a_name_stays_text(run, mixer):
    shown = run("solve", mixer, "--set", "name=[red]A\x1b[2J<b>")
    assert "[red]A\\x1b[2J<b>" in shown.out
    assert "&lt;b&gt;" in selector.solve_task(mixer, changes={"name": "<b>"})._repr_html_()


def test_pareto_plot(run, examples, tmp_path):
    words = ("--pareto", "mass,cost,efficiency", "--plot", tmp_path / "front.png")
    assert run("solve", examples / "conveyor.toml", *words).code == 0
    assert (tmp_path / "front.png").read_bytes().startswith(b"\x89PNG")


def test_a_2_rpm_drive_takes_a_chain(examples):
    changes = {"practice": "classic", "layout.input": "coupling", "layout.output": "coupling,chain"}
    drive = selector.solve_task(examples / "slow-drive.toml", changes=changes).best
    assert drive.chain
    assert drive.speed_rpm == pytest.approx(2, rel=0.05)


def test_lifetime_cost_picks_another_drive_than_purchase_cost(examples):
    cheap, thrifty = (
        selector.solve_task(
            examples / "incline-conveyor.toml", rank=key, changes={"practice": "classic"}
        ).best
        for key in ("cost", "lifetime_cost")
    )
    assert cheap.cost < thrifty.cost
    assert thrifty.lifetime_cost < cheap.lifetime_cost
    yearly = 0.18 * thrifty.energy_kWh_per_year
    discounted = sum(yearly / 1.05**year for year in range(1, 11))
    assert thrifty.lifetime_cost == pytest.approx(thrifty.cost + discounted)
    efficiency = thrifty.value("P_need") * 6000 / thrifty.energy_kWh_per_year
    listed = [thrifty.value(f"motor.efficiency_{load}") for load in (50, 75)]
    assert listed == pytest.approx([efficiency] * 2, abs=0.002)


def test_an_engine_with_no_stated_limit_still_gets_a_usable_wheel(examples):
    changes = dict.fromkeys(("engine.inertia", "load.inertia", "dynamics.max_delta"))
    drive = selector.solve_task(examples / "engine-pump.toml", changes=changes).best
    assert drive.flywheel
    assert 0.19 < drive.delta <= 0.2


def test_python_in_three_lines(mixer):
    result = selector.solve_task(mixer)
    assert list(result.to_dataframe()["motor"]) == [drive.motor.id for drive in result.drives]
    assert result.to_dataframe(all=True)["mass_kg"].min() == result.best.mass_kg


def test_users_can_add_to_the_constraint_problem(mixer):
    problem = selector.constraint_problem(mixer)
    problem.addConstraint(lambda motor: motor.power < 6, ["motor"])
    small = [d for d in selector.solve_task(mixer).all_drives() if d.value("motor.power") < 6]
    assert 0 < len(problem.getSolutions()) == len(small) < 84


def test_every_public_name_exists():
    assert all(hasattr(selector, name) for name in selector.__all__)


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "selector", "--help"]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert [name for name in ("numpy", "pydantic", "pandas", "rich.") if name in imported] == []


def test_a_long_csv_holds_the_same_as_the_data_frame(run, examples):
    import pandas as pd

    text = run("solve", examples / "conveyor.toml", "--all", "--format", "csv").out
    frame = selector.solve_task(examples / "conveyor.toml").to_dataframe(all=True)
    columns = [
        "motor",
        "input_coupling",
        "reducer",
        "output_coupling",
        "mass_kg",
        "cost",
        "speed_rpm",
    ]
    pd.testing.assert_frame_equal(
        pd.read_csv(io.StringIO(text))[columns], frame[columns], rtol=1e-9
    )
    assert len(frame) == 37_528
