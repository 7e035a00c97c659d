"""The built-in studies, with their pages."""

from collections.abc import Callable, Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from fxopt.api.arguments import PathLike, path_of
from fxopt.api.results import Result, figure_format
from fxopt.api.studies import Overrides, changes_of, completed
from fxopt.inputs.names import Names
from fxopt.paper.pages.page import is_current, mark_current, require_ours
from fxopt.paper.refresh import as_configured, plan_current
from fxopt.paper.suites import suite_configs
from fxopt.study.runner import Study

_SUITES = Names("study", ("paper", "sensitivity", "league"))


class Reproduction(NamedTuple):
    """`reproduce` in steps, between which the command shows its progress."""

    suite: str
    page: Path
    studies: list[Study]
    force: bool

    @classmethod
    def plan(cls, typed: str, out: Path, overrides: Overrides, force: bool) -> "Reproduction":
        suite = _SUITES.find(typed)
        subfolder, page = ("", "README") if suite == "paper" else (suite, suite)
        configs = suite_configs(subfolder, changes_of(overrides))
        require_ours(out / f"{page}.md")
        return cls(suite, out / f"{page}.md", plan_current(configs, out / subfolder, force), force)

    def write(
        self, stored: Sequence[Result], ending: str, track: Callable[[Any], Iterable[Any]] = iter
    ) -> bool:
        """Whether the page and its figures had to be written."""
        results = list(map(as_configured, stored, (study.config for study in self.studies)))
        pages = import_module(f"fxopt.paper.pages.{self.suite}")
        outputs = pages.outputs(results, self.page, ending)
        if not self.force and is_current(self.page, outputs, results):
            return False
        for write in track(outputs.values()):
            write()
        mark_current(self.page, outputs, results)
        return True


def reproduce(
    study: str = "paper",
    out: PathLike = "results",
    *,
    overrides: Overrides = (),
    workers: int | None = None,
    scheduler: str | None = None,
    force: bool = False,
    format: str = "png",
) -> Path:
    """Runs the built-in study paper, sensitivity or league, and returns the path of its page.

    `format`, pdf or svg, adds copies of the figures. The other keywords are those of `run`.
    """
    ending = figure_format(format)
    reproduction = Reproduction.plan(study, path_of(out, "out"), overrides, force)
    reproduction.write(completed(reproduction.studies, workers, scheduler), ending)
    return reproduction.page
