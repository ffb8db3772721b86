# shellcheck shell=bash
# Finds Java and runs gridcone's jar on it, for the checkout's launcher and the archive's start script alike.

say() { echo "gridcone: $*" >&2; }

fail() {
    say "$@"
    exit 1
}

# missing WHAT DEBIAN_PACKAGE HOMEBREW_FORMULA
missing() {
    case $OSTYPE in
    darwin*) fail "$1. Install it with: brew install $3" ;;
    *) fail "$1. Install it with: sudo apt-get install $2" ;;
    esac
}

missing_jdk() { missing "a JDK, version 17 or later, is needed, and $1" openjdk-17-jdk openjdk; }

if [ -n "${JAVA_HOME:-}" ]; then
    java=$JAVA_HOME/bin/java
    [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Correct it or unset it"
else
    java=$(command -v java) || missing_jdk "java was not found"
fi

# In an ASCII locale Java can neither open nor print other names. macOS uses UTF-8 for file names whatever the locale.
if [[ $OSTYPE != darwin* ]]; then
    case $(locale charmap 2>/dev/null) in
    '' | ANSI_X3.4-1968 | *ASCII) export LC_ALL=C.UTF-8 ;;
    esac 2>/dev/null
fi

# A short command ends before the optimising compiler or a parallel collector would pay.
short=(-XX:TieredStopAtLevel=1 -XX:+UseSerialGC)

# run_jar ARGUMENT...: becomes $jar, with the JVM's $options and then the user's.
run_jar() {
    case ${1:-help} in
    solve | verify | flow | backends | inspect | export | help | -h | --help | -V | --version)
        # The JVM refuses two collectors, so the user's own choice wins.
        case "${GRIDCONE_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
        *+Use*GC*) options+=("${short[0]}") ;;
        *) options+=("${short[@]}") ;;
        esac
        ;;
    esac
    set -f
    # shellcheck disable=SC2086 # several options, split at spaces
    exec "$java" "${options[@]}" ${GRIDCONE_JAVA_OPTS:-} -jar "${jar:?}" "$@"
}
