"""A plant's trade of variants against total, as a chart."""

from typing import TYPE_CHECKING

from selector.figures import percent
from selector.report.plotting import BLUE, GREY, ORANGE, literal, new_figure, own_style
from selector.standardise.plant import Plant

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@own_style()
def plot_trade(plant: Plant) -> "Figure":
    """The least total mass or cost against the number of variants, as a matplotlib figure."""
    from matplotlib.ticker import MaxNLocator

    figure = new_figure(7, 4.6)
    axes = figure.add_subplot()
    line = [point.variants for point in plant.trade], [point.total for point in plant.trade]
    axes.plot(*line, color=GREY, linewidth=0.8)
    for proven, fill, label in ((True, BLUE, "Least total"), (False, "white", "Not proven least")):
        if dots := [(p.variants, p.total) for p in plant.trade if p.proven == proven]:
            axes.plot(*zip(*dots, strict=True), "o", color=BLUE, mfc=fill, ms=5, label=label)
    label = f"Chosen: {plant.new_variants}, {percent(plant.extra, 1, signed=True)}"
    axes.plot(plant.new_variants, plant.total, "D", color=ORANGE, ms=8, label=label)
    before, is_stocked = plant.total_before, plant.new_variants < plant.variants
    label = f"Each chosen alone: {plant.variants_before}"
    axes.axhline(before, color=GREY, linestyle=":", linewidth=1, label=label)
    if plant.extra_allowed is not None:
        allowed = before * (1 + plant.extra_allowed)
        label = f"Allowed: {percent(plant.extra_allowed, 1, signed=True)}"
        axes.axhline(allowed, color=ORANGE, linestyle="--", linewidth=1, label=label)
    if before:
        shares = (
            lambda total: 100 * (total / before - 1),
            lambda share: before * (1 + share / 100),
        )
        axes.secondary_yaxis("right", functions=shares).set_ylabel("Extra, %")
    total = (
        f"Total {plant.rank}, {literal(plant.unit)}" + " (partly estimated)" * plant.is_estimated
    )
    axes.set(xlabel="Variants" + " not in stock" * is_stocked, ylabel=total)
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    axes.set_title("The price of fewer variants", loc="left")
    axes.grid(alpha=0.3)
    axes.legend()
    return figure
