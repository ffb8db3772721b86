# shellcheck shell=bash
# The pinned compilers with which a release is built for $platform, from Linux x86-64. Read by common.sh.

# The Linux libraries need glibc 2.17, and the Mac ones the oldest macOS that Zig's headers allow.
case ${platform:?} in
linux-x86-64) zig_target=x86_64-linux-gnu.2.17 rust_target=x86_64-unknown-linux-gnu.2.17 ;;
linux-aarch64) zig_target=aarch64-linux-gnu.2.17 rust_target=aarch64-unknown-linux-gnu.2.17 ;;
darwin-x86-64) zig_target=x86_64-macos.11.0 rust_target=x86_64-apple-darwin ;;
darwin-aarch64) zig_target=aarch64-macos.11.0 rust_target=aarch64-apple-darwin ;;
win32-x86-64) zig_target=x86_64-windows-gnu rust_target=x86_64-pc-windows-gnullvm ;;
*) give_up "GRIDCONE_TARGET is $platform, which is not one of the platforms in native/cross/tools.sh" ;;
esac

zig_tools=${cache:?}/zig-$(digest <"${native:?}/cross/requirements.txt")
rust_tools=$cache/rust-$(digest <"$native/cross/rust.sha256")
export ZIG_GLOBAL_CACHE_DIR=$cache/zig-objects ZIG_LOCAL_CACHE_DIR=$cache/zig-objects

# Sets $compiler.
use_zig() {
    if [ ! -d "$zig_tools" ]; then
        say "fetching Zig (once)"
        python3 -m pip install --quiet --no-deps --no-compile --target "${work:?}/zig" -r "$native/cross/requirements.txt" \
            >"$cache/zig-download.log" 2>&1 || give_up "pip could not fetch Zig (see $cache/zig-download.log)"
        publish "$zig_tools" "$work/zig"
    fi
    # shellcheck disable=SC2034 # for the scripts that read this one
    compiler=("$zig_tools/ziglang/zig" cc -target "$zig_target" -mcpu=baseline -s)
}

# The packages are checked before anything in them is installed. They name their folder, so it cannot be moved there.
use_rust() {
    [ ! -f "$rust_tools/installed" ] || return 0
    local log=$cache/rust-download.log pins=$native/cross/rust.sha256 specifications packages
    have micromamba || give_up "micromamba, which fetches Rust for other platforms, was not found when gridcone was built"
    say "fetching Rust for all platforms (once)"
    mapfile -t specifications < <(sed -E 's/.*  (.*)-([^-]*)-([^-]*)\.conda/\1=\2=\3/' "$pins")
    rm -rf "$rust_tools"
    local -x CONDA_PKGS_DIRS=$work/packages
    micromamba create --yes --no-deps --download-only --prefix "$work/unused" --override-channels --channel conda-forge \
        "${specifications[@]}" >"$log" 2>&1 || give_up "micromamba could not fetch Rust (see $log)"
    mkdir "$work/checked"
    find "$work/packages" -name '*.conda' -exec mv {} "$work/checked" \;
    (cd "$work/checked" && sha256sum --check "$pins") >>"$log" 2>&1 || give_up "Rust's packages are not the pinned ones (see $log)"
    mapfile -t packages < <(sed "s|.*  ||" "$pins")
    CONDA_PKGS_DIRS=$work/unpacked micromamba create --yes --no-deps --offline --prefix "$rust_tools" \
        "${packages[@]/#/$work/checked/}" >>"$log" 2>&1 || give_up "micromamba could not install Rust (see $log)"
    touch "$rust_tools/installed"
}

# Sets $cargo to the command that builds, and $products to the folder that it fills, which is kept for the next time.
use_cross_cargo() {
    use_zig
    use_rust
    export PATH=$rust_tools/bin:$zig_tools/bin:$zig_tools/ziglang:$PATH CARGO_ZIGBUILD_CACHE_DIR=$cache/zig-objects
    export CARGO_ZIGBUILD_ZIG_PATH=$zig_tools/ziglang/zig PYTHONPATH=$zig_tools
    # Messages of a panic name source files, and must not name this machine's folders.
    local flags=("--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=cargo" "--remap-path-prefix=$cache=cache")
    cargo=(cargo-zigbuild zigbuild --target "$rust_target" --target-dir "$rust_tools-objects")
    case $platform in
    darwin-*) flags+=("-Clink-arg=-Wl,-install_name,@rpath/libgridcone_clarabel.dylib") ;;
    win32-*)
        # conda-forge has Rust's library for Windows only in a form that needs Microsoft's linker, so it is compiled.
        export RUSTC_BOOTSTRAP=1
        cargo+=(-Zbuild-std)
        flags+=(-Ctarget-feature=+crt-static)
        ;;
    esac
    CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}")
    export CARGO_ENCODED_RUSTFLAGS
    # shellcheck disable=SC2034 # for the scripts that read this one
    products=$rust_tools-objects/${rust_target%%.*}/release
}
