"""Doing a request's work off the event loop, and dropping it once nobody waits for it."""

import asyncio
import threading
from collections.abc import Callable

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response

from selector.search.vector import Progress


class Abandoned(Exception):
    """The client has gone, or the server is stopping."""


async def while_wanted(request: Request, work: Callable[[Progress], Response]) -> Response:
    """Run `work` in a thread. The callback that it gets raises when it should stop.

    The request's body must have been read.
    """
    stopping: threading.Event = request.app.state.stopping
    gone = threading.Event()

    def progress(_share: float) -> None:
        if gone.is_set() or stopping.is_set():
            raise Abandoned

    async def watch() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass
        gone.set()

    def start() -> Response:
        progress(0)  # it may have waited for a free thread
        return work(progress)

    watcher = asyncio.create_task(watch())
    try:
        return await run_in_threadpool(start)
    finally:
        gone.set()
        watcher.cancel()
