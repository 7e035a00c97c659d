import csv

import pytest

import fxopt
from fxopt import InputError
from fxopt.inputs import limits
from tests.support import sap_models as sap
from tests.support.studies import fxopt_here


def frame_text(content, folder, name="model.s2k"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    path = fxopt.import_model(folder / name, folder / "frame.yaml")
    return path.read_text(encoding="utf-8").partition("\n")[2].replace(name, "").replace('""', "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "style",
    [
        {"mark": ","},
        {"newline": "\r\n", "width": 20},
        {"order": sorted},
        {"order": reversed, "newline": "\r"},
    ],
)
def test_every_way_of_saving_gives_the_same_frame(style, encoding, tmp_path):
    plain = frame_text(sap.text_of(sap.portal()), tmp_path)
    assert frame_text(sap.text_of(sap.portal(), **style).encode(encoding), tmp_path) == plain
    assert "Träger" in plain


def test_the_file_that_is_saved_beside_a_model_is_read(tmp_path):
    assert "W24X104" in frame_text(sap.text_of(sap.portal(), order=sorted), tmp_path, "model.$2k")


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("old.s2k", "; title\nSYSTEM\n DOF=UX,UZ LENGTH=m\nJOINT\n 1 X=0\n", "older grammar"),
        ("model.sdb", b"\x03\x01SAP2000\x00\x00\xff\xfe\x81", r"binary file, such as an \.sdb"),
        (
            "renamed.s2k",
            b"\x00\xd8\x00\x00\x01\x00\x00\x00" * 99 + b"\xff",
            r"binary file, such as an \.sdb",
        ),
        ("empty.s2k", "", "no SAP2000 model"),
        (
            "results.s2k",
            'TABLE:  "JOINT REACTIONS"\nEND TABLE DATA',
            "no rows under PROGRAM CONTROL",
        ),
    ],
)
def test_another_format_is_refused_with_the_way_to_export(name, content, cause, tmp_path):
    with pytest.raises(InputError, match=rf"{name}: .*{cause}.*File > Export"):
        frame_text(content, tmp_path, name)


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("END TABLE DATA", "", "ends before END TABLE DATA"),
        ("END TABLE DATA", "END TABLE DATA\nTABLE: x", r"line \d+: more follows"),
        (
            "XorR=7.5",
            "XorR=7.5m",
            r"line 25: JOINT COORDINATES: XorR must be a number, found '7.5m'",
        ),
        ("XorR=7.5", "XorR=7,500", "in a file of decimal points"),
        ("XorR=7.5", "XorR=1E999", "too large"),
        ("XorR=7.5", "XorR=7.5 XorR=8", "'XorR' is given twice"),
        ("XorR=7.5", "XorR=7.5 8", "expected Key=Value, found '8"),
        ("Joint=4   CoordSys", "Joint=3   CoordSys", "Joint '3' has a second row"),
        ("JointJ=2", "JointJ=99", "JointJ is '99', but the model has no such joint"),
        ("AnalSect=BEAM", "AnalSect=GONE", "no such section"),
        ("U1=Yes", "U1=Maybe", "U1 must be Yes or No"),
        ("KN, m, C", "KN, yd, C", "CurrUnits is 'KN, yd, C'"),
        ('Frame=9 b"', "Frame=9 b", "quote is not closed"),
        ('Frame="Col 1"', 'Frame="Col 1', "quote"),
        ("Dir=Gravity", "Dir=Down", "no direction of a load"),
        ("RelDistB=1", "RelDistB=1.2", "lies off frame 'Träger'"),
    ],
)
def test_a_damaged_model_names_its_line_and_the_cause(right, wrong, cause, tmp_path):
    with pytest.raises(InputError, match=f"model.s2k.*{cause}"):
        frame_text(sap.text_of(sap.portal()).replace(right, wrong, 1), tmp_path)
    assert not (tmp_path / "frame.yaml").exists()


@pytest.mark.parametrize(
    "label",
    [
        "=1+1",
        "<b>",
        "a: b",
        "#1",
        "null",
        "010",
        "1,5",
        "*x",
        "[a]",
        "{0}",
        "a'b",
        '6"',
        "12'-6\"",
        "“q”",
        "a\\b",
        "- x",
        "塔",
    ],
)
def test_a_label_stays_text(label, tmp_path):
    tables = sap.model(
        {"1": (0, 0, 0), label: (4, 0, 0)},
        {label: ("1", label)},
        [sap.held("1")],
        [sap.rolled("W12X26", label)],
        {label: "Dead"},
    )
    tables["GROUPS 2 - ASSIGNMENTS"] = [
        {"GroupName": label, "ObjectType": "Frame", "ObjectLabel": label}
    ]
    tables |= {
        sap.FORCES: [sap.force(label, label, F3=-3)],
        sap.SPREAD: [sap.uniform(label, 1, label)],
    }
    verdict = fxopt.check(sap.imported(tables, tmp_path, code=None))
    found = verdict.as_json()
    assert [*found["sections"], *found["members"]] == [label, label]
    assert label in found["displacements"]["gravity in service"]
    assert "<b>" not in verdict.report(tmp_path / "page.html").read_text(encoding="utf-8")
    with verdict.schedule(tmp_path / "list.csv").open(encoding="utf-8-sig") as file:
        assert not any(cell.startswith("=") for row in csv.reader(file) for cell in row)


def test_a_label_that_a_frame_file_cannot_hold_is_refused(tmp_path):
    tables = sap.model(
        {"1": (0, 0, 0), "2": (4, 0, 0)}, {"<<": ("1", "2"), "b": ("2", "1")}, [sap.held("1")]
    )
    with pytest.raises(InputError, match=r"model\.s2k"):
        sap.imported(tables, tmp_path, accept_losses=True)


def test_a_model_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MODEL_BYTES", 1000)
    with pytest.raises(InputError, match=r"larger than the limit.*without its results"):
        sap.imported(sap.portal(), tmp_path)


def test_a_frame_file_that_was_edited_is_not_replaced(tmp_path):
    path = sap.imported(sap.portal(), tmp_path)
    command = "import", tmp_path / "model.s2k", "--out", path
    assert fxopt_here(*command).status == 0
    path.write_text(edited := path.read_text(encoding="utf-8") + "title: Mine\n", encoding="utf-8")
    said = fxopt_here(*command)
    assert (said.status, path.read_text(encoding="utf-8")) == (2, edited)
    assert "--force" in said.err
    assert fxopt_here(*command, "--force").status == 0
    assert fxopt_here(*command[:3], tmp_path / "model.s2k", "--force").status == 2
