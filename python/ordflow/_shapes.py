"""The shapes that Python, NumPy and SciPy give to edges and demands, each as a `Table`.

Names decide wherever there are any. What can be read in two ways is refused.
"""

from __future__ import annotations

import dataclasses
from numbers import Real
from typing import Any, Hashable, Iterable, Mapping, Optional, Sequence

import numpy as np
from numpy.typing import NDArray

from ._core import InputError
from ._tables import IdOf, Rules, Table, is_graph, plain_id

ENDS = ("source", "target")


def is_series(value: object) -> bool:
    """A pandas Series."""
    return hasattr(value, "to_frame") and hasattr(value, "iloc")


def is_sparse(value: object) -> bool:
    """A SciPy matrix or array."""
    return hasattr(value, "tocoo")


def _as_record(row: Any) -> Optional[Mapping[Any, Any]]:
    if isinstance(row, Mapping):
        return row
    if hasattr(row, "_fields"):
        return dict(zip(row._fields, row))
    if isinstance(row, np.void) and row.dtype.names:
        return dict(zip(row.dtype.names, row.item()))
    if dataclasses.is_dataclass(row):
        return {own.name: getattr(row, own.name) for own in dataclasses.fields(row)}
    if is_series(row):
        return dict(row.items())
    is_edge = isinstance(row, (tuple, list)) and len(row) in (3, 4) and isinstance(row[-1], Mapping)
    return {**row[-1], "source": row[0], "target": row[1]} if is_edge else None


