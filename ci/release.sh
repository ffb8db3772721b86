#!/usr/bin/env bash
# Builds the release of HEAD in target/release: the jar for all five platforms, the archives, the library and their
# checksums. It runs on Linux x86-64 with a JDK, Maven and Python, and fetches its compilers, each pinned by hash in
# native/cross. Clarabel also needs micromamba and a C compiler. ci/release/check.sh tries the result.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
native=$root/native
unset GRIDCONE_TARGET GRIDCONE_OPENDSS GRIDCONE_SCS_SOURCE CC # only pinned parts go into a release
# shellcheck source=native/common.sh
. "$native/common.sh"
# shellcheck source=ci/release/platforms.sh
. "$root/ci/release/platforms.sh"

release=$root/target/release

[ $# = 0 ] || fail "usage: ci/release.sh"
[ "$platform" = linux-x86-64 ] || fail "a release is built on Linux x86-64, and this is $platform"
for tool in git mvn python3; do
    have "$tool" || fail "$tool was not found. Install the tools: sudo apt-get install git maven python3-pip"
done
python3 -m pip --version >/dev/null 2>&1 || fail "pip was not found. Install it: sudo apt-get install python3-pip"
git -C "$root" diff --quiet HEAD || say "building HEAD, without the changes that are not committed"

make_work_folder
source=$work/source
built=$source/target/quick
licences=$built/classes/META-INF/licences
mkdir "$source" "$work/result"
git -C "$root" archive HEAD | tar -xf - -C "$source"
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' "$source/pom.xml")

# A platform's list that differs from the first, as Clarabel's crates do, is kept beside it.
add_licences() {
    local file name
    for file in "$@"; do
        name=$licences/${file##*/}
        if [ ! -f "$name" ]; then
            cp "$file" "$name"
        elif ! diff -q --strip-trailing-cr "$file" "$name" >/dev/null; then
            cp "$file" "${name%.txt}-$target.txt"
        fi
    done
}

# One compiler at a time, so that each tool is fetched once. All that is built stays in the cache.
for target in "${platforms[@]}"; do
    libraries=$built/classes/org/gridcone/native/$target
    mkdir -p "$libraries" "$licences"
    for part in scs opendss clarabel; do
        if outcome=$(GRIDCONE_TARGET=$target bash "$source/native/$part/build.sh"); then
            cp -R "$outcome"/*"$part"* "$libraries"
            add_licences "$outcome"/licences/*
        elif [ "$part" = clarabel ]; then
            say "$target goes without Clarabel: $outcome"
            echo "this release has none for $target. Use scs" >"$libraries/$part.missing"
        else
            fail "$part could not be built for $target: $outcome"
        fi
    done
done
bash "$source/ci/release/licences.sh" "$licences"

say "building gridcone $version"
(cd "$source" && GRIDCONE_TARGET=$platform mvn -B -q -Dquick -Dmaven.test.skip -Pdist \
    "-Dproject.build.outputTimestamp=$(git -C "$root" log -1 --format=%ct)" package source:jar-no-fork javadoc:jar) ||
    fail "Maven failed"

cp "$source"/target/gridcone{.jar,"-$version".{tar.gz,zip}} "$built/gridcone-$version"{,-sources,-javadoc}.jar "$work/result"
cp "$source/pom.xml" "$work/result/gridcone-$version.pom"
(cd "$work/result" && sha256sum gridcone* >SHA256SUMS)
rm -rf "$release"
mkdir -p "$root/target"
mv "$work/result" "$release"

for target in "${platforms[@]}"; do
    echo "$target: $(cd "$built/classes/org/gridcone/native/$target" && echo *)"
done
echo "target/release:"
cat "$release/SHA256SUMS"
