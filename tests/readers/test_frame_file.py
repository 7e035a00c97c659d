import textwrap

import pytest

import fxopt
from fxopt import InputError
from fxopt.inputs.yaml_file import parse_yaml
from fxopt.problems.registry import frame_problem
from tests.support.samples import GRID, PORTAL


def problem_of(text):
    return frame_problem(parse_yaml(text, "f.yaml"), "f")


def edited(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("to: B,", "to: Bb,", "line 12: members.left.to: unknown node 'Bb' .known: A, B, C, D"),
        ("group: roof", "group: rof", "line 13: members.beam.group: unknown group 'rof'"),
        ("C: [30, 20]", "C: [0, 20]", "line 13: members.beam: has zero length"),
        ("from: D, to: C", "from: C, to: B", "line 14: members.right: repeats member 'beam'"),
        ("D: [30, 0]", "D: [30, 0], E: [5, 5]", "line 6: nodes.E: is unconnected"),
        ("D: [30, 0]", "D: [30, 0, 1]", r"line 6: nodes.D: expected \[x, y\], found 3 values"),
        ("group: roof", "group: columns", "line 10: groups.roof: no member is in this group"),
        ("sections: W12", "sections: W13", "line 9: groups.columns.sections: unknown section"),
        ("sections: W12", "sections: W12, max_depth: 2 in", "none of its sections"),
        ("unbraced: 5", "unbraced: -5", "line 10: groups.roof.unbraced: cannot be negative"),
        ("unbraced: 5", "unbraced: {}", "line 10: groups.roof.unbraced: names no flange"),
        ("unbraced: 5", "unbraced: {top: -1}", "groups.roof.unbraced: cannot be negative"),
        ("unbraced: 5", "load_height: 3", "groups.roof.load_height: unknown load height"),
        ("[end]", "[end], camber: -1 in", "line 13: members.beam.camber: cannot be negative"),
        ("Fy: 50", "Fy: 50, Fu: 45", "line 2: material.Fu: is 310.3 MPa beside an Fy of 344.7"),
        ("Fy: 50", "Fy: 50, Fu: 450", "line 2: material.Fu: .*check the values and their units"),
        ("code:", "braced: [B, Q]\ncode:", "line 4: braced: unknown node 'Q'"),
        ("unbraced: 5", "unbracd: 5", "line 10: groups.roof.unbracd: .*did you mean 'unbraced'"),
        ("wy: -2.4", "wy: -2.4 kip", "line 16: .*beam.wy: 'kip' is a unit of force"),
        ("wy: -2.4", "points: [{at: 31, fy: 1}]", r"points\[1\].at: lies off member 'beam'"),
        ("nodes: {B: {", "nodes: {Q: {", "line 17: loads.wind.nodes.Q: unknown node"),
        ("loads:", "loads:\n  snow: {self_weight: true}", "line 16: loads.snow: .*no combination"),
        ("{dead: 1.4}", "{ded: 1.4}", "line 19: .*gravity.ded: unknown load case"),
        ("  service:", "  #", "line 18: combinations: the limits need a service combination"),
        ("  strength:", "  #", "need a strength combination"),
        ("D: fixed", "D: fix", "line 7: supports.D: unknown support 'fix'; did you mean 'fixed'"),
        ("{A: pinned, D: fixed}", "{}", "line 7: supports: the frame has no support: node"),
        ("E: 29000", "E: 29", "line 2: material.E: is 0.19.* GPa"),
        ("Fy: 50", "Fy: 50 psi", "line 2: material.Fy: .*check the unit"),
        (", Fy: 50", "", "line 2: material.Fy: is required"),
        ("length: ft", "length: kip", "line 1: units.length: 'kip' is a unit of force"),
        ("1/400", "400", "line 21: limits.storey_drift: '400' is no plausible fraction"),
        ("aisc-360-22", "aisc-360", "line 4: code: unknown code .*known: aisc-360-22, "),
        ("aisc-v16", "aisc-16", "line 3: catalogue: unknown catalogue .*known: aisc-v16"),
        ("[end]", "[middle]", "line 13: members.beam.hinges: unknown hinge"),
        ("E: 29000", "E: 29000, e: 1", "line 2: material.e: repeated key"),
    ],
)
def test_a_bad_frame_is_refused_with_place_and_cause(old, new, message):
    with pytest.raises(InputError, match=f"^f.yaml, .*{message}|^f.yaml, {message}"):
        problem_of(edited(PORTAL, old, new))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("every: 2}", "lines: 1}", "grid.columns: no rule gives a group to line 2, storey 1"),
        ("floors: 3,", "floors: 4,", r"joints\[1\].floors: the grid has floors 1 to 3"),
        ("2 x 3.5", "9999999 x 3.5", "limit of 10,000 nodes"),
        ("2 x 6", "3000 x 6", "makes 12,004 nodes; the limit is 10,000"),
    ],
)
def test_a_bad_grid_is_refused(old, new, message):
    with pytest.raises(InputError, match=message):
        problem_of(edited(GRID, old, new))


