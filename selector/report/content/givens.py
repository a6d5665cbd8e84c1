"""The figures that a calculation starts from, and where each comes from."""

from selector.drivetrain.slots import SLOTS
from selector.present.checks import ESTIMATE
from selector.present.settings import choice_label, setting_path
from selector.report.content.typesetting import number
from selector.report.content.worksheet import Worksheet
from selector.report.document import Cell, Column, Table
from selector.result.drive import Drive
from selector.rules.terms import Term
from selector.task.facts import fact_choices, task_keys

_ON_THE_LOAD = "on the load's shaft"
_DYNAMICS = {
    "motion.delta": "from the steady motion",
    "motion.delta_simulated": "from a run in time, on Kloss's curve of the motor",
    "motion.motor_peak": f"the motor's highest torque, {_ON_THE_LOAD}",
    "motion.motor_rms": f"the motor's RMS torque, {_ON_THE_LOAD}",
    "motion.input_peak": f"highest torque through the input element, {_ON_THE_LOAD}",
    "motion.output_peak": f"highest torque through the reducer's output, {_ON_THE_LOAD}",
    "motion.output_rms": f"RMS torque through the reducer's output, {_ON_THE_LOAD}",
    "flywheel.inertia": "the least that meets δ and the motor's rules, on the wheel's own shaft",
    "flywheel.inertia_on_motor": "of a flywheel on the motor's shaft",
    "flywheel.inertia_on_load": "of a flywheel on the load's shaft",
    "flywheel.largest_inertia": "of the largest wheel within the limits, half as wide as across",
    "flywheel.mass": "there is no flywheel",
    "flywheel.diameter": "ten times the width, unless it is fixed or at its limit",
    "cycle.period": "the period of the load's cycle",
    "cycle.mean_torque": "the mean over the load's cycle, linear between its points",
    "cycle.mean_inertia": "the mean over the load's cycle, by equal kinetic energy",
    "engine_cycle.period": "the period of the engine's cycle",
    "gear_train.ratio": "from the teeth of the machine's own gears",
    "gear_train.inertia": f"each wheel a steel disc, {_ON_THE_LOAD}",
}
_ENGINE = {
    "motor.power": "its mean power times its efficiency",
    "motor.inertia": "its own inertia and the mean inertia of its cycle",
    "motor.mass": "not counted",
    "motor.cost": "not counted",
}
DEFAULT = "Default"


def givens_table(sheet: Worksheet) -> Table:
    def place(term: Term) -> tuple[int, str]:
        prefix = term.name.partition(".")[0]
        slots = list(sheet.drive.parts)
        if term.op == "fact":
            return -1, term.name
        return slots.index(prefix) if prefix in slots else len(slots), term.name

    rows: tuple[tuple[Cell, ...], ...] = tuple(
        (term.name, _meaning(sheet.drive, term), value_text(sheet, term), origin(sheet.drive, term))
        for term in sorted(sheet.givens.values(), key=place)
    )
    columns = (Column("Symbol", 25), Column("Meaning", 27), Column("Value", 21), Column("From", 27))
    return Table(columns, rows, sheet="Figures")


def _meaning(drive: Drive, term: Term) -> str:
    slot, _, column = term.name.partition(".")
    if term.op == "fact" and term.name in task_keys():
        return setting_path(
            term.name, drive.value(f"{slot}.kind") if slot in ("load", "engine") else ""
        )
    owner = SLOTS[slot].title if slot in SLOTS else slot.replace("_", " ").capitalize()
    return f"{owner} › {column.replace('_', ' ')}"


def value_text(sheet: Worksheet, term: Term) -> str:
    drive, name = sheet.drive, term.name
    value, unit = drive._working.value(term), sheet.unit_of(name, term.unit)

    def written(some: object) -> str:
        text = number(some, 6, name in sheet.estimated).linear()
        beside = sheet.words.units.beside(some, term.unit, ESTIMATE * (name in sheet.estimated))
        return "not known" if text == "?" else f"{text} {unit}".strip() + beside

    if value in fact_choices().get(name, ()):
        return choice_label(value)

    shape = term.definition.shape if term.op == "column" else ""
    if shape == "hubs":
        return "its table of hubs"
    if shape != "curve":
        return written(value)
    points = dict(zip(map(number, drive.value("reducer.speeds")), value, strict=True))
    is_rating = name != "reducer.speeds"
    texts = (
        written(y) + f" at {x.text} rpm" * (is_rating and x.text != "?" and y == y)
        for x, y in points.items()
    )
    return ", ".join(dict.fromkeys(texts))


def origin(drive: Drive, term: Term) -> str:
    name, task = term.name, drive._model.task
    slot, _, column = name.partition(".")
    if name in _DYNAMICS or slot in ("motion", "flywheel"):
        return f"Dynamics: {_DYNAMICS.get(name, 'of the flywheel')}"
    if slot == "price":
        return "Indicative price"
    if term.op == "fact":
        is_stated = task.written(name) is not None
        return "Task" if is_stated or name not in task_keys() else DEFAULT
    if slot == "motor" and task.sections.engine:
        return "The task's engine" + (f": {_ENGINE[name]}" if name in _ENGINE else "")
    if SLOTS[slot].kind is None:
        return "Standard sizes"
    part = drive.parts[slot]
    if column == "cost":
        return "Indicative price" if "cost" in part.estimated else "Your price"
    source = f"Catalog {part.catalog}"
    if column == "hubs":
        source += ": hub_mass is the mass listed for that bore"
    is_estimate = {"hubs": "mass"}.get(column, column) in part.estimated
    return source + "; estimated" * is_estimate
