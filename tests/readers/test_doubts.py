from pathlib import Path

import pytest

from fxopt.inputs.yaml_file import parse_yaml, read_yaml
from fxopt.readers.frame_file import read_frame
from fxopt.sections.sources import load_catalogue
from tests.support.cases import CASES
from tests.support.samples import GRID, PORTAL

ROOT = Path(__file__).parent.parent.parent

SOUND = [
    path
    for folder in ("examples", "tests/data/frames", "fxopt/data/frames")
    for path in sorted((ROOT / folder).glob("*.yaml"))
]
BEAM = (CASES / "unbraced_beam.yaml").read_text()


def cautions(text, old="", new="", catalogue=None):
    assert old in text
    return read_frame(parse_yaml(text.replace(old, new), "f"), "f", catalogue).cautions


@pytest.mark.parametrize("path", SOUND, ids=lambda path: path.name)
def test_a_sound_file_raises_no_doubt(path):
    assert read_frame(read_yaml(path), "f").cautions == ()


def test_self_weight_twice():
    text = (CASES / "self_weight_twice.yaml").read_text()
    (caution,) = cautions(text)
    assert (caution.kind, caution.place) == ("self-weight-twice", "loads.wind.self_weight")
    assert "dead, wind" in caution
    assert cautions(text, "dead: 0.9, wind: 1.0", "dead: 0.9}, other: {wind: 1.0") == ()


def test_a_thick_web_matters_only_where_a_group_may_take_it(tmp_path):
    text, table = (CASES / "short_beam.yaml").read_text(), tmp_path / "two.csv"
    swapped = (CASES / "swapped.csv").read_text()
    sound = swapped.splitlines()[1].replace("W6X8.5", "sound").replace("0.195,0.17", "0.17,0.195")
    table.write_text(swapped + sound)
    catalogue = load_catalogue(str(table))
    (caution,) = cautions(text, catalogue=catalogue)
    assert (caution.kind, "flanges of W6X8.5;" in caution) == ("thick-web", True)
    assert cautions(text, "unbraced: 0", "sections: sound", catalogue) == ()


@pytest.mark.parametrize(
    ("text", "old", "new", "place", "words"),
    [
        (PORTAL, "wy: -2.4", "wy: 2.4", "loads.dead", "acts upwards"),
        (GRID, "fy: -10", "fy: 10", "loads.dead", "acts upwards"),
        (BEAM, "wy: -30", "wy: 30", "loads.p", "acts upwards"),
        (PORTAL, "unbraced: 5", "max_depth: 18", "groups.roof.max_depth", "read as 18 ft"),
        (GRID, "500 mm", "500", "groups.floor.max_depth", "read as 500 m"),
        (PORTAL, "roof_sway: 2 in", "roof_sway: 400", "limits.roof_sway", "read as 400 ft"),
        (PORTAL, "roof_sway: 2 in", "roof_sway: 2", "limits.roof_sway", "10.0% of the frame's"),
        (PORTAL, "1/360", "360 in", "limits.beam_deflection", "read as 30 ft"),
        (PORTAL, "1/360", "0.02", "limits.beam_deflection", "L/50"),
        (PORTAL, "[end]", "[end], camber: 0.75", "members.beam.camber", "read as 0.75 ft"),
        (GRID, "roof, floors: 3", "roof, floors: 3, camber: 20", "grid.beams[2].camber", "20 m"),
        (GRID, "length: m", "length: in", "groups.floor.unbraced", "read as 2 in"),
        (GRID, "2 x 6", "[7,5]", "grid.bays", "write [7.5] for one"),
    ],
    ids=lambda value: value[:20],
)
def test_a_likely_slip_is_named(text, old, new, place, words):
    (caution,) = cautions(text, old, new)
    assert caution.place == place
    assert words in caution


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        (PORTAL, "fx: 5", "fy: 5"),
        (BEAM, "p: {members: {b: {wy: -30", "uplift: {members: {b: {wy: 30"),
        (PORTAL.replace("dead: 1.", "dead: -1."), "wy: -2.4", "wy: 2.4"),
        (PORTAL, "unbraced: 5", "max_depth: 1.5"),
        (PORTAL, "roof_sway: 2 in", "roof_sway: 0.1"),
        (PORTAL, "[end]", "[end], camber: 0.0625"),
        (PORTAL, "[end]", "[end], camber: 2 in"),
        (GRID, "2 x 6", "[7, 5]"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_plausible_passes_in_silence(text, old, new):
    assert cautions(text, old, new) == ()
