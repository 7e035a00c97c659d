import csv
import io
import random
import re
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fxopt
from fxopt.inputs import limits
from fxopt.inputs.errors import InputError
from fxopt.sections.sources import load_catalogue
from fxopt.sections.tables.heading_units import unit_size
from fxopt.sections.tables.reader import read_catalogue
from scripts import fuzz_catalogues
from tests.support.cases import CASES

IN = 0.0254
# AISC's figures.
US = """\
name,W (lb/ft),A (in2),d (in),bf (in),tw (in),tf (in),k (in),Ix (in4),Zx (in3),Sx (in3),Iy (in4)
W14X90,90,26.5,14.0,14.5,0.44,0.71,1.31,999,157,143,362
W18X50,50,14.7,18.0,7.5,0.355,0.57,0.972,800,101,88.9,40.1
"""
DATABASE = """\
Type,AISC_Manual_Label,T_F,W,A,d,h,bf,B,b,tw,tf,kdes,Ix,Iy,Iz,AISC_Manual_Label,W,A,d,Ix / 106
W,W44X335,F,335,98.5,44.0,–,15.9,0,0,1.03,1.77,2.56,31100,1200,–,W1100X499,499,63500,1120,12900
S,S24X121,F,121,35.5,24.5,–,8.05,0,0,0.8,1.09,2.00,3160,83.0,–,S610X180,180,22900,622,1320
C,C15X50,F,50,14.7,15.0,–,3.72,0,0,0.716,0.65,1.44,404,11.0,–,C380X74,74,9480,381,168
HSS,HSS20X12X5/8,F,127.37,35.0,–,18.3,–,12,10.3,–,–,–,1880,851,–,HSS508,189,22600,–,783
"""
# The standard European section, with its `d` between the fillets and its `iy` beside `Iy`.
EUROPEAN = """\
Profil;G;h [mm];b;tw;tf;r;d;A;iy;Iy;Wel,y;Wpl,y;Iz;It;Iw
;kg/m;mm;mm;mm;mm;mm;mm;cm²;cm;cm⁴;cm³;cm³;cm⁴;cm⁴;10³ cm⁶
IPE series
IPE 300;42,2;300;150;7,1;10,7;15;248,6;53,8;12,46;8356;557,1;628,4;603,8;20,12;125,9
UPN 200;25,3;200;75;8,5;11,5;11,5;151;32,2;7,7;1910;191;228;148;11,9;9,07
"""


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("catalogue") / "mine.csv"

    def read(text):
        path.write_text(text, encoding="utf-8")
        return read_catalogue(path, "mine")

    return read


def test_us_figures_become_si(read):
    section = read(US).sections()["W14X90"]
    expected = {"weight": 133.935, "A": 26.5 * IN**2, "Ix": 999 * IN**4, "Zx": 157 * IN**3}
    assert {symbol: section[symbol] for symbol in expected} == pytest.approx(expected, rel=1e-5)
    assert section["h/tw"] == pytest.approx(25.9, abs=0.05)


def test_the_shapes_database_gives_its_us_half_and_its_i_sections(read):
    for text in (DATABASE, DATABASE.lower()):
        catalogue = read(text)
        assert catalogue.names == ("S24X121", "W44X335")
        assert catalogue["Ix"] == pytest.approx(np.array([3160, 31100]) * IN**4)
        assert catalogue["tf"] == pytest.approx(np.array([1.09, 1.77]) * IN)


def test_european_symbols_are_not_taken_for_aiscs(read):
    sections = read(EUROPEAN).sections()
    assert list(sections) == ["IPE 300"]
    expected = {"d": 0.3, "k": 0.0257, "Ix": 8356e-8, "Iy": 603.8e-8, "Zx": 628.4e-6}
    expected |= {"Sx": 557.1e-6, "J": 20.12e-8, "Cw": 125.9e-9, "h/tw": 248.6 / 7.1}
    assert {s: sections["IPE 300"][s] for s in expected} == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("area", "inertia", "figures"),
    [
        ("A [mm²]", "Ix (10^6 mm4)", "17100,416"),
        ("A_cm2", "Ix_cm4", "171,41600"),
        ("Area (mm^2)", "Ix / 106", "17100,416"),
        ("A mm2", "Ixx ×10⁶ mm⁴", "17100,416"),
        ("Gross area A (m2)", "IX (10^-6 m^4)", "0.0171,416"),
        ("a/cm2", "I_x [mm4 x 1e6]", "171,416"),
        ("A", "Ix (mm4)", "17100,4.16e8"),
        ("Area of section [A] (cm2)", "Second moment of area (Ix) [cm4]", "171,41600"),
        ("Area of section (cm2) [A]", "Major inertia (I_x) 10^6 mm4", "171,416"),
    ],
)
def test_forms_of_heading(read, area, inertia, figures):
    section = read(f"Section,{area},{inertia}\nmine,{figures}").sections()["mine"]
    assert (section["A"], section["Ix"]) == pytest.approx((0.0171, 416e-6), rel=1e-9)


