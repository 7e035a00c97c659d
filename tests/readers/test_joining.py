import math

import numpy as np
import pytest

from fxopt import InputError
from fxopt.inputs.document import Document
from fxopt.inputs.yaml_file import read_yaml
from fxopt.readers.frame_file import read_frame
from fxopt.readers.geometry.proximity import approaches
from fxopt.structure.directions import line_between
from fxopt.structure.frame import Member, Node
from tests.support.cases import CASES
from tests.support.frames import frame_file

FOOT = 0.3048
TEE = {"A": (0, 4), "B": (10, 4), "F": (4, 0)}


def case(name):
    return read_frame(read_yaml(CASES / f"{name}.yaml"), name)


def read(nodes, members, supports=None, **keys):
    """In metres and newtons."""
    stated = members if isinstance(members, dict) else {name: {} for name in members.split()}
    units = {"length": "m", "force": "N", "stress": "ksi"}
    file = frame_file(nodes, supports or {"A": "fixed"}, stated, units=units, **keys)
    return read_frame(Document(file, "test"), "test")


def pieces(frame, name):
    ends = [(m.start, m.end) for m in frame.members if m.name == name]
    return [frame.nodes[start].name + frame.nodes[end].name for start, end in ends]


def test_a_chevrons_braces_join_the_grids_beams():
    frame = case("chevron")
    assert pieces(frame, "B1.2") == ["N1.2M2", "M2N2.2"]
    assert len(frame.members) == 6 + 6 + 6
    loaded = [frame.members[load.member].length for load in frame.loads["L"].uniform]
    assert loaded == pytest.approx([15 * FOOT] * 6)


def test_pieces_follow_one_another_with_hinges_at_the_outer_ends():
    nodes = TEE | {"M": (4, 4), "N": (7, 4)}
    frame = read(nodes, {"FM": {}, "BA": {"hinges": "both", "camber": "20 mm"}, "FN": {}})
    assert [m.name for m in frame.members] == ["FM", "BA", "BA", "BA", "FN"]
    assert pieces(frame, "BA") == ["BN", "NM", "MA"]
    assert [(m.hinges, m.length, m.cos, m.camber) for m in frame.members[1:4]] == [
        ((True, False), 3, -1, 0.02),
        ((False, False), 3, -1, 0.02),
        ((False, True), 4, -1, 0.02),
    ]


def test_point_loads_are_measured_from_the_whole_members_start():
    points = [{"at": at, "fy": -1} for at in (0, 1, 4, 9, 10)]
    loads = {"p": {"members": {"AB": {"points": points}}}}
    frame = read(TEE | {"M": (4, 4)}, "AB FM", loads=loads)
    assert [(load.member, load.at) for load in frame.loads["p"].points] == [(0, 1), (1, 5)]
    assert [frame.nodes[load.node].name for load in frame.loads["p"].nodal] == ["A", "M", "B"]


def test_a_support_under_a_member_is_joined():
    frame = read({"A": (0, 0), "B": (9, 0), "S": (6, 0)}, "AB", {"A": "pinned", "S": "roller-x"})
    assert pieces(frame, "AB") == ["AS", "SB"]


def test_a_node_rounded_onto_a_rafter_is_joined():
    frame = read({"A": (0, 4), "B": (9, 5), "F": (3, 0), "M": (3, 4.33)}, "AB FM")
    assert pieces(frame, "AB") == ["AM", "MB"]


def test_members_that_cross_are_joined_only_at_a_node():
    square = {"A": (0, 0), "B": (4, 4), "C": (4, 0), "D": (0, 4)}
    assert len(read(square, "AB CD AD").members) == 3
    assert pieces(read(square | {"X": (2, 2)}, "AB CX XD AD"), "AB") == ["AX", "XB"]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("overlapping_members", "line 6: members.a: overlaps member 'whole' between 'A' and 'B'"),
        ("coincident_nodes", "line 3: nodes.C2: is at the same place as node 'C'.* 'C' for 'C2'"),
    ],
)
def test_another_frame_than_the_one_meant_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        case(name)


@pytest.mark.parametrize("degrees", [0, 37, 90, 200])
@pytest.mark.parametrize("members", ["AC BD", "CA BD", "AD CB", "AD AB CD", "AB BC CD DA"])
def test_overlaps_are_refused_in_any_direction(degrees, members):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    nodes = {n: (round(3 * i * cos, 3), round(3 * i * sin, 3)) for i, n in enumerate("ABCD")}
    with pytest.raises(InputError, match="overlaps member"):
        read(nodes, members)


@pytest.mark.parametrize(
    ("head", "message"),
    [
        ((4, 3.97), r"nodes.M: misses member 'AB' by 30 mm.*at \[4 m, 4 m\]"),
        ((4, 4.05), r"nodes.M: misses member 'AB' by 50 mm"),
        ((9.998, 4), "nodes.M: is only 2 mm from node 'B'"),
        ((10.03, 4.04), "nodes.M: is only 50 mm from node 'B'"),
    ],
)
def test_a_near_miss_is_refused(head, message):
    with pytest.raises(InputError, match=message):
        read(TEE | {"M": head}, "AB FM")


def test_a_column_that_goes_on_past_a_beam_can_miss_it_too():
    with pytest.raises(InputError, match=r"nodes\.M: misses member 'AB' by 30 mm"):
        read(TEE | {"M": (4, 4.03), "T": (4, 8)}, "AB FM MT")


def test_a_brace_may_be_cut_near_one_that_it_crosses():
    nodes = {"A": (0, 0), "B": (4, 4), "C": (4, 0), "D": (0, 4), "X": (2.02, 1.98)}
    assert len(read(nodes, "AB CX XD AD").members) == 4


def test_a_bare_node_on_a_member_is_refused():
    with pytest.raises(InputError, match=r"nodes\.M: is unconnected: it lies on member 'AB'"):
        read({"A": (0, 0), "B": (9, 0), "M": (6, 0)}, "AB")


@pytest.mark.parametrize(
    ("nodes", "members", "count"),
    [
        ({"M": (4, 4), "S": (4, 3.97)}, "AB MS SF", 4),  # a stub
        ({"M": (0.004, 4), "N": (0.02, 4), "S": (0.003, 3.997)}, "AM MN NB AS SF", 5),
        ({"F": (10, 3), "M": (0.5, 4), "S": (0.5, 3.95)}, "AM MB AS SF", 4),  # a truss's heel
    ],
)
def test_nodes_that_are_close_by_design_are_read(nodes, members, count):
    assert len(read(TEE | nodes, members).members) == count


def test_a_load_at_a_rounded_length_acts_on_the_tip():
    frame = case("tip_rounded")
    (load,) = frame.loads["p"].nodal
    assert frame.nodes[load.node].x * load.force[1] == -60e3


def test_the_search_finds_what_trying_every_pair_finds():
    rng = np.random.default_rng(0)
    points = rng.uniform(0, 10, (60, 2))
    nodes = [Node(str(i), x, y) for i, (x, y) in enumerate(points)]
    ends = [rng.choice(60, 2, replace=False) for _ in range(40)]
    members = [
        Member("", a, b, 0, (False, False), *line_between(nodes[a].place, nodes[b].place, 0, True))
        for a, b in ends
    ]
    expected = {
        (node, position)
        for position, (a, b) in enumerate(ends)
        for node in set(range(60)) - {a, b}
        if np.hypot(*(np.linspace(points[a], points[b], 2000) - points[node]).T).min() < 0.3
    }
    found = approaches(nodes, members, 0.3, lambda *_: True)
    assert {approach[:2] for approach in found} == expected != set()
