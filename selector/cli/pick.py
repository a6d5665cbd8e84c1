"""`selector pick`. Each option is the keyword of the same name in `selector.pick_*`."""

from typing import Annotated, Any

import typer

from selector.cli.common import NOTHING_FITS, Format, FormatOption, new_app
from selector.errors import InputError

app = new_app("Pick one part from its own duty, with no task file.")

Text = str | None


def _option(metavar: str, help_text: str) -> Any:
    return typer.Option(metavar=metavar, help=help_text, show_default=False)


Character = Annotated[str, _option("NAME", "steady, steady_shocks, varying_shocks, heavy_shocks.")]
Starts = Annotated[str, _option("N", "Starts or reversals an hour.")]
Cylinders = Annotated[Text, _option("N", "Driven by a combustion engine of so many cylinders.")]
Peak = Annotated[Text, _option("TORQUE", "The highest working torque, where --torque acts.")]
Tolerance = Annotated[Text, _option("SHARE", "How far the speed may miss.  [default: 5 %]")]
Climate = Annotated[Text, _option("CODE", "For a GOST order code.  [default: U3]")]
Radial = Annotated[Text, _option("FORCE", "Radial force on that shaft.")]
Axial = Annotated[Text, _option("FORCE", "Axial force on that shaft.")]
Position = Annotated[Text, _option("Y/L", "Where the radial force acts.  [default: 0.5]")]
Diameter = Annotated[Text, _option("LENGTH", "Diameter of that shaft's end.")]
Length = Annotated[Text, _option("LENGTH", "Its length, which settles the hub's type.")]
Shape = Annotated[Text, _option("NAME", "cylindrical or tapered.  [default: cylindrical]")]
Practice = Annotated[
    Text, _option("NAME", "current for parts made today, or classic.  [default: classic]")
]
Temperature = Annotated[Text, _option("VALUE", "Of the air, such as '50 °C'.")]
Altitude = Annotated[Text, _option("VALUE", "Above the sea, such as '2000 m'.")]
Catalogs = Annotated[
    list[str] | None,
    typer.Option("--catalog", metavar="ENTRY", help="A catalog, id, pattern or file. Repeat it."),
]
Top = Annotated[int, typer.Option(min=1, metavar="N", help="How many parts to list.")]
Strict = Annotated[bool, typer.Option("--strict", help="Drop parts that have an unknown check.")]


@app.command()
def motor(
    power: Annotated[Text, _option("POWER", "Power needed, such as '4.7 kW'.")] = None,
    torque: Annotated[Text, _option("TORQUE", "Or the torque needed at the motor's speed.")] = None,
    speed: Annotated[Text, _option("SPEED", "Rated or synchronous speed.")] = None,
    speed_tolerance: Tolerance = None,
    poles: Annotated[Text, _option("N,…", "Allow only these numbers of poles.")] = None,
    frequency: Annotated[Text, _option("VALUE", "Of the supply, such as '60 Hz'.")] = None,
    reserve: Annotated[Text, _option("SHARE", "Power to spare.  [current: 10 %]")] = None,
    efficiency: Annotated[Text, _option("SHARE", "From motor to load.  [default: 1]")] = None,
    peak_torque: Peak = None,
    breakaway: Annotated[Text, _option("N", "Starting over running torque.  [default: 1]")] = None,
    temperature: Temperature = None,
    altitude: Altitude = None,
    climate: Climate = None,
    practice: Practice = None,
    catalogs: Catalogs = None,
    top: Top = 5,
    strict: Strict = False,
    output_format: FormatOption = Format.table,
) -> None:
    """The smallest motors for a power and a speed."""
    _pick("motor", **locals())


