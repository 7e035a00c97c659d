"""One design of a frame, checked."""

import warnings
from functools import cached_property
from pathlib import Path
from typing import Any

from fxopt.api.arguments import PathLike, path_of
from fxopt.calculation import drawn_frame
from fxopt.calculation.schedule import write_schedule
from fxopt.calculation.sized_file import write_frame
from fxopt.display.markup import Table, html_paragraphs, html_table
from fxopt.display.numbers import ratio_text
from fxopt.inputs.cautions import Caution
from fxopt.inputs.errors import InputError, InputWarning
from fxopt.inputs.files import require_writable, write_file
from fxopt.inputs.text import is_file
from fxopt.problems.assessment import Assessment
from fxopt.structure.frame import Frame

_OF_THE_DRAWN = ("weight_kg", "feasible", "max_ratio", "sections")


class Verdict:
    """What `design` and `check` return. Its numbers are in kg, m and N."""

    def __init__(
        self, assessment: Assessment, analyses: int | None = None, timed_out: bool = False
    ) -> None:
        self.assessment = assessment  # for the command line; not public
        self.analyses = analyses  # how many the search spent; None from `check`
        self.timed_out = timed_out  # whether `time_limit` ended the search

    @property
    def sections(self) -> dict[str, str]:
        """{group: section}, in group order."""
        assessment = self.assessment
        return dict(zip(assessment.problem.variables, assessment.section_names, strict=True))

    @property
    def weight(self) -> float:
        """In kg."""
        return self.assessment.weight

    @property
    def feasible(self) -> bool:
        """Whether no ratio exceeds 1. It says nothing of the groups in `not_checked`."""
        return self.assessment.feasible

    @property
    def not_checked(self) -> list[str]:
        """The groups with an `own_section`, whose members have no ratio."""
        return list(self.assessment.not_checked)

    @property
    def max_ratio(self) -> float:
        """Infinite if the frame buckles."""
        return self.assessment.max_ratio

    @property
    def ratios(self) -> dict[str, float]:
        """{constraint: demand over what is allowed}."""
        return dict(self.assessment.ratios)

    @property
    def warnings(self) -> list[Caution]:
        """Assumptions that need an engineer's eye: strings that also have a `kind` and `place`."""
        return list(self.assessment.warnings)

    @cached_property
    def as_drawn(self) -> "Verdict | None":
        """From `design`, the verdict on the frame's own `section`s, if it has them all."""
        problem = self.assessment.asked
        is_drawn = any(group.drawn for group in problem.frame.groups)
        if self.analyses is None or not is_drawn or drawn_frame.undrawn(problem):
            return None
        try:
            return Verdict(drawn_frame.as_drawn(problem))
        except InputError as error:
            warnings.warn(
                f"the design as drawn cannot be checked: {error}", InputWarning, stacklevel=3
            )
            return None

    def write(self, path: PathLike) -> Path:
        """Writes the frame's file with these sections as drawn. It may replace that file itself."""
        path = require_output(path, self.assessment.frame, may_be_the_frame=True)
        write_frame(self.assessment, path)
        return path

    def write_model(self, path: PathLike) -> Path:
        """Writes a copy of the SAP2000 model that the frame was imported from, with these sections.

        The copy has not been opened in SAP2000 itself.
        """
        from fxopt.readers.sap2000.write_back import with_sections

        frame = self.assessment.problem.frame
        path = require_output(path, frame)
        write_file(path, with_sections(require_model(frame), frame, self.assessment.sections))
        return path

    def report(self, path: PathLike) -> Path:
        """Writes the calculation report: one HTML page, in the frame's own units."""
        from fxopt.calculation.html.page import write_report

        path = require_output(path, self.assessment.frame)
        write_report(self.assessment, path, self.saving)
        return path

    def schedule(self, path: PathLike) -> Path:
        """Writes the section schedule: a CSV file, in the frame's own units."""
        path = require_output(path, self.assessment.frame)
        write_schedule(self.assessment, path)
        return path

    def as_json(self) -> dict[str, Any]:
        """The object that `--json` prints, with displacements and forces in m, rad and N."""
        fields = self.assessment.as_json()
        fields |= {} if self.analyses is None else {"analyses": self.analyses}
        if drawn := self.as_drawn:
            whole = drawn.as_json()
            fields["as_drawn"] = {key: whole[key] for key in _OF_THE_DRAWN}
        return fields

    @property
    def saving(self) -> str:
        """For the command line and the report; not public."""
        drawn = self.as_drawn
        return drawn_frame.saving_text(self.assessment, drawn.assessment) if drawn else ""

    def __repr__(self) -> str:
        count = len(self.warnings)
        remark = f", {count} warning{'s' * (count > 1)}" if count else ""
        return f"<Verdict {self._summary()}{remark}>"

    def _repr_html_(self) -> str:
        assessment, unit = self.assessment, self.assessment.frame.units.shown("weight")[0]
        ratios = assessment.member_ratios
        rows = [
            [
                group,
                section,
                assessment.weight_text(assessment.group_weights[g]),
                ratio_text(ratios[assessment.governing_member(g)])
                if ratios is not None and assessment.is_checked(g)
                else "",
            ]
            for g, (group, section) in enumerate(self.sections.items())
        ]
        table = Table(
            self._summary(), ("group", "section", f"weight, {unit}", "ratio"), rows, "llrr"
        )
        return html_table(table) + html_paragraphs(f"Warning: {each}" for each in self.warnings)

    def _summary(self) -> str:
        frame = self.assessment.frame
        unit = frame.units.shown("weight")[0]
        return (
            f"{frame.name}: {self.assessment.weight_text(self.weight)} {unit}, "
            f"{self.assessment.verdict}, largest ratio {ratio_text(self.max_ratio)}"
        )


def require_model(frame: Frame) -> Path:
    """The one that it was imported from."""
    document = frame.document
    if document.typed("model") is None:
        raise document.error("has no `model`, the SAP2000 file that `fxopt import` read")
    if not is_file(path := document.folder / document.typed("model")):
        raise document.error(f"there is no file {path}", "model")
    return path


def require_output(
    typed: PathLike, frame: Frame, *taken: Path, may_be_the_frame: bool = False
) -> Path:
    """A file that can be written, and is none of the frame's own."""
    path, document = path_of(typed, "path"), frame.document
    inputs = [frame.catalogue.path] if frame.catalogue.path else []
    inputs += [document.folder / model for model in [document.typed("model")] if model]
    if may_be_the_frame and path.suffix.lower() in (".s2k", ".$2k"):
        advice = "for a model, use --write-model (from Python, `write_model`)"
        raise InputError(f"{path}: this writes a frame file; {advice}")
    inputs += [] if may_be_the_frame else [document.folder / Path(document.source).name]
    if path.is_dir() or path.resolve() in {each.resolve() for each in (*inputs, *taken)}:
        raise InputError(f"{path}: is a folder or is already in use; name another file")
    require_writable(path.parent)
    return path
