"""The choice among variants, against trying every set of them."""

import math
from itertools import combinations

import numpy as np
import pytest

from selector.standardise.choosing import Chooser


def random_plant(seed):
    """Few distinct figures, so that there are ties and variants that others beat."""
    dice = np.random.default_rng(seed)
    added = dice.integers(0, 12, (9, 6)) * 0.1
    added[dice.random(added.shape) < 0.5] = np.inf
    added[dice.integers(0, 9, 6), np.arange(6)] = 0
    added = added[np.isfinite(added).any(axis=1)]
    return added, dice.random(len(added)) < 0.2 * (seed % 2)


def every_answer(added, in_stock):
    new = np.flatnonzero(~in_stock)
    for count in range(len(new) + 1):
        for kept in combinations(new, count):
            rows = [*kept, *np.flatnonzero(in_stock)]
            if rows and math.isfinite(total := added[rows].min(axis=0).sum()):
                yield count, round(total, 6)


def figures(choice):
    return choice.count, round(choice.added, 6)


@pytest.mark.parametrize("seed", range(16))
def test_every_question_gets_the_answer_of_an_exhaustive_search(seed):
    added, in_stock = random_plant(seed)
    answers = list(every_answer(added, in_stock))
    chooser = Chooser(added, in_stock, 60, lambda: None)
    for budget in (0, 0.7, 1.5, 100):
        choice = chooser.within(budget)
        assert figures(choice) == min(a for a in answers if a[1] <= budget)
        assert choice.has_least_total
        assert choice.least_count == choice.count
        assert added[choice.variant, np.arange(6)].sum() == pytest.approx(choice.added)
    for most in (1, 3, 6):
        allowed = [a[::-1] for a in answers if a[0] <= most]
        expected = min(allowed)[::-1] if allowed else min(answers)
        assert figures(chooser.at_most(most)) == expected
    front = {
        a for a in answers if not any(b != a and b[0] <= a[0] and b[1] <= a[1] for b in answers)
    }
    assert list(map(figures, chooser.trade(chooser.within(0.7)))) == sorted(front)


def test_with_no_time_each_machine_keeps_its_own_and_nothing_is_proven():
    added, in_stock = random_plant(0)
    choice = Chooser(added, in_stock, 0, lambda: None).within(100)
    assert choice.added == 0
    assert choice.least_count < min(every_answer(added, in_stock))[0] < choice.count