def test_the_grid_expands_to_named_nodes_members_and_groups():
    frame = problem_of(GRID).frame
    nodes = {node.name: (node.x, node.y, node.support) for node in frame.nodes}
    assert (nodes["N1.0"], nodes["N3.3"]) == ((0, 0, "fixed"), (12, 11, None))
    groups = {m.name: frame.groups[m.group].name for m in frame.members}
    assert [groups[name] for name in ("C1.2", "C3.3", "B2.2", "B2.3")] == [
        *("column_1", "column_2", "floor", "roof")
    ]
    assert len(frame.members) == 15
    assert len(frame.loads["dead"].uniform) == 6


@pytest.mark.parametrize(
    ("sections", "expected"),
    [
        ("W6", {"W6X8.5", "W6X9", "W6X12", "W6X15", "W6X16", "W6X20", "W6X25"}),
        ("W4", {"W4X13"}),  # not W40 or W44
        ("w14 × 90", {"W14X90"}),
        ("[W5, 'W 14 X 90']", {"W5X16", "W5X19", "W14X90"}),
        ("all, max_depth: 5.01 in", {"W4X13", "W5X16"}),
        ("W44, min_depth: 44 in", {"W44X335", "W44X368", "W44X408"}),
    ],
)
def test_a_groups_choices(sections, expected):
    problem = problem_of(edited(PORTAL, "sections: W12", f"sections: {sections}"))
    assert set(problem.choices[0]) == expected


def test_letter_case_and_spaces_do_not_change_the_result():
    shouted = PORTAL.upper().replace("W12", "' w 12 '").replace("FROM: A", "From:   a")
    first, second = (problem_of(text).evaluate([15, 150]) for text in (PORTAL, shouted))
    assert first.ratios.tolist() == second.ratios.tolist()
    assert first.max_ratio < 100


def test_no_on_and_010_are_names():
    frame = problem_of(
        textwrap.dedent("""
            material: {E: 200 GPa}
            code: none
            nodes: {no: [0, 0], 010: [0, 3 m]}
            supports: {no: fixed}
            groups: {on: }
            members: {1e5: {from: no, to: 010, group: on}}
        """)
    ).frame
    names = [part.name for part in (*frame.nodes, *frame.groups, *frame.members)]
    assert names == ["no", "010", "on", "1e5"]


def test_too_many_nodes_are_refused():
    nodes = "".join(f"n{i}: [{i}, 1], " for i in range(10_000))
    with pytest.raises(
        InputError, match="line 6: nodes: has more entries than the limit of 10,000"
    ):
        problem_of(edited(PORTAL, "nodes: {", "nodes: {" + nodes))


def test_too_wide_a_band_is_refused():
    count = 300
    nodes = "".join(f"  n{i}: [{100 * i}, {i * i}]\n" for i in range(count))
    ends = {(i, (i * step + 1) % count) for i in range(count) for step in (1, 7, 31, 101)}
    pairs = {tuple(sorted(pair)) for pair in ends if pair[0] != pair[1]}
    members = "".join(f"  m{a}-{b}: {{from: n{a}, to: n{b}, group: g}}\n" for a, b in pairs)
    head = "units: {length: m}\nmaterial: {E: 200 GPa}\ncode: none\ngroups: {g: }\n"
    with pytest.raises(InputError, match=r"half-bandwidth .* the limit is 360"):
        problem_of(f"{head}supports: {{n0: fixed}}\nnodes:\n{nodes}members:\n{members}")


def test_the_benchmarks_have_the_papers_sizes():
    problem = fxopt.load_problem("frame_3x24")
    assert [len(names) for names in problem.choices] == [267] * 4 + [37] * 16
    assert len(problem.constraints) == 192
    assert len(fxopt.load_problem("frame_3x24", "aisc-v16").choices[0]) == 289


@pytest.mark.parametrize("typed", ["centre", "Center", "shear centre", "shear-center"])
def test_spellings_of_the_shear_centre(typed):
    frame = problem_of(edited(PORTAL, "unbraced: 5", f"load_height: {typed}")).frame
    assert frame.groups[1].load_height == "centre"


@pytest.mark.parametrize(("typed", "nodes"), [("all", {0, 1, 2, 3}), ("B", {1}), ("[]", set())])
def test_braced_nodes(typed, nodes):
    assert problem_of(f"{PORTAL}braced: {typed}").frame.braced == nodes


def test_a_beam_rule_gives_camber():
    frame = problem_of(edited(GRID, "roof, floors: 3", "roof, floors: 3, camber: 20 mm")).frame
    assert {m.name: m.camber for m in frame.members if m.camber} == {"B1.3": 0.02, "B2.3": 0.02}
