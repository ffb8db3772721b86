#!/usr/bin/env bash
# Prints the launcher of the release that config/release.txt names, which it builds in the cache on first use.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
# shellcheck source=benchmarks/common.sh
. "$here/common.sh"

commit=$(grep -osE '^[0-9a-f]{40}\b' "$root/config/release.txt") ||
    { say "config/release.txt is missing, or names no commit. Restore it" && exit 2; }
release=$cache/release-${commit:0:16}
if [ ! -d "$release" ]; then
    git -C "$root" rev-parse --verify --quiet "$commit^{commit}" >/dev/null ||
        { say "release $commit is not in this clone. Fetch the whole history (git fetch --unshallow)" && exit 2; }
    make_work_folder
    mkdir "$work/result"
    git -C "$root" archive "$commit" | tar -xf - -C "$work/result"
    publish "$release"
fi
"$release/gridcone" --version >/dev/null
echo "$release/gridcone"
