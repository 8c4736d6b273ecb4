"""Solves a free MPS file from ordflow with SciPy's HiGHS. Prints the optimum and the seconds.

SciPy reads no MPS, so this does, and that time is not counted.
"""

import sys
import time

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import coo_matrix


def main(path: str, cap: float) -> None:
    rows: dict[str, int] = {}
    senses: list[str] = []
    columns: dict[str, int] = {}
    entries: list[tuple[int, int, float]] = []
    sides: dict[int, float] = {}
    section = ""
    with open(path) as file:
        for line in file:
            words = line.split()
            if not line.startswith(" "):
                section = words[0]
            elif section == "ROWS":
                rows[words[1]] = len(rows)
                senses.append(words[0])
            elif section == "COLUMNS":
                column = columns.setdefault(words[0], len(columns))
                entries.append((rows[words[1]], column, float(words[2])))
            else:
                sides[rows[words[1]]] = float(words[2])

    row_of, column_of, values = zip(*entries)
    matrix = coo_matrix((values, (row_of, column_of)), shape=(len(rows), len(columns))).tocsr()
    right = np.zeros(len(rows))
    right[list(sides)] = list(sides.values())
    upper, equal = (np.flatnonzero(np.array(senses) == sense) for sense in "LE")
    problem = (matrix[0].toarray()[0], matrix[upper], right[upper], matrix[equal], right[equal])
    start = time.perf_counter()
    result = linprog(*problem, method="highs", options={"time_limit": cap})
    if result.status == 0:
        print("Optimal objective", result.fun, "seconds", time.perf_counter() - start)
    elif result.status != 1:
        sys.exit(result.message)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]))
