#!/usr/bin/env bash
# ci/release/licences.sh FOLDER: adds the licences of what the release's compilers link into its libraries.
set -euo pipefail
native=$(cd "$(dirname "$0")/../../native" && pwd)
GRIDCONE_TARGET=linux-x86-64
# shellcheck source=native/common.sh
. "$native/common.sh"

cd "${1:?usage: ci/release/licences.sh FOLDER}"
zig=$zig_tools/ziglang
cp "$zig/LICENSE" zig-runtime.txt
cp "$zig/lib/libunwind/LICENSE.TXT" libunwind.txt
cp "$zig/lib/libc/mingw/COPYING" mingw-w64.txt
# The engine's wheel has libwinpthread-1.dll without its licence, which opens the library's header.
sed '/^#ifndef/,$d' "$zig/lib/libc/include/any-windows-any/pthread.h" >winpthreads.txt
if [ -f "$rust_tools/installed" ]; then
    cp "$rust_tools/share/doc/rust/COPYRIGHT-library.html" rust-standard-library.html
fi