@dataclasses.dataclass
class PlainShaper:
    """Makes the table of the "edges" or the "demands", whose `amount` is a capacity or a demand."""

    name: str
    amount: str
    rules: Rules
    id_of: IdOf = plain_id
    nodes: Sequence[Hashable] = ()  # Afterwards: those of a matrix of edges, in its order.
    values: str = ""  # What a pivot table calls its cells, if that is a name of the amount.

    def table(self, given: Any, is_matrix: bool = False) -> Table:
        """Whatever its shape."""
        table = self._matrix(given) if is_matrix else self._dispatch(given)
        table.id_of = self.id_of
        if self.amount == "demand" and table.headings and not self._names_ends(table.headings):
            # The labels of a matrix's rows may be its first column, as after read_csv.
            table.is_list &= not any(map(self.rules.knows, table.headings))
        return table

    def _dispatch(self, given: Any) -> Table:
        if is_sparse(given):
            return self._matrix(given)
        if isinstance(given, np.ndarray):
            return self._array(given)
        if is_graph(given):
            if not given.is_directed():
                self.rules.note(f"{self.name}: taking each edge of this graph one way, as listed")
            return self._rows(list(given.edges(data=True)))
        if isinstance(given, Mapping):
            return self._mapping(given)
        if not isinstance(given, Iterable):
            raise InputError(f"{self.name} cannot be a {type(given).__name__}")
        is_three = isinstance(given, tuple) and len(given) == 3
        if is_three and self._are_columns(list(given)):
            return self._three([getattr(own, "name", None) for own in given], list(given))
        if is_three and all(isinstance(own, list) for own in given):
            return self._rows(list(map(tuple, given)))
        return self._rows(list(given))

    def _are_columns(self, parts: list[Any]) -> bool:
        """Of a tuple of three. Lists of three are rows, unless only columns would do."""
        if not all(isinstance(own, list) for own in parts):
            return all(hasattr(own, "dtype") for own in parts)
        if any(len(own) != 3 for own in parts):
            return True
        if self.amount == "capacity" or all(self._is_node(x) for own in parts for x in own[:2]):
            self.rules.note(f"{self.name}: taking three lists as rows, not as columns or a matrix")
            return False
        return all(map(self._is_node, parts[0] + parts[1]))

    def _columns(
        self, headings: Iterable[object], columns: Sequence[Any],
        index: Optional[Sequence[Any]] = None,
    ) -> Table:
        return Table.of_columns(self.name, headings, columns, index)

    def _names_ends(self, headings: Iterable[object]) -> bool:
        return self.rules.names_ends([str(heading) for heading in headings])

    def _is_node(self, label: Hashable) -> bool:
        return self.rules.knows(str(self.id_of(label)))

    def _role(self, name: object) -> str:
        return "" if name is None else self.rules.role(str(name))

    def _three(
        self, names: Sequence[object], columns: Sequence[Any],
        index: Optional[Sequence[Any]] = None,
    ) -> Table:
        """Three columns. Those whose names say nothing take the places that are left, in order."""
        roles = [self._role(name) for name in names]
        left = [role for role in (*ENDS, self.amount) if role not in roles]
        headings = [str(name) if role else left.pop(0) for name, role in zip(names, roles)]
        for name, role, heading in zip(names, roles, headings):
            if not role and isinstance(name, str):
                self.rules.note(f"{self.name}: taking {name!r} as the {heading}, by its position")
        return self._columns(headings, columns, index)

    def _rows(self, rows: list[Any]) -> Table:
        records = [record for row in rows if (record := _as_record(row)) is not None]
        if rows and len(records) == len(rows):
            table = Table.of_records(self.name, records, lambda i: f"{self.name}, row {i}")
            if self._names_ends(table.headings) or not hasattr(rows[0], "_fields"):
                return table
        if len(rows) > 1 and all(_is_list_of(row, len(rows)) for row in rows):
            cells = np.empty((len(rows), len(rows)), dtype=object)
            cells[:] = rows
            if len(rows) != 3 or (self._fits(3) and not self._are_rows(cells, is_lenient=True)):
                return self._matrix(cells)
        for i, row in enumerate(rows):
            if isinstance(row, (str, Mapping)) or not hasattr(row, "__len__") or len(row) != 3:
                raise InputError(f"{self.name}, row {i}: expected a source, a target and an amount")
        names = getattr(rows[0], "_fields", [None] * 3) if rows else [None] * 3
        return self._three(names, [[row[i] for row in rows] for i in range(3)])

    def _mapping(self, given: Mapping[Any, Any]) -> Table:
        values = list(given.values())
        is_nested = all(isinstance(own, Mapping) for own in values)
        has_columns = all(isinstance(key, str) for key in given) and self._names_ends(given)
        if values and is_nested and has_columns and not all(map(self.rules.knows, given)):
            index = list({key: None for own in values for key in own})  # DataFrame.to_dict()
            return self._columns(given, [[own.get(i) for i in index] for own in values], index)
        if is_nested:
            return self._rows([(s, t, x) for s, row in given.items() for t, x in row.items()])
        if has_columns or np.ndim(values[0]) > 0:
            return self._columns(given, values)
        if hasattr(next(iter(given)), "_fields"):
            return self._rows([{**key._asdict(), self.amount: x} for key, x in given.items()])
        return self._rows([(*k, x) if isinstance(k, tuple) else (k, x) for k, x in given.items()])

    def _array(self, array: NDArray[Any]) -> Table:
        if array.dtype.names:
            names = array.dtype.names
            is_named = self._names_ends(names) or any(map(self.rules.knows, names))
            make = self._columns if is_named or len(names) != 3 else self._three
            return make(names, [array[name] for name in names])
        array = np.asarray(array.filled(0) if hasattr(array, "filled") else array)  # Masked.
        if array.ndim != 2:
            return self._rows(array.tolist() if array.ndim == 1 else [array])
        if array.shape[1] == 3 and (len(array) != 3 or not self._fits(3) or self._are_rows(array)):
            return self._three([None] * 3, list(array.T))
        return self._matrix(array)

    def _fits(self, size: int) -> bool:
        """Whether a matrix without labels could have so many rows."""
        return self.amount == "capacity" or self.rules.node_count() == size

    def _are_rows(self, cells: NDArray[Any], is_lenient: bool = False) -> bool:
        """Of a 3 x 3 table without names. `is_lenient` takes them as rows where both would do."""
        given = cells[:, :2].ravel().tolist()
        ends = [plain_id(end) for end in given]
        is_network = self.amount == "capacity"
        if not all(end is None or isinstance(end, Real) for end in given):
            return True
        if not all(isinstance(e, int) if is_network else self.rules.knows(str(e)) for e in ends):
            return False
        first = cells[0].tolist()
        as_rows = f"three rows, the first with {first[2]} from {ends[0]} to {ends[1]}"
        remedy = "name the columns, give tuples, or label the matrix's rows and columns"
        if is_lenient and cells.diagonal().any():
            self.rules.note(f"{self.name}: taking these as {as_rows}, and not as a 3 x 3 matrix")
            return True
        raise InputError(
            f"{self.name}: this could be {as_rows}, or a 3 x 3 matrix, with {first[1]} from its "
            f"first node to its second; {remedy}"
        )

    def _matrix(self, matrix: Any, labels: Optional[Sequence[Hashable]] = None) -> Table:
        """A square array without labels, or the adjacency matrix of a network."""
        size = matrix.shape[0]
        if self.amount == "demand" and matrix.shape != (self.rules.node_count(),) * 2:
            raise InputError(
                f"demands: this has the shape {matrix.shape}, but rows have 3 columns, and a "
                f"matrix has a row and a column for each of the {self.rules.node_count()} nodes"
            )
        if matrix.shape != (size, size):
            raise InputError(f"edges: the shape {matrix.shape} is neither rows of 3 nor square")
        if is_sparse(matrix):
            entries = matrix.tocoo(copy=True)
            if entries.dtype.kind != "f":  # A sum of bytes would wrap around.
                entries.data = entries.data.astype(np.float64)
            entries.sum_duplicates()
            rows, across, amounts = entries.row, entries.col, entries.data
        else:
            rows, across = np.nonzero(matrix)
            amounts = matrix[rows, across]
        kept = (amounts == amounts) & (amounts != 0)  # Not NaN.
        rows, across, amounts = rows[kept], across[kept], amounts[kept]
        if labels is None and np.any(rows == across):
            self.rules.note(f"{self.name}: taking this as a matrix, though its diagonal is not 0")
        if self.amount == "demand":
            labels, self.id_of = self.rules.matrix_order(), str
        self.nodes = range(size) if labels is None else labels
        names = np.empty(size, dtype=object)
        for i, node in enumerate(self.nodes):
            names[i] = node
        headings = (*ENDS, self.values or self.amount)
        table = self._columns(headings, [names[rows], names[across], amounts])
        table.row_name = lambda i: f"{self.name}, row {rows[i]}, column {across[i]}"
        return table


def _is_list_of(row: Any, size: int) -> bool:
    """Of numbers. A tuple is always a row."""
    is_listed = isinstance(row, (list, np.ndarray))
    return is_listed and len(row) == size and all(isinstance(x, Real) for x in row)
