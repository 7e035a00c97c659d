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
        *((text, "length", 7.4676) for text in ("24'-6\"", "24' 6\"", "24'6", "24 ft 6 in")),
        *((text, "length", 7.4676) for text in ("24′-6″", "24’–6”", "24'-6''", "24.5'")),
        *((text, "length", 0.1651) for text in ('6 1/2"', "6-1/2 in.", "6½″", "0'-6 1/2\"")),
        ('5/8"', "length", 0.015875),
        ("-3/4 in", "length", -0.01905),
        ("-1 1/2 in", "length", -0.0381),
        ("-0'-6\"", "length", -0.1524),
        ("−24'-6\"", "length", -7.4676),
        *((text, "line load", 21890.85) for text in ("1500 plf", "1.5 kips/ft", "1.5 k/'")),
        ("1.5 kips per foot", "line load", 21890.85),
        *((f"1 {unit}", "moment", 1355.818) for unit in ("ft-kips", "k-ft", "ft.k", "kip–feet")),
        ("1 in-lbs", "moment", 0.1129848),
        ("2 t/m", "line load", 19613.3),
        ("2 tf", "force", 19613.3),
        ("2 tonnes", "force", 19613.3),
        ("2 t·m", "moment", 19613.3),
        ("1 kg/cm2", "stress", 98066.5),
        ("2 t", "weight", 2000),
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
        (US, "2 t", "force", "may mean tons of 2,000 lb"),
        (US, "2 tons", "force", "may mean tons"),
        (Units(), "2 ton", "force", "may mean tons"),
        (Units("m", "kN"), "2 t/ft", "line load", "may mean tons"),
        (US, "3/4", "length", "needs its unit"),
        (US, '11/2"', "length", "not under 1"),
        (US, '1/0"', "length", "not under 1"),
        (US, "24'-16\"", "length", "12 or more inches"),
        (US, "24'-6\"", "force", "a unit of length"),
        (US, "5 m 6 in", "length", "unknown unit"),
        (US, "5 MN", "moment", "a unit of force"),
        (US, "20 psf", "line load", "a unit of stress"),
    ],
)
def test_bad_quantities(units, text, kind, message):
    with pytest.raises(InputError, match=message):
        units.to_si(text, kind)
