"""Numbers, quantities and money as people write them."""

from selector.units.headers import is_unit, split_header
from selector.units.lookalikes import fold_lookalikes
from selector.units.mapped import mapped_unit
from selector.units.money import currency_of, parse_money, parse_tariff, split_money
from selector.units.multipliers import multiplier_in
from selector.units.numerals import (
    MARK_NAMES,
    DecimalMark,
    parse_number,
    parse_ratio,
    readings,
    split_number,
)
from selector.units.quantities import convert, kinds_of, parse_quantity
from selector.units.spellings import UNITS, QuantityKind

__all__ = [
    "MARK_NAMES",
    "UNITS",
    "DecimalMark",
    "QuantityKind",
    "convert",
    "currency_of",
    "fold_lookalikes",
    "is_unit",
    "kinds_of",
    "mapped_unit",
    "multiplier_in",
    "parse_money",
    "parse_number",
    "parse_quantity",
    "parse_ratio",
    "parse_tariff",
    "readings",
    "split_header",
    "split_money",
    "split_number",
]
