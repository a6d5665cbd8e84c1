"""`selector serve`."""

import shlex
import sys
from importlib.util import find_spec
from typing import Annotated

import typer

from selector.errors import InputError


def serve(
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="The port; 0 picks a free one.")
    ] = 8000,
) -> None:
    """Start the web page and its JSON API, for this computer only."""
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        raise InputError(
            "the web page needs FastAPI and uvicorn; install them with: "
            f"{shlex.quote(sys.executable)} -m pip install fastapi uvicorn"
        )
    from selector.web.server import Server

    server = Server(port)
    print(f"Open {server.address} in a browser. Ctrl-C stops the server.", flush=True)
    server.serve_until_stopped()
