"""Whether any drive meets some of the rules, found with as little search as can be."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

import numpy as np

from selector.drivetrain.design_space import DesignSpace
from selector.drivetrain.model import Model
from selector.drivetrain.slots import MOTION, SLOTS
from selector.explain.narrowing import QUICK, effort, narrowed
from selector.rules.terms import Mask
from selector.search import vector
from selector.search.block import Block
from selector.search.completion import completed

Tick = Callable[[], None]

_FIRST_BLOCK = 8192
_WITNESSES = 256
_ONE_MOTOR_IN = 11


def quickest_first(models: Iterable[Model]) -> list[Model]:
    """A drive with a reducer says more about most rules than one without."""
    return sorted(models, key=lambda m: (len(m.core) > 2, not m.layout.has_reducer, effort(m)))


def under(model: Model, rules: Collection[str]) -> Model:
    return replace(model, rules=tuple(rule for rule in model.rules if rule.id in rules))


def without_idle_sizing(model: Model) -> Model:
    """The same cores and leaves, without the sized parts and the motion if no rule reads them."""
    read = frozenset().union(*(rule.scope for rule in model.rules))
    late = {slot for slot in model.computed if slot == MOTION or not SLOTS[slot].sized_by}
    if read & late or not (idle := model.computed - read):
        return model
    domains = {slot: rows for slot, rows in model.domains.items() if slot not in idle}
    binder = model.binder_without([MOTION]) if model.is_cyclic else model.binder
    return replace(model, domains=domains, binder=binder)


def first_block(model: Model, tick: Tick) -> Block | None:
    """Some feasible drives of a layout, if it has any."""
    model = without_idle_sizing(model)
    if not model.computed:
        read = frozenset().union(*(rule.scope for rule in model.rules))
        idle = {slot: model.domains[slot][:1] for slot in model.core if slot not in read}
        model = replace(model, domains={**model.domains, **idle})
    pieces = _a_few_motors_first(narrowed(model))
    blocks = (b for piece in pieces for b in vector.blocks(piece, lambda _: tick(), _FIRST_BLOCK))
    return next((block for block in blocks if block.has_drives()), None)


def _a_few_motors_first(model: Model) -> list[Model]:
    """Every core of a block gets its flywheel, so a small first block pays where there is one."""
    motors = model.domains["motor"]
    if not model.is_cyclic or len(motors) < 2 * _ONE_MOTOR_IN:
        return [model]
    shares = (motors[::_ONE_MOTOR_IN], np.delete(motors, np.s_[::_ONE_MOTOR_IN]))
    return [replace(model, domains={**model.domains, "motor": some}) for some in shares]


def has_drive(models: Iterable[Model], tick: Tick) -> bool:
    return any(first_block(model, tick) for model in quickest_first(models))


class Relaxations:
    """Answers for many sets of a space's rules. Each answer found serves the later questions."""

    def __init__(self, space: DesignSpace, tick: Tick) -> None:
        self._tick = tick
        self._witnesses: list[_Witnesses] = []
        self._refuted: dict[Model, list[frozenset[str]]] = {
            model: [] for model in quickest_first(space.models)
        }

    def can_meet(self, *rules: str, if_slow: bool | None = None) -> bool:
        """`if_slow` is the answer to give where only a long search could tell."""
        if any(witnesses.meet(rules) for witnesses in reversed(self._witnesses)):
            return True
        for model, refuted in self._refuted.items():
            own = frozenset(rules).intersection(rule.id for rule in model.rules)
            # One more rule cannot help, unless it asks for a larger flywheel.
            if any(fewer <= own and not _sizing(model, own - fewer) for fewer in refuted):
                continue
            if if_slow is not None and _is_slow(under(model, own)):
                return if_slow
            if block := first_block(under(model, own), self._tick):
                self._witnesses.append(_Witnesses(model, own, block))
                return True
            refuted.append(own)
        return False


def _is_slow(model: Model) -> bool:
    """Whether there are too many cores to try, each with every size of its sized parts."""
    model = narrowed(without_idle_sizing(model))
    sizes = (len(model.domains[slot]) for slot in model.sized if not SLOTS[slot].sized_by)
    return effort(model) * max(1, sum(sizes)) > QUICK


def sizes_wheel(model: Model, rule: str) -> bool:
    return model.is_cyclic and model.binder.book.rules[rule].sizes_flywheel


def _sizing(model: Model, rules: Collection[str]) -> set[str]:
    return {rule for rule in rules if sizes_wheel(model, rule)}


class _Witnesses:
    """A sample of the drives that meet some rules, likely to hold one that meets a few more."""

    def __init__(self, model: Model, met: frozenset[str], block: Block) -> None:
        self._model, self._met = model, met
        self._rules = {rule.id: rule for rule in model.rules}
        self._passing: dict[str, Mask] = {}
        dice = np.random.default_rng(0)
        rows = dice.integers(len(block.cores), size=_WITNESSES)
        index = {slot: block.cores.index[slot][rows] for slot in model.core}
        for leaf in block.leaves:
            suits = block.suits(leaf, rows)
            index[leaf.slot] = leaf.parts[(suits + dice.random(suits.shape)).argmax(axis=1)]
        self._drives = completed(under(model, met), model.frame(index))

    def meet(self, rules: Collection[str]) -> bool:
        own = [rule for rule in rules if rule in self._rules]
        if _sizing(self._model, own) != _sizing(self._model, self._met):
            return False
        if self._met.issuperset(own):
            return True
        left = np.ones(len(self._drives), dtype=bool)
        for rule in sorted(own, key=self._met.__contains__):
            if rule not in self._passing:
                self._passing[rule] = self._model.admitted(self._drives, self._rules[rule].tests)
            if not (left := left & self._passing[rule]).any():
                return False
        return True
