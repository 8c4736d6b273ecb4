"""Demands, and series of them, as the library takes them."""

from __future__ import annotations

import os
from typing import Any, Mapping, NamedTuple, Optional, Union

import numpy as np

from ._frames import Shaper
from ._network import Network, id_in
from ._shapes import is_sparse
from ._tables import Rules, Table, is_frame


class Demands(NamedTuple):
    """Demands in memory. Their shape can depend on the network, so it is settled after that."""

    given: Any
    period: Optional[str] = None
    is_matrix: bool = False

    def table(self, network: Union[str, Network], rules: Rules) -> Table:
        """Whatever their shape."""
        shaper = Shaper("demands", "demand", rules, lambda node: id_in(network, node))
        return shaper.table(self.given, self.is_matrix)

    def split(self, rules: Rules) -> list[Demands]:
        """Into the sets that it holds, if any. A table's periods are for the library to find."""
        given, size = self.given, rules.node_count()
        if hasattr(given, "ngroups"):  # What groupby returns.
            return [Demands(own, str(key)) for key, own in given]
        is_by_period = isinstance(given, Mapping) and not any(isinstance(k, tuple) for k in given)
        if is_by_period and given and all(map(_is_whole, given.values())):
            return [Demands(own, str(key)) for key, own in given.items()]
        if isinstance(given, (list, tuple)) and given and all(map(_is_whole, given)):
            return [Demands(own) for own in given]
        if isinstance(given, np.ndarray) and given.ndim == 3:
            return [Demands(own, is_matrix=given.shape[1:] == (size, size)) for own in given]
        if getattr(given, "shape", ())[1:] != (size * size,):
            return [self]
        if isinstance(given, np.ndarray):
            return [Demands(own.reshape(size, size), is_matrix=True) for own in np.asarray(given)]
        if is_frame(given) and all(str(own) == str(i) for i, own in enumerate(given.columns)):
            rows = zip(given.index, given.to_numpy())
            return [Demands(own.reshape(size, size), str(time), True) for time, own in rows]
        return [self]


def _is_whole(value: Any) -> bool:
    """Whether it is a set of demands, and not a row, a column or a source's part of one."""
    if isinstance(value, Mapping):
        return all(isinstance(key, tuple) or isinstance(x, Mapping) for key, x in value.items())
    if isinstance(value, list):
        return all(isinstance(row, (tuple, list, Mapping)) for row in value)
    is_indexed = getattr(getattr(value, "index", None), "nlevels", 1) > 1
    return is_indexed or is_sparse(value) or getattr(value, "ndim", 0) == 2


def as_demands(given: Any) -> Union[str, Demands, None]:
    """What the library takes for demands."""
    if given is None or isinstance(given, (str, os.PathLike)):
        return None if given is None else os.fsdecode(given)
    return Demands(given)
