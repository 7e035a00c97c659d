"""A table's figures to SI. Under bare headings, the figures themselves must settle the units."""

from collections.abc import Callable, Mapping

from fxopt.inputs.arrays import Floats
from fxopt.inputs.errors import InputError, listed
from fxopt.inputs.units import FOOT, INCH, POUND
from fxopt.sections.tables.heading_units import POWERS
from fxopt.sections.tables.plausibility import Contradiction, contradictions

Sizes = dict[str, float]


def _system(length: float, weight: float = 1.0, **others: float) -> Sizes:
    sizes = {symbol: length**power for symbol, power in POWERS.items()}
    return sizes | {"weight": weight} | others


_DIMENSIONS_IN_MM = dict.fromkeys(("d", "bf", "tw", "tf", "k", "r", "ho", "t"), 1e-3)
_SYSTEMS = {
    "inches": _system(INCH, POUND / FOOT),
    "millimetres": _system(1e-3),
    "AISC's metric units": _system(
        1e-3, **dict.fromkeys(("Ix", "Iy", "Zx", "Sx", "Zy", "Sy"), 1e-6), J=1e-9, Cw=1e-9
    ),
    "centimetres": _system(1e-2),
    "mm with cm², cm³, cm⁴ and cm⁶": _system(1e-2, **_DIMENSIONS_IN_MM),
    "mm with cm², cm³, cm⁴ and 10³ cm⁶": _system(1e-2, Cw=1e-9, **_DIMENSIONS_IN_MM),
    "mm with cm², cm³, cm⁴ and dm⁶": _system(1e-2, Cw=1e-6, **_DIMENSIONS_IN_MM),
    "metres": _system(1.0),
}
_ADVICE = "put the units in the headings, as in `A (in2)` or `A (mm2)`"


def in_si(
    figures: Mapping[str, Floats],
    stated: Mapping[str, float | None],
    fault: Callable[[int | None, str], InputError],
) -> dict[str, Floats]:
    """`stated` has the size of each heading's unit. `fault` places a section, or the header."""
    bare = [symbol for symbol, size in stated.items() if size is None]
    readings: dict[str, Sizes] = {}
    for name, system in _SYSTEMS.items():
        sizes = {symbol: size or system[symbol] for symbol, size in stated.items()}
        if sizes not in readings.values():
            readings[name] = sizes
    properties = {name: _scaled(figures, sizes) for name, sizes in readings.items()}
    broken = {name: contradictions(values) for name, values in properties.items()}
    admitted = [name for name in readings if not broken[name]]
    if len(admitted) == 1:
        return properties[admitted[0]]
    if admitted:
        cause = f"no unit is given for {listed(bare)}, and the numbers fit {' or '.join(admitted)}"
        raise fault(None, f"{cause}; {_ADVICE}")
    nearest = min(broken, key=lambda name: (-broken[name][0].row, len(broken[name])))
    first = broken[nearest][0]
    cause = _explained(first, properties[nearest], readings[nearest])
    if bare:
        cause += f". The bare headings were read as {nearest}, which fit best; {_ADVICE}"
    raise fault(first.row, cause)


def _scaled(figures: Mapping[str, Floats], sizes: Sizes) -> dict[str, Floats]:
    properties = {symbol: values * sizes[symbol] for symbol, values in figures.items()}
    radius = properties.pop("r", None)
    if radius is not None and "tf" in properties:
        properties.setdefault("k", properties["tf"] + radius)
    return properties


def _explained(found: Contradiction, properties: Mapping[str, Floats], sizes: Sizes) -> str:
    """In the column's own unit."""
    what = found.symbol if found.symbol in sizes else "tf + r"
    size = sizes.get(found.symbol) or sizes["tf"]
    value = properties[found.symbol][found.row] / size
    return (
        f"{what} is {value:.6g}, but going by {found.witnesses} it lies between "
        f"{found.low / size:.4g} and {found.high / size:.4g}; {found.advice}"
    )
