"""The frames whose limits on force make them tension-only."""

from collections.abc import Iterable

from fxopt.readers.sap2000.entries.members import is_pin_ended
from fxopt.readers.sap2000.entries.placing import Placing
from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.cases import Case
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.patterns import AtJoint, Load


def read_ties(
    geometry: Geometry, placing: Placing, cases: Iterable[Case], loads: list[Load], losses: Losses
) -> set[Bar]:
    """Limits on a frame's force act only in nonlinear cases."""
    nonlinear, ties = [case.nonlinear for case in cases if case.stated], set()
    loaded = {load.bar for load in loads if not isinstance(load, AtJoint)}
    for bar, row in geometry.assigned("FRAME TENSION AND COMPRESSION LIMITS"):
        limited = row.flag("CompLimit")
        slack = limited and not (row.number("Compression", 0) or row.flag("TensLimit"))
        if not (limited or row.flag("TensLimit")):
            continue
        if not any(nonlinear):
            what = "limits on force, which no linear case heeds"
            losses.add(what, "frame", bar.name, only_noted=True)
        elif slack and is_pin_ended(bar, placing) and bar not in loaded:
            ties.add(bar)
            if not all(nonlinear):
                losses.add("compression in ties, in the linear cases", "frame", bar.name)
        else:
            what = "limits on force, other than of an unloaded, pin-ended tie"
            losses.add(what, "frame", bar.name)
    return ties
