#!/usr/bin/env bash
# Prints the path of a Python that has the pinned solvers, and installs them on first use.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
native=$here/../../native
# shellcheck source=native/common.sh
. "$native/common.sh"

venv=$cache/solvers-$({ python3 -V && cat "$here/requirements.txt"; } | digest)
if [ ! -f "$venv/installed" ]; then
    say "installing the Python solvers in $venv"
    python3 -m venv --clear "$venv"
    "$venv/bin/pip" install --quiet --no-compile --disable-pip-version-check -r "$here/requirements.txt" >&2 </dev/null
    touch "$venv/installed"
fi
echo "$venv/bin/python"
