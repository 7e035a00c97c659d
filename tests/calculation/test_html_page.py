import cmath
import itertools
import math
import re
from collections import Counter
from html.parser import HTMLParser
from pathlib import Path
from xml.etree.ElementTree import TreeBuilder

import numpy as np
import pytest

import fxopt
from fxopt.calculation.html.page import write_report
from fxopt.calculation.html.parts import number_text
from fxopt.problems.assessment import Assessment
from tests.support.cases import case
from tests.support.frames import assess, beam, portal

EXAMPLES = Path(__file__).parent.parent.parent / "examples"
CHECKED = {"code": "aisc-360-22", "analysis": "direct"}


class Page(HTMLParser):
    def __init__(self, assessment, folder):
        super().__init__()
        write_report(assessment, folder / "report.html")
        self.source = (folder / "report.html").read_text(encoding="utf-8")
        self._tree = TreeBuilder()
        self.feed(self.source)
        self.root = self._tree.close()
        self.text = " ".join("".join(self.root.find("body").itertext()).split())

    def handle_starttag(self, tag, attributes):
        self._tree.start(tag, dict(attributes))
        if tag in ("meta", "link"):
            self._tree.end(tag)

    def handle_endtag(self, tag):
        self._tree.end(tag)

    def handle_data(self, data):
        self._tree.data(data)

    def rows(self, caption):
        """By first cell, from the first table whose caption starts so."""
        tables = self.root.iter("table")
        table = next(t for t in tables if t.findtext("caption", "").startswith(caption))
        return {row[0].text: [cell.text or "" for cell in row[1:]] for row in table.find("tbody")}

    def values(self, *captions):
        rows = {key: row for caption in captions for key, row in self.rows(caption).items()}
        return {symbol: number(row[0]) for symbol, row in rows.items()}

    def labels(self, caption):
        """Of all the figures whose captions have these words."""
        figures = (f for f in self.root.iter("figure") if caption in f.findtext("figcaption"))
        return [label.text for figure in figures for label in figure.iter("text")]

    def figure(self, caption):
        return next(
            f for f in self.root.iter("figure") if f.findtext("figcaption").startswith(caption)
        )


def number(text):
    return float(text.replace(",", "").replace("−", "-"))


def points(figure, style):
    path = figure.find(f"svg/path[@class='{style}']").get("d")
    return np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", path), float)


def corners(label):
    """Clockwise, as complex numbers. A line of text is 10 px high."""
    x, y, width = (float(label.get(key)) for key in ("x", "y", "textlength"))
    degrees = float(re.match(r"rotate\((\S+)", label.get("transform", "rotate(0"))[1])
    box = (-7.75j, width - 7.75j, width + 2.15j, 2.15j)
    return [complex(x, y) + corner * cmath.rect(1, math.radians(degrees)) for corner in box]


def lies_beyond(box, other):
    """Whether all of the other is beyond one of its sides."""
    sides = itertools.pairwise([*box, box[0]])
    return any(all(((point - a) / (b - a)).real <= 0 for point in other) for a, b in sides)


def test_the_governing_check_can_be_redone_from_the_page_alone(tmp_path):
    file = beam(180, on_member={"wy": -0.1}, on_end={"fx": -150}, **CHECKED)
    page = Page(assess(file), tmp_path)
    v = page.values("Section properties", "Buckling lengths", "Axial force and flexure")
    e, fy = map(number, re.search(r"E = (\S+) ksi, Fy = (\S+) ksi", page.text).groups())
    slenderness = max(v["Kx"] * v["L"] / v["rx"], v["Lcy"] / v["ry"])
    pc = 0.9 * 0.658 ** (fy * slenderness**2 / (math.pi**2 * e)) * fy * v["A"]
    cb = 12.5 * v["Mr"] / (2.5 * v["Mr"] + 3 * v["MA"] + 4 * v["MB"] + 3 * v["MC"])
    lp, mp = 1.76 * v["ry"] * math.sqrt(e / fy), fy * v["Zx"]
    buckling = mp - (mp - 0.7 * fy * v["Sx"]) * (v["Lb"] - lp) / (v["Lr"] - lp)
    mc = 0.9 * min(mp, cb * buckling)
    assert (v["Pc"], v["Cb"], v["Mc"]) == pytest.approx((pc, cb, mc), rel=1e-3)
    assert v["ratio"] == pytest.approx(v["Pr"] / pc + 8 / 9 * v["Mr"] / mc, abs=1e-3)
    assert f"Feasible: the largest ratio is {v['ratio']:.3f}" in page.text


