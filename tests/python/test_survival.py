import io

import networkx as nx
import pandas
import pytest

import ordflow

EIGHT = {("a", "d"): 8}


def test_failures_score_a_routing(diamond):
    rows = ordflow.failures(diamond, EIGHT, routing="ecmp")
    assert [row["baseline"] for row in rows] == pytest.approx([0.8, 0.8, 8 / 30, 8 / 30])
    tunnels = ordflow.solve(diamond, EIGHT)
    worst = ordflow.failures(diamond, EIGHT, routing=tunnels, fail="nodes", worst=1)
    assert [(row["failure"], row["baseline"]) for row in worst] == [("c", pytest.approx(0.8))]
    pairs = ordflow.failures(diamond, EIGHT, fail="link-pairs", rank_by="objective")
    assert [row["cut_off"] for row in pairs] == [0, 0, 1, 1, 1, 1]


@pytest.mark.parametrize("keyword", [{"fail": "ducts"}, {"worst": 0}, {"rank_by": "name"}])
def test_failures_name_a_bad_keyword(diamond, keyword):
    with pytest.raises(ordflow.InputError, match=next(iter(keyword))):
        ordflow.failures(diamond, EIGHT, **keyword)


def test_a_path_table_comes_back_in_any_nodes():
    graph = nx.grid_2d_graph(3, 3)
    nx.set_edge_attributes(graph, 10, "capacity")
    demands = {((0, 0), (2, 2)): 8, ((0, 2), (2, 0)): 3}
    result = ordflow.solve(graph, demands)
    table = result.path_table()
    for given in table, table.drop(columns="edges"), io.StringIO(table.to_csv()):
        assert ordflow.evaluate(graph, demands, given).flow == pytest.approx(result.flow)
    assert ordflow.solve(graph, demands, warm_start=table).status == "solved"


def test_tables_have_labels_and_the_names_of_tunnels(root, command_line, tmp_path):
    files = [root / "tests/samples/pair.graph", root / "tests/samples/pair.demands"]
    result = ordflow.solve(*files, max_paths=2)
    command_line("solve", *files, "--max-paths", 2, "--output-format", "paths-csv",
                 "-o", tmp_path / "routes.csv")
    written, table = pandas.read_csv(tmp_path / "routes.csv"), result.path_table()
    for column in "id", "source", "source_label", "target_label":
        assert list(table[column]) == list(written[column])
    assert list(table["node_labels"].map("|".join)) == list(written["node_labels"])
    assert list(result.edge_table().columns[-2:]) == ["source_label", "target_label"]
    assert list(result.demand_table().columns[-2:]) == ["source_label", "target_label"]
    assert ordflow.evaluate(*files, written).flow == pytest.approx(result.flow)


def test_verify_takes_a_route_file(root, command_line, tmp_path):
    grid, routes = root / "data/layers.gr", tmp_path / "routes"
    command_line("solve", grid, "--max-paths", 1, "--norm-limit", 1, "--output-format", "ispd",
                 "-o", routes, "--result", tmp_path / "result.json")
    verdict = ordflow.verify(grid, routes)
    assert verdict.valid and verdict.overflow == 0
    assert verdict.total_length == ordflow.load(tmp_path / "result.json").total_length
