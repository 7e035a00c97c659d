import csv

import numpy as np
import pytest

from fxopt.calculation.schedule import write_schedule
from tests.support.frames import assess, beam, portal


def written(file, tmp_path):
    write_schedule(assess(file), tmp_path / "schedule.csv")
    with (tmp_path / "schedule.csv").open(encoding="utf-8", newline="") as text:
        return list(csv.DictReader(text))


def braced_beam(group="all", **keys):
    """W18X50 over 35 ft under 1.74 kip/ft, as in AISC's design example F.1-1."""
    file = beam(420, on_member={"wy": -1.74 / 12}, **({"code": "aisc-360-22"} | keys))
    file["members"]["AB"]["group"] = group
    return file | {"groups": {group: {"sections": "W18X50", "unbraced": 0}}}


def test_a_row_in_the_frames_own_units(tmp_path):
    (row,) = written(braced_beam(), tmp_path)
    assert float(row.pop("ratio")) == pytest.approx(266.4 / 378.75, abs=1e-3)
    assert row == {
        "group": "all",
        "section": "W18X50",
        "members": "1",
        "length (in)": "420.0",
        "weight (lb)": "1750.0",
        "member": "AB",
        "combination": "default",
        "clause": "Eq. H1-1b",
    }


def test_with_no_code_the_checks_are_empty(tmp_path):
    (row,) = written(braced_beam(code="none"), tmp_path)
    assert (row["section"], row["ratio"], row["clause"]) == ("W18X50", "", "")


@pytest.mark.parametrize(("name", "cell"), [("=1+1", "'=1+1"), ('<b>&"', '<b>&"'), ("a,b", "a,b")])
def test_names_stay_text(tmp_path, name, cell):
    assert written(braced_beam(name), tmp_path)[0]["group"] == cell


@pytest.mark.parametrize(("first", "named"), [(0.9, 0), (1.0, 2), (1.1, 0)])
def test_round_off_chooses_no_member_unless_it_fails_one(first, named):
    assessment = assess(portal(code="aisc-360-22"))
    assessment.member_ratios = np.array([first, 0.5, first + 1e-10])
    assert assessment.governing_member(0) == named
