"""What the calculation assumes, and what it leaves to the engineer."""

from fxopt.calculation.html.parts import Display, number_text
from fxopt.calculation.html.wording import ANALYSES, wording
from fxopt.codes.checks.bars import ROUND_OFF
from fxopt.codes.registry import NO_CODE
from fxopt.problems.assessment import Assessment
from fxopt.structure.frame import Frame

_IN_SHEAR = (
    " and in shear. The shear area is d tw for an I-section (5/3 bf tf about its minor axis), "
    "2 d t for a rectangular tube and A/2 for a round one"
)
_IN_SPACE = [
    "The frame is elastic, in three dimensions. Members lie on their centre lines, bend about both "
    "axes, twist without warping and deform axially{}. Panel zones are left out. Joints are rigid, "
    "or hinged about both axes; a member hinged at both ends carries no torsion.",
    "y is upwards, and x, z and the rotations are right-handed. Distributed loads are shown as "
    "global components per unit of member length. Drift and sway are resultants on plan.",
    "A member is held square to its web only by what frames into it, by `braced`, and at its "
    "group's unbraced length. Its largest minor-axis moment is taken with each segment's "
    "major one.",
]
_FEATURES = {
    "floors": "A rigid floor carries all the forces in its plane, so its beams have no axial "
    "force. The floor, and any beam that collects its load for a braced bay, need a check of their "
    "own.",
    "allowable": "Each strength combination is analysed at 1.6 times its loads, and the results "
    "are divided by 1.6 (Section C2.1(d)).",
    "springs": "Springs take 0.8 of their stiffness in the strength combinations.",
    "ties": "A tension-only member is pin-ended, has no pretension, and goes slack in compression. "
    "It still bends under any self-weight. A storey whose ties are all slack sways until one "
    "holds, and its stability is judged with that one taut.",
    "patterns": "A patterned load also acts on alternate bays, as a chequerboard, on the two bays "
    "beside each support with alternate ones beyond, and in the reverse of each. The patterns are "
    "drawn with the load cases.",
}


def assumptions(assessment: Assessment) -> list[str]:
    frame = assessment.frame
    if frame.is_truss:
        return _of_a_truss(frame)
    in_shear = _IN_SHEAR if frame.shear_deformation else ", but not in shear"
    model, axes, braces = (
        _IN_SPACE
        if frame.in_space
        else (
            "The frame is plane and elastic. Members lie on their centre lines, bend about their "
            f"major axes{' unless rolled' * bool(frame.minor_groups)} and deform axially{{}}. "
            "Panel zones are left out. Joints are rigid or hinged.",
            "x is rightwards, y upwards and rotation anticlockwise. Distributed loads are shown as "
            "global components per unit of member length.",
            "Members are held out of the plane only at the braced nodes and at their groups' "
            "unbraced lengths.",
        )
    )
    stated = [
        model.format(in_shear),
        *wording(frame).method(assessment.problem),
        axes,
        "Weight is the section's weight per length times the centre-line length, with nothing "
        "for connections.",
    ]
    features = {
        "floors": bool(frame.diaphragms),
        "allowable": any(load_set.alpha != 1 for load_set in assessment.response.sets),
        "springs": frame.has_springs and frame.analysis == "direct",
        "ties": bool(frame.ties),
        "patterns": any(name.endswith(", pattern 1") for name in frame.loads),
    }
    stated += [text for name, text in _FEATURES.items() if features[name]]
    if assessment.problem.code:
        stated += [
            f"{braces} Stability, below, gives each member's lengths.",
            "Under each combination, a member's largest axial force is taken together with the "
            "moments of each unbraced segment. A ratio above 1 fails, with no tolerance.",
        ]
    conditions, texts = assessment.problem.conditions, wording(frame).conditions
    stated += [text for name, text in texts.items() if getattr(conditions, name)]
    if frame.limits_of("beam_deflection"):
        stated.append(
            "Deflection is measured from the chord of each span, and of each whole girder, roof or "
            "truss between the columns or supports that carry it. A cantilever's is from its root, "
            "on twice its length. Only a stated camber is taken off."
        )
    stated += [
        f"Member {name} has a camber of {Display(frame.units).quantity(camber, 'detail')}."
        for name, (first, *_) in frame.pieces.items()
        if (camber := frame.members[first].camber)
    ]
    return stated


def _of_a_truss(frame: Frame) -> list[str]:
    stated = [
        "The truss is elastic. Its bars are straight, pin-ended and loaded only at their nodes, "
        "so they only stretch. Any self-weight goes half to each end.",
        ANALYSES["first-order"],
        "y is upwards, and x and z are right-handed."
        if frame.in_space
        else "x is rightwards and y upwards. Every node is taken to be held out of the plane.",
        "Weight is each bar's weight per length times its length, with nothing for connections.",
        "A bar buckles between its nodes. A ratio above 1 fails; one within "
        f"{number_text(ROUND_OFF)} of it is taken for round-off, and counts as 1.",
    ]
    if frame.is_continuous:
        stated.append("The next lighter section of a continuous area is taken to be about 1% less.")
    return stated


def _omitted_from_a_truss(frame: Frame) -> list[str]:
    rules = {g.key: g.steel.allowable.buckling for g in frame.groups if g.steel.allowable}
    unchecked = [key for key, rule in rules.items() if rule == "none"]
    which = "any bar" if len(unchecked) == len(rules) else f"the bars of {', '.join(unchecked)}"
    return [
        *[f"buckling of {which}: the file gives no rule for it"] * bool(unchecked),
        "buckling or snapping through of the truss as a whole",
        "bending of the bars, under their own weight or from stiff or eccentric joints",
        *["displacement: no limit is given"] * (not frame.limits),
    ]


def _omitted_from_a_frame(frame: Frame) -> list[str]:
    kinds = [
        kind
        for kind in ("storey_drift", "roof_sway", "beam_deflection")
        if not frame.limits_of(kind)
    ]
    return [
        "warping torsion, and any braces and floors that the frame relies on"
        if frame.in_space
        else "out-of-plane behaviour of the frame, and the braces that it relies on",
        *(f"{kind.replace('_', ' ')}: no limit is given" for kind in kinds),
    ]


def omissions(assessment: Assessment) -> list[str]:
    frame, code = assessment.frame, assessment.problem.code
    return [
        "connections, splices, base plates and foundations",
        "seismic detailing, fatigue, fire and vibration",
        "whether the loads and combinations are those that the building code requires",
        *(f"what was lost from the imported model: {loss}" for loss in frame.losses),
        *(
            f"the strength of group {name}, whose section is its own"
            for name in assessment.not_checked
        ),
        *(code.omissions if code else ()),
        *["the strength of the members: no design code is named"] * (frame.code == NO_CODE),
        *(_omitted_from_a_truss(frame) if frame.is_truss else _omitted_from_a_frame(frame)),
    ]
