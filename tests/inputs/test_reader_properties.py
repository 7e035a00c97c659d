import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from fxopt import InputError
from fxopt.inputs.text import decode
from fxopt.inputs.yaml_file import parse_yaml
from tests.support.fuzzing import READERS, is_accepted


@pytest.mark.parametrize("reader", READERS)
def test_spoilt_files_give_a_placed_error_or_a_working_model(reader, tmp_path):
    verdicts = [is_accepted(reader, random.Random(n), tmp_path / "spoilt.yaml") for n in range(400)]
    assert set(verdicts) == {True, False}


@settings(max_examples=300)
@given(st.binary() | st.text("ab:-[]{},&*!|>'\"#?%@ \t\n").map(str.encode))
def test_any_bytes_give_a_placed_error_or_plain_data(content):
    try:
        data = parse_yaml(decode(content, "some.yaml"), "some.yaml").data
    except InputError as error:
        assert str(error).startswith("some.yaml")
    else:
        assert data is None or isinstance(data, str | list | dict)
