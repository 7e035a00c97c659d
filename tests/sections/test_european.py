from collections import Counter

import openpyxl
import pytest
from pytest import approx

from fxopt import InputError
from fxopt.sections.section_names import Designation
from fxopt.sections.sources import find_sections, load_catalogue

# From the Blue Book, in cm: A, Iy, Iz, Wpl,y, Wpl,z and It; and Iw, in dm⁶.
PUBLISHED = {
    "UB 1016x305x584": (744, 1246000, 33400, 28000, 3480, 7150, 81.2),
    "UB 457x191x74": (94.6, 33300, 1670, 1650, 272, 51.8, 0.818),
    "UB 152x89x16": (20.3, 834, 89.8, 123, 31.2, 3.56, 0.00470),
    "UC 356x406x634": (808, 275000, 98100, 14200, 7110, 13700, 38.8),
    "UC 305x305x97": (123, 22200, 7310, 1590, 726, 91.2, 1.56),
    "UC 203x203x46": (58.7, 4570, 1550, 497, 231, 22.2, 0.143),
    "SHS 40x40x5": (6.73, 13.4, 13.4, 8.66, 8.66, 22.5),
    "SHS 150x150x5": (28.7, 1000, 1000, 156, 156, 1550),
    "SHS 180x180x16": (102, 4500, 4500, 621, 621, 7340),
}
SIZES = {"A": 1e-4, "Ix": 1e-8, "Iy": 1e-8, "Zx": 1e-6, "Zy": 1e-6, "J": 1e-8, "Cw": 1e-6}


@pytest.mark.parametrize("name", PUBLISHED)
def test_computed_properties_are_the_blue_books(name):
    known = load_catalogue("european").sections()[name]
    for (symbol, size), value in zip(SIZES.items(), PUBLISHED[name], strict=False):
        assert known[symbol] / size == approx(value, rel=0.01), symbol


def test_each_series_is_whole():
    counts = Counter(Designation.of(name).series for name in load_catalogue("european").names)
    rolled = {"ipe": 18, "hea": 24, "heb": 24, "hem": 24, "ub": 107, "uc": 46}
    hollow = {"shs": 106, "rhs": 112, "chs": 259, "cfshs": 148, "cfrhs": 163, "cfchs": 259}
    assert counts == rolled | hollow


@pytest.mark.parametrize(
    ("name", "spellings"),
    {
        "HE 200 A": ["HEA200", "HE 200 A", "he200a", "HEA 200", "HE-A 200", "HEA-200"],
        "IPE 400": ["IPE400", "ipe-400"],
        "UC 305x305x97": ["305x305x97 UC", "UC305×305×97", "UKC 305x305x97", "305 x 305 x 97"],
        "SHS 200x200x6.3": [
            "200x200x6.3 SHS",
            "SHS200x6.3",
            "SHS 200x200x6,3",
            "HFSHS 200x200x6.3",
        ],
        "CHS 244.5x10": ["244.5x10.0 CHS"],
    }.items(),
)
def test_names_are_found_as_people_write_them_whatever_the_catalogue(name, spellings):
    for typed in spellings:
        source, (position,), is_one = find_sections(load_catalogue("aisc-v16"), typed)
        assert (source.names[position], is_one) == (name, True), typed


@pytest.mark.parametrize(
    ("family", "count"), {"HEA": 24, "HE": 72, "UB 457": 13, "SHS": 106, "RHS 200x100": 7}.items()
)
def test_families(family, count):
    assert len(find_sections(load_catalogue("aisc-v16"), family)[1]) == count


def test_a_size_that_is_not_rolled_names_its_neighbours():
    with pytest.raises(InputError, match="nearest are IPE 360, IPE 400, IPE 450"):
        find_sections(load_catalogue("aisc-v16"), "IPE 410")


STACKED = f"""\
Universal beams (UB)
Section,,Dimensions,,,,,,Properties
,,Mass per metre,Depth,Width,Thickness,,Root radius,Second moment of area,,Radius of gyration,,\
Plastic modulus,,Warping,Torsion,Area
,,,,,Web,Flange,{",Axis y-y,Axis z-z" * 3}
,,,h,b,tw,tf,r,,,,,,,Iw,IT,A
,,kg/m,mm,mm,mm,mm,mm,cm4,cm4,cm,cm,cm3,cm3,dm6,cm4,cm2
457 x 191,x 74,74.3,457,190.4,9,14.5,10.2,33300,1670,18.8,4.2,1650,272,0.818,51.8,94.6
457 x 191,x 67,67.1,453.4,189.9,8.5,12.7,10.2,29400,1450,18.5,4.12,1470,237,0.705,37.1,85.5
A note
"""


@pytest.mark.parametrize("suffix", [".xlsx", ".csv"])
def test_headings_over_five_rows_and_names_over_two_cells(suffix, tmp_path):
    path = tmp_path / f"beams{suffix}"
    if suffix == ".csv":
        path.write_text(STACKED)
    else:
        book = openpyxl.Workbook()
        for row in STACKED.splitlines():
            book.active.append(row.split(","))
        book.save(path)
    catalogue = load_catalogue(str(path))
    assert catalogue.names == ("457x191x67 UB", "457x191x74 UB")
    known = catalogue.sections()[catalogue.lookup.find("UB 457x191x74")]
    assert [known[symbol] / size for symbol, size in SIZES.items()] == approx(
        PUBLISHED["UB 457x191x74"]
    )


def test_tapered_flanges_may_have_a_small_minor_inertia(tmp_path):
    path = tmp_path / "ipn.csv"
    path.write_text("name,h,b,tf,A,G,Iy,Wy,Iz,tw\nIPN80,80,45,5.9,7.58,5.95,77.8,19.5,6.29,3.9\n")
    known = load_catalogue(str(path)).sections()["IPN80"]
    assert (known["Ix"], known["Iy"]) == approx((77.8e-8, 6.29e-8))
