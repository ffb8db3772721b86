"""Speaks gridcone's process protocol (docs/reference/plug-in-protocol.md) for the solver that the first argument names.

To add a solver, write a subclass of Solver, and put its name in SOLVERS and in PythonFamily.java.
"""

from __future__ import annotations

import importlib
import json
import math
import os
import shlex
import sys
import time
import traceback
from typing import Any

# gridcone gives each thread a process, so each process keeps to one thread. NumPy reads these when it is imported.
for variable in ("OMP", "OPENBLAS", "MKL", "RAYON"):
    os.environ.setdefault(f"{variable}_NUM_THREADS", "1")

# Imported after the solver, so that a missing one is reported at once.
np: Any = None
sparse: Any = None

# The solvers' own defaults are too loose for the verifier.
TOLERANCE = 1e-9
# Settings are C ints.
LARGEST_INT = 2**31 - 1


class Problem:
    """Minimise c'x subject to s = b - A x in K, with the rows laid out as one solver wants them."""

    def __init__(self, request: dict[str, Any], solver: Solver) -> None:
        self.c = np.array(request["c"], dtype=float)
        self.b = np.array(request["b"], dtype=float)
        a = request["a"]
        self.a = sparse.csc_matrix(
            (np.array(a["values"], dtype=float), a["rows"], a["starts"]),
            shape=(len(self.b), len(self.c)),
        )
        self.start = request.get("start")
        sizes: dict[str, list[int]] = {kind: [] for kind in solver.cones}
        rows: dict[str, list[int]] = {kind: [] for kind in solver.cones}
        weights: dict[str, list[float]] = {kind: [] for kind in solver.cones}
        first = 0
        for cone in request["cones"]:
            kind, size = cone["type"], cone["size"]
            sizes[kind].append(size)
            for row, weight in solver.layout(kind, size):
                rows[kind].append(first + row)
                weights[kind].append(weight)
            first += size
        self.zero = sum(sizes["zero"])
        self.nonnegative = sum(sizes["nonnegative"])
        self.second_order = sizes["second-order"]
        self.exponential = len(sizes.get("exponential", []))
        self.psd = [order(size) for size in sizes.get("psd", [])]

        # The solver's rows are T times gridcone's. T'T = I, so T' takes slacks and multipliers back.
        source = [row for kind in solver.cones for row in rows[kind]]
        self.t = None
        if source != list(range(first)):
            values = [weight for kind in solver.cones for weight in weights[kind]]
            self.t = sparse.csr_matrix((values, source, range(len(source) + 1)))
            self.a, self.b = (self.t @ self.a).tocsc(), self.t @ self.b

    def split(self) -> tuple[Any, Any, Any, Any]:
        """G, h, A and b, for a solver that takes G x + s = h apart from the equations A x = b."""
        z = self.zero
        return self.a[z:], self.b[z:], self.a[:z], self.b[:z]

    def joined(self, x: Any, y: Any, z: Any, s: Any) -> tuple[Any, Any, Any]:
        """The x, y and s of such a solver, whose multipliers are y on the equations and z on the cones."""
        slack = np.concatenate([np.zeros(self.zero), np.ravel(s)])
        return np.ravel(x), np.concatenate([np.ravel(y), np.ravel(z)]), slack

    def forward(self, by_row: Any) -> Any:
        return np.array(by_row, dtype=float) if self.t is None else self.t @ by_row

    def backward(self, by_row: Any) -> Any:
        return by_row if self.t is None else self.t.T @ by_row


def never_empty(a: Any) -> Any:
    """ECOS takes a matrix with no entry for an absent one, so it is given a stored zero."""
    if a.nnz or not a.shape[0]:
        return a
    return sparse.csc_matrix(([0.0], ([0], [0])), shape=a.shape)


def order(size: int) -> int:
    return int(math.sqrt(2 * size))


def triangle_row(n: int, i: int, j: int) -> int:
    """Where gridcone has entry (i, j) of a symmetric matrix: in the lower triangle, column by column."""
    i, j = max(i, j), min(i, j)
    return j * n - j * (j + 1) // 2 + i


def setting_types(settings: Any) -> dict[str, type]:
    values = {key: getattr(settings, key) for key in dir(settings) if key[0] != "_"}
    return {k: type(v) for k, v in values.items() if type(v) in (bool, int, float, str)}


