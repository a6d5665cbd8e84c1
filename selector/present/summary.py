"""One drive in words and short cells, for the terminal, the notebook, the report and the page."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from selector.drivetrain.layouts import NONE
from selector.drivetrain.slots import PARTS
from selector.figures import counted, figure, listed, percent
from selector.present.checks import ESTIMATE
from selector.present.units import Units, units_of
from selector.present.wording import Audience, wording
from selector.result.drive import Drive

__all__ = ["ESTIMATE"]

_JOINTS = {"direct": "flange", "hollow": "hollow shaft"}
# Columns with a figure for each rated speed.
_ONE_FIGURE = {"efficiencies": "efficiency", "powers": "rated power", "torques": "rated torque"}


def units_for(drive: Drive) -> Units:
    return units_of(drive._model.task)


def marked(value: float | None, is_estimate: bool, decimals: int = 0) -> str:
    return "?" if value is None else f"{ESTIMATE * is_estimate}{value:.{decimals}f}"


def mass_of(drive: Drive, units: Units | None = None) -> str:
    mass = (units or units_for(drive)).value(drive.mass_kg, "kg")
    return marked(mass, drive.is_estimated("mass"), 1)


def cost_of(drive: Drive) -> str:
    return marked(drive.cost, drive.is_estimated("cost"))


def speed_error_of(drive: Drive) -> str:
    return ESTIMATE * drive.is_estimated("speed_error") + percent(drive.speed_error, 1, signed=True)


def efficiency_of(drive: Drive) -> str:
    return marked(drive.efficiency, drive.is_estimated("eta_total"), 3)


def service_factor_of(drive: Drive) -> str:
    if not drive.reducer:
        return ""
    return marked(drive.service_factor, drive.is_estimated("drive.service_factor"), 2)


def delta_of(drive: Drive, digits: int = 3) -> str:
    return ESTIMATE * drive.is_estimated("delta") + figure(drive.delta, digits)


def lifetime_cost_of(drive: Drive) -> str:
    # The motor's losses at its load are always worked out by a model.
    return marked(drive.lifetime_cost, True)


def key_figures(drive: Drive, currency: str, keys: Iterable[str] = ()) -> str:
    """Mass and cost, and whatever else in `keys` ranks the drives."""
    texts = {
        "mass": f"{mass_of(drive)} {units_for(drive).name('kg')}",
        "cost": f"{cost_of(drive)} {currency}",
        "ratio": f"a speed error of {speed_error_of(drive)}",
        "efficiency": f"an efficiency of {efficiency_of(drive)}",
    }
    if "lifetime_cost" in keys:
        texts["lifetime_cost"] = f"{lifetime_cost_of(drive)} {currency} over its life"
    return listed(text for key, text in texts.items() if key in ("mass", "cost", *keys))


def has_engine(drive: Drive) -> bool:
    return drive._model.task.sections.engine is not None


def is_one_unit(drive: Drive) -> bool:
    """Whether the motor and the reducer are a geared motor of the user's, ordered whole."""
    return bool(drive.value("drive.is_gearmotor"))


def wheel_shaft_of(drive: Drive) -> str:
    """Whose shaft carries the flywheel."""
    shaft: str = drive.value("flywheel.shaft")
    return "engine" if shaft == "motor" and has_engine(drive) else shaft


def power_of(drive: Drive) -> str:
    return units_for(drive).figure(drive.value("motor.power"), "kW", 3)


def motor_in_words(drive: Drive) -> str:
    """Such as "7.5 kW, 4 poles"."""
    power, poles = f"{power_of(drive)} {units_for(drive).name('kW')}", drive.value("motor.poles")
    return f"{power}, {counted(int(poles), 'pole')}" if poles else power


def gearbox_of(drive: Drive) -> str:
    """Its kind, such as "bevel-helical"."""
    return (drive.value("reducer.type") or "?").replace("_", "-") if drive.reducer else NONE


def gearbox_in_words(drive: Drive) -> str:
    if not drive.reducer:
        return "no gearbox"
    kind = gearbox_of(drive).replace("?", "gearbox")
    return f"{kind}, ratio {figure(drive.value('reducer.ratio'))}"


def element_of(drive: Drive, end: str) -> str:
    """What stands at the "input" or the "output": its id, or the layout's word."""
    for name, part in drive.parts.items():
        if PARTS[name].place == end:
            return part.id if PARTS[name].kind or ":" in part.id else f"{name} {part.id}"
    return drive.layout[end]


def pair_of(drive: Drive) -> str:
    return " + ".join(dict.fromkeys(part.id for part in (drive.motor, drive.reducer) if part))


def _add_ons(drive: Drive) -> list[str]:
    """The parts that stand beside the power flow, such as a brake."""
    beside = (name for name in drive.parts if PARTS[name].place in ("motor", "supply"))
    return [f"{name} {drive.parts[name].id}" for name in beside if name != "motor"]


def chain_of(drive: Drive, audience: Audience = "reader") -> str:
    """The ids of the whole drive on one line, from the motor to the load."""
    before, after = (element_of(drive, end) for end in ("input", "output"))
    if audience != "program":
        before, after = (_JOINTS.get(word, word) for word in (before, after))
    flow = [drive.motor.id, before, drive.reducer.id if drive.reducer else NONE, after]
    words = (*flow[2 * is_one_unit(drive) :], *_add_ons(drive))
    return " + ".join(word for word in words if word != NONE)


def wheel_in_words(drive: Drive) -> str:
    if (wheel := drive.flywheel) is None:
        return ""
    mass = units_for(drive).text(wheel.mass_kg, "kg", 3)
    return f"flywheel of {mass} on the {wheel_shaft_of(drive)}'s shaft"


