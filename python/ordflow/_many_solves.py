"""The commands that solve many times, with a row for each."""

from __future__ import annotations

import os
from numbers import Integral
from typing import Any, Callable, Iterable, Iterator, Mapping, Optional, Union

from . import _core, _json, _keywords
from ._demands import Demands, as_demands
from ._inputs import Inputs
from ._json import Row
from ._keywords import READING, ROUTES, SOLVING, takes
from ._output import FilePath
from ._saved import Earlier
from ._watching import watching

OnRow = Optional[Callable[[Row], object]]
Groups = Union[FilePath, Mapping[Any, Iterable[Any]], Iterable[Iterable[Any]]]


def _is_path(given: object) -> bool:
    return isinstance(given, (str, os.PathLike))


def _period_sources(matrices: Iterable[Any]) -> list[Union[str, Demands, None]]:
    """What the library takes for each of the arguments that hold periods."""
    sources: list[Union[str, Demands, None]] = []
    for given in matrices:
        if isinstance(given, Iterator):
            given = list(given)
        are_paths = isinstance(given, (list, tuple)) and all(map(_is_path, given))
        sources += map(as_demands, given) if are_paths else [as_demands(given)]
    return [source for source in sources if source is not None]


@takes(SOLVING + ROUTES + READING)
def series(
    network: Any, *matrices: Any, routing: Optional[Earlier] = None, norm: str = "linf",
    eps: float = 0.01, progress: OnRow = None, **options: Any,
) -> list[Row]:
    """Solves one period's demands after another, and returns the rows of `ordflow series`.

    `network` is as for `solve`. Each of `matrices` is a path, a table with periods in its rows or
    columns, a list or dict of sets of demands, or an array with a matrix per period. With a
    `routing`, as for `evaluate`, a row has its objective as `baseline`. A bad period gives a
    warning, and a row with an `error`. `progress` is called with each row as it is finished.
    """
    inputs = Inputs(network, None, {**options, "eps": eps})
    sources = _period_sources(matrices)
    if not sources:
        raise TypeError("series needs a network and at least one set of demands")
    given = None if routing is None else inputs.routing_file(routing)
    rows: list[Row] = []

    def take(line: str) -> None:
        rows.append(_json.parse(line))
        if progress is not None:
            progress(rows[-1])

    with watching(take_row=take) as watcher:
        _core.series(inputs.network, sources, str(norm), given, inputs.keywords, watcher)
    return rows


def _named_groups(groups: Any, inputs: Inputs) -> Union[str, list[tuple[str, list[str]]], None]:
    if groups is None or _is_path(groups):
        return None if groups is None else os.fsdecode(groups)

    def names_in(edges: Any) -> list[str]:
        inputs.check_positions(edges)
        # A tuple is one edge, as a pair of nodes.
        is_group = isinstance(edges, Iterable) and not isinstance(edges, (str, tuple))
        return [inputs.edge_name(edge) for edge in (edges if is_group else [edges])]

    if isinstance(groups, Mapping):
        return [(str(name), names_in(edges)) for name, edges in groups.items()]
    if not isinstance(groups, Iterable):
        raise _core.InputError(f"groups cannot be {groups!r}")
    return [(" ".join(names), names) for names in map(names_in, groups)]


@takes(SOLVING + READING)
def failures(
    network: Any, demands: Any = None, norm: str = "linf", eps: float = 0.01, *,
    routing: Optional[Earlier] = None, fail: str = "links", groups: Optional[Groups] = None,
    rank_by: Optional[str] = None, worst: Optional[int] = None, shard: str = "1/1",
    progress: OnRow = None, **options: Any,
) -> list[Row]:
    """Tries one failure after another, and returns the rows of `ordflow failures`, worst first.

    `network` and `demands` are as for `solve`, and a row's `edges` are positions in its arrays.
    With a `routing`, as for `evaluate`, a row has its objective as `baseline`. `groups` lists edges
    that fail together: {name: [edge, ...]}, a list of such lists, or a path. An edge is (source,
    target), an id or a position. `shard` is "I/N", for the I-th of N parts of the work. `progress`
    is called with each row as it is finished.

    Which failures:
      fail=NAME: links, nodes or link-pairs
      rank_by=NAME: cut-off, objective or baseline; by default baseline if there is a routing
      worst=N: only the first N rows; solves that cannot be among them are skipped
    """
    _keywords.refuse(ROUTES, options)
    if worst is not None and not (isinstance(worst, Integral) and 1 <= worst < 2**32):
        raise _core.InputError(f"worst must be a whole number from 1, not {worst!r}")
    inputs = Inputs(network, demands, {**options, "eps": eps})
    given = None if routing is None else inputs.routing_file(routing)
    choice = _core.FailureChoice(
        str(fail), _named_groups(groups, inputs), None if rank_by is None else str(rank_by), worst,
        str(shard),
    )

    def take(line: str) -> None:
        if progress is not None:
            progress(_json.parse(line))

    with watching(take_row=take) as watcher:
        lines = _core.failures(
            inputs.network, inputs.demands, str(norm), given, choice, inputs.keywords, watcher
        )
    return [_json.parse(line) for line in lines]
