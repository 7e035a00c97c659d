import pytest

import fxopt
from fxopt import InputError
from tests.support import sap_models as sap
from tests.support.studies import fxopt_here

BEAM = {"Frame": "Träger"}
TAPER = {"SectionName": "BEAM", "StartSect": "COLUMN", "EndSect": "COLUMN"}
LOSSES = {
    "shells.*: 2, such as area 'A'": {
        "CONNECTIVITY - AREA": [{"Area": n, "Joint1": "2"} for n in "AB"]
    },
    "tapers.*frame 'Träger'": {
        sap.SECTIONS: [
            sap.rolled("W14X132", "COLUMN"),
            {"SectionName": "BEAM", "Shape": "Nonprismatic"},
        ],
        "FRAME SECTION PROPERTIES 05 - NONPRISMATIC": [TAPER],
    },
    "rigid end offsets": {
        "FRAME OFFSET ALONG LENGTH ASSIGNMENTS": [BEAM | {"Type": "Automatic", "RigidFactor": 0.5}]
    },
    "links: 1, namely link 'L'": {
        "CONNECTIVITY - LINK": [{"Link": "L", "JointI": "2", "JointJ": "3"}]
    },
    "automatic seismic.*pattern 'WIND'": {"AUTO SEISMIC - IBC2012": [{"LoadPat": "WIND", "R": 8}]},
    "insertion points": {
        "FRAME INSERTION POINT ASSIGNMENTS": [
            BEAM | {"CardinalPt": "8 (top center)", "Transform": True}
        ]
    },
    "releases of axial force or shear": {sap.RELEASES: [sap.released("Träger", "PI")]},
    "partial fixity": {"FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY": [BEAM | {"M3I": 500}]},
    "temperature loads": {"FRAME LOADS - TEMPERATURE": [BEAM | {"LoadPat": "DEAD", "Temp": 30}]},
    "distributed moments": {sap.SPREAD: [sap.uniform("Träger", 1, Type="Moment")]},
    "constraints other than": {
        "JOINT CONSTRAINT ASSIGNMENTS": [{"Joint": "2", "Constraint": "BODY1"}]
    },
    "local axes of joints": {
        "JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL": [{"Joint": "1", "AngleB": 30}]
    },
    "table 'FRAME NOVELTY': 1, namely frame 'Träger'": {"FRAME NOVELTY": [BEAM | {"Amount": 3}]},
    "table 'NOVEL ASSIGNMENTS': 1, namely row": {"NOVEL ASSIGNMENTS": [{"Thing": "x"}]},
    "principal axes are skew": {
        sap.SECTIONS: [sap.general("COLUMN", I23=3e-5), sap.general("BEAM")]
    },
    "design overwrites": {"OVERWRITES - STEEL DESIGN - AISC 360-16": [BEAM | {"Cb": 1}]},
    "no sum or envelope": {
        sap.COMBINATIONS: [
            {"ComboName": "C", "ComboType": "SRSS", "CaseName": "DEAD", "ScaleFactor": 1}
        ]
    },
    "not a static sum of patterns: 1, namely case 'RS'": {
        sap.CASES: [*sap.portal()[sap.CASES], {"Case": "RS", "Type": "LinRespSpec"}]
    },
}


@pytest.mark.parametrize("loss", LOSSES)
def test_a_loss_is_refused_or_stays_on_every_verdict(loss, tmp_path):
    tables = sap.portal() | LOSSES[loss]
    with pytest.raises(InputError, match=f"(?s){loss}.*--accept-losses"):
        sap.imported(tables, tmp_path, code=None)
    assert not (tmp_path / "frame.yaml").exists()
    path = sap.imported(tables, tmp_path, code=None, accept_losses=True)
    (text,) = fxopt.load_problem(path).frame.losses
    assert text in "".join(path.read_text(encoding="utf-8").splitlines()[:6])


def test_a_loss_is_in_the_verdict_the_json_the_report_and_a_written_frame(tmp_path):
    path = sap.imported(
        sap.portal() | LOSSES["rigid end offsets"], tmp_path, code=None, accept_losses=True
    )
    said = fxopt_here("check", path, "--report", tmp_path / "page.html")
    assert "feasible (lost from its model: 1 kind of input)" in said.out
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert page.index("rigid end offsets") < page.index("<h2>")
    verdict = fxopt.check(fxopt.design(path).write(tmp_path / "sized.yaml"))
    assert verdict.as_json()["losses"] == ["rigid end offsets: 1, namely frame 'Träger'"]
    assert verdict.warnings[0].kind == "loss"


@pytest.mark.parametrize(
    "tables",
    [
        {"FRAME OFFSET ALONG LENGTH ASSIGNMENTS": [BEAM | {"Type": "Automatic", "RigidFactor": 0}]},
        {
            "FRAME INSERTION POINT ASSIGNMENTS": [
                BEAM | {"CardinalPt": "8 (top center)", "Transform": False}
            ]
        },
        {
            "LINK PROPERTY DEFINITIONS 01 - GENERAL": [{"Link": "LIN1"}],
            "REBAR SIZES": [{"RebarID": "#2", "Area": 1}],
        },
        {"CONSTRAINT DEFINITIONS - EQUAL": [{"Name": "UNUSED"}], "FRAME NOVELTY": []},
        {"JOINT ADDED MASS ASSIGNMENTS": [{"Joint": "2", "Mass1": 3}]},
        {"JOINT DISPLACEMENTS": [{"Joint": "2", "OutputCase": "DEAD", "U1": 0.1}]},
        {sap.CASES: [*sap.portal()[sap.CASES], {"Case": "MODAL", "Type": "LinModal"}]},
    ],
)
def test_what_changes_no_force_is_no_loss(tables, tmp_path):
    assert (
        fxopt.load_problem(sap.imported(sap.portal() | tables, tmp_path, code=None)).frame.losses
        == ()
    )


def test_a_mechanism_is_refused_unless_a_loss_may_have_held_it(tmp_path):
    tables = sap.portal() | {sap.RESTRAINTS: [sap.held("1", "U3"), sap.held("4", "U3")]}
    with pytest.raises(InputError, match=r"model\.s2k.*mechanism"):
        sap.imported(tables, tmp_path)
    (tmp_path / "model.s2k").write_text(
        sap.text_of(tables | LOSSES["links: 1, namely link 'L'"]), encoding="utf-8"
    )
    with pytest.warns(fxopt.InputWarning) as said:
        fxopt.import_model(tmp_path / "model.s2k", tmp_path / "frame.yaml", accept_losses=True)
    assert "needs an edit before it can be checked" in str(said[-1].message)
