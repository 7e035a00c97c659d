"""One design's results in the frame's own terms, read from the kernel's workspace."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from fxopt.analysis.element.beam_column import Cut, Field, with_axial_force
from fxopt.analysis.element.refinements import advance, entering, magnifier
from fxopt.analysis.second_order.states import stiffness_share
from fxopt.analysis.tables.load_sets import LoadSet
from fxopt.analysis.tables.model import Discretisation
from fxopt.analysis.tables.workspace import Deflections, Envelope, Workspace
from fxopt.inputs.arrays import Floats
from fxopt.simd.lanes import LaneArray, first_lane
from fxopt.structure.directions import MAJOR
from fxopt.structure.frame import ON_PLAN, Frame
from fxopt.structure.kinematics.linkage import rigid_motions

Trace = tuple[Floats, Floats]  # distances along an element, and a row for each field of its Cuts
_SAMPLES_A_STEP = 5


@dataclass(frozen=True)
class Diagram:
    """Values along a member, from its start. A point load's place appears twice."""

    distance: Floats
    tension: Floats
    shear: Floats
    moment: Floats  # positive when it stretches the side to the right of the member's direction
    moved: Floats  # (place, 3): its chord's movement, and its deflection in this plane


class Response:
    """Arrays are by load set first. Strength sets come first, and only they have envelopes."""

    def __init__(self, frame: Frame, parts: Discretisation, work: Workspace) -> None:
        self._frame = frame
        self._parts = parts
        self._moved = self._by_node(work.displacements)
        self._unbalanced = self._by_node(work.reactions)
        self._starts: Cut = first_lane(work.starts)
        self._fields: Field = first_lane(work.fields)
        self._weights = first_lane(work.sections).weight
        self.moments: Floats = first_lane(work.moments)  # (set, slot)
        self.deflections: Deflections = first_lane(work.deflections)  # each (set, span)
        self.sets: list[LoadSet] = parts.sets
        self._alphas = np.array([load_set.alpha for load_set in parts.sets])
        moved = self._moved[:, : len(frame.nodes)] / self._alphas[:, None, None]
        self.displacements: Floats = moved[..., frame.freedoms]  # (set, node, freedom)
        self.translations: Floats = moved[..., :3]
        self.envelopes: Envelope = first_lane(work.envelopes)  # each (set, extent)
        self.torques: Floats = first_lane(work.torques)  # (set, member); none in a plane frame
        self._traced: dict[int, dict[int, Trace]] = {}  # by element, of the last load set asked for

    def _by_node(self, rows: LaneArray) -> Floats:
        """(set, node of the mesh, 6)"""
        given, numbers = np.stack(first_lane(rows), axis=-1), self._parts.numbers
        found = np.zeros((len(given), len(numbers), 6))
        for row, freedoms in enumerate(np.reshape(self._frame.solved_freedoms, (-1, 3))):
            found[..., freedoms] = given[:, numbers + row]
        return found

    def peak_moments(self, member: int, plane: int = MAJOR) -> Floats:
        """By strength set, the largest anywhere in a member."""
        mesh = self._parts.mesh
        slots = [slot for e in mesh.extents_of[member][plane:][:1] for slot in mesh.slots_of(e)]
        return np.abs(self.moments[:, slots]).max(axis=1, initial=0.0)

    def rotations(self, load_set: int) -> Floats:
        """(node, axis). Where every member is hinged, those of the member end that turns most."""
        frame = self._frame
        rotations = self._moved[load_set, : len(frame.nodes), 3:].copy()
        for position, node in enumerate(frame.nodes):
            if not frame.rigid_at(position):
                members = frame.members_at[position]
                ends = [self._end_rotation(load_set, m, position) for m in members]
                free = ~np.array(node.held[3:]) & (rotations[position] == 0)
                rotations[position, free] = max(ends, key=np.linalg.norm)[free]
        return rotations[:, 0 if frame.in_space else 2 :] / self._alphas[load_set]

    def _end_rotation(self, load_set: int, member: int, node: int) -> Floats:
        mesh, end = self._parts.mesh, 0 if self._frame.members[member].start == node else -1
        rotation = np.zeros(3)
        for extent in mesh.extents_of[member]:
            index = mesh.elements_of(extent)[end]
            slope = Cut(*self._along(load_set, index)[1]).slope[end]
            slope += self._sway(load_set, index) / mesh.elements[index].length
            rotation += slope * np.array(mesh.axes[index].sideways)
        return rotation

    def diagram(self, load_set: int, member: int, plane: int = MAJOR) -> Diagram:
        """A plane in which a rigid floor keeps it straight has no forces."""
        mesh, pieces, origin = self._parts.mesh, [], 0.0
        extents = mesh.extents_of[member]
        for index in mesh.elements_of(extents[min(plane, len(extents) - 1)]):
            element = mesh.elements[index]
            distance, cuts = self._along(load_set, index)
            cut = Cut(*cuts * (plane < len(extents)))
            start, end = self._moved[load_set, [element.start, element.end], :3, np.newaxis]
            moved = start + (end - start) * distance / element.length
            moved += np.outer(mesh.axes[index].across, cut.deflection)
            pieces.append((origin + distance, *cut[:3], *moved / self._alphas[load_set]))
            origin += element.length
        distance, tension, shear, moment, *moved = np.concatenate(pieces, axis=1)
        return Diagram(distance, tension, shear, moment, np.transpose(moved))

    def shape(self, load_set: int, member: int) -> tuple[Floats, Floats]:
        """Distances along a member, and how it has moved at each, in all its planes."""
        major, *others = (self.diagram(load_set, member, plane) for plane in self._frame.planes)
        moved, sideways = major.moved, np.array(self._frame.members[member].axes.sideways)
        for minor in others:
            bowed = np.interp(major.distance, minor.distance, minor.moved @ sideways)
            moved = moved + np.outer(bowed - moved @ sideways, sideways)
        return major.distance, moved

    @cached_property
    def reactions(self) -> Floats:
        """(set, node, freedom) that the supports put on the frame."""
        frame = self._frame
        found = self._in_space() if frame.in_space else self._in_the_plane()
        return (found * np.array([n.restrained for n in frame.nodes]))[..., frame.freedoms]

    def _in_the_plane(self) -> Floats:
        frame, mesh = self._frame, self._parts.mesh
        reactions = np.zeros_like(self._moved)
        reactions[..., frame.freedoms] = -self._parts.model.loads.nodal[:, self._parts.numbers]
        supported = {position for position, node in enumerate(frame.nodes) if any(node.restrained)}
        ends = {i: e[:2] for i, e in enumerate(mesh.elements) if supported & {e.start, e.end}}
        for load_set in range(len(self.sets)):
            for index, (_, cuts) in self._trace(load_set, list(ends)).items():
                reactions[load_set, ends[index], :] += self._end_forces(load_set, index, Cut(*cuts))
        return reactions[:, : len(frame.nodes)]

    def _in_space(self) -> Floats:
        """Supports that hold one rigid floor share what it needs of them by least squares."""
        frame, sets = self._frame, self._parts.model.loads.sets
        held = np.array([node.held for node in frame.nodes])
        unbalanced, moved = (each[:, : len(held)] for each in (self._unbalanced, self._moved))
        reactions = -unbalanced * held
        for nodes in map(list, frame.diaphragms):
            places = np.array([frame.nodes[node].place for node in nodes])
            motions = rigid_motions(places - places.mean(axis=0))[:, ON_PLAN][..., ON_PLAN]
            needed = -np.einsum("snf,nfu->su", unbalanced[:, nodes][..., ON_PLAN], motions)
            node, way = np.nonzero(held[nodes][:, ON_PLAN])
            shared = needed @ np.linalg.pinv(motions[node, way]) if len(node) else 0.0
            reactions[:, np.take(nodes, node), np.take(ON_PLAN, way)] = shared
        shares = np.array([stiffness_share(row) for row in sets])
        return reactions - shares[:, None, None] * moved * [node.springs for node in frame.nodes]

    def _along(self, load_set: int, index: int) -> Trace:
        if load_set not in self._traced:
            self._traced = {load_set: self._trace(load_set, range(len(self._parts.mesh.elements)))}
        return self._traced[load_set][index]

    def _trace(self, load_set: int, indices: Sequence[int]) -> dict[int, Trace]:
        """The elements advance together, a step at a time."""
        mesh, model = self._parts.mesh, self._parts.model
        firsts = np.array([mesh.elements[index].first_step for index in indices])
        counts = np.array([mesh.elements[index].end_step for index in indices]) - firsts
        cuts = np.array([values[load_set, indices] for values in self._starts])
        fields = np.array([values[load_set, indices] for values in self._fields])
        origins = np.zeros(len(indices))
        # Each batch of samples: whose they are, and a column of distance and Cut for each.
        owners, samples = [np.arange(len(indices))], [np.vstack((origins, cuts))]
        for number in range(counts.max()):
            going = np.flatnonzero(number < counts)
            positions = firsts[going] + number
            steps = [mesh.steps[position] for position in positions]
            cut, field = cuts[:, going], fields[:, going]
            for k, (step, position) in enumerate(zip(steps, positions, strict=True)):
                if model.refined or step.starts_at_point:  # any other is entered unchanged
                    state = Cut(*cut[:, k]), Field(*field[:, k]), model.loads
                    cut[:, k], field[:, k] = entering(
                        model.refined, *state, step, position, load_set
                    )
            h = np.linspace(0, [step.length for step in steps], _SAMPLES_A_STEP + 1)
            ahead = advance(model.refined, Cut(*cut), Field(*field), h, with_axial_force)
            found, kept = np.array([origins[going] + h, *ahead]), np.ones(h.shape, bool)
            kept[0] = [step.starts_at_point for step in steps]
            owners.append(np.broadcast_to(going, h.shape)[kept])
            samples.append(found[:, kept])
            origins[going], cuts[:, going] = found[0, -1], found[1:, -1]
        whose = np.concatenate(owners)
        table = np.hstack(samples)[:, np.argsort(whose, kind="stable")]
        bounds = pairwise([0, *np.cumsum(np.bincount(whose)).tolist()])
        return {
            i: (table[0, a:b], table[1:, a:b]) for i, (a, b) in zip(indices, bounds, strict=True)
        }

    def _sway(self, load_set: int, index: int) -> float:
        element = self._parts.mesh.elements[index]
        apart = self._moved[load_set, element.end, :3] - self._moved[load_set, element.start, :3]
        return float(apart @ self._parts.mesh.axes[index].across)

    def _end_forces(self, load_set: int, index: int, cut: Cut) -> Floats:
        """What a plane frame's element needs from its nodes, less its own notional load."""
        element = self._parts.mesh.elements[index]
        field = Field(*(values[load_set, index] for values in self._fields))
        sway = self._sway(load_set, index)
        factors = self._parts.model.loads.sets[load_set]
        if factors.flattened:
            sway += factors.flattened * self._parts.model.chords[index].flattening * element.length
        across = cut.shear + field.k2 * field.flexural * cut.slope
        across = across / magnifier(field.k2, field.give) - field.chord * sway
        way, normal, axis = self._parts.mesh.axes[index]
        force = np.outer(across, normal) - np.outer(cut.tension, way)
        forces = np.hstack((force, np.outer(-cut.moment, axis)))[[0, -1]]
        forces[1] *= -1
        weight = factors.self_weight * self._weights[element.group] * element.length
        forces[:, :2] += np.array([-factors.notional, element.tie]) * weight / 2
        return forces
