import pytest

from fxopt import InputError
from fxopt.inputs.scalars import to_count, to_number
from fxopt.inputs.yaml_file import parse_yaml, read_yaml

TEXT = "name: Träger\nnodes:\n  A: [0, 1.5]  # m²\n"
LAUGHS = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)
TOWER = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 50))


@pytest.mark.parametrize("ends", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_read_alike(tmp_path, encoding, ends):
    path = tmp_path / "saved.yaml"
    path.write_bytes(TEXT.replace("\n", ends).encode(encoding))
    document = read_yaml(path)
    assert document.data == {"name": "Träger", "nodes": {"A": ["0", "1.5"]}}
    assert "line 3: nodes.A[2]: why" in str(document.error("why", "nodes", "A", 1))


def test_words_that_yaml_would_convert_survive_as_names():
    assert parse_yaml("{no: on, 010: 1e5, null: 1:30}", "t").data == {
        "no": "on",
        "010": "1e5",
        "null": "1:30",
    }


def test_pyyaml_itself_is_left_as_it_was():
    import yaml

    parse_yaml("a: 1", "t")
    assert yaml.safe_load("a: no\na: 010") == {"a": 8}


def test_anchors_and_merges_work():
    data = parse_yaml("a: &base {x: 1, y: 2}\nb: {<<: *base, y: 3}", "t").data
    assert data["b"] == {"x": "1", "y": "3"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3", "line 3: a: repeated key, first on line 1"),
        ("a:\n\tb: 2", "line 2: a tab indents 'b'"),
        ("a: [1, 2\nb: 3", "line 2: not YAML"),
        ("a: !!python/object:os.system x", "line 1: a: the tag"),
        ("a: &a [*a]", "no finished anchor"),
        ("a: 1\n---\nb: 2", "line 3: a second document"),
        ("a: 1\nb: \x07", "line 2: YAML allows no control characters"),
        ("? [a]\n: 1", "a key must be plain text"),
        ("a: " + "[" * 100_000, "line 1: .*nest"),
        ("a: " + "[" * 40 + "]" * 40, "nested beyond the limit"),
        (TOWER, "nested beyond the limit"),
        (LAUGHS, "aliases expanded"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_yaml_is_refused_with_its_line(text, message):
    with pytest.raises(InputError, match=message):
        parse_yaml(text, "t")


def test_a_huge_or_binary_file_is_refused(tmp_path):
    path = tmp_path / "file.yaml"
    path.write_bytes(b"#" * 2_000_001)
    with pytest.raises(InputError, match="limit of 2 MB"):
        read_yaml(path)
    path.write_bytes(b"PK\x03\x04\x14\x00\x06\x00" + bytes(range(256)))
    with pytest.raises(InputError, match="not a text file"):
        read_yaml(path)


@pytest.mark.parametrize("text", ["10000", "1e4", "1E+4", "10_000", "10000.0", "010000", "+1e4"])
def test_counts_as_people_write_them(text):
    assert to_count(text) == 10_000


@pytest.mark.parametrize(
    "text", ["10,000", "10.000", "1.5", "nan", "inf", "0x10", "", None, True, "1e9999"]
)
def test_what_is_no_count_is_refused(text):
    with pytest.raises(InputError):
        to_count(text)


def test_a_decimal_comma_is_named():
    with pytest.raises(InputError, match="decimal point"):
        to_number("0,7")
