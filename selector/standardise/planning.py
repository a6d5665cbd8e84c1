"""From a plant's sheet to its fewest variants."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from functools import partial
from typing import Any

from selector.batch.inputs import Common, Table, read_batch
from selector.batch.rows import BatchRow
from selector.batch.running import answer_each
from selector.errors import InputError, located, quoted
from selector.search.vector import Progress
from selector.standardise.choosing import Choice, Chooser
from selector.standardise.machines import FIGURE_OF, Machine, Prospects, prospects_of
from selector.standardise.plant import Plant, TradePoint, Unit
from selector.standardise.settling import Settled, Settler
from selector.standardise.stock import read_stock
from selector.standardise.variants import Variant
from selector.task.overrides import with_changes
from selector.task.task import TaskLike
from selector.units import DecimalMark, parse_quantity

_USUAL_EXTRA = 0.1
_OFFERS = 0.7  # the share of the time that finding them usually takes


def standardise_plant(
    table: Table,
    *,
    extra: str | float | None = None,
    variants: int | None = None,
    rank: str | None = None,
    stock: Table | None = None,
    time_limit: float = 60,
    base: TaskLike | None = None,
    practice: str | None = None,
    strict: bool = False,
    changes: Mapping[str, Any] | None = None,
    executor: Executor | None = None,
    columns: Mapping[str, str] | None = None,
    keep: Collection[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: DecimalMark | None = None,
    progress: Progress | None = None,
) -> Plant:
    """The fewest different gearmotors for all the rows, and of those the least total.

    The total "mass" or "cost", as `rank` says, may exceed that of choosing each alone by `extra`,
    such as "10 %" (the default) or 0.1. `variants` asks instead for the least total on so many.
    Units in `stock`, a sheet or dicts, are not counted. `time_limit` is in seconds, and bounds
    the choice among the variants. The other options are those of `solve_batch`.
    """
    share = _allowed_extra(extra, variants)
    _refuse_bad_options(variants, rank, time_limit)
    stocked = [] if stock is None else read_stock(stock)
    batch = read_batch(
        table,
        base=base,
        practice=practice,
        rank=rank,
        strict=strict,
        changes=changes,
        columns=columns,
        keep=keep,
        sheet=sheet,
        encoding=encoding,
        decimal=decimal,
    )
    measure, report = rank or _usual_measure(batch.common), progress or (lambda _: None)
    work = partial(prospects_of, batch.common, measure)
    answers = answer_each(work, batch.jobs, executor, lambda done: report(_OFFERS * done))
    answers = list(_in_one_currency(answers)) if measure == "cost" else answers
    machines = [answer for answer in answers if isinstance(answer, Prospects)]

    def ask(chooser: Chooser, before: float) -> Choice:
        return chooser.at_most(variants or 0) if share is None else chooser.within(share * before)

    reached = 0.0

    def report_further(done: float) -> None:
        nonlocal reached
        reached = max(reached, done)
        report(_OFFERS + (0.95 - _OFFERS) * reached)

    settled = Settler(batch, measure, executor, report_further).settle(
        machines, stocked, ask, time_limit
    )
    machines, choice, units = list(settled.machines), settled.choice, _units(settled)
    rows = {a.row: Machine(a, a) for a in (*answers, *settled.lost) if isinstance(a, BatchRow)}
    rows |= {machine.drive.row: machine for unit in units for machine in unit.machines}
    notes = [*batch.notes, *(note for row in sorted(rows) for note in rows[row].alone.notes)]
    notes += settled.shelf.notes(set(choice.variant.tolist()))
    before = sum(machine.total for machine in machines)
    total = round(before + choice.added, 6)
    report(1)
    return Plant(
        rank=measure,
        unit="kg" if measure == "mass" else next((m.alone.best["currency"] for m in machines), ""),
        extra_allowed=share,
        variants_allowed=variants,
        variants_before=len({machine.variant for machine in machines}),
        total=total,
        total_before=round(before, 6),
        variants_bound=choice.least_count,
        total_bound=total if choice.has_least_total else round(before + choice.least_added, 6),
        rows=tuple(rows[row] for row in sorted(rows)),
        units=units,
        trade=tuple(_point(point, before) for point in settled.trade),
        notes=tuple(dict.fromkeys(notes)),
    )


def _allowed_extra(extra: str | float | None, variants: int | None) -> float | None:
    if variants is not None:
        if extra is not None:
            raise InputError("give either the extra or the number of variants, not both")
        return None
    if extra is None:
        return _USUAL_EXTRA
    with located(place="extra"):
        share = parse_quantity(str(extra), "fraction")
    # A bare 10 may mean a tenth, or tenfold.
    if not 0 <= share < (math.inf if "%" in str(extra) else 1):
        expected = 'a share from 0 up, such as "10 %"'
        raise InputError(f"found {quoted(extra)}, expected {expected}", place="extra")
    return share


def _refuse_bad_options(variants: object, rank: object, seconds: object) -> None:
    if variants is not None and (type(variants) is not int or variants < 0):
        expected = "a whole number from 0 up"
        raise InputError(f"found {quoted(variants)}, expected {expected}", place="variants")
    if rank not in (None, *FIGURE_OF):
        raise InputError(f"found {quoted(rank)}, expected mass or cost", place="rank")
    if not isinstance(seconds, int | float) or not seconds > 0:
        raise InputError(f"found {quoted(seconds)}, expected seconds above 0", place="time limit")


def _usual_measure(common: Common) -> str:
    """Cost where that is the first key by which the base task ranks, or else mass."""
    select = with_changes(common.base, common.changes).get("select")
    keys = select.get("rank") if isinstance(select, Mapping) else None
    first = keys[0] if keys and isinstance(keys, list | tuple) else str(keys).split(",")[0]
    return "cost" if str(first).strip().casefold() == "cost" else "mass"


def _in_one_currency(answers: Sequence[Prospects | BatchRow]) -> Iterator[Prospects | BatchRow]:
    currencies = Counter(a.alone.best["currency"] for a in answers if isinstance(a, Prospects))
    usual = max(currencies, key=currencies.__getitem__, default="")
    for answer in answers:
        if isinstance(answer, Prospects) and (own := answer.alone.best["currency"]) != usual:
            reason = f"its prices are in {own}, and cannot be summed with the others in {usual}"
            yield replace(answer.alone, status="error", reason=reason, best={})
        else:
            yield answer


def _units(settled: Settled) -> tuple[Unit, ...]:
    """Numbered by power and then by ratio, as a store would list them."""
    offered, shelf = settled.offered, settled.shelf
    driven: dict[int, list[Machine]] = {}
    for place, machine in settled.drives:
        driven.setdefault(place, []).append(machine)

    def size(place: int) -> tuple[float, float, Variant]:
        cells = driven[place][0].drive.best
        return cells["motor_power_kW"] or 0, cells.get("reducer_ratio") or 0, offered[place]

    return tuple(
        Unit(n, offered[v], bool(shelf.has[v]), tuple(replace(m, variant=n) for m in driven[v]))
        for n, v in enumerate(sorted(driven, key=size), 1)
    )


def _point(choice: Choice, before: float) -> TradePoint:
    extra = choice.added / before if before else 0.0
    return TradePoint(choice.count, round(before + choice.added, 6), extra, choice.has_least_total)
