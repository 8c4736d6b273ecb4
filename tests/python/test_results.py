"""A result does the same whether it is fresh, unpickled or loaded."""

import copy
import dataclasses
import gzip
import io
import json
import math
import pickle
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from conftest import ROOT

import ordflow

EIGHT = {("a", "d"): 8}
CORNERS = {((0, 0), (2, 2)): 12, ((0, 2), (2, 0)): 6}
RELEASED = ROOT / "tests" / "samples" / "released"
SAMPLES = [
    [cell.strip() for cell in line.split("|")[:2]]
    for line in (RELEASED / "index.txt").read_text().splitlines() if not line.startswith("#")
]
# Between them, these have every kind of demand and of proof.
SOLVES = [
    ("data/backbone.json", {"norm_limit": 0.8, "max_paths": 2}),
    ("data/backbone.json", {"max_hops": 1, "drop_unreachable": True, "shorten": True}),
    ("data/backbone.json", {"set_capacity": {0: math.inf}, "shortest_paths": "dijkstra"}),
    ("data/bottleneck.json", {"norm": "topk:2", "method": "search"}),
    ("data/depots.min", {"norm_limit": 1}),
    ("data/jobs.json", {}),
    ("data/layers.gr", {"time_limit": 0}),
    ("tests/samples/large_net.json", {"norm_limit": 9}),
]

pytestmark = pytest.mark.filterwarnings("ignore::ordflow.OrdflowWarning")


def unpickled(value):
    return pickle.loads(pickle.dumps(value))


@pytest.fixture
def grid():
    graph = nx.grid_2d_graph(3, 3)
    nx.set_edge_attributes(graph, 10, "capacity")
    nx.set_edge_attributes(graph, 2.5, "length")
    return graph


def assert_same(ours, theirs, but=()):
    for name in dir(theirs):
        if not name.startswith("_") and not callable(getattr(theirs, name)) and name not in but:
            own, other = getattr(ours, name), getattr(theirs, name)
            np.testing.assert_equal(own, other, name)
            assert own.__class__ is other.__class__, name
    for paths in True, False:
        assert ours.to_json(paths) == theirs.to_json(paths=paths)
    assert ours.report() == theirs.report()
    assert ours.path_table().equals(theirs.path_table())
    columns = [name for name in theirs.edge_table() if name not in but]
    assert ours.edge_table()[columns].equals(theirs.edge_table()[columns])


@pytest.mark.parametrize("file, options", SOLVES)
def test_copies_and_loaded_results_equal_the_fresh_one(root, tmp_path, file, options):
    fresh = ordflow.solve(root / file, **options)
    for clone in unpickled, copy.deepcopy, copy.copy, dataclasses.replace:
        assert_same(clone(fresh), fresh)
    assert fresh.to_json(tmp_path / "r.json") is None
    loaded = ordflow.load(tmp_path / "r.json")
    assert_same(loaded, fresh, but=("length", "nodes"))
    assert set(loaded.nodes) == set(fresh.nodes)
    assert loaded.edge_table()["length"].isna().all()
    assert_same(unpickled(loaded), loaded)


def assert_keys_are_attributes(result, members):
    # Released attributes of these names have a shape of their own.
    reshaped = {"edges", "nodes", "dropped"}
    for key, value in members.items():
        assert key in dir(result)
        if key not in reshaped:
            plain = json.dumps(getattr(result, key), default=list).replace("Infinity", '"inf"')
            assert json.loads(plain) == value, key


@pytest.mark.parametrize("file, options", SOLVES)
def test_every_key_of_the_json_is_an_attribute(root, file, options):
    result = ordflow.solve(root / file, **options)
    assert_keys_are_attributes(result, json.loads(result.to_json()))


