"""A model as the text of a frame file."""

import hashlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from fxopt.inputs import limits
from fxopt.inputs.errors import InputError
from fxopt.inputs.files import relative_path
from fxopt.inputs.yaml_file import parse_yaml
from fxopt.readers.frame_file import read_frame
from fxopt.readers.sap2000.areas import read_areas
from fxopt.readers.sap2000.axes import GLOBAL, Systems
from fxopt.readers.sap2000.basis import NO_CODE, Basis, nearest_code
from fxopt.readers.sap2000.frame_text import Block, Commented, comment, yaml_text
from fxopt.readers.sap2000.geometry import Bar, Geometry
from fxopt.readers.sap2000.groups import Assigned, Groups, read_assigned, unassigned_lists
from fxopt.readers.sap2000.loads import AtJoint, Patterns
from fxopt.readers.sap2000.losses import Losses, add_unread
from fxopt.readers.sap2000.overwrites import read_overwrites
from fxopt.readers.sap2000.placing import Placing
from fxopt.readers.sap2000.sections import Sections
from fxopt.readers.sap2000.supports import Supports
from fxopt.readers.sap2000.tables import Model
from fxopt.readers.sap2000.units import merge_tolerance, read_units
from fxopt.structure.directions import dot
from fxopt.structure.eurocode import EUROCODE
from fxopt.structure.frame import Frame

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
        sections = Sections(model, units, code == EUROCODE)
        assigned = read_assigned(sections, geometry, losses)
        patterns = Patterns(model, geometry, systems, losses)
        patterns.read_joint_loads(supports)
        weighed = patterns.read_frame_loads(lambda bar: assigned[bar].weight)
        read_areas(model, geometry, systems, patterns, losses)
        self._basis = Basis(model, patterns, code, losses)
        if (
            sum(len(p.loads) for case in self._basis.cases.values() for p in case.factors)
            > limits.LOADS
        ):
            raise model.error(f"its cases have more than the limit of {limits.LOADS:,} loads")
        loads = [load for pattern in patterns.by_name.values() for load in pattern.loads]
        placing = self._placing = Placing(geometry, supports, loads)
        loaded = {load.bar for load in loads if not isinstance(load, AtJoint)}
        ties = self._ties(model, loaded)
        overwrites = read_overwrites(model, geometry, losses) if code != NO_CODE else {}
        groups = self._groups = Groups(model, geometry, placing, assigned, overwrites, ties)
        self._material, self._group_entries = groups.entries(
            sections, units, code == EUROCODE, losses
        )
        self._members = {
            name: placing.member(
                bar, groups.name_of[bar], assigned[bar].turned, bar in ties, losses
            )
            for name, bar in geometry.bars.items()
        }
        self._add_losses_of(assigned, weighed)
        self._lists = sorted(unassigned_lists(sections, assigned, losses))
        add_unread(model, losses)

    def _ties(self, model: Model, loaded: set[Bar]) -> set[Bar]:
        """Limits on a frame's force act only in nonlinear cases."""
        kinds, ties = {case.nonlinear for case in self._basis.cases.values() if case.stated}, set()
        for bar, row in self._geometry.assigned("FRAME TENSION AND COMPRESSION LIMITS"):
            slack = row.flag("CompLimit") and not (
                row.number("Compression", 0) or row.flag("TensLimit")
            )
            if not (row.flag("CompLimit") or row.flag("TensLimit")):
                continue
            if True not in kinds:
                what = "limits on force, which no linear case heeds"
                self.losses.add(what, "frame", bar.name, only_noted=True)
            elif slack and self._placing.is_pin_ended(bar) and bar not in loaded:
                ties.add(bar)
                if False in kinds:
                    self.losses.add("compression in ties, in the linear cases", "frame", bar.name)
            else:
                self.losses.add(
                    "limits on force, other than of an unloaded, pin-ended tie", "frame", bar.name
                )
        return ties

    def _add_losses_of(self, assigned: Mapping[Bar, Assigned], weighed: set[Bar]) -> None:
        for bar, own in assigned.items():
            row = own.section.row
            eccentric = row.flag("IncludeSCAn") and (
                row.number("EccV2", 0) or row.number("EccV3", 0)
            )
            if eccentric and not self._placing.is_plane:
                self.losses.add("shear centres off the centroid", "frame", bar.name)
            if (
                bar in weighed
                and "sections" in self._group_entries[self._groups.name_of[bar]].entries
            ):
                self.losses.add(
                    "gravity multipliers, kept at the weight as drawn", "frame", bar.name
                )

    def text(self, folder: Path, limits: list[Commented]) -> str:
        """Of a frame file in that folder."""
        units, placing, basis, losses = self._units, self._placing, self._basis, self.losses
        head: dict[str, Any] = {
            "losses": Block(losses.lost, "The model has these, and this frame does NOT."),
        }
        settings: dict[str, Any] = {
            "model": Commented(relative_path(self._path, folder), "for `--write-model`"),
            "units": {"length": units.length, "force": units.force, "stress": units.stress},
            "material": self._material,
            "code": basis.code_entry(self._code_is_given),
            **basis.partial_factors(),
            "shear_deformation": self._groups.shear_deformation,
            "join_within": Commented(self._geometry.tolerance, "the model's merge tolerance"),
        }
        advice = _BRACING + _OUT_OF_THE_PLANE * placing.is_plane
        loads: dict[str, Any] = {
            name: Block(
                ({"kind": basis.kinds[name]} if basis.kinds[name] else {}) | placing.loads(case)
            )
            for name, case in basis.cases.items()
        }
        loads = {name: each if yaml_text(each.entries) else {} for name, each in loads.items()}
        combinations = {
            k: Block(v) if isinstance(v, dict) else v for k, v in basis.combinations().items()
        }
        body = {
            "groups": Block(
                self._group_entries, (advice * (basis.code != NO_CODE) + _GROUPING).strip()
            ),
            "combinations": Block(combinations if loads else {}),
            "limits": Block(limits),
            "nodes": Block(placing.nodes(), self._axes()),
            "supports": Block(placing.supports()),
            "braced": Block(placing.braced()),
            "diaphragms": Block(placing.diaphragms()),
            "members": Block(self._members),
            "loads": Block(
                loads, "Each of the model's static cases, with the loads of its patterns."
            ),
        }
        remarks = [comment(f"Not carried over: {note}.") for note in losses.noted]
        remarks += [f"# {each}\n" for each in self._lists]
        parts = yaml_text(head).lstrip(), "".join(remarks), yaml_text(settings | body)
        text = "".join(f"\n{part}" for part in parts if part)
        return _stamp(text) + text

    def _axes(self) -> str:
        if not self._placing.is_plane:
            return "[x, y, z] is the model's [X, Z, -Y]."
        parts = [dot(self._placing.axes[0], axis) for axis in GLOBAL[:2]]
        terms = (f"{part:+.6g} {axis}" for part, axis in zip(parts, "XY", strict=True) if part)
        return f"[x, y] is the model's [{' '.join(terms).removeprefix('+1 ')}, Z]."

    def frame_of(self, text: str, folder: Path) -> Frame:
        """Its errors name the model, and the entry that is at fault."""
        if len(text.encode()) > limits.YAML_BYTES:
            cause = f"makes a frame file larger than the limit of {limits.YAML_BYTES / 1e6:g} MB"
            raise InputError(f"{self._path}: {cause}")
        source = f"{self._path}, as a frame file"
        frame = read_frame(replace(parse_yaml(text, source, folder), places={}), self._path.stem)
        read = [node.name for node in frame.nodes], list(frame.pieces), list(frame.loads)
        if read != ([*self._geometry.nodes], [*self._members], [*self._basis.cases]):
            raise InputError(
                f"{self._path}: a frame file cannot hold one of its labels, such as <<"
            )
        return frame

    def default_limits(self, has_beams: bool, has_storeys: bool) -> list[Commented]:
        return self._basis.limits(has_beams, has_storeys)


def _stamp(text: str) -> str:
    digest = hashlib.sha256(text.encode()).hexdigest()[:8]
    return f"# Imported from SAP2000 by fxopt; until it is edited, its digest is {digest}.\n"


def is_as_imported(text: str) -> bool:
    rest = text.partition("\n")[2]
    return text == _stamp(rest) + rest
