"""Figures, estimates and p-values as a table's cells."""

import math

from fxopt.statistics.bootstrap import Estimate


def number_text(value: float, decimals: int = 0, endless: str = "never") -> str:
    """Infinity is a count of analyses that never suffices, or comes of an infeasible weight."""
    if not math.isfinite(value):
        return "-" if math.isnan(value) else endless if value > 0 else "infeasible"
    return f"{value:z,.{decimals}f}"


def estimate_text(
    estimate: Estimate, decimals: int = 0, scale: float = 1.0, endless: str = "never"
) -> str:
    value, low, high = (number_text(scale * number, decimals, endless) for number in estimate)
    return value if not estimate.low < estimate.high else f"{value} ({low} to {high})"


def gain_text(gain: Estimate) -> str:
    """In per cent."""
    return estimate_text(gain, 1, 100)


def gap_text(gap: float, decimals: int = 1) -> str:
    """In per cent."""
    return number_text(100 * gap, decimals, "infeasible")


def p_text(p_value: float) -> str:
    return "<0.001" if p_value < 0.001 else number_text(p_value, 3)


def csv_cell(cell: object) -> object:
    """Twelve digits drop the round-off of a change of unit."""
    if not isinstance(cell, float):
        return cell
    return None if math.isnan(cell) else float(f"{cell:.12g}")
