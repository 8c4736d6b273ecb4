import pathlib
import subprocess

import networkx as nx
import pytest

ROOT = pathlib.Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def command_line():
    def run(*arguments):
        command = [ROOT / "build" / "ordflow", *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True)

    return run


@pytest.fixture
def diamond():
    """8 from a to d fit best as 2 over b and 6 over c, for a congestion of 0.2."""
    graph = nx.DiGraph()
    graph.add_edges_from([("a", "b"), ("b", "d")], capacity=10, length=1)
    graph.add_edges_from([("a", "c"), ("c", "d")], capacity=30, length=2)
    return graph
