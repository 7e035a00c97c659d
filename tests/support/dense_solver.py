"""The textbook stiffness method with one dense matrix: the tests' second opinion.

It shares nothing with the kernel but the Frame. A hinge is an extra unknown, and second order
uses cubic elements with the consistent geometric stiffness on subdivided members. A member whose
chord turns by θ is strained by a further θ²/2.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh

from tests.support.solution import Solution, held_in_the_plane, loading_of, properties

_ACROSS = np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
_ALONG = np.ix_([0, 3], [0, 3])
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30


class _Piece(NamedTuple):
    member: int
    begin: float
    length: float
    unknowns: list
    rotation: np.ndarray  # global to local

    def stiffness(self, ea, ei, tension):
        h = self.length
        k = np.zeros((6, 6))
        k[_ALONG] = ea / h * np.array([[1, -1], [-1, 1]])
        scale = np.outer([1, h, 1, h], [1, h, 1, h])
        k[_ACROSS] = scale * (ei / h**3 * _BENDING + tension / h * _GEOMETRIC)
        return k

    def loads(self, loading):
        """The work-equivalent nodal loads, in local axes."""
        h, turn = self.length, self.rotation[:2, :2]
        p, q = turn @ loading.uniform[self.member] * h
        loads = np.array([p / 2, q / 2, q * h / 12, p / 2, q / 2, -q * h / 12])
        for member, at, force in loading.points:
            x = (at - self.begin) / h
            if member == self.member and -1e-9 <= x < 1 - 1e-9:
                p, q = turn @ force
                y = 1 - x
                loads[:3] += p * y, q * y * y * (1 + 2 * x), q * h * x * y * y
                loads[3:] += p * x, q * x * x * (1 + 2 * y), -q * h * x * x * y
        return loads


class DenseModel:
    def __init__(self, frame, design, pieces=1):
        self.frame, self.design, self.pieces = frame, design, []
        self.size = 3 * len(frame.nodes)
        for position, member in enumerate(frame.members):
            stations = [list(range(3 * member.start, 3 * member.start + 3))]
            stations += [[self._new(), self._new(), self._new()] for _ in range(pieces - 1)]
            stations += [list(range(3 * member.end, 3 * member.end + 3))]
            for end, hinged in zip((0, -1), member.hinges, strict=True):
                if hinged:
                    stations[end][2] = self._new()
            start, end = frame.nodes[member.start], frame.nodes[member.end]
            length = np.hypot(end.x - start.x, end.y - start.y)
            c, s = (end.x - start.x) / length, (end.y - start.y) / length
            rotation = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
            h = length / pieces
            self.pieces += [
                _Piece(position, i * h, h, stations[i] + stations[i + 1], rotation)
                for i in range(pieces)
            ]
        self.held = held_in_the_plane(frame)
        used = {unknown for piece in self.pieces for unknown in piece.unknowns}
        self.free = sorted(used - set(np.flatnonzero(self.held)))
        members = [piece.member for piece in self.pieces]
        self.ea, self.ei = (
            frame.steel.E * properties(frame, design, symbol)[members] for symbol in ("A", "Ix")
        )

    def _new(self):
        self.size += 1
        return self.size - 1

    def assemble(self, ea, ei, tensions):
        local = list(map(_Piece.stiffness, self.pieces, ea, ei, tensions))
        whole = np.zeros((self.size, self.size))
        for piece, k in zip(self.pieces, local, strict=True):
            whole[np.ix_(piece.unknowns, piece.unknowns)] += piece.rotation.T @ k @ piece.rotation
        return whole, local

    def free_stiffness(self, tensions):
        return self.assemble(self.ea, self.ei, tensions)[0][np.ix_(self.free, self.free)]

    def solve(self, factors, second_order=False, notional=0, squash_loads=None):
        """With `squash_loads`, by member, the stiffness is the direct analysis method's.

        Leaves each piece's `tensions` and end `forces`.
        """
        loading = loading_of(self.frame, self.design, factors, notional)
        on_pieces = [piece.loads(loading) for piece in self.pieces]
        loads = np.zeros(self.size)
        loads[: loading.nodal.size] = loading.nodal.ravel()
        for piece, local_loads in zip(self.pieces, on_pieces, strict=True):
            loads[piece.unknowns] += piece.rotation.T @ local_loads

        self.tensions, strains = np.zeros((2, len(self.pieces)))
        for _ in range(500):
            ea, ei = self.ea, self.ei
            if squash_loads is not None:
                share = -self.tensions / [squash_loads[piece.member] for piece in self.pieces]
                ea, ei = 0.8 * ea, 0.8 * ei * np.where(share > 0.5, 4 * share * (1 - share), 1)
            whole, local = self.assemble(ea, ei, self.tensions)
            prestress = np.outer(ea * strains, [-1, 0, 0, 1, 0, 0])
            net, moved = loads.copy(), np.zeros(self.size)
            for piece, forces in zip(self.pieces, prestress, strict=True):
                net[piece.unknowns] -= piece.rotation.T @ forces
            moved[self.free] = np.linalg.solve(whole[np.ix_(self.free, self.free)], net[self.free])
            ends = [piece.rotation @ moved[piece.unknowns] for piece in self.pieces]
            elastic = np.einsum("pij,pj->pi", local, ends) + prestress
            change = np.abs(elastic[:, 3] - self.tensions).max()
            self.tensions, earlier, strains = elastic[:, 3], strains, self._turns(ends) ** 2 / 2
            change += np.abs(ea * (strains - earlier)).max()
            if not second_order or change < 1e-6 * np.abs(self.tensions).max():
                break
        else:
            raise ArithmeticError("the axial forces do not settle")

        self.forces = (elastic - on_pieces).reshape(len(self.frame.members), -1, 2, 3)
        at_nodes = slice(self.held.size)
        return Solution(
            moved[at_nodes].reshape(-1, 3),
            (whole @ moved - net)[at_nodes].reshape(-1, 3) * self.held,
            np.stack([self.forces[:, 0, 0], self.forces[:, -1, 1]], axis=1),
        )

    def _turns(self, ends):
        """For each piece, the rotation of its member's chord."""
        across = np.reshape(ends, (len(self.frame.members), -1, 6))
        turns = (across[:, -1, 4] - across[:, 0, 1]) / [m.length for m in self.frame.members]
        return turns[[piece.member for piece in self.pieces]]

    def buckling_factor(self, factors):
        """The multiple of a combination's first-order axial forces at which the frame buckles."""
        self.solve(factors)
        elastic = self.free_stiffness(0 * self.tensions)
        softening = elastic - self.free_stiffness(self.tensions)
        last = len(elastic) - 1
        return 1 / eigh(softening, elastic, eigvals_only=True, subset_by_index=[last, last])[0]


def modes(frame):
    """The model, and the eigenvalues and vectors of its stiffness scaled to a unit diagonal."""
    model = DenseModel(frame, [0] * len(frame.groups))
    stiffness = model.free_stiffness(np.zeros(len(model.pieces)))
    scale = stiffness.diagonal() ** -0.5
    return model, *np.linalg.eigh(stiffness * np.outer(scale, scale))


def softness(frame):
    """The smallest eigenvalue, which for a mechanism is round-off."""
    return modes(frame)[1][0]
