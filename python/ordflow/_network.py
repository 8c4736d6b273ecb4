"""A network, as the library takes it."""

from __future__ import annotations

import os
import re
from typing import Any, Hashable, Iterable, Mapping, Optional, Union

import numpy as np

from ._core import InputError
from ._frames import Shaper
from ._tables import NodeId, Rules, Table, is_frame, is_graph, plain_id


def _table_id(node: Hashable) -> NodeId:
    """As in a file, where "1" is 1, and spaces around a name do not count."""
    if not isinstance(node, str):
        return plain_id(node)
    name = node.strip()
    return int(name) if len(name) <= 15 and re.fullmatch("0|-?[1-9][0-9]*", name) else name


class Network:
    """A NetworkX graph, a table or matrix of edges, or GMNS's {"nodes": ..., "links": ...}."""

    def __init__(self, given: Any) -> None:
        self.graph = given if is_graph(given) else None
        self.name = "" if self.graph is None else str(given.name)
        self.ids: dict[Hashable, NodeId] = {}
        self._edges, self._nodes = given, None
        if self.graph is not None:
            self._name_nodes(self.graph)
        elif isinstance(given, Mapping) and set(given) in ({"nodes", "links"}, {"nodes", "edges"}):
            self._edges, self._nodes = given.get("links", given.get("edges")), given["nodes"]
        elif isinstance(given, Mapping) and any(map(is_frame, given.values())):
            raise InputError(f"a network's tables are 'nodes' and 'links', not {list(given)}")
        elif not isinstance(given, Iterable):
            kind = type(given).__name__
            raise InputError(f"a network is a NetworkX graph, a table or a path, not a {kind}")

    def _name_nodes(self, nodes: Iterable[Hashable]) -> None:
        """A graph's nodes that print alike, such as 1 and "1", stay apart."""
        taken: set[str] = set()
        for node in nodes:
            own = plain_id(node) if node != "" else repr(node)
            if str(own) in taken:
                own = f"{own} #{len(taken)}"
            while str(own) in taken:
                own = f"{own}'"
            taken.add(str(own))
            self.ids[node] = own

    def _meet(self, node: Hashable) -> NodeId:
        return self.ids.setdefault(node, _table_id(node))

    def objects(self) -> dict[NodeId, Hashable]:
        """The user's node for each id. Of 1 and "1" in a table, that is 1."""
        by_id: dict[NodeId, Hashable] = {}
        for node, own in self.ids.items():
            if isinstance(by_id.get(own, ""), str):
                by_id[own] = node
        return by_id

    def graph_tables(self) -> tuple[list[NodeId], Table, Table, list[tuple[int, int]]]:
        """The ids, the attributes of the nodes and of the edges, and the positions of the ends."""
        assert self.graph is not None
        nodes = list(self.ids)
        positions = {node: i for i, node in enumerate(nodes)}
        attributes = [_with_position(data) for _, data in self.graph.nodes(data=True)]
        rows = list(self.graph.edges(data=True))
        return (
            list(self.ids.values()),
            Table.of_records("nodes", attributes, lambda i: f"node {nodes[i]!r}"),
            Table.of_records("edges", [row[2] for row in rows], lambda i: f"edge {rows[i][:2]}"),
            [(positions[source], positions[target]) for source, target, _ in rows],
        )

    def tables(self, rules: Rules) -> tuple[Optional[Table], Table]:
        """The nodes, if they are listed, and the edges."""
        shaper = Shaper("edges", "capacity", rules, self._meet)
        edges = shaper.table(self._edges)
        if self._nodes is not None:
            return Shaper("nodes", "capacity", rules, self._meet).table(self._nodes), edges
        if len(shaper.nodes) == 0:
            return None, edges
        nodes = Table.of_columns("nodes", ["node_id"], [list(shaper.nodes)])
        nodes.id_of = self._meet
        return nodes, edges


def _with_position(data: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """NetworkX's generators and layouts keep both coordinates in `pos`."""
    position = data.get("pos")
    if isinstance(position, (tuple, list, np.ndarray)) and len(position) >= 2:
        return {"x": position[0], "y": position[1], **data}
    return data


def id_in(network: Union[str, Network], node: Hashable) -> NodeId:
    """What the library calls `node`."""
    known = network.ids.get(node) if isinstance(network, Network) else None
    return _table_id(node) if known is None else known


def as_network(given: Any) -> Union[str, Network]:
    """What the library takes for a network."""
    return os.fsdecode(given) if isinstance(given, (str, os.PathLike)) else Network(given)
