"""Solves the linear program in a folder with SciPy's native HiGHS, and prints the seconds and the least cost."""
import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix


def read(name, kind=np.float64):
    return np.fromfile(Path(sys.argv[1], name), kind)


cost, row_lower, row_upper = read("cost"), read("rowLower"), read("rowUpper")
entries = (read("coefficients"), read("columns", np.int32), read("rowStarts", np.int32))
binds = np.isfinite(row_lower) | np.isfinite(row_upper)
matrix = csr_matrix(entries, shape=(len(row_lower), len(cost)))[binds].tocsc()
rows = LinearConstraint(matrix, row_lower[binds], row_upper[binds])

# With no integers, milp is the thinnest way into HiGHS that SciPy has.
start = time.perf_counter()
result = milp(cost, constraints=rows, bounds=Bounds(read("lower"), read("upper")))
print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "objective": result.fun}))
