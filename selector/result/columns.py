"""Drives as the columns of a table, a whole batch at a time: for CSV and for data frames."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.drivetrain.drive_rows import DriveRows
from selector.drivetrain.slots import PARTS, SLOTS
from selector.result.drive import estimate_conditions, estimates_of
from selector.rules.conditions import Verdict
from selector.rules.terms import Frame, Rows

# Header, and the quantity or column of the rules that fills it.
_PLAIN = {
    "motor": "motor.id",
    "input_coupling": "input_coupling.id",
    "reducer": "reducer.id",
    "output_coupling": "output_coupling.id",
    "mass_kg": "mass",
    "cost": "cost",
    "lifetime_cost": "lifetime_cost",
    "speed_rpm": "n_load",
    "speed_error": "speed_error",
    "efficiency": "eta_total",
    "delta": "delta",
    "energy_kWh_per_year": "energy_per_year",
    "co2_kg_per_year": "co2_per_year",
    "flywheel_shaft": "flywheel.shaft",
    "flywheel_inertia_kgm2": "flywheel.inertia",
    "flywheel_mass_kg": "flywheel.mass",
    "layout_input": "layout.input",
    "layout_output": "layout.output",
    "belt": "belt.id",
    "sprockets": "sprockets.id",
    "chain": "chain.id",
}
# Programs read these by position, so the columns of any further slot come last.
_FURTHER = {slot: f"{slot}.id" for slot in SLOTS if slot not in _PLAIN}
HEADERS = (*_PLAIN, "currency", "changed_rules", "unknown", "estimated", *_FURTHER)
_SUMS = frozenset({"mass", "cost", "lifetime_cost"})
_LEADING = ("motor", "input_coupling", "reducer")


@dataclass(frozen=True)
class Column:
    """Row k holds `values[rows[k]]`. With no rows, the one value stands in every row."""

    values: NDArray[Any]
    rows: Rows | None = None


def _constant(value: Any) -> Column:
    return Column(np.array([value], dtype=object))


class _Columns:
    """Each column is worked out on the fewest rows that determine it."""

    def __init__(self, batch: DriveRows) -> None:
        self._model, self._frame = batch.model, batch.frame
        self._sources: dict[int, Rows] = {}

    def all(self, currency: str) -> list[Column]:
        changes = "; ".join(self._model.binder.book.changes)
        plain, further = (map(self._plain, names.values()) for names in (_PLAIN, _FURTHER))
        words = [_constant(currency), _constant(changes), self._unknown(), self._estimated()]
        return [*plain, *words, *further]

    def _source(self, scope: frozenset[str]) -> tuple[Frame, Rows]:
        frame, rows = self._frame.narrowest(scope)
        # Columns from one source share one index, by which they are later merged.
        rows = np.arange(len(frame)) if rows is None else rows
        return frame, self._sources.setdefault(id(frame), rows)

    def _plain(self, name: str) -> Column:
        term = self._model.binder.term(name)
        if term is None or not term.scope:
            return _constant(term and term.value)
        scope = term.scope
        if name.removesuffix(".id") in _LEADING:
            # From one source, these neighbours are later joined into one text.
            scope = frozenset(_LEADING).intersection(self._frame.index)
        elif name.endswith(".id"):
            (slot,) = scope
            return Column(self._model.tables[slot].parts.ids, self._frame.index[slot])
        frame, rows = self._source(scope)
        values = frame.column(term)
        return Column(values.round(6) if name in _SUMS else values, rows)

    def _unknown(self) -> Column:
        words = []
        for rule in self._model.rules:
            frame, rows = self._source(rule.scope)
            if (is_unknown := rule.verdicts(frame) == Verdict.UNKNOWN).any():
                words.append((["", f" {rule.id}"], is_unknown[rows]))
        return self._joined(words)

    def _estimated(self) -> Column:
        model = self._model
        words: list[tuple[list[str], NDArray[Any]]] = []
        for slot in (slot for slot in PARTS if slot in self._frame.index):
            rows = self._frame.index[slot]
            code = np.zeros(len(model.tables[slot]), dtype=np.intp)
            code[rows] = 1
            kinds: dict[tuple[str, ...], int] = {}
            for part in np.flatnonzero(code).tolist():
                code[part] = kinds.setdefault(estimates_of(model, slot, part), len(kinds))
            words.append((["".join(f" {slot}.{n}" for n in kind) for kind in kinds], code[rows]))
            for total, term in estimate_conditions(model, slot).items():
                is_new = np.array([total not in kind for kind in kinds])[code[rows]]
                words.append((["", f" {slot}.{total}"], is_new & (self._frame.column(term) == 1)))
        if wheel := model.binder.term("flywheel.inertia"):
            words.append((["", " flywheel.cost"], self._frame.column(wheel) > 0))
        return self._joined(words)

    def _joined(self, words: Iterable[tuple[list[str], NDArray[Any]]]) -> Column:
        """Each drive's choice from several lists of words, joined once for each combination."""
        texts, rows = [""], np.zeros(len(self._frame), dtype=np.intp)
        for choices, chosen in words:
            rows = rows * len(choices) + chosen
            texts = [text + more for text in texts for more in choices]
            if len(texts) > 256:
                used, rows = np.unique(rows, return_inverse=True)
                texts = [texts[code] for code in used]
        return Column(np.array([text.strip() for text in texts], dtype=object), rows)


def compact_columns(batch: DriveRows, currency: str) -> list[Column]:
    return _Columns(batch).all(currency)


def batch_columns(batch: DriveRows, currency: str) -> dict[str, NDArray[Any]]:
    every = np.zeros(len(batch.frame), dtype=np.intp)
    return {
        header: column.values[every if column.rows is None else column.rows]
        for header, column in zip(HEADERS, compact_columns(batch, currency), strict=True)
    }