def test_headings_in_words_with_their_symbols_in_brackets(read):
    header = (
        "Section;Mass per metre [m] (kg/m);Depth between fillets [d] (mm);"
        "Depth of section [h] (mm);"
        "Area [A] (cm2);Radius of gyration [iy] (cm);Second moment of area [Iy] (cm4);"
        "Second moment of area [Iz] (cm4);Plastic modulus [Wpl,y] (cm3)"
    )
    section = read(f"{header}\nIPE 300;42,2;248,6;300;53,8;12,46;8356;603,8;628,4")
    expected = {"weight": 42.2, "d": 0.3, "Ix": 8356e-8, "Iy": 603.8e-8, "Zx": 628.4e-6}
    assert {symbol: section[symbol][0] for symbol in expected} == pytest.approx(expected)


@pytest.mark.parametrize(("overall", "clear"), ["hd", "dh", "Dd"])
def test_of_two_depths_the_larger_is_the_sections(read, overall, clear):
    text = (CASES / "depth_and_fillets.csv").read_text()
    text = text.replace(",d (mm)", f",{clear} [mm]").replace(",h (mm)", f",{overall} [mm]")
    assert read(text)["d"] == pytest.approx([0.4534])


def test_a_beam_from_a_table_with_the_depth_between_fillets():
    problem = fxopt.load_problem(CASES / "unbraced_beam.yaml", CASES / "depth_and_fillets.csv")
    assert problem.evaluate([0]).max_ratio == pytest.approx(0.571, abs=0.002)


def test_a_table_without_fillets_is_of_welded_sections(read):
    text = (CASES / "welded.csv").read_text()
    without = text.replace("r (in),", "").replace(",0,", ",")
    assert read(text)["h/tw"] == pytest.approx([74.4, 44])
    assert read(without)["h/tw"] == pytest.approx([74.4, 44])


@pytest.mark.parametrize(
    ("d", "bf", "tw", "tf"),
    [(300, 150, 4, 6), (1500, 200, 16, 10), (3000, 400, 12, 25), (2000, 900, 12, 80)],
)
def test_plate_girders_load(read, d, bf, tw, tf):
    h = d - 2 * tf
    figures = {"d": d, "bf": bf, "tw": tw, "tf": tf, "A": 2 * bf * tf + h * tw}
    figures["Ix"] = (bf * d**3 - (bf - tw) * h**3) / 12
    figures["Zx"] = bf * tf * (d - tf) + tw * h**2 / 4
    figures["Iy"] = (2 * tf * bf**3 + h * tw**3) / 12
    figures["J"] = (2 * bf * tf**3 + h * tw**3) / 3
    figures["Cw"] = tf * bf**3 * (d - tf) ** 2 / 24
    headings = ",".join(f"{symbol} (mm{POWERS[symbol]})".replace("1", "") for symbol in figures)
    girder = read(f"name,{headings}\nPG,{','.join(map(str, figures.values()))}")
    assert girder["h/tw"] == pytest.approx([h / tw])


def saved_workbook(path, last_row, edit=(b"", b"")):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["name", "A (in2)", "Ix (in4)", "note"], ["a", 26.5, 999], last_row):
        book.active.append(row)
    book.save(saved)
    with zipfile.ZipFile(saved) as plain, zipfile.ZipFile(path, "w") as edited:
        for part in plain.namelist():
            edited.writestr(part, re.sub(*edit, plain.read(part)))
    return read_catalogue(path, "mine")


@pytest.mark.parametrize(
    ("row", "cell"), [(["b", "=B2/2", "=C2/2"], "B3"), (["=A2", "=B2", "=C2"], "A3")]
)
def test_a_formula_without_a_saved_value_is_refused(tmp_path, row, cell):
    with pytest.raises(InputError, match=f"row 3: cell {cell} has a formula but no saved value"):
        saved_workbook(tmp_path / "mine.xlsx", row)


def test_formulas_that_are_saved_or_not_read_do_no_harm(tmp_path):
    path = tmp_path / "mine.xlsx"
    assert saved_workbook(path, ["b", 14.7, 800, "=B2"]).names == ("b", "a")
    saved = saved_workbook(path, ["b", "=B2", 800], (rb"<v ?/>|<v></v>", b"<v>14.7</v>"))
    assert saved["A"][0] == pytest.approx(14.7 * IN**2)
    assert saved_workbook(path, ['=""'], (b'r="A3"', b'r="A3" t="str"')).names == ("a",)


@pytest.mark.parametrize("unit", ["(lb/ft)", "_plf", "_lb_per_ft", "[lbs/ft]"])
def test_forms_of_weight(unit):
    assert unit_size("weight", unit) == pytest.approx(1.488164)


@pytest.mark.parametrize("figures", ["90,26.5,999", "134,17100,416", "134,171,41600"])
def test_a_weight_settles_bare_headings(read, figures):
    assert read(f"name,W,A,Ix\nmine,{figures}")["Ix"] == pytest.approx([416e-6], rel=1e-3)


@pytest.mark.parametrize("typed", ["w14x90", "W14×90", " W 14 X 90 ", "W14\u200bX90"])
def test_names_as_typed(read, typed):
    assert read(US.replace("W14X90", typed)).names == ("W18X50", "W14X90")


