"""Frame files in three dimensions: the grid, its loads, and what is refused."""

import copy

import numpy as np
import pytest
import yaml
from pytest import approx

from fxopt import InputError
from fxopt.inputs import limits
from fxopt.inputs.document import Document
from fxopt.readers.frame_file import read_frame
from tests.support.frames import portal, problem_of
from tests.support.space_frames import space_file

GRID = yaml.safe_load("""
units: {length: m, force: kN, stress: MPa}
material: S355
grid:
  bays: {x: [6, 8, 6], z: [4, 4]}
  storeys: 3 x 3
  columns: [{group: columns, every: 2}, {group: ends, x: [1, 4], roll: 90}]
  beams: [{group: beams}, {group: edges, along: x, z: [1, 3], hinges: both}]
groups: {columns: , ends: , beams: , edges: }
""")


def building(grid=None, **keys):
    file = copy.deepcopy(GRID) | keys
    file["grid"] |= grid or {}
    if "braces" in file["grid"]:
        file["groups"]["braces"] = {"sections": "HSS6X6"}
    return file


def read(file):
    return read_frame(Document(file, "test"), "test")


def case_of(loads, grid=None):
    frame = read(building(grid, loads={"p": loads}))
    return frame, frame.loads["p"]


def carried(frame, case):
    """In kN downwards, by member."""
    totals = {}
    for load in frame.spread_loads(case):
        name = frame.members[load.member].name
        totals[name] = totals.get(name, 0) - load.total[1] / 1000
    return totals


def test_the_grid_names_and_groups_its_members():
    frame = read(building())
    members = {m.name: m for m in frame.members}
    assert (len(frame.nodes), len(members)) == (48, 3 * (12 + 9 + 8))
    assert frame.nodes[members["BZ3.2.2"].end].place == (14, 6, 8)
    groups = [
        frame.groups[members[n].group].name for n in ("C2.2.3", "C4.1.1", "BX1.3.1", "BZ1.1.1")
    ]
    assert groups == ["columns_2", "ends", "edges", "beams"]
    webs = [np.abs(members[name].axes.across).tolist() for name in ("C2.2.1", "C1.2.1", "BZ1.1.1")]
    assert webs == [[1, 0, 0], [0, 0, 1], [0, 1, 0]]


def test_a_setback_ends_its_bays_and_a_roof_is_whatever_has_nothing_above():
    grid = {"setbacks": [{"x": "3-4", "above": 2}, {"x": "1-2", "z": "1-2", "above": 0}]}
    frame, case = case_of({"areas": [{"wy": -1, "spans": "x", "roof": True}]}, grid)
    names = {member.name for member in frame.members}
    assert {"C4.1.2", "C3.1.3", "BZ3.1.3", "C1.2.3"} <= names
    assert names.isdisjoint({"C4.1.3", "BX3.1.3", "C1.1.1", "BX1.1.1"})
    totals = carried(frame, case)
    assert sum(totals.values()) == approx(20 * 8 - 6 * 4)
    assert (totals["BZ3.1.2"], totals["BZ3.1.3"]) == approx((12, 16))


def test_a_panel_spans_one_way_or_sheds_at_45_degrees():
    panel = {"wy": -2, "x": "2-3", "z": "1-2", "floors": 1}
    one_way = carried(*case_of({"areas": [panel | {"spans": "z"}]}))
    assert one_way == approx({"BX2.1.1": 32, "BX2.2.1": 32})
    frame, case = case_of({"areas": [panel | {"spans": "both"}]})
    assert carried(frame, case) == approx(
        {"BX2.1.1": 24, "BX2.2.1": 24, "BZ2.1.1": 8, "BZ3.1.1": 8}
    )
    assert min(load.at_finish[1] for load in case.linear) == approx(-2000 * 2)


def test_wind_presses_on_every_wall_that_faces_it():
    grid = {"setbacks": [{"x": "3-4", "above": 2}]}
    frame, case = case_of({"faces": [{"face": "+x", "pressure": 2, "storeys": "2-3"}]}, grid)
    by_x = {}
    for node, force, _ in case.nodal:
        by_x[frame.nodes[node].x] = np.add(by_x.get(frame.nodes[node].x, 0), force)
    assert {x: list(force) for x, force in by_x.items()} == {20: [-48e3, 0, 0], 14: [-48e3, 0, 0]}
    assert sum(f[0] for n, f, _ in case.nodal if frame.nodes[n].name == "N4.2.2") == -12e3


@pytest.mark.parametrize(
    ("pattern", "ends"),
    [
        ("diagonal", ["N2.1.1 N3.1.2"]),
        ("x", ["N2.1.1 N3.1.2", "N3.1.1 N2.1.2"]),
        ("chevron", ["N2.1.1 MX2.1.2", "N3.1.1 MX2.1.2"]),
        ("v", ["MX2.1.1 N2.1.2", "MX2.1.1 N3.1.2"]),
    ],
)
def test_braces_fill_the_chosen_bays(pattern, ends):
    rule = {"group": "braces", "pattern": pattern, "x": "2-3", "z": 1, "storeys": 2}
    frame = problem_of(building({"braces": [rule]})).frame
    braces = [m for m in frame.members if m.name.startswith("D")]
    assert [f"{frame.nodes[m.start].name} {frame.nodes[m.end].name}" for m in braces] == ends
    assert all(m.hinges == (True, True) for m in braces)


