"""A copy of a model with other sections. Every other line keeps its bytes."""

import re
import warnings
from collections.abc import Iterator, Sequence
from pathlib import Path

from fxopt.inputs.errors import InputWarning, listed, quoted
from fxopt.inputs.names import folded
from fxopt.readers.codes import reading_of
from fxopt.readers.sap2000.model.geometry import ASSIGNMENTS
from fxopt.readers.sap2000.model.materials import Material
from fxopt.readers.sap2000.model.sections import (
    BOX,
    FIELDS,
    I_SHAPE,
    PIPE,
    SECTIONS,
    Section,
    Sections,
)
from fxopt.readers.sap2000.model.tables import Model, Row
from fxopt.readers.sap2000.model.units import read_units
from fxopt.sections.catalogue import PROPERTIES, Catalogue
from fxopt.structure.frame import Frame

_LONGEST_LINE = 240
_SAME_STEEL = 1e-3
Edit = tuple[int, int, str]  # a stretch of the text, and what replaces it


def with_sections(path: Path, frame: Frame, chosen: Sequence[Catalogue]) -> bytes:
    """`chosen` has each group's one section."""
    model = Model(path)
    copy, text, pieces, at = _Copy(model, reading_of(frame.code).is_european), model.text, [], 0
    for start, end, new in sorted(copy.edits(frame, chosen)):
        pieces += [text[at:start], new]
        at = end
    return "".join([*pieces, text[at:]]).encode(model.encoding, "surrogateescape")


