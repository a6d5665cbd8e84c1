"""The comparisons themselves: additions pass, and removals and changes do not."""

import pytest

from tests.release.comparing import broken_calls, differences, losses, shape, signature


@pytest.mark.parametrize(
    ("function", "breaks"),
    [
        (lambda a, b=1, c=2, *, top=10, new=None: 0, False),
        (lambda a, b=1, top=10: 0, False),
        (lambda a, c=2, b=1, *, top=10: 0, True),
        (lambda a, *, b=1, top=10: 0, True),
        (lambda a, b=1, *, top=5: 0, True),
        (lambda a, b=1: 0, True),
        (lambda a, b=1, *, top=10, new: 0, True),
    ],
)
def test_signatures(function, breaks):
    released = signature(lambda a, b=1, *, top=10: 0)
    assert any(broken_calls(released, signature(function), "f")) == breaks


@pytest.mark.parametrize(
    ("now", "breaks"),
    [
        ({"drives": [{"mass": 2.0, "brake": None}], "new": 1}, False),
        ({"drives": [{"weight": 2.0}]}, True),
        ({"drives": [{"mass": "2"}]}, True),
        ({"drives": [{"mass": None}]}, True),
        ({"drives": []}, True),
    ],
)
def test_keys_and_answers(now, breaks):
    released = {"drives": [{"mass": 2.0}]}
    assert any(losses(shape(released), shape(now))) == breaks
    assert any(differences(released, now)) == breaks


def test_a_figure_may_not_drift():
    assert any(differences([2.0], [2.001]))
