"""The closed table of units: every spelling that is understood, and its size."""

import math
from fractions import Fraction
from typing import Literal

QuantityKind = Literal[
    "power",
    "speed",
    "torque",
    "length",
    "force",
    "mass",
    "inertia",
    "flywheel effect",
    "angle",
    "velocity",
    "time",
    "temperature",
    "altitude",
    "pressure",
    "frequency",
    "stiffness",
    "emission",
    "voltage",
    "current",
    "energy",
    "fraction",
]

UNITS: dict[QuantityKind, str] = {
    "power": "kW",
    "speed": "rpm",
    "torque": "Nm",
    "length": "mm",
    "force": "kN",
    "mass": "kg",
    "inertia": "kg m2",
    "flywheel effect": "kgf m2",
    "angle": "deg",
    "velocity": "m/s",
    "time": "s",
    "temperature": "°C",
    "altitude": "m",
    "pressure": "MPa",
    "frequency": "Hz",
    "stiffness": "kNm/rad",
    "emission": "kg/kWh",
    "voltage": "V",
    "current": "A",
    "energy": "J",
    "fraction": "",
}

# V, A and J are mostly names and symbols, so they are units only where such a kind is expected.
EASILY_MISTAKEN: frozenset[QuantityKind] = frozenset({"voltage", "current", "energy"})

_MILLI = Fraction(1, 1000)
_PI = Fraction(math.pi)
# Exact by definition, in SI units.
_GRAVITY = Fraction("9.80665")
_INCH = Fraction("0.0254")
_FOOT = 12 * _INCH
_POUND = Fraction("0.45359237")
_POUND_FORCE = _POUND * _GRAVITY

