"""The commands, as functions."""

from __future__ import annotations

import operator
from typing import Any, Callable, Iterable, Mapping, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _core, _json
from ._inputs import Inputs
from ._keywords import READING, ROUTES, SOLVING, takes
from ._output import SavedFile
from ._record import Record
from ._results import CustomersResult, Result, Verdict, attributes
from ._saved import Earlier
from ._watching import OnProgress, end_if_exiting, watching

Oracle = Callable[[int, NDArray[np.float64]], Union[Mapping[int, float], Iterable[float]]]


def _route(
    inputs: Inputs, norm: str, routing: Optional[SavedFile], start: Optional[SavedFile],
    progress: OnProgress,
) -> Result:
    with watching(progress) as watcher:
        solved = _core.route(
            inputs.network, inputs.demands, str(norm), routing, start, inputs.keywords, watcher
        )
        figures, node_ids, lengths = solved.figures(), solved.node_ids(), solved.lengths()
    return Result._of(figures, Record(solved, inputs.names(), node_ids, lengths))


@takes(SOLVING + ROUTES + READING)
def solve(
    network: Any, demands: Any = None, norm: str = "linf", eps: float = 0.01, *,
    max_paths: Optional[int] = None, norm_limit: Optional[float] = None,
    warm_start: Optional[Earlier] = None, progress: OnProgress = None, **options: Any,
) -> Result:
    """Routes the demands so that the norm of the congestions is within 1 + eps of the least.

    `network` is a NetworkX graph with `capacity` on its edges, a table or matrix, or a path.
    `demands` is {(source, target): amount}, rows, three arrays, a table, a matrix, or a path.
    `max_paths` limits the routes of each demand. With `norm_limit`, the total length is minimized
    instead, with the norm at most that. Where the demands do not fit, `shed=True` carries the most
    (see `carried` and `demand_table`), and `expand=True` finds the cheapest capacity to add (see
    `expansion` and `added`). `progress` is called up to 20 times a second. `warm_start` is an
    earlier result, or a table of routes.

    Bad input raises `InputError`, and a demand without a route `UnroutableError`. A limit that is
    not met shows in `status`.
    """
    options.update(eps=eps, max_paths=max_paths, norm_limit=norm_limit)
    inputs = Inputs(network, demands, options)
    start = None if warm_start is None else inputs.result_file(warm_start)
    return _route(inputs, norm, None, start, progress)


@takes(SOLVING + READING)
def evaluate(
    network: Any, demands: Any = None, routing: Earlier = "shortest", norm: str = "linf",
    eps: float = 0.01, *, progress: OnProgress = None, **options: Any,
) -> Result:
    """Scores "shortest" paths, "ecmp", or the routes of a result or a table, beside the optimum.

    The objective is that routing's, and `gap` is what optimizing would win. All else is as for
    `solve`.
    """
    inputs = Inputs(network, demands, {**options, "eps": eps})
    return _route(inputs, norm, inputs.routing_file(routing), None, progress)


def _with_result(
    command: str, network: Any, demands: Any, result: Optional[Earlier], options: dict[str, Any]
) -> tuple[Inputs, SavedFile]:
    """The result is the last argument, with or without demands before it."""
    if result is None:
        demands, result = None, demands
    if result is None:
        raise TypeError(f"{command} needs a result")
    inputs = Inputs(network, demands, options)
    return inputs, inputs.result_file(result)


@takes(READING)
def verify(
    network: Any, demands: Any = None, result: Optional[Earlier] = None, *,
    norm: Optional[str] = None, **options: Any,
) -> Verdict:
    """Rechecks a result, its JSON, its file or a route file, with none of the solver's code.

    Call it as verify(network, result) or verify(network, demands, result). With `norm`, a result
    for another norm is invalid.
    """
    inputs, file = _with_result("verify", network, demands, result, options)
    with watching() as watcher:
        found = _core.check(inputs.network, inputs.demands, file, norm, inputs.keywords, watcher)
    return Verdict(*found)


@takes(READING)
def explain(
    network: Any, demands: Any = None, result: Optional[Earlier] = None, **options: Any
) -> dict[str, Any]:
    """Ranks the edges and the demands by their share of a result's bound, as `ordflow explain`.

    Call it as `verify`. The dict has `edges` and `demands`, lists of dicts by falling `share`, and
    `background_share`. An edge's `gain` is how fast the result's `figure`, such as the objective,
    can improve, at most, per unit of added capacity.
    """
    inputs, file = _with_result("explain", network, demands, result, options)
    with watching() as watcher:
        text = _core.explain(inputs.network, inputs.demands, file, inputs.keywords, watcher)
    return _json.parse(text, inputs.names().objects)


@takes(SOLVING + ROUTES)
def solve_customers(
    oracle: Oracle, count: int, capacities: Iterable[float], norm: str = "linf",
    eps: float = 0.01, *, ratio: float = 1, progress: OnProgress = None, **options: Any,
) -> CustomersResult:
    """Mixes the choices of `count` customers that only `oracle` knows.

    oracle(customer, prices) returns the customer's cheapest choice as {resource: load}, or as a
    load for every resource; a load costs its amount times `prices[resource]`. If a choice may cost
    up to `ratio` times the cheapest, say so: the bound is only as true as that. Calls never
    overlap, but come from another thread. An exception becomes the cause of an `OracleError`.
    """
    causes: list[Exception] = []

    def ask(customer: int, prices: NDArray[np.float64]) -> object:
        end_if_exiting(watcher)  # The first routing heeds no stop request.
        try:
            choice = oracle(customer, prices)
            loads = choice if isinstance(choice, Mapping) else dict(enumerate(choice))
            return [(operator.index(r), float(x)) for r, x in loads.items() if x != 0]
        except Exception as error:
            causes.append(error)
            return repr(error)

    options.update(eps=eps)
    try:
        with watching(progress) as watcher:
            found = _core.mix(ask, count, list(capacities), ratio, norm, options, watcher)
    except _core.OracleError as error:
        raise error from (causes[0] if causes else None)
    return CustomersResult(**attributes(CustomersResult, found))
