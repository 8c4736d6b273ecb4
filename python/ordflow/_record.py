"""What stands behind a `Result`, whether it is fresh, unpickled or loaded."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Hashable, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _core, _json
from ._watching import watching

KeyedEdge = tuple[Hashable, Hashable, Hashable]


@dataclass(frozen=True)
class Names:
    """What the user calls the parts of a network, which the result JSON cannot hold."""

    objects: _json.Objects = field(default_factory=dict)
    is_simple_graph: bool = False
    keyed_edges: Optional[list[KeyedEdge]] = None  # Of a multigraph.


def _without(row: _json.Row, *keys: str) -> _json.Row:
    return {key: value for key, value in row.items() if key not in keys}


class Record:
    """The result JSON, which the library writes only once it is needed, and the user's names."""

    def __init__(
        self, source: Union[_core.Solved, str], names: Names,
        node_ids: Optional[list[Hashable]] = None, lengths: Optional[NDArray[np.float64]] = None,
    ) -> None:
        self._source = source
        self.names = names
        self._node_ids = node_ids
        self.lengths = lengths

    def __reduce__(self) -> tuple[type[Record], tuple[Any, ...]]:
        return Record, (self.text(), self.names, self._node_ids, self.lengths)

    def text(self, paths: bool = True) -> str:
        """As `ordflow solve` writes it."""
        if isinstance(self._source, str):
            return self._source if paths else _json.without_routes(self._source)
        with watching() as watcher:
            return self._source.json(paths, watcher)

    @cached_property
    def members(self) -> _json.Row:
        """All but the routes, which can be a thousand times as much."""
        members = _json.parse(self.text(paths=False), self.names.objects)
        for key, value in members.items():
            if key.endswith(("congestion", "prices", "weights")) and isinstance(value, list):
                members[key] = np.array(value, dtype=np.float64)
        return members

    @cached_property
    def routes(self) -> _json.Row:
        """The other members."""
        members = _json.parse(self.text(), self.names.objects)
        return {key: members[key] for key in _json.ROUTE_KEYS if key in members}

    @cached_property
    def edges(self) -> list[_json.Row]:
        """A resource counts as a loop at its name."""
        if "resources" not in self.members:
            return list(self.members["edges"])
        return [
            {"source": r["id"], "target": r["id"], "flow": r["load"], **_without(r, "id", "load")}
            for r in self.members["resources"]
        ]

    @cached_property
    def labels(self) -> dict[Hashable, str]:
        """Of the nodes that have one."""
        return {row["id"]: row["label"] for row in self.members.get("nodes", ()) if "label" in row}

    def label(self, node: Hashable) -> str:
        """What the terminal calls the node."""
        return self.labels.get(node, str(node))

    def nodes(self) -> list[Hashable]:
        """A file may name a node only at its edges."""
        objects = self.names.objects
        if self._node_ids is not None:
            return [objects.get(own, own) for own in self._node_ids]
        listed = [row["id"] for row in self.members.get("nodes", ())]
        ends = [edge[end] for edge in self.edges for end in ("source", "target")]
        return list(dict.fromkeys([*objects.values(), *listed, *ends]))

    def figures(self) -> dict[str, Any]:
        """The same as `Solved.figures`, from the JSON."""
        stats = self.members.get("stats", {})
        excesses = (max(0.0, e["flow"] - e["capacity"]) for e in self.edges if e["capacity"] > 0)
        return {
            **_core.blank_figures,
            "overflow": sum(excesses, 0.0),  # Not every result states it.
            **self.members,
            "flow": np.array([edge["flow"] for edge in self.edges], dtype=np.float64),
            "oracle_calls": stats.get("oracle_calls", 0),
            "seconds": float(stats.get("seconds", {}).get("solve", 0)),
        }
