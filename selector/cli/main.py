"""The `selector` command: its subcommands, and the one place where errors become exit codes."""

import atexit
import gc
import io
import os
import sys
from copy import copy
from typing import Annotated

import typer

from selector.cli import catalog, pick_transmissions
from selector.cli.batch import batch
from selector.cli.common import BAD_INPUT, INTERRUPTED, new_app
from selector.cli.dynamics import dynamics
from selector.cli.explain import explain
from selector.cli.init import init
from selector.cli.report import report
from selector.cli.serve import serve
from selector.cli.solve import solve
from selector.cli.standardise import standardise
from selector.errors import InputError
from selector.version import __version__

app = new_app(
    "Find every motor, coupling, reducer and flywheel that will drive a machine.\n\n"
    "Exit 0: done. Exit 1: nothing fits, or a check found faults. Exit 2: bad input."
)
for command in (init, solve, explain, dynamics, report, batch, standardise, serve):
    app.command()(command)
app.add_typer(pick_transmissions.app, name="pick")
app.add_typer(catalog.app, name="catalog")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"drivetrain-selector {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def _only(words: list[str]) -> typer.Typer:
    """The app with just the command named, since building every command's options takes time."""
    wanted = [c for c in app.registered_commands if c.callback and c.callback.__name__ in words]
    if not wanted:
        return app
    short = copy(app)
    short.registered_commands, short.registered_groups = wanted, []
    return short


def main() -> None:
    # Starting up makes many objects and no garbage; and idle BLAS threads only take a core.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)  # nor is anything worth collecting at the end
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # looking for them reads every package
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Files and pipes get UTF-8 everywhere; a legacy console must not crash on a δ.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
    try:
        _only(sys.argv[1:2])()
    except InputError as error:
        from selector.cli.terminal import warn

        warn(f"error: {error}")
        sys.exit(BAD_INPUT)
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        # The reader has had enough, as `head` does; keep the final flush from complaining.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
