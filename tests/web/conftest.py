import json
import os
import shutil
import threading
import tomllib
from pathlib import Path

import pytest
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright

from selector.web.app import create_app
from selector.web.server import Server
from tests.web.visitor import TASKS, Visitor

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]


@pytest.fixture(scope="session")
def client():
    return TestClient(create_app(), base_url="http://127.0.0.1:8000")


@pytest.fixture
def example(client):
    """An example as the body of a request."""
    return lambda name: client.get(f"/api/examples/{name}").json()


@pytest.fixture
def stored():
    """A task of the first release as the body of a request. Unlike an example, it never changes."""
    return lambda name: {"task": tomllib.loads((TASKS / f"{name}.toml").read_text("utf-8"))}


@pytest.fixture(scope="module")
def address():
    """A real server, in this process so that a test can slow its work down."""
    server = Server(0)
    thread = threading.Thread(target=server.serve_until_stopped)
    thread.start()
    yield server.address
    server.handle_exit(0, None)
    thread.join()


# Playwright holds an event loop in this thread, so it must not outlive its module.
@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        found = [*map(shutil.which, BROWSERS), playwright.chromium.executable_path]
        path = os.environ.get("SELECTOR_TEST_BROWSER") or next(
            (path for path in found if path and Path(path).is_file()), None
        )
        if not path:
            reason = "no Chromium for the page's tests: install one, or set SELECTOR_TEST_BROWSER"
            is_required = os.environ.get("SELECTOR_REQUIRE_BROWSER") == "1"
            (pytest.fail if is_required else pytest.skip)(reason)
        expect.set_options(timeout=60_000)
        chromium = playwright.chromium.launch(
            executable_path=shutil.which(path) or path, args=QUIET
        )
        # One context for all: a new one costs more than most tests, and each tab has its own state.
        yield chromium.new_context(viewport={"width": 1280, "height": 800}, reduced_motion="reduce")
        chromium.close()


@pytest.fixture
def newcomer(browser, address):
    yield from visit(browser, address)


@pytest.fixture
def user(browser, address):
    """One who has a plain classic task in hand, whatever the page opens on."""
    task = tomllib.loads((TASKS / "template.toml").read_text("utf-8"))
    state = json.dumps({"task": task, "fileName": "task"})
    yield from visit(browser, address, f"sessionStorage.selector ??= {json.dumps(state)}")


def visit(browser, address, script=""):
    """Every test also fails on a script error, a broken policy or a request to elsewhere."""
    page = browser.new_page()
    page.set_default_timeout(60_000)
    complaints, requests = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error.stack))
    page.on("request", lambda request: requests.append(request.url.removeprefix("blob:")))
    page.add_init_script(script)
    page.goto(address)
    visitor = Visitor(page)
    visitor.settle()
    yield visitor
    page.close()
    # The browser itself logs each refusal of bad input.
    assert [text for text in complaints if "a status of 422" not in text] == []
    assert [url for url in requests if not url.startswith(address)] == []
