"""`series`, `failures` and `explain`, held against the commands."""

import json

import networkx as nx
import pytest

import ordflow

EIGHT = {("a", "d"): 8}
DAY = "hour,from,to,demand\n8,library,dorms,30\n9,library,nowhere,1\n10,library,dorms,45\n"

pytestmark = pytest.mark.filterwarnings("ignore::ordflow.OrdflowWarning")


def rows_in(text):
    return [json.loads(line) for line in text.splitlines()]


def as_flags(options):
    return [x for name, value in options.items() for x in ("--" + name.replace("_", "-"), value)]


@pytest.fixture
def campus(root, tmp_path):
    (tmp_path / "day.csv").write_text(DAY)
    return root / "data/campus_links.csv", tmp_path / "day.csv", root / "data/campus_demands.csv"


@pytest.mark.parametrize(
    "options", [{}, {"routing": "ecmp", "norm": "topk:2"}, {"max_paths": 1, "demand_scale": 2}]
)
def test_series_gives_the_commands_rows(campus, command_line, options):
    seen = []
    with pytest.warns(ordflow.OrdflowWarning, match="period 9: .*day.csv:3: .*'nowhere'"):
        rows = ordflow.series(*campus, progress=seen.append, **options)
    assert rows == seen == rows_in(command_line("series", *campus, *as_flags(options)).stdout)
    assert [row["status"] == "error" for row in rows] == [False, True, False, False]


def test_series_scores_a_result_and_is_drawn(campus):
    links, day, demands = campus
    result = ordflow.solve(links, demands)
    rows = ordflow.series(links, [day, demands], routing=result)
    assert rows[-1]["baseline"] == pytest.approx(result.objective)
    assert "<svg" in ordflow.report(rows)


def test_series_refuses_bad_arguments(campus):
    with pytest.raises(TypeError, match="at least one set of demands"):
        ordflow.series(campus[0])
    with pytest.raises(ordflow.InputError, match="'ospf' is neither shortest, ecmp nor a file"):
        ordflow.series(*campus, routing="ospf")
    with pytest.raises(ordflow.InputError, match="no.such"):
        ordflow.series(*campus, param={"no.such": 1})


@pytest.mark.parametrize(
    "file, options",
    [
        ("backbone.json", {"norm": "topk:2", "shard": "2/3"}),
        ("backbone.json", {"groups": "data/ducts.txt"}),
        ("bottleneck.json", {}),
        ("depots.min", {"eps": 0.1}),
        ("jobs.json", {}),
    ],
)
def test_failures_gives_the_commands_rows(root, command_line, monkeypatch, file, options):
    monkeypatch.chdir(root)
    seen = []
    rows = ordflow.failures(f"data/{file}", progress=seen.append, **options)
    assert rows == rows_in(command_line("failures", f"data/{file}", *as_flags(options)).stdout)
    assert len(seen) == len(rows) > 0 and all(row in rows for row in seen)


def test_failures_of_a_graph(diamond):
    rows = ordflow.failures(diamond, EIGHT)
    assert [row["failure"] for row in rows] == ["a -> c", "c -> d", "a -> b", "b -> d"]
    assert [row["objective"] for row in rows] == pytest.approx([0.8, 0.8, 8 / 30, 8 / 30])
    assert "a -&#62; c" in ordflow.report(rows)
    ducts = {"one": ("a", "b"), "both": [0, ("c", "d")]}
    both, one = ordflow.failures(diamond, EIGHT, groups=ducts)
    assert (both["failure"], both["cut_off_demand"], one["edges"]) == ("both", 8, [0])
    assert ordflow.failures(diamond, EIGHT, groups=[[("a", "b"), 2]])[0]["failure"] == "a:b 2"
    for groups, message in ({"x": [9]}, "groups, 'x': '9' is neither"), ({"x": []}, "no edges"):
        with pytest.raises(ordflow.InputError, match=message):
            ordflow.failures(diamond, EIGHT, groups=groups)
    with pytest.raises(TypeError, match="unknown keyword 'max_paths'"):
        ordflow.failures(diamond, EIGHT, max_paths=1)


@pytest.mark.parametrize("file", ["city.json", "jobs.json", "nets.json", "depots.min"])
def test_explain_gives_the_commands_json(root, tmp_path, command_line, file):
    instance, saved = root / "data" / file, tmp_path / "r.json"
    result = ordflow.solve(instance, norm="topk:3", demand_scale=2)
    result.to_json(saved)
    theirs = json.loads(command_line("explain", instance, saved).stdout)
    assert ordflow.explain(instance, result) == ordflow.explain(instance, saved) == theirs


def test_explain_speaks_of_the_users_nodes(diamond):
    graph = nx.DiGraph([((0, 0), (0, 1), {"capacity": 4})])
    demands = {((0, 0), (0, 1)): 2}
    result = ordflow.solve(graph, demands)
    found = ordflow.explain(graph, demands, result)
    assert found["demands"] == [{"source": (0, 0), "target": (0, 1), "demand": 2, "share": 1}]
    assert (found["edges"][0]["target"], found["edges"][0]["gain"]) == ((0, 1), 0.125)
    with pytest.raises(ordflow.InputError, match="no result of this instance"):
        ordflow.explain(diamond, EIGHT, result)
