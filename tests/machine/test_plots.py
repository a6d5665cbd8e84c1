import xml.etree.ElementTree as ET

import numpy as np
import pytest
from pytest import approx

from selector import InputError, solve_task
from selector.report.dynamics_plot import drive_figure, plot_dynamics
from selector.report.plotting import literal, new_figure, save_figure, svg_text
from selector.study.speed_fluctuation import study_dynamics
from tests.machine.tasks import PAIR, torque_table


def lines(figure, title):
    panels = [axes for axes in figure.axes if title in axes.get_title()]
    return [{line.get_label(): line.get_xydata() for line in axes.lines} for axes in panels]


@pytest.mark.parametrize(
    ("suffix", "start"), [("png", b"\x89PNG"), ("SVG", b"<?xml"), ("pdf", b"%PDF")]
)
def test_the_plot_is_written_by_its_suffix(run, examples, tmp_path, suffix, start):
    path = tmp_path / f"engine.{suffix}"
    done = run("dynamics", examples / "engine.toml", "--plot", path, "--set", r"name=$\no$ 漢")
    assert (done.code, done.err) == (0, "")
    assert path.read_bytes().startswith(start)


def test_the_plot_shows_the_speed_and_the_motor_before_and_after(examples):
    result = study_dynamics(examples / "forging.toml", **PAIR)
    figure = plot_dynamics(result)
    (speed,), (motor,) = lines(figure, "Speed"), lines(figure, "characteristic")
    assert list(speed) == ["no flywheel: δ = 0.133", "with flywheel: δ = 0.0499"]
    for label, case in zip(("no flywheel", "with flywheel"), result.drive.cases, strict=False):
        assert motor[label][:, 1].max() == approx(case.motor_peak_Nm)
    rpm, torque = motor["M = A − B ω²"].T
    assert np.interp([0, result.drive.rated_torque_Nm], torque, rpm) == approx(
        [1500, 1415], abs=0.1
    )


def test_a_drive_is_drawn_with_its_own_flywheel(examples):
    changes = {"layout.input": "belt", "select.motors": "4AX90L4", "select.reducers": "ZA160B-*"}
    drive = solve_task(examples / "crank-press.toml", changes=changes, top=1).best
    (speed,) = lines(drive_figure(drive), "Speed")
    stalled, running = speed.values()
    assert np.isnan(stalled[:, 1]).all()
    assert np.ptp(running[:, 1]) / (running[:, 1].max() + running[:, 1].min()) == approx(
        drive.delta / 2
    )


def test_an_engine_and_its_cyclic_load_each_get_their_panels(examples):
    load = torque_table([0, 200], [180, 500], speed="148 rpm")
    figure = drive_figure(solve_task(examples / "engine-pump.toml", changes=load, top=1).best)
    assert (len(lines(figure, "Speed")), lines(figure, "characteristic")) == (2, [])


def test_a_steady_drive_has_no_figure(examples):
    assert drive_figure(solve_task(examples / "mixer.toml", top=1).best) is None


def test_inline_svg_is_well_formed_and_repeatable():
    def drawn():
        figure = new_figure(3, 2)
        figure.suptitle(literal("--> <script> $\\no$ \x1b"))
        return svg_text(figure)

    assert ET.fromstring(drawn()).tag.endswith("svg")
    assert "script" not in drawn()
    assert drawn() == drawn()


def test_a_plot_that_cannot_be_written_is_refused(tmp_path):
    with pytest.raises(InputError, match="cannot write the file"):
        save_figure(new_figure(1, 1), tmp_path / "nowhere" / "plot.png")
