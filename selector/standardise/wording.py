"""A standardised plant in words and short cells, for the terminal and the notebook."""

from collections.abc import Iterator, Sequence

from selector.figures import counted, figure, percent, some_of
from selector.present.notebook import paragraphs_html, table_html
from selector.present.summary import ESTIMATE, marked
from selector.presentable import as_html
from selector.standardise.machines import FIGURE_OF, Machine
from selector.standardise.plant import Plant, Unit

Cells = tuple[list[str], list[list[str]]]


def headline(plant: Plant) -> Iterator[str]:
    if not plant.units:
        yield "No machine has a drive."
        return
    machines = counted(sum(len(unit.machines) for unit in plant.units), "machine")
    stocked = plant.variants - plant.new_variants
    yield (
        f"{machines} on {counted(plant.variants, 'variant')}"
        f"{f', {stocked} of them in stock' * bool(stocked)}: "
        f"{_total(plant, plant.total)} {plant.unit}, {percent(plant.extra, 1)} more than on the "
        f"{plant.variants_before} of choosing each alone "
        f"({_total(plant, plant.total_before)} {plant.unit})."
    )
    if not plant.met:
        is_sure = plant.variants_bound > (plant.variants_allowed or 0)
        asked = counted(plant.variants_allowed or 0, f"{_new(plant)}variant")
        yield f"No answer with {asked} {'exists' if is_sure else 'was found in the time'}."
    yield _proof(plant)


def _proof(plant: Plant) -> str:
    if plant.proven:
        return "This is proven best."
    gaps = []
    if plant.variants_bound < plant.new_variants:
        least = max(plant.variants_bound, plant.new_variants == plant.variants)
        gaps.append(f"as few as {counted(least, f'{_new(plant)}variant')} might do")
    if plant.total_bound < plant.total:
        gap = percent(1 - plant.total_bound / plant.total, 2)
        gaps.append(f"the total might be up to {gap} less")
    return f"The time limit ended the search, so this is not proven best: {', and '.join(gaps)}."


def _new(plant: Plant) -> str:
    return "new " * (plant.new_variants < plant.variants)


def _total(plant: Plant, total: float) -> str:
    return marked(total, plant.is_estimated, 1 if plant.rank == "mass" else 0)


def unit_rows(plant: Plant) -> Cells:
    headers = ["#", "Qty", "kW", "Ratio", "Parts", "Input, output, mounting"]
    return headers, [_unit_cells(unit) for unit in plant.units]


def _unit_cells(unit: Unit) -> list[str]:
    variant, cells = unit.variant, unit.machines[0].drive.best
    form = (variant.input, variant.output, variant.mounting, variant.options)
    return [
        str(unit.number),
        str(len(unit.machines)),
        figure(cells["motor_power_kW"]),
        figure(cells["reducer_ratio"], 3) if "reducer" in cells else "",
        " + ".join(variant.parts.values()) + " (in stock)" * unit.in_stock,
        ", ".join(filter(None, form)) or "no reducer",
    ]


def machine_rows(plant: Plant) -> Cells:
    headers = ["Row", "Name", "#", "Nm", "rpm", "Δn", "Motor", "SF", plant.unit, "Extra", "?"]
    return headers, [_machine_cells(row, plant.rank) for row in plant.rows if row.variant]


def _machine_cells(machine: Machine, measure: str) -> list[str]:
    cells, column = machine.drive.best, FIGURE_OF[measure]
    is_estimate = any(name.endswith(f".{measure}") for name in cells["estimated"].split())
    return [
        str(machine.drive.row),
        machine.drive.name,
        str(machine.variant),
        figure(cells["load_torque_Nm"]),
        figure(cells["load_speed_rpm"]),
        percent(cells["speed_error"], 1, signed=True).replace(" ", ""),
        percent(machine.motor_use).replace(" ", ""),
        marked(cells["service_factor"], False, 1) if "reducer" in cells else "",
        marked(cells[column], is_estimate, 1 if measure == "mass" else 0),
        percent(extra, signed=True).replace(" ", "") if (extra := machine.extra(column)) else "",
        str(len(cells["unknown"].split()) or ""),
    ]


def machine_key(plant: Plant) -> str:
    marks = [
        "# is the variant",
        "Δn the speed error",
        "Motor the share of its rating that is used",
        "SF the reducer's service factor",
        f"Extra the {plant.rank} above the machine's own best",
        *[f"{ESTIMATE} is partly estimated"] * plant.is_estimated,
        "? counts unknown checks",
    ]
    return "; ".join(marks) + "."


def trade_rows(plant: Plant) -> Cells:
    rows = [
        [
            str(point.variants),
            _total(plant, point.total),
            percent(point.extra, 1, signed=True),
            ", ".join(
                ["chosen"] * (point.variants == plant.new_variants)
                + ["not proven"] * (not point.proven)
            ),
        ]
        for point in plant.trade
    ]
    return [f"{_new(plant)}variants".capitalize(), plant.unit, "Extra", ""], rows


def remarks(plant: Plant) -> Iterator[str]:
    """What a buyer must not miss: unknown checks, motors grown too large, and rows left out."""
    unknown: dict[str, list[Machine]] = {}
    for machine in plant.rows:
        for rule in machine.drive.best.get("unknown", "").split():
            unknown.setdefault(rule, []).append(machine)
    for rule, machines in unknown.items():
        yield f"Unknown, so check by hand: {rule} on {_some(machines)}."
    if grown := [m for m in plant.rows if m.is_oversized and (m.extra("motor_power_kW") or 0) > 0]:
        yield (
            f"Advice: the shared motor is much larger than needed on {_some(grown)}. It runs less "
            "efficiently there, and the machine must bear its torque in a jam. To bound this, set "
            "limits.oversizing."
        )
    for row in (machine.drive for machine in plant.rows if not machine.variant):
        name = f" ({row.name})" if row.name else ""
        yield f"Row {row.row}{name} is left out. {'Error: ' * (row.status == 'error')}{row.reason}"


def _some(machines: Sequence[Machine]) -> str:
    return some_of([machine.name for machine in machines], 8)


@as_html.register
def plant_html(plant: Plant) -> str:
    html = paragraphs_html(headline(plant))
    if plant.units:
        html += table_html(*unit_rows(plant)) + table_html(*machine_rows(plant))
        html += paragraphs_html([machine_key(plant)]) + table_html(*trade_rows(plant))
    return html + paragraphs_html([*remarks(plant), *plant.notes])
