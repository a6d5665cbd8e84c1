"""A table of parts as numpy columns: the solver's domain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selector.catalog.fields import Field

Column = NDArray[Any]


@dataclass(frozen=True, eq=False)
class Parts:
    """One row a part. Every field has a column, whose layout follows the field's shape.

    number  (n,) floats, NaN where the catalog gives none.
    text    (n,) objects, "" where it gives none.
    curve   (n, k) floats, one for each rated input speed in rising order. A row with fewer
            speeds repeats its last; a row that lacks the figure is all NaN.
    ranges  (n, k, 2) floats, closed intervals; a listed bore is (d, d). Rows are padded with
            (inf, -inf), so a row of padding alone offers nothing. NaN means not stated,
            and (NaN, d) that only the largest bore is.
    map     (n, k, 2) floats: key and value, with the keys rising. Padded with NaN.
    hubs    (n, k, 5) floats: bore, tapered (1 or 0), hub length, mass of a whole coupling with
            two such halves, hub type. Padded with NaN; all NaN for a size bored to order.

    `estimated` holds, for each row, the names of the fields that are estimates. `notes` are
    what a result must say about the files that the parts came from.
    """

    fields: Mapping[str, Field]
    columns: Mapping[str, Column]
    estimated: Sequence[tuple[str, ...]]
    notes: tuple[str, ...] = ()

    def __len__(self) -> int:
        return len(self.estimated)

    @property
    def ids(self) -> Column:
        return self.columns["id"]

    @cached_property
    def id_order(self) -> NDArray[np.intp]:
        """Each row's place among the sorted ids, which break ties in a ranking."""
        return np.argsort(np.argsort(self.ids, kind="stable"))

    def stated(self, name: str) -> NDArray[np.bool_]:
        """Which rows have a value in the column."""
        column = self.columns[name]
        if self.fields[name].shape == "text":
            return np.asarray(column != "")
        return np.asarray((~np.isnan(column)).any(axis=tuple(range(1, column.ndim))))

    def take(self, rows: Sequence[int] | NDArray[np.intp]) -> "Parts":
        index = np.asarray(rows, dtype=np.intp)
        columns = {name: column[index] for name, column in self.columns.items()}
        return Parts(self.fields, columns, [self.estimated[row] for row in index])
