# shellcheck shell=bash
# Shared by the native build scripts, which set $native to this folder first.

cache=${GRIDCONE_CACHE:-${XDG_CACHE_HOME:-${HOME:-${native:?}/../target}/.cache}/gridcone}
if ! mkdir -p "$cache" 2>/dev/null || [ ! -w "$cache" ]; then
    cache=$native/../target/cache
    mkdir -p "$cache"
fi
cache=$(cd "$cache" && pwd)

# The platform as JNA names it, and how the name of a shared library starts and ends there. It is this machine's, unless
# ci/release.sh names another in GRIDCONE_TARGET.
platform=${GRIDCONE_TARGET:-$(uname -sm | tr '[:upper:] _' '[:lower:]--' | sed 's/arm64/aarch64/')}
case $platform in
darwin-*) prefix=lib ending=dylib ;;
win32-*) prefix='' ending=dll ;;
*) prefix=lib ending=so ;;
esac
export platform prefix ending

is_release() { [ -n "${GRIDCONE_TARGET:-}" ]; }

say() { echo "gridcone: $*" >&2; }

have() { command -v "$1" >/dev/null 2>&1; }

# Ends a solver's build. Standard output carries the cause and the cure, which its backend repeats to the user.
give_up() {
    echo "$*"
    exit 1
}

# install_line DEBIAN_PACKAGES MACOS_COMMAND
install_line() {
    case $platform in
    darwin-*) echo "$2" ;;
    *) echo "sudo apt-get install $1" ;;
    esac
}

# A short name for whatever is on standard input.
digest() {
    if have sha256sum; then sha256sum; else shasum -a 256; fi | cut -c1-16
}

# Sets $work to a folder that goes when the script ends. It is inside the cache, so moving a result out of it is atomic
# and builds that run at the same time cannot harm each other.
make_work_folder() {
    work=$(mktemp -d "$cache/work.XXXXXX")
    trap 'rm -rf "$work"' EXIT
}

# publish PLACE [FOLDER]: moves the finished folder, by default $work/result, to its place in the cache, unless another
# build got there first.
publish() {
    [ -d "$1" ] || mv "${2:-$work/result}" "$1"
}

# place_of NAME FILE...: where the cache keeps what is built from these files.
place_of() {
    echo "$cache/$1-$platform-$({ cat "${@:2}" && if is_release; then cat "$native"/cross/*.*; fi; } | digest)"
}

if is_release; then
    # shellcheck source=native/cross/tools.sh
    . "$native/cross/tools.sh"
fi
