"""A result in words and short cells, for the terminal, the notebook and the pages alike."""

from collections.abc import Iterable, Iterator, Sequence

from selector.drivetrain.layouts import NONE
from selector.drivetrain.slots import PARTS
from selector.figures import counted, figure, listed, percent, with_unit
from selector.result.check import Check
from selector.result.drive import Drive
from selector.result.solution import Result

ESTIMATE = "~"


def load_line(name: str, load: dict[str, float]) -> str:
    torque, speed, power = (figure(load[k], 5) for k in ("torque_Nm", "speed_rpm", "power_kW"))
    return f"{name}: {torque} Nm at {speed} rpm, {figure(float(power), 3)} kW"


def headline(result: Result) -> list[str]:
    if not result.feasible:
        return [load_line(result.task.name, result.load), "No drive is feasible."]
    found = f"{counted(result.feasible, 'feasible drive')} on {counted(result.pairs, 'pair')}"
    order = f"Best of each pair, by {', '.join(result.rank)}:"
    if result.pareto:
        order = f"Not dominated in {listed(result.pareto)}:"
    return [load_line(result.task.name, result.load), f"{found} of motor and reducer. {order}"]


def marked(value: float | None, is_estimate: bool, decimals: int = 0) -> str:
    return "?" if value is None else f"{ESTIMATE * is_estimate}{value:.{decimals}f}"


def mass_of(drive: Drive) -> str:
    return marked(drive.mass_kg, drive.is_estimated("mass"), 1)


def cost_of(drive: Drive) -> str:
    return marked(drive.cost, drive.is_estimated("cost"))


def speed_error_of(drive: Drive) -> str:
    return ESTIMATE * drive.is_estimated("speed_error") + percent(drive.speed_error, 1, signed=True)


def efficiency_of(drive: Drive) -> str:
    return marked(drive.efficiency, drive.is_estimated("eta_total"), 3)


def delta_of(drive: Drive, digits: int = 3) -> str:
    return ESTIMATE * drive.is_estimated("delta") + figure(drive.delta, digits)


def wheel_shaft_of(drive: Drive) -> str:
    """Whose shaft carries the flywheel."""
    shaft: str = drive.value("flywheel.shaft")
    return "engine" if shaft == "motor" and drive.value("engine.kind") else shaft


def lifetime_cost_of(drive: Drive) -> str:
    # The motor's losses at its load are always worked out by a model.
    return marked(drive.lifetime_cost, True)


def element_of(drive: Drive, end: str) -> str:
    """What stands at the "input" or the "output", in a word."""
    for name, part in drive.parts.items():
        if PARTS[name].place == end:
            return part.id if PARTS[name].kind or ":" in part.id else f"{name} {part.id}"
    return drive.layout[end]


def pair_of(drive: Drive) -> str:
    return " + ".join(part.id for part in (drive.motor, drive.reducer) if part)


def chain_of(drive: Drive) -> str:
    """The whole drive on one line."""
    ends = [element_of(drive, end) for end in ("input", "output")]
    flow = [drive.motor.id, ends[0], drive.reducer and drive.reducer.id, ends[1]]
    extras = [
        p.id
        for name, p in drive.parts.items()
        if name != "motor" and PARTS[name].place in ("motor", "supply")
    ]
    return " + ".join(word for word in (*flow, *extras) if word not in (None, NONE))


def best_checked_in_words(result: Result) -> Iterator[str]:
    """Where the first drive has unknown checks: the best that has none, and what it costs."""
    first = result.best
    if first is None or not first.unknown:
        return
    checked = result.best_checked
    if checked is None:
        yield "Every feasible drive has an unknown check."
        return
    figures = [
        f"{shown(checked)} {unit} against {shown(first)}"
        for shown, unit in ((mass_of, "kg"), (cost_of, result.currency))
    ]
    yield f"The best drive with no unknown check is {chain_of(checked)}: {listed(figures)}."


def ranking_rows(
    result: Result, drives: Iterable[Drive], first: int = 1
) -> tuple[list[str], list[list[str]]]:
    """The headers and the cells of the ranked table."""
    task = result.task
    columns = {
        "Motor": lambda drive: drive.motor.id,
        "Input": lambda drive: element_of(drive, "input"),
        "Reducer": lambda drive: drive.reducer.id if drive.reducer else NONE,
        "Output": lambda drive: element_of(drive, "output"),
        "Δn": lambda drive: speed_error_of(drive).replace(" ", ""),
        "kg": mass_of,
        result.currency: cost_of,
    }
    if "efficiency" in result.rank:
        columns["η"] = efficiency_of
    if "lifetime_cost" in result.rank:
        columns["Lifetime"] = lifetime_cost_of
    if task.cycle or task.engine_cycle:
        columns["δ"] = delta_of
        columns["Flywheel"] = _wheel_of
    columns["?"] = lambda drive: str(len(drive.unknown) or "")
    rows = [
        [str(rank), *(cell(drive) for cell in columns.values())]
        for rank, drive in enumerate(drives, first)
    ]
    return ["#", *columns], rows


