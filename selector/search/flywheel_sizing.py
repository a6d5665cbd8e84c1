"""Finding each candidate's smallest sufficient flywheel in few trials."""

from collections.abc import Callable

import numpy as np

from selector.rules.terms import Mask, Rows
from selector.search.rigid_mass import Array

# A wheel's inertia on the load's shaft is a step of this ladder, 0.23 % apart.
_DECADE = 1000
_LADDER = np.logspace(-5, 11, 16 * _DECADE + 1)
_GUESSES = 10  # after these, plain bisection
_LEAP = 10.0  # the most by which one guess multiplies the inertia


Judge = Callable[[Rows, Array], tuple[Mask, Array]]


def smallest_wheels(judge: Judge, own: Array, rough: Judge | None = None) -> Array:
    """None where none is needed or none helps. `own` is each machine's inertia with no wheel.

    `judge` says for some candidates whether these wheels are enough, and each test's utilisation
    as a column. Only the verdicts decide: the answer passes and the step below it fails. The
    utilisations just guide the guesses, as does `rough`, a quick estimate of `judge`.
    """
    wheels = np.zeros(len(own))
    enough, use = judge(np.arange(len(own)), wheels)
    rows = np.flatnonzero(~enough)
    low, high = np.full(len(rows), -1), np.full(len(rows), len(_LADDER))
    last_inertia, last_use = own[rows], use[rows]
    guess = own[rows] * np.fmin(np.fmax.reduce(last_use, axis=1, initial=1), _LEAP)
    if rough and len(rows):
        guess = smallest_wheels(lambda some, wheel: rough(rows[some], wheel), own[rows])
        guess[guess == 0] = own[rows][guess == 0]
    trial = 0
    while len(rows):
        step = _next_step(guess if trial < _GUESSES else None, low, high)
        enough, use = judge(rows, _LADDER[step])
        low, high = np.where(enough, low, step), np.where(enough, step, high)
        inertia = own[rows] + _LADDER[step]
        if rough and not trial:
            # The estimate's slope here is a better guide than the chord from no wheel at all.
            last_inertia = 1.05 * inertia
            near, here = (rough(rows, whole - own[rows])[1] for whole in (last_inertia, inertia))
            with np.errstate(all="ignore"):
                last_use = use * near / here
        guess = _inertia_needed(last_inertia, last_use, inertia, use) - own[rows]
        is_open = high - low > 1
        found = ~is_open & (high < len(_LADDER))
        wheels[rows[found]] = _LADDER[high[found]]
        rows, low, high, guess, last_inertia, last_use = (
            column[is_open] for column in (rows, low, high, guess, inertia, use)
        )
        trial += 1
    return wheels


def _inertia_needed(last_inertia: Array, last_use: Array, inertia: Array, use: Array) -> Array:
    """The most that any test asks for, if its utilisation goes with a power of the inertia."""
    with np.errstate(all="ignore"):
        power = np.log(last_use / use) / np.log(inertia / last_inertia)[:, np.newaxis]
        power = np.where(np.isfinite(power), np.maximum(power, 1e-3), 1.0)
        growth = np.fmax.reduce(np.log(use) / power, axis=1, initial=-np.inf)
        needed: Array = inertia * np.exp(np.minimum(growth, np.log(_LEAP)))
    return needed


def _next_step(guess: Array | None, low: Rows, high: Rows) -> Rows:
    """The step at the guess, strictly between the largest that failed and the least that passed."""
    middle = (low + high) // 2
    if guess is not None:
        step = np.searchsorted(_LADDER, guess)
        is_open_above = (high == len(_LADDER)) & (low >= 0)
        fallback = np.where(is_open_above, low + _DECADE, middle)
        middle = np.where(np.isfinite(guess) & (low <= step) & (step <= high), step, fallback)
    return np.asarray(np.clip(middle, low + 1, high - 1))
