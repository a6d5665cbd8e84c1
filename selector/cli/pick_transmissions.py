"""`selector pick belt` and `selector pick chain`, which join the commands of `pick.app`."""

from typing import Annotated

from selector.cli.common import Format, FormatOption
from selector.cli.pick import (
    Character,
    Cylinders,
    Diameter,
    Starts,
    Strict,
    Text,
    Tolerance,
    Top,
    _option,
    _pick,
    app,
)

__all__ = ["app"]

InputSpeed = Annotated[str, _option("SPEED", "Of the driving shaft, such as '1470 rpm'.")]
OutputSpeed = Annotated[str, _option("SPEED", "Wanted of the driven shaft.")]
Hours = Annotated[str, _option("N", "Working hours a day.")]
Centre = Annotated[Text, _option("LENGTH", "The centre distance wanted.")]
MinCentre = Annotated[Text, _option("LENGTH", "Or the shortest centre distance.")]
MaxCentre = Annotated[Text, _option("LENGTH", "The longest centre distance.")]
MaxDiameter = Annotated[Text, _option("LENGTH", "The largest wheel that fits.")]


@app.command()
def belt(
    power: Annotated[str, _option("POWER", "The motor's rated power, such as '11 kW'.")],
    input_speed: InputSpeed,
    output_speed: OutputSpeed,
    character: Character,
    hours_per_day: Hours,
    speed_tolerance: Tolerance = None,
    start_torque_ratio: Annotated[Text, _option("N", "Of the motor.  [default: above 1.8]")] = None,
    section: Annotated[Text, _option("NAME,…", "SPZ, SPA, SPB or SPC.")] = None,
    centre: Centre = None,
    min_centre: MinCentre = None,
    max_centre: MaxCentre = None,
    max_diameter: MaxDiameter = None,
    driving_shaft: Diameter = None,
    driven_shaft: Diameter = None,
    top: Top = 5,
    strict: Strict = False,
    output_format: FormatOption = Format.table,
) -> None:
    """The lightest V-belt drives for a power and two speeds."""
    _pick("belt", **locals())


@app.command()
def chain(
    power: Annotated[str, _option("POWER", "Power at the driving sprocket.")],
    input_speed: InputSpeed,
    output_speed: OutputSpeed,
    character: Character,
    hours_per_day: Hours,
    starts_per_hour: Starts,
    speed_tolerance: Tolerance = None,
    engine_cylinders: Cylinders = None,
    series: Annotated[Text, _option("A|B", "The chain's series.  [default: either]")] = None,
    safety: Annotated[Text, _option("N", "Against breaking.  [default: 7]")] = None,
    centre: Centre = None,
    min_centre: MinCentre = None,
    max_centre: MaxCentre = None,
    max_diameter: MaxDiameter = None,
    driving_shaft: Diameter = None,
    driven_shaft: Diameter = None,
    top: Top = 5,
    strict: Strict = False,
    output_format: FormatOption = Format.table,
) -> None:
    """The lightest roller chain drives for a power and two speeds."""
    _pick("chain", **locals())
