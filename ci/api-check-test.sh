#!/usr/bin/env bash
# Shows on tiny jars that ci/api-check.sh fails when it should, and only then.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
native=$root/native
# shellcheck source=native/common.sh
. "$native/common.sh"
# shellcheck source=ci/checks.sh
. "$root/ci/checks.sh"

bin=${JAVA_HOME:+$JAVA_HOME/bin/}
guarded=(org.gridcone org.gridcone.io org.gridcone.internals org.gridcone.io.noninternal)
exempt=(org.gridcone.internal org.gridcone.internal.text org.gridcone.io.internal org.gridcone.io.internal.text.deep)

# make_jar NAME GUARDED EXEMPT: NAME.jar has a class in each package, with these members in the two kinds of package.
make_jar() {
    local package
    mkdir "$1"
    for package in "${guarded[@]}" "${exempt[@]}"; do
        local members=$2
        [[ " ${guarded[*]} " == *" $package "* ]] || members=$3
        mkdir "$1/$package"
        echo "package $package; public class Door { $members }" >"$1/$package/Door.java"
    done
    "${bin}javac" -J-XX:TieredStopAtLevel=1 -d "$1/classes" "$1"/*/Door.java
    "${bin}jar" cf "$1.jar" -C "$1/classes" .
}

# refused NAME CURE: the copy of the script cannot compare, and says what to do.
refused() { exits 2 save "$1" clone/ci/api-check.sh && grep -qF "$2" "$1.err"; }

make_work_folder
cd "$work"

open='public void open() {}'
make_jar release "$open" "$open"
make_jar grown "$open public void close() {}" ''
make_jar broken '' "$open"

check "a method may be added, and one in an internal package removed" \
    save grown "$root/ci/api-check.sh" --jars release.jar grown.jar
check "a removed public method fails" exits 3 save broken "$root/ci/api-check.sh" --jars release.jar broken.jar
for package in "${guarded[@]}"; do
    check "it is named in $package" grep -qF "$package.Door.open():METHOD_REMOVED" broken.err
done
check "a missing jar fails" exits 2 save absent "$root/ci/api-check.sh" --jars absent.jar release.jar

git init --quiet clone
mkdir clone/{ci,config,native}
cp -R "$root"/ci/{api-check.sh,checks.sh,japicmp} clone/ci
cp "$native/common.sh" clone/native
check "a missing config/release.txt fails" refused missing "write the full hash"
echo "# no commit" >clone/config/release.txt
check "one that names no commit fails" refused empty "write the full hash"
cp "$root/config/release.txt" clone/config
check "a clone without the released commit fails" refused shallow "git fetch --unshallow"
