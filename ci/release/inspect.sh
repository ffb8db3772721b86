#!/usr/bin/env bash
# ci/release/inspect.sh JAR: checks each native library without running it: its processor, what it exports, what it
# needs, and on macOS its install name and signature.
set -euo pipefail
shopt -s extglob
root=$(cd "$(dirname "$0")/../.." && pwd)
native=$root/native
# shellcheck source=native/common.sh
. "$native/common.sh"
# shellcheck source=ci/checks.sh
. "$root/ci/checks.sh"
# shellcheck source=ci/release/platforms.sh
. "$root/ci/release/platforms.sh"

require llvm-readobj llvm
make_work_folder
python3 -m zipfile -e "${1:?usage: ci/release/inspect.sh JAR}" "$work"

# Every function of the engine that gridcone names in full.
engine_functions=$(grep -rhoE 'getFunction\("(ctx_|DSS_|Obj_)\w+' "$root/src/main/java" | cut -d'"' -f2 | sort -u)

exports() {
    case $target in
    linux-*) llvm-nm --dynamic --defined-only --just-symbol-name "$1" ;;
    darwin-*) llvm-objdump --macho --exports-trie "$1" | sed -n 's/^0x[0-9A-F]* *_//p' ;;
    win32-*) llvm-readobj --coff-exports "$1" | sed -n 's/^ *Name: //p' ;;
    esac
}

# has_functions FILE NAME...
has_functions() {
    save exports exports "$1" && printf '%s\n' "${@:2}" | exits 1 grep -vxFf exports.out
}

is_for_target() {
    local format
    case $target in
    linux-x86-64) format=elf64-x86-64 ;;
    linux-aarch64) format=elf64-littleaarch64 ;;
    darwin-x86-64) format='Mach-O 64-bit x86-64' ;;
    darwin-aarch64) format='Mach-O arm64' ;;
    win32-x86-64) format=COFF-x86-64 ;;
    esac
    save header llvm-readobj --file-header "$1" && grep -qx "Format: $format" header.out
}

# Each library that it needs is part of the system, or lies beside it and is looked for there.
needs_nothing_else() {
    local needed own
    own=$([[ $target != darwin-* ]] || llvm-objdump --macho --dylib-id "$1" | tail -n 1)
    save needs llvm-readobj --needed-libs "$1" || return
    while read -r needed; do
        case $target:${needed,,} in
        linux-*:lib[cm].so.6 | linux-*:libpthread.so.0 | linux-*:libdl.so.2 | linux-*:ld-linux-*) ;;
        darwin-*:/usr/lib/* | darwin-*:/system/library/* | "$target:${own,,}") ;;
        win32-*:api-ms-win-* | win32-*:@(kernel32|ntdll|msvcrt|user32|userenv|shell32|ole32|oleaut32|ws2_32|bcryptprimitives).dll) ;;
        darwin-*:@loader_path/*) [ -f "${1%/*}/${needed#*/}" ] || return ;;
        darwin-*) return 1 ;;
        *) [ -f "${1%/*}/$needed" ] || return ;;
        esac
    done < <(sed -n 's/^  //p' needs.out)
}

suits_old_glibc() { save versions llvm-objdump -p "$1" && exits 1 grep -E 'GLIBC_2\.(1[89]|[2-9][0-9])' versions.out; }
has_relative_name() { save name llvm-objdump --macho --dylib-id "$1" && grep -q '^@' name.out; }

for target in "${platforms[@]}"; do
    cd "$work/org/gridcone/native/$target"
    check "$target has SCS and the engine" save found ls ./*gridcone_scs.* opendss/*dss_capi*
    for library in ./*gridcone_* $(sed 's|^|./opendss/|' opendss/files); do
        of="$target: ${library##*/}"
        check "$of is for that processor" is_for_target "$library"
        check "$of needs only the system and its neighbours" needs_nothing_else "$library"
        # shellcheck disable=SC2086 # a list of names
        case $library in
        *gridcone_*) check "$of exports the interface" has_functions "$library" gridcone_{interface,version,solve} ;;
        *dss_capi*) check "$of exports the engine's functions" has_functions "$library" $engine_functions ;;
        esac
        case $target in
        linux-*) check "$of needs no glibc after 2.17" suits_old_glibc "$library" ;;
        darwin-*) check "$of has a relative install name" has_relative_name "$library" ;;
        esac
        if [ "$target" = darwin-aarch64 ]; then
            check "$of is signed, and unchanged since" save signature python3 "$root/ci/release/signature.py" "$library"
        fi
    done
done
