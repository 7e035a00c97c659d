"""An imported model moves as it does in its own terms."""

import numpy as np
import pytest
from pytest import approx

import fxopt
from tests.support import sap_models as sap
from tests.support.frames import INCH
from tests.support.sap_solver import random_model, solve

EI, EA = sap.E * 2e-4, sap.E * 0.01


def frame_of(tables, folder, **keys):
    return fxopt.load_problem(sap.imported(tables, folder, **keys)).frame


def in_kip_and_inch(tables, modulus, shear):
    tables["PROGRAM CONTROL"][0]["CurrUnits"] = "Kip, in, F"
    tables[sap.ELASTIC][0] |= {"E1": modulus, "G12": shear, "UnitWeight": 0.000283}
    tables["MATERIAL PROPERTIES 03A - STEEL DATA"][0] |= {"Fy": 36, "Fu": 58}
    return tables


@pytest.mark.parametrize("seed", range(20))
def test_random_models_agree_with_a_solver_in_their_own_axes(seed, tmp_path):
    tables = random_model(seed)
    ours, theirs = (
        np.array([*each.values()]) for each in (sap.moved(tables, tmp_path), solve(tables))
    )
    assert ours == approx(theirs, abs=1e-8 * np.abs(theirs).max())


def test_csi_example_1_004_turned_axes(tmp_path):
    section = sap.rolled("W12X106", metres=INCH, A2Mod=0, A3Mod=0)
    tables = in_kip_and_inch(sap.cantilever((144, 0, 0), [section]), 29_000, 11_154)
    tables |= {sap.ANGLES: [{"Frame": "arm", "Angle": 30}], sap.SPREAD: [sap.uniform("arm", 0.01)]}
    assert sap.moved(tables, tmp_path)["2"][1:3] / INCH == approx([-0.01806, -0.03029], abs=5e-6)


def test_csi_example_1_018_shear_deformation(tmp_path):
    joints = {
        "1": (0, 0, 0),
        "2": (0, 0, 144),
        "3": (288, 0, 0),
        "4": (288, 0, 144),
        "5": (144, 0, 144),
    }
    frames = {"1": ("1", "2"), "2": ("3", "4"), "3": ("2", "5"), "4": ("5", "4")}
    supports = [sap.held("1", "U1", "U2", "U3", "R1", "R3"), sap.held("3", "U3")]
    tables = sap.model(joints, frames, supports, [sap.rolled("W8X31", metres=INCH)])
    tables = in_kip_and_inch(tables, 29_900, 11_500) | {
        sap.SPREAD: [sap.uniform(n, 0.1) for n in "34"]
    }
    assert sap.moved(tables, tmp_path)["5"][2] / INCH == approx(-2.77076, rel=1e-5)


@pytest.mark.parametrize(
    ("tip", "angle", "rolled"),
    [((4, 0, 0), 0, False), ((0, 4, 0), 0, False), ((3, 4, 0), 90, True)],
)
def test_a_model_in_any_vertical_plane_is_a_plane_frame(tip, angle, rolled, tmp_path):
    tables = sap.cantilever(tip) | {sap.ANGLES: [{"Frame": "arm", "Angle": angle}]}
    verdict = fxopt.check(sap.imported(tables | {sap.FORCES: [sap.force("2", F3=-3)]}, tmp_path))
    _, sag, _ = verdict.as_json()["displacements"]["DEAD"]["2"]
    assert sag == approx(-(np.linalg.norm(tip) ** 3) / (EI / 4 if rolled else EI))


def test_a_column_in_the_yz_plane_bends_about_its_minor_axis(tmp_path):
    tables = sap.cantilever((0, 0, 4)) | {sap.FORCES: [sap.force("2", F2=3)]}
    sway, _, _ = fxopt.check(sap.imported(tables, tmp_path)).as_json()["displacements"]["DEAD"]["2"]
    assert sway == approx(4**3 / (EI / 4))


@pytest.mark.parametrize(
    "edit", [{sap.FORCES: [sap.force("2", M1=1)]}, {sap.ANGLES: [{"Frame": "arm", "Angle": 1}]}]
)
def test_a_load_or_an_axis_off_the_plane_makes_a_space_frame(edit, tmp_path):
    assert frame_of(sap.cantilever() | edit, tmp_path).in_space


def test_inactive_freedoms_are_held(tmp_path):
    tables = sap.cantilever() | {
        sap.FORCES: [sap.force("2", F3=-3)],
        "ACTIVE DEGREES OF FREEDOM": [{"RY": False}],
    }
    assert sap.moved(tables, tmp_path)["2"][2] == approx(-3 * 4**3 / (12 * EI))


