#!/usr/bin/env bash
# Runs the conformance suite and a set of verified feeder solves on each backend named, and writes JUnit XML.
# Exits 0 if all passed, 2 on bad usage, 3 if a check failed, and 5 if a required backend is missing.
set -euo pipefail
gridcone=$(cd "$(dirname "$0")/.." && pwd)/gridcone
out=target/backend-reports
networks=()
required=()
optional=()
known=/dev/null

usage() {
    echo "usage: ci/backends.sh [--out FOLDER] [--network NETWORK]... [--known-failures FILE] [--optional BACKEND]... [BACKEND]..." >&2
    exit 2
}

while [ $# -gt 0 ]; do
    case $1 in
    --out | --network | --known-failures | --optional)
        [ $# -ge 2 ] || usage
        case $1 in
        --out) out=$2 ;;
        --network) networks+=("$2") ;;
        --known-failures) known=$2 ;;
        --optional) optional+=("$2") ;;
        esac
        shift
        ;;
    -*) usage ;;
    *) required+=("$1") ;;
    esac
    shift
done
[ $((${#required[@]} + ${#optional[@]})) -gt 0 ] || usage
[ -r "$known" ] || { echo "cannot read $known" >&2 && exit 2; }
[ ${#networks[@]} -gt 0 ] || networks=(sce47 sce47-full sce56 baran-wu-33)
mkdir -p "$out"
status=0

escape() { printf %s "$1" | tr '[:cntrl:]' ' ' | sed 's/&/\&amp;/g; s/</\&lt;/g; s/>/\&gt;/g; s/"/\&quot;/g'; }

# testcase SUITE NAME [failure|skipped MESSAGE]
testcase() {
    printf '  <testcase classname="%s" name="%s">' "$(escape "$1")" "$(escape "$2")"
    [ $# -lt 3 ] || printf '<%s message="%s"/>' "$3" "$(escape "$4")"
    printf '</testcase>\n'
}

# testsuite SUITE CASES
testsuite() {
    printf '<?xml version="1.0" encoding="UTF-8"?>\n'
    printf '<testsuite name="%s" tests="%s" failures="%s" errors="0" skipped="%s">\n%s\n</testsuite>\n' "$(escape "$1")" \
        "$(grep -c '<testcase' <<<"$2")" "$(grep -c '<failure' <<<"$2")" "$(grep -c '<skipped' <<<"$2")" "$2"
}

# The exit status of solve is 0 only for a verified answer.
feeder_cases() {
    local backend=$1 network protocol output
    for network in "${networks[@]}"; do
        for protocol in proportional max-flow; do
            if output=$("$gridcone" solve "$network" --backend "$backend" --protocol "$protocol" 2>&1); then
                testcase "feeders.$backend" "$network/$protocol"
            else
                output=$(head -n 5 <<<"$output")
                echo "$backend: $network, $protocol: $output" >&2
                testcase "feeders.$backend" "$network/$protocol" failure "$output"
            fi
        done
    done
}

# check BACKEND failure|skipped: the second word is what a missing backend counts as.
check() {
    local backend=$1 if_missing=$2 code=0 output cases line
    # A plug-in's name may hold a path.
    local stem=${backend//[^[:alnum:]._-]/-}
    local report=$out/conformance-$stem.xml feeders=$out/feeders-$stem.xml
    local arguments=(--backend "$backend" --junit "$report")
    while read -r line || [ -n "$line" ]; do
        line=${line%$'\r'}
        [[ ${line% *} != "$backend" && ${line% *} != "${backend%%@*}" ]] || arguments+=(--known-failure "${line##* }")
    done <"$known"
    rm -f "$report" "$feeders"
    output=$("$gridcone" conformance "${arguments[@]}" 2>&1) || code=$?
    echo "$output"
    if [ "$code" != 0 ] && [ "$code" != 3 ]; then
        [ "$code" = 5 ] || if_missing=failure
        testsuite "conformance.$backend" "$(testcase "conformance.$backend" available "$if_missing" "$output")" >"$report"
        [ "$if_missing" = skipped ] || status=$code
        return
    fi
    cases=$(feeder_cases "$backend")
    testsuite "feeders.$backend" "$cases" >"$feeders"
    echo "$backend: $(grep -vc '<failure' <<<"$cases") of $((2 * ${#networks[@]})) feeder solves verified"
    if [ "$status" = 0 ] && [[ $code != 0 || $cases == *'<failure'* ]]; then
        status=3
    fi
}

for backend in ${required[@]+"${required[@]}"}; do check "$backend" failure; done
for backend in ${optional[@]+"${optional[@]}"}; do check "$backend" skipped; done
exit "$status"