class Solver:
    """One solver's interface. The attributes give its own names for what gridcone sets."""

    cones: tuple[str, ...] = ("zero", "nonnegative", "second-order")
    defaults: dict[str, Any]
    tolerances: tuple[str, ...]
    iterations: str
    time_limit: str | None = None
    # The settings for which a negative number means something.
    signed: tuple[str, ...] = ()
    starts_warm = False

    def __init__(self, module: Any) -> None:
        self.module = module
        self.began = self.set_up = self.ended = 0.0

    def types(self) -> dict[str, type]:
        """The type of each setting."""
        raise NotImplementedError

    def layout(self, kind: str, size: int) -> list[tuple[int, float]]:
        """For each of the solver's rows of a cone, which of gridcone's it is, and times what."""
        return [(row, 1.0) for row in range(size)]

    def solve(self, p: Problem, settings: dict[str, Any]) -> dict[str, Any]:
        """Gives "status", "iterations" and perhaps "point". Calls the solver through timed()."""
        raise NotImplementedError

    def timed(self, call: Any, *args: Any, **settings: Any) -> Any:
        """The last call of a solve is the solve itself, and any before it are its set-up."""
        self.set_up = time.perf_counter()
        self.began = self.began or self.set_up
        result = call(*args, **settings)
        self.ended = time.perf_counter()
        return result


class Clarabel(Solver):
    cones = (*Solver.cones, "exponential", "psd")
    defaults = {"verbose": False}  # noqa: RUF012
    tolerances = ("tol_gap_abs", "tol_gap_rel", "tol_feas")
    iterations = "max_iter"
    time_limit = "time_limit"

    def __init__(self, module: Any) -> None:
        super().__init__(module)
        # Or the first problem with a PSD cone would be charged for loading them.
        getattr(module, "force_load_blas_lapack", lambda: None)()

    def types(self) -> dict[str, type]:
        return setting_types(self.module.DefaultSettings())

    def layout(self, kind: str, size: int) -> list[tuple[int, float]]:
        if kind != "psd":
            return super().layout(kind, size)
        n = order(size)  # the upper triangle, column by column
        return [(triangle_row(n, i, j), 1.0) for j in range(n) for i in range(j + 1)]

    def solve(self, p: Problem, settings: dict[str, Any]) -> dict[str, Any]:
        m = self.module
        own = m.DefaultSettings()
        for key, value in settings.items():
            setattr(own, key, value)
        cones = [m.ZeroConeT(p.zero), m.NonnegativeConeT(p.nonnegative)]
        cones += [m.SecondOrderConeT(size) for size in p.second_order]
        cones += [m.ExponentialConeT() for _ in range(p.exponential)]
        cones += [m.PSDTriangleConeT(n) for n in p.psd]
        no_quadratic = sparse.csc_matrix((len(p.c), len(p.c)))
        solver = self.timed(m.DefaultSolver, no_quadratic, p.c, p.a, p.b, cones, own)
        r = self.timed(solver.solve)
        word = str(r.status)
        status = {
            "Solved": "optimal",
            "AlmostSolved": "inaccurate",
            "InsufficientProgress": "inaccurate",
            "PrimalInfeasible": "infeasible",
            "DualInfeasible": "unbounded",
            "MaxTime": "time-limit",
        }.get(word, "failed")
        # An "almost" certificate is a guess, and no iterate.
        guess = word.startswith("Almost") and word.endswith("Infeasible")
        point = None if guess else (r.x, r.z, r.s)
        return outcome(status, word, point, r.iterations, own.max_iter)


