"""Multicommodity flow that minimizes an ordered norm of the congestions, with proof.

    result = ordflow.solve(graph, {("a", "c"): 4}, norm="topk:10")
    result.objective, result.lower_bound, result.congestion
"""

from ._core import InputError, IoError, OracleError, UnroutableError, version as __version__
from ._results import CustomersResult, Path, Result, Solution, Tree, Verdict, report
from ._solving import OrdflowWarning, Progress, evaluate, solve, solve_customers, verify

__all__ = [
    "CustomersResult", "InputError", "IoError", "OracleError", "OrdflowWarning", "Path",
    "Progress", "Result", "Solution", "Tree", "UnroutableError", "Verdict", "__version__",
    "evaluate", "report", "solve", "solve_customers", "verify",
]
