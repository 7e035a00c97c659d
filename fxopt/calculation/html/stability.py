"""What holds each member, and how far the frame is from buckling."""

from collections.abc import Iterator

import numpy as np

from fxopt.calculation.html.drawing import CORNERS, Drawing
from fxopt.calculation.html.elevation import Elevation
from fxopt.calculation.html.layout import FOR_LINES
from fxopt.calculation.html.parts import Display, Line, Table, members_text, number_text
from fxopt.calculation.html.wording import notation
from fxopt.codes.checks.segments import NET_AREA, Gradient
from fxopt.problems.assessment import Assessment
from fxopt.structure.views import View

_CROSS = 5.0  # px, of each arm
_NO_BUCKLING = 1e4  # a factor beyond which the compression is only round-off


def bracing_drawing(assessment: Assessment, whole: View) -> Drawing:
    frame, marked = assessment.frame, assessment.problem.bracing.nodes
    caption = (
        "A cross marks each node that is taken to be held against sideways movement and twist. "
        "The building must provide these braces, and those of each group's unbraced length."
    )
    if frame.in_space:
        marked = set(range(len(frame.nodes))) - marked
        caption = (
            "A cross marks each node at which some member is not held square to its web. At the "
            "others the"
            if marked
            else "At every node, each member is held square to its web. The"
        )
        caption += (
            " connections must hold every member against twist too. The building must provide the "
            "braces of each group's unbraced length."
        )
    elevation = Elevation(frame, whole, FOR_LINES)
    drawing, arm = elevation.drawing(caption, "faint"), min(_CROSS, elevation.usual_length / 2)
    for point in (point for node, point in elevation.nodes.items() if node in marked):
        for way in CORNERS[:2]:
            stroke = point - arm * way, point + arm * way
            drawing.line(stroke, "force" + " dense" * (arm < _CROSS))
    return drawing


def lengths_table(assessment: Assessment, display: Display) -> Table:
    """Members that are alike share a line."""
    problem, frame = assessment.problem, assessment.frame
    term = notation(frame)
    alike: dict[tuple[str, ...], dict[str, None]] = {}
    for position, member in enumerate(frame.members):
        if not assessment.is_checked(member.group):
            continue
        rule, segments = problem.buckling_lengths[position], problem.segments.of[position]
        unbraced = dict.fromkeys(display.number(s.bracing.unbraced, "length") for s in segments)
        bracing = segments[0].bracing
        cells = (
            display.number(rule.length, "length"),
            "chart" if rule.joints else number_text(rule.factor),
            " / ".join(unbraced),
            *(display.number(length, "length") for length in (bracing.lateral, bracing.torsional)),
            "; ".join(assumed(assessment, position)),
        )
        alike.setdefault(cells, {})[member.name] = None
    lengths = [display.heading(term(name), "length") for name in ("L", "Lb", "Lcy", "Lcz")]
    headings = "members", lengths[0], term("Kx"), *lengths[1:], "assumed"
    lines = [Line((members_text(frame, names), *cells)) for cells, names in alike.items()]
    return Table("Lengths, and what each member is assumed to have", headings, "lrrrrrl", lines)


def assumed(assessment: Assessment, member: int) -> Iterator[str]:
    problem, frame = assessment.problem, assessment.frame
    group, rule = frame.groups[frame.members[member].group], problem.buckling_lengths[member]
    line, segments = problem.bracing.line_of[member], problem.segments.of[member]
    term = notation(frame, frame.members[member].rolled)
    if frame.members[member].rolled:
        yield "bent about its minor axis"
    if group.tension_only:
        yield "slack in compression"
    yield f"{term('Kx')}: {rule.basis}" + ", with leaning columns" * bool(rule.storey)
    if frame.in_space and (minor := problem.minor_lengths[member]).factor:
        yield f"{term('Ky')}: {minor.basis}" + ", with leaning columns" * bool(minor.storey)
    if member in problem.topology.in_floors:
        yield "a rigid floor takes its axial force"
    if group.flanges:
        yield "each flange braced as given" + ", top / bottom" * bool(segments[0].flange)
    elif group.unbraced is not None:
        yield "both flanges braced as given"
    elif line in problem.bracing.free:
        yield "a free tip"
    elif len(line.members) > 1:
        yield "unbraced from {} to {}".format(*(frame.nodes[node].name for node in line.ends))
    else:
        yield "held only at its ends"
    if any(
        a.begin < b.begin < a.finish and a.flange == b.flange
        for a in segments[:2]
        for b in segments
    ):
        yield "the worst place for those braces"
    if segments[0].gradient == Gradient.NONE and segments[0].bracing.unbraced:
        yield f"{term('Cb')} = {number_text(group.C1 or 1)}"
    if not (problem.code and problem.code.own_analysis):
        return
    if segments[0].bracing.one_flange:
        yield "it can twist about the braced flange"
    if group.load_height in ("top", "bottom"):
        yield f"loads on the {group.load_height} flange"
    elif problem.topology.is_loaded(line):
        yield "loads at the shear centre"
    if assessment.stands and assessment.response.envelopes.tension[:, member].max() > 1.0:
        yield term("Ae = {} Ag in tension").format(number_text(group.net_area or NET_AREA))


def buckling_table(assessment: Assessment) -> Table:
    """Of a combination's notional directions, the worst. In space, only the least of all."""
    factors: dict[tuple[str, str], float] = {}
    for load_set, factor in assessment.problem.buckling_factors(assessment.design):
        key = "strength" if load_set.strength else "service", load_set.combination.name
        factors[key] = min(factors.get(key, np.inf), factor)
    if assessment.frame.in_space:
        factors = dict([min(factors.items(), key=lambda item: item[1])])
    lines = [
        Line((*key, number_text(f, 3) if f < _NO_BUCKLING else "none"), "fails" * (f < 1))
        for key, f in factors.items()
    ]
    return Table(
        "The least elastic buckling factor"
        if assessment.frame.in_space
        else "Elastic buckling factors",
        ("kind", "combination", notation(assessment.frame)("factor")),
        "llr",
        lines,
    )
