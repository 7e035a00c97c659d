"""What a model has and a frame file cannot, and the tables that nothing has read."""

import re

from fxopt.inputs.errors import quoted
from fxopt.readers.sap2000.model.tables import Model

AUTOMATIC_LOADS = (
    "automatic seismic, wind and other code loads, whose forces the file does not hold"
)
_OBJECTS = ("joint", "frame", "^area", "link", "cable", "tendon", "solid", "loadpat", "objectlabel")
# Later in a row, an Area is a size.
_OBJECT = re.compile(rf'(?i)(?:^|\s)({"|".join(_OBJECTS)})=("[^"]*+"|\S*+)')
_KINDS = {"loadpat": "pattern", "objectlabel": "object"}
_NAMED = {
    "CONNECTIVITY - LINK": "links",
    "CONNECTIVITY - CABLE": "cables",
    "CONNECTIVITY - TENDON": "tendons",
    "CONNECTIVITY - SOLID": "solids",
    "AUTO (SEISMIC|WIND)": AUTOMATIC_LOADS,
    "MULTI-STEP MOVING LOAD": "moving loads",
    "AREA LOADS": "loads on shells",
    "FRAME LOADS - TEMPERATURE": "temperature loads",
    "JOINT LOADS - GROUND DISPLACEMENT": "imposed displacements",
    "FRAME RELEASE ASSIGNMENTS 2": "partial fixity, taken as a full release",
    "FRAME SPRING": "springs along frames",
}
# These name objects, and change no static force.
_HARMLESS = re.compile(
    r"FRAME (OUTPUT STATION|DESIGN PROCEDURES|LOAD TRANSFER)|\w+ ADDED MASS|MASS SOURCE|CASE - "
    r"|(LINK PROPERTY|GENERALIZED DISPLACEMENT) DEFINITIONS|LANE |VEHICLES |OVERWRITES - "
    r"|JOINT (PATTERN|MERGE NUMBER)|NAMED SETS|SECTION CUTS|FUNCTION - |AUTO COMBINATION|GROUPS "
    r"|OBJECTS AND ELEMENTS|ASSEMBLED JOINT MASSES|(STEEL|CONCRETE|ALUMINUM|COLD FORMED) DESIGN \d"
)


class Losses:
    """And the notes: what is left out, but changes no force that the frame is checked under."""

    def __init__(self) -> None:
        self._lost: dict[str, dict[str, None]] = {}
        self._noted: dict[str, dict[str, None]] = {}

    def add(self, what: str, kind: str, label: str, only_noted: bool = False) -> None:
        found = self._noted if only_noted else self._lost
        found.setdefault(what, {})[f"{kind} {quoted(label)}"] = None

    @property
    def lost(self) -> list[str]:
        return _listed(self._lost)

    @property
    def noted(self) -> list[str]:
        return _listed(self._noted)


def _listed(found: dict[str, dict[str, None]]) -> list[str]:
    return [
        f"{what}: {len(examples):,}, {'such as' if len(examples) > 1 else 'namely'} {example}"
        for what, examples in sorted(found.items())
        for example in [next(iter(examples))]
    ]


def add_unread(model: Model, losses: Losses) -> None:
    """A table that assigns anything to an object or a pattern is lost, known or not."""
    for table in sorted(model.unread):
        what = next((what for form, what in _NAMED.items() if re.match(form, table)), None)
        # The properties of an area or a link go with it.
        goes_with = model.count(f"CONNECTIVITY - {table.split(' ')[0]}") and not re.match(
            "FRAME|JOINT|AREA LOADS", table
        )
        if what is None and (goes_with or _HARMLESS.match(table)):
            continue
        for number, line in enumerate(model.lines(table), 1):
            named = _OBJECT.search(line)
            if (what or named or re.search("ASSIGN|LOADS", table)) and "OutputCase=" not in line:
                kind, label = (named[1].lower(), named[2].strip('"')) if named else ("row", number)
                unknown = f"the assignments of the table {quoted(table, 100)}"
                losses.add(what or unknown, _KINDS.get(kind, kind), str(label))