class Cvxopt(Solver):
    cones = (*Solver.cones, "psd")
    defaults = {"show_progress": False, "maxiters": 100}  # noqa: RUF012
    tolerances = ("abstol", "reltol", "feastol")
    iterations = "maxiters"
    signed = ("abstol", "reltol")

    def types(self) -> dict[str, type]:
        reals = dict.fromkeys((*self.tolerances, "kktreg"), float)
        others = {"maxiters": int, "refinement": int, "kktsolver": str}
        return {**reals, **others, "show_progress": bool}

    def layout(self, kind: str, size: int) -> list[tuple[int, float]]:
        if kind != "psd":
            return super().layout(kind, size)
        n = order(size)  # the whole matrix, not scaled
        cells = [(i, j) for j in range(n) for i in range(n)]
        return [(triangle_row(n, i, j), 1 if i == j else 0.5**0.5) for i, j in cells]

    def matrix(self, a: Any) -> Any:
        if a.ndim == 1:
            return self.module.matrix(a, (len(a), 1), "d")
        a = a.tocoo()
        entries = a.data.tolist(), a.row.tolist(), a.col.tolist()
        return self.module.spmatrix(*entries, a.shape, "d")

    def solve(self, p: Problem, settings: dict[str, Any]) -> dict[str, Any]:
        c, g, h, a, b = (self.matrix(part) for part in (p.c, *p.split()))
        dims = {"l": p.nonnegative, "q": p.second_order, "s": p.psd}

        def conelp(own: dict[str, Any]) -> Any:
            named = {"kktsolver": own.get("kktsolver"), "options": own}
            return self.timed(self.module.solvers.conelp, c, g, h, dims, a, b, **named)

        loosened = False
        try:
            r = conelp(settings)
        except (ArithmeticError, ValueError) as error:
            if "Rank(" in str(error) and "kktsolver" not in settings:
                # Dependent equations or an unused variable need its slower, regularised factorisation.
                r = conelp({"kktsolver": "ldl", "kktreg": 1e-9, **settings})
            elif "domain error" in str(error) or isinstance(error, ArithmeticError):
                # Short of a tight tolerance it can step out of the cone and lose its iterate. These are its defaults.
                looser = {key: max(settings[key], 1e-7) for key in self.tolerances}
                r, loosened = conelp({**settings, **looser}), True
            else:
                raise
        status = {
            "optimal": "inaccurate" if loosened else "optimal",
            "primal infeasible": "infeasible",
            "dual infeasible": "unbounded",
        }.get(r["status"], "inaccurate")
        sizes = {"x": len(c), "y": len(b), "z": len(h), "s": len(h)}
        parts = (np.zeros(n) if r[key] is None else r[key] for key, n in sizes.items())
        point, limit = p.joined(*parts), settings["maxiters"]
        return outcome(status, r["status"], point, r["iterations"], limit)


class Ecos(Solver):
    cones = (*Solver.cones, "exponential")
    defaults = {"verbose": False, "max_iters": 100}  # noqa: RUF012
    tolerances = ("abstol", "reltol", "feastol")
    iterations = "max_iters"

    def types(self) -> dict[str, type]:
        reals = [key + end for key in self.tolerances for end in ("", "_inacc")]
        others = {"max_iters": int, "nitref": int, "verbose": bool}
        return {**dict.fromkeys(reals, float), **others}

    def layout(self, kind: str, size: int) -> list[tuple[int, float]]:
        if kind != "exponential":
            return super().layout(kind, size)
        return [(0, 1.0), (2, 1.0), (1, 1.0)]  # s2 exp(s0 / s2) <= s1

    def solve(self, p: Problem, settings: dict[str, Any]) -> dict[str, Any]:
        g, h, a, b = p.split()
        dims = {"l": p.nonnegative, "q": p.second_order, "e": p.exponential}
        g, equations = never_empty(g), (never_empty(a), b) if p.zero else ()
        r = self.timed(self.module.solve, p.c, g, h, dims, *equations, **settings)
        info = r["info"]
        self.set_up += info["timing"]["tsetup"]
        status = {
            0: "optimal",
            1: "infeasible",
            2: "unbounded",
            10: "inaccurate",
            -1: "iteration-limit",
            -2: "inaccurate",  # numerical trouble: the best iterate is kept
        }.get(info["exitFlag"], "failed")
        guess = info["exitFlag"] in (11, 12)
        point = None if guess else p.joined(r["x"], r["y"], r["z"], r["s"])
        limit = settings["max_iters"]
        return outcome(status, info["infostring"], point, info["iter"], limit)


