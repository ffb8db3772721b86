#!/usr/bin/env bash
# Checks gridcone against real pandapower and OpenDSS, which it installs under target/. See docs/reference/input-formats.md.
#   ci/peers/run.sh                      all, on their own networks
#   ci/peers/run.sh pandapower [FILE...] [--backend NAME]
#   ci/peers/run.sh planner [FILE...]     the fleet and the upgrades, against pandapower
#   ci/peers/run.sh opendss [MASTER...]
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
venv=$here/../../target/peers-venv

if ! cmp -s "$here/requirements.txt" "$venv/requirements.txt"; then
    python3 -m venv --clear "$venv"
    "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$here/requirements.txt"
    cp "$here/requirements.txt" "$venv/"
fi

case ${1:-both} in
both)
    "$venv/bin/python" "$here/check_opendss.py"
    "$venv/bin/python" "$here/check_pandapower.py"
    "$venv/bin/python" "$here/check_planner.py"
    ;;
pandapower | planner | opendss) "$venv/bin/python" "$here/check_$1.py" "${@:2}" ;;
*)
    echo "usage: $0 [pandapower|planner|opendss] [FILE...]" >&2
    exit 2
    ;;
esac
