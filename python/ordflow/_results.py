"""What a solve returns."""

from __future__ import annotations

from dataclasses import InitVar, dataclass, field, fields
from functools import cached_property
from numbers import Integral
from typing import (
    TYPE_CHECKING, Any, Hashable, Iterator, NamedTuple, Optional, Sequence, Union, overload,
)

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._flow_dict import FlowDict, flow_dict
from ._json import ROUTE_KEYS, Row
from ._output import Output, Report, draw, write
from ._record import Record

if TYPE_CHECKING:
    import pandas

# The keys that only some results have, beside the library's figures.
OPTIONAL_KEYS = (
    "by_name", "constraints", "dropped_nets", "expand", "expansion_net_duals",
    "expansion_potentials", "expansion_prices", "length_history", "length_net_duals",
    "length_potentials", "length_prices", "net_duals", "param", "potentials", "raw", "resources",
    "shed", "shed_prices", "shortest_paths", "stretch", "wire_length",
)


class Path(NamedTuple):
    """A path with its flow. `edges` are positions in the order of the network's edges."""

    flow: float
    nodes: tuple[Hashable, ...]
    edges: tuple[int, ...]


class Tree(NamedTuple):
    """A net's tree with its flow."""

    flow: float
    edges: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Solution:
    """The figures of any solve, named as in the result JSON. The arrays have an entry per edge.

    The optimum lies between `lower_bound` and `objective`; `gap` is their ratio minus 1.
    `cut_short` is "time_limit" or "interrupted" if that ended any stage early, whatever the status.
    """

    status: str
    norm: str
    objective: float
    lower_bound: float
    gap: float
    max_congestion: float = field(repr=False)
    stalled: bool = field(repr=False)
    congestion: NDArray[np.float64] = field(repr=False)
    prices: NDArray[np.float64] = field(repr=False)
    oracle_calls: int = field(repr=False)
    seconds: float = field(repr=False)
    cut_short: Optional[str] = field(repr=False, default=None, kw_only=True)
    eps: Optional[float] = field(repr=False, default=None, kw_only=True)
    method: Optional[str] = field(repr=False, default=None, kw_only=True)
    seed: Optional[int] = field(repr=False, default=None, kw_only=True)
    max_paths: Optional[int] = field(repr=False, default=None, kw_only=True)
    norm_limit: Optional[float] = field(repr=False, default=None, kw_only=True)


def attributes(kind: type[Solution], figures: dict[str, Any]) -> dict[str, Any]:
    """Those of a result's figures that `kind` declares."""
    return {own.name: figures[own.name] for own in fields(kind) if own.name in figures}


