"""A search for fixes that ends only when the server gives it up."""

import threading

from selector.web import operations
from selector.web.work import Abandoned

PATIENCE_S = 60  # reached only by a failing test


def endless_explanation(monkeypatch):
    started, stopped = threading.Event(), threading.Event()

    explain_space = operations.explain_space

    def explain(*question, remedies, progress):
        if not remedies:
            return explain_space(*question, remedies=False)
        started.set()
        try:
            for _ in range(100 * PATIENCE_S):
                progress(0)
                stopped.wait(0.01)
        except Abandoned:
            stopped.set()
            raise
        raise AssertionError("the work was never given up")

    monkeypatch.setattr(operations, "explain_space", explain)
    return started, stopped
