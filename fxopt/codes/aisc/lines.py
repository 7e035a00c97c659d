"""The lines of AISC 360-22's worked checks that depend on a section's shape."""

from math import isinf

from fxopt.codes.aisc.hollow_sections import Walls
from fxopt.codes.aisc.shapes import Moments, Shear
from fxopt.codes.design_code import Bracing, Value, one
from fxopt.sections.catalogue import Catalogue


def twisting_mode(bracing: Bracing) -> str:
    if not bracing.one_flange:
        return "torsional buckling, Eq. E4-2"
    held = "edge, Eq. E4-12" if bracing.rolled else "flange, Eq. E4-10"
    return f"torsional about a braced {held}"


def flexure_lines(s: Catalogue, bracing: Bracing, moments: Moments) -> tuple[list[Value], str]:
    """And what the nominal moment is."""
    plastic, local, buckling, _, lp, lr = map(one, moments)
    walls: list[Value] = []
    if s.is_round[0]:
        walls = [Value("D/t", one(s["d"] / s["t"]), "ratio")]
        notes = "Fy Z, Eq. F8-1", "local buckling, Eq. F8-2 to F8-4"
    elif s.is_hollow[0]:
        _, web, flange = map(one, Walls.of(s, bracing.rolled))
        walls = [Value("b/t", flange, "ratio", "flange"), Value("h/t", web, "ratio", "web")]
        axis = "y" if bracing.rolled else "x"
        notes = f"Fy Z{axis}, Eq. F7-1", "local buckling of flange or web, Eq. F7-2 to F7-6"
    elif bracing.rolled:
        notes = "Fy Zy, at most 1.6 Fy Sy, Eq. F6-1", "flange local buckling, Eq. F6-2 to F6-4"
    else:
        kind = "welded" if s.is_welded else "rolled"
        notes = "Fy Zx, Eq. F2-1", f"flange local buckling, {kind}, Eq. F3-1, F3-2"
    symbol = "Mlb" if walls else "Mflb"
    lines = [Value("Mp", plastic, "moment", notes[0]), *walls]
    lines.append(Value(symbol, local, "moment", notes[1]))
    if isinf(buckling):
        return lines, f"the lesser of Mp and {symbol}"
    lengths = ("Eq. F7-10", "Eq. F7-11") if walls else ("Eq. F2-5", "Eq. F2-6")
    modes = ("F7.4(a)", "F7-8", "F7-9") if walls else ("F2.2(a)", "F2-2", "F2-3, F2-4")
    lb = bracing.unbraced
    mode = f"no buckling, {modes[0]}" if lb <= lp else f"Eq. {modes[1 + (lb > lr)]}"
    mode += "; root of F2-4 as 1, for a load on the flange" * (bracing.top_loaded and not walls)
    lines += [
        Value("Lb", lb, "length"),
        Value("Lp", lp, "length", lengths[0]),
        Value("Lr", lr, "length", lengths[1]),
        Value("Mltb", buckling, "moment", f"at Cb = 1, {mode}"),
    ]
    return lines, f"the least of Mp, {symbol} and Cb Mltb"


def shear_lines(s: Catalogue, bracing: Bracing, shear: Shear) -> tuple[str, list[Value]]:
    """The clause, and the lines of the area and the coefficient."""
    if s.is_round[0]:
        clause, area, symbol, source = "G5-1", "Ag/2", "Cv", "Fcr/0.6 Fy, at most 1, Eq. G5-2b"
    elif s.is_hollow[0]:
        clause, area, symbol, source = "G4-1", "2 h t", "Cv2", "kv = 5, Eq. G2-9 to G2-11"
    elif bracing.rolled:
        clause, area, symbol, source = "G6-1", "2 bf tf", "Cv2", "kv = 1.2, Eq. G2-9 to G2-11"
    else:
        clause, area, symbol, source = "G2-1", "d tw", "Cv1", "Eq. G2-2 to G2-4"
    return f"Eq. {clause}", [
        Value("Aw", one(shear.area), "area", area),
        Value(symbol, one(shear.coefficient), "ratio", source),
    ]
