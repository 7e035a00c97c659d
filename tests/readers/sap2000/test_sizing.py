"""Sections, groups, combinations and their defaults; and the way back."""

import difflib
import json

import pytest
from pytest import approx

import fxopt
from fxopt import InputError
from fxopt.inputs.text import decode
from tests.support import sap_models as sap
from tests.support.frames import INCH
from tests.support.studies import fxopt_here


def frame_of(tables, folder, code=None):
    return fxopt.load_problem(sap.imported(tables, folder, code)).frame


def factors(combinations):
    return {each.name: dict(each.factors) for each in combinations}


def in_groups(**frames):
    rows = [
        {"GroupName": g, "ObjectType": "Frame", "ObjectLabel": f} for g in frames for f in frames[g]
    ]
    return {"GROUPS 2 - ASSIGNMENTS": rows}


@pytest.mark.parametrize(
    ("section", "becomes"),
    [
        (sap.rolled("W12X26", "W14X90"), "W12X26"),
        (sap.rolled("W12X26", "Girder", Shape="General"), "W12X26"),
        (sap.rolled("HE 200 B", "HE200B", Area=78.1e-4, I33=5696e-8), "HE 200 B"),
        (sap.rolled("HSS8X4X1/4", "Tube"), "HSS8X4X1/4"),
        (sap.rolled("Pipe6STD", "P"), "Pipe6STD"),
        (sap.rolled("CHS 244.5x10", "P"), "CFCHS 244.5x10"),
        (sap.rolled("CHS 244.5x10", "CHS244.5x10"), "CHS 244.5x10"),
        (sap.rolled("W12X26", I22=0), None),
        (sap.rolled("W12X26", I33=0.97 * 204 * INCH**4), None),
        (sap.rolled("W12X26", Shape="Channel"), None),
        (sap.rolled("W12X26", t2b=0.1), None),
    ],
)
def test_a_section_is_known_by_its_numbers(section, becomes, tmp_path):
    (group,) = frame_of(sap.cantilever(sections=[section]), tmp_path).groups
    assert (group.drawn.names[0] if group.is_checked else None) == becomes
    assert group.has_a_choice == bool(becomes)


def test_a_tube_on_its_side_is_the_catalogues_rolled(tmp_path):
    upright = sap.rolled("HSS8X4X1/4", "Flat")
    swaps = {"t3": "t2", "t2": "t3", "I33": "I22", "I22": "I33", "AS2": "AS3", "AS3": "AS2"}
    tables = sap.cantilever(sections=[upright | {a: upright[b] for a, b in swaps.items()}])
    tables[sap.FORCES] = [sap.force("2", F3=-3)]
    sag = 4**3 / (sap.E * upright["I22"]) + 3 * 4 / (sap.G * upright["AS3"])
    assert sap.moved(tables, tmp_path)["2"][2] == approx(-sag)
    assert frame_of(tables, tmp_path).groups[0].drawn.names == ("HSS8X4X1/4",)


def test_a_shape_in_another_material_is_not_checked(tmp_path):
    tables = sap.portal() | {
        "MATERIAL PROPERTIES 01 - GENERAL": [{"Material": "STEEL", "Type": "Aluminum"}]
    }
    assert fxopt.check(sap.imported(tables, tmp_path, None)).not_checked == [
        "COLUMN columns",
        "BEAM beams",
    ]


