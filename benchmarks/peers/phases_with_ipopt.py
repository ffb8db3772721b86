"""Proportional fairness on a three-phase circuit in Ipopt, on the equations that the Java side's PhaseEquations writes.

A state holds voltages and currents, as real and imaginary parts in turn, and `linear @ state + emf` plus the legs'
currents is zero. Currents and powers are scaled by a typical power, and each equation by its largest coefficient.
"""

from typing import Any

import casadi as ca
import numpy as np
from ipopt import Ipopt
from model import Vector
from scipy import sparse


def matrix(fields: dict[str, Any]) -> sparse.csr_array:
    return sparse.csr_array((fields["values"], (fields["rows"], fields["columns"])), shape=fields["shape"])


def times(left: Any, right: Any) -> Any:
    return ca.DM(sparse.csc_matrix(left)) @ right


def by_block_inverse(blocks: sparse.csr_array, sizes: list[int]) -> sparse.csr_array:
    ends = np.cumsum(sizes)
    inverses = [np.linalg.inv(blocks[end - size : end, end - size : end].toarray()) for size, end in zip(sizes, ends)]
    return sparse.csr_array(sparse.block_diag(inverses))


class Circuit:
    """One problem for every demand. The nodal form substitutes the currents, and so has half of the unknowns."""

    def __init__(self, fields: dict[str, Any], nodal: bool, tolerance: float) -> None:
        linear, legs, limits, shares = (matrix(fields[name]) for name in ("linear", "legs", "limits", "shares"))
        emf, start, self.unit = np.array(fields["emf"]), np.array(fields["baseState"]), fields["unitKw"]
        half = len(start) // 2
        # The state is `lift @ unknowns + offset`.
        if nodal:
            admittance = -by_block_inverse(linear[:half, half:], fields["sizes"])
            lift = sparse.vstack([sparse.eye_array(half), admittance @ linear[:half, :half]], format="csr")
            offset = np.concatenate((np.zeros(half), admittance @ emf[:half]))
            rows, self.start = slice(half, None), start[:half]
        else:
            scale = np.concatenate((np.ones(half), np.full(half, self.unit)))
            lift, offset = sparse.diags_array(scale, format="csr"), np.zeros(2 * half)
            rows, self.start = slice(None), start / scale
        x = ca.SX.sym("x", lift.shape[1])
        p, weight = ca.SX.sym("p", shares.shape[1]), ca.SX.sym("w", shares.shape[1])
        u = times(legs @ lift, x)
        u_re, u_im = u[0::2], u[1::2]
        kw, kvar = ca.DM(fields["baseKw"]) + times(self.unit * shares, p), ca.DM(fields["baseKvar"])
        square = u_re**2 + u_im**2
        currents = ca.vec(ca.horzcat((kw * u_re + kvar * u_im) / square, (kw * u_im - kvar * u_re) / square).T)
        into_balance = sparse.vstack([sparse.csr_array((half, legs.shape[0])), legs[:, :half].T], format="csr")
        lifted = (linear @ lift)[rows]
        equations = times(lifted, x) + ca.DM(linear @ offset + emf)[rows] + times(into_balance[rows], currents)
        largest = abs(lifted).max(axis=1).toarray().ravel()
        q = times(limits @ lift, x) + ca.DM(limits @ offset + fields["limitConstants"])
        self.lower, self.upper = (
            np.concatenate((np.zeros(len(largest)), np.array(fields[side], dtype=float))) for side in ("lower", "upper")
        )
        self.equations = len(largest)
        problem = {
            "x": ca.vertcat(x, p),
            "p": weight,
            "f": -ca.dot(weight, ca.log(p + (weight == 0))),
            "g": ca.vertcat(equations / ca.DM(largest), q[0::2] ** 2 + q[1::2] ** 2),
        }
        self.ipopt = Ipopt(problem, tolerance, "proc")

    def solve(self, vehicles: Vector) -> dict[str, Any]:
        """Starts from the base load's power flow. A multiplier is that of a squared magnitude, and negative below."""
        free, weight = np.full(len(self.start), np.inf), vehicles / vehicles.sum()
        result = self.ipopt.solve(
            x0=np.concatenate((self.start, weight)),
            p=weight,
            lbx=np.concatenate((-free, np.zeros(len(vehicles)))),
            ubx=np.concatenate((free, np.where(vehicles > 0, np.inf, 0))),
            lbg=self.lower,
            ubg=self.upper,
        )
        return {
            "status": result.status,
            "solverSeconds": result.seconds,
            "kw": self.unit * result.x[len(self.start) :],
            "multipliers": vehicles.sum() * result.multipliers[self.equations :],
        }
