"""The shapes that pandas gives to edges and demands: lists, pivots, and levels on either axis."""

from __future__ import annotations

from typing import Any, Iterable

import numpy as np

from ._core import InputError
from ._shapes import ENDS, PlainShaper, is_series
from ._tables import Table, is_frame


def is_counted(labels: Iterable[Any]) -> bool:
    """Whether these are the labels that pandas gives where there are none."""
    return all(isinstance(own, (int, np.integer)) and own == i for i, own in enumerate(labels))


def _with_row_labels(frame: Any) -> Any:
    """`read_csv` leaves a matrix's labels in its first column, and a last comma as a column."""
    if frame.shape[1] < 2 or frame.empty or type(frame.index).__name__ != "RangeIndex":
        return frame
    first, *others = frame.columns
    if not isinstance(first, str) or str(frame.iat[0, 0]) not in others:
        return frame
    if str(others[-1]).startswith("Unnamed: ") and frame.iloc[:, -1].isna().all():
        frame = frame.iloc[:, :-1]
    is_square = set(map(str, frame.iloc[:, 0])) == set(frame.columns[1:])
    return frame.set_index(first).rename(index=str) if is_square else frame


class Shaper(PlainShaper):
    """Takes a DataFrame or Series too."""

    def _dispatch(self, given: Any) -> Table:
        if is_frame(given):
            return self._frame(given)
        if is_series(given):
            return self._series(given)
        return super()._dispatch(given)

    def _series(self, series: Any) -> Table:
        if series.index.nlevels == 1:
            return self._mapping(dict(series.items()))
        is_amount = self._role(series.name) == self.amount
        heading = series.name if is_amount else self.values or self.amount
        return self._frame(series.to_frame(heading))

    def _frame(self, frame: Any) -> Table:
        if frame.columns.nlevels > 1 and not all(map(self._is_node, frame.columns)):
            frame = self._without_value_levels(frame)
            if frame.columns.nlevels > 1:
                return self._stacked(frame)
        frame = _with_row_labels(frame)
        index, across = frame.index, frame.columns
        columns = [frame.iloc[:, i] for i in range(frame.shape[1])]
        names = list(index.names)
        if list(across) == [0, 1, 2] and names == [None] and across.name is None:
            is_square = list(index) == [0, 1, 2] and (
                self.amount == "capacity" or all(map(self._is_node, index))
            )
            if not is_square or self._are_rows(frame.to_numpy(), is_lenient=not self._fits(3)):
                return self._three([None] * 3, columns, index)
        is_square = len(index) > 0 and set(index) == set(across)
        if not is_square and not (across.name is not None and self._role(across.name) in ENDS):
            levels = self._level_headings(names, across)
            # Unnamed levels are columns too, unless they only number the rows.
            if index.nlevels > 1 or index.dtype.kind not in "iu" or not index.is_unique:
                unnamed = [f"level_{i}" if name is None else "" for i, name in enumerate(names)]
                levels = [own or other for own, other in zip(levels, unnamed)]
            headings = [*filter(None, levels), *across]
            if self._names_ends(headings) or self.amount == "capacity" or frame.empty:
                values = [index.get_level_values(i) for i, own in enumerate(levels) if own]
                return self._columns(headings, values + columns, index)
        return self._labelled(frame, columns, is_square)

    def _without_value_levels(self, frame: Any) -> Any:
        """`pivot_table`, `unstack` and `agg` add levels of columns that only name the values."""
        for label in [own for own in frame.columns if not any(map(str, own[1:]))]:
            if label[0] == "All":  # The margin.
                frame = frame.drop(columns=[label])
            else:  # What reset_index has moved.
                is_bare = frame.index.names == [None] and is_counted(frame.index)
                frame = frame.set_index([label], append=not is_bare)
                frame.index = frame.index.set_names([*frame.index.names[:-1], label[0]])
        if all(name is None for name in frame.columns.names) and self._role(frame.columns[0][0]):
            return frame.set_axis(frame.columns.get_level_values(0), axis=1)
        while frame.columns.nlevels > 1 and frame.columns.names[0] is None:
            if frame.columns.get_level_values(0).nunique() > 1 or frame.columns.names[-1] is None:
                break
            name = str(frame.columns[0][0])
            unit = self.rules.unit(name)
            self.values = f"{self.amount} ({unit})" if unit else self.values
            if self._role(name) != self.amount:
                self.rules.note(f"{self.name}: taking {name!r} as the {self.amount}")
            frame = frame.droplevel(0, axis=1)
        return frame

    def _level_headings(self, names: list[Any], across: Iterable[Any]) -> list[str]:
        """Empty for a level that only numbers the rows, or repeats a column."""
        headings = ["" if name is None or name in list(across) else str(name) for name in names]
        if len(names) < 2 or self._names_ends([*headings, *across]):
            return headings
        roles = [self._role(name) for name in names]
        places = [i for i, role in enumerate(roles) if not role]
        left = [end for end in ENDS if end not in roles]
        is_multigraph = self.amount == "capacity" and len(places) == 3
        if len(places) != len(left) and not is_multigraph:
            raise InputError(
                f"{self.name}: any two of the index levels {names} could be the ends; call them "
                "source and target"
            )
        for place, end in zip(places, left):
            if headings[place]:
                self.rules.note(
                    f"{self.name}: taking {headings[place]!r} as the {end}, by its position"
                )
            headings[place] = end
        return headings

    def _labelled(self, frame: Any, columns: list[Any], is_square: bool) -> Table:
        """A matrix, perhaps with times before its labels; or else a column per pair."""
        index, across = frame.index, frame.columns
        if self.amount == "capacity":
            roles = self._role(index.name), self._role(across.name)
            is_turned = roles[0] == "target" or roles[1] == "source"
            if is_square and roles == ("", "") and (index.name or across.name):
                self.rules.note(f"edges: taking the rows, {index.name!r}, as the sources")
            cells = frame.loc[:, index].to_numpy() if is_square else None
            if cells is None:
                return self._series(frame.stack())
            return self._matrix(cells.T if is_turned else cells, list(index))
        labels = [str(self.id_of(label)) for label in across]
        if index.nlevels > 1 and any(map(self._role, index.names)):
            # The level of the nodes goes last. `concat` leaves that of its keys unnamed.
            order = sorted(range(index.nlevels), key=lambda i: self._last_if_nodes(index.names[i]))
            names = [index.names[i] or "period" for i in order[:-1]] + [index.names[order[-1]]]
            levels = [index.get_level_values(i) for i in order]
        else:
            names, levels = [index.name], [index.to_flat_index()]
        headings = ["" if name is None else str(name) for name in names]
        if any(map(self.rules.knows, labels)):
            headings[-1] += "" if across.name is None else f"\\{across.name}"
            headings[-1] += self.values.removeprefix(self.amount)
            if names == [None] and is_counted(index) and not self.rules.knows(labels[0]):
                headings, levels = [], []  # The labels of the rows are the first column.
            elif type(index).__name__ == "RangeIndex" and labels != list(map(str, index)):
                if names == [None] and len(labels) == len(index):
                    raise InputError(
                        "demands: the rows have no labels, so the first could be node "
                        f"{index[0]}, or {labels[0]} as the columns have it; set the index"
                    )
        elif not any(own in label for label in labels for own in "->_:|/,.\u2192 "):
            listed = ", ".join(map(repr, labels[:12]))
            raise InputError(
                f"demands: no columns are called source and target, or are nodes of the network; "
                f"there are {listed}"
            )
        elif names == [None] and is_counted(index):
            headings, levels = [], []
        table = self._columns(headings, levels, index)
        table.headings += labels
        table.rows, table.column, table.is_list = len(index), (levels + columns).__getitem__, False
        return table

    def _last_if_nodes(self, name: object) -> int:
        return {"period": 0, "": 1}.get(self._role(name), 2)

    def _stacked(self, frame: Any) -> Table:
        """A row per cell, where the columns have several levels. Unnamed rows are periods."""
        index, across = frame.index, frame.columns
        rows = np.repeat(np.arange(len(index)), len(across))
        places = np.tile(np.arange(len(across)), len(index))
        if any(map(self._role, index.names)):
            names = [str(name) for name in index.names]
            levels = [index.get_level_values(i)[rows] for i in range(index.nlevels)]
        else:
            names, levels = ["period"], [index.to_flat_index()[rows]]
        levels += [across.get_level_values(i)[places] for i in range(across.nlevels)]
        table = self._columns(
            [*names, *self._level_headings(list(across.names), names), self.values or self.amount],
            [*levels, frame.to_numpy().ravel()],
        )
        table.row_name = lambda i: f"{self.name}, row {index[rows[i]]}, column {across[places[i]]}"
        return table
