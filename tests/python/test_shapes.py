"""What pandas, NumPy and SciPy produce means what its file would."""

import collections
import dataclasses
import io
import json
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import ordflow

pytestmark = pytest.mark.filterwarnings("ignore::ordflow.OrdflowWarning")

# A ring, so each demand has one path, and a reversed one would load other edges.
LINKS = pd.DataFrame({"source": [0, 2, 3, 1], "target": [2, 3, 1, 0], "capacity": [10, 20, 40, 80]})
TRIPS = pd.DataFrame({"origin": [0, 2], "destination": [3, 3], "demand": [5, 3]})
FLOW = [5, 8, 0, 0]
DENSE = np.array([[0, 0, 0, 5], [0] * 4, [0, 0, 0, 3], [0] * 4])
Trip = collections.namedtuple("Trip", "trips destination origin")


@dataclasses.dataclass
class Order:
    amount: float
    to: int
    src: int


def pivot(index, columns):
    return TRIPS.pivot(index=index, columns=columns, values="demand")


@pytest.mark.parametrize(
    "demands",
    [
        pivot("origin", "destination"),
        pivot("destination", "origin"),
        pivot("destination", "origin").rename_axis(index=None),
        pivot("destination", "origin").rename_axis(index="to_station", columns="from_station"),
        pivot("origin", "destination").reset_index(),
        pivot("destination", "origin").to_records(),
        pd.read_csv(io.StringIO(pd.DataFrame(DENSE).to_csv())),
        TRIPS.groupby(["destination", "origin"]).agg({"demand": ["sum"]}),
        pd.read_csv(io.StringIO("OD,0,2,3,\n0,0,0,5,\n2,0,0,3,\n3,0,0,0,\n")),
        ([0, 2], [3, 3], [5, 3]),
        ([0, 2, 2], [3, 3, 3], [5, 1, 2]),
        TRIPS.pivot_table(index="origin", columns="destination"),
        pd.crosstab(TRIPS.origin, TRIPS.destination, TRIPS.demand, aggfunc="sum", margins=True),
        TRIPS.groupby(["destination", "origin"]).demand.sum(),
        TRIPS.groupby(["destination", "origin"]).sum(),
        TRIPS.set_index(["destination", "origin"]).rename_axis(["to", None]).demand,
        TRIPS.set_index("origin"),
        TRIPS.astype({"origin": "category", "destination": "Int64", "demand": "float32"}),
        TRIPS.astype(str),
        TRIPS.to_dict(),
        TRIPS.to_dict("records"),
        TRIPS.to_records(),
        list(TRIPS.itertuples()),
        (TRIPS.demand, TRIPS.destination, TRIPS.origin),
        [Trip(5, 3, 0), Trip(3, 3, 2)],
        [Order(5, 3, 0), Order(3, 3, 2)],
        [(0, 3, {"volume": 5}), (2, 3, {"volume": 3})],
        pd.DataFrame([(0, 3, 4), (2, 3, 3), (0, 3, 1)]),
        pd.DataFrame(DENSE),
        DENSE,
        DENSE.tolist(),
        np.where(DENSE > 0, DENSE, np.nan),
        scipy.sparse.csr_matrix(DENSE),
        scipy.sparse.coo_array(DENSE),
    ],
)
def test_demands(demands):
    assert list(ordflow.solve(LINKS, demands).flow) == FLOW


ADJACENCY = nx.to_pandas_adjacency(
    nx.from_pandas_edgelist(LINKS, edge_attr=True, create_using=nx.DiGraph), weight="capacity"
)


@pytest.mark.parametrize(
    "links",
    [
        LINKS.set_index(["target", "source"]),
        LINKS.assign(key=0).set_index(["source", "target", "key"]).rename_axis(["u", "v", "key"]),
        LINKS.set_index(["source", "target"]).capacity,
        LINKS.astype({"target": str}),
        LINKS.to_dict("records"),
        LINKS.to_numpy(),
        LINKS.pivot(index="target", columns="source", values="capacity"),
        ADJACENCY,
        ADJACENCY.sort_index().sort_index(axis=1).to_numpy(),
        scipy.sparse.csr_matrix((LINKS.capacity, (LINKS.source, LINKS.target))),
    ],
)
def test_networks(links):
    result = ordflow.solve(links, TRIPS)
    loaded = {edge: x for edge, x in zip(result.edges, result.congestion) if x > 0}
    assert loaded == {(0, 2): 0.5, (2, 3): 0.4}


