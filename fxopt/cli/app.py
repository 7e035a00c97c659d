"""The `fxopt` command."""

import atexit
import gc
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, NoReturn

import typer

import fxopt
from fxopt.cli.check import check
from fxopt.cli.compare import compare
from fxopt.cli.design import design
from fxopt.cli.dg2 import dg2
from fxopt.cli.examples import examples
from fxopt.cli.export import export
from fxopt.cli.import_model import import_
from fxopt.cli.init import init
from fxopt.cli.listing import list_
from fxopt.cli.plot import plot
from fxopt.cli.reproduce import reproduce
from fxopt.cli.run import run
from fxopt.cli.status import Status
from fxopt.inputs.errors import InputError, InputWarning, StudyError

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_FOR_ENGINEERS = (init, examples, import_, design, check)
_FOR_RESEARCHERS = (run, plot, compare, export, dg2, reproduce, list_)
for command in (*_FOR_ENGINEERS, *_FOR_RESEARCHERS):
    app.command(command.__name__.rstrip("_"))(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"fxopt {fxopt.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", help="Show the version.", callback=_show_version)
    ] = False,
) -> None:
    """Finds the lightest steel frame that passes its design checks.

    Exit status: 0 success, 1 no feasible design, 2 bad input, 3 stopped by a fault such as a full
    disk, 130 interrupted, 141 a closed pipe.
    """


def main() -> None:
    # The work is spread over processes; library threads would only compete with them.
    for library in ("OPENBLAS", "OMP", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    # Imports make many objects and little garbage; collecting it costs a fifth of start-up.
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)
    _show_input_warnings_plainly()
    try:
        with _quiet_on_a_closed_pipe():
            app(prog_name="fxopt")
    except InputError as error:
        _fail(error, Status.BAD_INPUT)
    except StudyError as error:
        _fail(error, Status.FAULT)
    except OSError as error:
        _fail(f"{error.filename}: {error.strerror}" if error.filename else error, Status.FAULT)


@contextmanager
def _quiet_on_a_closed_pipe() -> Iterator[None]:
    """SIGPIPE's own action would also end the command when it writes to a dead worker."""
    try:
        try:
            yield
        finally:
            if sys.stdout:
                sys.stdout.flush()
    except (BrokenPipeError, SystemExit) as end:
        # Typer and Rich each turn it into status 1, which here means "no feasible design".
        if not any(isinstance(error, BrokenPipeError) for error in (end, end.__context__)):
            raise
        for stream in filter(None, (sys.__stdout__, sys.__stderr__)):  # Python flushes them at exit
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        sys.exit(Status.CLOSED_PIPE)


def _fail(error: object, status: Status) -> NoReturn:
    print(f"Error: {error}", file=sys.stderr)
    sys.exit(status)


def _show_input_warnings_plainly() -> None:
    usual = warnings.formatwarning
    warnings.formatwarning = lambda message, category, *place, **more: (
        f"Warning: {message}\n"
        if issubclass(category, InputWarning)
        else usual(message, category, *place, **more)
    )
