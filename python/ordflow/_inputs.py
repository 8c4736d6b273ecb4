"""A call's network, demands and keywords, as the library takes them."""

from __future__ import annotations

import os
from typing import Any, Mapping

from . import _json
from ._demands import as_demands
from ._keywords import without_aliases
from ._network import as_network, id_in
from ._output import SavedFile
from ._record import Names
from ._results import Result
from ._saved import Earlier, saved_file


class Inputs:
    """The one place that knows how the user's objects are read."""

    def __init__(self, network: Any, demands: Any, options: dict[str, Any]) -> None:
        self._given = network
        self.network = as_network(network)
        self.demands = as_demands(demands)
        self.keywords = without_aliases(options)
        changes = options.get("set_capacity")
        if isinstance(changes, Mapping):
            self.keywords["set_capacity"] = [(self.edge_name(e), x) for e, x in changes.items()]

    def edge_name(self, edge: Any) -> str:
        """From an id, an index, or a pair of nodes."""
        return ":".join(map(str, map(self._id, edge))) if isinstance(edge, tuple) else str(edge)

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
        name, text = saved_file(result)
        if isinstance(result, Result) and text is not None:
            ids = {old: self._id(node) for old, node in result._record.names.objects.items()}
            are_distinct = len(set(map(str, ids.values()))) == len(ids)
            if are_distinct and any(old != new for old, new in ids.items()):
                text = _json.with_ids(text, ids)
        return name, text

    def routing_file(self, routing: Earlier) -> SavedFile:
        """Likewise, or the name of a rule, which a `Path` never is."""
        if isinstance(routing, os.PathLike):
            routing = os.path.join(os.curdir, routing)
        return self.result_file(routing)
