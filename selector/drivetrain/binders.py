"""Binders that start from an earlier one, since the next task often differs in a value or two."""

from collections import OrderedDict
from collections.abc import Hashable
from threading import Lock

from selector.rules.binding import Binder, Names
from selector.rules.rulebook import Rulebook

_MOST_KEPT = 128
_KEPT: OrderedDict[Hashable, Binder] = OrderedDict()
_LOCK = Lock()


def binder_for(book: Rulebook, names: Names, sibling: Binder | None = None) -> Binder:
    """It is like the first binder that had the same parts, words and keys, whatever the numbers.

    The first of its kind is like `sibling`, such as that of the task's layout before it.
    """
    facts = names.facts
    words = [
        True if type(facts[name]) is float or name == "steps" else facts[name] for name in facts
    ]
    shape = (
        book,
        *facts,
        *words,
        *names.columns,
        *(table.parts for table in names.tables.values()),
    )
    with _LOCK:
        if (first := _KEPT.get(shape)) is None:
            first = _KEPT[shape] = Binder(book, names, sibling)
            if len(_KEPT) > _MOST_KEPT:
                _KEPT.popitem(last=False)
            return first
        _KEPT.move_to_end(shape)
    return Binder(book, names, first)
