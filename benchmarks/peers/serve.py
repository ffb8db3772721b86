"""Solves for the Java side of the benchmark, one JSON object a line each way.

It first prints the peers and their versions. Each request then names a peer, a feeder and a demand; or a form, a
three-phase circuit and some demands.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable
from importlib.metadata import version
from typing import Any, NamedTuple

import numpy as np
import with_cvxpy
import with_ipopt
from model import Feeder, Peer
from phases_with_ipopt import Circuit
from with_cvxopt import Cvxopt


class Route(NamedTuple):
    solver: str
    form: str
    build: str
    tolerance: float


# Each tolerance is the loosest power of ten at which gridcone's verifier accepted the most answers.
ROUTES = [
    Route("clarabel", "paper", "compiled", 1e-10),
    Route("clarabel", "paper", "pruned", 1e-11),
    Route("scs", "paper", "compiled", 1e-9),
    Route("cvxopt", "paper", "pruned", 1e-10),
    Route("clarabel", "branch-flow", "compiled", 1e-8),
    Route("clarabel", "branch-flow", "pruned", 1e-7),
    Route("scs", "branch-flow", "compiled", 1e-8),
    Route("ipopt", "branch-flow", "compiled", 1e-6),
    Route("ipopt", "branch-flow", "pruned", 1e-6),
]

BUILDS: dict[str, Callable[..., Peer]] = {"compiled": with_cvxpy.Compiled, "pruned": with_cvxpy.Pruned}


def make(route: Route, feeder: Feeder, time_limit: float) -> Peer:
    eps = route.tolerance
    if route.solver == "cvxopt":
        return Cvxopt(feeder, eps)
    if route.solver == "ipopt":
        return with_ipopt.Pruned(feeder, eps) if route.build == "pruned" else with_ipopt.Compiled(feeder, eps)
    options = {
        "clarabel": {"tol_gap_abs": eps, "tol_gap_rel": eps, "tol_feas": eps},
        "scs": {"eps_abs": eps, "eps_rel": eps, "max_iters": 10**7, "time_limit_secs": time_limit},
    }[route.solver]
    return BUILDS[route.build](feeder, route.form == "branch-flow", solver=route.solver.upper(), **options)


def read_feeder(fields: dict[str, Any]) -> Feeder:
    return Feeder(np.array(fields["parent"]), np.array(fields["r"]), np.array(fields["x"]), *fields["limits"])


def solve_feeder(request: dict[str, Any], peers: dict[tuple[Route, str], Peer]) -> dict[str, Any]:
    route = Route(**request["route"])
    key = (route, request["feeder"]["name"])
    feeder = read_feeder(request["feeder"])
    if key not in peers:
        peers[key] = make(route, feeder, request["timeLimit"])
    vehicles = np.array(request["vehicles"], dtype=float)
    began = time.perf_counter()
    answer = peers[key].solve(vehicles)
    seconds = time.perf_counter() - began
    if route.form == "paper":
        answer = answer.repriced(feeder)
    return {
        "status": answer.status,
        "wholeSeconds": seconds,
        "solverSeconds": answer.solver_seconds,
        "voltageSquared": answer.voltage_squared,
        "byLine": answer.by_line,
    }


def solve_circuit(request: dict[str, Any]) -> dict[str, Any]:
    circuit = Circuit(request["circuit"], request["nodal"], request["tolerance"])
    return {"answers": [circuit.solve(np.array(vehicles, dtype=float)) for vehicles in request["demands"]]}


def main() -> None:
    # Solvers print warnings of their own, and the verifier is the judge of accuracy.
    replies, sys.stdout = sys.stdout, sys.stderr
    warnings.filterwarnings("ignore", "Solution may be inaccurate")
    np.seterr(invalid="ignore", divide="ignore")
    versions = {name: version(name) for name in ("cvxpy", "clarabel", "scs", "cvxopt", "casadi")}
    print(json.dumps({"routes": [route._asdict() for route in ROUTES], "versions": versions}), file=replies, flush=True)
    peers: dict[tuple[Route, str], Peer] = {}
    for line in sys.stdin:
        request = json.loads(line)
        reply = solve_circuit(request) if "circuit" in request else solve_feeder(request, peers)
        print(json.dumps(reply, default=np.ndarray.tolist), file=replies, flush=True)


if __name__ == "__main__":
    main()
