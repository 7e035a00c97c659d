"""Small SAP2000 models, as {table: rows}, and their text in any of the program's styles."""

import warnings

import numpy as np

import fxopt
from fxopt.sections.catalogue import PROPERTIES
from fxopt.sections.sources import find_sections, load_catalogue

JOINTS, FRAMES = "JOINT COORDINATES", "CONNECTIVITY - FRAME"
SECTIONS, ASSIGNED = "FRAME SECTION PROPERTIES 01 - GENERAL", "FRAME SECTION ASSIGNMENTS"
RESTRAINTS, RELEASES = "JOINT RESTRAINT ASSIGNMENTS", "FRAME RELEASE ASSIGNMENTS 1 - GENERAL"
ANGLES, SPREAD = "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "FRAME LOADS - DISTRIBUTED"
PATTERNS, CASES = "LOAD PATTERN DEFINITIONS", "LOAD CASE DEFINITIONS"
STATIC, COMBINATIONS = "CASE - STATIC 1 - LOAD ASSIGNMENTS", "COMBINATION DEFINITIONS"
ELASTIC, FORCES = "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES", "JOINT LOADS - FORCE"
FREEDOMS = ("U1", "U2", "U3", "R1", "R2", "R3")
E, G, UNIT_WEIGHT = 2e8, 8e7, 77.0  # kN and m


def general(name="SLAB", **changes):
    known = {"Area": 0.01, "TorsConst": 2e-5, "I33": 2e-4, "I22": 5e-5, "AS2": 0, "AS3": 0}
    return {"SectionName": name, "Material": "STEEL", "Shape": "General"} | known | changes


def rolled(true_name, name=None, metres=1.0, **changes):
    """A catalogue's section, by its numbers."""
    catalogue, (position,), _ = find_sections(load_catalogue("aisc-v16"), true_name)
    s = {k: float(v[position]) / metres ** PROPERTIES[k] for k, v in catalogue.properties.items()}
    if catalogue.is_round[position]:
        shape = {"Shape": "Pipe", "t3": s["d"], "tw": s["t"]}
    elif catalogue.is_hollow[position]:
        shape = {"Shape": "Box/Tube", "t3": s["d"], "t2": s["bf"], "tf": s["t"], "tw": s["t"]}
    else:
        shape = {
            "Shape": "I/Wide Flange",
            "t3": s["d"],
            "t2": s["bf"],
            "tf": s["tf"],
            "tw": s["tw"],
        }
    major, minor = (float(area[position]) / metres**2 for area in catalogue.shear_areas)
    known = {"Area": s["A"], "TorsConst": s["J"], "I33": s["Ix"], "I22": s["Iy"], "Z33": s["Zx"]}
    return general(name or true_name, **shape, **known, AS2=major, AS3=minor) | changes


def held(joint, *freedoms):
    return {"Joint": joint} | {each: each in (freedoms or FREEDOMS) for each in FREEDOMS}


def released(frame, *forces):
    return {"Frame": frame} | dict.fromkeys(forces, True)


def uniform(frame, load, pattern="DEAD", **changes):
    row = {
        "Frame": frame,
        "LoadPat": pattern,
        "CoordSys": "GLOBAL",
        "Type": "Force",
        "Dir": "Gravity",
    }
    return row | {"RelDistA": 0, "RelDistB": 1, "FOverLA": load, "FOverLB": load} | changes


def force(joint, pattern="DEAD", **parts):
    return {"Joint": joint, "LoadPat": pattern, "CoordSys": "GLOBAL"} | parts


