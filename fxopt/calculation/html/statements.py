"""What the calculation assumes, and what it leaves to the engineer."""

from fxopt.calculation.html.parts import Display
from fxopt.problems.assessment import Assessment

_SECOND_ORDER = "second-order, with P-Δ and P-δ effects in displacements and in forces"
_ANALYSES = {
    "first-order": "The analysis is first-order: equilibrium is taken on the undeformed frame.",
    "second-order": f"The analysis is {_SECOND_ORDER}, at nominal stiffness.",
    "direct": f"The analysis is {_SECOND_ORDER}. Strength combinations follow the direct analysis "
    "method of AISC 360-22, Chapter C: 0.8 of the axial and 0.8 τb of the flexural stiffness, and "
    "notional loads of 0.002 of the gravity loads, in each direction in turn. Service combinations "
    "take nominal stiffness and no notional loads.",
}
_CONDITIONS = {
    "notional": "A strength combination with no lateral load takes notional loads of 0.002 of its "
    "gravity loads, in each direction in turn (Appendix 7, Section 7.2.2).",
    "amplification": "In no storey may second-order sway exceed 1.5 times the first-order "
    "(Appendix 7, Section 7.2.1). The ratio of “sway amplification” is 3 (1 − Δ₁/Δ₂).",
    "buckling": "The ratio of “frame buckling” is the load over that at which the whole frame "
    "buckles, each member having the stiffness that the column curve of Section E3 implies.",
}


def assumptions(assessment: Assessment) -> list[str]:
    frame = assessment.frame
    stated = [
        "The frame is plane and elastic. Members lie on their centre lines, bend about their major "
        "axes and deform axially, but not in shear. Panel zones are left out. "
        "Joints are rigid or hinged.",
        _ANALYSES[frame.analysis],
        "x is rightwards, y upwards and rotation anticlockwise. Uniform loads are global "
        "components per unit of member length.",
        "Weight is the catalogue's weight per length times the centre-line length, with nothing "
        "for connections.",
    ]
    if assessment.problem.code:
        stated += [
            "Members are held out of the plane only at the braced nodes and at their groups' "
            "unbraced lengths. Stability, below, gives each member's lengths.",
            "Under each combination, a member's largest axial force is taken together with the "
            "moments of each unbraced segment. A ratio above 1 fails, with no tolerance.",
        ]
    conditions = assessment.problem.conditions
    stated += [text for name, text in _CONDITIONS.items() if getattr(conditions, name)]
    if frame.beam_deflection:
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


def omissions(assessment: Assessment) -> list[str]:
    frame, code = assessment.frame, assessment.problem.code
    limits = {
        "storey drift": frame.storey_drift,
        "roof sway": frame.roof_sway,
        "beam deflection": frame.beam_deflection,
    }
    return [
        "connections, splices, base plates and foundations",
        "out-of-plane behaviour of the frame, and the braces that it relies on",
        "seismic detailing, fatigue, fire and vibration",
        "whether the loads and combinations are those that the building code requires",
        *(code.omissions if code else ["the strength of the members: no design code is named"]),
        *(f"{name}: no limit is given" for name, limit in limits.items() if limit is None),
    ]
