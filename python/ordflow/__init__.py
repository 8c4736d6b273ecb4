"""Multicommodity flow that minimizes an ordered norm of the congestions, with proof.

    result = ordflow.solve(graph, {("a", "c"): 4}, norm="topk:10")
    result.objective, result.lower_bound, result.congestion
"""

from ._core import InputError, IoError, OracleError, UnroutableError, version as __version__
from ._loading import load
from ._many_solves import failures, series
from ._output import Report
from ._results import CustomersResult, Path, Result, Solution, Tree, Verdict
from ._saved import report
from ._solving import evaluate, explain, solve, solve_customers, verify
from ._watching import OrdflowWarning, Progress

__all__ = [
    "CustomersResult", "InputError", "IoError", "OracleError", "OrdflowWarning", "Path",
    "Progress", "Report", "Result", "Solution", "Tree", "UnroutableError", "Verdict", "__version__",
    "evaluate", "explain", "failures", "load", "report", "series", "solve", "solve_customers",
    "verify",
]
