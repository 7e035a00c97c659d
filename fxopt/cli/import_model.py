"""`fxopt import`"""

from pathlib import Path
from typing import Annotated

import typer

import fxopt


def import_(
    model: Annotated[
        Path, typer.Argument(metavar="MODEL.s2k", help="As SAP2000 saved it in text.")
    ],
    out: Annotated[Path, typer.Option(metavar="FRAME.yaml", help="The frame file to write.")],
    code: Annotated[
        str | None,
        typer.Option(
            "--code", metavar="CODE", help="A design code, or none; by default the model's."
        ),
    ] = None,
    accept_losses: Annotated[
        bool, typer.Option("--accept-losses", help="Import it without what cannot be carried over.")
    ] = False,
    force: Annotated[
        bool, typer.Option("--force", help="Replace a file that has been edited.")
    ] = False,
) -> None:
    """Write a SAP2000 model as a frame file."""
    from fxopt.display.terminal import say

    path = fxopt.import_model(model, out, code=code, accept_losses=accept_losses, force=force)
    say(f"Wrote {path}. Its comments mark each default, and each section that is not checked.")
