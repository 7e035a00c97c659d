import pytest
from pytest import approx

from fxopt.structure.layout.chains import distinct
from fxopt.structure.layout.stacks import ColumnStacks
from fxopt.structure.layout.topology import Topology
from tests.support.frames import INCH, benchmark, frame_file
from tests.support.random_frames import frame_of

# A two-storey bay A-E with a lower one beside it. M splits a beam, and N a column, which carries
# the bracket NO; P and Q make an overhang.
NODES = {
    **{"A": (0, 0), "B": (0, 150), "C": (0, 280), "D": (240, 0), "E": (240, 150), "F": (240, 280)},
    **{"G": (480, 0), "H": (480, 150), "M": (100, 150), "N": (480, 90), "O": (450, 90)},
    **{"P": (520, 150), "Q": (560, 150)},
}
MEMBERS = ["AB", "CB", "DE", "EF", "GN", "NH", "BM", "EM", "CF", "EH", "NO", "HP", "PQ"]


def topology_of(**hinges):
    members = {name: {"hinges": hinges.get(name, [])} for name in MEMBERS}
    return Topology(frame_of(frame_file(NODES, dict.fromkeys("ADG", "fixed"), members)))


def joined(topology):
    spans = (span.members for span in distinct(topology.span_of) if len(span.members) > 1)
    return [sorted(MEMBERS[member] for member in members) for members in spans]


def test_cantilevers_know_their_roots():
    roots = {MEMBERS[m]: list(NODES)[node] for m, node in topology_of().overhangs.roots.items()}
    assert roots == {"NO": "N", "HP": "H", "PQ": "P"}


def test_spans_run_past_loads_and_brackets_but_not_past_joints():
    topology = topology_of()
    assert sorted(joined(topology)) == [["BM", "EM"], ["GN", "NH"], ["HP", "PQ"]]
    assert topology.span_of[MEMBERS.index("EM")].length == approx(240 * INCH)


def test_a_hinge_ends_a_span():
    assert ["BM", "EM"] not in joined(topology_of(BM="end"))


def test_storeys_and_roof_of_a_setback():
    topology, names = topology_of(), list(NODES)
    storeys = [sorted(names[c.foot] + names[c.head] for c in storey) for storey in topology.storeys]
    assert storeys == [["AB", "DE", "GH"], ["BC", "EF"]]
    assert [storey[0].height / INCH for storey in topology.storeys] == approx([150, 130])
    assert [names[node] for node in topology.roof] == ["C", "F", "H"]


@pytest.mark.parametrize(
    ("name", "stacks", "second_foot"),
    [
        ("frame_1x8", [range(4)], 2 * 3.048),
        ("frame_3x15", [range(0, 10, 2), range(1, 10, 2)], (157.2 + 2 * 138) * INCH),
        ("frame_3x24", [range(4, 12), range(12, 20)], 36 * 12 * INCH),
    ],
)
def test_column_stacks_of_the_benchmarks(name, stacks, second_foot):
    found = benchmark(name).stacks
    assert [stack.variables for stack in found] == list(map(tuple, stacks))
    assert found[0].heights[:2] == approx((0, second_foot))


def test_a_column_with_one_choice_is_in_no_stack():
    nodes = {name: (0, 100 * i) for i, name in enumerate("ABCD")}
    members = {name: {"group": name} for name in ("CD", "AB", "BC")}
    file = frame_file(nodes, {"A": "fixed"}, members, "W14")
    assert ColumnStacks(frame_of(file)).stacks == ((1, 2, 0),)
    file["groups"]["AB"]["sections"] = "W14X90"
    assert ColumnStacks(frame_of(file)).stacks == ((2, 0),)
