"""Proportional fairness in Ipopt, in branch-flow variables. It needs no cone, so each current is substituted."""

import casadi as ca
import numpy as np
from ipopt import Ipopt
from model import Answer, Feeder, Vector
from scipy import sparse


class Compiled:
    """One problem for every demand. An empty bus's power is fixed at zero by its bounds, and Ipopt removes it."""

    def __init__(self, feeder: Feeder, tolerance: float) -> None:
        self.feeder = feeder
        n, r, x, z2 = feeder.lines, ca.DM(feeder.r), ca.DM(feeder.x), ca.DM(feeder.z2)
        p, real, reactive, weight = (ca.SX.sym(name, n) for name in ("p", "P", "Q", "w"))
        v = ca.SX.sym("v", n + 1)
        drop = r * real + x * reactive
        current = drop**2 / (z2 * v[1:])
        upstream, below = (ca.DM(sparse.csc_matrix(matrix)) for matrix in (feeder.upstream(), feeder.children()))
        equations = ca.vertcat(
            real - p - below @ (real + r * current),
            reactive - below @ (reactive + x * current),
            upstream @ v - v[1:] - 2 * drop - z2 * current,
        )
        objective = -ca.dot(weight, ca.log(p + (weight == 0)))
        problem = {"x": ca.vertcat(p, real, reactive, v), "p": weight, "f": objective, "g": equations}
        self.ipopt = Ipopt(problem, tolerance)

    def solve(self, vehicles: Vector) -> Answer:
        feeder, n = self.feeder, self.feeder.lines
        free = np.full(2 * n, np.inf)
        result = self.ipopt.solve(
            x0=self.start(vehicles),
            p=vehicles / vehicles.sum(),
            lbx=np.concatenate((np.zeros(n), -free, np.full(n + 1, feeder.v_min**2))),
            ubx=np.concatenate((np.where(vehicles > 0, np.inf, 0), free, np.full(n + 1, feeder.v_max**2))),
            lbg=0,
            ubg=0,
        )
        if not result.solved:
            return Answer(result.status, result.seconds)
        p, real, reactive = result.x[: 3 * n].reshape(3, n)
        v = result.x[3 * n :]
        current = (feeder.r * real + feeder.x * reactive) ** 2 / (feeder.z2 * v[1:])
        # Ipopt's Lagrangian minimises, and gridcone's maximises.
        prices = -vehicles.sum() * result.multipliers.reshape(3, n)
        return Answer(result.status, result.seconds, v, np.vstack([p, real, reactive, current, prices]))

    def start(self, vehicles: Vector) -> Vector:
        """An equal share that uses half of the voltage band, without losses."""
        feeder = self.feeder
        flow = vehicles.copy()
        for line in reversed(range(feeder.lines)):
            if feeder.parent[line] > 0:
                flow[feeder.parent[line] - 1] += flow[line]
        fall = np.zeros(feeder.lines + 1)
        for line in range(feeder.lines):
            fall[line + 1] = fall[feeder.parent[line]] + 2 * feeder.r[line] * flow[line]
        share = (feeder.v_max**2 - feeder.v_min**2) / (2 * fall.max())
        return np.concatenate((share * vehicles, share * flow, np.zeros(feeder.lines), feeder.v_max**2 - share * fall))


class Pruned:
    """A new problem for each demand, without its idle lines."""

    def __init__(self, feeder: Feeder, tolerance: float) -> None:
        self.feeder, self.tolerance = feeder, tolerance

    def solve(self, vehicles: Vector) -> Answer:
        lines = self.feeder.live(vehicles)
        return Compiled(self.feeder.only(lines), self.tolerance).solve(vehicles[lines]).spread(self.feeder, lines)
