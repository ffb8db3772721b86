#!/usr/bin/env bash
# Builds Clarabel unless the cache has it. Prints the folder with the library and licences, or else fails and prints why.
set -euo pipefail
native=$(cd "$(dirname "$0")/.." && pwd)
# shellcheck source=native/common.sh
. "$native/common.sh"

crate=$native/clarabel
built=$(place_of clarabel "$crate"/{build.sh,Cargo.toml,Cargo.lock} "$crate"/src/*.rs)
if [ ! -d "$built" ]; then
    make_work_folder
    cargo=(cargo build --target-dir "$work/cargo")
    products=$work/cargo/release
    if is_release; then use_cross_cargo; fi
    have cargo || give_up "Rust's cargo was not found when gridcone was built." \
        "Install Rust (https://rustup.rs) and run ./gridcone backends"
    say "compiling Clarabel for $platform (once)"
    mkdir -p "$work/result/licences"
    log=$cache/clarabel-compile.log
    "${cargo[@]}" --release --locked --manifest-path "$crate/Cargo.toml" >"$log" 2>&1 ||
        give_up "cargo could not build Clarabel (see $log). Check the connection, that a C compiler is installed and" \
            "that Rust is recent (rustup update), and run ./gridcone backends"
    cp "$products/${prefix}gridcone_clarabel.$ending" "$work/result"
    # Cargo's dependency files lead to the source of each crate that it compiled, where the licences are.
    grep -ho '/[^:]*/src/lib\.rs:$' "$products"/deps/*.d | sed 's|/src/lib\.rs:$||' | sort -u |
        while read -r source; do
            for licence in "$source"/LICEN[CS]E*; do
                [ ! -f "$licence" ] || { printf '\n==== %s: %s\n\n' "${source##*/}" "${licence##*/}" && cat "$licence"; }
            done
        done >"$work/result/licences/clarabel-and-its-crates.txt"
    publish "$built"
fi
echo "$built"
