import numpy as np
import pytest
from scipy.sparse import coo_array, csgraph

from fxopt.structure.graphs import components, reverse_cuthill_mckee


@pytest.mark.parametrize("edges", [0, 20, 40, 200])
def test_components_are_numbered_as_scipy_numbers_them(edges):
    pairs = np.random.default_rng(edges).integers(60, size=(edges, 2))
    graph = coo_array((np.ones(edges), tuple(pairs.T)), shape=(60, 60))
    expected = csgraph.connected_components(graph, directed=False)[1]
    assert components(60, pairs.tolist()).tolist() == expected.tolist()


@pytest.mark.parametrize("edges", [0, 20, 40, 200])
def test_the_narrow_order_is_scipys(edges):
    pairs = np.random.default_rng(edges).integers(60, size=(edges, 2))
    graph = coo_array((np.ones(edges), tuple(pairs.T)), shape=(60, 60))
    expected = csgraph.reverse_cuthill_mckee(graph.tocsr())
    assert reverse_cuthill_mckee(60, pairs).tolist() == expected.tolist()
