"""Python's values as plain columns. What a column means is for the library to say."""

from __future__ import annotations

import dataclasses
from numbers import Integral
from typing import (
    Any, Callable, Hashable, Iterable, Mapping, Optional, Protocol, Sequence, Union,
)

import numpy as np
from numpy.typing import NDArray

from ._core import InputError

NodeId = Union[int, str]
IdOf = Callable[[Hashable], NodeId]
# Numbers, or else distinct texts with each row's position among them.
Cells = Union[NDArray[Any], tuple[list[str], NDArray[Any]]]

# JSON readers lose the digits of longer numbers.
MOST_NUMERIC_ID = 10**15


class Rules(Protocol):
    """What the library knows of headings, and of the network so far."""

    def names_ends(self, headings: list[str], /) -> bool:
        """Whether a source and a target are among them."""

    def role(self, heading: str, /) -> str:
        """One of "source", "target", "demand", "capacity" and "period", or else empty."""

    def unit(self, heading: str, /) -> str:
        """As the heading spells it, or else empty."""

    def knows(self, name: str, /) -> bool:
        """Whether a demand could name a node so."""

    def node_count(self) -> int:
        """Of the network."""

    def matrix_order(self) -> list[str]:
        """The ids of the nodes that the rows of a matrix without labels stand for."""

    def note(self, message: str, /) -> None:
        """Warns, once."""


def is_frame(value: object) -> bool:
    """Without importing pandas."""
    return hasattr(value, "columns") and hasattr(value, "iloc")


def is_graph(value: object) -> bool:
    """Without importing NetworkX."""
    return hasattr(value, "is_directed") and hasattr(value, "edges")


def plain_id(node: Hashable) -> NodeId:
    """What a file would call the node."""
    if isinstance(node, bytes):
        return node.decode(errors="replace")
    is_real = isinstance(node, (float, np.floating))
    if not isinstance(node, bool) and (isinstance(node, Integral) or is_real):
        number: Any = node
        if abs(number) < MOST_NUMERIC_ID and number == int(number):
            return int(number)
    return str(node)


def is_missing(value: Any) -> bool:
    if isinstance(value, (float, np.floating)):
        return bool(value != value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def _plain_array(column: Any) -> Optional[NDArray[Any]]:
    """The column as NumPy's numbers, if it holds nothing else."""
    kind = getattr(column, "dtype", None)
    if isinstance(kind, np.dtype) and kind.kind != "O":
        return np.asarray(column) if kind.kind in "iuf" else None
    values = _listed(column)
    types = set(map(type, values))
    if types <= {int, float} or types <= {float, type(None)}:
        numbers = np.array(values, dtype=None if types == {int} else np.float64)
        return None if numbers.dtype.kind == "O" else numbers
    return None


def _listed(column: Any) -> list[Any]:
    """Python's own values, except where those would print other digits."""
    kind = getattr(column, "dtype", None)
    if isinstance(column, np.ndarray) and column.dtype.kind in "mM":
        return [None if np.isnat(time) else time for time in column]
    if str(kind).lower() in ("float32", "float16"):
        return list(column)
    return list(column.tolist() if hasattr(column, "tolist") else column)


def _coded(values: Iterable[Any]) -> tuple[list[Any], NDArray[Any]]:
    positions: dict[Any, int] = {}
    codes = [positions.setdefault(value, len(positions)) for value in values]
    return list(positions), np.array(codes, dtype=np.uint32)


def _text(value: Any) -> str:
    if is_missing(value):
        return ""
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value).strip()


@dataclasses.dataclass
class Table:
    """Columns of equal length. The library asks for those that it needs."""

    name: str
    headings: list[str]
    rows: int
    column: Callable[[int], Any]
    row_name: Callable[[int], str]
    is_list: bool = True  # Otherwise the headings are nodes, or pairs of them.
    id_of: IdOf = plain_id

    @staticmethod
    def of_columns(
        name: str, headings: Iterable[object], columns: Sequence[Any],
        index: Optional[Sequence[Any]] = None,
    ) -> Table:
        """`index` names the rows in messages."""
        is_column = [hasattr(own, "__len__") and not isinstance(own, str) for own in columns]
        if not all(is_column) or len({len(own) for own in columns}) > 1:
            raise InputError(f"{name}: expected columns of equal length")
        indices = [own.index for own in columns if hasattr(own, "iloc")]
        if not all(own.equals(indices[0]) for own in indices):
            raise InputError(
                f"{name}: the indices of these Series differ, so their rows could go by position "
                "or by label; make a DataFrame of them"
            )
        return Table(
            name, [str(heading).strip() for heading in headings], len(columns[0]) if columns else 0,
            columns.__getitem__, lambda i: f"{name}, row {i if index is None else index[i]}",
        )

    @staticmethod
    def of_records(
        name: str, rows: Sequence[Mapping[Any, Any]], row_name: Callable[[int], str]
    ) -> Table:
        """With a column for each key that any row has."""
        keys = list({key: None for row in rows for key in row})
        headings = [str(key).strip() for key in keys]
        return Table(name, headings, len(rows), lambda i: [r.get(keys[i]) for r in rows], row_name)

    def cells(self, column: int, as_nodes: bool) -> Cells:
        """The column for the library."""
        values = self.column(column)
        numbers = _plain_array(values)
        if as_nodes:
            return self._nodes(values, numbers)
        if numbers is not None and numbers.dtype.kind == "f":
            return numbers
        if numbers is not None and np.all(abs(numbers) < MOST_NUMERIC_ID):
            return numbers
        return _coded(map(_text, _listed(values)))

    def _nodes(self, values: Any, numbers: Optional[NDArray[Any]]) -> Cells:
        if numbers is not None:
            distinct, codes = np.unique(numbers, return_inverse=True)
            nodes = distinct.tolist()
        else:
            try:
                nodes, codes = _coded(_listed(values))
            except TypeError as error:
                raise InputError(f"{self.name}: a node must be hashable: {error}") from None
        return ["" if is_missing(node) else str(self.id_of(node)) for node in nodes], codes
