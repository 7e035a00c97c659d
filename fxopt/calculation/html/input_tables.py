"""The frame as it was stated: its groups, combinations, limits and nodes."""

from fxopt.calculation.html.parts import Display, Line, Table, number_text
from fxopt.inputs.errors import listed
from fxopt.problems.assessment import Assessment
from fxopt.structure.frame import Frame, Limit

_MOST_NAMED = 3


def basis_table(assessment: Assessment, display: Display) -> Table:
    frame, code = assessment.frame, assessment.problem.code
    facts = {
        "design code": code.title if code else "none",
        "analysis": frame.analysis,
        "steel": steel_text(frame, display),
        "catalogue": frame.catalogue.name,
        "storey drift": _limit_text(frame.storey_drift, "the storey's height", display),
        "roof sway": _limit_text(frame.roof_sway, "the frame's height", display),
        "beam deflection": _limit_text(frame.beam_deflection, "the span", display),
    }
    return Table("Basis", (), "ll", [Line(fact) for fact in facts.items()])


def steel_text(frame: Frame, display: Display) -> str:
    steel = frame.steel._replace(Fu=frame.steel.tensile_strength)
    stated = {symbol: v for symbol, v in steel._asdict().items() if v < float("inf")}
    return ", ".join(f"{symbol} = {display.quantity(v, 'stress')}" for symbol, v in stated.items())


def _limit_text(limit: Limit | None, whole: str, display: Display) -> str:
    if limit is None:
        return "not limited"
    if limit.relative:
        return f"at most 1/{number_text(1 / limit.value)} of {whole}"
    return f"at most {display.quantity(limit.value, 'detail')}"


def groups_table(frame: Frame, display: Display) -> Table:
    lines = []
    for group in frame.groups:
        names = group.sections.names
        choices = f"{len(names)}, from {names[0]} to {names[-1]}"
        cells = (
            group.name,
            listed(names) if len(names) <= _MOST_NAMED else choices,
            " / ".join(
                "by nodes" if spacing is None else display.given(spacing, "length")
                for spacing in group.flanges or [group.unbraced]
            ),
            "by rule" if group.kx is None else number_text(group.kx),
            number_text(group.ky),
        )
        lines.append(Line(cells))
    headings = ("group", "choices", display.heading("unbraced length", "length"), "Kx", "Ky")
    return Table("Groups", headings, "llrrr", lines)


def combinations_table(frame: Frame) -> Table:
    lines = []
    for kind, combinations in (("strength", frame.strength), ("service", frame.service)):
        for combination in combinations:
            terms = " ".join(
                f"{'−' if factor < 0 else '+'} {abs(factor):g} × {case}"
                for case, factor in combination.factors.items()
            )
            lines.append(Line((kind, combination.name, terms.removeprefix("+ ") or "no load")))
    return Table("Combinations", ("kind", "name", "loads"), "lll", lines)


def nodes_table(frame: Frame, display: Display) -> Table:
    lines = [
        Line((n.name, display.given(n.x, "length"), display.given(n.y, "length"), n.support or ""))
        for n in frame.nodes
    ]
    headings = ("node", display.heading("x", "length"), display.heading("y", "length"), "support")
    return Table("", headings, "lrrl", lines)
