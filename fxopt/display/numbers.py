"""Numbers as tables show them."""

import math

from fxopt.inputs.units import SIZES


def weight_text(kg: float, unit: str, of_areas: bool = False) -> str:
    """Without the unit; a user's cost has none. Infinity is a run with no feasible design.

    Trusses that are sized by areas differ by less than frames do, so they have more decimals.
    """
    if not math.isfinite(kg):
        return "-" if math.isnan(kg) else "infeasible"
    if not unit:
        return f"{kg:,.0f}" if 1e5 <= abs(kg) < 1e12 else f"{kg:z,.6g}"
    decimals = ({"lb": 3, "kg": 3, "t": 6} if of_areas else {"lb": 0, "kg": 1, "t": 3})[unit]
    return f"{kg / SIZES['weight'][unit]:,.{decimals}f}"


def ratio_text(ratio: float) -> str:
    """A ratio that fails never rounds to one that passes."""
    if math.isinf(ratio):
        return "unstable"
    if 1 < ratio < 1.0005:
        return f"{math.ceil(ratio * 1e5) / 1e5:.5f}"
    return f"{ratio:,.3f}"
