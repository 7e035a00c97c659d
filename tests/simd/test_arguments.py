"""A kernel reads its arguments as Python does: each function here is run both ways."""

from typing import Any, NamedTuple

import numpy as np
import pytest

from fxopt.simd.compiler.object_code import object_code
from fxopt.simd.lanes import formula, table
from fxopt.simd.layouts import layout_of
from fxopt.simd.machine import loaded


class Row(NamedTuple):
    flag: bool
    count: int
    length: float


class Inner(NamedTuple):
    on: bool
    absent: Any
    cube: Any


class Outer(NamedTuple):
    scale: float
    inner: Inner
    rows: Any
    first: int
    marks: Any
    places: Any


@formula
def _if_absent(absent, value):
    if absent is None:
        return value
    return absent.no_such_field


def read_and_write(outer, out):
    total, cube = 0.0, outer.inner.cube
    for row in outer.rows[outer.first : 99]:
        total += row.count * row.length if row.flag else -outer.scale
    for i in range(len(cube)):
        for j in range(cube.shape[1]):
            out[i, j] = cube[i][j, 1] + cube[i, j][0] * outer.places[j]
            outer.marks[j] = out[i, j] > 30.0
    outer.places[0] = len(cube[5:]) + len(cube[2:1]) + len(cube[:1])
    return _if_absent(outer.inner.absent, total) + outer.inner.on


def arguments(planes=2, first=1):
    rows = table(Row, [(True, 1, 0.5), (True, 4_000_000_000, 0.25), (False, 7, 9.0)])
    inner = Inner(True, None, np.arange(planes * 12.0).reshape(planes, 3, 4))
    places = np.array([3, 1, 2], np.uint32)
    return Outer(1.5, inner, rows, first, np.zeros(3, bool), places), np.zeros((planes, 3))


@pytest.fixture(scope="module")
def kernel():
    return loaded(object_code(read_and_write, tuple(map(layout_of, arguments()))))


@pytest.mark.parametrize(("planes", "first"), [(2, 1), (7, 0), (1, np.int32(2)), (0, 3)])
def test_arrays_slices_rows_and_nested_tuples(kernel, planes, first):
    ours, pythons = arguments(planes, first), arguments(planes, first)
    assert kernel(*ours) == read_and_write(*pythons)
    np.testing.assert_array_equal(ours[1], pythons[1])
    np.testing.assert_array_equal(ours[0].marks, pythons[0].marks)
    np.testing.assert_array_equal(ours[0].places, pythons[0].places)


def test_an_array_that_is_not_contiguous_is_refused_not_misread(kernel):
    outer, out = arguments()
    strided = outer.inner._replace(cube=outer.inner.cube[:, :, ::2])
    with pytest.raises(TypeError):
        kernel(outer._replace(inner=strided), out)
    assert not out.any()


def test_only_numbers_arrays_and_named_tuples_have_a_layout():
    with pytest.raises(TypeError, match="cannot take a list"):
        layout_of([1.0])