def test_any_other_section_is_fixed_and_every_output_says_that_it_is_not_checked(tmp_path):
    tables = sap.portal()
    tables[sap.SECTIONS][1] = sap.general("BEAM")
    path = sap.imported(tables, tmp_path, None)
    outputs = {
        option: tmp_path / name
        for option, name in (
            ("--report", "page.html"),
            ("--schedule", "list.csv"),
            ("--write", "sized.yaml"),
        )
    }
    said = fxopt_here("design", path, *(word for pair in outputs.items() for word in pair))
    assert "feasible where checked (not checked: group BEAM beams)" in said.out
    assert "Feasible where checked (not checked: group BEAM beams)" in outputs[
        "--report"
    ].read_text(encoding="utf-8")
    assert (
        outputs["--schedule"].read_text(encoding="utf-8").splitlines()[-1].endswith(",not checked")
    )
    found = json.loads(fxopt_here("check", outputs["--write"], "--json").out)
    assert found["not_checked"] == ["BEAM beams"]
    assert found["sections"]["BEAM beams"] == "BEAM"
    assert found["sections"]["COLUMN columns"] != "W14X132"
    assert found["members"]["Träger"]["ratio"] is None
    assert "member Träger" not in found["ratios"]


def test_an_unchecked_member_leaves_its_neighbours_ratios_as_they_are(tmp_path):
    tables = sap.portal()
    checked = fxopt.check(sap.imported(tables, tmp_path, None)).ratios
    tables[sap.SECTIONS][1]["Shape"] = "SD Section"
    partly = fxopt.check(sap.imported(tables, tmp_path, None)).ratios
    assert partly == approx(
        {name: ratio for name, ratio in checked.items() if name != "member Träger"}
    )


@pytest.mark.parametrize("grouped", [True, False])
def test_the_section_of_a_new_frame_is_sized_if_it_is_in_a_group(grouped, tmp_path):
    sizes = {
        key: inches * INCH for key, inches in {"t3": 12, "t2": 5, "tf": 0.38, "tw": 0.25}.items()
    }
    tables = sap.cantilever(sections=[sap.general("FSEC1", Shape="I/Wide Flange", **sizes)])
    tables |= {sap.SPREAD: [sap.uniform("arm", 5)]} | (in_groups(G1=["arm"]) if grouped else {})
    path = sap.imported(tables, tmp_path, None)
    assert fxopt.check(path).not_checked
    assert bool(fxopt.design(path).not_checked) != grouped


def test_a_frame_takes_its_smallest_group_and_a_group_one_section(tmp_path):
    tables = sap.portal() | in_groups(Storey=["Col 1", "Col 2", "Träger"], Left=["Col 1"])
    frame = frame_of(tables, tmp_path)
    assert [frame.groups[m.group].name for m in frame.members] == [
        "Left",
        "Storey BEAM",
        "Storey COLUMN",
    ]


def with_a_list(tables):
    tables[sap.SECTIONS] += [
        sap.rolled(name, f"My {name}") for name in ("W16X26", "W18X40", "W21X62")
    ]
    rows = [
        {"ListName": "LIST", "SectionName": row["SectionName"]} for row in tables[sap.SECTIONS][1:]
    ]
    tables[sap.ASSIGNED][1]["AutoSelect"] = "LIST"
    return tables | {"FRAME SECTION PROPERTIES 04 - AUTO SELECT": rows}


def test_an_auto_select_list_gives_the_choices(tmp_path):
    beams = frame_of(with_a_list(sap.portal()), tmp_path).groups[1]
    assert beams.sections.names == ("W16X26", "W18X40", "W21X62", "W24X104")


def combination(name, kind="Linear Add", use="None", **parts):
    rows = [{"ComboName": name, "CaseName": case, "ScaleFactor": f} for case, f in parts.items()]
    return [rows[0] | {"ComboType": kind, "SteelDesign": use}, *rows[1:]]


def test_combinations_keep_their_names_and_an_envelope_makes_one_for_each_part(tmp_path):
    rows = (
        combination("U1", use="Strength", DEAD=1.4)
        + combination("WR", WIND=-1)
        + combination("W", "Envelope", WIND=1, WR=1)
    )
    rows += (
        combination("U2", DEAD=1.2, W=1)
        + combination("ALL", "Envelope", U1=1, U2=1)
        + combination("S", use="Deflection", DEAD=1)
    )
    frame = frame_of(sap.portal() | {sap.COMBINATIONS: rows}, tmp_path)
    assert factors(frame.strength) == {
        **{"U1": {"DEAD": 1.4}, "WR": {"WIND": -1}, "W (1)": {"WIND": 1}},
        **{"U2 (1)": {"DEAD": 1.2, "WIND": 1}, "U2 (2)": {"DEAD": 1.2, "WIND": -1}},
    }
    assert [limit.under for limit in frame.limits] == [("S",), ("WIND in service",)]


