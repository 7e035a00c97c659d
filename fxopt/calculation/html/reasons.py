"""Why the design weighs what it does."""

from collections.abc import Iterator

import numpy as np

from fxopt.calculation.governing_limits import LOOSER, GoverningLimit, governing_limits
from fxopt.calculation.html.drawing import Drawing
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.layout import FOR_LINES
from fxopt.calculation.html.parts import Display, Line, Table, number_text
from fxopt.calculation.reasons import REASON_HEADINGS, reason_rows
from fxopt.display.numbers import ratio_text
from fxopt.problems.assessment import Assessment
from fxopt.structure.views import View

_BANDS = np.array([0.05, 0.2, 0.5])  # of the largest share
_MOST_LABELS = 12


def reasons_table(assessment: Assessment) -> Table | None:
    """Of a design that passes its checks, and has groups to size."""
    has_choices = any(group.has_a_choice for group in assessment.frame.groups)
    if not (assessment.feasible and assessment.ratios and has_choices):
        return None
    lines = list(map(Line, reason_rows(assessment)))
    caption = "Each group's next lighter section, and any lighter one that comes nearer to passing"
    return Table(caption, REASON_HEADINGS, "llllr", lines)


def limit_parts(
    assessment: Assessment, whole: View, display: Display
) -> Iterator[tuple[str, Drawing | None]]:
    for limit in governing_limits(assessment):
        ratio = assessment.ratios[limit.constraint]
        text = (
            f"The limit {limit.key} {'governs' if ratio <= 1 else 'fails'}: "
            f"the ratio of {limit.constraint} is {ratio_text(ratio)}."
        )
        if limit.saving is not None:
            unit, size = display.units.shown("weight")
            rounded = number_text(float(f"{limit.saving / size:.2g}"))
            text += (
                f" A limit {LOOSER:.0%} looser would save about {rounded} {unit}, or "
                f"{limit.saving / assessment.weight:.1%}. That is an estimate from the slopes, "
                "as if sections came in every size."
            )
        elevation = Elevation(assessment.frame, whole, FOR_LINES)
        yield text, _shares_drawing(elevation, limit) if limit.shares else None


def _shares_drawing(elevation: Elevation, limit: GoverningLimit) -> Drawing:
    frame = elevation.frame
    shares = np.array([limit.shares[member.name] for member in frame.members])
    bounds = _BANDS * shares.max()
    styles = [f"band band{band}" for band in range(len(bounds) + 1)]
    drawing = elevation.drawing(
        f"Each member's share of {limit.constraint}, by virtual work. Stiffen the largest first.",
        [styles[band] for band in np.searchsorted(bounds, shares)],
    )
    legend = [f"up to {bound:.1%}" for bound in (*bounds, shares.max())]
    drawing.legend = list(zip(styles, legend, strict=True))
    largest = sorted(limit.shares.items(), key=lambda item: -item[1])[:_MOST_LABELS]
    labels = (
        (frame.pieces[name][0], f"{share:.0%}" if share >= 0.01 else f"{share:.1%}", "")
        for name, share in largest
        if share > bounds[0]
    )
    elevation.label_foremost(drawing, labels)
    return drawing
