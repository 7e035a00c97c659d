"""A frame's overwrites for steel design."""

from typing import NamedTuple

from fxopt.readers.sap2000.losses import Losses
from fxopt.readers.sap2000.model.geometry import Bar, Geometry
from fxopt.readers.sap2000.model.tables import Model, Row

_UNSET = ("0", "program determined", "n.a.", "default")
_ABOUT_3 = ("K1Major", "K2Major", "XKMajor")
_ABOUT_2 = ("K1Minor", "K2Minor", "XKMinor", "KLTB")
_READ = ("Frame", "XLMajor", "XLMinor", "XLLTB", "Fy", "AreaRatio", *_ABOUT_3, *_ABOUT_2)
# These only ever relieve a member, or are about what no check here covers.
_LEFT = ("DesignSect", "FrameType", "RLLF", "SpecCamber", "Omega0", "Ry", "CheckDefl", "DeflType")
_KNOWN = {key.lower() for key in (*_READ, *_LEFT, "GUID")}


class Overwrites(NamedTuple):
    """In the model's units. A length that is shorter than the frame's about axis 3 is not taken."""

    unbraced: float | None = None
    kx: float | None = None
    ky: float | None = None
    net_area: float | None = None
    fy: float | None = None


def read_overwrites(model: Model, geometry: Geometry, losses: Losses) -> dict[Bar, Overwrites]:
    found = {}
    for table in model.names("OVERWRITES - STEEL DESIGN"):
        for bar, row in geometry.assigned(table):
            if any(key not in _KNOWN and value.lower() not in _UNSET for key, value in row.items()):
                losses.add("design overwrites of factors, strengths and limits", "frame", bar.name)
            found[bar] = _of(bar, row)
    return found


def _of(bar: Bar, row: Row) -> Overwrites:
    lateral = row.size("XLMinor", 0), row.size("XLLTB", 0)
    share = max(lateral) if all(lateral) or max(lateral) > 1 else 0.0
    kx, ky = (max(row.size(key, 0) for key in keys) for keys in (_ABOUT_3, _ABOUT_2))
    kx = (kx or 1.0) * (row.size("XLMajor", 0) or 1.0)
    return Overwrites(
        float(f"{share * bar.length:.6g}") or None,
        kx if kx > 1 else None,
        ky if ky > 1 else None,
        min(row.size("AreaRatio", 0), 1.0) or None,
        row.size("Fy", 0) or None,
    )