def test_a_simple_beam_shows_its_closed_forms(tmp_path):
    file = beam(240, on_member={"wy": -0.1}, limits={"beam_deflection": "1/360"})
    file["combinations"] = {
        "service": {"half": {"live": 0.5}, "full": {"live": 1}, "no": {"live": 0}}
    }
    page = Page(assess(file), tmp_path)
    assert page.rows("full") == {
        "A": ["0", "12", "0"],
        "B": ["0", "12", "0"],
        "sum": ["0", "24", ""],
    }
    combination, sag, allowed, _ = page.rows("Service limits")["deflection AB"]
    assert (combination, allowed) == ("full", "0.6667")
    assert number(sag) == pytest.approx(5 * 0.1 * 240**4 / (384 * 29_000 * 484), rel=1e-3)
    moments = page.figure("Moments under full")
    assert [label.text for label in moments.iter("text")] == ["720"]
    level = points(moments, "member")[0, 1]
    assert points(moments, "moment")[:, 1].min() == level < points(moments, "moment")[:, 1].max()
    assert points(page.figure("Deflected shape under full"), "deflected")[:, 1].max() > level + 5
    assert "the strength of the members: no design code is named" in page.text
    verdict = page.root.find(".//p[@class='verdict partial']")
    assert "no member's strength is checked" in verdict.text


def test_sway_is_drawn_the_way_that_the_load_acts(tmp_path):
    file = portal(loads={"wind": {"nodes": {"B": {"fx": 10}}}}, limits={"storey_drift": "1/400"})
    page = Page(assess(file), tmp_path)
    tail, tip = points(page.figure("Load case wind (kip)"), "force")[:2]
    assert tail[0] < tip[0] and tail[1] == tip[1]
    shape = page.figure("Deflected shape")
    assert points(shape, "deflected")[:, 0].max() > points(shape, "faint")[:, 0].max() + 5
    chart = page.figure("Each storey's drift")
    zero = points(chart, "grid")[0, 0]
    share = (points(chart, "series series0")[0, 0] - zero) / (points(chart, "limit")[0, 0] - zero)
    assert share == pytest.approx(number(page.rows("Service limits")["drift 1"][-1]), abs=2e-3)


def test_each_members_assumptions_and_each_buckling_factor_are_stated(tmp_path):
    file = case("load_node", sections="W18X50")
    file["loads"]["p"]["nodes"]["C"] = {"fx": -100}
    page = Page(assess(file), tmp_path)
    *lengths, assumed = page.rows("Lengths, and what")["a, b"]
    assert list(map(number, lengths)) == [30, 1, 30, 30, 30]
    assert "unbraced from A to C" in assumed and "loads at the shear centre" in assumed
    assert len(points(page.figure("A cross marks"), "force")) == 2 * 4
    factor = number(page.rows("Elastic buckling factors")["strength"][1])
    assert factor == pytest.approx(math.pi**2 * 29_000 * 800 / 360**2 / 100, rel=5e-3)


def test_it_says_what_governs_and_which_members_make_the_sway(tmp_path):
    page = Page(fxopt.design("frame_1x8").assessment, tmp_path)
    assert ["W12X14", "W8X13"] in [row[:2] for row in page.rows("Each group's next").values()]
    assert "roof_sway governs" in page.text and "10% looser would save about" in page.text
    assert len(points(page.figure("Each member's share of roof sway"), "band band3")) > 0


