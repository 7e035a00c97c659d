"""Each frame's entry as a member: its hinges and its roll, in a plane or in space."""

import math
from typing import Any

from fxopt.readers.sap2000.entries.placing import Placing
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.geometry import Bar
from fxopt.structure.directions import Axes, dot

_ENDS = {(False, False): "none", (True, False): "start", (False, True): "end", (True, True): "both"}


def member_entry(
    bar: Bar, group: str, turned: bool, is_tie: bool, placing: Placing, losses: Losses
) -> dict[str, Any]:
    """`turned` if its section's web is along its axis 3."""
    entry: dict[str, Any] = {"from": bar.start, "to": bar.end, "group": group}
    if placing.is_plane:
        major = bar.releases(_moment_in_the_plane(bar, placing))
        entry |= {"hinges": _ENDS[major]} if any(major) else {}
        entry |= {"roll": 90} if (_moment_in_the_plane(bar, placing) == "M3") == turned else {}
    else:
        entry |= {} if is_tie else _hinges(bar, turned, losses)
        usual, web = Axes.of(bar.axes.along, 0.0, placing.is_flat), bar.axes[1 + turned]
        roll = round(math.degrees(math.atan2(dot(web, usual[2]), dot(web, usual[1]))), 9) % 180
        entry |= {"roll": roll} if roll else {}
    return entry | ({"joins": False} if placing.passes_a_node(bar) else {})


def is_pin_ended(bar: Bar, placing: Placing) -> bool:
    moments = [_moment_in_the_plane(bar, placing)] if placing.is_plane else ["M2", "M3"]
    return all(all(bar.releases(moment)) for moment in moments)


def _moment_in_the_plane(bar: Bar, placing: Placing) -> str:
    return "M3" if abs(dot(bar.axes[2], placing.axes[2])) > 0.5 else "M2"


def _hinges(bar: Bar, turned: bool, losses: Losses) -> dict[str, str]:
    """Of a space frame's member."""
    major, minor = (bar.releases(moment) for moment in (("M2", "M3") if turned else ("M3", "M2")))
    kept = minor[0] and major[0], minor[1] and major[1]
    if kept != minor:
        losses.add("releases of the minor moment alone", "frame", bar.name)
    entry = {"hinges": _ENDS[major]} if any(major) else {}
    entry |= {"minor_hinges": _ENDS[kept]} if kept != major else {}
    torsion = bar.releases("T")
    is_usual = all(major) and any(torsion) and not bar.inner
    if any(major + torsion) and not is_usual:
        entry["torsion_hinges"] = _ENDS[torsion]
    return entry
