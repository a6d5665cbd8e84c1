"""What a user does on the page."""

import json
import re
import tomllib
from pathlib import Path

TASKS = Path(__file__).parents[1] / "release" / "files"


class Visitor:
    def __init__(self, page):
        self.page = page
        self.count = page.locator("#count")
        self.rows = page.locator(".drives:visible tbody tr")
        self.pairs = self.rows.locator(".ids > span:first-child")
        self.dialog = page.locator("dialog")
        self.question = page.locator(".question")
        self.panel = page.locator("[role=tabpanel]:visible")

    def settle(self):
        """Wait until the task as it now stands has its answer or its error."""
        answered = "#answer:not([inert], [hidden]), #fault .callout"
        self.page.locator(f"body:has({answered}):not(:has(.busy))").wait_for()

    def field(self, place):
        return self.page.locator(f'[id="field-{place}"]')

    def error(self, place):
        return self.field(f"{place}-error")

    def enter(self, values):
        for place, text in values.items():
            self.field(place).fill(text)
        self.settle()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def unfold(self, section):
        self.field(f"{section}-section").locator("> summary").click()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        self.settle()

    def example(self, name):
        with self.page.expect_request("**/api/solve"):
            self.page.get_by_label("Example").select_option(name)
        self.settle()

    def open(self, task):
        """A stored task by its name, or one that is given as a dict."""
        is_name = isinstance(task, str)
        file = TASKS / f"{task}.toml" if is_name else text_file("task.json", json.dumps(task))
        self.upload("Open task…", file)

    def upload(self, button, *files):
        with self.page.expect_file_chooser() as chooser:
            self.button(button).click()
        with self.page.expect_request("**/api/solve"):
            chooser.value.set_files(files)
        self.settle()

    def answer(self, choice=None):
        """Answer the question on a file: with this choice, or with what is ticked or typed."""
        if choice:
            self.question.get_by_role("radio", name=re.compile(f"^{choice}")).check()
        with self.page.expect_request("**/api/solve"):
            self.button("Answer").click()
        self.settle()

    def download(self, button):
        """The file's name and its content."""
        with self.page.expect_download() as download:
            self.button(button).click()
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()

    def saved(self):
        return tomllib.loads(self.download("Save task")[1].decode())

    def overflow(self):
        """How far anything could be scrolled sideways, in pixels."""
        widths = "all => all.map(element => element.scrollWidth - element.clientWidth)"
        return max(self.page.locator("html, #task, #results, dialog").evaluate_all(widths))


def text_file(name, text):
    return {"name": name, "mimeType": "text/plain", "buffer": text.encode()}
