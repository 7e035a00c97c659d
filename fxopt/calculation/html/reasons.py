"""Why the design weighs what it does."""

from collections.abc import Iterator

import numpy as np

from fxopt.calculation.governing_limits import LOOSER, GoverningLimit, governing_limits
from fxopt.calculation.html.drawing import Drawing
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.parts import Display, Line, Table, number_text
from fxopt.calculation.reasons import reason_rows
from fxopt.problems.assessment import Assessment

_BANDS = np.array([0.05, 0.2, 0.5])  # of the largest share
_MOST_LABELS = 12


def reasons_table(assessment: Assessment) -> Table:
    headings = "group", "section", "next lighter", "would break", "ratio"
    lines = list(map(Line, reason_rows(assessment)))
    caption = "Each group's next lighter section, and any lighter one that comes nearer to passing"
    return Table(caption, headings, "llllr", lines)


def limit_parts(assessment: Assessment, display: Display) -> Iterator[tuple[str, Drawing | None]]:
    for limit in governing_limits(assessment):
        ratio = assessment.ratios[limit.constraint]
        text = f"{limit.key} {'governs' if ratio <= 1 else 'fails'}, in {limit.constraint}."
        if limit.saving is not None:
            unit, size = display.units.shown("weight")
            rounded = number_text(float(f"{limit.saving / size:.2g}"))
            text += (
                f" A limit {LOOSER:.0%} looser would save about "
                f"{rounded} {unit}, or "
                f"{limit.saving / assessment.weight:.1%}. That is an estimate from the slopes, "
                "as if sections came in every size."
            )
        yield text, _shares_drawing(assessment, limit) if limit.shares else None


def _shares_drawing(assessment: Assessment, limit: GoverningLimit) -> Drawing:
    frame, elevation = assessment.frame, Elevation(assessment.frame)
    shares = np.array([limit.shares[member.name] for member in frame.members])
    bounds = _BANDS * shares.max()
    styles = [f"band band{band}" for band in range(len(bounds) + 1)]
    drawing = elevation.drawing(
        f"Each member's share of {limit.constraint}, by virtual work. Stiffen the largest first.",
        [styles[band] for band in np.searchsorted(bounds, shares)],
    )
    legend = [f"up to {bound:.1%}" for bound in (*bounds, shares.max())]
    drawing.legend = list(zip(styles, legend, strict=True))
    for name in sorted(limit.shares, key=lambda name: -limit.shares[name])[:_MOST_LABELS]:
        if limit.shares[name] > bounds[0]:
            elevation.label_member(drawing, frame.pieces[name][0], f"{limit.shares[name]:.0%}")
    return drawing