def test_a_combination_that_holds_itself_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds itself"):
        frame_of(
            sap.portal() | {sap.COMBINATIONS: combination("A", B=1) + combination("B", A=1)},
            tmp_path,
        )


@pytest.mark.parametrize(
    ("steel_code", "rows", "code", "expected"),
    [
        ("AISC 360-16", [], None, {"DEAD": 1.2, "WIND": -1}),
        ("AISC 360-16", combination("D+W", DEAD=1, WIND=1), None, {"DEAD": 1.4}),
        ("AISC-ASD89", [], None, {"DEAD": 0.6, "WIND": 0.6}),
        ("AISC-ASD89", combination("D", use="Strength", DEAD=1), "aisc-360-22", {"DEAD": 1.4}),
        ("Eurocode 3-2005", [], None, {"DEAD": 1.35, "WIND": 1.5}),
    ],
)
def test_a_model_with_no_factored_combination_gets_its_codes(
    steel_code, rows, code, expected, tmp_path
):
    tables = sap.portal() | {sap.COMBINATIONS: rows}
    tables["PROGRAM CONTROL"][0]["SteelCode"] = steel_code
    assert expected in factors(frame_of(tables, tmp_path, code).strength).values()
    assert "# default" in (tmp_path / "frame.yaml").read_text(encoding="utf-8")


def test_the_models_partial_factors_are_kept(tmp_path):
    factors = {"GammaM0": 1.05, "GammaM1": 1.1, "GammaM2": 1.25}
    tables = sap.portal() | {"PREFERENCES - STEEL DESIGN - ITALIAN NTC 2018": [factors]}
    tables["PROGRAM CONTROL"][0]["SteelCode"] = "Italian NTC 2018"
    frame = frame_of(tables, tmp_path)
    assert (frame.code, frame.eurocode[:3]) == ("en-1993-1-1", (1.05, 1.1, 1.25))


def test_loads_of_no_kind_cannot_cancel_one_another(tmp_path):
    tables = sap.cantilever(patterns={"DEAD": "Dead", "A": "Other", "B": "Other"})
    tables[sap.FORCES] = [sap.force("2", "A", F3=9), sap.force("2", "B", F3=-9)]
    found = factors(frame_of(tables, tmp_path).strength).values()
    assert {"DEAD": 0.9, "A": 1.6} in found
    assert {"DEAD": 1.2, "B": 1.6} in found


def test_a_case_sums_its_patterns_and_a_pattern_in_no_case_is_kept(tmp_path):
    tables = sap.portal() | {sap.CASES: [{"Case": "ULS", "Type": "LinStatic"}]}
    tables[sap.STATIC] = [
        {"Case": "ULS", "LoadName": n, "LoadSF": f} for n, f in (("DEAD", 1.2), ("WIND", 2))
    ]
    frame = frame_of(tables, tmp_path)
    assert frame.loads["ULS"].self_weight == 1.2
    assert frame.loads["ULS"].nodal[0].force[0] == approx(40.5e3)
    assert {"ULS": 1} in factors(frame.strength).values()
    assert {"DEAD": 1.4} in factors(frame.strength).values()


def test_with_no_code_each_case_is_a_service_combination(tmp_path):
    frame = frame_of(sap.portal(), tmp_path, "none")
    assert (frame.analysis, frame.limits) == ("first-order", ())
    assert factors(frame.service) == {"DEAD": {"DEAD": 1}, "WIND": {"WIND": 1}}


