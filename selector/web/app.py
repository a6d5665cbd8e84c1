"""The FastAPI application: the page, the API and their errors."""

import threading
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, get_type_hints

from fastapi import FastAPI, Request, Response
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect

from selector.errors import InputError
from selector.search.vector import Progress
from selector.version import __version__
from selector.web import openapi, operations
from selector.web.bodies import read_request
from selector.web.guard import Guard, TooLarge, read_body
from selector.web.replies import as_json, refusal
from selector.web.work import Abandoned, while_wanted

_STATIC = Path(__file__).with_name("static")
_PAGES = {"index.html": "/", "docs.html": "/docs"}
# Stated here, since Windows' registry may call JavaScript plain text.
_MEDIA = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_MEDIA |= {".svg": "image/svg+xml"}


def create_app() -> FastAPI:
    """Set `app.state.stopping` to make the work in hand give up."""
    app = FastAPI(
        title="drivetrain-selector",
        version=__version__,
        description=openapi.DESCRIPTION,
        openapi_url=None,  # FastAPI's own pages of docs load from a CDN
        redirect_slashes=False,
    )
    app.state.stopping = threading.Event()
    app.add_middleware(Guard)
    for kind in (InputError, HTTPException, Abandoned, ClientDisconnect, Exception):
        app.add_exception_handler(kind, _refuse)
    _add_post(app, "/api/solve", operations.solve)
    _add_post(app, "/api/explain", operations.explain)
    _add_post(app, "/api/drive", operations.drive)
    _add_post(app, "/api/report", operations.report, list(operations.REPORT_MEDIA.values()))
    _add_post(app, "/api/plot", operations.plot, ["image/svg+xml"])
    _add_post(app, "/api/catalog", operations.catalog)
    _add_post(app, "/api/task/read", operations.read_task)
    _add_post(app, "/api/task/change", operations.change_task)
    _add_post(app, "/api/task/write", operations.write_task, ["application/toml"])
    app.get("/api/examples/{name}", **openapi.entry(operations.example))(operations.example)
    app.get("/api/form", **openapi.entry(operations.form))(operations.form)
    app.get("/openapi.json", include_in_schema=False)(lambda: as_json(openapi.document(app)))
    for path in _STATIC.rglob("*"):
        if path.suffix in _MEDIA:
            _add_file(app, path)
    return app


def _add_post(
    app: FastAPI,
    path: str,
    operation: Callable[[Any, Progress], Response],
    media: Sequence[str] = ("application/json",),
) -> None:
    """The body is parsed in the worker too, and by the same checks as a task file."""
    model = get_type_hints(operation)["body"]

    async def endpoint(request: Request) -> Response:
        body = await read_body(request)
        return await while_wanted(request, lambda tick: operation(read_request(model, body), tick))

    app.post(path, **openapi.entry(operation, model, media))(endpoint)


def _add_file(app: FastAPI, path: Path) -> None:
    """Each file has a route of its own and is held in memory: no URL is ever taken for a path."""
    name, content = path.relative_to(_STATIC).as_posix(), path.read_bytes()

    async def endpoint(_: Request) -> Response:
        return Response(content, media_type=_MEDIA[path.suffix])

    app.add_route(_PAGES.get(name, f"/static/{name}"), endpoint, include_in_schema=False)


async def _refuse(_: Request, error: Exception) -> Response:
    if isinstance(error, InputError):
        return refusal(error, 413 if isinstance(error, TooLarge) else 422)
    if isinstance(error, HTTPException):
        return refusal(InputError(error.detail.lower()), error.status_code, error.headers)
    if isinstance(error, Abandoned | ClientDisconnect):
        return refusal(InputError("the work was stopped before it was done"), 503)
    return refusal(InputError("the program has failed; its terminal shows how"), 500)
