"""The lowest elastic buckling mode of a Subdivision, under its first-order axial forces."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import eigh, solve

_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
_REMOTE = 1e6  # a factor beyond this comes of round-off


class Mode(NamedTuple):
    factor: float
    shape: np.ndarray  # by node, x + iy
    work: np.ndarray  # by element: its share of what compression does as the frame buckles


def lowest_mode(mesh):
    """None if nothing is compressed."""
    numbers = _equation_numbers(mesh)
    size, unknowns = numbers.max() + 1, numbers[mesh.ends].reshape(-1, 6)
    stretch, bend = _deformations(mesh.chords)
    lengths = np.abs(mesh.chords)
    axial = mesh.modulus * mesh.area / lengths

    def assembled(matrices):
        whole = np.zeros((size + 1, size + 1))  # the last row and column take what is held
        np.add.at(whole, (unknowns[:, :, None], unknowns[:, None, :]), matrices)
        return whole[:-1, :-1]

    def across(pattern, factors):
        return factors[:, None, None] * (bend.transpose(0, 2, 1) @ pattern @ bend)

    stiffness = assembled(
        np.einsum("e,ei,ej->eij", axial, stretch, stretch)
        + across(_BENDING, mesh.modulus * mesh.inertia / lengths**3)
    )
    loads = np.zeros(size + 1)
    np.add.at(loads, numbers, mesh.loads)
    moved = np.append(solve(stiffness, loads[:-1], assume_a="pos"), 0)
    compression = -axial * (stretch * moved[unknowns]).sum(axis=1)
    softening = across(_GEOMETRIC, compression / lengths)
    [value], vector = eigh(assembled(softening), stiffness, subset_by_index=[size - 1, size - 1])
    if value < 1 / _REMOTE:
        return None
    vector = np.append(vector, 0)
    work = np.einsum("ei,eij,ej->e", vector[unknowns], softening, vector[unknowns]).clip(0)
    return Mode(1 / value, vector[numbers[:, :2]] @ [1, 1j], work / work.sum())


def _equation_numbers(mesh):
    """By node and direction; -1 where it is held."""
    joints, hinged_ends = np.array(mesh.pins, int).reshape(-1, 2).T
    free = ~mesh.held
    free[hinged_ends, :2] = False
    numbers = np.full(free.shape, -1)
    numbers[free] = np.arange(free.sum())
    numbers[hinged_ends, :2] = numbers[joints, :2]
    return numbers


def _deformations(chords):
    """From an element's six displacements: its extension, and (v1, h θ1, v2, h θ2)."""
    h = np.abs(chords)
    c, s, o = chords.real / h, chords.imag / h, 0 * h
    bend = [[-s, c, o, o, o, o], [o, o, h, o, o, o], [o, o, o, -s, c, o], [o, o, o, o, o, h]]
    return np.transpose([-c, -s, o, c, s, o]), np.transpose(bend, (2, 0, 1))