@dataclass(frozen=True, eq=False)
class CustomersResult(Solution):
    """Per customer, `mixes` lists its choices as (share, {resource: load})."""

    mixes: list[list[tuple[float, dict[int, float]]]] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Result(Solution):
    """A routing with its proof. Routes and tables are made when they are first asked for.

    Every key of the result JSON is an attribute, such as `stats`, `stretch`, `history`, `probes`,
    `commodities` or `length_prices`, and is None where this result has none.
    """

    flow: NDArray[np.float64] = field(repr=False)
    overflow: float = field(repr=False)
    total_length: Optional[float] = field(repr=False)
    length_bound: Optional[float] = field(repr=False)
    length_gap: Optional[float] = field(repr=False)
    # No field, so that `pandas.DataFrame(results)` neither copies nor shows it. The default lets
    # `dataclasses.replace` pass it on.
    _record: InitVar[Record] = None

    def __post_init__(self, _record: Record) -> None:
        object.__setattr__(self, "_record", _record)

    @staticmethod
    def _of(figures: dict[str, Any], record: Record) -> Result:
        return Result(**attributes(Result, figures), _record=record)

    def __getstate__(self) -> dict[str, Any]:
        # Without the cached routes, which the record has already.
        return {**attributes(Result, vars(self)), "_record": self._record}

    def __getattr__(self, name: str) -> Any:
        if name in ROUTE_KEYS:
            return self._record.routes.get(name)
        if not name.startswith("_") and name in self._record.members:
            return self._record.members[name]
        if name in OPTIONAL_KEYS or name in _core.blank_figures:
            return _core.blank_figures.get(name)
        raise AttributeError(f"'Result' object has no attribute {name!r}", name=name, obj=self)

    def __dir__(self) -> list[str]:
        keys = (*self._record.members, *ROUTE_KEYS, *OPTIONAL_KEYS, *_core.blank_figures)
        return sorted({*super().__dir__(), *keys})

    @cached_property
    def nodes(self) -> list[Hashable]:
        """The network's own node objects."""
        record: Record = self._record
        return record.nodes()

    @cached_property
    def edges(self) -> list[tuple[Hashable, Hashable]]:
        """The ends of each edge, in the order of the arrays."""
        return [(edge["source"], edge["target"]) for edge in self._record.edges]

    @cached_property
    def added(self) -> Optional[NDArray[np.float64]]:
        """With `expand`, the capacity to add to each edge."""
        if not self.expand:
            return None
        return np.array([edge["added"] for edge in self._record.edges], dtype=np.float64)

    @cached_property
    def flow_dict(self) -> FlowDict:
        """The flow as NetworkX returns it: flow_dict[u][v], or [u][v][key] in a multigraph.

        An undirected edge has an entry for each direction.
        """
        return flow_dict(self._record)

    def _paths_with_commodities(self) -> Iterator[tuple[Path, Row]]:
        for commodity in self.commodities or ():
            for path in commodity["paths"]:
                yield Path(path["flow"], path["nodes"], path["edges"]), commodity

    @cached_property
    def paths(self) -> dict[tuple[Hashable, Hashable], list[Path]]:
        """The paths of each (source, target), in the network's own node objects."""
        paths: dict[tuple[Hashable, Hashable], list[Path]] = {}
        for path, _ in self._paths_with_commodities():
            paths.setdefault((path.nodes[0], path.nodes[-1]), []).append(path)
        return paths

    @cached_property
    def trees(self) -> dict[Hashable, list[Tree]]:
        """The trees of each net, by its id."""
        trees: dict[Hashable, list[Tree]] = {}
        for net in self.nets or ():
            for tree in net["trees"]:
                trees.setdefault(net["id"], []).append(Tree(tree["flow"], tuple(tree["edges"])))
        return trees

    @cached_property
    def shares(self) -> dict[Hashable, list[float]]:
        """For an instance with no graph: each customer's share of each option."""
        return {own["id"]: [*map(float, own["shares"])] for own in self.customers or ()}

    @cached_property
    def dropped(self) -> list[tuple[Hashable, Hashable, float]]:
        """The commodities that `drop_unreachable` left out."""
        rows = self._record.members.get("dropped", ())
        return [(row["source"], row["target"], row["demand"]) for row in rows]

    def edge_table(self) -> pandas.DataFrame:
        """A row per edge. A file holds no lengths, so those of a loaded result are NaN."""
        import pandas

        record = self._record
        rows = [(e["source"], e["target"], e.get("id", ""), e["capacity"]) for e in record.edges]
        table = pandas.DataFrame(rows, columns=["source", "target", "id", "capacity"]).assign(
            length=np.nan if record.lengths is None else record.lengths,
            flow=self.flow, congestion=self.congestion, price=self.prices,
        )
        if self.added is not None:
            costs = [e["added"] * e.get("expansion_cost", 0.0) for e in record.edges]
            table = table.assign(added=self.added, cost=costs)
        return self._with_labels(table, rows)

    def demand_table(self) -> pandas.DataFrame:
        """A row per commodity, with how much of it is carried: all, unless with `shed`."""
        import pandas

        rows = [
            (c["source"], c["target"], c.get("id", ""), c["demand"], c.get("carried", c["demand"]))
            for c in self.commodities or ()
        ]
        table = pandas.DataFrame(rows, columns=["source", "target", "id", "demand", "carried"])
        return self._with_labels(table.assign(shed=table["demand"] - table["carried"]), rows)

    def path_table(self) -> pandas.DataFrame:
        """A row per path, with its demand's `id` where the result names any. It can serve as a
        `routing` or a `warm_start`.
        """
        import pandas

        paths = list(self._paths_with_commodities())
        rows = [
            (nodes[0], nodes[-1], commodity["demand"], flow, len(edges), nodes, edges)
            for (flow, nodes, edges), commodity in paths
        ]
        columns = ["source", "target", "demand", "flow", "hops", "nodes", "edges"]
        table = pandas.DataFrame(rows, columns=columns)
        if any("id" in commodity for _, commodity in paths):
            table["id"] = [commodity.get("id", "") for _, commodity in paths]
        table = self._with_labels(table, rows)
        if self._record.labels:
            table["node_labels"] = [tuple(map(self._record.label, own.nodes)) for own, _ in paths]
        return table

    def _with_labels(self, table: pandas.DataFrame, rows: Sequence[Any]) -> pandas.DataFrame:
        """Each of the `rows` begins with its source and its target."""
        record: Record = self._record
        if not record.labels:
            return table
        return table.assign(
            source_label=[record.label(row[0]) for row in rows],
            target_label=[record.label(row[1]) for row in rows],
        )

    @overload
    def to_json(self, file: Optional[bool] = None, paths: bool = True) -> str:
        ...

    @overload
    def to_json(self, file: Output, paths: bool = True) -> None:
        ...

    def to_json(self, file: Union[Output, bool, None] = None, paths: bool = True) -> Optional[str]:
        """The result as `ordflow solve` writes it, or as with --no-paths if `paths` is false.

        Given a `file`, a path or an open one, it writes there instead; a .gz is gzipped.
        """
        record: Record = self._record
        if isinstance(file, (bool, np.bool_, Integral)):  # `paths` may come first.
            return record.text(bool(file))
        if not isinstance(paths, (np.bool_, Integral)):
            raise TypeError("paths is true or false; to write a file, call to_json(file)")
        text = record.text(bool(paths))
        if file is None:
            return text
        write(text, file)
        return None

    def report(self, file: Optional[Output] = None) -> Report:
        """The page of `ordflow report`, which is also written to `file`."""
        return draw([("result 1", self.to_json())], file)

    def _repr_html_(self) -> str:
        # A notebook shows the page without its script, which alone has use for the routes.
        return draw([("result 1", self.to_json(paths=False))], None)._repr_html_()


@dataclass(frozen=True)
class Verdict:
    """What `verify` found, with the objective and bound as recomputed. It is true if valid."""

    faults: list[str]
    problem: str
    flow_checked: bool
    objective: float
    lower_bound: float
    carried: Optional[float] = field(default=None, repr=False)
    carried_bound: Optional[float] = field(default=None, repr=False)
    expansion: Optional[float] = field(default=None, repr=False)
    expansion_bound: Optional[float] = field(default=None, repr=False)
    total_length: Optional[float] = field(default=None, repr=False)
    overflow: Optional[float] = field(default=None, repr=False)  # Only for a route file.

    @property
    def valid(self) -> bool:
        """Whether there is no fault."""
        return not self.faults

    def __bool__(self) -> bool:
        return self.valid
