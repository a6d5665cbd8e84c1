"""How checks, settings and figures are named, which depends on who reads them."""

import re
from dataclasses import dataclass
from typing import Literal

from selector.drivetrain.design_space import DesignSpace
from selector.present.settings import setting_path
from selector.present.units import METRIC, Units, units_of
from selector.result.drive import Drive
from selector.rules.rulebook import Rulebook
from selector.task.facts import task_keys

# A reader of the report, the page or a notebook gets words. At the terminal, ids and keys are
# what one types. A program gets those too, and metric units whatever the task asks for.
Audience = Literal["reader", "terminal", "program"]

_DOTTED = re.compile(r"(?<![\w./-])[a-z_]+(?:\.[a-z_0-9]+)+")


@dataclass(frozen=True)
class Wording:
    audience: Audience
    units: Units
    _book: Rulebook

    def title(self, rule: str) -> str:
        known = self._book.rules.get(rule)
        return (known and known.title) or rule

    def check(self, rule: str) -> str:
        return f"“{self.title(rule)}”" if self.audience == "reader" else rule

    def setting(self, key: str) -> str:
        return f"“{setting_path(key)}”" if self.audience == "reader" else key

    def renamed(self, text: str) -> str:
        """A sentence of the rules, with its checks and settings named for this audience."""

        def named(found: re.Match[str]) -> str:
            name = found[0]
            if name in task_keys():
                return self.setting(name)
            return self.check(name) if name in self._book.rules else name

        return _DOTTED.sub(named, text)

    def prose(self, text: str) -> str:
        """Likewise, and with its figures in the audience's units."""
        return text if self.audience == "program" else self.units.restated(self.renamed(text))


def wording(subject: Drive | DesignSpace, audience: Audience = "reader") -> Wording:
    if isinstance(subject, Drive):
        task, book = subject._model.task, subject._model.binder.book
    else:
        task, book = subject.task, subject.book
    return Wording(audience, METRIC if audience == "program" else units_of(task), book)