def test_rigid_floors_are_all_of_them_or_those_at_given_heights():
    assert list(map(len, read(building(diaphragms="all")).diaphragms)) == [12] * 3
    frame = read(building(diaphragms=["600 cm", 6]))
    assert [{frame.nodes[n].y for n in floor} for floor in frame.diaphragms] == [{6}]


def test_patterns_alternate_along_each_axis():
    loads = {"L": {"patterned": True, "areas": [{"wy": -1, "spans": "both", "floors": 1}]}}
    frame = problem_of(building(loads=loads)).frame
    loaded = [set(carried(frame, case)) for case in frame.loads.values()]
    assert any({"BX1.2.1", "BX3.2.1"} <= each and "BX2.2.1" not in each for each in loaded)
    assert any("BZ2.1.1" in each and "BZ2.2.1" not in each for each in loaded)


def test_each_column_line_is_a_stack():
    rules = [{"group": "columns", "every": 1}, {"group": "ends", "x": [1, 4], "every": 1}]
    stacks = problem_of(building({"columns": rules})).stacks
    assert [(s.variables, s.heights) for s in stacks] == [
        ((0, 1, 2), (0, 3, 6)),
        ((3, 4, 5), (0, 3, 6)),
    ]


def post(**keys):
    return space_file({"A": (0, 0, 0), "B": (0, 99, 0)}, {"A": "fixed"}, {"AB": {}}) | keys


def on_b(**load):
    return {"p": {"nodes": {"B": load}}}


PINNED = {"AB": {"from": "A", "to": "B", "group": "all", "hinges": "both"}}
HELD = {"A": "fixed", "B": "fixed"}
TORQUE = {"p": {"members": {"AB": {"points": [{"at": 5, "my": 1}]}}}}


@pytest.mark.parametrize(
    ("file", "error"),
    [
        (portal(loads=on_b(fz=1)), r"nodes\.B\.fz: belongs to a space frame"),
        (portal(loads={"p": {"members": {"BC": {"wz": 1}}}}), r"BC\.wz: belongs to a space frame"),
        (portal(base={"holds": ["x", "y", "z"]}), r"A\.holds: z is no direction of a plane frame"),
        (portal(diaphragms="all"), "diaphragms: belongs to a space frame"),
        (portal(loads={"p": {"areas": [{"wy": 1, "spans": "x"}]}}), "areas: needs a space grid"),
        (building(nodes={"P": [1, 2]}), r"nodes\.P: expected \[x, y, z\], found 2"),
        (building({"bays": {"x": 6}}), "bays: needs both x and z"),
        (building({"bays": [6, 8, 6]}), r"columns\[2\]\.x: needs a space grid"),
        (building({"beams": [{"group": "beams", "bays": 1}]}), r"bays: a space grid selects by"),
        (
            building({"beams": [{"group": "beams", "along": "x"}]}),
            "no rule gives a group to BZ1.1.1",
        ),
        (building({"setbacks": [{"x": 4, "above": 1}]}), r"setbacks\[1\]: selects no bay; .* 1-2"),
        (building({"setbacks": [{"z": "2-4", "above": 1}]}), "z: the grid has z lines 1 to 3"),
        (building({"braces": [{"group": "braces", "pattern": "v"}]}), "storey 1 has no beam below"),
        (building(diaphragms=4), r"diaphragms: no node is at 4 m \(known: 0 m, 3 m"),
        (building(limits={"storey_drift": "1/9 m", "direction": "y"}), "direction: .* x or z"),
        (post(supports={"A": "pinned"}), "mechanism: node 'B' is free to move horizontally"),
        (post(supports={"A": "pinned", "B": "pinned"}, loads=on_b(my=1)), "about y, but node"),
        (post(supports=HELD, members=PINNED, loads=TORQUE), "cannot carry a couple about its own"),
        (
            post(catalogue={"sections": {"W14X48": {"A": 0.01, "Ix": 1e-4}}}, code="none"),
            "needs Iy",
        ),
    ],
)
def test_what_cannot_be_meant_is_refused_with_its_place(file, error):
    with pytest.raises(InputError, match=error):
        problem_of(file)


def test_too_large_a_building_is_refused_before_it_is_laid_out(monkeypatch):
    with pytest.raises(InputError, match="makes 29,791 nodes; the limit is 10,000"):
        read(building({"bays": {"x": "30 x 6", "z": "30 x 6"}, "storeys": "30 x 3"}))
    monkeypatch.setattr(limits, "FACTOR_ENTRIES", 1000)
    monkeypatch.setattr("fxopt.problems.frame_sizing.Topology", None)
    with pytest.raises(InputError, match=r"factorised stiffness would have .* the limit is 1,000"):
        problem_of(building())
