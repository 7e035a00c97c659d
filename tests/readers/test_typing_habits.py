"""Frame files as people type and paste them."""

import pytest

from fxopt import InputError
from fxopt.inputs.yaml_file import parse_yaml
from fxopt.readers.frame_file import read_frame
from tests.support.cases import CASES
from tests.support.samples import GRID, PORTAL

INCH = 0.0254


def read(text, old="", new=""):
    assert old in text
    return read_frame(parse_yaml(text.replace(old, new, 1), "f.yaml"), "f")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("decimal_commas", "line 4: grid.bays: .*found '7,5'; write a decimal point"),
        ("three_quarters", "line 19: limits.beam_deflection: '3/4' would allow 75% .* 3/4 in"),
    ],
)
def test_numbers_that_cannot_be_meant_are_refused(name, message):
    with pytest.raises(InputError, match=message):
        read((CASES / f"{name}.yaml").read_text())


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (PORTAL, "E: 29000", "E: 29,000"),
        (PORTAL, "E: 29000, Fy: 50", "E: 29,000,000 psi, Fy: 50,000 psi"),
        (PORTAL, "wy: -2.4", "wy: -1,5"),
        (PORTAL, "wy: -2.4", "wy: -1,500.5 plf"),
        (PORTAL, "wy: -2.4", "wy: -1.500,5"),
        (PORTAL, "dead: 1.2, wind: 1.0", "dead: 1,2, wind: 1,2"),
        (PORTAL, "[30, 20]", "[30,5, 20]"),
        (PORTAL, "[30, 20]", "[30,5,20]"),
        (PORTAL, "[30, 20]", "[30,5; 20,5]"),
        (GRID, "2 x 6", "[12,000]"),
        (PORTAL, "1/400", "1/1,000"),
        (GRID, "2 x 6", "[6, 7,5]"),
        (GRID, "2 x 6", "[6,0]"),
        (GRID, "2 x 6", "[7,5 m]"),
        (GRID, "2 x 6", "[7,500 mm]"),
        (GRID.replace("length: m", "length: mm"), "2 x 6", "[7,500]"),
        (GRID, "2 x 6", "7,5"),
        (GRID, "[4, 2 x 3.5]", "[3 x 3,5]"),
        (GRID, "[4, 2 x 3.5]", "[4, 2x3,5]"),
    ],
    ids=lambda value: value[:20],
)
def test_a_comma_inside_a_number_is_named(text, old, new):
    with pytest.raises(InputError, match="write a decimal point, and no commas between thousands"):
        read(text, old, new)


@pytest.mark.parametrize(
    ("bays", "width"),
    [
        ("[20,12,28]", 60),
        ("[20,12,28, 5]", 65),
        ("[6,7.5, 6]", 19.5),
        ("[4,2 x 3]", 10),
        ("[6 m,7 m]", 13),
        ("[24'-6\", 3 x 24'-6\", 20']", 118 * 12 * INCH),
        ("""["24'-6"", '24'-6"', '24''-6"', “24’-6””]""", 98 * 12 * INCH),
        ("3 x 24 ft 6 in", 73.5 * 12 * INCH),
    ],
)
def test_lists_of_lengths(bays, width):
    assert read(GRID, "2 x 6", bays).nodes[-1].x == pytest.approx(width)


def test_pairs_and_selections_may_lack_spaces():
    nodes = read(PORTAL, "A: [0, 0], B: [0, 20]", "A: [0,0],B: [0,20 ft]").nodes
    assert (nodes[1].x, nodes[1].y) == pytest.approx((0, 240 * INCH))
    for floors in ("[1,2, 3]", "1,2,3"):
        assert (
            len(read(GRID, "floors: 3, lines", f"floors: {floors}, lines").loads["wind"].nodal) == 3
        )


@pytest.mark.parametrize("limit", ["3/4 in", '3/4"', "¾″"])
def test_a_limit_in_fractions_of_an_inch(limit):
    assert read(PORTAL, "1/360", limit).limits[-1].size.allowed(9) == pytest.approx(0.75 * INCH)


@pytest.mark.parametrize("limit", ["1/2", "1/3", "1/16", "0.2"])
def test_a_fraction_that_no_code_allows_is_refused(limit):
    with pytest.raises(InputError, match="length with its unit"):
        read(PORTAL, "1/360", limit)


@pytest.mark.parametrize(("limit", "share"), [("1/10", 0.1), ("0.1", 0.1), ("L/4", 0.25)])
def test_a_loose_fraction_that_can_be_meant_is_read(limit, share):
    assert read(PORTAL, "1/360", limit).limits[-1].size.allowed(1) == share


def test_a_ton_as_the_files_unit_needs_a_metric_length():
    assert read(GRID, "force: kN", "force: t").loads["wind"].nodal[0].force[0] == pytest.approx(
        98066.5
    )
    with pytest.raises(InputError, match=r"units\.force: 't' may mean tons of 2,000 lb"):
        read(PORTAL, "force: kip", "force: t")


@pytest.mark.parametrize(
    ("typed", "title"),
    [
        ('"The “big” shed"', "The “big” shed"),
        ('"Shed, “big”, new"', "Shed, “big”, new"),
        ('"The 6”, wide"', "The 6”, wide"),
        ("'Shed: “big”'", "Shed: “big”"),
        ("“Shed: Jo's”", "Shed: Jo's"),
        ('"Shed: 2”', "Shed: 2"),
        ("‘Shed: 2’  # new", "Shed: 2"),
        ("“Big” shed", "“Big” shed"),
        ("Shed 👷\u200d♀️", "Shed 👷\u200d♀️"),
    ],
)
def test_titles(typed, title):
    assert read(f"title: {typed}\n{PORTAL}").title == title


def test_a_markdown_fence_is_ignored_but_text_outside_it_is_not():
    assert len(read(f"\n```yaml\n{PORTAL}```\n").members) == 3
    with pytest.raises(InputError, match="line 24: this is outside the Markdown fence"):
        read(f"```\n{PORTAL}```\ntitle: Shed")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("D: fixed", "D: roller", "roller-x for one on level ground, which carries gravity"),
        ("D: fixed", "D: roller-z", "known: fixed, pinned, roller-x, roller-y"),
        ("unbraced: 5", "Fy: 36", "give it under `material`"),
        ("unbraced: 5", "kz: 1", "known: sections"),
        ("unbraced: 5", "area: 1", "a truss's group chooses from `areas`"),
        ("unbraced: 5", "braced: 5", "`braced` lists nodes"),
        ("fx: 5", "dy: -1", "settlement .* cannot be given"),
        ("fx: 5", "fz: 5", "belongs to a space frame"),
        ("fx: 5", "fr: 5", "known: fx, fy, mz"),
        ("fx: 5", "fx: 5 kp", "known: N, kN"),
        ("wy: -2.4", "fy: -2.4", "goes under `points`"),
        ("wy: -2.4", "wy: -2.4 kip/yd", "a force over a length"),
        ("aisc-360-22", "aisc-360-22\ncatalogues2: x", "known: name"),
        ("sections: W12", "sections: HP12X53", "names like W"),
    ],
)
def test_a_hint_never_suggests_another_thing(old, new, message):
    with pytest.raises(InputError, match=message) as refusal:
        read(PORTAL, old, new)
    assert "did you mean" not in str(refusal.value)
