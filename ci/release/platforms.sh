# shellcheck shell=bash
# Shared by the scripts that build and check a release. Needs native/common.sh.

# shellcheck disable=SC2034 # for the scripts that read this one
platforms=(linux-x86-64 linux-aarch64 darwin-x86-64 darwin-aarch64 win32-x86-64)

fail() {
    say "$@"
    exit 1
}

# require COMMAND DEBIAN_PACKAGE...: installs the packages if the command or file is not there.
require() {
    if have "$1" || [ -e "$1" ]; then
        return
    fi
    if [ "$(id -u)" != 0 ] || ! have apt-get; then
        fail "$1 was not found. Install it: sudo apt-get install ${*:2}"
    fi
    say "installing ${*:2}"
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${@:2}" >/dev/null
}