@app.command()
def reducer(
    input_speed: Annotated[str, _option("SPEED", "Such as '1445 rpm'.")],
    character: Character,
    hours_per_day: Annotated[str, _option("N", "Working hours a day.")],
    starts_per_hour: Starts,
    power: Annotated[Text, _option("POWER", "Power at the input.")] = None,
    torque: Annotated[Text, _option("TORQUE", "Or the torque at the output.")] = None,
    ratio: Annotated[Text, _option("N", "The ratio wanted.")] = None,
    output_speed: Annotated[Text, _option("SPEED", "Or the output speed wanted.")] = None,
    speed_tolerance: Tolerance = None,
    peak_torque: Peak = None,
    engine_cylinders: Cylinders = None,
    service_factor: Annotated[Text, _option("N", "Replaces the maker's table.")] = None,
    running_share: Annotated[Text, _option("SHARE", "Of each hour.  [default: 100 %]")] = None,
    temperature: Temperature = None,
    altitude: Altitude = None,
    air: Annotated[Text, _option("NAME", "still, indoors, ventilated or outdoors.")] = None,
    types: Annotated[Text, _option("NAME,…", "Such as helical, bevel-helical, worm.")] = None,
    input_radial: Radial = None,
    input_axial: Axial = None,
    input_force_position: Position = None,
    output_radial: Radial = None,
    output_axial: Axial = None,
    output_force_position: Position = None,
    hollow_bore: Annotated[Text, _option("LENGTH", "A hollow output of this bore.")] = None,
    motor_frame: Annotated[Text, _option("LENGTH", "A flange for this motor frame.")] = None,
    mounting: Annotated[Text, _option("CODE", "Such as B6 or V5.  [default: B3]")] = None,
    input_position: Annotated[Text, _option("O|V", "Of a bevel unit.  [default: O]")] = None,
    output_side: Annotated[Text, _option("SD|SS", "Right or left.  [default: SD]")] = None,
    practice: Practice = None,
    catalogs: Catalogs = None,
    top: Top = 5,
    strict: Strict = False,
    output_format: FormatOption = Format.table,
) -> None:
    """The lightest reducers for a power, an input speed and a ratio."""
    _pick("reducer", **locals())


@app.command()
def coupling(
    speed: Annotated[str, _option("SPEED", "Such as '1445 rpm'.")],
    character: Character,
    starts_per_hour: Starts,
    torque: Annotated[Text, _option("TORQUE", "Torque carried, before any factor.")] = None,
    power: Annotated[Text, _option("POWER", "Or the power carried.")] = None,
    peak_torque: Peak = None,
    engine_cylinders: Cylinders = None,
    driving_shaft: Diameter = None,
    driving_length: Length = None,
    driving_shape: Shape = None,
    driven_shaft: Diameter = None,
    driven_length: Length = None,
    driven_shape: Shape = None,
    radial_offset: Annotated[Text, _option("LENGTH", "Radial misalignment.")] = None,
    angular_offset: Annotated[Text, _option("ANGLE", "Angular misalignment.")] = None,
    axial_offset: Annotated[Text, _option("LENGTH", "Axial misalignment.")] = None,
    kinds: Annotated[Text, _option("NAME,…", "Such as flange, pin-bush, tyre, jaw.")] = None,
    climate: Climate = None,
    tyre_form: Annotated[Text, _option("1|2", "Convex or concave.  [default: 1]")] = None,
    practice: Practice = None,
    catalogs: Catalogs = None,
    top: Top = 5,
    strict: Strict = False,
    output_format: FormatOption = Format.table,
) -> None:
    """The smallest couplings for a torque, a speed and two shafts."""
    _pick("coupling", **locals())


def _pick(kind: str, output_format: Format, **options: Any) -> None:
    from selector import pick
    from selector.cli.pick_view import print_pick

    try:
        result = getattr(pick, f"pick_{kind}")(**options)
    except InputError as error:
        key = (error.place or "").partition("[")[0]
        if key not in options:
            raise
        flag = "--catalog" if key == "catalogs" else f"--{key.replace('_', '-')}"
        raise InputError(error.problem, error.file, None if error.file else flag) from None
    print_pick(result, output_format)
    if not result.feasible:
        raise typer.Exit(NOTHING_FITS)
