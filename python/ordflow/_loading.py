"""`load`."""

from __future__ import annotations

from itertools import groupby
from typing import Any, Hashable, Iterable, Union

from . import _core, _json
from ._inputs import Inputs
from ._record import Names, Record
from ._results import Result
from ._saved import Earlier, saved_file
from ._watching import watching


def _links(edges: Iterable[tuple[Hashable, Hashable]]) -> list[frozenset[Hashable]]:
    """The same, whether or not each link became an edge each way."""
    return [ends for ends, _ in groupby(frozenset(edge) for edge in edges)]


def load(path: Earlier, graph: Any = None) -> Union[Result, Any]:
    """The `Result` in a file that `to_json` or the command line wrote, which may be gzipped.

    Nodes are the file's ids: numbers and strings. Given the NetworkX `graph` that was solved, they
    are its own objects again. A file of `series`, `failures` or `batch` gives a list of rows.
    """
    if graph is not None and not hasattr(graph, "number_of_edges"):
        raise _core.InputError(f"graph is a NetworkX graph, not a {type(graph).__name__}")
    file = saved_file(path)
    names = Names() if graph is None else Inputs(graph, None, {}).names()
    with watching() as watcher:
        text, is_rows = _core.read_saved(file, watcher)
    try:
        if is_rows:
            return [_json.parse(line) for line in text.split("\n") if line.strip()]
        record = Record(text, names)
        result = Result._of(record.figures(), record)
    except (AttributeError, LookupError, TypeError, ValueError) as error:
        raise _core.InputError(f"{file[0]}: this is not as ordflow writes it: {error!r}") from None
    if not len(result.congestion) == len(result.prices) == len(result.flow):
        raise _core.InputError(f"{file[0]}: congestion and prices need one entry per edge")
    if graph is not None and (
        _links(graph.edges()) != _links(result.edges) or graph.number_of_edges() > len(result.edges)
    ):
        raise _core.InputError(f"{file[0]}: this is no result of this graph")
    return result