class Qoco(Solver):
    defaults = {"verbose": False, "max_iters": 200}  # noqa: RUF012
    tolerances = ("abstol", "reltol")
    iterations = "max_iters"

    def types(self) -> dict[str, type]:
        extension = self.module.QOCO().ext
        settings = extension.QOCOSettings()
        extension.set_default_settings(settings)
        return {**setting_types(settings), "verbose": bool}

    def solve(self, p: Problem, settings: dict[str, Any]) -> dict[str, Any]:
        g, h, a, b = p.split()
        equations = (a, b) if len(b) else (None, None)
        cones = (g, h) if len(h) else (None, None)
        shape = (p.nonnegative, len(p.second_order), p.second_order)
        data = (len(p.c), len(h), len(b), None, p.c, *equations, *cones, *shape)
        solver = self.module.QOCO()
        self.timed(solver.setup, *data, **settings)
        r = self.timed(solver.solve)
        status = {
            "QOCO_SOLVED": "optimal",
            "QOCO_SOLVED_INACCURATE": "inaccurate",
            "QOCO_MAX_ITER": "iteration-limit",
        }.get(r.status, "failed")
        point = p.joined(r.x, r.y, r.z, r.s)
        return outcome(status, r.status, point, r.iters, settings["max_iters"])


class Scs(Solver):
    cones = (*Solver.cones, "psd", "exponential")
    defaults = {"verbose": False, "max_iters": 100_000}  # noqa: RUF012
    tolerances = ("eps_abs", "eps_rel")
    iterations = "max_iters"
    time_limit = "time_limit_secs"
    signed = ("acceleration_lookback",)
    starts_warm = True

    def types(self) -> dict[str, type]:
        """SCS cannot list them. A version that lacks one of these refuses it when it is tried."""
        names = {
            float: "eps_abs eps_rel eps_infeas alpha scale rho_x time_limit_secs"
            " acceleration_regularization acceleration_relaxation",
            int: "max_iters acceleration_lookback acceleration_interval",
            bool: "verbose normalize adaptive_scale adaptive_diag_scale"
            " acceleration_type_1 use_indirect mkl gpu",
            str: "linear_solver write_data_filename log_csv_filename",
        }
        return {key: kind for kind, keys in names.items() for key in keys.split()}

    def solve(self, p: Problem, settings: dict[str, Any]) -> dict[str, Any]:
        cones = {"z": p.zero, "l": p.nonnegative, "q": p.second_order}
        cones.update(s=p.psd, ep=p.exponential)
        start = {}
        if p.start:
            start = {key: p.forward(p.start[key]) for key in "ys"}
            start["x"] = np.array(p.start["x"], dtype=float)
            if "stepScale" in p.start:
                settings = {"scale": p.start["stepScale"], **settings}
        data = {"A": p.a, "b": p.b, "c": p.c}
        solver = self.timed(self.module.SCS, data, cones, **settings)
        r = self.timed(solver.solve, warm_start=bool(start), **start)
        info = r["info"]
        code = info["status_val"]
        status = {1: "optimal", 2: "inaccurate", -1: "unbounded", -2: "infeasible"}
        point = (r["x"], r["y"], r["s"]) if code in status else None
        word = "time-limit" if "time_limit" in info["status"] else status.get(code)
        limit = settings["max_iters"]
        answer = outcome(word or "failed", info["status"], point, info["iter"], limit)
        return {**answer, "stepScale": info["scale"]} if code == 1 else answer


SOLVERS = {
    "clarabel": Clarabel,
    "cvxopt": Cvxopt,
    "ecos": Ecos,
    "qoco": Qoco,
    "scs": Scs,
}


def outcome(
    status: str, word: str, point: Any, iterations: int, limit: int
) -> dict[str, Any]:
    """Solvers call a stop at the iteration limit "almost solved" and the like. gridcone wants the limit named."""
    if status in ("inaccurate", "failed") and iterations >= limit:
        status = "iteration-limit"
    iterations = max(0, iterations)  # SCS gives -1 when it fails
    return {"status": status, "message": word, "point": point, "iterations": iterations}


def parse(solver: Solver, key: str, text: str) -> Any:
    """A setting's value, in the type that the solver wants."""
    types = solver.types()
    if key not in types:
        known = ", ".join(sorted(types))
        raise ValueError(f"there is no option '{key}'. The options are {known}")
    kind = types[key]
    if kind is str:
        return text
    if kind is bool:
        if text.lower() not in ("true", "false", "1", "0"):
            raise ValueError(f"option '{key}' must be true or false, not '{text}'")
        return text.lower() in ("true", "1")
    try:
        number = float(text)
    except ValueError:
        number = math.nan
    whole = number.is_integer() and abs(number) <= LARGEST_INT
    least = -math.inf if key in solver.signed else 0
    if not number >= least or (kind is int and not whole):
        wanted = "a whole number" if kind is int else "a number"
        wanted += "" if key in solver.signed else ", zero or more"
        raise ValueError(f"option '{key}' must be {wanted}, not '{text}'")
    return kind(number)


