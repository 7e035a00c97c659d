"""What a frame file may not say of own sections, hinges, joining and floors."""

import pytest

from fxopt import InputError
from tests.support.frames import frame_file, problem_of

PLANE = {"A": (0, 0), "B": (100, 0), "C": (100, 90)}
SPACE = {name: (*place, 0) for name, place in PLANE.items()}
OWN = {"name": "slab", "A": "9 in2", "Ix": "80 in4"}


@pytest.mark.parametrize(
    ("nodes", "member", "keys", "cause"),
    [
        (PLANE, {"torsion_hinges": "start"}, {}, "torsion_hinges: belongs to a space frame"),
        (SPACE, {"minor_hinges": "end"}, {}, "minor_hinges: .*must also be under `hinges`"),
        (
            SPACE,
            {},
            {"groups": {"all": {"own_section": OWN}}},
            "needs Iy, which its own section lacks",
        ),
        (PLANE, {}, {"groups": {"all": {"own_section": OWN | {"Ix": 80}}}}, "Ix: '80' has no unit"),
        (PLANE, {}, {"groups": {"all": {"modifiers": {"A": 0}}}}, "modifiers.A: must be at least"),
        (PLANE, {}, {"join_within": 12}, "join_within: is more than"),
        (SPACE, {}, {"diaphragms": {"roof": ["B", "C"]}}, "roof: 'B' and 'C' are not level"),
        (SPACE, {}, {"diaphragms": {"a": ["A", "B"], "b": ["B", "A"]}}, "'A' is in two floors"),
        (SPACE, {}, {"diaphragms": {"roof": ["A", "Z"]}}, "roof: unknown node 'Z'"),
    ],
)
def test_a_fault_is_placed(nodes, member, keys, cause):
    with pytest.raises(InputError, match=cause):
        problem_of(frame_file(nodes, {"A": "fixed"}, {"AB": member, "BC": {}}, **keys))