def test_a_name_like_a_channels_is_kept(read):
    assert "C1" in read(US.replace("W14X90", "C1")).names


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (",14.7,", ",9480,", "row 3: W18X50: A is 9480, but going by d, bf, tw and tf"),
        ("999,157,143,362", "362,157,143,999", "row 2: W14X90: Iy is 999.*axes swapped"),
        ("157,143", "143,157", "row 2: W14X90: Zx is 143.*plastic"),
        ("(lb/ft)", "(kg/m)", "row 2: W14X90: A is 26.5, but going by the weight"),
        ("W18X50", "w14 x 90", "row 3: 'w14 x 90' repeats the name in row 2"),
        (",800,", ",-,", "row 3: W18X50: Ix must be a positive number"),
        (",0.44,", ",-0.44,", "row 2: W14X90: tw must be a positive number"),
        ("W18X50", "", "row 3: expected a name"),
        ("A (in2)", "A (in)", "row 1: 'in' is no unit of A"),
        ("Ix (in4)", "Ix (furlongs)", "row 1: 'furlongs' is no unit of Ix"),
        ("Ix (in4)", "I", "row 1: no column is headed Ix"),
        ("Sx (in3)", "Zx (in3)", "row 1: columns 10 and 11 are both headed Zx"),
        (US, "name,A,Ix\nmine,26.5,999", "row 1: no unit .* fit inches or centimetres"),
        (US, "name,A (in2),Ix (in4)\nmine,17100,4.16e8", "row 2: mine: Ix .* real size"),
        (US, "name,A,Ix\nC15X50,14.7,404", "row 1: no I-section or hollow section follows"),
    ],
)
def test_faults_give_the_row_and_the_cause(read, old, new, message):
    with pytest.raises(InputError, match=f"mine.csv, {message}"):
        read(US.replace(old, new))


def test_a_property_that_a_check_lacks_is_named(read):
    with pytest.raises(InputError, match="needs Zx, which mine lacks for W14X90"):
        read(US.replace(",157,", ",0,")).require(["Zx"], "the check")


def test_limit_on_sections(read):
    rows = "".join(f"S-{number},26.5,999\n" for number in range(limits.SECTIONS + 1))
    with pytest.raises(InputError, match="row 5002: makes more than the limit of 5,000 sections"):
        read(f"name,A (in2),Ix (in4)\n{rows}")


def test_built_in_catalogues_load_without_the_workbook_library():
    code = (
        "import sys; from fxopt.sections.sources import load_catalogue as load;"
        "print(len(load('aisc-v16')), len(load('aisc-267')), 'openpyxl' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code]).split() == b"289 267 False".split()


POWERS = {"A": 2, "d": 1, "bf": 1, "tw": 1, "tf": 1, "Ix": 4, "Zx": 3, "Iy": 4, "J": 4, "Cw": 6}
LENGTHS = {"in": IN, "mm": 1e-3, "cm": 1e-2, "m": 1.0}
some_sections = st.lists(st.integers(0, 288), min_size=1, max_size=5, unique=True).map(sorted)
seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)


def written(catalogue, units, delimiter=",", mark=".", slip=None):
    """`slip` is a property whose last figure is ten times too large."""
    columns = [["name", *catalogue.names]]
    for symbol, unit in units.items():
        figures = catalogue[symbol] / LENGTHS[unit] ** POWERS[symbol]
        figures[-1] *= 10 if symbol == slip else 1
        heading = f"{symbol} ({unit}{POWERS[symbol] if POWERS[symbol] > 1 else ''})"
        columns.append([heading, *(f"{figure:.12e}".replace(".", mark) for figure in figures)])
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(zip(*columns, strict=True))
    return text.getvalue()


@seeded
@given(
    some_sections,
    st.permutations(list(POWERS)),
    st.lists(st.sampled_from(list(LENGTHS)), min_size=10, max_size=10),
    st.sampled_from(",;\t"),
    st.sampled_from(".,"),
)
def test_real_sections_survive_any_layout(read, positions, symbols, units, delimiter, mark):
    real = load_catalogue("aisc-v16").take(positions)
    again = read(written(real, dict(zip(symbols, units, strict=True)), delimiter, mark))
    assert again.names == real.names
    for symbol in POWERS:
        np.testing.assert_allclose(again[symbol], real[symbol], rtol=1e-11)


@seeded
@given(some_sections, st.sampled_from(list(POWERS)))
def test_a_slipped_decimal_mark_is_refused_with_its_row(read, positions, symbol):
    real = load_catalogue("aisc-v16").take(positions)
    with pytest.raises(InputError, match=f"row {len(real) + 1}: {real.names[-1]}: "):
        read(written(real, dict.fromkeys(POWERS, "in"), slip=symbol))


def test_damaged_files_give_an_error_or_sound_sections(tmp_path):
    rng, path, outcomes = random.Random(1), tmp_path / "damaged.csv", set()
    for _ in range(300):
        path.write_bytes(fuzz_catalogues.damaged_file(rng))
        outcomes.add(fuzz_catalogues.outcome(path))
    assert outcomes == {"read", "refused"}
