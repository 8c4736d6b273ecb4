"""A call's network, demands and keywords, as the library takes them."""

from __future__ import annotations

import os
from functools import cached_property
from typing import Any, Callable, Mapping

from . import _json
from ._core import InputError
from ._demands import as_demands
from ._frames import is_counted
from ._keywords import without_aliases
from ._network import as_network, id_in
from ._output import SavedFile
from ._record import KeyedEdge, Names
from ._results import Result
from ._saved import Earlier, saved_file
from ._tables import is_frame, is_missing, plain_id
from ._watching import warn


class Inputs:
    """The one place that knows how the user's objects are read."""

    def __init__(self, network: Any, demands: Any, options: dict[str, Any]) -> None:
        self._given = network
        self.network = as_network(network)
        self.demands = as_demands(demands)
        self.keywords = without_aliases(options)
        graph = None if isinstance(self.network, str) else self.network.graph
        if options.get("weight") == "weight" and graph is not None:
            if not any("weight" in data for *_, data in graph.edges(data=True)):
                self.keywords["length_attribute"] = "none"  # As in NetworkX.
                warn("no edge has a 'weight'; taking hops as the length")
        changes = options.get("set_capacity")
        if isinstance(changes, Mapping):
            self.keywords["set_capacity"] = [(self.edge_name(e), x) for e, x in changes.items()]

    def edge_name(self, edge: Any) -> str:
        """From an id, a position, a pair of nodes, or a multigraph's (u, v, key)."""
        if isinstance(edge, tuple) and len(edge) == 3:
            return self._keyed_edge_name(edge)
        return ":".join(map(str, map(self._id, edge))) if isinstance(edge, tuple) else str(edge)

    def _keyed_edge_name(self, edge: tuple[Any, ...]) -> str:
        if not self._keyed_edges or not self._given.has_edge(*edge):
            raise InputError(f"{edge!r} is no (u, v, key) of a multigraph's edge")
        if self._has_edge_ids or self.keywords.get("links") == "bidirected":
            raise InputError(f"name {edge!r} by an id, since the edges have ids or are doubled")
        source, target, key = edge
        positions = self._keyed_edges
        return str(positions.get((source, target, key), positions.get((target, source, key))))

    @cached_property
    def _keyed_edges(self) -> dict[KeyedEdge, int]:
        """Their positions. An undirected edge is here in one direction only."""
        return {edge: i for i, edge in enumerate(self.names().keyed_edges or ())}

    @cached_property
    def _has_edge_ids(self) -> bool:
        return any("id" in data for *_, data in self._given.edges(data=True))

    def check_positions(self, edges: Any) -> None:
        """`groupby(...).groups` holds labels of the index, which need not be positions."""
        if hasattr(edges, "is_unique") and not hasattr(edges, "iloc") and edges.dtype.kind in "iu":
            if is_frame(self._given) and not is_counted(self._given.index):
                raise InputError(
                    "these edges could be labels of the network's index, or positions; call "
                    "reset_index(drop=True) on the network first"
                )

    def _id(self, node: Any) -> Any:
        return id_in(self.network, node)

    def names(self) -> Names:
        """A table's nodes are known only once the library has read it."""
        if isinstance(self.network, str):
            return Names()
        objects = self.network.objects()
        if not callable(getattr(type(self._given), "is_multigraph", None)):
            return Names(objects)
        if self._given.is_multigraph():
            return Names(objects, keyed_edges=list(self._given.edges(keys=True)))
        return Names(objects, is_simple_graph=True)

    def result_file(self, result: Earlier) -> SavedFile:
        """An id is a node's text, which can differ between processes, as an address does."""
        if is_frame(result):
            return "the table of routes", self._route_table(result)
        name, text = saved_file(result)
        if isinstance(result, Result) and text is not None:
            ids = {old: self._id(node) for old, node in result._record.names.objects.items()}
            are_distinct = len(set(map(str, ids.values()))) == len(ids)
            if are_distinct and any(old != new for old, new in ids.items()):
                text = _json.with_ids(text, ids)
        return name, text

    def _route_table(self, frame: Any) -> str:
        """As paths-csv has it, from `path_table` or from reading such a file."""
        def spelled(node: Any) -> str:
            return "" if is_missing(node) else str(self._id(node))

        def between_bars(nodes: Any) -> Any:
            if not isinstance(nodes, (list, tuple)):
                return nodes
            return "|".join('"' + spelled(node).replace('"', '""') + '"' for node in nodes)

        spelling: dict[str, Callable[[Any], Any]] = {
            "id": lambda name: "" if is_missing(name) else plain_id(name),
            "source": spelled, "target": spelled, "nodes": between_bars,
        }
        cells = {key: list(map(own, frame[key])) for key, own in spelling.items() if key in frame}
        return str(frame.assign(**cells).to_csv(index=False))

    def routing_file(self, routing: Earlier) -> SavedFile:
        """Likewise, or the name of a rule, which a `Path` never is."""
        if isinstance(routing, os.PathLike):
            routing = os.path.join(os.curdir, routing)
        return self.result_file(routing)
