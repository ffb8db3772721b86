#!/usr/bin/env python3
"""A whole plug-in for gridcone's exec:FILE. It solves on Clarabel: pip install clarabel."""

import json
import sys
import time
from typing import Any

STATUS = {
    "Solved": "optimal",
    "AlmostSolved": "inaccurate",
    "PrimalInfeasible": "infeasible",
    "DualInfeasible": "unbounded",
    "MaxIterations": "iteration-limit",
    "MaxTime": "time-limit",
}


def send(message: dict[str, Any]) -> None:
    print(json.dumps(message), flush=True)


try:
    import clarabel
    import numpy as np
    from scipy.sparse import csc_matrix
except ImportError as error:
    send({"protocol": 1, "unavailable": f"{error}. Run: pip install clarabel"})
    sys.exit()

CONES = {
    "zero": clarabel.ZeroConeT,
    "nonnegative": clarabel.NonnegativeConeT,
    "second-order": clarabel.SecondOrderConeT,
    "exponential": lambda size: clarabel.ExponentialConeT(),
}


def solve(request: dict[str, Any]) -> dict[str, Any]:
    c, b, a = np.array(request["c"]), np.array(request["b"]), request["a"]
    matrix = csc_matrix((a["values"], a["rows"], a["starts"]), shape=(len(b), len(c)))
    no_quadratic = csc_matrix((len(c), len(c)))
    cones = [CONES[cone["type"]](cone["size"]) for cone in request["cones"]]

    settings = clarabel.DefaultSettings()
    settings.verbose = False  # the standard output is for replies alone
    tolerance = request.get("tolerance", 1e-9)
    settings.tol_feas = settings.tol_gap_abs = settings.tol_gap_rel = tolerance
    settings.max_iter = request.get("maxIterations", settings.max_iter)
    settings.time_limit = request.get("timeLimit", settings.time_limit)

    began = time.perf_counter()
    solver = clarabel.DefaultSolver(no_quadratic, c, matrix, b, cones, settings)
    set_up = time.perf_counter()
    result = solver.solve()
    ended = time.perf_counter()

    status = STATUS.get(str(result.status), "failed")
    if status in ("inaccurate", "failed") and result.iterations >= settings.max_iter:
        status = "iteration-limit"  # Clarabel may call it "almost" something
    return {
        "status": status,
        "x": result.x,
        "y": result.z,
        "s": result.s,
        "iterations": result.iterations,
        "setupSeconds": set_up - began,
        "solveSeconds": ended - set_up,
    }


send({"protocol": 1, "name": "my-solver", "version": "1.0", "cones": list(CONES)})
for line in sys.stdin:
    send(solve(json.loads(line)))
