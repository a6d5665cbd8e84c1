"""Scripts written against the first release's command line and HTTP API keep working."""

import json

import pytest

from tests.release import probes
from tests.release.comparing import losses, recorded


@pytest.mark.parametrize("command", recorded("flags"))
def test_a_command_takes_its_flags(command):
    """Help comes only once all the flags are parsed, and no flag has swallowed `--help`."""
    flags = recorded("flags")[command]
    with_values = " ".join(f"{flag} 1" for flag in flags["with a value"])
    for words in (with_values, *flags["switches"]):
        code, text = probes.run(f"{command} {words} --help")
        assert (code, text[:6]) == (0, "Usage:"), words
    assert probes.run(f"{command} --no-such-flag --help")[0] == 2


@pytest.mark.parametrize("line", recorded("commands"))
def test_a_command_keeps_its_exit_code_keys_and_columns(line, tmp_path):
    released, now = recorded("commands")[line], probes.command(line, tmp_path)
    assert (now["exit"], now.get("written")) == (released["exit"], released.get("written"))
    assert list(losses(released.get("keys"), now.get("keys"))) == []
    columns = released.get("columns", [])
    assert now.get("columns", [])[: len(columns)] == columns


@pytest.mark.parametrize(
    ("element", "words"),
    [
        ("belt", "--set layout.input=belt --belt 63/200"),
        ("chain", "--set layout.output=chain --chain 20B-1:21/76"),
    ],
)
def test_a_belt_or_chain_is_named_as_before(element, words, tmp_path):
    """Whether it passes is a matter of its sizing, which the release left open."""
    path = tmp_path / "report.html"
    parts = "--motors 4AX80B8 --reducers 'TA140*' --set 'load.speed_tolerance=90 %'"
    code, _ = probes.run(f"report mixer.toml {parts} {words} -o '{path}'")
    assert code in (0, 1)
    assert words.split()[-1] in path.read_text("utf-8"), element


def test_the_shipped_catalogs_keep_their_names():
    listed = json.dumps(json.loads(probes.run("catalog list --format json")[1]))
    assert [name for name in recorded("vocabulary")["catalogs"] if f'"{name}"' not in listed] == []


@pytest.fixture(scope="module")
def client():
    with probes.serving() as running:
        yield running


@pytest.mark.parametrize("name", recorded("routes"))
def test_a_route_takes_its_request_and_keeps_its_reply(client, name):
    case = recorded("routes")[name]
    released, now = case["reply"], probes.route(client, case["path"], case.get("body"))
    assert (now["status"], now["media"]) == (released["status"], released["media"])
    assert list(losses(released.get("keys"), now.get("keys"))) == []


def test_the_examples_keep_their_names(client):
    names = recorded("vocabulary")["examples"]
    assert [name for name in names if client.get(f"/api/examples/{name}").is_error] == []
