"""A space frame's file, with one load case, solved by OpenSees or by Pynite. In kip and inch."""

from itertools import count, pairwise
from typing import NamedTuple

import numpy as np

from tests.support.frames import INCH, KIP, KIP_INCH, POUND, E, in_inches
from tests.support.space_frames import ACTIONS, G, local_axes, restraints


class Answer(NamedTuple):
    moved: np.ndarray  # (node, 6)
    reactions: np.ndarray  # (node, 6)
    moments: np.ndarray  # (member, end, [major, minor]), as sizes


def ours(assessment):
    response, members = assessment.response, range(len(assessment.frame.members))
    moments = [[response.diagram(0, m, plane).moment[[0, -1]] for plane in (0, 1)] for m in members]
    return Answer(
        response.displacements[0] / np.repeat([INCH, 1], 3),
        response.reactions[0] / np.repeat([KIP, KIP_INCH], 3),
        np.abs(moments).transpose(0, 2, 1) / KIP_INCH,
    )


def _described(file, name):
    """Its axes, length, section, hinges, load a length with its weight, and other loads."""
    member, case = file["members"][name], file["loads"]["all"]
    section = in_inches(file["groups"][member["group"]]["section"])
    loads, hinges = case["members"].get(name, {}), member["hinges"]
    weight = section["weight"] / POUND / 1000  # in_inches leaves it in kg an inch
    spread = np.array([loads.get(key, 0.0) for key in ("wx", "wy", "wz")]) - (0, weight, 0)
    hinged = [bool({"both", end} & set(hinges)) for end in ("start", "end")]
    return *local_axes(file, member), section, hinged, spread, loads.get("points", [])


def by_opensees(file, pieces=4, transformation="Linear"):
    """Point loads must lie on the ends of pieces."""
    import openseespy.opensees as ops

    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    tags, nodes, springs = count(1), {}, {}

    def add_node(place):
        ops.node(tag := next(tags), *map(float, place))
        return tag

    for name, place in file["nodes"].items():
        nodes[name] = add_node(place)
        ops.load(
            nodes[name],
            *(file["loads"]["all"]["nodes"].get(name, {}).get(key, 0) for key in ACTIONS),
        )
    rigid = file["diaphragms"]
    for name, support in file["supports"].items():
        held, stiffnesses = restraints(support)
        springs[name] = np.array(stiffnesses)
        if file["nodes"][name][1] not in rigid:
            ops.fix(nodes[name], *map(int, held))
        for way in np.flatnonzero(stiffnesses).tolist():
            ops.fix(ground := add_node(file["nodes"][name]), *[1] * 6)
            ops.uniaxialMaterial("Elastic", ground, float(stiffnesses[way]))
            ops.element(
                "zeroLength", next(tags), ground, nodes[name], "-mat", ground, "-dir", way + 1
            )
    for height in rigid:  # its master is at its support, if it has one, and takes that over
        floor = [name for name, place in file["nodes"].items() if place[1] == height]
        first = next((name for name in floor if name in file["supports"]), floor[0])
        held = np.logical_or(restraints(file["supports"].get(first, {}))[0], (0, 1, 0, 1, 0, 1))
        ops.fix(master := add_node(file["nodes"][first]), *map(int, held))
        ops.rigidDiaphragm(2, master, *map(nodes.get, floor))

    ends = []
    for name, member in file["members"].items():
        axes, length, s, hinged, spread, points = _described(file, name)
        places = np.linspace(file["nodes"][member["from"]], file["nodes"][member["to"]], pieces + 1)
        chain = [nodes[member["from"]], *map(add_node, places[1:-1]), nodes[member["to"]]]
        ops.geomTransf(transformation, turn := next(tags), *axes[2])
        elements = [next(tags) for _ in range(pieces)]
        for i, (tag, pair) in enumerate(zip(elements, pairwise(chain), strict=True)):
            release = (hinged[0] and i == 0) + 2 * (hinged[1] and i == pieces - 1)
            torsion = s["J"] * (1e-14 if all(hinged) and i == 0 else 1)
            properties = map(float, (s["A"], E, G, torsion, s["Iy"], s["Ix"]))
            releases = "-releasez", release, "-releasey", release
            ops.element("elasticBeamColumn", tag, *pair, *properties, turn, *releases)
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", *(axes @ spread)[[1, 2, 0]])
        for point in points:
            ops.load(chain[round(pieces * point["at"] / length)], *map(point.get, ACTIONS))
        ends.append((elements[0], elements[-1]))

    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.test("NormDispIncr", 1e-10, 200)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.reactions()
    moved = np.array([ops.nodeDisp(tag) for tag in nodes.values()])
    reactions = np.zeros_like(moved)
    for row, (name, tag) in enumerate(nodes.items()):
        if name in springs and file["nodes"][name][1] not in rigid:
            held = restraints(file["supports"][name])[0]
            reactions[row] = np.array(ops.nodeReaction(tag)) * held - springs[name] * moved[row]
    forces = np.array([[ops.eleResponse(tag, "localForce") for tag in pair] for pair in ends])
    return Answer(
        moved, reactions, np.abs(np.stack((forces[:, 0, [5, 4]], forces[:, 1, [11, 10]]), 1))
    )


def by_pynite(file):
    """With no rigid floor. It takes linear loads too."""
    from Pynite import FEModel3D

    model, case, named = FEModel3D(), file["loads"]["all"], "Combo 1"
    model.add_material("steel", E, G, 0.3, 0)
    for name, place in file["nodes"].items():
        model.add_node(name, *place)
        for key, value in case["nodes"].get(name, {}).items():
            model.add_node_load(name, key.upper(), value)
    for name, support in file["supports"].items():
        held, springs = restraints(support)
        model.def_support(name, *held)
        for way, k in zip(("DX", "DY", "DZ", "RX", "RY", "RZ"), springs, strict=True):
            if k:
                model.def_support_spring(name, way, k)
    for name, member in file["members"].items():
        axes, _, s, (first, last), spread, points = _described(file, name)
        model.add_section(name, s["A"], s["Iy"], s["Ix"], s["J"])
        model.add_member(name, member["from"], member["to"], "steel", name)
        own = model.members[name].T()[:3, :3]
        model.members[name].rotation = np.degrees(np.arctan2(axes[1] @ own[2], axes[1] @ own[1]))
        model.def_releases(name, Rxi=first and last, Ryi=first, Rzi=first, Ryj=last, Rzj=last)
        for way, w in zip(("FX", "FY", "FZ"), spread, strict=True):
            model.add_member_dist_load(name, way, w, w)
        for point in points:
            for key in ACTIONS:
                model.add_member_pt_load(name, key.upper(), point[key], point["at"])
        if ramp := file.get("ramps", {}).get(name):
            for key in ("wx", "wy", "wz"):
                model.add_member_dist_load(name, f"F{key[1].upper()}", *ramp[key], *ramp["over"])
    model.analyze_linear(check_stability=False)

    def at_nodes(results):
        return np.array(
            [[getattr(n, r)[named] for r in results.split()] for n in model.nodes.values()]
        )

    forces = np.array(
        [next(iter(m.sub_members.values())).f(named).ravel() for m in model.members.values()]
    )
    return Answer(
        at_nodes("DX DY DZ RX RY RZ"),
        at_nodes("RxnFX RxnFY RxnFZ RxnMX RxnMY RxnMZ"),
        np.abs(forces[:, [[5, 4], [11, 10]]]),
    )