def settings_for(solver: Solver, request: dict[str, Any]) -> dict[str, Any]:
    tolerance = request.get("tolerance", TOLERANCE)
    settings = {**solver.defaults, **dict.fromkeys(solver.tolerances, tolerance)}
    if "maxIterations" in request:
        settings[solver.iterations] = request["maxIterations"]
    if "timeLimit" in request and solver.time_limit:
        settings[solver.time_limit] = request["timeLimit"]
    for key, text in request["options"].items():
        settings[key] = parse(solver, key, text)
    return settings


def solve(solver: Solver, request: dict[str, Any]) -> dict[str, Any]:
    problem = Problem(request, solver)
    solver.began = 0.0
    reply = solver.solve(problem, settings_for(solver, request))
    reply["setupSeconds"] = solver.set_up - solver.began
    reply["solveSeconds"] = max(0.0, solver.ended - solver.set_up)
    point = reply.pop("point")
    if point is not None:
        x, y, s = (np.asarray(part, dtype=float) for part in point)
        reply["x"] = x.tolist()
        reply["y"] = problem.backward(y).tolist()
        reply["s"] = problem.backward(s).tolist()
    return reply


# The least x with |1| <= x and x <= 2.
TRIAL = {
    "c": [1],
    "b": [2, 0, 1],
    "a": {"starts": [0, 2], "rows": [0, 1], "values": [1, -1]},
    "cones": [{"type": "nonnegative", "size": 1}, {"type": "second-order", "size": 2}],
}


def check(solver: Solver, options: dict[str, str]) -> dict[str, Any]:
    """Only the solver knows the range of a setting, so they are tried on it."""
    try:
        settings_for(solver, {"options": options})
    except ValueError as refusal:
        return {"refused": str(refusal)}

    def objection(some: dict[str, str]) -> str | None:
        try:
            solve(solver, {**TRIAL, "options": some})
        except Exception as error:  # noqa: BLE001 - each solver has exceptions of its own
            named = ", ".join(f"'{key}={text}'" for key, text in some.items())
            return f"the solver refuses option {named}: {error}"
        return None

    together = objection(options)
    if together is None:
        return {}
    alone = (objection({key: text}) for key, text in options.items())
    return {"refused": next(filter(None, alone), together)}


def load(name: str) -> tuple[Solver | None, dict[str, Any]]:
    """The solver and the greeting."""
    global np, sparse
    pip = f"{shlex.quote(sys.executable)} -m pip install"
    packages = name + (" numpy scipy" if name == "cvxopt" else "")
    try:
        module = importlib.import_module(name)
        np = importlib.import_module("numpy")
        sparse = importlib.import_module("scipy.sparse")
        solver = SOLVERS[name](module)
        version = str(getattr(module, "__version__", "") or installed_version(name))
    except ModuleNotFoundError as error:
        cure = f"Install it with: {pip} {packages}"
        return None, {"unavailable": f"Python has no package {error.name}. {cure}"}
    except Exception as error:  # noqa: BLE001 - a broken package can raise anything
        cure = f"Install it again with: {pip} --force-reinstall {packages}"
        return None, {"unavailable": f"{name} does not load: {error!r}. {cure}"}
    greeting = {"name": name, "version": version, "cones": solver.cones}
    return solver, {**greeting, "options": True, "warmStart": solver.starts_warm}


def installed_version(name: str) -> str:
    return importlib.import_module("importlib.metadata").version(name)


def main() -> None:
    # Solvers print from C as well, so the protocol takes a copy of descriptor 1, and the descriptor itself goes to errors.
    replies = os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(2, 1)
    sys.stdout = sys.stderr

    def send(message: dict[str, Any]) -> None:
        print(json.dumps(message, separators=(",", ":")), file=replies, flush=True)

    solver, greeting = load(sys.argv[1])
    send({"protocol": 1, **greeting})
    if solver is None:
        return
    for line in sys.stdin.buffer:
        request = json.loads(line)
        if request["request"] == "check":
            send(check(solver, request["options"]))
            continue
        try:
            send(solve(solver, request))
        except Exception as error:  # noqa: BLE001 - this problem fails, and the next may not
            message = traceback.format_exception_only(type(error), error)[-1]
            send({"status": "failed", "message": message})


if __name__ == "__main__":
    main()
