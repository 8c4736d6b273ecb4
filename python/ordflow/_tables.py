"""Python's graphs and tables as plain columns. What a column means is for the library to say."""

from __future__ import annotations

import os
from numbers import Integral
from typing import Any, Callable, Hashable, Iterable, Mapping, Optional, Sequence, Union

import numpy as np
from numpy.typing import NDArray

from ._core import InputError

NodeId = Union[int, str]
Codes = NDArray[Any]
Coded = tuple[list[NodeId], Codes, Codes]

DEMAND_HEADINGS = ("source", "target", "demand")
# JSON readers lose the digits of longer numbers.
MOST_NUMERIC_ID = 10**15


def _is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def _listed(column: Any) -> list[Any]:
    """Python's own values, with None for what pandas counts as missing."""
    if hasattr(column, "notna"):
        column = column.astype(object).where(column.notna(), None)
    return list(column.tolist() if hasattr(column, "tolist") else column)


def _plain_id(node: Hashable) -> NodeId:
    is_whole = isinstance(node, Integral) or (isinstance(node, float) and node.is_integer())
    if is_whole and not isinstance(node, bool):
        number = int(node)  # type: ignore[call-overload]
        if abs(number) < MOST_NUMERIC_ID:
            return int(number)
    return str(node) or repr(node)


class Table:
    """Columns of equal length. The library asks for those that it needs."""

    def __init__(
        self, headings: Iterable[object], column: Callable[[int], Any], place: Callable[[int], str]
    ) -> None:
        self.headings = [str(heading) for heading in headings]
        self._column = column
        self.place = place

    @staticmethod
    def of_columns(name: str, table: Any) -> Table:
        """From a DataFrame, or a mapping from headings to columns."""
        if _is_frame(table):
            return Table(
                table.columns, lambda i: table.iloc[:, i], lambda i: f"{name}, row {table.index[i]}"
            )
        columns = list(table.values())
        if not all(hasattr(own, "__len__") and len(own) == len(columns[0]) for own in columns):
            raise InputError(f"{name}: expected columns of equal length")
        return Table(table, columns.__getitem__, lambda i: f"{name}, row {i}")

    @staticmethod
    def of_attributes(rows: Sequence[Mapping[Any, Any]], place: Callable[[int], str]) -> Table:
        """With a column for each key that any row has."""
        keys = list({key: None for row in rows for key in row})
        return Table(keys, lambda i: [row.get(keys[i]) for row in rows], place)

    def values(self, column: int) -> list[Any]:
        """The column as it is."""
        return _listed(self._column(column))

    def numbers(self, column: int) -> NDArray[np.float64]:
        """The column as numbers, with NaN where the library must look for itself."""
        values = self._column(column)
        try:
            return np.asarray(values, dtype=np.float64).reshape(len(values))
        except (TypeError, ValueError, OverflowError):
            return np.full(len(values), np.nan)

    def factorize(self, source: int, target: int) -> tuple[list[Hashable], Codes, Codes]:
        """The distinct nodes of two columns in order of appearance, and each cell's position."""
        ends = self._column(source), self._column(target)
        kinds = [getattr(end, "dtype", None) for end in ends]
        if all(isinstance(kind, np.dtype) and kind.kind == "i" for kind in kinds):
            cells = np.column_stack(ends).ravel()
            distinct, first, codes = np.unique(cells, return_index=True, return_inverse=True)
            order = np.argsort(first)
            codes = np.argsort(order)[codes]
            return distinct[order].tolist(), codes[0::2], codes[1::2]
        positions: dict[Hashable, int] = {}
        pairs = zip(_listed(ends[0]), _listed(ends[1]))
        try:
            flat = [positions.setdefault(node, len(positions)) for pair in pairs for node in pair]
        except TypeError as error:
            raise InputError(f"a node must be hashable: {error}") from None
        for node, position in positions.items():
            if node is None or node != node:
                row = flat.index(position) // 2
                raise InputError(f"{self.place(row)}: this row has no source or no target")
        return list(positions), np.array(flat[0::2]), np.array(flat[1::2])

    def code(self, source: int, target: int, network: Union[str, Network]) -> Coded:
        """The ends of these demands, by their ids in `network`."""
        nodes, sources, targets = self.factorize(source, target)
        return [id_in(network, node) for node in nodes], sources, targets


