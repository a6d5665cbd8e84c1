"""One drive as users see it: its parts, figures, checks and caveats."""

import math
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from selector.drivetrain.drive_rows import DriveRows
from selector.drivetrain.model import Model, share_name
from selector.drivetrain.order_lines import order_code
from selector.drivetrain.slots import PARTS, id_slots
from selector.figures import finite
from selector.presentable import Presentable
from selector.result.check import STATUS_OF, Check, Comparison
from selector.result.estimates import estimates_behind
from selector.rules.conditions import Verdict
from selector.rules.terms import Term
from selector.rules.working import Working
from selector.search.ranking import Collector

_TOTALS = ("mass", "cost")
_FIGURES = (
    "speed_rpm",
    "speed_error",
    "efficiency",
    "mass_kg",
    "cost",
    "delta",
    "lifetime_cost",
    "energy_kWh_per_year",
    "co2_kg_per_year",
    "service_factor",
    "delta_simulated",
)


@dataclass(frozen=True)
class Part:
    """`designation` is the order code. `estimated` names its figures that are estimates.

    `figures` are the further keys of its JSON, such as a motor's `power_kW`; each is an attribute.
    """

    id: str
    designation: str
    catalog: str | None
    mass_kg: float | None
    cost: float | None
    estimated: tuple[str, ...]
    figures: Mapping[str, Any] = field(default_factory=dict, compare=False)

    def __getattr__(self, name: str) -> Any:
        if name == "figures" or name not in self.figures:
            raise AttributeError(f"this part has no {name!r}")
        return self.figures[name]

    def to_dict(self) -> dict[str, Any]:
        own = {name: value for name, value in vars(self).items() if name != "figures"}
        return {**own, "estimated": list(self.estimated), **self.figures}


@dataclass(frozen=True)
class Flywheel:
    shaft: str
    inertia_kgm2: float
    mass_kg: float
    diameter_mm: float
    width_mm: float
    gd2_Nm2: float
    rim_speed_m_s: float
    shape: str
    material: str
    cost: float | None


@dataclass(frozen=True)
class Shaft:
    name: str
    speed_rpm: float | None
    torque_Nm: float | None
    power_kW: float | None


def estimates_of(model: Model, slot: str, row: int) -> tuple[str, ...]:
    """The estimated figures of one part in any drive: its row's, and what our formulas give."""
    shares = ((total, model.share(slot, total)) for total in _TOTALS)
    ours = (total for total, term in shares if term and _is_estimate(term))
    return tuple(dict.fromkeys([*model.tables[slot].parts.estimated[row], *ours]))


def estimate_conditions(model: Model, slot: str) -> dict[str, Term]:
    """Where a figure is an estimate in some drives only, as `estimated.motor.mass` says."""
    terms = ((total, model.binder.term(f"estimated.{slot}.{total}")) for total in _TOTALS)
    return {total: term for total, term in terms if term and (term.scope or term.value == 1)}


def _part_in(slot: str) -> Any:
    return property(lambda drive: drive.parts.get(slot))


