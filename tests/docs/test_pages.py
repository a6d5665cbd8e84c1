"""The manual's examples, run page by page in an empty folder.

A block with title="name" is written to that file, and one with append="name" is added to it. A
console block's commands are run, and must print its other lines. There … stands for any lines left
out, or at the end of a line for the rest of it. A Python block must run.
"""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

import selector
from selector.catalog.fields import KINDS
from selector.catalog.shipped import shipped_parts
from selector.rules.rulebook import shipped_rulebook
from selector.task.facts import task_keys

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: (title|append)=\"(.+?)\")?\n(.*?)^```$", re.M | re.S)
METHOD = [f"docs/{name}.md" for name in ("method", "belts-and-chains", "brakes-and-inverters")]
RULE_TABLE = re.compile(r"^\| Rule \|.*\n.*\n((?:\|.*\n)+)", re.MULTILINE)
PROGRESS = re.compile(r"^.*… .*\d s\n", re.MULTILINE)  # shows only on a slow machine


def text_of(page):
    return (ROOT / page).read_text("utf-8")


def pattern_of(shown):
    lines = (
        r"(?:.*\n)*?" if line == "…" else re.sub("…$", ".*", re.escape(line)) + "\n"
        for line in shown.splitlines()
    )
    return "".join(lines)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, run, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "manual"}
    for language, mode, name, body in BLOCK.findall(text_of(page)):
        if name:
            before = Path(name).read_text("utf-8") if mode == "append" else ""
            Path(name).write_text(before + body, "utf-8")
        elif language == "toml":
            assert tomllib.loads(body)
        elif language == "python":
            exec(compile(body, page.name, "exec"), names)
            capsys.readouterr()
        elif language == "console":
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE):
                printed = run(*shlex.split(command)[1:])
                both = printed.out + PROGRESS.sub("", printed.err)
                assert re.fullmatch(pattern_of(shown), both), f"{command} now prints\n{both}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(path), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_method_has_a_row_for_every_rule_and_for_no_other():
    rows = "".join(RULE_TABLE.findall("".join(map(text_of, METHOD)))).splitlines()
    listed = {rule for row in rows for rule in re.findall("`(.+?)`", row.split("|")[1])}
    assert listed == {re.sub(r"(in|out)put_", "*_", rule) for rule in shipped_rulebook().rules}


def test_the_readme_counts_the_parts_that_ship():
    for kind in KINDS:
        assert f" {len(shipped_parts(kind, None)):,} {kind}s" in text_of("README.md")


def test_the_readme_links_to_every_page():
    assert [page for page in PAGES[1:] if f"(docs/{page.name})" not in text_of("README.md")] == []


def test_every_key_and_public_name_is_documented():
    manual = "".join(map(text_of, PAGES))
    assert [key for key in task_keys() if key.rpartition(".")[2] not in manual] == []
    assert [name for name in selector.__all__ if name not in text_of("docs/python.md")] == []


def test_ci_runs_the_readmes_test_command():
    (command,) = (line for line in text_of("README.md").splitlines() if "bin/pytest" in line)
    assert command in text_of(".ci/run")
