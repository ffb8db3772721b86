#!/usr/bin/env bash
# Tries the launcher as a new user would, in a copy of the checkout with an empty cache.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
native=$root/native
# shellcheck source=native/common.sh
. "$native/common.sh"
# shellcheck source=native/scs/source.sh
. "$native/scs/source.sh"
# shellcheck source=ci/checks.sh
. "$root/ci/checks.sh"

make_work_folder
find_scs_source
copy="$work/a folder/gridcöne"
mkdir -p "$copy" "$work/elsewhere" "$work/bin"
cp -R "$root"/{gridcone,pom.xml,.mvn,native,networks,src} "$copy"
ln -s "../a folder/gridcöne/gridcone" "$work/elsewhere/link"
cd "$work/elsewhere"
# This cargo fails at once, which saves compiling Clarabel again and shows that the build goes on without it.
printf '#!/bin/sh\nexit 1\n' >"$work/bin/cargo"
chmod +x "$work/bin/cargo"
export PATH=$work/bin:$PATH GRIDCONE_CACHE=$work/cache GRIDCONE_SCS_SOURCE=$scs LC_ALL=C
export GRIDCONE_MOSEK_JAR=$work/no-mosek # so that auto means SCS on any machine
unset GRIDCONE_BACKEND

# run NAME ARGUMENT...: saves both streams and the exit status.
run() {
    local status=0
    ./link "${@:2}" >"$1.out" 2>"$1.err" || status=$?
    echo "$status" >"$1.status"
}

solved_on() { [ "$(cat "$2.status")" = 0 ] && [ "$(head -c 1 "$2.out")" = '{' ] && grep -q "\"backend\" *: *\"$1\"" "$2.out"; }

CC=no-such-compiler run first solve sce47 --backend tree --json &
CC=no-such-compiler run second solve sce47 --backend tree --json
wait
check "a first run solves" solved_on tree first
check "so does another at the same time" solved_on tree second
check "only one of them builds" test "$(cat first.err second.err | grep -c 'building for the first time')" = 1

CC=no-such-compiler run missing solve sce47 --backend scs
check "without a compiler SCS is unavailable" grep -qx 5 missing.status
check "and says how to get one" grep -q 'no C compiler.*Install' missing.err

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
cp "$copy/target/gridcone.jar" alone.jar
# A build's native step with no Python on the path, and its outcome put before the jar's own on the class path.
mkdir no-python
for tool in as bash basename cat cc cp cut dirname ld mkdir mktemp rm sed sha256sum shasum tr uname; do
    ! have "$tool" || ln -s "$(command -v "$tool")" no-python
done
check "without Python the build goes on" save native env -u GRIDCONE_SCS_SOURCE -u CC "PATH=$PWD/no-python" "$copy/native/build.sh" classes
check "and gridcone runs" save no-python "$java" -cp "classes:alone.jar" org.gridcone.cli.Main solve sce47 --json
check "on tree" grep -q '"backend" *: *"tree"' no-python.out
check "and says why, and how to get SCS" grep -q 'Python.*not found.*Install.*GRIDCONE_SCS_SOURCE' no-python.err

run cured solve sce47 --backend scs --json
check "with a compiler the next run builds SCS" solved_on scs cured

printf 'from,to,r_ohm,x_ohm\nroot,Müller,0.2,0.1\n' >réseau.csv
run again solve réseau.csv --backend scs
check "names outside ASCII work in the C locale" grep -q Müller again.out
check "an unchanged checkout is not built again" test "$(grep -c building again.err)" = 0

mkdir -p "my classes/META-INF/services"
printf 'Absent\nexample.DenseBackend\n' >"my classes/META-INF/services/org.gridcone.conic.Backend"
awk '/^```/ { inside = $0 == "```java"; next } inside' "$root/docs/reference/adding-a-backend.md" >DenseBackend.java
"${java}c" -encoding UTF-8 -cp alone.jar -d "my classes" DenseBackend.java
dense=(solve sce47 --backend dense --protocol max-flow --vehicles "2=3" --json)
GRIDCONE_CLASSPATH="my classes" run plug-in "${dense[@]}"
check "a backend on GRIDCONE_CLASSPATH is found, beside a broken one" solved_on dense plug-in
GRIDCONE_CLASSPATH="my classes" check "by the plain jar too" save plug-in "$java" -jar alone.jar "${dense[@]}"

for archive in "$copy"/target/launcher/*.jsa; do
    rm "$archive"
    echo damaged >"$archive"
done
run stale solve sce47 --backend scs --json
check "a damaged class archive does no harm" solved_on scs stale
check "and is not mentioned" test ! -s stale.err

cp "$copy/target/gridcone.jar" alone.jar
check "with nowhere to unpack a library the jar still runs" \
    save cramped "$java" -Djna.tmpdir=alone.jar/folder -jar alone.jar solve sce47 --json
check "on tree" grep -q '"backend" *: *"tree"' cramped.out
check "and says why in one line" test "$(grep -c jna.tmpdir cramped.err) $(grep -c . cramped.err)" = '1 1'

echo 'not Java' >"$copy/src/main/java/Broken.java"
run broken solve sce47
check "a changed source is built, and its failure reported" grep -q 'the build failed' broken.err
check "on standard error alone" test ! -s broken.out
