"""Each design code's own symbols and statements. The rest of the report is in those of AISC."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from fxopt.calculation.html.parts import Display
from fxopt.codes.eurocode.sway import sways
from fxopt.problems.frame_sizing import FrameProblem
from fxopt.sections.steel import Steel
from fxopt.structure.eurocode import EUROCODE
from fxopt.structure.frame import Frame


class Wording(NamedTuple):
    terms: Mapping[str, str]  # for AISC's; what maps to nothing is left out
    rolled_terms: Mapping[str, str]  # in a member of a plane frame that bends about its minor axis
    conditions: Mapping[str, str]  # by the field of codes.stability.Conditions
    method: Callable[[FrameProblem], list[str]]  # statements on the analysis
    choices: Callable[[Frame], dict[str, str]]  # that the frame's file makes in the code
    thick_steel: Callable[[Steel, Display], str]  # what follows the yield stress


def wording(frame: Frame) -> Wording:
    return _EUROCODE if frame.code == EUROCODE else _AISC


def notation(frame: Frame, rolled: bool = False) -> Callable[[str], str]:
    """From AISC's term to that of the frame's code."""
    words = wording(frame)
    terms = {**words.terms, **words.rolled_terms} if rolled else words.terms
    return lambda term: terms.get(term, term)


_SECOND_ORDER = "second-order, with P-Δ and P-δ effects in displacements and in forces"
ANALYSES = {
    "first-order": "The analysis is first-order: equilibrium is taken on the undeformed frame.",
    "second-order": f"The analysis is {_SECOND_ORDER}, at nominal stiffness.",
    "direct": f"The analysis is {_SECOND_ORDER}. Strength combinations follow the direct analysis "
    "method of AISC 360-22, Chapter C: 0.8 of the axial and 0.8 τb of the flexural stiffness, and "
    "notional loads of 0.002 of the gravity loads, in each direction in turn. Service combinations "
    "take nominal stiffness and no notional loads.",
}
_FRAME_BUCKLING = (
    "The ratio of “frame buckling” is the load over that at which the whole frame buckles, each "
    "member having the stiffness that {} implies."
)

_AISC = Wording(
    terms={},
    rolled_terms={},
    conditions={
        "notional": "A strength combination with no lateral load takes notional loads of 0.002 of "
        "its gravity loads, in each direction in turn (Appendix 7, Section 7.2.2).",
        "amplification": "In no storey may second-order sway exceed 1.5 times the first-order "
        "(Appendix 7, Section 7.2.1). The ratio of “sway amplification” is 3 (1 − Δ₁/Δ₂).",
        "buckling": _FRAME_BUCKLING.format("the column curve of Section E3"),
    },
    method=lambda problem: [ANALYSES[problem.frame.analysis]],
    choices=lambda frame: {},
    thick_steel=lambda steel, display: "",
)

_EUROCODE_AXES = (
    "In a section's properties and a member's checks, y is the major axis and z the minor. The "
    "frame's own axes are another set."
)
_LTB_METHODS = {
    "general": "the general case, 6.3.2.2",
    "rolled": "rolled sections, 6.3.2.3, with f",
    "rolled-without-f": "rolled sections, 6.3.2.3, without f",
}


def _eurocode_method(problem: FrameProblem) -> list[str]:
    frame = problem.frame
    if not frame.is_imperfect:
        return [ANALYSES[frame.analysis] + " There are no imperfections.", _EUROCODE_AXES]
    if given := frame.eurocode.sway_imperfection:
        angles = [f"φ = 1/{1 / given:.0f}, as given"]
    else:
        height = Display(frame.units).quantity
        angles = [
            f"along {axis}, φ = 1/{1 / sway.angle:.0f} from h = {height(sway.height, 'length')}, "
            f"αh = {sway.for_height:.3f}, m = {sway.columns} and αm = {sway.for_columns:.3f}"
            for axis, sway in zip("xz", sways(problem.topology), strict=False)
        ]
    return [
        ANALYSES[frame.analysis] + " Each strength combination has the sway imperfection of "
        f"5.3.2(3) as equivalent forces, in each direction in turn: {'; '.join(angles)}. Members "
        "are then checked on their system lengths, by 5.2.2(7).",
        _EUROCODE_AXES,
    ]


def _eurocode_choices(frame: Frame) -> dict[str, str]:
    return {
        "partial factors": "γM0 = {:g}, γM1 = {:g}, γM2 = {:g}".format(*frame.eurocode[:3]),
        "lateral-torsional buckling": _LTB_METHODS[frame.eurocode.ltb],
    }


def _over_40_mm(steel: Steel, display: Display) -> str:
    if steel.thick_Fy and steel.thickest < float("inf"):
        return f" ({display.quantity(steel.thick_Fy, 'stress')} over 40 mm)"
    return ""


_EUROCODE = Wording(
    terms={
        **{"d": "h", "bf": "b", "k": "tf + r", "J": "It", "Cw": "Iw", "h/tw": "c/tw"},
        **{"Ix": "Iy", "Zx": "Wpl,y", "Sx": "Wel,y", "rx": "iy"},
        **{"Iy": "Iz", "Zy": "Wpl,z", "Sy": "Wel,z", "ry": "iz"},
        **{"Avx": "Av,z", "Avy": "Av,y", "rts": "", "ho": "", "bf/2tf": ""},
        **{"Kx": "Lcr,y/L", "Ky": "Lcr,z/L", "Lb": "Lcr,LT", "Lcy": "Lcr,z", "Lcz": "Lcr,T"},
        **{"M": "My", "My": "Mz", "Fy": "fy", "Fu": "fu", "Cb": "C1", "factor": "αcr"},
        **{"Pr": "NEd", "Pc": "NRd", "Mr/Cb": "MEd/C1", "Mc": "MRd"},
        "available 0.877 Fe A of this section": "0.8 Ncr/γM1 of this section",
        "available Mcr of this section, elastic": "0.8 Mcr/γM1 of this section",
        "as in Eq. H1-1": "their sum",
        "Ae = {} Ag in tension": "Anet = {} A in tension",
    },
    rolled_terms={"Kx": "Lcr,z/L", "Lcy": "Lcr,y"},
    conditions={"buckling": _FRAME_BUCKLING.format("its buckling curve of 6.3.1.2")},
    method=_eurocode_method,
    choices=_eurocode_choices,
    thick_steel=_over_40_mm,
)
