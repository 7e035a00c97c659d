"""`fxopt dg2`"""

import json
from pathlib import Path
from typing import Annotated

import typer

import fxopt
from fxopt.cli.options import RESULTS, FigureFormat, FigureFormatOption, JsonOption

_FOLDER = RESULTS / "dg2"  # apart, so that results/*.h5 names only results


def dg2(
    frames: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[FRAME]...",
            help="Frame files, benchmarks or module:name; by default the paper's four.",
        ),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help=f"By default {_FOLDER}, or with --json no files."),
    ] = None,
    function: Annotated[
        str, typer.Option(metavar="F", help="penalised, weight, violation or max-ratio.")
    ] = "penalised",
    noise_floor: Annotated[
        float, typer.Option(metavar="SHARE", help="Ignore interactions below this share of f.")
    ] = 0.0,
    figure_format: FigureFormatOption = FigureFormat.PNG,
    as_json: JsonOption = False,
) -> None:
    """Find which variables interact, by differential grouping (DG2).

    Writes the strengths, the interaction matrix and the groups as HDF5 and CSV, and a heat map.
    With --json, each frame's object is one line.
    """
    from fxopt.display.terminal import say
    from fxopt.inputs.files import require_writable
    from fxopt.problems.registry import OF_THE_PAPER
    from fxopt.statistics.labels import file_stems
    from fxopt.tables.interactions import print_interactions

    problems = [fxopt.load_problem(frame) for frame in frames or OF_THE_PAPER]
    found = [fxopt.dg2(each, function=function, noise_floor=noise_floor) for each in problems]
    folder = out or (None if as_json else _FOLDER)
    if folder:
        require_writable(folder)
    for interactions, stem in zip(found, file_stems([p.name for p in problems]), strict=True):
        if as_json:
            print(json.dumps(interactions.as_json()))
        else:
            print_interactions(interactions.study)
        if folder:
            interactions.save(folder, format=figure_format, name=stem)
            say(f"Wrote {folder / stem}_dg2*", stderr=as_json)