class _Copy:
    def __init__(self, model: Model, european: bool) -> None:
        self._model, self._units = model, read_units(model)
        self._sections = Sections(model, self._units, european)
        self._names: dict[tuple[str, Section, str], str] = {}
        self._added: dict[tuple[object, ...], tuple[str, dict[str, str | float]]] = {}
        self._existing = [
            self._sections.named_in(row, "SectionName")
            for row in self._sections.rows.values()
            if row.text("Shape", "") in (I_SHAPE, BOX, PIPE) and row.number("Area", 0) > 0
        ]

    def edits(self, frame: Frame, chosen: Sequence[Catalogue]) -> Iterator[Edit]:
        frames = self._model.by_label("CONNECTIVITY - FRAME", "Frame")
        assignments, other_steels = self._model.by_label(ASSIGNMENTS, "Frame"), dict[str, None]()
        for name, pieces in frame.pieces.items():
            first, last = frame.members[pieces[0]], frame.members[pieces[-1]]
            ends = {frame.nodes[first.start].name, frame.nodes[last.end].name}
            joints = {frames[name].text(key) for key in ("JointI", "JointJ") if name in frames}
            if name not in assignments or joints != ends:
                cause = f"has no frame {quoted(name)} between {listed(sorted(map(quoted, ends)))}"
                raise self._model.error(
                    f"{cause}; it or the frame file has changed since the import"
                )
            if (group := frame.groups[first.group]).is_checked:
                old, material = self._sections.assigned(assignments[name])
                yield from self._reassigned(assignments[name], old, material, chosen[first.group])
                if abs(group.steel.Fy / material.steel.Fy - 1) > _SAME_STEEL:
                    other_steels[group.name] = None
        if other_steels:
            message = (
                f"the model keeps its own steel for {listed([*other_steels])}, with another Fy"
            )
            warnings.warn(message, InputWarning, stacklevel=4)
        end = max(row.span[1] for row in self._model.rows(SECTIONS))
        newline = (re.search(r"\r*\n|\r", self._model.text) or "\n")[0]
        lines = (line for _, fields in self._added.values() for line in self._lines(fields))
        yield end, end, "".join(newline + line for line in lines)

    def _reassigned(
        self, row: Row, old: Section, material: Material, new: Catalogue
    ) -> Iterator[Edit]:
        if old.match and old.match.names == new.names and not self._sections.is_tapered(row):
            return
        if old.turned and not new.is_hollow[0]:
            cause = f"{quoted(old.name)} lies on its side, and {new.names[0]} cannot be written so"
            raise row.error(f"{cause}; turn the frame's local axes in the model instead")
        if (key := (new.names[0], old, material.name)) not in self._names:
            self._names[key] = self._name_for(new, old, material)
        name = self._names[key]
        changes = {"analsect": name, "designsect": name, "sectiontype": _shape(new)}
        if row.word("DesignSect", "n.a.") == "n.a.":
            del changes["designsect"]
        choices = self._sections.lists.get(row.text("AutoSelect", ""))
        if choices and all(each.text("SectionName") != name for each in choices):
            changes["autoselect"] = "N.A."
        for field in row.matches():
            if value := changes.get(field[1].lower()):
                yield *field.span(2), self._value(value)

    def _name_for(self, new: Catalogue, old: Section, material: Material) -> str:
        """One of the model's, if it has the old one's material and modifiers too; or a new one."""
        for each in self._existing:
            alike = (
                each.modifiers == old.modifiers and each.row.text("Material", "") == material.name
            )
            if alike and each.turned == old.turned and each.match and each.match.names == new.names:
                return each.name
        key = new.names[0], material.name, old.turned, *old.modifiers.values()
        if key not in self._added:
            taken = {
                folded(n) for n in (*self._sections.rows, *(n for n, _ in self._added.values()))
            }
            name = (
                new.names[0]
                if folded(new.names[0]) not in taken
                else f"{new.names[0]} {material.name}"
            )
            while folded(name) in taken:
                name += "+"
            self._added[key] = name, self._fields(name, new, old, material)
        return self._added[key][0]

    def _fields(
        self, name: str, new: Catalogue, old: Section, material: Material
    ) -> dict[str, str | float]:
        metres = self._units.metres
        s = {symbol: new[symbol].item() / metres**power for symbol, power in PROPERTIES.items()}
        shear = [area.item() / metres**2 for area in new.shear_areas]
        fields: dict[str, str | float] = {
            "SectionName": name,
            "Material": material.name,
            "Shape": _shape(new),
        }
        if new.is_round[0]:
            fields |= {"t3": s["d"], "tw": s["t"]}
        elif new.is_hollow[0]:
            depth, width = (s["bf"], s["d"]) if old.turned else (s["d"], s["bf"])
            fields |= {"t3": depth, "t2": width, "tf": s["t"], "tw": s["t"]}
        else:
            fields |= {"t3": s["d"], "t2": s["bf"], "tf": s["tf"], "tw": s["tw"]}
            fields |= {"t2b": s["bf"], "tfb": s["tf"]}
            if s["k"] > s["tf"] and any(
                "FilletRadius" in row for row in self._sections.rows.values()
            ):
                fields["FilletRadius"] = s["k"] - s["tf"]
        fields |= {"Area": s["A"], "TorsConst": s["J"], "I23": 0.0}
        by_face = any("S33Top" in row for row in self._sections.rows.values())
        for axis, own in zip("32", "yx" if old.turned else "xy", strict=True):
            faces = {"3": ("Top", "Bot"), "2": ("Left", "Right")}[axis] if by_face else ("",)
            fields |= {f"I{axis * 2}": s[f"I{own}"], f"AS{5 - int(axis)}": shear[own == "y"]}
            fields |= {f"S{axis * 2}{face}": s[f"S{own}"] for face in faces}
            fields |= {f"Z{axis * 2}": s[f"Z{own}"], f"R{axis * 2}": s[f"r{own}"]}
        fields |= {"FromFile": "No"} | {
            FIELDS[symbol][1]: by for symbol, by in old.modifiers.items()
        }
        fields |= {"MMod": old.row.size("MMod", 1.0), "Notes": "Added by fxopt"}
        return {key: value for key, value in fields.items() if value == value}  # not NaN

    def _lines(self, fields: dict[str, str | float]) -> Iterator[str]:
        line = ""
        for key, value in fields.items():
            field = f"   {key}={self._value(value)}"
            if line and len(line + field) > _LONGEST_LINE - 2:
                yield f"{line} _"
                line = "     "
            line += field
        yield line

    def _value(self, value: str | float) -> str:
        if not isinstance(value, str):
            return f"{value:.10G}".replace(".", self._model.decimal_mark)
        return '"' + value.replace('"', '""') + '"' if re.search(r'[\s",=]', value) else value


def _shape(section: Catalogue) -> str:
    return PIPE if section.is_round[0] else BOX if section.is_hollow[0] else I_SHAPE