class Network:
    """A NetworkX graph, or a table of edges."""

    def __init__(self, given: Any) -> None:
        self.name = ""
        self.is_directed = True
        self.node_attributes: Optional[Table] = None
        self.ids: dict[Hashable, NodeId] = {}
        self._ends: list[tuple[Hashable, Hashable]] = []
        if hasattr(given, "is_directed") and hasattr(given, "edges"):
            self._take_graph(given)
        elif _is_frame(given) or isinstance(given, Mapping):
            self.edges = Table.of_columns("edges", given)
        else:
            kind = type(given).__name__
            raise InputError(f"a network is a NetworkX graph, a table or a path, not a {kind}")

    def _take_graph(self, graph: Any) -> None:
        self.name = str(graph.name)
        self.is_directed = bool(graph.is_directed())
        nodes = list(graph)
        self._name_nodes(nodes)
        self.node_attributes = Table.of_attributes(
            [_with_position(data) for _, data in graph.nodes(data=True)],
            lambda i: f"node {nodes[i]!r}",
        )
        rows = list(graph.edges(data=True))
        self._ends = [(source, target) for source, target, _ in rows]
        self.edges = Table.of_attributes([row[2] for row in rows], lambda i: f"edge {rows[i][:2]}")

    def _name_nodes(self, nodes: Iterable[Hashable]) -> None:
        """Nodes that print alike, such as 1 and "1", stay apart."""
        taken: set[str] = set()
        for node in nodes:
            own = _plain_id(node)
            if str(own) in taken:
                own = f"{own} #{len(taken)}"
            while str(own) in taken:
                own = f"{own}'"
            taken.add(str(own))
            self.ids[node] = own

    def code(self, source: int, target: int) -> Coded:
        """All ids, and the ends of the edges. Only a table has them in columns."""
        if self.node_attributes is None:
            nodes, sources, targets = self.edges.factorize(source, target)
            self._name_nodes(nodes)
        else:
            positions = {node: i for i, node in enumerate(self.ids)}
            sources, targets = (np.array([positions[e[i]] for e in self._ends]) for i in (0, 1))
        return list(self.ids.values()), sources, targets


def _with_position(data: Mapping[Any, Any]) -> Mapping[Any, Any]:
    """NetworkX's generators and layouts keep both coordinates in `pos`."""
    position = data.get("pos")
    if isinstance(position, (tuple, list, np.ndarray)) and len(position) >= 2:
        return {"x": position[0], "y": position[1], **data}
    return data


def id_in(network: Union[str, Network], node: Hashable) -> NodeId:
    """What the library calls `node`."""
    known = network.ids.get(node) if isinstance(network, Network) else None
    return _plain_id(node) if known is None else known


def as_network(given: Any) -> Union[str, Network]:
    """What the library takes for a network."""
    return os.fsdecode(given) if isinstance(given, (str, os.PathLike)) else Network(given)


def _demand_rows(given: Any) -> list[Any]:
    if _is_frame(given):  # A labelled matrix.
        given = given.stack()
    if hasattr(given, "items"):
        if all(isinstance(amounts, Mapping) for _, amounts in given.items()):
            return [(s, t, amount) for s, row in given.items() for t, amount in row.items()]
        return [(*key, x) if isinstance(key, tuple) else (key, x) for key, x in given.items()]
    if not isinstance(given, Iterable):
        raise InputError(f"demands cannot be a {type(given).__name__}")
    return list(given)


def _demand_table(columns: Iterable[Any]) -> Table:
    return Table.of_columns("demands", dict(zip(DEMAND_HEADINGS, columns)))


def as_demands(given: Any) -> Union[str, Table, None]:
    """What the library takes for demands."""
    if given is None or isinstance(given, (str, os.PathLike)):
        return None if given is None else os.fsdecode(given)
    if _is_frame(given) and (given.empty or set(given.index) != set(given.columns)):
        is_unnamed = list(given.columns) == [0, 1, 2]
        named = given.set_axis(DEMAND_HEADINGS, axis=1) if is_unnamed else given
        return Table.of_columns("demands", named)
    if isinstance(given, Mapping) and any(np.ndim(x) > 0 for x in list(given.values())[:1]):
        return Table.of_columns("demands", given)
    if isinstance(given, tuple) and len(given) == 3 and all(hasattr(x, "dtype") for x in given):
        return _demand_table(given)
    if isinstance(given, np.ndarray) and given.ndim == 2 and given.shape[1] == 3:
        ends = given[:, :2]
        if ends.dtype.kind == "f" and np.all((ends % 1 == 0) & (abs(ends) < MOST_NUMERIC_ID)):
            ends = ends.astype(np.int64)
        return _demand_table([*ends.T, given[:, 2]])
    rows = _demand_rows(given)
    for i, row in enumerate(rows):
        if isinstance(row, str) or not hasattr(row, "__len__") or len(row) != 3:
            raise InputError(f"demands, row {i}: expected a source, a target and an amount")
    return _demand_table([row[i] for row in rows] for i in range(3))
