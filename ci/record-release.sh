#!/usr/bin/env bash
# Stores what a release offers and writes, for the tests in org.gridcone.release.
#   ci/record-release.sh JAR    the release's runnable jar, built with SCS and Clarabel
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
native=$root/native
# shellcheck source=native/common.sh
. "$native/common.sh"

cannot() {
    echo "record-release: $*" >&2
    exit 2
}

[[ $# = 1 && -f $1 ]] || cannot "usage: ci/record-release.sh JAR, where JAR is the release's target/gridcone.jar"
jar=$(cd "$(dirname "$1")" && pwd)/$(basename "$1")
bin=${JAVA_HOME:+$JAVA_HOME/bin/}
unset GRIDCONE_BACKEND
cd "$root"

version=$("${bin}java" -jar "$jar" --version | grep -oE '[0-9]+\.[0-9]+\.[0-9]+\S*') || cannot "$1 gives no version"
folder=src/test/resources/release/$version
[ ! -e "$folder" ] || cannot "$folder exists, and a release's record does not change. To make it again, delete it first"

make_work_folder
"${bin}javac" -proc:none -cp "$jar" -sourcepath src/test/java -d "$work/classes" src/test/java/org/gridcone/release/Recorder.java
if ! "${bin}java" -Djava.awt.headless=true -cp "$jar:$work/classes" org.gridcone.release.Recorder "$version" "$work"; then
    rm -rf "$folder"
    cannot "nothing was stored"
fi
echo "record-release: wrote $folder"
