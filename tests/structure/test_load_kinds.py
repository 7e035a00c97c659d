import pytest

from fxopt.structure.load_kinds import load_kind

NAMES = {
    "dead": "dead|DEAD|D|DL|SDL|G|G1|Gk|self weight|SelfWeight|deadload|D_roof|roof DL",
    "live": "live|L|LL|L1|Q|Qk|roof_live|RoofLive|Lr|imposed|Live load 2|roof_L",
    "snow": "snow|S|SL|snow drift|snow_L",
    "wind": "wind|W|W+X|WX|W_L|wind_from_left|WindLeft|uplift|wind_LR",
    "quake": "E|EQ|EQX|seismic|earthquake|E-",
    None: "p|gravity|crane_L|window|deadline|dead+live|D+L|dead and live|1.4D|factored dead|1",
}


@pytest.mark.parametrize(
    ("name", "kind"), [(name, kind) for kind, names in NAMES.items() for name in names.split("|")]
)
def test_a_load_cases_name_tells_its_kind(name, kind):
    assert load_kind(name) == kind
