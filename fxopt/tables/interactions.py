"""What DG2 found: in the terminal, as JSON and in files."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from fxopt.display.spreadsheets import csv_text
from fxopt.display.terminal import print_table, say
from fxopt.inputs.errors import listed
from fxopt.inputs.files import write_file
from fxopt.search.dg2 import FUNCTIONS
from fxopt.statistics.interactions import InteractionStudy, write_interactions


def interactions_json(study: InteractionStudy) -> dict[str, Any]:
    return {
        "variables": list(study.problem.variables),
        "strength": study.found.strength.tolist(),
        "interacts": study.found.interacts.tolist(),
        "groups": study.groups,
        "evaluations": study.found.evaluations,
    }


def print_interactions(study: InteractionStudy) -> None:
    found, names = study.found, study.problem.variables
    say(f"\n{study.problem.name}: f = {FUNCTIONS[study.function].formula}", style="bold")
    pairs = len(names) * (len(names) - 1) // 2
    say(
        f"{found.interacts.sum() // 2:,} of {pairs:,} pairs interact; "
        f"{found.evaluations:,} evaluations."
    )
    for group in study.groups:
        if len(group) > 1:
            say(f"Group of {len(group)}: {listed(group)}")
    if separable := [group[0] for group in study.groups if len(group) == 1]:
        say(f"Separable: {listed(separable)}")
    rows = [
        [name, str(links.sum()), f"{share:.2f}", names[strength.argmax()]]
        for name, links, share, strength in zip(
            names, found.interacts, found.row_sums, found.strength * found.interacts, strict=True
        )
        if links.any()
    ]
    if rows:
        print_table(("variable", "partners", "ΣΛ over the largest", "strongest with"), rows, "lrrl")


def interaction_files(
    study: InteractionStudy, folder: Path, stem: str
) -> dict[Path, Callable[[], object]]:
    """Each file's path, with the function that writes it."""
    names, found = study.problem.variables, study.found

    def labelled(matrix: list[list[float]]) -> list[Sequence[object]]:
        return [["variable", *names], *([n, *row] for n, row in zip(names, matrix, strict=True))]

    tables: dict[str, list[Sequence[object]]] = {
        "strength": labelled(found.strength.tolist()),
        "interacts": labelled(found.interacts.astype(int).tolist()),
        "groups": [("variable", "group"), *zip(names, found.labels.tolist(), strict=True)],
    }
    store = folder / f"{stem}_dg2.h5"
    files: dict[Path, Callable[[], object]] = {store: partial(write_interactions, study, store)}
    for name, rows in tables.items():
        path = folder / f"{stem}_dg2_{name}.csv"
        files[path] = partial(write_file, path, csv_text(rows))
    return files