@pytest.mark.parametrize("make", [np.array, pd.DataFrame, list])
def test_what_has_two_readings_is_refused_with_both(make):
    triangle = nx.cycle_graph(3)
    with pytest.raises(ordflow.InputError, match="three rows.* or a 3 x 3 matrix"):
        ordflow.solve(triangle, make([[0, 1, 2], [1, 0, 1], [2, 1, 0]]), default_capacity=1)
    result = ordflow.solve(triangle, make([[0, 0, 0], [9, 0, 0], [0, 0, 0]]), default_capacity=1)
    assert list(result.paths) == [(1, 0)]


@pytest.mark.parametrize(
    "demands, cause",
    [
        (pd.crosstab(TRIPS.origin, TRIPS.destination.rename("hour")), "'hour' holds periods"),
        (pd.DataFrame(DENSE, columns=list("1023")), "the first could be node 0, or 1"),
        ([(0, 1, 1, 8)] * 4, "row 0: expected a source, a target and an amount"),
        ((TRIPS.origin, TRIPS.destination, TRIPS.demand[::-1]), "by position or by label"),
    ],
)
def test_what_would_be_misread_is_refused(demands, cause):
    with pytest.raises(ordflow.InputError, match=cause):
        ordflow.solve(LINKS, demands)


@pytest.mark.parametrize(
    "demands, remark",
    [
        (pd.concat({"x": TRIPS, "y": TRIPS}), "not using 'level_0'"),
        (pivot("origin", "destination").rename_axis(index="p", columns="q"), "names neither"),
        (TRIPS.set_axis(["o", "d", "cost"], axis=1).pivot(index="o", columns="d"), "'cost' as the"),
        (pd.DataFrame([(0, 3, 4), (2, 3, 3), (0, 3, 1)]), "not as a 3 x 3 matrix"),
        (np.ones((4, 4)), "diagonal"),
    ],
)
def test_a_choice_is_named(demands, remark):
    with pytest.warns(ordflow.OrdflowWarning, match=remark):
        ordflow.solve(LINKS, demands)


def test_a_pivot_keeps_its_unit():
    links = LINKS.rename(columns={"capacity": "bw_gbps"})
    trips = TRIPS.rename(columns={"demand": "demand_mbps"}).groupby(["origin", "destination"]).sum()
    for network in links, links.pivot(index="source", columns="target"):
        assert ordflow.solve(network, trips.unstack()).objective == pytest.approx(0.0005)


def test_sparse_bytes_do_not_wrap_around():
    counts = scipy.sparse.coo_matrix((np.ones(300, "uint8"), ([0] * 300, [2] * 300)), shape=(4, 4))
    assert ordflow.solve(LINKS, counts).objective == 30


def test_edges_are_named_by_key_but_not_by_a_shuffled_index():
    graph = nx.MultiDiGraph([(0, 1, "x", {"capacity": 1}), (0, 1, "y", {"capacity": 3})])
    result = ordflow.solve(graph, {(0, 1): 3}, set_capacity={(0, 1, "y"): 0}, weight="weight")
    assert result.objective == 3
    links = LINKS[::-1]
    with pytest.raises(ordflow.InputError, match="labels of the network's index, or positions"):
        ordflow.failures(links, TRIPS, groups=links.groupby("source").groups)


def test_a_matrix_goes_by_numbers_and_says_so():
    graph = nx.from_pandas_edgelist(LINKS, edge_attr=True, create_using=nx.DiGraph)
    with pytest.warns(ordflow.OrdflowWarning, match=r"sorted \(0, 1, 2, 3\), not as listed"):
        assert set(ordflow.solve(graph, DENSE).paths) == {(0, 3), (2, 3)}
    assert set(ordflow.solve(graph, DENSE, matrix_order="listed").paths) == {(0, 1), (3, 1)}
    with pytest.raises(ordflow.InputError, match="each of the 4 nodes"):
        ordflow.solve(graph, np.ones((5, 5)))


@pytest.mark.parametrize(
    "links, trips",
    [
        ("source,target,capacity\n1,2,10\n2,sink,10\n1,sink,10\n", "from,to,flow\n1,sink,5\n"),
        (
            "from, to, bw, odd\na, b, 4, 1\n,,,\nb, c, 2,\n",
            "o,d,x,total\na,c,u,1\nb,c,v,\nTotal,,,1\n",
        ),
        (
            "link_id,from_node_,to_node_id,lanes,capacity,allowed_us\n"
            "1,1,2,2,9,auto\n2,1,2,,9,walk\n",
            "hour,o_zone_id,d_zone_id,volume,max_hops\n8,1,2,4,\n9,1,2,5,3\n",
        ),
        (
            "u,v,capacity,unit,Type\na,b,1,Gbps,Undirected\n",
            's,from,to,demand_mbps\n1,b,a,"1,500.5"\n',
        ),
    ],
)
def test_a_frame_gives_the_answer_and_the_warnings_of_its_file(links, trips, tmp_path, monkeypatch):
    def outcome(*inputs):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = json.loads(ordflow.solve(*inputs).to_json())
        said = [" ".join(str(own.message).split()) for own in caught]
        return [result[key] for key in ("edges", "commodities", "input")], said

    monkeypatch.chdir(tmp_path)
    (tmp_path / "edges").write_text(links)
    (tmp_path / "demands").write_text(trips)
    frames = [pd.read_csv(io.StringIO(text)) for text in (links, trips)]
    assert outcome(*frames) == outcome("edges", "demands")


