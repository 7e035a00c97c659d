"""Worked examples, from public transcriptions: within 1.5%, and an interaction within 2%."""

import pytest
from pytest import approx

from tests.support.eurocode import member_file, worked


def agrees(found, published, rel=0.015):
    return {symbol: found[symbol] for symbol in published} == approx(published, rel=rel)


def test_brussels_2014_example_1():
    checks, ratio = worked(member_file("HE 340 B", 4.335, n=3326))
    assert agrees(checks["6.3.1"], {"χz": 0.69, "Nb,z,Rd": 4186})
    assert ratio == approx(3326 / 4186, rel=0.015)
    # Curve b about y, and c about z.
    for axis, alpha in ("y", 0.34), ("z", 0.49):
        slenderness = checks["6.3.1"][f"λ{axis}"]
        phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
        assert checks["6.3.1"][f"χ{axis}"] == approx(1 / (phi + (phi**2 - slenderness**2) ** 0.5))


@pytest.mark.parametrize("group", [{"C1": 2.64}, {}], ids=["C1 given", "C1 from the moments"])
def test_brussels_2014_example_2(group):
    checks, ratio = worked(member_file("IPE 400", 3, my=(-93.7, 114.3), group=group))
    assert agrees(checks["6.2.9.1"], {"Mc,y,Rd": 464.0})
    assert agrees(checks["6.2.6z"], {"Vpl,Rd": 875})
    assert agrees(checks["6.3.2"], {"Mb,Rd": 412.9} | ({"λLT": 0.51} if group else {}))
    assert ratio == approx(114.3 / 412.9, rel=0.015)


def test_p364_example_10():
    file = member_file("305x305x97 UC", 6, n=2850, group={"unbraced": 3}, material="S275")
    checks, ratio = worked(file)
    assert agrees(checks["6.2.9.1"], {"class": 2, "NRd": 3383})
    assert agrees(checks["6.3.1"], {"Nb,y,Rd": 2943})
    assert ratio == approx(2850 / 2943, rel=0.015)


def test_p364_example_3():
    keys = {"group": {"C1": 2.65}, "material": "S275", "eurocode": {"ltb": "rolled"}}
    checks, ratio = worked(member_file("UB 457x191x67", 9, my=(-260, 0), **keys))
    assert agrees(checks["6.2.6z"], {"Vpl,Rd": 650})
    assert agrees(checks["6.2.9.1"], {"Mc,y,Rd": 404})
    assert agrees(checks["6.3.2"], {"Mcr": 355.7, "χLT": 0.60, "f": 0.83, "Mb,Rd": 291})
    assert ratio == approx(260 / 291, rel=0.015)


def test_p364_example_11():
    keys = {"material": "S275", "eurocode": {"ltb": "rolled-without-f"}}
    checks, ratio = worked(member_file("UC 203x203x46", 5, 590, (30, 0), (1, 0), **keys))
    assert agrees(checks["6.3.2"], {"C1": 1.77})
    assert agrees(checks["Eq. 6.61"], {"Cmy": 0.6, "kyy": 0.73, "kyz": 0.75, "ratio": 0.64}, 0.02)
    assert agrees(checks["Eq. 6.62"], {"Cmz": 0.6, "kzy": 0.78, "kzz": 1.25, "ratio": 0.98}, 0.02)
    assert ratio == approx(0.98, rel=0.02)


@pytest.mark.parametrize("analysis", ["first-order", "second-order"])
def test_nsc_digest_2018(analysis):
    """Annex B allows for the growth of moments between the ends, so no analysis adds it again."""
    keys = {"material": {"grade": "S355", "Fy": 345}, "eurocode": {"ltb": "rolled"}}
    checks, ratio = worked(
        member_file("UB 457x152x82", 4, 800, (60, 0), (15, 0), **keys, analysis=analysis)
    )
    assert agrees(checks["Eq. 6.61"], {"Nb,y,Rd": 3560, "Nb,z,Rd": 1200, "Mb,Rd": 518})
    assert agrees(checks["Eq. 6.61"], {"kyy": 0.61, "kyz": 0.70, "ratio": 0.42}, 0.02)
    assert agrees(checks["Eq. 6.62"], {"kzy": 0.81, "kzz": 1.16, "ratio": 0.97}, 0.02)
    assert ratio == approx(0.97, rel=0.02)


def test_p374_example_2():
    checks, ratio = worked(member_file("SHS 200x200x6.3", 6, n=920))
    assert agrees(checks["6.2.9.1"], {"class": 2, "NRd": 1718})
    assert ratio == approx(920 / 1151, rel=0.015)


def test_p374_example_6():
    file = member_file("SHS 150x150x5", 3.6, 525, (10.1, 5.05), group={"unbraced": 1.8})
    checks, ratio = worked(file)
    assert agrees(checks["Eq. 6.61"], {"Cmy": 0.8, "kyy": 1.11, "ratio": 0.85}, 0.02)
    assert agrees(checks["Eq. 6.62"], {"kzy": 0.67, "ratio": 0.67}, 0.02)
    assert ratio == approx(0.85, rel=0.02)


def test_designers_guide_example_6_7():
    checks, ratio = worked(member_file("CHS 244.5x10", 4, n=2110))
    assert agrees(checks["6.2.9.1"], {"NRd": 2616})
    assert checks["6.2.9.1"]["NRd"] / checks["6.3.1"]["λy"] ** 2 == approx(6571, rel=0.015)
    assert ratio == approx(2110 / 2297, rel=0.015)
