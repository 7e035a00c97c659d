import pytest

from fxopt import InputError
from fxopt.inputs.names import Names


def refusal(typed, known):
    with pytest.raises(InputError) as error:
        Names("name", known.split()).find(typed)
    return str(error.value)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("stories", "storeys"),
        ("story_drift", "storey_drift"),
        ("selfweight", "self_weight"),
        ("memebrs", "members"),
        ("pin", "pinned"),
    ],
)
def test_a_misspelling_gets_a_hint(typed, meant):
    assert f"did you mean '{meant}'?" in refusal(typed, f"other {meant}")


@pytest.mark.parametrize(
    ("typed", "known"),
    [
        ("dy", "fy"),
        ("Ixx", "Iyy"),
        ("wind_y", "wind_x"),
        ("windy", "windx"),
        ("wind_left", "wind_right"),
        ("wind", "wind_left wind_right"),
        ("min_depth", "max_depth"),
        ("braced", "unbraced"),
        ("N2.7", "N2.6"),
        ("aisc-360-16", "aisc-360-22"),
    ],
)
def test_a_mere_likeness_gets_the_known_names(typed, known):
    assert refusal(typed, known) == f"unknown name '{typed}' (known: {', '.join(known.split())})"


def test_an_invisible_character_does_not_count():
    assert Names("name", ["W14X90"]).find("W14X90\u200b") == "W14X90"
