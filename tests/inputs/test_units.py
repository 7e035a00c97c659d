import pytest

from fxopt import InputError
from fxopt.inputs.units import Units

US = Units("ft", "kip", "ksi")


# The factors are NIST SP 811's.
@pytest.mark.parametrize(
    ("text", "kind", "si"),
    [
        ("1", "length", 0.3048),
        ("2 in", "length", 0.0508),
        ("3.5m", "length", 3.5),
        ("1", "force", 4448.222),
        ("1 LBF", "force", 4.448222),
        ("1", "stress", 6.894757e6),
        ("355 N/mm²", "stress", 355e6),
        ("1", "line load", 14593.90),
        ("1 plf", "line load", 14.59390),
        ("−2 kN / m", "line load", -2000),
        ("1", "moment", 1355.818),
        ("1 kip·in", "moment", 112.9848),
        ("5 kNm", "moment", 5000),
        ("1 lb", "weight", 0.4535924),
    ],
)
def test_quantities_in_si(text, kind, si):
    assert US.to_si(text, kind) == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    ("units", "text", "kind", "message"),
    [
        (US, "5 kN", "length", "a unit of force, but this is a length"),
        (US, "5 kN", "line load", "a unit of force, but this is a line load"),
        (US, "5 furlong", "length", "unknown unit of length"),
        (US, "3,5 m", "length", "decimal point"),
        (US, "1e300", "force", "too large"),
        (Units(), "5", "force", "has no unit"),
    ],
)
def test_bad_quantities(units, text, kind, message):
    with pytest.raises(InputError, match=message):
        units.to_si(text, kind)