@pytest.mark.parametrize(
    ("table", "row", "sag"),
    [
        (sap.SPREAD, sap.uniform("arm", 6, RelDistB=0.5), 6 * 2**3 * (16 - 2) / 24),
        (sap.SPREAD, sap.uniform("arm", 6, DistType="AbsDist", AbsDistA=0, AbsDistB=2), 28),
        (sap.SPREAD, sap.uniform("arm", 6, FOverLB=0), 6 * 4**4 / 30),
        ("FRAME LOADS - POINT", sap.uniform("arm", 0, RelDist=0.25, Force=6), 6 * (12 - 1) / 6),
        (
            "FRAME LOADS - POINT",
            sap.uniform("arm", 0, RelDist=0.5, Force=6, Type="Moment", Dir="Y"),
            6 * 2 * 3,
        ),
        (
            "FRAME LOADS - GRAVITY",
            {"Frame": "arm", "LoadPat": "DEAD", "MultiplierZ": -2},
            1.54 * 4**4 / 8,
        ),
    ],
)
def test_loads_along_a_frame(table, row, sag, tmp_path):
    assert sap.moved(sap.cantilever() | {table: [row]}, tmp_path)["2"][2] == approx(-sag / EI)


def test_other_coordinate_systems(tmp_path):
    tables = sap.cantilever() | {sap.FORCES: [sap.force("2", CoordSys="SITE", F2=-5)]}
    tables["COORDINATE SYSTEMS"] = [{"Name": "SITE", "X": 4, "Y": -2, "Z": 0, "AboutZ": 90}]
    tables[sap.JOINTS][1] = {
        "Joint": "2",
        "CoordSys": "SITE",
        "CoordType": "Cylindrical",
        "XorR": 2,
        "T": 0,
        "Z": 0,
    }
    assert sap.moved(tables, tmp_path)["2"][0] == approx(5 * 4 / EA)


def propped(**mesh):
    """A post stands under the middle of an arm, and its head lies on the arm."""
    joints = {"1": (0, 0, 0), "2": (4, 0, 0), "3": (2, 0, -1), "4": (2, 0, 0)}
    tables = sap.model(
        joints, {"arm": ("1", "2"), "post": ("3", "4")}, [sap.held("1"), sap.held("3")]
    )
    meshes = [
        {"Frame": name, "AutoMesh": True, "AtJoints": True} | mesh for name in ("arm", "post")
    ]
    return tables | {sap.FORCES: [sap.force("2", F3=-3)], "FRAME AUTO MESH ASSIGNMENTS": meshes}


def test_a_frame_is_joined_to_the_joints_on_it_only_if_it_is_meshed_there(tmp_path):
    free = -(4**3) / EI
    assert sap.moved(propped(AtJoints=False), tmp_path)["2"][2] == approx(free)
    assert sap.moved(propped(), tmp_path)["2"][2] > 0.3 * free


@pytest.mark.parametrize(("gap", "joined"), [(0.0009, True), (0.002, False), (0.05, False)])
def test_it_joins_within_the_merge_tolerance(gap, joined, tmp_path):
    tables = propped()
    tables[sap.JOINTS][3]["Z"] = -gap
    assert len(frame_of(tables, tmp_path).pieces["arm"]) == 1 + joined


@pytest.mark.parametrize("at_frames", [True, False])
def test_crossing_frames_are_joined_if_they_are_meshed_at_frames(at_frames, tmp_path):
    tables = propped(AtFrames=at_frames)
    tables[sap.JOINTS][3]["Z"] = 1
    assert [len(pieces) for pieces in frame_of(tables, tmp_path).pieces.values()] == [
        1 + at_frames
    ] * 2


def test_a_loaded_joint_with_no_frame_of_its_own_stays_on_the_frame(tmp_path):
    tables = sap.cantilever() | {sap.FORCES: [sap.force("mid", F3=-3)]}
    tables[sap.JOINTS].append(tables[sap.JOINTS][1] | {"Joint": "mid", "XorR": 2})
    assert sap.moved(tables, tmp_path)["mid"][2] == approx(-(2**3) / EI)


def under_a_floor(tables, *joints):
    tables["CONSTRAINT DEFINITIONS - DIAPHRAGM"] = [{"Name": "D1", "Axis": "Z"}]
    return tables | {
        "JOINT CONSTRAINT ASSIGNMENTS": [{"Joint": j, "Constraint": "D1"} for j in joints]
    }


def test_a_diaphragm_ties_its_own_joints_and_takes_a_load_at_its_centre(tmp_path):
    plan = {"a": (-3, 0), "b": (3, 0), "c": (0, 9)}
    joints = {n + end: (*at, z) for n, at in plan.items() for end, z in (("0", 0), ("1", 4))}
    tables = sap.model(
        joints | {"M": (1, 0, 4)},
        {n: (f"{n}0", f"{n}1") for n in plan},
        [sap.held(f"{n}0") for n in plan],
    )
    found = sap.moved(
        under_a_floor(tables, "a1", "b1", "M") | {sap.FORCES: [sap.force("M", F2=10)]}, tmp_path
    )
    lateral = 3 * EI / 4 / 4**3
    turn = 10 / (2 * lateral * 3**2 + 2 * sap.G * 2e-5 / 4)
    assert [found[n][1] for n in ("a1", "b1", "c1")] == approx(
        [5 / lateral - 3 * turn, 5 / lateral + 3 * turn, 0]
    )


