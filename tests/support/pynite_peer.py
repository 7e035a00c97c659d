"""A Frame as a Pynite model, held in its plane."""

import numpy as np
from Pynite import FEModel3D

from tests.support.solution import Solution, held_in_the_plane, loading_of, properties

_COMBINATION = "Combo 1"


def solve(frame, design, factors, pieces=1, second_order=False):
    """Builds the model, analyses it under factors on the load cases, and reads its results."""
    model = _structure(frame, design, pieces)
    _load(model, frame, loading_of(frame, design, factors), pieces)
    if second_order:
        model.analyze_PDelta(check_stability=False)
    else:
        model.analyze_linear(check_stability=False)

    def at_nodes(*results):
        nodes = (model.nodes[f"n{n}"] for n in range(len(frame.nodes)))
        return np.array([[getattr(node, r)[_COMBINATION] for r in results] for node in nodes])

    end_forces = []
    for m, member in enumerate(frame.members):
        turn = np.array([[member.cos, member.sin, 0], [-member.sin, member.cos, 0], [0, 0, 1]])
        first, last = (_global_forces(model, f"m{m}.{piece}") for piece in (0, pieces - 1))
        end_forces.append([turn @ first[[0, 1, 5]], turn @ last[[6, 7, 11]]])
    held = held_in_the_plane(frame)
    return Solution(
        at_nodes("DX", "DY", "RZ"), at_nodes("RxnFX", "RxnFY", "RxnMZ") * held, np.array(end_forces)
    )


def _global_forces(model, name):
    (element,) = model.members[name].sub_members.values()
    return element.F(_COMBINATION).ravel()


def _structure(frame, design, pieces):
    model = FEModel3D()
    model.add_material("steel", frame.steel.E, frame.steel.E / 2.6, 0.3, 0)

    def add_node(name, x, y, held=(False, False, False)):
        model.add_node(name, x, y, 0)
        model.def_support(name, held[0], held[1], True, True, True, held[2])
        return name

    for n, node in enumerate(frame.nodes):
        # Where every member is hinged, the node's own rotation is arbitrary.
        add_node(f"n{n}", node.x, node.y, (*node.held[:2], node.held[5] or not frame.rigid_at(n)))
    areas, inertias = (properties(frame, design, symbol) for symbol in ("A", "Ix"))
    for m, member in enumerate(frame.members):
        model.add_section(f"s{m}", areas[m], inertias[m], inertias[m], inertias[m])
        start, end = frame.nodes[member.start], frame.nodes[member.end]
        inner = np.linspace((start.x, start.y), (end.x, end.y), pieces + 1)[1:-1]
        nodes = [add_node(f"n{m}.{i}", x, y) for i, (x, y) in enumerate(inner)]
        nodes = [f"n{member.start}", *nodes, f"n{member.end}"]
        for i in range(pieces):
            model.add_member(f"m{m}.{i}", nodes[i], nodes[i + 1], "steel", f"s{m}")
            model.def_releases(
                f"m{m}.{i}",
                Rzi=member.hinges[0] and i == 0,
                Rzj=member.hinges[1] and i == pieces - 1,
            )
    return model


def _load(model, frame, loading, pieces):
    for (n, axis), value in np.ndenumerate(loading.nodal):
        if value:
            model.add_node_load(f"n{n}", ("FX", "FY", "MZ")[axis], value)
    for (m, axis), value in np.ndenumerate(loading.uniform):
        for i in range(pieces if value else 0):
            model.add_member_dist_load(f"m{m}.{i}", ("FX", "FY")[axis], value, value)
    for m, at, force in loading.points:
        i, offset = divmod(at, frame.members[m].length / pieces)
        for direction, value in zip(("FX", "FY"), force, strict=True):
            model.add_member_pt_load(f"m{m}.{int(i)}", direction, value, offset)
