"""Ipopt, from the casadi wheel, with exact first and second derivatives."""

from dataclasses import dataclass
from typing import Any

import casadi as ca
from model import Vector

# The settings at which Ipopt was fastest on these problems. They are scaled already, and need no refinement.
OPTIONS = {
    "print_level": 0,
    "sb": "yes",
    "mu_strategy": "adaptive",
    "bound_relax_factor": 0.0,
    "min_refinement_steps": 0,
    "mumps_permuting_scaling": 0,
    "mumps_scaling": 0,
    "mumps_pivot_order": 0,
    "mumps_mem_percent": 50,
    "max_iter": 300,
}


@dataclass(frozen=True)
class Result:
    """`seconds` leaves out the evaluation of functions and derivatives, which compiled code would make much cheaper."""

    status: str
    solved: bool
    seconds: float
    x: Vector
    multipliers: Vector


class Ipopt:
    def __init__(self, problem: dict[str, Any], tolerance: float, clock: str = "wall") -> None:
        """The clock is `wall`, or `proc` for processor time."""
        options = {"ipopt": {**OPTIONS, "tol": tolerance}, "print_time": False, "record_time": True}
        self.solver = ca.nlpsol("peer", "ipopt", problem, {**options, "calc_lam_p": False})
        self.clock = f"t_{clock}_"

    def solve(self, **arguments: Any) -> Result:
        point = self.solver(**arguments)
        stats = self.solver.stats()
        evaluations = sum(seconds for name, seconds in stats.items() if name.startswith(self.clock + "nlp_"))
        seconds = stats[self.clock + "total"] - evaluations
        x, multipliers = (point[name].full().ravel() for name in ("x", "lam_g"))
        return Result(stats["return_status"], stats["success"], seconds, x, multipliers)
