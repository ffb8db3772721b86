#!/usr/bin/env bash
# Builds SCS unless the cache has it. Prints the folder with the library and licences, or else fails and prints why.
set -euo pipefail
native=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=native/common.sh
. "$native/common.sh"
# shellcheck source=native/scs/source.sh
. "$native/scs/source.sh"

built=$(place_of scs "$native"/shim.h "$native"/scs/{build.sh,source.sh,shim.c,requirements.txt})
if [ ! -d "$built" ]; then
    make_work_folder
    if is_release; then use_zig; else require_compiler; fi
    find_scs_source
    say "compiling SCS $scs_version for $platform (once)"
    mkdir -p "$work/result/licences"
    library=${prefix}gridcone_scs.$ending
    flags=(-O3 -shared)
    [[ $platform != darwin-* ]] || flags+=("-Wl,-install_name,@rpath/$library")
    compile_scs "$work/result/$library" "${flags[@]}" >"$cache/scs-compile.log" 2>&1 ||
        give_up "SCS did not compile (see $cache/scs-compile.log). Install a C compiler with its headers" \
            "($(install_line build-essential 'xcode-select --install')) or set CC, and run ./gridcone again"
    cp "$scs/LICENSE.txt" "$work/result/licences/scs.txt"
    cp "$scs/linsys/external/amd/LICENSE.txt" "$work/result/licences/scs-amd.txt"
    cp "$scs/linsys/external/qdldl/LICENSE" "$work/result/licences/scs-qdldl.txt"
    publish "$built"
fi
echo "$built"
