#!/bin/sh
# Finds out which of the things that the build needs are missing.
#   deps.sh need NAME...      fails, and says what to do, if any is
#   deps.sh install NAME...   installs those that are, with apt-get
# A NAME is `python`, `dpkg-dev` or a pkg-config module. The compiler and pkg-config are always needed.
set -eu

: "${CC:=cc}" "${PKG_CONFIG:=pkg-config}" "${PYTHON:=python3}"

has() {
    command -v "$1" >/dev/null
}

is_there() {
    case $1 in
    compiler) has "$CC" && echo '#include <stdio.h>' | "$CC" -E - >/dev/null 2>&1 ;;
    pkg-config) has "$PKG_CONFIG" ;;
    dpkg-dev) has dpkg-shlibdeps ;;
    python) "$PYTHON" -c 'import json, unittest' 2>/dev/null ;;
    *) "$PKG_CONFIG" --exists "$1" 2>/dev/null ;;
    esac
}

debian_packages() {
    case $1 in
    compiler) case $CC in clang*) echo "$CC libc6-dev" ;; *) echo gcc libc6-dev ;; esac ;;
    python) echo python3 ;;
    libpcap) echo libpcap-dev ;;
    json-c) echo libjson-c-dev ;;
    zlib) echo zlib1g-dev ;;
    expat) echo libexpat1-dev ;;
    libcrypto) echo libssl-dev ;;
    readline) echo libreadline-dev ;;
    *) echo "$1" ;;
    esac
}

find_missing() {
    missing='' packages=''
    for name in compiler pkg-config "$@"; do
        if ! is_there "$name"; then
            missing="$missing $name"
            packages="$packages $(debian_packages "$name")"
        fi
    done
}

refuse() {
    printf '%s\n' "Missing:$missing" "$1" "The Debian packages are:$packages" >&2
    exit 1
}

install_packages() {
    has apt-get || refuse "There is no apt-get here: install them, with their headers, from this system's packages."
    sudo=''
    if [ "$(id -u)" -ne 0 ]; then
        has sudo || refuse "There is no sudo here: run 'make deps' as root."
        sudo=sudo
    fi
    echo "Installing:$packages"
    # One source that is out of reach fails the update, though the others may have all that is needed.
    $sudo apt-get -qq update || echo "apt-get update failed; going on with the lists at hand" >&2
    # shellcheck disable=SC2086 # a word for each package
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -y -o DPkg::Lock::Timeout=120 \
        install --no-install-recommends $packages
}

action=$1
shift
find_missing "$@"
if [ -n "$missing" ] && [ "$action" = install ]; then
    install_packages
    find_missing "$@"
    [ -z "$missing" ] || refuse "The packages are installed, so check CC, PKG_CONFIG, PKG_CONFIG_PATH and PYTHON."
fi
[ -z "$missing" ] || refuse "On Debian or Ubuntu, run 'make deps'. Elsewhere, install them with their headers."
