"""Finding each candidate's smallest sufficient flywheel in few trials."""

from collections.abc import Callable

import numpy as np

from selector.rules.terms import Mask, Rows
from selector.search.rigid_mass import Array

# A wheel's inertia on the load's shaft is a step of this ladder, 0.23 % apart.
_DECADE = 1000
_LADDER = np.logspace(-5, 11, 16 * _DECADE + 1)
_GUESSES = 10  # after these, plain bisection


def smallest_wheels(judge: Callable[[Rows, Array], tuple[Mask, Array]], own: Array) -> Array:
    """None where none is needed or none helps. `own` is each machine's inertia with no wheel.

    `judge` says for some candidates whether these wheels are enough, and the highest utilisation.
    Only the verdicts decide: the answer passes and the step below it fails. The utilisation just
    guides the guesses, since its inverse grows about linearly with the wheel.
    """
    wheels = np.zeros(len(own))
    enough, use = judge(np.arange(len(own)), wheels)
    rows = np.flatnonzero(~enough)
    low, high = np.full(len(rows), -1), np.full(len(rows), len(_LADDER))
    with np.errstate(all="ignore"):
        last_wheel, last_reserve = wheels[rows], 1 / use[rows]
        guess = own[rows] * np.fmin(use[rows], 10)
    trial = 0
    while len(rows):
        step = _next_step(guess if trial < _GUESSES else None, low, high)
        wheel = _LADDER[step]
        enough, use = judge(rows, wheel)
        low, high = np.where(enough, low, step), np.where(enough, step, high)
        with np.errstate(all="ignore"):
            reserve = 1 / use
            guess = wheel + (1 - reserve) * (wheel - last_wheel) / (reserve - last_reserve)
        is_open = high - low > 1
        found = ~is_open & (high < len(_LADDER))
        wheels[rows[found]] = _LADDER[high[found]]
        rows, low, high, guess, last_wheel, last_reserve = (
            column[is_open] for column in (rows, low, high, guess, wheel, reserve)
        )
        trial += 1
    return wheels


def _next_step(guess: Array | None, low: Rows, high: Rows) -> Rows:
    """The step at the guess, strictly between the largest that failed and the least that passed."""
    middle = (low + high) // 2
    if guess is not None:
        step = np.searchsorted(_LADDER, guess)
        is_open_above = (high == len(_LADDER)) & (low >= 0)
        fallback = np.where(is_open_above, low + _DECADE, middle)
        middle = np.where(np.isfinite(guess) & (low <= step) & (step <= high), step, fallback)
    return np.asarray(np.clip(middle, low + 1, high - 1))
