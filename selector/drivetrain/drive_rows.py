"""Drives as the solvers hand them on: rows of part numbers, with the model that they are in."""

from functools import cached_property

from selector.drivetrain.model import Model
from selector.rules.definitions import Advice
from selector.rules.terms import Frame


class DriveRows:
    """Some drives of one layout. Their checks are worked out together, when first asked for."""

    def __init__(self, model: Model, frame: Frame) -> None:
        self.model, self.frame = model, frame

    @cached_property
    def outcomes(self) -> list[list[tuple[list[int], list[float]]]]:
        """For each test of each rule, its verdicts and utilisations."""
        return [
            [
                (t.verdicts(self.frame).tolist(), t.utilisations(self.frame).tolist())
                for t in r.tests
            ]
            for r in self.model.rules
        ]

    @cached_property
    def advice(self) -> list[tuple[Advice, list[float]]]:
        binder = self.model.binder
        conditions = ((a, binder.condition(a.when)) for a in binder.book.advice.values())
        return [
            (advice, self.frame.column(when).tolist())
            for advice, when in conditions
            if when
            and when.scope <= self.frame.index.keys()  # a study of dynamics has no couplings
        ]