def test_an_infeasible_design_says_so(tmp_path):
    page = Page(assess(beam(240, on_member={"wy": -2}, **CHECKED)), tmp_path)
    assert "NOT feasible: the largest ratio" in page.text
    assert page.root.find(".//tr[@class='fails']") is not None
    assert len(points(page.figure("Each member's section"), "band band4")) == 2


def test_a_failed_analysis_gives_the_inputs_and_no_result(tmp_path):
    page = Page(assess(beam(240, on_end={"fx": -1e5}, **CHECKED)), tmp_path)
    assert "NOT feasible: the analysis failed" in page.text
    assert "fx = −100,000 kip" in page.text
    assert "Reactions" not in page.text
    assert not re.search(r"\b(nan|inf)\b", page.source)


def test_a_lone_post_with_no_load_and_nothing_to_check(tmp_path):
    file = beam(100, supports=("fixed", None), loads={}) | {"nodes": {"A": [0, 0], "B": [0, 100]}}
    page = Page(assess(file), tmp_path)
    assert "Nothing is checked" in page.text
    assert not re.search(r"\b(nan|inf)\b", page.source)


@pytest.mark.parametrize("name", ['<b>&"', "=1+1", "{{ 7 * 7 }}</svg><script>"])
def test_names_stay_text(tmp_path, name):
    file = beam(240, title=name, **CHECKED) | {
        "groups": {name: {"sections": "W14X48"}},
        "members": {name: {"from": "A", "to": "B", "group": name}},
        "loads": {name: {"nodes": {"B": {"mz": 50}}}},
        "combinations": {"strength": {name: {name: 1}}},
    }
    page = Page(assess(file), tmp_path)
    assert not {"b", "script"} & {element.tag for element in page.root.iter()}
    assert page.root.findtext("body/h1") == name
    assert page.rows("Section schedule")[name][5:7] == [name, name]
    assert name in [label.text for label in page.figure("Members").iter("text")]
    assert page.figure("Load case").find("svg").get("aria-label").startswith(f"Load case {name}")


@pytest.mark.parametrize(
    "frame",
    [EXAMPLES / "portal.yaml", EXAMPLES / "braced.yaml", "frame_3x24"],
    ids=["portal", "braced", "3x24"],
)
def test_labels_stand_apart_and_nothing_is_fetched(tmp_path, frame):
    problem = fxopt.load_problem(frame)
    page = Page(Assessment(problem, (0.7 * problem.upper).astype(int).tolist()), tmp_path)
    assert re.findall(r"\b(?:src|href)=\S+|url\(|@import|https?:", page.source) == [
        'href="data:,">'
    ]
    assert set(page.labels("Members, and")) >= {member.name for member in problem.frame.members}
    assert "no room" not in page.text
    for figure in page.root.iter("figure"):
        for a, b in itertools.combinations(map(corners, figure.iter("text")), 2):
            assert lies_beyond(a, b) or lies_beyond(b, a)


def test_a_tall_frame_is_drawn_in_parts_that_label_each_member_once(tmp_path):
    problem = fxopt.load_problem("frame_3x24")
    assessment = Assessment(problem, (0.7 * problem.upper).astype(int).tolist())
    page, members = Page(assessment, tmp_path), assessment.frame.members
    assert "Part 2 of 2, from y = 0 ft to 144 ft" in page.text
    assert Counter(label for label in page.labels("Part ") if label.startswith("W")) == Counter(
        f"{assessment.section_names[member.group]} {ratio:.3f}"
        for member, ratio in zip(members, assessment.member_ratios, strict=True)
    )


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.0123456, "0.01235"),
        (-12.5, "−12.5"),
        (1200, "1,200"),
        (4.158e8, "415.8×10⁶"),
        (math.inf, "∞"),
    ],
)
def test_numbers(value, text):
    assert number_text(value) == text
