"""Single members under EN 1993-1-1, in kN and m, through a frame file and the kernel."""

from tests.support.frames import assess

_SCALES = {"force": 1e3, "moment": 1e3, "stress": 1e6, "area": 1e-4, "modulus": 1e-6}


def euro_file(material="S355", **keys):
    units = {"length": "m", "force": "kN", "stress": "MPa"}
    return {"units": units, "material": material, "code": "en-1993-1-1"} | keys


def member_file(section, length, n=0, my=(0, 0), mz=None, group=None, loads=None, **keys):
    """Level and simply supported, with compression n and these sagging moments at its ends."""
    nodes = {"A": {"mz": -my[0]}, "B": {"mz": my[1], "fx": -n}}
    supports, depth = {"A": "pinned", "B": "roller-x"}, []
    if mz:
        nodes = {"A": nodes["A"] | {"my": -mz[0]}, "B": nodes["B"] | {"my": mz[1]}}
        supports, depth = supports | {"A": {"holds": ["x", "y", "z", "rx"]}}, [0]
    return euro_file(
        **{
            "analysis": "first-order",
            "nodes": {"A": [0, 0, *depth], "B": [length, 0, *depth]},
            "supports": supports,
            "groups": {"all": {"section": section} | (group or {})},
            "members": {"AB": {"from": "A", "to": "B", "group": "all"}},
            "loads": {"design": {"nodes": nodes, "members": {"AB": loads or {}}}},
        }
        | keys
    )


def worked(file, member=0):
    """{clause: {symbol: value}}, in kN, m, MPa and powers of cm; and the kernel's ratio."""
    assessment = assess(file)
    governing = assessment.governing(member)
    checks = {
        check.clause + check.title[-1] * check.title.startswith("shear"): {
            value.symbol: value.value / _SCALES.get(value.kind, 1) for value in check.values
        }
        for check in (governing.check, *governing.others)
    }
    ratio = assessment.member_ratios[member]
    assert abs(governing.check.ratio / ratio - 1) < 1e-9
    return checks, ratio
