import pickle

import networkx as nx
import pytest

import ordflow


@pytest.fixture
def line():
    graph = nx.DiGraph()
    graph.add_edge("a", "b", capacity=10, expansion_cost=2)
    graph.add_edge("b", "c", capacity=20)
    return graph


DEMANDS = {("a", "c"): 12, ("c", "a"): 1}


def test_shedding_says_what_each_demand_loses(line):
    result = ordflow.solve(line, DEMANDS, shed=True)
    assert (result.offered, result.carried) == pytest.approx((13, 10))
    assert list(result.demand_table()["shed"]) == pytest.approx([2, 1])
    assert ordflow.verify(line, DEMANDS, result).carried == pytest.approx(10)
    assert result.added is None


def test_expansion_says_what_to_add(line):
    result = pickle.loads(pickle.dumps(ordflow.solve(line, {("a", "c"): 12}, expand=True)))
    assert result.expansion == pytest.approx(4)
    assert list(result.added) == pytest.approx([2, 0])
    assert list(result.edge_table()["cost"]) == pytest.approx([4, 0])
    assert ordflow.verify(line, {("a", "c"): 12}, result)
