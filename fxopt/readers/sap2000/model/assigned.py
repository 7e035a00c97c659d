"""The section, material, modifiers and auto-select list of each frame."""

from typing import NamedTuple

from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.materials import Material
from fxopt.readers.sap2000.model.sections import FIELDS, Section, Sections, couples_its_axes
from fxopt.sections.catalogue import Catalogue


class Assigned(NamedTuple):
    """What the model gives a frame."""

    section: Section
    material: Material
    modifiers: tuple[float, ...]  # by FIELDS: the section's, times the frame's
    choices: str  # its auto-select list, if any
    tapered: bool

    @property
    def match(self) -> Catalogue | None:
        return self.section.match if self.material.is_steel and not self.tapered else None

    @property
    def turned(self) -> bool:
        return self.section.turned and self.match is not None

    @property
    def weight(self) -> float:
        return self.modifiers[-1] * self.material.unit_weight * self.section.properties["A"]


def read_assigned(sections: Sections, geometry: Geometry, losses: Losses) -> dict[Bar, Assigned]:
    frames, assigned = dict(geometry.assigned("FRAME PROPERTY MODIFIERS")), {}
    for bar in geometry.bars.values():
        row, (section, material) = bar.assignment, sections.assigned(bar.assignment)
        factors = tuple(
            section.modifiers[symbol] * (frames[bar].size(key, 1.0) if bar in frames else 1.0)
            for symbol, (_, _, key) in FIELDS.items()
        )
        if tapered := sections.is_tapered(row):
            losses.add("tapers, each taken as its least stiff section", "frame", bar.name)
        if couples_its_axes(section.row):
            losses.add("sections whose principal axes are skew", "frame", bar.name)
        choices = (
            "" if row.word("AutoSelect", "n.a.") in ("n.a.", "none") else row.text("AutoSelect")
        )
        if choices:
            row.among("AutoSelect", sections.lists, "auto-select list")
        assigned[bar] = Assigned(section, material, factors, choices, tapered)
    return assigned
