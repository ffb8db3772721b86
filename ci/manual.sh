#!/usr/bin/env bash
# Runs the commands in the manual: each page's `sh` blocks in order, in a scratch folder that looks like the checkout.
#   ci/manual.sh [PAGE...]    every page by default
# A block is passed over, with its reason, if the line before it is <!-- not run here: REASON -->.
# In the README and the guides, a `text` block must also be what the `sh` block before it printed: see ci/shown_output.py.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$root"
[ $# -gt 0 ] || set -- README.md docs/*.md docs/*/*.md
./gridcone --version >/dev/null

# Each block's standard output goes to printed.N, where N is the line of the page on which the block opens.
commands_of() {
    awk '
        /^<!-- not run here: / { reason = $0; next }
        /^```/ {
            opening = !inside
            inside = opening
            running = opening && $0 == "```sh" && reason == ""
            if (running) print "ln -sf printed." NR " latest; exec >printed." NR
            if (opening && reason != "") print "  " reason > "/dev/stderr"
            reason = ""
            next
        }
        running
    ' "$1"
}

failed=0
for page in "$@"; do
    folder=$scratch/${page//\//-}
    mkdir -p "$folder/target"
    ln -s "$root"/{gridcone,examples,benchmarks,ci} "$folder"
    ln -s "$root/target/gridcone.jar" "$folder/target"
    echo "$page"
    commands_of "$page" >"$folder/commands"
    if ! (cd "$folder" && bash -euxo pipefail commands </dev/null 2>log); then
        tail -n 20 "$folder/latest" "$folder/log" >&2
        echo "$page: a command failed" >&2
        failed=1
    elif [[ $page == README.md || $page == docs/guides/* ]]; then
        python3 ci/shown_output.py "$page" "$folder" || failed=1
    fi
done
exit $failed
