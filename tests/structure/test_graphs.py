import numpy as np
import pytest
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fxopt.structure.graphs import components


@pytest.mark.parametrize("edges", [0, 20, 40, 200])
def test_components_are_numbered_as_scipy_numbers_them(edges):
    pairs = np.random.default_rng(edges).integers(60, size=(edges, 2))
    graph = coo_array((np.ones(edges), tuple(pairs.T)), shape=(60, 60))
    expected = connected_components(graph, directed=False)[1]
    assert components(60, pairs.tolist()).tolist() == expected.tolist()
