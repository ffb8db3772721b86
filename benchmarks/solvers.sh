#!/usr/bin/env bash
# Prints the performance page's table of every solver. Arguments go to 'gridcone bench': networks, --seed, --model.
# The Python solvers are those of GRIDCONE_PYTHON, or else pinned ones, which are installed on first use.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
results=$here/../target/solvers

GRIDCONE_PYTHON=${GRIDCONE_PYTHON:-$("$here/../ci/solvers/python.sh")}
# gridcone is timed on one thread, and on problems this small more threads only slow BLAS down.
export GRIDCONE_PYTHON OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1

backends=tree,scs,clarabel,py:ecos,py:qoco
for solver in cvxopt scs clarabel; do
    backends+=",py:${solver}[blocks=soc],py:${solver}[blocks=psd]"
done
"$here/../gridcone" bench --backends "$backends" --problems 30 --time-limit 2 --out "$results" "$@" >&2
"$GRIDCONE_PYTHON" "$here/solvers.py" "$results"