def test_keys_that_are_absent_or_come_later(root, diamond):
    result = ordflow.solve(diamond, EIGHT)
    for key in json.loads((root / "docs/schemas/result.schema.json").read_text())["properties"]:
        assert hasattr(result, key), key
    assert (result.potentials, result.length_prices, result.shortened) == (None, None, False)
    assert result.stretch["worst"] == 2 and result.stats["paths"] == 2
    assert result.history[-1]["lower_bound"] == result.lower_bound
    later = ordflow.load({**json.loads(result.to_json()), "new_gap": "inf", "new_prices": [1, 0]})
    assert later.new_gap == math.inf and later.new_prices.dtype == np.float64
    with pytest.raises(AttributeError, match="'Result' object has no attribute 'objectiv'"):
        result.objectiv


@pytest.mark.parametrize("name, instance", SAMPLES)
def test_released_results_load(root, name, instance):
    text = (RELEASED / name).read_text()
    result = ordflow.load(RELEASED / name)
    assert_keys_are_attributes(result, json.loads(text))
    assert result.to_json() == text
    assert len(result.edge_table()) == len(result.edges) == len(result.congestion)
    assert len(result.path_table()) == sum(map(len, result.paths.values()))
    assert set(result.flow_dict) == set(result.nodes)
    assert result.report().startswith("<!DOCTYPE html>")
    files = [root / file for file in instance.split()]
    assert ordflow.verify(*files, result)
    assert ordflow.load(result.to_json(paths=False)).paths == {}


@pytest.mark.parametrize("name", ["series.jsonl", "failures.jsonl"])
def test_released_rows_load(name):
    path = RELEASED / "116debd" / name
    assert ordflow.load(path) == [json.loads(line) for line in path.read_text().splitlines()]


def test_a_copy_serves_wherever_a_result_does(grid, tmp_path):
    fresh = ordflow.solve(grid, CORNERS)
    fresh.to_json(tmp_path / "r.json.gz")
    assert gzip.decompress((tmp_path / "r.json.gz").read_bytes()).decode() == fresh.to_json()
    restored = ordflow.load(tmp_path / "r.json.gz", grid)
    assert_same(restored, fresh, but=("length",))
    assert_same(unpickled(fresh), fresh)
    plain = ordflow.load(tmp_path / "r.json.gz")
    assert list(plain.paths) == [("(0, 0)", "(2, 2)"), ("(0, 2)", "(2, 0)")]
    for result in unpickled(fresh), restored, plain:
        assert ordflow.verify(grid, CORNERS, result)
        assert ordflow.explain(grid, CORNERS, result) == ordflow.explain(grid, CORNERS, fresh)
        assert ordflow.evaluate(grid, CORNERS, result).flow == pytest.approx(fresh.flow)
        assert ordflow.solve(grid, CORNERS, warm_start=result).oracle_calls < fresh.oracle_calls


class Site:
    """Prints as its address, which a copy does not share."""

    def __init__(self, number):
        self.number = number

    def __eq__(self, other):
        return isinstance(other, Site) and self.number == other.number

    def __hash__(self):
        return self.number


def test_a_result_of_equal_nodes_that_print_otherwise_fits():
    graph = nx.cycle_graph(map(Site, range(4)))
    nx.set_edge_attributes(graph, 10, "capacity")
    demands = {(Site(0), Site(2)): 4}
    elsewhere = ordflow.solve(unpickled(graph), demands)
    assert ordflow.verify(graph, demands, unpickled(elsewhere))


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_results_and_errors_cross_processes(grid, start):
    here = ordflow.solve(grid, CORNERS, "mean")
    with ProcessPoolExecutor(1, get_context(start)) as pool:
        there, _ = pool.map(partial(ordflow.solve, grid, CORNERS), ["mean", "linf"])
        with pytest.raises(ordflow.InputError, match="'worst' is not one of"):
            pool.submit(ordflow.solve, grid, CORNERS, "worst").result()
    assert there.paths == here.paths


