"""Where nodes can turn while none moves: a bare pin, or a strut about its own axis."""

from typing import NamedTuple

import numpy as np

from fxopt.inputs.arrays import Flags, Floats, Numbers
from fxopt.structure.graphs import components
from fxopt.structure.kinematics.matrices import Sparse

_IN_LINE = 0.021**2 / 2  # what two members resist about their line, at the kink that rounding gives
_UNRESISTED = 1e-10


class Spins(NamedTuple):
    holds: Flags  # (node, 3): rotations whose holding stops every spin, and strains nothing
    bare: Flags  # by node: nothing at all turns with it
    modes: list[tuple[Numbers, Floats]]  # of the others: nodes, and their turns (node, 3, mode)

    def under(self, moments: Floats) -> Floats:
        """(node, 3): the spin that these nodal moments drive; zeros if none."""
        turns = moments * self.bare[:, np.newaxis]
        for nodes, modes in self.modes:
            turns[nodes] = modes @ np.einsum("nij,ni->j", modes, moments[nodes])
        return turns * (np.abs(turns) > 1e-6 * np.abs(moments).max())


def find_spins(held: Flags, ends: Numbers, axes: Floats, hinged: Flags, twists: Flags) -> Spins:
    """`held` is by node and rotation. The rest are by member, as a Linkage has them."""
    own = held[..., np.newaxis] * np.eye(3)
    for end, plane in np.ndindex(2, 2):
        rigid = ~hinged[:, end, plane]
        axis = axes[rigid, 2 - plane]
        np.add.at(own, ends[rigid, end], axis[..., np.newaxis] * axis[:, np.newaxis])
    stiffness, ways = np.linalg.eigh(own)
    loose = stiffness < _IN_LINE
    node_of, ways = np.nonzero(loose)[0], ways.transpose(0, 2, 1)
    numbers = np.cumsum(loose).reshape(-1, 3) - 1

    # Each member's twist, by the nodes' loose ways of turning.
    pairs = ends[twists]
    shares = np.einsum("mewi,mi->mew", ways[pairs], axes[twists, 0]) * [[-1], [1]]
    member, end, way = np.nonzero(loose[pairs] & (shares**2 > _UNRESISTED))
    places = member, numbers[pairs[member, end], way]
    if len(member):
        twist = Sparse().matrix(shares[member, end, way], places, (len(pairs), len(node_of)))
        normal = (twist.T @ twist).tocsr()

    tied = np.bincount(pairs[member, end], minlength=len(held)) > 0
    bare = loose.all(axis=1) & ~tied
    holds, modes, ways = np.repeat(bare[:, np.newaxis], 3, axis=1), [], ways[loose]
    joined = pairs[np.isin(pairs, node_of).all(axis=1) & tied[pairs].all(axis=1)]
    labels = components(len(held), joined.tolist())[node_of]
    rest = np.flatnonzero(~bare[node_of])
    rest = rest[np.argsort(labels[rest], kind="stable")]
    for part in np.split(rest, np.flatnonzero(np.diff(labels[rest])) + 1) if len(rest) else ():
        free = np.eye(len(part))
        if tied[node_of[part]].any():
            values, vectors = np.linalg.eigh(normal[part][:, part].toarray())
            free = vectors[:, values < _UNRESISTED]
        if count := free.shape[1]:
            nodes, place = np.unique(node_of[part], return_inverse=True)
            turns = np.zeros((len(nodes), 3, count))
            np.add.at(turns, place, ways[part, :, np.newaxis] * free[:, np.newaxis])
            pivots = _pivots(turns.reshape(-1, count))
            holds[nodes[pivots // 3], pivots % 3] = True
            modes.append((nodes, turns))
    return Spins(holds, bare, modes)


def _pivots(modes: Floats) -> Numbers:
    """As many rows as there are modes: those that tell them apart best."""
    if (count := modes.shape[1]) == 1:  # as at each pin of a plane frame
        return np.abs(modes).argmax(axis=0)
    from scipy.linalg import qr

    return qr(modes.T, mode="r", pivoting=True)[1][:count]
