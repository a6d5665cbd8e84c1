"""A verdict is True, False, or None for unknown."""

import math


def within(demand, limit):
    return None if math.isnan(demand) or math.isnan(limit) else bool(demand <= limit * (1 + 1e-9))


def between(demands, limits):
    """For a demand and a limit that are each known to lie in a range."""
    if within(demands[1], limits[0]):
        return True
    return False if within(demands[0], limits[1]) is False else None


def span(figure, least):
    return (least, 1e30) if math.isnan(figure) else (figure, figure)


def offers(bores, diameter):
    if math.isnan(bores[0][0]):
        return None
    if math.isnan(diameter):
        return None if bores[0][0] <= bores[0][1] else False
    return any(low <= diameter <= high for low, high in bores)


def worst(*verdicts):
    return False if False in verdicts else None if None in verdicts else True


def heading(value, headings):
    """The place of the first heading that is not below the value."""
    return sum(value > edge for edge in headings)