class Drive(Presentable):
    """A motor, and the parts that join it to the load.

    A part that the layout lacks is None, and so is a figure that is not known.
    """

    def __init__(self, batch: DriveRows, row: int) -> None:
        self._batch, self._row = batch, row
        self._model = batch.model

    def __repr__(self) -> str:
        return f"<Drive {' + '.join(part.id for part in self.parts.values())}>"

    def value(self, name: str) -> Any:
        """A quantity of the rules, such as "P_in", or a column, such as "motor.power".

        It is None where this drive has no such figure.
        """
        term = self._model.binder.term(name)
        if term is None:
            self._model.refuse_unknown(name)
            return None
        value = self._working.value(term)
        return finite(value) if isinstance(value, float) else value

    @cached_property
    def parts(self) -> dict[str, Part]:
        """The parts by slot, from the motor to the load."""
        return {slot: self._part(slot) for slot in PARTS if slot in self._rows}

    @property
    def motor(self) -> Part:
        return self.parts["motor"]

    # `dir` and editors show these; `__getattr__` serves any other slot.
    input_coupling = _part_in("input_coupling")
    belt = _part_in("belt")
    reducer = _part_in("reducer")
    output_coupling = _part_in("output_coupling")
    chain = _part_in("chain")

    def __getattr__(self, name: str) -> Any:
        if name not in PARTS:
            raise AttributeError(f"a drive has no {name!r}")
        return self.parts.get(name)

    @property
    def layout(self) -> dict[str, str]:
        return {"input": self._model.layout.input, "output": self._model.layout.output}

    @cached_property
    def flywheel(self) -> Flywheel | None:
        if not self.value("flywheel.inertia"):
            return None
        names = ("shaft", "inertia", "mass", "diameter", "width", "gd2", "rim_speed")
        figures = [self.value(f"flywheel.{name}") for name in names]
        figures += map(self.value, ("dynamics.flywheel_shape", "dynamics.flywheel_material"))
        return Flywheel(*[*figures, self.value("c_flywheel")])

    @property
    def speed_rpm(self) -> float:
        return float(self.value("n_load"))

    @property
    def speed_error(self) -> float:
        return float(self.value("speed_error"))

    @property
    def efficiency(self) -> float | None:
        """From the motor's shaft to the load."""
        return self._figure("eta_total")

    @property
    def mass_kg(self) -> float | None:
        return self._figure("mass", 6)

    @property
    def cost(self) -> float | None:
        return self._figure("cost", 6)

    @property
    def lifetime_cost(self) -> float | None:
        return self._figure("lifetime_cost", 6)

    @property
    def energy_kWh_per_year(self) -> float | None:
        return self._figure("energy_per_year")

    @property
    def co2_kg_per_year(self) -> float | None:
        return self._figure("co2_per_year")

    @property
    def service_factor(self) -> float | None:
        """What the reducer really has: its rating over its load."""
        return self._figure("drive.service_factor")

    @property
    def delta(self) -> float | None:
        """The speed fluctuation of a cyclic drive. A stalling one has none."""
        return self._figure("delta")

    @property
    def delta_simulated(self) -> float | None:
        """δ on Kloss's curve. Of a ranking, only the first drive is sure to be simulated."""
        return self._figure("drive.delta_on_kloss")

    @cached_property
    def shafts(self) -> tuple[Shaft, ...]:
        names = {
            "motor": ("drive.motor_speed", "T_need", "P_need"),
            "reducer input": ("n_in", "T_in", "P_in"),
            "reducer output": ("n_out", "T_out", "P_out"),
            "load": ("n_load", "T_load", "P_load"),
        }
        return tuple(
            Shaft(name, *map(self.value, figures))
            for name, figures in names.items()
            if self._model.layout.has_reducer or not name.startswith("reducer")
        )

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Every rule that applies."""
        checks, row = [], self._row
        for rule, outcomes in zip(self._model.rules, self._batch.outcomes, strict=True):
            comparisons = tuple(
                Comparison(STATUS_OF[verdicts[row]], _number(uses[row]), test, self._working)
                for test, (verdicts, uses) in zip(rule.tests, outcomes, strict=True)
                if verdicts[row] != Verdict.NOT_APPLICABLE
            )
            if comparisons:
                title, source = rule.definition.title, rule.definition.source
                checks.append(Check(rule.id, title, source, comparisons, self.estimated))
        return tuple(checks)

    @property
    def unknown(self) -> tuple[str, ...]:
        """The rules that cannot be checked, since a limit or a figure is missing."""
        return tuple(check.rule for check in self.checks if check.status == "unknown")

    @cached_property
    def estimated(self) -> tuple[str, ...]:
        """The figures that are estimates, such as "reducer.mass"."""
        names = [
            f"{slot}.{name}"
            for slot in PARTS
            if slot in self._rows
            for name in self._estimates_of(slot)
        ]
        return (*names, "flywheel.cost") if self.flywheel else tuple(names)

    def is_estimated(self, figure: str) -> bool:
        """Whether "mass", "cost", "delta", or any other quantity of the rules holds an estimate."""
        if figure in ("mass", "cost"):
            return any(name.endswith(f".{figure}") for name in self.estimated)
        used = self._working.used(filter(None, [self._model.binder.term(figure)]))
        return bool(estimates_behind((term.name for term in used), self.estimated))

    @cached_property
    def advice(self) -> tuple[str, ...]:
        return self._advice_on("")

    def to_dict(self, *, working: bool = False) -> dict[str, Any]:
        """As in the JSON output. `working` adds each check's formulas, numbers and source."""
        parts = {slot: self.parts.get(slot) for slot in PARTS}
        return {
            **{slot: part and part.to_dict() for slot, part in parts.items()},
            "flywheel": self.flywheel and asdict(self.flywheel),
            "layout": self.layout,
            **{name: getattr(self, name) for name in _FIGURES},
            "shafts": [dict(vars(shaft)) for shaft in self.shafts],
            "estimated": list(self.estimated),
            "unknown": list(self.unknown),
            "advice": list(self.advice),
            "checks": [check.to_dict(working=working) for check in self.checks],
        }

    @cached_property
    def _working(self) -> Working:
        return Working(self._batch.frame, self._row)

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {slot: int(rows[self._row]) for slot, rows in self._batch.frame.index.items()}

    def _advice_on(self, prefix: str) -> tuple[str, ...]:
        applying = (advice for advice, truths in self._batch.advice if truths[self._row] == 1)
        texts = (advice.text for advice in applying if advice.id.startswith(prefix))
        return tuple(self._working.fill(text, self._model.binder) for text in texts)

    def _figure(self, name: str, decimals: int = 15) -> float | None:
        value = self.value(name)
        return None if value is None else round(float(value), decimals)

    def _estimates_of(self, slot: str) -> tuple[str, ...]:
        conditions = estimate_conditions(self._model, slot).items()
        here = (total for total, term in conditions if self._working.value(term) == 1)
        return tuple(dict.fromkeys([*estimates_of(self._model, slot, self._rows[slot]), *here]))

    def _part(self, name: str) -> Part:
        model, slot = self._model, PARTS[name]
        mass, cost = (share_name(model.binder.book, name, total) for total in ("mass", "cost"))
        return Part(
            ":".join(self.value(f"{member}.id") for member in id_slots(name)),
            self._working.fill(slot.order_line, model.binder)
            or order_code(model, name, self._rows[name], self.value),
            slot.kind and self.value(f"{name}.catalog"),
            self.value(mass),
            self.value(cost),
            self._estimates_of(name),
            {key: _plain(self.value(source)) for key, source in slot.figures.items()},
        )


def _is_estimate(term: Term) -> bool:
    return term.op == "quantity" and term.definition.estimated


def drives_of(collector: Collector) -> tuple[Drive, ...]:
    return tuple(Drive(batch, row) for batch, row in collector.kept)


def _plain(value: Any) -> Any:
    """Counts as whole numbers, and None for a text that the catalog lacks."""
    if isinstance(value, float) and value.is_integer():
        return int(value)
    return None if value == "" else value


def _number(value: float) -> float | None:
    return None if math.isnan(value) else value
