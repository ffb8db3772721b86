#!/usr/bin/env bash
# Fails if any public class breaks source or binary compatibility with the release. A package is exempt if one of the
# parts of its name is internal.
#   ci/api-check.sh [REF]            the working tree against a git ref; by default the commit in config/release.txt
#   ci/api-check.sh --jars OLD NEW   two thin jars
# Exits 0 if compatible, 3 if not compatible, and 2 if it could not compare.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
native=$root/native
# shellcheck source=native/common.sh
. "$native/common.sh"
# shellcheck source=ci/checks.sh
. "$root/ci/checks.sh"

release=config/release.txt
japicmp=$cache/japicmp-$(digest <"$root/ci/japicmp/pom.xml")

cannot() {
    echo "api-check: $*" >&2
    exit 2
}

maven() { (cd "$1" && mvn -B -q "${@:2}") >"$work/maven.log" 2>&1 || cannot "Maven failed: $(tail -n 30 "$work/maven.log")"; }

# compile NAME: makes NAME.jar from the sources in the folder NAME, without the native solvers.
compile() {
    maven "$work/$1" -Dquick -Dexec.skip compile
    "${JAVA_HOME:+$JAVA_HOME/bin/}jar" cf "$work/$1.jar" -C "$work/$1/target/quick/classes" .
}

# compare OLD NEW
compare() {
    if [ ! -d "$japicmp" ]; then
        maven "$root/ci/japicmp" "$dependency:copy-dependencies" "-DoutputDirectory=$work/result"
        publish "$japicmp"
    fi
    # An excluded package takes those below it along.
    # The missing classes are those of other libraries, which the API does not expose.
    if "${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -cp "$japicmp/*" japicmp.JApiCmp --old "$1" --new "$2" \
        --exclude '*.internal' --only-modified --ignore-missing-classes \
        --error-on-binary-incompatibility --error-on-source-incompatibility 2>"$work/japicmp.log"; then
        echo "api-check: compatible"
    else
        grep 'at least one incompatibility' "$work/japicmp.log" >&2 || cannot "japicmp failed: $(cat "$work/japicmp.log")"
        exit 3
    fi
}

make_work_folder
if [ $# = 3 ] && [ "$1" = --jars ]; then
    compare "$2" "$3"
    exit
fi
[[ $# -le 1 && ${1:-} != -* ]] || cannot "usage: ci/api-check.sh [REF], or ci/api-check.sh --jars OLD NEW"

cd "$root"
if [ $# = 1 ]; then
    baseline=$1
else
    baseline=$(grep -osE '^[0-9a-f]{40}\b' "$release") && [ ${#baseline} = 40 ] ||
        cannot "$release is missing, or does not name one commit. Restore it, or write the full hash of the released commit in it"
fi
git rev-parse --verify --quiet "$baseline^{commit}" >/dev/null ||
    cannot "$baseline names no commit in this clone. Fetch the whole history (git fetch --unshallow), or correct the name"

mkdir -p "$work/old" "$work/new/src"
git archive "$baseline" | tar -xf - -C "$work/old"
cp -R pom.xml .mvn "$work/new"
cp -R src/main "$work/new/src"
compile old
compile new
echo "api-check: against $baseline"
compare "$work/old.jar" "$work/new.jar"
