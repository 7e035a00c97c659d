"""1,000 seeded members beside steelsnakes, which has its own tables of sections too."""

from collections import Counter

import numpy as np
import pytest

from fxopt.sections.sources import load_catalogue
from tests.support.eurocode import euro_file
from tests.support.frames import assess

uls = pytest.importorskip("steelsnakes.EU.checks.uls")
tables = pytest.importorskip("steelsnakes.UK")
european = pytest.importorskip("steelsnakes.EU")

SERIES = {"IPE": european.IPE, "HE": european.HE, "UB": tables.UB, "UC": tables.UC}
SERIES |= {"SHS": tables.HFSHS, "RHS": tables.HFRHS, "CHS": tables.HFCHS}


def their_section(name):
    series, size = name.split(" ", 1)
    if series in ("IPE", "HE"):
        size = name.replace(" ", "-")
    elif "." not in size.rpartition("x")[2] and series.endswith("HS"):
        size += ".0"
    try:
        return SERIES[series](size)
    except Exception:  # it has its own errors for a size that it lacks
        return None


def their_ratios(section, m, ltb):
    """In N and mm. None if it takes the member as class 4, for which it has no properties."""
    (my, mz), length = (1e6 * m[axis][0] for axis in ("my", "mz")), 1e3 * m["length"]
    psi_y, psi_z = (m[axis][1] / (m[axis][0] or 1) for axis in ("my", "mz"))
    forces = {"N_Ed": 1e3 * m["n"], "M_y_Ed": my, "M_z_Ed": mz}
    shears = {"V_z_Ed": my * (1 - psi_y) / length, "V_y_Ed": mz * (1 - psi_z) / length}
    given = {"section": section, "fy": m["fy"]}
    try:
        across = uls.check_cross_section(**given, **forces, **shears, eta=1.0)
        along = uls.check_bending_and_axial_compression(
            **given,
            **forces,
            L_cr_y=length,
            L_cr_z=length,
            psi_y=psi_y,
            psi_z=psi_z,
            ltb_method=ltb,
        )
    except ValueError:
        return None
    ratios = {"6.2": across.utilisation.utilisation, "6.3.3": along.utilisation.utilisation}
    ratios["6.3.2"] = my / (along.chi_LT * along.M_y_Rk)
    # Beside Eq. 6.41, it leaves out each moment's own ratio.
    ratios["6.31"] = max(my / (across.M_y_Rd or np.inf), mz / (across.M_z_Rd or np.inf))
    return ratios, int(str(across.section_class)[-1])


def drawn(rng, catalogue):
    """Its forces bring it to about 0.8 of its resistance."""
    s = catalogue.take([rng.choice(catalogue.family(rng.choice(list(SERIES))))])
    fy, length = rng.choice([235, 275, 355]), s["ry"].item() * rng.uniform(25, 160)
    shares = rng.dirichlet([1, 1, 1]) * (rng.random(3) < 0.75) * fy * 1e3
    chi = 1 / (1 + (length / s["ry"].item() / 93.9) ** 2 * fy / 235)
    moments = (
        [0.8 * share * s[modulus].item() * psi for psi in (1, rng.uniform(-0.8, 1))]
        for share, modulus in zip(shares[1:], ("Sx", "Sy"), strict=True)
    )
    member = {
        "name": s.names[0],
        "fy": fy,
        "length": length,
        "n": 0.8 * shares[0] * chi * s["A"].item(),
    }
    return member | dict(zip(("my", "mz"), moments, strict=True))


def our_assessment(members, ltb):
    file = euro_file(
        analysis="first-order", eurocode={"ltb": ltb}, nodes={}, supports={}, groups={}, members={}
    )
    file["loads"] = {"design": {"nodes": (loads := {})}}
    for i, m in enumerate(members):
        a, b, psi = f"A{i}", f"B{i}", m["my"][1] / m["my"][0] if m["my"][0] else 1
        file["nodes"] |= {a: [0, 0, i], b: [m["length"], 0, i]}
        file["supports"] |= {a: {"holds": ["x", "y", "z", "rx"]}, b: "roller-x"}
        steel = {"grade": "S355", "Fy": m["fy"]}
        file["groups"][a] = {
            "section": m["name"],
            "material": steel,
            "C1": (1.33 - 0.33 * psi) ** 2,
        }
        file["members"][a] = {"from": a, "to": b, "group": a}
        loads[a] = {"mz": -m["my"][0], "my": -m["mz"][0]}
        loads[b] = {"mz": m["my"][1], "my": m["mz"][1], "fx": -m["n"]}
    return assess(file)


def differs_by_its_class(member, governing, their_class):
    """Under a force and both moments, it takes a web as in uniform compression.

    fxopt reads Table 5.2 as the published examples do, with the web bent by My.
    """
    checks = (governing.check, *governing.others)
    ours = next(v.value for check in checks for v in check.values if v.symbol == "class")
    return member["n"] and member["my"][0] and member["mz"][0] and ours < 3 == their_class


@pytest.mark.parametrize("ltb", ["general", "rolled"])
def test_ratios_agree_within_two_percent_or_differ_by_a_known_clause(ltb):
    rng, catalogue = np.random.default_rng(len(ltb)), load_catalogue("european")
    members, theirs = [], []
    while len(members) < 500:
        m = drawn(rng, catalogue)
        section = their_section(m["name"]) if m["n"] or m["my"][0] or m["mz"][0] else None
        if section and (found := their_ratios(section, m, ltb)):
            members.append(m)
            theirs.append(found)
    assessment, tally = our_assessment(members, ltb), Counter()
    for i, (member, (ratios, their_class)) in enumerate(zip(members, theirs, strict=True)):
        apart = assessment.member_ratios[i] / max(ratios.values()) - 1
        if abs(apart) <= 0.02:
            tally["agrees"] += 1
        elif differs_by_its_class(member, assessment.governing(i), their_class):
            tally["Table 5.2"] += 1
        else:
            tally[f"{member}: {apart:+.1%}, by {assessment.governing(i).check.clause}"] += 1
    assert tally.keys() <= {"agrees", "Table 5.2"}
    assert tally["agrees"] > 450
