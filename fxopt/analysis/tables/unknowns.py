"""A space frame's unknowns, in blocks of three, and how its nodes move with them.

A node's translations are one block and its rotations another. Under a rigid floor it keeps one, of
uy, rx and rz, and the floor has one for all its nodes.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from fxopt.inputs.arrays import Floats
from fxopt.structure.frame import ON_PLAN, Frame
from fxopt.structure.kinematics.linkage import rigid_motions

NO_BLOCK = -1
_OFF_PLAN = (1, 3, 5)


class Unknowns:
    """`places` may have more nodes than the frame. `held` is by node and freedom."""

    def __init__(self, frame: Frame, places: Floats, held: NDArray[np.bool_]) -> None:
        count = len(places)
        blocks = np.arange(2 * count).reshape(count, 2)
        maps = np.tile(np.eye(6).reshape(6, 2, 3).transpose(1, 0, 2), (count, 1, 1, 1))
        for floor, nodes in enumerate(map(list, frame.diaphragms)):
            blocks[nodes, 1] = 2 * count + floor
            maps[nodes, 0] = np.eye(6)[:, _OFF_PLAN]
            maps[nodes, 1] = _with_the_floor(places[nodes], held[nodes])
        maps *= ~held[:, np.newaxis, :, np.newaxis]

        free = np.zeros((2 * count + len(frame.diaphragms), 3), bool)
        np.logical_or.at(free, blocks, maps.any(axis=2))
        moving = free.any(axis=1)
        self.count, self.held = int(moving.sum()), ~free[moving]  # (block, 3)
        self.blocks = np.where(moving, np.cumsum(moving) - 1, NO_BLOCK)[blocks]  # (node, 2)
        self.maps = maps  # (node, 2, freedom, unknown of the block)

    def renumber(self, numbers: NDArray[np.intp]) -> None:
        self.held, self.blocks = (
            self.held[np.argsort(numbers)],
            np.append(numbers, NO_BLOCK)[self.blocks],
        )

    def to_nodes(self) -> Any:
        """The matrix from the unknowns to the nodes' six freedoms."""
        from scipy.sparse import coo_array

        node, port, freedom, unknown = places = np.nonzero(self.maps)
        entries = 6 * node + freedom, 3 * self.blocks[node, port] + unknown
        return coo_array((self.maps[places], entries), (6 * len(self.maps), 3 * self.count))


def _with_the_floor(places: Floats, held: NDArray[np.bool_]) -> Floats:
    """(node, 6, 3): its motions in the floor's plane that the supports there allow."""
    from scipy.linalg import null_space

    motions = rigid_motions(places - places.mean(axis=0))[..., ON_PLAN]
    motions[:, _OFF_PLAN] = 0
    allowed = null_space(motions[held]) if motions[held].any() else np.eye(3)
    return motions @ np.pad(allowed, ((0, 0), (0, 3 - allowed.shape[1])))
