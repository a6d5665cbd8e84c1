"""What the API's answers hold. These describe them in the OpenAPI document, and build none."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, create_model

from selector.drivetrain.slots import PARTS, Slot
from selector.result.check import Status
from selector.result.drive import Flywheel, Shaft

Record = dict[str, Any]


def _is(description: str) -> Any:
    return Field(description=description)


def _may_be(description: str) -> Any:
    return Field(None, description=description)


class Answer(BaseModel):
    model_config = ConfigDict(extra="allow")  # a later release may add keys


class Choice(Answer):
    label: str
    key: str = _is("The key of the file's entry that it sets, such as `columns.mass_kg`.")
    value: str | bool
    samples: list[str] = _is("Some cells, as they would be read.")


class Question(Answer):
    """Something in doubt about a file."""

    key: str = _is("The key that a typed answer sets.")
    text: str
    problem: str = _is("The same, worded as an error.")
    choices: list[Choice]
    guess: int | None = _is("The index of the likeliest choice.")
    column: str | None
    samples: list[str]
    example: str | None = _is("An answer that could be typed. With none, only the choices will do.")
    required: bool = _is("Whether the file cannot be used without an answer.")


class Fault(Answer):
    file: str | None = _is("The uploaded file at fault, if any.")
    place: str | None = _is("A dotted key, or a line and a column.")
    problem: str = _is("What was found, and what was expected.")


class Refusal(Fault):
    others: list[Fault] = _is("The first fault of each other section of the task.")
    questions: list[Question] | None = _may_be("Where an answer about the file would mend it.")


class Reading(Answer):
    file: str
    kind: str
    parts: int | None = _may_be("How many were read.")
    columns: list[Record] | None = _may_be("Each `header`, what it is `read_as`, and its `unit`.")
    notes: list[str] | None = None
    questions: list[Question]


class Check(Answer):
    """With `working`, it also has its title, source, formulas and steps."""

    rule: str
    status: Status = _is("It is `unknown` where a limit or a figure is missing.")
    demand: Any
    limit: Any
    unit: str
    utilisation: float | None = _is("The demand over the limit.")
    bounds: dict[Literal["demand", "limit"], Literal["at least", "at most"]] | None = _may_be(
        "Which figure is only a bound, because the catalog lacks the true one."
    )


class Part(Answer):
    id: str
    designation: str = _is("The order code.")
    catalog: str | None
    mass_kg: float | None
    cost: float | None
    estimated: list[str] = _is("Those of its figures that are estimates.")


def _part_in(slot: Slot) -> Any:
    figures: Record = dict.fromkeys(slot.figures, (float | str | None, ...))
    name = f"{slot.title.title()}Part".replace(" ", "")
    return (create_model(name, __base__=Part, **figures) if figures else Part) | None, ...


_Parts: Any = create_model(
    "Parts", __base__=Answer, **{name: _part_in(slot) for name, slot in PARTS.items()}
)


class Drive(_Parts):  # type: ignore[misc]
    """A part that the drive lacks is null, and so is a figure that is not known."""

    flywheel: Flywheel | None
    layout: dict[str, str] = _is("`input` and `output`. Without a reducer, one of them is `none`.")
    speed_rpm: float = _is("At the load.")
    speed_error: float = _is("A fraction of the speed wanted.")
    efficiency: float | None = _is("From the motor's shaft to the load.")
    mass_kg: float | None
    cost: float | None
    delta: float | None = _is("The speed fluctuation of a cyclic drive.")
    delta_simulated: float | None = _may_be("The same, simulated in time for the first drive.")
    lifetime_cost: float | None
    energy_kWh_per_year: float | None
    co2_kg_per_year: float | None
    service_factor: float | None = _is("What the reducer really has: its rating over its load.")
    shafts: list[Shaft]
    estimated: list[str] = _is("The figures that are estimates, such as `reducer.mass`.")
    unknown: list[str] = _is("The rules that cannot be checked.")
    advice: list[str]
    checks: list[Check]


class AboutTask(Answer):
    version: int = Field(alias="schema", description="The version of this JSON's shape.")
    name: str
    load: dict[str, float] = _is("`torque_Nm`, `speed_rpm` and `power_kW`.")
    currency: str
    notes: list[str] = _is("Changed rules, idle keys and remarks on the files.")
    display: Record | None = _may_be("The page's wording, if it was asked for.")


class Solution(AboutTask):
    feasible: int = _is("How many drives are.")
    pairs: int = _is("How many pairs of motor and reducer they have.")
    rank: list[str]
    pareto: list[str] | None
    non_dominated: int | None = _may_be("The size of the whole `pareto` set.")
    best_checked: Drive | None = _is(
        "Where the first drive has an unknown check, the best drive that has none."
    )
    drives: list[Drive]


class OneDrive(Answer):
    drive: Drive | None
    display: Record | None = _may_be("The page's wording, if it was asked for.")


class Fix(Answer):
    set: Record = _is("The keys to change, as /api/task/change takes them.")
    text: str
    outcome: str = _is("Its best drive and that drive's unknown checks, in words.")
    feasible: int = _is("How many drives it gives.")


class Explanation(AboutTask):
    feasible: bool = _is("Whether the parts named are in a feasible drive.")
    count: int = _is("In how many.")
    named: dict[str, str] = _is("Their ids, by slot.")
    left_out: list[str] = _is("The slots whose part the task's `select` leaves out.")
    summary: list[str] = _is("The verdict and the reasons, in words.")
    drive: Drive | None = _is("The best drive with these parts, or else a near miss.")
    checks: list[Check]
    rank: int | None
    rank_among_all: int | None
    winner: Drive | None
    winner_is_better_in: list[Record]
    funnel: list[Record] = _is("How many candidates each rule removed.")
    uncounted: list[Record] = _is("The layouts that the funnel leaves out.")
    conflicts: list[Record] = _is("The sets of rules that cannot be met together.")
    gaps: list[Record] = _is("The slots that no size can fill.")
    alternatives: list[Record] = _is("Other parts that work in place of one named.")
    fixes: list[Fix]
    unless_strict: int = _is("How many drives only `strict` drops.")
