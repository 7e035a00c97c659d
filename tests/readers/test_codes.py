"""What every design code must agree on with its reading."""

import pytest

from fxopt.codes.registry import CODES
from fxopt.readers.codes import reading_of
from tests.support.frames import portal
from tests.support.random_frames import frame_of


@pytest.mark.parametrize("code", [name for name in CODES if reading_of(name).checks_shapes])
def test_a_code_gets_the_combinations_of_its_own_level(code):
    loads = {"dead": {"members": {"BC": {"wy": -0.1}}}}
    frame = frame_of(portal(code=code, loads=loads, combinations="asce-7-22"))
    factors = [each.factors for each in frame.strength]
    assert factors == [{"dead": 1.0 if CODES[code].allowable else 1.4}]


@pytest.mark.parametrize(
    ("code", "usual", "direct"),
    [
        ("AISC-360-22", "direct", "direct"),
        ("aisc-360-22-asd", "direct", "direct"),
        ("EC3", "second-order", "second-order"),
        ("lrfd-1999", "first-order", "direct"),
        ("none", "first-order", "direct"),
    ],
)
def test_each_code_has_its_own_analysis(code, usual, direct):
    stated = (None, "direct", "first-order")
    read = [frame_of(portal(code=code, analysis=each)).analysis for each in stated]
    assert read == [usual, direct, "first-order"]
