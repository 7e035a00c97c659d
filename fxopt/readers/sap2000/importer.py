"""A model as a frame file: the steps from its tables to that file's text."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError
from fxopt.inputs.files import relative_path
from fxopt.readers.codes import NO_CODE, reading_of
from fxopt.readers.sap2000.draft import Draft
from fxopt.readers.sap2000.entries.basis import Basis
from fxopt.readers.sap2000.entries.choices import unassigned_lists
from fxopt.readers.sap2000.entries.grouping import grouped
from fxopt.readers.sap2000.entries.groups import GroupEntries
from fxopt.readers.sap2000.entries.loads import case_entry
from fxopt.readers.sap2000.entries.members import member_entry
from fxopt.readers.sap2000.entries.placing import Placing
from fxopt.readers.sap2000.entries.text import Block, Commented, comment, yaml_text
from fxopt.readers.sap2000.entries.ties import read_ties
from fxopt.readers.sap2000.losses import Losses, add_unread
from fxopt.readers.sap2000.model.areas import read_areas
from fxopt.readers.sap2000.model.assigned import Assigned, read_assigned
from fxopt.readers.sap2000.model.axes import GLOBAL, Systems
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.overwrites import read_overwrites
from fxopt.readers.sap2000.model.patterns import Patterns
from fxopt.readers.sap2000.model.preferences import nearest_code
from fxopt.readers.sap2000.model.sections import Sections
from fxopt.readers.sap2000.model.supports import Supports
from fxopt.readers.sap2000.model.tables import Model
from fxopt.readers.sap2000.model.units import merge_tolerance, read_units
from fxopt.structure.directions import dot

_BRACING = (
    "Default: the model does not say what braces each flange, so a member is unbraced between the "
    "nodes that hold it, and a beam's loads stand on its top flange. Give a group `unbraced` where "
    "a deck, purlins or stays hold it more closely."
)
_OUT_OF_THE_PLANE = (
    " A plane frame is taken to be held out of its plane at its supports, its floors and its "
    "loaded joints; the report shows where."
)
_GROUPING = (
    " The groups are the model's own; by default, the other frames are grouped by section and role."
)


class Import:
    """`code` is None for the one that is nearest to the model's."""

    def __init__(self, path: Path, code: str | None) -> None:
        model, self.losses = Model(path), Losses()
        self._path, self._code_is_given, losses = path, code is not None, self.losses
        units = self._units = read_units(model)
        code, systems = code or nearest_code(model), Systems(model)
        geometry = self._geometry = Geometry(model, systems, merge_tolerance(model, units), losses)
        supports = Supports(model, geometry, units, losses)
        sections = Sections(model, units, reading_of(code).is_european)
        assigned = read_assigned(sections, geometry, losses)

        patterns = Patterns(model, geometry, systems, losses)
        patterns.read_joint_loads(supports)
        weighed = patterns.read_frame_loads(lambda bar: assigned[bar].weight)
        read_areas(model, geometry, systems, patterns, losses)
        self._basis = Basis(model, patterns, code, losses)
        cases = self._basis.cases.values()
        if sum(len(pattern.loads) for case in cases for pattern in case.factors) > limits.LOADS:
            raise model.error(f"its cases have more than the limit of {limits.LOADS:,} loads")

        loads = [load for pattern in patterns.by_name.values() for load in pattern.loads]
        placing = self._placing = Placing(geometry, supports, loads)
        ties = read_ties(geometry, placing, cases, loads, losses)
        overwrites = read_overwrites(model, geometry, losses) if code != NO_CODE else {}
        groups = grouped(model, geometry, placing, assigned, overwrites, ties)
        self._groups = GroupEntries(groups, sections, units, placing.is_plane, losses)
        group_of = {bar: name for name, group in groups.items() for bar in group.bars}
        self._members = {
            bar.name: member_entry(bar, group_of[bar], own.turned, bar in ties, placing, losses)
            for bar, own in assigned.items()
        }
        self._add_losses_of(assigned, {bar: group_of[bar] for bar in weighed})
        self._lists = sorted(unassigned_lists(sections, assigned, losses))
        add_unread(model, losses)

    def draft(self, folder: Path) -> Draft:
        """Of a frame file in that folder, with no limits yet."""
        draft = Draft(self._head(folder), self._tail(), self._path, folder)
        frame = draft.frame
        read = [node.name for node in frame.nodes], list(frame.pieces), list(frame.loads)
        if read != ([*self._geometry.nodes], [*self._members], [*self._basis.cases]):
            cause = "a frame file cannot hold one of its labels, such as <<"
            raise InputError(f"{self._path}: {cause}")
        return draft

    def default_limits(self, has_beams: bool, has_storeys: bool) -> list[Commented]:
        return self._basis.limits(has_beams, has_storeys)

    def _add_losses_of(self, assigned: Mapping[Bar, Assigned], weighed: Mapping[Bar, str]) -> None:
        """`weighed` has the group of each frame whose load is a multiple of its weight."""
        for bar, own in assigned.items():
            row = own.section.row
            offsets = (row.number(key, 0) for key in ("EccV2", "EccV3"))
            if row.flag("IncludeSCAn") and any(offsets) and not self._placing.is_plane:
                self.losses.add("shear centres off the centroid", "frame", bar.name)
            if bar in weighed and "sections" in self._groups.by_name[weighed[bar]].entries:
                what = "gravity multipliers, kept at the weight as drawn"
                self.losses.add(what, "frame", bar.name)

    def _head(self, folder: Path) -> str:
        """What a user must look over: the losses, the settings and the defaults."""
        units, basis, losses = self._units, self._basis, self.losses
        lost = {"losses": Block(losses.lost, "The model has these, and this frame does NOT.")}
        remarks = [comment(f"Not carried over: {note}.") for note in losses.noted]
        remarks += [f"# {each}\n" for each in self._lists]
        bracing = _BRACING + _OUT_OF_THE_PLANE * self._placing.is_plane
        advice = (bracing * (basis.code != NO_CODE) + _GROUPING).strip()
        entries = {
            "model": Commented(relative_path(self._path, folder), "for `--write-model`"),
            "units": {"length": units.length, "force": units.force, "stress": units.stress},
            "material": self._groups.material,
            "code": basis.code_entry(self._code_is_given),
            **basis.partial_factors(),
            "shear_deformation": self._groups.shear_deformation,
            "join_within": Commented(self._geometry.tolerance, "the model's merge tolerance"),
            "groups": Block(self._groups.by_name, advice),
            "combinations": Block(basis.combinations() if basis.cases else {}),
        }
        parts = yaml_text(lost).lstrip(), "".join(remarks), yaml_text(entries)
        return "".join(f"\n{part}" for part in parts if part)

    def _tail(self) -> str:
        """The model's geometry and loads."""
        placing, loads = self._placing, dict[str, Any]()
        for name, case in self._basis.cases.items():
            kind = self._basis.kinds[name]
            entry = ({"kind": kind} if kind else {}) | case_entry(case, placing)
            loads[name] = Block(entry) if entry else {}
        entries = {
            "nodes": Block(placing.nodes(), self._axes()),
            "supports": Block(placing.supports()),
            "braced": Block(placing.braced()),
            "diaphragms": Block(placing.diaphragms()),
            "members": Block(self._members),
            "loads": Block(
                loads, "Each of the model's static cases, with the loads of its patterns."
            ),
        }
        return yaml_text(entries)

    def _axes(self) -> str:
        if not self._placing.is_plane:
            return "[x, y, z] is the model's [X, Z, -Y]."
        parts = [dot(self._placing.axes[0], axis) for axis in GLOBAL[:2]]
        terms = (f"{part:+.6g} {axis}" for part, axis in zip(parts, "XY", strict=True) if part)
        return f"[x, y] is the model's [{' '.join(terms).removeprefix('+1 ')}, Z]."