def model(joints, frames, restraints, sections=None, patterns=None):
    """`frames` are {name: (I, J, any section)}. Each pattern has a case of its own name."""
    sections, patterns = sections or [general()], patterns or {"DEAD": "Dead"}
    first = sections[0]["SectionName"]
    return {
        "PROGRAM CONTROL": [
            {"ProgramName": "SAP2000", "Version": "24.0.0", "CurrUnits": "KN, m, C"}
        ],
        "MATERIAL PROPERTIES 01 - GENERAL": [{"Material": "STEEL", "Type": "Steel"}],
        ELASTIC: [{"Material": "STEEL", "UnitWeight": UNIT_WEIGHT, "E1": E, "G12": G}],
        "MATERIAL PROPERTIES 03A - STEEL DATA": [{"Material": "STEEL", "Fy": 345e3, "Fu": 450e3}],
        SECTIONS: sections,
        JOINTS: [
            {
                "Joint": name,
                "CoordSys": "GLOBAL",
                "CoordType": "Cartesian",
                "XorR": x,
                "Y": y,
                "Z": z,
            }
            for name, (x, y, z) in joints.items()
        ],
        FRAMES: [{"Frame": name, "JointI": i, "JointJ": j} for name, (i, j, *_) in frames.items()],
        ASSIGNED: [
            {
                "Frame": name,
                "AutoSelect": "N.A.",
                "AnalSect": (own or [first])[0],
                "MatProp": "Default",
            }
            for name, (_, _, *own) in frames.items()
        ],
        RESTRAINTS: restraints,
        PATTERNS: [
            {"LoadPat": name, "DesignType": kind, "SelfWtMult": 0}
            for name, kind in patterns.items()
        ],
        CASES: [{"Case": name, "Type": "LinStatic", "InitialCond": "Zero"} for name in patterns],
        STATIC: [
            {"Case": n, "LoadType": "Load pattern", "LoadName": n, "LoadSF": 1} for n in patterns
        ],
    }


def cantilever(tip=(4, 0, 0), sections=None, **keys):
    return model({"1": (0, 0, 0), "2": tip}, {"arm": ("1", "2")}, [held("1")], sections, **keys)


def portal():
    """Far heavier than it need be."""
    joints = {"1": (0, 0, 0), "2": (0, 0, 4), "3": (7.5, 0, 4), "4": (7.5, 0, 0)}
    frames = {"Col 1": ("1", "2"), "Träger": ("2", "3", "BEAM"), "Col 2": ("4", "3")}
    sections = [rolled("W14X132", "COLUMN"), rolled("W24X104", "BEAM", Notes="a=1\nFrame=9 b")]
    tables = model(
        joints, frames, [held("1"), held("4")], sections, {"DEAD": "Dead", "WIND": "Wind"}
    )
    tables[PATTERNS][0]["SelfWtMult"] = 1
    return tables | {SPREAD: [uniform("Träger", 12.5)], FORCES: [force("2", "WIND", F1=20.25)]}


def text_of(tables, mark=".", newline="\n", width=240, order=list):
    def spelt(value):
        if isinstance(value, bool):
            return "Yes" if value else "No"
        if not isinstance(value, str):
            return f"{value:.15G}".replace(".", mark)
        return '"' + value.replace('"', '""') + '"' if set(value) & set(' ,\n"') else value

    lines = ["File model.s2k was saved on m/d/yy at h:mm:ss", " "]
    for table in order(tables):
        lines.append(f'TABLE:  "{table}"')
        for row in tables[table]:
            lines.append("")
            for key, value in row.items():
                if len(lines[-1].strip()) > width:
                    lines[-1:] = f"{lines[-1]} _", "     "
                lines[-1] += f"   {key}={spelt(value)}"
        lines.append(" ")
    return "\n".join([*lines, "END TABLE DATA", ""]).replace("\n", newline)


def imported(tables, folder, code="none", **keys):
    """The frame file's path."""
    (folder / "model.s2k").write_text(text_of(tables), encoding="utf-8")
    with warnings.catch_warnings(action="ignore", category=fxopt.InputWarning):
        return fxopt.import_model(folder / "model.s2k", folder / "frame.yaml", code=code, **keys)


def moved(tables, folder, case="DEAD"):
    """{joint: its six movements}, in the model's axes. A plane frame must lie in X and Z."""
    found = fxopt.check(imported(tables, folder)).as_json()["displacements"][case]
    whole = {n: [*u[:2], 0, 0, 0, u[2]] if len(u) == 3 else u for n, u in found.items()}
    return {n: np.array(u)[[0, 2, 1, 3, 5, 4]] * [1, -1, 1, 1, -1, 1] for n, u in whole.items()}
