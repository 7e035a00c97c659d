"""The frame as it was stated: its groups, combinations, limits and nodes."""

import math

from fxopt.calculation.html.parts import Display, Line, Table, number_text
from fxopt.calculation.html.wording import notation, wording
from fxopt.codes.registry import CODES
from fxopt.inputs.errors import listed
from fxopt.sections.areas import area_name
from fxopt.sections.steel import Steel
from fxopt.structure.frame import FREEDOMS, Frame, Group, Node
from fxopt.structure.limits import StatedLimit

_MOST_NAMED = 3
_FRACTION_OF = {
    "storey_drift": "the storey's height",
    "roof_sway": "the frame's height",
    "beam_deflection": "the span",
    "displacement": "",
}


def basis_table(frame: Frame, display: Display) -> Table:
    code = CODES.get(frame.code)
    title = code.title if code else "not named"
    facts = {
        "design code": title + "; no member is checked" * (not (code and frame.checked)),
        "analysis": frame.analysis,
        "shear deformation": "included" if frame.shear_deformation else "left out",
        "catalogue": frame.catalogue.name,
    }
    facts |= wording(frame).choices(frame)
    if frame.is_truss:
        del facts["shear deformation"]
    if not frame.uses_catalogue:
        del facts["catalogue"]
    if frame.bends_both_ways:
        heights = (
            display.quantity(frame.nodes[floor[0]].y, "length") for floor in frame.diaphragms
        )
        facts["rigid floors"] = ", ".join(heights) or "none"
    lines = [Line(fact) for fact in facts.items()]
    keys: dict[Steel, dict[str, None]] = {}
    for group in frame.groups:
        keys.setdefault(group.steel._replace(allowable=None), {})[group.key] = None
    for steel, groups in keys.items():
        name = "material" if frame.is_truss else "steel"
        name += f" of {', '.join(groups)}" * (len(keys) > 1)
        lines.append(Line((name, steel_text(steel, frame, display))))
    for kind, whole in _FRACTION_OF.items():
        texts = [_limit_text(limit, whole, frame, display) for limit in frame.limits_of(kind)]
        unlimited = ["not limited"] * bool(whole and not frame.is_truss)
        lines += [Line((kind.replace("_", " "), text)) for text in texts or unlimited]
    return Table("Basis", (), "ll", lines)


def steel_text(steel: Steel, frame: Frame, display: Display) -> str:
    stresses = {
        "E": steel.E,
        "Fy": steel.Fy,
        "Fu": steel.tensile_strength,
        "G": steel.G or math.inf,
    }
    term, remarks = notation(frame), {"Fy": wording(frame).thick_steel(steel, display)}
    known = [
        f"{term(symbol)} = {display.quantity(stress, 'stress')}{remarks.get(symbol, '')}"
        for symbol, stress in stresses.items()
        if stress < math.inf
    ]
    known += [f"density {number_text(steel.density)} kg/m³"] if steel.density else []
    return f"{steel.grade}: " * bool(steel.grade) + ", ".join(known)


def _limit_text(limit: StatedLimit, whole: str, frame: Frame, display: Display) -> str:
    size = limit.size.value
    text = (
        f"1/{number_text(1 / size)} of {whole}"
        if limit.size.relative
        else display.quantity(size, "detail")
    )
    narrowed = {
        "in": limit.direction,
        "for": ", ".join(limit.groups),
        "at": ", ".join(frame.nodes[node].name for node in limit.nodes or ()),
        "under": ", ".join(limit.under or ()),
    }
    return f"at most {text}" + "".join(
        f", {word} {what}" for word, what in narrowed.items() if what
    )


def _choices_text(group: Group, display: Display) -> str:
    names, unit = group.sections.names, f" {display.unit('area')}" * group.takes_areas
    if group.area_range:
        return " to ".join(dict.fromkeys(map(area_name, group.area_range))) + unit
    many = f"{len(names)}, from {names[0]} to {names[-1]}"
    return (listed(names) if len(names) <= _MOST_NAMED else many) + unit


def bars_table(frame: Frame, display: Display) -> Table:
    """A truss's groups. Those that are alike share a line."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for group in frame.groups:
        cells = [_choices_text(group, display), "", "", ""]
        if allowed := group.steel.allowable:
            cells[1:3] = (display.given(stress, "stress") for stress in allowed[:2])
            cells[3] = allowed.buckling + (f", k = {allowed.k:g}" if allowed.k else "")
        alike.setdefault(tuple(cells), []).append(group.name)
    stresses = (display.heading(f"allowed {way}", "stress") for way in ("tension", "compression"))
    lines = [Line((", ".join(names), *cells)) for cells, names in alike.items()]
    return Table("Groups", ("groups", "choices", *stresses, "buckling"), "llrrl", lines)


def groups_table(frame: Frame, display: Display) -> Table:
    lines, term = [], notation(frame)
    for group in frame.groups:
        modified = (f"{term(s)} × {by:g}" for s, by in group.modifiers._asdict().items() if by != 1)
        cells = (
            ", ".join([group.name, *["tension only"] * group.tension_only, *modified]),
            _choices_text(group, display),
            " / ".join(
                "by nodes" if spacing is None else display.given(spacing, "length")
                for spacing in group.flanges or [group.unbraced]
            ),
            "by rule" if group.kx is None else number_text(group.kx),
            number_text(group.ky),
        )
        lines.append(Line(cells))
    headings = (
        "group",
        "choices",
        display.heading("unbraced length", "length"),
        term("Kx"),
        term("Ky"),
    )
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


def _support_text(node: Node, display: Display) -> str:
    held = [direction for direction, holds in zip(FREEDOMS, node.held, strict=True) if holds]
    named = node.support if node.support not in (None, "other") else None
    parts = [named or f"holds {', '.join(held)}"] * bool(held)
    for direction, k, kind in zip(
        FREEDOMS, node.springs, ("line load",) * 3 + ("moment",) * 3, strict=True
    ):
        parts += [
            f"spring in {direction}, {display.quantity(k, kind)}" + "/rad" * (kind == "moment")
        ] * bool(k)
    return "; ".join(parts)


def nodes_table(frame: Frame, display: Display) -> Table:
    axes, lines = "xyz"[: 2 + frame.in_space], []
    for node in frame.nodes:
        place = (display.given(at, "length") for at in node.place[: len(axes)])
        lines.append(Line((node.name, *place, _support_text(node, display))))
    headings = ("node", *(display.heading(axis, "length") for axis in axes), "support")
    return Table("", headings, f"l{'r' * len(axes)}l", lines)