# Spellings, parted by spaces, and the size of that unit in the working unit. Product signs,
# spaces and raised digits are levelled before a look-up, so "kgm2" covers "kg·m²" as well.
# Left out because they have two meanings: ton, kgm, 1/s, and Hz as a shaft's speed.
SIZES: dict[QuantityKind, dict[str, Fraction | int]] = {
    "power": {
        "kW кВт kilowatt kilowatts": 1,
        "W Вт watt watts": _MILLI,
        "mW мВт": _MILLI**2,
        "MW МВт": 1000,
        "hp bhp horsepower": 550 * _FOOT * _POUND_FORCE * _MILLI,
        "PS CV AG л.с.": 75 * _GRAVITY * _MILLI,
    },
    "speed": {
        "rpm 1/min /min min-1 r/min rev/min revs/min U/min Upm tr/min giri/min obr/min": 1,
        "aps/min sūk/min об/мин об/хв 1/мин мин-1": 1,
        "vg/ph v/ph vòng/phút rot/min ot/min omw/min varv/min d/dk dev/dak 转/分 转/分钟": 1,
        "rps r/s rev/s U/s aps/s об/с": 60,
        "rad/s rad/sec рад/с": 30 / _PI,
    },
    "torque": {
        "Nm Нм newton-metre newton-metres newton-meter newton-meters": 1,
        "kNm кНм": 1000,
        "MNm МНм": 1000**2,
        "daNm даНм": 10,
        "Ncm Нсм": Fraction(1, 100),
        "mNm мНм Nmm Нмм": _MILLI,
        "kgf·m kp·m кгс·м": _GRAVITY,
        "kgf·cm kp·cm кгс·см": _GRAVITY / 100,
        "lb-in lbf-in lbs-in in-lb in-lbf in-lbs": _POUND_FORCE * _INCH,
        "lb-ft lbf-ft lbs-ft ft-lb ft-lbf ft-lbs": _POUND_FORCE * _FOOT,
        "oz-in ozf-in in-oz": _POUND_FORCE * _INCH / 16,
    },
    "length": {
        "mm мм millimetre millimetres millimeter millimeters": 1,
        "µm um мкм": _MILLI,
        "cm см": 10,
        "m м metre metres meter meters": 1000,
        'in inch inches " ″': _INCH * 1000,
        "ft foot feet": _FOOT * 1000,
    },
    "force": {
        "kN кН": 1,
        "N Н newton newtons": _MILLI,
        "daN даН": 10 * _MILLI,
        "mN мН": _MILLI**2,
        "MN МН": 1000,
        "kgf kp кгс": _GRAVITY * _MILLI,
        "tf тс": _GRAVITY,
        "lbf lb lbs": _POUND_FORCE * _MILLI,
        "kip kips": _POUND_FORCE,
    },
    "mass": {
        "kg kgs кг kilogram kilograms": 1,
        "g г": _MILLI,
        "t т tonne tonnes": 1000,
        "lb lbs lbm": _POUND,
        "oz": _POUND / 16,
    },
    "inertia": {
        "kgm2 кгм2 Nms2": 1,
        "kgcm2 кгсм2": Fraction(1, 100**2),
        "kgmm2 кгмм2": _MILLI**2,
        "gm2": _MILLI,
        "gcm2 гсм2": _MILLI / 100**2,
        "lb-ft2 lbm-ft2": _POUND * _FOOT**2,
        "lb-in2 lbm-in2": _POUND * _INCH**2,
        "lb-in-s2 lbf-in-s2": _POUND_FORCE * _INCH,
        "slug-ft2 lb-ft-s2 lbf-ft-s2": _POUND_FORCE * _FOOT,
    },
    # GD², weight times diameter squared. Its figure in kgf·m² is four times J's in kg·m².
    "flywheel effect": {
        "kgfm2 kpm2 kgm2 кгм2": 1,
        "kgfcm2 kgcm2": Fraction(1, 100**2),
        "Nm2 Нм2": 1 / _GRAVITY,
    },
    "angle": {
        "deg ° degree degrees Grad град laipsn": 1,
        "rad radian radians рад": 180 / _PI,
        "rev revs revolution revolutions turn turns об": 360,
        "arcmin": Fraction(1, 60),
    },
    "velocity": {
        "m/s m/sec м/с м/сек": 1,
        "mm/s мм/с": _MILLI,
        "cm/s см/с": Fraction(1, 100),
        "m/min м/мин": Fraction(1, 60),
        "km/h км/ч": Fraction(1000, 3600),
        "ft/s fps": _FOOT,
        "ft/min fpm": _FOOT / 60,
        "in/s": _INCH,
    },
    "time": {
        "s sec second seconds с сек": 1,
        "ms мс": _MILLI,
        "min minute minutes мин": 60,
        "h hr hrs hour hours Std val ч": 3600,
    },
    "temperature": {
        "°C C degC celsius": 1,
        "K kelvin": 1,
        "°F F degF fahrenheit": Fraction(5, 9),
    },
    "altitude": {
        "m м metre metres meter meters": 1,
        "km км": 1000,
        "ft foot feet": _FOOT,
    },
    "pressure": {
        "MPa Mpa mpa MPA МПа Мпа мпа МПА N/mm2 Н/мм2": 1,
        "kPa кПа": _MILLI,
        "Pa Па": _MILLI**2,
        "mPa мПа": _MILLI**3,
        "bar бар": Fraction(1, 10),
        "atm атм": Fraction("0.101325"),
        "kgf/cm2 кгс/см2": _GRAVITY / 100,
        "psi": _POUND_FORCE / _INCH**2 * _MILLI**2,
    },
    "frequency": {"Hz Гц hertz": 1, "kHz кГц": 1000},
    "stiffness": {
        "kNm/rad кНм/рад": 1,
        "Nm/rad Нм/рад": _MILLI,
        "MNm/rad МНм/рад": 1000,
        "mNm/rad мНм/рад": _MILLI**2,
        "Nm/deg Nm/°": _MILLI * 180 / _PI,
        "kNm/deg kNm/°": 180 / _PI,
        "Nm/arcmin": _MILLI * 60 * 180 / _PI,
        "lb-in/rad lbf-in/rad in-lb/rad": _POUND_FORCE * _INCH * _MILLI,
        "lb-ft/rad lbf-ft/rad ft-lb/rad": _POUND_FORCE * _FOOT * _MILLI,
    },
    "emission": {
        "kg/kWh t/MWh kgCO2/kWh kgCO2e/kWh кг/кВтч": 1,
        "g/kWh kg/MWh gCO2/kWh gCO2e/kWh г/кВтч": _MILLI,
        "lb/kWh": _POUND,
        "lb/MWh": _POUND * _MILLI,
    },
    "voltage": {"V В volt volts VAC": 1, "kV кВ": 1000},
    "current": {"A А amp amps": 1, "mA мА": _MILLI},
    "energy": {"J Дж Ws": 1, "kJ кДж": 1000},
    "fraction": {"% percent pct proc": Fraction(1, 100), "‰": _MILLI},
}

# What a scale reads at 0 °C.
ZEROS: dict[str, Fraction] = {
    "K kelvin": Fraction("273.15"),
    "°F F degF fahrenheit": Fraction(32),
}