def _wheel_of(drive: Drive) -> str:
    wheel = drive.flywheel
    return f"{figure(wheel.mass_kg, 3)} kg on {wheel_shaft_of(drive)}" if wheel else "none"


def caveats(drives: Sequence[Drive]) -> list[str]:
    """The key to the ranked table's marks."""
    marks = ["Δn is the speed error"] if drives else []
    if any(drive.is_estimated("mass") or drive.is_estimated("cost") for drive in drives):
        marks.append(f"{ESTIMATE} is partly estimated")
    if any(drive.unknown for drive in drives):
        marks.append("? counts unknown checks")
    return ["; ".join(marks) + "."] if marks else []


def estimates_in_words(drive: Drive) -> str:
    """Such as "motor: efficiency, mass; reducer: mass"."""
    by_part: dict[str, list[str]] = {}
    for name in drive.estimated:
        part, _, what = name.replace("_", " ").partition(".")
        by_part.setdefault(part, []).append(what)
    return "; ".join(f"{part}: {', '.join(names)}" for part, names in by_part.items())


def part_rows(drive: Drive) -> list[list[str]]:
    """Each part with its order code, mass and cost, and then the totals."""
    rows = [
        [
            PARTS[slot].title,
            part.designation,
            marked(part.mass_kg, "mass" in part.estimated, 1),
            marked(part.cost, "cost" in part.estimated),
        ]
        for slot, part in drive.parts.items()
    ]
    if wheel := drive.flywheel:
        size = f"{wheel.diameter_mm:.0f} × {wheel.width_mm:.0f} mm"
        kind = f"{wheel.material.replace('_', ' ')} {wheel.shape}"
        where = f"on the {wheel_shaft_of(drive)}'s shaft"
        what = f"{kind} {size}, {figure(wheel.inertia_kgm2)} kg m², {where}"
        rows.append(["Flywheel", what, f"{wheel.mass_kg:.1f}", marked(wheel.cost, True)])
    return [*rows, ["Total", "", mass_of(drive), cost_of(drive)]]


def figures_in_words(drive: Drive, currency: str) -> Iterator[str]:
    facts = [f"The load turns at {figure(drive.speed_rpm)} rpm ({speed_error_of(drive)})"]
    facts.append(f"efficiency {efficiency_of(drive)}")
    if drive.delta is not None:
        facts.append(f"δ = {delta_of(drive, 4)}")
        if limit := drive.value("delta_limit"):
            facts[-1] += f", {percent(drive.delta / limit - 1, 1, signed=True)} from its limit"
    yield "; ".join(facts) + "."
    if drive.energy_kWh_per_year is not None:
        yearly = [f"{marked(drive.energy_kWh_per_year, True)} kWh"]
        if drive.co2_kg_per_year is not None:
            yearly.append(f"{marked(drive.co2_kg_per_year, True)} kg of CO₂")
        lifetime = f"{lifetime_cost_of(drive)} {currency}"
        yield f"A year: {' and '.join(yearly)}. Lifetime cost: {lifetime}."


def drive_caveats(drive: Drive) -> Iterator[str]:
    """What is unknown, what is estimated, and the advice."""
    if drive.unknown:
        yield f"Unknown, so check by hand: {', '.join(drive.unknown)}."
    if drive.estimated:
        yield f"Estimated ({ESTIMATE}): {estimates_in_words(drive)}."
    yield from (f"Advice: {advice}" for advice in drive.advice)


def outcome_of(check: Check) -> str:
    governing = check.governing
    if governing.relation == "in" and check.status == "pass":
        members = dict.fromkeys(with_unit(shown.values[0]) for shown in check.shown)
        text = f"{' and '.join(members)} {governing.unit}".strip()
    else:
        text = governing.outcome() + (f" ({governing.label})" if governing.label else "")
    return text + (f" {ESTIMATE}" if check.estimated else "")


def use_of(check: Check) -> str:
    return "" if check.utilisation is None else percent(check.utilisation)
