"""What a user of NetworkX's flow functions expects."""

import pickle

import networkx as nx
import pytest

import ordflow

pytestmark = pytest.mark.filterwarnings("error::ordflow.OrdflowWarning")


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_the_flow_dict_is_that_of_min_cost_flow(kind):
    graph = kind()
    graph.add_nodes_from([((0, 0), {"demand": -5}), ("t", {"demand": 5}), "alone"])
    for u, v, cost in ((0, 0), 1, 1), (1, "t", 1), ((0, 0), "t", 5), ("t", 1, 1):
        graph.add_edge(u, v, room=4, toll=cost)
    if graph.is_multigraph():
        graph.add_edge((0, 0), "t", key="spare", room=4, toll=3)
    names = {"capacity": "room", "weight": "toll"}
    with pytest.warns(ordflow.OrdflowWarning, match="as a single commodity"):
        result = ordflow.solve(graph, norm_limit=1, eps=1e-6, **names)

    def rounded(flow):
        return {k: rounded(x) for k, x in flow.items()} if type(flow) is dict else round(flow, 3)

    assert rounded(result.flow_dict) == nx.min_cost_flow(graph, **names)
    assert pickle.loads(pickle.dumps(result)).flow_dict == result.flow_dict


@pytest.mark.parametrize("links", [None, "bidirected"])
def test_undirected_edges_have_a_flow_each_way(links):
    graph = nx.Graph([(1, 2), (2, 3)])
    nx.set_edge_attributes(graph, 10, "capacity")
    demands = {(3, 1): 4, (1, 2): 1}
    flow = ordflow.solve(graph, demands, links=links).flow_dict
    assert flow == {1: {2: 1}, 2: {1: 4, 3: 0}, 3: {2: 4}}
    multi = nx.MultiGraph(graph)
    multi.add_edge(1, 2, key="shut", capacity=0)
    assert ordflow.solve(multi, demands, links=links).flow_dict == {
        1: {2: {0: 1, "shut": 0}}, 2: {1: {0: 4, "shut": 0}, 3: {0: 0}}, 3: {2: {0: 4}}
    }


def test_parallel_edges_of_a_table_are_numbered():
    edges = {"source": [1, 2], "target": [2, 1], "capacity": [0, 4]}
    result = ordflow.solve(edges, {(1, 2): 3}, links="undirected")
    assert result.flow_dict == {1: {2: {0: 0, 1: 3}}, 2: {1: {0: 0, 1: 0}}}


def test_flow_of_unknown_direction_gets_a_warning():
    graph = nx.Graph([(1, 2, {"capacity": 10})])
    result = ordflow.load(ordflow.solve(graph, {(2, 1): 4}).to_json(paths=False))
    with pytest.warns(ordflow.OrdflowWarning, match="on 1 of the undirected edges") as caught:
        assert result.flow_dict == {1: {2: 4}, 2: {1: 0}}
    assert caught[0].filename == __file__


def test_capacity_and_weight(diamond):
    eight = {("a", "d"): 8}
    nx.set_edge_attributes(diamond, 4, "room")
    assert ordflow.solve(diamond, eight, capacity="room").objective == pytest.approx(1, rel=0.01)
    assert ordflow.evaluate(diamond, eight, weight="room").total_length == 64
    with pytest.warns(ordflow.OrdflowWarning, match="not using 'room'"):
        assert ordflow.evaluate(diamond, eight, "ecmp", weight=None).objective == 0.4
    with pytest.raises(TypeError, match="capacity and capacity_attribute are the same"):
        ordflow.solve(diamond, eight, capacity="room", capacity_attribute="capacity")
    with pytest.raises(ordflow.InputError, match="weight is the name of an attribute"):
        ordflow.solve(diamond, eight, weight=len)
