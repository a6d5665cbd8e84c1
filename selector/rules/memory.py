"""Keeping what was bound for one task, so that the next binds only what its changes touch."""

from collections.abc import Callable, Hashable, Iterable
from itertools import count
from threading import RLock
from typing import Any, NamedTuple

_BITS: dict[Hashable, int] = {}
_NEXT_BIT = count()


def bits_of(inputs: Iterable[Hashable]) -> int:
    """A set of inputs, such as the names of facts, as one bit each."""
    bits = 0
    for name in inputs:
        bits |= _BITS.get(name) or _BITS.setdefault(name, 1 << next(_NEXT_BIT))
    return bits


class _Entry(NamedTuple):
    result: Any
    inputs: int  # all that it rests on, however far down
    reads: tuple[tuple[Hashable, Any], ...]  # keys with their results, and inputs as their bits


class Memory:
    """Results by key, each worked out once.

    A result of the `earlier` memory is taken over if no input under it has changed, or if all
    that it read directly comes out as the very same objects again.
    """

    def __init__(
        self, work_out: Callable[[Any], Any], earlier: "Memory | None" = None, changed: int = 0
    ) -> None:
        self._work_out, self._changed = work_out, changed
        self._earlier: dict[Hashable, _Entry] = earlier._entries.copy() if earlier else {}
        self._entries: dict[Hashable, _Entry] = {
            key: e for key, e in self._earlier.items() if not e.inputs & changed
        }
        self._inputs = 0
        self._reads: list[tuple[Hashable, Any]] | None = None
        self._lock = RLock()

    def recall(self, key: Hashable) -> Any:
        entry = self._entries.get(key)
        if entry is None:
            entry = self._entries[key] = self._renewed(key, self._earlier.get(key))
        if self._reads is not None:
            self._reads.append((key, entry.result))
            self._inputs |= entry.inputs
        return entry.result

    def reads_input(self, name: Hashable) -> None:
        """Say that what is being worked out reads this input itself."""
        bit = bits_of([name])
        self._inputs |= bit
        if self._reads is not None:
            self._reads.append((bit, None))

    def _renewed(self, key: Hashable, old: _Entry | None) -> _Entry:
        with self._lock:
            outer = self._reads, self._inputs
            try:
                self._reads, self._inputs = [], 0
                if old and self._reads_the_same(old):
                    return _Entry(old.result, old.inputs | self._inputs, old.reads)
                reads = self._reads = []
                result = self._work_out(key)
                return _Entry(result, self._inputs, tuple(reads))
            finally:
                self._reads, self._inputs = outer

    def _reads_the_same(self, old: _Entry) -> bool:
        for key, result in old.reads:
            if key & self._changed if isinstance(key, int) else self.recall(key) is not result:
                return False
        return True
