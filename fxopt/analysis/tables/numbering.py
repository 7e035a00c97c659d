"""Which unknowns a frame has, and in which rows."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from fxopt.analysis.solver.ordering import number_nodes
from fxopt.analysis.tables.mesh import Mesh
from fxopt.analysis.tables.unknowns import Unknowns
from fxopt.inputs import limits
from fxopt.inputs.arrays import Numbers
from fxopt.structure.directions import Triple
from fxopt.structure.frame import Frame
from fxopt.structure.layout.topology import Topology


def numbered(
    frame: Frame, places: Sequence[Triple], ends: ArrayLike
) -> tuple[Numbers, list[list[bool]], int]:
    """Of a plane frame: each node's number, what each row holds, and the blocks in its band.

    A node that no member turns with is held against rotation.
    """
    held = np.zeros((len(places), 3), bool)
    for position, node in enumerate(frame.nodes):
        held[position] = *node.held[:2], node.held[5] or not frame.rigid_at(position)
    fixed = np.asarray(held.all(axis=1))
    numbers, half_width = number_nodes(np.array(places)[:, :2], np.asarray(ends), fixed)
    if (unknowns := 3 * half_width + 2) > limits.HALF_BANDWIDTH:
        raise frame.document.error(
            f"the half-bandwidth is {unknowns} unknowns; the limit is {limits.HALF_BANDWIDTH}"
        )
    rows = held[np.argsort(numbers)[: len(places) - fixed.sum()]]
    return numbers, rows.tolist(), len(places) * (half_width + 1)


def unknowns_of(topology: Topology, mesh: Mesh) -> Unknowns:
    """Of a space frame. A rotation that nothing resists is held."""
    frame, held = topology.frame, np.zeros((len(mesh.coordinates), 6), bool)
    held[: len(frame.nodes)] = [node.held for node in frame.nodes]
    held[: len(frame.nodes), 3:] |= topology.linkage.spins.holds
    for element, (along, _, _) in zip(mesh.elements, mesh.axes, strict=True):
        if element.end >= len(frame.nodes) and not element.twists:
            held[element.end, 3 + np.abs(along).argmax()] = True
    return Unknowns(frame, np.array(mesh.coordinates), held)
