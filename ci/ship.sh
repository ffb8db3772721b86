#!/usr/bin/env bash
# Tries what a release consists of, outside the checkout: the jar alone, the archive, the installed library and the check of
# its API. It clones HEAD, so commit first. Name further JDKs' folders as arguments; 17 and 25 are looked for.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
native=$root/native
# shellcheck source=native/common.sh
. "$native/common.sh"
# shellcheck source=ci/checks.sh
. "$root/ci/checks.sh"

make_work_folder
clone="$work/a clone"
repository=$work/repository
export GRIDCONE_MOSEK_JAR=$work/no-mosek # so that auto means SCS on any machine
# A JVM announces each of these on standard error, where any line counts as a warning.
unset GRIDCONE_BACKEND GRIDCONE_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

home_of() { "$1" -XshowSettings:properties -version 2>&1 | sed -n 's/^ *java.home = //p'; }
version_of() { sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$1/release" 2>/dev/null || true; }

# Sets $jdks to the JDK that builds, one of 17 and one of 25 where they are found, and those named.
find_jdks() {
    local wanted home
    jdks=("$(home_of "${JAVA_HOME:+$JAVA_HOME/bin/}java")")
    for wanted in 17 25; do
        for home in "${jdks[0]}" /usr/lib/jvm/* /Library/Java/JavaVirtualMachines/*/Contents/Home ~/.sdkman/candidates/java/*; do
            if [ "$(version_of "$home")" = "$wanted" ]; then
                [ "$home" = "${jdks[0]}" ] || jdks+=("$home")
                continue 2
            fi
        done
        echo "skip   JDK $wanted, which was not found"
    done
    for home in "$@"; do jdks+=("$(cd "$home" && pwd)"); done
}

# A Maven repository of links into the user's, with all but org.gridcone: nothing is fetched twice, or installed there.
borrow_repository() {
    local entry
    own=$(cd "$root" && mvn -B -X -Dquick validate | sed -n 's/.*Using local repository at //p')
    mkdir -p "${own:?Maven did not name its repository}/org" "$repository/org"
    for entry in "$own"/* "$own"/org/*; do
        [[ ! -d $entry || $entry == "$own/org" || $entry == "$own/org/gridcone" ]] || ln -s "$entry" "$repository${entry#"$own"}"
    done
}

# Keeps the groups that were fetched for the first time.
return_downloads() {
    local entry
    for entry in "$repository"/* "$repository"/org/*; do
        [[ $entry == */org/gridcone || -e $own${entry#"$repository"} ]] || mv "$entry" "$own${entry#"$repository"}"
    done
}

maven() { (cd "$1" && mvn -B --no-transfer-progress "-Dmaven.repo.local=$repository" "${@:2}"); }
own_gridcone() { find "$own/org/gridcone" -type f -exec cksum {} + 2>/dev/null || true; }
lists() { "${jdks[0]}/bin/jar" tf "$1" >"$2"; }
lacks() { exits 1 grep "$@"; }

# silent NAME COMMAND...: succeeds with no warning, the JVM's own log on standard output included.
silent() { save "$@" && [ ! -s "$1.err" ] && lacks -i '\[warning' "$1.out"; }
on_scs() { silent "$@" solve sce47 --json && grep -q '"backend" *: *"scs"' "$1.out"; }

# A sweep reports its progress on standard error.
sweeps() {
    save sweep "$@" sweep sce47 --rates 0.01:0.02:0.01 --runs 2 --horizon 200 --seed 1 --out swept &&
        lacks -E 'WARNING|\[warning|VM warning' sweep.out sweep.err && grep -q '<svg' swept/report.html
}

# Every library in the jar has its own licence file in the archive, or an entry in the list of the rest.
licensed() {
    local name version found=0
    while read -r name version; do
        found=$((found + 1))
        compgen -G "$unpacked/licences/java/$name-$version/META-INF/*LICENSE*" >/dev/null ||
            grep -q "^  $name " "$unpacked/licences/java-libraries.txt" ||
            { echo "add $name to src/main/dist/licences/java-libraries.txt" && return 1; }
    done < <(sed -n 's/^ *[^:]*:\([^:]*\):jar:\([^:]*\):.*/\1 \2/p' "$clone/target/bundled.txt")
    [ "$found" -gt 0 ]
}

# offers WORDS TYPED...: what bash completes at the end of the typed line.
offers() {
    # shellcheck disable=SC2016 # expanded by the inner shell
    bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE=$*; _complete_gridcone 2>/dev/null
        printf "%s\n" "${COMPREPLY[@]}"' "$unpacked/completion/gridcone.bash" gridcone "${@:2}" | sort >offered.out
    tr ' ' '\n' <<<"$1" | sort | cmp -s - offered.out
}

# blocks LANGUAGE: the fenced blocks of the library's page.
blocks() { awk -v open="\`\`\`$1" '/^```/ { inside = ($0 == open); next } inside' "$clone/docs/reference/library.md"; }

# with_method CLASS JAR: the installed library with one more method in a class.
with_method() {
    mkdir "$2.classes"
    sed '$s/}$/public void added() {}}/' "$clone/src/main/java/org/gridcone/$1.java" >"${1##*/}.java"
    "${jdks[0]}/bin/javac" -J-XX:TieredStopAtLevel=1 --release 17 -proc:none -cp "$classpath" -d "$2.classes" "${1##*/}.java"
    cp "$installed.jar" "$2"
    "${jdks[0]}/bin/jar" uf "$2" -C "$2.classes" .
}

enter() { mkdir -p "$work/$1" && cd "$work/$1"; }

find_jdks "$@"
borrow_repository
before=$(own_gridcone)

enter build
git -c advice.detachedHead=false clone --quiet "file://$root" "$clone"
version=$(sed -n 's|^  <version>\(.*\)</version>|\1|p' "$clone/pom.xml")
installed=$repository/org/gridcone/gridcone/$version/gridcone-$version
check "a fresh clone builds and installs" save maven maven "$clone" -Dquick -Dmaven.test.skip -Pdist install \
    "$dependency:list" -DincludeScope=runtime -DoutputFile=target/bundled.txt
check "but not into your own repository" test "$before" = "$(own_gridcone)"
lists "$installed.jar" thin.txt
lists "$installed-sources.jar" sources.txt
lists "$installed-javadoc.jar" javadoc.txt
check "the library holds no other library's classes" test "$(grep '\.class$' thin.txt | grep -vc '^org/gridcone/')" = 0
check "it comes with sources" grep -qx org/gridcone/Gridcone.java sources.txt
check "and with Javadoc" test "$(grep -cE '^org/gridcone/(Gridcone|io/Networks|verify/Verifier)\.html' javadoc.txt)" = 3
check "of its API alone" lacks -E 'org/gridcone/(.*internal/|cli/|tree/|report/|io/Cbf)' javadoc.txt

enter consumer
cp "$clone/ci/consumer/pom.xml" .
mkdir -p src/main/java
{
    blocks java | grep '^import '
    echo 'public class Examples { public static void main(String[] args) throws Exception {'
    blocks java | grep -v '^import '
    echo '}}'
} >src/main/java/Examples.java
check "a separate project builds the manual's examples" save maven maven . "-Dgridcone.version=$version" compile \
    dependency:tree -DoutputFile=tree.txt dependency:build-classpath -Dmdep.outputFile=classpath.txt
return_downloads
classpath=$(cat classpath.txt)
check "it depends on gridcone and JNA" test "$(grep -cE ':(gridcone|jna):jar' tree.txt)" = 2
check "and on no command-line, charting or progress-bar library" lacks -iE 'picocli|xchart|batik|progressbar|jline|hdrhist' tree.txt

enter archive
tar -xzf "$clone/target/gridcone-$version.tar.gz"
unpacked=$PWD/gridcone-$version
ln -s "gridcone-$version/bin/gridcone" link
check "the archive has the licence of every Java library" licensed
check "and those of SCS, AMD and QDLDL" save licences ls "$unpacked"/licences/solvers/scs{,-amd,-qdldl}.txt
check "and of the OpenDSS engine" save licences ls "$unpacked"/licences/solvers/opendss{,-bsd,-klusolvex}.txt
if have cargo; then
    check "and of Clarabel and its crates" grep -q '^==== amd-' "$unpacked/licences/solvers/clarabel-and-its-crates.txt"
fi
check "its start script lists the commands" silent help ./link --help
commands=$(sed -n '/^Commands:/,$s/^  \([a-z][a-z-]*\)  .*/\1/p' help.out)
check "bash completes them all" offers "$commands" ''
check "and options" offers --protocol solve --prot
check "and their values" offers max-flow solve --protocol m
check "and backends" offers scs solve --backend s
mkdir -p old/bin
cp link old/bin/java
echo 'JAVA_VERSION="11.0.2"' >old/release
JAVA_HOME=$PWD/old check "it refuses an old Java" exits 1 save old ./link --version
check "and says why" grep -q 'version 17 or later' old.err

for index in "${!jdks[@]}"; do
    jdk=${jdks[index]}
    on="JDK $(version_of "$jdk"):"
    enter "alone-$index"
    cp "$clone/target/gridcone.jar" .
    check "$on the jar alone solves on SCS, with no warning" on_scs solve "$jdk/bin/java" -jar gridcone.jar
    check "$on it sweeps and draws charts" sweeps "$jdk/bin/java" -jar gridcone.jar
    JAVA_HOME=$jdk check "$on the archive solves on SCS" on_scs archive ../archive/link
    check "$on the library's examples run" silent examples "$jdk/bin/java" --enable-native-access=ALL-UNNAMED \
        -cp "$work/consumer/target/classes:$classpath" Examples
    check "$on and print what the manual says" diff <(blocks text) examples.out
done

enter api
with_method Gridcone wider.jar
with_method allocation/internal/LiveTree inner.jar
check "the API check passes an added method" save added "$root/ci/api-check.sh" --jars "$installed.jar" wider.jar
check "fails a removed one" exits 3 save removed "$root/ci/api-check.sh" --jars wider.jar "$installed.jar"
check "and names it" grep -q 'Gridcone.added():METHOD_REMOVED' removed.err
check "but ignores one in an internal package" save inner "$root/ci/api-check.sh" --jars inner.jar "$installed.jar"