def test_a_plane_frames_diaphragm_keeps_its_beam_from_stretching(tmp_path):
    joints = {"1": (0, 0, 0), "2": (0, 0, 4), "3": (9, 0, 4), "4": (9, 0, 0)}
    frames = {"a": ("1", "2"), "b": ("2", "3"), "c": ("4", "3")}
    tables = under_a_floor(sap.model(joints, frames, [sap.held("1"), sap.held("4")]), "2", "3")
    tables |= {sap.RELEASES: [sap.released("b", "M3I", "M3J")], sap.FORCES: [sap.force("2", F1=6)]}
    assert not frame_of(tables, tmp_path).in_space
    assert sap.moved(tables, tmp_path)["3"][0] == approx(4**3 / EI, rel=1e-6)


@pytest.mark.parametrize(("kind", "stiffness"), [("NonStatic", 1), ("LinStatic", 2)])
def test_a_limit_on_compression_acts_only_in_a_nonlinear_case(kind, stiffness, tmp_path):
    joints = {"1": (0, 0, 0), "2": (4, 0, 0), "3": (8, 0, 0)}
    supports = [sap.held("1"), sap.held("2", "U3"), sap.held("3")]
    tables = sap.model(joints, {"a": ("1", "2"), "b": ("2", "3")}, supports)
    tables[sap.CASES][0]["Type"] = kind
    tables |= {sap.RELEASES: [sap.released("b", "M3I", "M3J")], sap.FORCES: [sap.force("2", F1=6)]}
    tables["FRAME TENSION AND COMPRESSION LIMITS"] = [
        {"Frame": "b", "CompLimit": True, "Compression": 0}
    ]
    assert sap.moved(tables, tmp_path)["2"][0] == approx(6 * 4 / EA / stiffness)


@pytest.mark.parametrize(
    ("modulus", "shear", "weight"), [(1.1e7, 6e5, 5.0), (1e13, 4e12, 0.0), (3e7, 1.25e7, 25.0)]
)
def test_any_material_keeps_its_stiffness_and_its_weight(modulus, shear, weight, tmp_path):
    tables = sap.cantilever(sections=[sap.general(AS2=0.005)]) | {
        sap.FORCES: [sap.force("2", F3=-3)]
    }
    tables[sap.ELASTIC][0] |= {"E1": modulus, "G12": shear, "UnitWeight": weight}
    tables[sap.PATTERNS][0]["SelfWtMult"], w = 1, 0.01 * weight
    sag = (4**3 + w * 4**4 / 8) / (modulus * 2e-4) + (3 * 4 + w * 4**2 / 2) / (shear * 0.005)
    assert sap.moved(tables, tmp_path)["2"][2] == approx(-sag, rel=1e-8, abs=0)


def with_a_floor(way, secondary=False, angle=0):
    """Of 6 m along X and 4 m along Y, under 5 kPa."""
    joints = {"1": (0, 0, 0), "2": (6, 0, 0), "3": (6, 4, 0), "4": (0, 4, 0)}
    frames = {"south": ("1", "2"), "east": ("2", "3"), "north": ("4", "3"), "west": ("4", "1")}
    supports = [sap.held(joint) for joint in joints]
    if secondary:
        joints, frames["joist"] = joints | {"5": (2, 0, 0), "6": (2, 4, 0)}, ("5", "6")
    return sap.model(joints, frames, supports) | {
        "CONNECTIVITY - AREA": [{"Area": "A"} | {f"Joint{n}": n for n in "1234"}],
        "AREA SECTION ASSIGNMENTS": [{"Area": "A", "Section": "None"}],
        "AREA LOCAL AXES ASSIGNMENTS 1 - TYPICAL": [{"Area": "A", "Angle": angle}],
        "AREA LOADS - UNIFORM TO FRAME": [
            {"Area": "A", "LoadPat": "DEAD", "Dir": "Gravity", "UnifLoad": 5, "DistType": way}
        ],
    }


@pytest.mark.parametrize(
    ("tables", "areas"),
    [
        (with_a_floor("Two way"), {"south": 8, "north": 8, "east": 4, "west": 4}),
        (with_a_floor("One way"), {"east": 12, "west": 12}),
        (with_a_floor("One way", angle=90), {"south": 12, "north": 12}),
        (with_a_floor("One way", secondary=True), {"west": 4, "joist": 12, "east": 8}),
        (
            with_a_floor("Two way", secondary=True),
            {"west": 3, "joist": 7, "east": 4, "south": 5, "north": 5},
        ),
    ],
)
def test_an_areas_load_goes_to_its_frames(tables, areas, tmp_path):
    frame, found = frame_of(tables, tmp_path), {}
    for load in frame.spread_loads(frame.loads["DEAD"]):
        name = frame.members[load.member].name
        found[name] = found.get(name, 0) - load.total[1] / 5e3
    assert found == approx(areas)


def test_an_area_with_a_free_edge_is_a_loss(tmp_path):
    tables = with_a_floor("Two way")
    del tables[sap.FRAMES][0], tables[sap.ASSIGNED][0]
    with pytest.raises(fxopt.InputError, match="not rectangles between frames: 1, namely area 'A'"):
        sap.imported(tables, tmp_path)