def test_all_else_pickles(diamond):
    result = ordflow.solve(diamond, EIGHT)
    for kind in "InputError", "UnroutableError", "OracleError", "IoError", "OrdflowWarning":
        error = unpickled(getattr(ordflow, kind)("why"))
        assert (type(error), str(error)) == (getattr(ordflow, kind), "why")
    progress = ordflow.Progress("start", 1, 1, 0, 1, 0)
    verdict = ordflow.verify(diamond, EIGHT, result)
    for value in verdict, result.paths, ordflow.Tree(1, (0,)), progress, result.report():
        assert (unpickled(value), type(unpickled(value))) == (value, type(value))
    mixed = ordflow.solve_customers(lambda *_: {0: 1}, 2, [1])
    assert unpickled(mixed).mixes == mixed.mixes


def test_results_make_a_table(diamond):
    table = pd.DataFrame([ordflow.solve(diamond, EIGHT, eps=eps) for eps in (0.1, 1e-6)])
    assert list(table["eps"]) == [0.1, 1e-6]
    assert table["objective"][1] == pytest.approx(0.2, rel=1e-5)
    assert not any(name.startswith("_") for name in table)


def test_to_json_and_load_take_open_files_and_other_layouts(diamond):
    result = ordflow.solve(diamond, EIGHT)
    stream = io.StringIO()
    result.to_json(stream, paths=False)
    assert stream.getvalue() == result.to_json(False) != result.to_json(True) == result.to_json()
    assert ordflow.load(io.BytesIO(result.to_json().encode("utf-16"))).paths == result.paths
    for indent in None, 1, 2, 4:
        loaded = ordflow.load(json.dumps(json.loads(result.to_json()), indent=indent))
        assert loaded.paths == result.paths
        assert json.loads(loaded.to_json(False)) == json.loads(result.to_json(False))
    with pytest.raises(TypeError, match="to write a file, call to_json"):
        result.to_json(paths="r.json")


def test_load_names_what_is_wrong(root, diamond, grid):
    members = json.loads(ordflow.solve(diamond, EIGHT).to_json())
    for given, message in [
        (root / "missing.json", "missing.json: cannot open"),
        (root / "data/city.json", "is this a result of ordflow solve"),
        ({**members, "prices": [1]}, "one entry per edge"),
        ({**members, "stats": 3}, "this is not as ordflow writes it"),
        (3, "expected a Result, its JSON or a path, not a int"),
    ]:
        with pytest.raises(ordflow.InputError, match=message):
            ordflow.load(given)
    with pytest.raises(ordflow.InputError, match="no result of this graph"):
        ordflow.load(members, grid)


def test_the_report_shows_inline_and_takes_files(diamond, tmp_path, command_line):
    result = ordflow.solve(diamond, EIGHT)
    saved = tmp_path / "r.json"
    result.to_json(saved)
    page = result.report(tmp_path / "r.html")
    assert isinstance(page, str) and page == (tmp_path / "r.html").read_text()
    assert page._repr_html_() == result._repr_html_() and "<iframe" in page._repr_html_()
    assert "DOCTYPE" not in repr(page)
    assert '"demands":{"total":1,' in page and "&lt;script" not in page._repr_html_()
    assert ordflow.report(str(saved)) == command_line("report", saved).stdout
    assert ordflow.report([result, saved]) == ordflow.report(result, saved)
    with pytest.raises(ordflow.InputError, match="to draw a saved result, call ordflow.report"):
        result.report(saved)
    assert saved.read_text() == result.to_json()


def test_results_go_to_binary_files_and_into_a_report_by_name(diamond):
    result = ordflow.solve(diamond, EIGHT)
    stream = io.BytesIO()
    result.to_json(stream)
    assert stream.getvalue().decode() == result.to_json()
    assert "tomorrow" in ordflow.report({"today": result, "tomorrow": result})


def test_a_report_by_name_takes_paths_too(diamond, tmp_path):
    result = ordflow.solve(diamond, EIGHT)
    result.to_json(tmp_path / "saved.json")
    assert "saved.json" in ordflow.report({"today": result, "then": tmp_path / "saved.json"})
