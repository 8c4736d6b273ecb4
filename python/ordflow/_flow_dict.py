"""Flows in the shape that NetworkX returns."""

from __future__ import annotations

from collections import Counter
from typing import Any, Hashable, Optional

from ._json import Row
from ._record import KeyedEdge, Record
from ._watching import warn

FlowDict = dict[Hashable, dict[Hashable, Any]]

# The relative tolerance within which an edge's paths sum to its flow.
TOLERANCE = 1e-9


def _is_shared(edge: Row) -> bool:
    return not edge.get("directed", True) and edge["source"] != edge["target"]


def _ways(edge: Row) -> list[tuple[Hashable, Hashable]]:
    ends = edge["source"], edge["target"]
    return [ends, (ends[1], ends[0])] if _is_shared(edge) else [ends]


def _flows_by_direction(record: Record) -> list[list[float]]:
    """Per edge, the flow from its source and that from its target."""
    edges = record.edges
    flows = [[0.0 if _is_shared(edge) else edge["flow"], 0.0] for edge in edges]
    shared = {e for e, edge in enumerate(edges) if _is_shared(edge)}
    for commodity in record.routes.get("commodities", ()) if shared else ():
        for path in commodity["paths"]:
            for tail, e in zip(path["nodes"], path["edges"]):
                if e in shared:
                    flows[e][tail != edges[e]["source"]] += path["flow"]
    unexplained = [e for e in shared if sum(flows[e]) < edges[e]["flow"] * (1 - TOLERANCE)]
    for e in unexplained:
        flows[e][0] = edges[e]["flow"] - flows[e][1]
    if unexplained:
        warn(
            f"on {len(unexplained)} of the undirected edges, no path gives some flow its direction"
            " (ECMP, nets, background, or a result without paths); counting it from the edge's"
            " source to its target"
        )
    return flows


def _graphs_keys(ends: list[tuple[Hashable, Hashable]], given: list[KeyedEdge]) -> list[Hashable]:
    """A link with a capacity each way became two consecutive edges, which share its key."""
    keys: list[Hashable] = []
    for i, (_, _, key) in enumerate(given):
        at, rest = len(keys), len(given) - i
        spare = len(ends) - at - rest
        is_next_own = rest > 1 and spare < rest and ends[at + 1] == given[i + 1][:2]
        is_split = spare > 0 and ends[at + 1] == ends[at][::-1] and not is_next_own
        keys += [key] * (2 if is_split else 1)
    return keys


def _keys(record: Record) -> Optional[list[Hashable]]:
    """Per edge, or None where the shape is that of a simple graph."""
    if record.names.keyed_edges is not None:
        ends = [(edge["source"], edge["target"]) for edge in record.edges]
        return _graphs_keys(ends, record.names.keyed_edges)
    if record.names.is_simple_graph:
        return None
    # A file or a table: parallel edges are numbered as NetworkX would.
    taken: Counter[tuple[Hashable, Hashable]] = Counter()
    keys: list[Hashable] = []
    for ways in map(_ways, record.edges):
        key = max(taken[way] for way in ways)
        keys.append(key)
        for way in ways:
            taken[way] = key + 1
    return keys if any(keys) else None


def flow_dict(record: Record) -> FlowDict:
    """With every node, and every direction that an edge allows."""
    flow: FlowDict = {node: {} for node in record.nodes()}
    keys = _keys(record)
    for e, (edge, amounts) in enumerate(zip(record.edges, _flows_by_direction(record))):
        for (tail, head), amount in zip(_ways(edge), amounts):
            slots, slot = (
                (flow[tail], head) if keys is None else (flow[tail].setdefault(head, {}), keys[e])
            )
            slots[slot] = slots.get(slot, 0.0) + amount
    return flow
