from pathlib import Path

import pytest

from fxopt import InputError
from fxopt.sections.section_names import SectionNames
from fxopt.sections.sources import load_catalogue

HE = str(Path(__file__).parent.parent / "data" / "cases" / "he.csv")


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("HEA200", "HE 200 A"),
        ("hea-200", "HE 200 A"),
        ("HE 300 B", "HEB300"),
        ("UB 457x191x67", "457 x 191 x 67 UB"),
        ("HEAA200", None),
        ("HE200", None),
        ("1B", None),
    ],
)
def test_a_series_letters_may_stand_anywhere(typed, name):
    assert (
        SectionNames("mine", ["HE 200 A", "HEB300", "457 x 191 x 67 UB", "B1"]).get(typed) == name
    )


def test_a_series_is_a_family():
    catalogue = load_catalogue(HE)
    assert [catalogue.names[i] for i in catalogue.family("HEA")] == ["HE 200 A", "HE 220 A"]


@pytest.mark.parametrize(
    ("catalogue", "typed", "ending"),
    [
        (HE, "HEA240", "The nearest are HE 200 A, HE 220 A"),
        (HE, "HEM200", "(known: HE 200 A, IPE 300, HE 220 A, HE 200 B)"),
        ("aisc-v16", "W18X47", "The nearest are W18X40, W18X46, W18X50, W18X55"),
        ("aisc-v16", "W310X39", "its names run from W4X13 to W44X408"),
        ("aisc-v16", "W13X26", "The nearest are W10X26, W12X26, W14X26, W16X26"),
    ],
)
def test_an_unknown_section_gets_those_of_its_series(catalogue, typed, ending):
    with pytest.raises(InputError) as error:
        load_catalogue(catalogue).lookup.find(typed)
    assert str(error.value).endswith(ending)
