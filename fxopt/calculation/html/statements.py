"""What the calculation assumes, and what it leaves to the engineer."""

from fxopt.problems.assessment import Assessment

_SECOND_ORDER = "second-order, with P-Δ and P-δ effects in displacements and in forces"
_ANALYSES = {
    "first-order": "The analysis is first-order: equilibrium is taken on the undeformed frame.",
    "second-order": f"The analysis is {_SECOND_ORDER}, at nominal stiffness and with no "
    "notional loads.",
    "direct": f"The analysis is {_SECOND_ORDER}. Strength combinations follow the direct analysis "
    "method of AISC 360-22, Chapter C: 0.8 of the axial and 0.8 τb of the flexural stiffness, and "
    "notional loads of 0.002 of the gravity loads, in each direction in turn. Service combinations "
    "take nominal stiffness and no notional loads.",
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
            "Each member is held against sideways movement and twist at both ends and at its "
            "group's unbraced length, whichever flange is in compression.",
            "Under each combination, a member's largest axial force is taken together with the "
            "moments of each unbraced segment. A ratio above 1 fails, with no tolerance.",
        ]
    if frame.beam_deflection:
        stated.append(
            "A beam's deflection is measured from its chord, with no camber. The drop of a ridge, "
            "of a cantilever's tip or of a whole truss is therefore not limited."
        )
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
