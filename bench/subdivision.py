"""A design as short elements, with a combination's loads at their nodes. SI units."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from tests.support.solution import loading_of, properties

# Straight elements overrate a pinned strut by 0.6%, and one with fixed ends by 2.3%.
PIECES = 12


class Basis(NamedTuple):
    """A design code's factors on its combinations, on Fy and on E. The defaults are LRFD's."""

    loads: float = 1.0
    strength: float = 0.9
    stiffness: float = 0.8


BASES = {
    "aisc-360-22": Basis(),
    "aisc-360-22-asd": Basis(loads=1.6, strength=1.6 / 1.67),
    # AISC's 0.8 holds its resistance factor of 0.9. The Eurocode's is 1.
    "en-1993-1-1": Basis(strength=1.0, stiffness=0.8 / 0.9),
}


class Subdivision:
    """Places and forces are complex, x + iy. The frame's own nodes come first.

    A hinged end has a node of its own, pinned to the joint. Each point load falls on a node.
    """

    def __init__(self, frame, design, factors):
        self.frame, self.basis = frame, BASES.get(frame.code, Basis())
        factors = {case: self.basis.loads * factor for case, factor in factors.items()}
        loading = loading_of(frame, design, factors)
        self.places = [complex(node.x, node.y) for node in frame.nodes]
        self.forces = [complex(fx, fy) for fx, fy, _ in loading.nodal]
        self.pins = []  # (joint, hinged end)
        self.chains = [
            self._divide(member, [point[1:] for point in loading.points if point[0] == position])
            for position, member in enumerate(frame.members)
        ]
        self.places, self.forces = np.array(self.places), np.array(self.forces)
        self.ends = np.array([pair for chain in self.chains for pair in pairwise(chain)])
        self.members = np.array([m for m, chain in enumerate(self.chains) for _ in chain[1:]])
        self.chords = np.diff(self.places[self.ends]).ravel()
        self.area, self.inertia, self.plastic_modulus = (
            properties(frame, design, symbol)[self.members] for symbol in ("A", "Ix", "Zx")
        )
        flanges = 2 * properties(frame, design, "bf") * properties(frame, design, "tf")
        self.web_share = np.minimum(1 - flanges[self.members] / self.area, 0.5)
        self.modulus = self.basis.stiffness * frame.steel.E
        self.held = np.zeros((len(self.places), 3), bool)
        for n, node in enumerate(frame.nodes):
            self.held[n] = *node.held[:2], node.held[5] or not frame.rigid_at(n)
        self.moments = np.zeros(len(self.places))
        self.moments[: len(frame.nodes)] = loading.nodal[:, 2]
        self._lump((loading.uniform @ [1, 1j])[self.members])

    def _divide(self, member, points):
        start, end = self.places[member.start], self.places[member.end]
        loaded = {}
        for at, force in points:
            share = round(at / member.length, 3)
            loaded[share] = loaded.get(share, 0) + complex(*force)
        chain = [self._end(member.start, member.hinges[0])]
        for low, high in pairwise(sorted({0, 1, *loaded})):
            count = int(np.ceil(PIECES * (high - low)))
            for share in np.linspace(low, high, count + 1)[1:]:
                if share < 1:
                    chain.append(self._node(start + share * (end - start), loaded.get(share, 0)))
        self.forces[member.start] += loaded.get(0, 0)
        self.forces[member.end] += loaded.get(1, 0)
        return [*chain, self._end(member.end, member.hinges[1])]

    def _node(self, place, force=0):
        self.places.append(place)
        self.forces.append(force)
        return len(self.places) - 1

    def _end(self, joint, hinged):
        if not hinged:
            return joint
        self.pins.append((joint, self._node(self.places[joint])))
        return self.pins[-1][1]

    def _lump(self, uniform):
        """At the nodes a load keeps its direction; on an element OpenSees would turn it."""
        lengths = np.abs(self.chords)
        local = uniform * self.chords.conj()  # the whole load, along + i across
        # What each element's own load adds to its tension and moment at its two ends.
        self.own_tensions = np.outer(local.real / 2, [1, -1])
        self.own_moments = np.outer(local.imag * lengths / 12, [-1, 1])
        np.add.at(self.forces, self.ends, (uniform * lengths / 2)[:, None])
        np.add.at(self.moments, self.ends, -self.own_moments)

    @property
    def loads(self):
        return np.column_stack([self.forces.real, self.forces.imag, self.moments])