def test_gmns_frames_have_zones_and_centroids(root):
    folder = root / "tests" / "cases" / "gmns-through-centroid"
    nodes, links, trips = (pd.read_csv(folder / f"{x}.csv") for x in ("node", "link", "demand"))
    network = {"nodes": nodes, "links": links}
    assert ordflow.solve(network, trips, block_centroids=True).objective == pytest.approx(0.9)


def test_single_precision_ties_as_its_digits_do():
    lengths = np.array([0.1, 0.2, 0.3], dtype="float32")
    links = pd.DataFrame({"u": list("aba"), "v": list("bcc"), "capacity": 10, "length": lengths})
    graph = nx.DiGraph([(u, v, {"length": x}) for u, v, x in zip("aba", "bcc", lengths)])
    for network in links, links.astype({"length": "Float32"}), graph:
        result = ordflow.evaluate(network, {("a", "c"): 10}, "ecmp", default_capacity=10)
        assert result.objective == 0.5


def test_lengths_and_unused_attributes_are_named(diamond):
    del diamond["a"]["b"]["length"]
    diamond["a"]["b"]["state"] = "down"
    with pytest.warns(ordflow.OrdflowWarning) as caught:
        ordflow.solve(diamond, {("a", "d"): 8}, norm_limit=1)
    said = " ".join(str(own.message) for own in caught)
    assert "1 edge without that length" in said and "not using 'state'" in said
    for where in "state!=down", ["state!=down"], {"state": ["up", "new"]}:
        assert list(ordflow.solve(diamond, {("a", "d"): 6}, where=where).flow) == [0, 6, 0, 6]


HOURS = ["08:00", "09:00"]
DAY = pd.concat([TRIPS.assign(time="08:00"), TRIPS.assign(time="09:00", demand=[7, 1])])
BY_PAIR = {"index": "origin", "columns": "destination", "values": "demand"}
WIDE = DAY.pivot(index="time", columns=["destination", "origin"], values="demand")
LATER = np.array([[0, 0, 0, 7], [0] * 4, [0, 0, 0, 1], [0] * 4])


@pytest.mark.parametrize(
    "demands, names",
    [
        (DAY, HOURS),
        (DAY.set_index(["time", "origin", "destination"]).demand, HOURS),
        (DAY.pivot(index=["origin", "destination"], columns="time", values="demand"), HOURS),
        (DAY.pivot(index=["time", "origin"], columns="destination", values="demand"), HOURS),
        (WIDE, HOURS),
        (WIDE.reset_index(), HOURS),
        (DAY.pivot_table("demand", "time", ["origin", "destination"], margins=True), HOURS),
        (DAY.pivot(index="origin", columns=["time", "destination"], values="demand"), HOURS),
        (DAY.set_index("time").rename_axis(None), HOURS),
        (DAY.groupby("time"), HOURS),
        (pd.concat({t: x.pivot(**BY_PAIR) for t, x in DAY.groupby("time")}), HOURS),
        (WIDE.set_axis(["0->3", "2->3"], axis=1), HOURS),
        ({"am": {(0, 3): 5}, "pm": LATER}, ["am", "pm"]),
        ([TRIPS, LATER], [0, 1]),
        (np.stack([DENSE, LATER]), [0, 1]),
        (np.stack([DENSE, LATER]).reshape(2, 16), [0, 1]),
    ],
)
def test_series(demands, names):
    rows = ordflow.series(LINKS, demands)
    assert [row["period"] for row in rows] == names
    assert [row["objective"] for row in rows] == pytest.approx([0.5, 0.7])


def test_an_undirected_edge_is_named_by_key_from_either_end():
    graph = nx.MultiGraph([(0, 1, "x", {"capacity": 1}), (0, 1, "y", {"capacity": 3})])
    for edge in (0, 1, "y"), (1, 0, "y"):
        assert ordflow.solve(graph, {(0, 1): 3}, set_capacity={edge: 0}).objective == 3
