"""`selector pick`: what it prints, and what it refuses."""

import csv
import io
import shlex

import pytest

from selector import InputError
from selector.pick import pick_motor

MOTOR = "motor --power 4.7kW --speed 1500rpm"
SERVICE = "--character steady --starts-per-hour 10"
REDUCER = f"reducer --power 4.6kW --input-speed 1445rpm --ratio 25 {SERVICE} --hours-per-day 16"
COUPLING = f"coupling --torque 700Nm --speed 60rpm {SERVICE}"


@pytest.fixture
def pick(run):
    return lambda line: run("pick", *shlex.split(line))


@pytest.mark.parametrize(
    ("line", "working"),
    [
        (f"{MOTOR} --altitude 2000m", ["f_altitude = 0.94 for 2000 m", "4A112M4U3 GOST 19523-74"]),
        (
            f"{REDUCER} --types helical",
            ["K_A = 1.3 for steady, 16 h, up to 16 starts", "1.3 · 4.6 / 1.03", "~"],
        ),
        (
            f"{COUPLING} --engine-cylinders 2 --driven-shaft 55mm",
            ["1.5 for combustion engine, steady", "f_s = 1.2 for up to 30 starts", "not checked"],
        ),
    ],
)
def test_the_working_traces_each_factor_to_its_row(pick, line, working):
    done = pick(line)
    assert (done.code, done.err) == (0, "")
    assert [text for text in working if text not in done.words] == []
    assert max(map(len, done.out.splitlines())) <= 80


@pytest.mark.parametrize(
    ("line", "size"), [(MOTOR, "power_kW"), (REDUCER, "mass_kg"), (COUPLING, "rated_torque_Nm")]
)
def test_json_and_csv_list_the_same_parts_smallest_first(pick, line, size):
    parts = pick(f"{line} --top 7 --format json").json["parts"]
    rows = list(csv.DictReader(io.StringIO(pick(f"{line} --top 7 --format csv").out)))
    assert [row["id"] for row in rows] == [part["id"] for part in parts]
    assert [float(row[size]) for row in rows] == sorted(part[size] for part in parts)
    assert len(parts) == 7


def test_an_unknown_check_is_named_and_strict_drops_its_part(pick):
    line = f"{REDUCER} --power 2kW --types worm"
    assert "Unknown, so ask the maker: reducer.thermal" in pick(line).words
    done = pick(f"{line} --strict")
    assert done.code == 1
    assert "none passes reducer.thermal" in done.words


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (
            f"{MOTOR} --power 900kW",
            "none passes motor.power. The nearest is 4AN355M4: 900 > 400 kW",
        ),
        (f"{REDUCER} --ratio 500", "none passes drive.speed"),
        (f"{COUPLING} --driven-shaft 57mm --catalog gost-*", "57 not in"),
        (f"{COUPLING} --kinds flange --radial-offset 1mm", "none passes coupling.misalignment"),
    ],
)
def test_nothing_fits_exits_1_with_the_reason(pick, line, reason):
    shown, as_json, as_csv = (pick(f"{line} --format {kind}") for kind in ("table", "json", "csv"))
    assert {shown.code, as_json.code, as_csv.code} == {1}
    assert reason in shown.words
    assert (as_json.json["parts"], as_json.json["reason"]) == ([], as_csv.err.splitlines()[0])


def test_a_users_own_file_is_picked_from(pick, tmp_path, monkeypatch):
    rows = ["id,power_kW,rated_rpm", "small,4,1440", "=large,5.5,1450"]
    (tmp_path / "store.csv").write_text("\n".join(rows))
    monkeypatch.chdir(tmp_path)
    found = pick(f"{MOTOR} --catalog store.csv --format json").json
    assert [(part["id"], part["unknown"]) for part in found["parts"]] == [
        ("=large", ["motor.start"])
    ]
    assert "\n'=large," in pick(f"{MOTOR} --catalog store.csv --format csv").out


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("motor", "--power: give either the power or the torque"),
        (f"{MOTOR} --torque 5Nm", "not both"),
        ("motor --torque 5Nm", "--speed: a torque needs"),
        ("motor --power 5", "--power: "),
        ("motor --power 5Nm", "--power: "),
        ("motor --power=-5kW", "expected a value above zero"),
        (f"{MOTOR} --poles 4,x", "--poles: "),
        (f"{MOTOR} --temperature 70C", "--temperature: '70' is outside the table"),
        (f"{MOTOR} --climate hot", "--climate: found 'hot'"),
        (f"{MOTOR} --catalog tramec-z", "--catalog: 'tramec-z' is a catalog of reducers"),
        (f"{MOTOR} --catalog missing.csv", "missing.csv"),
        (f"{REDUCER} --starts-per-hour 600", "--starts-per-hour: '600' is outside the table"),
        (f"{REDUCER} --character stedy", "did you mean 'steady'"),
        (f"{REDUCER} --output-speed 60rpm", "--ratio: give either"),
        (f"{REDUCER} --mounting B9", "--mounting: found 'B9'"),
        (f"{COUPLING} --driven-shape tapered", "--driven-shaft: a shaft's length or shape needs"),
    ],
)
def test_bad_input_names_its_option(pick, line, message):
    done = pick(line)
    assert (done.code, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


def test_python_gives_a_frame_a_notebook_view_and_the_same_errors():
    result = pick_motor(power="4.7 kW", speed="1500 rpm", top=2)
    assert result.to_dataframe().power_kW.tolist() == [5.5, 5.5]
    assert "<td>4A112M4U3 GOST 19523-74</td>" in result._repr_html_()
    with pytest.raises(InputError, match="pwer: unknown key; did you mean 'power'"):
        pick_motor(pwer="4.7 kW")
    with pytest.raises(InputError, match="top: found '0'"):
        pick_motor(power="4.7 kW", top=0)
