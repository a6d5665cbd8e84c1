"""One drive as users see it: its parts, figures, checks and caveats."""

import math
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

from selector.drivetrain.model import Model
from selector.drivetrain.order_lines import designation
from selector.figures import finite
from selector.presentable import Presentable
from selector.result.check import STATUS_OF, Check, Comparison
from selector.result.estimates import estimates_behind
from selector.rules.conditions import Verdict
from selector.rules.definitions import Advice
from selector.rules.terms import Frame
from selector.rules.working import Working

# A slot's mass and cost in the rules, where they are not plain columns.
_MASS = {"input_coupling": "m_input_coupling", "output_coupling": "m_output_coupling"}
_MASS |= {"belt": "m_belt", "chain": "m_chain"}
_COST = {"belt": "c_belt", "chain": "c_chain"}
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
)
PART_SLOTS = ("motor", "input_coupling", "belt", "reducer", "output_coupling", "chain")


@dataclass(frozen=True)
class Part:
    """`designation` is the order code. `estimated` names its figures that are estimates."""

    id: str
    designation: str
    catalog: str | None
    mass_kg: float | None
    cost: float | None
    estimated: tuple[str, ...]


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


class Batch:
    """Some drives of one layout. Their checks are worked out together, when first asked for."""

    def __init__(self, model: Model, frame: Frame) -> None:
        self.model, self.frame = model, frame

    @cached_property
    def outcomes(self) -> list[list[tuple[list[int], list[float]]]]:
        """For each test of each rule, its verdicts and utilisations."""
        return [
            [
                (t.verdicts(self.frame).tolist(), t.utilisations(self.frame).tolist())
                for t in r.tests
            ]
            for r in self.model.rules
        ]

    @cached_property
    def advice(self) -> list[tuple[Advice, list[float]]]:
        binder = self.model.binder
        conditions = ((a, binder.condition(a.when)) for a in binder.book.advice.values())
        return [
            (advice, self.frame.column(when).tolist())
            for advice, when in conditions
            if when
            and when.scope <= self.frame.index.keys()  # a study of dynamics has no couplings
        ]


def estimates_of(model: Model, slot: str, row: int) -> tuple[str, ...]:
    """The estimated figures of one part. A belt's and a chain's come from formulas of ours."""
    return ("mass", "cost") if slot in _COST else model.tables[slot].parts.estimated[row]


class Drive(Presentable):
    """A motor, a reducer and what joins them to each other and to the load.

    A part that the layout lacks is None, and so is a figure that is not known.
    """

    def __init__(self, batch: Batch, row: int) -> None:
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
        return {slot: self._part(slot) for slot in PART_SLOTS if slot in self._rows}

    @property
    def motor(self) -> Part:
        return self.parts["motor"]

    @property
    def input_coupling(self) -> Part | None:
        return self.parts.get("input_coupling")

    @property
    def belt(self) -> Part | None:
        return self.parts.get("belt")

    @property
    def reducer(self) -> Part:
        return self.parts["reducer"]

    @property
    def output_coupling(self) -> Part | None:
        return self.parts.get("output_coupling")

    @property
    def chain(self) -> Part | None:
        return self.parts.get("chain")

    @property
    def layout(self) -> dict[str, str]:
        return {"input": self._model.input, "output": self._model.output}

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
    def delta(self) -> float | None:
        """The speed fluctuation of a cyclic drive. A stalling one has none."""
        return self._figure("delta")

    @cached_property
    def shafts(self) -> tuple[Shaft, ...]:
        names = {
            "motor": ("motor.rated_speed", "T_need", "P_need"),
            "reducer input": ("n_in", "T_in", "P_in"),
            "reducer output": ("n_out", "T_out", "P_out"),
            "load": ("n_load", "T_load", "P_load"),
        }
        return tuple(Shaft(name, *map(self.value, figures)) for name, figures in names.items())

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
            for slot in PART_SLOTS
            if slot in self._rows
            for name in estimates_of(self._model, slot, self._rows[slot])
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
        parts = {slot: self.parts.get(slot) for slot in PART_SLOTS}
        return {
            **{s: p and {**vars(p), "estimated": list(p.estimated)} for s, p in parts.items()},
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

    def _part(self, slot: str) -> Part:
        name = self.value(f"{slot}.id")
        return Part(
            f"{name}:{self.value('sprockets.id')}" if slot == "chain" else name,
            designation(self._model, slot, self._rows[slot], self.value),
            None if slot in _COST else self.value(f"{slot}.catalog"),
            self.value(_MASS.get(slot, f"{slot}.mass")),
            self.value(_COST.get(slot, f"{slot}.cost")),
            estimates_of(self._model, slot, self._rows[slot]),
        )


def _number(value: float) -> float | None:
    return None if math.isnan(value) else value