def test_overwrites_of_lengths_and_strength_are_kept(tmp_path):
    rows = [
        {"Frame": "Träger", "XLMinor": 0.2, "XLLTB": 0.4, "K1Major": 0},
        {"Frame": "Col 1", "K2Major": 2, "Fy": 250e3},
    ]
    frame = frame_of(sap.portal() | {"OVERWRITES - STEEL DESIGN - AISC 360-16": rows}, tmp_path)
    left, beam, right = (frame.groups[member.group] for member in frame.members)
    assert (beam.unbraced, left.kx, right.kx, left.steel.Fy) == (approx(3), 2, None, approx(250e6))


@pytest.mark.parametrize(
    ("style", "encoding"),
    [
        ({}, "utf-8"),
        ({"mark": ",", "newline": "\r\n", "width": 30}, "utf-16"),
        ({"order": sorted}, "cp1252"),
    ],
)
def test_the_way_back_changes_only_sections_and_imports_again(style, encoding, tmp_path):
    source, copy, frame = (tmp_path / name for name in ("model.s2k", "lighter.s2k", "frame.yaml"))
    source.write_bytes(original := sap.text_of(with_a_list(sap.portal()), **style).encode(encoding))
    assert fxopt_here("import", source, "--out", frame).status == 0
    said = fxopt_here("design", frame, "--json", "--write-model", copy)
    assert "has not been opened in SAP2000" in said.err
    designed = json.loads(said.out)
    assert designed["weight_kg"] < 0.6 * designed["as_drawn"]["weight_kg"]
    again = fxopt.check(fxopt.import_model(copy, tmp_path / "again.yaml"))
    assert [*again.sections.values()] == [*designed["sections"].values()]
    assert again.ratios == approx(designed["ratios"])
    assert source.read_bytes() == original
    before, after = (
        each.decode(encoding).splitlines(keepends=True) for each in (original, copy.read_bytes())
    )
    removed = [line for line in difflib.ndiff(before, after) if line.startswith("-")]
    assert len(removed) == 3
    assert all("AnalSect=" in line for line in removed)
    assert 'AnalSect="My W' in decode(copy.read_bytes(), "")


def test_a_section_of_the_models_is_not_used_if_it_is_of_another_steel(tmp_path):
    tables = sap.portal()
    tables[sap.SECTIONS].append(sap.rolled("W14X61", Material="A36"))
    path = sap.imported(tables, tmp_path, None)
    copy = fxopt.check(path, ["W14X61", "W24X104"]).write_model(tmp_path / "copy.s2k")
    assert copy.read_text(encoding="utf-8").count('"W14X61 STEEL"') == 3
    assert fxopt.check(path).write_model(copy).read_bytes() == (tmp_path / "model.s2k").read_bytes()


def test_the_way_back_follows_a_frame_file_to_another_folder(tmp_path):
    sized = fxopt.design(sap.imported(sap.portal(), tmp_path, None)).write(
        tmp_path / "sized/frame.yaml"
    )
    assert "Added by fxopt" in fxopt.check(sized).write_model(tmp_path / "copy.s2k").read_text(
        encoding="utf-8"
    )


def test_the_way_back_never_replaces_the_model_or_writes_into_another(tmp_path):
    verdict = fxopt.check(sap.imported(sap.portal(), tmp_path, None))
    with pytest.raises(InputError, match="already in use"):
        verdict.write_model(tmp_path / "model.s2k")
    (tmp_path / "model.s2k").write_text(sap.text_of(sap.cantilever()))
    with pytest.raises(InputError, match=r"has no frame 'Col 1'.*changed since the import"):
        verdict.write_model(tmp_path / "copy.s2k")
    assert (
        "has no `model`"
        in fxopt_here("design", "frame_1x8", "--write-model", tmp_path / "copy.s2k").err
    )