def drive_in_words(drive: Drive) -> str:
    return " + ".join(filter(None, [chain_of(drive), wheel_in_words(drive)]))


def joints_of(drive: Drive) -> list[str]:
    """All but the motor and the reducer, each with its kind, such as "coupling MT52"."""
    joints = []
    for end in ("input", "output"):
        kind, element = drive.layout[end], element_of(drive, end)
        joints.append(
            _JOINTS.get(kind) or f"{kind} {element.removeprefix(f'{kind} ')}" * (kind != NONE)
        )
    return list(filter(None, [*joints, *_add_ons(drive), wheel_in_words(drive)]))


class OrderLine(NamedTuple):
    """`mass` is in the task's units. `estimated` may hold "mass" and "cost"."""

    slot: str
    title: str
    code: str
    mass: float | None
    cost: float | None
    estimated: tuple[str, ...]


def order_lines(drive: Drive) -> list[OrderLine]:
    """What to order, part by part, and then the totals. An order code is never converted."""
    units = units_for(drive)
    lines = {
        slot: OrderLine(slot, PARTS[slot].title, p.designation, p.mass_kg, p.cost, p.estimated)
        for slot, p in drive.parts.items()
    }
    if has_engine(drive):
        lines["motor"] = lines["motor"]._replace(title="Engine")
    if is_one_unit(drive):
        motor, gears = lines.pop("motor"), lines["reducer"]
        cost = None if motor.cost is None or gears.cost is None else motor.cost + gears.cost
        estimated = (*motor.estimated, *gears.estimated)
        lines["reducer"] = gears._replace(title="Geared motor", cost=cost, estimated=estimated)
    if wheel := drive.flywheel:
        size = units.restated(f"{wheel.diameter_mm:.0f} × {wheel.width_mm:.0f} mm")
        kind = f"{wheel.material.replace('_', ' ')} {wheel.shape}"
        inertia = units.text(wheel.inertia_kgm2, "kg m2")
        what = f"{kind} {size}, {inertia}, on the {wheel_shaft_of(drive)}'s shaft"
        lines["flywheel"] = OrderLine("", "Flywheel", what, wheel.mass_kg, wheel.cost, ("cost",))
    rough = tuple(filter(drive.is_estimated, ("mass", "cost")))
    total = OrderLine("", "Total", "", drive.mass_kg, drive.cost, rough)
    return [line._replace(mass=units.value(line.mass, "kg")) for line in (*lines.values(), total)]


def part_rows(drive: Drive) -> list[list[str]]:
    rows = []
    for line in order_lines(drive):
        mass = marked(line.mass, "mass" in line.estimated, 1)
        if line.slot and PARTS[line.slot].place == "supply":
            mass = ""  # it stands in the cabinet
        rows.append([line.title, line.code, mass, marked(line.cost, "cost" in line.estimated)])
    return rows


def figures_in_words(drive: Drive, currency: str) -> Iterator[str]:
    facts = [f"The load turns at {figure(drive.speed_rpm)} rpm ({speed_error_of(drive)})"]
    facts.append(f"efficiency {efficiency_of(drive)}")
    if drive.service_factor is not None:
        facts.append(f"service factor {service_factor_of(drive)}")
    if drive.delta is not None:
        facts.append(f"δ = {delta_of(drive, 4)}")
        if limit := drive.value("delta_limit"):
            facts[-1] += f", {percent(drive.delta / limit - 1, 1, signed=True)} from its limit"
    yield "; ".join(facts) + "."
    if (simulated := drive.delta_simulated) is not None:
        mark = ESTIMATE * drive.is_estimated("delta")
        yield f"Simulated in time on the motor's whole torque curve, δ = {mark}{figure(simulated)}."
    if drive.energy_kWh_per_year is not None:
        yearly = [f"{marked(drive.energy_kWh_per_year, True)} kWh"]
        if drive.co2_kg_per_year is not None:
            units = units_for(drive)
            co2 = marked(units.value(drive.co2_kg_per_year, "kg"), True)
            yearly.append(f"{co2} {units.name('kg')} of CO₂")
        lifetime = f"{lifetime_cost_of(drive)} {currency}"
        yield f"A year: {' and '.join(yearly)}. Lifetime cost: {lifetime}."


def estimates_in_words(names: Iterable[str]) -> str:
    """Such as "efficiency and mass of the motor; cost of the reducer and brake"."""
    parts_of: dict[tuple[str, ...], list[str]] = {}
    by_part: dict[str, list[str]] = {}
    for name in names:
        part, _, what = name.replace("_", " ").partition(".")
        by_part.setdefault(part, []).append(_ONE_FIGURE.get(what, what))
    for part, figures in by_part.items():
        parts_of.setdefault(tuple(figures), []).append(part)
    return "; ".join(f"{listed(what)} of the {listed(parts)}" for what, parts in parts_of.items())


def drive_caveats(drive: Drive, audience: Audience = "reader") -> Iterator[str]:
    """What is unknown, what is estimated, and the advice."""
    words = wording(drive, audience)
    if drive.unknown:
        with_id = " ({})" if audience == "terminal" else ""
        names = (f"“{words.title(rule)}”{with_id.format(rule)}" for rule in drive.unknown)
        yield f"Unknown, so check by hand: {', '.join(names)}."
    if drive.estimated:
        yield f"Estimated ({ESTIMATE}): {estimates_in_words(drive.estimated)}."
    yield from (f"Advice: {words.prose(advice)}" for advice in drive.advice)
