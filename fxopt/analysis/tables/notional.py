"""Where notional loads act."""

import numpy as np

from fxopt.analysis.tables.mesh import Mesh
from fxopt.inputs.arrays import Floats
from fxopt.structure.directions import Y, bearing, cross
from fxopt.structure.layout.chains import PLUMB, distinct, offset, slope
from fxopt.structure.layout.topology import Topology


class Notional:
    """They stand for joints that are out of plumb, and act at the nodes where gravity does.

    In a space frame, a node that only cuts a beam hands the part that would bend it sideways on to
    the beam's ends, so that the cut changes nothing.
    """

    def __init__(self, topology: Topology, mesh: Mesh) -> None:
        frame = topology.frame
        halves = np.array([element.length / 2 * (not element.minor) for element in mesh.elements])
        # As Space.leaning
        self.of_weight = np.einsum("e,n,wi->enwi", halves, np.ones(2), np.eye(3)[[0, 2]])
        self._cuts: list[tuple[int, tuple[int, int], float, Floats]] = []
        for chain in distinct(topology.straight_of) * frame.in_space:
            extents = [mesh.extents[member] for member in chain.members]
            elements = [i for e in extents for i in range(e.first_element, e.end_element)]
            if len(elements) == 1 or slope(frame, *chain.ends) >= PLUMB:
                continue
            side = np.array(cross(bearing(offset(frame, *chain.ends)), Y))
            sideways, inner = np.outer(side[[0, 2]], side), set()
            for index in elements:
                element = mesh.elements[index]
                for end, node in enumerate((element.start, element.end)):
                    carried = chain.length / 2 * (node in chain.ends)
                    self.of_weight[index, end] += sideways * (carried - halves[index])
                    inner.add(node)
            for node in sorted(inner.difference(chain.ends)):
                along = np.subtract(mesh.coordinates[node], mesh.coordinates[chain.nodes[0]])
                self._cuts.append(
                    (node, chain.ends, float(np.linalg.norm(along)) / chain.length, side)
                )

    def forces(self, gravity: Floats, axis: int) -> Floats:
        """(node, 3), each as large as the node's gravity load."""
        forces = np.outer(gravity, np.eye(3)[axis])
        for node, (first, last), share, side in self._cuts:
            handed = gravity[node] * side[axis] * side
            forces[[node, first, last]] += np.outer((-1, 1 - share, share), handed)
        return forces
