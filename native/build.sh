#!/usr/bin/env bash
# native/build.sh CLASSES: puts each native solver, and the OpenDSS engine, among the compiled classes. One that cannot
# be built leaves a file with the cause and the cure in its library's place, and the build goes on.
set -euo pipefail
native=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=native/common.sh
. "$native/common.sh"

classes=${1:?usage: native/build.sh CLASSES}
libraries=$classes/org/gridcone/native/$platform
licences=$classes/META-INF/licences
mkdir -p "$libraries" "$licences"

install_solver() {
    local solver=$1 outcome
    # Removing first leaves a library that some process has loaded intact.
    rm -rf "$libraries/${prefix}gridcone_$solver.$ending" "${libraries:?}/$solver" "$libraries/$solver.missing"
    if outcome=$(bash "$native/$solver/build.sh"); then
        if [ -d "$outcome/$solver" ]; then
            cp -R "$outcome/$solver" "$libraries"
        else
            cp "$outcome/${prefix}gridcone_$solver.$ending" "$libraries"
        fi
        cp "$outcome"/licences/* "$licences"
    else
        echo "${outcome:-its build failed. Run native/$solver/build.sh to see why}" >"$libraries/$solver.missing"
        say "built without $solver: $(cat "$libraries/$solver.missing")"
    fi
}

builds=()
for script in "$native"/*/build.sh; do
    install_solver "$(basename "$(dirname "$script")")" &
    builds+=($!)
done
for build in "${builds[@]}"; do
    wait "$build"
done
